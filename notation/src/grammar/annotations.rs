//! The type annotations of an expression, those in its definitions included.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use crate::{Source, Span};

/// Shared like the definitions themselves, so that a long chain of them stays linear.
pub(crate) struct Annotations {
    pub(super) source: Source,
    /// The `Expr::id` of each annotated binder, and the span of its type.
    pub(super) own: Vec<(usize, Span)>,
    pub(super) of_definitions: Vec<Arc<Annotations>>,
}

impl Annotations {
    pub fn iter(&self) -> impl Iterator<Item = (usize, &Source, Span)> {
        let mut seen: FxHashSet<*const Self> = FxHashSet::default();
        let mut pending: Vec<&Self> = vec![self];
        let each_once = std::iter::from_fn(move || {
            let next: &Self = pending.pop()?;
            pending.extend(next.of_definitions.iter().map(Arc::as_ref).filter(|&used| seen.insert(used)));
            Some(next)
        });
        each_once.flat_map(|each| each.own.iter().map(|&(binder, span)| (binder, &each.source, span)))
    }
}

impl Drop for Annotations {
    fn drop(&mut self) {
        rewrite::deep(|| self.of_definitions.clear());
    }
}

impl std::fmt::Debug for Annotations {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_list().entries(self.iter()).finish()
    }
}
