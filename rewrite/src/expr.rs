//! The one tree that every calculus's expressions are stored in.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use arrayvec::ArrayVec;

use crate::signature::mix;
use crate::{Constructor, Name, Path, Role, Sort, Var, deep};

/// What a node holds besides its children; it follows the constructor's [`Role`].
#[derive(Clone, Copy, Debug)]
pub enum Label {
    /// Nothing.
    None,
    /// The user's name for the variable bound here. Only printing looks at it.
    Hint(Name),
    /// The variable mentioned here.
    Var(Var),
}

/// An immutable expression of any calculus and sort.
///
/// Cloning is constant-time. Equality and hashing are up to α, and no operation overflows the call
/// stack, however deep the tree.
#[derive(Clone)]
pub struct Expr(Arc<Node>);

struct Node {
    constructor: &'static Constructor,
    label: Label,
    children: ArrayVec<Expr, 2>,
    digest: u64,
    size: u32,
    reach: u32,
}

impl Expr {
    /// A node. The label and the children must be the ones that the constructor describes; each
    /// calculus has typed constructors that see to it.
    #[inline]
    pub fn new(
        constructor: &'static Constructor,
        label: Label,
        children: impl IntoIterator<Item = Expr>,
    ) -> Self {
        let children: ArrayVec<Expr, 2> = children.into_iter().take(2).collect();
        debug_assert!(children.iter().map(Expr::sort).eq(constructor.children.iter().copied()));
        let (mut digest, mut reach): (u64, u32) = match label {
            Label::Var(Var::Bound(index)) => (mix(constructor.digest, index.into()), index + 1),
            Label::Var(Var::Free(name)) => (mix(constructor.digest, name.digest()), 0),
            Label::None | Label::Hint(_) => (constructor.digest, 0),
        };
        let mut size: u32 = 1;
        for child in &children {
            digest = mix(digest, child.0.digest);
            size = size.saturating_add(child.0.size);
            reach = reach.max(child.0.reach.saturating_sub(constructor.binds().into()));
        }
        Self(Arc::new(Node { constructor, label, children, digest, size, reach }))
    }

    /// The constructor at the root.
    #[inline]
    pub fn constructor(&self) -> &'static Constructor {
        self.0.constructor
    }

    /// Whether the root is this constructor.
    #[inline]
    pub fn is(&self, constructor: &Constructor) -> bool {
        self.0.constructor == constructor
    }

    /// Its sort.
    #[inline]
    pub fn sort(&self) -> Sort {
        self.0.constructor.sort
    }

    /// The root's label.
    #[inline]
    pub fn label(&self) -> Label {
        self.0.label
    }

    /// The variable that the root mentions.
    #[inline]
    pub fn var(&self) -> Option<Var> {
        match self.0.label {
            Label::Var(var) => Some(var),
            _ => None,
        }
    }

    /// The user's name for the variable that the root binds.
    #[inline]
    pub fn hint(&self) -> Option<Name> {
        match self.0.label {
            Label::Hint(name) => Some(name),
            _ => None,
        }
    }

    /// The children, left to right. Variables and names are not children.
    #[inline]
    pub fn children(&self) -> &[Expr] {
        &self.0.children
    }

    /// The number of nodes, counting a shared part at each use. It saturates at `u32::MAX`.
    #[inline]
    pub fn size(&self) -> u64 {
        self.0.size.into()
    }

    /// How many enclosing binders it needs: 0 for a whole expression, and otherwise one more than
    /// the greatest de Bruijn index that points out of it.
    #[inline]
    pub fn reach(&self) -> u32 {
        self.0.reach
    }

    /// Tells this node from every other that is alive, equal or not: a key for side tables.
    #[inline]
    pub fn id(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// Whether the two roots have the same constructor and mention the same variable.
    #[inline]
    pub fn same_root(&self, other: &Self) -> bool {
        self.is(other.constructor()) && self.var() == other.var()
    }

    /// The same root over other children.
    #[inline]
    pub fn with_children(&self, children: impl IntoIterator<Item = Expr>) -> Self {
        Self::new(self.constructor(), self.label(), children)
    }

    /// The same root with one child replaced.
    pub fn with_child(&self, position: u8, child: Expr) -> Self {
        let mut children: ArrayVec<Expr, 2> = self.0.children.clone();
        match children.get_mut(usize::from(position)) {
            Some(old) if old.id() != child.id() => *old = child,
            _ => return self.clone(),
        }
        self.with_children(children)
    }

    /// The subexpression at a path.
    pub fn at(&self, path: &[u8]) -> Option<&Expr> {
        path.iter().try_fold(self, |expr, &position| expr.children().get(usize::from(position)))
    }

    /// The path of the first subexpression that is `wanted`, parents first and left to right.
    pub fn find(&self, mut wanted: impl FnMut(&Expr) -> bool) -> Option<Path> {
        fn search(expr: &Expr, path: &mut Path, wanted: &mut impl FnMut(&Expr) -> bool) -> bool {
            wanted(expr)
                || (0_u8..).zip(expr.children()).any(|(position, child)| {
                    path.push(position);
                    deep(|| search(child, path, wanted)) || path.pop().is_none()
                })
        }
        let mut path = Path::new();
        search(self, &mut path, &mut wanted).then_some(path)
    }

    /// Every subexpression, parents first and left to right.
    pub fn descendants(&self) -> impl Iterator<Item = &Expr> {
        let mut pending: Vec<&Expr> = vec![self];
        std::iter::from_fn(move || {
            let expr: &Expr = pending.pop()?;
            pending.extend(expr.children().iter().rev());
            Some(expr)
        })
    }
}

impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
            || self.0.digest == other.0.digest
                && self.same_root(other)
                && deep(|| self.children() == other.children())
    }
}

impl Eq for Expr {}

impl Hash for Expr {
    fn hash<H: Hasher>(&self, state: &mut H) {
        state.write_u64(self.0.digest);
    }
}

impl Drop for Node {
    #[inline]
    fn drop(&mut self) {
        /// Trees this small are shallow enough to drop recursively.
        const SHALLOW: u32 = 128;
        if self.size <= SHALLOW {
            return;
        }
        let mut pending: Vec<Node> = Vec::new();
        let mut children: ArrayVec<Expr, 2> = self.children.take();
        loop {
            let orphans = children.into_iter().filter_map(|child| Arc::into_inner(child.0));
            pending.extend(orphans.filter(|node| node.size > SHALLOW));
            let Some(mut node) = pending.pop() else { return };
            children = node.children.take();
        }
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match (self.constructor().role, self.var()) {
            (Role::Refers(_), Some(Var::Bound(index))) => write!(out, "(#{index}")?,
            (Role::Refers(_), Some(Var::Free(name))) => write!(out, "({name}")?,
            _ => write!(out, "(`{}`", self.constructor().form)?,
        }
        for child in self.children() {
            deep(|| write!(out, " {child:?}"))?;
        }
        out.write_str(")")
    }
}
