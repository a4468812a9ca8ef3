//! Translations: encodings, and the other ways between calculi, one after another.

mod back;
mod error;
mod leg;
mod renaming;
mod translator;

pub use error::TranslateError;
pub use renaming::Renaming;
pub(crate) use translator::Translator;

use std::collections::VecDeque;
use std::sync::Arc;
use std::time::Duration;

use rewrite::{Budget, Expr, Limit, Limits, RuleSet};

use crate::{Calculus, Encoding};
use leg::Leg;

/// Simplifying always ends, but in a λ-calculus its time may be quadratic.
const SIMPLIFYING_TIME: Duration = Duration::from_secs(20);

/// A way from one calculus to another.
#[derive(Clone, Debug)]
pub struct Translation {
    source: &'static Calculus,
    legs: Vec<Leg>,
}

/// An expression's translation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Translated {
    /// The literal translation.
    pub expr: Expr,
    /// The free variables that could not keep their spelling.
    pub renamings: Vec<Renaming>,
}

impl Translation {
    /// The shortest route by the built-in translations. A calculus translates to itself unchanged.
    pub fn between(source: &'static Calculus, target: &'static Calculus) -> Result<Self, TranslateError> {
        if source == target {
            return Ok(Self::identity(source));
        }
        // A user's file may have the name of a calculus that it has nothing to do with.
        let are_named: bool = !source.is_from_file() && !target.is_from_file();
        let mut routes: VecDeque<Vec<&str>> = are_named.then(|| vec![source.name]).into_iter().collect();
        while let Some(route) = routes.pop_front() {
            if route.last() == Some(&target.name) {
                let legs = route.windows(2).filter_map(|ends| Leg::between([ends[0], ends[1]]));
                return Ok(Self { source, legs: legs.collect() });
            }
            let onward =
                Leg::all_ends().filter(|[from, to]| route.last() == Some(from) && !route.contains(to));
            routes.extend(onward.map(|[_, to]| [&route[..], &[to]].concat()));
        }
        Err(match source.is_built_in() && target.is_built_in() {
            true => TranslateError::SourceOnly(target),
            false => TranslateError::NoRoute(source, target),
        })
    }

    /// The translation of a calculus to itself, which changes nothing.
    pub fn identity(calculus: &'static Calculus) -> Self {
        Self { source: calculus, legs: Vec::new() }
    }

    /// The translation by a user's encoding.
    pub fn by(encoding: Encoding) -> Self {
        Self { source: encoding.source(), legs: vec![Leg::Custom(Arc::new(encoding))] }
    }

    /// The calculus that it starts from.
    pub fn source(&self) -> &'static Calculus {
        self.source
    }

    /// The calculus that it ends in.
    pub fn target(&self) -> &'static Calculus {
        self.legs.last().map_or(self.source, |leg| leg.ends()[1])
    }

    /// Every calculus on the way, both ends included.
    pub fn route(&self) -> Vec<&'static Calculus> {
        std::iter::once(self.source).chain(self.legs.iter().map(|leg| leg.ends()[1])).collect()
    }

    /// The user's encoding, if it is by one.
    pub fn custom_encoding(&self) -> Option<&Encoding> {
        match self.legs.as_slice() {
            [Leg::Custom(encoding)] => Some(encoding),
            _ => None,
        }
    }

    /// The one encoding that it consists of, built in or not.
    pub fn encoding(&self) -> Option<&Encoding> {
        match self.legs.as_slice() {
            [leg] => leg.encoding(),
            _ => None,
        }
    }

    /// The literal translation of an expression of the source.
    pub fn apply(&self, expr: &Expr, limits: &Limits) -> Result<Translated, TranslateError> {
        let translator = Translator::new(self, expr, &limits.start(0, 0))?;
        Ok(Translated { expr: translator.translation().clone(), renamings: translator.renamings })
    }

    /// The translation with its administrative redexes removed.
    pub fn apply_simplified(&self, expr: &Expr, limits: &Limits) -> Result<Translated, TranslateError> {
        let limits: &Limits = &limits.started();
        let literal: Translated = self.apply(expr, limits)?;
        Ok(Translated { expr: self.simplify(&literal.expr, false, limits)?, ..literal })
    }

    /// An expression of the target without its administrative redexes, which are also those of the
    /// η-rules if `extensional`.
    pub fn simplify(&self, expr: &Expr, extensional: bool, limits: &Limits) -> Result<Expr, Limit> {
        let mut budget: Budget =
            limits.or_timeout(SIMPLIFYING_TIME).start(u64::MAX, translator::max_nodes(expr));
        let rules: RuleSet = self.target().system.reductions(extensional);
        let start: Expr =
            self.target().shortcut.map_or(Ok(expr.clone()), |shortcut| shortcut(expr, &budget))?;
        rules.simplify(&start, &mut budget)
    }

    /// Where the translation of the part of `expr` at `path` lies in the translation of `expr`: in as
    /// many places as the clauses copy it. `None` if the translation is not compositional.
    pub fn images(&self, expr: &Expr, path: &[u8]) -> Option<Vec<rewrite::Path>> {
        Translator::new(self, expr, &Limits::default().start(0, 0)).ok()?.images(path)
    }

    /// Whether it goes from the stack calculus back to a λ-calculus, which only extensional rules undo.
    pub(crate) fn goes_back(&self) -> bool {
        self.legs.iter().any(|leg| matches!(leg, Leg::Back))
    }
}
