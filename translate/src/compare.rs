//! One expression in every calculus that it translates to, and its steps matched in one of them.

use logic::{Judgement, TypeError};
use rewrite::{
    Budget, Expr, Goal, Join, Limit, Limits, Outcome, Redex, Reduction, RuleSet, Step, Stop, Strategy,
};

use crate::property::simulation::Simulation;
use crate::searched::is_imposed;
use crate::{
    Calculus, Case, Checker, Counts, Renaming, Subject, TranslateError, Translated, Translation, Verdict,
};

/// The default limit on the size of the input and of each translation.
const MAX_NODES: u64 = 2_000_000;
/// Steps are counted up to this many by default, and up to fewer where steps times size exceed the work.
const COUNTED_STEPS: u64 = 2_000;
const COUNTING_WORK: u64 = 5_000_000;
/// A simplification is given up by default once its steps times the size exceed this.
const SIMPLIFYING_WORK: u64 = 10_000_000;
/// Beyond the counted steps, the fast normaliser looks for a normal form with this many of its own.
const ENGINE_STEPS: u64 = 300_000;
/// So many steps are matched by default: fewer of an endless reduction, or once their joins are large.
const MATCHED_STEPS: usize = 40;
const MATCHED_ENDLESS_STEPS: usize = 8;
const MATCHED_NODES: u64 = 300_000;

/// An expression side by side with its translations.
///
/// ```
/// use translate::compare::Comparison;
/// use translate::{Calculus, Checker, Property, Translation};
///
/// let checker = Checker::new(Property::Simulation, Translation::between(Calculus::LAMBDA_C, Calculus::STACK)?);
/// let comparison = Comparison::of(&lambda_c::parse(r"(\x. z) (A y)")?, &checker, None)?;
/// assert_eq!(comparison.parting.and_then(|parting| parting.position), Some(0));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Comparison {
    /// The input's own reduction.
    pub source: Evaluation,
    /// The input itself, and then its translation into each other built-in calculus that it has a route to, and
    /// into the chosen target.
    pub columns: Vec<Column>,
    /// The input's evaluation, if its calculus has one.
    pub run: Option<Evaluation>,
    /// Where the input's syntax has two sets of rules, as λC has: its evaluation by each.
    pub parting: Option<Parting>,
    /// The translation by which steps are matched.
    pub translation: Translation,
    /// The first steps of the input's reduction.
    pub steps: Vec<Matched>,
    /// The limit without which more steps might have been matched.
    pub limit: Option<Limit>,
    target_rules: RuleSet,
    goal: Goal,
}

/// The input in one calculus.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Column {
    /// The way there.
    pub translation: Translation,
    /// What it is there, or why it has no translation.
    pub version: Result<Version, TranslateError>,
}

/// A translation of the input.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Version {
    /// The reduction of the literal translation.
    pub evaluation: Evaluation,
    /// The translation without its administrative redexes, unless that is past the limits.
    pub simplified: Option<Expr>,
    /// The principal typing of the literal translation.
    pub typing: Result<Judgement, TypeError>,
    /// The free variables that could not keep their spelling.
    pub renamings: Vec<Renaming>,
}

/// A leftmost-outermost reduction, or else a program's evaluation.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evaluation {
    /// The calculus.
    pub calculus: &'static Calculus,
    /// The rules in use.
    pub rules: RuleSet,
    /// The first expression.
    pub start: Expr,
    /// The steps, as far as they were followed.
    pub trace: Reduction,
    /// The normal form, which may lie beyond those steps. For a program, where it halts.
    pub normal_form: Option<Expr>,
}

/// One program, evaluated by two sets of rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Parting {
    /// By name, and by value.
    pub sides: [Evaluation; 2],
    /// After how many steps in common they go different ways; `None` if they were not seen to.
    pub position: Option<usize>,
}

