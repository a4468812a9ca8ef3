//! Warnings for the habits of other languages, where a text is read, but not as its author reads it.

use rewrite::Name;
use rustc_hash::FxHashSet;

use super::hints::{self, SCHEME};
use super::idioms::krivine;
use super::warnings::Review;
use crate::diagnostic::quoted;
use crate::grammar::FreeUse;
use crate::lex::comments::item_start;
use crate::lex::{Bracket, Kind, Token, binders, kind_at};
use crate::{Diagnostic, Span};

pub(super) const RECURSION: &str = "for recursion, use a fixed-point combinator such as Y, as in \
     `f = Y (\\f. ...)`; --prelude defines Y; in Tromp's programs, use --dialect tromp";

impl Review<'_> {
    pub(super) fn habits(&self) -> impl Iterator<Item = Diagnostic> {
        let on_free = self.usage.free.iter().find_map(|free| {
            self.foreign_word(free)
                .or_else(|| self.foreign_definer(free))
                .or_else(|| self.operator_in_name(free))
                .or_else(|| self.applied_name(free))
        });
        [self.krivine(), self.several_forms(), self.script_k(), self.let_over_prelude(), on_free]
            .into_iter()
            .flatten()
    }

    fn krivine(&self) -> Option<Diagnostic> {
        if self.reader.is_krivine {
            let span: Span = krivine::mixed(&self.phrase.tokens)?;
            return Some(
                Diagnostic::warning("in Krivine's notation, `f (g x) y` is `f (g x y)`")
                    .at(self.source, span, "this is applied to what follows it")
                    .help("write `((f)(g)x)y` for two arguments, and `(f)((g)x)y` for one"),
            );
        }
        let span: Span = self.marks.has_lone_variable.then(|| krivine::suspect(&self.phrase.tokens))??;
        Some(
            Diagnostic::warning("application is read from left to right: `(f)(g)x` is `(f g) x`")
                .at(self.source, span, "this argument ends at its `)`")
                .help("for Krivine's notation, in which it is `f (g x)`, use --dialect krivine"),
        )
    }

    /// `(lambda (x) (f x) y)` and `(define (g x) (f x) y)`.
    fn several_forms(&self) -> Option<Diagnostic> {
        let (tokens, text): (&[Token], &str) = (&self.phrase.tokens, self.source.text());
        let has_parameters: bool = tokens.get(1).is_some_and(|second| second.span == tokens[0].span);
        let is_define: bool =
            has_parameters && text[item_start(text, tokens[0].span.start())..].starts_with("(define ");
        (is_define || self.marks.has_lisp_head).then_some(())?;
        // For each open bracket that holds the body of a function, how many forms that has so far.
        let mut bodies: Vec<Option<u32>> = vec![None];
        let second = tokens.iter().find(|token| {
            let is_outermost: bool = bodies.len() == 1;
            let Some(forms) = bodies.last_mut() else { return false };
            match token.kind {
                Kind::Dot if self.source.slice(token.span) == ")" || is_define && is_outermost => {
                    *forms = Some(0);
                }
                Kind::Close(_) => {}
                Kind::Name(_) | Kind::Number(_) | Kind::Open(_) => *forms = forms.map(|count| count + 1),
                _ => *forms = None,
            }
            let is_second: bool = *forms == Some(2);
            match token.kind {
                Kind::Open(_) => bodies.push(None),
                Kind::Close(_) => drop(bodies.pop()),
                _ => {}
            }
            is_second
        })?;
        Some(
            Diagnostic::warning("a body of several forms is read as one application")
                .at(self.source, second.span, "an argument of what comes before it")
                .help("to evaluate them in turn, as Scheme does, use --dialect scheme"),
        )
    }

    /// Papers on control write 𝒦 for call/cc.
    fn script_k(&self) -> Option<Diagnostic> {
        let k: Name = self.marks.has_styled_k.then(|| Name::new("K"))?;
        let is_own: bool = self.reader.definitions.get(k).is_some()
            && !self.reader.definitions.is_standard(k)
            || binders(&self.phrase.tokens).any(|(name, _)| name == k);
        let token: &Token = self.phrase.tokens.iter().find(|token| {
            let spelling: &str = self.source.slice(token.span);
            !is_own
                && token.name() == Some(k)
                && ["cal", "scr", "𝒦", "𝓚"].iter().any(|it| spelling.contains(it))
        })?;
        Some(
            Diagnostic::warning("a script K is read as a plain `K`, the name of the combinator `\\x y. x`")
                .at(self.source, token.span, "")
                .help("the script K of control is not the combinator K: write `callcc`, which --prelude defines"),
        )
    }

    /// `let pow = … pow …`, where the second is the prelude's and so is not free.
    fn let_over_prelude(&self) -> Option<Diagnostic> {
        let tokens: &[Token] = &self.phrase.tokens;
        (self.marks.has_let && self.reader.has_numerals).then_some(())?;
        let (mut open, mut bound): (Vec<Option<Name>>, FxHashSet<Name>) = Default::default();
        let mut being_bound: FxHashSet<Name> = FxHashSet::default();
        let mut in_head: bool = false;
        let (_, token) = tokens.iter().enumerate().find(|&(at, token)| {
            if let Some(name) = token.name() {
                let is_own_name = || matches!(tokens[at - 1].kind, Kind::Let | Kind::Semicolon);
                if in_head && !is_own_name() {
                    bound.insert(name);
                }
                return !in_head && !bound.contains(&name) && being_bound.contains(&name);
            }
            in_head = matches!(token.kind, Kind::Lambda | Kind::Let | Kind::Semicolon);
            if matches!(token.kind, Kind::Semicolon | Kind::In)
                && let Some(Some(name)) = open.pop()
            {
                being_bound.remove(&name);
                bound.insert(name);
            }
            if matches!(token.kind, Kind::Let | Kind::Semicolon) {
                let name = tokens.get(at + 1).and_then(|next| next.name());
                open.push(name.filter(|&name| self.reader.definitions.is_standard(name)));
                being_bound.extend(open[open.len() - 1]);
            }
            false
        })?;
        let name: String = quoted(self.source.slice(token.span));
        Some(
            Diagnostic::warning(format!("a `let` is not recursive, so this is the prelude's {name}"))
                .at(self.source, token.span, "a `let` does not bind its name in its own right-hand side")
                .help(RECURSION),
        )
    }

    fn foreign_word(&self, free: &FreeUse) -> Option<Diagnostic> {
        let starts_list = || self.source.text()[..free.word.span.start()].ends_with('(');
        let help: &str = match free.word.name.as_str() {
            "define" => {
                "a definition is `(define (f x y) t)` or `f x y = t`, on a line of its own; \
                 for the rest of Scheme, use --dialect scheme"
            }
            "then" => {
                "a conditional is `if c then a else b`, with all three words, and it needs a definition of `if`"
            }
            "callcc" if self.reader.has_numerals => {
                "the prelude of this calculus has none; for call/cc, use --from lambda-c-value"
            }
            "call-cc" => "write `callcc`, which --prelude defines",
            "begin" | "letrec" | "cond" | "quote" | "set!" | "zero?" | "add1" | "sub1" | "null?"
                if starts_list() =>
            {
                SCHEME
            }
            _ => return None,
        };
        Some(self.is_free(free.word, "").help(help))
    }

    /// `left`, after `var left = …`.
    fn foreign_definer(&self, free: &FreeUse) -> Option<Diagnostic> {
        let word: Name = self.reader.definitions.definer_before(free.word.name)?;
        self.phrase.tokens.iter().all(|token| token.name() != Some(word)).then(|| {
            let name: Name = free.word.name;
            Diagnostic::warning(format!(
                "`{word} {name} = …` defines `{word}`, so `{name}` is a free variable"
            ))
            .at(self.source, free.word.span, "")
            .help(format!("`{name}` is a parameter there; to define it, leave out `{word}`"))
        })
    }

    /// `n-1` and `x?` under a binder of `n` or `x`.
    fn operator_in_name(&self, free: &FreeUse) -> Option<Diagnostic> {
        let spelling: &str = free.word.name.as_str();
        let at: usize = spelling.bytes().position(|byte| b"-?!".contains(&byte))?;
        let is_suspect: bool = free.in_scope.iter().any(|binder| binder.as_str() == &spelling[..at])
            || spelling[at + 1..].parse::<u64>().is_ok() && at == 1;
        is_suspect.then(|| {
            let help: String =
                format!("{} is a part of this name, and no operator", quoted(&spelling[at..=at]));
            self.is_free(free.word, "").help(help)
        })
    }

    /// `μk.[k] f (k u)`
    fn applied_name(&self, free: &FreeUse) -> Option<Diagnostic> {
        let tokens: &[Token] = &self.phrase.tokens;
        let at: usize = self
            .marks
            .has_mu
            .then(|| tokens.partition_point(|it| it.span.start() < free.word.span.start()))?;
        let is_applied: bool = self.reader.notation.derived.is_none()
            && kind_at(tokens, at + 1).is_some_and(Kind::starts_operand)
            && matches!(kind_at(tokens, at.checked_sub(1)?), Some(Kind::Dot | Kind::Open(Bracket::Round)));
        (is_applied && hints::is_mu_name(tokens, tokens[at])).then(|| {
            self.is_free(free.word, "not the name of that spelling")
                .help(hints::naming(free.word.name.as_str(), "..."))
        })
    }
}
