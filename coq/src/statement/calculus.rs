//! The module of a calculus: its syntax, its substitution and its steps.

use rewrite::{Constructor, Sort};

use super::indices::Place;
use crate::language::{End, Language};
use crate::names::Names;
use crate::schema::{self, Schema};
use crate::text::{apply, comment, emit, end_sentence, function, keyword, open, spaced, under};

pub fn module(language: &Language) -> String {
    let name = if language.end == End::Source { "Source" } else { "Target" };
    let mut module = Module { language: &language.inside(), out: String::new() };
    emit!(module.out, "{}\nModule {name}.", comment(&format!("calculus {}", language.calculus)));
    module.syntax();
    module.substitution();
    module.substitutions();
    module.subsets();
    module.steps();
    module.out + &format!("End {name}.\n")
}

/// The parameters of a production's constructor.
pub struct Parts {
    pub index: Option<String>,
    pub children: Vec<String>,
}

impl Parts {
    /// In the letters of the production.
    pub fn named(language: &Language, production: &'static Constructor, names: &mut Names) -> Self {
        let [variables, children] = language.letters(production);
        let index = schema::mention(production).map(|_| names.local(variables.first().unwrap_or(&"x")));
        let child = |position: usize| names.local(children.get(position).unwrap_or(&"t"));
        Self { index, children: (0..production.children.len()).map(child).collect() }
    }

    pub fn numbered(production: &Constructor, index: &str, stem: &str) -> Self {
        let children = crate::text::numbered(stem, production.children.len());
        Self { index: schema::mention(production).map(|_| index.into()), children }
    }

    pub fn all(&self) -> impl Iterator<Item = &String> {
        self.index.iter().chain(&self.children)
    }

    pub fn with_child(&self, position: usize, child: &str) -> Self {
        let mut children = self.children.clone();
        children[position] = child.into();
        Self { index: self.index.clone(), children }
    }
}

struct Module<'a> {
    language: &'a Language,
    out: String,
}

