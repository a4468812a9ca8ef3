//! Free variables that cannot keep their spelling in the target.

use std::fmt;

use rewrite::{Expr, Name, Namespace, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Translation;

/// A free variable that is spelled otherwise in the translation.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Renaming {
    /// Its kind in the source.
    pub namespace: Namespace,
    /// Its spelling in the source.
    pub from: Name,
    /// Its spelling in the translation.
    pub to: Name,
    /// The kind of the free variable that keeps the spelling; `None` where it is a keyword.
    rival: Option<Namespace>,
}

impl fmt::Display for Renaming {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { namespace, from, to, rival } = self;
        write!(out, "the free {namespace} `{from}` is renamed `{to}`, ")?;
        match rival {
            Some(rival) => write!(out, "to stay apart from the {rival} `{from}`"),
            None => write!(out, "since `{from}` is a keyword of the target"),
        }
    }
}

/// The renamings that `expr` needs. Where namespaces merge, λ-variables keep their spelling.
pub(super) fn needed(expr: &Expr, route: &Translation) -> Vec<Renaming> {
    let mut free: Vec<(Namespace, Name)> = expr.free_variables();
    free.sort_by_key(|(namespace, _)| *namespace != rewrite::lambda::VARIABLES);
    let mut taken: FxHashSet<Name> = free.iter().map(|(_, name)| *name).collect();
    let mut owners: FxHashMap<(Option<Namespace>, Name), Namespace> = FxHashMap::default();
    let renaming = |(namespace, from): (Namespace, Name)| {
        let image: Option<Namespace> = route.legs.iter().try_fold(namespace, |kind, leg| leg.image_of(kind));
        let rival: Option<Namespace> = owners.insert((image, from), namespace);
        let is_keyword: bool = route.target().notation.is_reserved(from.as_str(), image);
        if rival.is_none() && !is_keyword {
            return None;
        }
        let mut spellings = (1_u64..).map(|number| Name::new(&format!("{from}{number}")));
        let to: Name = spellings.find(|name| !route.target().is_keyword(*name) && taken.insert(*name))?;
        Some(Renaming { namespace, from, to, rival: rival.filter(|_| !is_keyword) })
    };
    free.into_iter().filter_map(renaming).collect()
}

pub(super) fn applied(renamings: &[Renaming], expr: &Expr) -> Expr {
    if renamings.is_empty() {
        return expr.clone();
    }
    let spellings: FxHashMap<(Namespace, Name), Name> =
        renamings.iter().map(|renaming| ((renaming.namespace, renaming.from), renaming.to)).collect();
    expr.with_free_renamed(|free| spellings.get(&free).copied().map(Var::Free))
}
