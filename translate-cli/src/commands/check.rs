//! `stackcalc check`

use notation::Input;
use translate::{Checker, Report, Verdict, certificate};

use crate::console::{Console, Outcome, Status, say};
use crate::input::{File, InputArgs, place, untranslatable};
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
        let is_text: bool = self.output.format() == Format::Text;
        let mut summary: Summary = Summary::default();
        self.input.for_each_file(console, target.source(), |console, file| {
            let checker: Checker = self.claim.checker(&target, file.calculus, self.output.style())?;
            self.check_file(
                console,
                &checker.with_witnesses(self.output.verbose || !is_text),
                &file,
                &mut summary,
            );
            Ok(())
        });
        if is_text {
            summary.print(console, &self.output);
        }
        if summary.expressions().checked() == 0 {
            console.record(Status::NoAnswer);
        }
        Ok(())
    }

    fn check_file(&self, console: &mut Console, checker: &Checker, file: &File, summary: &mut Summary) {
        summary.start_file(file, checker);
        file.for_each(console, |console, input| {
            let report: Report = checker.check(input.expr()).map_err(|error| {
                summary.count_error();
                untranslatable(input, &error)
            })?;
            summary.count(&report);
            if report.verdict() != Verdict::Skipped {
                console.record(report.verdict());
            }
            self.show(console, checker, input, &report);
            Ok(())
        });
    }

    fn show(&self, console: &mut Console, checker: &Checker, input: &Input, report: &Report) {
        text::note_renamings(console, input, &report.renamings);
        if self.output.format() == Format::Json {
            console.json(&certificate::of_check(checker, report));
        } else if self.output.verbose || matches!(report.verdict(), Verdict::Fails | Verdict::Unknown) {
            text::explain(console, &self.output, &place(input), checker, report);
            say!(console);
        }
    }
}
