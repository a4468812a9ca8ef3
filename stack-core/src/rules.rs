//! The reduction rules: the paper's Definition 2.

use rewrite::pattern::Syntax;
use rewrite::{Confluence, Expr, Rule, Sort, System, Var, Weight, rule};

use crate::syntax::{self, PROCESS, STACK, STACK_VARIABLES};

/// The syntax and rules of the stack calculus.
pub static SYSTEM: System = System::new(
    SYNTAX.constructors,
    &[&MU, &CAR, &CDR, &ETA1, &ETA2],
    Confluence::PlainAndExtensional,
    |expr| (!expr.is(&syntax::CONS)).then_some(0),
)
.written_in(&SYNTAX)
.with_core(&[&MU, &CAR, &CDR]);

static SYNTAX: Syntax = Syntax {
    constructors: &[
        &syntax::VAR,
        &syntax::NIL,
        &syntax::CONS,
        &syntax::CDR,
        &syntax::MU,
        &syntax::CAR,
        &syntax::CUT,
    ],
    sorts: &[(Sort::TERM, &["M", "N"]), (STACK, &["s", "r"]), (PROCESS, &["P"])],
    variables: &[(STACK_VARIABLES, &["a", "b"])],
    ..Syntax::EMPTY
};

pub(crate) static MU: Rule = rule!("mu" in SYNTAX: "(μa.P) ⋆ s → P{a := s}").weighed_by(mu_weight);
static CAR: Rule = rule!("car" in SYNTAX: "car(M · s) → M").administrative();
static CDR: Rule = rule!("cdr" in SYNTAX: "cdr(M · s) → s").administrative();
static ETA1: Rule = rule!("eta1" in SYNTAX: "μa.M ⋆ a → M if a not in M").extensional().administrative();
static ETA2: Rule = rule!("eta2" in SYNTAX: "car(s) · cdr(s) → s").extensional().administrative();

/// A `mu` step that copies no term takes one μ away, so such steps terminate. It asks for each
/// constructor by name, since a proof also weighs redexes whose parts are unknown.
fn mu_weight(redex: &Expr) -> Weight {
    match redex.children() {
        [term, stack] if term.is(&syntax::MU) && holds_no_term(stack) => Weight::Administrative,
        [term, _] if term.is(&syntax::MU) && term.children().iter().all(only_pushes) => Weight::Push,
        _ => Weight::Real,
    }
}

fn holds_no_term(mut stack: &Expr) -> bool {
    while let ([inner], true) = (stack.children(), stack.is(&syntax::CDR)) {
        stack = inner;
    }
    !stack.is(&syntax::CONS)
}

/// Whether the body of `μα` is `M ⋆ N₁ · … · Nₖ · α`, with no other `α`.
fn only_pushes(mut rest: &Expr) -> bool {
    while let ([term, tail], true) = (rest.children(), rest.is(&syntax::CUT) || rest.is(&syntax::CONS)) {
        if term.mentions(0) {
            return false;
        }
        rest = tail;
    }
    rest.is(&syntax::VAR) && rest.var() == Some(Var::Bound(0))
}
