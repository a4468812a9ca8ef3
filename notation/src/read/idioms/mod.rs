//! Ways of writing that no grammar knows. Each is put, token by token, into a form that all of them know.

mod conditional;
pub(super) mod krivine;
pub(super) mod marks;
mod numerals;
mod occurrences;

use super::statement::Phrase;
use super::{Meaning, Reader, errors};
use crate::diagnostic::quoted;
use crate::grammar::{Cause, Failure};
use crate::lex::Token;
use crate::{Diagnostic, MAX_NESTING, Source};
use marks::Marks;

/// The tokens that a phrase stands for, and by how many levels they may be nested deeper.
type Rewritten = (Vec<Token>, u32);

/// The phrase with its idioms written out, if it has any.
pub(super) fn read(
    reader: &Reader,
    source: &Source,
    phrase: &Phrase,
    marks: Marks,
    warnings: &mut Vec<Diagnostic>,
) -> Result<Option<Phrase>, Failure> {
    refuse_failed_keyword(reader, source, phrase)?;
    let (mut tokens, mut nesting): (Option<Vec<Token>>, u32) = (None, phrase.nesting);
    let mut apply = |is_due: bool, pass: &mut dyn FnMut(&[Token]) -> Option<Rewritten>| {
        let current: &[Token] = tokens.as_deref().unwrap_or(&phrase.tokens);
        if let Some((rewritten, deeper)) = is_due.then(|| pass(current)).flatten() {
            (tokens, nesting) = (Some(rewritten), nesting.saturating_add(deeper));
        }
    };
    let is_usual: bool = reader.notation.derived.is_none_or(|derived| derived.has_let());
    apply(marks.has_type && reader.notation.derived.is_none(), &mut |_| {
        occurrences::without_types(source, phrase, warnings)
    });
    apply(marks.has_number && (marks.has_let || reader.definitions.has_numeral()), &mut |tokens| {
        numerals::named(tokens, &reader.definitions)
    });
    apply(marks.has_then && is_usual, &mut |tokens| conditional::applied(tokens, reader));
    apply(reader.is_krivine, &mut |tokens| krivine::grouped(tokens, reader.notation));
    let Some(tokens) = tokens else { return Ok(None) };
    if nesting > MAX_NESTING {
        return Err(Failure::of(errors::too_deep(source, phrase.tokens[0].span)));
    }
    Ok(Some(Phrase { tokens, nesting, annotations: phrase.annotations.clone(), ..*phrase }))
}

/// After `C = …` has failed, `C` is not what the user means.
fn refuse_failed_keyword(reader: &Reader, source: &Source, phrase: &Phrase) -> Result<(), Failure> {
    if !reader.definitions.has_failure() {
        return Ok(());
    }
    for token in &phrase.tokens {
        if let Some(name) = token.name().filter(|name| !reader.notation.is_definable(name.as_str()))
            && let Some(&Meaning::Failed(line)) = reader.definitions.get(name)
        {
            let error = Diagnostic::error(format!("{} has no valid definition", quoted(name.as_str())))
                .at(source, token.span, "")
                .help(format!("mend the error in the definition on line {line}"));
            return Err(Failure { error, cause: Cause::Definition(line) });
        }
    }
    Ok(())
}
