//! Scheme's text as lists and atoms.

use notation::{Diagnostic, MAX_NESTING, Source, Span, quoted};

use crate::terms::too_deep;

/// A position in [`Data`].
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Datum(usize);

enum Shape {
    Symbol,
    List(Vec<Datum>),
    /// What Scheme has and the dialect lacks: what it is called, and the way out.
    Refused(&'static str, &'static str),
}

/// What stands at the top of a file.
pub(super) enum Entry {
    /// A comment's line, without its marker.
    Comment(Span),
    /// A form, and what is wrong with its brackets.
    Form(Datum, Option<Diagnostic>),
}

pub(super) struct Data<'a> {
    pub source: &'a Source,
    /// The line `#lang lazy`, if it has one.
    pub lazy: Option<Span>,
    all: Vec<(Shape, Span)>,
}

impl<'a> Data<'a> {
    pub fn read(source: &'a Source) -> (Self, Vec<Entry>) {
        let mut reader = Reader {
            data: Self { source, lazy: None, all: Vec::new() },
            at: 0,
            entries: Vec::new(),
            open: Vec::new(),
            prefixes: Vec::new(),
            error: None,
            trusts_margin: false,
        };
        while reader.step() || reader.go_back() {}
        (reader.data, reader.entries)
    }

    pub fn span(&self, datum: Datum) -> Span {
        self.all[datum.0].1
    }

    pub fn symbol(&self, datum: Datum) -> Option<&'a str> {
        matches!(self.all[datum.0].0, Shape::Symbol).then(|| self.source.slice(self.span(datum)))
    }

    pub fn symbols(&self) -> impl Iterator<Item = &'a str> {
        (0..self.all.len()).filter_map(|position| self.symbol(Datum(position)))
    }

    pub fn list(&self, datum: Datum) -> Option<&[Datum]> {
        match &self.all[datum.0].0 {
            Shape::List(items) => Some(items),
            _ => None,
        }
    }

    /// What follows the first symbol of a list, if that is `head`.
    pub fn after(&self, head: &str, datum: Datum) -> Option<&[Datum]> {
        let (&first, rest) = self.list(datum)?.split_first()?;
        (self.symbol(first) == Some(head)).then_some(rest)
    }

    /// The name in the head `((f x) y)` of a `define`, and its lists of parameters, the last first.
    pub fn layers(&self, mut head: Datum) -> (Datum, Vec<&[Datum]>) {
        let mut layers: Vec<&[Datum]> = Vec::new();
        while let Some([inner, parameters @ ..]) = self.list(head) {
            layers.push(parameters);
            head = *inner;
        }
        (head, layers)
    }

    /// What stands in the place of the name, if the form is a `define`.
    pub fn defined_by(&self, form: Datum) -> Option<Datum> {
        Some(self.layers(*self.after("define", form)?.first()?).0)
    }

    /// An error at a datum, unless the datum is one by itself.
    pub fn error(&self, datum: Datum, message: impl Into<String>, help: impl Into<String>) -> Diagnostic {
        match self.all[datum.0] {
            (Shape::Refused(what, help), span) => {
                Diagnostic::error(format!("{what} is not read")).at(self.source, span, "").help(help)
            }
            (_, span) => Diagnostic::error(message).at(self.source, span, "").help(help),
        }
    }
}

const LISTS: &str =
    "write a list as `(list 1 2)`, the empty one as `(list)`, and a symbol as a free variable";
const VALUES: &str = "the values are functions, `#t`, `#f`, the numbers from 0, and lists";

struct OpenList {
    bracket: Span,
    items: Vec<Datum>,
    /// The prefixes that wait for it.
    prefixes: Vec<Span>,
}

struct Reader<'a> {
    data: Data<'a>,
    at: usize,
    entries: Vec<Entry>,
    open: Vec<OpenList>,
    /// Each `'`, `#;` and the like that waits for its datum.
    prefixes: Vec<Span>,
    /// The first error of the form that is being read.
    error: Option<Diagnostic>,
    /// Whether a bracket at the margin starts a form, so that one slip doesn't swallow the rest of the file.
    trusts_margin: bool,
}

