//! The fast path against the checker that builds witnesses, on encodings of every kind and their mutants.

use rewrite::Limits;
use translate::sweep::Selection;
use translate::{Calculus, Checker, Counts, Property, Tally, Translation, Verdict};

use crate::{PICKY, WIDE, calculus, encoding, identity, random, swept, terms, up_to};

const CLAIMS: [Property; 3] = [Property::Simulation, Property::Reduction, Property::StrictReduction];

const NATURAL: &str = r"helper apply{term; coterm} : command
x => x
\x. t => \x. t
t s => mu b. apply{t s; b}
[a] t => apply{t; a}
mu a. p => mu a. p
apply{t s; e} => apply{t; s :: e}
apply{t; e} => <t | e>
";

const ERASING: &str = r"helper colon{term; term} : term
t => \k. colon{t; k}
[a] t => colon{t; a}
colon{x; K} => x K
colon{\x. t; K} => K (\x. t)
colon{t s; K} => colon{t; \m. m s K}
colon{mu a. p; K} => p{a := K}
";

const COLON: &str = r"helper value{term} : term
helper colon{term; term} : term
t => \k. colon{t; k}
value{x} => x
value{\x. t} => \x. t
colon{v; K} => K value{v}
colon{v w; K} => value{v} value{w} K
colon{v s; K} => colon{s; \n. value{v} n K}
colon{t s; K} => colon{t; \m. s (\n. m n K)}
";

const CONTEXTS: &str = r"helper plug{stack; term} : named
mu a. P => mu a. P
car(s) => mu b. plug{s; \x. mu d. [b] x}
M * s => plug{s; M}
plug{a; t} => [a] t
plug{nil; t} => [top] t
plug{M :: s; t} => plug{s; t M}
plug{cdr(s); t} => plug{s; \d. t}
";

const BY_NAME: &str = "x => \\k. x k\n\\x. t => \\k. k (\\x. t)\nt s => \\k. t (\\m. m s k)\n";
const SAME: &str = "x => x\n\\x. t => \\x. t\nt s => t s\n";

fn named(name: &str) -> &'static Calculus {
    Calculus::named(name).unwrap()
}

/// Holds each rule's counts to the checker's, as far as both decide. Gives the sweep's totals.
fn assert_agreement(property: Property, translation: &Translation, selection: Selection) -> Counts {
    let checker =
        Checker::new(property, translation.clone()).with_limits(Limits::default().with_max_steps(2_000));
    let findings = swept(checker.clone(), selection);
    let (checker, mut tally) = (checker.with_witnesses(true), Tally::default());
    for term in terms(translation.source(), selection).iter() {
        checker.check(&term).iter().for_each(|report| tally += &report.tally);
    }
    for (rule, counts) in findings.by_rule() {
        let wanted = tally.of_rule(rule);
        let agrees = counts.checked() == wanted.checked()
            && counts.holds <= wanted.holds + wanted.unknown
            && counts.fails <= wanted.fails + wanted.unknown
            && counts.unknown <= wanted.unknown;
        let text = translation.encoding().unwrap().text();
        assert!(agrees, "{property}, {selection:?}, {rule:?}: {counts:?}, not {wanted:?}, in\n{text}");
    }
    findings.cases()
}

