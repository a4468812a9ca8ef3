//! A certification as a paper would put it: paragraphs and calculations, for any format to lay out.

use notation::{Notation, Style};
use rewrite::{Expr, Goal, Join, Label, Name, Obstacle, Outcome, Rule, RuleSet};
use translate::{BuiltIn, Checker};

use crate::certification::{Certification, Findings, RuleResult, Standing};
use crate::counterexample::Searched;
use crate::critical::CriticalPair;
use crate::lemma::Lemma;
use crate::print::print;
use crate::proof::{Proof, Setting};
use crate::prover::Stuck;
use crate::sketch::Sketch;
use crate::{translation, unknown};

const ASSUMING: &str = ", if the target is confluent, as its file claims.";

/// A part of a sentence.
#[derive(Clone, Debug)]
pub enum Span {
    /// Prose, which may hold the user's names.
    Text(String),
    /// What a paragraph starts with, such as `Lemma 1.`
    Lead(String),
    /// A formula, in the document's style.
    Math(String),
}

/// A part of a document.
#[derive(Clone, Debug)]
pub enum Block {
    /// A sentence or a few.
    Paragraph(Vec<Span>),
    /// The clauses, each with its two sides as formulas.
    Clauses(Vec<[String; 2]>),
    /// Two reductions that meet, or should.
    Calculation(Box<Chain>),
    /// Where the counterexample is shown.
    Counterexample,
}

