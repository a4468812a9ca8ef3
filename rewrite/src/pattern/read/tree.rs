//! From a parse tree to what is written, with abbreviations expanded.

use std::ops::Range;

use mixfix::Node;

use super::super::{Form, Mistake, Word, Written};
use super::grammar::{Abbreviation, Purpose};
use super::{Meaning, Reader, span_of};
use crate::{Name, Role, deep};

/// Abbreviations may copy their parts, so expanding them needs a limit of its own.
const MAX_COPIED: usize = 10_000;

pub(super) struct Writer<'a> {
    reader: &'a Reader,
    /// The names that an abbreviation's own binders must avoid.
    taken: Vec<Name>,
    bound: Vec<Name>,
    mentioned: Vec<Word>,
    copied: usize,
    /// That no such binder captures anything.
    pub implied_conditions: Vec<[Word; 2]>,
}

/// One use of an abbreviation.
struct Use<'a> {
    span: &'a Range<usize>,
    words: Vec<(Name, Word)>,
    parts: Vec<(Name, Written)>,
}

impl<'a> Writer<'a> {
    pub fn new(reader: &'a Reader, words: &[Word]) -> Self {
        let taken = words.iter().map(|word| word.name).collect();
        Self {
            reader,
            taken,
            bound: Vec::new(),
            mentioned: Vec::new(),
            copied: 0,
            implied_conditions: Vec::new(),
        }
    }

    /// A mistyped letter would otherwise be a variable, and the rule would quietly match too little.
    pub fn require_declared(&self) -> Result<(), Mistake> {
        let is_unknown = |word: &&Word| {
            !self.bound.contains(&word.name) && Meaning::of(word.name.as_str(), &self.reader.syntax).is_none()
        };
        let Some(word) = self.mentioned.iter().find(is_unknown) else { return Ok(()) };
        if word.name.as_str() == "if" {
            return Err(Mistake::new(
                &word.span,
                "this is no condition",
                "write it as in `if x not in t, y not in s`",
            ));
        }
        let help = "add it to the letters of a sort, a subset or `variables`, or to a production";
        Err(Mistake::new(&word.span, format!("`{}` is not declared, and nothing binds it", word.name), help))
    }

    pub fn written(&mut self, node: Node<'_>, words: &[Word]) -> Result<Written, Mistake> {
        let (syntax, span) = (&self.reader.syntax, span_of(&words[node.tokens()]));
        let first = words[node.tokens().start].name;
        let meaning = Meaning::of(first.as_str(), syntax);
        let purpose = node.production().map(|production| &self.reader.purposes[production]);
        let mut children: Vec<Node<'_>> = node.children().collect();
        let substitution = children.pop_if(|_| matches!(purpose, Some(Purpose::Substituted)));
        children.extend(substitution.into_iter().flat_map(Node::children));
        let variables: Vec<Word> =
            substitution.unwrap_or(node).variables().map(|at| words[at].clone()).collect();
        self.mentioned.extend(variables.iter().cloned());
        let mut parts = Vec::new();
        for child in children {
            parts.push(deep(|| self.written(child, words))?);
        }
        let malformed =
            || Mistake::new(&span, "this is no pattern", "build it from the productions of the sorts");
        let form = match (purpose, meaning) {
            (None, Some(Meaning::Expression(_, subset))) => Form::Letter(first, subset),
            (None, _) => Form::Hole,
            (Some(Purpose::Constructor(constructor)), _) => self.node(constructor, variables, parts),
            (Some(Purpose::Abbreviation(Abbreviation { variables: names, letters, meaning })), _) => {
                let words = names.iter().copied().zip(variables).collect();
                let parts = letters.iter().copied().zip(parts).collect();
                return self.expanded(meaning, &mut Use { span: &span, words, parts });
            }
            (Some(Purpose::Plug), Some(Meaning::Context(context))) => {
                Form::Plug(first, context, Box::new(parts.pop().ok_or_else(malformed)?))
            }
            _ => substitution.and_then(|it| self.substituted(it, variables, parts)).ok_or_else(malformed)?,
        };
        Ok(Written { sort: syntax.sorts.get(node.sort()).ok_or_else(malformed)?.0, span, form })
    }

