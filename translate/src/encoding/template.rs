//! What an encoding is made of, once it has been checked.

use std::fmt;

use rewrite::pattern::{Left, LetterId, Pattern, VariableId};
use rewrite::{Constructor, Name, Path, Sort};

/// `helper apply{term; coterm} : command`
#[derive(Clone, Debug)]
pub struct Helper {
    /// Its name.
    pub name: Name,
    /// The source's sort of its first argument.
    pub subject: Sort,
    /// The target's sorts of the others.
    pub parameters: Vec<Sort>,
    /// The target's sort of its result.
    pub result: Sort,
}

/// `LEFT => RIGHT`. `Display` gives its text and its line.
#[derive(Clone, Debug)]
pub struct Clause {
    /// The position of the helper that it defines, or `None` for the translation itself.
    pub helper: Option<usize>,
    /// The pattern of the source.
    pub left: Left,
    /// The constructor, if the pattern matches exactly the nodes of one. A [`LetterId`] is then the
    /// position of a child, and each of the left's [`VariableId`]s that of a variable.
    pub production: Option<&'static Constructor>,
    /// What it becomes.
    pub right: Template,
    /// The spelling of each [`VariableId`]: the left's variables, the parameters, and the right's own.
    pub names: Vec<Name>,
    /// Its text, on one line.
    pub text: String,
    /// The line that it starts on.
    pub line: usize,
    /// The letters and parameters that the right side does not use.
    pub discarded: Vec<Name>,
    pub(super) copies: bool,
    /// For each letter, the places of its translation. They hold only in a template of nodes and holes.
    pub(super) holes: Vec<Vec<Path>>,
}

/// The right side of a clause. A variable means the nearest binder of its [`VariableId`]. A binder of one
/// of the left's variables captures that variable in the holes.
#[derive(Clone, Debug)]
pub enum Template {
    /// The translation of what a letter stands for.
    Hole(LetterId),
    /// A production of the target, with each of its variables and children.
    Node(&'static Constructor, Vec<VariableId>, Vec<Template>),
    /// A parameter of the helper, or a letter of a structural substitution.
    Parameter(VariableId),
    /// `apply{t s; b}`
    Call(Box<Call>),
    /// `p{a := K}`. It binds the variable in the template.
    Substituted(Box<Template>, VariableId, Box<Substitution>),
}

/// A use of a helper.
#[derive(Clone, Debug)]
pub struct Call {
    /// The helper's position.
    pub helper: usize,
    /// The first argument, which is made of letters and nodes of the source.
    pub subject: Pattern,
    /// The variables that may occur in that, and that the right side binds outside it, outermost first.
    pub loose: Vec<VariableId>,
    /// The other arguments.
    pub arguments: Vec<Template>,
    /// Where it is written.
    pub(super) span: std::ops::Range<usize>,
}

/// What becomes of a variable of the target.
#[derive(Clone, Debug)]
pub enum Substitution {
    /// `{x := K}`
    Replace(Template),
    /// `{a := b}`
    Rename(VariableId),
    /// `{[a] u := [a] u s}`: a production, a parameter for each of its children, and what it becomes.
    Restructure(&'static Constructor, Vec<VariableId>, Template),
}

impl Template {
    /// Every part, parents first and left to right, those in calls and substitutions included.
    pub fn parts(&self) -> impl Iterator<Item = &Self> {
        let mut pending = vec![self];
        std::iter::from_fn(move || {
            let part = pending.pop()?;
            match part {
                Self::Hole(_) | Self::Parameter(_) => {}
                Self::Node(_, _, children) => pending.extend(children.iter().rev()),
                Self::Call(call) => pending.extend(call.arguments.iter().rev()),
                Self::Substituted(body, _, substitution) => {
                    if let Substitution::Replace(to) | Substitution::Restructure(_, _, to) = &**substitution {
                        pending.push(to);
                    }
                    pending.push(body);
                }
            }
            Some(part)
        })
    }

    /// Its uses of helpers.
    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.parts().filter_map(|part| if let Self::Call(call) = part { Some(&**call) } else { None })
    }
}

impl fmt::Display for Clause {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "`{}` (line {})", self.text, self.line)
    }
}
