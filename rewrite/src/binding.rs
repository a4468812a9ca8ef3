//! Substitution and the other operations on variables. Bound variables are indices, so none captures.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::{Expr, Label, Name, Namespace, Var, deep};

/// Where a node mentions a variable.
#[derive(Clone, Copy)]
struct Mention {
    /// The position among the node's labels.
    position: usize,
    /// The number of binders between the root and the mention.
    depth: u32,
}

impl Expr {
    /// Rebuilds, innermost first, each node whose index points out of `self`. `change` gets the node,
    /// the index as seen from the root, and the number of binders above it; once for each such index.
    pub fn map_escaping(&self, change: &mut impl FnMut(Expr, u32, u32) -> Expr) -> Expr {
        self.map_escaping_under(0, &mut |node, index, mention| change(node, index, mention.depth))
    }

    fn map_escaping_under(&self, depth: u32, change: &mut impl FnMut(Expr, u32, Mention) -> Expr) -> Expr {
        if self.reach() <= depth {
            return self.clone();
        }
        let mut node = self.map_children(depth, |child, depth| child.map_escaping_under(depth, change));
        for (var, mention) in self.mentioned(depth) {
            if let Var::Bound(index) = var
                && index >= mention.depth
            {
                node = change(node, index - mention.depth, mention);
            }
        }
        node
    }

    /// The variables that the root mentions, where it lies under `depth` binders.
    #[inline]
    fn mentioned(&self, depth: u32) -> impl Iterator<Item = (Var, Mention)> {
        self.labels().iter().enumerate().filter_map(move |(position, label)| {
            let var = label.var()?;
            let depth = depth + self.constructor().scope_of_variable(position).len() as u32;
            Some((var, Mention { position, depth }))
        })
    }

    /// Puts another variable for each index that points out of `self`. Both are as seen from the root.
    #[doc(hidden)]
    pub fn reindexed(&self, mut image: impl FnMut(u32) -> Var) -> Expr {
        self.map_escaping_under(0, &mut |node, index, mention| node.mentioning(mention, image(index)))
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
        self.map_free_under(0, &mut |node, free, mention| change(node, free, mention.depth))
    }

    /// Puts another variable, as seen from the root, for each free one that has an image.
    #[doc(hidden)]
    pub fn with_free_renamed(&self, mut image: impl FnMut((Namespace, Name)) -> Option<Var>) -> Expr {
        self.map_free_under(0, &mut |node, free, mention| match image(free) {
            Some(var) => node.mentioning(mention, var),
            None => node,
        })
    }

    fn map_free_under(
        &self,
        depth: u32,
        change: &mut impl FnMut(Expr, (Namespace, Name), Mention) -> Expr,
    ) -> Expr {
        let node = self.map_children(depth, |child, depth| child.map_free_under(depth, change));
        self.free_at_root(depth).fold(node, |node, (free, mention)| change(node, free, mention))
    }

    /// The same root over the images of its children, each of which `map` gets with its depth.
    #[inline]
    pub(crate) fn map_children(&self, depth: u32, mut map: impl FnMut(&Expr, u32) -> Expr) -> Expr {
        let constructor = self.constructor();
        let mut map = |position: usize, child: &Expr| map(child, depth + constructor.binders_over(position));
        match self.children() {
            [] => self.clone(),
            [only] => self.with_child(0, deep(|| map(0, only))),
            [left, right] => {
                let (new_left, new_right) = deep(|| (map(0, left), map(1, right)));
                if new_left.id() == left.id() && new_right.id() == right.id() {
                    return self.clone();
                }
                self.with_children([new_left, new_right])
            }
            children => deep(|| self.with_children((0..).zip(children).map(|(at, child)| map(at, child)))),
        }
    }

    /// The same node, mentioning another variable.
    pub fn with_var(&self, var: Var) -> Expr {
        let position = self.labels().iter().position(|label| label.var().is_some()).unwrap_or(0);
        self.mentioning(Mention { position, depth: 0 }, var)
    }

    /// The same node, with a mention of `var`, which is as seen from the root.
    #[inline]
    fn mentioning(&self, Mention { position, depth }: Mention, var: Var) -> Expr {
        let (label, children) = (Label::Var(var.shifted(depth)), self.children().iter().cloned());
        if self.constructor().is_simple() {
            return Expr::new(self.constructor(), label, children);
        }
        let mut labels = self.labels().to_vec();
        labels.get_mut(position).into_iter().for_each(|old| *old = label);
        Expr::labelled(self.constructor(), &labels, children)
    }

