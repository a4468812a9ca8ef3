//! What λC means to the fast normaliser.

use normalise::{Compiler, Form};

use crate::syntax::{APP, LAMBDA, VAR};

/// Compiles only pure λ-terms, by name. The rules for `C` are not known to be confluent.
pub static COMPILER: Compiler =
    Compiler::new(&[(&APP, Form::Apply), (&VAR, Form::Variable), (&LAMBDA, Form::Lambda)], |_| None);
