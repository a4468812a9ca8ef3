//! Whether the translations of two expressions have a common reduct.

use normalise::{Engine, Mode};
use rewrite::{Budget, Expr, RuleSet};

use super::writer::Writer;
use crate::encoding::Memory;
use crate::{Encoding, Verdict};

pub(super) struct Joiner<'a> {
    encoding: &'a Encoding,
    rules: RuleSet,
    /// Only for confluent rules, under which different normal forms refute.
    normaliser: Option<Normaliser>,
}

struct Normaliser {
    writer: Writer,
    engines: [Engine; 2],
    mode: Mode,
}

impl<'a> Joiner<'a> {
    pub(super) fn new(encoding: &'a Encoding, rules: RuleSet) -> Self {
        let mode: Option<Mode> = encoding.target().compiler.mode(rules).filter(|_| rules.is_confluent());
        let normaliser: Option<Normaliser> = mode.and_then(|mode| {
            Some(Normaliser { writer: Writer::new(encoding)?, engines: Default::default(), mode })
        });
        Self { encoding, rules, normaliser }
    }

    pub(super) fn has_normal_forms(&self) -> bool {
        self.normaliser.is_some()
    }

    /// By normal forms if they come cheaply, and otherwise by search. `None` if a translation is too large.
    pub(super) fn join(&mut self, sides: [&Expr; 2], clock: &Budget) -> Option<Verdict> {
        self.normaliser.as_mut().and_then(|normaliser| normaliser.compare(sides)).or_else(|| {
            let [left, right] =
                sides.map(|side| self.encoding.apply(side, &mut Memory::default(), clock).ok());
            Some(Verdict::from(&self.rules.join(&left?, &right?, clock).outcome))
        })
    }
}

impl Normaliser {
    const FUEL_PER_NODE: u32 = 16;
    const MAX_FUEL: u32 = 200_000;

    fn compare(&mut self, [left, right]: [&Expr; 2]) -> Option<Verdict> {
        let Self { writer, engines: [first, second], mode } = self;
        writer.clear();
        let (left, right) = (writer.translate(left)?, writer.translate(right)?);
        let fuel: u32 = Self::MAX_FUEL.min(Self::FUEL_PER_NODE * writer.nodes());
        let are_equal: bool = first.normal_form(writer.program(), left, *mode, fuel)?
            == second.normal_form(writer.program(), right, *mode, fuel)?;
        Some(if are_equal { Verdict::Holds } else { Verdict::Fails })
    }
}
