//! Files that are read as a command goes, and results that are printed without being built.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use crate::support::{BINARY, Run, run, run_on};

/// Only a text of over 64 KiB is read as the command goes.
fn padded(text: &str) -> String {
    format!("{text}\n{}", " ".repeat(70_000))
}

fn sorted_lines(text: &str) -> Vec<&str> {
    let mut lines: Vec<&str> = text.lines().collect();
    lines.sort_unstable();
    lines
}

#[test]
fn a_large_file_gives_what_a_small_one_does() {
    let usual = "id = \\x. x\nid late\n(\\x y. x) id\nid id\n-- a comment\n(x\nid = \\x y. y\nid id\nlate = \\x y. x\nlate id )\n";
    let commands: [&[&str]; 11] = [
        &["translate"],
        &["translate", "--json"],
        &["reduce"],
        &["reduce", "--trace"],
        &["reduce", "--json", "--max-steps", "0"],
        &["check"],
        &["compare", "--format", "html"],
        &["type"],
        &["run"],
        &["denote", "--max-weight", "3"],
        &["reduce", "--dialect", "krivine"],
    ];
    let others: [(&str, &[&str]); 4] = [
        ("(define (f x) x)\n(f 1)\n(f 2)\n(set! f 1)\n(f 3)", &["eval", "--dialect", "scheme"]),
        ("a\nb\nc", &["join"]),
        ("only = \\x. x", &["reduce"]),
        ("a\nb\n)", &["reduce", "--rules", "no-such-rule"]),
    ];
    for (text, args) in commands.into_iter().map(|args| (usual, args)).chain(others) {
        let (small, large) = (run_on(format!("{text}\n"), args), run_on(padded(text), args));
        assert_eq!((large.code, &large.stdout), (small.code, &small.stdout), "{args:?}");
        // An error comes in its turn, among the notes.
        assert_eq!(sorted_lines(&large.stderr), sorted_lines(&small.stderr), "{args:?}");
    }
}

#[test]
fn an_error_late_in_a_large_file_has_its_place_and_loses_no_result() {
    let text: String = "\\x. x\n".repeat(20_000) + "\\x. )\nlast\n";
    let ran: Run = run_on(text, &["reduce", "--ascii"]).exits(2);
    assert!(ran.stdout == "\\x. x\n".repeat(20_000) + "last\n");
    assert!(ran.stderr.contains(":20001:5"), "{}", ran.stderr);
}

fn started(args: &[&str], stdin: &str) -> (Child, String) {
    let mut command = Command::new(BINARY);
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let (mut child, mut line) = (command.spawn().unwrap(), String::new());
    child.stdin.take().unwrap().write_all(stdin.as_bytes()).unwrap();
    BufReader::new(child.stdout.take().unwrap()).read_line(&mut line).unwrap();
    (child, line)
}

#[test]
fn a_result_comes_while_the_next_is_sought() {
    let args = ["reduce", "--prelude", "--max-steps", "5000000000", "--timeout", "60s"];
    let (mut child, first) = started(&args, "first\nY (\\r n. n I r (succ n)) 0");
    let is_running: bool = child.try_wait().unwrap().is_none();
    child.kill().unwrap();
    child.wait().unwrap();
    assert_eq!((first.as_str(), is_running), ("first\n", true));
}

#[test]
fn a_closed_pipe_ends_the_reading_quietly() {
    let (child, first) = started(&["reduce"], &("variable\n".repeat(200_000) + "never read )"));
    let ended = child.wait_with_output().unwrap();
    assert_eq!((first.as_str(), ended.status.code(), ended.stderr), ("variable\n", Some(141), Vec::new()));
}

#[test]
fn a_large_normal_form_keeps_its_number_and_its_names() {
    let ran: Run = run(&["reduce", "--prelude", "-e", "big = 8192", "-e", "pow 2 13"]).exits(0);
    assert!(ran.stdout.ends_with(")  -- 8192, big\n"));
}
