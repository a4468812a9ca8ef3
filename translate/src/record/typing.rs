//! What `type` finds.

use logic::{Clash, Declaration, Judgement, Sequent, Stance};
use notation::{Diagnostic, Style};
use rewrite::{Expr, Limit};
use serde::Serialize;
use serde_json::{Map, Value, json};

use crate::Calculus;

/// An expression with its typing, or with the reason why it has none.
#[derive(Clone, Debug, Serialize)]
#[serde(transparent)]
pub struct TypingRecord {
    object: Value,
    #[serde(skip)]
    style: Style,
}

impl TypingRecord {
    /// An expression of which nothing is known yet.
    pub fn new(calculus: &Calculus, input: &Expr, style: Style) -> Self {
        let input: String = calculus.print(input, style);
        Self {
            object: json!({ "input": input, "from": calculus.name, "type": null, "context": null }),
            style,
        }
    }

    /// Adds its typing.
    pub fn typed(self, calculus: &Calculus, judgement: &Judgement) -> Self {
        let style: Style = self.style;
        let is_process: bool = judgement.stance == Stance::Contradicts;
        self.with("type", if is_process { "bot".into() } else { judgement.formula.print(style) })
            .with("context", context(judgement, style))
            .with("judgement", judgement.print(calculus.notation, style))
    }

    /// Adds the typing of its stack translation, read in ∧, ¬ and ⊥.
    pub fn negative(self, judgement: &Judgement) -> Self {
        let text: String = judgement.print_negative(Calculus::STACK.notation, self.style);
        self.with("negative", text)
    }

    /// Adds a derivation, as nested objects.
    pub fn derived(self, calculus: &Calculus, sequents: &[Sequent], is_negative: bool) -> Self {
        let print = if is_negative { Judgement::print_negative } else { Judgement::print };
        let style: Style = self.style;
        let mut finished: Vec<Value> = Vec::new();
        for sequent @ Sequent { judgement, .. } in sequents.iter().rev() {
            let mut node: Value = json!({
                "rule": sequent.rule_name(style),
                "discharges": sequent.discharged.map(|name| name.as_str()),
                "judgement": print(judgement, calculus.notation, style),
                "expression": calculus.print(&judgement.expr, style),
                "type": judgement.formula.print(style),
                "context": context(judgement, style),
            });
            node["premisses"] = judgement.expr.children().iter().filter_map(|_| finished.pop()).collect();
            finished.push(node);
        }
        self.with("derivation", finished.pop())
    }

    /// Adds the place where two types differ.
    pub fn clashing(self, Clash { path, found, expected, .. }: &Clash) -> Self {
        let [found, expected] = [found, expected].map(|formula| formula.print(self.style));
        self.with("clash", json!({ "path": path, "found": found, "expected": expected }))
    }

    /// Adds why the judgement that was written is none of its typings.
    pub fn objected(self, objection: &Diagnostic) -> Self {
        self.with("objection", objection.to_string())
    }

    /// Adds the limit that kept it from being typed.
    pub fn stopped(self, limit: Limit) -> Self {
        self.with("limit", limit.name())
    }

    fn with(mut self, field: &str, value: impl Into<Value>) -> Self {
        self.object[field] = value.into();
        self
    }
}

/// The type of each free variable. A name that is spelled like a λ-variable has the key `[a]`.
pub(super) fn context(judgement: &Judgement, style: Style) -> Value {
    let (gamma, delta): (Vec<&Declaration>, _) =
        judgement.context.iter().partition(|declared| declared.is_assumption());
    let mut types: Map<String, Value> = Map::new();
    for Declaration { name, formula, .. } in gamma.into_iter().chain(delta) {
        let key: String =
            if types.contains_key(name.as_str()) { format!("[{name}]") } else { name.to_string() };
        types.insert(key, formula.print(style).into());
    }
    types.into()
}
