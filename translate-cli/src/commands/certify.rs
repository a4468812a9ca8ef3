//! `stackcalc certify`

use std::num::NonZeroUsize;

use certify::Certification;
use certify::document::{self, Block, Span};
use notation::Diagnostic;
use translate::{Calculus, Verdict};

use crate::console::{Console, Outcome, STRONG, catch_interrupts, say};
use crate::options::{ClaimArgs, Format, OutputArgs, calculus_parser, formats};
use crate::text::{self, paint_verdict};

/// Prove an encoding for all terms, or find a counterexample; or prove that rules are confluent
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Latex, Format::Html, Format::Coq])), after_help = EXAMPLES)]
pub struct Args {
    /// The source calculus [default: the encoding's source, or lambda-mu]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    from: Option<&'static Calculus>,
    /// The number of threads that look for a counterexample [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    output: OutputArgs,
}

const EXAMPLES: &str = r"The property is simulation, reduction, strict-reduction or confluence. The verdict is proved (exit 0), fails (1) or unknown (3). With -v the proof has the clauses, the method and every step. With --json, `stackcalc verify` replays it. --timeout is for the whole command.

Examples:
  stackcalc certify
  stackcalc certify --encoding by-value --format latex
  stackcalc certify --from stack --property confluence";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let target = self.claim.target.load(self.from)?;
        let session = console.session.as_ref().map(|session| session.calculus);
        let source = self.from.or(target.source()).or(session).unwrap_or(Calculus::LAMBDA_MU);
        let checker = self.claim.checker(&target, source, self.output.style())?;
        catch_interrupts(true);
        let jobs = self.jobs.or_else(|| std::thread::available_parallelism().ok());
        let certification = Certification::of(&checker, jobs.unwrap_or(NonZeroUsize::MIN)).map_err(|unsupported| {
            Diagnostic::error(unsupported.to_string()).help(
                "choose simulation, reduction, strict-reduction or confluence, or test it with `stackcalc sweep`",
            )
        })?;
        match self.output.format() {
            Format::Json => console.json(&certification.to_json()),
            Format::Latex => console.print(render::proof::latex(&certification, self.output.standalone)),
            Format::Html => console.print(render::proof::html(&certification, self.output.style())),
            Format::Coq => export(console, &certification)?,
            _ => self.show(console, &certification),
        }
        console.record(Verdict::from(certification.standing()));
        Ok(())
    }

    fn show(&self, console: &mut Console, certification: &Certification) {
        let (checker, style) = (certification.checker(), self.output.style());
        let blocks = document::blocks(certification, style, self.output.verbose);
        for (position, block) in blocks.iter().enumerate() {
            // A calculation stands directly under its heading.
            let is_headed =
                |before: &Block| matches!((before, block), (Block::Paragraph(_), Block::Calculation(_)));
            if blocks[..position].last().is_some_and(|before| !is_headed(before)) {
                say!(console);
            }
            match (block, certification.counterexample()) {
                (Block::Paragraph(spans), _) => {
                    let lines = render::proof::wrapped(spans, console.width().min(110));
                    let lead = spans
                        .iter()
                        .find_map(|span| if let Span::Lead(lead) = span { Some(lead) } else { None });
                    for (position, line) in lines.iter().enumerate() {
                        match lead
                            .and_then(|lead| Some((lead, line.strip_prefix(lead)?)))
                            .filter(|_| position == 0)
                        {
                            Some((lead, rest)) => say!(console, "{}{rest}", console.paint(STRONG, lead)),
                            None => say!(console, "{line}"),
                        }
                    }
                }
                (Block::Counterexample, Some(report)) => {
                    text::explain(
                        console,
                        &self.output,
                        "the smallest counterexample found",
                        checker,
                        report,
                        &Default::default(),
                        &Default::default(),
                    );
                }
                _ => render::proof::lines(block, style, self.output.verbose)
                    .iter()
                    .for_each(|line| say!(console, "  {line}")),
            }
        }
        let standing = certification.standing();
        say!(
            console,
            "\n{}{}",
            paint_verdict(console, standing.into(), standing.name()),
            document::summary(certification)
        );
    }
}

/// A claim that is not proved keeps its exit code, and leaves the output empty.
fn export(console: &mut Console, certification: &Certification) -> Outcome {
    let diagnostic = |refusal: coq::Refusal| {
        Diagnostic::error(refusal.to_string()).help("leave out `--format coq` to read what was found")
    };
    match coq::export(certification) {
        Ok(file) => console.print(file),
        Err(refusal @ coq::Refusal::NotProved) => console.show(&diagnostic(refusal)),
        Err(refusal) => return Err(diagnostic(refusal)),
    }
    Ok(())
}