/// A step of the input's reduction, and what its translation does meanwhile.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Matched {
    /// The step.
    pub step: Step,
    /// The expressions before and after it.
    pub ends: [Expr; 2],
    /// The join of their translations; `None` where the translation changes nothing.
    pub case: Option<Case>,
}

impl Comparison {
    /// Compares an expression of the checker's source, with its rules and limits. At most `matched`
    /// steps are matched by its translation; the default depends on the sizes.
    pub fn of(expr: &Expr, checker: &Checker, matched: Option<usize>) -> Result<Self, TranslateError> {
        let checker: &Checker = &checker.clone().with_limits(checker.limits.started());
        let clock: Budget = checker.limits.start(0, MAX_NODES);
        clock.admit(expr.size())?;
        let comparer = Comparer { checker, expr, clock };
        let calculus: &Calculus = checker.translation.source();
        let chosen: Option<&Calculus> =
            Some(checker.translation.target()).filter(|target| !target.is_built_in());
        let others = Calculus::ALL.iter().copied().chain(chosen).filter(|other| *other != calculus);
        let mut columns: Vec<Column> = Vec::from_iter(comparer.column(calculus));
        let source: Evaluation = columns[0].version.clone()?.evaluation;
        let limit: Option<Limit> = comparer.cut(&source, matched);
        // The verdict rests on the steps, so they get the time before the other columns do.
        let steps: Vec<Matched> = comparer.matched(&source, matched)?;
        columns.extend(others.filter_map(|target| comparer.column(target)));
        let (parting, translation) = (comparer.parting(&source), checker.translation.clone());
        let (run, target_rules, goal) = (comparer.run(calculus), checker.join_rules().1, checker.goal());
        Ok(Self { source, columns, run, parting, translation, steps, limit, target_rules, goal })
    }

    /// Only one chosen step, matched, with no column. A step by none of the checker's rules gets no case.
    #[doc(hidden)]
    pub fn of_step(expr: &Expr, step: &Step, checker: &Checker) -> Result<Self, TranslateError> {
        let checker: &Checker = &checker.clone().with_limits(checker.limits.started());
        let comparer = Comparer { checker, expr, clock: checker.limits.start(0, MAX_NODES) };
        let (translation, rules) = (checker.translation.clone(), checker.source_rules());
        let mut trace: Reduction = rules.trace(expr, Strategy::Normal, &mut Limits::default().start(0, 0));
        if let Some(after) = step.apply(expr) {
            (trace.result, trace.length, trace.steps) = (after, 1, vec![step.clone()]);
        }
        let source = Evaluation {
            calculus: translation.source(),
            rules,
            start: expr.clone(),
            trace,
            normal_form: None,
        };
        let steps: Vec<Matched> = comparer.matched(&source, Some(1))?;
        let (columns, run, parting, limit) = Default::default();
        let (target_rules, goal) = (checker.join_rules().1, checker.goal());
        Ok(Self { source, columns, run, parting, translation, steps, limit, target_rules, goal })
    }

    /// What the join of each step is to show.
    pub fn goal(&self) -> Goal {
        self.goal
    }

    /// For a step that is joined, a join of the simplified translations of its ends, if one is soon found.
    pub fn simplified_join(&self, matched: &Matched) -> Option<Join> {
        const STEPS: u64 = 5_000;
        let is_joined = |case: &&Case| case.verdict == Verdict::Holds && self.goal == Goal::CommonReduct;
        let join: &Join = matched.case.as_ref().filter(is_joined)?.join.as_ref()?;
        let limits: Limits = Limits::default().with_max_steps(STEPS).with_max_nodes(4 * STEPS);
        let [left, right] =
            [&join.left, &join.right].map(|end| self.translation.simplify(end, false, &limits).ok());
        let ends: (Expr, Expr) =
            left.zip(right).filter(|(left, right)| (left, right) != (&join.left, &join.right))?;
        Some(self.target_rules.join(&ends.0, &ends.1, &limits.start(0, 0)))
            .filter(|join| matches!(join.outcome, Outcome::Joined(_)))
    }

