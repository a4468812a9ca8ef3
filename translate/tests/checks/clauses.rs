//! Encodings with nested patterns, subsets, helpers and substitution.

use rewrite::{Limit, Rule, Sort};
use translate::TranslateError;

use super::*;

const SAME: &str = "x => x\n\\x. t => \\x. t\nt s => t s\n[a] t => [a] t\nmu a. p => mu a. p\n";

fn read(text: &str) -> Result<Encoding, notation::Diagnostic> {
    Encoding::read(&Source::new("mine.enc", text))
}

/// λμ into itself, with these lines before those that change nothing.
fn within_lambda_mu(lines: &str) -> Translation {
    encoded(&format!("encoding e : lambda-mu -> lambda-mu\n{lines}\n{SAME}"))
}

fn applied(translation: &Translation, term: &str) -> Result<String, TranslateError> {
    let translated = translation.apply(&parse(translation.source(), term), &Limits::default())?;
    Ok(show(translation.target(), &translated.expr))
}

/// Contracts each redex of the rules that `expr` has, inner ones first, but none that is a function or
/// under a name: a clause takes that apart, and does not translate it.
fn developed(expr: &Expr, rules: &[&Rule], is_taken_apart: bool) -> Expr {
    let rule = rules.iter().find(|rule| !is_taken_apart && rule.contract(expr).is_some());
    let children = expr.children().iter().enumerate();
    let node =
        expr.with_children(children.map(|(at, child)| developed(child, rules, rule.is_some() && at == 0)));
    rule.map_or(node.clone(), |rule| rule.contract(&node).unwrap())
}

#[test]
fn substitutions_agree_with_the_rules() {
    let developing = within_lambda_mu(
        "(\\x. t) s => t{x := s}\n(mu a. p) s => mu a. p{[a] u := [a] u s}\n[b] mu a. p => p{a := b}",
    );
    let rules = ["beta", "mu", "rho"].map(|name| LAMBDA_MU.system.rule(name).unwrap());
    let mut generator = generator(LAMBDA_MU, 3).with_names(&["x", "s", "u", "a", "b"]);
    for _ in 0..scaled(500) {
        let term = generator.any(30);
        let translation = developing.apply(&term, &Limits::default()).unwrap().expr;
        assert_eq!(translation, developed(&term, &rules, false), "{}", show(LAMBDA_MU, &term));
    }
}

#[test]
fn a_helper_captures_nothing() {
    // It rebuilds its subject under binders of the same letters, and passes a variable through them.
    let roundabout = encoded(
        r"encoding e : lambda-mu -> lambda-mu
          helper second{term} : term
          helper fold{term; term} : term
          helper first{term; term; term} : term
          \x. t            => \x. second{(\y. y x) (\y. t)}
          t s              => fold{t; s}
          x                => first{x; x, \x. x}
          mu a. p          => mu a. p
          [a] t            => [a] first{mu b. [a] t; t; t}
          second{s (\y. t)} => t{y := s}
          fold{t s; K}     => fold{t; s} K
          fold{t; K}       => t K
          first{t; K; L}   => K",
    );
    let mut generator = generator(LAMBDA_MU, 4).with_names(&["x", "y", "K", "a", "b"]);
    for _ in 0..scaled(300) {
        let term = generator.any(30);
        assert_eq!(roundabout.apply(&term, &Limits::default()).unwrap().expr, term);
    }
}

#[test]
fn the_colon_translation_is_a_reduct_of_the_plain_one() {
    let plain = route(Calculus::named("lambda-value").unwrap(), Calculus::named("lambda").unwrap());
    let colon = encoded(include_str!("../../../examples/published/plotkin-colon.enc"));
    assert_eq!(
        applied(&colon, r"k m (\n. n)").unwrap(),
        r"\k1. k m (\m. (\k. k (\n. \k. k n)) (\n. m n k1))"
    );
    let mut generator = Generator::new(plain.source().system, 5).with_names(&["k", "m", "n", "K"]);
    for _ in 0..scaled(100) {
        let term = generator.expr(Sort::TERM, 10);
        let [left, right] = [&plain, &colon].map(|it| it.apply(&term, &Limits::default()).unwrap().expr);
        let join =
            plain.target().system.reductions(false).join(&left, &right, &Limits::default().start(0, 0));
        assert!(matches!(join.outcome, Outcome::Joined(_)), "{}", show(plain.source(), &term));
    }
}

