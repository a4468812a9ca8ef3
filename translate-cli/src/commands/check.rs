//! `stackcalc check`

use notation::{Diagnostic, Input};
use render::{Folds, ReportPage};
use rewrite::Limits;
use translate::certificate::CheckCertificate;
use translate::{Calculus, Checker, Property, Report, Translation, Verdict};

use crate::console::{Console, Outcome, say};
use crate::input::{File, InputArgs, place, untranslatable};
use crate::names::NameArgs;
use crate::options::{ClaimArgs, Format, OutputArgs, Target, formats};
use crate::text::{self, Summary};

/// Check a property of each expression: by default, that the ends of each step translate to
/// expressions with a common reduct
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Html])), after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    names: NameArgs,
}

const EXAMPLES: &str = r"`simulation` shows a common reduct, which is weaker than that one translation reduces to the other: that is `reduction`.

With -v, each witness is shown. With --json, each line is a certificate for `stackcalc verify`.

Examples:
  stackcalc check -v -e '(\x. x x) (\x. x x)'
  stackcalc check --property round-trip --to lambda-c -e '\x. mu a. [a] mu b. [a] x'";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        if self.claim.property == Some(Property::Separation) {
            let error = Diagnostic::error(
                "separation is a claim about all normal forms, and not about one expression",
            );
            return Err(error.help("run `stackcalc sweep --property separation --max-size N`"));
        }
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
                let sample = checker.property().sample().map(|sample| format!(", on a sample: {sample}"));
                let heading: String = text::heading(&checker, &self.output) + &sample.unwrap_or_default();
                page.start_file(&file.name, &heading, &checker);
            }
            file.for_each(console, |console, input| {
                // Writing the witnesses out is part of the time that an input gets.
                let checker: Checker = checker.clone().with_limits(checker.limits().started());
                let report = checker.check(input.expr()).inspect_err(|_| summary.count_error());
                let report: Report = report.map_err(|error| untranslatable(input, &error))?;
                summary.count(&report);
                text::note_renamings(console, input, &report.renamings);
                match &mut page {
                    Some(page) => page.add_folded(input, &report, &self.names.folds(console, file, &[input])),
                    None => self.show(console, &checker, file, input, &report),
                }
                Ok(())
            });
            summary.end_file(file);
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

    fn show(&self, console: &mut Console, checker: &Checker, file: &File, input: &Input, report: &Report) {
        let limits: Limits = checker.limits();
        if self.output.format() == Format::Json {
            let certificate = CheckCertificate::new(checker, report, &limits);
            console.json(&certificate);
            if certificate.verdict() == Verdict::Unknown {
                console.record(Verdict::Unknown);
            }
        } else if self.output.verbose || matches!(report.verdict(), Verdict::Fails | Verdict::Unknown) {
            let folds: Folds = self.names.folds(console, file, &[input]);
            text::explain(console, &self.output, &place(input), checker, report, &limits, &folds);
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
