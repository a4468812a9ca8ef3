//! Running a program: steps only where an evaluation context reaches.

use crate::pattern::{Context, Match, Pattern};
use crate::reduce::run;
use crate::step::Walk;
use crate::{Budget, Expr, Limit, Path, Reduction, Rule, Step};

/// How a calculus runs its programs: by the first of its rules, at the outermost, leftmost place that its
/// context reaches.
#[derive(Debug)]
pub struct Evaluation {
    context: &'static Context,
    rules: &'static [&'static Rule],
}

/// One step of an [`Evaluation`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Transition {
    /// The rule and its place, which for a rule about the whole program is the root.
    pub step: Step,
    /// The place of what is being evaluated. It lies below the step's where the rule takes in a context.
    pub focus: Path,
    /// The whole program afterwards.
    pub result: Expr,
}

impl Evaluation {
    /// `evaluate in CONTEXT by RULES`
    #[doc(hidden)]
    pub const fn new(context: &'static Context, rules: &'static [&'static Rule]) -> Self {
        Self { context, rules }
    }

    /// The context.
    #[doc(hidden)]
    pub fn context(&self) -> &'static Context {
        self.context
    }

    /// The rules, in the order in which they are tried.
    pub fn rules(&self) -> &'static [&'static Rule] {
        self.rules
    }

    /// The next step, or `None` if the program has halted. It spends nothing of the budget.
    pub fn next(&self, program: &Expr, budget: &Budget) -> Result<Option<Transition>, Limit> {
        let found = self.context.find(program, |redex, path| {
            let mut rules = self.rules.iter().filter(|rule| path.is_empty() || !rule.is_program());
            let (rule, contractum) =
                rules.find_map(|&rule| Some((rule, rule.contract_within(redex, budget).transpose()?)))?;
            Some((Step::new(rule, path.to_vec()), redex, contractum))
        });
        let Some((step, redex, contractum)) = found else { return Ok(None) };
        let Some(result) = program.replaced(&step.path, contractum?) else { return Ok(None) };
        budget.admit(result.size())?;
        let mut cases = step.rule.cases().iter().map(|case| case.left());
        let hole = cases.find_map(|left| Some(hole_of(left.pattern(), &left.matches(redex)?))).flatten();
        let focus = [&step.path[..], &hole.unwrap_or_default()].concat();
        Ok(Some(Transition { step, focus, result }))
    }

    /// Runs a program to its end, and keeps the steps if they are `traced`. It has halted where the
    /// reduction's stop is [`Normal`](crate::Stop::Normal).
    pub fn run(&self, program: &Expr, traced: bool, budget: &mut Budget) -> Reduction {
        run(Run { evaluation: self, program: program.clone(), path: Path::new() }, traced, budget)
    }
}

/// The path, in a redex, of the hole of the pattern's first context.
fn hole_of(pattern: &Pattern, found: &Match<'_>) -> Option<Path> {
    match pattern {
        Pattern::Plug(letter, _) => found.hole(*letter).map(<[u8]>::to_vec),
        Pattern::Node(_, _, children) => (0..)
            .zip(children)
            .find_map(|(position, child)| Some([&[position], &hole_of(child, found)?[..]].concat())),
        _ => None,
    }
}

struct Run<'a> {
    evaluation: &'a Evaluation,
    program: Expr,
    /// The place of the last step.
    path: Path,
}

impl Walk for Run<'_> {
    fn advance(&mut self, budget: &mut Budget) -> Result<Option<&'static Rule>, Limit> {
        let Some(Transition { step, result, .. }) = self.evaluation.next(&self.program, budget)? else {
            return Ok(None);
        };
        budget.spend(1)?;
        (self.program, self.path) = (result, step.path);
        Ok(Some(step.rule))
    }

    fn current(&self) -> Expr {
        self.program.clone()
    }

    fn size(&self) -> u64 {
        self.program.size()
    }

    fn path(&self) -> &[u8] {
        &self.path
    }
}