    /// Whether the matched steps are only the first of the reduction.
    pub fn is_sample(&self) -> bool {
        self.steps.len() < self.source.trace.steps.len() || matches!(self.source.trace.stop, Stop::Limit(_))
    }

    /// Whether the matched steps are all joined, and no limit kept others from being matched.
    pub fn verdict(&self) -> Verdict {
        let mut counts = Counts::default();
        self.steps.iter().flat_map(|matched| &matched.case).for_each(|case| counts.count(case.verdict));
        counts.unknown += u64::from(self.limit.is_some());
        counts.verdict()
    }
}

impl Evaluation {
    /// How many of the steps each rule made, for the rules that made any.
    pub fn steps_by_rule(&self) -> Vec<(&'static str, usize)> {
        let count = |rule| self.trace.steps.iter().filter(|step| step.rule == rule).count();
        let evaluation = self.calculus.system.evaluation().map_or(&[][..], |evaluation| evaluation.rules());
        let rules = self.rules.iter().chain(evaluation.iter().copied().filter(|rule| rule.is_program()));
        rules.map(|rule| (rule.name, count(rule))).filter(|(_, count)| *count > 0).collect()
    }
}

struct Comparer<'a> {
    checker: &'a Checker,
    expr: &'a Expr,
    clock: Budget,
}

