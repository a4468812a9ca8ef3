//! Where inputs are translated to, and by which encoding.

use std::path::PathBuf;

use clap::Args;
use notation::{Diagnostic, Source};
use translate::{BuiltIn, Calculus, Encoding, Property, TranslateError, Translation};

use super::calculus_parser;

#[derive(Args, Default)]
#[command(next_help_heading = "Translation")]
pub struct TargetArgs {
    /// The calculus to translate to: a name, or a .calc file [default: stack]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    to: Option<&'static Calculus>,
    /// Translate by the clauses in this .enc file, which gives the source and the target
    #[arg(long, value_name = "FILE")]
    encoding: Option<PathBuf>,
}

/// Where inputs are to be translated to, and how.
pub enum Target {
    /// None was chosen.
    Default,
    Calculus(&'static Calculus),
    Encoded(Translation),
}

impl TargetArgs {
    /// Reads the encoding, if there is one, and holds `--from` and `--to` against it.
    pub fn load(&self, from: Option<&Calculus>) -> Result<Target, Diagnostic> {
        let Some(path) = &self.encoding else {
            return Ok(self.to.map_or(Target::Default, Target::Calculus));
        };
        let encoding: Encoding = match path.to_str().and_then(BuiltIn::named).filter(|_| !path.exists()) {
            Some(built_in) => Encoding::clone(built_in.encoding()),
            None => Encoding::read(&Source::read(path)?)?,
        };
        for (flag, given, own) in [("--from", from, encoding.source()), ("--to", self.to, encoding.target())]
        {
            if let Some(given) = given.filter(|given| *given != own) {
                let (other, help): (&str, String) = match are_namesakes(given, own) {
                    true => ("another ", name_the_same_file(flag)),
                    false => ("", format!("leave {flag} out: the encoding gives it")),
                };
                let message: String =
                    format!("{flag} {given} contradicts {}, which has {other}{own} there", path.display());
                return Err(Diagnostic::error(message).help(help));
            }
        }
        Ok(Target::Encoded(Translation::by(encoding)))
    }
}

impl Target {
    /// The calculus that an encoding expects its inputs in.
    pub fn source(&self) -> Option<&'static Calculus> {
        match self {
            Self::Default | Self::Calculus(_) => None,
            Self::Encoded(translation) => Some(translation.source()),
        }
    }

    /// The translation of inputs in `source`. An encoding takes whatever its clauses cover, so one of
    /// λC takes the pure λ-terms of a `.lam` file.
    pub fn translation(&self, source: &'static Calculus) -> Result<Translation, Diagnostic> {
        match self {
            Self::Default => route(source, Calculus::STACK),
            Self::Calculus(target) => route(source, target),
            Self::Encoded(translation) if are_namesakes(source, translation.source()) => {
                let message: String =
                    format!("the input is of one calculus {source}, and the encoding of another");
                Err(Diagnostic::error(message).help(name_the_same_file("--from")))
            }
            Self::Encoded(translation) => Ok(translation.clone()),
        }
    }

    /// Likewise, but where no target was chosen and there is no route, the inputs stay as they are.
    pub fn translation_or_identity(&self, source: &'static Calculus) -> Result<Translation, Diagnostic> {
        match (self, self.translation(source)) {
            (Self::Default, Err(_)) => Ok(Translation::identity(source)),
            (_, translation) => translation,
        }
    }

    /// What to check of inputs in `source`. A claim about the source alone needs no route.
    pub fn claim(
        &self,
        source: &'static Calculus,
        chosen: Option<Property>,
    ) -> Result<(Property, Translation), Diagnostic> {
        match (self, self.translation(source)) {
            (Self::Encoded(_), translation) => Ok((chosen.unwrap_or(Property::Simulation), translation?)),
            (_, Ok(translation)) => Ok((chosen.unwrap_or(Property::default_for(source)), translation)),
            (Self::Default, Err(_)) if !chosen.is_some_and(needs_a_route) => {
                Ok((chosen.unwrap_or(Property::Confluence), Translation::identity(source)))
            }
            (_, Err(error)) => Err(error),
        }
    }
}

/// `typing` and `round-trip` need more than a route, which the checker says.
fn needs_a_route(property: Property) -> bool {
    property.concerns_translation() && !matches!(property, Property::Typing | Property::RoundTrip)
}

fn route(source: &'static Calculus, target: &'static Calculus) -> Result<Translation, Diagnostic> {
    Translation::between(source, target).map_err(|error| {
        let mut help: String = error.help().to_owned();
        if let TranslateError::NoRoute(..) = error {
            let written =
                |end: &Calculus| format!("{}{}", end.name, if end.is_from_file() { ".calc" } else { "" });
            help = help.replace("SOURCE -> TARGET", &format!("{} -> {}", written(source), written(target)));
            help += ", and --encoding FILE uses it";
            let is_reached = |name: &&str| {
                Calculus::named(name)
                    .is_some_and(|other| other != source && Translation::between(source, other).is_ok())
            };
            if let Some(other) = Calculus::names().filter(|_| !source.is_built_in()).find(is_reached) {
                help = format!("try --to {other}; or else {help}");
            }
        }
        Diagnostic::error(error.to_string()).help(help)
    })
}

/// Whether two different files give their calculi one name.
fn are_namesakes(one: &Calculus, other: &Calculus) -> bool {
    one != other && one.to_string() == other.to_string()
}

fn name_the_same_file(flag: &str) -> String {
    format!("give {flag} the file that the encoding's first line names")
}
