//! Which rules may apply at a node, remembered by its constructor.

use std::cell::Cell;

use crate::{Constructor, Expr, RuleSet};

const SLOTS: usize = 16;

#[derive(Clone, Copy)]
pub(super) struct Root {
    constructor: &'static Constructor,
    /// Those whose redexes may start with it.
    pub(super) rules: RuleSet,
    /// Whether one of them asks only for a shape.
    pub(super) has_plain_rule: bool,
}

pub(super) struct Roots {
    rules: RuleSet,
    known: [Cell<Option<Root>>; SLOTS],
}

impl Roots {
    pub(super) fn new(rules: RuleSet) -> Self {
        Self { rules, known: Default::default() }
    }

    #[inline]
    pub(super) fn of(&self, expr: &Expr) -> Root {
        let constructor = expr.constructor();
        // Constructors lie side by side, so their addresses spread well.
        let slot = std::ptr::from_ref(constructor).addr() / size_of::<Constructor>() % SLOTS;
        self.known[slot].get().filter(|root| root.constructor == constructor).unwrap_or_else(|| {
            let rules = self.rules.filtered(|rule| rule.starts_with(constructor));
            let root =
                Root { constructor, rules, has_plain_rule: rules.iter().any(|rule| !rule.is_conditional()) };
            self.known[slot].set(Some(root));
            root
        })
    }
}
