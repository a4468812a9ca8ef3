//! A rule or a line of a subset, with an unknown for each letter and its substitutions carried out.

use certify::parts::Sketch;
use certify::unknown::{self, Argument};
use rewrite::pattern::{Case, Left, LetterId, Pattern, Range, Subset, Syntax, VariableId};
use rewrite::{Constructor, Expr, Namespace, Rule, Sort, Var};

use crate::refusal::{Exported, beyond};

const MAX_NODES: u64 = 20_000;

#[derive(Clone)]
pub struct Schema {
    /// How its file writes it.
    pub text: String,
    pub left: &'static Left,
    pub sketch: Sketch,
    /// The left side and, for a rule, the right.
    pub sides: Vec<Expr>,
}

impl Schema {
    pub fn of_line(left: &'static Left, text: &str, syntax: &Syntax) -> Exported<Self> {
        let sketch = Sketch::of(left);
        let side = sketch.schema(syntax).map_err(beyond)?;
        Ok(Self { text: rewrite::pattern::in_ascii(text), left, sketch, sides: vec![side] })
    }

    pub fn of_case(case: &'static Case, text: &str, syntax: &Syntax) -> Exported<Self> {
        let line = Self::of_line(case.left(), text, syntax)?;
        let found = case.left().matches_shape(&line.sides[0]);
        let right = found.and_then(|found| case.instance(&found, MAX_NODES).ok());
        let right = right.ok_or_else(|| beyond(format!("the right side of `{text}` is too large")))?;
        Ok(Self { text: text.into(), sides: vec![line.sides[0].clone(), right], ..line })
    }

    /// Each case of the rule that can match in the syntax.
    pub fn of_rule(rule: &Rule, syntax: &Syntax) -> Exported<Vec<Self>> {
        let is_foreign =
            |part: &Pattern| matches!(part, Pattern::Node(root, ..) if !syntax.constructors.contains(root));
        let cases = rule.cases().iter().zip(rule.lines());
        cases
            .filter(|(case, _)| !case.left().pattern().parts().any(is_foreign))
            .map(|(case, text)| Self::of_case(case, &text, syntax))
            .collect()
    }

    pub fn sort(&self) -> Sort {
        self.sides[0].sort()
    }

    /// Whether it asks that a variable from outside is not in a letter, which the schema does not say.
    pub fn loses_condition(&self) -> bool {
        let mut absent = self.left.letters().iter().flat_map(|letter| &letter.absent);
        absent.any(|&variable| !self.left.variables()[variable].is_bound)
    }
}

/// The variables from outside the pattern.
pub fn outer_variables(sketch: &Sketch) -> Vec<VariableId> {
    (0..sketch.variables.len()).filter(|&variable| !sketch.variables[variable].is_bound).collect()
}

/// The letters that stand for members of a subset.
pub fn members(sketch: &Sketch) -> Vec<(LetterId, &'static Subset)> {
    let subset = |letter: LetterId| match sketch.letters[letter].range {
        Range::Subset(subset) => Some((letter, subset)),
        _ => None,
    };
    (0..sketch.letters.len()).filter_map(subset).collect()
}

/// The kinds of the variables that may occur in a letter, outermost first.
pub fn scope_of(sketch: &Sketch, letter: LetterId) -> Vec<Namespace> {
    sketch.letters[letter].scope.iter().map(|&variable| sketch.variables[variable].namespace).collect()
}

/// The kinds that a production binds in a child, outermost first.
pub fn binders(production: &Constructor, child: usize) -> Vec<Namespace> {
    let kind = |&binder: &u8| production.variables()[usize::from(binder)].namespace();
    production.scope_of_child(child).iter().filter_map(kind).collect()
}

/// The kind of the variable that a production mentions.
pub fn mention(production: &Constructor) -> Option<Namespace> {
    production.namespace().filter(|&kind| production.mentions(kind))
}

/// The productions by which an expression of the sort may use a variable of the kind.
pub fn uses(syntax: &Syntax, sort: Sort, kind: Namespace) -> Vec<&'static Constructor> {
    syntax.constructors_within(sort).into_iter().filter(|production| production.mentions(kind)).collect()
}

/// The unknown of a letter, directly under the binders of its scope, with each use left as it is.
pub fn plain_unknown(sketch: &Sketch, letter: LetterId, syntax: &Syntax) -> Expr {
    let (sort, scope) = (sketch.letters[letter].sort, scope_of(sketch, letter));
    let of_variable = |(index, &kind): (u32, &Namespace)| -> Vec<Argument> {
        unknown::uses(syntax, sort, kind, Var::Bound(index)).unwrap_or_default()
    };
    let arguments = (0..scope.len() as u32).rev().zip(&scope).flat_map(of_variable).collect();
    unknown::unknown(&sketch.unknown_name(letter), sort, arguments)
}
