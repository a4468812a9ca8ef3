//! What `schemas.v` needs to know of the target, and a constant for each of its productions.

use rewrite::Constructor;

use super::congruence::Relation;
use super::term::Type;
use super::typing::Typing;
use crate::language::Language;
use crate::schema;
use crate::text::{apply, emit, list, numbered, spaced};

/// A base type is a sort, or a subset.
pub fn bases(target: &Language, out: &mut String) {
    let sorts = target.sorts().map(|sort| (sort, None));
    let bases: Vec<_> =
        sorts.chain(target.subsets.iter().map(|(subset, _)| (subset.sort, Some(*subset)))).collect();
    let cases = |case: &dyn Fn(usize) -> String, otherwise: &str| -> String {
        (0..bases.len()).map(|base| format!(" | {base} => {}", case(base))).collect::<String>()
            + " | _ => "
            + otherwise
    };
    emit!(
        out,
        "Definition carrier (b : nat) : Type := match b with{} end.",
        cases(&|it| target.sort(bases[it].0), "unit")
    );
    emit!(out, "Definition act b : Target.substitution -> depth -> carrier b -> carrier b :=");
    emit!(out, "  match b with{} end.", cases(&|it| target.subst(bases[it].0), "fun _ _ x => x"));
    let related = |base: usize| match (Relation::Steps.on(target, bases[base].0), bases[base].1) {
        (steps, None) => steps,
        (steps, Some(subset)) => format!("fun x y => {steps} x y /\\ {} x", target.subset(subset)),
    };
    emit!(out, "Definition related b : carrier b -> carrier b -> Prop :=");
    emit!(out, "  match b with{} end.", cases(&related, "fun _ _ => True"));
    emit!(
        out,
        "Lemma related_trans b : forall x y z, related b x y -> related b y z -> related b x z.\nProof."
    );
    for (_, subset) in &bases {
        let proof = match subset {
            None => "exact (rt_trans _ _)",
            Some(_) => "intros x y z [H M] [J _]; exact (conj (rt_trans _ _ x y z H J) M)",
        };
        emit!(out, "  destruct b as [|b]; [{proof}|].");
    }
    emit!(out, "  intros; exact I.\nQed.");
    emit!(out, "Definition fits (f : Target.substitution) (inner outer : depth) : Prop :=");
    for (production, kind) in target.mentions() {
        let (kind, children) = (target.kind(kind), spaced(numbered("u", production.children.len())));
        let (field, node) = (target.field(production), target.production(production));
        emit!(
            out,
            "  (forall d{children} n, {field} f (count {kind} inner + n) d{children} = \
             {node} (count {kind} d + (count {kind} outer + n)){children}) /\\"
        );
    }
    emit!(out, "  True.");
}

/// The introduction of each parameter of a relation at a function type.
pub fn introductions(count: usize, hypotheses: &[&str]) -> String {
    let one = |at: usize| {
        format!(" D{at} L{at} x{at} y{at}{}", spaced(hypotheses.iter().map(|it| format!("{it}{at}"))))
    };
    (0..count).map(one).collect::<String>() + " D L"
}

pub fn constants(typing: Typing<'_>, out: &mut String) {
    let target = typing.target();
    target.syntax.constructors.iter().for_each(|production| constant(typing, production, out));
    target.mentions().for_each(|(production, _)| replacement(typing, production, out));
    for (number, (subset, _)) in target.subsets.iter().enumerate() {
        let own = Type::function([typing.subset(subset)], typing.sort(subset.sort));
        emit!(out, "Definition forget{number} : sem {own} := fun x => x.");
        emit!(out, "Lemma forget{number}_good : Good {own} [] forget{number}.");
        emit!(
            out,
            "Proof. split; [intros l w _ D _ x y _ H; exact H | intros D _ x y _ H E L; apply (H E L)]. Qed."
        );
        emit!(out, "Definition forget{number}' := still _ _ forget{number}_good.");
    }
}

