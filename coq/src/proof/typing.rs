//! A schema of the target as a typed term.

use certify::parts::Sketch;
use certify::unknown::{self, HOLES};
use rewrite::pattern::{Left, Match, Pattern, Range, Subset};
use rewrite::{Constructor, Expr, Name, Namespace, Rule, Sort, Var};

use super::term::{Parameter, Term, Type};
use crate::language::Language;
use crate::refusal::{Exported, Refusal, beyond};
use crate::schema;
use crate::statement::translation::Translation;

/// What a binder of a schema stands for.
#[derive(Clone)]
pub enum Bound {
    Variable(String),
    /// A function for each production that may mention it.
    Uses(Vec<(&'static Constructor, String, Type)>),
    Hole(String, Type),
}

/// What the names and indices of a schema stand for.
#[derive(Clone, Default)]
pub struct Scope {
    /// Outermost first.
    pub bound: Vec<Bound>,
    pub free: Vec<(Name, String)>,
    /// By the name of the unknown, whether it is opened or not.
    pub unknowns: Vec<(String, String, Type)>,
}

impl Scope {
    pub fn with(&self, bound: impl IntoIterator<Item = Bound>) -> Self {
        let mut inner = self.clone();
        inner.bound.extend(bound);
        inner
    }

    /// A name for the next binder.
    fn fresh(&self, part: usize) -> String {
        format!("z{}_{part}", self.bound.len())
    }

    fn at(&self, index: u32) -> Option<&Bound> {
        self.bound.iter().rev().nth(index as usize)
    }

    pub fn variable(&self, var: Var) -> Exported<&str> {
        let found = match var {
            Var::Free(name) => self.free.iter().find(|(own, _)| *own == name).map(|(_, term)| term),
            Var::Bound(index) => {
                self.at(index).and_then(|it| if let Bound::Variable(it) = it { Some(it) } else { None })
            }
        };
        found.map(String::as_str).ok_or_else(not_a_member)
    }
}

/// A step that is still to be met: the rest of its path, and its rule.
pub type Mark<'a> = Option<(&'a [u8], &'static Rule)>;

#[derive(Clone, Copy)]
pub struct Typing<'a> {
    pub translation: &'a Translation<'a>,
    /// If there is one, a variable of its sort that it holds may be replaced by its members only. So an
    /// opened argument may take its parameter for a member.
    pub values: Option<&'static Subset>,
}

fn not_a_member() -> Refusal {
    beyond(
        "it takes a variable for a member of a subset, and a rule or a clause may put something else for it",
    )
}

impl<'a> Typing<'a> {
    pub fn target(self) -> &'a Language {
        self.translation.target
    }

    pub fn sort(self, sort: Sort) -> Type {
        Type::Base(self.target().sort_number(sort))
    }

    pub fn subset(self, subset: &Subset) -> Type {
        Type::Base(self.target().syntax.sorts.len() + self.target().subset_number(subset))
    }

    fn as_subset(self, of_type: &Type) -> Option<usize> {
        let Type::Base(base) = of_type else { return None };
        base.checked_sub(self.target().syntax.sorts.len())
    }

    /// The type of what may be put for a production that mentions a variable.
    pub fn of_use(self, production: &'static Constructor) -> Type {
        let alone = || Expr::new(production, rewrite::Label::Var(Var::Bound(0)), []);
        match self.values {
            Some(values)
                if production.is_variable()
                    && values.sort == production.sort
                    && values.contains(&alone()) =>
            {
                self.subset(values)
            }
            _ => Type::function(
                production.children.iter().map(|&it| self.sort(it)),
                self.sort(production.sort),
            ),
        }
    }

    /// The type of a letter of a rule or a line.
    pub fn of_letter(self, sketch: &Sketch, letter: usize) -> Type {
        let sort = sketch.letters[letter].sort;
        let uses = schema::scope_of(sketch, letter)
            .into_iter()
            .flat_map(|it| schema::uses(self.target().syntax, sort, it));
        let result = match sketch.letters[letter].range {
            Range::Subset(subset) => self.subset(subset),
            _ => self.sort(sort),
        };
        Type::function(uses.map(|production| self.of_use(production)), result)
    }

    /// The parameters of a rule or a line, `v0` for a variable from outside and `U0` for a letter, and its scope.
    pub fn parameters(self, sketch: &Sketch) -> (Vec<Parameter>, Scope) {
        let (mut parameters, mut scope) = (Vec::new(), Scope::default());
        for id in schema::outer_variables(sketch) {
            let kind = self.target().kind(sketch.variables[id].namespace);
            scope.free.push((sketch.variables[id].name, format!("v{id}")));
            parameters.push(Parameter::assumed(format!("v{id}"), Type::Variable(kind)));
        }
        for id in 0..sketch.letters.len() {
            scope.unknowns.push((sketch.unknown_name(id), format!("U{id}"), self.of_letter(sketch, id)));
            parameters.push(Parameter::assumed(format!("U{id}"), self.of_letter(sketch, id)));
        }
        (parameters, scope)
    }

