//! The fast normaliser on λμ. Its own crate tests it on random expressions.

use lambda_mu::compile::COMPILER;
use lambda_mu::{NOTATION, SYSTEM};
use testing::normaliser::Normaliser;

static FAST: Normaliser = Normaliser(&COMPILER, &NOTATION);

#[test]
fn normal_forms_keep_the_users_names() {
    let pairs = [
        (r"(\x. \y. y) ((\x. x x) (\x. x x))", r"\y. y"),
        (r"(mu k. [k] f (mu j. [k] g)) x", r"mu k. [k] f (mu j. [k] g x) x"),
        (r"[b] mu a. [a] f (mu d. [a] x)", r"[b] f (mu d. [b] x)"),
        (r"mu a. [a] (\y. x) (mu d. [a] z)", r"x"),
        (r"mu out. [out] \v. mu d. [out] v", r"mu out. [out] \v. mu d. [out] v"),
    ];
    FAST.assert_gives(SYSTEM.reductions(false), &pairs);
}

#[test]
fn an_argument_that_saves_its_stack_runs_again_at_each_use() {
    let pairs = [
        (
            r"(\t. f (t x) (t y)) ((\u. mu a. [a] g (mu d. [a] u)) h)",
            r"f (mu a. [a] g (mu d. [a] h x) x) (mu a. [a] g (mu d. [a] h y) y)",
        ),
        (
            r"(\t. t x (t y)) (mu a. [a] \v. \w. f w (mu d. [a] v))",
            r"mu a. [a] f (mu a. [a] \w. f w (mu d. [a] y y)) (mu d. [a] x x (mu a. [a] \w. f w (mu d. [a] y y)))",
        ),
    ];
    FAST.assert_gives(SYSTEM.reductions(false), &pairs);
}

#[test]
fn eta_is_applied_to_pure_terms() {
    let pairs = [(r"\x y. (\z. f z) x (\w. y w)", r"f"), (r"\x. x x", r"\x. x x")];
    FAST.assert_gives(SYSTEM.reductions(true), &pairs);
}

#[test]
fn rules_that_may_not_be_confluent_are_declined() {
    assert_eq!(FAST.normal_form(SYSTEM.reductions(true), r"\x. mu a. [a] \y. (mu b. [a] x) y"), None);
    assert_eq!(FAST.normal_form(SYSTEM.select(&["beta", "mu"]).unwrap(), r"mu a. [a] x"), None);
}
