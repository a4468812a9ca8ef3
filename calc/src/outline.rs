//! What a file declares, before any production or pattern is read.

use notation::Diagnostic;

use crate::sections::{Section, sections};
use crate::text::Text;

const SECTIONS: &str = "a line in column 1 starts with `variables`, `sort`, `subset`, `context`, `rule`, `drop`, \
                        `evaluate`, `confluent`, `notation` or `spell`; indent a line that belongs to the one above";

pub(crate) struct Outline {
    pub name: Text,
    pub parent: Option<Text>,
    /// The letters of each kind.
    pub variables: Vec<Vec<Text>>,
    pub sorts: Vec<Family>,
    pub subsets: Vec<Family>,
    pub contexts: Vec<Family>,
    pub rules: Vec<Rule>,
    pub drops: Vec<Text>,
    pub evaluation: Option<Evaluation>,
    /// `plain`, `extensional` or both.
    pub confluent: Vec<Text>,
    pub abbreviations: Vec<Text>,
    pub spellings: Vec<Text>,
}

/// A sort, a subset or a context.
pub(crate) struct Family {
    pub name: Text,
    /// The sort of a subset.
    pub sort: Option<Text>,
    pub letters: Vec<Text>,
    pub lines: Vec<Text>,
}

pub(crate) struct Rule {
    pub name: Text,
    pub modifiers: Vec<Text>,
    pub cases: Vec<Text>,
}

pub(crate) struct Evaluation {
    pub context: Text,
    pub rules: Option<Vec<Text>>,
}

impl Outline {
    pub fn of(file: &Text) -> Result<Self, Diagnostic> {
        let sections = sections(file)?;
        let help =
            "start the file with a line such as `calculus my-calculus`, or `calculus mine extends lambda`";
        let header = match sections.first() {
            Some(first) if first.keyword.as_str() == "calculus" => first,
            Some(first) => return Err(first.keyword.error("expected `calculus` and a name", help)),
            None => return Err(file.part(&file.as_str()[..0]).error("this file declares no calculus", help)),
        };
        let (name, rest) = header.rest.split_word();
        let parent = match rest.split_word() {
            _ if rest.is_empty() => None,
            (extends, parent) if extends.as_str() == "extends" && !parent.is_empty() => Some(parent),
            _ => return Err(header.malformed("calculus mine extends lambda")),
        };
        if let Some(line) = header.lines.first() {
            return Err(
                line.error("this line is indented under `calculus`", "start each section in column 1")
            );
        }
        let mut outline = Self {
            name: named(name, header, "calculus mine")?,
            parent,
            variables: Vec::new(),
            sorts: Vec::new(),
            subsets: Vec::new(),
            contexts: Vec::new(),
            rules: Vec::new(),
            drops: Vec::new(),
            evaluation: None,
            confluent: Vec::new(),
            abbreviations: Vec::new(),
            spellings: Vec::new(),
        };
        sections[1..].iter().try_for_each(|section| outline.add(section))?;
        Ok(outline)
    }

    fn add(&mut self, section: &Section) -> Result<(), Diagnostic> {
        let nonempty = |entries: Vec<Text>, example| {
            if entries.is_empty() { Err(section.malformed(example)) } else { Ok(entries) }
        };
        let again = || {
            section.keyword.error(format!("a second {} line", section.keyword.quoted()), "keep one of them")
        };
        match section.keyword.as_str() {
            "variables" => self.variables.push(nonempty(section.words(), "variables x y z")?),
            "sort" => family(section, "sort term: t s")?.add_to(&mut self.sorts)?,
            "subset" => family(section, "subset value of term: v w")?.add_to(&mut self.subsets)?,
            "context" => family(section, "context E")?.add_to(&mut self.contexts)?,
            "rule" | "extensional" | "expansion" | "program" => {
                let rule = rule(section)?;
                if self.rules.iter().any(|known| known.name == rule.name) {
                    let help = "rename it, or indent it under the first as a further case: `LEFT -> RIGHT`";
                    return Err(rule
                        .name
                        .error(format!("a second rule called {}", rule.name.quoted()), help));
                }
                self.rules.push(rule);
            }
            "drop" => self.drops.extend(nonempty(section.words(), "drop beta eta")?),
            "evaluate" if self.evaluation.is_none() => self.evaluation = Some(evaluation(section)?),
            "confluent" => self.confluent.extend(nonempty(section.words(), "confluent plain")?),
            "notation" => self
                .abbreviations
                .extend(nonempty(section.entries().collect(), r"notation A t := C (\_. t)")?),
            "spell" => self.spellings.extend(nonempty(section.entries().collect(), r"spell * ⊗ \otimes")?),
            "calculus" | "evaluate" => return Err(again()),
            _ => {
                let line = if section.keyword.is_empty() { &section.rest } else { &section.keyword };
                return Err(line.error(format!("{} starts no section", line.quoted()), SECTIONS));
            }
        }
        Ok(())
    }
}

