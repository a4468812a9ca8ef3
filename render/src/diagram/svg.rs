//! A diagram as a picture.

use std::collections::BTreeMap;

use minijinja::context;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::arrow::{Arrow, LOOP};
use super::layout::{Area, Layout, Link, lay_out};
use super::{Diagram, Edge, Look, Node};
use crate::excerpt::Excerpt;
use crate::templates;

const MARGIN: f64 = 16.0;
/// The advance of a character in terms (14 px, monospace), and a generous one in labels (12 px).
const TERM_ADVANCE: f64 = 8.5;
const LABEL_ADVANCE: f64 = 6.8;
const LINE: f64 = 18.0;
const TAG_LINE: f64 = 14.0;
const PADDING: f64 = 12.0;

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
        let centred = |area: &Area| Area { x: (area.x + (full_width - width) / 2.0).round(), ..*area };

        for (node, room) in nodes.iter_mut().zip(boxes.iter().map(centred)) {
            (node.x, node.y) = (room.x as i64 - node.width / 2, room.y.round() as i64 - node.height / 2);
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
        let (lines, tags) = (self.lines_of(node), node.tags());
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

pub(super) fn label_width(text: &str) -> f64 {
    text.width() as f64 * LABEL_ADVANCE
}
