//! Text that is a valid expression, but may not be the one that the user meant.

use rewrite::Name;

use super::Reader;
use super::idioms::marks::Marks;
use super::statement::Phrase;
use crate::diagnostic::quoted;
use crate::grammar::{FreeUse, Usage, Word};
use crate::lex::{Kind, latex, letters};
use crate::{Diagnostic, Source, Span};

/// More would bury the result.
const MAX_WARNINGS: usize = 5;

pub(super) struct Review<'a> {
    pub reader: &'a Reader,
    pub source: &'a Source,
    pub phrase: &'a Phrase,
    pub usage: &'a Usage,
    pub marks: Marks,
}

impl Review<'_> {
    pub fn warnings(&self) -> Vec<Diagnostic> {
        let free = || self.usage.free.iter();
        let mut warnings: Vec<Diagnostic> = Vec::new();
        warnings.extend(free().find_map(|free| self.other_calculus(free)));
        if self.source.is_foreign() {
            return warnings.into_iter().chain(free().filter_map(|free| self.in_prelude(free))).collect();
        }
        warnings.extend(self.habits());
        let explained: Vec<Span> = warnings.iter().filter_map(Diagnostic::span).collect();
        let is_unexplained = |free: &&FreeUse| !free.is_being_bound && !explained.contains(&free.word.span);
        warnings.extend(free().filter(is_unexplained).filter_map(|free| self.in_prelude(free)));
        warnings.extend(
            free()
                .filter(|free| is_unexplained(free) && !self.reader.offer.has(free.word.name))
                .find_map(|free| self.run_together(free)),
        );
        warnings.extend(free().find_map(|free| self.look_alike(free)));
        warnings.extend(free().find_map(|free| self.recursive_let(free)));
        warnings.extend(self.usage.unused.iter().find_map(|&binder| self.command_as_variable(binder)));
        if !self.phrase.has_plain_names {
            warnings.extend(self.merged_binders());
            warnings.extend(self.split_variants());
        }
        warnings.extend(self.unchecked_type());
        warnings.truncate(MAX_WARNINGS);
        warnings
    }

    pub(super) fn is_free(&self, word: Word, label: impl Into<String>) -> Diagnostic {
        let message: String = format!("{} is a free variable", quoted(word.name.as_str()));
        Diagnostic::warning(message).at(self.source, word.span, label)
    }

    /// The kind of the token after a word.
    fn after(&self, word: Word) -> Option<Kind> {
        let tokens = &self.phrase.tokens;
        tokens
            .get(tokens.partition_point(|token| token.span.start() < word.span.end()))
            .map(|token| token.kind)
    }

    /// `C (\k. t)` outside λC.
    fn other_calculus(&self, free: &FreeUse) -> Option<Diagnostic> {
        let spelling: &str = free.word.name.as_str();
        let is_operator: bool = matches!(self.after(free.word), Some(Kind::Open(_) | Kind::Lambda))
            || self.source.slice(free.word.span) != spelling;
        let (name, _) = self.reader.others.iter().find(|(_, other)| {
            is_operator
                && !other.is_definable(spelling)
                && self.reader.would_read(other, self.source, self.phrase)
        })?;
        Some(
            self.is_free(free.word, "")
                .help(format!("it is an operator of {name}; for that, use --from {name}")),
        )
    }

    fn in_prelude(&self, free: &FreeUse) -> Option<Diagnostic> {
        let help: &str = match self.reader.has_numerals {
            true => "the prelude's definition does not fit this calculus; write your own",
            false => "the prelude defines it; to use that, add --prelude",
        };
        self.reader.offer.has(free.word.name).then(|| self.is_free(free.word, "").help(help))
    }

    /// `λxy.yx`, `λx.λy.yx`, `λxy.x`, `λx.xy` and `SKK`.
    fn run_together(&self, free: &FreeUse) -> Option<Diagnostic> {
        const LONGEST: usize = 16;
        const LONGEST_GUESSED: usize = 3;
        let spelling: &str = free.word.name.as_str();
        if self.reader.single_letter || spelling.len() > 4 * LONGEST {
            return None;
        }
        let is_unused = |name: Name| self.usage.unused_names.contains(&name);
        let splits_into = |binder: Name, letter: &str| {
            binder.as_str().len() <= LONGEST && is_unused(binder) && {
                let parts: Vec<&str> = letters::single_letters(binder.as_str());
                parts.contains(&letter) && (1..parts.len()).all(|at| !parts[..at].contains(&parts[at]))
            }
        };
        let is_bound = |letter: &&str| {
            free.in_scope.iter().any(|&binder| binder.as_str() == *letter || splits_into(binder, letter))
        };
        let is_known = |letter: &&str| {
            is_bound(letter)
                || !self.reader.notation.is_definable(letter)
                || self.reader.definitions.get(Name::new(letter)).is_some()
        };
        let is_left_unused = |letter: &&str| {
            free.in_scope.iter().any(|&binder| binder.as_str() == *letter && is_unused(binder))
        };
        let parts: Vec<&str> = letters::single_letters(spelling);
        let is_suspect: bool = parts.iter().all(is_known)
            || parts.len() <= LONGEST_GUESSED && parts.first().is_some_and(is_left_unused);
        is_suspect.then(|| {
            let what: &str = if parts.len() > 1 {
                "is read as one free variable"
            } else {
                "is free: a name that has this letter is read as one variable"
            };
            let message: String = format!("{} {what}", quoted(spelling));
            Diagnostic::warning(message)
                .at(self.source, free.word.span, "")
                .help("a name may have several letters; put spaces between variables, or use --single-letter")
        })
    }

    /// A Cyrillic `х` under `λx`, or `x1` under `λx_1`.
    fn look_alike(&self, free: &FreeUse) -> Option<Diagnostic> {
        let looks = |name: Name| letters::skeleton(name.as_str()).replace('_', "");
        let is_plain = |name: Name| name.as_str().is_ascii() && !name.as_str().contains('_');
        let name: Name = free.word.name;
        let twin: &Name = free
            .in_scope
            .iter()
            .find(|&&binder| !(is_plain(binder) && is_plain(name)) && looks(binder) == looks(name))?;
        let help: String =
            format!("it only looks like the bound {}: spell the two alike", quoted(twin.as_str()));
        Some(self.is_free(free.word, "").help(help))
    }

    fn unchecked_type(&self) -> Option<Diagnostic> {
        let declared = self.phrase.declared?;
        Some(
            Diagnostic::warning("the type of a definition is not checked")
                .at(self.source, declared, "ignored")
                .help("check it with `type --against`, or put types on the binders, as in `\\x : a. x`"),
        )
    }

    fn recursive_let(&self, free: &FreeUse) -> Option<Diagnostic> {
        let label: &str = "a `let` is not recursive: it does not bind its name in its own right-hand side";
        free.is_being_bound.then(|| self.is_free(free.word, label).help(super::habits::RECURSION))
    }

    /// `\Lambda x. t`, `\lam x. t` and `\lambdax.x`, where the backslash is read as a λ.
    fn command_as_variable(&self, binder: Word) -> Option<Diagnostic> {
        if binder.name.as_str().len() < 2 || !self.source.text()[..binder.span.start()].ends_with('\\') {
            return None;
        }
        let spelling: &str = binder.name.as_str();
        let is_command =
            || latex::is_command(spelling) || ["lam", "abs", "fun", "forall", "exists"].contains(&spelling);
        let is_free = |name: &str| self.usage.free.iter().any(|free| free.word.name.as_str() == name);
        let is_suspect: bool = matches!(self.after(binder), Some(Kind::Name(_))) && is_command()
            || spelling.strip_prefix("lambda").is_some_and(is_free);
        is_suspect.then(|| {
            Diagnostic::warning(format!("`\\{spelling}` is read as a λ that binds `{spelling}`"))
                .at(self.source, binder.span, "never used")
                .help("LaTeX's binders are written `\\lambda x.` and `\\mu a.`")
        })
    }
}
