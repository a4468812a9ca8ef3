//! Which redex comes next.

use crate::cursor::Cursor;
use crate::step::Walk;
use crate::{Budget, Expr, Limit, Path, Rule, RuleSet, Weight};

/// A way to choose the next redex.
#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
#[non_exhaustive]
pub enum Strategy {
    /// Leftmost-outermost, except that the head of a node comes before its other children.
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

type Found = Result<Option<(&'static Rule, Expr)>, Limit>;

/// Follows a strategy. It stays where it last stepped, so a step costs no walk from the root.
pub(crate) struct Stepper {
    rules: RuleSet,
    strategy: Strategy,
    weight: Weight,
    cursor: Cursor,
    size: u64,
    /// A step can turn at most this many nodes above it into redexes, side conditions aside.
    affected: usize,
    /// The rules that have a side condition.
    conditional: RuleSet,
    /// The depth of the outermost ancestor that only a side condition keeps from being a redex.
    watched: Option<usize>,
    /// For each ancestor of the last step, the children in which no redex is left, as bits. A step may
    /// change which child is the head, so the order alone does not tell.
    finished: Vec<u64>,
}

impl Walk for Stepper {
    fn advance(&mut self, budget: &mut Budget) -> Result<Option<&'static Rule>, Limit> {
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

    fn current(&self) -> Expr {
        self.cursor.root()
    }

    fn size(&self) -> u64 {
        self.size
    }

    fn path(&self) -> &[u8] {
        self.cursor.path()
    }
}

impl Stepper {
    pub(crate) fn new(expr: &Expr, rules: RuleSet, strategy: Strategy, weight: Weight) -> Self {
        Self {
            rules,
            strategy,
            weight,
            cursor: Cursor::new(expr),
            size: expr.size(),
            // The parent always counts, since its head may change.
            affected: rules.iter().map(Rule::depth).max().unwrap_or(0).max(2) - 1,
            conditional: rules.filtered(Rule::is_conditional),
            watched: None,
            finished: Vec::new(),
        }
    }

    fn contract_focus(&self, budget: &Budget) -> Found {
        self.rules.contract_root(&self.cursor.focus, self.weight, budget)
    }

    /// Climbs to the outermost node that the last step may have made a redex; gives the way back,
    /// last turn first.
    fn back_up(&mut self) -> Path {
        let near: usize = self.cursor.depth().saturating_sub(self.affected);
        let top: usize = self.watched.take().map_or(near, |depth| depth.min(near));
        (top..self.cursor.depth()).filter_map(|_| self.cursor.up()).collect()
    }

    fn descend(&mut self, position: u8) -> bool {
        if self.watched.is_none_or(|depth| depth >= self.cursor.depth()) {
            let nearly: bool = self.conditional.iter().any(|rule| rule.nearly_matches(&self.cursor.focus));
            self.watched = nearly.then(|| self.cursor.depth());
        }
        self.cursor.down(position)
    }

    fn seek_outermost(&mut self, budget: &Budget) -> Found {
        self.finished.truncate(self.cursor.depth());
        let mut way_back: Path = self.back_up();
        loop {
            if let Some(found) = self.contract_focus(budget)? {
                return Ok(Some(found));
            }
            if self.finished.len() == self.cursor.depth() {
                self.finished.push(0);
            }
            let next: u8 = loop {
                if let Some(next) = self.next_child() {
                    break next;
                }
                let Some(position) = self.cursor.up() else { return Ok(None) };
                self.finished[self.cursor.depth()] |= 1 << position;
            };
            if way_back.pop() != Some(next) {
                way_back.clear();
                self.finished.truncate(self.cursor.depth() + 1);
            }
            self.descend(next);
        }
    }

    /// The head comes first, so that by value a function's body waits for its argument.
    #[inline]
    fn next_child(&self) -> Option<u8> {
        let (focus, finished) = (&self.cursor.focus, self.finished[self.cursor.depth()]);
        let is_open =
            |position: &u8| usize::from(*position) < focus.children().len() && finished >> position & 1 == 0;
        let first = Some(finished.trailing_ones() as u8).filter(is_open)?;
        let head = (focus.children().len() > 1).then(|| self.rules.system().head_child(focus)).flatten();
        Some(head.filter(is_open).unwrap_or(first))
    }

    fn seek_head(&mut self, budget: &Budget) -> Found {
        self.back_up();
        loop {
            if let Some(found) = self.contract_focus(budget)? {
                return Ok(Some(found));
            }
            let head: Option<u8> = self.rules.system().head_child(&self.cursor.focus);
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
