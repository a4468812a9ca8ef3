//! The playground's requests, with no browser.

use std::path::Path;

use serde_json::{Value, json};

fn ask(state: &Value, action: Value) -> Value {
    playground::answer(&json!({ "state": state, "action": action }).to_string()).parse().unwrap()
}

/// Obeys a command, and keeps the walk as the page does.
fn obey(state: &mut Value, command: Value) -> Value {
    let reply = ask(state, json!({ "kind": "step", "command": command }));
    if !reply["stage"].is_null() {
        state["walk"] = reply["stage"]["walk"].clone();
    }
    reply
}

fn example(path: &Value) -> Value {
    ask(&json!({}), json!({ "kind": "example", "path": path }))["state"].take()
}

fn entries() -> Vec<Value> {
    let menu = ask(&json!({}), json!({ "kind": "menu" }));
    let groups = menu["groups"].as_array().unwrap().iter().map(|group| group["entries"].as_array().unwrap());
    groups.inspect(|entries| assert!(!entries.is_empty())).flatten().cloned().collect()
}

fn read(path: &str) -> String {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)).unwrap()
}

#[test]
fn every_example_opens_with_no_error() {
    for entry in entries() {
        let mut state = example(&entry["path"]);
        if state["tab"] == "check" {
            // That reads the encoding and its calculi, and searches for nothing.
            state["target"] = "encoding".into();
        }
        let reply = obey(&mut state, json!("next"));
        let problems = reply["problems"].as_array().unwrap();
        assert!(problems.iter().all(|problem| problem["is_error"] == false), "{entry}: {problems:?}");
        assert_eq!(reply["stage"].is_null(), state["tab"] == "check", "{entry}");
    }
}

#[test]
fn the_lessons_are_those_of_the_manual() {
    let manual = read("docs/lessons.md");
    let headings = manual.lines().filter_map(|line| line.strip_prefix("## "));
    let headings: Vec<&str> = headings.filter(|heading| heading.starts_with(char::is_numeric)).collect();
    let mut lessons = entries();
    lessons.retain(|entry| entry["path"].as_str().unwrap().starts_with("lessons/"));
    assert_eq!(
        lessons.iter().map(|lesson| &lesson["title"]).collect::<Vec<_>>(),
        headings.iter().collect::<Vec<_>>()
    );
    for lesson in lessons {
        let mut state = example(&lesson["path"]);
        assert_eq!(obey(&mut state, json!("show"))["problems"], json!([]));
        for line in state["text"].as_str().unwrap().lines().filter(|line| !line.starts_with("--")) {
            assert!(
                manual.contains(line),
                "playground/{} has `{line}`, and docs/lessons.md has not",
                lesson["path"]
            );
        }
    }
}

#[test]
fn links_of_version_1_open_whole() {
    let samples = read("tests/data/links-v1.jsonl");
    assert!(samples.lines().count() > 1);
    for line in samples.lines() {
        let sample: Value = line.parse().unwrap();
        let mut state = ask(&json!({}), json!({ "kind": "follow", "link": sample["link"] }))["state"].take();
        for (field, value) in sample["state"].as_object().unwrap() {
            assert_eq!(&state[field], value, "{field}");
        }
        assert_eq!(obey(&mut state, json!("show"))["stage"]["walk"], sample["state"]["walk"]);
        let link = ask(&state, json!({ "kind": "share" }))["link"].take();
        assert_eq!(ask(&json!({}), json!({ "kind": "follow", "link": link }))["state"], state);
    }
}

#[test]
fn a_bad_link_is_refused_with_a_way_out() {
    let link = ask(&json!({ "text": "x y z" }), json!({ "kind": "share" }));
    let link = link["link"].as_str().unwrap();
    let follow = |link: &str| ask(&json!({}), json!({ "kind": "follow", "link": link }));
    for length in 0..link.len() - 2 {
        assert!(follow(&link[..length])["refusal"].as_str().unwrap().contains("ask for it again"));
    }
    assert!(follow(&link.replacen("v1", "v2", 1))["refusal"].as_str().unwrap().contains("later release"));
    assert_eq!(follow(&format!("{link})."))["state"]["text"], "x y z");
}

#[test]
fn a_walk_ends_before_its_first_false_move() {
    let beta = json!({ "from": 0, "rule": "beta", "path": [] });
    for (from, rule, path) in
        [(9, "beta", vec![]), (1, "none", vec![]), (1, "beta", vec![7]), (0, "mu", vec![])]
    {
        let moves = json!([beta, { "from": from, "rule": rule, "path": path }, beta]);
        let mut state = json!({ "text": r"(\x. x) y", "walk": { "moves": moves, "at": 3 } });
        obey(&mut state, json!("show"));
        assert_eq!(state["walk"], json!({ "moves": [beta], "at": 1 }));
        for command in [json!({ "contract": 5 }), json!({ "visit": 99 }), json!({ "back": 99 })] {
            assert_eq!(obey(&mut state, command)["stage"]["status"], "A normal form, after 1 step");
        }
    }
}

#[test]
fn a_run_says_why_it_stopped() {
    let status = |text: &str| {
        let mut state = json!({ "text": text, "prelude": true, "target": "none" });
        (obey(&mut state, json!("run"))["stage"]["status"].as_str().unwrap().to_owned(), state)
    };
    assert_eq!(status("Omega").0, "A cycle: this was the expression 1 step ago");
    assert_eq!(status("mult 2 3").0, "A normal form, after 8 steps: 6");
    let (words, state) = status("mult 100 100");
    assert!(words.ends_with("it grows too deep to show"), "{words}");
    assert!(
        ask(&state, json!({ "kind": "outlook" }))["remark"].as_str().unwrap().ends_with("which is 10000.")
    );
}

#[test]
fn hints_name_controls_and_no_flags() {
    for (calculus, text, words) in [
        ("lambda-mu", "plus 1 2", "tick Prelude"),
        ("lambda-mu", "mu a. car(a) * a", "choose the calculus stack"),
        ("lambda-mu", r"\f\x f x", "choose the notation tromp"),
        ("lambda-mu", r"\xy. yx", "tick Single letters"),
        ("lambda-c", r"\C. C", "choose the calculus lambda-mu"),
    ] {
        let problems =
            obey(&mut json!({ "calculus": calculus, "text": text }), json!("show"))["problems"].to_string();
        assert!(problems.contains(words) && !problems.contains("--"), "{text}: {problems}");
    }
}

#[test]
fn an_error_in_scheme_points_at_the_readers_own_text() {
    let mut state = json!({ "dialect": "scheme", "text": "(define (id x) x)\n(id (lambda))" });
    let reply = obey(&mut state, json!("show"));
    assert_eq!(
        (&reply["problems"][0]["place"]["line"], &reply["choices"]["calculus"]),
        (&json!(2), &json!("lambda-c-value"))
    );
}

#[test]
fn a_counterexample_to_confluence_opens_with_both_reductions() {
    let state = json!({ "property": "confluence", "extensional": true });
    let mut verdict = ask(&state, json!({ "kind": "check", "patience": "full" }))["verdict"].take();
    assert_eq!(verdict["standing"], "fails");
    let stage = obey(&mut verdict["counterexample"], json!("show"))["stage"].take();
    let moves = stage["walk"]["moves"].as_array().unwrap();
    assert_eq!(moves.iter().filter(|step| step["from"] == 0).count(), 2);
}
