//! Following every reading of a text at once, the preferred ones first.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use crate::automaton::{Action, Automaton, Items, NO_ITEMS};
use crate::rule::END;
use crate::stacks::{Stack, Stacks};
use crate::table::Table;
use crate::{Ambiguity, Error, Token, Tree, error};

/// The steps allowed for any text, and for each of its tokens. Ordinary text takes under ten each.
const WORK_AT_LEAST: usize = 2_000_000;
const WORK_PER_TOKEN: usize = 64;

/// Where one reading parted from another: the number of the choice, and the move that the later took.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Fork {
    choice: usize,
    is_level: bool,
    taken: Reverse<usize>,
}

impl Fork {
    const NONE: Self = Self { choice: usize::MAX, is_level: false, taken: Reverse(0) };
}

#[derive(Clone, Copy)]
struct Reading {
    stack: Stack,
    /// Where it parted from the reading before it. Any two parted at the earliest fork between them.
    fork: Fork,
    /// Where it parted from one that is just as good, and has the same future.
    rival: Option<Fork>,
}

/// The stack under an expression, the expression's rule, the class of the next token, and the claims.
type Situation = (Stack, u32, u32, Items);

enum Task {
    Move {
        stack: Stack,
        position: usize,
        fork: Fork,
    },
    /// All that follows from a situation has been tried. These were the counts before it.
    Review {
        situation: Situation,
        arrivals: usize,
        stacks: usize,
    },
}

struct Parser<'a> {
    table: &'a Table,
    automaton: &'a mut Automaton,
    stacks: Stacks,
    next: Vec<Reading>,
    tasks: Vec<Task>,
    /// The earliest fork since the last of `next`.
    fork: Fork,
    choices: usize,
    /// How many times a token was taken.
    arrivals: usize,
    /// Remembering them keeps a long chain from being taken apart at each of its tokens.
    dead_ends: FxHashSet<Situation>,
    /// A choice at which the better moves are left out.
    forced: Fork,
    work: usize,
    max_work: usize,
}

pub(crate) fn parse(
    table: &Table,
    automaton: &mut Automaton,
    tokens: &[Token],
    sort: Option<usize>,
) -> Result<Tree, Error> {
    let (first, rival) = Parser::new(table, automaton, sort, Fork::NONE).run(tokens)?;
    let Some(fork) = rival else { return Ok(first) };
    let (second, _) = Parser::new(table, automaton, sort, fork).run(tokens)?;
    Err(Error::Ambiguous(Box::new(Ambiguity::new(first, second))))
}

impl<'a> Parser<'a> {
    fn new(table: &'a Table, automaton: &'a mut Automaton, sort: Option<usize>, forced: Fork) -> Self {
        Self {
            stacks: Stacks::new(automaton.start(table, sort)),
            table,
            automaton,
            next: Vec::new(),
            tasks: Vec::new(),
            fork: Fork::NONE,
            choices: 0,
            arrivals: 0,
            dead_ends: FxHashSet::default(),
            forced,
            work: 0,
            max_work: WORK_AT_LEAST,
        }
    }

    fn run(mut self, tokens: &[Token]) -> Result<(Tree, Option<Fork>), Error> {
        let mut readings = vec![Reading { stack: Stacks::BOTTOM, fork: Fork::NONE, rival: None }];
        for (at, &token) in tokens.iter().chain([&Token::of_symbol(END)]).enumerate() {
            let class = self.automaton.class_of(token);
            self.max_work = (self.max_work + WORK_PER_TOKEN).min(Stack::MAX as usize / 4);
            for &reading in &readings {
                self.advance(reading, class).ok_or(Error::TooHard { at })?;
            }
            if self.next.is_empty() {
                let stacks = readings.iter().map(|reading| reading.stack).collect();
                let expected = error::expected(self.table, self.automaton, &self.stacks, stacks);
                return Err(Error::Stuck { at, expected });
            }
            readings.clear();
            std::mem::swap(&mut readings, &mut self.next);
        }
        Ok(self.best(&readings))
    }

