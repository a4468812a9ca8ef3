//! A way to write something, and what it stands for. Productions and abbreviations are alike in that.

use mixfix::{Part, Production};
use rewrite::pattern::read::parts_of_form;
use rewrite::pattern::{self, Syntax, Word, Written};
use rewrite::{Constructor, Name, Namespace, Role, Sort};

use super::look::Look;
use super::reach::{self, Reach};

/// A form that stands for a pattern in which each of its letters occurs once.
pub struct Abbreviation {
    /// The form, in the letters of the syntax.
    pub form: String,
    /// What it stands for.
    pub meaning: Written,
    /// Whether the printer uses it too.
    pub is_printed: bool,
}

pub(super) struct Form {
    pub production: Production,
    /// The word of each part.
    pub words: Vec<Word>,
    pub meaning: Meaning,
    /// Its own variables, left to right, and then the binders that only its meaning has.
    pub variables: Vec<Variable>,
    /// For each of its children, the variables that are bound round it, outermost first.
    pub scopes: Vec<Vec<usize>>,
    /// How each part is printed.
    pub looks: Vec<Look>,
    pub reaches: Vec<Reach>,
}

#[derive(Clone)]
pub(super) struct Variable {
    pub name: Name,
    pub namespace: Namespace,
    pub is_binder: bool,
    /// The variables that are bound where it is mentioned.
    pub scope: Vec<usize>,
    /// How often the meaning itself mentions a binder.
    pub own_uses: u32,
}

#[derive(Clone)]
pub(super) enum Meaning {
    Child(usize),
    Node(&'static Constructor, Vec<Label>, Vec<Meaning>),
}

#[derive(Clone, Copy)]
pub(super) enum Label {
    /// One of the form's variables.
    Variable(usize),
    /// A de Bruijn index that stays within the form.
    Index(u32),
}

impl Form {
    pub fn new(production: Production, words: Vec<Word>, meaning: Meaning, variables: Vec<Variable>) -> Self {
        let children = production.parts().iter().filter(|part| matches!(part, Part::Child(_))).count();
        let scopes = vec![Vec::new(); children];
        let mut form = Self {
            production,
            words,
            meaning: meaning.clone(),
            variables,
            scopes,
            looks: Vec::new(),
            reaches: Vec::new(),
        };
        form.note_scopes(&meaning, &[]);
        form.reaches = reaches_of(&form);
        form
    }

    pub fn of_constructor(
        constructor: &'static Constructor,
        parts: Vec<(Word, Part)>,
        syntax: &Syntax,
    ) -> Self {
        let variables = variables_of(&parts, syntax);
        let labels = (0..variables.len()).map(Label::Variable).collect();
        let meaning =
            Meaning::Node(constructor, labels, (0..constructor.children.len()).map(Meaning::Child).collect());
        let (words, parts) = parts.into_iter().unzip();
        let production =
            Production::new(position_of(constructor.sort, syntax), parts).left(constructor.groups_left());
        Self::new(production, words, meaning, variables)
    }

    pub fn of_abbreviation(
        Abbreviation { form, meaning: written, .. }: &Abbreviation,
        syntax: &Syntax,
    ) -> Self {
        let parts = parts_of_form(form, syntax);
        let mut variables = variables_of(&parts, syntax);
        let letters = parts.iter().filter(|(_, part)| matches!(part, Part::Child(_)));
        let letters: Vec<Name> = letters.map(|(word, _)| word.name).collect();
        let meaning = Meaning::of(written, &letters, (variables.len(), &mut variables), &[]);
        let (words, parts) = parts.into_iter().unzip();
        Self::new(Production::new(position_of(written.sort, syntax), parts), words, meaning, variables)
    }

    pub fn root(&self) -> Option<&'static Constructor> {
        match self.meaning {
            Meaning::Node(constructor, ..) => Some(constructor),
            Meaning::Child(_) => None,
        }
    }

    /// How many of its variables are written.
    pub fn written_variables(&self) -> usize {
        self.production.parts().iter().filter(|part| matches!(part, Part::Variable(_))).count()
    }

