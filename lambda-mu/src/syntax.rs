//! Terms and named terms. λμ-top shares them, and alone uses [`TOP`].

pub use rewrite::lambda::{APP, LAMBDA, VAR, VARIABLES};
use rewrite::{Constructor, Expr, Label, Name, Namespace, Role, Sort, Var, sorted_type};

/// The namespace of names, which is apart from that of λ-variables.
pub const NAMES: Namespace = Namespace("name");
/// The sort of named terms.
pub const NAMED_TERM: Sort = Sort("named term");

/// `μα.p`
pub static MU: Constructor = Constructor::new("mu a. p", Sort::TERM, Role::Binds(NAMES), &[NAMED_TERM]);
/// `[α]t`
pub static NAMED: Constructor =
    Constructor::new("[a] t", NAMED_TERM, Role::Refers(NAMES), &[Sort::TERM]).of_size(0);
/// `[top]t`
pub static TOP: Constructor = Constructor::new("[top] t", NAMED_TERM, Role::Plain, &[Sort::TERM]).of_size(0);

sorted_type! {
    /// A term.
    Term: VAR | LAMBDA | APP | MU
}

sorted_type! {
    /// A named term: a term sent to a continuation.
    Named: NAMED | TOP
}

/// The root of a [`Term`].
#[derive(Clone, Copy, Debug)]
pub enum TermView<'a> {
    /// `x`
    Var(Var),
    /// `λx.t`, where `x` is index 0 in `t`.
    Lambda(&'a Term),
    /// `t s`
    App(&'a Term, &'a Term),
    /// `μα.p`, where `α` is index 0 in `p`.
    Mu(&'a Named),
}

rewrite::lambda_constructors!(Term);

impl Term {
    /// `μα.p`, which binds the free name `name` of `body`.
    pub fn mu(name: impl Into<Name>, body: Named) -> Self {
        let name: Name = name.into();
        Self::mu_over(name, Named(body.abstracted(NAMES, name)))
    }

    /// `μα.p`, where `α` is already index 0 in `body`.
    pub fn mu_over(hint: impl Into<Name>, body: Named) -> Self {
        Self(Expr::new(&MU, Label::Hint(hint.into()), [body.0]))
    }

    /// Its root.
    #[inline]
    pub fn view(&self) -> TermView<'_> {
        match (self.var(), self.children()) {
            (Some(var), _) => TermView::Var(var),
            (_, [function, argument]) => TermView::App(Term::cast(function), Term::cast(argument)),
            (_, children) if self.is(&MU) => TermView::Mu(Named::cast(&children[0])),
            (_, children) => TermView::Lambda(Term::cast(&children[0])),
        }
    }
}

impl Named {
    /// `[α]t`
    pub fn new(name: impl Into<Var>, term: Term) -> Self {
        Self(Expr::new(&NAMED, Label::Var(name.into()), [term.0]))
    }

    /// `[top]t`, which belongs to λμ-top.
    pub fn top(term: Term) -> Self {
        Self(Expr::new(&TOP, Label::None, [term.0]))
    }

    /// Its name, which is `None` for `top`, and its term.
    #[inline]
    pub fn view(&self) -> (Option<Var>, &Term) {
        (self.var(), Term::cast(&self.children()[0]))
    }
}
