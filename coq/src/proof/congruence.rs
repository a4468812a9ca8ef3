//! Relations that the productions respect, and so each clause.

use rewrite::{Constructor, Expr, Namespace, Sort};

use crate::claim::Claim;
use crate::language::{End, Language};
use crate::schema;
use crate::statement::calculus::Parts;
use crate::statement::translation::{Instance, holds_child};
use crate::text::{apply, emit, numbered, spaced, under};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    Equal,
    Steps,
    Strict,
    Joinable,
}

impl Relation {
    pub fn of(claim: Claim) -> Self {
        match claim {
            Claim::CommonReduct => Self::Joinable,
            Claim::Reduction => Self::Steps,
            Claim::StrictReduction => Self::Strict,
        }
    }

    pub fn on(self, language: &Language, sort: Sort) -> String {
        let step = language.step(sort);
        match self {
            Self::Equal => format!("(@eq {})", language.sort(sort)),
            Self::Steps => format!("(clos_refl_trans _ {step})"),
            Self::Strict => format!("(clos_trans _ {step})"),
            Self::Joinable => format!("(joinable {step})"),
        }
    }

    /// The lemma for a production. It takes an equation for the index, and a proof for each child.
    pub fn lemma(self, language: &Language, production: &Constructor) -> String {
        let stem = match self {
            Self::Equal if language.end == End::Source => "source_eq",
            Self::Equal => "eq",
            Self::Steps => "steps",
            Self::Strict => "strict",
            Self::Joinable => "join",
        };
        format!("{stem}{}", language.number(production))
    }

    /// Declares the lemma, where each child has its own relation.
    fn declare(
        self,
        language: &Language,
        production: &Constructor,
        name: &str,
        of_child: impl Fn(usize) -> Self,
    ) -> String {
        let [before, after] =
            [("i", "a"), ("j", "b")].map(|(index, stem)| Parts::numbered(production, index, stem));
        let premise = |(at, &sort)| format!("(H{at} : {} a{at} b{at})", of_child(at).on(language, sort));
        let index = before.index.iter().map(|_| "(E : i = j)".to_owned());
        let premises = spaced(index.chain(production.children.iter().enumerate().map(premise)));
        let parts = spaced(before.all().chain(after.all()).map(|part| format!("{{{part}}}")));
        let sides = [before, after].map(|parts| apply(&language.production(production), parts.all()));
        format!("Lemma {name}{parts}{premises} : {}{}.", self.on(language, production.sort), spaced(sides))
    }

    /// Proves the lemmas. Those of [`Steps`](Self::Steps) come before the others that are about steps.
    pub fn prove(self, language: &Language, out: &mut String) {
        for &production in language.syntax.constructors {
            let (name, count) = (self.lemma(language, production), production.children.len());
            let index =
                |proof: &'static str| schema::mention(production).map(|_| proof.to_owned()).into_iter();
            let steps = Self::Steps.lemma(language, production);
            let [before, after] = ["a", "b"].map(|stem| Parts::numbered(production, "j", stem));
            // The steps of a child, where its elder siblings are done, and its younger ones as given.
            let in_child = |map: &str, at: usize, younger: &Parts| {
                let children = after.children[..at].iter().chain(&younger.children[at..]).cloned().collect();
                let parts = Parts { index: after.index.clone(), children }.with_child(at, "z");
                let [inner, outer] =
                    [production.children[at], production.sort].map(|sort| language.step(sort));
                let [node, rule] = [language.production(production), language.inside_child(production, at)]
                    .map(|it| apply(&it, parts.all()));
                format!("(@{map} _ _ {inner} {outer} (fun z => {node}) (fun z => {rule}) _ _ H{at})")
            };
            let proof = match self {
                Self::Equal => "subst. reflexivity.".into(),
                Self::Steps => {
                    let each = (0..count).map(|at| {
                        format!(" refine (rt_trans _ _ _ _ _ {} _).", in_child("steps_map", at, &before))
                    });
                    format!(
                        "{}{} apply rt_refl.",
                        index("subst i.").collect::<String>(),
                        each.collect::<String>()
                    )
                }
                Self::Joinable => {
                    let opened: String =
                        (0..count).map(|at| format!("destruct H{at} as [m{at} [L{at} R{at}]]. ")).collect();
                    let left = apply(&steps, index("E").chain(numbered("L", count)));
                    let right = apply(&steps, index("(eq_refl j)").chain(numbered("R", count)));
                    format!("{opened}exact (joined {left} {right}).")
                }
                Self::Strict => {
                    for at in 0..count {
                        let of_child = |other: usize| if other == at { Self::Strict } else { Self::Steps };
                        let others = (0..count).map(|it| {
                            if it == at { format!("(rt_refl _ _ a{at})") } else { format!("H{it}") }
                        });
                        let first = apply(&steps, index("E").chain(others));
                        emit!(
                            out,
                            "{}",
                            self.declare(language, production, &format!("{name}_{at}"), of_child)
                        );
                        emit!(
                            out,
                            "Proof. exact (steps_strict {first} {}). Qed.",
                            in_child("strict_map", at, &after)
                        );
                    }
                    continue;
                }
            };
            emit!(
                out,
                "{}\nProof. {} Qed.",
                self.declare(language, production, &name, |_| self),
                proof.trim()
            );
        }
    }
}

