//! Coq accepts each export with no assumption, and rejects one that is changed.

use certify::Certification;
use rewrite::Limits;
use translate::Property::{Reduction, Simulation, StrictReduction};
use translate::{BuiltIn, Calculus, Checker, Translation};

use crate::coqc::{self, CLOSED};
use crate::{claim, encoding, export, path, proved_part, statement, try_export, with_rules};

fn assert_accepted(checker: &Checker) {
    coqc::assert_prints("Mine", &export(checker), CLOSED);
}

/// Asserts that the proof takes a way that this text of its JSON shows, and is accepted.
fn assert_accepted_with(checker: &Checker, sign: &str) {
    let json = Certification::unrefuted(checker).unwrap().to_json().to_string();
    assert!(json.contains(sign), "{json}");
    assert_accepted(checker);
}

#[test]
#[ignore = "needs Coq"]
fn the_built_in_encodings() {
    let claims = BuiltIn::all().iter().filter_map(|it| proved_part(claim(it.encoding().name(), Simulation)));
    assert!(claims.inspect(assert_accepted).count() >= 10);
    assert_accepted(&claim("paper", Simulation).with_extensional(true));
    let inclusion = Translation::between(Calculus::LAMBDA_MU, Calculus::LAMBDA_MU_TOP).unwrap();
    assert_accepted(&Checker::new(StrictReduction, inclusion));
}

#[test]
#[ignore = "needs Coq"]
fn the_published_encodings_each_with_its_strongest_claim() {
    let mut accepted = 0;
    for entry in std::fs::read_dir(path("published/")).unwrap() {
        let name = format!("published/{}", entry.unwrap().file_name().to_str().unwrap());
        let mut claims = [StrictReduction, Reduction, Simulation].into_iter().map(|it| claim(&name, it));
        let whole = claims.find(|checker| try_export(checker) != Err(coq::Refusal::NotProved));
        accepted += whole.inspect(assert_accepted).iter().count();
    }
    assert!(accepted >= 7);
    let free = claim("published/free-to-extended.enc", Simulation);
    let rules = free.translation().target().system.select(&["mu", "car", "cdr", "eta1"]).unwrap();
    assert_accepted(&free.with_target_rules(Some(rules)));
    assert_accepted(&with_rules(claim("published/de-groote.enc", Reduction), &["beta", "rho", "theta"]));
}

#[test]
#[ignore = "needs Coq"]
fn calculi_of_users() {
    assert_accepted(&claim("calculi/church.enc", StrictReduction));
    assert_accepted(&claim("calculi/continuation-pairs.enc", Simulation));
    assert_accepted(&claim("thunks.enc", Reduction));
    assert_accepted(&claim("lazy-let.enc", Reduction));
    assert_accepted(&claim("parigot.enc", StrictReduction));
    assert_accepted(&with_rules(claim("subsets.calc", Reduction), &["twin"]));
    for name in ["binders.calc", "structural.calc", "polymorphic.calc", "combinators.calc"] {
        assert_accepted(&claim(name, StrictReduction));
    }
}

#[test]
#[ignore = "needs Coq"]
fn production_splits_tidied_clauses_and_a_collapse() {
    assert_accepted_with(&claim("bits.enc", Simulation), r#""by":"production""#);
    let changed = |from, to| claim(&encoding("paper").text().replace(from, to), Simulation);
    let hidden = changed("mu b. t * s :: b", "car((mu b. t * s :: b) :: nil)");
    assert_accepted_with(&hidden, r#""tidied":[{"#);
    assert_accepted_with(&changed("mu b. car(x) * b", "mu b. car(nil) * nil"), r#""collapsed":true"#);
}

#[test]
#[ignore = "needs Coq"]
fn hostile_names_in_a_file_that_is_called_like_a_module() {
    coqc::assert_prints("Translation", &export(&claim("hostile.enc", Simulation)), CLOSED);
}

/// The first mutants of which some rule is proved. `STACKCALC_TEST_SCALE` makes them more.
fn assert_mutants_accepted(names: &[&str]) {
    let scale: usize = std::env::var("STACKCALC_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap());
    for (position, name) in names.iter().enumerate() {
        let properties = [Simulation, Reduction, Simulation, StrictReduction].into_iter().cycle();
        let original = encoding(name);
        let claims = mutants::of(&original, 15).zip(properties.skip(position)).map(|(mutant, property)| {
            Checker::new(property, Translation::by(mutant)).with_limits(Limits::default().with_max_steps(500))
        });
        let proved = claims.take(100 * scale).filter_map(proved_part);
        assert!(proved.take(scale).inspect(assert_accepted).count() > 0, "{name}");
    }
}

#[test]
#[ignore = "needs Coq"]
fn mutants_between_built_in_calculi() {
    assert_mutants_accepted(&["paper-top", "by-name", "by-value", "control-as-mu"]);
}

#[test]
#[ignore = "needs Coq"]
fn mutants_of_published_encodings() {
    assert_mutants_accepted(&[
        "plotkin-name",
        "plotkin-value",
        "curien-herbelin",
        "pairs",
        "published/thunks.enc",
    ]);
}

#[test]
#[ignore = "needs Coq"]
fn a_changed_clause_or_rule_is_rejected() {
    let file = export(&claim("paper", Simulation));
    let changes = [
        ("(Car (Var (env Source.kind_x x))) (Var b)", "(Car (Var (env Source.kind_x x))) Nil"),
        ("t) (Cdr (Var x)))", "t) (Var x))"),
        ("t) (Var (env Source.kind_a a))", "t) Nil"),
        ("(Cdr (Cons M s)) s", "(Cdr (Cons M s)) Nil"),
    ];
    for (from, to) in changes {
        assert_eq!(statement(&file).matches(from).count(), 1, "{from}");
        let changed = file.replacen(from, to, 1);
        // The statement is still well-formed, so it is the proof that fails.
        coqc::assert_prints("Mine", statement(&changed), "");
        assert!(coqc::run("Mine", &changed).is_err(), "{to}");
    }
}
