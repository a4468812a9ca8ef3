//! `stackcalc reduce`

use notation::Input;
use rewrite::{Expr, Reduction, RuleSet, Stop, Strategy};
use serde_json::{Value, json};
use translate::certificate;
use translate::reduce::Reducer;

use crate::console::{Console, Outcome, say};
use crate::input::{File, InputArgs, place};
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
    limits: LimitArgs,
}

const EXAMPLES: &str = r"Examples:
  stackcalc reduce --prelude -e 'mul 2 3'
  stackcalc reduce --trace -e '(mu a. [a] f (mu b. [a] g)) x'";

/// A trace prints every expression on the way, so its default limits are low.
const TRACED_STEPS: u64 = 1_000;
const TRACED_NODES: u64 = 20_000;

fn about(strategy: Strategy) -> &'static str {
    match strategy {
        Strategy::Head => "only at the head, to a head normal form",
        Strategy::Applicative => "leftmost-innermost",
        _ => "leftmost-outermost",
    }
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut is_first: bool = true;
        self.input.for_each_file(console, None, |console, file| {
            let rules: RuleSet = self.rules.of(file.calculus)?;
            file.for_each(console, |console, input| {
                if self.trace && self.output.format() == Format::Text && !std::mem::take(&mut is_first) {
                    say!(console);
                }
                let reduce = if self.trace { Self::trace } else { Self::reduce };
                let stop: Stop = reduce(self, console, &file, rules, input);
                console.record(stop);
                Ok(())
            });
            Ok(())
        });
        Ok(())
    }

    fn reduce(&self, console: &mut Console, file: &File, rules: RuleSet, input: &Input) -> Stop {
        let reducer = Reducer::new(file.calculus, rules, self.strategy, self.limits.limits());
        let printer = Printer::new(file.calculus, &self.output);
        let (field, value, stop): (&str, Value, Stop) = if self.summary {
            let measured = reducer.measure(input.expr());
            ("nodes", measured.result.into(), measured.stop)
        } else {
            let reduced = reducer.reduce(input.expr());
            ("output", printer.print(&reduced.result).into(), reduced.stop)
        };
        match (self.output.format(), value) {
            (Format::Json, value) => console.json(&object(&printer, input, (field, value), stop)),
            (_, Value::String(output)) => say!(console, "{output}"),
            (_, nodes) => say!(console, "{}: {}", stop.name(), counted(nodes.as_u64().unwrap_or(0), "node")),
        }
        if stop != Stop::Normal && self.output.format() != Format::Json {
            console.note(format_args!("{}: {}", place(input), self.ending(stop)));
        }
        stop
    }

    fn trace(&self, console: &mut Console, file: &File, rules: RuleSet, input: &Input) -> Stop {
        let start: &Expr = input.expr();
        let mut budget = self.limits.limits().start(TRACED_STEPS, TRACED_NODES + 10 * start.size());
        let Reduction { result, stop, steps, .. } = rules.trace(start, self.strategy, &mut budget);
        let printer = Printer::new(file.calculus, &self.output);
        if self.output.format() == Format::Json {
            let mut object: Value = object(&printer, input, ("output", printer.print(&result).into()), stop);
            let traced = steps.iter().zip(start.along(&steps).skip(1)).map(|(step, result)| {
                let mut fields = certificate::of_step(step);
                fields.insert("result".into(), printer.print(&result).into());
                fields
            });
            object["steps"] = traced.collect();
            console.json(&object);
        } else {
            printer.trace(console, "", start, &steps);
            say!(console, "{}, after {}", self.ending(stop), counted(steps.len() as u64, "step"));
        }
        stop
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

fn object(printer: &Printer, input: &Input, (field, value): (&str, Value), stop: Stop) -> Value {
    let mut object: Value = json!({ "input": printer.print(input.expr()) });
    object[field] = value;
    object["status"] = stop.name().into();
    if let Stop::Limit(limit) = stop {
        object["limit"] = limit.name().into();
    }
    object
}
