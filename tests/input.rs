//! Input as people really give it: spellings, files and sizes.

use std::fs;

use serde_json::Value;
use translate::Calculus;

use crate::support::{Run, root, run, run_on};

fn echo(calculus: &str) -> [&str; 6] {
    ["translate", "--json", "--from", calculus, "--to", calculus]
}

/// Each sample says what it `means`, an expression a line, or what its `warning` or `error` holds.
#[test]
fn every_spelling_is_read_rightly_or_explained() {
    for line in fs::read_to_string(root().join("tests/data/spellings.jsonl")).unwrap().lines() {
        let sample: Value = serde_json::from_str(line).unwrap();
        let field = |name: &str| sample[name].as_str();
        let calculus: &Calculus = Calculus::named(field("from").unwrap()).unwrap();
        let args: Vec<&str> = echo(calculus.name).into_iter().chain(field("flag")).collect();
        let run: Run = run_on(field("text").unwrap(), &args);
        let parse = |text: &str| calculus.notation.parse(text).unwrap();
        let is_right: bool = match (field("means"), field("warning"), field("error")) {
            (Some(means), ..) => {
                let read = run.objects().into_iter().map(|object| parse(object["input"].as_str().unwrap()));
                run.stderr.is_empty() && read.eq(means.lines().map(parse))
            }
            (_, Some(warning), _) => run.code == 0 && run.stderr.contains(warning),
            (.., error) => run.code == 2 && run.stderr.contains(error.unwrap()),
        };
        assert!(is_right, "{line}\n{run}");
    }
}

#[test]
fn a_formula_is_read_as_it_is_meant() {
    let valid = [
        "~~a --> a",
        "~~a ---> a",
        "a <--> ~~a",
        "a <==> a",
        "p₁ -> p_1",
        "⊢ a → a",
        "|- a -> a",
        r"\vdash a \to a",
    ];
    for text in valid {
        run(&["prove", "-e", text]).exits(0);
    }
    for text in [r"\phi \to \varphi", "φ → ϕ", "𝜖 → 𝜀", "(a -> a) --> b", "a -- > a"] {
        run(&["prove", "-e", text]).exits(1);
    }
    assert!(run(&["prove", "-e", "a ⊢ a"]).exits(2).stderr.contains("`a -> b -> c`"));
}

/// A text as editors save it. It may have only the letters of Windows-1252, and `é` among them.
fn saved_forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let marked: String = format!("\u{feff}{text}");
    vec![
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("UTF-16LE with no mark", utf16(text, u16::to_le_bytes)),
        ("UTF-16BE with no mark", utf16(text, u16::to_be_bytes)),
        ("UTF-8 with a mark", marked.into()),
        ("Windows-1252", text.chars().map(|letter| u8::try_from(letter).unwrap()).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("decomposed", text.replace('é', "e\u{301}").into()),
        ("blank lines", text.replace('\n', "\n \n").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

/// Asserts that the command, with the file as its last argument, is blind to how that was saved.
#[track_caller]
fn assert_same_however_saved(file_name: &str, text: &str, args: &[&str]) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(file_name);
    let output = |bytes: &[u8]| {
        fs::write(&path, bytes).unwrap();
        run(&[args, &[path.to_str().unwrap()]].concat())
    };
    let clean: String = output(text.as_bytes()).exits(0).to_string();
    for (form, bytes) in saved_forms(text) {
        assert_eq!(output(&bytes).to_string(), clean, "{form}");
    }
}

#[test]
fn a_term_file_reads_the_same_however_it_is_saved() {
    let text = "-- café\nété = µa. car(a)\n  * a\nété * été · nil\n";
    assert_same_however_saved("my terms.STK", text, &["translate", "--json", "--to", "stack"]);
}

#[test]
fn an_encoding_file_reads_the_same_however_it_is_saved() {
    let text = "encoding mine : lambda-mu -> stack\nx => µé. car(x) * é\n\\x. t => µx. t * cdr(x)\n\
                t s => µb. t * s · b\n[a] t => t * a\nµa. p => µa. p\n";
    assert_same_however_saved("my own.ENC", text, &["translate", "-e", r"\x. x x", "--encoding"]);
}

#[test]
fn a_certificate_reads_the_same_however_it_is_saved() {
    let certificate: Run = run(&["check", "--json", "--ascii", "-e", r"(\é. é) y"]).exits(0);
    assert_same_however_saved("my check.JSON", &certificate.stdout, &["verify"]);
}

#[test]
fn a_missing_binary_or_empty_file_is_named() {
    let folder = tempfile::tempdir().unwrap();
    let png: &[u8] = b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\x01";
    for (bytes, told) in [(None, "no such file"), (Some(png), "binary"), (Some(b""), "empty")] {
        let path = folder.path().join("input.lmu");
        bytes.inspect(|bytes| fs::write(&path, bytes).unwrap());
        let run: Run = run(&["reduce", path.to_str().unwrap()]).exits(2);
        assert!(run.stderr.contains("input.lmu") && run.stderr.contains(told), "{run}");
    }
}

#[test]
fn deep_terms_are_translated_and_reduced() {
    const LEVELS: usize = 100_000;
    let nested = |before: &str, after: &str| before.repeat(LEVELS) + "x" + &after.repeat(LEVELS);
    let file: String = [nested("f (", ")"), nested("", " x"), nested("\\x. ", "")].join("\n");
    assert_eq!(run_on(file.as_str(), &["translate"]).exits(0).stdout.matches("car(").count(), 2 * LEVELS + 3);
    let reduced: Vec<Value> = run_on(file, &["reduce", "--summary", "--json"]).exits(0).objects();
    let nodes: Vec<&Value> = reduced.iter().map(|object| &object["nodes"]).collect();
    assert_eq!(nodes, [2 * LEVELS + 1, 2 * LEVELS + 1, LEVELS + 1]);
}

#[test]
fn input_past_the_limits_is_refused_in_a_few_lines() {
    let doubling: String = (1..=80).map(|n| format!("d{n} = d{0} d{0}\n", n - 1)).collect();
    for (text, told) in [("(".repeat(5_000_000), "1000000 levels"), (doubling + "d80", "10000000 nodes")] {
        let run: Run = run_on(text, &["translate"]).exits(2);
        assert!(run.stderr.contains(told) && run.stderr.len() < 1_000, "{run}");
    }
}
