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

#[test]
fn plain_words_help_and_leave_unless_they_are_defined() {
    assert!(
        repl(&["help"]).stdout.contains(":rules") && repl(&["help eval"]).stdout.contains("Usage: :eval")
    );
    for word in ["quit", "exit"] {
        assert_eq!(repl(&["a", word, "b"]).stdout, "a\n");
    }
    assert_eq!(repl(&["exit = f y", "exit", "b"]).stdout, "f y  -- exit\nb\n");
}

#[test]
fn the_prelude_and_the_rules_are_listed() {
    assert_snapshot!(repl(&[":calculus lambda-c-value", ":rules", ":prelude callcc K", ":prelude nothing"]));
    assert!(repl(&[":prelude"]).stdout.lines().count() > 30);
}

#[test]
fn output_goes_to_a_file_and_replaces_no_other() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("my graph.svg");
    let to = |command: &str| format!("{command} '{}'", path.display());
    let written = || std::fs::read_to_string(&path).unwrap();
    assert!(repl(&[&to(":type K >"), &to(":graph --format svg K a b >")]).stdout.starts_with("wrote "));
    assert_eq!(written(), run(&["graph", "--ascii", "--prelude", "--format", "svg", "-e", "K a b"]).stdout);
    assert!(
        repl(&[&to(":reduce a >"), &to(":reduce ) >!")]).stderr.contains("`>! ")
            && written().starts_with("<svg")
    );
    repl(&[&to(":prove a -> a >!")]);
    assert!(written().starts_with("proved: a -> a\n"));
}

#[test]
fn a_proof_is_in_the_current_calculus() {
    for (calculus, term) in [("lambda-mu", "mu k."), ("lambda-c-value", "C ("), ("stack", "car(")] {
        let proved = repl(&[&format!(":calculus {calculus}"), ":prove ((a -> b) -> a) -> a"]);
        assert!(proved.stdout.contains(term) && proved.stderr.is_empty(), "{proved}");
    }
    assert!(repl(&[":prove bot -> a"]).stdout.contains("[top]"));
}

#[test]
fn hints_name_commands() {
    let hints = repl(&["car(x) * nil", r"\xy.yx", "f = f x", ":calculus lambda-c", "A x"]).stderr;
    assert!(
        ["`:calculus stack`", "`:single-letter`", "`:eval`"].iter().all(|hint| hints.contains(hint)),
        "{hints}"
    );
    assert!(
        !hints.contains(" --from") && !hints.contains("--prelude") && !hints.contains("stackcalc"),
        "{hints}"
    );
}

#[test]
fn a_pure_definition_survives_every_switch() {
    let calculi =
        ["lambda-c-value", "lambda-mu", "lambda-mu-top", "lambda-c", "stack", "shift-reset", "lambda"];
    for from in calculi.into_iter().filter(|from| *from != "stack") {
        let mut lines = vec![format!(":calculus {from}"), r"thrice = \f x. f (f (f x))".into()];
        lines.extend(calculi.map(|to| format!(":calculus {to}\nthrice")));
        let seen = repl(&[&lines.join("\n")]);
        assert_eq!(
            (seen.stdout.matches("-- 3, thrice\n").count(), &seen.stderr[..]),
            (calculi.len(), ""),
            "{seen}"
        );
    }
}

#[test]
fn a_calculus_comes_from_a_file() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("boxes.calc");
    std::fs::write(&path, crate::eval::CONDITIONALS).unwrap();
    let switch = format!(":calculus {}", path.display());
    assert_snapshot!(repl(&[
        r"same = \x. x",
        &switch,
        ":step if same yes then a else b",
        "",
        "",
        "done",
        ":type same"
    ]));
}

#[test]
fn standard_names_stay_folded_in_definitions_and_results() {
    assert_eq!(
        repl(&["inc = plus 1", ":eval K (inc 2) y", "pair 1 true"]).stdout,
        "plus 1 2  -- 3\n\\p. p 1 true\n"
    );
    let switched =
        repl(&[":calculus lambda-c-value", "one = succ 0", ":calculus lambda-c", ":eval --trace one f"]);
    assert!(switched.stdout.contains("= unfold  succ 0 f\n"), "{switched}");
}

#[test]
fn a_hint_about_any_flag_has_its_command() {
    let lines = [":calculus lambda-c", ":translate --to lambda-mu A x", ":graph --max-nodes 2 Y f"];
    let said = repl(
        &[&lines[..], &[":calculus stack", ":run --stack k car(x) * nil", ":check --property no I"]].concat(),
    );
    for hint in [
        "`:translate --to lambda-mu-top`",
        "`:graph --max-nodes N`",
        "leave `:run --stack` out",
        "`:help check`",
    ] {
        assert!(said.to_string().contains(hint), "{said}");
    }
}
