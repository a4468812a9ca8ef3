//! Over which parts of a form its written binders reach. Names are chosen with a stack, so binders
//! whose parts overlap are treated as reaching equally far.

#[derive(Clone, Default)]
pub(super) struct Reach {
    /// The binders that reach from this part on, outermost first.
    pub starting: Vec<usize>,
    /// How many reach no further than this part.
    pub ending: usize,
}

/// One for each part, given the binders that each part is under.
pub(super) fn of(scopes: &[Option<&Vec<usize>>], binders: impl Iterator<Item = usize>) -> Vec<Reach> {
    // For each binder: its first and last parts, and how deep it lies there.
    let mut extents: Vec<(usize, usize, usize, usize)> = Vec::new();
    for binder in binders {
        let depth = |part: usize| scopes[part]?.iter().position(|&known| known == binder);
        let mut parts = (0..scopes.len()).filter(|&part| depth(part).is_some());
        let first = parts.next().unwrap_or_default();
        extents.push((first, parts.next_back().unwrap_or(first), depth(first).unwrap_or_default(), binder));
    }
    extents.sort_unstable();
    let mut reaches = vec![Reach::default(); scopes.len()];
    let mut rest = extents.as_mut_slice();
    while let Some(&(first, mut last, ..)) = rest.first() {
        let overlaps = |extent: &&(usize, usize, usize, usize)| {
            let overlaps = extent.0 <= last;
            last = if overlaps { last.max(extent.1) } else { last };
            overlaps
        };
        let count = rest.iter().take_while(overlaps).count();
        let together;
        (together, rest) = rest.split_at_mut(count);
        together.sort_by_key(|&(_, _, depth, _)| depth);
        reaches[first].starting = together.iter().map(|&(.., binder)| binder).collect();
        reaches[last].ending = count;
    }
    reaches
}
