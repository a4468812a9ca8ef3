//! The proof of the claim. Nothing here is trusted, and no tactic searches: each lemma is spelled out.
//!
//! `schemas.v` makes a calculation with unknowns a fact about all its instances, given the target's
//! productions ([`model`]) and rules ([`laws`]). An expression of the source is such an instance
//! ([`fold`], [`bridge`]). That settles a step at the root ([`root`]), and the clauses carry it to any other
//! ([`congruence`]).

mod bridge;
mod calculation;
mod congruence;
mod fold;
mod laws;
mod model;
mod root;
mod sharing;
mod simplified;
mod term;
mod typing;

use certify::parts::{Clauses, Lemma, Proof};
use rewrite::{Rule, Sort};

use crate::claim::Claim;
use crate::refusal::Exported;
use crate::statement::calculus::Parts;
use crate::statement::translation::{Instance, Translation};
use crate::text::{apply, emit, end_sentence, keyword, spaced};
use bridge::Bridge;
use congruence::{Relation, Subterm, Through};
use fold::Fold;
use typing::Typing;

/// What `certify` found.
pub struct Found<'a> {
    pub claim: Claim,
    /// The clauses that the proofs are about, which may be tidied or collapsed.
    pub clauses: &'a Clauses,
    /// One for each case of each rule.
    pub proofs: Vec<&'a Proof>,
}

impl Found<'_> {
    fn used_rules(&self) -> Vec<&'static Rule> {
        let calculations = self.proofs.iter().flat_map(|proof| proof.calculations());
        let joins = calculations.flat_map(|it| it.join.left_steps.iter().chain(&it.join.right_steps));
        joins
            .chain(self.clauses.clauses.iter().flat_map(|clause| &clause.tidying))
            .map(|step| step.rule)
            .collect()
    }
}

pub fn text(translation: &Translation<'_>, found: &Found<'_>) -> Exported<String> {
    let used = found.used_rules();
    if let Some(rule) = translation.target.omitted.iter().find(|rule| used.contains(rule)) {
        return Err(translation.target.refusal_of_rule(rule));
    }
    let attempt = |values| Theorem { typing: Typing { translation, values }, found }.text();
    attempt(None).or_else(|refusal| {
        translation.target.subsets.iter().find_map(|(subset, _)| attempt(Some(subset)).ok()).ok_or(refusal)
    })
}

struct Theorem<'a> {
    typing: Typing<'a>,
    found: &'a Found<'a>,
}

