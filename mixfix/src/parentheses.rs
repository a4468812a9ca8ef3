//! Where a printer puts parentheses: where the parser needs them, and where a reader expects them.

use crate::rule::{CLOSE, Element, Item, OPEN, Origin, Rule};
use crate::{Fixity, Grammar, Token};

/// What comes straight after an expression in the text. The default is nothing, or a `)`.
#[derive(Clone, Copy, Default, Debug)]
pub struct Follower(Option<Item>);

impl Grammar {
    /// What follows the child at a position among a production's parts, given what follows the whole.
    pub fn follower(&self, production: usize, part: usize, of_whole: Follower) -> Follower {
        let next = Item { rule: production, read: part + 1 };
        if self.table.next(next).is_some() { Follower(Some(next)) } else { of_whole }
    }

    /// Whether the child at a position among the parts of `parent` gets parentheses. An
    /// [inclusion](Fixity::Inclusion) is neither parent nor child: ask for what is round it and in it.
    pub fn needs_parentheses(&self, parent: usize, part: usize, child: usize, follower: Follower) -> bool {
        use Fixity::{Closed, Infix, Juxtaposed, LeftInfix, Open, Postfix};
        let (outer, inner) = (&self.table.rules[parent], &self.table.rules[child]);
        let is_last = part + 1 == outer.elements.len();
        let is_unclear = match (outer.fixity, inner.fixity) {
            (_, Closed) => return false,
            (Juxtaposed, Juxtaposed) => part > 0,
            (Juxtaposed, _) | (Postfix, Juxtaposed) if part == 0 || outer.fixity == Juxtaposed => true,
            (LeftInfix, LeftInfix) if part == 0 => self.table.admits(last_child(child, inner), parent),
            (_, Infix | LeftInfix) if part == 0 => true,
            (Infix | LeftInfix, Infix | LeftInfix) if is_last => {
                let could_take_parent =
                    inner.left_operand().is_some_and(|sort| self.table.includes(sort, outer.sort));
                could_take_parent && (outer.fixity, inner.fixity) != (Infix, Infix)
            }
            _ => false,
        };
        let runs_on = follower.0.is_some_and(|next| {
            let is_operator = next.read == 1 && self.table.rules[next.rule].left_operand().is_some();
            let is_continued = |longer: &Rule| {
                let rest = longer.elements.strip_prefix(inner.elements.as_slice());
                rest.is_some_and(|rest| rest.first().copied() == self.table.next(next))
            };
            match self.table.next(next) {
                Some(Element::Symbol(_)) if !is_operator => self.table.rules.iter().any(is_continued),
                _ => inner.fixity == Open || part > 0 && inner.fixity != Juxtaposed,
            }
        });
        is_unclear || runs_on || !self.table.admits(Item { rule: parent, read: part }, child)
    }

    /// Whether each symbol has one job, so that [`needs_parentheses`](Self::needs_parentheses) is
    /// enough. If not, as with `|t|` or with both `<t, s>` and `t > s`, a printer must read its text
    /// back, and if that fails put parentheses round every child that has more than one token.
    pub fn is_plain(&self) -> bool {
        let own =
            |rule: &&Rule| matches!(rule.origin, Origin::Production(_)) && rule.fixity != Fixity::Inclusion;
        let rules: Vec<&Rule> = self.table.rules.iter().filter(own).collect();
        let starts =
            |symbol| symbol == Element::Symbol(OPEN) || rules.iter().any(|it| it.elements[0] == symbol);
        let operates = |symbol| {
            rules.iter().filter(|it| it.left_operand().is_some() && it.elements[1] == symbol).count()
        };
        let is_plain = |rule: &Rule| {
            let starts_well = !matches!(
                rule.elements[..],
                [Element::Variable(_), _, ..] | [Element::Symbol(OPEN | CLOSE), ..]
            );
            let mut pairs = rule.elements.windows(2).enumerate().filter(|(_, pair)| pair[0].sort().is_some());
            starts_well
                && pairs.all(|(position, pair)| match pair[1] {
                    Element::Symbol(_) => !starts(pair[1]) && operates(pair[1]) == usize::from(position == 0),
                    Element::Child(_) => rule.fixity == Fixity::Juxtaposed,
                    _ => false,
                })
        };
        let is_clash = |one: &Rule, other: &Rule| {
            let mut pairs = one.elements.iter().zip(&other.elements);
            match pairs.find(|(one, other)| one != other && one.sort().and(other.sort()).is_none()) {
                // Variables of two kinds are told apart by where they stand.
                _ if one.elements.len() == 1 && one.takes(0, Token::ANY_VARIABLE) => false,
                _ if other.elements.len() == 1 && other.takes(0, Token::ANY_VARIABLE) => false,
                Some((Element::Symbol(_), Element::Symbol(_) | Element::Variable(_)))
                | Some((Element::Variable(_), Element::Symbol(_))) => false,
                _ => {
                    one.left_operand().is_none() && one.elements[0] == other.elements[0]
                        || [one, other]
                            .iter()
                            .all(|it| it.left_operand().is_some() && it.fixity == Fixity::Juxtaposed)
                }
            }
        };
        let mut pairs =
            rules.iter().enumerate().flat_map(|(at, one)| rules[..at].iter().map(move |other| (one, other)));
        rules.iter().all(|rule| is_plain(rule)) && !pairs.any(|(one, other)| is_clash(one, other))
    }
}

fn last_child(position: usize, rule: &Rule) -> Item {
    Item { rule: position, read: rule.elements.len() - 1 }
}
