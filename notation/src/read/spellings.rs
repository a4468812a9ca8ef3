//! Warnings for two spellings that are one name, and for one letter that is two names.

use rewrite::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::warnings::Review;
use crate::Diagnostic;
use crate::diagnostic::quoted;
use crate::lex::{Token, binders, letters};

impl Review<'_> {
    /// `λ𝐱.λ𝑥.𝐱` and `λx₁.λx1.x₁`.
    pub(super) fn merged_binders(&self) -> Option<Diagnostic> {
        self.binders().find(|&(name, token)| name.as_str() != self.source.slice(token.span))?;
        let mut spellings: FxHashMap<Name, &str> = FxHashMap::default();
        self.binders().find_map(|(name, token)| {
            let spelling: &str = self.source.slice(token.span);
            let first: &str = spellings.entry(name).or_insert(spelling);
            (first != spelling).then(|| {
                Diagnostic::warning(format!("{} and {} are read as one name", quoted(first), quoted(spelling)))
                    .at(self.source, token.span, format!("this binds {} too", quoted(name.as_str())))
                    .help("fonts and the way a subscript is written don't count; if they are two variables, rename one")
            })
        })
    }

    /// `μϵ.[ε]x`, where only one of a letter's two forms is bound.
    pub(super) fn split_variants(&self) -> Option<Diagnostic> {
        self.names().find_map(|(name, _)| letters::without_variants(name.as_str()))?;
        let bound: FxHashSet<Name> = self.binders().map(|(name, _)| name).collect();
        let places: FxHashMap<Name, Token> = self.names().collect();
        self.names().find_map(|(variant, _)| {
            let plain = Name::new(&letters::without_variants(variant.as_str())?);
            let (binder, free) = match (bound.contains(&variant), bound.contains(&plain)) {
                (true, false) => (variant, plain),
                (false, true) => (plain, variant),
                _ => return None,
            };
            Some(
                Diagnostic::warning(format!(
                    "{} is not the bound {}",
                    quoted(free.as_str()),
                    quoted(binder.as_str())
                ))
                .at(self.source, places.get(&free)?.span, "")
                .help("the two forms of a Greek letter are two names; if you mean one, spell them alike"),
            )
        })
    }

    fn names(&self) -> impl Iterator<Item = (Name, Token)> {
        self.phrase.tokens.iter().filter_map(|&token| Some((token.name()?, token)))
    }

    fn binders(&self) -> impl Iterator<Item = (Name, Token)> {
        binders(&self.phrase.tokens)
    }
}
