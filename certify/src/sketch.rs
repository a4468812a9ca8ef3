//! A left side, perhaps with some letters split into their cases, and the schema that it stands for.

use rewrite::pattern::{Left, Letter, LetterId, Pattern, Range, Syntax, Variable, VariableId};
use rewrite::{Constructor, Expr, Name, Role};

use crate::scope::Scope;
use crate::unknown;

/// A pattern whose letters can be refined. A letter's scope lists just the variables that may occur in it.
#[derive(Clone, Debug)]
pub struct Sketch {
    /// The pattern.
    pub pattern: Pattern,
    /// Its letters, and those that were split on the way to it.
    pub letters: Vec<Letter>,
    /// Its variables.
    pub variables: Vec<Variable>,
}

/// How a letter is split.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum By {
    /// Into the lines of its subset.
    Subset,
    /// Into the productions of its sort.
    Production,
}

/// What a letter is split into, in letters and variables of its own.
type Shape<'a> = (&'a Pattern, &'a [Letter], &'a [Variable]);

impl Sketch {
    /// The left side itself. Conditions on variables from outside it are dropped, which only claims more.
    pub fn of(left: &Left) -> Self {
        let letters = left.letters().iter().map(|letter| with_scope(letter, &[], |variable| variable));
        Self {
            pattern: left.pattern().clone(),
            letters: letters.collect(),
            variables: left.variables().to_vec(),
        }
    }

    /// Any expression of the sort, as the letter 0.
    pub fn any(sort: rewrite::Sort) -> Self {
        let letter =
            Letter { name: "_".into(), sort, range: Range::Any, scope: Vec::new(), absent: Vec::new() };
        Self { pattern: Pattern::Letter(0), letters: vec![letter], variables: Vec::new() }
    }

    /// The letters that occur in it, from the left.
    pub fn open_letters(&self) -> Vec<LetterId> {
        let mut letters = Vec::new();
        for letter in self.pattern.parts().filter_map(Pattern::letter) {
            if !letters.contains(&letter) {
                letters.push(letter);
            }
        }
        letters
    }

    /// Sketches whose instances together are its own, or more. There are none if it cannot be split so.
    pub fn split(&self, letter: LetterId, by: By, syntax: &Syntax) -> Option<Vec<Self>> {
        let Letter { sort, range, .. } = self.letters[letter];
        match (by, range) {
            (By::Subset, Range::Subset(subset)) => {
                let lines =
                    subset.patterns().iter().map(|line| (line.pattern(), line.letters(), line.variables()));
                Some(lines.flat_map(|shape| self.with_shape(letter, shape)).collect())
            }
            (By::Production, Range::Any) => {
                let productions = syntax.constructors.iter().filter(|production| production.sort == sort);
                Some(
                    productions
                        .flat_map(|production| self.with_production(letter, production, syntax))
                        .collect(),
                )
            }
            _ => None,
        }
    }

    /// The cases in which the letter starts with the production.
    pub fn with_production(
        &self,
        letter: LetterId,
        production: &'static Constructor,
        syntax: &Syntax,
    ) -> Vec<Self> {
        fn first<T: PartialEq>(table: &[(T, &[&str])], key: T) -> Name {
            let letters = table.iter().find(|(known, _)| *known == key).map(|(_, letters)| *letters);
            letters.and_then(<[&str]>::first).copied().unwrap_or("x").into()
        }
        let variable = |role: &Role| {
            let namespace = role.namespace()?;
            Some(Variable {
                name: first(syntax.variables, namespace),
                namespace,
                is_bound: matches!(role, Role::Binds(_)),
            })
        };
        let child = |(position, &sort)| {
            let scope = production.scope_of_child(position).iter().map(|&binder| binder.into()).collect();
            Letter { name: first(syntax.sorts, sort), sort, range: Range::Any, scope, absent: Vec::new() }
        };
        let variables: Vec<Variable> = production.variables().iter().filter_map(variable).collect();
        let letters: Vec<Letter> = production.children.iter().enumerate().map(child).collect();
        // A mention may also be of a binder of the production itself.
        let mut mentions: Vec<Vec<VariableId>> = vec![Vec::new()];
        for (position, own) in variables.iter().enumerate() {
            let binders = production.scope_of_variable(position).iter().map(|&binder| usize::from(binder));
            let choices =
                binders.filter(|&binder| variables[binder].namespace == own.namespace).chain([position]);
            mentions = choices
                .flat_map(|choice| mentions.iter().map(move |before| [before, &[choice][..]].concat()))
                .collect();
        }
        let children = || (0..letters.len()).map(Pattern::Letter).collect();
        let patterns = mentions.into_iter().map(|mentions| Pattern::Node(production, mentions, children()));
        patterns.flat_map(|pattern| self.with_shape(letter, (&pattern, &letters, &variables))).collect()
    }

