//! What a reader sees, and what is refused. None of this needs Coq.

use coq::Refusal;
use translate::Property::{Confluence, Reduction, Simulation, StrictReduction};
use translate::{Calculus, Checker, Translation};

use crate::{claim, encoding, export, statement, try_export, with_rules};

#[test]
fn the_papers_theorem() {
    let file = export(&claim("paper", Simulation));
    insta::assert_snapshot!(statement(&file));
    assert!(
        file.ends_with(
            "Theorem main : claim.\nProof. exact Proofs.proved. Qed.\n\nPrint Assumptions main.\n"
        )
    );
}

#[test]
fn values_and_a_strict_claim() {
    insta::assert_snapshot!(statement(&export(&claim("plotkin-value", StrictReduction))));
}

#[test]
fn a_users_names_change_only_as_far_as_coq_needs() {
    let file = export(&claim("hostile.enc", Simulation));
    for line in
        ["Inductive Type' : Set", "| β ", "| 規則 ", "| fix' ", "| a_b' ", "(* (S * ) *)", "S ''+'' nat"]
    {
        assert!(statement(&file).contains(line), "{line}");
    }
}

#[test]
fn a_source_rule_that_is_stated_more_widely_says_so() {
    let file = export(&claim("bits.enc", Simulation)).split_whitespace().collect::<Vec<_>>().join(" ");
    assert_eq!(file.matches("so the theorem says more").count(), 3);
}

#[test]
fn a_production_with_a_mention_beside_a_binder_is_left_out_or_refused() {
    let file = export(&claim("parigot.enc", Simulation));
    assert!(file.contains("does without it, is the production mu a. [b] t"));
    let using = encoding("parigot.enc").text().replace("=> t s", r"=> (\y. t) (mu a. [a] s) s");
    let refusal = try_export(&claim(&using, Simulation)).unwrap_err();
    assert!(refusal.to_string().contains("`mu a. [b] t` mentions a variable"), "{refusal}");
}

#[test]
fn a_split_by_a_line_with_an_idle_binder_is_refused() {
    let refusal = try_export(&with_rules(claim("lazy-let.calc", Simulation), &["force"])).unwrap_err();
    assert!(refusal.to_string().contains(r"by the line `\_. t`"), "{refusal}");
}

#[test]
fn what_has_no_proof_or_no_content_is_refused() {
    assert_eq!(try_export(&claim("encodings/no-cdr.enc", Simulation)), Err(Refusal::NotProved));
    assert_eq!(try_export(&claim("published/plotkin-colon.enc", Reduction)), Err(Refusal::NotProved));
    assert_eq!(try_export(&with_rules(claim("paper", Simulation), &[])), Err(Refusal::Vacuous));
    let confluence = Checker::new(Confluence, Translation::identity(Calculus::STACK));
    assert_eq!(try_export(&confluence), Err(Refusal::NotAboutSteps));
}
