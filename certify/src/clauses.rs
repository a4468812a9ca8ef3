//! The clauses of a compositional translation, as schemas of the target.

use rewrite::pattern::{Syntax, VariableId};
use rewrite::{Budget, Constructor, Expr, Name, Namespace, RuleSet, Sort, Step, Var};
use translate::Translation;
use translate::encoding::Template;

use crate::scope::Scope;
use crate::unknown::{self, Argument};

/// What one production becomes.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The production of the source.
    pub production: &'static Constructor,
    /// Its translation. Child `n` is the unknown called `n`, whose arguments are the uses of the variables
    /// that the production binds in it. Variable `n` of the production is called `n` too.
    pub body: Expr,
    /// The clause as it is written; if the clauses are collapsed, with their constants for its subterms.
    pub start: Expr,
    /// The steps that lead from `start` to `body`.
    pub tidying: Vec<Step>,
}

/// A compositional translation.
#[derive(Clone, Debug)]
pub struct Clauses {
    /// The vocabularies of the source and the target.
    pub syntaxes: [&'static Syntax; 2],
    /// One for each production of the source.
    pub clauses: Vec<Clause>,
    /// Whether each body is a closed constant, the same for a sort, that every translation reduces to.
    pub is_collapsed: bool,
    namespaces: Vec<(Namespace, Namespace)>,
    sorts: Vec<(Sort, Sort)>,
}

impl Clauses {
    /// The clauses of a translation, or why it is out of reach.
    pub fn of(translation: &Translation) -> Result<Self, String> {
        let [source, target] =
            [translation.source(), translation.target()].map(|calculus| calculus.system.syntax());
        let syntaxes @ [source, target] =
            source.zip(target).map(<[_; 2]>::from).ok_or("its rules are not patterns")?;
        let is_inclusion = translation.custom_encoding().is_none()
            && translation.route().len() <= 2
            && source.constructors.iter().all(|production| target.constructors.contains(production));
        let encoding = match translation.encoding() {
            Some(encoding) if encoding.is_compositional() => Some(encoding),
            None if is_inclusion => None,
            Some(_) => {
                return Err(
                    "the encoding is not one clause for each production, with no helper or substitution"
                        .into(),
                );
            }
            None => return Err("the translation is not a single encoding".into()),
        };
        let namespaces = source.variables.iter().filter_map(|&(namespace, _)| {
            Some((namespace, encoding.map_or(Some(namespace), |encoding| encoding.image_of(namespace))?))
        });
        let sorts = source.sorts.iter().filter_map(|&(sort, _)| {
            Some((sort, encoding.map_or(Some(sort), |encoding| encoding.image_of_sort(sort))?))
        });
        let mut all = Self {
            syntaxes,
            clauses: Vec::new(),
            is_collapsed: false,
            namespaces: namespaces.collect(),
            sorts: sorts.collect(),
        };
        for &production in source.constructors {
            if (0..production.variables().len())
                .any(|position| !production.scope_of_variable(position).is_empty())
            {
                return Err(format!(
                    "the production `{}` binds a variable that it may mention",
                    production.form
                ));
            }
            let holes = (0..production.children.len()).map(Template::Hole).collect();
            let itself = Template::Node(production, (0..production.variables().len()).collect(), holes);
            let (template, names) = match encoding.map(|encoding| encoding.clause(production)) {
                None => (&itself, &[][..]),
                Some(Some(clause)) => (&clause.right, &clause.names[..]),
                Some(None) => return Err(format!("there is no clause for `{}`", production.form)),
            };
            let numbered = |variable: VariableId| Name::new(&variable.to_string());
            let hint = |variable: VariableId| {
                let is_own: bool = variable < production.variables().len();
                names.get(variable).copied().filter(|_| !is_own).unwrap_or_else(|| numbered(variable))
            };
            let body = all.body(production, template, &mut Scope::new(&numbered, &hint))?;
            all.clauses.push(Clause { production, start: body.clone(), body, tidying: Vec::new() });
        }
        Ok(all)
    }

    /// The sort of the translations of a sort.
    pub fn image_of(&self, sort: Sort) -> Sort {
        self.sorts.iter().find(|(source, _)| *source == sort).map_or(sort, |(_, image)| *image)
    }

    /// The kind that a kind of variable becomes, unless it is dropped.
    pub fn image_of_kind(&self, kind: Namespace) -> Option<Namespace> {
        self.namespaces.iter().find(|(source, _)| *source == kind).map(|(_, image)| *image)
    }

    /// For each variable that a production binds in a child, the kind that it becomes, unless it is dropped.
    fn kinds_over(
        &self,
        production: &Constructor,
        child: usize,
    ) -> impl Iterator<Item = (VariableId, Option<Namespace>)> {
        production.scope_of_child(child).iter().map(move |&binder| {
            let own = production.variables()[usize::from(binder)].namespace();
            (binder.into(), own.and_then(|own| self.image_of_kind(own)))
        })
    }

