//! The letters that LaTeX writes with a command: Greek, accented, or shown by their code point.

use unicode_normalization::char::is_combining_mark;

use super::{Kind, Lexer, latex, letters};

/// The accents of math mode, and their combining marks.
#[rustfmt::skip]
pub(crate) const ACCENTS: &[(&str, char)] = &[
    ("grave", '\u{300}'), ("acute", '\u{301}'), ("hat", '\u{302}'), ("tilde", '\u{303}'), ("bar", '\u{304}'),
    ("breve", '\u{306}'), ("dot", '\u{307}'), ("ddot", '\u{308}'), ("mathring", '\u{30a}'), ("check", '\u{30c}'),
];

/// What comes before the code point of a letter that pdflatex has no glyph for. `}}` comes after.
pub(crate) const CODE_POINT: &str = "{\\scriptstyle\\mathtt{U";

impl Lexer<'_> {
    /// Reads past `\alpha`, `\acute{e}` or a code point, and gives the letter, perhaps decomposed.
    pub(super) fn latex_letter(&mut self) -> Option<String> {
        self.attempt(|lexer| {
            if lexer.eat(CODE_POINT) {
                let code: u32 =
                    u32::from_str_radix(lexer.eat_while(|next| next.is_ascii_hexdigit()), 16).ok()?;
                let letter: char = char::from_u32(code)?;
                let is_in_name: bool = letters::is_letter(letter) || is_combining_mark(letter);
                return (is_in_name && lexer.eat("}}")).then(|| letter.into());
            }
            let command: &str = lexer.command_word()?;
            if let Some(letter) = latex::greek(command) {
                return Some(letter.into());
            }
            let &(_, mark) = ACCENTS.iter().find(|&&(accent, _)| accent == command)?;
            lexer.eat("{").then_some(())?;
            let base: char = match lexer.command_word() {
                Some(command) => latex::greek(command)?,
                None => {
                    let base: char = lexer.peek().filter(|&next| letters::is_letter(next))?;
                    lexer.at += base.len_utf8();
                    letters::plain(base)
                }
            };
            lexer.eat("}").then(|| String::from_iter([base, mark]))
        })
    }

    /// Reads past `\overline{2}` and the like, which is how papers write a Church numeral.
    pub(super) fn marked_numeral(&mut self) -> Option<Kind> {
        self.attempt(|lexer| {
            ["\\overline{", "\\underline{", "\\bar{"].iter().find(|mark| lexer.eat(mark))?;
            let value: u64 = lexer.digits()?;
            lexer.eat("}").then_some(Kind::Number(value))
        })
    }
}
