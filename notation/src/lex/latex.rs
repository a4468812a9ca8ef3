//! A backslash is a λ, or else it starts a LaTeX command.

use rewrite::Name;

use unicode_normalization::UnicodeNormalization;

use super::Bracket::{Curly, Round, Square};
use super::letters::head_end;
use super::{Fault, Kind, Lexer, letters};

/// The Greek letters that LaTeX has commands for, but λ and μ.
#[rustfmt::skip]
pub(crate) const GREEK: &[(&str, char)] = &[
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ϵ'),
    ("zeta", 'ζ'), ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'ϑ'), ("iota", 'ι'), ("kappa", 'κ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("varpi", 'ϖ'), ("rho", 'ρ'), ("varrho", 'ϱ'), ("sigma", 'σ'),
    ("varsigma", 'ς'), ("tau", 'τ'), ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'ϕ'), ("chi", 'χ'),
    ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'), ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'),
    ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'), ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'),
    // The macros in the source of "The stack calculus".
    ("ga", 'α'), ("gb", 'β'), ("gc", 'γ'), ("gd", 'δ'), ("gs", 'σ'), ("go", 'ω'),
];

pub(super) fn greek(command: &str) -> Option<char> {
    GREEK.iter().find(|(name, _)| *name == command).map(|&(_, letter)| letter)
}

enum Command<'a> {
    Symbol(Kind),
    Letter(char),
    Word(&'a str),
    /// It sets its argument in another font.
    Font,
    /// It only moves or sizes things.
    Spacing,
    /// The same, with an argument to pass over.
    Layout,
}

fn command(word: &str) -> Option<Command<'_>> {
    Some(match word {
        "lambda" | "uplambda" | "textlambda" => Command::Symbol(Kind::Lambda),
        "mu" | "upmu" | "textmu" | "bd" => Command::Symbol(Kind::Mu),
        "star" | "ast" | "bigstar" | "ap" => Command::Symbol(Kind::Star),
        "cdot" | "centerdot" | "bullet" | "cdotp" | "at" => Command::Symbol(Kind::Bullet),
        "cons" => Command::Symbol(Kind::Cons),
        "ldotp" => Command::Symbol(Kind::Dot),
        "colon" | "asm" => Command::Symbol(Kind::Colon),
        _ if super::defining::EQUALS_COMMANDS.contains(&word) => Command::Symbol(Kind::Equals),
        "to" | "rightarrow" | "longrightarrow" | "supset" => Command::Symbol(Kind::Arrow),
        "Rightarrow" | "Longrightarrow" | "implies" | "mapsto" | "longmapsto" => {
            Command::Symbol(Kind::FatArrow)
        }
        "leftrightarrow" | "Leftrightarrow" | "iff" => Command::Symbol(Kind::Iff),
        "neg" | "lnot" | "sim" => Command::Symbol(Kind::Not),
        "bot" | "perp" => Command::Symbol(Kind::Bot),
        "land" | "wedge" => Command::Symbol(Kind::And),
        "lor" | "vee" => Command::Symbol(Kind::Or),
        "lparen" => Command::Symbol(Kind::Open(Round)),
        "rparen" => Command::Symbol(Kind::Close(Round)),
        "lbrack" => Command::Symbol(Kind::Open(Square)),
        "rbrack" => Command::Symbol(Kind::Close(Square)),
        "top" | "car" | "cdr" | "nil" | "cadr" | "cddr" | "lab" | "res" => Command::Word(word),
        "delthrow" => Command::Word("throw"),
        "cC" | "cA" | "bI" => Command::Word(&word[1..]),
        "mathsf" | "mathrm" | "mathit" | "mathbf" | "mathtt" | "mathcal" | "mathscr" | "mathbb"
        | "mathfrak" | "boldsymbol" | "bm" | "operatorname" | "text" | "textsf" | "textrm" | "textit"
        | "textbf" | "texttt" | "mbox" | "ensuremath" | "mathop" | "mathbin" | "mathrel" | "mathord" => {
            Command::Font
        }
        "quad" | "qquad" | "enspace" | "thinspace" | "left" | "right" | "big" | "Big" | "bigg" | "Bigg"
        | "bigl" | "bigr" | "Bigl" | "Bigr" | "biggl" | "biggr" | "Biggl" | "Biggr" | "displaystyle"
        | "textstyle" | "scriptstyle" | "nonumber" | "notag" | "allowbreak" | "cal" | "sf" | "rm" | "bf"
        | "it" | "tt" => Command::Spacing,
        "begin" | "end" | "hspace" | "label" | "tag" => Command::Layout,
        _ => Command::Letter(greek(word)?),
    })
}

