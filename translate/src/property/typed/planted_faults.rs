//! Each property can fail: it does for a type system or an encoding with a planted fault.

use lambda_mu::syntax::{APP, MU};
use lambda_mu::types::{BOT_ELIM, BOT_INTRO, follows};
use logic::Schema::{A, B, Bot};
use logic::lambda::{ARROW_ELIM, ARROW_INTRO, AXIOM};
use logic::{Typing, TypingRule};
use notation::Source;

use crate::{BuiltIn, Calculus, Checker, Encoding, Property, Translation, Verdict};

/// `μα.p` has any type, whatever that of `α` is.
static LOOSE_MU: Typing = Typing::new(
    &[&AXIOM, &ARROW_INTRO, &ARROW_ELIM, &BOT_INTRO, &TypingRule::new("⊥e", &MU, &[Bot], B)],
    follows,
    &[],
);

/// Anything applies to anything.
static LOOSE_APPLICATION: Typing = Typing::new(
    &[&AXIOM, &ARROW_INTRO, &TypingRule::new("→e", &APP, &[A, B], A), &BOT_INTRO, &BOT_ELIM],
    follows,
    &[],
);

fn verdict(property: Property, translation: Translation, text: &str) -> Verdict {
    Checker::new(property, translation).check(&lambda_mu::parse(text).unwrap()).unwrap().verdict()
}

/// The verdicts in λμ as it is, and with the faulty rules.
fn verdicts(property: Property, typing: &'static Typing, text: &str) -> [Verdict; 2] {
    let faulty: &Calculus = Box::leak(Box::new(Calculus { typing, ..*Calculus::LAMBDA_MU }));
    [Calculus::LAMBDA_MU, faulty]
        .map(|calculus| verdict(property, Translation::between(calculus, calculus).unwrap(), text))
}

#[test]
fn subject_reduction_fails_with_a_loose_mu() {
    let theta: &str = r"mu a. [a] \x. x";
    assert_eq!(verdicts(Property::SubjectReduction, &LOOSE_MU, theta), [Verdict::Holds, Verdict::Fails]);
}

#[test]
fn soundness_fails_with_a_loose_mu() {
    // With twenty more atoms, the prover decides in place of a truth table.
    for binders in [0, 20] {
        let text: String = r"\y. ".repeat(binders) + r"mu a. [a] \x. x";
        assert_eq!(verdicts(Property::Soundness, &LOOSE_MU, &text), [Verdict::Holds, Verdict::Fails]);
    }
}

#[test]
fn normalisation_fails_with_a_loose_application() {
    for text in [r"(\x. x x) (\x. x x)", r"(\y. z) ((\x. x x) (\x. x x))"] {
        assert_eq!(
            verdicts(Property::Normalisation, &LOOSE_APPLICATION, text),
            [Verdict::Skipped, Verdict::Fails]
        );
    }
}

#[test]
fn typing_fails_with_a_wrong_clause() {
    let paper: String = BuiltIn::all()[0].text();
    let by = |text: &str| Translation::by(Encoding::read(&Source::new("test.enc", text)).unwrap());
    for (right, wrong, text) in
        [("cdr(x)", "x", r"\x. x"), ("t * a", "t * nil", "[a] x"), ("car(x) * b", "car(x) * cdr(x)", "x")]
    {
        assert_eq!(verdict(Property::Typing, by(&paper), text), Verdict::Holds);
        assert_eq!(
            verdict(Property::Typing, by(&paper.replace(right, wrong)), text),
            Verdict::Fails,
            "{wrong}"
        );
    }
}
