//! `stackcalc graph`

use std::time::Duration;

use notation::Input;
use render::Diagram;
use rewrite::{Expr, Graph, Limit, Limits, RuleSet};
use translate::record::GraphRecord;

use crate::console::{Console, Outcome, Status, say};
use crate::input::{File, InputArgs, place};
use crate::names::NameArgs;
use crate::options::{Format, LimitArgs, OutputArgs, RuleArgs, formats};

/// Show every reduct of each expression, and the steps between them
#[derive(clap::Args)]
#[command(mut_args(formats(&[Format::Text, Format::Json, Format::Dot, Format::Svg])), after_help = EXAMPLES)]
#[command(mut_arg("max_nodes", |arg| arg.help("Stop before the graph outgrows this many nodes [default: 500]")))]
#[command(mut_arg("max_steps", |arg| arg.help("Stop before the graph outgrows this many edges")))]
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
    /// Stop before an expression in the graph outgrows this size
    #[arg(long, value_name = "N", help_heading = "Limits")]
    max_size: Option<u64>,
}

const EXAMPLES: &str = r"Examples:
  stackcalc graph -e '(\x. f x x) ((\y. y) z)'
  stackcalc graph --format svg --extensional -e '\x. (mu a. [k] y) x' > eta.svg";

const DEFAULT_NODES: u64 = 500;
/// The graph of a large input gets fewer nodes by default, so that their sizes add up to about this.
const TOTAL_SIZE: u64 = 5_000_000;

/// A graph, and the name and the description of the limit that cut it short.
struct Explored {
    graph: Graph,
    cut: Option<(&'static str, String)>,
}

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut diagrams: Vec<Diagram> = Vec::new();
        self.input.for_each_file(console, None, |console, file| {
            let rules: RuleSet = self.rules.of(file.calculus)?;
            file.for_each(console, |console, input| {
                let explored: Explored = self.explore(input.expr(), rules);
                if explored.cut.is_some() {
                    console.record(Status::NoAnswer);
                }
                match self.output.format() {
                    Format::Json => {
                        let (limit, style) = (explored.cut.map(|(name, _)| name), self.output.style());
                        console.json(&GraphRecord::new(&explored.graph, file.calculus, rules, limit, style));
                    }
                    _ => diagrams.push(self.diagram(console, file, input, explored)),
                }
                Ok(())
            });
            Ok(())
        });
        match self.output.format() {
            _ if diagrams.is_empty() => {}
            Format::Svg => console.print(Diagram::svg(&diagrams)),
            Format::Dot => diagrams.iter().for_each(|diagram| console.print(diagram.dot())),
            _ => say!(
                console,
                "{}",
                diagrams.iter().map(Diagram::text).collect::<Vec<_>>().join("\n").trim_end()
            ),
        }
        Ok(())
    }

    fn explore(&self, expr: &Expr, rules: RuleSet) -> Explored {
        let limits: Limits = self.limits.limits().or_timeout(Duration::from_secs(8));
        let max_nodes: u64 = limits.max_nodes.unwrap_or((TOTAL_SIZE / expr.size()).clamp(1, DEFAULT_NODES));
        let max_size: u64 = self.max_size.unwrap_or(10_000 + 10 * expr.size());
        let mut budget = limits.with_max_nodes(max_size).start(max_nodes.saturating_mul(100), 0);
        let graph = Graph::explore(expr, rules, max_nodes.try_into().unwrap_or(usize::MAX), &mut budget);
        let cut = graph.limit().map(|limit| match limit {
            Limit::Nodes(size) if size != max_nodes => {
                ("max-size", format!("the limit of {size} on an expression's size (--max-size)"))
            }
            limit => (limit.name(), limit.to_string()),
        });
        Explored { graph, cut }
    }

    fn diagram(&self, console: &mut Console, file: &File, input: &Input, explored: Explored) -> Diagram {
        let folds = self.names.folds(console, file, &[input]);
        let diagram =
            Diagram::of_folded_graph(&explored.graph, file.calculus.notation, self.output.style(), &folds);
        let Some((_, limit)) = explored.cut else { return diagram };
        if self.output.format() != Format::Text {
            console.note(format_args!("{}: the graph was cut at {limit}", place(input)));
        }
        diagram.with_remark(console.reworded(&format!("cut at {limit}")))
    }
}
