//! Reading the left side of a clause as a pattern of the source.

use std::ops::Range;

use notation::Diagnostic;
use rewrite::pattern::{self, Left, Letters, Pattern, Subset, Syntax, Word, Written};
use rewrite::{Constructor, Expr, Label, Name, Path, Sort, Var};

use super::forms::{self, Form, Kind, is_word};
use super::layout::Sides;
use super::phrase::{File, Part, Phrase, narrowed};
use crate::Calculus;

/// A clause whose left side has been read.
#[derive(Clone)]
pub(super) struct Head {
    pub(super) helper: Option<usize>,
    pub(super) left: Left,
    pub(super) sort: Sort,
    pub(super) parameters: Vec<Name>,
    pub(super) span: Range<usize>,
    pub(super) right: Range<usize>,
    /// Whether the file leaves this clause unsaid. Its places are then those of the one that implies it.
    pub(super) is_implied: bool,
}

/// What the identifiers of a pattern are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Spelling {
    /// What the calculus declares them to be. Any other is a letter, unless it stands alone.
    Declared,
    /// Letters, unless they stand alone.
    Any,
    /// As declared, and the whole is of its smallest sort.
    Narrow,
}

impl Head {
    pub(super) fn read(file: &File<'_>, sides: &Sides, spelling: Spelling) -> Result<Self, Diagnostic> {
        let span: &Range<usize> = &sides.left;
        let (helper, subject, parameters) = match file.forms(span).pop() {
            None => (None, span.clone(), Vec::new()),
            Some(Form { span: own, kind: Kind::Call(helper, mut arguments) }) if own == *span => {
                file.require_arguments(helper, &arguments, span)?;
                let subject: Range<usize> = arguments.remove(0);
                let parameters = arguments.iter().map(|argument| parameter(file, argument));
                (Some(helper), subject, parameters.collect::<Result<_, _>>()?)
            }
            Some(form) => {
                let help = "a left side is a pattern of the source, or one helper applied to such a pattern";
                return Err(file.error(&form.span, "this cannot be matched", "").help(help));
            }
        };
        let wanted: Option<Sort> = helper.map(|helper| file.helpers[helper].subject);
        let mut written: Written = file.pattern(file.header.source, &subject, wanted, spelling)?;
        if spelling == Spelling::Narrow && helper.is_none() {
            written = within_inclusions(&written).clone();
        }
        let left =
            Left::new(&written, &[]).map_err(|it| file.error(&it.span, it.message, "").help(it.help))?;
        let head = Self {
            helper,
            left,
            sort: written.sort,
            parameters,
            span: span.clone(),
            right: sides.right.clone(),
            is_implied: false,
        };
        let names: Vec<Name> = head.names().collect();
        match (0..)
            .zip(&names)
            .find(|(position, name)| name.as_str() != "_" && names[..*position].contains(name))
        {
            Some((_, name)) => Err(file
                .error(span, format!("`{name}` stands for two things here"), "")
                .help("use different letters")),
            None => Ok(head),
        }
    }

    /// Whether it is a clause of the translation itself, for this sort.
    pub(super) fn is_for(&self, sort: Sort) -> bool {
        self.helper.is_none() && self.sort == sort
    }

    pub(super) fn names(&self) -> impl Iterator<Item = Name> {
        let variables = self.left.variables().iter().map(|variable| variable.name);
        variables
            .chain(self.left.letters().iter().map(|letter| letter.name))
            .chain(self.parameters.iter().copied())
    }

    /// The constructor, if the pattern matches exactly the nodes of one.
    pub(super) fn production(&self) -> Option<&'static Constructor> {
        production(&self.left)
    }
}

pub(super) fn production(left: &Left) -> Option<&'static Constructor> {
    let Pattern::Node(constructor, variables, children) = left.pattern() else { return None };
    let is_free =
        |letter: &pattern::Letter| matches!(letter.range, pattern::Range::Any) && letter.absent.is_empty();
    let is_general: bool =
        (0..).zip(variables).all(|(at, &id)| id == at && constructor.scope_of_variable(at).is_empty())
            && (0..).zip(children).all(|(position, child)| child.letter() == Some(position))
            && left.letters().iter().all(is_free);
    is_general.then_some(constructor)
}

