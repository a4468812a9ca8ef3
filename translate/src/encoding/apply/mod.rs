//! Instantiating the clauses. Each `depth` counts the target's binders around the part in hand.

mod substitution;

use rewrite::pattern::{LetterId, VariableId};
use rewrite::{Budget, Constructor, Expr, Label, Limit, Name, Path, Role, Var, deep};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::environment::{Binder, Binders, Frame, Meaning, Scope, is_substituted};
use super::generality::is_opaque;
use super::{Call, Clause, Encoding, Template};
use crate::TranslateError;

/// The translations of an input's closed parts, which its reducts and its definitions share.
#[derive(Default)]
pub struct Memory {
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
    #[doc(hidden)]
    pub fn apply(&self, expr: &Expr, memory: &mut Memory, budget: &Budget) -> Result<Expr, TranslateError> {
        let room: u64 = 2_000 + 2 * (self.helpers.len() as u64 + 1) * expr.size().min(budget.max_nodes());
        let mut instance = Instance { encoding: self, memory, budget, built: 0, calls: 0, room };
        let translation = instance.translate(expr, Binders::default(), None, 0).map_err(|error| *error)?;
        budget.admit(translation.size()).map_err(|limit| self.blame(limit))?;
        Ok(translation)
    }

    /// What a helper with these closed arguments, or else the translation itself, makes of a schema.
    pub(super) fn apply_to(
        &self,
        helper: Option<usize>,
        subject: &Expr,
        arguments: &[Expr],
        budget: &Budget,
    ) -> Result<Expr, TranslateError> {
        let parameters: Vec<Meaning> = arguments.iter().map(Meaning::Given).collect();
        let used =
            Use { helper, subject, binders: Binders::default(), parameters: &parameters, caller: None };
        let memory = &mut Memory::default();
        let mut instance = Instance { encoding: self, memory, budget, built: 0, calls: 0, room: u64::MAX };
        let translation = instance.unfold(&used, 0).map_err(|error| *error)?;
        budget.admit(translation.size())?;
        Ok(translation)
    }

    /// Names a clause that copies, where a translation with helpers or substitutions is too large.
    fn blame(&self, limit: Limit) -> Limit {
        match (limit, self.copying().next().filter(|_| !self.is_compositional)) {
            (Limit::Nodes(nodes), Some(clause)) => Limit::Copying(nodes as u32, name_of(clause)),
            _ => limit,
        }
    }
}

fn name_of(clause: &Clause) -> Name {
    Name::new(&clause.to_string())
}

struct Instance<'a> {
    encoding: &'a Encoding,
    memory: &'a mut Memory,
    budget: &'a Budget,
    built: u64,
    calls: u64,
    /// How many more calls of helpers may be nested in those that are under way.
    room: u64,
}

/// The error is boxed to keep the frames of a deep recursion small.
type Built = Result<Expr, Box<TranslateError>>;

/// A function, and what it is applied to.
struct Use<'a> {
    helper: Option<usize>,
    subject: &'a Expr,
    binders: Binders<'a>,
    parameters: &'a [Meaning<'a>],
    caller: Option<&'a Frame<'a>>,
}

