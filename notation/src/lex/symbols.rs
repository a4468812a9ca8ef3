//! Punctuation, numbers, and the markup that surrounds pasted terms.

use super::Bracket::{Curly, Round, Square};
use super::accents::CODE_POINT;
use super::defining::EQUALS_SIGNS;
use super::{Fault, Kind, Lexer, letters};

/// Symbols of several characters, each before its prefixes.
const COMPOUNDS: &[(&str, Kind)] = &[
    ("::=", Kind::Equals),
    ("::", Kind::Cons),
    (":=", Kind::Equals),
    ("==>", Kind::FatArrow),
    ("=>", Kind::FatArrow),
    ("->", Kind::Arrow),
    ("−>", Kind::Arrow),
    ("–>", Kind::Arrow),
    ("|->", Kind::FatArrow),
    ("<->", Kind::Iff),
    ("<=>", Kind::Iff),
    ("_|_", Kind::Bot),
    ("/\\", Kind::And),
    ("&&", Kind::And),
    ("||", Kind::Or),
    ("{.}", Kind::Dot),
    ("{:}", Kind::Colon),
    ("&lambda;", Kind::Lambda),
    ("&mu;", Kind::Mu),
    ("&micro;", Kind::Mu),
    ("&middot;", Kind::Bullet),
    ("&rarr;", Kind::Arrow),
];

/// What marks text as mathematics or code in LaTeX, Markdown and wikis.
const MARKUP: &[&str] = &["$", "`", "<math>", "</math>", "<code>", "</code>", "&nbsp;"];

/// A longer row of dashes is a rule, and no arrow.
const LONGEST_SHAFT: usize = 16;

fn single(character: char) -> Option<Kind> {
    Some(match character {
        'λ' | 'ƛ' => Kind::Lambda,
        'μ' => Kind::Mu,
        '.' | '․' => Kind::Dot,
        '·' | '⋅' | '•' | '∙' | '‧' | '・' | '･' | '⬝' | '▪' | '●' | '⦁' | '⸱' => {
            Kind::Bullet
        }
        '∷' => Kind::Cons,
        '*' | '⋆' | '∗' | '★' | '☆' | '✶' | '✱' | '✳' | '⁎' | '⭑' | '⭐' | '﹡' => {
            Kind::Star
        }
        ',' => Kind::Comma,
        ':' | '∶' => Kind::Colon,
        ';' => Kind::Semicolon,
        '=' => Kind::Equals,
        '→' | '⟶' | '⊃' | '➔' | '➝' | '➞' | '⭢' | '⇾' => Kind::Arrow,
        '⇒' | '⟹' | '↦' | '⟼' => Kind::FatArrow,
        '↔' | '⟷' | '⇔' | '⟺' => Kind::Iff,
        '^' => Kind::Caret,
        '~' | '¬' | '￢' | '∼' | '˜' => Kind::Not,
        '⊥' | '⟂' | '⏊' | '┴' => Kind::Bot,
        '&' | '∧' => Kind::And,
        '|' | '∨' => Kind::Or,
        '⊤' | '⟙' => Kind::Name("top".into()),
        '(' => Kind::Open(Round),
        ')' => Kind::Close(Round),
        '[' => Kind::Open(Square),
        ']' => Kind::Close(Square),
        '{' => Kind::Open(Curly),
        '}' => Kind::Close(Curly),
        _ if EQUALS_SIGNS.contains(&character) => Kind::Equals,
        _ => return None,
    })
}

impl Lexer<'_> {
    pub(super) fn symbol(&mut self, next: char) -> Option<Kind> {
        if !next.is_alphanumeric() && !matches!(next, '[' | ']' | '*' | '⋆' | '·') {
            if let Some(&(_, kind)) = COMPOUNDS.iter().find(|(spelling, _)| self.eat(spelling)) {
                return Some(kind);
            }
            if self.rest().starts_with(CODE_POINT)
                && let Some(letter) = self.latex_letter()
            {
                return Some(self.name_from(letter));
            }
            if self.markup(next) {
                return None;
            }
        }
        let plain: char = letters::plain(next);
        if plain.is_ascii_digit() {
            return Some(self.number());
        }
        if letters::starts_name(plain) && !letters::is_operator(next) {
            return Some(self.word());
        }
        self.at += next.len_utf8();
        Some(match single(plain) {
            Some(Kind::Open(Square)) if self.vocabulary.is_none() => {
                self.index().unwrap_or(Kind::Open(Square))
            }
            Some(Kind::Equals) => {
                self.skip_defining_mark();
                Kind::Equals
            }
            Some(kind) => kind,
            None if letters::is_operator(next) => Kind::Name(plain.to_string().as_str().into()),
            None => Kind::Bad(Fault::Character),
        })
    }

    /// An arrow of any length, which in a term could start a comment, or the turnstile `|-` or `|=`.
    pub(super) fn formula_symbol(&mut self) -> Option<Kind> {
        let arrow: Option<Kind> = self.attempt(|lexer| {
            let kind: Kind = if lexer.eat("<") { Kind::Iff } else { Kind::Arrow };
            let shaft = lexer.rest().chars().take(LONGEST_SHAFT).take_while(|&next| "-=−–—".contains(next));
            let length: usize = shaft.map(char::len_utf8).sum();
            lexer.at += length;
            (length > 0 && lexer.eat(">")).then_some(kind)
        });
        arrow.or_else(|| {
            self.attempt(|lexer| {
                let is_turnstile: bool = (lexer.eat("|-") || lexer.eat("|=")) && !lexer.eat(">");
                is_turnstile.then_some(Kind::Bad(Fault::Character))
            })
        })
    }

    /// Reads past markup, if some starts here.
    fn markup(&mut self, next: char) -> bool {
        self.in_latex |= next == '$';
        if self.fresh_line && self.eat("```") {
            // A fence may name a language, but a line that closes it again holds a term.
            let line: &str = self.rest().lines().next().unwrap_or_default();
            self.at += if line.contains('`') { 0 } else { line.len() };
            return true;
        }
        let is_latex_term: bool = self.in_latex && !self.in_formula;
        MARKUP.iter().any(|markup| self.eat(markup)) || is_latex_term && (self.eat("&") || self.eat("{}"))
    }

    fn number(&mut self) -> Kind {
        let value: u64 = self.digits().unwrap_or_default();
        match self.eat_while(|next| letters::starts_name(letters::plain(next))) {
            "" => Kind::Number(value),
            _ => Kind::Bad(Fault::DigitsThenLetters),
        }
    }

    pub(super) fn digits(&mut self) -> Option<u64> {
        let digits: &str = self.eat_while(|next| letters::plain(next).is_ascii_digit());
        let values = digits.chars().filter_map(|digit| letters::plain(digit).to_digit(10));
        values.map(u64::from).reduce(|value, digit| value.saturating_mul(10).saturating_add(digit))
    }

    /// The rest of `[n]` or `[n)`. Each is one token, so that brackets stay balanced.
    fn index(&mut self) -> Option<Kind> {
        let start: usize = self.at;
        self.eat_while(|next| next == ' ');
        let index: Option<Kind> = self.digits().and_then(|count| {
            self.eat_while(|next| next == ' ');
            self.eat("\\right");
            self.eat("]").then_some(Kind::Nth(count)).or_else(|| self.eat(")").then_some(Kind::Tail(count)))
        });
        if index.is_none() {
            self.at = start;
        }
        index
    }
}