    /// Each variable that the shape does not bind is one of the letter's scope, or a new one from outside.
    fn with_shape(&self, letter: LetterId, (pattern, letters, variables): Shape<'_>) -> Vec<Self> {
        let scope = &self.letters[letter].scope;
        let mut choices: Vec<(Self, Vec<VariableId>)> = vec![(self.clone(), Vec::new())];
        for variable in variables {
            let may_be = |known: &&VariableId| {
                !variable.is_bound && self.variables[**known].namespace == variable.namespace
            };
            let extended = |(sketch, images): (Self, Vec<VariableId>)| {
                let choose =
                    |sketch: &Self, image: VariableId| (sketch.clone(), [&images[..], &[image]].concat());
                let mut all: Vec<_> =
                    scope.iter().filter(may_be).map(|&known| choose(&sketch, known)).collect();
                let mut with_new = sketch.clone();
                with_new.variables.push(Variable { name: sketch.unused(variable.name), ..*variable });
                all.push(choose(&with_new, sketch.variables.len()));
                all
            };
            choices = choices.into_iter().flat_map(extended).collect();
        }
        let finish = |(mut sketch, images): (Self, Vec<VariableId>)| {
            let first = sketch.letters.len();
            for own in letters {
                let name = sketch.unused(own.name);
                sketch.letters.push(Letter { name, ..with_scope(own, scope, |variable| images[variable]) });
            }
            let shape = mapped(pattern, &|own| Pattern::Letter(first + own), &|variable| images[variable]);
            sketch.with(letter, &shape)
        };
        choices.into_iter().map(finish).collect()
    }

    /// The sketch with a pattern, in its own letters, for a letter.
    pub fn with(mut self, letter: LetterId, shape: &Pattern) -> Self {
        let image = |own: LetterId| if own == letter { shape.clone() } else { Pattern::Letter(own) };
        self.pattern = mapped(&self.pattern, &image, &|variable| variable);
        self
    }

    fn unused(&self, wanted: Name) -> Name {
        let stem = wanted.as_str().trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
        let mut names =
            [wanted].into_iter().chain((1_u32..).map(|number| Name::new(&format!("{stem}{number}"))));
        let taken =
            || self.letters.iter().map(|letter| letter.name).chain(self.variables.iter().map(|it| it.name));
        names.find(|name| taken().all(|other| other != *name)).unwrap_or(wanted)
    }

    /// The name of a letter's unknown: the letter as a capital, unless another has that.
    pub fn unknown_name(&self, letter: LetterId) -> String {
        let capital = |letter: &Letter| letter.name.as_str().to_ascii_uppercase();
        let own = capital(&self.letters[letter]);
        let is_plain = own.chars().all(|character| character.is_ascii_alphanumeric() || character == '\'');
        match is_plain && self.letters[..letter].iter().all(|other| capital(other) != own) {
            true => own,
            // No letter of a file gives a name like this.
            false => format!("X_{letter}"),
        }
    }

    /// The source expression with an unknown for each letter, or why there is none.
    pub fn schema(&self, syntax: &Syntax) -> Result<Expr, String> {
        let name = |variable: VariableId| self.variables[variable].name;
        self.build(&self.pattern, syntax, &mut Scope::new(&name, &name))
    }

    fn build(&self, pattern: &Pattern, syntax: &Syntax, scope: &mut Scope<'_>) -> Result<Expr, String> {
        match pattern {
            Pattern::Node(constructor, variables, children) => {
                scope.node(constructor, variables, children, |child, scope| self.build(child, syntax, scope))
            }
            Pattern::Letter(id) => {
                let (Letter { sort, scope: own, .. }, mut arguments) = (&self.letters[*id], Vec::new());
                for &variable in own {
                    let uses =
                        unknown::uses(syntax, *sort, self.variables[variable].namespace, scope.var(variable));
                    arguments.extend(
                        uses.map_err(|it| format!("the production `{}` has several variables", it.form))?,
                    );
                }
                Ok(unknown::unknown(&self.unknown_name(*id), *sort, unknown::fitting(arguments)?))
            }
            _ => Err("the rule has a context".into()),
        }
    }
}

/// The letter with `outer` and then the images of its own possible variables for its scope.
fn with_scope(letter: &Letter, outer: &[VariableId], image: impl Fn(VariableId) -> VariableId) -> Letter {
    let own = letter
        .scope
        .iter()
        .filter(|variable| !letter.absent.contains(variable))
        .map(|&variable| image(variable));
    Letter { scope: outer.iter().copied().chain(own).collect(), absent: Vec::new(), ..letter.clone() }
}

fn mapped(
    pattern: &Pattern,
    letter: &dyn Fn(LetterId) -> Pattern,
    variable: &dyn Fn(VariableId) -> VariableId,
) -> Pattern {
    match pattern {
        Pattern::Letter(own) => letter(*own),
        Pattern::Node(constructor, variables, children) => Pattern::Node(
            constructor,
            variables.iter().map(|&own| variable(own)).collect(),
            children.iter().map(|child| mapped(child, letter, variable)).collect(),
        ),
        other => other.clone(),
    }
}
