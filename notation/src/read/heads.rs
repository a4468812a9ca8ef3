//! The head of a binder or a binding: its variables and their types, however they are punctuated.

use crate::lex::{Bracket, Kind, Token, kind_at};
use crate::{Diagnostic, Source, Span};

/// A variable, with the span of its type annotation.
pub(super) type Variable = (Token, Option<Span>);

pub(super) struct Head {
    pub variables: Vec<Variable>,
    /// How many tokens come before the body.
    pub length: usize,
    /// The type before the `=` of a binding.
    pub declared: Option<Span>,
}

/// Whether the tokens start with `f =`, `f x y =` or `f : A =`.
pub(super) fn starts_binding(tokens: &[Token]) -> bool {
    binding(tokens).is_some()
}

/// The head of a binding: the name that is bound, and then its parameters.
pub(super) fn binding(tokens: &[Token]) -> Option<Head> {
    let first: Token = *tokens.first()?;
    let name: Token = match first.kind {
        Kind::Name(_) => first,
        Kind::Number(value) => first.read_as(Kind::Name(value.to_string().as_str().into())),
        _ => return None,
    };
    let mut scanner = Scanner { tokens, at: 1, variables: vec![(name, None)] };
    while scanner.variable() || scanner.group() {}
    let mut declared: Option<Span> = None;
    if scanner.eat(Kind::Colon) {
        declared = Some(scanner.formula(false)?);
        // After parameters it is the type of the result, which belongs to no variable.
        if let [(_, only)] = scanner.variables.as_mut_slice() {
            *only = declared;
        }
    }
    scanner.eat(Kind::Equals).then(|| Head { declared, ..scanner.head() })
}

/// What follows Scheme's `define`: `f` or `(f x y)`.
pub(super) fn scheme_binding(tokens: &[Token]) -> Option<Head> {
    let mut scanner = Scanner { tokens, at: 0, variables: Vec::new() };
    (scanner.variable() || scanner.group()).then(|| scanner.head())
}

/// The head of the binder that is the first token. `in_brackets` tells that a `(` comes before it.
pub(super) fn binder(source: &Source, tokens: &[Token], in_brackets: bool) -> Result<Head, Diagnostic> {
    let spelling: &str = source.slice(tokens[0].span);
    let mut scanner = Scanner { tokens, at: 1, variables: Vec::new() };
    // Where the body starts if no dot comes, as Scheme, Lean and Python write it.
    let mut without_dot: Option<(usize, usize)> = None;
    if scanner.group() && in_brackets {
        without_dot = Some(scanner.progress());
    }
    let mut has_bad_type: bool = false;
    while !has_bad_type {
        if scanner.variable() || scanner.group() {
            continue;
        }
        if scanner.variables.is_empty() {
            return Err(no_variable(source, tokens));
        }
        if scanner.eat(Kind::Comma) {
            without_dot = Some(scanner.progress());
        } else if scanner.eat(Kind::Colon) || scanner.eat(Kind::Cons) {
            if spelling == "lambda" {
                without_dot = Some(scanner.progress());
            }
            has_bad_type =
                !scanner.annotate(|scanner| scanner.formula(false)) || scanner.has_stray_variable();
        } else if scanner.eat(Kind::Caret) {
            has_bad_type = !scanner.annotate(Scanner::superscript);
        } else {
            break;
        }
    }
    let is_last: bool = scanner.at + 1 >= tokens.len();
    match (kind_at(tokens, scanner.at).filter(|_| !has_bad_type), without_dot) {
        (Some(Kind::Dot | Kind::Bullet | Kind::Arrow | Kind::FatArrow), _)
            if !is_last || without_dot.is_none() =>
        {
            scanner.at += 1;
        }
        (_, Some((length, count))) => {
            scanner.at = length;
            scanner.variables.truncate(count);
            scanner.variables.iter_mut().for_each(|(_, annotation)| {
                annotation.take_if(|annotation| annotation.start() >= tokens[length - 1].span.end());
            });
        }
        _ if needs_no_dot(source, tokens, scanner.at) => {
            scanner.at = 2;
            scanner.variables.truncate(1);
        }
        _ => return Err(no_dot(source, tokens, scanner.at)),
    }
    Ok(scanner.head())
}

