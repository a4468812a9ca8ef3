//! The translation, as a function whose clauses name their variables.

use certify::parts::{Clause, Clauses};
use certify::unknown;
use rewrite::{Constructor, Expr, Label, Namespace, Sort, Var};
use translate::Encoding;

use super::calculus::Parts;
use crate::language::Language;
use crate::names::Names;
use crate::schema;
use crate::text::{apply, comment, emit, end_sentence, function, keyword, numbered, open, spaced, under};

#[derive(Clone)]
pub struct Translation<'a> {
    pub source: &'a Language,
    pub target: &'a Language,
    pub clauses: &'a Clauses,
    /// An inclusion has none.
    encoding: Option<&'a Encoding>,
    /// For each production of the target, the function that builds it with named variables.
    builders: Vec<String>,
    /// For each sort of the source, the function that translates it.
    functions: Vec<String>,
    names: Names,
}

/// A clause, with terms for what its left side binds.
pub struct Instance<'a> {
    pub translation: &'a Translation<'a>,
    pub clause: &'a Clause,
    pub environment: &'a str,
    pub parts: &'a Parts,
}

impl<'a> Translation<'a> {
    /// As it is seen from inside its module.
    pub fn new(
        [source, target]: [&'a Language; 2],
        clauses: &'a Clauses,
        encoding: Option<&'a Encoding>,
    ) -> Self {
        let (mut names, [own_source, own_target]) =
            (Names::default(), [source, target].map(Language::inside));
        let builders =
            target.syntax.constructors.iter().map(|it| names.global(&own_target.production(it))).collect();
        let functions =
            source.sorts().map(|it| names.global(&format!("translate_{}", own_source.sort(it)))).collect();
        Self { source, target, clauses, encoding, builders, functions, names }
    }

    /// As it is seen from outside its module.
    pub fn outside(&self) -> Self {
        let qualified = |names: &[String]| names.iter().map(|name| format!("Translation.{name}")).collect();
        Self { builders: qualified(&self.builders), functions: qualified(&self.functions), ..self.clone() }
    }

    /// Another translation, whose functions are called `stem0` and so on.
    pub fn by(&self, clauses: &'a Clauses, stem: &str) -> Self {
        Self { clauses, encoding: None, functions: numbered(stem, self.functions.len()), ..self.clone() }
    }

    pub fn builder(&self, production: &Constructor) -> &str {
        &self.builders[self.target.number(production)]
    }

    pub fn function(&self, sort: Sort) -> &str {
        &self.functions[self.source.sort_number(sort)]
    }

    /// The clauses of a sort, in the order of its productions.
    pub fn clauses_of(&self, sort: Sort) -> impl Iterator<Item = &'a Clause> + use<'a> {
        let clauses = &self.clauses.clauses;
        self.source.productions(sort).filter_map(|own| clauses.iter().find(|clause| clause.production == own))
    }

    /// The kind that a kind becomes. Nothing mentions one that is dropped, so any will do for that.
    pub fn image(&self, kind: Namespace) -> String {
        self.clauses.image_of_kind(kind).map_or("0".into(), |image| self.target.kind(image))
    }

    pub fn module(&self) -> String {
        let name = self.encoding.map_or("the inclusion".into(), |it| format!("encoding {}", it.name()));
        let mut out = comment(&format!("{name} : {} -> {}", self.source.calculus, self.target.calculus));
        emit!(out, "\nModule Translation.\n{}", include_str!("named.v"));
        self.target
            .syntax
            .constructors
            .iter()
            .for_each(|production| self.define_builder(production, &mut out));
        emit!(out, "\n{}", self.definition(true));
        emit!(out, "  (* A free variable becomes a free variable, with any index that [numbers] chooses. *)");
        emit!(out, "  Definition image (k : kind) : kind :=");
        for kind in self.source.kinds() {
            emit!(out, "    if k =? {} then {} else", self.source.kind(kind), self.image(kind));
        }
        out.truncate(out.trim_end().len());
        emit!(out, " 0.\n  Definition free (numbers : kind -> nat -> nat) : environment :=");
        out + "    fun k i d => count (image k) d + numbers k i.\nEnd Translation.\n"
    }

    fn define_builder(&self, production: &'static Constructor, out: &mut String) {
        let (target, mut names) = (self.target, self.names.clone());
        let (parts, d) = (Parts::named(target, production, &mut names), names.local("d"));
        let child = |(at, child): (usize, &String)| {
            let kinds: Vec<String> =
                schema::binders(production, at).into_iter().map(|it| target.kind(it)).collect();
            let variable = |own: usize| apply("here", [&kinds[own], &under(&kinds[..own], &d)]);
            apply(child, (0..kinds.len()).map(variable).chain([under(&kinds, &d)]))
        };
        let index = parts.index.iter().map(|variable| apply(variable, [&d]));
        let node =
            apply(&target.production(production), index.chain(parts.children.iter().enumerate().map(child)));
        let head = format!("{}{} ({d} : depth)", self.builder(production), spaced(parts.all()));
        emit!(out, "  Definition {head} := {}.", open(&node));
    }

    /// The functions. Only those for a reader have the user's names and text.
    pub fn definition(&self, is_for_reader: bool) -> String {
        let mut out = String::new();
        for (position, sort) in self.source.sorts().enumerate() {
            let mut names = self.names.clone();
            let (env, e) = (names.global("env"), names.global("expr"));
            let (own, image) = (self.source.sort(sort), self.target.sort(self.clauses.image_of(sort)));
            let head =
                format!("{} {} ({env} : environment)", keyword("Fixpoint", position), self.function(sort));
            emit!(out, "  {head} ({e} : {own}) {{struct {e}}} : at_depth {image} :=\n    match {e} with");
            for clause in self.clauses_of(sort) {
                let (production, mut names) = (clause.production, names.clone());
                let written = self.encoding.and_then(|encoding| encoding.clause(production));
                let parts = match written {
                    Some(written) => Parts {
                        index: schema::mention(production).map(|_| names.local(written.names[0].as_str())),
                        children: written
                            .left
                            .letters()
                            .iter()
                            .map(|it| names.local(it.name.as_str()))
                            .collect(),
                    },
                    None if is_for_reader => Parts::named(self.source, production, &mut names),
                    None => Parts::numbered(production, "i", "t"),
                };
                if let Some(written) = written {
                    emit!(out, "    {}", comment(&written.text));
                }
                let instance = Instance { translation: self, clause, environment: &env, parts: &parts };
                let body = instance.text(&clause.body, &[], Some(&names).filter(|_| is_for_reader));
                emit!(
                    out,
                    "    | {}{} =>\n        {}",
                    self.source.production(production),
                    spaced(parts.all()),
                    open(&body)
                );
            }
            emit!(out, "    end");
        }
        end_sentence(&mut out);
        out
    }
}

/// The kind of a source variable, and the position of its binder in a scope, unless it has none.
type Placed = (Namespace, Option<usize>);

impl Instance<'_> {
    /// The child that a part of the clause is, and the variables bound in it, in a scope of this length.
    pub fn child(&self, part: &Expr, scope: usize) -> Option<(usize, Vec<Placed>)> {
        let (child, indices) = self.translation.clauses.child(self.clause.production, part)?;
        let positions = indices.into_iter().map(|index| Some(scope - 1 - index? as usize));
        Some((child, schema::binders(self.clause.production, child).into_iter().zip(positions).collect()))
    }

