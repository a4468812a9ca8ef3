//! A sweep's findings: first the counterexample, which may be known long before the counts.

use rewrite::Limits;
use translate::sweep::{Example, Findings, Halt, Selection, Shard, Sweep};
use translate::{Checker, Counts, Property, Report, Verdict};

use crate::console::{Console, DOUBTFUL, STRONG, say};
use crate::options::{Format, OutputArgs};
use crate::text::{self, counted, grouped};

pub struct Printer<'a> {
    output: &'a OutputArgs,
    has_started: bool,
}

impl<'a> Printer<'a> {
    pub fn new(output: &'a OutputArgs) -> Self {
        Self { output, has_started: false }
    }

    /// Shows what is checked, and the counterexample. Beside JSON, that is a note.
    pub fn start(&mut self, console: &mut Console, sweep: &Sweep, example: Option<&Example>, has_gaps: bool) {
        self.has_started = true;
        let checker: &Checker = sweep.checker();
        let example = example.map(|example| (title(sweep, "counterexample", example, has_gaps), example));
        if self.output.format() == Format::Json {
            if let Some((title, example)) = example {
                let term: String =
                    checker.translation().source().print(&example.report.input, self.output.style());
                console.note(format_args!("{title}: {term}"));
            }
            return;
        }
        say!(console, "{}", console.paint(STRONG, text::heading(checker, self.output)));
        say!(console, "  {}", describe_terms(sweep));
        if let Some(sample) = checker.property().sample() {
            say!(console, "  for each term, `holds` is about a sample: {sample}");
        }
        if let Some(rules) = text::target_rules(checker) {
            say!(console, "  {rules}");
        }
        say!(console);
        if let Some((title, example)) = example {
            self.explain(console, &title, checker, example);
        }
        console.flush();
    }

    /// Shows all that has not been shown.
    pub fn finish(&mut self, console: &mut Console, findings: &Findings) {
        let (sweep, has_gaps) = (findings.sweep(), findings.halt() == Some(Halt::Interrupted));
        if !self.has_started {
            self.start(console, sweep, findings.counterexample(), has_gaps);
        }
        if self.output.format() == Format::Json {
            return console.json(findings);
        }
        print_rules(console, findings);
        if let Some(example) = findings.undecided() {
            self.explain(console, &title(sweep, "unknown", example, has_gaps), sweep.checker(), example);
        }
        print_totals(console, findings);
    }

    fn explain(&self, console: &mut Console, title: &str, checker: &Checker, example: &Example) {
        text::explain(
            console,
            self.output,
            title,
            checker,
            &shown(example, self.output),
            &Limits::default(),
            &Default::default(),
        );
        say!(console);
    }
}

fn describe_terms(sweep: &Sweep) -> String {
    let terms: String = match sweep.selection() {
        Selection::UpTo { max_size } => format!("every closed term up to size {max_size}"),
        Selection::Random { count, size, seed } => {
            format!(
                "a sample of {} of size {}, from the seed {seed}",
                counted(count, "random closed term"),
                grouped(size.into())
            )
        }
        _ => "closed terms".into(),
    };
    match sweep.shard() {
        Shard::WHOLE => terms,
        shard => format!("shard {shard} of {terms}"),
    }
}

fn print_rules(console: &mut Console, findings: &Findings) {
    if findings.by_rule().all(|(_, counts)| counts.checked() == 0) {
        return;
    }
    let cases: String = format!("{}s", findings.sweep().checker().property().case_name());
    let mut rows: Vec<Vec<String>> =
        vec![["rule", &cases, "hold", "fail", "unknown"].map(String::from).into()];
    for (rule, counts) in findings.by_rule() {
        let numbers = [counts.checked(), counts.holds, counts.fails, counts.unknown].map(grouped);
        let remark: Option<String> = (counts.checked() == 0).then(|| "never exercised".into());
        rows.push(std::iter::once(rule.name.into()).chain(numbers).chain(remark).collect());
    }
    for line in text::table("  ", rows, 1..5) {
        say!(console, "{line}");
    }
    say!(console);
}

fn title(sweep: &Sweep, noun: &str, example: &Example, has_gaps: bool) -> String {
    let size: String = grouped(example.size.into());
    let number: String = grouped(example.index + 1);
    match sweep.selection() {
        Selection::Random { size: grown, .. } if example.size < grown => {
            format!("first {noun} (term {number}, shrunk to size {size})")
        }
        Selection::Random { .. } => format!("first {noun} (term {number}, size {size})"),
        _ if has_gaps => format!("smallest {noun} so far (size {size})"),
        _ if sweep.shard() != Shard::WHOLE => format!("smallest {noun} in this shard (size {size})"),
        _ => format!("smallest {noun} (size {size})"),
    }
}

/// Without `-v`, only the case that decides the example is explained.
fn shown(example: &Example, output: &OutputArgs) -> Report {
    let mut report: Report = example.report.clone();
    if !output.verbose {
        report.cases = example.report.deciding_case().cloned().into_iter().collect();
    }
    report
}

fn print_totals(console: &mut Console, findings: &Findings) {
    let (terms, untranslatable) = (findings.term_verdicts(), findings.untranslatable());
    let checker: &Checker = findings.sweep().checker();
    let inapplicable = match (checker.property(), findings.sweep().selection()) {
        (Property::Separation, Selection::UpTo { .. }) => "not normal",
        (Property::Separation, _) => "not normal, or drawn before",
        _ => "the property does not apply",
    };
    let skipped = [(untranslatable, "no translation"), (terms.skipped - untranslatable, inapplicable)];
    for (count, cause) in skipped.into_iter().filter(|(count, _)| *count > 0) {
        say!(console, "{} skipped: {cause}", counted(count, "term"));
    }
    if findings.is_hurried() && findings.cases().unknown > 0 {
        say!(
            console,
            "a small term does not hold, so later ones got low limits; --max-steps sets one for all"
        );
    }
    if findings.assumes_confluence() {
        let target = checker.join_rules().0;
        say!(console, "some of these verdicts assume that {target} is confluent, as its file claims");
    }
    if findings.verdict() == Verdict::Holds {
        findings.sweep().checker().discards().iter().for_each(|discard| say!(console, "{discard}"));
    }
    let mut cases: Counts = findings.cases();
    cases.skipped = 0;
    let case: &str = findings.sweep().checker().property().case_name();
    let outcome: String = match findings.verdict() {
        _ if cases.checked() == 0 => "nothing was checked".into(),
        Verdict::Unknown if cases.unknown == 0 => "none fails so far".into(),
        _ => text::outcome(console, cases, 0),
    };
    say!(console, "{}, {}: {outcome}", counted(findings.terms(), "term"), counted(cases.checked(), case));
    let cause: &str = match findings.halt() {
        None => return point_to_proof(console, findings),
        Some(Halt::FailFast) => "--fail-fast stopped the sweep",
        Some(_) => "interrupted",
    };
    let (done, all) = (grouped(findings.terms()), counted(findings.sweep().term_count(), "term"));
    say!(console, "{}: {cause} after {done} of {all}", console.paint(DOUBTFUL, "partial"));
}

/// A sweep that holds has shown nothing of the terms that it left out.
fn point_to_proof(console: &mut Console, findings: &Findings) {
    let property = findings.sweep().checker().property();
    let can_be_proved = property.goal().is_some() || property == Property::Confluence;
    if can_be_proved && findings.verdict() == Verdict::Holds && findings.cases().holds > 0 {
        say!(console, "to prove it for all terms, give `stackcalc certify` the same claim");
    }
}
