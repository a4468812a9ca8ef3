//! The calculi that have a crate of their own.

use super::Calculus;

impl Calculus {
    /// Parigot's λμ: the default source.
    pub const LAMBDA_MU: &Self = &LAMBDA_MU;
    /// λμ with the constant `top`.
    pub const LAMBDA_MU_TOP: &Self = &LAMBDA_MU_TOP;
    /// Felleisen's λC, by name.
    pub const LAMBDA_C: &Self = &LAMBDA_C;
    /// Felleisen's λC, by value.
    pub const LAMBDA_C_VALUE: &Self = &LAMBDA_C_VALUE;
    /// The stack calculus: the default target.
    pub const STACK: &Self = &STACK;
    /// Every built-in calculus. [`names`](Self::names) has the library's too.
    pub const ALL: &[&Self] = &[&LAMBDA_MU, &LAMBDA_MU_TOP, &LAMBDA_C, &LAMBDA_C_VALUE, &STACK];
}

pub(super) static LAMBDA_MU: Calculus = Calculus {
    name: "lambda-mu",
    title: "λμ",
    extensions: &["lmu", "lam"],
    system: &lambda_mu::SYSTEM,
    notation: &lambda_mu::NOTATION,
    typing: &lambda_mu::types::TYPING,
    prelude: lambda_mu::PRELUDE,
    compiler: &lambda_mu::compile::COMPILER,
    numeral: None,
    shortcut: None,
    file: None,
};

pub(super) static LAMBDA_MU_TOP: Calculus = Calculus {
    name: "lambda-mu-top",
    title: "λμ-top",
    extensions: &["lmt"],
    system: &lambda_mu_top::SYSTEM,
    notation: &lambda_mu_top::NOTATION,
    typing: &lambda_mu_top::types::TYPING,
    prelude: lambda_mu_top::PRELUDE,
    compiler: &lambda_mu_top::compile::COMPILER,
    numeral: None,
    shortcut: None,
    file: None,
};

pub(super) static LAMBDA_C: Calculus = Calculus {
    name: "lambda-c",
    title: "λC by name",
    extensions: &["lc"],
    system: &lambda_c::SYSTEM,
    notation: &lambda_c::NOTATION,
    typing: &lambda_c::types::TYPING,
    prelude: lambda_c::PRELUDE,
    compiler: &lambda_c::compile::COMPILER,
    numeral: None,
    shortcut: None,
    file: None,
};

pub(super) static LAMBDA_C_VALUE: Calculus = Calculus {
    name: "lambda-c-value",
    title: "λC by value",
    extensions: &["lcv"],
    system: &lambda_c::BY_VALUE,
    notation: &lambda_c::NOTATION,
    typing: &lambda_c::types::TYPING,
    prelude: lambda_c::PRELUDE,
    compiler: &lambda_c::compile::COMPILER,
    numeral: None,
    shortcut: None,
    file: None,
};

pub(super) static STACK: Calculus = Calculus {
    name: "stack",
    title: "stack calculus",
    extensions: &["stk"],
    system: &stack_core::SYSTEM,
    notation: &stack_core::NOTATION,
    typing: &stack_core::types::TYPING,
    prelude: stack_core::PRELUDE,
    compiler: &stack_core::compile::COMPILER,
    numeral: Some(stack_core::numeral::numeral),
    shortcut: Some(stack_core::shortcut::reduct),
    file: None,
};

/// For a calculus from a file, the prelude is that of the first of these whose closed term it can read.
pub(super) static PRELUDES: [(&str, &Calculus); 4] = [
    ("mu a. car(a) * a", &STACK),
    (r"mu a. [top] \x. x", &LAMBDA_MU_TOP),
    (r"mu a. [a] \x. x", &LAMBDA_MU),
    (r"C (\x. x)", &LAMBDA_C),
];
