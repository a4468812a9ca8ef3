//! Typing judgements and derivations.

use logic::{Declaration, Judgement, Sequent};
use serde_json::{Map, Value, json};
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

    /// The type of each free variable. A name that is spelled like a λ-variable has the key `[a]`.
    pub fn context(&self, judgement: &Judgement) -> Value {
        let (gamma, delta): (Vec<&Declaration>, _) =
            judgement.context.iter().partition(|declared| declared.is_assumption());
        let mut types: Map<String, Value> = Map::new();
        for Declaration { name, formula, .. } in gamma.into_iter().chain(delta) {
            let key: String =
                if types.contains_key(name.as_str()) { format!("[{name}]") } else { name.to_string() };
            types.insert(key, formula.print(self.output.style()).into());
        }
        types.into()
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

    /// The derivation as nested objects.
    pub fn json(&self, sequents: &[Sequent]) -> Value {
        let style = self.output.style();
        let mut finished: Vec<Value> = Vec::new();
        for sequent @ Sequent { judgement, .. } in sequents.iter().rev() {
            let mut node: Value = json!({
                "rule": sequent.rule_name(style),
                "discharges": sequent.discharged.map(|name| name.as_str()),
                "judgement": self.judgement(judgement),
                "expression": self.calculus.print(&judgement.expr, style),
                "type": judgement.formula.print(style),
                "context": self.context(judgement),
            });
            node["premisses"] = judgement.expr.children().iter().filter_map(|_| finished.pop()).collect();
            finished.push(node);
        }
        finished.pop().unwrap_or_default()
    }
}