    /// The typing of a case's letters. If it may put anything for a variable, they take that for no member.
    pub fn of_case(self, case: &schema::Schema) -> Self {
        let puts_members = |right: &Expr| {
            self.term(right, &self.sort(right.sort()), &self.parameters(&case.sketch).1, None).is_ok()
        };
        Self { values: self.values.filter(|_| case.sides.get(1).is_none_or(puts_members)), ..self }
    }

    /// The term of a schema. The redex of a marked step becomes the constant of its rule.
    pub fn term(self, expr: &Expr, wanted: &Type, scope: &Scope, mark: Mark<'_>) -> Exported<Term> {
        let head = self.head(expr, scope);
        let is_direct = head.as_ref().is_some_and(|(_, own)| own.split().1 == wanted);
        match (self.as_subset(wanted), mark, head) {
            (Some(_), Some(([], _)), _) => Err(beyond("it takes a step at the root of a member of a subset")),
            (None, Some(([], rule)), _) => self.redex(expr, rule, scope),
            (Some(subset), ..) if !is_direct => self.member(expr, subset, scope, mark),
            (.., Some((name, own))) => {
                let (parameters, result) = own.split();
                let argument =
                    |(at, wanted): (usize, &&Type)| self.argument(expr, at, wanted, scope, below(mark, at));
                let term = Term::Parameter(
                    name,
                    parameters.iter().enumerate().map(argument).collect::<Exported<_>>()?,
                );
                Ok(match self.as_subset(result).filter(|_| !is_direct) {
                    Some(subset) => Term::defined(&format!("forget{subset}"), vec![term]),
                    None => term,
                })
            }
            (.., None) => self.node(expr, scope, mark),
        }
    }

    /// The parameter at the root, if there is one: an unknown, a hole, or a use of a variable.
    fn head(self, expr: &Expr, scope: &Scope) -> Option<(String, Type)> {
        match expr.var() {
            Some(Var::Bound(index)) => match scope.at(index)? {
                Bound::Variable(_) => None,
                Bound::Hole(name, own) => Some((name.clone(), own.clone())),
                Bound::Uses(uses) => {
                    let (_, name, own) = uses.iter().find(|(production, ..)| expr.is(production))?;
                    Some((name.clone(), own.clone()))
                }
            },
            _ => {
                let name = unknown::name_of(expr)?.trim_end_matches(unknown::OPENED);
                let (_, term, own) = scope.unknowns.iter().find(|(known, ..)| known == name)?;
                Some((term.clone(), own.clone()))
            }
        }
    }

    /// A child of an unknown, a hole or a use, as a function of its parameters.
    pub fn argument(
        self,
        expr: &Expr,
        at: usize,
        wanted: &Type,
        scope: &Scope,
        mark: Mark<'_>,
    ) -> Exported<Term> {
        let kinds: Vec<Namespace> = unknown::parameters(expr, at).into_iter().map(|(kind, _)| kind).collect();
        let body = expr.children().get(at).ok_or_else(|| beyond("an unknown lacks an argument"))?;
        self.function(&kinds, body, wanted, scope, mark)
    }

    /// A schema as a function of holes and of the variable that an opened binder leaves.
    pub fn function(
        self,
        kinds: &[Namespace],
        body: &Expr,
        wanted: &Type,
        scope: &Scope,
        mark: Mark<'_>,
    ) -> Exported<Term> {
        let ((types, result), mut inner, mut names) = (wanted.split(), scope.clone(), Vec::new());
        for (&kind, own) in kinds.iter().zip(types) {
            let name = inner.fresh(0);
            inner.bound.push(match self.target().syntax.variable_of(kind).filter(|_| kind != HOLES) {
                Some(variable) => Bound::Uses(vec![(variable, name.clone(), own.clone())]),
                None => Bound::Hole(name.clone(), own.clone()),
            });
            names.push(name);
        }
        Ok(self.term(body, result, &inner, mark)?.over(names))
    }

