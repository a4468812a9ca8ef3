//! λμ's terms and named terms, with [`Named::top`] among them.

pub use lambda_mu::syntax::*;
