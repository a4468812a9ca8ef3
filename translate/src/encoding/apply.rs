//! Instantiating the clauses. Variables are indices, so a template's binders capture nothing.

use rewrite::{Budget, Expr, Label, Limit, Path, Var, deep};
use rustc_hash::FxHashMap;

use super::{Encoding, Tag, Template};
use crate::TranslateError;

/// The translations of an input's closed parts, which its reducts and its definitions share.
#[derive(Default)]
pub(crate) struct Memory {
    /// By [`Expr::id`]. The part is kept so that its id stays its own.
    known: FxHashMap<usize, (Expr, Expr)>,
    frozen: bool,
}

impl Memory {
    /// Smaller parts are quicker to translate than to look up.
    const SMALLEST: u64 = 12;

    /// Keeps what it has, and learns no more.
    pub(crate) fn freeze(&mut self) {
        self.frozen = true;
    }
}

impl Encoding {
    /// The translation of `expr`. An index that points out of `expr` points as far out of the result.
    pub(crate) fn apply(
        &self,
        expr: &Expr,
        memory: &mut Memory,
        budget: &Budget,
    ) -> Result<Expr, TranslateError> {
        let mut instance = Instance { encoding: self, memory, budget, levels: Vec::new(), built: 0 };
        let translation: Expr = instance.translate(expr, 0).map_err(|error| *error)?;
        budget.admit(translation.size())?;
        Ok(translation)
    }
}

struct Instance<'a> {
    encoding: &'a Encoding,
    memory: &'a mut Memory,
    budget: &'a Budget,
    /// For each source binder around the part in hand, the number of target binders around its image.
    levels: Vec<u32>,
    built: u64,
}

/// The error is boxed to keep the frames of a deep recursion small.
type Built = Result<Expr, Box<TranslateError>>;

impl Instance<'_> {
    fn translate(&mut self, expr: &Expr, depth: u32) -> Built {
        let memorable: bool = expr.reach() == 0 && expr.size() >= Memory::SMALLEST;
        if memorable && let Some((_, known)) = self.memory.known.get(&expr.id()) {
            return Ok(known.clone());
        }
        let encoding: &Encoding = self.encoding;
        let foreign = || TranslateError::Foreign(encoding.source, Path::new());
        let clause = encoding.clause(expr.constructor()).ok_or_else(foreign)?;
        let translation: Expr = deep(|| self.fill(&clause.template, expr, depth, depth))?;
        if memorable && !self.memory.frozen {
            self.memory.known.insert(expr.id(), (expr.clone(), translation.clone()));
        }
        Ok(translation)
    }

    /// `level` is that of the binder that stands for `source`'s own, once the template has passed it.
    fn fill(&mut self, template: &Template, source: &Expr, depth: u32, mut level: u32) -> Built {
        let binds: bool = source.constructor().binds();
        let (constructor, tag, parts) = match template {
            Template::Node(constructor, tag, parts) => (*constructor, *tag, parts),
            Template::Hole(position) => {
                self.levels.extend(binds.then_some(level));
                let translation: Built = self.translate(&source.children()[usize::from(*position)], depth);
                self.levels.truncate(self.levels.len() - usize::from(binds));
                return translation;
            }
        };
        self.count_node().map_err(TranslateError::from)?;
        let label: Label = match (tag, source.label()) {
            (Tag::Own(label), _) => label,
            (Tag::Inherited, Label::Var(var)) => Label::Var(self.image(var, depth)),
            (Tag::Inherited, hint) => {
                level = depth;
                hint
            }
        };
        let depth: u32 = depth + u32::from(constructor.binds());
        let mut fill = |part: &Template| self.fill(part, source, depth, level);
        Ok(match parts.as_slice() {
            [left, right] => Expr::new(constructor, label, [fill(left)?, fill(right)?]),
            [only] => Expr::new(constructor, label, [fill(only)?]),
            _ => Expr::new(constructor, label, []),
        })
    }

    fn image(&self, var: Var, depth: u32) -> Var {
        let Var::Bound(index) = var else { return var };
        Var::Bound(match self.levels.iter().rev().nth(index as usize) {
            Some(level) => depth - 1 - level,
            None => depth + index - self.levels.len() as u32,
        })
    }

    fn count_node(&mut self) -> Result<(), Limit> {
        self.built += 1;
        if self.built.is_multiple_of(1 << 16) {
            self.budget.poll()?;
        }
        self.budget.admit(self.built)
    }
}
