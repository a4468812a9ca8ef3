//! The flags that several commands share.

mod calculus;
mod files;
mod limits;
mod output;
mod target;

pub use calculus::calculus_parser;
pub use files::{refuse_as_terms, with_flag_for_file};
pub use limits::LimitArgs;
pub use output::{Format, OutputArgs, formats};
pub use target::{Target, TargetArgs};

use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use dialects::Dialect;
use notation::{Diagnostic, Style};
use rewrite::RuleSet;
use translate::{Calculus, Checker, Property, Translation};

/// A parser for the names of `all`, which shows them in the help with what `describe` says of each.
pub fn one_of<T: Copy + Send + Sync + 'static>(
    all: &'static [T],
    describe: fn(T) -> (&'static str, Option<&'static str>),
) -> impl TypedValueParser<Value = T> {
    let values = all.iter().map(move |&choice| match describe(choice) {
        (name, Some(help)) => PossibleValue::new(name).help(help),
        (name, None) => PossibleValue::new(name),
    });
    PossibleValuesParser::new(values).try_map(move |name| {
        all.iter().copied().find(|&choice| describe(choice).0 == name).ok_or("no such value")
    })
}

pub fn dialect_parser() -> impl TypedValueParser<Value = Dialect> {
    one_of(Dialect::ALL, |dialect| (dialect.name(), Some(dialect.summary())))
}

#[derive(Args, Default)]
#[command(next_help_heading = "Rules")]
pub struct RuleArgs {
    /// Add the extensional rules
    #[arg(long)]
    pub extensional: bool,
    /// Use only these of the input's rules
    #[arg(long, value_name = "RULE,…", value_delimiter = ',')]
    rules: Option<Vec<String>>,
}

impl RuleArgs {
    /// The rules that `--rules` names.
    fn chosen(&self, calculus: &Calculus) -> Result<Option<RuleSet>, Diagnostic> {
        let names: Option<Vec<&str>> =
            self.rules.as_ref().map(|names| names.iter().map(|name| name.trim()).collect());
        let chosen = names.map(|names| calculus.system.select(&names)).transpose();
        chosen.map_err(|error| {
            Diagnostic::error(format!("--rules for {calculus}: {error}"))
                .help("name some of those, or change --from")
        })
    }

    /// A checker with these rules, which are those of the translation's source.
    pub fn checker(&self, property: Property, translation: Translation) -> Result<Checker, Diagnostic> {
        let chosen: Option<RuleSet> = self.chosen(translation.source())?;
        Ok(Checker::new(property, translation).with_extensional(self.extensional).with_source_rules(chosen))
    }

    /// The rules to reduce by.
    pub fn of(&self, calculus: &Calculus) -> Result<RuleSet, Diagnostic> {
        Ok(self.chosen(calculus)?.unwrap_or(calculus.system.reductions(self.extensional)))
    }
}

/// What `check` and `sweep` check.
#[derive(Args, Default)]
pub struct ClaimArgs {
    /// The claim to check [default: simulation, or confluence for stack input and where no translation leads to stack]
    #[arg(long, value_parser = one_of(Property::ALL, |property| (property.name(), Some(property.claim()))))]
    pub property: Option<Property>,
    #[command(flatten)]
    pub target: TargetArgs,
    #[command(flatten)]
    pub rules: RuleArgs,
    /// Reduce the translations by exactly these of the target's rules
    #[arg(long, value_name = "RULE,…", value_delimiter = ',', help_heading = "Rules")]
    target_rules: Option<Vec<String>>,
    #[command(flatten)]
    pub limits: LimitArgs,
}

impl ClaimArgs {
    /// The checker for inputs in `source`, without witnesses.
    pub fn checker(
        &self,
        target: &Target,
        source: &'static Calculus,
        style: Style,
    ) -> Result<Checker, Diagnostic> {
        let (property, translation) = target.claim(source, self.property)?;
        let checker: Checker = self.rules.checker(property, translation)?;
        checker.require_means().map_err(|error| {
            let help: &str = match error {
                translate::TranslateError::Untyped(_) => error.help(),
                _ => "it is a claim about the built-in translation to stack; choose another --property",
            };
            Diagnostic::error(format!("{property} cannot be checked: {error}")).help(help)
        })?;
        let target_rules: Option<RuleSet> = self.chosen_target_rules(&checker)?;
        Ok(checker.with_target_rules(target_rules).with_limits(self.limits.limits()).with_style(style))
    }

    fn chosen_target_rules(&self, checker: &Checker) -> Result<Option<RuleSet>, Diagnostic> {
        let Some(names) = &self.target_rules else { return Ok(None) };
        let (property, calculus) = (checker.property(), checker.join_rules().0);
        if !property.joins_translations() {
            let error = Diagnostic::error(format!("{property} takes no rules of the target"));
            return Err(error.help("leave out --target-rules; --rules chooses the input's rules"));
        }
        let names: Vec<&str> = names.iter().map(|name| name.trim()).collect();
        calculus.system.select(&names).map(Some).map_err(|error| {
            Diagnostic::error(format!("--target-rules for {calculus}: {error}"))
                .help("name some of those, or change the target")
        })
    }
}
