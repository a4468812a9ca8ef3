//! Checking a right side against its left.

use super::{Form, Letter, LetterId, Mistake, Pattern, Range, Substitution, Syntax};
use super::{Variable, VariableId, Word, Written};
use crate::{Constructor, Name, Namespace, Role};

pub(super) struct Checker<'a> {
    pub(super) syntax: &'a Syntax,
    /// Those of the left side, and then those of the right.
    pub(super) letters: Vec<Letter>,
    pub(super) variables: Vec<Variable>,
    /// The letters and variables that may be used here, innermost last.
    pub(super) visible_letters: Vec<LetterId>,
    pub(super) visible_variables: Vec<VariableId>,
    /// The variables that a binder here takes over, and so captures: those that a left side binds.
    pub(super) inherited: Vec<VariableId>,
}

impl Checker<'_> {
    pub(super) fn pattern(&mut self, written: &Written) -> Result<Pattern, Mistake> {
        let (body, variable, substitution) = match &written.form {
            Form::Letter(name, _) => return Ok(Pattern::Letter(self.letter(*name, None, written)?)),
            Form::Plug(name, _, inner) => {
                let letter = self.letter(*name, Some(inner), written)?;
                return Ok(Pattern::Plug(letter, Box::new(self.pattern(inner)?)));
            }
            Form::Node(constructor, words, children) => return self.node(constructor, words, children),
            Form::Hole => {
                return Err(Mistake::new(&written.span, "a hole belongs in a frame", "write a letter here"));
            }
            Form::Rename(body, namespace, [from, to]) => {
                (body, self.bound(*namespace, from)?, Substitution::Rename(self.variable(*namespace, to)?))
            }
            Form::Replace(body, namespace, word, by) => {
                (body, self.bound(*namespace, word)?, self.replacement(*namespace, word, by)?)
            }
            Form::Restructure(body, sides) => {
                let (variable, substitution) = self.restructuring(sides)?;
                (body, variable, substitution)
            }
        };
        Ok(Pattern::Substituted(Box::new(self.pattern(body)?), variable, Box::new(substitution)))
    }

    fn letter(&self, name: Name, in_hole: Option<&Written>, written: &Written) -> Result<LetterId, Mistake> {
        let known = self.visible_letters.iter().rev().copied().find(|&id| self.letters[id].name == name);
        let id = known.ok_or_else(|| lacking(name, &written.span))?;
        let Letter { sort, range, .. } = self.letters[id];
        let hole = if let Range::Context(_, hole) = range { Some(hole) } else { None };
        if sort == written.sort && hole == in_hole.map(|inner| inner.sort) {
            return Ok(id);
        }
        let around = hole.map_or(String::new(), |hole| format!(" around a {hole}"));
        let message = format!("on the left side `{name}` is a {sort}{around}, and here it is not");
        Err(Mistake::new(&written.span, message, "use it in the same way on both sides"))
    }

    fn find(&self, among: &[VariableId], namespace: Namespace, name: Name) -> Option<VariableId> {
        let is_it =
            |id: &VariableId| self.variables[*id].name == name && self.variables[*id].namespace == namespace;
        among.iter().rev().copied().find(is_it).filter(|_| name.as_str() != "_")
    }

    fn variable(&self, namespace: Namespace, word: &Word) -> Result<VariableId, Mistake> {
        self.find(&self.visible_variables, namespace, word.name).ok_or_else(|| lacking(word.name, &word.span))
    }

    /// The variable that a substitution is for.
    fn bound(&self, namespace: Namespace, word: &Word) -> Result<VariableId, Mistake> {
        let id = self.variable(namespace, word)?;
        if self.variables[id].is_bound {
            return Ok(id);
        }
        let message = format!("`{}` is not bound by this rule, so nothing can be put for it", word.name);
        Err(Mistake::new(&word.span, message, "a production binds a variable by `x.`, or by `@binds x in t`"))
    }

    fn declare(&mut self, namespace: Namespace, name: Name, is_bound: bool) -> VariableId {
        self.variables.push(Variable { name, namespace, is_bound });
        self.variables.len() - 1
    }

    fn node(
        &mut self,
        constructor: &'static Constructor,
        words: &[Word],
        children: &[Written],
    ) -> Result<Pattern, Mistake> {
        let outer = self.visible_variables.len();
        let mut variables: Vec<VariableId> = Vec::new();
        let own = |scope: &[u8], variables: &[VariableId]| -> Vec<VariableId> {
            scope.iter().filter_map(|&binder| variables.get(usize::from(binder)).copied()).collect()
        };
        for (position, (role, word)) in constructor.variables().iter().zip(words).enumerate() {
            self.visible_variables.extend(own(constructor.scope_of_variable(position), &variables));
            variables.push(match *role {
                Role::Refers(namespace) => self.variable(namespace, word)?,
                Role::Binds(namespace) => match self.find(&self.inherited, namespace, word.name) {
                    Some(inherited) => inherited,
                    None => self.declare(namespace, word.name, true),
                },
                Role::Plain => continue,
            });
            self.visible_variables.truncate(outer);
        }
        let mut patterns = Vec::new();
        for (position, child) in children.iter().enumerate() {
            self.visible_variables.extend(own(constructor.scope_of_child(position), &variables));
            patterns.push(self.pattern(child)?);
            self.visible_variables.truncate(outer);
        }
        Ok(Pattern::Node(constructor, variables, patterns))
    }

    fn replacement(
        &mut self,
        namespace: Namespace,
        word: &Word,
        by: &Written,
    ) -> Result<Substitution, Mistake> {
        let pattern = self.pattern(by)?;
        if let Pattern::Node(constructor, variables, _) = &pattern
            && constructor.is_variable()
            && constructor.mentions(namespace)
        {
            return Ok(Substitution::Rename(variables[0]));
        }
        let name = word.name;
        let (message, help) = match self.syntax.variable_of(namespace) {
            Some(variable) if variable.sort == by.sort => return Ok(Substitution::Replace(pattern)),
            Some(variable) => (
                format!("`{name}` stands for a {}, and this is a {}", variable.sort, by.sort),
                format!("put a {} for it", variable.sort),
            ),
            None => (
                format!("only a variable can be put for `{name}`, since it occurs as part of a production"),
                "say what becomes of that production, as in `p{[a] u := [a] u s}`".to_owned(),
            ),
        };
        Err(Mistake::new(&by.span, message, help))
    }

    fn restructuring(&mut self, [from, to]: &[Written; 2]) -> Result<(VariableId, Substitution), Mistake> {
        let malformed = |message: &str| {
            let help = "it reads like `p{[a] u := [a] u s}`: one production, a variable that the rule binds, and new letters";
            Mistake::new(&from.span, message, help)
        };
        let Form::Node(constructor, words, parts) = &from.form else {
            return Err(malformed("this is no production"));
        };
        if from.sort != to.sort {
            let message = format!("this is a {}, and it replaces a {}", to.sort, from.sort);
            return Err(Mistake::new(&to.span, message, "a substitution keeps the sort"));
        }
        let outer = (self.visible_letters.len(), self.visible_variables.len(), self.inherited.len());
        let (mut target, mut variables): (Option<VariableId>, Vec<VariableId>) = (None, Vec::new());
        for (role, word) in constructor.variables().iter().zip(words) {
            let Some(namespace) = role.namespace() else { continue };
            let is_binder = matches!(role, Role::Binds(_));
            let known = self.find(&self.visible_variables, namespace, word.name);
            let is_repeated = known.is_some_and(|known| variables.contains(&known));
            let variable = match known.filter(|_| !is_binder) {
                Some(known) if self.variables[known].is_bound && !is_repeated && target.is_none() => {
                    *target.insert(known)
                }
                None if !is_repeated && (is_binder || !constructor.binds()) => {
                    self.declare(namespace, word.name, is_binder)
                }
                _ => return Err(malformed(&format!("`{}` cannot be used here", word.name))),
            };
            self.visible_variables.push(variable);
            self.inherited.extend(is_binder.then_some(variable));
            variables.push(variable);
        }
        let target = target.ok_or_else(|| malformed("this mentions no variable that the rule binds"))?;
        let mut children: Vec<LetterId> = Vec::new();
        for (position, part) in parts.iter().enumerate() {
            let is_new = |name: Name| children.iter().all(|&child| self.letters[child].name != name);
            let name = match part.form {
                Form::Letter(name, None) if is_new(name) => name,
                _ => return Err(malformed("the parts of this production must be different letters")),
            };
            let scope =
                constructor.scope_of_child(position).iter().map(|&at| variables[usize::from(at)]).collect();
            children.push(self.letters.len());
            self.letters.push(Letter { name, sort: part.sort, range: Range::Any, scope, absent: Vec::new() });
        }
        self.visible_letters.extend(&children);
        let to = self.pattern(to)?;
        self.visible_letters.truncate(outer.0);
        self.visible_variables.truncate(outer.1);
        self.inherited.truncate(outer.2);
        Ok((target, Substitution::Restructure { constructor, variables, children, to }))
    }
}

fn lacking(name: Name, span: &std::ops::Range<usize>) -> Mistake {
    let help = "the right side may use the left's letters, and the variables that it binds itself";
    Mistake::new(span, format!("the left side has no `{name}`"), help)
}
