//! Users' text stays text, wherever it leaves the program.

use std::process::Stdio;

use assert_cmd::Command;
use tempfile::TempDir;

use crate::support::{BINARY, finish, run};

const NOISE: &str = "\u{1b}[31m\u{7}\u{9b}2J\u{202e}\u{7f}";

#[track_caller]
fn assert_plain(text: &str) {
    assert!(!text.contains(['\u{1b}', '\u{7}', '\u{9b}', '\u{202e}', '\u{7f}']), "{text:.2000?}");
}

#[test]
fn control_characters_reach_no_output() {
    let folder = TempDir::new().unwrap();
    let write = |name: &str, text: &str| {
        let path = folder.path().join(format!("a{NOISE}{name}"));
        std::fs::write(&path, text).unwrap();
        path.to_str().unwrap().to_owned()
    };
    let padding = "-- a line of plain words\n".repeat(20);
    let terms = write("b.lmu", &format!("{padding}-- c{NOISE}d\n(\\x. x) y\n(\\x\n"));
    let certificate = write("b.json", r#"{"version": 1, "property": "\u001b[31m\u202e", "from": "\u0007"}"#);
    let missing = format!("{terms}{NOISE}");
    let commands: [&[&str]; 11] = [
        &["check", "-v", &terms],
        &["prove", "--json", "-e", "a -- \u{202e}\n  -> a"],
        &["check", "--format", "html", &terms],
        &["compare", "--format", "html", &terms],
        &["graph", "--format", "svg", &terms],
        &["type", "--format", "latex", "--standalone", &terms],
        &["repl", &terms],
        &["verify", &certificate],
        &["reduce", "--strategy", NOISE, "-e", "x"],
        &["reduce", &missing],
        &["check", "--encoding", &terms, "-e", "x"],
    ];
    for command in commands {
        let shown = run(command).to_string();
        assert!(shown.contains('\u{fffd}') || shown.contains("\\u202e"), "{command:?}: {shown}");
        assert_plain(&shown);
    }
}

#[test]
fn colour_is_only_ours() {
    let folder = TempDir::new().unwrap();
    let path = folder.path().join("a\u{1b}[32m\nb.lmu");
    std::fs::write(&path, "(\\x. x) y\n(\n").unwrap();
    let mut command = Command::new(BINARY);
    let output = command.arg("check").arg(&path).env("CLICOLOR_FORCE", "1").env_remove("NO_COLOR").output();
    let output = output.unwrap();
    for stream in [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap()) {
        assert!(stream.contains("\u{1b}[0m") && !stream.contains("a\u{1b}[32m"), "{stream:?}");
        assert!(!stream.contains("\nb.lmu"), "{stream:?}");
    }
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_expands_nothing() {
    let dot = run(&["graph", "--ascii", "--format", "dot", "-e", r"\N. \G. \n. (\E. N) n"]).exits(0).stdout;
    let mut graphviz = std::process::Command::new("dot");
    graphviz.arg("-Tsvg").stdin(Stdio::piped());
    let svg = finish(Command::from_std(graphviz).write_stdin(dot)).exits(0).stdout;
    assert!(svg.contains(r#"xlink:title="\N. \G. \n. (\E. N) n""#), "{svg}");
    assert!(svg.contains(r">\N. \G. \n. (\E. N) n</text>"), "{svg}");
}
