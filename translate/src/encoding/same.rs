//! When two encodings are the same, however they are written.

use super::{Encoding, Template};

impl Encoding {
    /// Whether both are compositional, and it has the clauses of `other`, up to their order, their letters
    /// and all that is only text.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        (self.source, self.target) == (other.source, other.target)
            && self.source.system.constructors.iter().all(|constructor| {
                let clauses = self.clause(constructor).zip(other.clause(constructor));
                clauses.is_some_and(|(own, other)| are_alike(&own.right, &other.right))
            })
    }
}

/// Fresh binders are numbered as they occur, so templates that are alike have the same numbers.
fn are_alike(left: &Template, right: &Template) -> bool {
    left.parts().zip(right.parts()).all(|parts| match parts {
        (Template::Hole(left), Template::Hole(right)) => left == right,
        (Template::Node(root, variables, _), Template::Node(other, others, _)) => {
            root == other && variables == others
        }
        _ => false,
    })
}
