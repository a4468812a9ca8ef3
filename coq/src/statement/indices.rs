//! A schema in de Bruijn's notation. Each occurrence of a letter gets one substitution.

use certify::parts::Sketch;
use certify::unknown;
use rewrite::pattern::LetterId;
use rewrite::{Constructor, Expr, Namespace, Var};

use crate::language::Language;
use crate::names::Names;
use crate::schema;
use crate::text::{apply, function, list, open};

/// What lies between the root of a schema and a part of it.
#[derive(Clone)]
enum Frame {
    Binder(Namespace),
    /// The binders that a substitution passed on its way to a use, as a term.
    Passed(String),
    /// A child of that use.
    Hole(String),
}

/// A place in a schema.
#[derive(Clone)]
pub struct Place<'a> {
    pub language: &'a Language,
    pub sketch: &'a Sketch,
    /// The term for each letter, which has just the variables of its scope.
    pub letters: &'a [String],
    /// The index of each variable from outside, at the root.
    pub variables: &'a [String],
    names: Names,
    frames: Vec<Frame>,
}

/// What an occurrence of a letter does to one use of a variable of its scope.
pub struct Use<'e> {
    pub production: &'static Constructor,
    /// The index of the variable in the letter.
    pub index: usize,
    /// What the use becomes, under a hole for each of its children.
    pub body: &'e Expr,
}

/// A child of a use, as it is seen from a place in what the use becomes.
pub struct Hole<'a> {
    pub term: String,
    /// Where the use is.
    pub place: Place<'a>,
    /// The binders that came since, if there are any.
    pub between: Option<String>,
}

impl<'a> Place<'a> {
    pub fn root(
        language: &'a Language,
        sketch: &'a Sketch,
        [letters, variables]: [&'a [String]; 2],
        names: Names,
    ) -> Self {
        Self { language, sketch, letters, variables, names, frames: Vec::new() }
    }

    pub fn under(&self, kinds: &[Namespace]) -> Self {
        let mut inner = self.clone();
        inner.frames.extend(kinds.iter().map(|&kind| Frame::Binder(kind)));
        inner
    }

    /// The place inside an argument of a letter.
    pub fn at_use(&self, passed: &str, holes: &[String]) -> Self {
        let mut inner = self.clone();
        inner.frames.push(Frame::Passed(passed.into()));
        inner.frames.extend(holes.iter().cloned().map(Frame::Hole));
        inner
    }

    /// A number that is larger at each place further in.
    pub fn level(&self) -> usize {
        self.frames.len()
    }

    /// The binders above it, in front of `rest`.
    pub fn depth(&self, rest: Option<&str>) -> String {
        self.depth_of(&self.frames, rest)
    }

    fn depth_of(&self, frames: &[Frame], rest: Option<&str>) -> String {
        let add = |depth: Option<String>, frame: &Frame| match (frame, depth) {
            (Frame::Hole(_), depth) => depth,
            (Frame::Binder(kind), None) => Some(list([self.language.kind(*kind)])),
            (Frame::Binder(kind), Some(depth)) => Some(match depth.strip_prefix('[') {
                Some(others) => format!("[{}; {others}", self.language.kind(*kind)),
                None => format!("({} :: {})", self.language.kind(*kind), open(&depth)),
            }),
            (Frame::Passed(passed), None) => Some(passed.clone()),
            (Frame::Passed(passed), Some(depth)) => Some(format!("({passed} ++ {})", open(&depth))),
        };
        frames.iter().fold(rest.map(Into::into), add).unwrap_or("[]".into())
    }

    /// The position of the frame that an index points at.
    fn frame_of(&self, index: u32) -> usize {
        let mut binding =
            (0..self.frames.len()).rev().filter(|&at| !matches!(self.frames[at], Frame::Passed(_)));
        binding.nth(index as usize).unwrap_or(0)
    }

    /// The position among the sketch's variables of one from outside.
    pub fn outer(&self, kind: Namespace, name: rewrite::Name) -> usize {
        let others = self.sketch.variables.iter();
        others.take_while(|it| it.is_bound || it.namespace != kind || it.name != name).count()
    }

    pub fn index(&self, kind: Namespace, var: Var) -> String {
        let (start, between) = match var {
            Var::Bound(index) => ("0", &self.frames[self.frame_of(index) + 1..]),
            Var::Free(name) => (self.variables[self.outer(kind, name)].as_str(), &self.frames[..]),
        };
        let add = |index: String, frame: &Frame| match (frame, index.parse::<usize>()) {
            (Frame::Binder(own), Ok(number)) if *own == kind => (number + 1).to_string(),
            (Frame::Binder(own), Err(_)) if *own == kind => format!("(1 + {index})"),
            (Frame::Passed(passed), _) => format!("(count {} {passed} + {index})", self.language.kind(kind)),
            _ => index,
        };
        between.iter().fold(start.into(), add)
    }

    pub fn hole(&self, index: u32) -> Hole<'a> {
        let at = self.frame_of(index);
        let between = Some(self.depth_of(&self.frames[at..], None)).filter(|depth| depth != "[]");
        let term = if let Frame::Hole(term) = &self.frames[at] { term.clone() } else { String::new() };
        Hole { term, place: Self { frames: self.frames[..at].to_vec(), ..self.clone() }, between }
    }

