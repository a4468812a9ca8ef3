//! What the source's sorts and kinds of variable become.

use rewrite::{Namespace, Sort};

#[derive(Clone, Default, PartialEq, Debug)]
pub(super) struct Images {
    pub(super) sorts: Vec<(Sort, Sort)>,
    pub(super) namespaces: Vec<(Namespace, Namespace)>,
}

impl Images {
    pub(super) fn sort(&self, of: Sort) -> Option<Sort> {
        self.sorts.iter().find(|(source, _)| *source == of).map(|(_, image)| *image)
    }

    pub(super) fn namespace(&self, of: Namespace) -> Option<Namespace> {
        self.namespaces.iter().find(|(source, _)| *source == of).map(|(_, image)| *image)
    }
}
