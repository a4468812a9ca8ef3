//! Telling when a result is a numeral or a defined name.

use std::cell::OnceCell;

use notation::Reader;
use rewrite::lambda::{APP, LAMBDA, VAR, app, lambda, var};
use rewrite::{Expr, Limits, Name, RuleSet, Stop, Strategy, Var};

use crate::Calculus;
use crate::reduce::Reducer;
use crate::reduct::{Held, Reduct};

/// A definition is also known by its normal form, if this many steps reach it…
const STEPS: u64 = 200;
/// …with this many nodes.
const NODES: u64 = 2_000;
const _: () = assert!(NODES <= crate::reduce::LARGE, "a reduct that is not built is not compared with those");

/// Knows some definitions, and says which of them a result is.
#[derive(Clone, Debug)]
pub struct Recogniser {
    rules: RuleSet,
    has_numerals: bool,
    definitions: Vec<Definition>,
}

#[derive(Clone, Debug)]
struct Definition {
    name: Name,
    expr: Expr,
    normal_form: OnceCell<Option<Expr>>,
}

impl Recogniser {
    /// Knows the reader's definitions, as written and as reduced by `rules`.
    pub fn new(reader: &Reader, rules: RuleSet) -> Self {
        let definitions = reader.definitions();
        let definitions = definitions.map(|(name, expr)| Definition {
            name,
            expr: expr.clone(),
            normal_form: OnceCell::new(),
        });
        Self { rules, has_numerals: false, definitions: definitions.collect() }
    }

    /// Knows the Church numerals too.
    pub fn with_numerals(self, has_numerals: bool) -> Self {
        Self { has_numerals, ..self }
    }

    /// The other ways to write a result, up to α: its number, and then its names.
    pub fn names(&self, result: &Expr) -> Vec<String> {
        let number: Option<u64> = self.number(result);
        let named = self.definitions.iter().filter(|definition| {
            definition.expr == *result
                || result.size() <= NODES && self.normal_form(definition) == Some(result)
        });
        number.iter().map(u64::to_string).chain(named.map(|definition| definition.name.to_string())).collect()
    }

    /// Likewise for a reduct. It is built only if a definition has its very size.
    #[doc(hidden)]
    pub fn names_of_reduct(&self, reduct: &Reduct) -> Vec<String> {
        let large = match &reduct.0 {
            Held::Built(expr) => return self.names(expr),
            Held::Large(large) => large,
        };
        if self.definitions.iter().any(|definition| definition.expr.size() == large.size())
            && let Ok(expr) = large.build(&Limits::default().start(0, 0))
        {
            return self.names(&expr);
        }
        self.has_numerals.then(|| large.numeral()).flatten().iter().map(u64::to_string).collect()
    }

    /// The number that a result is, if numerals are known.
    pub fn number(&self, result: &Expr) -> Option<u64> {
        self.has_numerals.then(|| numeral(result)).flatten()
    }

    /// The number that a pure λ-term is β-equal to. By value, Church's arithmetic is stuck short of its numeral,
    /// at `(λx.f x) (f y)`. There the term must also halt when it is used, since β may drop an argument that loops.
    #[doc(hidden)]
    pub fn number_by_beta(&self, calculus: &Calculus, expr: &Expr) -> Option<u64> {
        const MAX_NODES: u64 = 200_000;
        const BETA_STEPS: u64 = 1_000_000;
        const USING_STEPS: u64 = 100_000;
        let is_pure = |node: &Expr| node.is(&VAR) || node.is(&LAMBDA) || node.is(&APP);
        if !self.has_numerals || expr.size() > MAX_NODES || !expr.descendants().all(is_pure) {
            return None;
        }
        let (by_name, limits) = (Calculus::LAMBDA_MU, Limits::default().with_max_nodes(MAX_NODES));
        let beta: RuleSet = by_name.system.reductions(false);
        let reduced =
            Reducer::new(by_name, beta, Strategy::Normal, limits.with_max_steps(BETA_STEPS)).reduce(expr);
        let number: u64 = numeral(&reduced.result)?;
        let (identity, unknown) = (lambda("x".into(), var(Var::Bound(0))), var(Var::Free("y".into())));
        if !self.rules.is_normal(&app(identity.clone(), app(unknown.clone(), unknown))) {
            return Some(number);
        }
        let used: Expr = app(app(expr.clone(), identity.clone()), identity);
        let run = calculus.system.evaluation()?.run(&used, false, &mut limits.start(USING_STEPS, 0));
        (run.stop == Stop::Normal).then_some(number)
    }

    fn normal_form<'a>(&self, definition: &'a Definition) -> Option<&'a Expr> {
        let reduce = || {
            let mut budget = Limits::default().start(STEPS, NODES);
            budget.admit(definition.expr.size()).ok()?;
            let reduction = self.rules.reduce(&definition.expr, Strategy::Normal, &mut budget);
            (reduction.stop == Stop::Normal).then_some(reduction.result)
        };
        definition.normal_form.get_or_init(reduce).as_ref()
    }
}

/// The value of a Church numeral in normal form, in any calculus.
fn numeral(expr: &Expr) -> Option<u64> {
    lambda_numeral(expr).or_else(|| Calculus::ALL.iter().find_map(|calculus| calculus.numeral?(expr)))
}

/// `λf.λx.f (… (f x))`
fn lambda_numeral(expr: &Expr) -> Option<u64> {
    let mut body: &Expr = lambda_body(lambda_body(expr)?)?;
    let is_variable =
        |expr: &Expr, index| expr.children().is_empty() && expr.var() == Some(Var::Bound(index));
    let mut count: u64 = 0;
    while let [function, argument] = body.children()
        && body.is(&APP)
        && is_variable(function, 1)
    {
        (body, count) = (argument, count + 1);
    }
    is_variable(body, 0).then_some(count)
}

fn lambda_body(expr: &Expr) -> Option<&Expr> {
    expr.children().first().filter(|_| expr.is(&LAMBDA))
}
