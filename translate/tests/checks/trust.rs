//! What a search may take from a user's rules, and how long they may keep it from the clock.

use std::time::Duration;

use rewrite::{Goal, Graph, Limit, Refutation, RuleSet, Stop, Strategy};
use translate::sweep::{Selection, Sweep};

use super::*;

const GROWING: &str = r"((\x. x x x) (\x. x x x))";
const GOALS: [Goal; 3] = [Goal::CommonReduct, Goal::Reduction, Goal::StrictReduction];

fn calculus(name: &str) -> &'static Calculus {
    Calculus::read(&sample(name)).unwrap()
}

fn outcome(calculus: &Calculus, rules: RuleSet, goal: Goal, sides: [&str; 2], limits: Limits) -> Outcome {
    let [left, right] = sides.map(|text| parse(calculus, text));
    let join = rules.search(goal, &left, &right, &limits.start(0, 0));
    assert_eq!(join.audit_for(goal, rules, &mut Limits::default().start(1 << 20, 1 << 24)), Ok(()));
    join.outcome
}

fn from_lambda(property: Property, target: &'static Calculus, clauses: &str) -> Checker {
    let text = Source::new("test.enc", format!("encoding test : lambda -> target.calc\n{clauses}"));
    let encoding = Encoding::read_between(&text, [Calculus::named("lambda").unwrap(), target]);
    Checker::new(property, Translation::by(encoding.unwrap()))
}

fn swept(checker: Checker, max_size: u32) -> Verdict {
    Sweep::new(checker, Selection::UpTo { max_size }).unwrap().run(1.try_into().unwrap(), |_| {}).verdict()
}

#[test]
fn what_an_expansion_applies_to_is_no_normal_form() {
    let expanding = calculus("expanding.calc");
    let rules = expanding.system.select(&["grow"]).unwrap();
    assert!(rules.is_confluent());
    for goal in GOALS {
        let outcome =
            |sides| outcome(expanding, rules, goal, sides, Limits::default().with_max_steps(20_000));
        assert_eq!(outcome(["box x", "box (box (box x))"]).name(), "joined");
        assert_eq!(outcome(["x", "y"]).name(), "distinct");
    }
    let boxing = from_lambda(Property::Separation, expanding, "x => \\y. y\n\\x. t => box t\nt s => t s");
    assert_eq!(swept(boxing.with_target_rules(Some(rules)), 3), Verdict::Fails);
}

#[test]
fn no_limit_hides_that_a_claim_is_false() {
    let doubling = calculus("doubling.calc");
    let rules = doubling.system.reductions(false);
    let nodes = [3, 8, 20, 40, 100].map(|nodes| Limits::default().with_max_nodes(nodes));
    let steps = [1, 10, 600, 5_000].map(|steps| Limits::default().with_max_steps(steps));
    for goal in GOALS {
        let name = |limits| outcome(doubling, rules, goal, ["either x y", "y"], limits).name();
        assert_eq!(name(Limits::default()), "joined");
        assert!(nodes.into_iter().chain(steps).all(|limits| name(limits) != "distinct"), "{goal:?}");
    }
    let clauses = "x => \\y. y\n\\x. t => either (\\y. t) t\nt s => t s";
    let separation = from_lambda(Property::Separation, doubling, clauses);
    assert_eq!(swept(separation.clone(), 3), Verdict::Fails);
    assert_eq!(swept(separation.clone().with_limits(steps[3]), 3), Verdict::Fails);
    for limits in nodes.into_iter().chain(steps) {
        assert_ne!(swept(separation.clone().with_limits(limits), 3), Verdict::Holds, "{limits:?}");
    }
}

#[test]
fn what_refutes_a_common_reduct_refutes_a_reduction() {
    let claimed = calculus("claimed.calc");
    let clauses = format!("x => \\k. k x {GROWING}\n\\x. t => \\x. t\nt s => t s");
    for property in [Property::Simulation, Property::Reduction, Property::StrictReduction] {
        assert_eq!(swept(from_lambda(property, claimed, &clauses), 5), Verdict::Fails, "{property}");
    }
    let [left, right] = ["y", "z"].map(|head| format!(r"(\d. {head} d) {GROWING}"));
    for goal in GOALS {
        let limits = Limits::default().with_max_steps(40_000);
        let sides = [&left[..], &right[..]];
        assert_eq!(
            outcome(claimed, claimed.system.reductions(false), goal, sides, limits).name(),
            "distinct"
        );
    }
}

fn successors(count: usize, of: &str) -> String {
    format!("{}{of}{}", "succ (".repeat(count), ")".repeat(count))
}

#[test]
fn lines_of_a_subset_may_overlap() {
    let counting = calculus("counting.calc");
    let rules = counting.system.reductions(false);
    let is_normal = |of: &str| rules.is_normal(&parse(counting, &format!("pred ({})", successors(200, of))));
    assert_eq!([is_normal("zero"), is_normal("x")], [false, true]);
    let text = sample("counting.calc").text().replace("rule raise", "-- ");
    let counting = Calculus::read(&Source::new("plain.calc", text)).unwrap();
    let stuck = parse(counting, &format!("pred ({})", successors(200, "x")));
    let heads = Outcome::Distinct(Refutation::Heads(Vec::new()));
    let claim = rewrite::Join::new([stuck, parse(counting, "zero")], Default::default(), heads);
    let budget = &mut Limits::default().start(1 << 20, 1 << 20);
    assert_eq!(claim.audit(counting.system.reductions(false), budget), Ok(()));
}

#[test]
fn looking_for_a_redex_heeds_the_clock() {
    let counting = calculus("counting.calc");
    let (rules, deep) = (counting.system.reductions(false), parse(counting, &successors(2_000, "x")));
    let mut limits = Limits::default();
    limits.timeout = Some(Duration::ZERO);
    let (budget, limit) = (|| limits.start(1 << 20, 1 << 20), Limit::Time(Duration::ZERO));
    for strategy in [Strategy::Normal, Strategy::Head, Strategy::Applicative] {
        assert_eq!(rules.reduce(&deep, strategy, &mut budget()).stop, Stop::Limit(limit));
    }
    assert_eq!(Graph::explore(&deep, rules, 10, &mut budget()).limit(), Some(limit));
    assert_eq!(rules.redexes_within(&deep, &budget()).count(), 1);
    assert_eq!(
        counting.system.evaluation().unwrap().run(&deep, false, &mut budget()).stop,
        Stop::Limit(limit)
    );
}
