//! Writing a clause out, with at most one fault.

use mixfix::Part;
use rand::Rng;
use rand::seq::IndexedRandom;
use rand_chacha::ChaCha8Rng;
use rewrite::pattern::{Pattern, Syntax, VariableId, read};
use rewrite::{Constructor, Namespace, Role, Sort};
use translate::encoding::{Clause, Substitution, Template};
use translate::{Calculus, Encoding};

/// The text of an expression of the target.
type Leaf = (Sort, String);

pub(crate) struct Mutator<'a> {
    encoding: &'a Encoding,
    clause: &'a Clause,
    random: &'a mut ChaCha8Rng,
    /// How many parts come before the one to mutate.
    countdown: i32,
    scope: Vec<(Namespace, String)>,
    /// The letters and parameters.
    leaves: Vec<Leaf>,
}

fn syntax(calculus: &Calculus) -> &'static Syntax {
    calculus.system.syntax().expect("a registered calculus states its rules as patterns")
}

impl<'a> Mutator<'a> {
    pub(crate) fn new(
        encoding: &'a Encoding,
        clause: &'a Clause,
        random: &'a mut ChaCha8Rng,
        countdown: i32,
    ) -> Self {
        let (variables, letters) = (clause.left.variables(), clause.left.letters());
        let outer = variables.iter().filter(|variable| !variable.is_bound);
        let scope = outer.filter_map(|it| Some((encoding.image_of(it.namespace)?, it.name.to_string())));
        let letters = letters.iter().filter_map(|it| Some((encoding.image_of_sort(it.sort)?, it.name)));
        let parameters = clause.helper.iter().flat_map(|&helper| &encoding.helpers()[helper].parameters);
        let parameters = parameters.copied().zip(clause.names[variables.len()..].iter().copied());
        let leaves = letters.chain(parameters).map(|(sort, name)| (sort, name.to_string())).collect();
        Self { encoding, clause, random, countdown, scope: scope.collect(), leaves }
    }

    pub(crate) fn line(mut self) -> String {
        let left: &str = self.clause.text.split("=>").next().unwrap_or_default().trim();
        format!("{left} => {}\n", self.text(&self.clause.right))
    }

    fn names(&self, variables: &[VariableId]) -> Vec<String> {
        variables.iter().map(|&id| self.clause.names[id].to_string()).collect()
    }

    fn text(&mut self, template: &Template) -> String {
        self.countdown -= 1;
        let is_victim: bool = self.countdown == -1;
        let old: String = self.unchanged(template);
        if !is_victim {
            return old;
        }
        let sort: Sort = self.sort(template);
        let (depth, keeps) = (self.random.random_range(0..=3), self.random.random_bool(0.6));
        self.grown(sort, depth, keeps.then_some(&(sort, old)))
    }

    /// The fault may still be in one of its parts.
    fn unchanged(&mut self, template: &Template) -> String {
        let target: &Calculus = self.encoding.target();
        match template {
            Template::Hole(letter) => self.clause.left.letters()[*letter].name.to_string(),
            Template::Parameter(id) => self.clause.names[*id].to_string(),
            Template::Node(root, variables, parts) => {
                self.node(target, root, self.names(variables), |mutator, child| mutator.text(&parts[child]))
            }
            Template::Call(call) => {
                let mut arguments: Vec<String> = vec![self.subject(&call.subject)];
                arguments.extend(call.arguments.iter().map(|argument| self.text(argument)));
                format!("{}{{{}}}", self.encoding.helpers()[call.helper].name, arguments.join("; "))
            }
            Template::Substituted(body, variable, substitution) => {
                let (body, name) = (self.text(body), self.clause.names[*variable].to_string());
                let (from, to) = match &**substitution {
                    Substitution::Replace(to) => (name, self.text(to)),
                    Substitution::Rename(to) => (name, self.clause.names[*to].to_string()),
                    Substitution::Restructure(root, letters, to) => {
                        let (letters, outer) = (self.names(letters), self.leaves.len());
                        let from = self.node(target, root, vec![name], |_, child| letters[child].clone());
                        self.leaves.extend(root.children.iter().copied().zip(letters));
                        let to: String = self.text(to);
                        self.leaves.truncate(outer);
                        (from, to)
                    }
                };
                format!("({body}){{{from} := {to}}}")
            }
        }
    }

