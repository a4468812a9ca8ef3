//! Seeded mutants of an encoding: one part of one right side is replaced, or wrapped in something.

use mixfix::Part;
use notation::Source;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rewrite::pattern::{Syntax, read};
use rewrite::{Namespace, Role, Sort};
use translate::Encoding;
use translate::encoding::{Clause, Template};

/// Different mutants that are well formed. The text of the encoding must have one line for each clause.
pub fn mutants(original: &Encoding, seed: u64) -> impl Iterator<Item = Encoding> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let mut seen = std::collections::HashSet::new();
    let header = format!("encoding mutant : {} -> {}\n", original.source(), original.target());
    let clauses = original.clauses();
    let text = move || {
        let victim = random.random_range(..clauses.len());
        let lines = clauses.iter().enumerate().map(|(position, clause)| {
            let countdown = if position == victim { random.random_range(0..size(&clause.right)) } else { -1 };
            let syntax = original.target().system.syntax().unwrap();
            let mut mutator = Mutator {
                encoding: original,
                syntax,
                clause,
                random: &mut random,
                countdown,
                scope: Vec::new(),
            };
            let left = &clause.left;
            let outer = left.variables().iter().filter(|variable| !variable.is_bound);
            mutator
                .scope
                .extend(outer.filter_map(|it| Some((original.image_of(it.namespace)?, it.name.to_string()))));
            format!("{} => {}\n", clause.text.split("=>").next().unwrap().trim(), mutator.text(&clause.right))
        });
        header.clone() + &lines.collect::<String>()
    };
    let texts = std::iter::repeat_with(text).take(100_000).filter(move |text| seen.insert(text.clone()));
    let encodings = texts.filter_map(|text| Encoding::read(&Source::new("mutant", text)).ok());
    let bodies = |encoding: &Encoding| {
        let clauses =
            certify::parts::Clauses::of(&translate::Translation::by(encoding.clone())).unwrap().clauses;
        clauses.into_iter().map(|clause| clause.body).collect::<Vec<_>>()
    };
    let mut distinct = std::collections::HashSet::from([bodies(original)]);
    encodings.filter(move |mutant| mutant.is_compositional() && distinct.insert(bodies(mutant)))
}

fn size(template: &Template) -> i32 {
    match template {
        Template::Node(_, _, parts) => 1 + parts.iter().map(size).sum::<i32>(),
        _ => 1,
    }
}

struct Mutator<'a> {
    encoding: &'a Encoding,
    syntax: &'static Syntax,
    clause: &'a Clause,
    random: &'a mut ChaCha8Rng,
    /// How many nodes come before the one to mutate.
    countdown: i32,
    scope: Vec<(Namespace, String)>,
}

impl Mutator<'_> {
    fn letters(&self) -> Vec<(Sort, String)> {
        let letters = self.clause.left.letters().iter();
        letters
            .map(|letter| (self.encoding.image_of_sort(letter.sort).unwrap(), letter.name.to_string()))
            .collect()
    }

    fn text(&mut self, template: &Template) -> String {
        self.countdown -= 1;
        let is_victim = self.countdown == -1;
        let (sort, old) = match template {
            Template::Hole(letter) => self.letters()[*letter].clone(),
            Template::Node(constructor, variables, parts) => {
                let names: Vec<String> =
                    variables.iter().map(|&id| self.clause.names[id].to_string()).collect();
                (
                    constructor.sort,
                    self.node(constructor, names, |mutator, child| mutator.text(&parts[child])),
                )
            }
            _ => unreachable!("the encoding is compositional"),
        };
        if !is_victim {
            return old;
        }
        let (depth, keeps) = (self.random.random_range(0..=3), self.random.random_bool(0.6));
        self.grown(sort, depth, keeps.then_some(&(sort, old)))
    }

    fn node(
        &mut self,
        constructor: &'static rewrite::Constructor,
        names: Vec<String>,
        mut child: impl FnMut(&mut Self, usize) -> String,
    ) -> String {
        let (mut text, mut end, mut variables, mut children) = (String::new(), 0, names.iter(), 0..);
        for (word, part) in read::parts_of(constructor, self.syntax) {
            text += &constructor.form[end..word.span.start];
            end = word.span.end;
            match part {
                Part::Symbol(_) => text += &constructor.form[word.span],
                Part::Variable(_) => text += variables.next().unwrap(),
                Part::Child(_) => {
                    let (position, outer) = (children.next().unwrap(), self.scope.len());
                    for &binder in constructor.scope_of_child(position) {
                        let binder = usize::from(binder);
                        self.scope.push((
                            constructor.variables()[binder].namespace().unwrap(),
                            names[binder].clone(),
                        ));
                    }
                    text += &format!("({})", child(self, position));
                    self.scope.truncate(outer);
                }
            }
        }
        text
    }

    /// Any expression of the sort, in which `old` is the likeliest leaf.
    fn grown(&mut self, sort: Sort, depth: i32, old: Option<&(Sort, String)>) -> String {
        let leaves = self.letters().into_iter().chain(old.into_iter().cycle().take(4).cloned());
        let leaves: Vec<String> = leaves.filter(|(own, _)| *own == sort).map(|(_, text)| text).collect();
        let is_in_scope = |role: &Role| !matches!(role, Role::Refers(kind) if self.scope.iter().all(|(own, _)| own != kind));
        let productions = self
            .syntax
            .constructors
            .iter()
            .filter(|it| it.sort == sort && it.variables().iter().all(is_in_scope));
        let mut productions: Vec<_> = productions.collect();
        if depth <= 0 && (!leaves.is_empty() || productions.iter().any(|it| it.children.is_empty())) {
            productions.retain(|it| it.children.is_empty());
        }
        let choice = self.random.random_range(..=(leaves.len() + productions.len()).max(1) - 1);
        let Some(&&constructor) = productions.get(choice).filter(|_| depth > -4) else {
            return leaves.choose(self.random).cloned().unwrap_or_default();
        };
        let name = |role: &Role| {
            let known: Vec<_> = self.scope.iter().filter(|(kind, _)| *role == Role::Refers(*kind)).collect();
            known.choose(self.random).map_or(format!("q{}", self.scope.len()), |(_, name)| name.clone())
        };
        let names = constructor.variables().iter().map(name).collect();
        self.node(constructor, names, |mutator, child| {
            mutator.grown(constructor.children[child], depth - 1, old)
        })
    }
}
