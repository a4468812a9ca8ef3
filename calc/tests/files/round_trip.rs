use calc::Calculus;
use notation::{Reader, Source, Style};
use rewrite::Expr;
use testing::Generator;
use testing::round_trip::assert_nests;

use crate::{named, read};

const NAMES: &[&str] = &["x", "x", "x1", "x'", "α", "β2'", "is_zero", "pi", "mid", "nu", "def", "fun", "k"];
/// Some calculus below has each of these as a word, or its first letter.
const RESERVED: &[&str] = &["x", "if", "true", "ν", "ν1", "_", "mu", "nil", "pair", "shift", "id"];

fn paths(expr: &Expr) -> Vec<Vec<u8>> {
    let below = (0..)
        .zip(expr.children())
        .flat_map(|(at, child)| paths(child).into_iter().map(move |path| [vec![at], path].concat()));
    [Vec::new()].into_iter().chain(below).collect()
}

/// With `closed`, only expressions with no free variable count.
fn assert_reads_back(calculus: &'static Calculus, names: &[&str], closed: bool, count: usize) {
    let mut generator = Generator::new(calculus.system(), 3).with_names(names);
    let samples = std::iter::repeat_with(|| generator.any(30)).take(200 * count);
    let samples: Vec<Expr> =
        samples.filter(|it| !closed || it.free_variables().is_empty()).take(count).collect();
    assert_eq!(samples.len(), count);
    for expr in samples {
        for style in [Style::UNICODE, Style::ASCII, Style::LATEX] {
            let paths = paths(&expr);
            let (text, ranges) = calculus.notation().print_parts(&expr, style, &paths);
            assert!(!style.is_latex() || text.is_ascii(), "{text}");
            let source =
                Source::new("printed", if style.is_latex() { format!("\\[{text}\\]") } else { text });
            let items = Reader::new(calculus.notation()).expecting(expr.sort()).read(&source);
            let [Ok(notation::Item::Expression(input))] = items.as_slice() else {
                panic!("{}\n{}\n{items:?}", calculus.texts()[0], source.text());
            };
            assert_eq!(input.expr(), &expr, "{}\n{}", calculus.texts()[0], source.text());
            for (path, range) in paths.iter().zip(ranges).filter(|_| !style.is_latex()) {
                assert_eq!(input.place_of(path).range(), range, "{path:?} in {}", source.text());
            }
        }
    }
}

#[test]
fn the_library_reads_back() {
    for name in
        calc::library::NAMES.iter().chain(&["lambda-mu.calc", "stack.calc", "lambda-mu-top", "lambda-c"])
    {
        assert_reads_back(named(name), NAMES, false, 150);
        assert_reads_back(named(name), RESERVED, true, 30);
    }
}

#[test]
fn awkward_grammars_read_back() {
    for name in ["ml.calc", "operators.calc", "values.calc", "kinds.calc"] {
        // Only its letter tells the kind of a free variable where two kinds may stand.
        assert_reads_back(named(name), NAMES, name == "kinds.calc", 600);
        assert_reads_back(named(name), RESERVED, true, 100);
    }
}

#[test]
fn a_constant_that_starts_a_longer_production_reads_back() {
    let text = "calculus raising extends lambda\nsort term\n  raise\n  raise t\n  -\n  - t\n  t = s\n";
    assert_reads_back(read(text).unwrap(), NAMES, false, 200);
}

#[test]
fn any_mixture_of_productions_reads_back() {
    #[rustfmt::skip]
    const PRODUCTIONS: &[&str] = &[
        "t s", "\\x. t", "t + s @left", "t - s @left", "t :: s", "t * s", "- t", "~ t", "t ?", "t ? s : u", "t | s", "t < s",
        "<t, s>", "<t | s>", "<<t>>", "(t, s)", "[t]", "[x] t", "t[x]", "[t s]", "|t|", "f(t)", "g(t, s)", "fst t", "pair t s",
        "nil", "[]", "1", "t.1", "if t then s", "if t then s else u", "let x = t in s @binds x in s", "let x be t. s",
        "mu x. t", "mu~ x. t", "fn x. t", "throw x t", "t = s", "t, s", "t @ s", "t $ s", "t // s", "t / s", "'t", "t \\/ s",
        "begin t end", "t catch x. s", "λ(x, y). t @binds x y in t", "t : s", "t ∘ s", "¬t", "t → s", "&t", "t^s", "t e", "do e",
    ];
    let mut generator = Generator::new(&lambda_mu::SYSTEM, 5);
    // With all of one of these, some text has two readings whatever its parentheses.
    const HOPELESS: &[&[&str]] = &[
        &["(t, s)", "t, s"],
        &["[t]", "[x] t", "t s"],
        &["[t]", "t[x]", "t s"],
        &["[t]", "[t s]", "t s"],
        &["[x] t", "t[x]", "t s"],
    ];
    let scale: usize = std::env::var("STACKCALC_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for _ in 0..120 * scale {
        let mut chosen: Vec<&str> = (0..6).map(|_| generator.pick(PRODUCTIONS)).collect();
        chosen.sort_unstable();
        chosen.dedup();
        if HOPELESS.iter().any(|all| all.iter().all(|one| chosen.contains(one))) {
            continue;
        }
        let text = format!(
            "calculus mixed\nvariables x y\nsort term: t s u\n  x\n  {}\nsort list: e\n  none\n  t + e",
            chosen.join("\n  ")
        );
        assert_reads_back(
            read(&text).unwrap_or_else(|error| panic!("{}", error.render(false))),
            NAMES,
            false,
            25,
        );
    }
}

#[test]
fn deep_terms_are_read_and_printed() {
    for (name, parts) in [
        ("lambda-bar-mu", ["mu a. <", "x", " | x :: a>"]),
        ("shift-reset", ["reset (shift k. k (", "k x", "))"]),
        ("lambda-c", ["A (", "f x", ")"]),
        ("operators.calc", ["", "x", " + x"]),
        ("ml.calc", ["split p as x, y in ", "x", ""]),
    ] {
        assert_nests(named(name).notation(), parts, rewrite::Sort::TERM);
    }
}
