//! How the symbols of a calculus are written in each style, and so what the lexer knows.

use mixfix::Part;
use rewrite::pattern::Word;
use rewrite::pattern::read::is_word;

use super::latex;
use super::usual::USUAL;
use crate::lex::{Bracket, Entry, Kind, Vocabulary};
use crate::{Notation, Source, Span};

/// How a symbol, or several in a row, are written.
#[derive(Clone, Debug)]
pub struct Spelling {
    /// The symbols, as a production has them.
    pub symbols: Vec<String>,
    /// Their Unicode form.
    pub unicode: String,
    /// Their LaTeX form, if it is not that of the Unicode form.
    pub latex: Option<String>,
}

/// Two symbols that would be written alike, and how.
#[derive(Debug)]
pub struct Clash(pub [String; 2], pub String);

/// The spellings of all the symbols of a calculus.
pub struct Spellings {
    /// Those of more symbols come first.
    pub(super) all: Vec<Spelling>,
    vocabulary: Vocabulary,
}

impl Spellings {
    /// The spellings for some productions and abbreviations: those given, and else the usual ones.
    pub fn new(forms: &[Vec<Part>], given: &[Spelling]) -> Result<Self, Clash> {
        let has = |symbols: &[String]| {
            let run: Vec<Part> = symbols.iter().map(|symbol| Part::symbol(symbol)).collect();
            forms.iter().any(|form| form.windows(run.len()).any(|window| window == run))
        };
        let has_angles = are_brackets(forms, "<", ">");
        let usual = USUAL.iter().filter(|(symbol, ..)| has_angles || !matches!(*symbol, "<" | ">"));
        let usual = usual.map(|&(symbols, unicode, latex, _)| Spelling {
            symbols: symbols.split(' ').map(str::to_owned).collect(),
            unicode: unicode.to_owned(),
            latex: Some(latex.to_owned()),
        });
        let as_written = forms.iter().flatten().filter_map(|part| match part {
            Part::Symbol(it) => {
                Some(Spelling { symbols: vec![it.clone()], unicode: it.clone(), latex: None })
            }
            _ => None,
        });
        let mut all: Vec<Spelling> = Vec::new();
        for mut spelling in given.iter().cloned().chain(usual.filter(|it| has(&it.symbols))).chain(as_written)
        {
            if all.iter().all(|known| known.symbols != spelling.symbols) {
                spelling.latex.get_or_insert_with(|| latex::of_symbol(&spelling.unicode));
                all.push(spelling);
            }
        }
        all.sort_by_key(|spelling| std::cmp::Reverse(spelling.symbols.len()));
        let vocabulary = vocabulary(forms, &all, has_angles)?;
        Ok(Self { all, vocabulary })
    }

    /// The words of a pattern, in the spelling of files.
    pub fn words(&self, source: &Source, span: Span) -> Result<Vec<Word>, crate::Diagnostic> {
        super::words::words(Some(&self.vocabulary), source, span)
    }

    pub(super) fn into_vocabulary(self) -> Vocabulary {
        self.vocabulary
    }
}

impl Notation {
    /// The words of a pattern, in the spelling of files.
    #[doc(hidden)]
    pub fn words(&self, source: &Source, span: Span) -> Result<Vec<Word>, crate::Diagnostic> {
        super::words::words(self.derived.map(|derived| &derived.vocabulary), source, span)
    }
}

/// Whether in each production the one symbol opens what the other closes.
fn are_brackets(forms: &[Vec<Part>], open: &str, close: &str) -> bool {
    let step = |depth: usize, part: &Part| match part {
        Part::Symbol(symbol) if symbol == open => Some(depth + 1),
        Part::Symbol(symbol) if symbol == close => depth.checked_sub(1),
        _ => Some(depth),
    };
    forms.iter().all(|form| form.iter().try_fold(0, step) == Some(0))
}

fn vocabulary(forms: &[Vec<Part>], all: &[Spelling], has_angles: bool) -> Result<Vocabulary, Clash> {
    let has = |symbol: &str| all.iter().any(|spelling| spelling.symbols == [symbol]);
    let starts = |prefix: char| {
        forms.iter().any(|form| matches!(&form[0], Part::Symbol(it) if it.starts_with(prefix)))
    };
    let let_has_in =
        forms.iter().all(|form| !form.contains(&Part::symbol("let")) || form.contains(&Part::symbol("in")));
    let kind = |symbols: &str| match (symbols, Kind::of_symbol(symbols)) {
        ("<", _) if has_angles => Kind::Open(Bracket::Angle),
        (">", _) if has_angles => Kind::Close(Bracket::Angle),
        ("let", _) if !let_has_in => Kind::Symbol(symbols.into()),
        (_, Some(kind)) => kind,
        // As a name, `if` would be defined by `if x = y then …`.
        _ if symbols.starts_with(char::is_alphabetic) && !symbols.contains(' ') && !has("=") => {
            Kind::Name(symbols.into())
        }
        _ => Kind::Symbol(symbols.into()),
    };
    let mut written: Vec<(&str, String)> = Vec::new();
    for spelling in all {
        let symbols = spelling.symbols.join(" ");
        let ascii = spelling.symbols.first().filter(|_| spelling.symbols.len() == 1);
        for text in ascii.into_iter().chain([&spelling.unicode]).chain(&spelling.latex) {
            match written.iter().find(|(known, _)| known == text) {
                Some((_, other)) if *other != symbols => {
                    return Err(Clash([symbols, other.clone()], text.clone()));
                }
                Some(_) => {}
                None => written.push((text, symbols.clone())),
            }
        }
    }
    for &(symbols, unicode, latex, others) in USUAL.iter().filter(|(symbols, ..)| symbols.split(' ').all(has))
    {
        written.extend([unicode, latex].iter().chain(others).map(|&text| (text, symbols.to_owned())));
    }
    // These keep their place before a symbol that they start with, and before the comments `(*` and `{-`.
    let kept =
        ["->", "=>", ":="].into_iter().chain(starts('*').then_some("(")).chain(starts('-').then_some("{"));
    written.extend(kept.chain(has(".").then_some("{.}")).map(|text| (text, text.replace("{.}", "."))));
    let precedes_variable = |symbols: &str| {
        let last = Part::symbol(symbols.rsplit(' ').next().unwrap_or(symbols));
        forms
            .iter()
            .flat_map(|form| form.windows(2))
            .any(|pair| pair[0] == last && matches!(pair[1], Part::Variable(_)))
    };
    // The lexer tells a λ from LaTeX by what follows the backslash.
    let entries = written.into_iter().filter(|(text, _)| !["\\", "\\lambda", "\\mu"].contains(text));
    let is_unusual = |three: &[Part]| three[0] == Part::symbol("\\") && three[2] != Part::symbol(".");
    let has_usual_lambda = !forms.iter().flat_map(|form| form.windows(3)).any(is_unusual);
    Ok(Vocabulary::new(
        has_usual_lambda,
        entries.map(|(text, symbols)| Entry {
            is_word: is_word(text) && (text.is_ascii() || text.chars().count() > 1),
            text: text.to_owned(),
            kind: kind(&symbols),
            precedes_variable: precedes_variable(&symbols),
        }),
    ))
}
