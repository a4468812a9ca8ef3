//! Damaged and deep texts: no panic, and each message points into the user's own text.

use dialects::Dialect;
use dialects::judgement::{self, Claim};
use notation::{Diagnostic, Item, Source};
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use translate::Calculus;

const SAMPLES: [&str; 5] = [
    include_str!("../../tests/data/dialects/control.scm"),
    include_str!("../../tests/data/dialects/definitions.rkt"),
    include_str!("../../tests/data/dialects/krivine.lmu"),
    include_str!("../../tests/data/dialects/tromp.lam"),
    "f : a -> b, x : a ⊢ μj.[k]f x : c | k : b\ncar(s) · nil : ¬a ⊢ s : a → b\n$\\vdash \\lambda x:A.x : A \\to A$ -- it\n",
];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "(", ")", "[", "]", "{", "}", "()", "\n", " ", "\\", "λ", "μ", ".", ";", "=", "'", "`", ",", "\"", "#", "#;", "#|", "|#", "#\\",
    "--", "(*", "⊢", "|-", "|", ":", "$", "^", "_", "0", "é", " let ", " in ", " if ", " then ", " else ", " define ", " lambda ",
    " letrec ", " begin ", " not ", " call/cc ", " C ", " A ",
];

/// The errors of a text. It asserts that they and the warnings have their places.
fn errors(text: &str, dialect: Option<Dialect>, calculus: &'static Calculus) -> Vec<Diagnostic> {
    let source = Source::new("text", text);
    let mut reader = dialect.map_or_else(|| calculus.reader(), |dialect| dialect.reader(calculus, false));
    let rewritten = match dialect {
        Some(dialect) => dialect.rewrite(&source, calculus, &reader).unwrap(),
        None => judgement::subjects(&source, calculus),
    };
    let mut messages = Vec::new();
    for item in reader.read(&rewritten) {
        match item {
            Ok(Item::Expression(input) | Item::Definition(_, input)) => {
                messages.extend(input.warnings().iter().cloned());
                messages.extend(dialect.is_none().then(|| Claim::of(&input, calculus).err()).flatten());
            }
            other => messages.extend(other.err()),
        }
    }
    for message in &messages {
        let shown = message.render(false);
        assert!(
            message.span().is_some_and(|span| source.text().get(span.range()).is_some()),
            "{text}\n{shown}"
        );
        assert!(!message.to_string().is_empty() && shown.len() < 2_000, "{text}\n{shown}");
    }
    messages.retain(Diagnostic::is_error);
    messages
}

#[test]
fn damage_gives_messages_with_places() {
    let scale: u64 = std::env::var("STACKCALC_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    let mut refused = 0;
    for seed in 0..300 * scale {
        let mut random = ChaCha8Rng::seed_from_u64(seed);
        let lines: Vec<&str> = SAMPLES[seed as usize % SAMPLES.len()].lines().collect();
        let part = lines[random.random_range(0..lines.len())..].iter().take(6);
        let mut text: Vec<char> = part.flat_map(|line| line.chars().chain(['\n'])).collect();
        for _ in 0..random.random_range(1..5) {
            let start = random.random_range(0..=text.len());
            let end = text.len().min(start + [0, 1, 4, 30, 999][random.random_range(0..5)]);
            text.splice(start..end, PIECES[random.random_range(0..PIECES.len())].chars());
        }
        let text = String::from_iter(text);
        for &dialect in Dialect::ALL {
            let calculus = if seed % 3 == 0 { Calculus::LAMBDA_C } else { dialect.calculus() };
            refused += errors(&text, Some(dialect), calculus).len();
        }
        errors(&text, None, if seed % 2 == 0 { Calculus::LAMBDA_MU } else { Calculus::STACK });
    }
    assert!(refused > 300);
}

#[test]
fn depth_overflows_nothing() {
    use Dialect::{Krivine, Scheme, Tromp};
    const DEPTH: usize = 10_000;
    let nests = [
        (Scheme, "(f ", "x", ")"),
        (Scheme, "(lambda (x) ", "x", ")"),
        (Scheme, "(let* ([x (if a b ", "x", ")]) x)"),
        (Scheme, "(begin (define x a) ", "x", ")"),
        (Scheme, "(call/cc ", "call/cc", ")"),
        (Scheme, "(let loop () (define (f) ", "x", ") (f))"),
        (Tromp, r"\x (", "x", ")"),
        (Tromp, "let a = a ", "x", " in a"),
        (Krivine, "(f)", "x", ""),
        (Krivine, "λx(", "x", ")x"),
    ];
    for (dialect, open, inside, close) in nests {
        let start = open.repeat(DEPTH) + inside;
        let found = errors(&(start.clone() + &close.repeat(DEPTH)), Some(dialect), dialect.calculus());
        assert!(found.is_empty(), "{open}: {}", found[0]);
        assert_eq!(errors(&start, Some(dialect), dialect.calculus()).is_empty(), close.is_empty(), "{open}");
    }
}
