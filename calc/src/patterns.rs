//! Reading the patterns of a file.

use notation::Diagnostic;
use notation::derived::Spellings;
use rewrite::Sort;
use rewrite::pattern::read::{Reader, is_word};
use rewrite::pattern::{Mistake, Written, WrittenCase};

use crate::leak;
use crate::outline::Family;
use crate::text::Text;

/// Reads the patterns of one calculus, in any spelling.
pub(crate) struct Patterns<'a> {
    pub spellings: &'a Spellings,
    pub reader: Reader,
}

impl Patterns<'_> {
    pub fn case(&self, text: &Text) -> Result<WrittenCase, Diagnostic> {
        let words = self.spellings.words(&text.source, text.span())?;
        self.reader.case(text.source.text(), &words).map_err(|mistake| text.mistake(mistake))
    }

    pub fn pattern(&self, text: &Text, sort: Option<Sort>) -> Result<Written, Diagnostic> {
        let words = self.spellings.words(&text.source, text.span())?;
        self.reader.pattern(text.source.text(), &words, sort).map_err(|mistake| text.mistake(mistake))
    }

    /// Gives a subset or a context its lines. They may lie in several files.
    pub fn define(
        &self,
        family: &Family,
        sort: Option<Sort>,
        define: impl Fn(&[Written]) -> Result<(), Mistake>,
    ) -> Result<(), Diagnostic> {
        let lines: Vec<Written> =
            family.lines.iter().map(|line| self.pattern(line, sort)).collect::<Result<_, _>>()?;
        define(&lines).map_err(|mistake| {
            let holds = |line: &&Text| {
                line.span().start() <= mistake.span.start && mistake.span.end <= line.span().end()
            };
            family.lines.iter().rev().find(holds).unwrap_or(&family.name).mistake(mistake)
        })
    }
}

/// Each pattern on one line, in the spelling of files.
pub(crate) fn lines(spellings: &Spellings, patterns: &[Text]) -> Result<&'static [&'static str], Diagnostic> {
    let line = |pattern: &Text| {
        let (mut line, mut end) = (String::new(), 0);
        for word in spellings.words(&pattern.source, pattern.span())? {
            let spelling = word.name.as_str();
            let would_join =
                line.ends_with(|last: char| last.is_alphanumeric() || last == '\'') && is_word(spelling);
            if !line.is_empty()
                && !line.ends_with('\\')
                && (end < word.span.start && spelling != "." || would_join)
            {
                line.push(' ');
            }
            line.push_str(spelling);
            end = word.span.end;
        }
        Ok(leak(&line))
    };
    Ok(Vec::leak(patterns.iter().map(line).collect::<Result<_, Diagnostic>>()?))
}