    pub fn letter(&self, unknown: &Expr) -> Option<LetterId> {
        let name = unknown::name_of(unknown)?;
        (0..self.sketch.letters.len()).find(|&letter| self.sketch.unknown_name(letter) == name)
    }

    /// For each variable of the letter's scope, outermost first, what becomes of its uses.
    pub fn uses<'e>(&self, letter: LetterId, unknown: &'e Expr) -> Vec<(Namespace, Vec<Use<'e>>)> {
        let (scope, mut bodies) = (schema::scope_of(self.sketch, letter), unknown.children().iter());
        let of_variable = |(position, &kind): (usize, &Namespace)| {
            let index = scope[position + 1..].iter().filter(|inner| **inner == kind).count();
            let productions = schema::uses(self.language.syntax, unknown.sort(), kind).into_iter();
            (
                kind,
                productions
                    .zip(&mut bodies)
                    .map(|(production, body)| Use { production, index, body })
                    .collect(),
            )
        };
        scope.iter().enumerate().map(of_variable).collect()
    }

    /// Whether the occurrence is the letter itself, under just the binders of its scope.
    pub fn is_bare(&self, letter: LetterId, unknown: &Expr) -> bool {
        let kinds =
            self.frames.iter().map(|frame| if let Frame::Binder(kind) = frame { Some(*kind) } else { None });
        kinds.eq(schema::scope_of(self.sketch, letter).into_iter().map(Some))
            && *unknown == schema::plain_unknown(self.sketch, letter, self.language.syntax)
    }

    /// Whether that is so of each letter in the part.
    pub fn has_bare_letters(&self, expr: &Expr) -> bool {
        match self.letter(expr) {
            Some(letter) => self.is_bare(letter, expr),
            None => (expr.children().iter().enumerate()).all(|(at, child)| {
                self.under(&schema::binders(expr.constructor(), at)).has_bare_letters(child)
            }),
        }
    }

    /// The substitution that takes the letter to this occurrence of it.
    pub fn substitution(&self, letter: LetterId, unknown: &Expr) -> String {
        let language = self.language;
        let put = |rest: String, (kind, uses): (Namespace, Vec<Use<'_>>)| {
            let replacement = |(production, _): (&'static Constructor, Namespace)| {
                let mut place = self.clone();
                let passed = place.names.local("d");
                let holes: Vec<String> = production.children.iter().map(|_| place.names.local("u")).collect();
                let body = match uses.iter().find(|it| it.production == production) {
                    Some(found) => place.at_use(&passed, &holes).text(found.body),
                    // The letter cannot hold this production, so anything will do.
                    None => apply(&language.production(production), ["0".into()].iter().chain(&holes)),
                };
                function([&passed].into_iter().chain(&holes), &body)
            };
            let replacements = language.mentions().filter(|(_, own)| *own == kind).map(replacement);
            apply(&language.put(kind), replacements.chain([rest]))
        };
        self.uses(letter, unknown).into_iter().fold(apply(&language.own("shift"), [self.depth(None)]), put)
    }

    /// The part of the schema that stands here.
    pub fn text(&self, expr: &Expr) -> String {
        let (language, sort) = (self.language, expr.sort());
        if let Some(Var::Bound(index)) = unknown::hole_of(expr) {
            let Hole { term, between, .. } = self.hole(index);
            return between.map_or(term.clone(), |between| apply(&language.lift(sort), [between, term]));
        }
        if let Some(letter) = self.letter(expr) {
            let term = &self.letters[letter];
            return match self.sketch.letters[letter].scope.is_empty() {
                _ if self.is_bare(letter, expr) => term.clone(),
                true => apply(&language.lift(sort), [&self.depth(None), term]),
                false => apply(&language.subst(sort), [&self.substitution(letter, expr), "[]", term]),
            };
        }
        let production = expr.constructor();
        let index = schema::mention(production).zip(expr.var()).map(|(kind, var)| self.index(kind, var));
        let children = expr.children().iter().enumerate();
        let children = children.map(|(at, child)| self.under(&schema::binders(production, at)).text(child));
        apply(&language.production(production), index.into_iter().chain(children))
    }
}
