//! Whether the translations of two expressions meet a goal.

use normalise::{Engine, Mode};
use rewrite::{Budget, Expr, Goal, RuleSet};

use super::writer::Writer;
use crate::encoding::Memory;
use crate::sweep::effort::Effort;
use crate::{Encoding, Verdict};

pub(super) struct Joiner<'a> {
    encoding: &'a Encoding,
    rules: RuleSet,
    goal: Goal,
    effort: Effort,
    /// Whether a verdict has rested on a file's claim of confluence.
    pub(super) assumes_confluence: bool,
    /// Only for confluent rules, under which different normal forms refute.
    normaliser: Option<Normaliser>,
}

struct Normaliser {
    writer: Writer,
    engines: [Engine; 2],
    mode: Mode,
}

impl<'a> Joiner<'a> {
    pub(super) fn new(encoding: &'a Encoding, rules: RuleSet, goal: Goal, effort: Effort) -> Self {
        let mode: Option<Mode> = encoding.target().compiler.mode(rules).filter(|_| rules.is_confluent());
        let normaliser: Option<Normaliser> = mode.and_then(|mode| {
            Some(Normaliser { writer: Writer::new(encoding)?, engines: Default::default(), mode })
        });
        Self { encoding, rules, goal, effort, assumes_confluence: false, normaliser }
    }

    /// Whether normal forms can show the goal, and not only refute it.
    pub(super) fn proves_by_normal_forms(&self) -> bool {
        self.normaliser.is_some() && self.goal == Goal::CommonReduct
    }

    pub(super) fn is_hurried(&self) -> bool {
        self.effort.is_hurried()
    }

    /// By normal forms if they come cheaply, and otherwise by search. `None` if a translation is too
    /// large, and more effort is due.
    pub(super) fn decide(&mut self, sides: [&Expr; 2], clock: &Budget) -> Option<Verdict> {
        self.by_normal_forms(sides, clock).or_else(|| {
            let Some([left, right]) = self.translations(sides, clock) else {
                return (self.effort != Effort::Full).then_some(Verdict::Unknown);
            };
            let outcome = match (self.effort.is_hurried(), self.goal) {
                (true, Goal::CommonReduct) => {
                    self.rules.tell_apart([&left, &right], &mut clock.renewed(0, 0))
                }
                _ => self.rules.search(self.goal, &left, &right, clock).outcome,
            };
            self.assumes_confluence |= outcome.assumes_confluence(self.rules);
            Some(Verdict::from(&outcome))
        })
    }

    /// Whether the translations differ, so that a reduction from one to the other has a step.
    pub(super) fn tells_apart(&self, sides: [&Expr; 2], clock: &Budget) -> bool {
        self.translations(sides, clock).is_some_and(|[left, right]| left != right)
    }

    pub(super) fn by_normal_forms(&mut self, sides: [&Expr; 2], clock: &Budget) -> Option<Verdict> {
        let room: u64 = match self.effort.is_hurried() {
            false => Normaliser::MAX_NODES,
            true => Normaliser::MAX_NODES.min(2 * clock.max_nodes()),
        };
        let verdict = self.normaliser.as_mut()?.compare(sides, room as u32);
        verdict.filter(|&verdict| verdict == Verdict::Fails || self.goal == Goal::CommonReduct)
    }

    fn translations(&self, [left, right]: [&Expr; 2], clock: &Budget) -> Option<[Expr; 2]> {
        let translation = |side: &Expr| self.encoding.apply(side, &mut Memory::default(), clock).ok();
        Some([translation(left)?, translation(right)?])
    }
}

impl Normaliser {
    const FUEL_PER_NODE: u32 = 16;
    /// Clauses that copy their subterms make translations grow exponentially.
    const MAX_NODES: u64 = 100_000;

    fn compare(&mut self, [left, right]: [&Expr; 2], room: u32) -> Option<Verdict> {
        let Self { writer, engines: [first, second], mode } = self;
        writer.clear(room);
        let (left, right) = (writer.translate(left)?, writer.translate(right)?);
        let fuel: u32 = (2 * room).min(Self::FUEL_PER_NODE * writer.nodes());
        let are_equal: bool = first.normal_form(writer.program(), left, *mode, fuel)?
            == second.normal_form(writer.program(), right, *mode, fuel)?;
        Some(if are_equal { Verdict::Holds } else { Verdict::Fails })
    }
}