/// The encoding itself under each claim, and then its mutants, of which some must fail.
fn assert_mutants_agree(calculi: [&'static Calculus; 2], clauses: &str, max_size: u32) {
    let scale: usize = std::env::var("STACKCALC_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let original = encoding(calculi, clauses).unwrap();
    let mutants = mutants::of(original.encoding().unwrap(), 1).take(6 * scale).map(Translation::by);
    let all = std::iter::repeat_n(original.clone(), CLAIMS.len()).chain(mutants);
    let mut counts = Counts::default();
    for ((translation, property), seed) in all.zip(CLAIMS.into_iter().cycle()).zip(0..) {
        counts += assert_agreement(property, &translation, up_to(max_size));
        counts += assert_agreement(property, &translation, random(12, max_size + 4, seed));
    }
    assert!(counts.fails > 0 && counts.holds > counts.unknown, "{counts:?}");
}

#[test]
fn helpers_with_parameters_agree_in_a_target_with_subsets() {
    assert_mutants_agree([Calculus::LAMBDA_MU, named("lambda-bar-mu-name")], NATURAL, 5);
}

#[test]
fn both_calculi_from_files_agree() {
    let files = [
        include_str!("../../../examples/calculi/lambda-mu.calc"),
        include_str!("../../../examples/calculi/stack.calc"),
    ];
    let paper = include_str!("../../../bench/paper-files.enc");
    assert_mutants_agree(files.map(calculus), &paper[paper.find("\nx ").unwrap()..], 5);
}

#[test]
fn clauses_that_substitute_agree() {
    assert_mutants_agree([Calculus::LAMBDA_MU, named("lambda")], ERASING, 5);
    assert_mutants_agree([Calculus::LAMBDA_MU, named("lambda-value")], ERASING, 4);
}

#[test]
fn nested_patterns_agree() {
    assert_mutants_agree([named("lambda-value"), named("lambda")], COLON, 6);
    assert_mutants_agree([Calculus::STACK, Calculus::LAMBDA_MU_TOP], CONTEXTS, 6);
}

#[test]
fn a_target_by_value_agrees() {
    assert_mutants_agree([named("lambda"), named("lambda-value")], BY_NAME, 6);
    assert_mutants_agree([named("lambda"), named("lambda-value")], SAME, 7);
}

#[test]
fn contexts_repeated_letters_and_wide_productions_agree() {
    for (calculus, max_size) in
        [(calculus(WIDE), 4), (named("shift-reset"), 5), (named("lambda-mu-value"), 5)]
    {
        assert_mutants_agree([calculus; 2], &identity(calculus), max_size);
    }
}

#[test]
fn a_target_that_tells_variables_apart_agrees() {
    assert_mutants_agree([calculus(PICKY); 2], &identity(calculus(PICKY)), 5);
}

/// In each, a schema of the step holds where some instance fails, unless the right thing is kept.
#[test]
fn no_schema_hides_a_fault() {
    let boxes =
        calculus("calculus boxes extends lambda\nsort term\n  box t\ndrop beta\nrule open: box t -> t\n");
    let with_box = |others: &str, own: &str| format!("{others}box t => {own}\n");
    let traps = [
        // `box (x x)` is stuck, though `box (x y)` is not.
        (calculus(PICKY), with_box(SAME, "box t")),
        // An earlier case of the target's rule takes a λ.
        (
            calculus("calculus cases extends lambda\nsort term\n  box t\nrule open: box (\\x. t) -> \\x. x\n  box t -> t\n"),
            with_box(SAME, "box t"),
        ),
        // An application is no value.
        (named("lambda-value"), with_box(SAME, r"(\z. z) t")),
        // The clause for the parent sees whether its child is a box.
        (named("lambda"), with_box(&format!("(box t) s => s\n{SAME}"), "t")),
        // The clause for the binder puts an application for a variable that was a value.
        (named("lambda-value"), with_box("x => x\n\\x. t => \\y. t{x := y y}\nt s => \\z. t s\n", r"(\z. z) t")),
        // Only a helper's argument is no value.
        (
            named("lambda-value"),
            "helper h{term; term} : term\nt => \\k. h{t; k}\nh{x; K} => K x\nh{\\x. t; K} => \\x. h{t; K K}\n\
             h{t s; K} => h{t; K} s\nh{box t; K} => (\\k. h{t; k}) K\n"
                .into(),
        ),
    ];
    for (target, clauses) in traps {
        let translation = encoding([boxes, target], &clauses).unwrap();
        let counts = assert_agreement(Property::Simulation, &translation, up_to(6));
        assert!(counts.verdict() == Verdict::Fails && counts.holds > 0, "{counts:?} in\n{clauses}");
    }
}

#[test]
fn a_hole_does_not_hide_a_name_that_the_rule_renames() {
    let source = calculus(
        "calculus moving extends lambda-mu\nsort term\n  box t\nrule move: mu a. [b] box t -> mu a. [b] t{a := b}\n\
         drop beta mu rho theta\n",
    );
    let clauses = identity(source).replace("=> box t", "=> t");
    let translation = encoding([source, Calculus::LAMBDA_MU], &clauses).unwrap();
    assert!(assert_agreement(Property::Simulation, &translation, up_to(6)).fails > 0);
}

#[test]
fn what_only_starts_like_a_redex_is_no_step() {
    let source = calculus(
        "calculus alike extends lambda\nsort term\n  box t\n  same t s\nsubset value of term: v\n  \\x. t\n  box v\n\
         rule open: box v -> v\nrule same: same t t -> t\n",
    );
    let translation = encoding([source; 2], &identity(source)).unwrap();
    assert_eq!(assert_agreement(Property::Reduction, &translation, up_to(5)).verdict(), Verdict::Holds);
}

#[test]
fn a_step_that_the_context_drops_is_not_strict() {
    let dropping =
        encoding([named("lambda"); 2], "x => x\n\\x. t => \\x. t\nt s => (\\y. t s) (\\y. y)\n").unwrap();
    assert_agreement(Property::StrictReduction, &dropping, up_to(7));
    let checker = Checker::new(
        Property::StrictReduction,
        encoding([Calculus::LAMBDA_MU, named("lambda")], ERASING).unwrap(),
    );
    let findings =
        swept(checker.with_source_rules(Calculus::LAMBDA_MU.system.select(&["beta"]).ok()), up_to(9));
    assert_eq!((findings.terms(), findings.cases().holds, findings.cases().fails), (173_432, 12_890, 4));
}

#[test]
fn a_count_that_rests_on_a_claim_of_confluence_says_so() {
    let claimed = calculus("calculus claimed extends lambda-value\nconfluent plain\n");
    let growing = r"x => \k. k x ((\y. y y y) (\y. y y y))";
    for (variable, assumes) in [(growing, true), ("x => x x", false)] {
        let clauses = SAME.replace("x => x\n", &format!("{variable}\n"));
        let checker =
            Checker::new(Property::Simulation, encoding([named("lambda"), claimed], &clauses).unwrap());
        let findings = swept(checker, up_to(5));
        assert_eq!(
            (findings.verdict(), findings.assumes_confluence()),
            (Verdict::Fails, assumes),
            "{variable}"
        );
        assert_eq!(serde_json::json!(findings)["assumes"] == serde_json::json!(["confluence"]), assumes);
    }
}

#[test]
fn a_translation_that_does_not_end_never_holds() {
    let clauses = "helper h{term} : term\nx => x\n\\x. t => \\x. t\nt s => t h{s}\nh{x} => h{x}\nh{t} => t\n";
    let translation = encoding([named("lambda"); 2], clauses).unwrap();
    assert_eq!(swept(Checker::new(Property::Simulation, translation), up_to(4)).verdict(), Verdict::Unknown);
}
