//! Typing judgements and derivations.

use logic::{Judgement, Sequent};
use translate::Calculus;

use super::table;
use crate::options::OutputArgs;

/// Prints judgements of one calculus, as the flags ask.
pub struct JudgementPrinter<'a> {
    calculus: &'static Calculus,
    output: &'a OutputArgs,
    is_negative: bool,
}

impl<'a> JudgementPrinter<'a> {
    pub fn new(calculus: &'static Calculus, output: &'a OutputArgs) -> Self {
        Self { calculus, output, is_negative: false }
    }

    /// Whether to read judgements in ∧, ¬ and ⊥.
    pub fn negative(self, is_negative: bool) -> Self {
        Self { is_negative, ..self }
    }

    pub fn judgement(&self, judgement: &Judgement) -> String {
        let print = if self.is_negative { Judgement::print_negative } else { Judgement::print };
        print(judgement, self.calculus.notation, self.output.style())
    }

    /// The conclusion first, and each premiss below its conclusion, with the rules in the margin.
    pub fn tree(&self, sequents: &[Sequent]) -> String {
        let [fork, corner, stem] = [["├─ ", "+- "], ["└─ ", "`- "], ["│  ", "|  "]]
            .map(|[unicode, ascii]| self.output.sign(unicode, ascii));
        // For each node above the current one, how many of its premisses are still to come.
        let mut waiting: Vec<usize> = Vec::new();
        let row = |sequent: &Sequent| {
            waiting.truncate(sequent.depth);
            let mut line = String::new();
            if let Some((siblings, above)) = waiting.split_last_mut() {
                *siblings -= 1;
                line.extend(above.iter().map(|&more| if more > 0 { stem } else { "   " }));
                line += if *siblings > 0 { fork } else { corner };
            }
            waiting.push(sequent.judgement.expr.children().len());
            vec![sequent.label(self.output.style()), line + &self.judgement(&sequent.judgement)]
        };
        table("", sequents.iter().map(row).collect(), 0..0).join("\n")
    }
}
