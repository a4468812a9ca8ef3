//! A short cut past the grammar, for an expression that has only variables, binders and the usual operators.
//!
//! Large inputs are nearly all such, and pest takes longer over them than all else does. The short cut has no
//! errors: at anything else it gives up, and the grammar reads the expression from its start.

use rewrite::lambda::{APP, LAMBDA, VAR};
use rewrite::{Constructor, Label, Namespace, Var, deep};

use super::{Builder, Piece, Word};
use crate::Span;
use crate::lex::{Bracket, Kind, Token};

/// What a grammar makes of the commonest tokens.
#[derive(Clone, Copy)]
#[allow(missing_docs)]
pub enum Direct {
    /// `x`, `λx.t` and `t s`.
    Lambda,
    /// Those, `μα.p` and `[α]t`.
    LambdaMu { mu: &'static Constructor, named: &'static Constructor },
    /// `α`, `μα.P`, `M ⋆ π`, `M · π`, `car(π)` and `cdr(π)`.
    Stack(&'static StackForms),
}

/// The constructors for [`Direct::Stack`].
#[allow(missing_docs)]
pub struct StackForms {
    pub variable: &'static Constructor,
    pub mu: &'static Constructor,
    pub cut: &'static Constructor,
    pub cons: &'static Constructor,
    pub car: &'static Constructor,
    pub cdr: &'static Constructor,
}

impl Direct {
    /// The expression. After `None` the builder is of no more use.
    pub(super) fn build(self, builder: &mut Builder<'_>) -> Option<Piece> {
        let tokens: &[Token] = &builder.context().phrase.tokens;
        let mut cursor = Cursor { builder, tokens, at: 0, direct: self, pushed: Vec::new() };
        let piece: Piece = deep(|| match self {
            Self::Stack(forms) => cursor.process(forms, 0),
            Self::Lambda | Self::LambdaMu { .. } => cursor.application(0),
        })?;
        (cursor.at == tokens.len()).then_some(piece)
    }
}

struct Cursor<'a, 'b> {
    builder: &'a mut Builder<'b>,
    tokens: &'b [Token],
    at: usize,
    direct: Direct,
    /// The terms of the stacks that are being read, and where each starts.
    pushed: Vec<(Piece, Span)>,
}

impl Cursor<'_, '_> {
    /// `t s₁ … sₙ`, where n may be 0 and the last may reach to the right.
    fn application(&mut self, depth: u32) -> Option<Piece> {
        let start: Span = self.tokens.get(self.at)?.span;
        let mut applied: Option<Piece> = None;
        while let Some(&Token { kind, span }) = self.tokens.get(self.at) {
            if matches!(kind, Kind::Close(_)) {
                break;
            }
            self.at += 1;
            let part: Piece = match kind {
                Kind::Name(name) => {
                    let word: Word = self.plain(Word { name, span })?;
                    self.builder.identifier(&VAR, word).ok()?
                }
                Kind::Open(Bracket::Round) => {
                    let inner: Piece = self.below(depth, Self::application)?;
                    self.pass(|kind| matches!(kind, Kind::Close(Bracket::Round)))?;
                    inner
                }
                Kind::Lambda => self.abstraction(span, depth)?,
                _ => self.control(kind, span, depth)?,
            };
            applied = Some(match applied {
                Some(function) => self.node(&APP, [function, part], start)?,
                None => part,
            });
        }
        applied
    }

    /// What follows the `λ` of `λx y.t`.
    #[inline(always)]
    fn abstraction(&mut self, start: Span, depth: u32) -> Option<Piece> {
        let (first, variables) = (self.at, self.builder.context().notation.variables);
        while let Some(word) = self.word() {
            self.builder.open(variables, word).ok()?;
        }
        let head: &[Token] = self.tokens.get(first..self.at).filter(|head| !head.is_empty())?;
        self.pass(|kind| matches!(kind, Kind::Dot))?;
        let mut function: Piece = self.below(depth, Self::application)?;
        let span: Span = self.since(start);
        for token in head.iter().rev() {
            let word = Word { name: token.name()?, span: token.span };
            function = self.builder.close(&LAMBDA, word, function, span).ok()?;
        }
        Some(function)
    }

    /// What follows the first token of `μα.p` or `[α]t`.
    #[inline(never)]
    fn control(&mut self, first: Kind, start: Span, depth: u32) -> Option<Piece> {
        let Direct::LambdaMu { mu, named } = self.direct else { return None };
        match first {
            Kind::Mu => self.bound(mu, mu.namespace()?, start, depth, Self::application),
            Kind::Open(Bracket::Square) => {
                let word: Word = self.word().and_then(|word| self.plain(word))?;
                self.pass(|kind| matches!(kind, Kind::Close(Bracket::Square)))?;
                let name: Var = self.builder.variable(mu.namespace()?, word).ok()?;
                let body: Piece = self.below(depth, Self::application)?;
                self.builder.node(named, Label::Var(name), [body], self.since(start)).ok()
            }
            _ => None,
        }
    }

