//! The printer. A built-in calculus gives the [`Shape`] of each node; parentheses, names and styles are
//! seen to here.

pub(crate) mod annotated;
pub(crate) mod latex;
pub(crate) mod names;
mod shape;
pub(crate) mod style;

use std::fmt::Write;
use std::ops::Range;

use rewrite::{Expr, Var};

use crate::{Notation, Style};
use annotated::Notes;
pub use annotated::{Annotated, NameOf, Occurrence};
use names::Names;
pub use shape::{Level, Part, SPACE, Shape, Site};

/// A subexpression whose place in the text is wanted.
pub(crate) struct Mark {
    /// Its position among the nodes, in the order of printing.
    pub position: u64,
    pub range: Range<usize>,
}

impl Mark {
    /// A path that leads out of the expression marks the last node on it.
    pub fn at(root: &Expr, path: &[u8]) -> Self {
        let (mut node, mut position): (&Expr, u64) = (root, 0);
        for &index in path {
            let Some((before, [child, ..])) = node.children().split_at_checked(index.into()) else { break };
            position += 1 + before.iter().map(Expr::size).sum::<u64>();
            node = child;
        }
        Self { position, range: 0..0 }
    }
}

/// A node that is partly printed.
struct Frame<'a> {
    /// The node, or the lowest of those that its shape hides.
    node: &'a Expr,
    parts: &'static [Part],
    position: u32,
    count: u32,
    binders: u32,
    children_printed: u8,
    in_parentheses: bool,
    is_marked: bool,
}

struct Printer<'a, 'n> {
    notes: Option<&'a mut Notes<'n>>,
    notation: &'a Notation,
    style: Style,
    names: Names<'a>,
    out: String,
    next_position: u32,
    marks: &'a mut [Mark],
    /// The indices of the marks that are yet to start, the nearest last.
    waiting: Vec<usize>,
    /// For each marked frame, the indices of its marks.
    started: Vec<Vec<usize>>,
}

pub(crate) fn print(notation: &Notation, root: &Expr, style: Style, marks: &mut [Mark]) -> String {
    print_noting(notation, root, style, marks, None)
}

fn print_noting(
    notation: &Notation,
    root: &Expr,
    style: Style,
    marks: &mut [Mark],
    notes: Option<&mut Notes<'_>>,
) -> String {
    if let Some(derived) = notation.derived {
        return derived.print(notation, root, style, marks, notes);
    }
    let mut waiting: Vec<usize> = (0..marks.len()).collect();
    waiting.sort_by_key(|&index| std::cmp::Reverse(marks[index].position));
    let names = Names::new(notation, root, style);
    let mut printer = Printer {
        notes,
        notation,
        style,
        names,
        out: String::new(),
        next_position: 0,
        marks,
        waiting,
        started: Vec::new(),
    };
    let mut frames: Vec<Frame<'_>> = Vec::new();
    let mut frame: Frame<'_> = printer.start(root, Level::Open);
    loop {
        match printer.advance(&mut frame) {
            Some((child, level)) => frames.push(std::mem::replace(&mut frame, printer.start(child, level))),
            None => {
                printer.finish(&frame);
                let Some(parent) = frames.pop() else { return printer.out };
                frame = parent;
            }
        }
    }
}

impl<'a> Printer<'a, '_> {
    #[inline]
    fn start(&mut self, mut node: &'a Expr, wanted: Level) -> Frame<'a> {
        let position: u32 = self.next_position;
        if let Some(name) = self.notes.as_ref().and_then(|notes| notes.name(node, &self.out)) {
            return self.named(node, name);
        }
        let Shape { level, parts, hidden, count } =
            (self.notation.shape)(Site { expr: node, style: self.style, position, names: &self.names });
        let mut binders: u32 = 0;
        for below in 0..=hidden {
            if below > 0 {
                node = node.children().first().unwrap_or(node);
            }
            if node.constructor().binds() {
                self.names.enter(node, self.next_position);
                self.notes.iter_mut().for_each(|notes| notes.enter());
                binders += 1;
            }
            self.next_position += 1;
        }
        let in_parentheses: bool = level < wanted;
        if in_parentheses {
            self.out.push('(');
        }
        let is_marked: bool = !self.waiting.is_empty() && self.start_marks();
        Frame { node, parts, position, count, binders, children_printed: 0, in_parentheses, is_marked }
    }

    /// Prints a name in place of a node.
    fn named(&mut self, node: &'a Expr, name: &str) -> Frame<'a> {
        let position: u32 = self.next_position;
        self.next_position += node.size() as u32;
        let is_marked: bool = self.start_marks();
        match self.style.is_latex() {
            true => self.out += &latex::latex_name(name),
            false => self.out += name,
        }
        Frame {
            node,
            parts: &[],
            position,
            count: 0,
            binders: 0,
            children_printed: 0,
            in_parentheses: false,
            is_marked,
        }
    }

    #[inline]
    fn variable(&mut self, frame: &Frame<'a>) {
        let start: usize = self.out.len();
        self.names.write(frame.node, frame.position, &mut self.out);
        let Some(notes) = &mut self.notes else { return };
        match frame.node.var() {
            None => notes.written(0, true, start..self.out.len()),
            Some(Var::Bound(index)) => notes.written(index, false, start..self.out.len()),
            Some(Var::Free(_)) => {}
        }
    }

    /// Starts the marks of the nodes just passed, and tells whether there are any.
    fn start_marks(&mut self) -> bool {
        let mut starting: Vec<usize> = Vec::new();
        while let Some(index) =
            self.waiting.pop_if(|index| self.marks[*index].position < self.next_position.into())
        {
            self.marks[index].range.start = self.out.len();
            starting.push(index);
        }
        let is_marked: bool = !starting.is_empty();
        self.started.extend(is_marked.then_some(starting));
        is_marked
    }

    /// Prints up to the next child, and gives that.
    #[inline]
    fn advance(&mut self, frame: &mut Frame<'a>) -> Option<(&'a Expr, Level)> {
        loop {
            match *frame.parts.split_off_first()? {
                Part::Symbol(unicode, ascii, latex) => {
                    self.out.push_str(self.style.choose(unicode, ascii, latex))
                }
                Part::Variable => self.variable(frame),
                Part::Count => write!(self.out, "{}", frame.count).ok()?,
                Part::Child(level) => {
                    let child: &Expr = frame.node.children().get(usize::from(frame.children_printed))?;
                    frame.children_printed += 1;
                    return Some((child, level));
                }
            }
        }
    }

    #[inline]
    fn finish(&mut self, frame: &Frame<'a>) {
        if frame.is_marked {
            for index in self.started.pop().unwrap_or_default() {
                self.marks[index].range.end = self.out.len();
            }
        }
        if frame.in_parentheses {
            self.out.push(')');
        }
        for _ in 0..frame.binders {
            self.names.leave();
            self.notes.iter_mut().for_each(|notes| notes.leave());
        }
    }
}