/// `λxλy.t`, `μa[b]t` and `λx(f x)`, where no dot came before `stop`. But `\foo\lambda x.t` and `\foo(x)` are
/// more likely unknown commands.
fn needs_no_dot(source: &Source, tokens: &[Token], stop: usize) -> bool {
    const FURTHEST_USE: usize = 200;
    let [binder, variable, next, ..] = *tokens else { return false };
    let Some(name) = variable.name() else { return false };
    let is_backslash = |token: Token| source.slice(token.span) == "\\";
    let may_be_command: bool = is_backslash(binder)
        && name.as_str().len() > 1
        && !tokens[2..].iter().take(FURTHEST_USE).any(|later| later.kind == variable.kind);
    match next.kind {
        Kind::Lambda => !may_be_command || is_backslash(next),
        Kind::Mu | Kind::Open(Bracket::Square) => !may_be_command,
        Kind::Open(Bracket::Round) => {
            let mut head = tokens[2..].iter().take(stop + 1);
            !may_be_command && head.all(|token| !matches!(token.kind, Kind::Colon | Kind::Caret))
        }
        _ => false,
    }
}

struct Scanner<'a> {
    tokens: &'a [Token],
    at: usize,
    variables: Vec<Variable>,
}

impl Scanner<'_> {
    fn head(self) -> Head {
        Head { variables: self.variables, length: self.at, declared: None }
    }

    fn progress(&self) -> (usize, usize) {
        (self.at, self.variables.len())
    }

    fn peek(&self) -> Option<Kind> {
        kind_at(self.tokens, self.at)
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found: bool = self.peek() == Some(kind);
        self.at += usize::from(found);
        found
    }

    fn variable(&mut self) -> bool {
        let Some(&token) = self.tokens.get(self.at).filter(|token| token.name().is_some()) else {
            return false;
        };
        self.variables.push((token, None));
        self.at += 1;
        true
    }

    /// `(x y)`, `(x y : A)` or `{x}`.
    fn group(&mut self) -> bool {
        let Some(Kind::Open(bracket @ (Bracket::Round | Bracket::Curly))) = self.peek() else { return false };
        let (start, count) = self.progress();
        self.at += 1;
        while self.variable() || self.eat(Kind::Comma) {}
        let is_annotated: bool = self.eat(Kind::Colon) || self.eat(Kind::Cons);
        let annotation: Option<Span> = if is_annotated { self.formula(true) } else { None };
        let is_group: bool = self.variables.len() > count
            && is_annotated == annotation.is_some()
            && self.eat(Kind::Close(bracket));
        if is_group {
            self.variables[count..].iter_mut().for_each(|variable| variable.1 = annotation);
        } else {
            self.at = start;
            self.variables.truncate(count);
        }
        is_group
    }

    fn annotate(&mut self, read: impl FnOnce(&mut Self) -> Option<Span>) -> bool {
        let annotation: Option<Span> = read(self);
        if let Some(last) = self.variables.last_mut() {
            last.1 = annotation;
        }
        annotation.is_some()
    }

    /// In `λx:A y.t`, `y` could be a variable or a part of the type. In `λx:A y:B.t` it is clear.
    fn has_stray_variable(&self) -> bool {
        match self.peek() {
            Some(Kind::Name(_)) => kind_at(self.tokens, self.at + 1) != Some(Kind::Colon),
            next => matches!(next, Some(Kind::Open(_))),
        }
    }

    /// Reads past a type without parsing it. Outside brackets it ends where two operands meet.
    fn formula(&mut self, in_brackets: bool) -> Option<Span> {
        let (start, mut depth, mut after_operand): (usize, usize, bool) = (self.at, 0, false);
        while let Some(kind) = self.peek() {
            let starts_operand: bool =
                matches!(kind, Kind::Name(_) | Kind::Number(_) | Kind::Bot | Kind::Open(_));
            match kind {
                _ if starts_operand && after_operand && depth == 0 && !in_brackets => break,
                Kind::Open(_) => depth += 1,
                Kind::Close(_) if depth > 0 => depth -= 1,
                Kind::Name(_) | Kind::Number(_) | Kind::Bot | Kind::Arrow | Kind::Not => {}
                Kind::And | Kind::Or | Kind::Iff | Kind::Star | Kind::Caret => {}
                Kind::FatArrow if depth > 0 || in_brackets || self.dot_ends_formula() => {}
                _ => break,
            }
            after_operand = matches!(kind, Kind::Name(_) | Kind::Number(_) | Kind::Bot | Kind::Close(_));
            self.at += 1;
        }
        (after_operand && depth == 0).then(|| self.tokens[start].span.to(self.tokens[self.at - 1].span))
    }

    /// `⇒` is an implication in `λx:A⇒B.t`, and ends the head in `fun x : A => t`.
    fn dot_ends_formula(&self) -> bool {
        const LONGEST: usize = 100;
        let is_in_formula =
            |kind: &Kind| !matches!(kind, Kind::Dot | Kind::Lambda | Kind::Mu | Kind::Newline(_));
        let ahead: &[Token] = &self.tokens[self.at..self.tokens.len() - 1];
        ahead.iter().take(LONGEST).map(|token| token.kind).find(|kind| !is_in_formula(kind))
            == Some(Kind::Dot)
    }

    /// The type in `x^A` or `x^{A → B}`. In `x^{1}` there is none, and in `x^Ay^B` its end is unclear.
    fn superscript(&mut self) -> Option<Span> {
        let first: Token = *self.tokens.get(self.at)?;
        let start: usize = self.at;
        self.at += 1;
        let annotation: Span = match first.kind {
            Kind::Name(_) | Kind::Bot => first.span,
            Kind::Open(bracket) => self.formula(true).filter(|_| self.eat(Kind::Close(bracket)))?,
            _ => return None,
        };
        let has_atom: bool =
            self.tokens[start..self.at].iter().any(|token| matches!(token.kind, Kind::Name(_) | Kind::Bot));
        (has_atom && self.peek() != Some(Kind::Caret)).then_some(annotation)
    }
}

