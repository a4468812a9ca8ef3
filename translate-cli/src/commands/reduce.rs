//! `stackcalc reduce`

use notation::{Input, Style};
use render::{Folds, Latex};
use rewrite::{Budget, Expr, Limit, Reduction, RuleSet, Step, Stop, Strategy};
use translate::Calculus;
use translate::eval::Evaluator;
use translate::recognise::Recogniser;
use translate::record::ReductionRecord;
use translate::reduce::{Reduced, Reducer, Reduct};

use crate::console::{Console, FAINT, Outcome, say};
use crate::input::{CURRENT, File, InputArgs, place};
use crate::names::NameArgs;
use crate::options::{Format, LimitArgs, OutputArgs, RuleArgs, formats, one_of};
use crate::text::{Printer, counted};

/// Reduce expressions to normal form
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Latex])), after_help = EXAMPLES)]
pub struct Args {
    /// Show each step, with its rule and its redex
    #[arg(long)]
    trace: bool,
    /// Print the size of the result, not the result
    #[arg(long, conflicts_with = "trace")]
    summary: bool,
    /// Which redex comes next
    #[arg(long, default_value = "normal", value_parser = one_of(Strategy::ALL, |strategy| (strategy.name(), Some(about(strategy)))))]
    strategy: Strategy,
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
  stackcalc reduce --prelude -e 'mult 2 3'
  stackcalc reduce --trace -e '(mu a. [a] f (mu b. [a] g)) x'";

fn about(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Head => "only at the head, to a head normal form",
        Strategy::Applicative => "leftmost-innermost",
        _ => "leftmost-outermost; by value, an argument before the body of its function",
    }
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut latex: Latex = Latex::new(self.output.standalone, self.output.style());
        let mut is_first: bool = true;
        self.input.for_each_file(console, None, |console, file| {
            let rules: RuleSet = self.rules.of(file.calculus)?;
            let mut job = Job {
                args: self,
                calculus: file.calculus,
                rules,
                recogniser: Recogniser::new(&file.reader, rules).with_numerals(file.reader.has_numerals()),
                latex: &mut latex,
            };
            file.for_each(console, |console, input| {
                if self.trace && self.output.format() == Format::Text && !std::mem::take(&mut is_first) {
                    say!(console);
                }
                let stop: Stop = match (self.trace, self.summary) {
                    (true, _) => job.trace(console, file, input),
                    (_, true) => job.measure(console, input),
                    _ => job.reduce(console, file, input),
                };
                if stop != Stop::Normal && !self.trace && self.output.format() != Format::Json {
                    console.note(format_args!("{}: {}", place(input), self.ending(stop)));
                }
                console.record(stop);
                Ok(())
            });
            Ok(())
        });
        if self.output.format() == Format::Latex {
            console.print(latex.finish());
        }
        Ok(())
    }

    fn ending(&self, stop: Stop) -> String {
        match stop {
            Stop::Normal if self.strategy == Strategy::Head => "a head normal form".into(),
            Stop::Normal => "a normal form".into(),
            Stop::Cycle => "a cycle: the reduction comes back to an expression that it has passed".into(),
            Stop::Limit(limit) => format!("no normal form so far: stopped at {limit}"),
        }
    }
}

/// Reduces the expressions of one file. Each way to do so prints the result, and tells how it ended.
struct Job<'a> {
    args: &'a Args,
    calculus: &'static Calculus,
    rules: RuleSet,
    recogniser: Recogniser,
    latex: &'a mut Latex,
}

