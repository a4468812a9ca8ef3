//! Encodings from and into a calculus that has one sort in another.

use super::*;

const SAME: &str = "x => x\n\\x. t => \\x. t\nt s => t s\n";

fn valued() -> &'static Calculus {
    Calculus::read(&sample("valued.calc")).unwrap()
}

fn between(ends: [&'static Calculus; 2], clauses: &str) -> Result<Translation, notation::Diagnostic> {
    let [from, to] = ends.map(|it| format!("{}{}", it.name, if it.is_from_file() { ".calc" } else { "" }));
    let text = Source::new("test.enc", format!("encoding test : {from} -> {to}\n{clauses}"));
    Encoding::read_between(&text, ends).map(Translation::by)
}

#[test]
fn every_calculus_has_its_identity_in_any_order() {
    let text = sample("valued.calc").text().to_owned();
    let [head, term, value, rules] = text.split("\n\n").collect::<Vec<_>>()[..] else { panic!() };
    let reordered = Calculus::read(&Source::new("other.calc", [head, value, term, rules].join("\n\n")));
    for calculus in calculi().into_iter().chain([valued(), reordered.unwrap()]) {
        let mut forms: Vec<&str> = calculus.system.constructors.iter().map(|it| it.form).collect();
        for round in 0..2 * forms.len() {
            if round == forms.len() {
                forms.reverse();
            }
            forms.rotate_left(1);
            let clauses: String = forms.iter().map(|form| format!("{form} => {form}\n")).collect();
            let identity =
                between([calculus; 2], &clauses).unwrap_or_else(|error| panic!("{clauses}{error}"));
            let term = Generator::new(calculus.system, round as u64).any(12);
            assert_eq!(identity.apply(&term, &Limits::default()).unwrap().expr, term, "{clauses}");
        }
    }
}

#[test]
fn values_are_translated_as_papers_write_it() {
    let (valued, lambda) = (valued(), Calculus::named("lambda").unwrap());
    let apply = "t s => \\k. t (\\m. s (\\n. m n k))\n";
    let psi = "helper psi{value} : term\npsi{x} => x\npsi{\\x. t} => \\x. t\n";
    let cases = [
        ([valued; 2], format!("{SAME}force v => force v"), r"force (\x. x x)", r"force (\x. x x)"),
        ([valued, lambda], format!("{SAME}force v => v"), r"force (\x. x x)", r"\x. x x"),
        ([lambda, valued], SAME.into(), r"(\x. x) y", r"(\x. x) y"),
        ([lambda, valued], SAME.replace("x => x", "x => force x"), r"\x. x", r"\x. force x"),
        (
            [valued, lambda],
            format!("v => \\k. k v\nx => x\n\\x. t => \\x. t\n{apply}force v => v"),
            r"\x. force x",
            r"\k. k (\x. x)",
        ),
        (
            [valued, lambda],
            format!("{psi}v => \\k. k psi{{v}}\n{apply}force v => v"),
            r"\x. x",
            r"\k. k (\x. \k. k x)",
        ),
        // The first clause takes values for values, and the second shows that they become terms.
        (
            [valued; 2],
            "\\x. t => \\x. t\nx => force x\nt s => t s\nforce v => v".into(),
            r"\x. x",
            r"\x. force x",
        ),
        ([valued, lambda], "x => x\nt s => t s\nt => \\y. y".into(), r"z (\x. x x)", r"z (\y. y)"),
        (
            [valued; 2],
            format!("force (\\x. w) => force (w{{x := \\y. y}})\n{SAME}force v => force v"),
            r"force (\x. x)",
            r"force (\y. y)",
        ),
    ];
    for (ends, clauses, term, wanted) in cases {
        let translation = between(ends, &clauses).unwrap_or_else(|error| panic!("{clauses}\n{error}"));
        let translated = translation.apply(&parse(ends[0], term), &Limits::default()).unwrap().expr;
        assert_eq!(translated, parse(ends[1], wanted), "{clauses}");
    }
    let plain = between([valued, lambda], &format!("{SAME}force v => v")).unwrap();
    assert!(plain.custom_encoding().unwrap().is_compositional());
    assert_holds(&checker(Property::Reduction, plain), &parse(valued, r"(\x. force x) (\y. y)"));
    let gap = between([valued; 2], "x => x\nt s => t s\nforce v => force v").unwrap_err();
    assert_eq!(gap.to_string(), r"missing clause for `\x. t`");
}
