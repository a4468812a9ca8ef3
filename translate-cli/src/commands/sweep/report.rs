//! A sweep's findings as text.

use translate::sweep::{Example, Findings, Halt, Selection, Shard};
use translate::{Checker, Counts, Property, Report, Verdict};

use crate::console::{Console, DOUBTFUL, STRONG, say};
use crate::options::OutputArgs;
use crate::text::{self, counted, grouped};

pub fn print(console: &mut Console, output: &OutputArgs, findings: &Findings) {
    let checker: &Checker = findings.sweep().checker();
    say!(console, "{}", console.paint(STRONG, text::heading(checker, output)));
    say!(console, "  {}", describe_terms(findings));
    if matches!(checker.property(), Property::Simulation | Property::RoundTrip) {
        say!(console, "  joined by the rules {}", checker.join_rules().1.names().join(", "));
    }
    say!(console);
    print_rules(console, findings);
    for (noun, example) in [("counterexample", findings.counterexample()), ("unknown", findings.undecided())]
    {
        if let Some(example) = example {
            text::explain(console, output, &title(findings, noun, example), checker, &shown(example, output));
            say!(console);
        }
    }
    print_totals(console, findings);
}

fn describe_terms(findings: &Findings) -> String {
    let terms: String = match findings.sweep().selection() {
        Selection::UpTo { max_size } => format!("every closed term up to size {max_size}"),
        Selection::Random { count, size, seed } => {
            format!(
                "{} of size {}, from the seed {seed}",
                counted(count, "random closed term"),
                grouped(size.into())
            )
        }
        _ => "closed terms".into(),
    };
    match findings.sweep().shard() {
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

fn title(findings: &Findings, noun: &str, example: &Example) -> String {
    let (sweep, size) = (findings.sweep(), grouped(example.size.into()));
    let number: String = grouped(example.index + 1);
    match sweep.selection() {
        Selection::Random { size: grown, .. } if example.size < grown => {
            format!("first {noun} (term {number}, shrunk to size {size})")
        }
        Selection::Random { .. } => format!("first {noun} (term {number}, size {size})"),
        _ if findings.halt() == Some(Halt::Interrupted) => format!("smallest {noun} so far (size {size})"),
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
    let skipped =
        [(untranslatable, "no translation"), (terms.skipped - untranslatable, "the property does not apply")];
    for (count, cause) in skipped.into_iter().filter(|(count, _)| *count > 0) {
        say!(console, "{} skipped: {cause}", counted(count, "term"));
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
        None => return,
        Some(Halt::FailFast) => "--fail-fast stopped the sweep",
        Some(_) => "interrupted",
    };
    let (done, all) = (grouped(findings.terms()), counted(findings.sweep().term_count(), "term"));
    say!(console, "{}: {cause} after {done} of {all}", console.paint(DOUBTFUL, "partial"));
}
