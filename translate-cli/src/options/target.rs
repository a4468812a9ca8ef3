//! Where inputs are translated to, and by which encoding.

use std::path::PathBuf;

use clap::Args;
use notation::{Diagnostic, Source};
use translate::{BuiltIn, Calculus, Encoding, Translation};

use super::calculus_parser;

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
