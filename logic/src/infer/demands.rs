//! What is asked of a typing, besides the rules.

use notation::{Diagnostic, Input};
use rewrite::{Expr, Name, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Declaration, Formula, Judgement, Written};

/// What a typing must agree with. The atoms in it are rigid: each equals only itself.
#[derive(Clone, Default, Debug)]
pub struct Demands {
    pub(super) formula: Option<Formula>,
    pub(super) context: Vec<Declaration>,
    /// By the binder's [`Expr::id`].
    pub(super) annotations: FxHashMap<usize, Formula>,
    /// What no type variable is called.
    pub(super) avoided: FxHashSet<Name>,
}

impl Demands {
    /// The types written on the binders of an input. They apply to its own expression only.
    pub fn annotated(input: &Input) -> Result<Self, Diagnostic> {
        let read = |(binder, source, span)| Ok((binder, Written::read(source, span)?.formula));
        Ok(Self { annotations: input.annotations().map(read).collect::<Result<_, _>>()?, ..Self::default() })
    }

    /// The type and the context of a judgement.
    pub fn like(judgement: &Judgement) -> Self {
        Self::default().against(judgement.formula.clone()).within(judgement.context.iter().cloned())
    }

    /// Fixes the type of the whole expression.
    pub fn against(self, formula: Formula) -> Self {
        Self { formula: Some(formula), ..self }
    }

    /// Keeps the type variables apart from the variables of an expression, bound or free.
    pub fn apart_from(mut self, expr: &Expr) -> Self {
        let (mut pending, mut seen) = (vec![expr], FxHashSet::default());
        while let Some(node) = pending.pop() {
            self.avoided.extend(node.hint());
            if let Some(Var::Free(name)) = node.var() {
                self.avoided.insert(name);
            }
            pending
                .extend(node.children().iter().filter(|child| child.size() < 32 || seen.insert(child.id())));
        }
        self
    }

    /// Fixes the types of some free variables.
    pub fn within(mut self, context: impl IntoIterator<Item = Declaration>) -> Self {
        self.context.extend(context);
        self
    }
}
