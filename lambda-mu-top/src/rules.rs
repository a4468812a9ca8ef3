//! λμ's rules, in which the name of `rho` may be `top`.

use lambda_mu::{CORE, PLAIN, RULES, WITH_TOP};
use rewrite::pattern::{Context, Syntax};
use rewrite::{Confluence, Evaluation, System};

/// The syntax and rules of λμ-top.
pub static SYSTEM: System = System::new(WITH_TOP.constructors, RULES, Confluence::Plain, |_| Some(0))
    .written_in(&SYNTAX)
    .evaluating(&EVALUATION)
    .with_core(CORE);

static SYNTAX: Syntax = Syntax { contexts: &[&HEAD], ..WITH_TOP };

static HEAD: Context = Context::new("E", &["[] t", "mu a. []", "[a] []", "[top] []"], Some(&SYNTAX));
static EVALUATION: Evaluation = Evaluation::new(&HEAD, PLAIN);