#[test]
fn the_first_clause_that_matches_is_taken() {
    let marking = encoded(
        "encoding e : lambda-c-value -> lambda-c-value\n\\x. x => A (\\i. i)\nA t => t\nt t => C t\nv w => w v\nx => x\n\\x. t => \\x. t\nt s => t s\nC t => C t",
    );
    assert_eq!(
        applied(&marking, r"f (\y. y) (A (g g)) (C (\k. k))").unwrap(),
        r"A (\i. i) f (C g) (C (A (\i. i)))"
    );
}

#[test]
fn sorts_and_kinds_of_variable_may_change_places() {
    let text = "calculus core\nvariables x y\nvariables a b\nsort term: t\n  x\n  mu a. c\nsort coterm: e\n  a\n  mu~ x. c\n\
                sort command: c\n  <t | e>\nrule mu: <mu a. c | e> -> c{a := e}\nrule mu-tilde: <t | mu~ x. c> -> c{x := t}\n";
    let core = Calculus::read(&Source::new("core.calc", text)).unwrap();
    let clauses = "encoding dual : core.calc -> core.calc\nx => x\na => a\nmu a. c => mu~ a. c\nmu~ x. c => mu x. c\n<t | e> => <e | t>";
    let dual = Translation::by(Encoding::read_between(&Source::new("dual.enc", clauses), [core; 2]).unwrap());
    assert_eq!(applied(&dual, "mu a. <y | mu~ x. <x | a>>").unwrap(), "mu~ a. <mu x. <a | x> | y>");
    assert_holds(&checker(Property::Simulation, dual), &parse(core, "<mu a. <y | a> | mu~ x. <x | b>>"));
}

#[test]
fn a_sort_needs_no_clause_unless_it_is_asked_for() {
    let whole = encoded(
        "encoding e : lambda-mu -> lambda\nx => x\n\\x. t => \\x. t\nt s => t s\nmu a. [a] t => \\a. t a\nmu a. [b] t => \\a. t b",
    );
    assert_eq!(applied(&whole, "mu a. [a] mu b. [a] x").unwrap(), r"\a. (\b. x a) a");
    assert_eq!(applied(&whole, "[a] x"), Err(TranslateError::NoClause(lambda_mu::syntax::NAMED_TERM)));
}

#[test]
fn a_join_is_lifted_only_through_a_compositional_encoding() {
    // Each step holds out of context, but the context `f (…)` sees that a redex has become a variable.
    let peeking = checker(Property::Simulation, within_lambda_mu("x y => y x"));
    assert_holds(&peeking, &parse(LAMBDA_MU, r"(\x. x) y"));
    for checker in [peeking.clone().with_witnesses(false), peeking] {
        assert_eq!(checker.check(&parse(LAMBDA_MU, r"\g. f ((\x. x) y)")).unwrap().verdict(), Verdict::Fails);
    }
}

#[test]
fn a_translation_that_does_not_end_or_explodes_names_its_clause() {
    let stopped = |clauses: &str| {
        let translation = encoded(&format!(
            "encoding e : lambda -> lambda\nhelper h{{term; term}} : term\nt => \\k. h{{t; k}}\n{clauses}"
        ));
        let term = parse(translation.source(), &"x ".repeat(40));
        let Err(TranslateError::Limit(limit)) =
            translation.apply(&term, &Limits::default().with_max_nodes(10_000))
        else {
            panic!("{clauses}")
        };
        assert!(matches!(limit, Limit::Endless(_) | Limit::Copying(..)));
        format!("{limit}\n")
    };
    let clauses = [
        "h{t; K} => K t",
        r"h{t; K} => h{t; \x. K}",
        r"h{t; K} => h{\x. t; K}",
        "h{t; K} => h{t t; K}",
        "h{t s; K} => h{s t; K}\nh{t; K} => K",
        "h{t s; K} => h{t; K K}\nh{t; K} => K",
        "h{t s; K} => h{t; h{t; K}}\nh{t; K} => K",
    ];
    insta::assert_snapshot!(clauses.map(stopped).concat());
}

#[test]
fn helpers_and_substitutions_take_linear_time_on_deep_terms() {
    let erasing = encoded(include_str!("../../../examples/published/erasing-continuation.enc"));
    let term = parse(
        LAMBDA_MU,
        &format!(r"\f. mu c. [c] {}mu b. [c] f", r"mu a. [a] (\x. x) f \y. ".repeat(20_000)),
    );
    assert!(erasing.apply(&term, &Limits::default()).unwrap().expr.size() > term.size());
}

