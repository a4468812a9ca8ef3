//! The direct ways from one calculus to another.

use std::sync::Arc;

use rewrite::{Budget, Expr, Namespace, Path};

use super::{TranslateError, back};
use crate::encoding::Memory;
use crate::{BuiltIn, Calculus, Encoding};

#[derive(Clone, Debug)]
pub(super) enum Leg {
    BuiltIn(&'static BuiltIn),
    Custom(Arc<Encoding>),
    /// Every expression of λμ is one of λμ-top.
    AllowTop,
    /// So is the converse, where there is no `top`.
    ForbidTop,
    /// From the stack calculus to λμ-top.
    Back,
}

impl Leg {
    const OTHERS: [Self; 3] = [Self::AllowTop, Self::ForbidTop, Self::Back];

    /// The names of the source and the target of each built-in leg. No calculus is read for them.
    pub(super) fn all_ends() -> impl Iterator<Item = [&'static str; 2]> {
        let others = Self::OTHERS.map(|leg| leg.ends().map(|end| end.name));
        BuiltIn::routes().map(|(_, ends)| ends).chain(others)
    }

    /// The built-in leg with these ends.
    pub(super) fn between(ends: [&str; 2]) -> Option<Self> {
        match BuiltIn::routes().find(|(_, own)| *own == ends) {
            Some((name, _)) => BuiltIn::named(name).map(Self::BuiltIn),
            None => Self::OTHERS.into_iter().find(|leg| leg.ends().map(|end| end.name) == ends),
        }
    }

    /// The source and the target.
    pub(super) fn ends(&self) -> [&'static Calculus; 2] {
        match self {
            Self::BuiltIn(built_in) => [built_in.source, built_in.target],
            Self::Custom(encoding) => [encoding.source(), encoding.target()],
            Self::AllowTop => [Calculus::LAMBDA_MU, Calculus::LAMBDA_MU_TOP],
            Self::ForbidTop => [Calculus::LAMBDA_MU_TOP, Calculus::LAMBDA_MU],
            Self::Back => [Calculus::STACK, Calculus::LAMBDA_MU_TOP],
        }
    }

    pub(super) fn encoding(&self) -> Option<&Encoding> {
        match self {
            Self::BuiltIn(built_in) => Some(built_in.encoding()),
            Self::Custom(encoding) => Some(encoding),
            Self::AllowTop | Self::ForbidTop | Self::Back => None,
        }
    }

    pub(super) fn apply(
        &self,
        expr: &Expr,
        memory: &mut Memory,
        budget: &Budget,
    ) -> Result<Expr, TranslateError> {
        match (self, self.encoding()) {
            (_, Some(encoding)) => encoding.apply(expr, memory, budget),
            (Self::Back, _) => back::translate(expr, memory, budget),
            (Self::ForbidTop, _) if expr.descendants().any(|part| part.is(&lambda_mu::syntax::TOP)) => {
                Err(TranslateError::Top(Path::new()))
            }
            _ => Ok(expr.clone()),
        }
    }

    /// See [`Encoding::image_of`]. On the way back, a stack variable may become either kind.
    pub(super) fn image_of(&self, namespace: Namespace) -> Option<Namespace> {
        match (self, self.encoding()) {
            (_, Some(encoding)) => encoding.image_of(namespace),
            (Self::Back, _) => None,
            _ => Some(namespace),
        }
    }

    pub(super) fn is_compositional(&self) -> bool {
        self.encoding().map_or(!matches!(self, Self::Back), Encoding::is_compositional)
    }

    /// See [`Encoding::images`].
    pub(super) fn images(&self, expr: &Expr, path: &[u8]) -> Option<Vec<Path>> {
        match (self, self.encoding()) {
            (_, Some(encoding)) => encoding.images(expr, path),
            (Self::Back, _) => None,
            _ => Some(vec![path.to_vec()]),
        }
    }
}

/// The first part of an input that the built-in translations turn into `top`.
pub(super) fn origin_of_top(input: &Expr) -> Path {
    let origins = [&lambda_mu::syntax::TOP, &lambda_c::syntax::CONTROL, &stack_core::syntax::NIL];
    input.find(|part| origins.contains(&part.constructor())).unwrap_or_default()
}
