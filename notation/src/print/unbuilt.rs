//! Printing an expression that is too large to build, piece by piece.

use rewrite::{Expr, Label, Role};

use super::names::Names;
use super::survey::Survey;
use super::writer::{Unwritten, Writer};
use super::{Level, Shape, Site};
use crate::{Notation, Style};

/// The bytes of text that are handed over at a time.
const PIECE: usize = 32 << 10;

/// An expression that is known only as a row of nodes.
pub trait Unbuilt {
    /// Small expressions, of which each node has the constructor and the shape of one.
    fn looks(&self) -> Vec<Expr>;

    /// Visits the nodes, parents first and left to right: the position of each one's look, its label, and
    /// the number of binders around it. Last comes, at the `f` of `f (f (… t))`, how many more times that variable
    /// and the application before it stand in a row. Those are not visited.
    fn walk(&self, visit: impl FnMut(usize, Label, u32, u32));
}

struct Look {
    expr: Expr,
    role: Role,
    shape: Option<Shape>,
}

impl Notation {
    /// Whether it can [`print_unbuilt`](Self::print_unbuilt). That of a calculus from a file can't.
    #[doc(hidden)]
    pub fn prints_unbuilt(&self) -> bool {
        self.derived.is_none()
    }

    /// Hands over, in pieces, the text that [`print`](Self::print) would give for the expression.
    #[doc(hidden)]
    pub fn print_unbuilt(&self, unbuilt: &impl Unbuilt, style: Style, take: &mut dyn FnMut(&str)) {
        let look = |expr: Expr| Look { role: expr.constructor().role, shape: None, expr };
        let mut looks: Vec<Look> = unbuilt.looks().into_iter().map(look).collect();
        let mut survey = Survey::new(usize::MAX);
        unbuilt.walk(
            #[inline(always)]
            |look, label, depth, _| {
                if !matches!(label, Label::None) {
                    survey.node(looks[look].role, label, depth);
                }
            },
        );
        let names = Names::new(self, style, survey, None);
        let mut writer = Writer { style, names, out: String::with_capacity(2 * PIECE) };
        let mut parents: Vec<Unwritten> = Vec::new();
        let (mut wanted, mut parentheses, mut hidden): (Level, u32, u32) = (Level::Open, 0, 0);
        // Where the last application started, and the parentheses that were to close after it.
        let mut link: (usize, u32) = (0, 0);
        unbuilt.walk(
            #[inline(always)]
            |look, label, depth, repeats| {
                let Look { expr, role, shape } = &mut looks[look];
                if !matches!(label, Label::Var(_)) {
                    hand_over(&mut writer.out, take);
                    link = (writer.out.len(), parentheses);
                }
                let variable = writer.variable(role, label, depth);
                if hidden > 0 {
                    hidden -= 1;
                    return;
                }
                let shape: &Shape = shape.get_or_insert_with(|| {
                    (self.shape)(Site { expr, style, binders: writer.names.coming() })
                });
                hidden = shape.hidden;
                let mut node: Unwritten = writer.open(shape, variable, wanted, parentheses);
                loop {
                    if let Some(level) = writer.advance(&mut node, |_, _| {}) {
                        (wanted, parentheses) = (level, 0);
                        match node.parts {
                            [] => parentheses = node.parentheses,
                            _ => parents.push(node),
                        }
                        if repeats > 0 {
                            parentheses += repeats * (parentheses - link.1);
                            repeat(&mut writer.out, link.0, repeats, take);
                        }
                        return;
                    }
                    writer.close(&node);
                    let Some(parent) = parents.pop() else { return };
                    node = parent;
                }
            },
        );
        take(&writer.out);
    }
}

#[inline(always)]
fn hand_over(out: &mut String, take: &mut dyn FnMut(&str)) {
    if out.len() >= PIECE {
        take(out);
        out.clear();
    }
}

/// Writes the text from an offset on so many more times.
#[inline(never)]
fn repeat(out: &mut String, start: usize, times: u32, take: &mut dyn FnMut(&str)) {
    let text: String = out[start..].to_owned();
    for _ in 0..times {
        out.push_str(&text);
        hand_over(out, take);
    }
}
