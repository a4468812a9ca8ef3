//! Keeping a proof's variables apart from the atoms of its formula.

use logic::{Judgement, nth_name};
use rewrite::{Expr, Label, Name, deep};
use rustc_hash::{FxHashMap, FxHashSet};

/// The proof, in which no binder is spelled like an atom.
#[doc(hidden)]
pub fn apart_from_atoms(proof: &Judgement) -> Expr {
    /// Continuations are called `k`, `l`, `m` and so on.
    const POSITION_OF_K: usize = 10;
    let atoms: FxHashSet<Name> = proof.claim().atoms().into_iter().collect();
    let mut hints: Vec<Name> = proof.expr.descendants().filter_map(Expr::hint).collect();
    let taken: FxHashSet<Name> =
        hints.iter().copied().chain(proof.context.iter().map(|free| free.name)).collect();
    let mut seen: FxHashSet<Name> = FxHashSet::default();
    hints.retain(|hint| atoms.contains(hint) && seen.insert(*hint));
    if hints.is_empty() {
        return proof.expr.clone();
    }
    let fresh = (POSITION_OF_K..).map(nth_name).filter(|name| !atoms.contains(name) && !taken.contains(name));
    respelled(&proof.expr, &hints.into_iter().zip(fresh).collect())
}

fn respelled(expr: &Expr, spellings: &FxHashMap<Name, Name>) -> Expr {
    let label: Label =
        expr.hint().and_then(|hint| spellings.get(&hint)).map_or(expr.label(), |new| Label::Hint(*new));
    Expr::new(
        expr.constructor(),
        label,
        expr.children().iter().map(|child| deep(|| respelled(child, spellings))),
    )
}
