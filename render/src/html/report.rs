//! The page of `check`.

use minijinja::{Value, context};
use notation::{Diagnostic, Input, Style};
use translate::{Case, Checker, Counts, Property, Report, Tally, Verdict};

use crate::view::{Pen, Square};
use crate::words::{counted, grouped};
use crate::{Folds, templates};

/// So many cases are shown of an expression that fails or is unknown, and of one that holds.
const SHOWN_FAULTS: usize = 3;
const SHOWN_WITNESSES: usize = 1;
/// After so many expressions with one verdict, the rest are listed without their cases.
const DETAILED: u64 = 200;

/// The results of checking some files as one page, with bad inputs and failures first.
#[derive(Debug)]
pub struct ReportPage {
    style: Style,
    files: Vec<File>,
    errors: Vec<String>,
    total: Counts,
}

#[derive(Debug)]
struct File {
    name: String,
    heading: String,
    checker: Checker,
    expressions: Counts,
    tally: Tally,
    entries: Vec<(Verdict, Value)>,
}

impl ReportPage {
    /// An empty page.
    pub fn new(style: Style) -> Self {
        Self { style, files: Vec::new(), errors: Vec::new(), total: Counts::default() }
    }

    /// Starts a file. Files with the same heading, which says what is checked, share a table.
    pub fn start_file(&mut self, name: &str, heading: &str, checker: &Checker) {
        let (expressions, tally, entries) = Default::default();
        let (name, heading, checker) = (name.into(), heading.into(), checker.clone());
        self.files.push(File { name, heading, checker, expressions, tally, entries });
    }

    /// Adds a report to the file that was started last. One that holds shows a witness, if it has one.
    pub fn add(&mut self, input: &Input, report: &Report) {
        self.add_folded(input, report, &Folds::default());
    }

    /// The same, with names for the parts that the steps do not need.
    pub fn add_folded(&mut self, input: &Input, report: &Report, folds: &Folds) {
        let pen = Pen::new(self.style, folds);
        let Some(File { name, checker, expressions, tally, entries, .. }) = self.files.last_mut() else {
            return;
        };
        let verdict: Verdict = report.verdict();
        expressions.count(verdict);
        self.total.count(verdict);
        *tally += &report.tally;
        let (alike, shown) = match verdict {
            Verdict::Fails => (self.total.fails, SHOWN_FAULTS),
            Verdict::Unknown => (self.total.unknown, SHOWN_FAULTS),
            Verdict::Holds | Verdict::Skipped => (self.total.holds + self.total.skipped, SHOWN_WITNESSES),
        };
        let deciding = report.cases.iter().filter(|case| case.verdict == verdict);
        let square = |case: &Case| Square::of_case(case, report, checker, pen);
        let squares: Vec<Square> =
            deciding.take(if alike > DETAILED { 0 } else { shown }).map(square).collect();
        let cases: Counts = report.tally.total();
        let entry: Value = context! {
            place => format!("{name}:{}", input.line()),
            written => super::heading(input, pen),
            verdict => verdict.name(),
            cases => counted(cases.checked(), checker.property().case_name()),
            counts => counts(cases),
            source => checker.translation().source().title,
            target => checker.join_rules().0.title,
            renamings => report.renamings.iter().map(ToString::to_string).collect::<Value>(),
            squares,
        };
        entries.push((verdict, entry));
    }

    /// Adds a bad input.
    pub fn add_error(&mut self, error: &Diagnostic) {
        self.errors.push(error.render(false));
    }

    /// The HTML.
    pub fn finish(self) -> String {
        let mut groups: Vec<Vec<&File>> = Vec::new();
        for file in &self.files {
            match groups.iter_mut().find(|group| group[0].heading == file.heading) {
                Some(group) => group.push(file),
                None => groups.push(vec![file]),
            }
        }
        let values: Value = context! {
            total => counts(self.total),
            errors => self.errors,
            fails => entries(&self.files, &[Verdict::Fails]),
            unknown => entries(&self.files, &[Verdict::Unknown]),
            groups => groups.iter().map(|files| group(files)).collect::<Value>(),
        };
        templates::render("report.html", values)
    }
}

fn entries<'a>(files: impl IntoIterator<Item = &'a File>, verdicts: &[Verdict]) -> Value {
    let all = files.into_iter().flat_map(|file| &file.entries);
    all.filter(|(verdict, _)| verdicts.contains(verdict)).map(|(_, entry)| entry.clone()).collect()
}

/// What the template shows of files under one heading.
fn group(files: &[&File]) -> Value {
    let File { heading, checker, .. } = files[0];
    let property: Property = checker.property();
    let mut tally: Tally = Tally::default();
    files.iter().for_each(|file| tally += &file.tally);
    let rules = checker.source_rules().iter().map(|rule| {
        let cases: Counts = tally.of_rule(rule);
        context! { name => rule.name, definition => rule.definition, counts => counts(cases) }
    });
    let file = |file: &&File| {
        context! {
            name => file.name,
            cases => counted(file.tally.total().checked(), property.case_name()),
            counts => counts(file.expressions),
            entries => entries([*file], &[Verdict::Holds, Verdict::Skipped]),
        }
    };
    let is_by_rule: bool = property.goal().is_some() || property == Property::Confluence;
    let joins: bool = is_by_rule || property == Property::RoundTrip;
    context! {
        heading,
        claim => property.claim(),
        case => property.case_name(),
        rules => rules.filter(|_| is_by_rule).collect::<Value>(),
        join_rules => joins.then(|| checker.join_rules().1.names()),
        is_reduction => checker.goal() != rewrite::Goal::CommonReduct,
        discards => (tally.total().verdict() == Verdict::Holds)
            .then(|| checker.discards().iter().map(ToString::to_string).collect::<Value>()),
        files => files.iter().map(file).collect::<Value>(),
    }
}

/// The verdicts that occur, the worst first, each with its number in words.
fn counts(Counts { holds, fails, unknown, skipped, .. }: Counts) -> Value {
    let all = [
        (fails, Verdict::Fails, ["fails", "fail"]),
        (unknown, Verdict::Unknown, ["unknown"; 2]),
        (holds, Verdict::Holds, ["holds", "hold"]),
        (skipped, Verdict::Skipped, ["skipped"; 2]),
    ];
    let occurring = all.into_iter().filter(|(count, ..)| *count > 0);
    occurring
        .map(|(count, verdict, words)| {
            context! { verdict => verdict.name(), text => format!("{} {}", grouped(count), words[usize::from(count != 1)]) }
        })
        .collect()
}
