//! Definitions and numerals keep their names until a step needs their bodies.

use notation::{Item, Source, Style};
use render::{Arrival, Folds, Frame};
use rewrite::{Limits, Strategy};
use translate::Calculus;

use crate::eval::JUMP;
use crate::support::run;

/// The expressions of a trace, without its margin and its marks.
fn lines(flags: &[&str], text: &str) -> Vec<String> {
    let trace: String =
        run(&[&["reduce", "--trace", "--ascii", "--prelude", "-e", text], flags].concat()).stdout;
    let margin: usize = trace.len() - trace.trim_start().len();
    let lines = trace.lines().filter(|line| !line.contains('^') && !line.contains(", after"));
    lines.map(|line| line[margin..].to_owned()).collect()
}

#[test]
fn a_name_is_unfolded_only_when_it_is_needed() {
    assert_eq!(lines(&[], "K 2 Omega"), ["K 2 Omega", r"(\x. \y. x) 2 Omega", r"(\y. 2) Omega", "2"]);
    assert_eq!(lines(&["--unfold"], "I I"), [r"(\x. x) (\x. x)", r"\x. x"]);
}

#[test]
fn each_part_keeps_the_name_that_it_was_written_with() {
    assert_eq!(lines(&[], r"f K true (\x y. x) 0 false"), [r"f K true (\x. \y. x) 0 false"]);
    assert_eq!(lines(&[], "first = K\ntwo = 2\nf first two 2"), ["f first two 2"]);
    assert_eq!(lines(&[], "both = f 1 (I 2)\nboth")[..2], ["both", "f 1 (I 2)"]);
}

#[test]
fn no_name_is_shown_where_it_means_something_else() {
    assert_eq!(lines(&[], r"(\x K. x) K")[1], r"\K. \x. \y. x");
    assert_eq!(lines(&[], "a = I u\nb = f a\na = v\nb").last().unwrap(), "f u");
    assert!(lines(&[], "a = I u\nb = f a\na = v\nb").iter().all(|line| line != "f a"));
}

#[test]
fn json_and_the_count_of_steps_do_not_depend_on_it() {
    for command in ["reduce", "eval"] {
        let traced = |flags: &[&str]| {
            run(&[&[command, "--trace", "--prelude", "--from", "lambda-c-value", "-e", JUMP], flags].concat())
        };
        let json = traced(&["--json"]).object();
        assert_eq!(json, traced(&["--json", "--unfold"]).object());
        assert!(
            traced(&[]).stdout.contains(&format!("after {} steps", json["steps"].as_array().unwrap().len()))
        );
    }
}

/// A line of a reduction reads back as the expression that it stands for. One of an evaluation may lag behind, but
/// halts at the same term.
#[test]
fn every_line_reads_back() {
    let programs = [
        JUMP,
        "pred 2",
        "pair (plus 1) (K 2) false 3",
        "Z (K I) 1",
        r"iszero (callcc (\k. k 0 1))",
        "S K K 2",
    ];
    for calculus in [Calculus::LAMBDA_MU, Calculus::LAMBDA_C, Calculus::LAMBDA_C_VALUE] {
        let mut reader = calculus.reader().with_prelude(calculus.prelude, true);
        let evaluation = calculus.system.evaluation().unwrap();
        let budget = || Limits::default().start(80, 10_000);
        for item in reader.read(&Source::new("programs", programs.join("\n"))) {
            let Ok(Item::Expression(input)) = item else { panic!("{item:?}") };
            let (start, folds) = (input.expr(), Folds::new(reader.definitions(), [&input]));
            let read_back = |frame: &Frame| {
                let runs = frame.runs(calculus.notation, Style::UNICODE, &folds);
                let source = Source::new("line", runs.into_iter().map(|(text, _)| text).collect::<String>());
                reader.read_expression(&source, source.span()).unwrap().expr().clone()
            };
            let steps = calculus.system.reductions(false).trace(start, Strategy::Normal, &mut budget()).steps;
            let frames: Vec<Frame> = folds.trace(start, &steps).collect();
            assert_eq!(
                frames.iter().filter(|frame| matches!(frame.arrival, Arrival::Step(_))).count(),
                steps.len()
            );
            for frame in frames {
                assert_eq!(
                    Some(read_back(&frame)),
                    start.along(&steps).nth(frame.position),
                    "{}",
                    input.text()
                );
            }
            let run = evaluation.run(start, true, &mut budget());
            for frame in folds.evaluation(start, &run.steps) {
                let end = evaluation.run(&read_back(&frame), false, &mut budget()).result;
                let normal = |expr| {
                    calculus.system.reductions(false).reduce(expr, Strategy::Normal, &mut budget()).result
                };
                assert_eq!(normal(&end), normal(&run.result), "{}", input.text());
            }
        }
    }
}

#[test]
fn answers_and_graphs_have_names_too() {
    assert!(run(&["run", "--prelude", "-e", "pair 1 2"]).stdout.ends_with("lambda-mu: λx.x 1 2\n"));
    assert!(run(&["graph", "--prelude", "-e", "succ 1"]).stdout.contains("-- normal form: 2\n"));
}

#[test]
fn a_failure_is_reported_with_names() {
    let report = |flags: &[&str]| {
        let check = ["check", "--prelude", "--to", "lambda-c", "-e", "K (mu a. [a] mu b. [a] callcc)"];
        run(&[&check[..], flags].concat()).exits(1).stdout
    };
    insta::assert_snapshot!(report(&[]));
    assert!(report(&["--format", "html"]).contains("⟦callcc⟧"));
    assert!(!report(&["--unfold"]).contains("callcc"));
}
