//! What became of one formula, as text and as JSON.

use logic::intuitionistic::{Decision, World};
use notation::Style;
use rewrite::Limit;
use serde_json::{Map, Value, json};
use translate::proof::{Answer, Constructive, apart_from_atoms};
use translate::{Calculus, Verdict};

use crate::console::{Console, say};
use crate::options::OutputArgs;
use crate::text::{JudgementPrinter, counted, paint_verdict, table};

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
    pub fn verdict(&self) -> (Verdict, &'static str) {
        match self.answer {
            Ok(Answer::Proof(_)) => (Verdict::Holds, "proved"),
            Ok(Answer::Countermodel(_)) => (Verdict::Fails, "refuted"),
            Err(_) => (Verdict::Unknown, "unknown"),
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
        let (verdict, word) = self.verdict();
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

    pub fn json(&self, output: &OutputArgs) -> Value {
        let mut object: Value = json!({
            "input": self.text,
            "formula": self.expansion.as_ref().unwrap_or(&self.text),
            "verdict": self.verdict().1,
        });
        match &self.answer {
            Ok(Answer::Proof(proof)) => {
                object["to"] = self.to.name.into();
                object["term"] = self.to.print(&proof.expr, output.style()).into();
                object["context"] = JudgementPrinter::new(self.to, output).context(proof);
            }
            Ok(Answer::Countermodel(valuation)) => {
                let values = valuation.iter().map(|(atom, value)| (atom.to_string(), value.into()));
                object["countermodel"] = values.collect::<Map<String, Value>>().into();
            }
            Err(limit) => object["limit"] = limit.name().into(),
        }
        if let Some(constructive) = &self.constructive {
            object["intuitionistic"] = constructive.json(output.style());
        }
        object
    }
}
