//! The notation of John Tromp's programs in the binary λ-calculus.

mod tokens;

use notation::{Diagnostic, MAX_NESTING, Reader, Source, Span, quoted};
use rewrite::{Name, deep};
use rustc_hash::FxHashSet;
use translate::Calculus;

use crate::scope::Scope;
use crate::terms::{Item, Output, Term, Terms, too_deep};
use tokens::{Kind, Token};

/// His own fixed-point combinator, and the one that works by value.
const FIX: &str = "(λf.(λx.x x) (λx.f (x x)))";
const FIX_BY_VALUE: &str = "(λf.(λx.x x) (λx.f (λv.x x v)))";

pub(crate) fn rewrite(source: &Source, calculus: &Calculus, reader: &Reader) -> Source {
    let (tokens, comments) = tokens::tokens(source.text());
    let words = tokens.iter().filter(|token| token.kind == Kind::Word).map(|token| source.slice(token.span));
    let mut parser = Parser {
        source,
        tokens: &tokens,
        at: 0,
        scope: Scope::new(calculus.notation, words),
        terms: Terms::default(),
        defined: reader.definitions().map(|(name, _)| name).collect(),
        fix: if calculus.has_values() { FIX_BY_VALUE } else { FIX },
        is_defining: false,
        open: 0,
        nesting: 0,
        warnings: Vec::new(),
    };
    let (mut output, mut comments) = (Output::new(source), comments.into_iter().peekable());
    loop {
        while parser.eat(Kind::Semicolon) {}
        let next: Token = parser.peek();
        while let Some(comment) =
            comments.next_if(|it| it.start() < next.span.start() || next.kind == Kind::End)
        {
            output.comment(comment);
        }
        if next.kind == Kind::End {
            return output.finish();
        }
        let item: Item = parser.item();
        while comments.next_if(|comment| comment.start() < item.span.end()).is_some() {}
        output.item(&std::mem::take(&mut parser.terms), item);
    }
}

struct Parser<'a> {
    source: &'a Source,
    tokens: &'a [Token],
    at: usize,
    scope: Scope<'a>,
    terms: Terms,
    defined: FxHashSet<Name>,
    fix: &'static str,
    /// Whether the item is a definition, which ends with its last indented line.
    is_defining: bool,
    /// How many brackets and `let`s wait for their `)` or `in`.
    open: usize,
    nesting: u32,
    warnings: Vec<Diagnostic>,
}

impl<'a> Parser<'a> {
    fn peek(&self) -> Token {
        self.tokens[self.at]
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found: bool = self.peek().kind == kind;
        self.at += usize::from(found);
        found
    }

    fn since(&self, start: Span) -> Span {
        start.to(self.tokens[self.at.saturating_sub(1)].span)
    }

    fn is_at_binding(&self) -> bool {
        self.peek().kind == Kind::Word && self.tokens[self.at + 1].kind == Kind::Equals
    }

    fn is_at_margin(&self) -> bool {
        self.source.text()[..self.peek().span.start()].ends_with('\n')
    }

    fn item(&mut self) -> Item {
        let first: Token = self.peek();
        (self.is_defining, self.open, self.nesting) = (self.is_at_binding(), 0, 0);
        let start: Span = self.tokens[self.at + 2 * usize::from(self.is_defining)].span;
        let mut term = if self.is_defining { self.binding() } else { self.term() };
        let span: Span = start.to(self.since(start));
        self.scope.leave(0);
        if term.is_ok() && !matches!(self.peek().kind, Kind::End | Kind::Semicolon) && !self.ends_item() {
            term = Err(self.unexpected());
        }
        // What follows an error in a program is a part of it.
        while term.is_err()
            && self.peek().kind != Kind::End
            && !(self.is_defining && self.is_at_margin() && self.peek().span != first.span)
        {
            self.at += 1;
        }
        let name: Option<Name> = self.is_defining.then(|| self.global(self.source.slice(first.span)));
        self.defined.extend(name);
        Item { name, span, term, warnings: std::mem::take(&mut self.warnings) }
    }

    fn ends_item(&self) -> bool {
        self.open == 0
            && (self.is_defining && self.is_at_margin() || self.peek().starts_line && self.is_at_binding())
    }

    /// The usual notation lets a number be defined, but not bound by a λ.
    fn global(&mut self, word: &'a str) -> Name {
        let is_number: bool = word.parse::<u32>().is_ok_and(|value| value.to_string() == word);
        if is_number { word.into() } else { self.scope.spelling(word) }
    }

