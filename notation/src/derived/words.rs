//! The words of a pattern, whatever their spelling.

use rewrite::pattern::Word;

use crate::lex::{Kind, Lexer, Token, Vocabulary};
use crate::read::errors;
use crate::{Diagnostic, Source, Span};

pub(super) fn words(
    vocabulary: Option<&Vocabulary>,
    source: &Source,
    span: Span,
) -> Result<Vec<Word>, Diagnostic> {
    let mut lexer = Lexer::new(source.text(), span).knowing(vocabulary);
    let is_layout = |token: &Token| matches!(token.kind, Kind::Newline(_) | Kind::Break);
    let tokens: Vec<Token> = lexer.by_ref().filter(|token| !is_layout(token)).collect();
    if let Some(comment) = lexer.comments.iter().find(|it| !source.slice(it.span).starts_with("--")) {
        let error = Diagnostic::error("no production has this symbol");
        let start = comment.span.start();
        return Err(error.at(source, start..comment.inside.start(), "").help("a comment starts with `--`"));
    }
    let mut words: Vec<Word> = Vec::new();
    let mut further_variables = 0..0;
    for (at, token) in tokens.iter().enumerate() {
        let text = source.slice(token.span);
        let mut push = |spelling: &str| words.push(Word { name: spelling.into(), span: token.span.range() });
        match token.kind {
            Kind::Bad(crate::lex::Fault::Character) | Kind::Number(_) | Kind::Nth(_) | Kind::Tail(_) => {
                push(text)
            }
            Kind::Bad(_) => return Err(errors::unexpected(source, *token)),
            Kind::Equals if text != "=" => push(":="),
            Kind::Open(crate::lex::Bracket::Curly) => push("{"),
            Kind::Close(crate::lex::Bracket::Curly) => push("}"),
            Kind::Name(name) if further_variables.contains(&at) => {
                [".", "\\", name.as_str()].into_iter().for_each(push)
            }
            kind => kind.in_files().split(' ').for_each(&mut push),
        }
        if token.kind == Kind::Lambda && vocabulary.is_none_or(|vocabulary| vocabulary.has_usual_lambda) {
            let end = at + 1 + tokens[at + 1..].iter().take_while(|next| next.name().is_some()).count();
            further_variables =
                if tokens.get(end).is_some_and(|end| end.kind == Kind::Dot) { at + 2..end } else { 0..0 };
        }
    }
    Ok(words)
}
