//! Principal typings, type errors and the checker of derivations.

use lambda_mu::syntax::VARIABLES;
use lambda_mu::types::TYPING;
use lambda_mu::{NOTATION, parse};
use logic::{Declaration, Demands, Derivation, Formula, TypeError};
use notation::Style;
use rewrite::{Limit, Limits};

const CALL_CC: &str = r"\f. mu a. [a] f (\x. mu d. [a] x)";

fn formula(text: &str) -> Formula {
    text.parse().unwrap()
}

fn derive(text: &str, demands: &Demands) -> Result<Derivation, TypeError> {
    let derivation = TYPING.derive(&parse(text).unwrap(), demands, &Limits::default().start(0, 1_000_000))?;
    TYPING.check(&derivation).unwrap();
    Ok(derivation)
}

fn typing(text: &str, demands: &Demands) -> String {
    match derive(text, demands) {
        Ok(derivation) => derivation.conclusion.print(&NOTATION, Style::UNICODE),
        Err(TypeError::Clash(clash)) => format!("{text}: at {:?}, {clash} ({:?})", clash.path, clash.cause),
        Err(error) => panic!("{error}"),
    }
}

#[test]
fn call_cc_proves_peirces_law() {
    let derivation: Derivation = derive(CALL_CC, &Demands::default()).unwrap();
    assert_eq!(derivation.conclusion.formula, formula("((a -> b) -> a) -> a"));
}

#[test]
fn principal_typings() {
    let texts = [
        r"\x y z. x z (y z)",
        r"\f x. f (f x)",
        "f x x",
        "mu a. [b] x",
        r"[a] \x. x",
        "[k] k k'",
        r"\k. mu k. [k] k",
        r"\x. x x",
        r"\y. (\f. f y (f f)) y",
        r"mu a. [a] \x. mu b. [a] x",
    ];
    insta::assert_snapshot!(texts.map(|text| typing(text, &Demands::default())).join("\n"));
}

#[test]
fn demanded_atoms_are_rigid() {
    let against = |text: &str| Demands::default().against(formula(text));
    assert!(derive(r"\x. x", &against("(p -> q) -> p -> q")).is_ok());
    assert!(matches!(derive(r"\x. x", &against("a -> b")), Err(TypeError::Clash(_))));
    assert!(matches!(derive(r"\f x. f x", &against("a -> a")), Err(TypeError::Clash(_))));
    assert_eq!(typing("f x", &against("a")), "f : b → a, x : b ⊢ f x : a");

    let within = Demands::default().within([Declaration::new(VARIABLES, "f".into(), formula("a"))]);
    assert!(matches!(derive("f x", &within), Err(TypeError::Clash(clash)) if clash.path == [0]));
}

#[test]
fn the_checker_rejects_each_planted_fault() {
    let sound: Derivation = derive(&format!("({CALL_CC}) g"), &Demands::default()).unwrap();
    let rejects = |plant: &dyn Fn(&mut Derivation)| {
        let mut faulty: Derivation = sound.clone();
        plant(&mut faulty);
        TYPING.check(&faulty).is_err()
    };
    for (node, inference) in sound.inferences.iter().enumerate() {
        assert!(rejects(&|faulty| faulty.inferences[node].formula = formula("z")));
        assert!(rejects(&|faulty| faulty.inferences[node].discharged = Some(formula("z"))));
        assert!(rejects(&|faulty| _ = faulty.inferences.remove(node)));
        for rule in ["ax", "→i", "→e", "⊥i", "⊥e"] {
            assert_eq!(rejects(&|faulty| faulty.inferences[node].rule = rule), rule != inference.rule);
        }
    }
    assert!(rejects(&|faulty| faulty.inferences.push(faulty.inferences[0].clone())));
    assert!(rejects(&|faulty| faulty.conclusion.formula = formula("z")));
    assert!(rejects(&|faulty| faulty.conclusion.context.clear()));
    assert!(rejects(&|faulty| faulty.conclusion.context[0].formula = formula("z")));
    assert!(rejects(&|faulty| faulty.conclusion.context.push(faulty.conclusion.context[0].clone())));
    assert!(rejects(&|faulty| faulty.conclusion.expr = parse(&format!("g ({CALL_CC})")).unwrap()));
}

#[test]
fn a_context_names_each_variable_once() {
    let derivation: Derivation = derive(r"x (\x. \x. \_. x)", &Demands::default()).unwrap();
    let sequents = TYPING.sequents(&derivation, &NOTATION, &Limits::default().start(0, 1_000)).unwrap();
    let innermost: String = sequents.last().unwrap().judgement.print(&NOTATION, Style::ASCII);
    assert_eq!(innermost, "x : (b -> c -> d -> c) -> a, x1 : b, x2 : c, x3 : d |- x2 : c");
}

#[test]
fn exponential_types_end_at_the_limit() {
    let doubled = format!("{}y{}", r"(\x f. f x x) (".repeat(60), ")".repeat(60));
    assert!(matches!(derive(&doubled, &Demands::default()), Err(TypeError::Limit(Limit::Nodes(_)))));
    // Only the types that are shown count, and an error abridges its own.
    assert!(derive(&format!(r"(\a b. b) ({doubled})"), &Demands::default()).is_ok());
    assert!(typing(&doubled, &Demands::default().against(formula("a"))).len() < 2_000);
}

#[test]
fn deep_terms_do_not_overflow() {
    const DEPTH: usize = 100_000;
    let nested = |core: &str| format!(r"\f x. {}{core}{}", "f (".repeat(DEPTH), ")".repeat(DEPTH));
    let type_of =
        |text: &str| derive(text, &Demands::default()).map(|derivation| derivation.conclusion.formula);
    assert_eq!(type_of(&nested("x")).unwrap(), formula("(a -> a) -> a -> a"));
    assert_eq!(type_of(&(r"\x. ".repeat(DEPTH) + "x")).unwrap().size(), 2 * DEPTH as u64 + 1);
    assert!(matches!(type_of(&nested("x x")), Err(TypeError::Clash(clash)) if clash.path.len() == DEPTH + 3));
}
