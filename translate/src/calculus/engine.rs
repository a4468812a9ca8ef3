//! When the fast normaliser may run the pure λ-terms of a calculus from a file.

use normalise::{Compiler, Form, Mode};
use rewrite::lambda::{APP, BETA, ETA, LAMBDA, VAR};
use rewrite::pattern::{Case, Pattern, Range, Substitution};
use rewrite::{Rule, RuleSet};

pub(super) static PURE_TERMS: Compiler =
    Compiler::new(&[(&APP, Form::Apply), (&VAR, Form::Variable), (&LAMBDA, Form::Lambda)], |_| None)
        .with_pure_mode(mode);

/// The rules that can match a pure λ-term must be β, and perhaps η, whatever they are called.
fn mode(rules: RuleSet) -> Option<Mode> {
    let is_foreign =
        |part: &Pattern| matches!(part, Pattern::Node(root, ..) if PURE_TERMS.form(root).is_none());
    let cases =
        rules.iter().flat_map(Rule::cases).filter(|case| !case.left().pattern().parts().any(is_foreign));
    let (mut has_beta, mut has_eta) = (false, false);
    for case in cases {
        let [is_beta, is_eta] = [&BETA, &ETA].map(|rule| rule.cases().iter().any(|own| are_alike(case, own)));
        (is_beta || is_eta).then_some(())?;
        (has_beta, has_eta) = (has_beta || is_beta, has_eta || is_eta);
    }
    has_beta.then_some(if has_eta { Mode::ExtensionalLambda } else { Mode::LambdaMu })
}

/// Whether `case` is `own`, which has no subset, up to its letters. Those are numbered as they occur.
fn are_alike(case: &Case, own: &Case) -> bool {
    let same_root = |parts: (&Pattern, &Pattern)| match parts {
        (Pattern::Letter(left), Pattern::Letter(right)) => left == right,
        (Pattern::Node(root, variables, _), Pattern::Node(other, others, _)) => {
            root == other && variables == others
        }
        (Pattern::Substituted(_, variable, by), Pattern::Substituted(_, other, other_by)) => {
            variable == other
                && matches!((&**by, &**other_by), (Substitution::Replace(_), Substitution::Replace(_)))
        }
        _ => false,
    };
    let sides = [(case.left().pattern(), own.left().pattern()), (case.right(), own.right())];
    let mut letters = case.letters().iter().zip(own.letters());
    sides.iter().all(|(side, other)| side.parts().zip(other.parts()).all(same_root))
        && letters.all(|(letter, other)| matches!(letter.range, Range::Any) && letter.absent == other.absent)
}
