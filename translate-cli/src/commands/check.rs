//! `stackcalc check`

use notation::Input;
use render::ReportPage;
use translate::{Calculus, Checker, Property, Report, Translation, Verdict, certificate};

use crate::console::{Console, Outcome, say};
use crate::input::{InputArgs, place, untranslatable};
use crate::options::{ClaimArgs, Format, OutputArgs, Target, formats};
use crate::text::{self, Summary};

/// Check a property of each expression: by default, that its translation preserves reduction
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Html])), after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
}

const EXAMPLES: &str = r"With -v, each witness is shown. With --json, each line is a certificate for `stackcalc verify`.

Examples:
  stackcalc check -v -e '(\x. x x) (\x. x x)'
  stackcalc check --property round-trip --to lambda-c -e '\x. mu a. [a] mu b. [a] x'";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let target: Target = self.claim.target.load(self.input.from)?;
        let format: Format = self.output.format();
        let mut summary: Summary = Summary::default();
        let mut has_warned: bool = false;
        let mut page: Option<ReportPage> =
            (format == Format::Html).then(|| ReportPage::new(self.output.style()));
        self.input.for_each_file(console, target.source(), |console, file| {
            let checker: Checker = self.claim.checker(&target, file.calculus, self.output.style())?;
            let checker: Checker = checker.with_witnesses(self.output.verbose || format != Format::Text);
            if is_trivial(&checker) && !std::mem::replace(&mut has_warned, true) {
                console.note(format_args!(
                    "with this target, {} is trivial; choose another with --to",
                    checker.property()
                ));
            }
            summary.start_file(file, &checker);
            if let Some(page) = &mut page {
                page.start_file(&file.name, &text::heading(&checker, &self.output), &checker);
            }
            file.for_each(console, |console, input| {
                let report = checker.check(input.expr()).inspect_err(|_| summary.count_error());
                let report: Report = report.map_err(|error| untranslatable(input, &error))?;
                summary.count(&report);
                text::note_renamings(console, input, &report.renamings);
                match &mut page {
                    Some(page) => page.add(input, &report),
                    None => self.show(console, &checker, input, &report),
                }
                Ok(())
            });
            Ok(())
        });
        if let Some(mut page) = page {
            console.errors().iter().for_each(|error| page.add_error(error));
            console.print(page.finish());
        } else if format == Format::Text {
            summary.print(console, &self.output);
        }
        console.record(summary.expressions().verdict());
        Ok(())
    }

    fn show(&self, console: &mut Console, checker: &Checker, input: &Input, report: &Report) {
        if self.output.format() == Format::Json {
            console.json(&certificate::of_check(checker, report));
        } else if self.output.verbose || matches!(report.verdict(), Verdict::Fails | Verdict::Unknown) {
            text::explain(console, &self.output, &place(input), checker, report);
            say!(console);
        }
    }
}

/// Whether the claim only compares an expression with itself.
fn is_trivial(checker: &Checker) -> bool {
    let translation: &Translation = checker.translation();
    let ends_in_stack: bool =
        translation.target() == Calculus::STACK && translation.custom_encoding().is_none();
    checker.property() == Property::RoundTrip && (ends_in_stack || translation.route().len() == 1)
}
