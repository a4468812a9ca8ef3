//! The arrows of a picture, as SVG paths.

use std::collections::BTreeMap;

use serde::Serialize;

use super::layout::Area;
use super::look::{ARROW, CYCLE};
use super::parts::{Edge, Label, label_width};

/// How far a step from a node to itself swings out.
pub(super) const LOOP: f64 = 30.0;
const HEAD: f64 = 8.0;

#[derive(Serialize)]
pub(super) struct Arrow {
    pub from: usize,
    pub to: usize,
    pub line: String,
    head: String,
    label: String,
    label_at: [i64; 2],
    pub label_width: i64,
    tooltip: String,
    colour: &'static str,
    is_on_cycle: bool,
    is_gap: bool,
}

impl Arrow {
    /// The arrow for some edges with the same ends, yet to be placed.
    pub fn of(edges: &[&Edge]) -> Self {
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

    /// The same, with its rules only in its tooltip.
    pub fn unlabelled(self) -> Self {
        Self { label: String::new(), label_width: 0, ..self }
    }

    /// Goes through the slots, and straight past any boxes. Each end comes with the height of its layer.
    pub fn follow(&mut self, [(from, from_layer), (to, to_layer)]: [(Area, f64); 2], route: &[Area]) {
        let (Some(first), Some(last)) = (route.first(), route.last()) else { return };
        let down: f64 = (to.y - from.y).signum();
        let (start, end, tip) =
            (port(from, first.x), port(to, last.x), to.y - down * (to.height / 2.0 + 1.0));
        let mut points: Vec<(f64, f64)> =
            vec![(start, from.y + down * from.height / 2.0), (start, from.y + down * from_layer / 2.0)];
        for (position, slot) in route.iter().enumerate() {
            let reach: f64 = if position % 2 == 1 { down * slot.height / 2.0 } else { 0.0 };
            points.extend([(slot.x, slot.y - reach), (slot.x, slot.y + reach)]);
        }
        points.extend([(end, to.y - down * (to_layer / 2.0 + 1.0 + HEAD)), (end, tip - down * HEAD)]);
        points.dedup_by(|next, last| (next.1 - last.1).abs() < 1.0);
        self.line = curve(&points);
        self.head = format!("M{end:.0} {tip:.0}l-4 {:.0}h8z", -down * (HEAD + 1.0));
        self.label_at = [first.x as i64, first.y.round() as i64];
    }

    /// Leaves a box on its right, and comes back.
    pub fn swing(&mut self, node: Area) {
        let (x, y) = (node.x + node.width / 2.0, node.y);
        self.line = format!("M{x:.0} {:.0}c{LOOP} -6 {:.0} 18 {HEAD} 18", y - 9.0, LOOP + 8.0);
        self.head = format!("M{:.0} {:.0}l{HEAD} -4v8z", x + 1.0, y + 9.0);
        self.label_at = [(x + LOOP) as i64 + self.label_width / 2, y as i64];
    }
}

/// A smooth path through points at different heights, which starts and ends upright. It never swings
/// wider than they do, since its slope at each is the harmonic mean of the two chords there.
fn curve(points: &[(f64, f64)]) -> String {
    let chords: Vec<f64> =
        points.windows(2).map(|pair| (pair[1].0 - pair[0].0) / (pair[1].1 - pair[0].1)).collect();
    let inner = chords.windows(2).map(|pair| match pair[0] * pair[1] {
        product if product > 0.0 => 2.0 * product / (pair[0] + pair[1]),
        _ => 0.0,
    });
    let slopes: Vec<f64> = [0.0].into_iter().chain(inner).chain([0.0]).collect();
    let mut path: String = points.iter().take(1).map(|(x, y)| format!("M{x:.0} {y:.0}")).collect();
    for (pair, slopes) in points.windows(2).zip(slopes.windows(2)) {
        let [(x0, y0), (x3, y3)] = [pair[0], pair[1]];
        let reach: f64 = 0.4 * (y3 - y0);
        let [x1, y1, x2, y2] = [x0 + slopes[0] * reach, y0 + reach, x3 - slopes[1] * reach, y3 - reach];
        path += &format!("C{x1:.0} {y1:.0} {x2:.0} {y2:.0} {x3:.0} {y3:.0}");
    }
    path
}

/// Where an arrow meets a box: off centre towards where it comes from, so that heads stay apart.
fn port(node: Area, towards: f64) -> f64 {
    let reach: f64 = node.width / 2.0 - 6.0;
    let offset: f64 = towards - node.x;
    node.x + reach * offset / offset.hypot(reach * 1.2)
}
