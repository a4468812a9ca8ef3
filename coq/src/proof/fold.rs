//! The translation as a function of what is put for each use of a variable: what an unknown means.
//!
//! Where a lemma says that each translation starts with a binder, the function gives its body.

use certify::parts::{Form, Lemma, Sketch};
use certify::unknown::{self, HOLES};
use rewrite::{Constructor, Expr, Label, Namespace, Sort};

use super::term::{Parameter, Term, Type, define};
use super::typing::{Scope, Typing};
use crate::language::Language;
use crate::refusal::{Exported, beyond};
use crate::schema;
use crate::statement::calculus::Parts;
use crate::statement::translation::Translation;
use crate::text::{apply, emit, end_sentence, keyword, open, spaced};

pub struct Fold<'a> {
    /// The start of each of its names.
    pub stem: String,
    pub typing: Typing<'a>,
    /// What it is another form of.
    pub translation: &'a Translation<'a>,
    pub lemmas: &'a [Lemma],
}

impl<'a> Fold<'a> {
    pub fn source(&self) -> &'a Language {
        self.translation.source
    }

    /// The name of something that it has for each sort.
    pub fn of_sort(&self, what: &str, sort: Sort) -> String {
        format!("{}_{what}{}", self.stem, self.source().sort_number(sort))
    }

    /// The name of something that it has for each production.
    pub fn of_production(&self, what: &str, production: &Constructor) -> String {
        format!("{}_{what}{}", self.stem, self.source().number(production))
    }

    fn lemma(&self, sort: Sort) -> Option<&Lemma> {
        self.lemmas.iter().find(|lemma| lemma.sort == sort)
    }

    /// The type of what an opened translation takes for the uses of its first binder.
    fn continuation(&self, lemma: &Lemma) -> Type {
        fn parts(form: &Form) -> Vec<Sort> {
            match form {
                Form::Variable => Vec::new(),
                Form::Any(sort) => vec![*sort],
                Form::Node(_, inner) => inner.iter().flat_map(parts).collect(),
            }
        }
        match &lemma.form {
            Form::Node(root, _) => Type::function(
                parts(&lemma.form).into_iter().map(|it| self.typing.sort(it)),
                self.typing.sort(root.sort),
            ),
            _ => self.typing.of_use(lemma.variable),
        }
    }

    /// The type of the meaning of a sort.
    pub fn meaning(&self, sort: Sort) -> Type {
        match self.lemma(sort) {
            Some(lemma) => {
                Type::function([self.continuation(lemma)], self.typing.sort(lemma.binder.children[0]))
            }
            None => self.typing.sort(self.translation.clauses.image_of(sort)),
        }
    }

    pub fn of_use(&self, production: &Constructor) -> Type {
        Type::function(
            production.children.iter().map(|&sort| self.meaning(sort)),
            self.meaning(production.sort),
        )
    }

    /// The type of an unknown in which variables of these kinds are bound.
    pub fn of_unknown(&self, sort: Sort, kinds: &[Namespace]) -> Type {
        let uses = kinds.iter().flat_map(|&kind| schema::uses(self.source().syntax, sort, kind));
        Type::function(uses.map(|production| self.of_use(production)), self.meaning(sort))
    }

    /// The productions of which the fold of a sort takes a table: a function for each free variable.
    pub fn tables(&self, sort: Sort) -> Vec<(&'static Constructor, Namespace)> {
        let within = self.source().syntax.constructors_within(sort);
        self.source().mentions().filter(|(production, _)| within.contains(production)).collect()
    }

    pub fn table_name(&self, production: &Constructor) -> String {
        format!("table{}", self.source().number(production))
    }

    pub fn of_table(&self, production: &Constructor) -> Type {
        Type::function([Type::Index], self.of_use(production))
    }

    pub fn of_fold(&self, sort: Sort) -> Type {
        Type::function(self.tables(sort).into_iter().map(|(it, _)| self.of_table(it)), self.meaning(sort))
    }

    /// The table that leaves each use as it is, where `env` is `Stable` at `G`.
    pub fn plain_table(&self, (production, kind): (&Constructor, Namespace)) -> Parameter {
        let (clause, kind) = (self.of_production("clause", production), self.source().kind(kind));
        let term = format!("(fun i => {clause} (env {kind} i))");
        let each =
            format!("(fun i => good_apply (good_at G {clause}_good) (good_variable (stable_env {kind} i)))");
        let goodness = format!("(@good_stream {} G {term} {each})", self.of_use(production));
        Parameter { term, of_type: self.of_table(production), goodness }
    }

    /// The unknown that a folded expression is, where variables of these kinds are bound in it.
    pub fn unknown(
        &self,
        folded: &str,
        sort: Sort,
        kinds: &[Namespace],
        table: &dyn Fn(&'static Constructor, Namespace) -> String,
    ) -> Term {
        let name =
            |at: usize, production: &Constructor| format!("use{at}_{}", self.source().number(production));
        let extended = |(production, own): (&'static Constructor, Namespace)| {
            let bound = (0..kinds.len()).filter(|&at| kinds[at] == own);
            bound.fold(Term::parameter(&table(production, own)), |rest, at| Term::Constant {
                function: "push".into(),
                data: format!("(push' {})", self.of_use(production)),
                arguments: vec![Term::parameter(&name(at, production)), rest],
            })
        };
        let names = (0..kinds.len()).flat_map(|at| {
            schema::uses(self.source().syntax, sort, kinds[at]).into_iter().map(move |it| name(at, it))
        });
        Term::Parameter(folded.into(), self.tables(sort).into_iter().map(extended).collect()).over(names)
    }

    /// The parameters of a schema, `v0` for a variable from outside and `U0` for a letter, and its scope.
    pub fn parameters(&self, sketch: &Sketch) -> (Vec<Parameter>, Scope) {
        let (mut parameters, mut scope) = (Vec::new(), Scope::default());
        for id in schema::outer_variables(sketch) {
            let kind = self.translation.image(sketch.variables[id].namespace);
            scope.free.push((sketch.variables[id].name, format!("v{id}")));
            parameters.push(Parameter::assumed(format!("v{id}"), Type::Variable(kind)));
        }
        for id in sketch.open_letters() {
            let own = self.of_unknown(sketch.letters[id].sort, &schema::scope_of(sketch, id));
            scope.unknowns.push((sketch.unknown_name(id), format!("U{id}"), own.clone()));
            parameters.push(Parameter::assumed(format!("U{id}"), own));
        }
        (parameters, scope)
    }

    /// A production over unknowns, and its translation.
    pub fn generic(&self, production: &'static Constructor) -> Exported<(Sketch, Expr)> {
        let (clauses, syntax) = (self.translation.clauses, self.source().syntax);
        let sketch = Sketch::any(production.sort).with_production(0, production, syntax).swap_remove(0);
        let translated =
            certify::parts::translate(&sketch.schema(syntax).map_err(beyond)?, clauses, self.lemmas);
        Ok((
            sketch,
            translated.ok_or_else(|| beyond(format!("the clause for `{}` is too large", production.form)))?,
        ))
    }

    fn define_clause(&self, production: &'static Constructor, out: &mut String) -> Exported<()> {
        let (sketch, translated) = self.generic(production)?;
        let ((parameters, scope), meaning) = (self.parameters(&sketch), self.meaning(production.sort));
        let term = match self.lemma(production.sort) {
            None => self.typing.term(&translated, &meaning, &scope, None)?,
            Some(lemma) => {
                let body = translated.children().first().and_then(|body| lemma.abstracted(body));
                let kind = lemma.binder.namespace().filter(|_| !lemma.has_form()).unwrap_or(HOLES);
                self.typing.function(
                    &[kind],
                    &body.ok_or_else(|| beyond("a lemma fails"))?,
                    &meaning,
                    &scope,
                    None,
                )?
            }
        };
        let own = Type::function(parameters.iter().map(|it| it.of_type.clone()), meaning);
        define(
            &self.of_production("clause", production),
            &own,
            &term.over(parameters.into_iter().map(|it| it.term)),
            out,
        );
        Ok(())
    }

    /// The function from a meaning to the translation.
    fn define_closing(&self, sort: Sort, out: &mut String) -> Exported<()> {
        let (image, mut closed) = (self.translation.clauses.image_of(sort), "U".to_owned());
        if let Some(lemma) = self.lemma(sort) {
            let opened = unknown::unknown("U", lemma.binder.children[0], vec![lemma.use_of_variable()]);
            let scope =
                Scope { unknowns: vec![("U".into(), "U".into(), self.meaning(sort))], ..Scope::default() };
            let whole = Expr::new(lemma.binder, Label::Hint("c".into()), [opened]);
            closed = self.typing.term(&whole, &self.typing.sort(image), &scope, None)?.text();
        }
        let (name, meaning) = (self.of_sort("close", sort), self.meaning(sort));
        emit!(
            out,
            "Definition {name} (U : sem {meaning}) : sem {} := {}.",
            self.typing.sort(image),
            open(&closed)
        );
        Ok(())
    }

    /// The fold of a production, as a function of its index and of the folds of its children.
    pub fn case(&self, production: &'static Constructor, clause: &str) -> (Term, Type) {
        let parts = Parts::numbered(production, "i", "t");
        let child = |(at, &sort): (usize, &Sort)| {
            self.unknown(&parts.children[at], sort, &schema::binders(production, at), &|it, _| {
                self.table_name(it)
            })
        };
        let children = production.children.iter().enumerate().map(child);
        let body = match &parts.index {
            Some(index) => Term::Parameter(
                self.table_name(production),
                [Term::parameter(index)].into_iter().chain(children).collect(),
            ),
            None => Term::defined(clause, children.collect()),
        };
        let tables = self.tables(production.sort).into_iter().map(|(it, _)| self.table_name(it));
        let types = parts
            .index
            .iter()
            .map(|_| Type::Index)
            .chain(production.children.iter().map(|&it| self.of_fold(it)));
        (body.over(parts.all().cloned().chain(tables)), Type::function(types, self.of_fold(production.sort)))
    }

    pub fn define(&self, out: &mut String) -> Exported<()> {
        let source = self.source();
        source.sorts().try_for_each(|sort| self.define_closing(sort, out))?;
        for &production in source.syntax.constructors {
            self.define_clause(production, out)?;
            let (term, own) = self.case(production, &self.of_production("clause", production));
            define(&self.of_production("case", production), &own, &term, out);
        }
        for (position, sort) in source.sorts().enumerate() {
            let head = format!(
                "{} {} (e : {})",
                keyword("Fixpoint", position),
                self.of_sort("fold", sort),
                source.sort(sort)
            );
            emit!(out, "{head} {{struct e}} : sem {} :=\n  match e with", self.of_fold(sort));
            for production in source.productions(sort) {
                let parts = Parts::numbered(production, "i", "t");
                let folded = parts
                    .children
                    .iter()
                    .zip(production.children)
                    .map(|(it, &own)| apply(&self.of_sort("fold", own), [it]));
                let case =
                    apply(&self.of_production("case", production), parts.index.iter().cloned().chain(folded));
                emit!(out, "  | {}{} => {}", source.production(production), spaced(parts.all()), open(&case));
            }
            emit!(out, "  end");
        }
        end_sentence(out);
        let claim = |sort| format!("Good {} [] ({} e)", self.of_fold(sort), self.of_sort("fold", sort));
        let case = |production: &'static Constructor, parts: &Parts| {
            let index = parts.index.iter().map(|index| format!("(good_index [] {index})"));
            let children = parts
                .children
                .iter()
                .zip(production.children)
                .map(|(it, &own)| apply(&self.of_sort("good", own), [it]));
            let start = format!("{}_good", self.of_production("case", production));
            Ok(index
                .chain(children)
                .fold(start, |function, argument| apply("good_apply", [function, argument])))
        };
        induction(source, &|sort| (self.of_sort("good", sort), claim(sort)), &|_| String::new(), &case, out)
    }
}

