//! Whether an expression ends before a token, or takes it in.

use crate::Fixity;
use crate::rule::Item;
use crate::table::Table;

/// How ending an expression compares with taking the next token into it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Rank {
    Better,
    Level,
    Worse,
}

pub(crate) fn rank(table: &Table, ended: usize, takers: &[Item]) -> Rank {
    let mut ranks = takers.iter().map(|&taker| rank_against(table, ended, taker));
    let first = ranks.next().unwrap_or(Rank::Level);
    if ranks.all(|rank| rank == first) { first } else { Rank::Level }
}

fn rank_against(table: &Table, ended: usize, taker: Item) -> Rank {
    use Fixity::{Infix, Juxtaposed, LeftInfix, Open};
    let (ended, operator) = (&table.rules[ended], &table.rules[taker.rule]);
    let is_operator = taker.read == 1 && operator.left_operand().is_some();
    match (ended.fixity, operator.fixity) {
        (Juxtaposed, _) if is_operator && operator.is_meta => Rank::Worse,
        (Juxtaposed, _) | (LeftInfix, LeftInfix) if is_operator => Rank::Better,
        (Infix, LeftInfix) | (LeftInfix, Infix) if is_operator => Rank::Level,
        (Open | Infix | LeftInfix, _) if is_operator => Rank::Worse,
        // Of `if t then s` and `if t then s else u`, the longer could otherwise not be written everywhere.
        _ if taker.read == ended.elements.len() && operator.elements.starts_with(&ended.elements) => {
            Rank::Worse
        }
        _ => Rank::Level,
    }
}

/// Whether taking the token into the expression gives a reading whenever taking it later would.
pub(crate) fn is_claimed(table: &Table, ended: usize, taker: Item) -> bool {
    let (inner, operator) = (&table.rules[ended], &table.rules[taker.rule]);
    let last_child = Item { rule: ended, read: inner.elements.len() - 1 };
    let keeps_the_sort = match operator.left_operand() {
        Some(operand) if taker.read == 1 => {
            table.admits(last_child, taker.rule) && table.includes(operator.sort, operand)
        }
        _ => operator.sort == inner.sort && operator.elements[..taker.read] == inner.elements,
    };
    keeps_the_sort && rank_against(table, ended, taker) == Rank::Worse
}

/// Whether the operator can take the whole expression instead of its last child, and should.
pub(crate) fn ends_first(table: &Table, ended: usize, taker: Item) -> bool {
    let operand = table.rules[taker.rule].left_operand();
    operand.is_some_and(|sort| table.includes(sort, table.rules[ended].sort))
        && rank_against(table, ended, taker) == Rank::Better
}
