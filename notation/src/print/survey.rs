//! Which binders would capture a variable if they kept their names.
//!
//! Binders are numbered in the order of printing. A use matters only if it lies under a later binder of
//! the same name, so only such uses are kept, and most of a large expression takes no memory here.

use rewrite::{Expr, Label, Name, Namespace, Role, Var};
use rustc_hash::FxHashMap;

/// The number of a binder, from 1. A free variable's is 0.
pub(crate) type BinderId = u32;

const FREE: BinderId = 0;

#[derive(Clone, Copy, PartialEq, Eq, Default)]
pub(crate) struct SpellingId(pub(super) u32);

/// A name in a namespace.
pub(super) struct Spelling {
    pub name: Name,
    pub namespace: Namespace,
    /// The same name in another namespace.
    other: Option<SpellingId>,
    /// The innermost binder in scope that has it.
    innermost: BinderId,
    is_free: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Binder {
    pub spelling: SpellingId,
    /// The binder of the same name that it hides.
    hidden: BinderId,
    pub is_used: bool,
    pub is_renamed: bool,
}

pub(crate) struct Survey {
    pub(super) spellings: Vec<Spelling>,
    by_name: FxHashMap<Name, SpellingId>,
    /// The first entry stands for no binder.
    pub(super) binders: Vec<Binder>,
    /// In the order of their first uses.
    pub(super) free: Vec<SpellingId>,
    in_scope: Vec<BinderId>,
    /// Each variable that is used where it is hidden, with the innermost binder that hides it.
    hidden_uses: Vec<(BinderId, BinderId)>,
}

impl Survey {
    /// For an expression of about this many nodes.
    pub fn new(nodes: usize) -> Self {
        const FEW: usize = 7;
        let mut binders: Vec<Binder> = Vec::with_capacity(1 + nodes.min(1 << 8) / 2);
        binders.push(Binder::default());
        Self {
            spellings: Vec::with_capacity(FEW),
            by_name: FxHashMap::with_capacity_and_hasher(FEW, Default::default()),
            in_scope: Vec::with_capacity(binders.capacity()),
            binders,
            free: Vec::new(),
            hidden_uses: Vec::new(),
        }
    }

    pub fn of(root: &Expr) -> Self {
        let mut survey = Self::new(root.size() as usize);
        let mut pending: Vec<(&Expr, u32)> = Vec::with_capacity(16);
        let (mut node, mut depth): (&Expr, u32) = (root, 0);
        loop {
            let role: Role = node.constructor().role;
            survey.node(role, node.label(), depth);
            depth += u32::from(matches!(role, Role::Binds(_)));
            if let [first, others @ ..] = node.children() {
                others.iter().rev().for_each(|child| pending.push((child, depth)));
                node = first;
            } else if let Some(next) = pending.pop() {
                (node, depth) = next;
            } else {
                return survey;
            }
        }
    }

    /// Takes in the next node, which has `depth` binders around it.
    #[inline(always)]
    pub fn node(&mut self, role: Role, label: Label, depth: u32) {
        let (Role::Binds(namespace) | Role::Refers(namespace)) = role else { return };
        self.leave_to(depth);
        match label {
            Label::Var(Var::Bound(index)) => {
                if let Some(&binder) = self.in_scope.iter().nth_back(index as usize) {
                    self.use_binder(binder);
                }
            }
            Label::Var(Var::Free(name)) => self.use_free(name, namespace),
            Label::Hint(hint) => drop(self.enter(hint, namespace)),
            Label::None => drop(self.enter(Name::new("x"), namespace)),
        }
    }

    pub fn enter(&mut self, hint: Name, namespace: Namespace) -> BinderId {
        let (spelling, binder) = (self.spelling(hint, namespace), self.binders.len() as BinderId);
        let hidden = std::mem::replace(&mut self.spellings[spelling.0 as usize].innermost, binder);
        self.binders.push(Binder { spelling, hidden, is_used: false, is_renamed: false });
        self.in_scope.push(binder);
        binder
    }

    /// Ends the scopes of all binders but the outermost `depth`.
    #[inline]
    pub fn leave_to(&mut self, depth: u32) {
        while self.in_scope.len() > depth as usize
            && let Some(binder) = self.in_scope.pop()
        {
            let Binder { spelling, hidden, .. } = self.binders[binder as usize];
            self.spellings[spelling.0 as usize].innermost = hidden;
        }
    }

    #[inline]
    pub fn use_binder(&mut self, binder: BinderId) {
        let used: &mut Binder = &mut self.binders[binder as usize];
        used.is_used = true;
        let spelling: SpellingId = used.spelling;
        self.note_use(binder, spelling);
    }

    pub fn use_free(&mut self, name: Name, namespace: Namespace) {
        let spelling: SpellingId = self.spelling(name, namespace);
        if !std::mem::replace(&mut self.spellings[spelling.0 as usize].is_free, true) {
            self.free.push(spelling);
        }
        self.note_use(FREE, spelling);
    }

    #[inline]
    fn note_use(&mut self, binder: BinderId, spelling: SpellingId) {
        let innermost: BinderId = self.spellings[spelling.0 as usize].innermost;
        if innermost > binder && self.hidden_uses.last() != Some(&(binder, innermost)) {
            self.hidden_uses.push((binder, innermost));
        }
    }

    /// Marks the binders between each variable that keeps its name and its uses. One keeps its name if
    /// that `is_legal` and it is not marked, which depends only on those outside it.
    pub(super) fn mark_captures(&mut self, is_legal: impl Fn(SpellingId) -> bool) {
        self.hidden_uses.sort_unstable();
        for &(variable, mut between) in &self.hidden_uses {
            if self.binders[variable as usize].is_renamed
                || !is_legal(self.binders[between as usize].spelling)
            {
                continue;
            }
            while between > variable && !self.binders[between as usize].is_renamed {
                self.binders[between as usize].is_renamed = true;
                between = self.binders[between as usize].hidden;
            }
        }
    }

    pub(super) fn has(&self, name: Name) -> bool {
        self.by_name.contains_key(&name)
    }

    #[inline]
    pub(super) fn find(&self, name: Name, namespace: Namespace) -> Option<SpellingId> {
        let mut found: SpellingId = *self.by_name.get(&name)?;
        loop {
            let Spelling { namespace: own, other, .. } = self.spellings[found.0 as usize];
            if std::ptr::eq(own.0, namespace.0) || own == namespace {
                return Some(found);
            }
            found = other?;
        }
    }

    #[inline]
    pub(super) fn spelling(&mut self, name: Name, namespace: Namespace) -> SpellingId {
        self.find(name, namespace).unwrap_or_else(|| {
            let spelling = SpellingId(self.spellings.len() as u32);
            let other: Option<SpellingId> = self.by_name.insert(name, spelling);
            self.spellings.push(Spelling { name, namespace, other, innermost: FREE, is_free: false });
            spelling
        })
    }
}
