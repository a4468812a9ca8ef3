//! A proof as a λ-term with pairs and sums.

use notation::Style;
use rewrite::{Name, deep};

use super::proof::{ByContradiction, Inference, Line, Proof};
use crate::nth_name;
use crate::proposition::{Id, Part};

#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Level {
    Open,
    Applied,
    Atom,
}

impl Proof {
    /// The proof as a term with `⟨t, s⟩`, `fst`, `snd`, `inl`, `inr`, `case` and `absurd`, unless that has more
    /// than so many nodes. Its variables differ from the formula's atoms.
    pub fn term(&self, style: Style, max_nodes: u64) -> Option<String> {
        let mut writer =
            Writer { proof: self, style, continuation: None, scope: Vec::new(), nodes_left: max_nodes };
        writer.term(self.last, Level::Open)
    }
}

impl ByContradiction {
    /// Like [`Proof::term`], as `𝒞 (λk.…)`.
    pub fn term(&self, style: Style, max_nodes: u64) -> Option<String> {
        let Self(proof @ Proof { goal, last, .. }) = self;
        let Part::Implies(negation, _) = goal.parts[goal.root] else { return None };
        let mut writer =
            Writer { proof, style, continuation: Some(negation), scope: Vec::new(), nodes_left: max_nodes };
        Some(format!("{} {}", style.choose("𝒞", "C", "C"), writer.term(*last, Level::Atom)?))
    }
}

struct Writer<'a> {
    proof: &'a Proof,
    style: Style,
    /// The assumption that is called `k`.
    continuation: Option<Id>,
    /// Each assumption with its variable, and the position among the names from which the next is chosen.
    scope: Vec<(Id, Name, usize)>,
    nodes_left: u64,
}

impl Writer<'_> {
    fn term(&mut self, line: Line, wanted: Level) -> Option<String> {
        self.nodes_left = self.nodes_left.checked_sub(1)?;
        let (level, text) = deep(|| self.form(line))?;
        Some(if level < wanted { format!("({text})") } else { text })
    }

    fn form(&mut self, line: Line) -> Option<(Level, String)> {
        let Proof { goal, lines, .. } = self.proof;
        let (conclusion, inference) = lines[line];
        let [lambda, dot, open, close] = [("λ", "\\"), (".", ". "), ("⟨", "<"), ("⟩", ">")]
            .map(|(unicode, ascii)| self.style.choose(unicode, ascii, ascii));
        let mut prefixed =
            |word: &str, line| Some((Level::Applied, format!("{word} {}", self.term(line, Level::Atom)?)));
        match inference {
            Inference::First(line) => prefixed("fst", line),
            Inference::Second(line) => prefixed("snd", line),
            Inference::Left(line) => prefixed("inl", line),
            Inference::Right(line) => prefixed("inr", line),
            Inference::Absurd(line) => prefixed("absurd", line),
            Inference::Assumed => {
                Some((Level::Atom, self.scope.iter().rfind(|bound| bound.0 == conclusion)?.1.to_string()))
            }
            Inference::Apply(function, argument) => {
                let (function, argument) =
                    (self.term(function, Level::Applied)?, self.term(argument, Level::Atom)?);
                Some((Level::Applied, format!("{function} {argument}")))
            }
            Inference::Pair(left, right) => {
                let (left, right) = (self.term(left, Level::Open)?, self.term(right, Level::Open)?);
                Some((Level::Atom, format!("{open}{left}, {right}{close}")))
            }
            Inference::Lambda(body) => {
                let Part::Implies(premiss, _) = goal.parts[conclusion] else { return None };
                let (variable, body) = self.under(premiss, body, Level::Open)?;
                Some((Level::Open, format!("{lambda}{variable}{dot}{body}")))
            }
            Inference::Case(sum, left, right) => {
                let Part::Or(first, second) = goal.parts[lines[sum].0] else { return None };
                let sum: String = self.term(sum, Level::Applied)?;
                let (x, left) = self.under(first, left, Level::Applied)?;
                let (y, right) = self.under(second, right, Level::Open)?;
                Some((Level::Open, format!("case {sum} of inl {x}. {left} | inr {y}. {right}")))
            }
        }
    }

    fn under(&mut self, assumption: Id, body: Line, wanted: Level) -> Option<(Name, String)> {
        const POSITION_OF_X: usize = 23;
        const POSITION_OF_K: usize = 10;
        let next: usize = self.scope.last().map_or(0, |(.., next)| *next);
        let mut names = (next..).map(|at| match self.continuation == Some(assumption) {
            true => (nth_name(at * 26 + POSITION_OF_K), next),
            false => (nth_name(at / 3 * 26 + POSITION_OF_X + at % 3), at + 1),
        });
        let (name, position) = names.find(|(name, _)| !self.proof.goal.parts.contains(&Part::Atom(*name)))?;
        self.scope.push((assumption, name, position));
        let body: Option<String> = self.term(body, wanted);
        self.scope.pop();
        Some((name, body?))
    }
}