impl Module<'_> {
    fn locals<const N: usize>(&self, wanted: [&str; N]) -> (Names, [String; N]) {
        let mut names = self.language.names.clone();
        let locals = wanted.map(|name| names.local(name));
        (names, locals)
    }

    /// The type of a function from the children of a production to its sort.
    fn builder(&self, production: &Constructor) -> String {
        let sorts = production.children.iter().chain([&production.sort]);
        sorts.map(|&sort| self.language.sort(sort)).collect::<Vec<_>>().join(" -> ")
    }

    fn syntax(&mut self) {
        let language = self.language;
        for (number, (kind, letters)) in language.syntax.variables.iter().enumerate() {
            let line = comment(&format!("variables{}", spaced(*letters)));
            emit!(self.out, "  Notation {} := {number} (only parsing).  {line}", language.kind(*kind));
        }
        emit!(self.out, "");
        for production in &language.mixed {
            let note =
                format!("Left out, since the proof does without it, is the production {}", production.form);
            emit!(self.out, "  {}", comment(&note));
        }
        for (position, sort) in language.sorts().enumerate() {
            let head = format!("{} {} : Set :=", keyword("Inductive", position), language.sort(sort));
            let letters = spaced(language.syntax.sorts[position].1);
            emit!(self.out, "  {head:<42} {}", comment(&format!("sort {}:{letters}", sort.word())));
            for production in language.productions(sort) {
                let index = schema::mention(production).map_or("", |_| "nat -> ");
                let line =
                    format!("{} : {index}{}", language.production(production), self.builder(production));
                let written = calc::write_production(production, language.syntax);
                emit!(self.out, "  | {line:<40} {}", comment(&written));
            }
        }
        end_sentence(&mut self.out);
    }

    fn substitution(&mut self) {
        let language = self.language;
        emit!(self.out, "\n  Record substitution : Set := Substitution {{");
        let field = |(production, _)| {
            format!("    {} : nat -> depth -> {}", language.field(production), self.builder(production))
        };
        let fields: Vec<String> = language.mentions().map(field).collect();
        emit!(self.out, "{} }}.", fields.join(";\n"));
        for (position, sort) in language.sorts().enumerate() {
            let (names, [f, d, e]) = self.locals(["f", "d", "e"]);
            let (start, own) = (keyword("Fixpoint", position), language.sort(sort));
            let head = format!("{start} {} ({f} : substitution) ({d} : depth)", language.subst(sort));
            emit!(self.out, "  {head} ({e} : {own}) {{struct {e}}} : {own} :=\n    match {e} with");
            for production in language.productions(sort) {
                let (parts, name) =
                    (Parts::named(language, production, &mut names.clone()), language.production(production));
                let child = |(at, child): (usize, &String)| {
                    let depth = under(
                        schema::binders(production, at).into_iter().map(|kind| language.kind(kind)),
                        &d,
                    );
                    apply(&language.subst(production.children[at]), [&f, &depth, child])
                };
                let children = spaced(parts.children.iter().enumerate().map(child));
                let result = match schema::mention(production).zip(parts.index.as_ref()) {
                    None => format!("{name}{children}"),
                    Some((kind, i)) => {
                        let (bound, field) =
                            (format!("count {} {d}", language.kind(kind)), language.field(production));
                        format!(
                            "if {i} <? {bound} then {name} {i}{children}\n        \
                             else {field} {f} ({i} - {bound}) {d}{children}"
                        )
                    }
                };
                emit!(self.out, "    | {name}{} => {result}", spaced(parts.all()));
            }
            emit!(self.out, "    end");
        }
        end_sentence(&mut self.out);
    }

    /// The substitutions that rules are written with.
    fn substitutions(&mut self) {
        let language = self.language;
        let (names, [e, i, d, f, t]) = self.locals(["e", "i", "d", "f", "t"]);
        emit!(self.out, "  Definition shift ({e} : depth) := Substitution");
        for (production, kind) in language.mentions() {
            let (name, kind) = (language.production(production), language.kind(kind));
            emit!(
                self.out,
                "    {}",
                function([&i, &d], &format!("{name} (count {kind} {d} + (count {kind} {e} + {i}))"))
            );
        }
        end_sentence(&mut self.out);
        for sort in language.sorts() {
            let (lift, subst) = (language.lift(sort), language.subst(sort));
            emit!(self.out, "  Definition {lift} {e} {t} := {subst} (shift {e}) [] {t}.");
        }
        for kind in language.kinds() {
            let (mut names, mut parameters, mut fields) = (names.clone(), String::new(), Vec::new());
            for (production, own) in language.mentions() {
                let mut field = apply(&language.field(production), [&f]);
                if own == kind {
                    let new = names.global(&format!("new_{}", language.production(production)));
                    field = apply("push", [&new, &field]);
                    parameters += &format!(" {new}");
                }
                fields.push(field);
            }
            let head = format!("{}{parameters} ({f} : substitution)", language.put(kind));
            emit!(self.out, "  Definition {head} := Substitution{}.", spaced(fields));
        }
    }

    /// A constructor of a relation. It takes the variables from outside, the letters, and their subsets.
    fn constructor(&mut self, name: &str, relation: &str, schema: &Schema, note: &str) {
        let (language, sketch, mut names) = (self.language, &schema.sketch, self.language.names.clone());
        let letters: Vec<String> =
            sketch.letters.iter().map(|letter| names.local(letter.name.as_str())).collect();
        let variables: Vec<String> =
            sketch.variables.iter().map(|it| names.local(it.name.as_str())).collect();
        let outer = spaced(schema::outer_variables(sketch).into_iter().map(|variable| &variables[variable]));
        let premise = |(letter, subset)| format!("{} {} -> ", language.subset(subset), &letters[letter]);
        let premises: String = schema::members(sketch).into_iter().map(premise).collect();
        let place = Place::root(language, sketch, [&letters, &variables], names);
        let sides: Vec<String> = schema.sides.iter().map(|side| place.text(side)).collect();
        let gap = if sides.iter().map(String::len).sum::<usize>() > 70 { "\n        " } else { " " };
        emit!(self.out, "  {}", comment(note));
        emit!(self.out, "  | {name}{outer}{} : {premises}{relation} {}", spaced(&letters), sides.join(gap));
    }

    fn subsets(&mut self) {
        let language = self.language;
        for (position, (subset, lines)) in language.subsets.iter().enumerate() {
            let (start, name) = (keyword("\n  Inductive", position), language.subset(subset));
            let indent = if position == 0 { "" } else { "  " };
            let written =
                format!("subset {} of {}:{}", subset.name, subset.sort.word(), spaced(subset.letters));
            let sort = language.sort(subset.sort);
            emit!(self.out, "{indent}{start} {name} : {sort} -> Prop :=  {}", comment(&written));
            for (number, line) in lines.iter().enumerate() {
                self.constructor(&language.line(subset, number), &name, line, &line.text);
            }
        }
        if !language.subsets.is_empty() {
            end_sentence(&mut self.out);
        }
    }

    fn steps(&mut self) {
        let language = self.language;
        emit!(self.out, "");
        for rule in &language.omitted {
            let note = format!(
                "Left out, since the proof does without it, is rule {}: {}",
                rule.name,
                rule.lines().join("; ")
            );
            emit!(self.out, "  {}", comment(&note));
        }
        for (position, sort) in language.sorts().filter(|&sort| language.has_steps(sort)).enumerate() {
            let (start, step, own) =
                (keyword("Inductive", position), language.step(sort), language.sort(sort));
            emit!(self.out, "  {start} {step} : {own} -> {own} -> Prop :=");
            for (number, (rule, case)) in
                language.rules.iter().enumerate().filter(|(_, it)| it.1.sort() == sort)
            {
                let is_wider = case.loses_condition() || rule.has_overlapping_cases();
                let caveat = "; here it applies wherever this shape occurs, so the theorem says more";
                let note = format!(
                    "{}{}rule {}: {}{}",
                    if rule.extensional { "extensional " } else { "" },
                    if rule.expansion { "expansion " } else { "" },
                    rule.name,
                    case.text,
                    if is_wider { caveat } else { "" }
                );
                self.constructor(&language.rule(number), &step, case, &note);
            }
            self.steps_inside(sort);
        }
        end_sentence(&mut self.out);
    }

    fn steps_inside(&mut self, sort: Sort) {
        let language = self.language;
        for production in language.productions(sort) {
            for (at, &child) in production.children.iter().enumerate().filter(|it| language.has_steps(*it.1))
            {
                let mut names = language.names.clone();
                let parts = Parts::named(language, production, &mut names);
                let new = names.local(&parts.children[at]);
                let [before, after] = [&parts, &parts.with_child(at, &new)]
                    .map(|parts| apply(&language.production(production), parts.all()));
                let premise = apply(&language.step(child), [&parts.children[at], &new]);
                let head = format!("{}{} {new}", language.inside_child(production, at), spaced(parts.all()));
                emit!(
                    self.out,
                    "  | {head} : {} -> {} {before} {after}",
                    open(&premise),
                    language.step(sort)
                );
            }
        }
    }
}
