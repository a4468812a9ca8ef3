//! Substitution and the other operations on variables. Bound variables are indices, so none captures.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Expr, Label, Name, Namespace, Var, deep};

impl Expr {
    /// Rebuilds, innermost first, each node whose index points out of `self`. `change` gets the node,
    /// the index as seen from the root, and the number of binders above the node.
    pub fn map_escaping(&self, change: &mut impl FnMut(Expr, u32, u32) -> Expr) -> Expr {
        self.map_escaping_under(0, change)
    }

    fn map_escaping_under(&self, depth: u32, change: &mut impl FnMut(Expr, u32, u32) -> Expr) -> Expr {
        if self.reach() <= depth {
            return self.clone();
        }
        let node: Expr = self.map_children(depth, |child, depth| child.map_escaping_under(depth, change));
        match self.var() {
            Some(Var::Bound(index)) if index >= depth => change(node, index - depth, depth),
            _ => node,
        }
    }

    /// Like [`map_escaping`](Self::map_escaping), for each node that mentions the free variable.
    pub fn map_free(
        &self,
        namespace: Namespace,
        name: Name,
        change: &mut impl FnMut(Expr, u32) -> Expr,
    ) -> Expr {
        self.map_all_free(&mut |node, free, depth| match free == (namespace, name) {
            true => change(node, depth),
            false => node,
        })
    }

    /// Like [`map_free`](Self::map_free), for every free variable, which `change` gets too.
    pub fn map_all_free(&self, change: &mut impl FnMut(Expr, (Namespace, Name), u32) -> Expr) -> Expr {
        self.map_free_under(0, change)
    }

    fn map_free_under(
        &self,
        depth: u32,
        change: &mut impl FnMut(Expr, (Namespace, Name), u32) -> Expr,
    ) -> Expr {
        let node: Expr = self.map_children(depth, |child, depth| child.map_free_under(depth, change));
        match self.free_at_root() {
            Some(free) => change(node, free, depth),
            None => node,
        }
    }

    fn map_children(&self, depth: u32, mut map: impl FnMut(&Expr, u32) -> Expr) -> Expr {
        let depth: u32 = depth + u32::from(self.constructor().binds());
        match self.children() {
            [only] => self.with_child(0, deep(|| map(only, depth))),
            [left, right] => {
                let (new_left, new_right) = deep(|| (map(left, depth), map(right, depth)));
                if new_left.id() == left.id() && new_right.id() == right.id() {
                    return self.clone();
                }
                self.with_children([new_left, new_right])
            }
            _ => self.clone(),
        }
    }

    /// The same node, mentioning another variable.
    pub fn with_var(&self, var: Var) -> Expr {
        Expr::new(self.constructor(), Label::Var(var), self.children().iter().cloned())
    }

    /// The same expression, seen from under `binders` more binders.
    pub fn shifted(&self, binders: u32) -> Expr {
        if binders == 0 {
            return self.clone();
        }
        self.map_escaping(&mut |node, index, depth| node.with_var(Var::Bound(index + depth + binders)))
    }

    /// `body{argument/x}`, where `self` is the body of the binder of `x`.
    pub fn instantiated(&self, argument: &Expr) -> Expr {
        let mut copies = Copies::of(argument);
        self.unbound(|_, depth| copies.under(depth))
    }

    /// `body{var/x}`, where `self` is the body of the binder of `x`.
    pub fn renamed(&self, var: Var) -> Expr {
        self.unbound(|node, depth| node.with_var(var.shifted(depth)))
    }

    /// The body of a binder without that binder, unless it uses the bound variable.
    pub fn strengthened(&self) -> Option<Expr> {
        (!self.mentions(0)).then(|| self.unbound(|node, _| node))
    }

    /// The body of a binder without that binder. `replace` gets each node that mentions the bound
    /// variable, and the number of binders above it.
    pub fn unbound(&self, mut replace: impl FnMut(Expr, u32) -> Expr) -> Expr {
        self.map_escaping(&mut |node, index, depth| match index {
            0 => replace(node, depth),
            _ => node.with_var(Var::Bound(index + depth - 1)),
        })
    }

    /// `self` as the body of a new binder, which binds the free variable.
    pub fn abstracted(&self, namespace: Namespace, name: Name) -> Expr {
        self.shifted(1).map_free(namespace, name, &mut |node, depth| node.with_var(Var::Bound(depth)))
    }

    /// `self{replacement/name}`, for a free variable that stands for a whole expression.
    pub fn substituted(&self, namespace: Namespace, name: Name, replacement: &Expr) -> Expr {
        let mut copies = Copies::of(replacement);
        self.map_free(namespace, name, &mut |_, depth| copies.under(depth))
    }

    /// Whether the de Bruijn index, as seen from the root, occurs.
    pub fn mentions(&self, index: u32) -> bool {
        let inner: u32 = index + u32::from(self.constructor().binds());
        self.reach() > index
            && (self.reach() == index + 1
                || self.var() == Some(Var::Bound(index))
                || deep(|| self.children().iter().any(|child| child.mentions(inner))))
    }

    /// How often the de Bruijn index, as seen from the root, occurs.
    pub fn occurrences(&self, index: u32) -> u64 {
        if self.reach() <= index {
            return 0;
        }
        let inner: u32 = index + u32::from(self.constructor().binds());
        let below: u64 = deep(|| self.children().iter().map(|child| child.occurrences(inner)).sum());
        below + u64::from(self.var() == Some(Var::Bound(index)))
    }

    /// The free variables, in order of first occurrence.
    pub fn free_variables(&self) -> Vec<(Namespace, Name)> {
        let mut seen: FxHashSet<(Namespace, Name)> = FxHashSet::default();
        self.descendants().filter_map(Expr::free_at_root).filter(|free| seen.insert(*free)).collect()
    }

    fn free_at_root(&self) -> Option<(Namespace, Name)> {
        let Var::Free(name) = self.var()? else { return None };
        Some((self.constructor().namespace()?, name))
    }
}

/// Copies of an expression for use under binders. Copies at one depth are shared.
pub struct Copies<'a> {
    original: &'a Expr,
    by_depth: FxHashMap<u32, Expr>,
}

impl<'a> Copies<'a> {
    /// Starts with no copy made.
    pub fn of(original: &'a Expr) -> Self {
        Self { original, by_depth: FxHashMap::default() }
    }

    /// The expression as seen from under `depth` binders.
    pub fn under(&mut self, depth: u32) -> Expr {
        if depth == 0 || self.original.reach() == 0 {
            return self.original.clone();
        }
        self.by_depth.entry(depth).or_insert_with(|| self.original.shifted(depth)).clone()
    }
}
