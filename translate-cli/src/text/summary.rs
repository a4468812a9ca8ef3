//! The end of `check`'s report: a line for each file, and a count for each rule.

use rewrite::Goal;
use translate::{Checker, Counts, Property, Report, Tally, Verdict};

use super::{counted, grouped, paint_verdict, route, table};
use crate::console::{BAD, Console, STRONG, say};
use crate::input::File;
use crate::options::OutputArgs;

#[derive(Default)]
pub struct Summary {
    files: Vec<FileSummary>,
}

struct FileSummary {
    name: String,
    checker: Checker,
    expressions: Counts,
    errors: u64,
    tally: Tally,
    /// How many expressions hold of a sample only.
    sampled: u64,
}

impl Summary {
    pub fn start_file(&mut self, file: &File, checker: &Checker) {
        let (name, checker) = (file.name.clone(), checker.clone());
        self.files.push(FileSummary {
            name,
            checker,
            errors: 0,
            expressions: Counts::default(),
            tally: Tally::default(),
            sampled: 0,
        });
    }

    /// Counts the items of the file that could not be read.
    pub fn end_file(&mut self, file: &File) {
        self.files.last_mut().into_iter().for_each(|summary| summary.errors += file.errors() as u64);
    }

    pub fn count(&mut self, report: &Report) {
        if let Some(file) = self.files.last_mut() {
            file.expressions.count(report.verdict());
            file.tally += &report.tally;
            file.sampled += u64::from(report.is_sample && report.verdict() == Verdict::Holds);
        }
    }

    pub fn count_error(&mut self) {
        self.files.last_mut().into_iter().for_each(|file| file.errors += 1);
    }

    /// The verdicts of all expressions.
    pub fn expressions(&self) -> Counts {
        let mut all: Counts = Counts::default();
        self.files.iter().for_each(|file| all += file.expressions);
        all
    }

    pub fn print(&self, console: &mut Console, output: &OutputArgs) {
        if self.expressions() == Counts::default() {
            return;
        }
        let mut groups: Vec<Vec<&FileSummary>> = Vec::new();
        for file in &self.files {
            let source = file.checker.translation().source();
            match groups.iter_mut().find(|group| group[0].checker.translation().source() == source) {
                Some(group) => group.push(file),
                None => groups.push(vec![file]),
            }
        }
        for group in groups {
            print_group(console, output, &group);
        }
        let errors: u64 = self.files.iter().map(|file| file.errors).sum();
        let all: Counts = self.expressions();
        let total: String = counted(all.checked() + all.skipped + errors, "expression");
        say!(console, "{total}: {}", outcome(console, all, errors));
    }
}

/// What is checked, of what.
pub fn heading(checker: &Checker, output: &OutputArgs) -> String {
    let subject: String = match checker.property().concerns_translation() {
        true => route(checker.translation(), output),
        false => checker.translation().source().to_string(),
    };
    let mut heading: String = format!("{}, {subject}", checker.property());
    if checker.is_extensional() {
        heading += ", extensional";
    }
    heading.extend(checker.inapplicable().map(|reason| format!(": {reason}")));
    heading
}

/// By which rules translations are compared, if they are.
pub fn target_rules(checker: &Checker) -> Option<String> {
    let verb: &str = if checker.goal() == Goal::CommonReduct { "joined" } else { "reduced" };
    let rules: String = checker.join_rules().1.names().join(", ");
    checker.property().joins_translations().then(|| format!("{verb} by the rules {rules}"))
}

fn print_group(console: &mut Console, output: &OutputArgs, files: &[&FileSummary]) {
    let checker: &Checker = &files[0].checker;
    let case: &str = checker.property().case_name();
    say!(console, "{}", console.paint(STRONG, heading(checker, output)));
    let aligned = |number: u64, noun: &str| counted(number, noun) + if number == 1 { " " } else { "" };
    let rows = files.iter().map(|file| {
        let FileSummary { name, expressions, errors, tally, .. } = file;
        let all: u64 = expressions.checked() + expressions.skipped + errors;
        vec![
            name.clone(),
            aligned(all, "expression"),
            aligned(tally.total().checked(), case),
            outcome(console, *expressions, *errors),
        ]
    });
    for line in table("  ", rows.collect(), 1..3) {
        say!(console, "{line}");
    }
    let mut tally: Tally = Tally::default();
    files.iter().for_each(|file| tally += &file.tally);
    let rules = checker.source_rules();
    let by_rule = rules.iter().map(|rule| {
        let counts: Counts = tally.of_rule(rule);
        let remark: String = match counts.verdict() {
            _ if counts.checked() == 0 => " (never exercised)".into(),
            Verdict::Holds => String::new(),
            _ => format!(" ({})", outcome(console, counts, 0)),
        };
        format!("{} {}{remark}", rule.name, grouped(counts.checked()))
    });
    let is_by_rule: bool = checker.property().goal().is_some()
        || checker.property() == Property::Confluence
        || rules.iter().any(|rule| tally.of_rule(rule).checked() > 0);
    if is_by_rule {
        say!(console, "  {case}s by rule: {}", by_rule.collect::<Vec<String>>().join(", "));
    }
    if let Some(rules) = target_rules(checker) {
        say!(console, "  {rules}");
    }
    if tally.total().verdict() == Verdict::Holds {
        checker.discards().iter().for_each(|discard| say!(console, "  {discard}"));
    }
    let sampled: u64 = files.iter().map(|file| file.sampled).sum();
    if let Some(sample) = checker.property().sample().filter(|_| sampled > 0) {
        say!(console, "  for {}, `holds` is about a sample: {sample}", counted(sampled, "expression"));
    }
    say!(console);
}

/// `holds`, or how many have each verdict.
pub fn outcome(console: &Console, counts: Counts, errors: u64) -> String {
    let Counts { holds, fails, unknown, skipped, .. } = counts;
    if holds > 0 && fails + unknown + skipped + errors == 0 {
        return paint_verdict(console, Verdict::Holds, "holds");
    }
    let parts = [
        (fails, Verdict::Fails, ["fails", "fail"]),
        (unknown, Verdict::Unknown, ["unknown"; 2]),
        (holds, Verdict::Holds, ["holds", "hold"]),
        (skipped, Verdict::Skipped, ["skipped"; 2]),
    ];
    let parts = parts.into_iter().filter(|(count, ..)| *count > 0).map(|(count, verdict, words)| {
        paint_verdict(console, verdict, &format!("{} {}", grouped(count), words[usize::from(count != 1)]))
    });
    let errors: Option<String> =
        (errors > 0).then(|| console.paint(BAD, format!("{} in error", grouped(errors))));
    errors.into_iter().chain(parts).collect::<Vec<String>>().join(", ")
}