    fn node(self, expr: &Expr, scope: &Scope, mark: Mark<'_>) -> Exported<Term> {
        if unknown::name_of(expr).is_some() {
            return Err(beyond("it has an unknown that stands for no letter"));
        }
        let production = expr.constructor();
        let mut arguments =
            Vec::from_iter(expr.var().map(|var| scope.variable(var)).transpose()?.map(Term::parameter));
        for (at, child) in expr.children().iter().enumerate() {
            let names: Vec<String> =
                (0..production.scope_of_child(at).len()).map(|part| scope.fresh(part)).collect();
            let inner = scope.with(names.iter().cloned().map(Bound::Variable));
            arguments.push(self.term(child, &self.sort(child.sort()), &inner, below(mark, at))?.over(names));
        }
        let data = format!("node{}'", self.target().number(production));
        Ok(Term::Constant { function: self.translation.builder(production).into(), data, arguments })
    }

    /// The position among the target's rules of the case that a redex matches, and what that takes.
    pub fn matched(self, expr: &Expr, rule: &Rule, scope: &Scope) -> Exported<(usize, Vec<(Term, Type)>)> {
        let mut cases = self.target().rules.iter().enumerate().filter(|(_, (own, _))| *own == rule);
        let (number, case, found) = cases
            .find_map(|(number, (_, case))| Some((number, case, case.left.matches(expr)?)))
            .ok_or_else(|| beyond(format!("it uses `{}`, which cannot be stated", rule.name)))?;
        Ok((number, self.arguments(case, &found, scope, None)?))
    }

    fn redex(self, expr: &Expr, rule: &Rule, scope: &Scope) -> Exported<Term> {
        let (number, arguments) = self.matched(expr, rule, scope)?;
        Ok(Term::defined(&format!("rule{number}"), arguments.into_iter().map(|(term, _)| term).collect()))
    }

    /// An expression as a member of a subset, by the first line that shows it to be one.
    fn member(self, expr: &Expr, subset: usize, scope: &Scope, mark: Mark<'_>) -> Exported<Term> {
        let by_line = |(number, line): (usize, &schema::Schema)| {
            let found = match line.left.is_linear() {
                true => line.left.matches_shape(expr)?,
                false => line.left.matches(expr).filter(|_| mark.is_none())?,
            };
            let arguments = self.arguments(line, &found, scope, mark).ok()?;
            Some(Term::defined(
                &format!("line{subset}_{number}"),
                arguments.into_iter().map(|(term, _)| term).collect(),
            ))
        };
        self.target().subsets[subset].1.iter().enumerate().find_map(by_line).ok_or_else(not_a_member)
    }

    /// What the constant of a rule or a line takes: its variables from outside, and then its letters.
    fn arguments(
        self,
        case: &schema::Schema,
        found: &Match<'_>,
        scope: &Scope,
        mark: Mark<'_>,
    ) -> Exported<Vec<(Term, Type)>> {
        let (left, of_case, mut arguments) = (case.left, self.of_case(case), Vec::new());
        for variable in schema::outer_variables(&case.sketch) {
            let term =
                Term::parameter(scope.variable(found.variable(variable).var().ok_or_else(not_a_member)?)?);
            arguments.push((term, Type::Variable(self.target().kind(left.variables()[variable].namespace))));
        }
        let marked = match mark {
            Some((path, rule)) => Some((letter_on(left, path).ok_or_else(not_a_member)?, rule)),
            None => None,
        };
        for (id, letter) in left.letters().iter().enumerate() {
            let (mut inner, mut names) = (scope.clone(), Vec::new());
            for variable in &letter.scope {
                let productions =
                    schema::uses(self.target().syntax, letter.sort, left.variables()[*variable].namespace);
                let productions = productions.into_iter().filter(|_| !letter.absent.contains(variable));
                let uses: Vec<_> = productions
                    .enumerate()
                    .map(|(part, it)| (it, inner.fresh(part), of_case.of_use(it)))
                    .collect();
                names.extend(uses.iter().map(|(_, name, _)| name.clone()));
                inner.bound.push(Bound::Uses(uses));
            }
            let own = of_case.of_letter(&case.sketch, id);
            let mark = marked.filter(|((own, _), _)| *own == id).map(|((_, path), rule)| (path, rule));
            arguments.push((self.term(found.letter(id), own.split().1, &inner, mark)?.over(names), own));
        }
        Ok(arguments)
    }
}

fn below(mark: Mark<'_>, child: usize) -> Mark<'_> {
    let (path, rule) = mark?;
    path.split_first().filter(|(first, _)| usize::from(**first) == child).map(|(_, rest)| (rest, rule))
}

/// The letter that a path leads into, and the rest of the path.
fn letter_on<'p>(left: &Left, mut path: &'p [u8]) -> Option<(usize, &'p [u8])> {
    let mut pattern = left.pattern();
    while let (Pattern::Node(_, _, children), Some((first, rest))) = (pattern, path.split_first()) {
        (pattern, path) = (children.get(usize::from(*first))?, rest);
    }
    Some((pattern.letter()?, path))
}
