//! Why a text is refused.

use std::collections::BTreeSet;
use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::automaton::Automaton;
use crate::rule::{END, Element, Origin};
use crate::stacks::{Stack, Stacks};
use crate::table::Table;
use crate::{Node, Tree};

/// Why a text has no tree.
#[derive(Clone, Debug)]
pub enum Error {
    /// No reading goes on.
    Stuck {
        /// The position of the token, or the number of tokens if the text ends too soon.
        at: usize,
        /// What could have come. Operators are left out, since they are never needed.
        expected: Vec<Expected>,
    },
    /// It has two readings.
    Ambiguous(Box<Ambiguity>),
    /// It has so many beginnings of readings that the limit of work was reached.
    TooHard {
        /// The position of the token.
        at: usize,
    },
}

/// What a text could go on with.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Debug)]
pub enum Expected {
    /// An expression of this sort.
    Expression(usize),
    /// A variable of this kind.
    Variable(usize),
    /// This word or symbol.
    Symbol(String),
    /// Nothing more.
    End,
}

/// Two readings of one text.
#[derive(Clone, Debug)]
pub struct Ambiguity([Tree; 2]);

impl Ambiguity {
    pub(crate) fn new(first: Tree, second: Tree) -> Self {
        Self([first, second])
    }

    /// The two readings of the whole text.
    pub fn trees(&self) -> &[Tree; 2] {
        &self.0
    }

    /// The first place where they differ: two nodes over the same tokens.
    pub fn difference(&self) -> [Node<'_>; 2] {
        let [first, second] = [self.0[0].root(), self.0[1].root()];
        let differ = |(one, other): &(Node<'_>, Node<'_>)| {
            (one.production(), one.sort()) != (other.production(), other.sort())
                || !one.children().map(Node::tokens).eq(other.children().map(Node::tokens))
        };
        first.descendants().zip(second.descendants()).find(differ).unwrap_or((first, second)).into()
    }

    /// For each side of the [`difference`](Self::difference), its text with the parentheses that
    /// tell it from the other. `span` gives the bytes of a token. The two are the same where only
    /// productions differ, and not grouping.
    pub fn show(&self, text: &str, span: impl Fn(usize) -> Range<usize>) -> [String; 2] {
        let groups = |node: Node<'_>| -> FxHashSet<Range<usize>> {
            node.descendants().filter(|node| !node.is_delimited()).map(Node::tokens).collect()
        };
        let [first, second] = self.difference();
        [(first, second), (second, first)].map(|(own, other)| {
            let mut marks: Vec<(usize, bool)> = Vec::new();
            for group in groups(own).difference(&groups(other)).filter(|&group| *group != own.tokens()) {
                marks.extend([(span(group.start).start, true), (span(group.end - 1).end, false)]);
            }
            marks.sort_unstable();
            let (mut shown, mut from) = (String::new(), span(own.tokens().start).start);
            for (offset, opens) in marks {
                shown += text.get(from..offset).unwrap_or_default();
                shown.push(if opens { '(' } else { ')' });
                from = offset;
            }
            shown + text.get(from..span(own.tokens().end - 1).end).unwrap_or_default()
        })
    }
}

/// What the readings with these stacks could take next.
pub(crate) fn expected(
    table: &Table,
    automaton: &mut Automaton,
    stacks: &Stacks,
    readings: Vec<Stack>,
) -> Vec<Expected> {
    let mut pending: Vec<_> =
        readings.iter().map(|&top| (stacks.top(top).state, stacks.top(top).below)).collect();
    let mut seen = FxHashSet::default();
    let (mut needed, mut operators) = (BTreeSet::new(), BTreeSet::new());
    while let Some((state, below)) = pending.pop() {
        for item in automaton.items(state).to_vec() {
            let rule = &table.rules[item.rule];
            let is_operator = item.read == 1 && rule.left_operand().is_some() && rule.origin != Origin::Goal;
            let set = if is_operator { &mut operators } else { &mut needed };
            set.insert(match table.next(item) {
                Some(Element::Symbol(END)) => Expected::End,
                Some(Element::Symbol(symbol)) => Expected::Symbol(table.spellings[symbol as usize].clone()),
                Some(Element::Variable(kind)) => Expected::Variable(kind),
                Some(Element::Child(sort) | Element::Exactly(sort) | Element::Whole(sort)) => {
                    Expected::Expression(sort)
                }
                None => {
                    let under = stacks.popped(below, item.read - 1);
                    let after = (automaton.after(table, stacks.top(under).state, item.rule), under);
                    pending.extend(seen.insert(after).then_some(after));
                    continue;
                }
            });
        }
    }
    if needed.is_empty() { operators } else { needed }.into_iter().collect()
}
