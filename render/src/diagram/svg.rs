//! A diagram as a picture.

use std::collections::BTreeMap;

use minijinja::context;
use serde::Serialize;
use unicode_width::UnicodeWidthStr;

use super::Diagram;
use super::arrow::{Arrow, LOOP};
use super::layout::{Area, Layout, Link, lay_out};
use super::look::Look;
use super::parts::{Edge, LABEL_ADVANCE, Mark, Node, label_width};
use crate::excerpt::Excerpt;
use crate::templates;

const MARGIN: f64 = 16.0;
/// The advance of a character in terms (14 px, monospace).
const TERM_ADVANCE: f64 = 8.5;
const LINE: f64 = 18.0;
const TAG_LINE: f64 = 14.0;
const PADDING: f64 = 12.0;
/// The room on a small screen. A graph of more than a few nodes that is wider has compact nodes.
const SCREEN: (f64, f64) = (1_300.0, 720.0);
const FEW: usize = 12;
const COMPACT_AIRINESS: f64 = 0.45;
/// A compact picture is shrunk to the height of the screen, unless it would get smaller than this.
const LEAST_SCALE: f64 = 0.5;

/// What the template draws of one diagram.
#[derive(Serialize)]
struct Picture {
    top: i64,
    left: i64,
    width: i64,
    height: i64,
    nodes: Vec<Shape>,
    arrows: Vec<Arrow>,
    /// In a compact picture, what each node expands to.
    expansions: Vec<Expansion>,
    caption: Vec<(i64, String)>,
}

#[derive(Serialize)]
struct Expansion {
    shape: Shape,
    /// It makes up for the shrinking of the picture.
    scale: f64,
    /// The arrows that leave the node, as one path. In a crowd the eye cannot follow them unaided.
    departures: String,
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
        let mut pictures: Vec<Picture> = diagrams.iter().map(Self::fitting_picture).collect();
        let width: i64 = pictures.iter().map(|picture| picture.width).max().unwrap_or(0) + 2 * MARGIN as i64;
        let mut height: i64 = 0;
        for picture in &mut pictures {
            (picture.left, picture.top) = ((width - picture.width) / 2, height + MARGIN as i64);
            height += picture.height + 2 * MARGIN as i64;
        }
        let is_compact: bool = pictures.iter().any(|picture| !picture.expansions.is_empty());
        let across: f64 = (SCREEN.0 / width as f64).min(1.0);
        let down: f64 = (SCREEN.1 / height as f64).min(across);
        let fits_screen: bool = is_compact && down >= LEAST_SCALE.min(across);
        for picture in &mut pictures {
            picture.place_expansions(1.0 / if fits_screen { down } else { across });
        }
        templates::render("diagram.svg", context! { width, height, pictures, is_compact, fits_screen })
    }

    fn fitting_picture(&self) -> Picture {
        // Laying out a crowd in full would only show that it is too wide.
        let may_fit: bool = self.nodes.len() <= 5 * FEW || self.edges.len() < self.nodes.len();
        let full: Option<Picture> = may_fit.then(|| self.picture(false));
        full.filter(|full| self.nodes.len() <= FEW || full.width as f64 <= SCREEN.0)
            .unwrap_or_else(|| self.picture(true))
    }

    fn picture(&self, is_compact: bool) -> Picture {
        // Steps with the same two ends share an arrow.
        let mut bundles: BTreeMap<(usize, usize), Vec<&Edge>> = BTreeMap::new();
        self.edges.iter().for_each(|edge| bundles.entry((edge.from, edge.to)).or_default().push(edge));
        let (mut loops, mut arrows): (Vec<Arrow>, Vec<Arrow>) = bundles
            .values()
            .map(|edges| Arrow::of(edges))
            .map(|arrow| if is_compact { arrow.unlabelled() } else { arrow })
            .partition(|arrow| arrow.from == arrow.to);
        let shape = |(position, node): (usize, &Node)| match node.marks.last() {
            None | Some(Mark::Cycle | Mark::Frontier) if is_compact && position > 0 => {
                Shape::compact(position, node)
            }
            _ => Shape::of(node, self.lines_of(node)),
        };
        let mut nodes: Vec<Shape> = self.nodes.iter().enumerate().map(shape).collect();

        let mut sizes: Vec<(f64, f64)> =
            nodes.iter().map(|node| (node.width as f64, node.height as f64)).collect();
        loops.iter().for_each(|arrow| sizes[arrow.from].0 += 2.0 * (LOOP + arrow.label_width as f64));
        let link =
            |arrow: &Arrow| Link { from: arrow.from, to: arrow.to, label_width: arrow.label_width as f64 };
        let Layout { width, height, boxes, routes } = lay_out(
            &sizes,
            &arrows.iter().map(link).collect::<Vec<Link>>(),
            if is_compact { COMPACT_AIRINESS } else { 1.0 },
        );

        let columns: usize = ((width / LABEL_ADVANCE) as usize).max(64);
        let hint = is_compact.then_some("point at a node, or click it, to see its expression");
        let caption = self
            .caption
            .iter()
            .map(String::as_str)
            .chain(hint)
            .flat_map(|line| Excerpt::plain(line).wrapped(columns));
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
        let expansion = |node: &Node| Expansion {
            shape: Shape::of(node, self.wrapped(node, 60, 400)),
            scale: 1.0,
            departures: String::new(),
        };
        let mut expansions: Vec<Expansion> =
            self.nodes.iter().filter(|_| is_compact).map(expansion).collect();
        for arrow in arrows.iter().filter(|_| is_compact) {
            expansions[arrow.from].departures += &arrow.line;
        }
        Picture {
            top: 0,
            left: 0,
            width: full_width.ceil() as i64,
            height,
            nodes,
            arrows,
            expansions,
            caption,
        }
    }
}

impl Picture {
    /// Puts each expansion within the picture and above its node, where it hides no arrow that leaves it, or else below.
    fn place_expansions(&mut self, wanted: f64) {
        for (node, Expansion { shape, scale, .. }) in self.nodes.iter().zip(&mut self.expansions) {
            *scale = (wanted.min((self.width + 2 * self.left) as f64 / shape.width as f64) * 100.0).floor()
                / 100.0;
            let [width, height] = [shape.width, shape.height].map(|extent| (extent as f64 * *scale) as i64);
            shape.x = (node.x + (node.width - width) / 2).min(self.width + self.left - width).max(-self.left);
            shape.y = if node.y < height { node.y + node.height + 4 } else { node.y - height - 4 };
        }
    }
}

impl Shape {
    /// Only its number, as in the text of the graph.
    fn compact(position: usize, node: &Node) -> Self {
        let number: String = position.to_string();
        let width = (number.len() as f64 * TERM_ADVANCE + PADDING) as i64;
        let (look, tags, tooltip) = (node.look(), String::new(), node.text.clone());
        Self { x: 0, y: 0, width, height: 20, look, tags, lines: vec![(15, number)], tooltip }
    }

    fn of(node: &Node, lines: Vec<String>) -> Self {
        let tags: String = node.tags();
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

    fn area(&self) -> Area {
        let (width, height) = (self.width as f64, self.height as f64);
        Area { x: (self.x + self.width / 2) as f64, y: self.y as f64 + height / 2.0, width, height }
    }
}
