//! A diagram as a picture.

use std::collections::BTreeMap;

use minijinja::context;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::layout::{Area, Layout, Link, lay_out};
use super::{ARROW, CYCLE, Diagram, Edge, Label, Look, Node};
use crate::excerpt::Excerpt;
use crate::templates;

const MARGIN: f64 = 16.0;
/// The advance of a character in terms (14 px, monospace), and a generous one in labels (12 px).
const TERM_ADVANCE: f64 = 8.5;
const LABEL_ADVANCE: f64 = 6.8;
const LINE: f64 = 18.0;
const TAG_LINE: f64 = 14.0;
const PADDING: f64 = 12.0;
/// How far a step from a node to itself swings out.
const LOOP: f64 = 30.0;
const HEAD: f64 = 8.0;

/// What the template draws of one diagram.
#[derive(Serialize)]
struct Picture {
    top: i64,
    left: i64,
    width: i64,
    height: i64,
    nodes: Vec<Shape>,
    arrows: Vec<Arrow>,
    caption: Vec<(i64, String)>,
}

#[derive(Serialize)]
struct Shape {
    x: i64,
    y: i64,
    width: i64,
    height: i64,
    look: Look,
    tags: String,
    /// Each with its baseline, from the top of the box.
    lines: Vec<(i64, String)>,
    tooltip: String,
}

#[derive(Serialize)]
struct Arrow {
    from: usize,
    to: usize,
    line: String,
    head: String,
    label: String,
    label_at: [i64; 2],
    label_width: i64,
    tooltip: String,
    colour: &'static str,
    is_on_cycle: bool,
    is_gap: bool,
}

impl Diagram {
    /// One SVG image of the diagrams, each below the last. It has its own background.
    pub fn svg(diagrams: &[Self]) -> String {
        let mut pictures: Vec<Picture> = diagrams.iter().map(Self::picture).collect();
        let width: i64 = pictures.iter().map(|picture| picture.width).max().unwrap_or(0) + 2 * MARGIN as i64;
        let mut height: i64 = 0;
        for picture in &mut pictures {
            (picture.left, picture.top) = ((width - picture.width) / 2, height + MARGIN as i64);
            height += picture.height + 2 * MARGIN as i64;
        }
        templates::render("diagram.svg", context! { width, height, pictures })
    }

    fn picture(&self) -> Picture {
        // Steps with the same two ends share an arrow.
        let mut bundles: BTreeMap<(usize, usize), Vec<&Edge>> = BTreeMap::new();
        self.edges.iter().for_each(|edge| bundles.entry((edge.from, edge.to)).or_default().push(edge));
        let (mut loops, mut arrows): (Vec<Arrow>, Vec<Arrow>) =
            bundles.values().map(|edges| Arrow::of(edges)).partition(|arrow| arrow.from == arrow.to);
        let mut nodes: Vec<Shape> = self.nodes.iter().map(|node| self.shape(node)).collect();

        let mut sizes: Vec<(f64, f64)> =
            nodes.iter().map(|node| (node.width as f64, node.height as f64)).collect();
        loops.iter().for_each(|arrow| sizes[arrow.from].0 += 2.0 * (LOOP + arrow.label_width as f64));
        let link =
            |arrow: &Arrow| Link { from: arrow.from, to: arrow.to, label_width: arrow.label_width as f64 };
        let Layout { width, height, boxes, routes } =
            lay_out(&sizes, &arrows.iter().map(link).collect::<Vec<Link>>());

        let columns: usize = ((width / LABEL_ADVANCE) as usize).max(64);
        let caption = self.caption.iter().flat_map(|line| Excerpt::plain(line).wrapped(columns));
        let baselines = (0..).map(|line: i32| (height + 30.0 + LINE * f64::from(line)) as i64);
        let caption: Vec<(i64, String)> = baselines.zip(caption.map(|line| line.to_string())).collect();
        let full_width: f64 = caption.iter().map(|(_, line)| label_width(line)).fold(width, f64::max);
        let centred = |area: &Area| Area { x: area.x + (full_width - width) / 2.0, ..*area };

        for (node, room) in nodes.iter_mut().zip(boxes.iter().map(centred)) {
            (node.x, node.y) =
                (room.x.round() as i64 - node.width / 2, room.y.round() as i64 - node.height / 2);
        }
        for (arrow, route) in arrows.iter_mut().zip(routes) {
            let route: Vec<Area> = route.iter().map(centred).collect();
            arrow.follow([arrow.from, arrow.to].map(|end| (nodes[end].area(), boxes[end].height)), &route);
        }
        loops.iter_mut().for_each(|arrow| arrow.swing(nodes[arrow.from].area()));
        arrows.append(&mut loops);
        let height: i64 = caption.last().map_or(height as i64, |(baseline, _)| *baseline);
        Picture { top: 0, left: 0, width: full_width.ceil() as i64, height, nodes, arrows, caption }
    }