fn named(name: Text, section: &Section, example: &str) -> Result<Text, Diagnostic> {
    const LONGEST: usize = 60;
    let text = name.as_str();
    if text.is_empty() {
        return Err(section.malformed(example));
    }
    if text.len() > LONGEST
        || !text.starts_with(char::is_alphabetic)
        || !text.chars().all(|it| it.is_alphanumeric() || "-_'".contains(it))
    {
        let help =
            format!("a name starts with a letter, and has up to {LONGEST} letters, digits, `-`, `_` and `'`");
        return Err(name.error(format!("{} is no name", name.quoted()), help));
    }
    Ok(name)
}

fn family(section: &Section, example: &str) -> Result<Family, Diagnostic> {
    let (head, letters) = match section.rest.split_once(":") {
        Some((head, letters)) => (head, letters.words().collect()),
        None => (section.rest.clone(), Vec::new()),
    };
    let words: Vec<Text> = head.words().collect();
    let (name, sort) = match (section.keyword.as_str(), words.as_slice()) {
        ("context", _) if !letters.is_empty() => return Err(section.malformed(example)),
        (_, [name]) => (name, None),
        ("subset", [name, of, sort]) if of.as_str() == "of" => (name, Some(sort.clone())),
        _ => return Err(section.malformed(example)),
    };
    Ok(Family { name: named(name.clone(), section, example)?, sort, letters, lines: section.lines.clone() })
}

fn rule(section: &Section) -> Result<Rule, Diagnostic> {
    const EXAMPLE: &str = r"rule beta: (\x. t) s -> t{x := s}";
    let (mut word, mut rest, mut modifiers) = (section.keyword.clone(), section.rest.clone(), Vec::new());
    while ["extensional", "expansion", "program"].contains(&word.as_str()) {
        modifiers.push(word);
        (word, rest) = rest.split_word();
    }
    let (name, rest) = rest.split_word();
    let first = rest
        .as_str()
        .strip_prefix(':')
        .filter(|_| word.as_str() == "rule")
        .ok_or_else(|| section.malformed(EXAMPLE))?;
    let lines: Vec<Text> = [rest.part(first).trimmed()]
        .into_iter()
        .chain(section.lines.clone())
        .filter(|it| !it.is_empty())
        .collect();
    // A calculus may have `→` as a symbol of its own.
    let arrow = if lines.iter().any(|line| line.as_str().contains("->")) { "->" } else { "→" };
    let arrows = (0..lines.len()).filter(|&at| lines[at].as_str().contains(arrow));
    let starts = arrows.skip(1).map(|at| at - usize::from(lines[at].as_str().starts_with(arrow)));
    let mut cuts: Vec<usize> = [0].into_iter().chain(starts).chain([lines.len()]).collect();
    cuts.dedup();
    let cases: Vec<Text> = cuts.windows(2).map(|cut| lines[cut[0]].to(&lines[cut[1] - 1])).collect();
    if cases.is_empty() {
        return Err(section.malformed(EXAMPLE));
    }
    Ok(Rule { name: named(name, section, EXAMPLE)?, modifiers, cases })
}

fn evaluation(section: &Section) -> Result<Evaluation, Diagnostic> {
    match section.words().as_slice() {
        [within, context] if within.as_str() == "in" => {
            Ok(Evaluation { context: context.clone(), rules: None })
        }
        [within, context, by, rules @ ..]
            if (within.as_str(), by.as_str()) == ("in", "by") && !rules.is_empty() =>
        {
            Ok(Evaluation { context: context.clone(), rules: Some(rules.to_vec()) })
        }
        _ => Err(section.malformed("evaluate in E by beta")),
    }
}
