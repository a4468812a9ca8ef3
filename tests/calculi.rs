//! A calculus from a file, or of the library, through the commands.

use std::fs;

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{BINARY, Run, finish, run, run_on};

const MINI_ML: &str = "examples/calculi/mini-ml.calc";
const PROGRAM: &str = r"let p = <true, f> in split p as x, y in if x then y z else false";

/// A new folder with these files.
fn folder(files: &[(&str, &str)]) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (name, text) in files {
        let path = folder.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    folder
}

fn run_in(folder: &TempDir, args: &[&str]) -> Run {
    finish(Command::new(BINARY).current_dir(folder.path()).args(args).write_stdin(""))
}

/// Verifies where there is no file at all.
fn verify(certificate: &str) -> Run {
    finish(Command::new(BINARY).current_dir(folder(&[]).path()).arg("verify").write_stdin(certificate))
}

#[test]
fn each_has_the_terms_and_steps_that_a_separate_model_counts() {
    for line in include_str!("data/calculi.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let (name, size) = (row["calculus"].as_str().unwrap(), row["max_size"].to_string());
        let path = format!("examples/calculi/{name}.calc");
        let from = if ["lambda-mu", "stack"].contains(&name) { &path } else { name };
        let report =
            run(&["sweep", "--json", "--from", from, "--to", from, "--max-size", &size]).exits(0).object();
        assert_eq!(report["terms"], row["terms"], "{name}");
        for (rule, count) in row["steps"].as_object().unwrap() {
            assert_eq!(&report["by_rule"][rule]["holds"], count, "{rule} of {name}");
        }
    }
}

#[test]
fn a_users_calculus_works_in_every_command() {
    let with = |args: &[&str]| run(&[args, &["--from", MINI_ML, "--ascii", "-e", PROGRAM]].concat());
    assert_eq!(with(&["reduce"]).exits(0).stdout, "f z\n");
    assert_eq!(with(&["reduce", "--trace", "--json"]).object()["steps"].as_array().unwrap().len(), 3);
    assert_eq!(with(&["graph", "--json"]).exits(0).object()["nodes"].as_array().unwrap().len(), 4);
    assert_eq!(with(&["check", "--json"]).exits(0).object()["property"], "confluence");
    verify(&with(&["check", "--json"]).stdout).exits(0);
    verify(&with(&["join", "--json", "-e", r"(\x. x) f z"]).exits(0).stdout).exits(0);
    with(&["join", "-e", "true"]).exits(1);
    assert!(with(&["compare"]).exits(0).stdout.contains("f z"));
    run(&["sweep", "--from", MINI_ML, "--max-size", "5"]).exits(0);
    let session =
        run_on(format!("id = \\x. x\n:reduce id ({PROGRAM})\n"), &["repl", "--from", MINI_ML]).exits(0);
    assert!(session.stdout.contains("f z"), "{session}");
}

#[test]
fn a_users_calculus_is_a_source_and_a_target() {
    let (church, pairs) = ("examples/calculi/church.enc", "examples/calculi/continuation-pairs.enc");
    let translated =
        |encoding, term| run(&["translate", "--ascii", "--encoding", encoding, "-e", term]).exits(0).stdout;
    assert_eq!(
        translated(church, "split <k, true> as y, x in x y"),
        "(\\k1. k1 k (\\x. \\y. x)) (\\y. \\x. x y)\n"
    );
    assert_eq!(
        translated(pairs, r"\r. r split"),
        "\\k. split k as r, r1 in (\\k. let y = \\k. split1 k in (\\k. r k) <y, k>) r1\n"
    );
    run(&["sweep", "--encoding", church, "--property", "strict-reduction", "--max-size", "6"]).exits(0);
    run(&["sweep", "--encoding", pairs, "--max-size", "6"]).exits(0);
    verify(&run(&["check", "--json", "--encoding", church, "-e", PROGRAM]).exits(0).stdout).exits(0);
    verify(&run(&["check", "--json", "--encoding", pairs, "-e", r"(\x. mu a. [a] x) y"]).exits(0).stdout)
        .exits(0);
    assert!(run(&["compare", "--encoding", church, "-e", PROGRAM]).exits(0).stdout.contains("lambda"));
}

#[test]
fn what_needs_more_than_a_file_gives_says_so() {
    let properties = [
        "simulation",
        "typing",
        "subject-reduction",
        "normalisation",
        "soundness",
        "machine",
        "model",
        "round-trip",
    ];
    let commands = [vec!["translate"], vec!["type"], vec!["denote", "--max-weight", "3"], vec!["run"]];
    let checks = properties.map(|property| vec!["check", "--property", property]);
    let runs = commands
        .into_iter()
        .chain(checks)
        .map(|args| [&args[..], &["--from", MINI_ML, "-e", r"\x. x"]].concat());
    let others = [
        vec!["prove", "--to", "lambda", "-e", "a -> a"],
        vec!["check", "--property", "typing", "--to", "lambda", "-e", r"\x. x"],
        vec!["translate", "--from", "lambda", "-e", "x"],
        vec!["reduce", "--from", "lambda-pair", "-e", "x"],
        vec!["reduce", "--from", "nowhere.calc", "-e", "x"],
        vec!["reduce", "-e", "calculus lambda-pair\nx"],
    ];
    let shown =
        runs.chain(others).map(|args| format!("$ {}\n{}\n", args.join(" "), run(&args).exits(2).stderr));
    insta::assert_snapshot!(shown.collect::<String>());
}

