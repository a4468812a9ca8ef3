//! One expression's report, case by case.

use render::Folds;
use rewrite::{Budget, Limits, Step};
use translate::{Case, Checker, Property, Report, Subject, Verdict};

use super::{Printer, counted, paint_verdict};
use crate::console::{Console, FAINT, STRONG, say};
use crate::options::OutputArgs;

/// Prints the verdict under a title, and each case that the report has kept, for as long as the
/// `limits` leave time. The `folds` name the parts that no step needs.
pub fn explain(
    console: &mut Console,
    output: &OutputArgs,
    title: &str,
    checker: &Checker,
    report: &Report,
    limits: &Limits,
    folds: &Folds,
) {
    /// One fault shows in many pairs, so only this many are shown, unless with `-v`.
    const SHOWN_PAIRS: usize = 1;
    /// Up to this many cases times nodes, all are shown whatever the clock says.
    const BRIEF: u64 = 2_000;
    let source = Printer::new(checker.translation().source(), output).folding(folds);
    let verdict: String = paint_verdict(console, report.verdict(), report.verdict().name());
    say!(console, "{}: {}: {verdict}", console.paint(STRONG, title), checker.property());
    say!(console, "  {}", source.folded(&report.input));
    let mut cases: Vec<&Case> = report.cases.iter().collect();
    if checker.property() == Property::Confluence && !output.verbose {
        cases.sort_by_key(|case| case.verdict != Verdict::Fails);
        cases.truncate(SHOWN_PAIRS);
    }
    let (clock, deciding): (Budget, Option<&Case>) = (limits.start(0, 0), report.deciding_case());
    let is_brief: bool = cases.len() as u64 * report.input.size() <= BRIEF;
    let mut left_out: u64 = 0;
    for &case in &cases {
        if is_brief || clock.poll().is_ok() || deciding.is_some_and(|deciding| std::ptr::eq(deciding, case)) {
            explain_case(console, output, checker, report, case, limits, folds);
        } else {
            left_out += 1;
        }
    }
    if let (1.., Err(limit)) = (left_out, clock.poll()) {
        let more: String = counted(left_out, &format!("more {}", checker.property().case_name()));
        say!(console, "  and {more}, left out at {limit}");
    }
    if report.cases.len() > cases.len() {
        let more: String = counted((report.cases.len() - cases.len()) as u64, "more pair");
        say!(console, "  and {more} with no common reduct found, which -v shows");
    } else if report.tally.total() == Default::default() {
        say!(console, "  there is no {} to check", checker.property().case_name());
    }
}

fn explain_case(
    console: &mut Console,
    output: &OutputArgs,
    checker: &Checker,
    report: &Report,
    case: &Case,
    limits: &Limits,
    folds: &Folds,
) {
    const INDENT: &str = "    ";
    let source = Printer::new(checker.translation().source(), output).folding(folds);
    let verdict: String = paint_verdict(console, case.verdict, case.verdict.name());
    let titles: [String; 2] = match &case.subject {
        Subject::Step(step, reduct) => {
            let definition: String =
                if output.ascii { String::new() } else { format!("   {}", step.rule.definition) };
            say!(console, "\n  the step {}: {verdict}{}", step.rule.name, console.paint(FAINT, definition));
            let steps: &[Step] = if reduct.is_some() { std::slice::from_ref(step) } else { &[] };
            source.trace(console, INDENT, &report.input, steps);
            ["the translation before the step".into(), "the translation after the step".into()]
        }
        Subject::Pair(pair) => {
            say!(console, "\n  two reducts: {verdict}");
            for reduct in pair.iter().filter_map(|&position| report.reducts.get(position)) {
                source.trace(console, INDENT, &report.input, &reduct.steps);
            }
            ["from the first".into(), "from the second".into()]
        }
        Subject::Other(other) => {
            say!(console, "\n  against another normal form: {verdict}\n{INDENT}{}", source.folded(other));
            ["the translation of the first".into(), "the translation of the other".into()]
        }
        _ => {
            let target: &str = checker.translation().target().name;
            ["the stack translation".into(), format!("the stack translation by way of {target}")]
        }
    };
    if let Some(join) = &case.join {
        let translated: Option<Folds> = matches!(case.subject, Subject::Step(..))
            .then(|| folds.for_join(&report.input, checker.translation(), join, output.style()));
        Printer::new(checker.join_rules().0, output)
            .folding(translated.as_ref().unwrap_or(folds))
            .within(limits)
            .join(console, INDENT, checker.goal(), join, [&titles[0], &titles[1]]);
    } else if let Some(limit) = case.limit {
        say!(console, "{INDENT}the check stopped at {limit}");
    }
    for line in case.reason.iter().flat_map(|reason| reason.lines()) {
        say!(console, "{INDENT}{line}");
    }
}
