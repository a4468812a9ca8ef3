//! Over which parts of a form its written binders reach. Names are chosen with a stack, so binders
//! whose parts overlap are treated as reaching equally far.

use mixfix::Part;

use super::form::Form;

#[derive(Clone, Default)]
pub(super) struct Reach {
    /// The binders that reach from this part on, outermost first.
    pub starting: Vec<usize>,
    /// How many reach no further than this part.
    pub ending: usize,
}

/// One for each part.
pub(super) fn of(form: &Form) -> Vec<Reach> {
    let (mut variables, mut children) = (form.variables.iter(), form.scopes.iter());
    let scope = |part: &Part| match part {
        Part::Symbol(_) => None,
        Part::Variable(_) => variables.next().map(|variable| &variable.scope),
        Part::Child(_) => children.next(),
    };
    let scopes: Vec<Option<&Vec<usize>>> = form.production.parts().iter().map(scope).collect();
    // For each binder: its first and last parts, and how deep it lies there.
    let mut extents: Vec<(usize, usize, usize, usize)> = Vec::new();
    for binder in (0..form.written_variables()).filter(|&at| form.variables[at].is_binder) {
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