    fn node(
        &mut self,
        constructor: &'static crate::Constructor,
        words: Vec<Word>,
        parts: Vec<Written>,
    ) -> Form {
        let binders =
            constructor.variables().iter().zip(&words).filter(|(role, _)| matches!(role, Role::Binds(_)));
        self.bound.extend(binders.map(|(_, word)| word.name));
        Form::Node(constructor, words, parts)
    }

    /// `parts` are the body, and then the patterns in the braces.
    fn substituted(&self, substitution: Node<'_>, words: Vec<Word>, parts: Vec<Written>) -> Option<Form> {
        let namespace = |kind: usize| self.reader.syntax.variables[kind].0;
        let (mut words, mut parts) = (words.into_iter(), parts.into_iter());
        let body = Box::new(parts.next()?);
        Some(match self.reader.purposes[substitution.production()?] {
            Purpose::Rename(kind) => Form::Rename(body, namespace(kind), [words.next()?, words.next()?]),
            Purpose::Replace(kind) => {
                Form::Replace(body, namespace(kind), words.next()?, Box::new(parts.next()?))
            }
            _ => Form::Restructure(body, Box::new([parts.next()?, parts.next()?])),
        })
    }

    fn expanded(&mut self, meaning: &Written, at: &mut Use<'_>) -> Result<Written, Mistake> {
        let form = match &meaning.form {
            Form::Letter(letter, _) if at.parts.iter().any(|(name, _)| name == letter) => {
                let part = at.parts.iter().find(|(name, _)| name == letter).map_or(meaning, |(_, part)| part);
                self.copied += parts_within(part).len();
                if self.copied > MAX_COPIED {
                    return Err(Mistake::new(at.span, "this expands to too large a pattern", "shorten it"));
                }
                return Ok(part.clone());
            }
            Form::Node(constructor, words, children) => {
                let words = words.iter().map(|word| self.renamed(word.name, at)).collect();
                let children = children.iter().map(|child| deep(|| self.expanded(child, at)));
                let children = children.collect::<Result<_, _>>()?;
                self.node(constructor, words, children)
            }
            other => other.clone(),
        };
        Ok(Written { span: at.span.clone(), sort: meaning.sort, form })
    }

    /// The user's word for a variable of an abbreviation, or a fresh one for a binder of its own.
    fn renamed(&mut self, name: Name, at: &mut Use<'_>) -> Word {
        if let Some((_, word)) = at.words.iter().find(|&&(known, _)| known == name) {
            return word.clone();
        }
        let mut fresh = Word { name, span: at.span.clone() };
        if name.as_str() == "_" {
            return fresh;
        }
        while self.taken.contains(&fresh.name) {
            fresh.name = Name::new(&format!("{}'", fresh.name));
        }
        self.taken.push(fresh.name);
        for part in at.parts.iter().flat_map(|(_, part)| parts_within(part)) {
            if let Form::Letter(name, _) | Form::Plug(name, ..) = part.form {
                self.implied_conditions.push([fresh.clone(), Word { name, span: part.span.clone() }]);
            }
        }
        at.words.push((name, fresh.clone()));
        fresh
    }
}

/// A pattern and all its parts.
pub fn parts_within(whole: &Written) -> Vec<&Written> {
    let mut parts = vec![whole];
    for next in 0.. {
        match parts.get(next).map(|part| &part.form) {
            None => break,
            Some(Form::Letter(..) | Form::Hole) => {}
            Some(Form::Node(_, _, children)) => parts.extend(children),
            Some(Form::Plug(_, _, inner) | Form::Rename(inner, ..)) => parts.push(inner),
            Some(Form::Replace(body, _, _, by)) => parts.extend([&**body, by]),
            Some(Form::Restructure(body, sides)) => parts.extend([&**body, &sides[0], &sides[1]]),
        }
    }
    parts
}
