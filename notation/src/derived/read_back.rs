//! Making sure that what is printed reads back, where the grammar alone does not.

use mixfix::{Error, Part, Token};
use rewrite::{Expr, Namespace};

use super::Derived;
use super::events::{self, Caution, Event, Row, Wishes};

impl Derived {
    /// The row with the fewest parentheses that reads back.
    pub(super) fn row(&self, root: &Expr, wishes: &Wishes<'_>) -> Row {
        let row = |caution| events::row(self, root, caution, wishes);
        if self.is_plain {
            return row(Caution::Usual);
        }
        let mut rows =
            [Caution::Usual, Caution::AllOpen, Caution::AllCompound, Caution::All].into_iter().map(row);
        let mut best = rows.find(|row| self.reads_back(row)).unwrap_or_else(|| row(Caution::Usual));
        if self.looks_like_definition(&best) {
            best.events.insert(0, Event::Open);
            best.events.push(Event::Close);
        }
        best
    }

    fn symbol_of(&self, event: Event) -> Option<&str> {
        match event {
            Event::Open => Some("("),
            Event::Close => Some(")"),
            Event::Part(form, part) => match &self.forms[form as usize].production.parts()[part as usize] {
                Part::Symbol(symbol) => Some(symbol),
                _ => None,
            },
            _ => None,
        }
    }

    fn reads_back(&self, row: &Row) -> bool {
        let parse = |variable: &dyn Fn(Namespace) -> Token| {
            let tokens = row.events.iter().filter_map(|&event| match event {
                Event::Binder(binder) | Event::Use(binder) => Some(variable(row.binders[binder].1)),
                Event::Free(_, namespace) => Some(variable(namespace)),
                Event::Folded(at) => Some(Token::NOTHING.or_expression(row.folded[at].1)),
                Event::Dangling(_) => Some(Token::ANY_VARIABLE),
                _ => self.grammar.symbol(self.symbol_of(event)?),
            });
            self.grammar.parse(&tokens.collect::<Vec<_>>(), None)
        };
        let kind =
            |namespace| self.syntax.variables.iter().position(|it| it.0 == namespace).unwrap_or_default();
        let tree = match parse(&|_| Token::ANY_VARIABLE) {
            Err(Error::Ambiguous(_)) => parse(&|namespace| Token::NOTHING.or_variable(kind(namespace))),
            tree => tree,
        };
        tree.is_ok_and(|tree| {
            let forms = tree.root().descendants().filter_map(mixfix::Node::production);
            forms.filter(|&form| !self.is_inclusion(form)).eq(row.forms.iter().copied())
        })
    }

    /// Whether it starts like `f x = …` or `f (x, y) : A = …`.
    fn looks_like_definition(&self, row: &Row) -> bool {
        let is_shown = |event: &&Event| matches!(event, Event::Free(..)) || self.symbol_of(**event).is_some();
        let symbols = || row.events.iter().filter_map(|&event| self.symbol_of(event));
        let mut head = symbols().take_while(|&symbol| symbol != "=");
        matches!(row.events.iter().find(is_shown), Some(Event::Free(..)))
            && symbols().any(|symbol| symbol == "=")
            && head
                .find(|symbol| !["(", ")", ","].contains(symbol))
                .is_none_or(|symbol| [":", "::"].contains(&symbol))
    }
}