    /// The same expression, seen from under `binders` more binders.
    pub fn shifted(&self, binders: u32) -> Expr {
        if binders == 0 {
            return self.clone();
        }
        self.reindexed(|index| Var::Bound(index + binders))
    }

    /// `body{argument/x}`, where `self` is the body of the binder of `x`.
    pub fn instantiated(&self, argument: &Expr) -> Expr {
        let mut copies = Copies::of(argument);
        self.unbound(|_, depth| copies.under(depth))
    }

    /// `body{var/x}`, where `self` is the body of the binder of `x`.
    pub fn renamed(&self, var: Var) -> Expr {
        self.reindexed(|index| index.checked_sub(1).map_or(var, Var::Bound))
    }

    /// The body of a binder without that binder, unless it uses the bound variable.
    pub fn strengthened(&self) -> Option<Expr> {
        (!self.mentions(0)).then(|| self.unbound(|node, _| node))
    }

    /// The body of a binder without that binder. `replace` gets each node that mentions the bound
    /// variable, and the number of binders above it.
    pub fn unbound(&self, mut replace: impl FnMut(Expr, u32) -> Expr) -> Expr {
        self.map_escaping_under(0, &mut |node, index, mention| match index {
            0 => replace(node, mention.depth),
            _ => node.mentioning(mention, Var::Bound(index - 1)),
        })
    }

    /// `self` as the body of a new binder, which binds the free variable.
    pub fn abstracted(&self, namespace: Namespace, name: Name) -> Expr {
        self.shifted(1).with_free_renamed(|free| (free == (namespace, name)).then_some(Var::Bound(0)))
    }

    /// `self{replacement/name}`, for a free variable that stands for a whole expression.
    pub fn substituted(&self, namespace: Namespace, name: Name, replacement: &Expr) -> Expr {
        let mut copies = Copies::of(replacement);
        self.map_free(namespace, name, &mut |_, depth| copies.under(depth))
    }

    /// Whether the de Bruijn index, as seen from the root, occurs.
    pub fn mentions(&self, index: u32) -> bool {
        self.reach() > index
            && (self.reach() == index + 1
                || self.mentions_at_root(index) > 0
                || deep(|| self.children_under(index).any(|(child, inner)| child.mentions(inner))))
    }

    /// How often the de Bruijn index, as seen from the root, occurs.
    pub fn occurrences(&self, index: u32) -> u64 {
        if self.reach() <= index {
            return 0;
        }
        let below: u64 =
            deep(|| self.children_under(index).map(|(child, inner)| child.occurrences(inner)).sum());
        below + self.mentions_at_root(index)
    }

    #[inline]
    fn mentions_at_root(&self, index: u32) -> u64 {
        self.mentioned(index).filter(|(var, mention)| *var == Var::Bound(mention.depth)).count() as u64
    }

    /// Each child, with the number of binders above it, where the root lies under `depth`.
    #[inline]
    pub fn children_under(&self, depth: u32) -> impl Iterator<Item = (&Expr, u32)> {
        let children = self.children().iter().enumerate();
        children.map(move |(position, child)| (child, depth + self.constructor().binders_over(position)))
    }

    /// The free variables, in order of first occurrence.
    pub fn free_variables(&self) -> Vec<(Namespace, Name)> {
        let mut seen: FxHashSet<(Namespace, Name)> = FxHashSet::default();
        self.free_mentions().filter(|free| seen.insert(*free)).collect()
    }

    /// Every mention of a free variable.
    pub(crate) fn free_mentions(&self) -> impl Iterator<Item = (Namespace, Name)> {
        self.descendants().flat_map(|node| node.free_at_root(0)).map(|(free, _)| free)
    }

    #[inline]
    fn free_at_root(&self, depth: u32) -> impl Iterator<Item = ((Namespace, Name), Mention)> {
        self.mentioned(depth).filter_map(|(var, mention)| {
            let Var::Free(name) = var else { return None };
            Some(((self.constructor().variables().get(mention.position)?.namespace()?, name), mention))
        })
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
