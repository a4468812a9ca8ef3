//! Translating one input, its parts and its reducts alike.

use rewrite::{Budget, Expr, Path};

use super::leg::{Leg, origin_of_top};
use super::{Renaming, TranslateError, Translation, renaming};
use crate::encoding::Memory;

/// The default limit on the size of a translation. It stops clauses that copy subterms, with which
/// growth is exponential.
pub(super) fn max_nodes(input: &Expr) -> u64 {
    (5_000_000 + 100 * input.size()).min(150_000_000)
}

pub(crate) struct Translator<'a> {
    /// Each leg, with what it has translated, and the input as it reaches that leg.
    stages: Vec<(&'a Leg, Memory, Expr)>,
    translation: Expr,
    /// The input's, which serve for its reducts too.
    pub(crate) renamings: Vec<Renaming>,
    budget: Budget,
}

impl<'a> Translator<'a> {
    pub(crate) fn new(route: &'a Translation, input: &Expr, clock: &Budget) -> Result<Self, TranslateError> {
        let renamings: Vec<Renaming> = match route.legs.is_empty() {
            true => Vec::new(),
            false => renaming::needed(input, route),
        };
        Self::with_renamings(route, input, renamings, clock)
    }

    pub(crate) fn with_renamings(
        route: &'a Translation,
        input: &Expr,
        renamings: Vec<Renaming>,
        clock: &Budget,
    ) -> Result<Self, TranslateError> {
        let budget: Budget = clock.renewed(0, max_nodes(input));
        let mut translation: Expr = renaming::applied(&renamings, input);
        let mut stages: Vec<(&Leg, Memory, Expr)> = Vec::new();
        for leg in &route.legs {
            let mut memory: Memory = Memory::default();
            let next: Expr = leg.apply(&translation, &mut memory, &budget).map_err(|error| match error {
                TranslateError::Top(_) => TranslateError::Top(origin_of_top(input)),
                TranslateError::Foreign(..) => route.source.admit(input).err().unwrap_or(error),
                other => other,
            })?;
            memory.freeze();
            stages.push((leg, memory, std::mem::replace(&mut translation, next)));
        }
        Ok(Self { stages, translation, renamings, budget })
    }

    /// The input's translation.
    pub(crate) fn translation(&self) -> &Expr {
        &self.translation
    }

    /// The translation of a reduct or, if the route is compositional, of a part.
    pub(crate) fn translate(&mut self, expr: &Expr) -> Result<Expr, TranslateError> {
        let renamed: Expr = renaming::applied(&self.renamings, expr);
        self.stages
            .iter_mut()
            .try_fold(renamed, |expr, (leg, memory, _)| leg.apply(&expr, memory, &self.budget))
    }

    /// Whether the translation of a part is a part of the translation.
    pub(crate) fn is_compositional(&self) -> bool {
        self.stages.iter().all(|(leg, ..)| leg.is_compositional())
    }

    /// Every place, in the input's translation, of the translation of the part at `path`.
    pub(crate) fn images(&self, path: &[u8]) -> Option<Vec<Path>> {
        self.stages.iter().try_fold(vec![path.to_vec()], |paths, (leg, _, input)| {
            let images: Option<Vec<Vec<Path>>> = paths.iter().map(|path| leg.images(input, path)).collect();
            Some(images?.concat())
        })
    }
}
