//! The checker of derivations, the same for every calculus.

use logic::{Derivation, Formula, Typing};

/// Asserts that the checker accepts a derivation, and rejects it with a wrong type at any one node.
pub fn assert_rejects_any_wrong_type(typing: &Typing, sound: &Derivation) {
    assert_eq!(typing.check(sound), Ok(()));
    for node in 0..sound.inferences.len() {
        let mut faulty: Derivation = sound.clone();
        faulty.inferences[node].formula = Formula::atom("z");
        assert!(typing.check(&faulty).is_err(), "node {node}");
    }
}