fn within_inclusions(written: &Written) -> &Written {
    match &written.form {
        pattern::Form::Node(constructor, _, children) if constructor.is_inclusion() => {
            within_inclusions(&children[0])
        }
        _ => written,
    }
}

fn parameter(file: &File<'_>, span: &Range<usize>) -> Result<Name, Diagnostic> {
    let text: &str = &file.code[span.clone()];
    match (&file.words(file.header.target, span)[..], text) {
        (_, "_") => Ok(Name::new(text)),
        (&[name], _) if text.chars().all(|it| is_word(it) || "\\{}".contains(it)) => Ok(name),
        _ => Err(file
            .error(span, "a parameter is one letter", "")
            .help("only a helper's first argument is matched")),
    }
}

/// What a calculus declares an identifier to be.
#[derive(Clone, Copy)]
enum Declared {
    Letter(Sort, Option<&'static Subset>),
    Variable,
}

fn has(letters: Letters, name: Name) -> bool {
    let stem: &str = name.as_str().trim_end_matches(|it: char| it.is_numeric() || "_'′″".contains(it));
    letters.contains(&name.as_str()) || letters.contains(&stem)
}

fn declared(syntax: &Syntax, name: Name) -> Option<Declared> {
    let sorts = syntax.sorts.iter().map(|&(sort, letters)| (letters, Declared::Letter(sort, None)));
    let subsets = syntax.subsets.iter().map(|&it| (it.letters, Declared::Letter(it.sort, Some(it))));
    let variables = syntax.variables.iter().map(|&(_, letters)| (letters, Declared::Variable));
    sorts.chain(subsets).chain(variables).find(|(letters, _)| has(letters, name)).map(|(_, meaning)| meaning)
}

/// The production that is only a variable of the kind that is declared with this letter.
fn variable_spelled(syntax: &Syntax, name: Name) -> Option<&'static Constructor> {
    let (kind, _) = syntax.variables.iter().find(|(_, letters)| has(letters, name))?;
    syntax.constructors.iter().copied().find(|known| known.is_variable() && known.mentions(*kind))
}

impl File<'_> {
    pub(super) fn require_arguments(
        &self,
        helper: usize,
        arguments: &[Range<usize>],
        span: &Range<usize>,
    ) -> Result<(), Diagnostic> {
        let helper = &self.helpers[helper];
        if arguments.len() == helper.parameters.len() + 1 && arguments.iter().all(|it| !it.is_empty()) {
            return Ok(());
        }
        let sorts: Vec<&str> =
            [&helper.subject].into_iter().chain(&helper.parameters).map(|sort| sort.word()).collect();
        let message = format!(
            "`{}` takes {} argument{}",
            helper.name,
            sorts.len(),
            if sorts.len() == 1 { "" } else { "s" }
        );
        Err(self.error(span, message, "").help(format!(
            "it is declared as `{}{{{}}}`",
            helper.name,
            sorts.join("; ")
        )))
    }

    /// A pattern of a calculus.
    pub(super) fn pattern(
        &self,
        calculus: &Calculus,
        span: &Range<usize>,
        wanted: Option<Sort>,
        spelling: Spelling,
    ) -> Result<Written, Diagnostic> {
        let syntax = calculus.system.syntax().filter(|_| spelling != Spelling::Any).unwrap_or(&Syntax::EMPTY);
        let words: Vec<Name> =
            self.words(calculus, span).into_iter().filter(|it| !calculus.is_keyword(*it)).collect();
        // Braces group, so the call of a helper that is not declared could pass for an application.
        let is_call =
            |(name, _)| words.contains(&Name::new(name)) && declared(syntax, Name::new(name)).is_none();
        let has_call: bool =
            spelling != Spelling::Any && forms::undeclared(self.code, span).is_some_and(is_call);
        self.undeclared(span).filter(|_| has_call).map_or(Ok(()), Err)?;
        let read = |guess: Option<(Name, Sort)>| {
            let known = words.iter().filter_map(|&name| match declared(syntax, name)? {
                Declared::Letter(sort, subset) => Some((sort, Part::Letter(name, subset))),
                Declared::Variable => None,
            });
            let guessed = guess.map(|(name, sort)| (sort, Part::Letter(name, None)));
            self.phrase(calculus, span, wanted, known.chain(guessed).collect())
        };
        // The parser knows no letter of a sort that has no variables, unless it is defined as one.
        let undeclared = words.iter().rev().take(8).filter(|&&name| declared(syntax, name).is_none());
        let mut guesses =
            undeclared.flat_map(|&name| calculus.sorts().into_iter().map(move |sort| (name, sort)));
        let phrase =
            read(None).or_else(|error| guesses.find_map(|guess| read(Some(guess)).ok()).ok_or(error))?;
        let mut writer = Writer { phrase: &phrase, syntax, binders: Vec::new(), path: Path::new() };
        let mut written: Written = writer.written(phrase.expr());
        // An identifier that stands alone is of whichever sort it needs to be.
        if let pattern::Form::Node(own, words, _) = &within_inclusions(&written).form
            && own.is_variable()
        {
            let variable = variable_spelled(syntax, words[0].name).unwrap_or(own);
            written = match (wanted, declared(syntax, words[0].name)) {
                (Some(sort), None) => {
                    Written { sort, form: pattern::Form::Letter(words[0].name, None), ..written }
                }
                (_, None) => written,
                _ if variable == *own => written,
                _ => Written {
                    sort: variable.sort,
                    form: pattern::Form::Node(variable, words.clone(), Vec::new()),
                    ..written
                },
            };
        }
        match wanted.filter(|wanted| *wanted != written.sort) {
            Some(wanted) => {
                Err(self.wrong_sort(span, "this", written.sort, wanted).help("see the helper's declaration"))
            }
            None => Ok(written),
        }
    }

    pub(super) fn wrong_sort(
        &self,
        span: &Range<usize>,
        what: &str,
        found: Sort,
        wanted: Sort,
    ) -> Diagnostic {
        self.error(
            span,
            format!("wrong sort: {what} is a {found}, where a {wanted} is needed"),
            &format!("a {found}"),
        )
    }
}

