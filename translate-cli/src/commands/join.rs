//! `stackcalc join`

use notation::{Diagnostic, Input};
use render::{Diagram, Folds, Latex};
use rewrite::{Expr, Goal, Join, Limits, RuleSet};
use translate::{ASSUMES_CONFLUENCE, Calculus, Verdict, certificate};

use crate::console::{Console, Outcome, say};
use crate::input::InputArgs;
use crate::names::NameArgs;
use crate::options::{Format, LimitArgs, OutputArgs, RuleArgs, formats};
use crate::text::{self, Printer};

/// Search for a common reduct of two expressions
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Latex, Format::Dot, Format::Svg])), after_help = EXAMPLES)]
pub struct Args {
    #[command(flatten)]
    input: InputArgs,
    #[command(flatten)]
    rules: RuleArgs,
    #[command(flatten)]
    output: OutputArgs,
    #[command(flatten)]
    names: NameArgs,
    #[command(flatten)]
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc join -e '(\x. x x) ((\y. y) z)' -e '(\y. y) z z'
  stackcalc join --prelude -e 'Y f' -e 'f (Y f)' --format svg > join.svg";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut folds = Folds::default();
        let Some((calculus, [left, right])) = self.sides(console, &mut folds)? else { return Ok(()) };
        let rules: RuleSet = self.rules.of(calculus)?;
        let limits: Limits = self.limits.limits().started();
        let join: Join = rules.join(&left, &right, &limits.start(0, 0));
        let verdict: Verdict = Verdict::from(&join.outcome);
        console.record(verdict);
        let (notation, style) = (calculus.notation, self.output.style());
        let in_use: String = format!("by the rules {}", rules.names().join(", "));
        let assumption: Option<&str> = join.assumes_confluence(rules).then_some(ASSUMES_CONFLUENCE);
        let diagram = || {
            let diagram = Diagram::of_folded_join(&join, notation, style, &folds).with_remark(&in_use);
            assumption.into_iter().fold(diagram, Diagram::with_remark)
        };
        match self.output.format() {
            Format::Json => console.json(&certificate::of_join(&join, calculus, rules, style)),
            Format::Dot => console.print(diagram().dot()),
            Format::Svg => console.print(Diagram::svg(&[diagram()])),
            Format::Latex => {
                let mut latex = Latex::new(self.output.standalone, style);
                latex.join(notation, &join);
                assumption.inspect(|assumption| latex.remark(&format!("Note: {assumption}.")));
                console.print(latex.finish());
            }
            _ => {
                say!(console, "{}, {in_use}", text::paint_verdict(console, verdict, join.outcome.name()));
                Printer::new(calculus, &self.output).folding(&folds).within(&limits).join(
                    console,
                    "",
                    Goal::CommonReduct,
                    &join,
                    ["left", "right"],
                );
                assumption.inspect(|assumption| say!(console, "{assumption}"));
            }
        }
        Ok(())
    }

    /// The two expressions, unless bad input has been reported. `folds` gets their names.
    fn sides(
        &self,
        console: &mut Console,
        folds: &mut Folds,
    ) -> Result<Option<(&'static Calculus, [Expr; 2])>, Diagnostic> {
        let mut sides: Vec<(&Calculus, Expr)> = Vec::new();
        let mut inputs: Vec<Input> = Vec::new();
        self.input.for_each(console, None, |console, file, input| {
            sides.push((file.calculus, input.expr().clone()));
            inputs.push(input.clone());
            if let [left, right] = &inputs[..] {
                *folds = self.names.folds(console, file, &[left, right]);
            }
            Ok(())
        });
        match sides.as_slice() {
            _ if !console.errors().is_empty() => Ok(None),
            [(calculus, left), (other, right)] if calculus == other => {
                Ok(Some((calculus, calculus.at_one_sort([left.clone(), right.clone()]))))
            }
            [(calculus, _), (other, _)] => {
                Err(Diagnostic::error(format!("cannot join {calculus} with {other}"))
                    .help("translate one side first, or read both in one calculus with --from"))
            }
            _ => Err(Diagnostic::error(format!("join takes two expressions, and was given {}", sides.len()))
                .help("give them as `-e A -e B`, or as two lines of a file")),
        }
    }
}
