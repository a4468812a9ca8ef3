//! Deriving the cases that a property comes down to, and matching a certificate's against them.

use rewrite::{Budget, Expr, Redex, Step};
use rustc_hash::FxHashSet;
use serde_json::Value;

use super::joins::{Auditor, steps};
use super::rejection::parse_as;
use super::{Checked, Rejection, Verification, again, decode, parse, require};
use crate::certificate::read::{ReductClaim, StepClaim};
use crate::property::confluence::{self, Further};
use crate::property::{round_trip, separation, simulation};
use crate::translation::Translator;
use crate::{Checker, Counts, Property, Verdict};

const VERDICTS: [&str; 2] = ["holds", "fails"];

/// What the certificate's cases show.
pub(super) fn audit(json: &Value, checker: &Checker, input: &Expr) -> Checked<Verification> {
    let (calculus, rules) = checker.join_rules();
    let auditor = Auditor::new(calculus, rules, checker.goal(), &checker.limits);
    let budget: Budget = auditor.clock.renewed(0, simulation::max_nodes(input));
    let is_unknown: bool = json["verdict"] == "unknown";
    // Only a check that a limit cut short may leave cases out.
    let is_partial: bool = is_unknown || json["verdict"] == "fails" && json["partial"] == true;
    let counts: Counts = Counts::default();
    let mut cases = Cases { json, checker, input, auditor, budget, is_partial, counts, is_sample: false };
    match checker.property {
        property if property.goal().is_some() => cases.simulation()?,
        Property::Confluence => cases.confluence()?,
        Property::RoundTrip => cases.round_trip()?,
        Property::Separation => cases.separation()?,
        _ => return again::audit(json, checker, input),
    }
    // Whatever else it shows, a certificate that says `unknown` claims no more than that.
    cases.counts.unknown += u64::from(is_unknown);
    let verdict: Verdict = cases.counts.verdict();
    let mut verification =
        Verification::of_check(checker, verdict, Some(cases.auditor.replayed), cases.is_sample);
    verification.assumes_confluence = verdict == Verdict::Fails && cases.auditor.assumes_confluence();
    Ok(verification)
}

struct Cases<'a> {
    json: &'a Value,
    checker: &'a Checker,
    input: &'a Expr,
    auditor: Auditor,
    budget: Budget,
    is_partial: bool,
    counts: Counts,
    is_sample: bool,
}

