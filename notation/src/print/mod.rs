//! The printer. A built-in calculus gives the [`Shape`] of each node; parentheses, names and styles are
//! seen to here.

mod annotated;
pub(crate) mod latex;
pub(crate) mod names;
mod notes;
mod shape;
pub(crate) mod style;
pub(crate) mod survey;
mod unbuilt;
mod writer;

use rewrite::{Expr, Label, Role, Var};

use crate::{Notation, Style};
pub use annotated::Annotated;
use names::Names;
pub(crate) use notes::{Mark, Notes};
pub use notes::{NameOf, Occurrence};
pub use shape::{Level, Part, SPACE, Shape, Site};
use survey::Survey;
#[doc(hidden)]
pub use unbuilt::Unbuilt;
use writer::{Unwritten, Variable, Writer};

/// A node that is partly printed.
struct Frame<'a> {
    unwritten: Unwritten,
    /// The node, or the lowest of those that its shape hides.
    node: &'a Expr,
    children: &'a [Expr],
    /// The binders around its children.
    depth: u32,
    is_marked: bool,
}

struct Printer<'a, 'n> {
    notes: Option<&'a mut Notes<'n>>,
    notation: &'a Notation,
    writer: Writer<'a>,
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
    let names = Names::new(notation, style, Survey::of(root), None);
    let writer = Writer { style, names, out: String::with_capacity(4 * root.size().min(1 << 10) as usize) };
    let mut printer =
        Printer { notes, notation, writer, next_position: 0, marks, waiting, started: Vec::new() };
    let mut parents: Vec<Frame<'_>> = Vec::with_capacity(16);
    let (mut node, mut wanted, mut depth, mut parentheses): (&Expr, Level, u32, u32) =
        (root, Level::Open, 0, 0);
    loop {
        let mut frame: Frame<'_> = printer.start(node, wanted, depth, parentheses);
        (node, wanted) = loop {
            if let Some(child) = printer.advance(&mut frame) {
                break child;
            }
            printer.finish(&frame);
            let Some(parent) = parents.pop() else { return printer.writer.out };
            frame = parent;
        };
        (depth, parentheses) = (frame.depth, 0);
        // A node that ends with its last child needs no frame, so a long chain takes no memory.
        match frame.unwritten.parts.is_empty() && frame.children.is_empty() && !frame.is_marked {
            true => parentheses = frame.unwritten.parentheses,
            false => parents.push(frame),
        }
    }
}

impl<'a> Printer<'a, '_> {
    #[inline(always)]
    fn start(&mut self, mut node: &'a Expr, wanted: Level, mut depth: u32, parentheses: u32) -> Frame<'a> {
        if let Some(notes) = &mut self.notes {
            notes.leave_to(depth);
            if let Some(name) = notes.name(node, &self.writer.out) {
                return self.named(node, name, parentheses);
            }
        }
        let site = Site { expr: node, style: self.writer.style, binders: self.writer.names.coming() };
        let shape: Shape = (self.notation.shape)(site);
        let mut variable: Variable = self.pass(node, &mut depth);
        for _ in 0..shape.hidden {
            let [below, ..] = node.children() else { break };
            (node, variable) = match self.pass(below, &mut depth) {
                Variable::None => (below, variable),
                lower => (below, lower),
            };
        }
        let unwritten: Unwritten = self.writer.open(&shape, variable, wanted, parentheses);
        let is_marked: bool = !self.waiting.is_empty() && self.start_marks();
        Frame { unwritten, node, children: node.children(), depth, is_marked }
    }

    /// Counts a node, goes under it if it is a binder, and gives its variable.
    #[inline(always)]
    fn pass(&mut self, node: &Expr, depth: &mut u32) -> Variable {
        self.next_position += 1;
        let role: &Role = &node.constructor().role;
        let variable: Variable = self.writer.variable(role, node.label(), *depth);
        if matches!(role, Role::Binds(_)) {
            *depth += 1;
            self.notes.iter_mut().for_each(|notes| notes.enter());
        }
        variable
    }

    /// Prints a name in place of a node.
    fn named(&mut self, node: &'a Expr, name: &str, parentheses: u32) -> Frame<'a> {
        const NOTHING: Shape = Shape::new(Level::Atom, &[]);
        self.next_position += node.size() as u32;
        self.writer.names.skip(node);
        let is_marked: bool = self.start_marks();
        match self.writer.style.is_latex() {
            true => self.writer.out += &latex::latex_name(name),
            false => self.writer.out += name,
        }
        let unwritten: Unwritten = self.writer.open(&NOTHING, Variable::None, Level::Open, parentheses);
        Frame { unwritten, node, children: &[], depth: 0, is_marked }
    }

    /// Starts the marks of the nodes just passed, and tells whether there are any.
    fn start_marks(&mut self) -> bool {
        let mut starting: Vec<usize> = Vec::new();
        while let Some(index) =
            self.waiting.pop_if(|index| self.marks[*index].position < self.next_position.into())
        {
            self.marks[index].range.start = self.writer.out.len();
            starting.push(index);
        }
        let is_marked: bool = !starting.is_empty();
        self.started.extend(is_marked.then_some(starting));
        is_marked
    }

    /// Prints up to the next child, and gives that.
    #[inline(always)]
    fn advance(&mut self, frame: &mut Frame<'a>) -> Option<(&'a Expr, Level)> {
        let level: Level = self.writer.advance(&mut frame.unwritten, |start, end| {
            let Some(notes) = &mut self.notes else { return };
            notes.leave_to(frame.depth);
            match frame.node.label() {
                Label::Var(Var::Bound(index)) => notes.written(index, false, start..end),
                Label::Var(Var::Free(_)) => {}
                Label::Hint(_) | Label::None => notes.written(0, true, start..end),
            }
        })?;
        Some((frame.children.split_off_first()?, level))
    }

    #[inline(always)]
    fn finish(&mut self, frame: &Frame<'a>) {
        frame.children.iter().for_each(|unprinted| self.writer.names.skip(unprinted));
        if frame.is_marked {
            for index in self.started.pop().unwrap_or_default() {
                self.marks[index].range.end = self.writer.out.len();
            }
        }
        self.writer.close(&frame.unwritten);
    }
}
