//! Translating straight into the normaliser's code, so that no expression of the target is built.

use normalise::{Code, Compiler, Form, Program, Variable};
use rewrite::pattern::VariableId;
use rewrite::{Constructor, Expr, Var, deep};

use crate::Encoding;
use crate::encoding::Template;

/// A template as instructions for a stack of codes: children first. A depth counts the template's
/// binders above a node.
#[derive(Clone, Copy)]
enum Instruction {
    /// The translation of a child. `binder` is the depth of the binder that stands for the source's own.
    Hole { position: usize, depth: u32, binder: Option<u32> },
    /// A node that mentions the source's variable.
    Mention { form: Form, arity: usize, depth: u32 },
    /// Any other node.
    Node { form: Form, arity: usize, variable: Option<Variable> },
}

type Clauses = [(&'static Constructor, Vec<Instruction>)];

pub(super) struct Writer {
    clauses: Box<Clauses>,
    output: Output,
}

#[derive(Default)]
struct Output {
    program: Program,
    nodes: u32,
    max_nodes: u32,
    codes: Vec<Code>,
    /// For each source binder around the part in hand, the number of target binders around its image.
    levels: Vec<u32>,
}

impl Writer {
    /// `None` if the normaliser cannot run some clause.
    pub(super) fn new(encoding: &Encoding) -> Option<Self> {
        let clauses = encoding.source().system.constructors.iter().map(|&constructor| {
            let mut instructions: Vec<Instruction> = Vec::new();
            let template: &Template =
                &encoding.clause(constructor).filter(|_| constructor.is_simple())?.right;
            flatten(template, (constructor, encoding.target().compiler), &mut Vec::new(), &mut instructions)?;
            Some((constructor, instructions))
        });
        Some(Self { clauses: clauses.collect::<Option<_>>()?, output: Output::default() })
    }

    /// Starts a new program, of at most so many nodes.
    pub(super) fn clear(&mut self, max_nodes: u32) {
        self.output.max_nodes = max_nodes;
        self.output.program.clear();
        self.output.codes.clear();
        self.output.levels.clear();
        self.output.nodes = 0;
    }

    /// Adds the translation, unless it is too large. An index that points out of `source` is free in it.
    pub(super) fn translate(&mut self, source: &Expr) -> Option<Code> {
        self.output.write(&self.clauses, source, 0)?;
        self.output.codes.pop()
    }

    pub(super) fn program(&self) -> &Program {
        &self.output.program
    }

    /// About how many nodes the program has.
    pub(super) fn nodes(&self) -> u32 {
        self.output.nodes
    }
}

/// `binders` are those of the template around it. The source's own variable, if it has one, is 0.
fn flatten(
    template: &Template,
    (source, compiler): (&Constructor, &Compiler),
    binders: &mut Vec<VariableId>,
    instructions: &mut Vec<Instruction>,
) -> Option<()> {
    let depth = binders.len() as u32;
    let level = |binders: &[VariableId], variable| {
        binders.iter().rposition(|&own| own == variable).map(|it| it as u32)
    };
    let (constructor, variables, parts) = match template {
        Template::Node(constructor, variables, parts) => (*constructor, variables, parts),
        &Template::Hole(position) => {
            // A variable that is dropped needs no binder, and any level will do for it.
            let binder = source.binds().then(|| level(binders, 0).unwrap_or(0));
            instructions.push(Instruction::Hole { position, depth, binder });
            return Some(());
        }
        _ => return None,
    };
    binders.extend(variables.first().filter(|_| constructor.binds()));
    parts.iter().try_for_each(|part| flatten(part, (source, compiler), binders, instructions))?;
    binders.truncate(depth as usize);
    let (form, arity) = (compiler.form(constructor)?, parts.len());
    instructions.push(
        match variables.first().filter(|_| !constructor.binds()).map(|&it| level(binders, it)) {
            Some(None) => Instruction::Mention { form, arity, depth },
            bound => Instruction::Node {
                form,
                arity,
                variable: bound.flatten().map(|level| Variable::Bound(depth - 1 - level)),
            },
        },
    );
    Some(())
}

impl Output {
    /// Pushes the code of the translation, which stands under `outside` binders.
    fn write(&mut self, clauses: &Clauses, source: &Expr, outside: u32) -> Option<()> {
        let (_, instructions) = clauses.iter().find(|(constructor, _)| source.is(constructor))?;
        self.nodes = Some(self.nodes + instructions.len() as u32).filter(|&nodes| nodes <= self.max_nodes)?;
        for &instruction in instructions {
            let (form, arity, variable) = match instruction {
                Instruction::Node { form, arity, variable } => (form, arity, variable),
                Instruction::Mention { form, arity, depth } => {
                    (form, arity, Some(self.image(source.var()?, outside + depth)?))
                }
                Instruction::Hole { position, depth, binder } => {
                    let levels: usize = self.levels.len();
                    self.levels.extend(binder.map(|binder| outside + binder));
                    deep(|| self.write(clauses, source.children().get(position)?, outside + depth))?;
                    self.levels.truncate(levels);
                    continue;
                }
            };
            let first_child: usize = self.codes.len() - arity;
            let code: Code = self.program.add(form, variable, &self.codes[first_child..])?;
            self.codes.truncate(first_child);
            self.codes.push(code);
        }
        Some(())
    }

    fn image(&self, var: Var, depth: u32) -> Option<Variable> {
        let Var::Bound(index) = var else { return None };
        Some(match self.levels.iter().rev().nth(index as usize) {
            Some(level) => Variable::Bound(depth - 1 - level),
            None => Variable::Free(index - self.levels.len() as u32),
        })
    }
}
