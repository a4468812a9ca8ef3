//! The parser's stacks, which share what lies below their tops. What is popped stays, as the tree.

use crate::automaton::Items;

/// The position of a stack's top.
pub(crate) type Stack = u32;

#[derive(Clone, Copy)]
pub(crate) struct Entry {
    pub state: Items,
    pub below: Stack,
    /// The position of the token after it.
    pub end: u32,
    /// For an expression, its rule and the stack that had its last element on top.
    pub rule: u32,
    pub last: Stack,
    /// Of the states from here down.
    digest: u32,
}

pub(crate) struct Stacks(Vec<Entry>);

impl Stacks {
    pub const BOTTOM: Stack = 0;

    pub fn new(state: Items) -> Self {
        Self(vec![Entry { state, below: Self::BOTTOM, end: 0, rule: 0, last: 0, digest: 0 }])
    }

    #[inline]
    pub fn top(&self, stack: Stack) -> Entry {
        self.0[stack as usize]
    }

    #[inline]
    fn push(&mut self, entry: Entry) -> Stack {
        let digest = (self.top(entry.below).digest.rotate_left(5) ^ entry.state).wrapping_mul(0x9e37_79b9);
        self.0.push(Entry { digest, ..entry });
        self.0.len() as Stack - 1
    }

    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Forgets the stacks that were made since there were so many.
    pub fn truncate(&mut self, length: usize) {
        self.0.truncate(length);
    }

    #[inline]
    pub fn popped(&self, stack: Stack, count: usize) -> Stack {
        (0..count).fold(stack, |stack, _| self.top(stack).below)
    }

    #[inline]
    pub fn with_token(&mut self, mut stack: Stack, from: Items, to: Items) -> Stack {
        let top = self.top(stack);
        if top.state != from {
            stack = self.push(Entry { state: from, ..top });
        }
        self.push(Entry { state: to, below: stack, end: top.end + 1, ..top })
    }

    #[inline]
    pub fn with_expression(&mut self, below: Stack, state: Items, rule: usize, last: Stack) -> Stack {
        self.push(Entry { state, below, rule: rule as u32, last, ..self.top(last) })
    }

    /// Whether two stacks have the same states, and so the same future. `work` counts the steps.
    pub fn are_alike(&self, mut first: Stack, mut second: Stack, work: &mut usize) -> bool {
        while first != second {
            let (one, other) = (self.top(first), self.top(second));
            if (one.digest, one.state) != (other.digest, other.state) || first.min(second) == Self::BOTTOM {
                return false;
            }
            (first, second) = (one.below, other.below);
            *work += 1;
        }
        true
    }
}
