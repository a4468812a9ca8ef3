//! `graph`, and the diagrams of `join`.

use serde_json::{Value, json};

use crate::support::{root, run};

const OMEGA: &str = r"(\x. x x) (\x. x x)";
const GROWING: &str = r"(\x. x x x) (\x. x x x)";
const TWO_NORMAL_FORMS: &str = r"\x. mu a. [a] \y. (mu b. [a] x) y";

/// So many independent redexes, whose graph is a cube of that dimension.
fn cube(dimension: usize) -> String {
    (0..dimension).fold("f".into(), |term, number| format!(r"{term} ((\x. x) y{number})"))
}

fn graph(flags: &[&str], term: &str, code: i32) -> Value {
    run(&[&["graph", "--json", "-e", term], flags].concat()).exits(code).object()
}

fn length(list: &Value) -> usize {
    list.as_array().unwrap().len()
}

#[test]
fn a_cube_has_its_nodes_and_edges() {
    let cube: Value = graph(&[], &cube(8), 0);
    assert_eq!((length(&cube["nodes"]), length(&cube["edges"])), (256, 8 * 128));
    assert_eq!((&cube["complete"], &cube["normal_forms"]), (&json!(true), &json!([255])));
}

#[test]
fn nodes_are_merged_up_to_alpha_and_steps_are_not() {
    let graph: Value = graph(&[], r"(\x. x) ((\y. y) z)", 0);
    assert_eq!(length(&graph["nodes"]), 3);
    assert_eq!(graph["edges"][0], json!({ "from": 0, "to": 1, "rule": "beta", "path": [] }));
    assert_eq!(graph["edges"][1], json!({ "from": 0, "to": 1, "rule": "beta", "path": [1] }));
}

#[test]
fn cycles_and_normal_forms_are_marked() {
    assert_eq!(graph(&[], OMEGA, 0)["cycles"], json!([[0]]));
    assert_eq!(length(&graph(&[], TWO_NORMAL_FORMS, 0)["normal_forms"]), 1);
    assert_eq!(length(&graph(&["--extensional"], TWO_NORMAL_FORMS, 0)["normal_forms"]), 2);
}

#[test]
fn each_limit_leaves_a_frontier_and_is_named() {
    for (flag, value, nodes) in [("max-nodes", "5", 5), ("max-steps", "2", 3), ("max-size", "30", 3)] {
        let cut: Value = graph(&[&format!("--{flag}"), value], GROWING, 3);
        assert_eq!((&cut["complete"], &cut["limit"]), (&json!(false), &json!(flag)));
        assert_eq!((length(&cut["nodes"]), &cut["frontier"]), (nodes, &json!([nodes - 1])));
    }
    for format in ["text", "dot", "svg"] {
        let drawn: String =
            run(&["graph", "--format", format, "--max-nodes", "2", "-e", GROWING]).exits(3).stdout;
        assert!(drawn.contains("1 node on the frontier") && drawn.contains("(--max-nodes)"), "{drawn}");
    }
}

#[test]
fn text_and_dot() {
    let term: String = format!(r"(\x. z) ({OMEGA})");
    insta::assert_snapshot!(
        ["text", "dot"]
            .map(|format| run(&["graph", "--ascii", "--format", format, "-e", &term]).to_string())
            .join("\n")
    );
}

#[test]
fn several_inputs_make_one_image() {
    let image: String = run(&["graph", "--format", "svg", "-e", &cube(3), "-e", OMEGA]).exits(0).stdout;
    assert_eq!(["<svg", "class=\"node", "class=\"edge"].map(|part| image.matches(part).count()), [1, 9, 13]);
}

#[test]
fn a_long_term_is_shortened_and_whole_in_its_tooltip() {
    let term: String = (0..100).map(|number| format!("x{number}")).collect::<Vec<String>>().join(" ");
    for (format, tooltip) in
        [("svg", format!("<title>{term}</title>")), ("dot", format!("tooltip=\"{term}\""))]
    {
        let drawn: String = run(&["graph", "--format", format, "-e", &term]).exits(0).stdout;
        assert!(
            drawn.contains(&tooltip) && drawn.contains('…') && drawn.matches("x50").count() == 1,
            "{drawn}"
        );
    }
}

#[test]
fn a_join_ends_in_one_node_or_in_two() {
    let drawn = |right: &str, code: i32| {
        run(&["join", "--format", "dot", "-e", r"(\x. x) y", "-e", right]).exits(code)
    };
    insta::assert_snapshot!(format!("{}\n{}\n{}", drawn("mu a. [a] y", 0), drawn("y", 0), drawn("z", 1)));
}

#[test]
fn a_long_join_is_drawn_without_its_middle() {
    let long: String = format!("{}y{}", r"(\x. x) (".repeat(100), ")".repeat(100));
    let drawn: String = run(&["join", "--format", "dot", "-e", &long, "-e", "y"]).exits(0).stdout;
    assert!(drawn.contains("label=\"41 steps\"") && drawn.matches("label=\"beta\"").count() == 59, "{drawn}");
}

/// With `UPDATE_IMAGES` set, this draws them afresh.
#[test]
fn the_pictures_in_the_docs_are_what_the_product_draws() {
    let translated = |term: &str| run(&["translate", "-e", term]).stdout;
    let (redex, reduct) = (translated("(mu a. [a] f) x"), translated("mu a. [a] f x"));
    let pictures: [(&str, &[&str]); 2] = [
        ("graph.svg", &["graph", "--extensional", "-e", TWO_NORMAL_FORMS]),
        ("join.svg", &["join", "--from", "stack", "-e", &redex, "-e", &reduct]),
    ];
    for (name, command) in pictures {
        let drawn: String = run(&[command, &["--format", "svg"]].concat()).exits(0).stdout;
        let path = root().join("docs/images").join(name);
        if std::env::var_os("UPDATE_IMAGES").is_some() {
            std::fs::write(&path, &drawn).unwrap();
        }
        assert!(std::fs::read_to_string(path).unwrap() == drawn, "{name} is stale: run with UPDATE_IMAGES=1");
    }
}
