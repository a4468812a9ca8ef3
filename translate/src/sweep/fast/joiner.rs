//! Whether the translations of two expressions have a common reduct.

use normalise::{Engine, Mode};
use rewrite::{Budget, Expr, RuleSet};

use super::writer::Writer;
use crate::encoding::Memory;
use crate::sweep::effort::Effort;
use crate::{Encoding, Verdict};

pub(super) struct Joiner<'a> {
    encoding: &'a Encoding,
    rules: RuleSet,
    effort: Effort,
    /// Only for confluent rules, under which different normal forms refute.
    normaliser: Option<Normaliser>,
}

struct Normaliser {
    writer: Writer,
    engines: [Engine; 2],
    mode: Mode,
}

impl<'a> Joiner<'a> {
    pub(super) fn new(encoding: &'a Encoding, rules: RuleSet, effort: Effort) -> Self {
        let mode: Option<Mode> = encoding.target().compiler.mode(rules).filter(|_| rules.is_confluent());
        let normaliser: Option<Normaliser> = mode.and_then(|mode| {
            Some(Normaliser { writer: Writer::new(encoding)?, engines: Default::default(), mode })
        });
        Self { encoding, rules, effort, normaliser }
    }

    /// Whether they are shown to have one.
    pub(super) fn proves(&mut self, sides: [&Expr; 2], clock: &Budget) -> bool {
        let verdict: Option<Verdict> = self.by_normal_forms(sides, clock).or_else(|| {
            let [left, right] = self.translations(sides, clock)?;
            Some(Verdict::from(&self.rules.join(&left, &right, clock).outcome))
        });
        verdict == Some(Verdict::Holds)
    }

    /// By normal forms if they come cheaply, and otherwise by search. `None` if a translation is too
    /// large, and more effort is due.
    pub(super) fn decide(&mut self, sides: [&Expr; 2], clock: &Budget) -> Option<Verdict> {
        self.by_normal_forms(sides, clock).or_else(|| {
            let Some([left, right]) = self.translations(sides, clock) else {
                return self.effort.is_hurried().then_some(Verdict::Unknown);
            };
            Some(Verdict::from(&match self.effort.is_hurried() {
                true => self.rules.tell_apart([&left, &right], &mut clock.renewed(0, 0)),
                false => self.rules.join(&left, &right, clock).outcome,
            }))
        })
    }

    fn by_normal_forms(&mut self, sides: [&Expr; 2], clock: &Budget) -> Option<Verdict> {
        let room: u64 = match self.effort.is_hurried() {
            false => Normaliser::MAX_NODES,
            true => Normaliser::MAX_NODES.min(2 * clock.max_nodes()),
        };
        self.normaliser.as_mut()?.compare(sides, room as u32)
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
