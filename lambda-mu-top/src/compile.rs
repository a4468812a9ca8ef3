//! What λμ-top means to the fast normaliser: λμ's compiler knows `top`.

pub use lambda_mu::compile::COMPILER;