fn no_variable(source: &Source, tokens: &[Token]) -> Diagnostic {
    let error = Diagnostic::error("expected a variable after this binder");
    match tokens.get(1) {
        Some(&next) if matches!(next.kind, Kind::Bad(_)) => super::errors::unexpected(source, next),
        Some(next) if source.slice(next.span).starts_with(|first: char| first.is_ascii_alphabetic()) => {
            error.at(source, next.span, "this word is reserved").help("choose another name")
        }
        Some(&next @ Token { kind: Kind::Number(_), .. })
            if source.text()[next.span.end()..].starts_with(['.', '\\'])
                || source.slice(tokens[0].span.to(next.span)).starts_with("\\0") =>
        {
            error.at(source, next.span, "a number").help("to bind a number as a name, use --dialect tromp")
        }
        _ => error
            .at(source, tokens[0].span, "")
            .help("write it as in `\\x. x` or `mu a. [a] x`; de Bruijn indices are not read"),
    }
}

const NO_DOT: &str = "expected `.` after the variables of this binder";

fn no_dot(source: &Source, tokens: &[Token], at: usize) -> Diagnostic {
    if let Some(&bad) = tokens.get(at).filter(|token| matches!(token.kind, Kind::Bad(_))) {
        return super::errors::unexpected(source, bad);
    }
    let head: Span = tokens[0].span.to(tokens[at.min(tokens.len()) - 1].span);
    let mark = tokens
        .iter()
        .take(at)
        .map(|token| token.kind)
        .rfind(|kind| matches!(kind, Kind::Colon | Kind::Caret));
    let (message, help) = match mark {
        Some(Kind::Caret) => (
            "expected a whole type, and then `.`",
            "a superscript on a binder is its type, as in `λx^{A} y^{B}.t`; number variables as in `x1` or `x_{1}`",
        ),
        Some(_) => (
            "expected a whole type, and then `.`",
            "write types as in `\\x : a -> b. t` or `\\(x : a) (y : b). t`",
        ),
        None if at <= 2 || source.slice(tokens[0].span) == "lambda" => {
            (NO_DOT, "a dot comes before the body, as in `\\x y. y x`")
        }
        None if tokens[0].kind == Kind::Mu
            || source.slice(tokens[0].span) != "\\"
                && (0..tokens.len()).any(|at| super::idioms::krivine::is_lone_function(tokens, at)) =>
        {
            (
                NO_DOT,
                "a dot comes before the body, as in `mu a. [a] \\x. x`; for Krivine's notation, use --dialect krivine",
            )
        }
        None => (
            NO_DOT,
            "a dot comes before the body, as in `\\x y. y x`; if each λ binds one variable, use --dialect tromp",
        ),
    };
    Diagnostic::error(message).at(source, head, "").help(help)
}
