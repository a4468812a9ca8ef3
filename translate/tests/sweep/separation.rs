//! Separation, against a search of every pair.

use notation::Source;
use rewrite::{Expr, Limits, Outcome};
use serde_json::{Value, json};
use translate::certificate::Certificate;
use translate::sweep::{self, Sweep};
use translate::{Calculus, Checker, Property, Subject, Translation, Verdict};

use crate::{encoding, random, swept, terms, up_to};

fn checker(names: [&str; 2], clauses: &str) -> Checker {
    let calculi = names.map(|name| Calculus::named(name).unwrap());
    let translation = match clauses {
        "" => Translation::between(calculi[0], calculi[1]).unwrap(),
        _ => encoding(calculi, clauses).unwrap(),
    };
    Checker::new(Property::Separation, translation)
}

fn verified(report: &Value) -> Result<Verdict, String> {
    let file = Source::new("report", report.to_string());
    let certificate = Certificate::read_all(&file).next().unwrap().unwrap();
    certificate.verify(&Limits::default()).map(|it| it.verdict).map_err(|rejection| rejection.to_string())
}

#[test]
fn the_counterexample_is_the_smallest_pair() {
    let cases = [
        (checker(["lambda-mu", "stack"], ""), 5, Verdict::Fails),
        (checker(["lambda-mu", "lambda-c"], ""), 4, Verdict::Holds),
        (checker(["lambda", "lambda"], "x => x\n\\x. t => \\x. t\nt s => t s\n"), 6, Verdict::Holds),
        (checker(["lambda", "lambda-c"], "x => x\n\\x. t => \\x. t\nt s => (\\y. t) s\n"), 5, Verdict::Fails),
        // No translation has a normal form.
        (
            checker(["lambda", "lambda"], "x => x ((\\y. y y y) (\\y. y y y))\n\\x. t => \\x. t\nt s => s\n"),
            4,
            Verdict::Fails,
        ),
    ];
    for (checker, max_size, verdict) in cases {
        let (translation, limits) = (checker.translation(), Limits::default());
        let all = terms(translation.source(), up_to(max_size));
        let normal: Vec<Expr> = all.iter().filter(|term| checker.source_rules().is_normal(term)).collect();
        let joins = |pair: [&Expr; 2]| {
            let [left, right] = pair.map(|term| translation.apply(term, &limits).unwrap().expr);
            matches!(
                checker.join_rules().1.join(&left, &right, &limits.start(0, 0)).outcome,
                Outcome::Joined(_)
            )
        };
        let earlier = |later: usize| normal[..later].iter().find(|it| joins([it, &normal[later]]));
        let pairs: Vec<[&Expr; 2]> =
            (0..normal.len()).filter_map(|at| Some([&normal[at], earlier(at)?])).collect();

        let findings = swept(checker.clone(), up_to(max_size));
        assert_eq!(findings.verdict(), verdict, "{translation:?}");
        assert_eq!(
            (findings.cases().checked(), findings.cases().fails),
            (normal.len() as u64, pairs.len() as u64)
        );
        let found = findings.counterexample().map(|example| match &example.report.cases[0].subject {
            Subject::Other(other) => [&example.report.input, other],
            subject => panic!("{subject:?}"),
        });
        assert_eq!(found, pairs.first().copied());
        assert!(found.is_none() || verified(&json!(findings)) == Ok(Verdict::Fails));
    }
}

#[test]
fn shards_add_up_to_the_whole() {
    for selection in [up_to(6), random(100, 6, 1)] {
        let whole =
            Sweep::new(checker(["lambda"; 2], "x => x\n\\x. t => \\x. t\nt s => t\n"), selection).unwrap();
        let run = |sweep: Sweep, jobs: usize| json!(sweep.run(jobs.try_into().unwrap(), |_| {}));
        let shard = |text: &str| {
            Source::new(text, run(whole.clone().with_shard(text.parse().unwrap()), 2).to_string())
        };
        let merged = sweep::merge(&["1/3", "2/3", "3/3"].map(shard), notation::Style::UNICODE).unwrap();
        assert_eq!((merged.verdict(), json!(merged)), (Verdict::Fails, run(whole, 1)));
    }
}

#[test]
fn a_forged_pair_is_rejected() {
    let honest = json!(swept(checker(["lambda-mu", "stack"], ""), up_to(5)))["counterexample"].take();
    let forgeries = [
        (honest["input"].clone(), "the input itself"),
        (json!(r"(\x. x) (\x. x)"), "no normal form"),
        (json!("y"), "not closed"),
        (json!(r"\x. x x"), "`right` is not"),
    ];
    for (other, cause) in forgeries {
        let mut forged = honest.clone();
        forged["cases"][0]["other"] = other;
        assert!(verified(&forged).is_err_and(|rejection| rejection.contains(cause)), "{cause}");
    }
}

#[test]
fn a_pair_must_be_one_of_the_sweep() {
    let constant = checker(["lambda"; 2], "x => \\y. y\n\\x. t => \\y. y\nt s => \\y. y\n");
    for selection in [up_to(3), random(30, 4, 1)] {
        let mut report = json!(swept(constant.clone(), selection));
        assert_eq!(verified(&report), Ok(Verdict::Fails));
        report["counterexample"]["cases"][0]["other"] = json!(r"\x. x x x x");
        assert_eq!(verified(&report["counterexample"]), Ok(Verdict::Fails));
        assert!(verified(&report).is_err_and(|rejection| rejection.contains("not two of its terms")));
    }
}
