//! The left sides of the source rules, laid out like flat terms. They find redexes, and say how much of
//! a redex its rule looks at. Contracting is left to the rule itself.

use rewrite::pattern::{self, Case, LetterId, Range, VariableId};
use rewrite::{Rule, RuleSet};

use super::scan::{Scan, Variables};
use crate::encoding::generality::spelled_out;
use crate::sweep::flat::{self, Node};
use crate::sweep::grammar::{Grammar, Slot};

/// For each variable of a left side, the one of the term that it stands for.
pub(super) type Binding = [Variables; 8];

/// Some variables of a left side, as bits.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) struct Among(u8);

impl Among {
    fn of(variables: impl IntoIterator<Item = VariableId>) -> Self {
        Self(variables.into_iter().fold(0, |bits, variable| bits | 1 << variable))
    }

    #[inline]
    pub(super) fn under(self, binding: &Binding) -> Variables {
        let (mut rest, mut variables) = (self.0, 0);
        while rest != 0 {
            variables |= binding[rest.trailing_zeros() as usize];
            rest &= rest - 1;
        }
        variables
    }
}

/// A left side lists its pieces parents first and left to right.
#[derive(Clone)]
pub(super) enum Piece {
    /// One node, with the id of its symbol unless it is glue.
    Node(Option<usize>, Label),
    /// A whole subexpression.
    Letter {
        /// By symbol, whether it may start so. It is empty if any will do.
        roots: Box<[bool]>,
        absent: Among,
        /// See [`spelled_out`].
        spelled_out: Among,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Label {
    None,
    Binds(VariableId),
    Mentions(VariableId),
    /// It mentions a variable that the left side does not bind.
    Outside,
}

#[derive(Clone)]
pub(super) struct Pattern {
    pub(super) rule: &'static Rule,
    pub(super) case: &'static Case,
    pub(super) rule_position: usize,
    /// Its position among the cases of all the rules.
    pub(super) number: usize,
    pub(super) pieces: Vec<Piece>,
    /// Whether the pieces ask all that the case does. They do not compare parts, or search a context.
    pub(super) is_complete: bool,
    /// The symbol that must follow the root. Most nodes fail there.
    second: Option<usize>,
    /// Whether that must mention what the root binds.
    is_second_bound: bool,
    /// Whether the root and that symbol are all that it asks.
    asks_no_more: bool,
}

/// For each symbol, the patterns that may start with it, in the order of the rules and their cases.
/// `None` if a rule is a function.
pub(super) fn by_root(grammar: &Grammar, rules: RuleSet) -> Option<Vec<Vec<Pattern>>> {
    let mut by_root: Vec<Vec<Pattern>> = vec![Vec::new(); grammar.symbols.len()];
    let mut numbers = 0..;
    for (rule_position, rule) in rules.iter().enumerate() {
        rule.cases().first()?;
        for (case, number) in rule.cases().iter().zip(&mut numbers) {
            let left = case.left();
            let (pieces, is_complete) = (Vec::new(), left.is_linear());
            let mut pattern = Pattern {
                rule,
                case,
                rule_position,
                number,
                pieces,
                is_complete,
                second: None,
                is_second_bound: false,
                asks_no_more: false,
            };
            match left.variables().len() <= Binding::default().len() {
                true => pattern.lay_out(grammar, left.pattern()),
                false => pattern.give_up(),
            }
            pattern.look_ahead();
            for (symbol, patterns) in grammar.symbols.iter().zip(&mut by_root) {
                if symbol.constructor.is_some_and(|root| left.may_start_with(root)) {
                    patterns.push(pattern.clone());
                }
            }
        }
    }
    Some(by_root)
}

impl Pattern {
    /// Lets any subexpression pass, and leaves the decision to the case.
    fn give_up(&mut self) {
        let (roots, absent, spelled_out) = Default::default();
        self.pieces.push(Piece::Letter { roots, absent, spelled_out });
        self.is_complete = false;
    }

    fn lay_out(&mut self, grammar: &Grammar, part: &pattern::Pattern) {
        let (symbol, variables, children) = match part {
            pattern::Pattern::Node(root, variables, children) => (grammar.symbol(root), variables, children),
            pattern::Pattern::Letter(letter) => return self.add_letter(grammar, *letter),
            _ => return self.give_up(),
        };
        // A rule that two calculi share may have a case for a production that one of them lacks.
        let Some(symbol) = symbol else { return self.give_up() };
        for (position, &slot) in symbol.layout.iter().enumerate() {
            let label = match slot {
                Slot::Child(child) => {
                    self.lay_out(grammar, &children[child]);
                    continue;
                }
                Slot::Plain => Label::None,
                Slot::Binder(own) => Label::Binds(variables[own]),
                Slot::Mention(own) if self.is_bound(variables[own]) => Label::Mentions(variables[own]),
                Slot::Mention(_) => Label::Outside,
            };
            self.pieces.push(Piece::Node((position == 0).then_some(symbol.id), label));
        }
    }

    fn add_letter(&mut self, grammar: &Grammar, id: LetterId) {
        let letter = &self.case.letters()[id];
        let mut roots = Box::default();
        if let Range::Subset(subset) = letter.range {
            let starts = grammar.symbols.iter().map(|symbol| symbol.constructor);
            roots = starts.map(|root| root.is_some_and(|root| subset.may_start_with(root))).collect();
            self.is_complete &= subset.is_shallow();
        }
        self.is_complete &= letter.absent.iter().all(|variable| letter.scope.contains(variable));
        let absent = Among::of(letter.absent.iter().copied().filter(|it| letter.scope.contains(it)));
        self.pieces.push(Piece::Letter { roots, absent, spelled_out: Among::of(spelled_out(self.case, id)) });
    }

    fn look_ahead(&mut self) {
        self.second = if let Some(Piece::Node(id, _)) = self.pieces.get(1) { *id } else { None };
        self.is_second_bound = matches!(
            self.pieces[..],
            [Piece::Node(_, Label::Binds(_)), Piece::Node(_, Label::Mentions(_)), ..]
        );
        let is_seen = |(position, piece): (usize, &Piece)| match piece {
            Piece::Node(_, Label::None | Label::Binds(_)) => position < 2,
            Piece::Node(..) => position == 0,
            Piece::Letter { roots, absent, .. } => roots.is_empty() && *absent == Among::default(),
        };
        self.asks_no_more = self.is_complete && self.pieces.iter().enumerate().all(is_seen);
    }

    fn is_bound(&self, variable: VariableId) -> bool {
        self.case.variables()[variable].is_bound
    }

    /// The node at `start` must be one that the pattern is listed under.
    #[inline]
    pub(super) fn matches(&self, term: &[Node], scan: &Scan, start: usize) -> bool {
        self.second.is_none_or(|second| term[start + 1].symbol.id == second)
            && (!self.is_second_bound || term[start + 1].level == term[start].level)
            && (self.asks_no_more || self.matches_in_full(term, scan, start))
    }

    /// Whether the letters of the redex at `position` mention no variable that is [`spelled_out`].
    pub(super) fn is_vacuous(&self, scan: &Scan, mut position: usize) -> bool {
        let mut binding = Binding::default();
        self.pieces.iter().all(|piece| {
            let part = scan.part(position);
            match *piece {
                Piece::Node(_, label) => {
                    if let Label::Binds(variable) = label {
                        binding[variable] = part.binds;
                    }
                    position += 1;
                    true
                }
                Piece::Letter { spelled_out, .. } => {
                    position = part.end;
                    part.free & spelled_out.under(&binding) == 0
                }
            }
        })
    }

    #[inline(never)]
    fn matches_in_full(&self, term: &[Node], scan: &Scan, start: usize) -> bool {
        let (mut position, mut binding, mut inner) = (start, Binding::default(), 0);
        for piece in &self.pieces {
            let (id, part) = (term[position].symbol.id, scan.part(position));
            let fits = match piece {
                Piece::Node(Some(wanted), _) if id != *wanted => false,
                Piece::Node(_, label) => {
                    position += 1;
                    match *label {
                        Label::None => true,
                        Label::Binds(variable) => {
                            (binding[variable], inner) = (part.binds, inner | part.binds);
                            true
                        }
                        Label::Mentions(variable) => part.mentions == binding[variable],
                        Label::Outside => part.mentions & inner == 0,
                    }
                }
                Piece::Letter { roots, absent, .. } => {
                    position = part.end;
                    roots.get(id) != Some(&false) && part.free & absent.under(&binding) == 0
                }
            };
            if !fits {
                return false;
            }
        }
        self.is_complete || self.case.left().fits(&flat::to_expr(&term[start..]))
    }
}