impl Reader<'_> {
    /// Reads past one token, unless the text has ended.
    fn step(&mut self) -> bool {
        let text: &str = self.data.source.text();
        let rest: &str = text[self.at..].trim_start();
        let Some(first) = rest.chars().next() else { return false };
        let start: usize = text.len() - rest.len();
        let line = || rest.find('\n').unwrap_or(rest.len());
        let prefix =
            ["#;", "#'", "#`", ",@", "'", "`", ",", "’", "‘"].into_iter().find(|it| rest.starts_with(it));
        let length: usize = match first {
            ';' => line(),
            '#' if ["#lang ", "#!", "#reader"].iter().any(|it| rest.starts_with(it)) => {
                self.at = start + line();
                if rest[..line()].split_whitespace().eq(["#lang", "lazy"]) {
                    self.data.lazy = Some(Span::from(start..self.at));
                }
                return true;
            }
            '#' if rest.starts_with("#|") => block_length(rest).unwrap_or(rest.len()),
            '(' | '[' | '{' | ')' | ']' | '}' => 1,
            '"' => string_length(rest),
            _ => prefix.map_or_else(|| atom_length(rest), str::len),
        };
        self.at = start + length;
        let (span, token) = (Span::from(start..self.at), &rest[..length]);
        match first {
            ';' if self.open.is_empty() => {
                self.entries
                    .push(Entry::Comment(Span::from(self.at - token.trim_start_matches(';').len()..self.at)));
            }
            ';' => {}
            '#' if token.starts_with("#|") => {
                if block_length(token).is_none() {
                    self.fail("this comment is not closed", Span::from(start..start + 2), "end it with `|#`");
                    self.add(Shape::Symbol, span);
                }
            }
            '(' | '[' | '{' => {
                if self.trusts_margin && text[..start].ends_with('\n') {
                    self.close_all();
                }
                if self.open.len() == MAX_NESTING as usize {
                    self.error = Some(too_deep(self.data.source, span));
                    (self.at, self.trusts_margin) = (text.len(), true);
                }
                let prefixes: Vec<Span> = std::mem::take(&mut self.prefixes);
                self.open.push(OpenList { bracket: span, items: Vec::new(), prefixes });
            }
            ')' | ']' | '}' => self.close(span),
            _ if prefix.is_some() || token == "#" && rest[1..].starts_with('(') => self.prefixes.push(span),
            _ => self.add(shape_of(token), span),
        }
        true
    }

    fn fail(&mut self, message: impl Into<String>, span: Span, help: impl Into<String>) {
        self.error
            .get_or_insert_with(|| Diagnostic::error(message).at(self.data.source, span, "").help(help));
    }

    fn close(&mut self, bracket: Span) {
        let written: &str = self.data.source.slice(bracket);
        match self.open.last().map(|list| list.bracket) {
            None => {
                let help: &str = "remove it, or add the bracket that opens it";
                self.fail(format!("this `{written}` closes nothing"), bracket, help);
                return self.add(Shape::Symbol, bracket);
            }
            Some(opening) if self.closer(opening) != written => self.not_closed(opening),
            Some(_) => self.refuse_lone_prefix(),
        }
        self.end_list(bracket);
    }

    fn refuse_lone_prefix(&mut self) {
        if let Some(prefix) = self.prefixes.pop() {
            let message: String = format!("nothing follows this {}", quoted(self.data.source.slice(prefix)));
            self.fail(message, prefix, "remove it; a name has no primes");
        }
    }

    fn closer(&self, opening: Span) -> &'static str {
        match self.data.source.slice(opening) {
            "(" => ")",
            "[" => "]",
            _ => "}",
        }
    }

    fn not_closed(&mut self, opening: Span) {
        self.fail(
            "this bracket is not closed",
            opening,
            format!("add the missing `{}`", self.closer(opening)),
        );
    }

    fn end_list(&mut self, end: Span) {
        let Some(OpenList { bracket, items, prefixes }) = self.open.pop() else { return };
        self.prefixes = prefixes;
        self.add(Shape::List(items), bracket.to(end));
    }

    fn close_all(&mut self) {
        while let Some(opening) = self.open.last().map(|list| list.bracket) {
            self.not_closed(opening);
            self.end_list(opening);
        }
    }

    /// At the end of the text: tells whether to read an unclosed form again, with an eye on the margin.
    fn go_back(&mut self) -> bool {
        if !self.trusts_margin
            && let Some(outermost) = std::mem::take(&mut self.open).into_iter().next()
        {
            (self.at, self.prefixes) = (outermost.bracket.start(), outermost.prefixes);
            (self.trusts_margin, self.error) = (true, None);
            return true;
        }
        self.close_all();
        if let Some(&prefix) = self.prefixes.last() {
            self.refuse_lone_prefix();
            self.add(Shape::Symbol, prefix);
        }
        false
    }

    fn add(&mut self, mut shape: Shape, mut span: Span) {
        while let Some(prefix) = self.prefixes.pop() {
            shape = match self.data.source.slice(prefix) {
                "#;" if self.error.is_none() => return,
                "#" => Shape::Refused("a vector", VALUES),
                "`" | "," | ",@" => Shape::Refused("`quasiquote`", LISTS),
                _ => Shape::Refused("`quote`", LISTS),
            };
            span = prefix.to(span);
        }
        self.data.all.push((shape, span));
        let datum = Datum(self.data.all.len() - 1);
        match self.open.last_mut() {
            Some(list) => list.items.push(datum),
            None => self.entries.push(Entry::Form(datum, self.error.take())),
        }
    }
}

