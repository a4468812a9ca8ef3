//! The parser's states and moves, each worked out when it is first needed.

use std::hash::Hash;
use std::ops::Range;

use rustc_hash::FxHashMap;

use crate::Token;
use crate::precedence::{Rank, ends_first, is_claimed, rank};
use crate::rule::{Element, Item, Origin, Rule};
use crate::table::Table;

/// A set of items. As a state, it is what may be under way. As a claim, it is what may not take the
/// next token, since something further in took it in the same way, and reaches as far as it can.
pub(crate) type Items = u32;

pub(crate) const NO_ITEMS: Items = 0;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    /// Takes the token. `from` is the present state without what was claimed.
    Shift {
        from: Items,
        to: Items,
    },
    Reduce {
        rule: usize,
        claimed: Items,
    },
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Move {
    pub action: Action,
    /// Whether the moves before it win, if both lead to a reading.
    pub is_fallback: bool,
}

#[derive(Debug)]
struct Numbering<T> {
    values: Vec<T>,
    numbers: FxHashMap<T, u32>,
}

impl<T: Clone + Eq + Hash> Numbering<T> {
    fn starting_with(first: T) -> Self {
        Self { values: vec![first.clone()], numbers: [(first, 0)].into_iter().collect() }
    }

    fn number(&mut self, value: T) -> u32 {
        *self.numbers.entry(value).or_insert_with_key(|value| {
            self.values.push(value.clone());
            self.values.len() as u32 - 1
        })
    }
}

#[derive(Debug)]
pub(crate) struct Automaton {
    sets: Numbering<Vec<Item>>,
    tokens: Numbering<Token>,
    /// For each child of each rule, the rules that may start where it does.
    starters: FxHashMap<Item, Vec<usize>>,
    move_ranges: FxHashMap<(Items, u32, Items), Range<usize>>,
    pub moves: Vec<Move>,
    successors: FxHashMap<(Items, usize), Items>,
}

impl Default for Automaton {
    fn default() -> Self {
        Self {
            sets: Numbering::starting_with(Vec::new()),
            tokens: Numbering::starting_with(Token::NOTHING),
            starters: FxHashMap::default(),
            move_ranges: FxHashMap::default(),
            moves: Vec::new(),
            successors: FxHashMap::default(),
        }
    }
}

impl Automaton {
    pub fn start(&mut self, table: &Table, sort: Option<usize>) -> Items {
        let is_goal = |rule: &Rule| rule.origin == Origin::Goal && sort.is_none_or(|sort| sort == rule.sort);
        let goals = (0..table.rules.len()).filter(|&rule| is_goal(&table.rules[rule]));
        self.set(goals.map(|rule| Item { rule, read: 0 }).collect())
    }

    pub fn items(&self, set: Items) -> &[Item] {
        &self.sets.values[set as usize]
    }

    pub fn class_of(&mut self, token: Token) -> u32 {
        self.tokens.number(token)
    }

    fn set(&mut self, mut items: Vec<Item>) -> Items {
        items.sort_unstable();
        items.dedup();
        self.sets.number(items)
    }

    /// An item, and those that start where its next child does.
    fn closure(&mut self, table: &Table, item: Item) -> impl Iterator<Item = Item> {
        let starters = self.starters.entry(item).or_insert_with(|| {
            let mut others: Vec<usize> = (0..table.rules.len()).collect();
            let (mut starters, mut slots) = (Vec::new(), vec![item]);
            while let Some(slot) = slots.pop() {
                if table.next(slot).and_then(Element::sort).is_some() {
                    for rule in others.extract_if(.., |rule| table.admits(slot, *rule)) {
                        starters.push(rule);
                        slots.push(Item { rule, read: 0 });
                    }
                }
            }
            starters
        });
        starters.iter().map(|&rule| Item { rule, read: 0 }).chain([item])
    }

    /// The state after an expression that a rule made.
    pub fn after(&mut self, table: &Table, state: Items, rule: usize) -> Items {
        if let Some(&known) = self.successors.get(&(state, rule)) {
            return known;
        }
        let mut advanced = Vec::new();
        for item in self.items(state).to_vec() {
            let slots = self.closure(table, item).filter(|&slot| table.admits(slot, rule));
            advanced.extend(slots.map(Item::advanced));
        }
        let successor = self.set(advanced);
        self.successors.insert((state, rule), successor);
        successor
    }

    /// The positions in `moves` of what can be done before a token, best first.
    pub fn moves_at(&mut self, table: &Table, state: Items, class: u32, claimed: Items) -> Range<usize> {
        if let Some(known) = self.move_ranges.get(&(state, class, claimed)) {
            return known.clone();
        }
        let start = self.moves.len();
        self.add_moves(table, state, self.tokens.values[class as usize], claimed);
        self.move_ranges.insert((state, class, claimed), start..self.moves.len());
        start..self.moves.len()
    }

    fn add_moves(&mut self, table: &Table, state: Items, token: Token, claimed: Items) {
        let claimed = self.items(claimed).to_vec();
        let items = self.items(state);
        let ended: Vec<usize> =
            items.iter().filter(|&&it| table.next(it).is_none()).map(|it| it.rule).collect();
        let waits = |item| !ended.is_empty() && ended.iter().all(|&rule| ends_first(table, rule, item));
        let live: Vec<Item> =
            items.iter().copied().filter(|&it| !claimed.contains(&it) && !waits(it)).collect();
        let (mut takers, mut advanced) = (Vec::new(), Vec::new());
        for &item in &live {
            let before = advanced.len();
            let taking = self.closure(table, item).filter(|it| table.rules[it.rule].takes(it.read, token));
            advanced.extend(taking.map(Item::advanced));
            takers.extend((advanced.len() > before).then_some(item));
        }
        let mut ranked: Vec<((Rank, usize), Action)> = Vec::new();
        for rule in ended {
            let claims = takers.iter().filter(|&&taker| is_claimed(table, rule, taker));
            let claimed = self.set(claims.chain(&claimed).copied().collect());
            let order = if table.rules[rule].is_meta { rule } else { usize::MAX };
            ranked.push(((rank(table, rule, &takers), order), Action::Reduce { rule, claimed }));
        }
        if !takers.is_empty() {
            let shift = Action::Shift { from: self.set(live), to: self.set(advanced) };
            ranked.push(((Rank::Level, usize::MAX), shift));
        }
        ranked.sort_by_key(|&(rank, _)| rank);
        for (position, &(rank, action)) in ranked.iter().enumerate() {
            self.moves.push(Move { action, is_fallback: position > 0 && ranked[position - 1].0 < rank });
        }
    }
}