/// Two reductions, as formulas.
#[derive(Clone, Debug)]
pub struct Chain {
    /// The source step that they are about: its rule, its redex and its contractum.
    pub step: Option<(&'static Rule, [String; 2])>,
    /// Where each starts.
    pub starts: [String; 2],
    /// The rule and the result of each step of each.
    pub steps: [Vec<(&'static str, String)>; 2],
    /// Whether they end at one expression.
    pub is_closed: bool,
}

/// How a line of a calculation follows from the one before.
#[derive(Clone, Debug)]
pub enum Link {
    /// It is the first, and stands for the translation of its formula.
    Source,
    /// It is the first.
    Start,
    /// It is the same.
    Equals,
    /// It is the same, and stands for the translation of its formula.
    EqualsSource,
    /// The one before reduces to it, by these steps.
    Forward(Vec<&'static str>),
    /// It reduces to the one before.
    Backward(Vec<&'static str>),
    /// Nothing links them.
    Gap,
}

impl Chain {
    /// Both reductions as one calculation: down the left, and back up the right. Unless `every_step` is
    /// asked for, a long reduction takes one line.
    pub fn rows(&self, every_step: bool) -> Vec<(Link, &str)> {
        const LONGEST_SPELLED_OUT: usize = 6;
        let [left, right] = self.steps.each_ref().map(|steps| {
            let is_short = every_step || steps.len() <= LONGEST_SPELLED_OUT;
            let runs = steps.chunks(if is_short { 1 } else { steps.len() });
            let run =
                |run: &'_ [(&'static str, String)]| run.iter().map(|(rule, _)| *rule).collect::<Vec<_>>();
            runs.map(|steps| (run(steps), steps[steps.len() - 1].1.as_str())).collect::<Vec<_>>()
        });
        let mut rows: Vec<(Link, &str)> = match &self.step {
            Some((_, [redex, _])) => vec![(Link::Source, redex), (Link::Equals, &self.starts[0])],
            None => vec![(Link::Start, &self.starts[0])],
        };
        rows.extend(left.into_iter().map(|(rules, result)| (Link::Forward(rules), result)));
        let befores: Vec<&str> =
            [self.starts[1].as_str()].into_iter().chain(right.iter().map(|(_, result)| *result)).collect();
        rows.extend(befores.last().filter(|_| !self.is_closed).map(|&end| (Link::Gap, end)));
        rows.extend(
            right.into_iter().zip(befores).rev().map(|((rules, _), before)| (Link::Backward(rules), before)),
        );
        rows.extend(self.step.as_ref().map(|(_, [_, contractum])| (Link::EqualsSource, contractum.as_str())));
        rows
    }
}

/// What follows the verdict's name in the last line.
pub fn summary(certification: &Certification) -> String {
    if certification.standing() == Standing::Proved {
        return " for all terms".into();
    }
    let by_rule = certification.by_rule();
    let group = |standing: Standing| {
        let rules: Vec<&str> =
            by_rule.iter().filter(|(_, own)| *own == standing).map(|(rule, _)| rule.name).collect();
        (!rules.is_empty()).then(|| format!("{}: {}", standing.name(), rules.join(", ")))
    };
    let groups: Vec<String> =
        [Standing::Proved, Standing::Fails, Standing::Unknown].into_iter().filter_map(group).collect();
    if groups.len() < 2 { String::new() } else { format!(" ({})", groups.join("; ")) }
}

/// What is claimed, to follow "for all terms,".
pub fn claim(checker: &Checker) -> String {
    let (translation, rules) = (checker.translation(), listed(checker.source_rules(), "or"));
    let (source, target, target_rules) =
        (translation.source(), translation.target(), listed(checker.join_rules().1, "and"));
    let by = encoding_name(checker).map_or(String::new(), |name| format!(" by the encoding {name}"));
    let outcome = match checker.property().goal() {
        None => {
            return format!("any two reducts of an expression of {source}, by {rules}, have a common reduct");
        }
        Some(Goal::CommonReduct) => "have a common reduct",
        Some(Goal::Reduction) => "reduce, the first to the second",
        Some(_) => "reduce, the first to the second in one step or more",
    };
    format!(
        "the translations{by} of the two ends of a {source} step by {rules} {outcome} in {target}, by {target_rules}"
    )
}

/// A copy of a built-in encoding keeps its name, also once it is changed.
fn encoding_name(checker: &Checker) -> Option<String> {
    let encoding = checker.translation().encoding()?;
    let is_namesake =
        BuiltIn::named(encoding.name()).is_some_and(|it| it.encoding().text() != encoding.text());
    Some(format!("{}{}", encoding.name(), if is_namesake { " (from a file)" } else { "" }))
}

fn listed(rules: RuleSet, conjunction: &str) -> String {
    match &rules.names()[..] {
        [] => "no rule".into(),
        [only] => (*only).into(),
        [most @ .., last] => format!("{} {conjunction} {last}", most.join(", ")),
    }
}

fn add_split_letters(proof: &Proof, letters: &mut Vec<Name>) {
    let Proof::Split(sketch, letter, _, cases) = proof else { return };
    let name: Name = sketch.letters[*letter].name;
    if !letters.contains(&name) {
        letters.push(name);
    }
    cases.iter().for_each(|case| add_split_letters(case, letters));
}

fn text(text: impl Into<String>) -> Span {
    Span::Text(text.into())
}

fn lead(text: impl Into<String>) -> Span {
    Span::Lead(text.into())
}

/// The whole document. `in_full` adds the clauses, and why the calculations are enough.
pub fn blocks(certification: &Certification, style: Style, in_full: bool) -> Vec<Block> {
    let lemmas = certification.findings.lemmas();
    let mut writer = Writer { checker: &certification.checker, style, lemmas, blocks: Vec::new() };
    let title = if certification.standing() == Standing::Proved { "Theorem." } else { "Claim." };
    match &certification.findings {
        Findings::Steps(setting, results) => {
            writer.statement(title);
            setting.iter().for_each(|setting| writer.preliminaries(setting, in_full));
            results.iter().for_each(|result| writer.rule(result));
        }
        Findings::Confluence(obstacles, pairs) => writer.confluence(title, obstacles, pairs),
    }
    if certification.counterexample.is_some() {
        writer.blocks.push(Block::Counterexample);
    }
    certification.searched.iter().for_each(|searched| writer.searched(searched));
    writer.blocks
}

struct Writer<'a> {
    checker: &'a Checker,
    style: Style,
    lemmas: Vec<&'a Lemma>,
    blocks: Vec<Block>,
}

impl Writer<'_> {
    fn say(&mut self, spans: impl IntoIterator<Item = Span>) {
        self.blocks.push(Block::Paragraph(spans.into_iter().collect()));
    }

    fn math(&self, unicode: &str, ascii: &str, latex: &str) -> Span {
        Span::Math(self.style.choose(unicode, ascii, latex).into())
    }

    fn source(&self, schema: &Expr) -> String {
        print(schema, self.checker.translation().source().notation, self.style)
    }

    fn target(&self) -> &'static Notation {
        self.checker.translation().target().notation
    }

    fn statement(&mut self, title: &str) {
        let translation = self.checker.translation();
        let by = encoding_name(self.checker).map_or(String::new(), |name| format!(", encoding {name}"));
        let (first, second) =
            (self.math("⟦e⟧", "[[e]]", "[\\![e]\\!]"), self.math("⟦e′⟧", "[[e']]", "[\\![e']\\!]"));
        let outcome = match self.checker.property().goal() {
            Some(Goal::CommonReduct) => vec![first, text(" and "), second, text(" have a common reduct")],
            Some(Goal::Reduction) => vec![first, text(" reduces to "), second],
            _ => vec![first, text(" reduces to "), second, text(" in one step or more")],
        };
        let start = [
            lead(title),
            text(format!(" ({} to {}{by}) If ", translation.source(), translation.target())),
            self.math("e → e′", "e -> e'", "e \\to e'"),
            text(format!(" by {}, then ", listed(self.checker.source_rules(), "or"))),
        ];
        self.say(
            start
                .into_iter()
                .chain(outcome)
                .chain([text(format!(", by {}.", listed(self.checker.join_rules().1, "and")))]),
        );
    }

