//! How a calculus describes its syntax.

use std::fmt;

/// A syntactic category, such as terms or stacks.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Sort(pub &'static str);

impl Sort {
    /// The sort that every calculus has.
    pub const TERM: Self = Self("term");
}

impl fmt::Display for Sort {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.0)
    }
}

/// A kind of variable. Variables of two namespaces differ, however they are spelled.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Namespace(pub &'static str);

impl fmt::Display for Namespace {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.0)
    }
}

/// What a constructor has to do with variables.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Role {
    /// Nothing, like an application.
    Plain,
    /// It binds one in its children, like `λx.t`.
    Binds(Namespace),
    /// It mentions one, like `x` or `[a]t`.
    Refers(Namespace),
}

/// One production of a grammar. Constructors are `static`s, and equal only to themselves.
#[derive(Debug)]
#[non_exhaustive]
pub struct Constructor {
    /// The production as a user writes it, such as `\x. t`.
    pub form: &'static str,
    /// The sort of what it builds.
    pub sort: Sort,
    /// Whether it binds or mentions a variable. Of several [`variables`](Self::variables), it is the first.
    pub role: Role,
    /// The sorts of its children.
    pub children: &'static [Sort],
    scopes: Option<&'static Scopes>,
    size: u8,
    groups_left: bool,
    pub(crate) digest: u64,
}

/// The variables of a production, and where each is bound. A scope lists positions among `variables`,
/// outermost binder first, so the last has the de Bruijn index 0.
#[derive(Clone, Default, Debug)]
#[doc(hidden)]
pub struct Scopes {
    /// What it does with each variable, left to right. None is [`Role::Plain`].
    pub variables: Vec<Role>,
    /// The scope of each child.
    pub of_children: Vec<Vec<u8>>,
    /// The scope of each variable. That of a binder is empty.
    pub of_variables: Vec<Vec<u8>>,
}

impl Constructor {
    /// The most children, and the most variables, of one production.
    pub const MAX_PARTS: usize = 64;

    /// Describes a production with one variable at most, which if bound is bound in every child.
    pub const fn new(form: &'static str, sort: Sort, role: Role, children: &'static [Sort]) -> Self {
        assert!(children.len() <= Self::MAX_PARTS, "a constructor has too many children");
        let mut digest: u64 = 0;
        let mut position: usize = 0;
        while position < form.len() {
            digest = mix(digest, form.as_bytes()[position] as u64);
            position += 1;
        }
        Self { form, sort, role, children, scopes: None, size: 1, groups_left: false, digest }
    }

    /// Describes a production with any variables. The caller keeps to [`MAX_PARTS`](Self::MAX_PARTS).
    #[doc(hidden)]
    pub fn scoped(form: &'static str, sort: Sort, children: &'static [Sort], scopes: Scopes) -> Self {
        let role = scopes.variables.first().copied().unwrap_or(Role::Plain);
        let simple = Self::new(form, sort, role, children);
        let binders = usize::from(simple.binds());
        if scopes.variables.len() <= 1 && scopes.of_children.iter().all(|scope| scope.len() == binders) {
            return simple;
        }
        Self { scopes: Some(Box::leak(Box::new(scopes))), ..simple }
    }

    /// Sets what it adds to the size of a term in a sweep, which is otherwise 1.
    pub const fn of_size(self, size: u8) -> Self {
        Self { size, ..self }
    }

    /// Makes an infix production group to the left.
    #[doc(hidden)]
    pub const fn grouping_left(self) -> Self {
        Self { groups_left: true, ..self }
    }

    /// What it adds to the size of a term in a sweep.
    pub fn size(&self) -> u8 {
        self.size
    }

    /// Whether it was made [`grouping_left`](Self::grouping_left).
    #[doc(hidden)]
    pub fn groups_left(&self) -> bool {
        self.groups_left
    }

    /// Whether [`role`](Self::role) says all about its variables.
    #[inline]
    pub fn is_simple(&self) -> bool {
        self.scopes.is_none()
    }

