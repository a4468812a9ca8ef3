//! Inference and the checker of derivations, the same for every calculus.

use logic::{Demands, Derivation, Formula, TypeError, Typing};
use notation::{Notation, Style};
use rewrite::Limits;

/// A type system, with the notation that its examples are written in.
pub struct Types(pub &'static Typing, pub &'static Notation);

impl Types {
    /// The principal derivation.
    pub fn derive(&self, text: &str) -> Result<Derivation, TypeError> {
        self.0.derive(&self.1.parse(text).unwrap(), &Demands::default(), &Limits::default().start(0, 1_000))
    }

    /// The principal typing, whose derivation the checker must accept.
    pub fn judgement(&self, text: &str) -> String {
        let derivation: Derivation = self.derive(text).unwrap();
        self.0.check(&derivation).unwrap();
        derivation.conclusion.print(self.1, Style::UNICODE)
    }

    /// See [`assert_rejects_any_wrong_type`].
    pub fn assert_rejects_any_wrong_type(&self, text: &str) {
        assert_rejects_any_wrong_type(self.0, &self.derive(text).unwrap());
    }
}

/// Asserts that the checker accepts a derivation, and rejects it with a wrong type at any one node.
pub fn assert_rejects_any_wrong_type(typing: &Typing, sound: &Derivation) {
    assert_eq!(typing.check(sound), Ok(()));
    for node in 0..sound.inferences.len() {
        let mut faulty: Derivation = sound.clone();
        faulty.inferences[node].formula = Formula::atom("z");
        assert!(typing.check(&faulty).is_err(), "node {node}");
    }
}