    /// Of the complete readings that grouping does not rule out, the one of the first sort.
    fn best(&self, readings: &[Reading]) -> (Tree, Option<Fork>) {
        let sort = |reading: &Reading| {
            let goals = self.automaton.items(self.stacks.top(reading.stack).state);
            goals.iter().map(|goal| self.table.rules[goal.rule].sort).min().unwrap_or_default()
        };
        let (mut best, mut fork) = (readings[0], Fork::NONE);
        for reading in &readings[1..] {
            fork = fork.min(reading.fork);
            if fork.is_level && sort(reading) < sort(&best) {
                (best, fork) = (*reading, Fork::NONE);
            } else if fork.is_level && sort(reading) == sort(&best) {
                best.rival.get_or_insert(fork);
            }
        }
        (Tree::new(self.table, &self.stacks, self.stacks.popped(best.stack, 1), sort(&best)), best.rival)
    }

    /// Takes a token in every way that a reading can. `None` is the limit of work.
    fn advance(&mut self, reading: Reading, class: u32) -> Option<()> {
        self.fork = self.fork.min(reading.fork);
        self.plan(reading.stack, class, NO_ITEMS);
        let mut has_forked = false;
        while let Some(task) = self.tasks.pop() {
            has_forked |= !self.tasks.is_empty();
            match task {
                Task::Move { stack, position, fork } => {
                    self.work += 1;
                    (self.work <= self.max_work).then_some(())?;
                    self.fork = self.fork.min(fork);
                    match self.automaton.moves[position].action {
                        Action::Shift { from, to } => {
                            let stack = self.stacks.with_token(stack, from, to);
                            self.keep(stack, reading.rival);
                        }
                        Action::Reduce { rule, claimed } => {
                            self.reduce(stack, rule, class, claimed, has_forked)
                        }
                    }
                }
                Task::Review { situation, arrivals, stacks } if arrivals == self.arrivals => {
                    self.dead_ends.insert(situation);
                    self.stacks.truncate(stacks);
                }
                Task::Review { .. } => {}
            }
        }
        Some(())
    }

    fn plan(&mut self, stack: Stack, class: u32, claimed: Items) {
        let moves = self.automaton.moves_at(self.table, self.stacks.top(stack).state, class, claimed);
        self.choices += usize::from(moves.len() > 1);
        let is_forced = moves.len() > 1 && self.choices == self.forced.choice;
        for (taken, position) in moves.enumerate().skip(if is_forced { self.forced.taken.0 } else { 0 }).rev()
        {
            let is_level = !self.automaton.moves[position].is_fallback;
            let fork = Fork { choice: self.choices, is_level, taken: Reverse(taken) };
            self.tasks.push(Task::Move { stack, position, fork: if taken == 0 { Fork::NONE } else { fork } });
        }
    }

    fn reduce(&mut self, stack: Stack, rule: usize, class: u32, claimed: Items, has_forked: bool) {
        let below = self.stacks.popped(stack, self.table.rules[rule].elements.len());
        if has_forked {
            let situation = (below, rule as u32, class, claimed);
            if self.dead_ends.contains(&situation) {
                return;
            }
            self.tasks.push(Task::Review { situation, arrivals: self.arrivals, stacks: self.stacks.len() });
        }
        let state = self.automaton.after(self.table, self.stacks.top(below).state, rule);
        let stack = self.stacks.with_expression(below, state, rule, stack);
        self.plan(stack, class, claimed);
    }

    /// Adds a reading, unless a better or an equal one has the same future.
    fn keep(&mut self, stack: Stack, rival: Option<Fork>) {
        self.arrivals += 1;
        let mut fork = self.fork;
        for earlier in self.next.iter_mut().rev() {
            self.work += 1;
            if self.stacks.are_alike(earlier.stack, stack, &mut self.work) {
                earlier.rival = earlier.rival.or(fork.is_level.then_some(fork));
                return;
            }
            fork = fork.min(earlier.fork);
        }
        self.next.push(Reading { stack, fork: std::mem::replace(&mut self.fork, Fork::NONE), rival });
    }
}
