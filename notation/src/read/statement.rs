//! From a paragraph to definitions and expressions, each with its binders in one form.

use rustc_hash::{FxHashMap, FxHashSet};

use super::heads::{self, Head, Variable};
use super::{errors, layout::Paragraph};
use crate::lex::{Bracket, Kind, Token, kind_at};
use crate::{Diagnostic, Notation, Source, Span};

/// Words that other tools put before a definition.
pub(super) const DEFINERS: [&str; 5] = ["def", "define", "Definition", "val", "abbrev"];

/// A definition or an expression, as it was written.
pub(super) struct Statement<'a> {
    /// The name that it defines.
    pub name: Option<Token>,
    parameters: Vec<Variable>,
    /// The type that a definition gives itself.
    declared: Option<Span>,
    body: &'a [Token],
    /// Where it is, which is all there is to point at when the body is empty.
    pub span: Span,
    /// The `;` before it, if that follows an expression on the same line.
    stray_semicolon: Option<Span>,
}

/// The tokens of an expression, in which each binder is `λ x y .` or `μ a .`.
#[derive(Default)]
pub(crate) struct Phrase {
    pub tokens: Vec<Token>,
    /// The type annotation of each variable that has one, by the variable's span.
    pub annotations: FxHashMap<Span, Span>,
    /// The type that the definition of this expression gives itself.
    pub declared: Option<Span>,
    pub nesting: u32,
    /// Whether each name is known to be in ASCII, and spelled as it is written.
    pub has_plain_names: bool,
}

/// Takes the line breaks out. One that comes between two bindings becomes a `;`, as does a comma.
pub(super) fn join_lines(paragraph: &mut Paragraph, notation: &Notation) {
    if !paragraph.has_separators {
        return;
    }
    let tokens: &mut Vec<Token> = &mut paragraph.tokens;
    let (mut kept, mut in_binding): (usize, bool) = (0, false);
    for at in 0..tokens.len() {
        let mut token: Token = tokens[at];
        match token.kind {
            Kind::Equals => in_binding = notation.derived.is_none_or(|derived| derived.has_let()),
            Kind::Let | Kind::Semicolon => in_binding = false,
            Kind::Newline(_) | Kind::Comma if in_binding && heads::starts_binding(&tokens[at + 1..]) => {
                (token.kind, in_binding) = (Kind::Semicolon, false);
            }
            Kind::Newline(_) => continue,
            _ => {}
        }
        tokens[kept] = token;
        kept += 1;
    }
    tokens.truncate(kept);
}

/// Splits at each `;` that is in no bracket and no `let … in`.
pub(super) fn statements<'a>(source: &Source, paragraph: &'a Paragraph) -> Vec<Statement<'a>> {
    let tokens: &[Token] = &paragraph.tokens;
    if !paragraph.has_separators {
        return vec![Statement::of(tokens, false)];
    }
    let mut lets: Vec<usize> = Vec::new();
    for (at, token) in tokens.iter().enumerate() {
        match token.kind {
            Kind::Let => lets.push(at),
            Kind::In => drop(lets.pop()),
            _ => {}
        }
    }
    let without_in: FxHashSet<usize> = lets.into_iter().collect();
    let mut statements: Vec<Statement<'a>> = Vec::new();
    let (mut start, mut depth): (usize, usize) = (0, 0);
    for at in 0..=tokens.len() {
        match kind_at(tokens, at) {
            Some(Kind::Let) if without_in.contains(&at) => {}
            Some(Kind::Let | Kind::Open(_)) => depth += 1,
            Some(Kind::In | Kind::Close(_)) => depth = depth.saturating_sub(1),
            Some(Kind::Semicolon) if depth > 0 => {}
            Some(Kind::Semicolon) | None => {
                if start < at {
                    let mut statement = Statement::of(&tokens[start..at], without_in.contains(&start));
                    // After an expression, `; text` could be Lisp's comment, so we don't guess.
                    statement.stray_semicolon = statements
                        .last()
                        .filter(|last| last.name.is_none())
                        .map(|last| Span::from(last.span.end()..statement.span.start()))
                        .filter(|&gap| !source.slice(gap).contains('\n'));
                    statements.push(statement);
                }
                start = at + 1;
            }
            _ => {}
        }
    }
    statements
}

impl<'a> Statement<'a> {
    /// An expression. There is at least one token.
    pub fn expression(body: &'a [Token]) -> Self {
        let span: Span = body[0].span.to(body[body.len() - 1].span);
        Self { name: None, parameters: Vec::new(), declared: None, body, span, stray_semicolon: None }
    }

    fn of(tokens: &'a [Token], starts_with_lone_let: bool) -> Self {
        let expression = Self::expression(tokens);
        if let [open, define, rest @ .., close] = tokens
            && (open.kind, close.kind) == (Kind::Open(Bracket::Round), Kind::Close(Bracket::Round))
            && define.is_named(&["define"])
            && let Some(Head { mut variables, length, .. }) = heads::scheme_binding(rest)
        {
            let name: Token = variables.remove(0).0;
            return Self { name: Some(name), parameters: variables, body: &rest[length..], ..expression };
        }
        let has_definer: bool = tokens[0].is_named(&DEFINERS) && heads::starts_binding(&tokens[1..]);
        let binding: &[Token] = &tokens[usize::from(starts_with_lone_let || has_definer)..];
        match heads::binding(binding) {
            Some(Head { mut variables, length, declared }) if !is_recursive(&variables) => {
                let name: Token = variables.remove(0).0;
                Self {
                    name: Some(name),
                    parameters: variables,
                    declared,
                    body: &binding[length..],
                    ..expression
                }
            }
            _ => expression,
        }
    }

