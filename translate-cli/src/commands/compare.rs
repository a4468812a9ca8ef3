//! `stackcalc compare`

use std::sync::atomic::Ordering;

use notation::{Diagnostic, Input, Item};
use render::{LessonPage, Terminal};
use rewrite::Limit;
use translate::compare::Comparison;
use translate::record::ComparisonRecord;
use translate::{Checker, Property};

use crate::console::{Console, INTERRUPTED, MARKED, Outcome, STRONG, Status, say};
use crate::input::{File, InputArgs, place, within_limits};
use crate::names::NameArgs;
use crate::options::{Format, LimitArgs, OutputArgs, RuleArgs, Target, TargetArgs, formats};

/// Show each expression in every calculus, and how its translation matches each step
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Html])), after_help = EXAMPLES)]
#[command(mut_arg("to", |arg| arg.help("The calculus in which steps are matched [default: stack]")))]
pub struct Args {
    /// Match up to this many steps [default: 40, or fewer of a large or endless reduction]
    #[arg(long, value_name = "N")]
    steps: Option<usize>,
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    target: TargetArgs,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    names: NameArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"With -v, no expression is shortened. In a page, the comments of a file are the prose, in Markdown.

Examples:
  stackcalc compare --from lambda-c -e '(\x. z) (A y)'
  stackcalc compare --format html --prelude -e 'callcc (\k. k y z)' > callcc.html";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let target: Target = self.target.load(self.input.from)?;
        if self.output.format() == Format::Html {
            self.write_page(console, &target);
            return Ok(());
        }
        let mut is_first: bool = true;
        self.input.for_each_file(console, target.source(), |console, file| {
            let checker: Checker = self.checker(&target, file)?;
            file.for_each(console, |console, input| {
                match self.compare(console, &checker, input)? {
                    Ok(comparison) if self.output.format() == Format::Json => {
                        console.json(&ComparisonRecord::new(&comparison, &checker, self.output.style()));
                    }
                    Ok(comparison) => {
                        if !std::mem::take(&mut is_first) {
                            say!(console, "\n{}\n", self.output.sign("─", "-").repeat(console.width()));
                        }
                        let folds = self.names.folds(console, file, &[input]);
                        console
                            .print_rendered(&self.terminal(console).folded_comparison(&comparison, &folds));
                    }
                    Err(limit) if self.output.format() == Format::Json => {
                        console.json(&ComparisonRecord::stopped(input.text(), file.calculus, limit));
                    }
                    Err(limit) => console.show(&too_large(input, limit)),
                }
                Ok(())
            });
            Ok(())
        });
        Ok(())
    }

    fn write_page(&self, console: &mut Console, target: &Target) {
        let mut page = LessonPage::new(self.output.style());
        self.input.for_each_file(console, target.source(), |console, file| {
            let checker: Checker = self.checker(target, file)?;
            if !self.input.paths.is_empty() {
                page.start_file(&file.name);
            }
            file.for_each_item(console, |console, item| match item {
                _ if INTERRUPTED.load(Ordering::Relaxed) => {}
                Item::Comment(text) => page.add_comment(text),
                Item::Definition(name, input) => page.add_definition(*name, input),
                Item::Expression(input) => match self.compare(console, &checker, input) {
                    Ok(Ok(comparison)) => {
                        page.add_folded(input, &comparison, &self.names.folds(console, file, &[input]))
                    }
                    Ok(Err(limit)) => {
                        console.show(&too_large(input, limit));
                        page.add_error(&too_large(input, limit));
                    }
                    Err(error) => console.error(&error),
                },
            });
            Ok(())
        });
        console.errors().iter().for_each(|error| page.add_error(error));
        console.print(page.finish());
    }

    fn checker(&self, target: &Target, file: &File) -> Result<Checker, Diagnostic> {
        let checker: Checker =
            self.rules.checker(Property::Simulation, target.translation_or_identity(file.calculus)?)?;
        Ok(checker.with_limits(self.limits.limits()))
    }

    /// The comparison, or the limit in its way. The status is about the matched steps alone, so an
    /// expression with no type or no normal form is no failure.
    fn compare(
        &self,
        console: &mut Console,
        checker: &Checker,
        input: &Input,
    ) -> Result<Result<Comparison, Limit>, Diagnostic> {
        let compared = within_limits(input, Comparison::of(input.expr(), checker, self.steps))?;
        console.record(compared.as_ref().map_or(Status::NoAnswer, |comparison| comparison.verdict().into()));
        if let Some(limit) = compared.as_ref().ok().and_then(|comparison| comparison.limit) {
            console.note(format_args!(
                "{}: unknown: further steps were left unmatched at {limit}",
                place(input)
            ));
        }
        Ok(compared)
    }

    fn terminal(&self, console: &Console) -> Terminal {
        let terminal = Terminal::new(self.output.style(), console.width());
        let terminal: Terminal =
            if console.has_colour() { terminal.with_colours(STRONG, MARKED) } else { terminal };
        if self.output.verbose { terminal.verbose() } else { terminal }
    }
}

fn too_large(input: &Input, limit: Limit) -> Diagnostic {
    Diagnostic::warning(format!("the comparison stopped at {limit}"))
        .at(input.source(), input.span(), "")
        .help("raise the limit")
}
