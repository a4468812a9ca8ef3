//! Reduction graphs and joins as boxes and arrows, and the formats that they are written in.

mod arrow;
mod dot;
mod layout;
mod listing;
mod look;
mod parts;
mod svg;
mod writer;

use notation::{Notation, Style};
use rewrite::{Expr, Graph, Join, Outcome, Step};

use self::parts::{Edge, Label, Mark, Node};
use self::writer::Writer;
use crate::Folds;
use crate::excerpt::Excerpt;
use crate::words::{conclusion, counted};

/// Of a longer reduction in a join, only the ends are drawn.
const DRAWN_STEPS: usize = 60;

/// Expressions, and the steps between them.
///
/// ```
/// use rewrite::{Graph, Limits};
/// use translate::Calculus;
///
/// let Calculus { notation, system, .. } = Calculus::LAMBDA_MU;
/// let omega = notation.parse(r"(\x. x x) (\x. x x)")?;
/// let graph = Graph::explore(&omega, system.reductions(false), 10, &mut Limits::default().start(10, 100));
/// let diagram = render::Diagram::of_graph(&graph, notation, notation::Style::UNICODE);
/// assert!(diagram.dot().contains("0 -> 0 [label=\"beta\""));
/// # Ok::<(), notation::Diagnostic>(())
/// ```
#[derive(Clone, Debug)]
pub struct Diagram {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// What it shows, line by line.
    caption: Vec<String>,
    style: Style,
}

impl Diagram {
    /// A reduction graph, with its normal forms, its cycles and its frontier marked.
    pub fn of_graph(graph: &Graph, notation: &Notation, style: Style) -> Self {
        Self::of_folded_graph(graph, notation, style, &Folds::default())
    }

    /// The same, with names for the parts that no step has needed on the way to each node.
    pub fn of_folded_graph(graph: &Graph, notation: &Notation, style: Style, folds: &Folds) -> Self {
        let writer = Writer { notation, style, folds };
        let mut departures: Vec<Vec<(usize, &Step)>> = vec![Vec::new(); graph.nodes().len()];
        graph.edges().for_each(|(from, to, step)| departures[from].push((to, step)));
        let cycles: Vec<Vec<usize>> = graph.cycles();
        let mut cycle_of: Vec<Option<usize>> = vec![None; graph.nodes().len()];
        for (number, cycle) in cycles.iter().enumerate() {
            cycle.iter().for_each(|&position| cycle_of[position] = Some(number));
        }
        let (mut nodes, mut edges): (Vec<Node>, Vec<Edge>) = Default::default();
        for (position, (expr, departures)) in graph.nodes().zip(departures).enumerate() {
            let marks = [
                (position == 0, Mark::Start),
                (cycle_of[position].is_some(), Mark::Cycle),
                (graph.is_normal(position), Mark::Normal),
                (graph.is_frontier(position), Mark::Frontier),
            ];
            let marks = marks.into_iter().filter_map(|(applies, mark)| applies.then_some(mark));
            let (text, labels) = writer.write(expr, departures.iter().map(|(_, step)| *step));
            let number: Option<String> = graph.is_normal(position).then(|| folds.number(expr)).flatten();
            nodes.push(Node { text, marks: marks.collect(), number });
            edges.extend(departures.iter().zip(labels).map(|(&(to, _), label)| {
                let is_on_cycle: bool = cycle_of[position].is_some() && cycle_of[position] == cycle_of[to];
                Edge { from: position, to, label, is_on_cycle }
            }));
        }
        let having = |mark: Mark| nodes.iter().filter(|node| node.marks.contains(&mark)).count();
        let counts = [
            (nodes.len(), "node"),
            (edges.len(), "edge"),
            (having(Mark::Normal), "normal form"),
            (cycles.len(), "cycle"),
        ];
        let mut summary: String = counts.map(|(count, noun)| counted(count as u64, noun)).join(", ");
        if !graph.is_complete() {
            summary +=
                &format!(" so far; {} on the frontier", counted(having(Mark::Frontier) as u64, "node"));
        }
        Self { nodes, edges, caption: vec![summary], style }
    }

    /// The two reductions of a join, which meet in the common reduct if there is one.
    pub fn of_join(join: &Join, notation: &Notation, style: Style) -> Self {
        Self::of_folded_join(join, notation, style, &Folds::default())
    }

    /// The same, with names for the parts that no step has needed yet.
    pub fn of_folded_join(join: &Join, notation: &Notation, style: Style, folds: &Folds) -> Self {
        let writer = Writer { notation, style, folds };
        let mut diagram = Self { nodes: Vec::new(), edges: Vec::new(), caption: Vec::new(), style };
        let left: usize = diagram.add_reduction(writer, Mark::Left, &join.left, &join.left_steps);
        let right: usize = diagram.add_reduction(writer, Mark::Right, &join.right, &join.right_steps);
        match join.outcome {
            Outcome::Joined(_) => {
                let twin: Node = diagram.nodes.remove(right);
                diagram.nodes[left].marks.extend(twin.marks.into_iter().chain([Mark::Common]));
                diagram.edges.iter_mut().filter(|edge| edge.to == right).for_each(|edge| edge.to = left);
                let [left, right] = [&join.left_steps, &join.right_steps].map(|steps| steps.len() as u64);
                diagram.with_remark(format!(
                    "joined: {} from the left, {right} from the right",
                    counted(left, "step")
                ))
            }
            Outcome::Distinct(_) => {
                [left, right].into_iter().for_each(|end| diagram.nodes[end].marks.push(Mark::Apart));
                diagram.with_remark(conclusion(join))
            }
            Outcome::Unknown(_) => diagram.with_remark(conclusion(join)),
        }
    }

    /// Adds a line to the caption.
    pub fn with_remark(mut self, remark: impl Into<String>) -> Self {
        self.caption.push(remark.into());
        self
    }

    /// A node's text as a few short lines, without its middle if it is long. In a crowd they are shorter.
    fn lines_of(&self, node: &Node) -> Vec<String> {
        const CROWD: usize = 60;
        let (columns, characters) = if self.nodes.len() > CROWD { (24, 54) } else { (44, 110) };
        self.wrapped(node, columns, characters)
    }

    fn wrapped(&self, node: &Node, columns: usize, characters: usize) -> Vec<String> {
        let excerpt: Excerpt = Excerpt::plain(&node.text).clipped(characters, self.style);
        excerpt.wrapped(columns).iter().map(Excerpt::to_string).collect()
    }

    /// Adds a chain of nodes, and gives the position of its last.
    fn add_reduction(&mut self, writer: Writer<'_>, side: Mark, start: &Expr, steps: &[Step]) -> usize {
        let hidden = DRAWN_STEPS / 2..steps.len().saturating_sub(DRAWN_STEPS / 2);
        let mut arrival: Option<Label> = None;
        for (position, expr) in
            start.along(steps).enumerate().filter(|(position, _)| !hidden.contains(position))
        {
            let to: usize = self.nodes.len();
            if let Some(label) = arrival.take() {
                let label: Label =
                    if hidden.contains(&(position - 1)) { Label::Gap(hidden.len() + 1) } else { label };
                self.edges.push(Edge { from: to - 1, to, label, is_on_cycle: false });
            }
            let (text, mut labels) = writer.write(&expr, steps.get(position).into_iter());
            arrival = labels.pop();
            let marks: Vec<Mark> = if position == 0 { vec![side] } else { Vec::new() };
            self.nodes.push(Node { text, marks, number: None });
        }
        self.nodes.len() - 1
    }
}