impl Instance<'_> {
    fn translate(
        &mut self,
        subject: &Expr,
        binders: Binders<'_>,
        caller: Option<&Frame<'_>>,
        depth: u32,
    ) -> Built {
        let memorable: bool = subject.reach() == 0 && subject.size() >= Memory::SMALLEST;
        if memorable && let Some((_, known)) = self.memory.known.get(&subject.id()) {
            return Ok(known.clone());
        }
        let translation =
            self.unfold(&Use { helper: None, subject, binders, parameters: &[], caller }, depth)?;
        if memorable && !self.memory.frozen {
            self.memory.known.insert(subject.id(), (subject.clone(), translation.clone()));
        }
        Ok(translation)
    }

    /// Takes the first clause that matches.
    fn unfold(&mut self, used: &Use<'_>, depth: u32) -> Built {
        let (encoding, subject) = (self.encoding, used.subject);
        if is_opaque(subject) {
            return self.hole(used, depth);
        }
        let fits = |clause: &&Clause| {
            clause.production.map_or_else(|| fits(clause, subject), |root| subject.is(root))
        };
        match encoding.clauses.iter().filter(|clause| clause.helper == used.helper).find(fits) {
            Some(clause) if clause.production.is_some() => {
                self.enter(clause, used, subject.children(), subject.labels(), depth)
            }
            Some(clause) => self.enter_nested(clause, used, depth),
            None => Err(uncovered(encoding, subject)),
        }
    }

    #[inline(never)]
    fn enter_nested(&mut self, clause: &Clause, used: &Use<'_>, depth: u32) -> Built {
        let (letters, labels) =
            matched(clause, used.subject).ok_or_else(|| uncovered(self.encoding, used.subject))?;
        self.enter(clause, used, &letters, &labels, depth)
    }

    /// No clause is taken for a hole of a schema.
    #[cold]
    #[inline(never)]
    fn hole(&mut self, used: &Use<'_>, depth: u32) -> Built {
        let (encoding, hole) = (self.encoding, used.subject);
        let variable =
            |(production, var)| self.substituted(production, used.binders.meaning(var), &[], depth);
        let variables: Vec<Expr> = encoding.hidden_in(hole).map(variable).collect::<Result<_, _>>()?;
        let arguments = used.parameters.iter().map(|&parameter| self.argument(parameter, depth));
        let arguments: Vec<Expr> = arguments.collect::<Result<_, _>>()?;
        let opaque = encoding.of_hole(used.helper, hole, &variables, &arguments);
        opaque.ok_or_else(|| Box::new(TranslateError::NoClause(hole.sort())))
    }

    #[inline]
    fn argument(&mut self, parameter: Meaning<'_>, depth: u32) -> Built {
        match parameter {
            Meaning::Delayed(argument, scope) => self.fill(argument, scope, depth),
            Meaning::Given(argument) => Ok(argument.clone()),
            _ => unreachable!("a parameter stands for an expression"),
        }
    }

    #[inline]
    fn enter(
        &mut self,
        clause: &Clause,
        used: &Use<'_>,
        letters: &[Expr],
        labels: &[Label],
        depth: u32,
    ) -> Built {
        let &Use { subject, binders, parameters, caller, .. } = used;
        let mut repeats: usize = 0;
        if let Some(caller) = caller.filter(|caller| caller.subject == subject) {
            // Only the subject decides which clause is taken, so a function that meets it twice goes round.
            repeats = caller.repeats + 1;
            if repeats > self.encoding.helpers.len() {
                return Err(stop(Limit::Endless(name_of(caller.clause))));
            }
        }
        let frame = Frame { clause, subject, letters, labels, parameters, binders, repeats };
        self.fill(&clause.right, &Scope::of(&frame), depth)
    }

    /// Each case is a function of its own, so that a deep recursion holds only the frames that it needs.
    fn fill(&mut self, template: &Template, scope: &Scope<'_>, depth: u32) -> Built {
        deep(|| match template {
            Template::Node(constructor, variables, parts) => {
                self.node(constructor, variables, parts, scope, depth)
            }
            Template::Hole(letter) => self.letter(*letter, scope, depth),
            Template::Parameter(variable) => self.argument(scope.meaning(*variable), depth),
            Template::Call(call) => self.call(call, scope, depth),
            Template::Substituted(body, variable, substitution) => {
                self.substitute(body, *variable, substitution, scope, depth)
            }
        })
    }

    #[inline(never)]
    fn letter(&mut self, letter: LetterId, scope: &Scope<'_>, depth: u32) -> Built {
        let Frame { clause, letters, binders, .. } = scope.frame;
        within(&clause.left.letters()[letter].scope, scope, *binders, |binders| {
            self.translate(&letters[letter], binders, Some(scope.frame), depth)
        })
    }

    #[inline(never)]
    fn call(&mut self, call: &Call, scope: &Scope<'_>, depth: u32) -> Built {
        self.calls += 1;
        if self.calls.is_multiple_of(1 << 12) {
            self.budget.poll().map_err(stop)?;
        }
        if self.room == 0 || self.calls / 64 > self.budget.max_nodes() {
            return Err(stop(Limit::Endless(name_of(scope.frame.clause))));
        }
        let subject: Expr = call.subject_in(scope);
        if subject.size() > scope.frame.subject.size().max(self.budget.max_nodes()) {
            return Err(stop(Limit::Copying(self.budget.max_nodes() as u32, name_of(scope.frame.clause))));
        }
        let parameters: SmallVec<[Meaning; 2]> = call.arguments.iter().map(|it| delayed(it, scope)).collect();
        let (helper, caller) = (Some(call.helper), Some(scope.frame));
        self.room -= 1;
        let built: Built = within(&call.loose, scope, scope.frame.binders, |binders| {
            self.unfold(&Use { helper, subject: &subject, binders, parameters: &parameters, caller }, depth)
        });
        self.room += 1;
        built
    }

    #[inline(never)]
    fn node(
        &mut self,
        constructor: &'static Constructor,
        variables: &[VariableId],
        parts: &[Template],
        scope: &Scope<'_>,
        depth: u32,
    ) -> Built {
        if matches!(constructor.variables(), [Role::Refers(_)]) && is_substituted(variables[0], scope) {
            return self.mention(constructor, variables[0], parts, scope, depth);
        }
        self.count_node()?;
        if !constructor.is_simple() || parts.len() > 2 {
            return self.wide_node(constructor, variables, parts, scope, depth);
        }
        // Nearly every node is of this kind, and needs no list of children and no search for its scopes.
        let bound: Scope<'_>;
        let (label, inner, depth): (Label, &Scope<'_>, u32) = match constructor.role {
            Role::Binds(_) => {
                bound = scope.with(variables[0], Meaning::Level(depth));
                (scope.hint(variables[0]), &bound, depth + 1)
            }
            Role::Refers(_) => (Label::Var(scope.meaning(variables[0]).var(depth)), scope, depth),
            _ => (Label::None, scope, depth),
        };
        Ok(match parts {
            [only] => Expr::new(constructor, label, [self.fill(only, inner, depth)?]),
            [left, right] => Expr::new(
                constructor,
                label,
                [self.fill(left, inner, depth)?, self.fill(right, inner, depth)?],
            ),
            _ => Expr::new(constructor, label, []),
        })
    }

    #[inline(never)]
    fn wide_node(
        &mut self,
        constructor: &'static Constructor,
        variables: &[VariableId],
        parts: &[Template],
        scope: &Scope<'_>,
        depth: u32,
    ) -> Built {
        let mut children: SmallVec<[Expr; 2]> = SmallVec::new();
        for (position, part) in parts.iter().enumerate() {
            children.push(self.under(constructor.scope_of_child(position), variables, part, scope, depth)?);
        }
        Ok(assembled(constructor, variables, &mut children, scope, depth))
    }

    /// A child, under the variables at these positions.
    fn under(
        &mut self,
        binders: &[u8],
        variables: &[VariableId],
        part: &Template,
        scope: &Scope<'_>,
        depth: u32,
    ) -> Built {
        let [first, rest @ ..] = binders else { return self.fill(part, scope, depth) };
        let scope = scope.with(variables[usize::from(*first)], Meaning::Level(depth));
        self.under(rest, variables, part, &scope, depth + 1)
    }

    #[inline]
    fn count_node(&mut self) -> Result<(), Box<TranslateError>> {
        self.built += 1;
        if self.built.is_multiple_of(1 << 16) {
            self.budget.poll().map_err(stop)?;
        }
        self.budget.admit(self.built).map_err(|limit| stop(self.encoding.blame(limit)))
    }
}