/// The translation of a child, where it stands in a clause.
pub struct Subterm {
    pub child: usize,
    /// The variables that stand for those that are bound in it.
    pub variables: Vec<String>,
    pub environment: String,
    pub depth: String,
    /// That the environment is `Stable` at the depth, if `stable_env` says so of the clause's at `G`.
    pub stability: String,
}

/// A proof that a clause at the depth `G` respects a relation.
pub struct Through<'a> {
    pub instance: &'a Instance<'a>,
    /// The one child that changes, if the others stay.
    pub changed: Option<usize>,
    /// A proof for a child, of the relation that the whole proof is of.
    pub leaf: &'a dyn Fn(&Subterm) -> String,
}

impl Through<'_> {
    pub fn proof(&self, relation: Relation) -> String {
        self.part(&self.instance.clause.body, [relation; 2], &[])
    }

    fn changes(&self, part: &Expr) -> bool {
        let mut children = 0..self.instance.parts.children.len();
        children.any(|child| self.changed.is_none_or(|changed| changed == child) && holds_child(part, child))
    }

    fn part(&self, part: &Expr, [relation, whole]: [Relation; 2], binders: &[Namespace]) -> String {
        let (instance, target) = (self.instance, self.instance.translation.target);
        let kinds: Vec<String> = binders.iter().map(|&kind| target.kind(kind)).collect();
        let scope: Vec<String> =
            (0..kinds.len()).map(|at| apply("here", [&kinds[at], &under(&kinds[..at], "G")])).collect();
        let depth = under(&kinds, "G");
        if !self.changes(part) {
            let term = apply(&instance.text(part, &scope, None), [&depth]);
            let none = format!("(rt_refl _ {} {term})", target.step(part.sort()));
            return match relation {
                Relation::Equal => format!("(eq_refl {term})"),
                Relation::Joinable => format!("(let none := {none} in joined none none)"),
                _ => none,
            };
        }
        if let Some((child, bound)) = instance.child(part, scope.len()) {
            let mut stability = format!("(Stable_later stable_env {depth} ltac:(later))");
            for &own @ (kind, position) in &bound {
                let stable = match position {
                    Some(at) => format!(
                        "(stable_here {} {} {depth} ltac:(later))",
                        kinds[at],
                        under(&kinds[..at], "G")
                    ),
                    None => format!("(stable_count {} {depth})", instance.translation.image(kind)),
                };
                let kind = instance.translation.source.kind(kind);
                stability = apply("Stable_bind", [kind, instance.variable(own, &scope), stable, stability]);
            }
            let variables = bound.iter().map(|&own| instance.variable(own, &scope)).collect();
            let proof = (self.leaf)(&Subterm {
                child,
                variables,
                environment: instance.extended(&bound, &scope),
                depth,
                stability,
            });
            return if relation == whole { proof } else { apply("strict_weaken", [proof]) };
        }
        let production = part.constructor();
        let strict =
            part.children().iter().position(|child| relation == Relation::Strict && self.changes(child));
        let child = |(at, child): (usize, &Expr)| {
            let own = if strict.is_some_and(|strict| strict != at) { Relation::Steps } else { relation };
            self.part(child, [own, whole], &[binders, &schema::binders(production, at)].concat())
        };
        let index =
            instance.mentioned(part, &scope).map(|variable| format!("(eq_refl ({variable} {depth}))"));
        let lemma = relation.lemma(target, production) + &strict.map_or(String::new(), |at| format!("_{at}"));
        apply(&lemma, index.into_iter().chain(part.children().iter().enumerate().map(child)))
    }
}