#[test]
fn gaps_and_hidden_clauses_are_refused_with_an_example() {
    let value = |clauses: &str| format!("encoding e : lambda-value -> lambda\n{clauses}");
    let colon = include_str!("../../../examples/published/plotkin-colon.enc");
    let edited = |old: &str, new: &str| {
        assert!(colon.contains(old), "{old}");
        colon.replacen(old, new, 1)
    };
    let in_lambda_mu = |lines: &str| format!("encoding e : lambda-mu -> lambda-mu\n{lines}\n{SAME}");
    let files = [
        value("x => x\n\\x. t => \\x. t\nv s => v s"),
        value("x => x\n\\x. x => \\x. x\n\\x. t s => \\x. t s\n\\x y. t => \\x y. t\nt s => t s"),
        value("x => x\n\\x. t => \\x. t\nt s => t s\nv w => w"),
        value("x => x\n\\x. t => \\x. t\nv => v\nt s => t s"),
        "encoding e : lambda-mu -> lambda\nx => x\n\\x. t => \\x. t\nt s => t s\nmu a. [b] t => \\a. t b"
            .into(),
        "encoding e : lambda-mu -> lambda\nx => x\n\\x. t => \\x. t\nt s => t s\nmu a. p => \\a. p".into(),
        "encoding e : lambda-mu -> lamda\n".into(),
        edited("value{x}        => x\n", ""),
        edited("colon{v s; K}   => colon{s; \\n. value{v} n K}", "colon{v s; K}   => value{s}"),
        edited("helper value{term} : term\n", ""),
        edited("helper value{term} : term", "helper value{term} : term\nhelper idle{term} : term"),
        edited("helper value{term} : term", "helper value{value} : term"),
        edited("helper value{term} : term", "helper value(term) : term"),
        edited("colon{t; k}", "colon{t}"),
        edited("colon{t; k}", "colon{t; k"),
        edited("colon{t; k}", "colon{t; j}"),
        edited("K value{v}", "K value{K}"),
        edited("K value{v}", "K value{value{v}}"),
        edited("K value{v}", "K value{v} )"),
        edited("colon{v; K} ", "colon{v; K K} "),
        edited("value{\\x. t}    => \\x. t", "value{\\x. t}    => colon{t; \\x. x}"),
        in_lambda_mu("x s => s{x := s}"),
        in_lambda_mu("(mu a. p) s => mu b. p{a := s}"),
        in_lambda_mu("(\\x. t) s => t{x := [a] s}"),
        in_lambda_mu("(\\x. t) s => t{t s := s}"),
    ];
    insta::assert_snapshot!(files.map(|text| read(&text).expect_err(&text).render(false)).join("\n"));
}

#[test]
fn recursive_subsets_are_covered_and_hidden_as_they_should() {
    let text = "calculus pairs extends lambda-pairs\nsubset value of term: v w\n  x\n  \\x. t\n  <v, w>\n";
    let ends = [Calculus::read(&Source::new("p.calc", text)).unwrap(), Calculus::named("lambda").unwrap()];
    let refusal = |lefts: &[&str]| {
        let clauses: String = lefts.iter().map(|left| format!("{left} => \\i. i\n")).collect();
        let file = Source::new(
            "e.enc",
            format!("encoding e : p.calc -> lambda\nt s => t\nfst t => t\nsnd t => t\n{clauses}"),
        );
        Encoding::read_between(&file, ends).err().map(|error| error.to_string())
    };
    assert_eq!(refusal(&["v", "<t, s>"]), None);
    assert_eq!(refusal(&["<v, w>", "v", "t"]), None);
    assert_eq!(refusal(&["v", "<v, t>"]).unwrap(), "missing clause for `<t s, u>`");
    assert!(refusal(&["v", "<v, <x, w>>", "t"]).unwrap().contains("never reached"));
}

#[test]
fn each_calculus_translates_to_itself_by_its_productions_in_any_order() {
    for calculus in Calculus::names().map(|name| Calculus::named(name).unwrap()) {
        let forms = calculus.system.constructors.iter().map(|it| format!("{0} => {0}\n", it.form));
        let mut clauses: Vec<String> = forms.collect();
        let mut generator = Generator::new(calculus.system, 7);
        for _ in 0..clauses.len() {
            clauses.rotate_left(1);
            let same = encoded(&format!("encoding same : {calculus} -> {calculus}\n{}", clauses.concat()));
            let expr = generator.any(40);
            assert_eq!(same.apply(&expr, &Limits::default()).unwrap().expr, expr, "{calculus}");
        }
    }
}