    /// The variable that a variable of the source stands for.
    pub fn variable(&self, (kind, position): Placed, scope: &[String]) -> String {
        position.map_or_else(|| apply("count", [self.translation.image(kind)]), |at| scope[at].clone())
    }

    /// The environment of a child.
    pub fn extended(&self, bound: &[(Namespace, Option<usize>)], scope: &[String]) -> String {
        bound.iter().fold(self.environment.into(), |environment, &own| {
            apply("bind", [self.translation.source.kind(own.0), self.variable(own, scope), environment])
        })
    }

    /// The variable that the root of a part mentions.
    pub fn mentioned(&self, part: &Expr, scope: &[String]) -> Option<String> {
        Some(match part.var()? {
            Var::Bound(index) => scope[scope.len() - 1 - index as usize].clone(),
            Var::Free(_) => {
                let kind = self.translation.source.kind(schema::mention(self.clause.production)?);
                apply(self.environment, [&kind, self.parts.index.as_ref()?])
            }
        })
    }

    /// A part of the clause, where `scope` has the variable of each binder above it, outermost first.
    /// With `names`, its own binders are called as the user calls them.
    pub fn text(&self, part: &Expr, scope: &[String], names: Option<&Names>) -> String {
        if let Some((child, bound)) = self.child(part, scope.len()) {
            let function = self.translation.function(self.clause.production.children[child]);
            return apply(function, [&self.extended(&bound, scope), &self.parts.children[child]]);
        }
        let child = |(at, child): (usize, &Expr)| {
            let (mut inner, mut names) = (scope.to_vec(), names.cloned());
            for &binder in part.constructor().scope_of_child(at) {
                inner.push(match &mut names {
                    Some(names) => names.local(self.hint(part.labels()[usize::from(binder)])),
                    None => format!("z{}", inner.len()),
                });
            }
            function(&inner[scope.len()..], &self.text(child, &inner, names.as_ref()))
        };
        let arguments =
            self.mentioned(part, scope).into_iter().chain(part.children().iter().enumerate().map(child));
        apply(self.translation.builder(part.constructor()), arguments)
    }

    /// A clause numbers the variables of its left side.
    fn hint(&self, label: Label) -> &'static str {
        let Label::Hint(hint) = label else { return "x" };
        let Ok(own) = hint.as_str().parse::<usize>() else { return hint.as_str() };
        let written = self.translation.encoding.and_then(|encoding| encoding.clause(self.clause.production));
        let name = written.and_then(|written| Some(written.names.get(own)?.as_str()));
        name.or_else(|| self.translation.source.letters(self.clause.production)[0].get(own).copied())
            .unwrap_or("x")
    }
}

/// Whether a part of a clause holds the translation of the child.
pub fn holds_child(part: &Expr, child: usize) -> bool {
    part.descendants().any(|node| unknown::name_of(node).is_some_and(|name| name.parse() == Ok(child)))
}