struct Writer<'a> {
    phrase: &'a Phrase<Option<&'static Subset>>,
    syntax: &'a Syntax,
    binders: Vec<Name>,
    path: Path,
}

impl Writer<'_> {
    fn written(&mut self, expr: &Expr) -> Written {
        let (constructor, span) = (expr.constructor(), self.phrase.place(&self.path));
        let letter = |name, subset| Written {
            span: span.clone(),
            sort: expr.sort(),
            form: pattern::Form::Letter(name, subset),
        };
        if let Some(Part::Letter(name, subset)) = self.phrase.part(expr) {
            return letter(*name, *subset);
        }
        let bare: &Expr = narrowed(expr);
        let is_part: bool = bare.id() != narrowed(self.phrase.expr()).id();
        if let Some(Var::Free(name)) = bare.var().filter(|_| bare.constructor().is_variable() && is_part)
            && declared(self.syntax, name).is_none()
        {
            return letter(name, None);
        }
        let outer: usize = self.binders.len();
        let mut words: Vec<Word> = Vec::new();
        for (position, label) in expr.labels().iter().enumerate() {
            self.binders.extend(constructor.scope_of_variable(position).iter().map(|&at| hint(expr, at)));
            let name: Name = match *label {
                Label::Var(Var::Bound(index)) => self.binders[self.binders.len() - 1 - index as usize],
                Label::Var(Var::Free(name)) => name,
                _ => hint(expr, position as u8),
            };
            self.binders.truncate(outer);
            words.push(Word { name, span: span.clone() });
        }
        let mut children: Vec<Written> = Vec::new();
        for (position, child) in expr.children().iter().enumerate() {
            self.binders
                .extend(constructor.scope_of_child(position).iter().map(|&at| words[usize::from(at)].name));
            self.path.push(position as u8);
            children.push(self.written(child));
            self.path.pop();
            self.binders.truncate(outer);
        }
        Written { span, sort: expr.sort(), form: pattern::Form::Node(constructor, words, children) }
    }
}

fn hint(expr: &Expr, position: u8) -> Name {
    match expr.labels().get(usize::from(position)) {
        Some(&Label::Hint(name)) => name,
        _ => Name::new("_"),
    }
}
