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
    /// Whether it binds or mentions a variable.
    pub role: Role,
    /// The sorts of its children: two at most.
    pub children: &'static [Sort],
    pub(crate) digest: u64,
}

impl Constructor {
    /// Describes a production.
    pub const fn new(form: &'static str, sort: Sort, role: Role, children: &'static [Sort]) -> Self {
        assert!(children.len() <= 2, "a constructor has at most two children");
        let mut digest: u64 = 0;
        let mut position: usize = 0;
        while position < form.len() {
            digest = mix(digest, form.as_bytes()[position] as u64);
            position += 1;
        }
        Self { form, sort, role, children, digest }
    }

    /// Whether its children lie under one more binder.
    #[inline]
    pub fn binds(&self) -> bool {
        matches!(self.role, Role::Binds(_))
    }

    /// The namespace of the variable that it binds or mentions.
    #[inline]
    pub fn namespace(&self) -> Option<Namespace> {
        match self.role {
            Role::Plain => None,
            Role::Binds(namespace) | Role::Refers(namespace) => Some(namespace),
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
