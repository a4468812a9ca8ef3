//! Which bound variables a right side may leave free.

use super::{Letter, LetterId, Pattern, Substitution, Syntax, Variable, VariableId};
use crate::{Constructor, Role};

/// A way in which a variable may occur.
#[derive(Clone, Copy)]
pub(super) struct Use {
    pub(super) variable: VariableId,
    /// The production that mentions it.
    constructor: &'static Constructor,
    /// The letter that it may be in; `None` where the side itself mentions it.
    pub(super) within: Option<LetterId>,
}

pub(super) struct Tables<'a> {
    pub(super) syntax: &'a Syntax,
    pub(super) letters: &'a [Letter],
    pub(super) variables: &'a [Variable],
}

impl Tables<'_> {
    /// The uses of bound variables that are free in the pattern.
    pub(super) fn loose(&self, pattern: &Pattern) -> Vec<Use> {
        match pattern {
            Pattern::Letter(letter) => self.loose_in(*letter),
            Pattern::Plug(letter, inner) => [self.loose_in(*letter), self.loose(inner)].concat(),
            Pattern::Node(constructor, variables, children) => {
                let is_outside =
                    |scope: &[u8], variable| scope.iter().all(|&at| variables[usize::from(at)] != variable);
                let mut uses = Vec::new();
                for (position, (role, &variable)) in constructor.variables().iter().zip(variables).enumerate()
                {
                    let is_mention = matches!(role, Role::Refers(_)) && self.variables[variable].is_bound;
                    if is_mention && is_outside(constructor.scope_of_variable(position), variable) {
                        uses.push(Use { variable, constructor, within: None });
                    }
                }
                for (position, child) in children.iter().enumerate() {
                    let scope = constructor.scope_of_child(position);
                    uses.extend(
                        self.loose(child).into_iter().filter(|loose| is_outside(scope, loose.variable)),
                    );
                }
                uses
            }
            Pattern::Substituted(body, variable, substitution) => {
                self.after(self.loose(body), *variable, substitution)
            }
        }
    }

    fn after(&self, mut uses: Vec<Use>, variable: VariableId, substitution: &Substitution) -> Vec<Use> {
        match substitution {
            Substitution::Replace(by) => {
                uses.retain(|loose| loose.variable != variable);
                uses.extend(self.loose(by));
            }
            Substitution::Rename(to) => {
                uses.iter_mut()
                    .filter(|loose| loose.variable == variable)
                    .for_each(|loose| loose.variable = *to);
                uses.retain(|loose| self.variables[loose.variable].is_bound);
            }
            Substitution::Restructure { constructor, to, .. } => {
                let mention = Role::Refers(self.variables[variable].namespace);
                if constructor.variables().iter().filter(|role| **role == mention).count() == 1 {
                    uses.retain(|loose| loose.variable != variable || loose.constructor != *constructor);
                }
                uses.extend(self.loose(to));
            }
        }
        uses
    }

    fn loose_in(&self, id: LetterId) -> Vec<Use> {
        let Letter { sort, scope, absent, .. } = &self.letters[id];
        let mut uses = Vec::new();
        for &variable in scope.iter().filter(|variable| !absent.contains(variable)) {
            let possible = self.syntax.constructors_within(*sort).into_iter();
            let mentioning =
                possible.filter(|constructor| constructor.mentions(self.variables[variable].namespace));
            uses.extend(mentioning.map(|constructor| Use { variable, constructor, within: Some(id) }));
        }
        uses
    }
}