    fn uses(&self, sort: Sort, namespace: Namespace, var: Var) -> Result<Vec<Argument>, String> {
        unknown::uses(self.syntaxes[1], sort, namespace, var)
            .map_err(|production| format!("the production `{}` has several variables", production.form))
    }

    fn body(
        &self,
        production: &Constructor,
        template: &Template,
        scope: &mut Scope<'_>,
    ) -> Result<Expr, String> {
        match template {
            Template::Node(constructor, variables, parts) => {
                scope.node(constructor, variables, parts, |part, scope| self.body(production, part, scope))
            }
            Template::Hole(child) => {
                let (sort, mut arguments) = (self.image_of(production.children[*child]), Vec::new());
                for (variable, kind) in self.kinds_over(production, *child) {
                    if let (Some(kind), bound @ Var::Bound(_)) = (kind, scope.var(variable)) {
                        arguments.extend(self.uses(sort, kind, bound)?);
                    } else if kind.is_some() {
                        return Err(format!("the clause for `{}` drops a binder", production.form));
                    }
                }
                Ok(unknown::unknown(&child.to_string(), sort, unknown::fitting(arguments)?))
            }
            _ => Err(format!("the clause for `{}` is not compositional", production.form)),
        }
    }

    /// The position of the child that an unknown of a clause is, and the index of the binder of each
    /// variable that is bound in it. `None` if a step has put something else for one of them.
    pub fn child(&self, production: &Constructor, node: &Expr) -> Option<(usize, Vec<Option<u32>>)> {
        let child: usize = unknown::name_of(node)?.parse().ok()?;
        let (mut arguments, mut binders) = (node.children_under(0).peekable(), Vec::new());
        for (_, kind) in self.kinds_over(production, child) {
            let uses = |index: u32| {
                kind.map_or(Some(Vec::new()), |kind| self.uses(node.sort(), kind, Var::Bound(index)).ok())
            };
            if uses(0)?.is_empty() {
                binders.push(None);
                continue;
            }
            let &(first, holes) = arguments.peek()?;
            let Var::Bound(index) = first.var()? else { return None };
            let index = index.checked_sub(holes)?;
            binders.push(Some(index));
            uses(index)?
                .iter()
                .all(|wanted| arguments.next().is_some_and(|(body, _)| *body == wanted.body))
                .then_some(())?;
        }
        Some((child, binders))
    }

    /// The clause after a step, if that leaves it a clause: the step lies outside the subterms, and puts
    /// nothing but a bound variable for their variables.
    pub fn after(&self, clause: &Clause, step: &Step, budget: &Budget) -> Option<Clause> {
        let redex = clause.body.at(&step.path).filter(|_| !unknown::is_inside(&clause.body, &step.path))?;
        let body = clause.body.replaced(&step.path, step.rule.contract_within(redex, budget).ok()??)?;
        budget.admit(body.size()).ok()?;
        let mut subterms =
            body.descendants().filter(|node| unknown::name_of(node).is_some_and(|name| !name.is_empty()));
        subterms.all(|node| self.child(clause.production, node).is_some()).then(|| Clause {
            production: clause.production,
            start: clause.start.clone(),
            body: body.clone(),
            tidying: clause.tidying.iter().chain([step]).cloned().collect(),
        })
    }

    /// The clauses after the steps that make them smaller, if any does. That may bring out a first binder.
    pub fn tidied(&self, rules: RuleSet, budget: &Budget) -> Option<Self> {
        let smaller = |clause: &Clause| {
            let steps = rules.redexes_within(&clause.body, budget).flatten();
            steps
                .filter_map(|redex| self.after(clause, &redex.step, budget))
                .find(|next| next.body.size() < clause.body.size())
        };
        let tidied = |clause: &Clause| std::iter::successors(Some(clause.clone()), smaller).last();
        let clauses: Vec<Clause> = self.clauses.iter().filter_map(tidied).collect();
        clauses.iter().any(|clause| !clause.tidying.is_empty()).then(|| Self { clauses, ..self.clone() })
    }

    /// A production whose clause drops a subterm that may hold an expression of the sort.
    pub fn dropping(&self, sort: Sort) -> Option<&'static Constructor> {
        let may_hold =
            |child: Sort| self.syntaxes[0].constructors_within(child).iter().any(|it| it.sort == sort);
        let drops = |clause: &&Clause| {
            let is_kept = |child: usize| {
                clause.body.descendants().any(|node| unknown::name_of(node) == Some(&child.to_string()))
            };
            clause
                .production
                .children
                .iter()
                .enumerate()
                .any(|(child, &own)| !is_kept(child) && may_hold(own))
        };
        self.clauses.iter().find(drops).map(|clause| clause.production)
    }
}
