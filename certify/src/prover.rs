//! The search for a proof. Nothing here is trusted: `replay` checks what it finds.

use rewrite::pattern::{Case, Range};
use rewrite::{Budget, Goal, Join, Limit, Limits, Outcome, Rule};

use crate::lemma::{Form, Lemma};
use crate::proof::{Calculation, Proof, Setting};
use crate::sketch::{By, Sketch};
use crate::soundness;

/// The most nodes of a schema on the way.
pub const MAX_NODES: u64 = 20_000;

/// How hard to try, in turn: the steps of each search, and how often to split a letter into productions.
const EFFORTS: [(u64, u32); 4] = [(3_000, 0), (30_000, 0), (1_500, 1), (1_500, 2)];
/// The most failed searches for one case at one effort.
const MAX_SEARCHES: u32 = 120;
/// A recursive subset would be split for ever.
const MAX_SUBSET_SPLITS: u32 = 4;

/// Why a rule is not proved.
#[derive(Clone, Debug)]
pub enum Stuck {
    /// The method does not reach it.
    OutOfReach(String),
    /// This calculation does not close. It has the strongest lemmas, and perhaps an objection to its steps.
    Open(Box<Calculation>, Option<&'static str>),
    /// The time is up.
    Stopped(Limit),
}

pub struct Prover<'a> {
    setting: &'a Setting,
    /// The choices of lemmas, weakest first.
    ladder: Vec<Vec<Lemma>>,
    limits: Limits,
    steps: u64,
    searches_left: u32,
}

impl<'a> Prover<'a> {
    pub fn new(setting: &'a Setting, limits: Limits) -> Self {
        let sorts = setting.clauses.syntaxes[0].sorts.iter();
        let binders: Vec<Lemma> =
            sorts.filter_map(|(sort, _)| Lemma::check(&setting.clauses, *sort, Form::Variable)).collect();
        let forms = binders
            .iter()
            .map(|lemma| lemma.with_largest_form(&setting.clauses).unwrap_or(lemma.clone()))
            .collect();
        let mut ladder = vec![Vec::new(), binders, forms];
        ladder.dedup();
        Self { setting, ladder, limits, steps: 0, searches_left: 0 }
    }