fn constant(typing: Typing<'_>, production: &'static Constructor, out: &mut String) {
    let (target, mention) = (typing.target(), schema::mention(production));
    let (name, first) = (format!("node{}", target.number(production)), usize::from(mention.is_some()));
    let kinds = |at: usize| schema::binders(production, at).into_iter().map(|kind| target.kind(kind));
    let child = |(at, &sort)| Type::function(kinds(at).map(Type::Variable), typing.sort(sort));
    let variable = mention.map(|kind| Type::Variable(target.kind(kind)));
    let children = production.children.iter().enumerate();
    let own =
        Type::function(variable.into_iter().chain(children.clone().map(child)), typing.sort(production.sort));
    let bodies = |lemma: &'static str| {
        children.clone().map(move |(at, &sort)| {
            let (base, own) = (target.sort_number(sort), first + at);
            format!("({lemma} {} {base} D{own} x{own} y{own} H{own} D ltac:(later))", list(kinds(at)))
        })
    };
    let index = mention.map(|_| "(eq_refl (y0 (D ++ to w)))".to_owned());
    let mut natural =
        apply(&Relation::Equal.lemma(target, production), index.into_iter().chain(bodies("takes_body l w")));
    if mention.is_some() {
        let earlier = target.mentions().take_while(|(other, _)| *other != production);
        let fit = earlier.fold("(fit w)".to_owned(), |fit, _| apply("proj2", [fit]));
        let parts = spaced(children.clone().map(|(at, &sort)| {
            format!("({} (sigma w) D (x{} (D ++ from w)))", target.subst(sort), first + at)
        }));
        let (node, field) = (target.production(production), target.field(production));
        natural = format!(
            "(eq_trans (kept (fun i => {node} i{parts}) (fun i => {field} (sigma w) i D{parts}) \
             (H0 D ltac:(later)) (proj1 {fit} D{parts})) {natural})"
        );
    }
    let index = mention.map(|_| "(f_equal (fun v => v D) (proj2 H0))".to_owned());
    let reduces =
        apply(&Relation::Steps.lemma(target, production), index.into_iter().chain(bodies("reduces_body")));
    let count = first + production.children.len();
    emit!(
        out,
        "Lemma {name}_good : Good {own} [] {}.\nProof.\n  split.",
        typing.translation.builder(production)
    );
    emit!(out, "  - intros l w _{}. exact {natural}.", introductions(count, &["Q", "H"]));
    emit!(out, "  - intros{}. exact {reduces}.\nQed.", introductions(count, &["N", "H"]));
    emit!(out, "Definition {name}' := still _ _ {name}_good.");
}

/// A substitution takes the use of a variable to the function that it has for that variable.
fn replacement(typing: Typing<'_>, production: &'static Constructor, out: &mut String) {
    let (target, count) = (typing.target(), production.children.len());
    let own =
        Type::function(production.children.iter().map(|&it| typing.sort(it)), typing.sort(production.sort));
    let kind = production.namespace().map(|kind| target.kind(kind)).unwrap_or_default();
    let (node, field, holes) =
        (target.production(production), target.field(production), numbered("u", count));
    let declared = spaced(
        holes
            .iter()
            .zip(production.children)
            .map(|(hole, &it)| format!("{hole} (_ : Plain {} (D ++ to w) {hole})", typing.sort(it))),
    );
    let at = |stem: &str| spaced(numbered(stem, count).iter().map(|hole| format!("({hole} (D ++ to w))")));
    emit!(out, "Lemma replaces{} w (v : at_depth nat) i (f : sem {own}) :", target.number(production));
    emit!(out, "  (forall D, v (D ++ from w) = count {kind} D + i) ->");
    emit!(
        out,
        "  (forall D{declared}, {field} (sigma w) i D{} = f{} (D ++ to w)) ->",
        at("u"),
        spaced(&holes)
    );
    emit!(out, "  Takes Plain w {own} [] ({} v) f.\nProof.", typing.translation.builder(production));
    let plain = spaced((0..count).map(|child| {
        format!("y{child} (commutes_later Q{child} _ (@later_both D{child} D (to w) ltac:(later)))")
    }));
    emit!(out, "  intros V F{}. rewrite <- (F D{plain}).", introductions(count, &["Q", "H"]));
    (0..count).for_each(|child| emit!(out, "  rewrite <- (H{child} D ltac:(later)) at 1."));
    let parts =
        spaced(
            production.children.iter().enumerate().map(|(child, &sort)| {
                format!("({} (sigma w) D (x{child} (D ++ from w)))", target.subst(sort))
            }),
        );
    emit!(
        out,
        "  exact (replaced (fun i => {node} i{parts}) (fun i => {field} (sigma w) i D{parts}) _ _ _ (V D)).\nQed."
    );
}
