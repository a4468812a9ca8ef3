//! The equals signs of definitions. One that LaTeX marks otherwise, as with a β, is not read.

use super::Lexer;
use super::comments::BLOCKS;

pub(super) const EQUALS_SIGNS: [char; 6] = ['≔', '≝', '≜', '≡', '≐', '＝'];
pub(super) const EQUALS_COMMANDS: [&str; 8] =
    ["equiv", "triangleq", "coloneqq", "coloneq", "ass", "defeq", "eqdef", "doteq"];

/// An offset after which no definition starts, found far faster than by reading.
pub(crate) fn end_of_definitions(text: &str) -> usize {
    let ends_block = |text: &str| BLOCKS.iter().any(|(_, end)| text.contains(end));
    let mut rest: &str = text;
    let end: usize = loop {
        let Some(sign) = rest.rfind('=') else { break 0 };
        let line: usize = rest[..sign].rfind('\n').map_or(0, |end| end + 1);
        match rest[line..sign].find("--").filter(|_| !ends_block(&rest[line..sign])) {
            Some(comment) => rest = &rest[..line + comment],
            None => break sign + 1,
        }
    };
    // A search for a string takes many bytes at a time.
    let has = |spelling: &str| text[end..].contains(spelling);
    let has_other: bool = !text[end..].is_ascii() && EQUALS_SIGNS.iter().any(|sign| has(&sign.to_string()))
        || text[end..].contains('\\') && EQUALS_COMMANDS.iter().any(|word| has(&format!("\\{word}")))
        || has("define");
    if has_other { text.len() } else { end }
}

/// A longer sign is none of these.
const LONGEST: usize = 80;

fn means_definition(mark: &str) -> bool {
    let words = mark.split(|next: char| !next.is_alphabetic() && next != '△');
    words.into_iter().any(|word| {
        ["def", "Def", "DEF", "df", "Df", "Delta", "triangle", "vartriangle", "Δ", "△"].contains(&word)
    })
}

impl Lexer<'_> {
    /// Reads past `stackrel{def}{=}` or the like, after its backslash.
    pub(super) fn stacked_equals(&mut self, word: &str) -> bool {
        let is_stacking =
            |text: &str| ["stackrel", "overset", "underset"].iter().any(|it| text.starts_with(it));
        let after: &str = &self.rest()[word.len()..];
        if !(is_stacking(word) || word == "mathrel" && after.strip_prefix("{\\").is_some_and(is_stacking)) {
            return false;
        }
        let sign: Option<()> = self.attempt(|lexer| {
            let start: usize = lexer.at;
            while !(lexer.eat("=") || lexer.eat("\\equiv")) {
                let next: char = lexer.peek().filter(|&next| next != '\n' && lexer.at < start + LONGEST)?;
                lexer.at += next.len_utf8();
            }
            let mark: &str = &lexer.text[start..lexer.at];
            let open: usize = mark.matches('{').count().checked_sub(mark.matches('}').count())?;
            (means_definition(mark) && after.starts_with(['{', '\\']) && (0..open).all(|_| lexer.eat("}")))
                .then_some(())
        });
        self.in_latex |= sign.is_some();
        sign.is_some()
    }

    /// Reads past the `_{def}` or `^{\mathrm{def}}` after an equals sign, if there is one.
    pub(super) fn skip_defining_mark(&mut self) {
        self.attempt(|lexer| {
            (lexer.eat("_") || lexer.eat("^")).then_some(())?;
            let (start, mut open): (usize, usize) = (lexer.at, 0);
            loop {
                let next: char = lexer.peek().filter(|&next| next != '\n' && lexer.at < start + LONGEST)?;
                (open > 0 || matches!(next, '{' | '\\' | 'a'..='z')).then_some(())?;
                lexer.at += next.len_utf8();
                open = open + usize::from(next == '{') - usize::from(next == '}');
                if next == '}' && open == 0 {
                    return means_definition(&lexer.text[start..lexer.at]).then_some(());
                }
            }
        });
    }
}
