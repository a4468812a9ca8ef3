//! `compare`, and the text of the two pages. `browser` has how these behave.

use assert_cmd::Command;
use serde_json::{Value, json};
use tempfile::TempDir;
use unicode_width::UnicodeWidthStr;

use crate::support::{BINARY, run, run_on};

const CALLCC: &str = r"(\f. mu a. [a] f (\x. mu d. [a] x)) (\k. k y z)";

pub const MARKUP: &str = r#"</script><img src=x onerror="document.title='run'"> \ 100% &amp; {{ 1 + 1 }}"#;

/// A file whose name, comment and bad line are all markup, and its path.
pub fn file_of_markup() -> (TempDir, String) {
    let folder = TempDir::new().unwrap();
    std::fs::create_dir(folder.path().join("<")).unwrap();
    let path = folder.path().join(r#"</script><img src="x"> \%.lmu"#);
    std::fs::write(
        &path,
        format!("-- {MARKUP} `{MARKUP}` `\n(\\x'. x' {{- {MARKUP} -}}) y\n\n<img src=\"x\">\n"),
    )
    .unwrap();
    (folder, path.to_str().unwrap().to_owned())
}

fn compared(from: &str, term: &str) -> Value {
    run(&["compare", "--json", "--from", from, "-e", term]).exits(0).object()
}

#[test]
fn in_a_terminal() {
    insta::assert_snapshot!(run(&["compare", "--from", "lambda-c", "-e", r"(\x. z) (A y)"]));
}

#[test]
fn each_column_is_what_the_other_commands_give() {
    let comparison: Value = compared("lambda-mu", CALLCC);
    let columns: &[Value] = comparison["calculi"].as_array().unwrap();
    assert_eq!(columns.len(), 4);
    for column in columns {
        let [calculus, literal] = ["calculus", "literal"].map(|field| column[field].as_str().unwrap());
        let translated = |flags: &[&str]| {
            run(&[&["translate", "--json", "--to", calculus, "-e", CALLCC], flags].concat()).object()
        };
        assert_eq!(column["literal"], translated(&[])["output"]);
        assert_eq!(column["simplified"], translated(&["--simplify"])["output"]);
        assert_eq!(
            column["type"],
            run(&["type", "--json", "--from", calculus, "-e", literal]).object()["type"]
        );
        let trace: Value = run(&["reduce", "--json", "--trace", "--from", calculus, "-e", literal]).object();
        assert_eq!(column["normal_form"], trace["output"]);
        let counted: u64 =
            column["steps_by_rule"].as_object().unwrap().values().filter_map(Value::as_u64).sum();
        assert_eq!(counted as usize, trace["steps"].as_array().unwrap().len());
    }
}

#[test]
fn each_matched_step_has_a_join_that_verifies() {
    let comparison: Value = compared("lambda-mu", CALLCC);
    let joins: Vec<String> =
        comparison["steps"].as_array().unwrap().iter().map(|step| step["join"].to_string()).collect();
    assert_eq!((joins.len(), &comparison["steps"][5]["reduct"]), (6, &json!("y")));
    run_on(joins.join("\n"), &["verify", "-"]).exits(0);
}

#[test]
fn a_step_that_is_not_matched_refutes() {
    let rho =
        run(&["compare", "--to", "lambda-c", "--rules", "rho", "-e", r"\x. mu a. [a] mu b. [a] x"]).exits(1);
    assert!(rho.stdout.contains("step 1, rho: fails") && rho.stdout.contains("no common reduct"), "{rho}");
}

#[test]
fn by_name_and_by_value_part_where_their_reducts_differ() {
    let cases =
        [(r"(\x. x) y", json!(null)), (r"(\x. z) (f y)", json!(0)), (r"(\f. f (A y)) (\x. z)", json!(1))];
    for (term, after) in cases {
        for from in ["lambda-c", "lambda-c-value"] {
            assert_eq!(compared(from, term)["parting"]["after"], after, "{term}");
        }
    }
    let parting: &Value = &compared("lambda-c", r"(\x. z) ((\x. x x) (\x. x x))")["parting"];
    assert_eq!(
        (&parting["by_name"]["normal_form"], &parting["by_value"]["status"]),
        (&json!("z"), &json!("cycle"))
    );
    assert_eq!(compared("lambda-mu", "x")["parting"], json!(null));
}

#[test]
fn what_has_no_type_or_normal_form_or_translation_is_still_compared() {
    let growing: Value = compared("lambda-mu", r"(\x. x x x) (\x. x x x)");
    let own: &Value = &growing["calculi"][0];
    assert_eq!(
        [&own["type"], &own["normal_form"], &own["status"]],
        [&json!(null), &json!(null), &json!("limit")]
    );
    assert_eq!((growing["steps"].as_array().unwrap().len(), &growing["verdict"]), (8, &json!("holds")));
    let stack: Value = compared("stack", "cdr(car(x) :: k)");
    assert_eq!(
        [&stack["calculi"][0]["normal_form"], &stack["calculi"][1]["literal"]],
        [&json!("k"), &json!(null)]
    );
}

#[test]
fn a_limit_leaves_a_step_unknown_and_the_rest_shown() {
    let cut: Value = run(&["compare", "--json", "--max-nodes", "8", "-e", r"(\x. x) y"]).exits(3).object();
    assert_eq!([&cut["calculi"][0]["normal_form"], &cut["steps"][0]["verdict"]], ["y", "unknown"]);
}

#[test]
fn text_fits_the_width() {
    for (columns, flag) in [(24, "--ascii"), (40, "-v"), (72, "--extensional"), (80, "--ascii"), (120, "-v")]
    {
        let mut command = Command::new(BINARY);
        command.env("COLUMNS", columns.to_string());
        let output = command
            .args([
                "compare",
                flag,
                "--steps",
                "2",
                "--from",
                "lambda-c-value",
                "-e",
                r"(\u v. v) (A x) (A y)",
            ])
            .output()
            .unwrap();
        let text: String = String::from_utf8(output.stdout).unwrap();
        let widest: usize = text.lines().map(UnicodeWidthStr::width).max().unwrap();
        assert_eq!(widest, columns);
        assert!(flag != "--ascii" || text.is_ascii());
    }
}

#[test]
fn a_large_term_gives_a_small_page() {
    let term: String = format!("{}y{}", r"f ((\x. x) (".repeat(3_000), "))".repeat(3_000));
    let page: String = run_on(term, &["compare", "--format", "html"]).exits(0).stdout;
    assert!(page.len() < 200_000 && page.contains("<mark>") && page.contains("not shown"), "{}", page.len());
}

#[test]
fn markup_stays_text() {
    let (_folder, path) = file_of_markup();
    for command in ["compare", "check"] {
        let page: String = run(&[command, "--format", "html", &path]).exits(2).stdout;
        assert!(page.contains("&lt;img") && !page.contains("<img") && page.matches("</script>").count() == 1);
    }
    for (command, format) in [("graph", "svg"), ("graph", "dot"), ("translate", "latex")] {
        let result: String = run(&[command, "--format", format, &path]).exits(2).stdout;
        assert!(!result.is_empty() && !result.contains("src") && !result.contains('%'), "{result}");
    }
}