    fn shape(&self, node: &Node) -> Shape {
        let (lines, tags) = (node.lines(self.style), node.tags());
        let widest: f64 =
            lines.iter().map(|line| line.width() as f64 * TERM_ADVANCE).fold(label_width(&tags), f64::max);
        let above: f64 = if tags.is_empty() { 0.0 } else { TAG_LINE };
        let height: f64 = above + LINE * lines.len() as f64 + PADDING;
        let baselines = (0..).map(|line: i32| (above + 20.0 + LINE * f64::from(line)) as i64);
        let (width, lines) = ((widest + 2.0 * PADDING) as i64, baselines.zip(lines).collect());
        Shape {
            x: 0,
            y: 0,
            width,
            height: height as i64,
            look: node.look(),
            tags,
            lines,
            tooltip: node.text.clone(),
        }
    }
}

impl Shape {
    fn area(&self) -> Area {
        let (width, height) = (self.width as f64, self.height as f64);
        Area { x: (self.x + self.width / 2) as f64, y: self.y as f64 + height / 2.0, width, height }
    }
}

impl Arrow {
    /// The arrow for some edges with the same ends, yet to be placed.
    fn of(edges: &[&Edge]) -> Self {
        let mut counts: BTreeMap<String, usize> = BTreeMap::new();
        edges.iter().for_each(|edge| *counts.entry(edge.label.short()).or_default() += 1);
        let names = counts
            .into_iter()
            .map(|(name, count)| if count == 1 { name } else { format!("{name} ×{count}") });
        let label: String = names.collect::<Vec<String>>().join(", ");
        let Edge { from, to, is_on_cycle, .. } = *edges[0];
        Self {
            from,
            to,
            line: String::new(),
            head: String::new(),
            label_at: [0, 0],
            label_width: label_width(&label) as i64 + 6,
            label,
            tooltip: edges.iter().map(|edge| edge.label.full()).collect::<Vec<String>>().join("\n"),
            colour: if is_on_cycle { CYCLE } else { ARROW },
            is_on_cycle,
            is_gap: matches!(edges[0].label, Label::Gap(_)),
        }
    }

    /// Goes straight through each slot, and bends only between layers. Each end comes with the height
    /// of its layer.
    fn follow(&mut self, [(from, from_layer), (to, to_layer)]: [(Area, f64); 2], route: &[Area]) {
        let (Some(first), Some(last)) = (route.first(), route.last()) else { return };
        let down: f64 = (to.y - from.y).signum();
        let (mut x, end) = (port(from, first.x), port(to, last.x));
        let mut y: f64 = from.y + down * from_layer / 2.0;
        let tip: f64 = to.y - down * (to.height / 2.0 + 1.0);
        self.line = format!("M{x:.0} {:.0}V{y:.0}", from.y + down * from.height / 2.0);
        let slots = route
            .iter()
            .map(|slot| (slot.x, slot.y - down * slot.height / 2.0, slot.y + down * slot.height / 2.0));
        for (next, entry, exit) in
            slots.chain([(end, to.y - down * (to_layer / 2.0 + HEAD + 1.0), tip - down * HEAD)])
        {
            let middle: f64 = y.midpoint(entry);
            self.line += &format!("C{x:.0} {middle:.0} {next:.0} {middle:.0} {next:.0} {entry:.0}V{exit:.0}");
            (x, y) = (next, exit);
        }
        self.head = format!("M{end:.0} {tip:.0}l-4 {:.0}h8z", -down * (HEAD + 1.0));
        self.label_at = [first.x.round() as i64, first.y.round() as i64];
    }

    /// Leaves a box on its right, and comes back.
    fn swing(&mut self, node: Area) {
        let (x, y) = (node.x + node.width / 2.0, node.y);
        self.line = format!("M{x:.0} {:.0}c{LOOP} -6 {:.0} 18 {HEAD} 18", y - 9.0, LOOP + 8.0);
        self.head = format!("M{:.0} {:.0}l{HEAD} -4v8z", x + 1.0, y + 9.0);
        self.label_at = [(x + LOOP) as i64 + self.label_width / 2, y as i64];
    }
}

/// Where an arrow meets a box: off centre towards where it comes from, so that heads stay apart.
fn port(node: Area, towards: f64) -> f64 {
    let reach: f64 = node.width / 2.0 - 6.0;
    let offset: f64 = towards - node.x;
    node.x + reach * offset / offset.hypot(reach * 1.2)
}

fn label_width(text: &str) -> f64 {
    text.width() as f64 * LABEL_ADVANCE
}