    /// The first argument of a helper, which is never mutated.
    fn subject(&mut self, pattern: &Pattern) -> String {
        match pattern {
            Pattern::Letter(letter) => self.clause.left.letters()[*letter].name.to_string(),
            Pattern::Node(root, variables, parts) => {
                let (source, names) = (self.encoding.source(), self.names(variables));
                self.node(source, root, names, |mutator, child| mutator.subject(&parts[child]))
            }
            _ => unreachable!("a helper's first argument is made of letters and nodes"),
        }
    }

    fn sort(&self, template: &Template) -> Sort {
        let name = match template {
            Template::Node(root, ..) => return root.sort,
            Template::Call(call) => return self.encoding.helpers()[call.helper].result,
            Template::Substituted(body, ..) => return self.sort(body),
            Template::Hole(letter) => self.clause.left.letters()[*letter].name,
            Template::Parameter(id) => self.clause.names[*id],
        };
        self.leaves.iter().find(|(_, own)| own == name.as_str()).expect("what is used is a leaf").0
    }

    fn node(
        &mut self,
        calculus: &Calculus,
        root: &Constructor,
        names: Vec<String>,
        mut child: impl FnMut(&mut Self, usize) -> String,
    ) -> String {
        let (mut text, mut end, mut variables, mut children) = (String::new(), 0, 0, 0);
        for (word, part) in read::parts_of(root, syntax(calculus)) {
            text += &root.form[end..word.span.start];
            end = word.span.end;
            match part {
                Part::Symbol(_) => text += &root.form[word.span],
                Part::Variable(_) => {
                    text += &names[variables];
                    variables += 1;
                }
                Part::Child(_) => {
                    let outer: usize = self.scope.len();
                    for binder in root.scope_of_child(children).iter().map(|&binder| usize::from(binder)) {
                        self.scope
                            .extend(root.variables()[binder].namespace().zip(Some(names[binder].clone())));
                    }
                    text += &format!("({})", child(self, children));
                    self.scope.truncate(outer);
                    children += 1;
                }
            }
        }
        text
    }

    /// Any expression of the sort, in which `old` is the likeliest leaf.
    fn grown(&mut self, sort: Sort, depth: i32, old: Option<&Leaf>) -> String {
        let leaves = self.leaves.iter().chain(old.into_iter().cycle().take(4));
        let leaves: Vec<String> =
            leaves.filter(|(own, _)| *own == sort).map(|(_, text)| text.clone()).collect();
        let is_in_scope = |role: &Role| match role {
            Role::Refers(kind) => self.scope.iter().any(|(own, _)| own == kind),
            _ => true,
        };
        let target: &Calculus = self.encoding.target();
        let mut roots: Vec<&Constructor> = syntax(target).constructors.to_vec();
        roots.retain(|root| root.sort == sort && root.variables().iter().all(is_in_scope));
        if depth <= 0 && (!leaves.is_empty() || roots.iter().any(|root| root.children.is_empty())) {
            roots.retain(|root| root.children.is_empty());
        }
        let choice: usize = self.random.random_range(..=(leaves.len() + roots.len()).max(1) - 1);
        let Some(&root) = roots.get(choice).filter(|_| depth > -4) else {
            return leaves.choose(self.random).cloned().unwrap_or_default();
        };
        let name = |(position, role): (usize, &Role)| {
            let known: Vec<_> = self.scope.iter().filter(|(kind, _)| *role == Role::Refers(*kind)).collect();
            let fresh = || format!("q{}", self.scope.len() + position);
            known.choose(self.random).map_or_else(fresh, |(_, name)| name.clone())
        };
        let names: Vec<String> = root.variables().iter().enumerate().map(name).collect();
        self.node(target, root, names, |mutator, child| mutator.grown(root.children[child], depth - 1, old))
    }
}
