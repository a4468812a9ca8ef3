//! What to say about a text that has no reading, or two.

use mixfix::{Error, Expected, Node, Part};
use rewrite::pattern::read::{article, expectation};

use super::{Derived, position_of};
use crate::diagnostic::quoted;
use crate::lex::{Kind, Token};
use crate::read::errors::{INDENT, unexpected};
use crate::visible;
use crate::{Diagnostic, Source};

/// The most productions that a way out lists.
const LISTED: usize = 8;

impl Derived {
    pub(super) fn diagnostic(&self, error: Error, source: &Source, tokens: &[Token]) -> Diagnostic {
        let span_of =
            |node: Node<'_>| tokens[node.tokens().start].span.to(tokens[node.tokens().end - 1].span);
        match error {
            Error::Stuck { at, expected } => self.stuck(source, tokens, at, &expected),
            Error::TooHard { at } => Diagnostic::error("this groups in too many ways")
                .at(source, tokens[at.min(tokens.len() - 1)].span, "gave up here")
                .help("add parentheses, or give the productions symbols that tell them apart"),
            Error::Ambiguous(both) => {
                let [first, second] = both.show(source.text(), |at| tokens[at].span.range());
                let [one, other] = both.difference();
                let error = Diagnostic::error("this has two readings").at(source, span_of(one), "");
                if first != second {
                    return error.help(format!("write {} or {}", shown(&first), shown(&second)));
                }
                let [one, other] = [one, other].map(|node| self.described(node));
                error.help(format!("it may be {one} or {other}; give one of the two a symbol of its own"))
            }
        }
    }

    fn described(&self, node: Node<'_>) -> String {
        let sort = self.syntax.sorts[node.sort()].0;
        match node.production().map(|at| self.syntax.constructors.get(at)) {
            Some(Some(constructor)) => format!("the {sort} `{}`", constructor.form),
            Some(None) => format!("an abbreviation of {}", article(sort.0)),
            None => format!("a defined {sort}"),
        }
    }

    fn stuck(&self, source: &Source, tokens: &[Token], at: usize, expected: &[Expected]) -> Diagnostic {
        let wanted = expectation(expected, &self.syntax);
        let Some(&token) = tokens.get(at) else {
            let last = tokens[tokens.len() - 1].span;
            // The reader took that dot for the end of a sentence.
            if expected == [Expected::Symbol(".".into())] && source.text()[last.end()..].starts_with('.') {
                let end = last.end() + 1;
                return Diagnostic::error("expected an expression after `.`")
                    .at(source, end..end, "")
                    .help(INDENT);
            }
            let error = Diagnostic::error(format!("{wanted} after {}", quoted(source.slice(last))));
            return error.at(source, last.end()..last.end(), "").help(INDENT);
        };
        let is_symbol =
            |first: char| first.is_ascii_punctuation() || ('\u{2190}'..='\u{2bff}').contains(&first);
        if matches!(token.kind, Kind::Bad(_)) && !source.slice(token.span).starts_with(is_symbol) {
            return unexpected(source, token);
        }
        let text = quoted(source.slice(token.span));
        let applies =
            self.forms.iter().any(|form| matches!(form.production.parts(), [Part::Child(_), Part::Child(_)]));
        let is_own = self.grammar.symbol(token.kind.in_files()).is_some();
        let wants_variable = matches!(expected.first(), Some(Expected::Variable(_)));
        let help = match (token.kind, expected.first()) {
            (Kind::Name(_), _) if is_own && wants_variable => {
                "this word is reserved: choose another name".to_owned()
            }
            (Kind::Equals, _) if !is_own || self.has_let() => {
                "a definition is `name = expression`, on a line of its own".to_owned()
            }
            _ if !is_own && token.name().is_none() => format!("no production of this calculus has {text}"),
            (_, Some(&Expected::Expression(sort))) => self.productions_of(sort),
            (Kind::Name(_), _) if !is_own && !applies => {
                "this calculus has no application: look for a missing operator".to_owned()
            }
            _ => "check the sorts of the parts before it, and add parentheses".to_owned(),
        };
        Diagnostic::error(format!("unexpected {text}")).at(source, token.span, wanted).help(help)
    }

    fn productions_of(&self, sort: usize) -> String {
        let own = self.syntax.constructors.iter().filter(|it| position_of(it.sort, &self.syntax) == sort);
        let mut forms: Vec<String> = own.map(|constructor| format!("`{}`", constructor.form)).collect();
        if forms.len() > LISTED {
            forms.splice(LISTED.., ["…".to_owned()]);
        }
        format!("{} is written {}", article(self.syntax.sorts[sort].0.0), forms.join(" or "))
    }
}

/// A reading on one line, without its middle if it is long.
fn shown(reading: &str) -> String {
    const END: usize = 60;
    let characters: Vec<char> = reading.split_whitespace().collect::<Vec<_>>().join(" ").chars().collect();
    let text: String = match characters.len() > 2 * END {
        true => characters[..END].iter().chain(&['…']).chain(&characters[characters.len() - END..]).collect(),
        false => characters.into_iter().collect(),
    };
    format!("`{}`", visible::line(&text))
}
