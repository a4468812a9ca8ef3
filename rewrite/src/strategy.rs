//! Which redex comes next.

use crate::cursor::Cursor;
use crate::{Budget, Expr, Limit, Path, Rule, RuleSet, Step, Weight};

/// A way to choose the next redex.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
#[non_exhaustive]
pub enum Strategy {
    /// Leftmost-outermost, except that the head of a node comes before its other child.
    #[default]
    Normal,
    /// Outermost, and never in an argument that is not needed: it ends at a head normal form.
    Head,
    /// Leftmost-innermost.
    Applicative,
}

impl Strategy {
    /// Every strategy.
    pub const ALL: &[Self] = &[Self::Normal, Self::Head, Self::Applicative];

    /// Its name in flags and JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Normal => "normal",
            Self::Head => "head",
            Self::Applicative => "applicative",
        }
    }
}

/// A step can turn at most this many nodes above it into redexes, side conditions aside.
const AFFECTED_ANCESTORS: usize = Rule::PATTERN_DEPTH - 1;

const NO_CHILD: u8 = 2;

type Found = Result<Option<(&'static Rule, Expr)>, Limit>;

/// Follows a strategy. It stays where it last stepped, so a step costs no walk from the root.
pub(crate) struct Stepper {
    rules: RuleSet,
    strategy: Strategy,
    weight: Weight,
    cursor: Cursor,
    size: u64,
    /// The depth of the outermost ancestor that only a side condition keeps from being a redex.
    watched: Option<usize>,
}

impl Stepper {
    pub(crate) fn new(expr: &Expr, rules: RuleSet, strategy: Strategy, weight: Weight) -> Self {
        Self { rules, strategy, weight, cursor: Cursor::new(expr), size: expr.size(), watched: None }
    }

    pub(crate) fn current(&self) -> Expr {
        self.cursor.root()
    }

    pub(crate) fn size(&self) -> u64 {
        self.size
    }

    pub(crate) fn depth(&self) -> usize {
        self.cursor.depth()
    }

    /// The step that [`advance`](Self::advance) just took by `rule`.
    pub(crate) fn last_step(&self, rule: &'static Rule) -> Step {
        Step::new(rule, self.cursor.path().to_vec())
    }

    /// Takes a step, or none if the strategy is done.
    pub(crate) fn advance(&mut self, budget: &mut Budget) -> Result<Option<&'static Rule>, Limit> {
        let found = match self.strategy {
            Strategy::Normal => self.seek_outermost(budget)?,
            Strategy::Head => self.seek_head(budget)?,
            Strategy::Applicative => self.seek_innermost(budget)?,
        };
        let Some((rule, contractum)) = found else { return Ok(None) };
        let size: u64 = (self.size + contractum.size()).saturating_sub(self.cursor.focus.size());
        budget.admit(size)?;
        budget.spend(1)?;
        self.size = size;
        self.cursor.focus = contractum;
        Ok(Some(rule))
    }

    fn contract_focus(&self, budget: &Budget) -> Found {
        self.rules.contract_root(&self.cursor.focus, self.weight, budget)
    }

    /// Climbs to the outermost node that the last step may have made a redex; gives the way back,
    /// last turn first.
    fn back_up(&mut self) -> Path {
        let near: usize = self.cursor.depth().saturating_sub(AFFECTED_ANCESTORS);
        let top: usize = self.watched.take().map_or(near, |depth| depth.min(near));
        (top..self.cursor.depth()).filter_map(|_| self.cursor.up()).collect()
    }

    fn descend(&mut self, position: u8) -> bool {
        if self.watched.is_none_or(|depth| depth >= self.cursor.depth()) {
            let nearly: bool = self.rules.iter().any(|rule| rule.nearly_matches(&self.cursor.focus));
            self.watched = nearly.then(|| self.cursor.depth());
        }
        self.cursor.down(position)
    }

    fn seek_outermost(&mut self, budget: &Budget) -> Found {
        let mut way_back: Path = self.back_up();
        loop {
            if let Some(found) = self.contract_focus(budget)? {
                return Ok(Some(found));
            }
            let mut next: u8 = way_back.pop().unwrap_or(self.first_child());
            if next == 0 && self.first_child() == 1 {
                (next, way_back) = (1, Path::new());
            }
            while !self.descend(next) {
                let Some(position) = self.cursor.up() else { return Ok(None) };
                next = if position == self.first_child() { 1 - position } else { NO_CHILD };
            }
        }
    }

    /// The head comes first, so that by value a function's body waits for its argument.
    fn first_child(&self) -> u8 {
        (self.rules.system().head_child)(&self.cursor.focus).unwrap_or(0)
    }

    fn seek_head(&mut self, budget: &Budget) -> Found {
        self.back_up();
        loop {
            if let Some(found) = self.contract_focus(budget)? {
                return Ok(Some(found));
            }
            let head: Option<u8> = (self.rules.system().head_child)(&self.cursor.focus);
            if !head.is_some_and(|position| self.descend(position)) {
                return Ok(None);
            }
        }
    }

    fn seek_innermost(&mut self, budget: &Budget) -> Found {
        let mut next: u8 = 0;
        loop {
            while self.cursor.down(next) {
                next = 0;
            }
            if let Some(found) = self.contract_focus(budget)? {
                return Ok(Some(found));
            }
            let Some(position) = self.cursor.up() else { return Ok(None) };
            next = position + 1;
        }
    }
}