    fn preliminaries(&mut self, setting: &Setting, in_full: bool) {
        // The left side of each clause, its translation as it is written, and where its tidying starts.
        let (syntax, written) = (setting.clauses.syntaxes[0], Setting::of(self.checker));
        let mut starts = setting.clauses.clone();
        starts.clauses.iter_mut().for_each(|clause| clause.body = clause.start.clone());
        let sides = setting.clauses.clauses.iter().filter_map(|clause| {
            let any = Sketch::any(clause.production.sort);
            let left = any.with_production(0, clause.production, syntax).pop()?.schema(syntax).ok()?;
            let [right, start] = [&written.as_ref().ok()?.clauses, &starts]
                .map(|clauses| translation::translate(&left, clauses, &[]));
            Some((clause, [left, right?, start?]))
        });
        let sides: Vec<_> = sides.collect();
        if in_full {
            let clause = |(_, [left, right, _]): &(_, [Expr; 3])| {
                [self.source(left), print(right, self.target(), self.style)]
            };
            self.blocks.push(Block::Clauses(sides.iter().map(clause).collect()));
            self.say([text(
                "The translation is compositional and commutes with renaming, so it is enough to look at a redex. \
                 A capital stands for any expression, and in the target for its translation. Its arguments say what \
                 has been put for each use of a variable that is bound around it, with a parameter for each part of \
                 that use. No rule matches a capital, and a step inside its arguments is a step at each such use.",
            )]);
        }
        let is_collapsed = setting.clauses.is_collapsed;
        let tidied: Vec<_> =
            sides.iter().filter(|(clause, _)| is_collapsed || !clause.tidying.is_empty()).collect();
        if is_collapsed {
            self.say([lead("Collapse."), text(
                " This translation loses everything: by induction, all translations of one sort reduce to one expression, \
                 which stands for them below. Here is each clause, with that for its subterms.",
            )]);
        } else if !tidied.is_empty() {
            self.say([lead("Tidying."), text(
                " These clauses reduce, so by induction every translation reduces to the one by the results, which is used below.",
            )]);
        }
        for (clause, [.., right]) in tidied {
            let end = right.along(&clause.tidying).last().unwrap_or(right.clone());
            let join = Join::new(
                [right.clone(), end.clone()],
                [clause.tidying.clone(), Vec::new()],
                Outcome::Joined(end),
            );
            self.chain(None, &join, self.target());
        }
        for (number, lemma) in (1..).zip(self.lemmas.clone()) {
            let opened = unknown::unknown(
                &format!("T{}", unknown::OPENED),
                lemma.binder.children[0],
                vec![lemma.use_of_variable()],
            );
            let shape =
                print(&Expr::new(lemma.binder, Label::Hint("c".into()), [opened]), self.target(), self.style);
            let why = match lemma.has_form() {
                true => ": each clause starts with that binder, and uses its variable only in that form.",
                false => ": each clause starts with that binder.",
            };
            let start = text(format!(" Every {} translates to some ", lemma.sort));
            let opening = match lemma.has_form() {
                true => [
                    text(" An argument that starts so is written "),
                    self.math("j ↦ Q", "j |-> Q", "j \\mapsto Q"),
                    text(", without the binder, and with j for that form."),
                ],
                false => [
                    text(" An argument that starts so is written "),
                    self.math("d ↦ Q", "d |-> Q", "d \\mapsto Q"),
                    text(", with d for the bound variable."),
                ],
            };
            self.say(
                [lead(format!("Lemma {number}.")), start, Span::Math(shape), text(why)]
                    .into_iter()
                    .chain(opening),
            );
        }
    }

