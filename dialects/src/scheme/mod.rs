//! A core of Scheme. A `define` at the top becomes a definition, and any other form an expression.

mod bindings;
mod compiler;
mod data;
mod expressions;
mod library;
mod order;
mod truth;

use notation::{Diagnostic, Reader, Source, Span, quoted};
use rewrite::Name;
use rustc_hash::FxHashSet;
use translate::Calculus;

use crate::terms::{Item, Output, Term};
use bindings::Member;
use compiler::{Compiler, OWN_NAMES};
use data::{Data, Datum, Entry};
use order::Group;

pub(crate) fn rewrite(source: &Source, calculus: &'static Calculus, reader: &Reader) -> Source {
    let (data, entries) = Data::read(source);
    let mut forms: Vec<Datum> = Vec::new();
    for entry in &entries {
        if let &Entry::Form(form, _) = entry {
            forms.extend(data.after("begin", form).unwrap_or(&[form]));
        }
    }
    let mut compiler = Compiler::new(&data, calculus, reader, truth::doubts(&data, &forms));
    compiler.warnings.extend(data.lazy.filter(|_| calculus.has_values()).map(|line| {
        Diagnostic::warning("this language is lazy, but the file is read by value")
            .at(source, line, "")
            .help(format!("to pass arguments by name, use --from {}", Calculus::LAMBDA_C))
    }));
    let mut program = Program {
        compiler,
        output: Output::new(source),
        forms: Vec::new(),
        comments: Vec::new(),
        settled: FxHashSet::default(),
        in_definitions: FxHashSet::default(),
        earlier: FxHashSet::default(),
    };
    for entry in entries {
        match entry {
            Entry::Comment(inside) => program.comments.push(inside),
            Entry::Form(form, error) => program.take(form, error),
        }
    }
    program.write_block();
    program.comments.into_iter().for_each(|comment| program.output.comment(comment));
    program.output.finish()
}

/// A form at the top.
struct Form<'a> {
    member: Member<'a>,
    /// The comments before it.
    comments: Vec<Span>,
    error: Option<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

/// A file is one block, unless it defines a name that it has already defined or evaluated.
struct Program<'a> {
    compiler: Compiler<'a>,
    output: Output<'a>,
    /// The block so far.
    forms: Vec<Form<'a>>,
    comments: Vec<Span>,
    /// The words that the block defines, or has in an expression.
    settled: FxHashSet<&'a str>,
    /// The words in all definitions so far, but for their own names.
    in_definitions: FxHashSet<&'a str>,
    /// The words that earlier forms define.
    earlier: FxHashSet<&'a str>,
}

impl<'a> Program<'a> {
    fn take(&mut self, form: Datum, error: Option<Diagnostic>) {
        let data: &'a Data<'a> = self.compiler.data;
        let defines = |forms: &&[Datum]| forms.iter().any(|&inner| data.after("define", inner).is_some());
        if let Some(forms) = data.after("begin", form).filter(defines).filter(|_| error.is_none()) {
            return forms.iter().for_each(|&inner| rewrite::deep(|| self.take(inner, None)));
        }
        let member: Member<'a> = self.compiler.member(form);
        let mut warnings: Vec<Diagnostic> = Vec::new();
        match member.word {
            None => self.settled.extend(words_in(data, form, &[])),
            Some(word) => {
                if self.settled.contains(word) {
                    self.write_block();
                }
                self.settled.insert(word);
                if !self.earlier.insert(word) && self.in_definitions.contains(word) {
                    let message: String = format!("earlier definitions keep the earlier {}", quoted(word));
                    let help: &str =
                        "a definition is an abbreviation, and not a variable; give this one another name";
                    warnings
                        .push(Diagnostic::warning(message).at(data.source, data.span(form), "").help(help));
                }
                self.in_definitions.extend(words_in(data, form, &[]).filter(|&other| other != word));
                warnings.extend(captures_at_each_use(data, form));
            }
        }
        self.forms.push(Form { member, comments: std::mem::take(&mut self.comments), error, warnings });
    }