impl Job<'_> {
    fn reducer(&self) -> Reducer {
        Reducer::new(self.calculus, self.rules, self.args.strategy, self.args.limits.limits())
    }

    fn reduce(&mut self, console: &mut Console, file: &File, input: &Input) -> Stop {
        if self.args.output.format() == Format::Latex {
            let Reduced { result, stop, .. } = self.reducer().reduce(input.expr());
            self.latex.term(self.calculus.notation, &result);
            if stop != Stop::Normal {
                self.latex.remark(&self.args.ending(stop));
            }
            return stop;
        }
        let Reduced { result, stop, .. } = self.reducer().reduct(input.expr());
        let style: Style = self.args.output.style();
        if self.args.output.format() == Format::Json {
            console.json(&ReductionRecord::of_reduct(self.calculus, input.expr(), &result, stop, style));
            return stop;
        }
        // As a comment, the note leaves the line fit to be read back.
        let names: Option<String> = self.names(console, &result, stop);
        let note: Option<String> = names.map(|names| console.paint(FAINT, format!("  -- {names}")));
        match result.built().and_then(|result| self.folded(console, file, input, result)) {
            Some(text) => console.print(text),
            None => result.print(self.calculus, style, &mut |text| console.print_text(text)),
        }
        console.print_line(&note.unwrap_or_default());
        // One that is not built has no control operator that a built-in calculus would run.
        result.built().into_iter().for_each(|result| self.point_to_eval(console, input, result, stop));
        stop
    }

    /// In the REPL, the parts of a result that no step has needed keep their names.
    fn folded(&self, console: &Console, file: &File, input: &Input, result: &Expr) -> Option<String> {
        console.session.as_ref()?;
        let folds: Folds = self.args.names.folds(console, file, &[input]);
        let folded: Expr = folds.normal_form(self.rules, input.expr(), result)?;
        Some(Printer::new(self.calculus, &self.args.output).folding(&folds).folded(&folded))
    }

    fn measure(&mut self, console: &mut Console, input: &Input) -> Stop {
        let Reduced { result: nodes, stop, .. } = self.reducer().measure(input.expr());
        let summary: String = match stop {
            Stop::Normal => format!("normal: {}", counted(nodes, "node")),
            _ => format!("{}: no normal form found; one reduct has {}", stop.name(), counted(nodes, "node")),
        };
        match self.args.output.format() {
            Format::Json => console.json(&ReductionRecord::measured(
                self.calculus,
                input.expr(),
                nodes,
                stop,
                self.args.output.style(),
            )),
            Format::Latex => self.latex.remark(&summary),
            _ => say!(console, "{summary}"),
        }
        stop
    }

    fn trace(&mut self, console: &mut Console, file: &File, input: &Input) -> Stop {
        let start: &Expr = input.expr();
        let limits = self.args.limits.limits().started();
        let run: Reduction = Reducer::new(self.calculus, self.rules, self.args.strategy, limits).trace(start);
        let (clock, mut stop, Reduction { result, steps, .. }) = (limits.start(0, 0), run.stop, &run);
        let args: &Args = self.args;
        let ending = |stop: Stop, steps: usize| {
            format!("{}, after {}", args.ending(stop), counted(steps as u64, "step"))
        };
        match self.args.output.format() {
            Format::Json => {
                let record = ReductionRecord::traced(self.calculus, start, &run, args.output.style(), &clock);
                stop = record.stop;
                console.json(&record);
            }
            Format::Latex => {
                let (count, cut) = self.typeset_in_time(start, steps, &clock);
                self.latex.trace(self.calculus.notation, start, &steps[..count]);
                stop = cut.map_or(stop, Stop::Limit);
                self.latex.remark(&ending(stop, count));
            }
            _ => {
                let folds: Folds = args.names.folds(console, file, &[input]);
                Printer::new(self.calculus, &self.args.output)
                    .folding(&folds)
                    .within(&limits)
                    .trace(console, "", start, steps);
                let note: Option<String> =
                    self.names(console, &result.clone().into(), stop).map(|names| format!(": {names}"));
                say!(console, "{}{}", ending(stop, steps.len()), note.unwrap_or_default());
                self.point_to_eval(console, input, result, stop);
            }
        }
        stop
    }

    /// How many of the steps there is time to typeset, by a trial, and the limit if that is not all.
    fn typeset_in_time(&self, start: &Expr, steps: &[Step], clock: &Budget) -> (usize, Option<Limit>) {
        let mut nodes: u64 = 0;
        let tried = start.along(steps).take(steps.len()).take_while(|_| clock.limits().timeout.is_some());
        for (position, expr) in tried.enumerate() {
            nodes += expr.size();
            if nodes > Printer::ALWAYS_PRINTED
                && let Err(limit) = clock.poll()
            {
                return (position, Some(limit));
            }
            Latex::new(false, self.args.output.style()).term(self.calculus.notation, &expr);
        }
        (steps.len(), None)
    }

    /// No reduction removes a control operator that has reached the top of the program.
    fn point_to_eval(&self, console: &mut Console, input: &Input, result: &Expr, stop: Stop) {
        let evaluator: Option<Evaluator> = Evaluator::new(self.calculus, self.args.limits.limits());
        if stop == Stop::Normal && evaluator.is_some_and(|evaluator| evaluator.takes_over(result)) {
            console.note(format_args!(
                "{}: no reduction applies, but as a whole program it goes on: try `stackcalc eval`",
                place(input)
            ));
        }
    }

    /// The number and the defined names that a normal form stands for.
    fn names(&self, console: &Console, result: &Reduct, stop: Stop) -> Option<String> {
        let mut names: Vec<String> =
            if stop == Stop::Normal { self.recogniser.names_of_reduct(result) } else { Vec::new() };
        names.retain(|name| console.session.is_none() || name != CURRENT);
        (!names.is_empty()).then(|| names.join(", "))
    }
}