    fn rule(&mut self, result: &RuleResult) {
        let name = result.rule.name;
        let calculations = result.calculations();
        let numbers = (1..)
            .zip(&self.lemmas)
            .filter(|(_, lemma)| calculations.iter().any(|it| it.lemmas.contains(lemma)));
        let numbers: Vec<String> = numbers.map(|(number, _)| format!("Lemma {number}")).collect();
        let mut remarks: Vec<String> =
            Vec::from_iter((!numbers.is_empty()).then(|| format!("with {}", numbers.join(" and "))));
        let mut letters: Vec<Name> = Vec::new();
        result.proofs.iter().flatten().for_each(|proof| add_split_letters(proof, &mut letters));
        let letters: Vec<&str> = letters.iter().map(|name| name.as_str()).collect();
        remarks.extend((!letters.is_empty()).then(|| format!("by the cases of {}", letters.join(" and "))));
        let remarks: String = remarks.iter().map(|remark| format!(", {remark}")).collect();
        let ending = match (&result.proofs, &result.counterexample) {
            (_, Some(report)) => {
                let end = if report.assumes_confluence() { ASSUMING } else { "." };
                vec![text(" fails, in "), Span::Math(self.source(&report.input)), text(end)]
            }
            (Ok(_), None) => vec![text(format!("{remarks}:"))],
            (Err(stuck @ Stuck::Open(..)), None) => {
                vec![text(format!(" is not proved{remarks}: {}.", stuck.reason()))]
            }
            (Err(stuck), None) => vec![text(format!(" is not proved: {}.", stuck.reason()))],
        };
        self.say([lead(format!("Rule {name}"))].into_iter().chain(ending));
        for calculation in calculations {
            let ends = calculation.sides.each_ref().map(|side| self.source(side));
            self.chain(Some((result.rule, ends)), &calculation.join, self.target());
        }
    }

    fn chain(&mut self, step: Option<(&'static Rule, [String; 2])>, join: &Join, notation: &Notation) {
        let print = |schema: &Expr| print(schema, notation, self.style);
        let steps =
            [(&join.left, &join.left_steps), (&join.right, &join.right_steps)].map(|(start, steps)| {
                steps
                    .iter()
                    .zip(start.along(steps).skip(1))
                    .map(|(step, result)| (step.rule.name, print(&result)))
                    .collect()
            });
        let is_closed = matches!(join.outcome, Outcome::Joined(_));
        self.blocks.push(Block::Calculation(Box::new(Chain {
            step,
            starts: [&join.left, &join.right].map(print),
            steps,
            is_closed,
        })));
    }

    fn confluence(&mut self, title: &str, obstacles: &[Obstacle], pairs: &[CriticalPair]) {
        let (source, rules) = (self.checker.translation().source(), self.checker.source_rules());
        self.say([
            lead(title),
            text(format!(" In {source}, reduction by {} is confluent.", listed(rules, "and"))),
        ]);
        if obstacles.is_empty() {
            return self.say([
                lead("Proof."),
                text(
                    " No left side is a bare letter, has a letter twice or tests a free variable. No rule has a side \
                     condition, a subset, a context or a structural substitution, and no two left sides overlap. So the rules are an orthogonal combinatory reduction \
                     system, and such a system is confluent (Klop).",
                ),
            ]);
        }
        let shapes = obstacles.iter().filter_map(|obstacle| match obstacle {
            Obstacle::Shape(rule, fault) => Some(format!("{} has {fault}", rule.name)),
            Obstacle::Overlap(_) => None,
        });
        let overlaps = obstacles
            .iter()
            .any(|it| matches!(it, Obstacle::Overlap(_)))
            .then(|| "left sides overlap".to_owned());
        self.say([text(format!(
            "The rules are not orthogonal: {}.",
            shapes.chain(overlaps).collect::<Vec<_>>().join("; ")
        ))]);
        for pair in pairs {
            let [outer, inner] = pair.steps.each_ref().map(|step| step.rule.name);
            let ending = if pair.joins() { ", which join:" } else { ", which were not joined:" };
            let [left, right] = [&pair.join.left, &pair.join.right].map(|it| Span::Math(self.source(it)));
            self.say([
                lead(format!("Critical pair of {outer} and {inner}:")),
                text(" "),
                Span::Math(self.source(&pair.peak)),
                text(" gives "),
                left,
                text(" and "),
                right,
                text(ending),
            ]);
            self.chain(None, &pair.join, source.notation);
        }
        let joined = pairs.iter().filter(|pair| pair.joins()).count();
        let has_context = obstacles.iter().any(|it| matches!(it, Obstacle::Shape(_, "a context")));
        self.say([text(format!(
            "Critical pairs that join: {joined} of {}{}. Joining them all would be no proof of confluence.{}",
            pairs.len(),
            if has_context { ", not counting those of rules with a context" } else { "" },
            if rules.is_confluent() {
                " These rules are confluent by a published theorem, which is not checked here."
            } else {
                ""
            },
        ))]);
    }

    fn searched(&mut self, Searched { instances, max_size, terms, unknown, limit }: &Searched) {
        let undecided =
            if *unknown > 0 { format!(" Of these, {unknown} were left undecided.") } else { String::new() };
        let whole =
            if *max_size > 0 { format!(", among them all up to size {max_size}") } else { String::new() };
        let stopped = limit.map_or(String::new(), |limit| format!(" The search stopped at {limit}."));
        self.say([text(format!(
            "No counterexample to what is open was found in {instances} small instances and {terms} closed \
             terms{whole}.{undecided}{stopped}"
        ))]);
    }
}