#[cold]
fn stop(limit: Limit) -> Box<TranslateError> {
    Box::new(limit.into())
}

#[cold]
fn uncovered(encoding: &Encoding, subject: &Expr) -> Box<TranslateError> {
    Box::new(match encoding.source.admit(subject) {
        Ok(()) => TranslateError::NoClause(subject.sort()),
        Err(_) => TranslateError::Foreign(encoding.source, Path::new()),
    })
}

#[inline(never)]
fn fits(clause: &Clause, subject: &Expr) -> bool {
    clause.left.fits(subject)
}

type Matched = (SmallVec<[Expr; 3]>, SmallVec<[Label; 1]>);

#[inline(never)]
fn matched(clause: &Clause, subject: &Expr) -> Option<Matched> {
    let found = clause.left.matches(subject)?;
    let letters = (0..clause.left.letters().len()).map(|letter| found.letter(letter).clone());
    Some((letters.collect(), (0..clause.left.variables().len()).map(|id| found.variable(id)).collect()))
}

/// A parameter that is only passed on is looked up at once, so that no chain of them grows.
fn delayed<'a>(template: &'a Template, scope: &'a Scope<'a>) -> Meaning<'a> {
    match template {
        Template::Parameter(variable) => scope.meaning(*variable),
        _ => Meaning::Delayed(template, scope),
    }
}

/// Runs `work` with a binder of the source for each of the variables.
fn within(
    variables: &[VariableId],
    scope: &Scope<'_>,
    binders: Binders<'_>,
    work: impl FnOnce(Binders<'_>) -> Built,
) -> Built {
    let [first, rest @ ..] = variables else { return work(binders) };
    within(rest, scope, Binder::new(scope.meaning(*first), binders).and_outer(), work)
}

#[inline(never)]
fn assembled(
    constructor: &'static Constructor,
    variables: &[VariableId],
    children: &mut SmallVec<[Expr; 2]>,
    scope: &Scope<'_>,
    depth: u32,
) -> Expr {
    let label = |position: usize| {
        let (variable, own) = (variables[position], constructor.scope_of_variable(position));
        let index = own.iter().rev().position(|&binder| variables[usize::from(binder)] == variable);
        match (constructor.variables()[position], index) {
            (Role::Refers(_), Some(index)) => Label::Var(Var::Bound(index as u32)),
            (Role::Refers(_), None) => Label::Var(scope.meaning(variable).var(depth + own.len() as u32)),
            _ => scope.hint(variable),
        }
    };
    match variables.len() {
        0 => Expr::new(constructor, Label::None, children.drain(..)),
        1 => Expr::new(constructor, label(0), children.drain(..)),
        count => Expr::labelled(constructor, &Vec::from_iter((0..count).map(label)), children.drain(..)),
    }
}
