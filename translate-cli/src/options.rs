//! The flags that several commands share.

use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Arg, Args};
use notation::{Diagnostic, Source, Style};
use rewrite::{Limits, RuleSet};
use translate::{BuiltIn, Calculus, Checker, Encoding, Property, Translation};

use crate::console::INTERRUPTED;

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

pub fn calculus_parser() -> impl TypedValueParser<Value = &'static Calculus> {
    one_of(Calculus::ALL, |calculus| (calculus.name, None))
}

#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub enum Format {
    #[default]
    Text,
    Json,
    Latex,
    Dot,
    Svg,
    Html,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Html => "html",
        }
    }
}

/// For `#[command(mut_args(formats(…)))]`: the formats that a command has, if more than text and JSON.
pub fn formats(formats: &'static [Format]) -> impl Fn(Arg) -> Arg {
    move |arg| match arg.get_id().as_str() {
        "format" => arg.value_parser(format_parser(formats)),
        "standalone" => arg.hide(!formats.contains(&Format::Latex)),
        _ => arg,
    }
}

fn format_parser(formats: &'static [Format]) -> impl TypedValueParser<Value = Format> {
    one_of(formats, |format| (format.name(), None))
}

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The form of the result [default: text]
    #[arg(long, value_parser = format_parser(&[Format::Text, Format::Json]))]
    format: Option<Format>,
    /// Short for --format json: one line of JSON for each input
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// With --format latex, write a whole document
    #[arg(long, hide = true, requires = "format")]
    pub standalone: bool,
    /// Print \x. t and M * s, not λx.t and M ⋆ s
    #[arg(long)]
    pub ascii: bool,
    /// Print `s[n]` and `s[n)` for chains of car and cdr, except in JSON
    #[arg(long)]
    abbreviate: bool,
    /// Show more
    #[arg(short, long)]
    pub verbose: bool,
}

impl OutputArgs {
    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or_default() }
    }

    /// How to print expressions in this format.
    pub fn style(&self) -> Style {
        let style: Style = match self.format() {
            Format::Latex => Style::LATEX,
            _ if self.ascii => Style::ASCII,
            _ => Style::UNICODE,
        };
        if self.abbreviate && self.format() != Format::Json { style.abbreviated() } else { style }
    }

    /// One of two spellings of a sign, by `--ascii`.
    pub fn sign(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.ascii { ascii } else { unicode }
    }
}

#[derive(Args, Default)]
#[command(next_help_heading = "Limits")]
pub struct LimitArgs {
    /// Stop each search after this many steps
    #[arg(long, value_name = "N")]
    max_steps: Option<u64>,
    /// Stop each search before an expression outgrows this many nodes
    #[arg(long, value_name = "N")]
    max_nodes: Option<u64>,
    /// Give each input this many seconds; 500ms and 2m are read too
    #[arg(long, value_name = "SECONDS", value_parser = duration)]
    timeout: Option<Duration>,
}

impl LimitArgs {
    pub fn limits(&self) -> Limits {
        let mut limits: Limits = Limits::default();
        (limits.max_steps, limits.max_nodes) = (self.max_steps, self.max_nodes);
        (limits.timeout, limits.interrupt) = (self.timeout, Some(&INTERRUPTED));
        limits
    }
}

fn duration(text: &str) -> Result<Duration, &'static str> {
    let units = [("ms", 0.001), ("s", 1.0), ("m", 60.0), ("h", 3600.0), ("", 1.0)].into_iter();
    let mut seconds = units
        .filter_map(|(unit, seconds)| Some(text.strip_suffix(unit)?.trim().parse::<f64>().ok()? * seconds));
    seconds
        .find_map(|seconds| Duration::try_from_secs_f64(seconds).ok())
        .ok_or("expected seconds, such as 5 or 0.5")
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
    pub fn chosen(&self, calculus: &Calculus) -> Result<Option<RuleSet>, Diagnostic> {
        let names: Option<Vec<&str>> =
            self.rules.as_ref().map(|names| names.iter().map(|name| name.trim()).collect());
        let chosen = names.map(|names| calculus.system.select(&names)).transpose();
        chosen.map_err(|error| {
            Diagnostic::error(format!("--rules for {calculus}: {error}"))
                .help("name some of those, or change --from")
        })
    }

    /// The rules to reduce by.
    pub fn of(&self, calculus: &Calculus) -> Result<RuleSet, Diagnostic> {
        Ok(self.chosen(calculus)?.unwrap_or(calculus.system.reductions(self.extensional)))
    }
}

#[derive(Args, Default)]
#[command(next_help_heading = "Translation")]
pub struct TargetArgs {
    /// The calculus to translate to [default: stack]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    to: Option<&'static Calculus>,
    /// Translate by the clauses in this .enc file, which gives the source and the target
    #[arg(long, value_name = "FILE")]
    encoding: Option<PathBuf>,
}

/// Where inputs are to be translated to, and how.
pub enum Target {
    Calculus(&'static Calculus),
    Encoded(Translation),
}

impl TargetArgs {
    /// Reads the encoding, if there is one, and holds `--from` and `--to` against it.
    pub fn load(&self, from: Option<&Calculus>) -> Result<Target, Diagnostic> {
        let Some(path) = &self.encoding else {
            return Ok(Target::Calculus(self.to.unwrap_or(Calculus::STACK)));
        };
        let encoding: Encoding = match path.to_str().and_then(BuiltIn::named).filter(|_| !path.exists()) {
            Some(built_in) => Encoding::clone(built_in.encoding()),
            None => Encoding::read(&Source::read(path)?)?,
        };
        for (flag, given, own) in [("--from", from, encoding.source()), ("--to", self.to, encoding.target())]
        {
            if let Some(given) = given.filter(|given| *given != own) {
                let message: String =
                    format!("{flag} {given} contradicts {}, which has {own} there", path.display());
                return Err(
                    Diagnostic::error(message).help(format!("leave {flag} out: the encoding gives it"))
                );
            }
        }
        Ok(Target::Encoded(Translation::by(encoding)))
    }
}

impl Target {
    /// The calculus that an encoding expects its inputs in.
    pub fn source(&self) -> Option<&'static Calculus> {
        match self {
            Self::Calculus(_) => None,
            Self::Encoded(translation) => Some(translation.source()),
        }
    }

    /// The translation of inputs in `source`. An encoding takes whatever its clauses cover, so one of
    /// λC takes the pure λ-terms of a `.lam` file.
    pub fn translation(&self, source: &'static Calculus) -> Result<Translation, Diagnostic> {
        match self {
            Self::Calculus(target) => Translation::between(source, target)
                .map_err(|error| Diagnostic::error(error.to_string()).help(error.help())),
            Self::Encoded(translation) => Ok(translation.clone()),
        }
    }
}

/// What `check` and `sweep` check.
#[derive(Args, Default)]
pub struct ClaimArgs {
    /// The claim to check [default: simulation, or confluence for stack input]
    #[arg(long, value_parser = one_of(Property::ALL, |property| (property.name(), Some(property.claim()))))]
    pub property: Option<Property>,
    #[command(flatten)]
    pub target: TargetArgs,
    #[command(flatten)]
    pub rules: RuleArgs,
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
        let translation: Translation = target.translation(source)?;
        let source: &Calculus = translation.source();
        Ok(Checker::new(self.property.unwrap_or(Property::default_for(source)), translation)
            .with_extensional(self.rules.extensional)
            .with_source_rules(self.rules.chosen(source)?)
            .with_limits(self.limits.limits())
            .with_style(style))
    }
}
