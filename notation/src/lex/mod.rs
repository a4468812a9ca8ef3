//! The one lexer. Every spelling of a symbol or a name becomes the same token here, and each token
//! keeps its span in the user's own text.

pub(crate) mod accents;
pub(crate) mod comments;
mod common;
pub(crate) mod defining;
pub(crate) mod latex;
pub(crate) mod letters;
mod math;
mod names;
mod recent;
mod symbols;
mod token;
mod vocabulary;

use rewrite::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::Span;
pub(crate) use comments::Comment;
use recent::RecentWords;
pub(crate) use token::{Bracket, Fault, Kind, Token, binders, kind_at};
pub(crate) use vocabulary::{Entry, Vocabulary};

pub(crate) struct Lexer<'a> {
    /// The source, up to the end of what is to be read.
    text: &'a str,
    at: usize,
    /// Whether no token has been read on this line.
    fresh_line: bool,
    /// Whether the last token, line ends aside, could end an expression.
    after_operand: bool,
    /// The offsets of the `$`s that have opened and closed formulas.
    dollars: Vec<usize>,
    /// Whether we are between a binder and its dot, where a backslash is never a λ.
    in_head: bool,
    /// Whether the text has shown itself to be LaTeX, in which `~` and `&` are spacing.
    in_latex: bool,
    in_formula: bool,
    /// With `--single-letter`, the words that stay whole.
    whole_words: Option<FxHashSet<Name>>,
    /// With `--single-letter`, the end of the word that is being split.
    splitting_until: usize,
    words: RecentWords,
    /// Whether each name so far is in ASCII, and is spelled as it is written.
    pub has_plain_names: bool,
    /// For each name written with a true subscript, such as `x₁`: its spelling `x_1`, and the name.
    subscripted: FxHashMap<Name, Name>,
    vocabulary: Option<&'a Vocabulary>,
    /// The end of the last of its symbols, if a variable may follow that.
    variable_after: Option<usize>,
    /// Whether a binder of one variable needs no dot.
    pub has_optional_dots: bool,
    pub comments: Vec<Comment>,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, span: Span) -> Self {
        let text: &str = text.get(span.range()).map_or("", |_| &text[..span.end()]);
        Self {
            text,
            at: span.start().min(text.len()),
            fresh_line: true,
            after_operand: false,
            dollars: Vec::new(),
            in_head: false,
            in_latex: false,
            in_formula: false,
            whole_words: None,
            splitting_until: 0,
            words: RecentWords::new(span.range().len()),
            has_plain_names: true,
            subscripted: FxHashMap::default(),
            vocabulary: None,
            variable_after: None,
            has_optional_dots: false,
            comments: Vec::new(),
        }
    }

    pub fn for_formulas(self) -> Self {
        Self { in_formula: true, ..self }
    }

    /// Reads each letter as a name, except in these words and in those that the text defines.
    pub fn splitting_all_but(self, whole_words: FxHashSet<Name>) -> Self {
        Self { whole_words: Some(whole_words), ..self }
    }

    pub fn with_optional_dots(self, has_optional_dots: bool) -> Self {
        Self { has_optional_dots, ..self }
    }

    pub fn offset(&self) -> usize {
        self.at
    }

    /// Goes back to the start of the text or to the end of a line.
    pub fn rewind(&mut self, offset: usize) {
        (self.at, self.fresh_line, self.in_head, self.splitting_until) = (offset, true, false, 0);
        self.after_operand = false;
        while self.dollars.pop_if(|dollar| *dollar >= offset).is_some() {}
        while self.comments.pop_if(|comment| comment.span.start() >= offset).is_some() {}
    }

    /// The width of the blanks that come next.
    pub fn indentation(&self) -> u32 {
        let blanks = self.rest().chars().take_while(|&next| next != '\n' && letters::is_blank(next));
        blanks.fold(0, |width: u32, blank| match blank {
            '\t' => (width | 7).saturating_add(1),
            _ => width.saturating_add(blank.is_whitespace().into()),
        })
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    #[inline]
    fn eat(&mut self, prefix: &str) -> bool {
        let rest: &[u8] = &self.text.as_bytes()[self.at..];
        // Most attempts fail at the first byte, which is far cheaper to compare.
        let found: bool = rest.first() == prefix.as_bytes().first() && rest.starts_with(prefix.as_bytes());
        self.at += if found { prefix.len() } else { 0 };
        found
    }

    fn eat_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest: &str = self.rest();
        let length: usize = rest.find(|next| !wanted(next)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    /// Reads past a backslash and letters, and gives the letters.
    fn command_word(&mut self) -> Option<&'a str> {
        self.eat("\\").then(|| self.eat_while(|next| next.is_ascii_alphabetic()))
    }

    /// Stays where it is unless the reading succeeds.
    fn attempt<T>(&mut self, read: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let start: usize = self.at;
        let found: Option<T> = read(self);
        if found.is_none() {
            self.at = start;
        }
        found
    }

    /// Reads past a token, or past something that is none, such as a comment.
    #[inline]
    fn scan(&mut self, first: u8) -> Option<Kind> {
        if let Some(kind) = self.vocabulary.and_then(|vocabulary| self.own_symbol(vocabulary)) {
            return Some(kind);
        }
        self.common().or_else(|| self.any(first))
    }

    /// Likewise, with no short cut.
    #[inline]
    fn any(&mut self, first: u8) -> Option<Kind> {
        match first {
            b'a'..=b'z' | b'A'..=b'Z' => Some(self.word()),
            b'\\' => self.backslash(),
            b'\n' => {
                self.at += 1;
                Some(Kind::Newline(self.indentation()))
            }
            _ => self.rare(),
        }
    }

    /// Notes what a token that has just been read means for those after it.
    #[inline(always)]
    fn passed(&mut self, kind: Kind, start: usize) -> Token {
        self.fresh_line = matches!(kind, Kind::Newline(_));
        self.after_operand = kind.ends_operand() || self.fresh_line && self.after_operand;
        self.in_head = match kind {
            Kind::Lambda | Kind::Mu => true,
            Kind::Dot | Kind::Bullet | Kind::FatArrow | Kind::Newline(_) => false,
            Kind::Open(Bracket::Square) => false,
            Kind::Arrow => self.text[start..].starts_with('\\') && self.in_head,
            _ => self.in_head,
        };
        Token { kind, span: Span::within_limit(start, self.at) }
    }

    fn rare(&mut self) -> Option<Kind> {
        let next: char = self.peek()?;
        if letters::is_blank(next) {
            self.at += next.len_utf8();
            return None;
        }
        if self.in_formula
            && let Some(kind) = self.formula_symbol()
        {
            return Some(kind);
        }
        if next == '$' && !self.in_formula {
            return self.dollar();
        }
        match if next.is_ascii() || self.fresh_line { self.comment() } else { Ok(false) } {
            Ok(true) => None,
            Ok(false) => self.symbol(next),
            Err(fault) => Some(Kind::Bad(fault)),
        }
    }
}

impl Iterator for Lexer<'_> {
    type Item = Token;

    fn next(&mut self) -> Option<Token> {
        loop {
            let start: usize = self.at;
            let first: u8 = *self.text.as_bytes().get(start)?;
            if first == b' ' {
                self.at += 1;
                continue;
            }
            let Some(kind) = self.scan(first) else { continue };
            if let Kind::Name(name) = kind {
                let written: &str = &self.text[start..self.at];
                self.has_plain_names &= written.is_ascii() && written == name.as_str();
            }
            return Some(self.passed(kind, start));
        }
    }
}