fn shape_of(atom: &str) -> Shape {
    let digits: &str = atom.trim_start_matches(['+', '-', '.']);
    let is_number: bool = digits.starts_with(|first: char| first.is_ascii_digit())
        && (atom.parse::<f64>().is_ok() || digits.split('/').all(|part| part.parse::<u64>().is_ok()));
    match atom {
        "#t" | "#f" | "#T" | "#F" | "#true" | "#false" => Shape::Symbol,
        "." => Shape::Refused(
            "a dotted list",
            "give a function a fixed number of parameters, and make a pair with `cons`",
        ),
        _ if atom.starts_with('"') => Shape::Refused("a string", VALUES),
        _ if atom.starts_with("#\\") => Shape::Refused("a character", VALUES),
        _ if atom.starts_with("#:") => {
            Shape::Refused("a keyword argument", "give the arguments in their order")
        }
        _ if atom.starts_with('#') => Shape::Refused("this `#` syntax", VALUES),
        _ if is_number && !atom.bytes().all(|byte| byte.is_ascii_digit()) => Shape::Refused(
            "a number with a sign or a fraction",
            "the numbers are Church numerals: 0, 1, 2 and so on",
        ),
        _ if atom.starts_with(['\\', 'λ']) && atom != "λ" => {
            Shape::Refused("a λ with no brackets", "in Scheme a function is written `(lambda (x) x)`")
        }
        _ => Shape::Symbol,
    }
}

fn atom_length(text: &str) -> usize {
    // `#\(` is a character.
    let skipped: usize = if text.starts_with("#\\") { 3 } else { 1 };
    let ends = |&(_, next): &(usize, char)| next.is_whitespace() || "()[]{}\";'`,".contains(next);
    text.char_indices().skip(skipped).find(ends).map_or(text.len(), |(at, _)| at)
}

fn string_length(text: &str) -> usize {
    let mut is_escaped: bool = true;
    let ends = |next: char| {
        let ends: bool = next == '"' && !is_escaped;
        is_escaped = next == '\\' && !is_escaped;
        ends
    };
    text.find(ends).map_or(text.len(), |at| at + 1)
}

/// Block comments nest.
fn block_length(text: &str) -> Option<usize> {
    let (mut at, mut depth): (usize, usize) = (2, 1);
    while depth > 0 {
        (at, depth) = match text.as_bytes().get(at..at + 2)? {
            b"|#" => (at + 2, depth - 1),
            b"#|" => (at + 2, depth + 1),
            _ => (at + 1, depth),
        };
    }
    Some(at)
}
