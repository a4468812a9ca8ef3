//! Facts about every translation, which are read off the clauses and hold by induction.

use rewrite::{Constructor, Expr, Label, Sort, Var};

use crate::clauses::Clauses;
use crate::unknown::{self, Argument, HOLES};

/// The translation of every expression of a sort starts with one binder, and uses its variable in one form.
#[derive(Clone, PartialEq, Debug)]
pub struct Lemma {
    /// The sort of the source.
    pub sort: Sort,
    /// The binder of the target.
    pub binder: &'static Constructor,
    /// The production that is just its variable.
    pub variable: &'static Constructor,
    /// The form. [`Form::Variable`] says nothing about the uses.
    pub form: Form,
}

/// An expression around a variable, with no binder and no other variable.
#[derive(Clone, PartialEq, Debug)]
pub enum Form {
    /// The variable.
    Variable,
    /// Any expression of the sort.
    Any(Sort),
    /// A production that has no variable.
    Node(&'static Constructor, Vec<Form>),
}

impl Lemma {
    /// The lemma with this form, if the clauses show it.
    pub fn check(clauses: &Clauses, sort: Sort, form: Form) -> Option<Self> {
        let bodies = bodies(clauses, sort)?;
        let binder = clauses.clauses.iter().find(|clause| clause.production.sort == sort)?.body.constructor();
        let variable = clauses.syntaxes[1].variable_of(binder.namespace()?)?;
        let lemma = Self { sort, binder, variable, form };
        let is_sound = lemma.form.is_well_formed(variable) && lemma.form.has_variable();
        let fits = 1 + (lemma.form.parameters() as usize) < Constructor::MAX_PARTS;
        (is_sound && fits && bodies.iter().all(|body| lemma.abstracted(body).is_some())).then_some(lemma)
    }

    /// The lemma with the largest form that all uses fit, if they fit one.
    pub fn with_largest_form(&self, clauses: &Clauses) -> Option<Self> {
        let bodies = bodies(clauses, self.sort)?;
        let mut chains: Vec<Vec<Place<'_>>> = Vec::new();
        bodies.iter().for_each(|body| chains_of_uses(body, 0, &mut Vec::new(), &mut chains));
        let longest = chains.iter().map(Vec::len).max()?;
        // Two uses in one form are found from either, so each use gets to lead.
        let forms = (1..longest).rev().flat_map(|height| {
            let chains = &chains;
            chains.iter().filter_map(move |leader| {
                let way = |chain: &[Place<'_>]| -> Option<Vec<_>> {
                    Some(
                        chain
                            .get(1..=height)?
                            .iter()
                            .map(|place| (place.node.constructor(), place.below))
                            .collect(),
                    )
                };
                let wanted = way(leader)?;
                let alike = chains.iter().filter(|chain| way(chain).as_ref() == Some(&wanted));
                Some(generalised(
                    &alike.map(|chain| (chain[height].node, chain[height].depth)).collect::<Vec<_>>(),
                ))
            })
        });
        forms.filter_map(|form| Self::check(clauses, self.sort, form)).next()
    }

    /// Whether it says how the variable is used.
    pub fn has_form(&self) -> bool {
        self.form != Form::Variable
    }

    /// What an opened unknown or hole does with the variable of the binder just above it.
    pub fn use_of_variable(&self) -> Argument {
        let count = self.form.parameters();
        let body = self.form.filled(self.variable, count, &mut count.clone());
        Argument { parameters: vec![(HOLES, "m".into()); count as usize], body }
    }

    /// The body of the binder, with a hole of its variable for each use. `None` if some use does not fit.
    pub fn abstracted(&self, body: &Expr) -> Option<Expr> {
        if self.has_form() { self.abstracted_under(body, 0) } else { Some(body.clone()) }
    }

