//! Schemas as data. The lines of a calculation differ little, and Coq is quicker if it reads each part once.

use std::collections::HashMap;

use crate::text::{emit, list, open};

/// A shorter part is not worth a definition.
const MIN_LENGTH: usize = 60;

/// A constructor of `schema`, over the positions of earlier nodes.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Node {
    Function(usize),
    Applied(String, Vec<usize>),
}

#[derive(Default)]
pub struct Nodes {
    /// Each with the number of its parents.
    all: Vec<(Node, usize)>,
    positions: HashMap<Node, usize>,
}

impl Nodes {
    pub fn add(&mut self, node: Node) -> usize {
        if let Some(&position) = self.positions.get(&node) {
            return position;
        }
        let children = match &node {
            Node::Function(body) => std::slice::from_ref(body),
            Node::Applied(_, arguments) => arguments,
        };
        children.iter().for_each(|&child| self.all[child].1 += 1);
        self.positions.insert(node.clone(), self.all.len());
        self.all.push((node, 0));
        self.all.len() - 1
    }

    /// The text of each node.
    pub fn texts(&self) -> Vec<String> {
        self.texts_by(|_, text| text)
    }

    /// Likewise, after defining those that recur, with names that start with `stem`.
    pub fn shared_texts(&self, stem: &str, out: &mut String) -> Vec<String> {
        self.texts_by(|position, text| {
            if self.all[position].1 < 2 || text.len() < MIN_LENGTH {
                return text;
            }
            emit!(out, "Definition {stem}{position} := {}.", open(&text));
            format!("{stem}{position}")
        })
    }

    fn texts_by(&self, mut shorten: impl FnMut(usize, String) -> String) -> Vec<String> {
        let mut texts: Vec<String> = Vec::with_capacity(self.all.len());
        for (position, (node, _)) in self.all.iter().enumerate() {
            let text = match node {
                Node::Function(body) => format!("(Fn {})", texts[*body]),
                Node::Applied(head, arguments) => {
                    format!("({head} {})", list(arguments.iter().map(|&argument| open(&texts[argument]))))
                }
            };
            texts.push(shorten(position, text));
        }
        texts
    }
}
