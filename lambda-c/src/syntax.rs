//! Terms. `A t` is notation for `C (λ_.t)`.

pub use rewrite::lambda::{APP, LAMBDA, VAR, VARIABLES};
use rewrite::{Constructor, Expr, Label, Role, Sort, Var, sorted_type};

/// `C t`
pub static CONTROL: Constructor = Constructor::new("C t", Sort::TERM, Role::Plain, &[Sort::TERM]);

sorted_type! {
    /// A term.
    Term: VAR | LAMBDA | APP | CONTROL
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
    /// `C t`
    Control(&'a Term),
}

rewrite::lambda_constructors!(Term);

impl Term {
    /// `C t`
    pub fn control(term: Term) -> Self {
        Self(Expr::new(&CONTROL, Label::None, [term.0]))
    }

    /// `A t`
    pub fn abort(term: Term) -> Self {
        Self::control(Self::lambda_over("_", term.under(1)))
    }

    /// Whether it is a value: a variable or a λ.
    pub fn is_value(&self) -> bool {
        self.is(&VAR) || self.is(&LAMBDA)
    }

    /// Its root.
    #[inline]
    pub fn view(&self) -> TermView<'_> {
        match (self.var(), self.children()) {
            (Some(var), _) => TermView::Var(var),
            (_, [function, argument]) => TermView::App(Term::cast(function), Term::cast(argument)),
            (_, children) if self.is(&CONTROL) => TermView::Control(Term::cast(&children[0])),
            (_, children) => TermView::Lambda(Term::cast(&children[0])),
        }
    }

    /// The same term, seen from under more binders.
    pub(crate) fn under(&self, binders: u32) -> Self {
        Self(self.shifted(binders))
    }
}
