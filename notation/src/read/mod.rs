//! Reading a file: its layout, its definitions, and then each expression through the grammar.

mod definitions;
pub(crate) mod errors;
mod file;
mod habits;
mod heads;
mod hints;
mod idioms;
mod input;
mod items;
mod layout;
mod nesting;
mod reader;
mod single;
mod spellings;
mod statement;
mod warnings;

use std::cell::Cell;
use std::sync::Arc;

use rewrite::{Expr, Name, Sort};

use crate::grammar::{Builder, Cause, Context, Failure, Reading, Usage};
use crate::lex::{Kind, Lexer};
use crate::{Diagnostic, MAX_FILE_BYTES, Notation, Source, Span, limits, source};
pub(crate) use definitions::{Definitions, Meaning, Offer};
use idioms::marks::Marks;
pub use input::{Input, Item};
pub use items::Items;
use layout::Layout;
pub use reader::Reader;
pub(crate) use statement::Phrase;
use statement::Statement;
use warnings::Review;

impl Reader {
    /// A reader with no definitions.
    pub fn new(notation: &'static Notation) -> Self {
        Self {
            notation,
            others: Vec::new(),
            single_letter: false,
            is_krivine: false,
            is_by_value: false,
            sort: None,
            has_numerals: false,
            definitions: Definitions::default(),
            offer: Offer::default(),
        }
    }

    /// Whether each letter is a variable, as in `λxy.yx`. Keywords and defined names stay whole.
    pub fn single_letter(self, single_letter: bool) -> Self {
        Self { single_letter, ..self }
    }

    /// Whether `(t)u` is Krivine's application.
    #[doc(hidden)]
    pub fn krivine(self, is_krivine: bool) -> Self {
        Self { is_krivine, ..self }
    }

    /// Whether arguments are evaluated first, so that the branches of `if c then a else b` must be delayed.
    #[doc(hidden)]
    pub fn by_value(self, is_by_value: bool) -> Self {
        Self { is_by_value, ..self }
    }

    /// The sort to read an expression as, where its text could be of several, as a bare variable can in a
    /// calculus from a file. One of another sort is still read.
    pub fn expecting(self, sort: Sort) -> Self {
        Self { sort: Some(sort), ..self }
    }

    /// The calculi to suggest, by their `--from` names, for text that one of them would read.
    pub fn with_other_notations(self, others: &[(&'static str, &'static Notation)]) -> Self {
        let others = others.iter().copied().filter(|&(_, other)| !std::ptr::eq(other, self.notation));
        Self { others: others.collect(), ..self }
    }

    /// If `load`, takes the prelude's definitions and reads numerals as Church numerals. If not, a
    /// free variable that starts a line `name = …` of the prelude gets a hint. A calculus from a
    /// file takes only the closed definitions that it can read.
    pub fn with_prelude(mut self, prelude: &'static str, load: bool) -> Self {
        if !load {
            return Self { offer: Offer::of(prelude), ..self };
        }
        let single_letter: bool = std::mem::take(&mut self.single_letter);
        let is_krivine: bool = std::mem::take(&mut self.is_krivine);
        (self.has_numerals, self.offer) = (true, Offer::default());
        let earlier = self.definitions.clone();
        // A definition that fails here is reported wherever it is used.
        self.read(&Source::new("prelude", prelude));
        if self.notation.derived.is_some() {
            // An operator that the calculus lacks is read as a free variable.
            self.definitions.retain(|name, meaning| {
                earlier.get(name).is_some()
                    || matches!(meaning, Meaning::Defined(expr, _) if expr.free_variables().is_empty())
            });
            self.offer = Offer::of(prelude);
        }
        self.definitions.mark_standard(&earlier);
        Self { single_letter, is_krivine, ..self }
    }

    /// Whether it reads numbers as Church numerals.
    #[doc(hidden)]
    pub fn has_numerals(&self) -> bool {
        self.has_numerals
    }

    /// Makes a name stand for an expression of any sort. Each use of the name is that very node.
    pub fn define(&mut self, name: Name, expr: Expr) {
        self.definitions.set(name, Meaning::Defined(expr, None));
    }

    /// Like [`define`](Self::define), for what was read: its type annotations come with each use.
    pub fn define_as(&mut self, name: Name, input: &Input) {
        self.definitions.note_definer(name, &input.expr, input.text());
        self.definitions.set(name, Meaning::Defined(input.expr.clone(), input.annotations.clone()));
    }

    /// The definitions in force, in the order in which their names were first defined.
    pub fn definitions(&self) -> impl Iterator<Item = (Name, &Expr)> {
        self.definitions.iter().filter_map(|(name, meaning)| match meaning {
            Meaning::Defined(expr, _) => Some((*name, expr)),
            Meaning::Failed(_) => None,
        })
    }

    /// Reads a file, and keeps its definitions. An item with an error does not stop the others.
    pub fn read(&mut self, source: &Source) -> Vec<Result<Item, Diagnostic>> {
        items::all(self, source)
    }

