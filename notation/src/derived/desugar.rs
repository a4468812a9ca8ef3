//! Spelling out `\x y. t` and `let`, before the grammar sees them.

use mixfix::Part;

use super::Derived;
use crate::Span;
use crate::lex::{Bracket, Fault, Kind, Token};

impl Derived {
    pub fn has_let(&self) -> bool {
        self.sugar.has_let
    }

    /// Whether the first token is the calculus's own business, and starts no head that all calculi share.
    pub fn keeps(&self, tokens: &[Token]) -> bool {
        match tokens[0].kind {
            Kind::Bad(Fault::Character) => true,
            Kind::Lambda => !self.sugar.has_lambda,
            Kind::Mu => {
                let is_own = |next: &Token| {
                    matches!(next.kind, Kind::Symbol(_))
                        || next.name().is_some_and(|it| self.reserves(it.as_str()))
                };
                !self.sugar.has_mu || tokens.get(1).is_some_and(is_own)
            }
            Kind::Let | Kind::Semicolon => !self.sugar.has_let,
            Kind::Dot | Kind::Comma if tokens.len() == 1 => {
                let last = Part::symbol(if tokens[0].kind == Kind::Dot { "." } else { "," });
                self.forms.iter().any(|form| form.production.parts().last() == Some(&last))
            }
            _ => false,
        }
    }

    /// The tokens with one variable to each λ and each `let`, and with one symbol in each. `count` says
    /// whether a number may be written out as a numeral.
    pub(super) fn desugared<E>(
        &self,
        tokens: &[Token],
        mut count: impl FnMut(u64, Span) -> Result<u32, E>,
    ) -> Result<Vec<Token>, E> {
        let mut plain: Vec<Token> = Vec::with_capacity(tokens.len());
        let mut rest = tokens;
        while let Some((&token, after)) = rest.split_first() {
            rest = after;
            let names = || after.iter().take_while(|next| next.name().is_some()).count();
            let ends = |kind| names() > 0 && after.get(names()).is_some_and(|end| end.kind == kind);
            match token.kind {
                Kind::Lambda if self.sugar.has_lambda && ends(Kind::Dot) => {
                    push_lambdas(&mut plain, token, &after[..names()]);
                    rest = &after[names() + 1..];
                }
                Kind::Semicolon
                    if self.sugar.has_let && after.first().is_some_and(|next| next.kind == Kind::In) => {}
                Kind::Let | Kind::Semicolon if self.sugar.has_let && ends(Kind::Equals) => {
                    plain.extend((token.kind == Kind::Semicolon).then(|| token.read_as(Kind::In)));
                    plain.extend([token.read_as(Kind::Let), after[0], after[names()]]);
                    push_lambdas(&mut plain, after[0], &after[1..names()]);
                    rest = &after[names() + 1..];
                }
                Kind::Number(value) if self.sugar.has_numerals => {
                    let times = count(value, token.span)? as usize;
                    let [f, x] = ["f", "x"].map(|name| token.read_as(Kind::Name(self.unreserved(name))));
                    let [open, close] =
                        [Kind::Open, Kind::Close].map(|side| token.read_as(side(Bracket::Round)));
                    plain.push(open);
                    push_lambdas(&mut plain, token, &[f, x]);
                    plain.extend(std::iter::repeat_n([f, open], times).flatten().chain([x]));
                    plain.extend(std::iter::repeat_n(close, times + 1));
                }
                Kind::Symbol(run) if run.as_str().contains(' ') => {
                    plain.extend(
                        run.as_str().split(' ').map(|symbol| token.read_as(Kind::Symbol(symbol.into()))),
                    );
                }
                _ => plain.push(token),
            }
        }
        Ok(plain)
    }

    fn unreserved(&self, name: &str) -> rewrite::Name {
        let mut name = name.to_owned();
        while self.grammar.symbol(&name).is_some() {
            name.push('\'');
        }
        name.as_str().into()
    }
}

fn push_lambdas(tokens: &mut Vec<Token>, place: Token, variables: &[Token]) {
    tokens.extend(variables.iter().flat_map(|&it| [place.read_as(Kind::Lambda), it, it.read_as(Kind::Dot)]));
}
