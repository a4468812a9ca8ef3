//! What a text was read as. It is flat, so that no depth troubles it.

use std::ops::Range;

use crate::Fixity;
use crate::rule::{Element, Origin};
use crate::stacks::{Stack, Stacks};
use crate::table::Table;

/// One reading of a text. Parentheses leave no node.
#[derive(Clone, Debug)]
pub struct Tree {
    entries: Vec<Entry>,
    variables: Vec<u32>,
}

#[derive(Clone, Default, Debug)]
struct Entry {
    production: Option<u32>,
    sort: u8,
    is_closed: bool,
    parentheses: u32,
    tokens: Range<u32>,
    children: Range<u32>,
    variables: Range<u32>,
}

/// A subexpression.
#[derive(Clone, Copy, Debug)]
pub struct Node<'a> {
    tree: &'a Tree,
    entry: &'a Entry,
}

impl Tree {
    /// The expression on top of a stack, as one of a sort.
    pub(crate) fn new(table: &Table, stacks: &Stacks, root: Stack, sort: usize) -> Self {
        let mut tree = Self { entries: vec![Entry::default()], variables: Vec::new() };
        let mut pending = vec![(0, root, sort)];
        while let Some((mut position, stack, sort)) = pending.pop() {
            let (mut top, mut parentheses) = (stacks.top(stack), 0);
            while table.rules[top.rule as usize].origin == Origin::Parentheses {
                (top, parentheses) = (stacks.top(stacks.popped(top.last, 1)), parentheses + 1);
            }
            let rule = &table.rules[top.rule as usize];
            let is_closed = rule.fixity == Fixity::Closed;
            let place = Entry {
                is_closed,
                parentheses,
                tokens: stacks.top(top.below).end..top.end,
                ..Entry::default()
            };
            for &inclusion in table.inclusions(sort, rule.sort).unwrap_or_default() {
                let (production, sort) = (Some(inclusion as u32), table.rules[inclusion].sort as u8);
                let children = tree.reserve(1);
                let inner = children.start as usize;
                tree.entries[position] = Entry { production, sort, children, ..place.clone() };
                position = inner;
            }
            let children = tree.reserve(rule.elements.iter().filter_map(|element| element.sort()).count());
            let (mut part, mut child, first_variable) =
                (top.last, children.end as usize, tree.variables.len());
            for element in rule.elements.iter().rev() {
                match *element {
                    Element::Child(sort) => {
                        child -= 1;
                        pending.push((child, part, sort));
                    }
                    Element::Variable(_) => tree.variables.push(stacks.top(part).end - 1),
                    _ => {}
                }
                part = stacks.popped(part, 1);
            }
            tree.variables[first_variable..].reverse();
            let variables = first_variable as u32..tree.variables.len() as u32;
            let production = matches!(rule.origin, Origin::Production(_)).then_some(top.rule);
            tree.entries[position] =
                Entry { production, sort: rule.sort as u8, children, variables, ..place };
        }
        tree
    }

    fn reserve(&mut self, count: usize) -> Range<u32> {
        let start = self.entries.len();
        self.entries.resize(start + count, Entry::default());
        start as u32..self.entries.len() as u32
    }

    /// The whole expression.
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, entry: &self.entries[0] }
    }
}

fn widened(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl<'a> Node<'a> {
    /// The position of its production, or `None` for an identifier that stands for an expression.
    pub fn production(self) -> Option<usize> {
        self.entry.production.map(|production| production as usize)
    }

    /// Its sort.
    pub fn sort(self) -> usize {
        self.entry.sort.into()
    }

    /// The positions of its tokens. There is at least one.
    pub fn tokens(self) -> Range<usize> {
        widened(&self.entry.tokens)
    }

    /// Likewise, with the parentheses round it.
    pub fn outer_tokens(self) -> Range<usize> {
        let Entry { tokens, parentheses, .. } = self.entry;
        widened(&(tokens.start - parentheses..tokens.end + parentheses))
    }

    /// Its children, left to right.
    pub fn children(self) -> impl DoubleEndedIterator<Item = Node<'a>> + ExactSizeIterator + Clone {
        self.tree.entries[widened(&self.entry.children)].iter().map(move |entry| Node { entry, ..self })
    }

    /// The positions of the tokens that are its production's variables, left to right.
    pub fn variables(self) -> impl DoubleEndedIterator<Item = usize> + ExactSizeIterator + Clone + 'a {
        self.tree.variables[widened(&self.entry.variables)].iter().map(|&token| token as usize)
    }

    /// It and all below it, parents first and left to right.
    pub fn descendants(self) -> impl Iterator<Item = Node<'a>> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let node = pending.pop()?;
            pending.extend(node.children().rev());
            Some(node)
        })
    }

    /// Whether its extent shows, by its own symbols or by parentheses.
    pub(crate) fn is_delimited(self) -> bool {
        self.entry.is_closed || self.entry.parentheses > 0
    }
}
