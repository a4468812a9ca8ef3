//! Choosing how to interpret a stack-calculus expression in the relational model.

use std::time::Duration;

use rewrite::{Budget, Expr, Limit, Limits, Stop, Strategy};
use stack_core::SYSTEM;
use stack_core::model::{self, Element, Unlisted};

use crate::Calculus;
use crate::reduce::Reducer;
use crate::searched::is_imposed;

/// The default limit on one listing, in points and derivations built. Each takes some 200 bytes.
const LISTING_STEPS: u64 = 4_000_000;
/// The default limit on all the listings that try ever heavier guesses.
const DEEPENING_STEPS: u64 = 1_000_000;
/// The default limit on the search for a normal form.
const REDUCTION_STEPS: u64 = 20_000_000;
const NODES: u64 = 5_000_000;
const TIMEOUT: Duration = Duration::from_secs(20);

/// How to find the elements of an interpretation.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum Method {
    /// From the normal form. If none is found, by the clauses, on the simplified expression.
    NormalForm,
    /// From head normal forms, only as deep as the weight requires.
    Lazy,
    /// By the clauses, on the expression as it stands. A cut guesses points up to the given weight, or
    /// else up to the greatest that the limits allow.
    Direct(Option<u64>),
}

/// The elements of an interpretation up to a weight.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Denotation {
    /// The elements, lightest first.
    pub elements: Vec<Element>,
    /// The bound on what a cut guessed. If there is none, the list is exact.
    pub max_guess: Option<u64>,
    /// The chosen limit, or the timeout, without which the list might have been longer or exact.
    pub limit: Option<Limit>,
}

/// Whether an element is in an interpretation.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Membership {
    /// It is.
    In,
    /// It is not.
    Out,
    /// The clauses do not derive it with guesses up to this weight, which proves nothing.
    NotGuessed(u64),
}

impl Method {
    /// Lists the elements up to `max_weight`.
    pub fn list(self, expr: &Expr, max_weight: u64, limits: &Limits) -> Result<Denotation, Unlisted> {
        let limits: &Limits = &limits.started();
        let mut budget: Budget = budget(expr, limits);
        let exactly = |expr: &Expr, budget: &mut Budget| {
            Ok(Denotation {
                elements: model::points(expr, max_weight, budget)?,
                max_guess: None,
                limit: None,
            })
        };
        match self {
            Self::NormalForm => match normal_form(expr, limits)? {
                Ok(normal) => exactly(&normal, &mut budget),
                Err(stop) => {
                    let simplified = SYSTEM.reductions(false).simplify(expr, &mut budget);
                    let guessed: Denotation =
                        deepening(simplified.as_ref().unwrap_or(expr), max_weight, &budget)?;
                    let mut met = stop.into_iter().chain(simplified.err());
                    let limit: Option<Limit> = met.find(|&limit| is_imposed(limit, limits)).or(guessed.limit);
                    Ok(Denotation { limit, ..guessed })
                }
            },
            Self::Lazy => exactly(expr, &mut budget),
            Self::Direct(Some(max_guess)) => Ok(guessing(expr, max_weight, max_guess, &mut budget)?),
            Self::Direct(None) => Ok(deepening(expr, max_weight, &budget)?),
        }
    }

    /// Tests one element.
    pub fn test(self, expr: &Expr, element: &Element, limits: &Limits) -> Result<Membership, Unlisted> {
        let limits: &Limits = &limits.started();
        let contains = |expr: &Expr| model::contains(expr, element, &mut budget(expr, limits));
        let is_in: bool = match self {
            Self::NormalForm => contains(normal_form(expr, limits)?.as_ref().unwrap_or(expr))?,
            Self::Lazy => contains(expr)?,
            Self::Direct(_) => match self.list(expr, element.weight(), limits)? {
                Denotation { elements, max_guess: Some(max_guess), .. } if !elements.contains(element) => {
                    return Ok(Membership::NotGuessed(max_guess));
                }
                Denotation { elements, .. } => elements.contains(element),
            },
        };
        Ok(if is_in { Membership::In } else { Membership::Out })
    }
}

fn budget(expr: &Expr, limits: &Limits) -> Budget {
    limits.or_timeout(TIMEOUT).start(LISTING_STEPS, max_nodes(expr))
}

fn max_nodes(expr: &Expr) -> u64 {
    NODES + expr.size()
}

/// The normal form; or else the limit on steps or nodes that hid it, unless the reduction is a cycle.
/// Running out of time is an error.
fn normal_form(expr: &Expr, limits: &Limits) -> Result<Result<Expr, Option<Limit>>, Limit> {
    let limits: Limits = limits
        .with_max_steps(limits.max_steps.unwrap_or(REDUCTION_STEPS))
        .with_max_nodes(limits.max_nodes.unwrap_or(max_nodes(expr)));
    let reduced =
        Reducer::new(Calculus::STACK, SYSTEM.reductions(false), Strategy::Normal, limits).reduce(expr);
    match reduced.stop {
        Stop::Normal => Ok(Ok(reduced.result)),
        Stop::Cycle => Ok(Err(None)),
        Stop::Limit(limit @ (Limit::Steps(_) | Limit::Nodes(_))) => Ok(Err(Some(limit))),
        Stop::Limit(limit) => Err(limit),
    }
}

fn guessing(expr: &Expr, max_weight: u64, max_guess: u64, budget: &mut Budget) -> Result<Denotation, Limit> {
    let elements: Vec<Element> = model::points_by_guessing(expr, max_weight, max_guess, budget)?;
    Ok(Denotation { elements, max_guess: Some(max_guess), limit: None })
}

/// The list for the heaviest guess that the budget reaches, up to what `I` applied to a term needs.
fn deepening(expr: &Expr, max_weight: u64, clock: &Budget) -> Result<Denotation, Limit> {
    let mut budget: Budget = clock.renewed(DEEPENING_STEPS, max_nodes(expr));
    let mut best: Denotation = guessing(expr, max_weight, 0, &mut budget)?;
    for max_guess in 2..=max_weight.saturating_add(1).saturating_mul(2) {
        match guessing(expr, max_weight, max_guess, &mut budget) {
            Ok(better) => best = better,
            Err(Limit::Interrupted) => return Err(Limit::Interrupted),
            Err(limit) => {
                return Ok(Denotation { limit: is_imposed(limit, &clock.limits()).then_some(limit), ..best });
            }
        }
    }
    Ok(best)
}
