//! The reduction rules, by name and by value, in the style of Felleisen and Hieb.

use rewrite::lambda::{BETA, ETA, TERM_LETTERS, VARIABLE_LETTERS, beta_weight};
use rewrite::pattern::{Context, Subset, Syntax};
use rewrite::{Confluence, Evaluation, Expr, Rule, Sort, System, rule};

use crate::syntax::{APP, CONTROL, LAMBDA, Term, TermView, VAR};

/// The syntax and rules of λC, by name.
pub static SYSTEM: System = System::new(
    COMMON.constructors,
    &[&BETA, &C_LEFT, &C_IDEM, &C_ELIM, &C_TOP, &ETA],
    Confluence::Unproved,
    |_| Some(0),
)
.written_in(&NAME)
.evaluating(&Evaluation::new(&NAME_CONTEXT, &[&BETA, &NAME_ABORT, &NAME_CONTROL]));

/// The syntax and rules of λC, by value.
pub static BY_VALUE: System = System::new(
    COMMON.constructors,
    &[&BETA_V, &C_LEFT, &C_RIGHT, &C_IDEM, &C_ELIM, &C_TOP],
    Confluence::Unproved,
    head_child_by_value,
)
.written_in(&VALUE)
.evaluating(&Evaluation::new(&VALUE_CONTEXT, &[&BETA_V, &VALUE_ABORT, &VALUE_CONTROL]));

static COMMON: Syntax = Syntax {
    constructors: &[&VAR, &LAMBDA, &APP, &CONTROL],
    sorts: &[TERM_LETTERS],
    variables: &[VARIABLE_LETTERS],
    abbreviations: &[["A t", r"C (\_. t)"]],
    ..Syntax::EMPTY
};
static NAME: Syntax = Syntax { contexts: &[&NAME_CONTEXT], ..COMMON };
static VALUE: Syntax = Syntax { subsets: &[&VALUES], contexts: &[&VALUE_CONTEXT], ..COMMON };

static VALUES: Subset = Subset::new("value", Sort::TERM, &["v", "w"], &["x", r"\x. t"], Some(&VALUE));
static NAME_CONTEXT: Context = Context::new("E", &["[] t"], Some(&NAME));
static VALUE_CONTEXT: Context = Context::new("E", &["[] t", "v []"], Some(&VALUE));

static BETA_V: Rule = rule!("beta-v" in VALUE: "(λx.t) v → t{x := v}").weighed_by(beta_weight);
static C_LEFT: Rule = rule!("c-left" in COMMON: "(𝒞 t) s → 𝒞 (λk.t (λf.𝒜 (k (f s))))");
static C_RIGHT: Rule = rule!("c-right" in VALUE: "v (𝒞 t) → 𝒞 (λk.t (λx.𝒜 (k (v x))))");
static C_IDEM: Rule = rule!("c-idem" in COMMON: "𝒞 (λk.𝒞 t) → 𝒞 (λk.t (λx.𝒜 x))");
static C_ELIM: Rule = rule!("c-elim" in COMMON: "𝒞 (λk.k t) → t if k not in t").administrative();
static C_TOP: Rule = rule!("c-top" in COMMON: "𝒞 t → 𝒞 (λk.t (λx.𝒜 (k x)))").expansion();

// These read alike by name and by value, but `E` differs.
static NAME_ABORT: Rule = rule!("abort" in NAME: "E[𝒜 t] → t").program();
static NAME_CONTROL: Rule = rule!("control" in NAME: "E[𝒞 t] → t (λx.𝒜 E[x])").program();
static VALUE_ABORT: Rule = rule!("abort" in VALUE: "E[𝒜 t] → t").program();
static VALUE_CONTROL: Rule = rule!("control" in VALUE: "E[𝒞 t] → t (λx.𝒜 E[x])").program();

/// By value, an argument is evaluated once the function is a value.
fn head_child_by_value(expr: &Expr) -> Option<u8> {
    match Term::of(expr)?.view() {
        TermView::App(function, argument) if function.is_value() && !argument.is_value() => Some(1),
        _ => Some(0),
    }
}
