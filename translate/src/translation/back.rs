//! From the stack calculus back to λμ-top. A literal translation gives its original back.

use std::sync::LazyLock;

use notation::Source;
use rewrite::{Budget, Expr};

use super::{TranslateError, Translation};
use crate::encoding::Memory;
use crate::{Calculus, Encoding};

static CLAUSES: LazyLock<Encoding> = LazyLock::new(|| {
    Encoding::read(&Source::new("back", include_str!("back.enc"))).expect("the tests translate by it")
});

pub(super) fn translate(expr: &Expr, memory: &mut Memory, budget: &Budget) -> Result<Expr, TranslateError> {
    budget.admit(expr.size())?;
    let forth: Translation = Translation::between(Calculus::LAMBDA_MU_TOP, Calculus::STACK)?;
    match forth.encoding().and_then(|encoding| encoding.invert(expr)) {
        Some(original) => Ok(original),
        None => CLAUSES.apply(expr, memory, budget).map_err(|error| match error {
            TranslateError::NoClause(_) => TranslateError::BareStack,
            other => other,
        }),
    }
}
