//! What `top` changes in the rules.

use lambda_mu_top::{SYSTEM, parse};

#[test]
fn top_is_a_constant() {
    let cases = [
        ("rho", "[top] mu a. [a] f (mu b. [a] x)", Some("[top] f (mu b. [top] x)")),
        ("rho", "[b] mu a. [top] x", Some("[top] x")),
        ("mu", "(mu a. [top] f (mu b. [a] g)) x", Some("mu a. [top] f (mu b. [a] g x)")),
        ("theta", "mu a. [top] x", None),
    ];
    for (rule, redex, contractum) in cases {
        let found = SYSTEM.rule(rule).unwrap().contract(&parse(redex).unwrap());
        assert_eq!(found, contractum.map(|text| parse(text).unwrap()), "{rule} on {redex}");
    }
}
