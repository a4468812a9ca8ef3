//! From expressions to text. λμ's printer knows `[top]t`, since the two calculi share their types.

pub(crate) use lambda_mu::written::shape;
