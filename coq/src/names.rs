//! Identifiers: the user's own names, changed only as far as Coq needs.

use std::collections::BTreeSet;

use rewrite::Constructor;
use rewrite::pattern::read;

/// Coq's keywords, and what the statement itself uses or defines.
const RESERVED: &str = "_ Axiom CoFixpoint Definition Fixpoint Hypothesis Parameter Prop SProp Set Theorem \
    Type Variable as at by cofix else end exists exists2 fix for forall fun if in let match mod of return \
    struct then using where with IF Eval Inline nat list kind depth count push substitution Substitution \
    shift at_depth here environment bind image free claim main S O I";

/// What the symbols of a production are called, the longest first.
const SYMBOLS: [(&str, &str); 31] = [
    ("::", "Cons"),
    ("\\", "Lam"),
    ("λ", "Lam"),
    ("μ", "Mu"),
    ("[", "Bracket"),
    ("<", "Angle"),
    ("*", "Star"),
    ("~", "Tilde"),
    ("|", "Bar"),
    ("+", "Plus"),
    ("-", "Minus"),
    ("!", "Bang"),
    ("?", "Query"),
    ("#", "Hash"),
    ("$", "Dollar"),
    ("%", "Percent"),
    ("&", "And"),
    ("^", "Hat"),
    ("/", "Slash"),
    (":", "Colon"),
    ("⋆", "Star"),
    ("·", "Cons"),
    ("⟨", "Angle"),
    ("@", "At"),
    ("⟦", "Bracket"),
    ("⊗", "Tensor"),
    ("⊕", "Sum"),
    ("×", "Times"),
    ("∀", "Forall"),
    ("∃", "Exists"),
    ("¬", "Not"),
];

/// The identifiers that are in use at some place.
#[derive(Clone, Default)]
pub struct Names(BTreeSet<String>);

impl Names {
    /// A new name for a definition.
    pub fn global(&mut self, wanted: &str) -> String {
        let mut name = identifier(wanted);
        while RESERVED.split(' ').any(|reserved| reserved == name) || self.0.contains(&name) {
            name.push('\'');
        }
        self.0.insert(name.clone());
        name
    }

    /// A new name for a parameter. In a pattern, a word could be one of Coq's own constructors.
    pub fn local(&mut self, wanted: &str) -> String {
        let name = identifier(wanted);
        match name.trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'').chars().count() {
            1 => self.global(&name),
            _ => self.global(&format!("{name}_")),
        }
    }
}

/// The letters that Coq is known to take: Latin, Greek, Cyrillic, kana, and the common Chinese ones.
fn is_letter(character: char) -> bool {
    matches!(character,
        'a'..='z' | 'A'..='Z' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ž' | 'Α'..='Ρ' | 'Σ'..='Ω' | 'ά'..='ώ'
        | 'Ѐ'..='џ' | 'ぁ'..='ん' | 'ァ'..='ン' | '一'..='龥')
}

fn identifier(wanted: &str) -> String {
    let spelling = |character: char| match character {
        '0'..='9' | '₀'..='₉' | '_' | '\'' => character.to_string(),
        _ if is_letter(character) => character.to_string(),
        '-' | ' ' => "_".into(),
        _ => format!("u{:X}", u32::from(character)),
    };
    let name: String = wanted.chars().map(spelling).collect();
    if name.starts_with(is_letter) { name } else { format!("x{name}") }
}

/// A production has no name in its file, so it is called after its own words and symbols.
pub fn of_production<'a>(production: &Constructor, symbols: impl Iterator<Item = &'a str>) -> String {
    let starts_with =
        |symbol: &str, known: &str| symbol == known || !read::is_word(symbol) && symbol.starts_with(known);
    let word = |symbol: &str| match SYMBOLS.iter().find(|(known, _)| starts_with(symbol, known)) {
        Some((_, name)) => (*name).to_owned(),
        None if !read::is_word(symbol) => String::new(),
        None => symbol.chars().take(1).flat_map(char::to_uppercase).chain(symbol.chars().skip(1)).collect(),
    };
    match symbols.map(word).collect::<String>() {
        name if !name.is_empty() => name,
        _ if production.is_variable() => "Var".into(),
        _ if production.variables().is_empty() && production.form.split(' ').count() == 2 => "App".into(),
        _ => "Node".into(),
    }
}