impl<'a> Cases<'a> {
    fn list(&self, field: &str) -> Checked<&'a [Value]> {
        let missing = || Rejection::because(format_args!("the list `{field}` is missing"));
        self.json[field].as_array().map(Vec::as_slice).ok_or_else(missing)
    }

    /// Tests each case of a list by `test`, but for those that a limit stopped before they had a join.
    fn each(
        &mut self,
        field: &'static str,
        mut test: impl FnMut(&mut Self, &Value) -> Checked<Verdict>,
    ) -> Checked {
        for (position, case) in self.list(field)?.iter().enumerate() {
            self.budget.poll()?;
            let verdict: Verdict = match case["verdict"] == "unknown" && case.get("left").is_none() {
                true => Verdict::Unknown,
                false => test(self, case).map_err(|rejection| rejection.in_case(field, position))?,
            };
            self.counts.count(verdict);
        }
        Ok(())
    }

    fn simulation(&mut self) -> Checked {
        let (checker, input) = (self.checker, self.input);
        let rules = checker.source_rules();
        let mut listed: FxHashSet<(&str, Vec<u8>)> = FxHashSet::default();
        for (position, case) in self.list("steps")?.iter().enumerate() {
            let step: Step = self.step(case).map_err(|rejection| rejection.in_case("steps", position))?;
            require(
                listed.insert((step.rule.name, step.path.clone())),
                format_args!("{step} is listed twice"),
            )
            .map_err(|rejection| rejection.in_case("steps", position))?;
        }
        let mut translator: Option<Translator> = None;
        self.each("steps", |cases, case| {
            let step: Step = cases.step(case)?;
            let reduct: Expr = cases.replay(std::slice::from_ref(&step))?;
            let claimed: Expr = parse_as(
                Some(input.sort()),
                checker.translation.source(),
                decode(&case["reduct"])?,
                "reduct",
            )?;
            require(claimed == reduct, format_args!("`reduct` is not what {step} gives"))?;
            let translator: &mut Translator = match &mut translator {
                Some(translator) => translator,
                none => none.insert(Translator::new(&checker.translation, input, &cases.auditor.clock)?),
            };
            let right: Expr = translator.translate(&reduct)?;
            cases.auditor.audit(case, Some([translator.translation(), &right]), VERDICTS)
        })?;
        if self.is_partial {
            return Ok(());
        }
        if listed.is_empty() {
            // With no step to translate, the input must still have a translation.
            Translator::new(&checker.translation, input, &self.auditor.clock)?;
        }
        for (position, redex) in rules.redexes_within(input, &self.budget).enumerate() {
            self.budget.poll()?;
            let (Ok(Redex { step, .. }) | Err((step, _))) = redex;
            require(
                listed.contains(&(step.rule.name, step.path.clone())),
                format_args!("the step {step} is missing"),
            )
            .map_err(|rejection| rejection.in_case("steps", position))?;
        }
        Ok(())
    }

    fn confluence(&mut self) -> Checked {
        let mut reducts: Vec<Expr> = Vec::new();
        for (position, reduct) in self.list("reducts")?.iter().enumerate() {
            reducts.push(self.reduct(reduct).map_err(|rejection| rejection.in_case("reducts", position))?);
        }
        let mut pairs: FxHashSet<[usize; 2]> = FxHashSet::default();
        self.each("pairs", |cases, case| {
            let [first, second]: [usize; 2] = decode(&case["between"])?;
            let (Some(left), Some(right)) = (reducts.get(first), reducts.get(second)) else {
                return Err(Rejection::because("`between` names a reduct that is not listed"));
            };
            pairs.insert([first.min(second), first.max(second)]);
            let verdict: Verdict = cases.auditor.audit(case, Some([left, right]), VERDICTS)?;
            require(
                cases.auditor.assuming == 0,
                "this refutation assumes the confluence that is in question",
            )?;
            Ok(verdict)
        })?;
        if self.is_partial {
            return Ok(());
        }
        let listed: FxHashSet<&Expr> = reducts.iter().collect();
        for reduct in confluence::one_step_reducts(self.input, self.checker.source_rules(), &self.budget) {
            let reduct = reduct?;
            require(
                listed.contains(&reduct.expr),
                format_args!("the reduct by {} is missing", reduct.steps[0]),
            )?;
        }
        let mut all_pairs =
            (0..reducts.len()).flat_map(|second| (0..second).map(move |first| [first, second]));
        all_pairs.try_for_each(|pair| {
            require(pairs.contains(&pair), format_args!("the pair {pair:?} is missing"))
        })?;
        match self.counts.verdict() {
            Verdict::Holds => self.require_sample(&listed),
            _ => Ok(()),
        }
    }

    /// `holds` is about the sample that `check` takes, and not about one of the certificate's choosing.
    fn require_sample(&mut self, listed: &FxHashSet<&Expr>) -> Checked {
        let further: Further = Further::of(self.input, self.checker.source_rules(), &self.auditor.clock);
        self.is_sample = !further.are_all;
        for reduct in further.reducts {
            let reduct = reduct?;
            if listed.contains(&reduct.expr) {
                continue;
            }
            // The first release wrote no `sample`, and let limits shrink it. What it left out may still hold.
            if self.json.get("sample").is_none()
                && again::check(self.checker, self.input)?.verdict() == Verdict::Holds
            {
                return Ok(());
            }
            let steps: Vec<String> = reduct.steps.iter().map(ToString::to_string).collect();
            return Err(Rejection::because(format_args!(
                "the reduct by {} is missing",
                steps.join(", then ")
            )));
        }
        Ok(())
    }

    fn round_trip(&mut self) -> Checked {
        require(self.list("cases")?.len() == 1, "a round trip has exactly one case")?;
        self.each("cases", |cases, case| {
            let (sides, _) = round_trip::sides(cases.checker, cases.input, &cases.auditor.clock)?;
            cases.auditor.audit(case, Some(sides.each_ref()), VERDICTS)
        })
    }

    /// One pair can refute the claim, and shows nothing else.
    fn separation(&mut self) -> Checked {
        let is_one_pair = self.list("cases")?.len() == 1 && self.json["verdict"] != "holds";
        require(is_one_pair, "a certificate of separation is about one pair that is not separated")?;
        self.each("cases", |cases, case| {
            let other: Expr = parse(cases.checker.translation.source(), decode(&case["other"])?, "other")?;
            require(other != *cases.input, "`other` is the input itself")?;
            for (field, expr) in [("input", cases.input), ("other", &other)] {
                require(expr.free_variables().is_empty(), format_args!("`{field}` is not closed"))?;
                let is_normal = cases.checker.source_rules().is_normal_within(expr, &cases.budget)?;
                require(is_normal, format_args!("`{field}` is no normal form"))?;
            }
            let sides = separation::sides(cases.checker, [cases.input, &other], &cases.auditor.clock)?;
            cases.auditor.audit(case, Some(sides.each_ref()), ["fails", "holds"]).map(separation::verdict)
        })
    }

    fn step(&self, case: &Value) -> Checked<Step> {
        Ok(steps(&[decode::<StepClaim>(case)?], self.checker.source_rules())?.swap_remove(0))
    }

    fn reduct(&self, json: &Value) -> Checked<Expr> {
        let claim: ReductClaim = decode(json)?;
        let reduct: Expr = self.replay(&steps(&claim.steps, self.checker.source_rules())?)?;
        let claimed: Expr =
            parse_as(Some(reduct.sort()), self.checker.translation.source(), &claim.reduct, "reduct")?;
        require(claimed == reduct, "`reduct` is not where `steps` end")?;
        Ok(reduct)
    }

    fn replay(&self, steps: &[Step]) -> Checked<Expr> {
        self.checker.source_rules().replay(self.input, steps, &self.budget).map_err(|(position, limit)| {
            let inapplicable =
                || Rejection::because(format_args!("{} is not a step of `input`", steps[position]));
            limit.map_or_else(inapplicable, Rejection::Limit)
        })
    }
}
