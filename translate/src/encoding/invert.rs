//! Reading clauses from right to left.

use rewrite::{Expr, Label, Name, Namespace, Sort, Var, deep};
use rustc_hash::FxHashSet;

use super::{Clause, Encoding, Tag, Template};

impl Encoding {
    /// The expression whose translation is exactly `expr`. The first clause whose shape fits is taken,
    /// so this finds every translation only where an earlier clause's shape rules out the later ones.
    pub(crate) fn invert(&self, expr: &Expr) -> Option<Expr> {
        let mut inverter = Inverter { encoding: self, binders: Vec::new(), depth: 0 };
        let source: Expr = inverter.invert(expr, None)?;
        // A variable and a name that are spelled alike would have been told apart.
        let mut spellings: FxHashSet<Name> = FxHashSet::default();
        source.free_variables().into_iter().all(|(_, name)| spellings.insert(name)).then_some(source)
    }
}

/// The source binder that a target binder stands for: its kind, and how many others are around it.
type Origin = Option<(Namespace, u32)>;

struct Inverter<'a> {
    encoding: &'a Encoding,
    /// The target binders around the part in hand.
    binders: Vec<Origin>,
    /// How many source binders are around it.
    depth: u32,
}

/// What a template's letters stand for.
struct Fit<'a> {
    label: Label,
    /// Each subterm's translation, with the template's binders around it.
    holes: [Option<(&'a Expr, Vec<Origin>)>; 2],
}

impl Inverter<'_> {
    fn invert(&mut self, expr: &Expr, sort: Option<Sort>) -> Option<Expr> {
        let mut clauses = self.encoding.clauses.iter();
        let (clause, fit) = clauses.find_map(|clause| {
            let mut fit = Fit { label: Label::None, holes: [None, None] };
            let fits: bool = sort.is_none_or(|sort| sort == clause.constructor.sort)
                && self.fit(clause, &clause.template, expr, &mut Vec::new(), &mut fit).is_some();
            fits.then_some((clause, fit))
        })?;
        let (outer_binders, outer_depth) = (self.binders.len(), self.depth);
        let mut children: Vec<Expr> = Vec::new();
        for (hole, &sort) in fit.holes.into_iter().zip(clause.constructor.children) {
            let (part, binders) = hole?;
            self.binders.extend(binders);
            self.depth += u32::from(clause.constructor.binds());
            children.push(deep(|| self.invert(part, Some(sort)))?);
            self.binders.truncate(outer_binders);
            self.depth = outer_depth;
        }
        Some(Expr::new(clause.constructor, fit.label, children))
    }

    fn fit<'a>(
        &self,
        clause: &Clause,
        template: &Template,
        expr: &'a Expr,
        passed: &mut Vec<Origin>,
        fit: &mut Fit<'a>,
    ) -> Option<()> {
        let (tag, parts) = match template {
            Template::Node(constructor, tag, parts) => expr.is(constructor).then_some((*tag, parts))?,
            Template::Hole(position) => {
                fit.holes[usize::from(*position)] = Some((expr, passed.clone()));
                return Some(());
            }
        };
        let namespace: Option<Namespace> = clause.constructor.namespace();
        let mut origin: Origin = None;
        match (tag, expr.label()) {
            (Tag::Own(Label::Var(own)), _) if expr.var() != Some(own) => return None,
            (Tag::Own(_), _) => {}
            (Tag::Inherited, Label::Var(Var::Bound(index))) => {
                let outside: usize = (index as usize).checked_sub(passed.len())?;
                let (kind, level) = (*self.binders.iter().rev().nth(outside)?)?;
                fit.label = Label::Var(Var::Bound(self.depth - 1 - level));
                (Some(kind) == namespace).then_some(())?;
            }
            (Tag::Inherited, label) => (fit.label, origin) = (label, Some((namespace?, self.depth))),
        }
        let outer: usize = passed.len();
        passed.extend(expr.constructor().binds().then_some(origin));
        for (part, child) in parts.iter().zip(expr.children()) {
            self.fit(clause, part, child, passed, fit)?;
        }
        passed.truncate(outer);
        Some(())
    }
}
