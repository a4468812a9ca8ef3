//! `stackcalc sweep`

mod report;
mod termination;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{ArgGroup, value_parser};
use indicatif::{ProgressBar, ProgressStyle};
use notation::{Diagnostic, Source};
use translate::sweep::{self, Findings, Halt, Selection, Shard, SizeError, Sweep, Terms};
use translate::{Calculus, Checker};

use crate::console::{Console, Outcome, Status, catch_interrupts};
use crate::input;
use crate::options::{ClaimArgs, OutputArgs, Target, calculus_parser};
use report::Printer;

/// Check a property of every closed term up to a size, or of random terms
#[derive(clap::Args)]
#[command(after_help = EXAMPLES, group(ArgGroup::new("terms").args(["max_size", "random", "merge"])))]
pub struct Args {
    /// Take every closed term up to this size, smallest first [default, if the claim is named: as far as 5,000 terms go]
    #[arg(long, value_name = "N", required_unless_present_any = ["random", "merge", "from", "to", "encoding", "property"])]
    max_size: Option<u32>,
    /// Take this many random closed terms
    #[arg(long, value_name = "COUNT", requires = "size", value_parser = value_parser!(u64).range(1..))]
    random: Option<u64>,
    /// The size of each random term
    #[arg(long, value_name = "N", conflicts_with_all = ["max_size", "merge"])]
    size: Option<u32>,
    /// The seed of the random terms
    #[arg(long, value_name = "S", default_value_t = 0, conflicts_with_all = ["max_size", "merge"])]
    seed: u64,
    /// The calculus of the terms [default: the encoding's source, or lambda-mu]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    from: Option<&'static Calculus>,
    /// Stop at the first term that fails
    #[arg(long)]
    fail_fast: bool,
    /// The number of threads; the report is the same for any [default: one for each core]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Check only the Ith of N even shares of the terms, with I from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Add up what the shards printed with --json; with no file, standard input is read
    #[arg(long, value_name = "FILE", num_args = 0.., conflicts_with_all = SET_BY_THE_SHARDS)]
    merge: Option<Vec<PathBuf>>,
    #[command(flatten)]
    claim: ClaimArgs,
    #[command(flatten)]
    output: OutputArgs,
}

const SET_BY_THE_SHARDS: [&str; 12] = [
    "from",
    "fail_fast",
    "shard",
    "property",
    "to",
    "encoding",
    "extensional",
    "rules",
    "target_rules",
    "max_steps",
    "max_nodes",
    "timeout",
];

const EXAMPLES: &str = r"A term's size is its number of nodes, where `mu a. [b] t` and `mu a. M * s` each count as one. The counterexample is shown as soon as it is known. Ctrl-C or SIGTERM prints the counts so far.

Examples:
  stackcalc sweep --max-size 6
  stackcalc sweep --random 100 --size 20 --seed 1 --from lambda-c
  stackcalc sweep --max-size 7 --shard 2/4 --json";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut printer = Printer::new(&self.output);
        let findings: Findings = match &self.merge {
            Some(paths) => self.merged(paths)?,
            None => self.swept(console, &mut printer)?,
        };
        printer.finish(console, &findings);
        match findings.halt() {
            Some(Halt::Interrupted) => console.record(Status::NoAnswer),
            _ => console.record(findings.verdict()),
        }
        Ok(())
    }

    fn merged(&self, paths: &[PathBuf]) -> Result<Findings, Diagnostic> {
        let files = input::saved_results(paths);
        let files: Vec<Source> = files.collect::<Result<_, Diagnostic>>()?;
        sweep::merge(&files, self.output.style())
    }

    fn swept(&self, console: &mut Console, printer: &mut Printer) -> Result<Findings, Diagnostic> {
        let target: Target = self.claim.target.load(self.from)?;
        let session: Option<&Calculus> = console.session.as_ref().map(|session| session.calculus);
        let source: &Calculus = self.from.or(target.source()).or(session).unwrap_or(Calculus::LAMBDA_MU);
        let checker: Checker = self.claim.checker(&target, source, self.output.style())?;
        let sweep: Sweep = Sweep::new(checker, self.selection(source))
            .map_err(bad_size)?
            .with_shard(self.shard.unwrap_or(Shard::WHOLE))
            .with_fail_fast(self.fail_fast);
        let jobs: Option<NonZeroUsize> = self.jobs.or_else(|| std::thread::available_parallelism().ok());
        // The REPL outlives the sweep, and SIGTERM must still end it.
        if console.session.is_none() {
            termination::catch();
        }
        catch_interrupts(true);
        let bar: ProgressBar = progress_bar(sweep.term_count(), &self.output);
        Ok(sweep.clone().run_watched(
            jobs.unwrap_or(NonZeroUsize::MIN),
            |batch| bar.inc(batch.checked() + batch.skipped),
            |example| bar.suspend(|| printer.start(console, &sweep, Some(example), false)),
        ))
    }

    fn selection(&self, source: &Calculus) -> Selection {
        match self.random.zip(self.size) {
            Some((count, size)) => Selection::Random { count, size, seed: self.seed },
            None => Selection::UpTo { max_size: self.max_size.unwrap_or_else(|| default_size(source)) },
        }
    }
}

/// The greatest size that few enough terms fit in, or else the least that some term does.
fn default_size(source: &Calculus) -> u32 {
    const MOST_TERMS: u64 = 5_000;
    const GREATEST: u32 = 20;
    let count = |max_size: u32| Terms::new(source, Selection::UpTo { max_size }).map(|terms| terms.count());
    let is_last = |&size: &u32| count(size) != Ok(0) && !count(size + 1).is_ok_and(|next| next <= MOST_TERMS);
    (0..GREATEST).find(is_last).unwrap_or(GREATEST)
}

fn bad_size(error: SizeError) -> Diagnostic {
    Diagnostic::error(error.to_string()).help(match error {
        SizeError::TooMany(_) => "lower --max-size, or sample large terms with --random COUNT --size N",
        SizeError::TooSmall(_) => "raise --size",
        SizeError::TooFar(_) => "lower --max-size",
        SizeError::Missing(_) => "choose another --size",
        SizeError::NoTerm => {
            "a sweep takes closed terms, so the calculus needs a constant, or a binder for its variables"
        }
        SizeError::TooManyKinds => "use --max-size",
        _ => "lower --size",
    })
}

/// A bar on standard error, if that is a terminal. It clears itself when it is dropped.
fn progress_bar(terms: u64, output: &OutputArgs) -> ProgressBar {
    const TEMPLATE: &str = "{wide_bar} {human_pos} of {human_len} terms, {eta} left";
    let style = ProgressStyle::with_template(TEMPLATE).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::new(terms).with_style(style.progress_chars(output.sign("█░", "#-")))
}
