//! One quick look at an expression, which spares most of them every closer one.

use crate::Source;
use crate::lex::{Bracket, Kind, Token};

#[derive(Clone, Copy, Default)]
pub(in crate::read) struct Marks {
    pub has_number: bool,
    pub has_let: bool,
    pub has_mu: bool,
    pub has_then: bool,
    /// A `^` or `:` that is on no binder.
    pub has_type: bool,
    /// `(x)`, before a term.
    pub has_lone_variable: bool,
    /// `(lambda (x) t)`
    pub has_lisp_head: bool,
    /// `K` in another font.
    pub has_styled_k: bool,
}

impl Marks {
    pub fn of(source: &Source, tokens: &[Token]) -> Self {
        let (mut marks, text) = (Self::default(), source.text().as_bytes());
        for (at, token) in tokens.iter().enumerate() {
            match token.kind {
                // Few names have this length, and the others' spellings are not fetched.
                Kind::Name(name) if token.span.end() - token.span.start() >= "then".len() => {
                    marks.has_then |= name.as_str() == "then";
                    marks.has_styled_k |= name.as_str() == "K";
                }
                Kind::Close(Bracket::Round) => {
                    marks.has_lone_variable |= at >= 2
                        && matches!(tokens[at - 2].kind, Kind::Open(Bracket::Round))
                        && tokens.get(at + 1).is_some_and(|next| next.kind.starts_operand());
                }
                Kind::Dot => marks.has_lisp_head |= text.get(token.span.start()) == Some(&b')'),
                Kind::Number(_) => marks.has_number = true,
                Kind::Let => marks.has_let = true,
                Kind::Mu => marks.has_mu = true,
                Kind::Caret | Kind::Colon => marks.has_type = true,
                _ => {}
            }
        }
        marks
    }
}
