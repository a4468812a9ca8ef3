//! The reduction rules, after David and Py.

use rewrite::lambda::{BETA, ETA, TERM_LETTERS, VARIABLE_LETTERS};
use rewrite::pattern::{Context, Syntax};
use rewrite::{Confluence, Evaluation, Rule, System, rule};

use crate::syntax::{self, APP, LAMBDA, NAMED, NAMED_TERM, NAMES, TOP, VAR};

/// The syntax and rules of λμ.
pub static SYSTEM: System = System::new(SYNTAX.constructors, RULES, Confluence::Plain, |_| Some(0))
    .written_in(&SYNTAX)
    .evaluating(&EVALUATION)
    .with_core(CORE);

static SYNTAX: Syntax = Syntax {
    constructors: &[&VAR, &LAMBDA, &APP, &NAMED, &syntax::MU],
    sorts: &[TERM_LETTERS, (NAMED_TERM, &["p"])],
    variables: &[VARIABLE_LETTERS, (NAMES, &["a", "b"])],
    contexts: &[&HEAD],
    ..Syntax::EMPTY
};

/// The syntax with `top`, in which `rho` has a second case. λμ-top adds its own contexts.
#[doc(hidden)]
pub static WITH_TOP: Syntax = Syntax {
    constructors: &[&VAR, &LAMBDA, &APP, &NAMED, &TOP, &syntax::MU],
    sorts: &[TERM_LETTERS, (NAMED_TERM, &["p"])],
    variables: &[VARIABLE_LETTERS, (NAMES, &["a", "b"])],
    ..Syntax::EMPTY
};

/// The rules, which are also those of λμ-top.
pub static RULES: &[&Rule] = &[&BETA, &MU, &RHO, &THETA, &ETA, &NU];
/// The rules that evaluate.
#[doc(hidden)]
pub static PLAIN: &[&Rule] = &[&BETA, &MU, &RHO, &THETA];
/// See [`System::core`].
#[doc(hidden)]
pub static CORE: &[&Rule] = &[&BETA, &MU];

static MU: Rule = rule!("mu" in WITH_TOP: "(μa.p) s → μa.p{[a]u := [a]u s}");
static RHO: Rule =
    rule!("rho" in WITH_TOP: "[b]μa.p → p{a := b}", "[top]μa.p → p{[a]u := [top]u}").administrative();
static THETA: Rule = rule!("theta" in WITH_TOP: "μa.[a]t → t if a not in t").administrative();
static NU: Rule = rule!("nu" in WITH_TOP: "μa.p → λx.μa.p{[a]u := [a]u x}").extensional().expansion();

static HEAD: Context = Context::new("E", &["[] t", "mu a. []", "[a] []"], Some(&SYNTAX));
static EVALUATION: Evaluation = Evaluation::new(&HEAD, PLAIN);