    fn note_scopes(&mut self, meaning: &Meaning, scope: &[usize]) {
        let (constructor, labels, children) = match meaning {
            Meaning::Child(child) => return self.scopes[*child] = scope.to_vec(),
            Meaning::Node(constructor, labels, children) => (constructor, labels, children),
        };
        for (position, (role, &label)) in constructor.variables().iter().zip(labels).enumerate() {
            let scope = within(scope, labels, constructor.scope_of_variable(position));
            match (label, role) {
                (Label::Variable(variable), Role::Binds(_)) => self.variables[variable].is_binder = true,
                (Label::Variable(variable), _) => self.variables[variable].scope = scope,
                (Label::Index(index), _) => {
                    self.variables[scope[scope.len() - 1 - index as usize]].own_uses += 1
                }
            }
        }
        for (position, child) in children.iter().enumerate() {
            self.note_scopes(child, &within(scope, labels, constructor.scope_of_child(position)));
        }
    }
}

impl Variable {
    pub fn new(name: Name, namespace: Namespace) -> Self {
        Self { name, namespace, is_binder: false, scope: Vec::new(), own_uses: 0 }
    }
}

impl Meaning {
    /// The first `written` variables are the form's own.
    fn of(
        pattern: &Written,
        letters: &[Name],
        (written, variables): (usize, &mut Vec<Variable>),
        scope: &[usize],
    ) -> Self {
        let (constructor, words, children) = match &pattern.form {
            pattern::Form::Node(constructor, words, children) => (*constructor, words, children),
            pattern::Form::Letter(name, _) => {
                return Self::Child(letters.iter().position(|letter| letter == name).unwrap_or_default());
            }
            _ => return Self::Child(0),
        };
        let mut labels: Vec<Label> = Vec::new();
        for (position, (role, word)) in constructor.variables().iter().zip(words).enumerate() {
            let Some(namespace) = role.namespace() else { continue };
            let is_it = |&at: &usize| (variables[at].name, variables[at].namespace) == (word.name, namespace);
            let scope = within(scope, &labels, constructor.scope_of_variable(position));
            let bound = scope.iter().rev().position(is_it).filter(|_| matches!(role, Role::Refers(_)));
            labels.push(match (bound, (0..written).find(is_it)) {
                (Some(index), _) => Label::Index(index as u32),
                (None, Some(own)) => Label::Variable(own),
                (None, None) => {
                    variables.push(Variable::new(word.name, namespace));
                    Label::Variable(variables.len() - 1)
                }
            });
        }
        let children = children.iter().enumerate().map(|(position, child)| {
            let scope = within(scope, &labels, constructor.scope_of_child(position));
            Self::of(child, letters, (written, variables), &scope)
        });
        let children = children.collect();
        Self::Node(constructor, labels, children)
    }
}

/// The variables of those of a node's labels that are in a scope.
pub(super) fn binders<'a>(labels: &'a [Label], scope: &'a [u8]) -> impl Iterator<Item = usize> + 'a {
    scope.iter().filter_map(|&position| match labels.get(usize::from(position))? {
        Label::Variable(variable) => Some(*variable),
        Label::Index(_) => None,
    })
}

fn within(outer: &[usize], labels: &[Label], scope: &[u8]) -> Vec<usize> {
    outer.iter().copied().chain(binders(labels, scope)).collect()
}

fn variables_of(parts: &[(Word, Part)], syntax: &Syntax) -> Vec<Variable> {
    let variable = |(word, part): &(Word, Part)| match *part {
        Part::Variable(kind) => Some(Variable::new(word.name, syntax.variables.get(kind)?.0)),
        _ => None,
    };
    parts.iter().filter_map(variable).collect()
}

pub(super) fn position_of(sort: Sort, syntax: &Syntax) -> usize {
    syntax.sorts.iter().position(|&(known, _)| known == sort).unwrap_or_default()
}

fn reaches_of(form: &Form) -> Vec<Reach> {
    let (mut variables, mut children) = (form.variables.iter(), form.scopes.iter());
    let scope = |part: &Part| match part {
        Part::Symbol(_) => None,
        Part::Variable(_) => variables.next().map(|variable| &variable.scope),
        Part::Child(_) => children.next(),
    };
    let scopes: Vec<Option<&Vec<usize>>> = form.production.parts().iter().map(scope).collect();
    reach::of(&scopes, (0..form.written_variables()).filter(|&at| form.variables[at].is_binder))
}
