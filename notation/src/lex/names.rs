//! Names, with their subscripts and primes, and the words that are not names.

use rewrite::Name;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::{Kind, Lexer, Token, latex, letters};

impl<'a> Lexer<'a> {
    /// A name or a keyword. The next character can start a name.
    #[inline]
    pub(super) fn word(&mut self) -> Kind {
        if self.whole_words.is_some() {
            return self.word_or_letter();
        }
        let rest: &'a str = self.rest();
        let goes_on = |byte: &u8| byte.is_ascii_alphanumeric() || matches!(byte, b'_' | b'\'');
        let length: usize = rest.bytes().take_while(goes_on).count();
        if matches!(
            rest.as_bytes().get(length),
            Some(b'{' | b'\\' | b'^' | b'-' | b'?' | b'!' | b'/' | 0x80..)
        ) {
            let spelling: String = self.rest_of_name(String::new(), true);
            return self.in_context(keyword_or_name(&spelling));
        }
        self.at += length;
        self.in_context(keyword_or_name(&rest[..length]))
    }

    /// ML's `fun` and `fn` are binders only where an arrow follows.
    #[inline]
    fn in_context(&self, kind: Kind) -> Kind {
        match kind {
            Kind::Name(name) if matches!(name.as_str(), "fun" | "fn") && self.arrow_head_follows() => {
                Kind::Lambda
            }
            _ => kind,
        }
    }

    fn arrow_head_follows(&self) -> bool {
        let is_arrow = |end: &str| ["=>", "->", "→", "⇒", "↦"].iter().any(|arrow| end.starts_with(arrow));
        let is_own = |end: &str| {
            self.vocabulary
                .and_then(|it| it.at_start_of(end))
                .is_some_and(|it| matches!(it.kind, Kind::Symbol(_)))
        };
        !self.in_head
            && !self.in_formula
            && letters::head_end(self.rest()).is_some_and(|end| is_arrow(end) && !is_own(end))
    }

    fn word_or_letter(&mut self) -> Kind {
        let start: usize = self.at;
        if start >= self.splitting_until {
            let spelling: String = self.rest_of_name(String::new(), true);
            let after: &str = self.rest().trim_start_matches([' ', '\t']);
            let is_defined: bool =
                after.starts_with(":=") || after.starts_with('=') && !after.starts_with("=>");
            match (self.in_context(keyword_or_name(&spelling)), &mut self.whole_words) {
                (Kind::Name(name), Some(whole)) if is_defined => {
                    whole.insert(name);
                    return Kind::Name(name);
                }
                (Kind::Name(name), Some(whole)) if !whole.contains(&name) => {}
                (kind, _) => return kind,
            }
            (self.splitting_until, self.at) = (self.at, start);
        }
        Kind::Name(Name::new(&self.rest_of_name(String::new(), false)))
    }

    /// Adds what follows to the start of a name: digits, subscripts, primes and, if asked, letters.
    pub(super) fn rest_of_name(&mut self, mut name: String, more_letters: bool) -> String {
        let mut first_subscript: Option<usize> = None;
        let start: usize = self.at;
        while let Some(next) = self.peek() {
            let is_first: bool = self.at == start;
            if let Some(script) = self.subscript(next) {
                if script.starts_with(|first: char| first.is_ascii_digit()) {
                    first_subscript.get_or_insert(name.len());
                } else if is_first || name.chars().nth_back(1) != Some('_') {
                    name.push('_');
                }
                name.push_str(&script);
                continue;
            }
            if ["^\\prime", "^{\\prime}", "^{'}"].iter().any(|prime| self.eat(prime)) {
                name.push('\'');
                continue;
            }
            let plain: char = letters::plain(next);
            let takes_letter: bool = name.is_empty() || more_letters || name.ends_with('_');
            match plain {
                _ if letters::is_invisible(next) => {}
                _ if letters::primes(plain) > 0 => name.push_str(&"'".repeat(letters::primes(plain))),
                _ if plain == '_' || plain.is_ascii_digit() || is_combining_mark(plain) => name.push(plain),
                _ if letters::is_ligature(plain) && takes_letter => name.extend(plain.nfkc()),
                _ if letters::is_letter(plain) && !letters::is_operator(next) && takes_letter => {
                    name.push(plain)
                }
                _ if more_letters && self.is_name_sign() => name.push(plain),
                _ => break,
            }
            self.at += next.len_utf8();
            if matches!(next, '?' | '!') {
                break;
            }
        }
        let is_call_cc = |lexer: &mut Self| {
            (lexer.eat("/cc") && !lexer.rest().starts_with(char::is_alphanumeric)).then_some(())
        };
        if name == letters::CALL_CC
            || name == "call"
                && self.vocabulary.is_none_or(|it| it.leaves('/'))
                && self.attempt(is_call_cc).is_some()
        {
            return "callcc".into();
        }
        if let Some(at) = first_subscript {
            let underscored: String = format!("{}_{}", &name[..at], &name[at..]);
            self.subscripted.insert(Name::new(&underscored), Name::new(&name));
        }
        if name.is_ascii() { name } else { name.nfc().collect() }
    }

    /// Whether the `-` of `is-zero` or the `?` of `empty?` comes next. In `x?y` a symbol was lost.
    pub(super) fn is_name_sign(&self) -> bool {
        let mut ahead = self.rest().chars();
        let Some(sign) = ahead.next().filter(|&sign| letters::SIGNS.contains(&sign)) else { return false };
        !self.in_formula
            && self.vocabulary.is_none_or(|vocabulary| vocabulary.leaves(sign))
            && ahead.next().is_some_and(letters::follows_dash) == (sign == '-')
    }

    /// Reads past `₁`, `_{1}` or `_\alpha`, and gives what is lowered.
    fn subscript(&mut self, next: char) -> Option<String> {
        if let Some(lowered) = letters::subscript(next) {
            self.at += next.len_utf8();
            return Some(lowered.to_string());
        }
        let start: usize = self.at;
        let script: Option<String> = match self.eat("_") {
            true if self.rest().starts_with('{') => self.braced_name(),
            true if self.eat("\\") => {
                latex::greek(self.eat_while(|next| next.is_ascii_alphabetic())).map(String::from)
            }
            _ => None,
        };
        if script.is_none() {
            self.at = start;
        }
        script
    }

    /// Makes `x_1` the same name as `x₁` and `x_{1}`, where the text has both. LaTeX's `x\_1`
    /// has no subscript, and stays apart.
    pub fn unify_subscripts(&self, tokens: &mut [Token]) {
        if self.subscripted.is_empty() {
            return;
        }
        for token in tokens {
            if let Some(&name) = token.name().and_then(|name| self.subscripted.get(&name))
                && !self.text[token.span.range()].contains("\\_")
            {
                token.kind = Kind::Name(name);
            }
        }
    }
}

fn keyword_or_name(spelling: &str) -> Kind {
    match spelling {
        "lambda" => Kind::Lambda,
        "mu" => Kind::Mu,
        "let" => Kind::Let,
        "in" => Kind::In,
        _ => Kind::Name(Name::new(spelling)),
    }
}