impl Comparer<'_> {
    fn column(&self, target: &'static Calculus) -> Option<Column> {
        let chosen: &Translation = &self.checker.translation;
        let translation: Translation = match chosen.target() == target && target != chosen.source() {
            true => chosen.clone(),
            false => Translation::between(chosen.source(), target).ok()?,
        };
        Some(Column { version: self.version(&translation), translation })
    }

    fn version(&self, translation: &Translation) -> Result<Version, TranslateError> {
        let (target, limits) =
            (translation.target(), self.checker.limits.with_max_nodes(self.clock.max_nodes()));
        let Translated { expr, renamings } = translation.apply(self.expr, &limits)?;
        let steps: u64 = limits.max_steps.unwrap_or(SIMPLIFYING_WORK / expr.size());
        Ok(Version {
            simplified: translation.simplify(&expr, false, &limits.with_max_steps(steps)).ok(),
            typing: target.infer(&expr, &self.checker.limits),
            evaluation: self.evaluate(target, expr),
            renamings,
        })
    }

    fn evaluate(&self, calculus: &'static Calculus, start: Expr) -> Evaluation {
        let chosen = self.checker.chosen_rules.filter(|_| calculus == self.checker.translation.source());
        let rules: RuleSet = chosen.unwrap_or(calculus.system.reductions(self.checker.extensional));
        let steps: u64 = (COUNTING_WORK / start.size()).clamp(1, COUNTED_STEPS);
        let mut budget: Budget = self.clock.renewed(steps, 10_000 + 4 * start.size());
        let trace: Reduction = rules.trace(&start, Strategy::Normal, &mut budget);
        let normal_form: Option<Expr> = match trace.stop {
            Stop::Normal => Some(trace.result.clone()),
            Stop::Cycle => None,
            Stop::Limit(_) => {
                let mut budget: Budget = self.clock.renewed(ENGINE_STEPS, budget.max_nodes());
                let job = calculus.compiler.compile(&start, rules, &budget);
                job.and_then(|job| job.normal_form(&mut budget).ok())
            }
        };
        Evaluation { calculus, rules, start, trace, normal_form }
    }

    fn run(&self, calculus: &'static Calculus) -> Option<Evaluation> {
        let start: Expr = self.expr.clone();
        let steps: u64 = (COUNTING_WORK / start.size()).clamp(1, COUNTED_STEPS);
        let mut budget: Budget = self.clock.renewed(steps, 10_000 + 4 * start.size());
        let trace: Reduction = calculus.system.evaluation()?.run(&start, true, &mut budget);
        let normal_form: Option<Expr> = (trace.stop == Stop::Normal).then(|| trace.result.clone());
        Some(Evaluation { calculus, rules: calculus.system.reductions(false), start, trace, normal_form })
    }

    fn parting(&self, source: &Evaluation) -> Option<Parting> {
        let alike = Calculus::ALL.iter().filter(|other| other.is_written_like(source.calculus));
        let alike: [&Calculus; 2] = alike.copied().collect::<Vec<_>>().try_into().ok()?;
        let sides: [Evaluation; 2] = [self.run(alike[0])?, self.run(alike[1])?];
        let [first, second] = sides.each_ref().map(|side| side.start.along(&side.trace.steps).skip(1));
        let shared: usize = first.zip(second).take_while(|(first, second)| first == second).count();
        let goes_on = |side: &Evaluation| side.trace.steps.len() > shared;
        let is_known = |side: &Evaluation| goes_on(side) || side.trace.stop == Stop::Normal;
        let position = (sides.iter().any(goes_on) && sides.iter().all(is_known)).then_some(shared);
        Some(Parting { sides, position })
    }

    /// The limit that kept steps from being matched, or that made the reduction look endless.
    fn cut(&self, source: &Evaluation, wanted: Option<usize>) -> Option<Limit> {
        let Stop::Limit(limit) = source.trace.stop else { return None };
        let (taken, limits) = (source.trace.steps.len(), &self.checker.limits);
        let looks_endless: bool = wanted.is_none() && source.normal_form.is_none();
        let is_short: bool = taken < wanted.unwrap_or(MATCHED_STEPS);
        if looks_endless && limits.max_steps.or(limits.max_nodes).is_some() {
            return Some(limit);
        }
        if is_short && (taken == 0 || wanted.is_some() || is_imposed(limit, limits)) {
            return Some(limit);
        }
        self.clock.poll().err().filter(|_| looks_endless)
    }

    fn matched(&self, source: &Evaluation, wanted: Option<usize>) -> Result<Vec<Matched>, TranslateError> {
        let is_endless: bool = source.normal_form.is_none() && source.trace.stop != Stop::Cycle;
        let count: usize = wanted.unwrap_or(if is_endless { MATCHED_ENDLESS_STEPS } else { MATCHED_STEPS });
        let is_identity: bool = self.checker.translation.route().len() == 1;
        let (mut matched, mut nodes): (Vec<Matched>, u64) = (Vec::new(), 0);
        let mut before: Expr = self.expr.clone();
        for step in source.trace.steps.iter().take(count) {
            let Some(after) = step.apply(&before).filter(|_| wanted.is_some() || nodes < MATCHED_NODES)
            else {
                break;
            };
            let is_claimed: bool = !is_identity && source.rules.iter().any(|rule| rule == step.rule);
            let case: Option<Case> = match is_claimed.then(|| self.case(&before, step)).transpose() {
                Err(TranslateError::Limit(limit)) => {
                    Some(Case::stopped(Subject::Step(step.clone(), None), limit))
                }
                decided => decided?,
            };
            let join = case.as_ref().and_then(|case| case.join.as_ref());
            nodes += before.size() + join.map_or(0, |join| join.left.size());
            matched.push(Matched { step: step.clone(), ends: [before, after.clone()], case });
            before = after;
        }
        Ok(matched)
    }

    /// What `check` finds for one step.
    fn case(&self, before: &Expr, step: &Step) -> Result<Case, TranslateError> {
        let rules: RuleSet = self.checker.source_rules();
        let redex = rules.redexes_within(before, &self.clock).flatten().find(|redex| redex.step == *step);
        self.clock.poll()?;
        let redex: Redex = redex.ok_or(Limit::Nodes(self.clock.max_nodes()))?;
        let mut simulation = Simulation::of(self.checker, before, &self.clock)?;
        let local: Option<[Vec<Step>; 2]> = simulation.join_at(&redex);
        simulation.case(redex, local)
    }
}
