//! What each word of a pattern may stand for.

use mixfix::Part::{self, Variable};
use mixfix::Token;

use super::super::Word;
use super::grammar::{CONTEXT, RENAMES, REPLACES, RESTRUCTURES};
use super::words::{HOLE, SUBSTITUTION};
use super::{Meaning, Reader, is_word};
use crate::Name;

impl Reader {
    /// The letters that a pattern first uses as a binder's name, though they are declared as something else.
    /// There they are variables, so that a rule keeps its meaning when an extension takes such a name.
    pub(super) fn rebound(&self, words: &[Word]) -> Vec<Name> {
        let is_rebound = |&at: &usize| {
            let [before, word, after] = [at - 1, at, at + 1].map(|at| words[at].name.as_str());
            let Some(meaning) = (after == ".").then(|| Meaning::of(word, &self.syntax)).flatten() else {
                return false;
            };
            let threes =
                self.grammar.productions().iter().flat_map(|production| production.parts().windows(3));
            let mut between = threes
                .filter(|three| three[0] == Part::symbol(before) && three[2] == Part::symbol("."))
                .peekable();
            let is_other_binder = |three: &[Part]| match (&three[1], meaning) {
                (Variable(kind), Meaning::Variable(own)) => *kind != own,
                (part, _) => matches!(part, Variable(_)),
            };
            between.peek().is_some()
                && between.all(is_other_binder)
                && words[..at].iter().all(|it| it.name != words[at].name)
        };
        (1..words.len().saturating_sub(1)).filter(is_rebound).map(|at| words[at].name).collect()
    }

    fn meaning(&self, spelling: &str, rebound: &[Name]) -> Option<Meaning> {
        Meaning::of(spelling, &self.syntax).filter(|_| rebound.iter().all(|name| name.as_str() != spelling))
    }

    pub(super) fn tokens(&self, words: &[Word], rebound: &[Name]) -> Vec<Token> {
        let symbol = |spelling| self.grammar.symbol(spelling).unwrap_or(Token::NOTHING);
        let token = |(at, word): (usize, &Word)| match word.name.as_str() {
            HOLE => (0..self.syntax.sorts.len()).fold(Token::NOTHING, Token::or_expression),
            SUBSTITUTION => symbol(self.kind_of_substitution(&words[at + 1..], rebound)),
            spelling => {
                self.grammar.symbol(spelling).unwrap_or_else(|| match self.meaning(spelling, rebound) {
                    Some(Meaning::Expression(sort, _)) => Token::NOTHING.or_expression(sort),
                    Some(Meaning::Variable(kind)) => Token::NOTHING.or_variable(kind),
                    Some(Meaning::Context(_)) => symbol(CONTEXT),
                    None if is_word(spelling) => Token::ANY_VARIABLE,
                    None => Token::NOTHING,
                })
            }
        };
        words.iter().enumerate().map(token).collect()
    }

    fn kind_of_substitution(&self, inside: &[Word], rebound: &[Name]) -> &'static str {
        let spelling = |at: usize| inside.get(at).map_or("", |word| word.name.as_str());
        // An undeclared variable is of no kind in particular.
        let kind = |at: usize| match self.meaning(spelling(at), rebound) {
            Some(Meaning::Variable(kind)) => Some(Some(kind)),
            None if is_word(spelling(at)) && self.grammar.symbol(spelling(at)).is_none() => Some(None),
            _ => None,
        };
        match (kind(0), spelling(1), kind(2), spelling(3)) {
            (Some(from), ":=", Some(to), "}") if from.zip(to).is_none_or(|(from, to)| from == to) => RENAMES,
            (_, ":=", ..) => REPLACES,
            _ => RESTRUCTURES,
        }
    }
}