/// Whether LaTeX would read `\word` as a command that this lexer knows.
pub(crate) fn is_command(word: &str) -> bool {
    command(word).is_some()
}

impl Lexer<'_> {
    #[inline]
    pub(super) fn backslash(&mut self) -> Option<Kind> {
        self.at += 1;
        let rest: &str = self.rest();
        let word: &str = &rest[..rest.bytes().take_while(u8::is_ascii_alphabetic).count()];
        match word.len() {
            0 => self.control_symbol(),
            1 => Some(Kind::Lambda),
            _ => self.control_word(word),
        }
    }

    /// Whether the backslash just read is followed by variables, a dot or an arrow, and a body. So
    /// `\pi. pi` and `\ x. x` are abstractions, and `\lambda\pi. f\ \pi` is LaTeX.
    fn binds(&self) -> bool {
        let has_body = |end: &str| {
            let body: Option<&str> = [".", "->", "→", "=>"].iter().find_map(|dot| end.strip_prefix(dot));
            let ends_sentence = |body: &str| {
                let body: &str = body.trim_start_matches(' ');
                self.in_latex
                    && (body.is_empty() || ["\n", "$", "\\]", "\\)"].iter().any(|end| body.starts_with(end)))
            };
            body.is_some_and(|body| !ends_sentence(body))
        };
        !self.in_head
            && !self.in_formula
            && !self.awaits_variable()
            && head_end(self.rest()).is_some_and(has_body)
    }

    fn control_symbol(&mut self) -> Option<Kind> {
        let Some(next) = self.peek() else { return Some(Kind::Lambda) };
        let kind: Option<Kind> = match next {
            ' ' | '(' | '_' if self.binds() => return Some(Kind::Lambda),
            ' ' | '_' if !self.in_latex && !self.in_head && !self.in_formula && !self.is_latex_space() => {
                return Some(Kind::Lambda);
            }
            // A backslash doubled for a string or a shell.
            '\\' if self.rest()[1..]
                .starts_with(|after| letters::starts_name(after) || ",;!".contains(after)) =>
            {
                return None;
            }
            '\n' if self.in_latex => return None,
            '_' => return Some(self.word()),
            '[' | '\\' => self.item_break(),
            '(' if self.follows_formula(self.at - 1) => self.item_break(),
            ' ' | ',' | ';' | ':' | '!' | '>' | '(' | ')' | ']' => None,
            '{' => Some(Kind::Open(Curly)),
            '}' => Some(Kind::Close(Curly)),
            '/' => Some(Kind::Or),
            _ => return Some(Kind::Lambda),
        };
        self.at += 1;
        self.in_latex = true;
        kind
    }

    /// `f\ x` has LaTeX's space, where `\ x x` or `f \ x x` is more likely a λ that lacks its dot.
    fn is_latex_space(&self) -> bool {
        let before: &str = &self.text[..self.at - 1];
        self.rest().starts_with(' ')
            && before.ends_with(|last: char| last.is_alphanumeric() || ")]}'.".contains(last))
    }

    fn control_word(&mut self, word: &str) -> Option<Kind> {
        if self.stacked_equals(word) {
            return Some(Kind::Equals);
        }
        let after: &str = &self.rest()[word.len()..];
        let Some(command) = command(word) else {
            if after.starts_with('{')
                && let Some(kind) = self.attempt(Self::decorated)
            {
                self.in_latex = true;
                return Some(kind);
            }
            let is_command: bool =
                after.starts_with('{') || (self.in_latex || self.in_formula) && !self.binds();
            self.at += if is_command { word.len() } else { 0 };
            return Some(if is_command { Kind::Bad(Fault::LatexCommand) } else { Kind::Lambda });
        };
        let takes_variable: bool = matches!(command, Command::Symbol(Kind::Lambda | Kind::Mu))
            && !after.starts_with(|next: char| {
                next.is_alphanumeric() && next.is_ascii() || "._'-?!".contains(next)
            });
        let is_one_name: bool = after.starts_with(letters::is_letter);
        if (!takes_variable || is_one_name) && self.binds() {
            return Some(Kind::Lambda);
        }
        self.at += word.len();
        self.in_latex = true;
        match command {
            Command::Symbol(kind) => Some(kind),
            Command::Letter(letter) => Some(self.name_from(letter.to_string())),
            Command::Word(word) => Some(self.name_from(word.to_owned())),
            Command::Font => self.in_font(),
            Command::Spacing => None,
            Command::Layout => self.skip_argument().or_else(|| self.item_break().filter(|_| word == "begin")),
        }
    }

    /// The accented name or the numeral that starts at the backslash just read.
    fn decorated(&mut self) -> Option<Kind> {
        self.at -= 1;
        self.marked_numeral().or_else(|| self.latex_letter().map(|letter| self.name_from(letter)))
    }

    pub(super) fn name_from(&mut self, start: String) -> Kind {
        match self.rest_of_name(start, false).as_str() {
            "let" => Kind::Let,
            "in" => Kind::In,
            spelling if letters::KEYWORDS.contains(&spelling) => Kind::Bad(Fault::LatexCommand),
            spelling => Kind::Name(Name::new(spelling)),
        }
    }

    /// The argument of a font: a name, a symbol, or else a group that is read like any other.
    fn in_font(&mut self) -> Option<Kind> {
        self.eat_while(|next| next == ' ');
        let start: usize = self.at;
        if let Some(name) = self.braced_name().filter(|name| name.starts_with(letters::starts_name)) {
            return Some(self.name_from(name));
        }
        self.at = start;
        if self.eat("{:=}") {
            return Some(Kind::Equals);
        }
        if self.eat("{\\")
            && let Some(Command::Symbol(kind)) = command(self.eat_while(|next| next.is_ascii_alphabetic()))
            && self.eat("}")
        {
            return Some(kind);
        }
        self.at = start;
        let letter: char = self.peek().filter(char::is_ascii_alphabetic)?;
        self.at += 1;
        Some(self.name_from(letter.to_string()))
    }

    /// Reads past braces that hold only the characters of a name, and gives those.
    pub(super) fn braced_name(&mut self) -> Option<String> {
        self.eat("{").then_some(())?;
        self.eat_while(|next| next == ' ');
        let mut name = String::new();
        loop {
            name.push_str(self.eat_while(|next| next.is_ascii_alphanumeric() || "_'".contains(next)));
            if self.eat("\\_") {
                name.push('_');
            } else if self.is_name_sign() && (!name.is_empty() || self.rest()[1..].starts_with('}')) {
                name.extend(self.peek());
                self.at += 1;
            } else if !self.in_formula && (self.eat("\\mbox{-}") || self.eat("\\text{-}")) {
                name.push('-');
            } else if let Some(letter) = self.latex_letter() {
                name.push_str(&letter);
                self.eat(" ");
            } else if let Some(letter) = self.peek().filter(|&next| letters::is_name(&next.to_string())) {
                self.at += letter.len_utf8();
                name.push(letter);
            } else {
                self.eat_while(|next| next == ' ');
                return (self.eat("}") && !name.is_empty()).then(|| name.nfc().collect());
            }
        }
    }

    fn skip_argument(&mut self) -> Option<Kind> {
        let opened: bool = self.eat("{");
        self.eat_while(|next| opened && !"}\n".contains(next));
        (!opened || !self.eat("}")).then_some(Kind::Bad(Fault::LatexCommand))
    }
}