    fn write_block(&mut self) {
        let mut forms: Vec<Form<'a>> = std::mem::take(&mut self.forms);
        let members: Vec<Member<'a>> = forms.iter().map(|form| form.member).collect();
        let compiler: &mut Compiler<'a> = &mut self.compiler;
        compiler.open_block(&members);
        let (depth, mut values): (usize, Vec<Term>) = (compiler.scope.depth(), Vec::new());
        let missing: Term = compiler.terms.atom("_", Span::default());
        for (position, form) in forms.iter_mut().enumerate() {
            let value = form.error.take().map_or_else(|| compiler.value(position, form.member), Err);
            // An error leaves its scopes open.
            compiler.scope.leave(depth);
            compiler.blocks.truncate(1);
            form.warnings.append(&mut compiler.warnings);
            values.push(*value.as_ref().unwrap_or(&missing));
            form.error = value.err();
        }
        for group in compiler.close_block(&(0..members.len()).collect::<Vec<usize>>()) {
            self.write_group(&group, &mut forms, &members, &values);
        }
        self.compiler.defined.extend(self.compiler.scope.leave(0));
        self.compiler.terms = Default::default();
        self.settled.clear();
    }

    fn write_group(
        &mut self,
        group: &Group,
        forms: &mut [Form<'a>],
        members: &[Member<'a>],
        values: &[Term],
    ) {
        let (compiler, mut warnings): (&mut Compiler<'a>, Vec<Diagnostic>) = (&mut self.compiler, Vec::new());
        for &position in &group.members {
            forms[position].comments.iter().for_each(|&comment| self.output.comment(comment));
            warnings.append(&mut forms[position].warnings);
        }
        let error: Option<Diagnostic> =
            group.members.iter().find_map(|&position| forms[position].error.take());
        let (variables, term) = match error.map_or_else(|| compiler.tied(group, members, values), Err) {
            Ok((variables, term)) => (variables, Ok(term)),
            Err(error) => (Vec::new(), Err(error)),
        };
        let mut item_of = |position: usize| {
            let Member { form, word, .. } = members[position];
            (word.map(|word| compiler.scope.spelling(word)), compiler.data.span(form))
        };
        let items: Vec<(Option<Name>, Span)> =
            group.members.iter().map(|&position| item_of(position)).collect();
        let (name, span) =
            if let [only] = items[..] { only } else { (Some(OWN_NAMES[0].into()), items[0].1) };
        self.output.item(&compiler.terms, Item { name, span, term, warnings });
        for (name, span) in items.into_iter().filter(|_| group.members.len() > 1) {
            let whole: Term = compiler.terms.atom(OWN_NAMES[0], span);
            let chosen: Option<Name> = name.filter(|_| !variables.is_empty());
            let selector: Option<Term> = chosen.map(|chosen| compiler.selector(&variables, chosen, span));
            let term: Term = compiler.terms.apply(whole, selector.as_slice(), span);
            self.output.item(&compiler.terms, Item { name, span, term: Ok(term), warnings: Vec::new() });
        }
    }
}

/// The symbols of a form, but for those in lists that start with one of `skipped`.
fn words_in<'a>(data: &'a Data<'a>, form: Datum, skipped: &'static [&str]) -> impl Iterator<Item = &'a str> {
    let mut pending: Vec<Datum> = vec![form];
    let next = move || {
        let datum: Datum = pending.pop()?;
        if skipped.iter().all(|head| data.after(head, datum).is_none()) {
            pending.extend(data.list(datum).unwrap_or_default());
        }
        Some(data.symbol(datum))
    };
    std::iter::from_fn(next).flatten()
}

/// `(define k (call/cc …))`
fn captures_at_each_use(data: &Data<'_>, form: Datum) -> Option<Diagnostic> {
    let &[name, value] = data.after("define", form)? else { return None };
    data.symbol(name)?;
    let mut words = words_in(data, value, &["lambda", "λ"]);
    words.any(|word| word == "call/cc" || word == "call-with-current-continuation").then(|| {
        Diagnostic::warning(
            "this is evaluated wherever its name is used, and captures the continuation there",
        )
        .at(data.source, data.span(value), "")
        .help("to evaluate it once, bind it with `let`")
    })
}