    fn term(&mut self) -> Result<Term, Diagnostic> {
        let start: Span = self.peek().span;
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(too_deep(self.source, start));
        }
        let mut term: Term = deep(|| self.operand())?;
        while matches!(self.peek().kind, Kind::Word | Kind::Lambda | Kind::Open | Kind::Let)
            && !self.is_at_binding()
            && !self.ends_item()
        {
            if self.open == 0 && self.is_at_margin() && self.warnings.is_empty() {
                let warning = Diagnostic::warning("this line goes on with the term before it")
                    .at(self.source, self.peek().span, "an argument")
                    .help("a program is one term: indent the line, or end the term before it with `;`");
                self.warnings.push(warning);
            }
            let argument: Term = deep(|| self.operand())?;
            term = self.terms.apply(term, &[argument], self.since(start));
        }
        self.nesting -= 1;
        Ok(term)
    }

    fn operand(&mut self) -> Result<Term, Diagnostic> {
        let start: Span = self.peek().span;
        if self.eat(Kind::Word) {
            Ok(self.variable(start))
        } else if self.eat(Kind::Lambda) {
            self.abstraction(start)
        } else if self.eat(Kind::Let) {
            self.let_in(start)
        } else if self.eat(Kind::Open) {
            self.open += 1;
            let inside: Term = self.term()?;
            self.open -= 1;
            match self.peek().kind {
                _ if self.eat(Kind::Close) => Ok(inside),
                Kind::Dot | Kind::Equals | Kind::Other => Err(self.unexpected()),
                _ => Err(Diagnostic::error("this parenthesis is not closed")
                    .at(self.source, start, "opened here")
                    .help("add the missing `)`")),
            }
        } else if self.peek().kind == Kind::Other || self.at == 0 {
            Err(self.unexpected())
        } else {
            let before: Span = self.tokens[self.at - 1].span;
            let message: String = format!("expected a term after {}", quoted(self.source.slice(before)));
            Err(Diagnostic::error(message)
                .at(self.source, before.end()..before.end(), "")
                .help("write one here"))
        }
    }

    fn variable(&mut self, span: Span) -> Term {
        let word: &'a str = self.source.slice(span);
        let name: Name = match self.scope.refer(word) {
            Some(_) => self.scope.spelling(word),
            None => match self.global(word) {
                name if !self.defined.contains(&name) && self.scope.is_operator(word) => word.into(),
                name => name,
            },
        };
        self.terms.atom(name.as_str(), span)
    }

    fn abstraction(&mut self, start: Span) -> Result<Term, Diagnostic> {
        let (variable, depth): (Token, usize) = (self.peek(), self.scope.depth());
        if !self.eat(Kind::Word) {
            let error = Diagnostic::error("expected a variable after this binder");
            return Err(error.at(self.source, start, "").help(r"write it as in `\x x` or `\f\x.f x`"));
        }
        self.eat(Kind::Dot);
        self.scope.enter(self.source.slice(variable.span));
        let body: Term = self.term()?;
        Ok(self.terms.lambda(&self.scope.leave(depth), body, self.since(start)))
    }

    /// The value of `name = term`. The name stays in scope.
    fn binding(&mut self) -> Result<Term, Diagnostic> {
        let (span, depth): (Span, usize) = (self.peek().span, self.scope.depth());
        let word: &'a str = self.source.slice(span);
        self.at += 2;
        self.scope.enter(word);
        let value: Term = self.term()?;
        if !self.scope.is_used(depth) {
            return Ok(value);
        }
        let (fix, span) = (self.terms.atom(self.fix, span), self.since(span));
        let function: Term = self.terms.lambda(&[self.scope.spelling(word)], value, span);
        Ok(self.terms.apply(fix, &[function], span))
    }

    fn let_in(&mut self, start: Span) -> Result<Term, Diagnostic> {
        let (depth, mut values): (usize, Vec<(Term, Span)>) = (self.scope.depth(), Vec::new());
        self.open += 1;
        while self.is_at_binding() {
            let name: Span = self.peek().span;
            values.push((self.binding()?, name));
            if !self.eat(Kind::Semicolon) && !self.peek().starts_line {
                break;
            }
        }
        self.open -= 1;
        if !self.eat(Kind::In) {
            let help: &str = "write `let a = s; b = t in u`, with a `;` between two bindings";
            return Err(match self.peek().kind {
                Kind::End => {
                    Diagnostic::error("this `let` has no `in`").at(self.source, start, "").help(help)
                }
                Kind::Dot | Kind::Close | Kind::Other => self.unexpected(),
                _ => self.unexpected().help(help),
            });
        }
        let body: Term = self.term()?;
        let (end, variables) = (self.tokens[self.at - 1].span, self.scope.leave(depth));
        let bindings = variables.into_iter().zip(values).rev();
        Ok(bindings
            .fold(body, |body, (name, (value, span))| self.terms.bind(name, value, body, span.to(end))))
    }

    fn unexpected(&self) -> Diagnostic {
        let Token { kind, span, .. } = self.peek();
        let help: &str = match kind {
            Kind::Dot => r"in this dialect each `\` binds one variable: write `\x\y.t`",
            Kind::Close => "remove it, or add the bracket that opens it",
            Kind::In => "look for a `let` that is missing, or a `;` too many",
            Kind::Word | Kind::Equals => {
                r"a binding is `name = term`, after a `;`; its parameters are written `\x`"
            }
            _ => r"this dialect has names, `\`, parentheses and `let`, and a comment starts with `--`",
        };
        let message: String = format!("unexpected {}", quoted(self.source.slice(span)));
        Diagnostic::error(message).at(self.source, span, "").help(help)
    }
}
