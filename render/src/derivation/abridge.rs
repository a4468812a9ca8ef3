//! Names for contexts, and for the parts of long terms and formulas, so that each judgement fits a line.

use std::collections::{HashMap, HashSet};

use logic::{Formula, Judgement, Reading, Sequent, Shape};
use notation::{Notation, latex_name};
use rewrite::{Name, Path, deep};

use super::tree::premisses;
use crate::latex::width;

/// In points. With two named contexts, the signs and a label, they add up to a line.
const TERM_ROOM: u32 = 122;
const FORMULA_ROOM: u32 = 98;

pub(super) struct Abridged {
    pub judgements: Vec<String>,
    pub legend: Vec<(String, String)>,
}

impl Abridged {
    pub fn of(sequents: &[Sequent], notation: &Notation, reading: Reading) -> Self {
        let mut terms = Terms::of(sequents, notation, reading);
        let mut formulas = Formulas::new(sequents, reading);
        let mut contexts = [r"\Gamma", r"\Delta"].map(|letter| Contexts { letter, ..Contexts::default() });
        let judgement = |(node, Sequent { judgement, .. }): (usize, &Sequent)| {
            let mut short: Judgement = judgement.clone();
            short.formula = formulas.short(&judgement.formula);
            short
                .context
                .iter_mut()
                .for_each(|declared| declared.formula = formulas.short(&declared.formula));
            let [gamma, delta] = reading.contexts(&short);
            reading.around(&short, &terms.text(node), [&contexts[0].name(gamma), &contexts[1].name(delta)])
        };
        let judgements: Vec<String> = sequents.iter().enumerate().map(judgement).collect();
        let [gamma, delta] = contexts.map(|contexts| contexts.legend);
        Self { judgements, legend: [gamma, delta, formulas.legend, terms.legend()].concat() }
    }
}

#[derive(Default)]
struct Contexts {
    letter: &'static str,
    names: HashMap<Vec<String>, String>,
    legend: Vec<(String, String)>,
}

impl Contexts {
    /// A context is the one of the conclusion below it, or has one more declaration.
    fn name(&mut self, declarations: Vec<String>) -> String {
        let Some((last, earlier)) = declarations.split_last() else { return String::new() };
        if let Some(name) = self.names.get(&declarations) {
            return name.clone();
        }
        let meaning: String = self
            .names
            .get(earlier)
            .map_or_else(|| declarations.join(", "), |earlier| format!("{earlier}, {last}"));
        let name: String = format!("{}_{{{}}}", self.letter, self.legend.len() + 1);
        self.legend.push((name.clone(), meaning));
        self.names.insert(declarations, name.clone());
        name
    }
}

struct Formulas {
    reading: Reading,
    /// No atom starts with it.
    stem: String,
    shortened: HashMap<Formula, Formula>,
    names: HashMap<Formula, Formula>,
    legend: Vec<(String, String)>,
}

impl Formulas {
    fn new(sequents: &[Sequent], reading: Reading) -> Self {
        let atoms: HashSet<Name> =
            sequents.iter().flat_map(|sequent| sequent.judgement.claim().atoms()).collect();
        let mut stem = String::from("T");
        while atoms.iter().any(|atom| atom.as_str().starts_with(&stem)) {
            stem.push('T');
        }
        Self { reading, stem, shortened: HashMap::new(), names: HashMap::new(), legend: Vec::new() }
    }

    fn short(&mut self, formula: &Formula) -> Formula {
        if let Some(short) = self.shortened.get(formula) {
            return short.clone();
        }
        let mut short: Formula = formula.clone();
        if let Shape::Implies(premiss, consequent) = formula.shape() {
            let mut parts: [Formula; 2] = [premiss, consequent].map(|part| deep(|| self.short(part)));
            let wider = usize::from(self.width(&parts[1]) > self.width(&parts[0]));
            for side in [wider, 1 - wider] {
                if self.width(&parts[0].implies(&parts[1])) > FORMULA_ROOM && parts[side].size() > 1 {
                    parts[side] = self.name(&parts[side]);
                }
            }
            short = parts[0].implies(&parts[1]);
        }
        if self.width(&short) > FORMULA_ROOM {
            short = self.name(&short);
        }
        self.shortened.insert(formula.clone(), short.clone());
        short
    }

    fn width(&self, formula: &Formula) -> u32 {
        width(&self.reading.proved(formula))
    }