    fn abstracted_under(&self, expr: &Expr, depth: u32) -> Option<Expr> {
        if !expr.mentions(depth) {
            return Some(expr.clone());
        }
        let mut parts: Vec<&Expr> = Vec::new();
        if self.form.fits(expr, depth, &mut parts) {
            let argument =
                |part| Some(Argument { parameters: Vec::new(), body: self.abstracted_under(part, depth)? });
            return Some(unknown::hole(
                depth,
                expr.sort(),
                false,
                parts.into_iter().map(argument).collect::<Option<_>>()?,
            ));
        }
        let children: Option<Vec<Expr>> = expr
            .children_under(depth)
            .map(|(child, depth)| rewrite::deep(|| self.abstracted_under(child, depth)))
            .collect();
        children.filter(|children| !children.is_empty()).map(|children| expr.with_children(children))
    }
}

/// The body of each clause of the sort, if they all start with one binder.
fn bodies(clauses: &Clauses, sort: Sort) -> Option<Vec<&Expr>> {
    let all: Vec<&Expr> =
        clauses.clauses.iter().filter(|it| it.production.sort == sort).map(|it| &it.body).collect();
    let binder = all.first()?.constructor();
    let is_binder = unknown::name_of(all[0]).is_none()
        && binder.is_simple()
        && binder.binds()
        && binder.children.len() == 1;
    all.iter().map(|whole| whole.children().first().filter(|_| is_binder && whole.is(binder))).collect()
}

/// A node on the way up from a use.
#[derive(Clone, Copy)]
struct Place<'a> {
    node: &'a Expr,
    /// The index of the variable there.
    depth: u32,
    /// The child that the way comes from.
    below: usize,
}

/// For each use of the variable: the use, and the nodes above it that could belong to a form.
fn chains_of_uses<'a>(
    node: &'a Expr,
    depth: u32,
    above: &mut Vec<Place<'a>>,
    chains: &mut Vec<Vec<Place<'a>>>,
) {
    if node.var() == Some(Var::Bound(depth)) {
        let plain = above.iter().rev().take_while(|place| is_plain(place.node)).copied();
        chains.push([Place { node, depth, below: 0 }].into_iter().chain(plain).collect());
    }
    for (below, (child, inner)) in node.children_under(depth).enumerate() {
        above.push(Place { node, depth, below });
        chains_of_uses(child, inner, above, chains);
        above.pop();
    }
}

fn is_plain(node: &Expr) -> bool {
    node.labels().is_empty() && unknown::name_of(node).is_none()
}

/// The least general form of some expressions, each with the index that the variable has in it.
fn generalised(exprs: &[(&Expr, u32)]) -> Form {
    let first = exprs[0].0;
    if exprs.iter().all(|(expr, index)| expr.var() == Some(Var::Bound(*index))) {
        return Form::Variable;
    }
    if !is_plain(first) || exprs.iter().any(|(expr, _)| !expr.same_root(first)) {
        return Form::Any(first.sort());
    }
    let part = |position: usize| {
        generalised(
            &exprs.iter().map(|(expr, index)| (&expr.children()[position], *index)).collect::<Vec<_>>(),
        )
    };
    let parts: Vec<Form> = (0..first.children().len()).map(part).collect();
    Form::Node(first.constructor(), parts)
}

impl Form {
    fn has_variable(&self) -> bool {
        match self {
            Self::Variable => true,
            Self::Any(_) => false,
            Self::Node(_, parts) => parts.iter().any(Self::has_variable),
        }
    }

    fn is_well_formed(&self, variable: &Constructor) -> bool {
        let Self::Node(constructor, parts) = self else { return true };
        let sort = |part: &Self| match part {
            Self::Variable => variable.sort,
            Self::Any(sort) => *sort,
            Self::Node(constructor, _) => constructor.sort,
        };
        constructor.variables().is_empty()
            && (self.parameters() as usize) < Constructor::MAX_PARTS / 2
            && parts.iter().map(sort).eq(constructor.children.iter().copied())
            && parts.iter().all(|part| part.is_well_formed(variable))
    }

    /// How many parts it leaves open.
    pub fn parameters(&self) -> u32 {
        match self {
            Self::Variable => 0,
            Self::Any(_) => 1,
            Self::Node(_, parts) => parts.iter().map(Self::parameters).sum(),
        }
    }

    fn fits<'a>(&self, expr: &'a Expr, index: u32, found: &mut Vec<&'a Expr>) -> bool {
        match self {
            Self::Variable => expr.var() == Some(Var::Bound(index)),
            Self::Any(_) => {
                found.push(expr);
                true
            }
            Self::Node(constructor, parts) => {
                expr.is(constructor)
                    && parts.iter().zip(expr.children()).all(|(part, child)| part.fits(child, index, found))
            }
        }
    }

    /// The form under a binder for each of its parameters, of which `unused` are still to come.
    fn filled(&self, variable: &'static Constructor, index: u32, unused: &mut u32) -> Expr {
        match self {
            Self::Variable => Expr::new(variable, Label::Var(Var::Bound(index)), []),
            Self::Any(sort) => {
                *unused -= 1;
                unknown::hole(*unused, *sort, false, Vec::new())
            }
            Self::Node(constructor, parts) => {
                let children: Vec<Expr> =
                    parts.iter().map(|part| part.filled(variable, index, unused)).collect();
                Expr::new(constructor, Label::None, children)
            }
        }
    }
}
