//! Cutting a derivation into trees that fit the page.

use logic::Sequent;
use rewrite::deep;

use super::tree::{label, name_of_box, premisses};
use crate::latex::width;

/// In points: a little less than the text width of the `article` class, and the spacing of bussproofs.
const ROOM: f64 = 340.0;
const OVERHANG: f64 = 4.0;
const SEPARATION: f64 = 14.5;
const MAX_ROWS: usize = 20;

pub(super) struct Pieces<'a> {
    sequents: &'a [Sequent],
    judgements: Vec<String>,
    premisses: Vec<Vec<usize>>,
    /// Whether each node concludes a tree of its own.
    is_cut: Vec<bool>,
}

/// The room that a tree takes, and where in it its conclusion starts and ends.
#[derive(Clone, Copy, Default)]
struct Extent {
    width: f64,
    rows: usize,
    conclusion: (f64, f64),
}

impl Extent {
    const OF_NAME: Self = Self { width: 30.0, rows: 1, conclusion: (0.0, 30.0) };

    fn fits(self) -> bool {
        self.width <= ROOM && self.rows <= MAX_ROWS
    }
}

impl<'a> Pieces<'a> {
    pub fn whole(sequents: &'a [Sequent], judgements: Vec<String>) -> Self {
        Self { sequents, judgements, premisses: premisses(sequents), is_cut: vec![false; sequents.len()] }
    }

    pub fn fits(&self) -> bool {
        let mut extents: Vec<Extent> = vec![Extent::default(); self.sequents.len()];
        (0..extents.len()).rev().all(|node| {
            extents[node] = self.extent(node, &extents);
            extents[node].fits()
        })
    }

    /// From the leaves down, cuts off the largest premiss of each tree that does not fit.
    pub fn split(mut self) -> Self {
        let mut extents: Vec<Extent> = vec![Extent::default(); self.sequents.len()];
        for node in (0..extents.len()).rev() {
            loop {
                extents[node] = self.extent(node, &extents);
                let attached = self.premisses[node].iter().filter(|&&premiss| !self.is_cut[premiss]);
                match attached.max_by_key(|&&premiss| (extents[premiss].rows, extents[premiss].width as u64))
                {
                    Some(&largest) if !extents[node].fits() => self.is_cut[largest] = true,
                    _ => break,
                }
            }
        }
        self
    }

    /// As bussproofs sets it: the conclusion is centred below the conclusions of its premisses.
    fn extent(&self, node: usize, extents: &[Extent]) -> Extent {
        let mut above = Extent::default();
        for (position, &premiss) in self.premisses[node].iter().enumerate() {
            let next: Extent = if self.is_cut[premiss] { Extent::OF_NAME } else { extents[premiss] };
            let start: f64 = if position == 0 { 0.0 } else { above.width + SEPARATION };
            let left: f64 = if position == 0 { next.conclusion.0 } else { above.conclusion.0 };
            let conclusion = (left, start + next.conclusion.1);
            above = Extent { width: start + next.width, rows: above.rows.max(next.rows), conclusion };
        }
        let half: f64 = f64::from(width(&self.judgements[node])) / 2.0 + OVERHANG;
        let middle: f64 = above.conclusion.0.midpoint(above.conclusion.1);
        let label: f64 = 10.0 + 0.75 * f64::from(width(&label(&self.sequents[node])));
        let left: f64 = (middle - half).min(0.0);
        let right: f64 = above.width.max(above.conclusion.1.max(middle + half) + label);
        Extent {
            width: right - left,
            rows: above.rows + 1,
            conclusion: (middle - half - left, middle + half - left),
        }
    }

    /// The trees, in the order in which they are first mentioned.
    pub fn boxes(&self) -> Vec<String> {
        let mut roots: Vec<usize> = (0..self.sequents.len()).take(1).collect();
        let mut boxes: Vec<String> = Vec::new();
        while let Some(&root) = roots.get(boxes.len()) {
            let mut latex = String::new();
            self.write(root, &mut roots, &mut latex);
            boxes.push(latex + "\\DisplayProof");
        }
        boxes
    }

    fn write(&self, node: usize, roots: &mut Vec<usize>, latex: &mut String) {
        for &premiss in &self.premisses[node] {
            if self.is_cut[premiss] {
                *latex += &format!("\\AxiomC{{${}$}}\n", name_of_box(roots.len()));
                roots.push(premiss);
            } else {
                deep(|| self.write(premiss, roots, latex));
            }
        }
        let (above, arity) = match self.premisses[node].len() {
            0 => ("\\AxiomC{}\n", "Unary"),
            1 => ("", "Unary"),
            2 => ("", "Binary"),
            3 => ("", "Trinary"),
            4 => ("", "Quaternary"),
            _ => ("", "Quinary"),
        };
        let (label, judgement) = (label(&self.sequents[node]), &self.judgements[node]);
        *latex +=
            &format!("{above}\\RightLabel{{$\\scriptstyle[{label}]$}}\n\\{arity}InfC{{${judgement}$}}\n");
    }
}