    fn name(&mut self, formula: &Formula) -> Formula {
        let named = self.names.entry(formula.clone()).or_insert_with(|| {
            let name: String = format!("{}{}", self.stem, self.legend.len() + 1);
            self.legend.push((latex_name(&name), self.reading.declared(formula)));
            Formula::atom(name.as_str())
        });
        named.clone()
    }
}

struct Terms<'a> {
    sequents: &'a [Sequent],
    notation: &'a Notation,
    reading: Reading,
    premisses: Vec<Vec<usize>>,
    is_named: Vec<bool>,
    /// The named nodes, in the order in which they are first mentioned, and the way back.
    mentioned: Vec<usize>,
    numbers: HashMap<usize, usize>,
    /// The nodes that are too wide even with names for all their parts.
    is_wide: Vec<bool>,
}

impl<'a> Terms<'a> {
    fn of(sequents: &'a [Sequent], notation: &'a Notation, reading: Reading) -> Self {
        let (premisses, unset) = (premisses(sequents), vec![false; sequents.len()]);
        let (mentioned, numbers) = (Vec::new(), HashMap::new());
        let mut terms = Self {
            sequents,
            notation,
            reading,
            premisses,
            is_named: unset.clone(),
            mentioned,
            numbers,
            is_wide: unset,
        };
        for node in (0..sequents.len()).rev() {
            while !terms.is_wide[node] && width(&terms.spelled(node, |_| 100)) > TERM_ROOM {
                let unnamed = terms.parts(node).into_iter().filter(|&part| !terms.is_named[part]);
                match unnamed.max_by_key(|&part| width(&terms.spelled(part, |_| 100))) {
                    Some(widest) => terms.is_named[widest] = true,
                    None => (terms.is_wide[node], terms.is_named[node]) = (true, true),
                }
            }
        }
        terms
    }

    /// The premisses, or for one that an abbreviation hides, its own parts.
    fn parts(&self, node: usize) -> Vec<usize> {
        let (mut lowest, mut path) = (node, vec![0]);
        while let [only] = self.premisses[lowest][..] {
            let expr = &self.sequents[node].judgement.expr;
            let (text, range) = self.notation.print_marked(expr, self.reading.style(), &path);
            if range.len() < text.len() {
                break;
            }
            lowest = only;
            path.push(0);
        }
        self.premisses[lowest].clone()
    }

    /// The outermost named nodes above a node, left to right, with their paths.
    fn named_parts(&self, node: usize) -> Vec<(usize, Path)> {
        let (mut pending, mut named) = (vec![(node, Path::new())], Vec::new());
        while let Some((part, path)) = pending.pop() {
            if part != node && self.is_named[part] {
                named.push((part, path));
                continue;
            }
            let parts = self.premisses[part].iter().enumerate().rev();
            pending.extend(parts.map(|(position, &next)| (next, [&path[..], &[position as u8]].concat())));
        }
        named
    }

    fn spelled(&self, node: usize, number: impl Fn(usize) -> usize) -> String {
        let named: Vec<(usize, Path)> = self.named_parts(node);
        let expr = &self.sequents[node].judgement.expr;
        let (mut text, ranges) =
            self.notation.print_parts(expr, self.reading.style(), named.iter().map(|(_, path)| path));
        for ((part, _), range) in named.iter().zip(ranges).rev() {
            // The brackets of `car(…)` stay.
            let is_bracketed: bool =
                text[..range.start].strip_suffix('(').is_some_and(|before| !before.ends_with('}'))
                    && text[range.end..].starts_with(')');
            let margin = usize::from(is_bracketed);
            text.replace_range(range.start - margin..range.end + margin, &name_of_term(number(*part)));
        }
        text
    }

    fn mention(&mut self, node: usize) -> usize {
        *self.numbers.entry(node).or_insert_with(|| {
            self.mentioned.push(node);
            self.mentioned.len()
        })
    }

    fn meaning(&mut self, node: usize) -> String {
        self.named_parts(node).iter().for_each(|(part, _)| _ = self.mention(*part));
        self.spelled(node, |part| self.numbers[&part])
    }

    fn text(&mut self, node: usize) -> String {
        if self.is_wide[node] { name_of_term(self.mention(node)) } else { self.meaning(node) }
    }

    fn legend(mut self) -> Vec<(String, String)> {
        let mut legend: Vec<(String, String)> = Vec::new();
        while let Some(&node) = self.mentioned.get(legend.len()) {
            legend.push((name_of_term(legend.len() + 1), self.meaning(node)));
        }
        legend
    }
}

fn name_of_term(number: usize) -> String {
    format!(r"\mathbf{{t}}_{{{number}}}")
}
