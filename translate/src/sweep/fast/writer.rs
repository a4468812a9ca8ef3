//! Translating straight into the normaliser's code, so that no expression of the target is built.

use normalise::{Code, Compiler, Form, Program, Variable};
use rewrite::pattern::VariableId;
use rewrite::{Constructor, Expr, Var, deep};

use crate::Encoding;
use crate::encoding::generality::is_opaque;
use crate::encoding::{Clause, Template};

/// A template as instructions for a stack of codes: children first. A depth counts the template's
/// binders above a node.
enum Instruction {
    /// The translation of a child. `binders` are the depths of those that stand for the source's own.
    Hole { position: usize, depth: u32, binders: Vec<u32> },
    /// A node that mentions the source's variable at `label`.
    Mention { form: Form, arity: usize, depth: u32, label: usize },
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
    /// What makes a term of a variable, innermost first. It is empty unless terms translate to terms.
    unknown: &'static [Form],
    /// The names of the holes so far.
    holes: Vec<Var>,
}

impl Writer {
    /// `None` unless the encoding is compositional, and the normaliser can run each clause.
    pub(super) fn new(encoding: &Encoding) -> Option<Self> {
        let clauses = encoding.source().system.constructors.iter().map(|&constructor| {
            let mut instructions: Vec<Instruction> = Vec::new();
            let mut labels = 0..constructor.variables().len();
            labels.all(|label| constructor.scope_of_variable(label).is_empty()).then_some(())?;
            let clause = encoding.clause(constructor)?;
            flatten((clause, encoding.target().compiler), &clause.right, &mut Vec::new(), &mut instructions)?;
            Some((constructor, instructions))
        });
        let (source, target) = (encoding.source().system, encoding.target());
        let has =
            |form: Form| target.system.constructors.iter().any(|it| target.compiler.form(it) == Some(form));
        let unknown: &[Form] =
            match encoding.image_of_sort(source.main_sort()) == Some(target.system.main_sort()) {
                true if has(Form::Variable) => &[Form::Variable],
                true if has(Form::Car) => &[Form::StackVariable, Form::Car],
                _ => &[],
            };
        Some(Self {
            clauses: clauses.collect::<Option<_>>()?,
            output: Output { unknown, ..Output::default() },
        })
    }

    /// Starts a new program, of at most so many nodes.
    pub(super) fn clear(&mut self, max_nodes: u32) {
        self.output.max_nodes = max_nodes;
        self.output.program.clear();
        self.output.codes.clear();
        self.output.levels.clear();
        self.output.holes.clear();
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

/// `bound` has the variables that the template binds around this part of it.
fn flatten(
    (clause, compiler): (&Clause, &Compiler),
    template: &Template,
    bound: &mut Vec<VariableId>,
    instructions: &mut Vec<Instruction>,
) -> Option<()> {
    let depth = bound.len() as u32;
    let level =
        |variable: &VariableId| bound.iter().rposition(|own| own == variable).map(|level| level as u32);
    let (constructor, variables, parts) = match template {
        Template::Node(constructor, variables, parts) => (*constructor, variables, parts),
        Template::Hole(position) => {
            // No translation mentions a variable that the template leaves unbound.
            let binders = clause.left.letters()[*position].scope.iter().map(|it| level(it).unwrap_or(0));
            instructions.push(Instruction::Hole { position: *position, depth, binders: binders.collect() });
            return Some(());
        }
        _ => return None,
    };
    let (form, arity) = (compiler.form(constructor)?, parts.len());
    let instruction = match variables.first().filter(|_| !constructor.binds()).map(|it| (*it, level(it))) {
        Some((label, None)) => Instruction::Mention { form, arity, depth, label },
        Some((_, Some(level))) => {
            Instruction::Node { form, arity, variable: Some(Variable::Bound(depth - 1 - level)) }
        }
        None => Instruction::Node { form, arity, variable: None },
    };
    bound.extend(variables.first().filter(|_| constructor.binds()));
    parts.iter().try_for_each(|part| deep(|| flatten((clause, compiler), part, bound, instructions)))?;
    bound.truncate(depth as usize);
    instructions.push(instruction);
    Some(())
}

impl Output {
    /// Pushes the code of the translation, which stands under `outside` binders.
    fn write(&mut self, clauses: &Clauses, source: &Expr, outside: u32) -> Option<()> {
        let Some((_, instructions)) = clauses.iter().find(|(constructor, _)| source.is(constructor)) else {
            return self.write_hole(source.var().filter(|_| is_opaque(source))?);
        };
        self.nodes = Some(self.nodes + instructions.len() as u32).filter(|&nodes| nodes <= self.max_nodes)?;
        for instruction in instructions {
            let (form, arity, variable) = match *instruction {
                Instruction::Node { form, arity, variable } => (form, arity, variable),
                Instruction::Mention { form, arity, depth, label } => {
                    (form, arity, Some(self.image(source.labels().get(label)?.var()?, outside + depth)?))
                }
                Instruction::Hole { position, depth, ref binders } => {
                    let levels: usize = self.levels.len();
                    self.levels.extend(binders.iter().map(|binder| outside + binder));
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

    fn write_hole(&mut self, name: Var) -> Option<()> {
        /// Above the numbers of the free variables.
        const FIRST: u32 = 1 << 29;
        let number = self.holes.iter().position(|known| *known == name).unwrap_or_else(|| {
            self.holes.push(name);
            self.holes.len() - 1
        });
        let (&leaf, around) = self.unknown.split_first()?;
        let leaf = self.program.add(leaf, Some(Variable::Free(FIRST + number as u32)), &[])?;
        let code = around.iter().try_fold(leaf, |code, &form| self.program.add(form, None, &[code]))?;
        self.codes.push(code);
        self.nodes += 1;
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
