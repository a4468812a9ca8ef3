//! Types in any calculus, and what a translation should make of them.

use logic::{Declaration, Demands, Derivation, Formula, Judgement, Sequent, Shape, TypeError, nth_name};
use rewrite::{Budget, Expr, Limit, Limits, Name, Namespace};
use rustc_hash::{FxHashMap, FxHashSet};
use stack_core::syntax::STACK_VARIABLES;

use crate::translation::Translator;
use crate::{BuiltIn, Calculus, Renaming, TranslateError, Translation};

/// The default limit on the nodes of types, and on those of a derivation that is written out.
const MAX_NODES: u64 = 1_000_000;

/// A budget in which only a type that is out of all proportion to `expr` has no room.
pub(crate) fn room_for(expr: &Expr, clock: &Budget) -> Budget {
    clock.renewed(0, MAX_NODES + 4 * expr.size().min(100 * MAX_NODES))
}

impl Calculus {
    /// The principal typing of an expression.
    pub fn infer(&self, expr: &Expr, limits: &Limits) -> Result<Judgement, TypeError> {
        self.typing.infer(expr, &Demands::default(), &room_for(expr, &limits.start(0, 0)))
    }

    /// The derivation of the most general typing that meets the demands.
    pub fn derive(&self, expr: &Expr, demands: &Demands, limits: &Limits) -> Result<Derivation, TypeError> {
        self.typing.derive(expr, demands, &room_for(expr, &limits.start(0, 0)))
    }

    /// A derivation written out, parents first.
    pub fn sequents(&self, derivation: &Derivation, limits: &Limits) -> Result<Vec<Sequent>, Limit> {
        self.typing.sequents(derivation, self.notation, &limits.start(0, MAX_NODES))
    }
}

impl Translation {
    /// Whether it has the clauses of the by-value encoding, which passes continuations and so changes types.
    pub fn changes_types(&self) -> bool {
        let mut changing =
            BuiltIn::named("by-value").into_iter().filter(|known| known.source == self.source());
        changing.any(|known| {
            self.stages().iter().filter_map(Self::encoding).any(|own| own.is_same_as(known.encoding()))
        })
    }

    /// The translation of a judgement's expression, with the type and the context that it should have.
    pub fn apply_typed(
        &self,
        judgement: &Judgement,
        limits: &Limits,
    ) -> Result<(Expr, Demands), TranslateError> {
        self.carry(judgement, &limits.start(0, 0))
    }

    pub(crate) fn carry(
        &self,
        source: &Judgement,
        clock: &Budget,
    ) -> Result<(Expr, Demands), TranslateError> {
        let mut judgement: Judgement = source.clone();
        // Only the whole route knows which part of the source is at fault.
        let blame = |error| Translator::new(self, &source.expr, clock).err().unwrap_or(error);
        for stage in self.stages() {
            let translator = Translator::new(&stage, &judgement.expr, clock).map_err(blame)?;
            judgement.context = context_of(translator.translation(), &translator.renamings, &judgement);
            judgement.expr = translator.translation().clone();
        }
        Ok((judgement.expr.clone(), Demands::like(&judgement)))
    }

    /// One translation for each leg.
    fn stages(&self) -> Vec<Self> {
        if self.encoding().is_some() {
            return vec![self.clone()];
        }
        self.route().windows(2).filter_map(|ends| Self::between(ends[0], ends[1]).ok()).collect()
    }
}

/// The source's context, for the free variables that its translation has.
fn context_of(translation: &Expr, renamings: &[Renaming], source: &Judgement) -> Vec<Declaration> {
    if source.context.is_empty() {
        return Vec::new();
    }
    let spellings: FxHashMap<(Namespace, Name), Name> =
        renamings.iter().map(|renaming| ((renaming.namespace, renaming.from), renaming.to)).collect();
    let mut namespaces: FxHashMap<Name, Vec<Namespace>> = FxHashMap::default();
    for (namespace, name) in translation.free_variables() {
        namespaces.entry(name).or_default().push(namespace);
    }
    let atoms: FxHashSet<Name> = source.claim().atoms().into_iter().collect();
    let mut fresh = (0..).map(nth_name).filter(|atom| !atoms.contains(atom)).map(Formula::atom);
    let image = |old: &Declaration| {
        let name: Name = spellings.get(&(old.namespace, old.name)).copied().unwrap_or(old.name);
        let namespace: Namespace = *namespaces.get(&name)?.iter().max_by_key(|&&new| new == old.namespace)?;
        let mut new = Declaration::new(namespace, name, old.formula.clone());
        new.formula = match (old.is_assumption(), new.is_assumption(), old.formula.shape()) {
            // A λ-variable becomes the head of a stack, whose tail may have any type.
            (true, false, _) => old.formula.implies(&fresh.next()?),
            // The way back undoes that.
            (false, true, Shape::Implies(head, _)) if old.namespace == STACK_VARIABLES => head.clone(),
            // A name becomes a function that does not return.
            (false, true, _) => old.formula.negated(),
            _ => new.formula,
        };
        Some(new)
    };
    source.context.iter().filter_map(image).collect()
}