    /// Like [`read`](Self::read), for a file too large to hold the items of: each expression is read when it
    /// is asked for. The definitions are all read first, and this reader has them at once.
    #[doc(hidden)]
    pub fn items<'a>(&mut self, source: &'a Source) -> Items<'a> {
        Items::new(self, source)
    }

    /// Reads a part of a source as one expression, however it is laid out.
    pub fn read_expression(&self, source: &Source, span: impl Into<Span>) -> Result<Input, Diagnostic> {
        let span: Span = span.into();
        if span.range().len() > MAX_FILE_BYTES {
            return Err(source::too_large(source.name()));
        }
        let Some(mut paragraph) = Layout::new(self.lexer(source, span)).whole() else {
            return Err(Diagnostic::error("expected an expression").at(source, span, ""));
        };
        paragraph.check_limits(source)?;
        statement::join_lines(&mut paragraph, self.notation);
        let phrase: Phrase =
            Statement::expression(&paragraph.tokens).phrase(self.notation, source, &paragraph)?;
        drop(paragraph);
        let allowance = Cell::new(limits::max_counted_nodes(span.range().len()));
        let read = self.expression(source, &phrase, None, &allowance);
        read.map(|(input, _)| input).map_err(|failure| failure.error)
    }

    fn lexer<'a>(&self, source: &'a Source, span: Span) -> Lexer<'a> {
        let lexer = Lexer::new(source.text(), span).knowing(self.notation.derived.map(|it| &it.vocabulary));
        let lexer = lexer.with_optional_dots(self.is_krivine);
        if !self.single_letter || source.is_foreign() {
            return lexer;
        }
        let words = self.notation.keyword_spellings().chain(statement::DEFINERS).map(Name::new);
        lexer.splitting_all_but(words.chain(self.definitions.iter().map(|&(name, _)| name)).collect())
    }

    fn context<'a>(
        &'a self,
        source: &'a Source,
        phrase: &'a Phrase,
        allowance: &'a Cell<u64>,
    ) -> Context<'a> {
        let Self { notation, definitions, offer, has_numerals, .. } = self;
        Context {
            notation,
            source,
            phrase,
            definitions,
            offer,
            has_numerals: *has_numerals,
            defining: None,
            sort: self.sort,
            allowance,
        }
    }

    fn expression(
        &self,
        source: &Source,
        phrase: &Phrase,
        defining: Option<Name>,
        allowance: &Cell<u64>,
    ) -> Result<(Input, Usage), Failure> {
        let (marks, mut warnings) = (Marks::of(source, &phrase.tokens), Vec::new());
        let rewritten: Option<Phrase> = idioms::read(self, source, phrase, marks, &mut warnings)?;
        let plain: &Phrase = rewritten.as_ref().unwrap_or(phrase);
        let context = Context { defining, ..self.context(source, plain, allowance) };
        let Reading { expr, places, annotations, usage } =
            Builder::run(context).map_err(|failure| self.suggest(failure, source, plain))?;
        let span: Span = phrase.tokens[0].span.to(phrase.tokens[phrase.tokens.len() - 1].span);
        let max_nodes: u64 = limits::max_nodes(source.text().len());
        if expr.size() > max_nodes {
            let message: String = format!("this expands to more than the limit of {max_nodes} nodes");
            let help: &str = "each use of a definition is a copy of it; `let … in` shares instead";
            return Err(Failure::of(Diagnostic::error(message).at(source, span, "").help(help)));
        }
        warnings.extend(source.remarks(span).cloned());
        warnings.extend(Review { reader: self, source, phrase, usage: &usage, marks }.warnings());
        Ok((
            Input { expr, source: source.clone(), span, places: Arc::new(places), annotations, warnings },
            usage,
        ))
    }

    /// Names the calculus that the text seems to be in, if that is another.
    fn suggest(&self, mut failure: Failure, source: &Source, phrase: &Phrase) -> Failure {
        failure.error = hints::for_dialect(failure.error, source, self.notation);
        if failure.cause == Cause::Calculus {
            failure.error = hints::for_applied_name(failure.error, source, phrase);
        }
        if source.is_foreign() || failure.error.help_text() == Some(hints::SCHEME) {
            return failure;
        }
        let first = |is_better: &dyn Fn(&'static Notation) -> bool| {
            self.others.iter().find(|(_, other)| is_better(other)).map(|&(name, _)| name)
        };
        let reading = || first(&|other| self.would_read(other, source, phrase));
        let (better, own_help) = match failure.cause {
            Cause::Calculus => (reading(), failure.error.help_text()),
            // A stray dot is a lost λ more often than a stack's `·`.
            Cause::Grammar(Some(Kind::Dot)) => (reading(), None),
            // Sorts may be wrong only because the definitions are missing, so the grammar will do.
            Cause::Grammar(_) => (reading().or_else(|| first(&|other| other.parses(phrase))), None),
            Cause::Definition(_) | Cause::General => return failure,
        };
        let is_named = |name: &&str| own_help.is_some_and(|help| help.ends_with(&format!("--from {name}")));
        if let Some(name) = better.filter(|name| !is_named(name)) {
            let or_else: String = own_help.map(|help| format!("; or else {help}")).unwrap_or_default();
            let help: String = format!("this looks like the {name} calculus: try --from {name}{or_else}");
            failure.error = failure.error.help(help);
        }
        failure
    }

    fn would_read(&self, notation: &'static Notation, source: &Source, phrase: &Phrase) -> bool {
        let other = Self { has_numerals: self.has_numerals, ..Self::new(notation) };
        Builder::run(other.context(source, phrase, &Cell::new(limits::max_counted_nodes(0)))).is_ok()
    }
}
