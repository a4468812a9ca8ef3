//! Making a counterexample smaller, one cut at a time, for as long as it still fails.

use rewrite::{Sort, System};

use super::flat::{Link, Node, Scope, Symbol, Variable, end_of};
use super::ranking::Ranking;

/// The most terms that are tried.
const MAX_ATTEMPTS: usize = 50_000;
/// How many of a part's own parts, and how many variables, are tried in its place.
const MAX_REPLACEMENTS: usize = 24;
/// The size of the closed terms that are tried in its place.
const FILLER_SIZE: u32 = 2;

pub(super) fn shrunk(
    system: &System,
    mut term: Vec<Node>,
    mut fails: impl FnMut(&[Node]) -> Option<bool>,
) -> Vec<Node> {
    let mut fillers: Ranking = Ranking::new(system);
    fillers.append(FILLER_SIZE);
    let mut attempts = 0..MAX_ATTEMPTS;
    let (mut position, mut length_at_root) = (0, term.len());
    while position < term.len() {
        let end: usize = end_of(&term, position);
        let mut smaller: Option<Vec<Node>> = None;
        for part in replacements(system, &fillers, &term, position).filter(|part| part.len() < end - position)
        {
            let candidate: Vec<Node> = [&term[..position], &part, &term[end..]].concat();
            let Some(still_fails) = attempts.next().and_then(|_| fails(&candidate)) else {
                return term.clone();
            };
            if still_fails {
                smaller = Some(candidate);
                break;
            }
        }
        match smaller {
            Some(smaller) => term = smaller,
            None => position += 1,
        }
        // A cut may allow one above it that was not possible before.
        if position == term.len() && term.len() < length_at_root {
            (position, length_at_root) = (0, term.len());
        }
    }
    term
}

/// What might stand in place of the part at `position`: a leaf, a small closed term or a part of it.
fn replacements(
    system: &System,
    fillers: &Ranking,
    term: &[Node],
    position: usize,
) -> impl Iterator<Item = Vec<Node>> {
    let scopes: Vec<Scope> = scopes(term);
    let (sort, scope) = (term[position].sort(), scopes[position]);
    let leaves =
        Symbol::all(system).into_iter().filter(move |leaf| leaf.constructor.sort == sort && leaf.arity == 0);
    let leaves = leaves
        .flat_map(move |leaf| (0..scope.choices(leaf)).map(move |choice| vec![scope.node(leaf, choice)]));
    let closed = (0..fillers.count()).filter(move |_| sort == Sort::TERM).filter_map(move |rank| {
        let mut filler: Vec<Node> = Vec::new();
        fillers.write(rank, &mut filler);
        moved(&filler, Scope::default(), scope)
    });
    let parts = nearest_parts(term, position).into_iter().filter(move |&part| term[part].sort() == sort);
    let parts = parts.filter_map(move |part| moved(&term[part..end_of(term, part)], scopes[part], scope));
    leaves.take(MAX_REPLACEMENTS).chain(closed).chain(parts)
}

/// The positions of some parts of the part at `position`, level by level.
fn nearest_parts(term: &[Node], position: usize) -> Vec<usize> {
    let mut parts: Vec<usize> = vec![position];
    for next in 0..MAX_REPLACEMENTS {
        let Some(&parent) = parts.get(next) else { break };
        let children = std::iter::successors(Some(parent + 1), |&child| {
            (child < term.len()).then(|| end_of(term, child))
        });
        parts.extend(children.take(term[parent].arity()));
    }
    parts.split_off(1)
}

/// The scope at each position.
fn scopes(term: &[Node]) -> Vec<Scope> {
    let mut pending: Vec<Scope> = Vec::new();
    let scope_of = |node: &Node| {
        let scope: Scope = pending.pop().unwrap_or_default();
        pending.extend(std::iter::repeat_n(scope.under(*node), node.arity()));
        scope
    };
    term.iter().map(scope_of).collect()
}

/// A part as it reads in another scope. A variable whose binder is left behind becomes the innermost
/// of its kind; if there is none, the part cannot move.
fn moved(part: &[Node], from: Scope, to: Scope) -> Option<Vec<Node>> {
    let rebound = |Variable { kind, level }: Variable| {
        let level: u32 = match level.checked_sub(from.of_kind(kind)) {
            Some(inner) => to.of_kind(kind) + inner,
            None => level.min(to.of_kind(kind).checked_sub(1)?),
        };
        Some(Variable { kind, level })
    };
    let move_node = |node: &Node| {
        let link: Link = match node.link {
            Link::None => Link::None,
            Link::Binds(variable) => Link::Binds(rebound(variable)?),
            Link::Mentions(variable) => Link::Mentions(rebound(variable)?),
        };
        Some(Node { link, ..*node })
    };
    part.iter().map(move_node).collect()
}