impl Theorem<'_> {
    fn text(&self) -> Exported<String> {
        let (translation, clauses, mut out) = (self.typing.translation, self.found.clauses, String::new());
        // In a file called `Target.v`, a name at the top would hide one of the module `Target`.
        emit!(out, "(** * The proof *)\n\nRequire Import Coq.micromega.Lia.\nModule Proofs.");
        emit!(out, "{}\n(** ** The target *)\n", include_str!("depths.v"));
        let mut relations = vec![Relation::Equal, Relation::Steps, Relation::of(self.found.claim)];
        relations.dedup();
        relations.into_iter().for_each(|relation| relation.prove(translation.target, &mut out));
        model::bases(translation.target, &mut out);
        emit!(
            out,
            "\n{}\n(** ** The productions and rules of the target, as constants *)\n",
            include_str!("schemas.v")
        );
        model::constants(self.typing, &mut out);
        laws::constants(self.typing, &self.found.used_rules(), &mut out)?;
        emit!(out, "\n(** ** The translation, as schemas *)\n");
        let is_tidied = clauses.clauses.iter().any(|clause| !clause.tidying.is_empty());
        if clauses.is_collapsed {
            simplified::collapse(self.typing, clauses, &mut out)?;
            self.main(
                "fun e e' _ => joined (simplified# e env [] stable) (simplified# e' env [] stable)",
                &mut out,
            );
        } else if is_tidied {
            let tidied = translation.by(clauses, "tidied");
            out += &tidied.definition(false);
            self.simulation(&tidied, Some(translation), &mut out)?;
            let proof = "fun e e' H => joinable_back (simplified# e env [] stable) (simplified# e' env [] stable) \
                         (simulation# e e' H env [] stable)";
            self.main(proof, &mut out);
        } else {
            self.simulation(translation, None, &mut out)?;
            self.main("fun e e' H => simulation# e e' H env [] stable", &mut out);
        }
        Ok(out)
    }

    /// Proves the claim of a translation, which may be the tidied form of a written one.
    fn simulation(
        &self,
        translation: &Translation<'_>,
        written: Option<&Translation<'_>>,
        out: &mut String,
    ) -> Exported<()> {
        let (source, typing) = (translation.source, self.typing);
        Relation::Equal.prove(source, out);
        bridge::unchanged(source, out)?;
        let mut choices: Vec<&[Lemma]> = Vec::from_iter(written.map(|_| &[][..]));
        for calculation in self.found.proofs.iter().flat_map(|proof| proof.calculations()) {
            if !choices.contains(&&calculation.lemmas[..]) {
                choices.push(&calculation.lemmas);
            }
        }
        let fold = |(at, lemmas)| Fold { stem: format!("way{at}"), typing, translation, lemmas };
        let folds: Vec<Fold<'_>> = choices.into_iter().enumerate().map(fold).collect();
        let written =
            written.map(|translation| Fold { stem: "written".into(), typing, translation, lemmas: &[] });
        for fold in folds.iter().chain(&written) {
            fold.define(out)?;
            Bridge(fold).define(out)?;
        }
        written.iter().try_for_each(|written| simplified::tidy(written, &folds[0], out))?;
        for (number, ((rule, case), proof)) in source.rules.iter().zip(&self.found.proofs).enumerate() {
            emit!(out, "\n{}\n", crate::text::comment(&format!("A step by {} at the root.", rule.name)));
            root::prove(&format!("root{number}"), case, proof, self.found.claim, &folds, out)?;
        }
        emit!(out, "\n(** ** A step anywhere *)\n");
        self.anywhere(translation, out);
        Ok(())
    }

    fn anywhere(&self, translation: &Translation<'_>, out: &mut String) {
        let (source, relation) = (translation.source, Relation::of(self.found.claim));
        let sorts: Vec<Sort> = source.sorts().filter(|&sort| source.has_steps(sort)).collect();
        let name = |sort: Sort| format!("simulation{}", source.sort_number(sort));
        for (position, &sort) in sorts.iter().enumerate() {
            let (function, claim) = (
                translation.function(sort),
                relation.on(translation.target, translation.clauses.image_of(sort)),
            );
            emit!(
                out,
                "{} {} e e' (H : {} e e') {{struct H}} :",
                keyword("Fixpoint", position),
                name(sort),
                source.step(sort)
            );
            emit!(out, "  forall env G, Stable env G -> {claim} ({function} env e G) ({function} env e' G)");
        }
        end_sentence(out);
        emit!(out, "Proof.");
        for &sort in &sorts {
            let (mut patterns, mut proofs) = (Vec::new(), Vec::new());
            for (number, (_, case)) in
                source.rules.iter().enumerate().filter(|(_, (_, case))| case.sort() == sort)
            {
                patterns.push(spaced(root::arguments(&case.sketch)));
                proofs.push(format!(
                    "(root{number} env G stable_env{})",
                    spaced(root::arguments(&case.sketch))
                ));
            }
            for clause in translation.clauses_of(sort) {
                let parts = Parts::numbered(clause.production, "i", "t");
                let instance = Instance { translation, clause, environment: "env", parts: &parts };
                for (at, &child) in
                    clause.production.children.iter().enumerate().filter(|it| source.has_steps(*it.1))
                {
                    let leaf = |it: &Subterm| {
                        apply(
                            &name(child),
                            [&parts.children[at], "new H", &it.environment, &it.depth, &it.stability],
                        )
                    };
                    patterns.push(spaced(parts.all()) + " new H");
                    proofs.push(
                        Through { instance: &instance, changed: Some(at), leaf: &leaf }.proof(relation),
                    );
                }
            }
            emit!(out, "  - destruct H as [{} ]; intros env G stable_env.", patterns.join(" |"));
            proofs.iter().for_each(|proof| emit!(out, "    + exact_no_check {proof}."));
        }
        emit!(out, "Qed.");
    }

    /// `#` in the proof stands for the number of a sort.
    fn main(&self, proof: &str, out: &mut String) {
        let source = self.typing.translation.source;
        let sorts = source.sorts().filter(|&sort| source.has_steps(sort));
        let proofs: Vec<String> =
            sorts.map(|sort| proof.replace('#', &source.sort_number(sort).to_string())).collect();
        emit!(out, "\nLemma proved : claim.\nProof.");
        emit!(out, "  intros numbers env. pose proof (Stable_free numbers : Stable env []) as stable.");
        for (position, proof) in proofs.iter().enumerate() {
            emit!(out, "  {}exact ({proof}).", if position + 1 < proofs.len() { "split. " } else { "" });
        }
        emit!(
            out,
            "Qed.\nEnd Proofs.\n\nTheorem main : claim.\nProof. exact Proofs.proved. Qed.\n\nPrint Assumptions main."
        );
    }
}
