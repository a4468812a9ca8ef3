//! All that a reader must trust: the two calculi, the translation and the claim.

pub mod calculus;
pub mod indices;
pub mod translation;

use crate::claim::Claim;
use crate::language::Language;
use crate::text::{comment, emit, end_sentence};
use translation::Translation;

const ABOUT_SUBSTITUTION: &str = "\
(* In each calculus, a substitution says what becomes of each production that mentions a free
   variable. It gets the index, the binders [d] that lie above the use, and the children, in which
   it has been carried out already. So ordinary substitution, renaming and structural substitution
   are all one function.
     shift e          moves every free variable past the binders [e]; [lift] applies that
     put_x new rest   does [new] with the variable 0 of this kind, and [rest] with the others
     count k d + i    is the variable [i] from outside, as it is seen from under the binders [d]
   In a rule, a letter has just the variables that may occur in it. So [lift] on the left side
   says `not in`, and on the right that a new binder is fresh. *)
";

fn rule_names(language: &Language, conjunction: &str) -> String {
    let mut names: Vec<&str> = language.rules.iter().map(|(rule, _)| rule.name).collect();
    names.dedup();
    match &names[..] {
        [] => "no rule".into(),
        [only] => (*only).into(),
        [others @ .., last] => format!("{} {conjunction} {last}", others.join(", ")),
    }
}

pub fn text(translation: &Translation<'_>, claim: Claim, is_collapsed: bool) -> String {
    let (source, target) = (translation.source, translation.target);
    let promise = match claim {
        Claim::CommonReduct => "their translations have a common reduct",
        Claim::Reduction => "the translation of the one reduces to that of the other",
        Claim::StrictReduction => {
            "the translation of the one reduces to that of the other, in one step or more"
        }
    };
    let mut out = comment(&format!(
        "If an expression of {} steps to another by {}, then in {} {promise}, by {}.",
        source.calculus,
        rule_names(source, "or"),
        target.calculus,
        rule_names(target, "and")
    ));
    emit!(
        out,
        "\n(* Written by stackcalc, for Coq 8.16. Read as far as [claim]. The rest proves [main : claim]. *)\n"
    );
    emit!(out, "{}\n{ABOUT_SUBSTITUTION}", include_str!("prelude.v"));
    emit!(out, "{}\n{}\n{}", calculus::module(source), calculus::module(target), translation.module());
    if is_collapsed {
        emit!(
            out,
            "(* This holds only because all translations of a sort reduce to one closed expression. *)"
        );
    }
    emit!(out, "Definition claim : Prop :=\n  forall numbers, let env := Translation.free numbers in");
    let translation = translation.outside();
    let of_sort = |sort| {
        let (function, step) = (translation.function(sort), target.step(translation.clauses.image_of(sort)));
        let [from, to] = ["e", "e'"].map(|expr| format!("({function} env {expr} [])"));
        let conclusion = match claim {
            Claim::CommonReduct => format!(
                "exists common,\n     clos_refl_trans _ {step} {from} common /\\\n     clos_refl_trans _ {step} {to} common"
            ),
            Claim::Reduction => format!("\n     clos_refl_trans _ {step}\n       {from} {to}"),
            Claim::StrictReduction => format!("\n     clos_trans _ {step}\n       {from} {to}"),
        };
        format!("  (forall e e', {} e e' -> {conclusion})", source.step(sort)).replace(" \n", "\n")
    };
    out += &source
        .sorts()
        .filter(|&sort| source.has_steps(sort))
        .map(of_sort)
        .collect::<Vec<_>>()
        .join(" /\\\n");
    end_sentence(&mut out);
    out
}
