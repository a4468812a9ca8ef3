//! The REPL, fed from a pipe.

use insta::assert_snapshot;
use tempfile::TempDir;

use crate::support::{Run, run, run_on};

fn repl(lines: &[&str]) -> Run {
    run_on(lines.join("\n"), &["repl", "--ascii"]).exits(0)
}

#[test]
fn definitions_outlast_errors_and_serve_every_command() {
    assert_snapshot!(repl(&[
        r"twice = \f x. f (f",
        "  x)",
        r"\x x",
        ":nonsense",
        ":reduce --strategy sideways x",
        "twice twice",
        ":type",
        ":translate --simplify twice",
        ":reduce K a b --trace",
        ":join twice I, I",
        ":prove ~~a -> a",
        ":quit",
        "never read",
    ]));
}

#[test]
fn definitions_follow_a_switch_of_calculus_by_translation() {
    assert_snapshot!(repl(&[
        r"pick = \x y. x",
        ":calculus stack",
        "rest = cdr(s)",
        "pick * car(u) :: car(v) :: rest",
        ":calculus lambda-c-value",
        "pick u v",
        ":stack",
        "rest",
    ]));
}

#[test]
fn step_numbers_the_redexes_and_undoes() {
    assert_snapshot!(repl(&[
        r":step (\x. x x) (I y)",
        "2",
        "9",
        "undo",
        "undo",
        "1",
        "",
        ":undo",
        ":reduce",
        "done",
        "2"
    ]));
}

#[test]
fn saved_definitions_load_again_and_need_no_prelude() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("my terms.lc");
    let file = path.to_str().unwrap();
    repl(&[":calculus lambda-c", "four = mult 2 2", r"stop = \x. A x", &format!(":save {file}")]);
    let saved = std::fs::read_to_string(file).unwrap();
    assert!(repl(&[&format!(":load {file}"), "four"]).stdout.ends_with("-- 4, four\n"));
    assert_eq!(
        run_on(format!("{saved}four f x"), &["reduce", "--from", "lambda-c"]).exits(0).stdout,
        "f (f (f (f x)))\n"
    );

    assert!(repl(&["other = K", &format!(":save {file}")]).stderr.contains(":save!"));
    assert_eq!(std::fs::read_to_string(file).unwrap(), saved);
    repl(&["other = K", &format!(":save! {file}")]);
    assert_eq!(std::fs::read_to_string(file).unwrap(), "other = \\x. \\y. x\n");
}

#[test]
fn with_no_command_and_no_terminal_the_help_is_shown() {
    assert!(run(&[]).exits(2).stderr.contains("Usage"));
}

#[test]
fn annotations_go_with_a_definition() {
    let typed = repl(&[r"same = \x : p. x", ":type same", r"\y : q. y", ":type"]).stdout;
    assert!(typed.contains(": p -> p") && typed.contains(": q -> q"), "{typed}");
    assert!(run(&["type", "--ascii", "-e", r"same = \x : p. x", "-e", "same"]).stdout.contains(": p -> p"));
}

#[test]
fn an_entry_goes_on_as_in_a_file() {
    let lines = [r"twice = \f x.", "f", "   (f x)", "let a = y", "  in twice g a"];
    assert_eq!(repl(&lines).to_string(), "g (g y)\n");
}
