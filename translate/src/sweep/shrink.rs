//! Making a counterexample smaller, one cut at a time, for as long as it still fails.

use rewrite::System;
use rustc_hash::FxHashMap;

use super::flat::{self, Node, Scope, Variable, end_of};
use super::grammar::{Grammar, SortId};
use super::ranking::Ranking;

/// The most terms that are tried.
const MAX_ATTEMPTS: usize = 50_000;
/// How many of a part's own parts, how many leaves and how many closed expressions are tried in its place.
const MAX_REPLACEMENTS: usize = 24;
/// The smallest closed expressions of its sort are tried, if they are this small.
const MAX_FILLER_SIZE: u32 = 6;

pub(super) fn shrunk(
    system: &'static System,
    mut term: Vec<Node>,
    mut fails: impl FnMut(&[Node]) -> Option<bool>,
) -> Vec<Node> {
    let grammar = Grammar::of(system);
    let mut fillers: FxHashMap<SortId, Vec<Vec<Node>>> = FxHashMap::default();
    let mut attempts = 0..MAX_ATTEMPTS;
    let (mut position, mut has_shrunk) = (0, false);
    while position < term.len() {
        let end: usize = end_of(&term, position);
        let mut smaller: Option<Vec<Node>> = None;
        let (old, sort) = (&term[position..end], term[position].symbol.sort);
        let fillers = fillers.entry(sort).or_insert_with(|| smallest(grammar, sort));
        for part in replacements(grammar, fillers, &term, position).filter(|part| is_smaller(part, old)) {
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
            Some(smaller) => (term, has_shrunk) = (smaller, true),
            None => position += 1,
        }
        // A cut may allow one above it that was not possible before.
        if position == term.len() && std::mem::take(&mut has_shrunk) {
            position = 0;
        }
    }
    term
}

/// Whether it has fewer of the calculus's own nodes, and no greater size.
fn is_smaller(new: &[Node], old: &[Node]) -> bool {
    let nodes = |part: &[Node]| part.iter().filter(|node| node.symbol.constructor.is_some()).count();
    nodes(new) < nodes(old) && flat::size(new) <= flat::size(old)
}

fn smallest(grammar: &'static Grammar, sort: SortId) -> Vec<Vec<Node>> {
    let mut closed = Ranking::new(grammar);
    (0..=MAX_FILLER_SIZE).find(|&size| closed.append(sort, size).is_err() || closed.count() > 0);
    let member = |rank: u64| {
        let mut filler = Vec::new();
        closed.write(rank, &mut filler);
        filler
    };
    (0..closed.count()).take(MAX_REPLACEMENTS).map(member).collect()
}

/// What might stand in place of the part at `position`: a leaf, a small closed expression or a part of it.
fn replacements(
    grammar: &'static Grammar,
    fillers: &[Vec<Node>],
    term: &[Node],
    position: usize,
) -> impl Iterator<Item = Vec<Node>> {
    let scopes = scopes(grammar, term);
    let (sort, scope) = (term[position].symbol.sort, scopes[position].clone());
    let leaves = grammar.of_sort(sort).filter(|symbol| symbol.children.is_empty());
    let leaves =
        leaves.flat_map(|leaf| (0..scope.choices(leaf)).map(|level| vec![Node { symbol: leaf, level }]));
    let closed = fillers.iter().filter_map(|filler| moved(filler, &Scope::empty(grammar), &scope));
    let small: Vec<Vec<Node>> = leaves.take(MAX_REPLACEMENTS).chain(closed).collect();
    let parts = nearest_parts(term, position).into_iter().filter(move |&part| term[part].symbol.sort == sort);
    let parts = parts.filter_map(move |part| moved(&term[part..end_of(term, part)], &scopes[part], &scope));
    small.into_iter().chain(parts)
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
fn scopes(grammar: &Grammar, term: &[Node]) -> Vec<Scope> {
    let mut pending: Vec<Scope> = Vec::new();
    let scope_of = |node: &Node| {
        let scope: Scope = pending.pop().unwrap_or_else(|| Scope::empty(grammar));
        pending.extend(std::iter::repeat_n(scope.under(node.symbol), node.arity()));
        scope
    };
    term.iter().map(scope_of).collect()
}

/// A part as it reads in another scope. A variable whose binder is left behind becomes the innermost
/// of its kind; if there is none, the part cannot move.
fn moved(part: &[Node], from: &Scope, to: &Scope) -> Option<Vec<Node>> {
    let move_node = |&node: &Node| {
        let Some(Variable { kind, level }) = node.variable() else { return Some(node) };
        let level = match level.checked_sub(from.0[kind]) {
            Some(inner) => to.0[kind] + inner,
            None => level.min(to.0[kind].checked_sub(1)?),
        };
        Some(Node { level, ..node })
    };
    part.iter().map(move_node).collect()
}