    /// Whether it binds a variable. If it [is simple](Self::is_simple), its children then lie under one
    /// more binder.
    #[inline]
    pub fn binds(&self) -> bool {
        self.variables().iter().any(|role| matches!(role, Role::Binds(_)))
    }

    /// What it does with each of its variables, left to right.
    #[inline]
    pub fn variables(&self) -> &[Role] {
        match (self.scopes, &self.role) {
            (Some(scopes), _) => &scopes.variables,
            (None, Role::Plain) => &[],
            (None, role) => std::slice::from_ref(role),
        }
    }

    /// The positions of the [`variables`](Self::variables) that it binds in a child, outermost first.
    #[inline]
    pub fn scope_of_child(&self, position: usize) -> &'static [u8] {
        match (self.scopes, self.role) {
            (Some(scopes), _) => scopes.of_children.get(position).map_or(&[], Vec::as_slice),
            (None, Role::Binds(_)) => &[0],
            (None, _) => &[],
        }
    }

    /// Likewise, around a variable that it mentions, as `mu a. [b] t` binds `a` around `b`.
    #[inline]
    pub fn scope_of_variable(&self, position: usize) -> &'static [u8] {
        self.scopes.and_then(|scopes| scopes.of_variables.get(position)).map_or(&[], Vec::as_slice)
    }

    /// How many binders it puts over a child.
    #[inline]
    pub fn binders_over(&self, position: usize) -> u32 {
        self.scope_of_child(position).len() as u32
    }

    /// Whether it is a variable and no more, like `x`: the one kind of node that an expression can replace.
    #[inline]
    pub fn is_variable(&self) -> bool {
        self.children.is_empty() && matches!(self.variables(), [Role::Refers(_)]) && self.is_one_word()
    }

    /// Whether it is only an expression of another sort, as `v` is in `term ::= v | t s`.
    #[doc(hidden)]
    pub fn is_inclusion(&self) -> bool {
        self.children.len() == 1 && self.variables().is_empty() && self.is_one_word()
    }

    fn is_one_word(&self) -> bool {
        self.form.chars().all(|character| character.is_alphanumeric() || "_'".contains(character))
    }

    /// Whether it mentions a variable of this kind.
    pub fn mentions(&self, namespace: Namespace) -> bool {
        self.variables().contains(&Role::Refers(namespace))
    }

    /// The namespace of the variable that it binds or mentions.
    #[inline]
    pub fn namespace(&self) -> Option<Namespace> {
        self.role.namespace()
    }
}

impl Role {
    /// The kind of the variable.
    #[inline]
    pub fn namespace(self) -> Option<Namespace> {
        match self {
            Self::Plain => None,
            Self::Binds(namespace) | Self::Refers(namespace) => Some(namespace),
        }
    }
}

impl PartialEq for Constructor {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Eq for Constructor {}

#[inline]
pub(crate) const fn mix(state: u64, word: u64) -> u64 {
    let product: u64 = (state.rotate_left(23) ^ word).wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ (product >> 29)
}

/// Declares a type whose values are the expressions of one sort, so that the compiler keeps sorts
/// apart. The calling crate must depend on `ref-cast`.
#[macro_export]
macro_rules! sorted_type {
    ($(#[$doc:meta])* $type:ident: $($constructor:path)|+) => {
        $(#[$doc])*
        #[derive(Clone, PartialEq, Eq, Hash, Debug, ::ref_cast::RefCastCustom)]
        #[repr(transparent)]
        pub struct $type($crate::Expr);

        impl $type {
            #[::ref_cast::ref_cast_custom]
            fn cast(expr: &$crate::Expr) -> &Self;

            /// The expression as this sort, if it is of it.
            #[inline]
            pub fn of(expr: &$crate::Expr) -> Option<&Self> {
                ($(expr.is(&$constructor))||+).then(|| Self::cast(expr))
            }
        }

        impl ::std::ops::Deref for $type {
            type Target = $crate::Expr;

            #[inline]
            fn deref(&self) -> &$crate::Expr {
                &self.0
            }
        }

        impl From<$type> for $crate::Expr {
            #[inline]
            fn from(sorted: $type) -> Self {
                sorted.0
            }
        }
    };
}
