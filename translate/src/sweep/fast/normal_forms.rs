//! Comparing the normal forms of two translations. The clauses are instantiated straight into the
//! normaliser's code, so no expression of the target is built.

use normalise::{Code, Compiler, Engine, Mode, Program, Variable};
use rewrite::{Expr, Label, RuleSet, Var, deep};

use crate::Encoding;
use crate::encoding::{Tag, Template};

pub(super) struct NormalForms<'a> {
    writer: Writer<'a>,
    engines: [Engine; 2],
    mode: Mode,
}

impl<'a> NormalForms<'a> {
    const FUEL_PER_NODE: u32 = 16;
    const MAX_FUEL: u32 = 200_000;

    /// `None` unless the rules are confluent, and the normaliser has them.
    pub(super) fn new(encoding: &'a Encoding, rules: RuleSet) -> Option<Self> {
        let compiler: &Compiler = encoding.target().compiler;
        let mode: Mode = compiler.mode(rules).filter(|_| rules.is_confluent())?;
        let writer =
            Writer { encoding, compiler, program: Program::default(), levels: Vec::new(), written: 0 };
        Some(Self { writer, engines: Default::default(), mode })
    }

    /// Whether the translations have the same normal form; `None` unless both soon reach one.
    pub(super) fn are_equal(&mut self, left: &Expr, right: &Expr) -> Option<bool> {
        let Self { writer, engines: [first, second], mode } = self;
        writer.clear();
        let (left, right) = (writer.translate(left, 0)?, writer.translate(right, 0)?);
        let fuel: u32 = Self::MAX_FUEL.min(Self::FUEL_PER_NODE * writer.written);
        let program: &Program = &writer.program;
        Some(
            first.normal_form(program, left, *mode, fuel)?
                == second.normal_form(program, right, *mode, fuel)?,
        )
    }
}

/// Does what [`Encoding::apply`] does, but into a program.
struct Writer<'a> {
    encoding: &'a Encoding,
    compiler: &'static Compiler,
    program: Program,
    /// For each source binder around the part in hand, the number of target binders around its image.
    levels: Vec<u32>,
    written: u32,
}

impl Writer<'_> {
    /// Clauses that copy their subterms make translations grow exponentially.
    const MAX_NODES: u32 = 100_000;

    fn clear(&mut self) {
        self.program.clear();
        self.levels.clear();
        self.written = 0;
    }

    fn translate(&mut self, source: &Expr, depth: u32) -> Option<Code> {
        let template: &Template = &self.encoding.clause(source.constructor())?.template;
        deep(|| self.fill(template, source, depth, depth))
    }

    /// `level` is that of the binder that stands for `source`'s own, once the template has passed it.
    fn fill(&mut self, template: &Template, source: &Expr, depth: u32, mut level: u32) -> Option<Code> {
        let (constructor, tag, parts) = match template {
            Template::Node(constructor, tag, parts) => (*constructor, *tag, parts),
            Template::Hole(position) => {
                let outside: usize = self.levels.len();
                self.levels.extend(source.constructor().binds().then_some(level));
                let code: Option<Code> =
                    self.translate(source.children().get(usize::from(*position))?, depth);
                self.levels.truncate(outside);
                return code;
            }
        };
        self.written = Some(self.written + 1).filter(|&written| written <= Self::MAX_NODES)?;
        let variable: Option<Variable> = match (tag, source.label()) {
            (Tag::Own(Label::Var(Var::Bound(index))), _) => Some(Variable::Bound(index)),
            (Tag::Own(_), _) => None,
            (Tag::Inherited, Label::Var(Var::Bound(index))) => Some(self.image(index, depth)),
            (Tag::Inherited, _) => {
                level = depth;
                None
            }
        };
        let depth: u32 = depth + u32::from(constructor.binds());
        let mut children: [Code; 2] = Default::default();
        for (child, part) in children.iter_mut().zip(parts) {
            *child = self.fill(part, source, depth, level)?;
        }
        self.program.add(self.compiler.form(constructor)?, variable, &children[..parts.len()])
    }

    fn image(&self, index: u32, depth: u32) -> Variable {
        match self.levels.iter().rev().nth(index as usize) {
            Some(level) => Variable::Bound(depth - 1 - level),
            None => Variable::Free(index - self.levels.len() as u32),
        }
    }
}