    /// `M ⋆ π`, or only its left side.
    fn process(&mut self, forms: &StackForms, depth: u32) -> Option<Piece> {
        let start: Span = self.tokens.get(self.at)?.span;
        let mut term: Option<Piece> = None;
        loop {
            let stack: Piece = self.stack(forms, depth)?;
            if let Some(term) = term {
                return self.node(forms.cut, [term, stack], start);
            }
            if self.pass(|kind| matches!(kind, Kind::Star)).is_none() {
                return Some(stack);
            }
            term = Some(stack);
        }
    }

    /// `M₁ · … · Mₙ · π`, where n may be 0.
    #[inline(always)]
    fn stack(&mut self, forms: &StackForms, depth: u32) -> Option<Piece> {
        let outer: usize = self.pushed.len();
        let mut stack: Piece = loop {
            let start: Span = self.tokens.get(self.at)?.span;
            let operand: Piece = self.operand(forms, depth)?;
            if self.pass(|kind| matches!(kind, Kind::Cons | Kind::Bullet | Kind::Dot)).is_none() {
                break operand;
            }
            self.pushed.push((operand, start));
        };
        while self.pushed.len() > outer {
            let (head, start) = self.pushed.pop()?;
            stack = self.node(forms.cons, [head, stack], start)?;
        }
        Some(stack)
    }

    #[inline(always)]
    fn operand(&mut self, forms: &StackForms, depth: u32) -> Option<Piece> {
        let &Token { kind, span } = self.tokens.get(self.at)?;
        let process = |cursor: &mut Self, depth: u32| cursor.process(forms, depth);
        self.at += 1;
        let selector: Option<&'static Constructor> = match kind {
            Kind::Name(name) if name.as_str() == "car" => Some(forms.car),
            Kind::Name(name) if name.as_str() == "cdr" => Some(forms.cdr),
            Kind::Name(name) => {
                let word: Word = self.plain(Word { name, span })?;
                return self.builder.identifier(forms.variable, word).ok();
            }
            Kind::Mu => {
                let variables: Namespace = self.builder.context().notation.variables;
                let mu: Piece = self.bound(forms.mu, variables, span, depth, process)?;
                // It reaches as far as it can, so a second `⋆` is an error.
                return self.pass(|kind| matches!(kind, Kind::Star)).is_none().then_some(mu);
            }
            Kind::Open(Bracket::Round) => None,
            _ => return None,
        };
        if let Some(selector) = selector {
            self.pass(|kind| matches!(kind, Kind::Open(Bracket::Round)))?;
            if let [
                Token { kind: Kind::Name(name), span: own },
                Token { kind: Kind::Close(Bracket::Round), .. },
                ..,
            ] = self.tokens[self.at..]
            {
                let word: Word = self.plain(Word { name, span: own })?;
                self.at += 2;
                return self.builder.over_identifier(selector, forms.variable, word, self.since(span)).ok();
            }
        }
        let inner: Piece = self.below(depth, process)?;
        self.pass(|kind| matches!(kind, Kind::Close(Bracket::Round)))?;
        match selector {
            Some(selector) => self.node(selector, [inner], span),
            None => Some(inner),
        }
    }

    /// The variable, the dot and the body of a binder.
    #[inline(always)]
    fn bound(
        &mut self,
        binder: &'static Constructor,
        namespace: Namespace,
        start: Span,
        depth: u32,
        body: impl FnOnce(&mut Self, u32) -> Option<Piece>,
    ) -> Option<Piece> {
        let word: Word = self.word()?;
        self.pass(|kind| matches!(kind, Kind::Dot))?;
        self.builder.open(namespace, word).ok()?;
        let body: Piece = self.below(depth, body)?;
        self.builder.close(binder, word, body, self.since(start)).ok()
    }

    /// Reads a part. The room that is made on the call stack lasts for several levels.
    #[inline(always)]
    fn below(&mut self, depth: u32, read: impl FnOnce(&mut Self, u32) -> Option<Piece>) -> Option<Piece> {
        const LEVELS: u32 = 8;
        #[inline(never)]
        fn with_room(read: impl FnOnce() -> Option<Piece>) -> Option<Piece> {
            deep(read)
        }
        if depth < LEVELS { read(self, depth + 1) } else { with_room(|| read(self, 0)) }
    }

    /// A node that ends with the last token.
    #[inline(always)]
    fn node<const N: usize>(
        &mut self,
        constructor: &'static Constructor,
        children: [Piece; N],
        start: Span,
    ) -> Option<Piece> {
        self.builder.node(constructor, Label::None, children, self.since(start)).ok()
    }

    #[inline(always)]
    fn since(&self, start: Span) -> Span {
        start.up_to(self.tokens[self.at - 1].span)
    }

    #[inline(always)]
    fn pass(&mut self, is_wanted: impl FnOnce(&Kind) -> bool) -> Option<()> {
        is_wanted(&self.tokens.get(self.at)?.kind).then(|| self.at += 1)
    }

    #[inline(always)]
    fn word(&mut self) -> Option<Word> {
        let &Token { kind: Kind::Name(name), span } = self.tokens.get(self.at)? else { return None };
        self.at += 1;
        Some(Word { name, span })
    }

    /// The word, unless it is a keyword.
    #[inline(always)]
    fn plain(&self, word: Word) -> Option<Word> {
        self.builder.context().notation.keyword(word.name.as_str()).is_none().then_some(word)
    }
}