#[test]
fn a_term_file_names_its_calculus() {
    let files = folder(&[
        ("work/defs/mine.calc", "calculus mine extends base.calc\nrule twice: twice t -> t t\n"),
        ("work/defs/base.calc", "calculus base extends lambda\nsort term\n  twice t\n"),
        ("work/a.term", "-- first\ncalculus defs/mine.calc -- beside it\ntwice y\n"),
        ("work/b.lam", "calculus lambda-pairs\nfst <x, y>\n"),
        ("work/c.lam", "calculus x\n"),
        ("work/d.term", "calculus lambda\n\n)\n"),
    ]);
    let reduced = run_in(&files, &["reduce", "work"]).exits(2);
    assert_eq!(reduced.stdout, "y y\nx\ncalculus x\n");
    assert!(reduced.stderr.contains("d.term:3:1"), "{reduced}");
    assert_eq!(run(&["reduce", "-e", "calculus lambda-pairs", "-e", "snd <x, y>"]).exits(0).stdout, "y\n");
}

#[test]
fn calculi_of_one_name_are_never_confused() {
    let calculus = |result| {
        format!("calculus lambda-mu extends lambda\nsort term\n  pick t s\nrule pick: pick t s -> {result}\n")
    };
    let encoding = "encoding same : one/c.calc -> two/c.calc\nx => x\n\\x. t => \\x. t\nt s => t s\npick t s => pick t s\n";
    let files =
        folder(&[("one/c.calc", &calculus("t")), ("two/c.calc", &calculus("s")), ("same.enc", encoding)]);
    let refuted = run_in(&files, &["check", "--json", "--encoding", "same.enc", "-e", "pick x y"]).exits(1);
    verify(&refuted.stdout).exits(0);
    for flags in [
        &["--from", "one/c.calc"][..],
        &["--from", "one/c.calc", "--to", "two/c.calc"],
        &["--to", "one/c.calc"],
    ] {
        let refused = run_in(&files, &[&["translate", "-e", "x"], flags].concat()).exits(2);
        assert!(refused.stderr.contains("lambda-mu (from a file)"), "{refused}");
    }
    run_in(&files, &["translate", "-e", "x", "--encoding", "same.enc", "--from", "two/c.calc"]).exits(2);
    run_in(&files, &["translate", "-e", "x", "--encoding", "same.enc", "--from", "./two/../one/c.calc"])
        .exits(0);
}

#[test]
fn a_calculus_gets_the_definitions_that_it_can_read() {
    let reduced = |from, term| {
        run(&["reduce", "--json", "--ascii", "--prelude", "--from", from, "-e", term]).exits(0).object()["output"].clone()
    };
    assert_eq!(reduced("lambda-pairs", "fst <plus 1 1, callcc>"), json!(r"\f. \x. f (f x)"));
    assert_eq!(reduced("lambda", "I callcc"), json!("callcc"));
    assert_eq!(reduced("lambda-mu-value", r"callcc (\k. k y)"), json!("y"));
    assert_eq!(reduced("stack-extended", "I * car(a) :: b"), json!("car(a) * b"));
}

#[test]
fn the_list_has_each_as_a_file() {
    let listed = run(&["calculi", "--json"]).exits(0).objects();
    assert_eq!(listed.len(), 15);
    for calculus in listed {
        let name = calculus["name"].as_str().unwrap();
        assert_eq!(run(&["calculi", name]).exits(0).stdout, calculus["text"].as_str().unwrap());
    }
}

#[test]
fn a_file_without_its_flag_is_told_which() {
    for (args, words) in [
        (["check", "examples/calculi/church.enc"], "put --encoding before it"),
        (["reduce", MINI_ML], "put --from before it"),
        (["certify", "examples/calculi/church.enc"], "an encoding comes after --encoding"),
        (["sweep", MINI_ML], "a calculus comes after --from"),
    ] {
        let run = run(&args).exits(2);
        assert!(run.stderr.contains(words), "{run}");
    }
}

#[test]
fn two_calculi_of_one_name_are_told_apart() {
    let folder = folder(&[
        ("a.calc", "calculus same extends lambda\nsort term\n  unit"),
        ("b.calc", "calculus same extends lambda\nsort term\n  other"),
        ("a.enc", "encoding e : a.calc -> lambda\nx => x\n\\x. t => \\x. t\nt s => t s\nunit => \\x. x"),
        ("b.term", "calculus b.calc\nx y"),
    ]);
    for more in [&[][..], &["--from", "b.calc"]] {
        let run = run_in(&folder, &[&["translate", "--encoding", "a.enc", "b.term"], more].concat()).exits(2);
        assert!(run.stderr.contains("give --from the file that the encoding's first line names"), "{run}");
    }
    run_in(&folder, &["translate", "--encoding", "a.enc", "b.term", "--from", "a.calc"]).exits(0);
}

#[test]
fn a_standard_name_that_the_calculus_cannot_have_gets_a_warning() {
    let folder = folder(&[("b.calc", "calculus b extends lambda\nsort term\n  true\n  false")]);
    let reduce = |text| run_in(&folder, &["reduce", "--prelude", "--from", "b.calc", "-e", text]).exits(0);
    assert!(reduce("iszero 0").stderr.contains("does not fit this calculus"));
    assert_eq!(reduce("plus 1 2").stderr, "");
}
