//! Bound variables, and nodes directly over them. They are half of a large expression, and few differ.

use rewrite::{Constructor, Expr, Label, Var};

/// In fewer tokens, too few repeat.
const WORTH_SHARING: usize = 200;
const INDICES: usize = 64;

/// A constructor, and its node for each small de Bruijn index.
type Table = (&'static Constructor, [Option<Expr>; INDICES]);

pub(super) struct Shared {
    /// `None` where nothing is shared.
    tables: Option<Vec<Table>>,
}

impl Shared {
    pub fn new(tokens: usize) -> Self {
        Self { tables: (tokens >= WORTH_SHARING).then(Vec::new) }
    }

    #[inline]
    pub fn variable(&mut self, variable: &'static Constructor, index: u32) -> Expr {
        self.get(variable, index, || bound(variable, index))
    }

    #[inline]
    pub fn over(
        &mut self,
        constructor: &'static Constructor,
        variable: &'static Constructor,
        index: u32,
    ) -> Expr {
        self.get(constructor, index, || Expr::new(constructor, Label::None, [bound(variable, index)]))
    }

    #[inline(always)]
    fn get(&mut self, constructor: &'static Constructor, index: u32, make: impl FnOnce() -> Expr) -> Expr {
        let Some(tables) = self.tables.as_mut().filter(|_| (index as usize) < INDICES) else { return make() };
        let table: usize = tables.iter().position(|(own, _)| *own == constructor).unwrap_or_else(|| {
            tables.push((constructor, [const { None }; INDICES]));
            tables.len() - 1
        });
        tables[table].1[index as usize].get_or_insert_with(make).clone()
    }
}

fn bound(variable: &'static Constructor, index: u32) -> Expr {
    Expr::new(variable, Label::Var(Var::Bound(index)), [])
}