    /// A proof for each case of the rule. With `is_thorough`, it tries harder than most proofs need.
    pub fn prove(&mut self, rule: &Rule, is_thorough: bool) -> Result<Vec<Proof>, Stuck> {
        let efforts = if is_thorough { &EFFORTS[..] } else { &EFFORTS[..1] };
        let cases = self.setting.cases(rule);
        let prove = |case: &'static Case| {
            self.setting.objection(case).map_or(Ok(()), |objection| Err(Stuck::OutOfReach(objection)))?;
            let mut first_failure: Option<Stuck> = None;
            for &(steps, splits) in efforts {
                (self.steps, self.searches_left) = (steps, MAX_SEARCHES);
                match self.sketch(case, &Sketch::of(case.left()), [MAX_SUBSET_SPLITS, splits]) {
                    Err(open @ Stuck::Open(..)) => first_failure = first_failure.or(Some(open)),
                    done => return done,
                }
            }
            Err(first_failure.unwrap_or(Stuck::OutOfReach(String::new())))
        };
        cases.into_iter().map(prove).collect()
    }

    /// `splits` says how many more are allowed: into the lines of a subset, and into productions.
    fn sketch(&mut self, case: &Case, sketch: &Sketch, splits: [u32; 2]) -> Result<Proof, Stuck> {
        let mut stuck = match self.calculation(case, sketch) {
            Ok(calculation) => return Ok(Proof::Calculation(Box::new(calculation))),
            Err(open @ Stuck::Open(..)) => open,
            Err(stuck) => return Err(stuck),
        };
        for (kind, by) in [By::Subset, By::Production].into_iter().enumerate() {
            let mut fewer = splits;
            let Some(left) = splits[kind].checked_sub(1) else { continue };
            fewer[kind] = left;
            for letter in sketch.open_letters() {
                let Some(cases) = sketch.split(letter, by, self.setting.clauses.syntaxes[0]) else {
                    continue;
                };
                if self.searches_left == 0 {
                    break;
                }
                match cases.iter().map(|part| self.sketch(case, part, fewer)).collect() {
                    Ok(proofs) => return Ok(Proof::Split(Box::new(sketch.clone()), letter, by, proofs)),
                    Err(stopped @ Stuck::Stopped(_)) => return Err(stopped),
                    // The lines of a subset lose nothing, so there is no other way to try.
                    Err(inner) if by == By::Subset => return Err(inner),
                    Err(_) => {}
                }
            }
        }
        if let Stuck::Open(calculation, objection @ None) = &mut stuck {
            self.reduce_for_display(&mut calculation.join, &calculation.lemmas);
            let is_member = |&letter: &usize| matches!(sketch.letters[letter].range, Range::Subset(_));
            if splits[0] == 0 && sketch.open_letters().iter().any(is_member) {
                *objection =
                    Some("it seems to need an induction over a subset, which no split into cases replaces");
            }
        }
        Err(stuck)
    }

    fn clock(&self, steps: u64) -> Budget {
        let mut limits = self.limits;
        limits.max_steps = Some(limits.max_steps.unwrap_or(steps));
        limits.max_nodes = Some(limits.max_nodes.unwrap_or(MAX_NODES));
        limits.start(0, 0)
    }

    fn calculation(&mut self, case: &Case, sketch: &Sketch) -> Result<Calculation, Stuck> {
        let (clock, goal) = (self.clock(self.steps), self.setting.goal);
        let sides = self.setting.sides(case, sketch, &self.clock(0)).map_err(Stuck::OutOfReach)?;
        let mut stuck = Stuck::OutOfReach(String::new());
        for lemmas in &self.ladder {
            clock.poll().map_err(Stuck::Stopped)?;
            let ([left, right], rules) =
                self.setting.translations(&sides, lemmas).map_err(Stuck::OutOfReach)?;
            let mut join = rules.search(goal, &left, &right, &clock);
            let is_joined = matches!(join.outcome, Outcome::Joined(_));
            let objection = is_joined.then(|| soundness::objection(&join, goal, lemmas)).flatten();
            if is_joined && objection.is_none() {
                join = shortened(join, goal, rules, lemmas, &clock);
            }
            let calculation =
                Calculation { sketch: sketch.clone(), sides: sides.clone(), lemmas: lemmas.clone(), join };
            if is_joined && objection.is_none() {
                return Ok(calculation);
            }
            self.searches_left = self.searches_left.saturating_sub(1);
            stuck = Stuck::Open(Box::new(calculation), objection);
        }
        clock.poll().map_err(Stuck::Stopped)?;
        Err(stuck)
    }

    /// A failed search leaves no steps, and a reader wants to see where each side ends.
    fn reduce_for_display(&self, join: &mut Join, lemmas: &[Lemma]) {
        const SHOWN: u64 = 12;
        let rules = soundness::usable(self.setting.rules, lemmas).without_expansions();
        let steps = |side| {
            rules.trace(side, rewrite::Strategy::Normal, &mut Limits::default().start(SHOWN, 1_000)).steps
        };
        join.left_steps = steps(&join.left);
        join.right_steps =
            if self.setting.goal == Goal::CommonReduct { steps(&join.right) } else { Vec::new() };
    }
}

/// The join, cut where its two sides first meet.
fn shortened(join: Join, goal: Goal, rules: rewrite::RuleSet, lemmas: &[Lemma], clock: &Budget) -> Join {
    let rights: Vec<_> = join.right.along(&join.right_steps).collect();
    let meetings = join
        .left
        .along(&join.left_steps)
        .enumerate()
        .filter_map(|(left, expr)| Some([left, rights.iter().position(|other| *other == expr)?]));
    let cut = |[left, right]: [usize; 2]| {
        let steps = [join.left_steps[..left].to_vec(), join.right_steps[..right].to_vec()];
        let shorter = goal
            .is_met_by(&steps[0], &steps[1])
            .then(|| rules.join_by([join.left.clone(), join.right.clone()], steps, clock))??;
        soundness::objection(&shorter, goal, lemmas).is_none().then_some(shorter)
    };
    let shorter = meetings.min_by_key(|[left, right]| left + right).and_then(cut);
    shorter.unwrap_or(join)
}
