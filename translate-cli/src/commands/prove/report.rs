//! What became of one formula, as text and as JSON.

use logic::intuitionistic::{Decision, World};
use notation::Style;
use rewrite::Limit;
use translate::proof::{Answer, Constructive, apart_from_atoms};
use translate::record::ProofRecord;
use translate::{Calculus, Verdict};

use crate::console::{Console, say};
use crate::text::{counted, paint_verdict, table};

pub struct Attempt {
    /// The user's text, on one line.
    pub text: String,
    /// The formula in → and ⊥, unless that is too large to print.
    pub expansion: Option<String>,
    pub is_abbreviated: bool,
    pub to: &'static Calculus,
    pub answer: Result<Answer, Limit>,
    /// For a tautology, whether it needs control.
    pub constructive: Option<Constructive>,
}

impl Attempt {
    pub fn verdict(&self) -> Verdict {
        match self.answer {
            Ok(Answer::Proof(_)) => Verdict::Holds,
            Ok(Answer::Countermodel(_)) => Verdict::Fails,
            Err(_) => Verdict::Unknown,
        }
    }

    pub fn show(&self, console: &mut Console, style: Style) {
        let lines =
            self.constructive.iter().flat_map(|constructive| self.without_control(constructive, style));
        let labels = std::iter::once("without control").chain(std::iter::repeat(""));
        let mut rows: Vec<[String; 2]> =
            labels.zip(lines).map(|(label, line)| [label.into(), line]).collect();
        let with_control = self.constructive.iter().filter(|_| self.is_abbreviated);
        let with_control = with_control.filter_map(|constructive| constructive.term_with_control(style));
        rows.extend(
            with_control.map(|term| ["with control".into(), format!("provable as written, by {term}")]),
        );
        let needs_control: bool =
            matches!(self.constructive.as_ref().map(Constructive::decision), Some(Ok(Decision::Refuted(_))));
        let heading: &str = match &self.expansion {
            Some(expansion) if !self.is_abbreviated => expansion,
            expansion => {
                let caveat: &str = if needs_control { ", which means the same only classically" } else { "" };
                rows.extend(
                    expansion.iter().map(|expansion| ["expansion".into(), format!("{expansion}{caveat}")]),
                );
                &self.text
            }
        };
        match &self.answer {
            Ok(Answer::Proof(proof)) => {
                let context =
                    proof.context.iter().map(|free| format!("{} : {}", free.name, free.formula.print(style)));
                rows.extend(context.map(|declaration| ["given".into(), declaration]));
                let label: &str = if self.is_abbreviated { "its proof" } else { "proof" };
                rows.push([label.into(), self.to.print(&apart_from_atoms(proof), style)]);
            }
            Ok(Answer::Countermodel(valuation)) => rows.push(["false for".into(), valuation.to_string()]),
            Err(limit) => rows.push(["stopped at".into(), limit.to_string()]),
        }
        let (verdict, word) = (self.verdict(), ProofRecord::verdict(&self.answer));
        say!(console, "{}: {heading}", paint_verdict(console, verdict, word));
        for line in table("  ", rows.into_iter().map(Vec::from).collect(), 0..0) {
            say!(console, "{line}");
        }
    }

    fn without_control(&self, constructive: &Constructive, style: Style) -> Vec<String> {
        const MAX_WORLDS: usize = 24;
        let as_written: &str = if self.is_abbreviated { " as written" } else { "" };
        let worlds: &[World] = match constructive.decision() {
            Err(limit) => return vec![format!("unknown: the search stopped at {limit}")],
            Ok(Decision::Proved(_)) => {
                let term = constructive.term(style).map(|term| format!("by {term}"));
                return vec![format!(
                    "provable{as_written}, {}",
                    term.as_deref().unwrap_or("by a long proof")
                )];
            }
            Ok(Decision::Refuted(model)) => model.worlds(),
        };
        let mut lines: Vec<String> =
            vec![format!("not provable{as_written}: it fails at w0 of this Kripke model")];
        let row = |(number, World { atoms, above, .. }): (usize, &World)| {
            let atoms: Vec<&str> = atoms.iter().map(|atom| atom.as_str()).collect();
            let above: Vec<String> = above.iter().map(|later| format!("w{later}")).collect();
            vec![
                format!("w{number}"),
                format!("forces {}", if atoms.is_empty() { "no atom".into() } else { atoms.join(", ") }),
                if above.is_empty() { String::new() } else { format!("and lies below {}", above.join(", ")) },
            ]
        };
        lines.extend(table("  ", worlds.iter().enumerate().take(MAX_WORLDS).map(row).collect(), 0..0));
        if let more @ 1.. = worlds.len().saturating_sub(MAX_WORLDS) {
            lines.push(format!("  and {}, which --json lists", counted(more as u64, "more world")));
        }
        lines
    }

    pub fn record(&self, style: Style) -> ProofRecord {
        let formula: &str = self.expansion.as_ref().unwrap_or(&self.text);
        ProofRecord::new(&self.text, formula, self.to, &self.answer, self.constructive.as_ref(), style)
    }
}