/// Proves a lemma about each expression `e` of each sort. `lemma` gives its name and its claim, and `case`
/// a proof for a production, after the `introduced` names.
pub fn induction(
    language: &Language,
    lemma: &dyn Fn(Sort) -> (String, String),
    introduced: &dyn Fn(Sort) -> String,
    case: &dyn Fn(&'static Constructor, &Parts) -> Exported<String>,
    out: &mut String,
) -> Exported<()> {
    for (position, sort) in language.sorts().enumerate() {
        let (name, claim) = lemma(sort);
        emit!(
            out,
            "{} {name} (e : {}) {{struct e}} : {claim}",
            keyword("Fixpoint", position),
            language.sort(sort)
        );
    }
    end_sentence(out);
    emit!(out, "Proof.");
    for sort in language.sorts() {
        let all = language.productions(sort).map(|it| (it, Parts::numbered(it, "i", "t")));
        let (all, names): (Vec<_>, _) = (all.collect(), introduced(sort));
        let patterns: Vec<String> = all.iter().map(|(_, parts)| spaced(parts.all())).collect();
        let introduction = if names.is_empty() { names } else { format!("; intros {names}") };
        emit!(out, "  - destruct e as [{} ]{introduction}.", patterns.join(" |"));
        for (production, parts) in &all {
            emit!(out, "    + exact {}.", case(production, parts)?);
        }
    }
    emit!(out, "Qed.");
    Ok(())
}
