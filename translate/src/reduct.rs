//! The result of a reduction, for a caller that only shows it.

use std::convert::Infallible;

use normalise::NormalForm;
use notation::Style;
use notation::print::Unbuilt;
use rewrite::{Expr, Label};

use crate::Calculus;

/// An expression. A large normal form is printed as the engine left it: building it would take ten times
/// the time and the memory.
#[derive(Clone, Debug)]
pub struct Reduct(pub(crate) Held);

#[derive(Clone, Debug)]
pub(crate) enum Held {
    Built(Expr),
    Large(Box<NormalForm>),
}

impl Reduct {
    /// The expression, unless it is a large normal form.
    pub fn built(&self) -> Option<&Expr> {
        match &self.0 {
            Held::Built(expr) => Some(expr),
            Held::Large(_) => None,
        }
    }

    /// Hands over its text, in one piece or in many. The calculus is the one that it was reduced in.
    pub fn print(&self, calculus: &Calculus, style: Style, take: &mut dyn FnMut(&str)) {
        match &self.0 {
            Held::Built(expr) => take(&calculus.print(expr, style)),
            Held::Large(normal_form) => calculus.notation.print_unbuilt(&Nodes(normal_form), style, take),
        }
    }
}

impl From<Expr> for Reduct {
    fn from(expr: Expr) -> Self {
        Self(Held::Built(expr))
    }
}

struct Nodes<'a>(&'a NormalForm);

impl Unbuilt for Nodes<'_> {
    fn looks(&self) -> Vec<Expr> {
        self.0.looks()
    }

    #[inline(always)]
    fn walk(&self, mut visit: impl FnMut(usize, Label, u32, u32)) {
        let Ok(()) = self.0.walk::<Infallible>(
            true,
            #[inline(always)]
            |look, label, depth, repeats| {
                visit(look, label, depth, repeats);
                Ok(())
            },
        );
    }
}

#[cfg(test)]
mod tests {
    use notation::Reader;
    use rewrite::{Limits, Sort};
    use testing::{Generator, LAMBDA_PLANTS, STACK_PLANTS};

    use super::*;
    use crate::Translation;
    use crate::recognise::Recogniser;

    /// Asserts that a normal form is shown alike whether it is built or not, and gives its names.
    fn compared(calculus: &'static Calculus, expr: &Expr, extensional: bool) -> Option<Vec<String>> {
        let (rules, mut budget) =
            (calculus.system.reductions(extensional), Limits::default().start(5_000, 5_000));
        let normal_form = calculus.compiler.compile(expr, rules, &budget)?.unbuilt(&mut budget).ok()?;
        let built = normal_form.build(&budget).unwrap();
        assert_eq!(normal_form.size(), built.size());
        let unbuilt = Reduct(Held::Large(Box::new(normal_form)));
        for style in [Style::UNICODE, Style::ASCII, Style::ASCII.abbreviated(), Style::LATEX] {
            let mut text = String::new();
            unbuilt.print(calculus, style, &mut |piece| text += piece);
            assert_eq!(text, calculus.print(&built, style), "from {}", calculus.print(expr, style));
        }
        let recogniser = Recogniser::new(&Reader::new(calculus.notation), rules).with_numerals(true);
        let names = recogniser.names(&built);
        // The least numerals have forms of their own, and are always built.
        if built.size() > 8 {
            assert_eq!(
                recogniser.names_of_reduct(&unbuilt),
                names,
                "{}",
                calculus.print(&built, Style::ASCII)
            );
        }
        Some(names)
    }

    #[test]
    fn a_normal_form_is_shown_alike_built_or_not() {
        for calculus in [Calculus::LAMBDA_MU, Calculus::LAMBDA_MU_TOP, Calculus::LAMBDA_C, Calculus::STACK] {
            let chains =
                [r"\f x. f (f (f (f (f x))))", r"\f g x. (\h. h (h (h x))) (\y. f (g (g (g (g y)))))"];
            let plants = LAMBDA_PLANTS.iter().chain(STACK_PLANTS).chain(&chains);
            let plants = plants.filter_map(|text| calculus.notation.parse(text).ok());
            let mut generator = Generator::new(calculus.system, 18)
                .with_names(&["x", "x", "x1", "x_1", "a", "_", "car", "top", "C", "α"])
                .with_plants(plants.filter(|plant| plant.sort() == Sort::TERM));
            let count =
                (0..2_000).filter_map(|at| compared(calculus, &generator.any(40), at % 3 == 0)).count();
            assert!(count > 100, "{calculus}: {count}");
        }
    }

    #[test]
    fn a_long_chain_is_shown_alike_built_or_not() {
        for text in [
            r"\f x. n f x",
            r"\f g x. g (n f (n g x)) (n y (\f. n f x))",
            r"\f x. mu a. [a] n f (mu b. [a] n f (mu c. [b] x))",
            r"\f x. n f (mu a. [a] f (f (f (mu b. [a] n f x))))",
            r"\f. n (\y. mu a. [a] f (f (f (mu b. [a] y)))) f",
        ] {
            let text = format!("let t = \\f x. f (f (f x)); n = t t in {text}");
            let term = Calculus::LAMBDA_MU.notation.parse(&text).unwrap();
            compared(Calculus::LAMBDA_MU, &term, false).unwrap();
        }
    }

    #[test]
    fn only_a_numeral_is_taken_for_one() {
        let translation = Translation::between(Calculus::LAMBDA_MU, Calculus::STACK).unwrap();
        for (text, wanted) in [
            (r"\f x. f (f (f (f x)))", &["4"][..]),
            (r"\f x. f (f (f (f f)))", &[]),
            (r"\f x. f (f (x (f x)))", &[]),
            (r"\f x. f (f (f (f y)))", &[]),
            (r"\f x. f (f (f (f x x)))", &[]),
            (r"\f x y. f (f (f (f x)))", &[]),
            (r"\f x. f (f (f (\y. f x)))", &[]),
            (r"\f x. mu a. [a] f (f (mu b. [a] f (f x)))", &[]),
        ] {
            let term = Calculus::LAMBDA_MU.notation.parse(text).unwrap();
            let translated = translation.apply(&term, &Limits::default()).unwrap().expr;
            assert_eq!(compared(Calculus::LAMBDA_MU, &term, false).unwrap(), wanted, "{text}");
            assert_eq!(compared(Calculus::STACK, &translated, false).unwrap(), wanted, "{text}");
            compared(Calculus::STACK, &translated, true).unwrap();
        }
    }
}
