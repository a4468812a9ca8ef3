//! When two encodings are the same, however they are written.

use rewrite::Label;

use super::{Encoding, Tag, Template};

impl Encoding {
    /// Whether it has the clauses of `other`, up to their order, their letters and all that is only text.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        let mut clauses = self.clauses.iter().zip(&other.clauses);
        (self.source, self.target) == (other.source, other.target)
            && clauses.all(|(own, other)| are_alike(&own.template, &other.template))
    }
}

fn are_alike(left: &Template, right: &Template) -> bool {
    match (left, right) {
        (Template::Hole(left), Template::Hole(right)) => left == right,
        (Template::Node(root, tag, parts), Template::Node(other_root, other_tag, other_parts)) => {
            let same_tag: bool = match (tag, other_tag) {
                (Tag::Own(Label::Var(left)), Tag::Own(Label::Var(right))) => left == right,
                (Tag::Own(_), Tag::Own(_)) | (Tag::Inherited, Tag::Inherited) => true,
                _ => false,
            };
            let mut parts = parts.iter().zip(other_parts);
            root == other_root
                && same_tag
                && parts.all(|(left, right)| rewrite::deep(|| are_alike(left, right)))
        }
        _ => false,
    }
}
