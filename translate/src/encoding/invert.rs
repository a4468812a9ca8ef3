//! Reading clauses from right to left.

use rewrite::pattern::VariableId;
use rewrite::{Constructor, Expr, Label, Name, Namespace, Sort, Var, deep};
use rustc_hash::FxHashSet;

use super::{Encoding, Template};

impl Encoding {
    /// The expression whose translation is exactly `expr`, for a compositional encoding between calculi
    /// whose productions have one variable and two children at most. The first clause whose shape fits is
    /// taken, so this finds every translation only where an earlier clause's shape rules out the later ones.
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
    constructor: &'static Constructor,
    label: Label,
    /// Each subterm's translation, with the template's binders around it.
    holes: [Option<(&'a Expr, Vec<VariableId>)>; 2],
}

impl Fit<'_> {
    /// The kind of a template's variable, if it is the source's own.
    fn inherited(&self, variable: VariableId) -> Option<Namespace> {
        self.constructor.namespace().filter(|_| variable == 0)
    }
}

impl Inverter<'_> {
    fn invert(&mut self, expr: &Expr, sort: Option<Sort>) -> Option<Expr> {
        let mut constructors = self.encoding.source.system.constructors.iter();
        let fit = constructors.find_map(|&constructor| {
            let mut fit = Fit { constructor, label: Label::None, holes: [None, None] };
            sort.is_none_or(|sort| sort == constructor.sort).then_some(())?;
            self.fit(&self.encoding.clause(constructor)?.right, expr, &mut Vec::new(), &mut fit)?;
            Some(fit)
        })?;
        let (outer_binders, outer_depth) = (self.binders.len(), self.depth);
        let mut children: Vec<Expr> = Vec::new();
        for (hole, &sort) in fit.holes.iter().zip(fit.constructor.children) {
            let (part, passed) = hole.as_ref()?;
            self.binders.extend(passed.iter().map(|&binder| Some((fit.inherited(binder)?, outer_depth))));
            self.depth += u32::from(fit.constructor.binds());
            children.push(deep(|| self.invert(part, Some(sort)))?);
            self.binders.truncate(outer_binders);
            self.depth = outer_depth;
        }
        Some(Expr::new(fit.constructor, fit.label, children))
    }

    fn fit<'a>(
        &self,
        template: &Template,
        expr: &'a Expr,
        passed: &mut Vec<VariableId>,
        fit: &mut Fit<'a>,
    ) -> Option<()> {
        let (variable, parts) = match template {
            Template::Node(constructor, variables, parts) if expr.is(constructor) => {
                (variables.first(), parts)
            }
            Template::Hole(position) => {
                *fit.holes.get_mut(*position)? = Some((expr, passed.clone()));
                return Some(());
            }
            _ => return None,
        };
        let outer: usize = passed.len();
        if let Some(&variable) = variable {
            let own: Option<usize> = passed.iter().rev().position(|&binder| binder == variable);
            match (expr.label(), own) {
                (Label::Var(var), Some(index)) => (var == Var::Bound(index as u32)).then_some(())?,
                (Label::Var(Var::Bound(index)), None) => {
                    let outside: usize = (index as usize).checked_sub(passed.len())?;
                    let (kind, level) = (*self.binders.iter().rev().nth(outside)?)?;
                    fit.label = Label::Var(Var::Bound(self.depth - 1 - level));
                    (Some(kind) == fit.inherited(variable)).then_some(())?;
                }
                (label, _) if fit.inherited(variable).is_some() => fit.label = label,
                _ => {}
            }
            passed.extend(expr.constructor().binds().then_some(variable));
        }
        for (part, child) in parts.iter().zip(expr.children()) {
            self.fit(part, child, passed, fit)?;
        }
        passed.truncate(outer);
        Some(())
    }
}