    pub fn phrase(
        &self,
        notation: &Notation,
        source: &Source,
        paragraph: &Paragraph,
    ) -> Result<Phrase, Diagnostic> {
        self.respelled(notation, source, paragraph)
            .map_err(|error| super::hints::for_dialect(error, source, notation))
    }

    fn respelled(
        &self,
        notation: &Notation,
        source: &Source,
        paragraph: &Paragraph,
    ) -> Result<Phrase, Diagnostic> {
        if let Some(semicolon) = self.stray_semicolon {
            return Err(Diagnostic::error("text follows the `;` after an expression")
                .at(source, semicolon, "")
                .help("write one expression a line, and start a comment with `--`"));
        }
        if !paragraph.is_balanced {
            errors::check_brackets(source, self.body)?;
        }
        let Paragraph { nesting, has_plain_names, .. } = *paragraph;
        let mut phrase = Phrase { nesting, has_plain_names, declared: self.declared, ..Phrase::default() };
        phrase.tokens.reserve(self.body.len());
        if let Some(&(first, _)) = self.parameters.first() {
            phrase.tokens.push(first.read_as(Kind::Lambda));
            phrase.push_head(&self.parameters, first.read_as(Kind::Dot));
        }
        let mut at: usize = 0;
        while at < self.body.len() {
            if notation.derived.is_some_and(|derived| derived.keeps(&self.body[at..])) {
                phrase.tokens.push(self.body[at]);
                at += 1;
                continue;
            }
            if notation.derived.is_none() {
                let plain: &[Token] = plain_start(&self.body[at..]);
                phrase.tokens.extend_from_slice(plain);
                at += plain.len();
            }
            at += phrase.push_next(source, &self.body[at..])?;
        }
        if phrase.tokens.is_empty() {
            return Err(Diagnostic::error("expected an expression")
                .at(source, self.span, "")
                .help(errors::INDENT));
        }
        Ok(phrase)
    }
}

/// The first tokens, but never the last, as far as they are already in the form of a phrase.
fn plain_start(tokens: &[Token]) -> &[Token] {
    let mut rest: &[Token] = tokens;
    while let [first, after @ ..] = rest {
        rest = match (first.kind, after) {
            (_, []) => break,
            (Kind::Name(_) | Kind::Open(_) | Kind::Close(_) | Kind::Star | Kind::Cons | Kind::Bullet, _) => {
                after
            }
            (
                Kind::Lambda | Kind::Mu,
                [Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Dot, .. }, body @ ..],
            ) if !body.is_empty() => body,
            _ => break,
        };
    }
    &tokens[..tokens.len() - rest.len()]
}

fn is_recursive(binding: &[Variable]) -> bool {
    matches!(binding, [(first, _), _, ..] if first.is_named(&["rec"]))
}

impl Phrase {
    /// Takes the first token, with its head if it has one, and tells how many tokens that was.
    #[inline]
    fn push_next(&mut self, source: &Source, tokens: &[Token]) -> Result<usize, Diagnostic> {
        let token: Token = tokens[0];
        match token.kind {
            Kind::Lambda | Kind::Mu => {
                if let [_, Token { kind: Kind::Name(_), .. }, Token { kind: Kind::Dot, .. }, ..] = tokens {
                    self.tokens.extend_from_slice(&tokens[..3]);
                    return Ok(3);
                }
                let in_brackets: bool =
                    self.tokens.last().is_some_and(|last| matches!(last.kind, Kind::Open(_)));
                let head: Head = heads::binder(source, tokens, in_brackets)?;
                if let (Kind::Mu, [_, (second, _), ..]) = (token.kind, head.variables.as_slice()) {
                    let error = Diagnostic::error("a `mu` binds only one name").at(
                        source,
                        second.span,
                        "a second one",
                    );
                    return Err(
                        error.help("a dot comes after the first, as in `mu a. [a] t` or `mu a. M * a`")
                    );
                }
                self.tokens.push(token);
                self.push_head(&head.variables, tokens[head.length - 1].read_as(Kind::Dot));
                return Ok(head.length);
            }
            Kind::Let | Kind::Semicolon => {
                self.tokens.push(token);
                let Some(head) = heads::binding(&tokens[1..]) else { return Ok(1) };
                if is_recursive(&head.variables) {
                    let error = Diagnostic::error("a `let` can't be recursive");
                    return Err(error.at(source, tokens[1].span, "").help(errors::FIXED_POINT));
                }
                self.push_head(&head.variables, tokens[head.length]);
                return Ok(1 + head.length);
            }
            // The end of the sentence that the expression was copied from.
            Kind::Dot | Kind::Comma if tokens.len() == 1 && !self.tokens.is_empty() => {}
            Kind::Not if source.slice(token.span) == "~" && self.is_after_operand() => {}
            Kind::Bad(_) => return Err(errors::unexpected(source, token)),
            _ => self.tokens.push(token),
        }
        Ok(1)
    }

    /// After these, `~` can only be LaTeX's space.
    fn is_after_operand(&self) -> bool {
        self.tokens.last().is_some_and(|last| !matches!(last.kind, Kind::Open(_) | Kind::Equals))
    }

    fn push_head(&mut self, variables: &[Variable], end: Token) {
        for &(variable, annotation) in variables {
            self.tokens.push(variable);
            self.annotations.extend(annotation.map(|annotation| (variable.span, annotation)));
        }
        self.tokens.push(end);
    }
}
