//! Tests of translations, checks and certificates.

mod certificates;
mod clauses;
mod confluence;
mod damaged;
mod encodings;
mod inclusions;
mod joins;
mod limits;
mod normal_forms;
mod reading;
mod reductions;
mod register;
mod simulation;
mod translations;
mod trust;

use notation::{Source, Style};
use rewrite::{Expr, Limits, Outcome, Sort};
use testing::{Generator, LAMBDA_PLANTS, STACK_PLANTS};
use translate::{Calculus, Checker, Encoding, Property, Report, Translation, Verdict};

const LAMBDA_MU: &Calculus = Calculus::LAMBDA_MU;
const TOP: &Calculus = Calculus::LAMBDA_MU_TOP;
const BY_NAME: &Calculus = Calculus::LAMBDA_C;
const BY_VALUE: &Calculus = Calculus::LAMBDA_C_VALUE;
const STACK: &Calculus = Calculus::STACK;

const CALLCC: &str = r"\f. mu a. [a] f (\x. mu d. [a] x)";
const DAVID_AND_PY: &str = r"\x. mu a. [a] \y. (mu b. [a] x) y";

const SEQUENT_PLANTS: &[&str] = &[
    r"mu b. <\x. mu a. <x | x :: a> | (\x. mu a. <x | x :: a>) :: b>",
    r"mu b. <\x. mu a. <x | x :: x :: a> | (\x. mu a. <x | x :: x :: a>) :: b>",
];

fn parse(calculus: &Calculus, text: &str) -> Expr {
    calculus.notation.parse(text).unwrap()
}

fn show(calculus: &Calculus, expr: &Expr) -> String {
    calculus.print(expr, Style::ASCII)
}

fn route(source: &'static Calculus, target: &'static Calculus) -> Translation {
    Translation::between(source, target).unwrap()
}

fn translated(source: &'static Calculus, target: &'static Calculus, expr: &Expr) -> Expr {
    route(source, target).apply(expr, &Limits::default()).unwrap().expr
}

fn encoded(text: &str) -> Translation {
    Translation::by(Encoding::read(&Source::new("test.enc", text)).unwrap())
}

/// Open expressions with divergent subterms.
fn generator(calculus: &Calculus, seed: u64) -> Generator {
    let plants = LAMBDA_PLANTS.iter().chain(STACK_PLANTS).chain(SEQUENT_PLANTS);
    let plants = plants.filter_map(|text| calculus.notation.parse(text).ok());
    let is_closed_term = |plant: &Expr| plant.sort() == Sort::TERM && plant.free_variables().is_empty();
    Generator::new(calculus.system, seed).with_plants(plants.filter(is_closed_term))
}

/// The calculi that are built in, those of the library, and some from files.
fn calculi() -> Vec<&'static Calculus> {
    let files =
        ["branching.calc", "restless.calc", "choice.calc"].map(|name| Calculus::read(&sample(name)).unwrap());
    Calculus::names().map(|name| Calculus::named(name).unwrap()).chain(files).collect()
}

fn sample(name: &str) -> Source {
    Source::read(format!("{}/../tests/data/claims/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn sample_encoding(name: &str) -> Translation {
    Translation::by(Encoding::read(&sample(name)).unwrap())
}

fn checker(property: Property, translation: Translation) -> Checker {
    Checker::new(property, translation).with_witnesses(true)
}

/// Asserts that the property holds, and replays each witness.
#[track_caller]
fn assert_holds(checker: &Checker, expr: &Expr) -> Report {
    let report = checker.check(expr).unwrap();
    let about =
        || format!("{:?} of {}", checker.translation().route(), show(checker.translation().source(), expr));
    assert_eq!(
        report.verdict(),
        Verdict::Holds,
        "{}: {:?}",
        about(),
        report.deciding_case().map(|case| &case.subject)
    );
    assert_eq!(report.cases.len() as u64, report.tally.total().holds);
    for join in report.cases.iter().map(|case| case.join.as_ref().unwrap()) {
        assert!(matches!(join.outcome, Outcome::Joined(_)));
        let audit =
            join.audit_for(checker.goal(), checker.join_rules().1, &mut Limits::default().start(0, u64::MAX));
        assert_eq!(audit, Ok(()), "{}", about());
    }
    report
}

/// How many times its usual number of cases a property test takes: `STACKCALC_TEST_SCALE`, or 1.
fn scaled(cases: u32) -> u32 {
    cases * std::env::var("STACKCALC_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}
