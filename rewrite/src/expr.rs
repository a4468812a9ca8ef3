//! The one tree that every calculus's expressions are stored in.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::Arc;

use crate::signature::mix;
use crate::{Constructor, Name, Role, Sort, Var, deep};

/// Child positions from the root, left to right from 0.
pub type Path = Vec<u8>;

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
    parts: Parts,
    digest: u64,
    size: u32,
    reach: u32,
}

/// The children. Few nodes have more than two, or several variables, and those take another allocation.
#[derive(Default)]
enum Parts {
    #[default]
    None,
    One([Expr; 1]),
    Two([Expr; 2]),
    Many(Box<(Vec<Label>, Vec<Expr>)>),
}

impl Parts {
    #[inline]
    fn children(&self) -> &[Expr] {
        match self {
            Self::None => &[],
            Self::One(children) => children,
            Self::Two(children) => children,
            Self::Many(parts) => &parts.1,
        }
    }

    /// Hands over the children that no other expression shares.
    fn release(self, mut orphan: impl FnMut(Node)) {
        let release = |child: Expr| Arc::into_inner(child.0).into_iter().for_each(&mut orphan);
        match self {
            Self::None => {}
            Self::One(children) => children.into_iter().for_each(release),
            Self::Two(children) => children.into_iter().for_each(release),
            Self::Many(parts) => parts.1.into_iter().for_each(release),
        }
    }
}

impl Label {
    /// The digest of a node that has taken this label in, and how many binders the label needs.
    #[inline]
    fn mixed_into(self, digest: u64) -> (u64, u32) {
        match self {
            Self::Var(Var::Bound(index)) => (mix(digest, index.into()), index + 1),
            Self::Var(Var::Free(name)) => (mix(digest, name.digest()), 0),
            Self::None | Self::Hint(_) => (digest, 0),
        }
    }

    /// The variable, if it is a mention.
    #[inline]
    pub fn var(self) -> Option<Var> {
        match self {
            Self::Var(var) => Some(var),
            _ => None,
        }
    }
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
        let mut children = children.into_iter();
        if !constructor.is_simple() || constructor.children.len() > 2 {
            let labels = Vec::from_iter((constructor.role != Role::Plain).then_some(label));
            return Self::wide(constructor, labels, children.collect());
        }
        let parts = match (children.next(), children.next()) {
            (Some(first), Some(second)) => Parts::Two([first, second]),
            (Some(only), None) => Parts::One([only]),
            _ => Parts::None,
        };
        debug_assert!(children.next().is_none());
        debug_assert!(parts.children().iter().map(Expr::sort).eq(constructor.children.iter().copied()));
        let (mut digest, mut reach) = label.mixed_into(constructor.digest);
        let binders = u32::from(matches!(constructor.role, Role::Binds(_)));
        let mut size: u32 = 1;
        for child in parts.children() {
            digest = mix(digest, child.0.digest);
            size = size.saturating_add(child.0.size);
            reach = reach.max(child.0.reach.saturating_sub(binders));
        }
        Self(Arc::new(Node { constructor, label, parts, digest, size, reach }))
    }

    /// A node with a label for each of the constructor's [variables](Constructor::variables).
    #[inline]
    pub fn labelled(
        constructor: &'static Constructor,
        labels: &[Label],
        children: impl IntoIterator<Item = Expr>,
    ) -> Self {
        match labels {
            [] | [_] => Self::new(constructor, labels.first().copied().unwrap_or(Label::None), children),
            _ => Self::wide(constructor, labels.to_vec(), children.into_iter().collect()),
        }
    }

    #[inline(never)]
    fn wide(constructor: &'static Constructor, labels: Vec<Label>, children: Vec<Expr>) -> Self {
        debug_assert!(children.iter().map(Expr::sort).eq(constructor.children.iter().copied()));
        debug_assert_eq!(labels.len(), constructor.variables().len());
        let (mut digest, mut size, mut reach): (u64, u32, u32) = (constructor.digest, 1, 0);
        for (position, label) in labels.iter().enumerate() {
            let (mixed, needed) = label.mixed_into(digest);
            digest = mixed;
            reach = reach.max(needed.saturating_sub(constructor.scope_of_variable(position).len() as u32));
        }
        for (position, child) in children.iter().enumerate() {
            digest = mix(digest, child.0.digest);
            size = size.saturating_add(child.0.size);
            reach = reach.max(child.0.reach.saturating_sub(constructor.binders_over(position)));
        }
        let label = labels.first().copied().unwrap_or(Label::None);
        let parts = Parts::Many(Box::new((labels, children)));
        Self(Arc::new(Node { constructor, label, parts, digest, size, reach }))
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

    /// The root's label; of several [`labels`](Self::labels), the first.
    #[inline]
    pub fn label(&self) -> Label {
        self.0.label
    }

    /// The root's label for each of its constructor's [variables](Constructor::variables).
    #[inline]
    pub fn labels(&self) -> &[Label] {
        match (&self.0.parts, &self.0.label) {
            (Parts::Many(parts), _) => &parts.0,
            (_, Label::None) => &[],
            (_, label) => std::slice::from_ref(label),
        }
    }

    /// The variable that the root mentions.
    #[inline]
    pub fn var(&self) -> Option<Var> {
        self.0.label.var()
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
        self.0.parts.children()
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

    /// Whether the two roots have the same constructor and mention the same variables.
    #[inline]
    pub fn same_root(&self, other: &Self) -> bool {
        let same_variable = |(own, other): (&Label, &Label)| own.var() == other.var();
        self.is(other.constructor())
            && self.var() == other.var()
            && (self.constructor().is_simple() || self.labels().iter().zip(other.labels()).all(same_variable))
    }

    /// The same root over other children.
    #[inline]
    pub fn with_children(&self, children: impl IntoIterator<Item = Expr>) -> Self {
        match &self.0.parts {
            Parts::Many(parts) => Self::wide(self.constructor(), parts.0.clone(), Vec::from_iter(children)),
            _ => Self::new(self.constructor(), self.label(), children),
        }
    }

    /// The same root with one child replaced.
    pub fn with_child(&self, position: u8, child: Expr) -> Self {
        let position = usize::from(position);
        match self.children() {
            old if old.get(position).is_none_or(|old| old.id() == child.id()) => self.clone(),
            [_] => self.with_children([child]),
            [_, second] if position == 0 => self.with_children([child, second.clone()]),
            [first, _] => self.with_children([first.clone(), child]),
            old => {
                let mut children = old.to_vec();
                children[position] = child;
                self.with_children(children)
            }
        }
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
        let mut parts = std::mem::take(&mut self.parts);
        loop {
            parts.release(|node| pending.extend((node.size > SHALLOW).then_some(node)));
            let Some(mut node) = pending.pop() else { return };
            parts = std::mem::take(&mut node.parts);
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
        for var in self.labels().iter().skip(1).filter_map(|label| label.var()) {
            write!(out, " {var:?}")?;
        }
        for child in self.children() {
            deep(|| write!(out, " {child:?}"))?;
        }
        out.write_str(")")
    }
}
