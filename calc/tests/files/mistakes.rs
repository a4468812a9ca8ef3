use crate::read;

fn errors(before: &str, files: &[&str]) -> String {
    let error = |text: &&str| {
        let error = read(&format!("{before}{text}")).map(|_| text).unwrap_err();
        assert!(error.line_column().is_some() && error.help_text().is_some(), "{text}");
        error.render(false).trim_end().to_owned()
    };
    files.iter().map(error).collect::<Vec<_>>().join("\n\n")
}

const LAMBDA: &str = "calculus mine extends lambda\n";

#[test]
fn in_the_layout() {
    insta::assert_snapshot!(errors(
        "",
        &[
            "",
            "sort term: t",
            "  calculus mine",
            "calculus",
            "calculus my calculus",
            "calculus a/b",
            "calculus mine",
            "calculus mine extends nothing",
            "calculus mine extends circle.calc",
            "calculus mine\nvariables x\nsort term: t\nx",
            "calculus mine\nsort term t s",
            "calculus mine\nrule beta t -> t",
            "calculus mine\nvariables",
            "calculus mine\nevaluate E",
            "calculus mine\ncalculus other",
        ]
    ));
}

#[test]
fn in_the_grammar() {
    insta::assert_snapshot!(errors(
        LAMBDA,
        &[
            "sort type: t\n  o",
            "variables a1",
            "sort type: A\n  A + A",
            "sort term\n  t -> s",
            "sort term\n  {t}",
            "sort term\n  mu a. t",
            "sort term\n  new x.",
            "sort term\n  swap x. x t",
            "sort term\n  t[s)",
            "sort term\n  (t)",
            "sort term\n  s",
            "sort term\n  \\y. u",
            "sort term\n  t \\ s",
            "sort term\n  box t @left",
            "sort term\n  box t @size 0",
            "sort term\n  box t @weight 2",
            "sort term\n  let x = t in s @binds x in u",
            "sort term\n  let x = t in t @binds x in t",
            "sort term\n  let x = t in s @binds x",
            "subset value of term: v\n  x\nsort term\n  box v",
            "subset value of type: v\n  x",
            "subset value: v\n  x",
        ]
    ));
}

#[test]
fn in_the_rules() {
    insta::assert_snapshot!(errors(
        LAMBDA,
        &[
            "rule r: t s -> u",
            "rule r: (\\x. t) s -> t",
            "rule r: (\\x. t) v -> t{x := v}",
            "rule r: t s => s",
            "rule r: t + s -> s",
            "rule r: (\\x. t s -> s",
            "rule r: t s -> \\t. t",
            "rule r: \\x. t x -> t if x not free in t",
            "rule r: t s -> t # first",
            "rule r: t s -> t\nrule r: t s -> s",
            "sort command: c\n  run t\nrule r: run t -> t",
            "sort term\n  t + s @left\n  t * s\nrule r: t + s * u -> t",
            "context E\n  t s",
            "context E\n  \\x. []\nrule r: E[t s] -> t",
            "drop gamma",
            "evaluate in F",
            "evaluate in E by gamma",
            "confluent always",
        ]
    ));
}

#[test]
fn in_abbreviations_and_spellings() {
    insta::assert_snapshot!(errors(
        "calculus mine extends lambda-pairs\n",
        &[
            "variables fst",
            "notation dup t",
            "notation dup t := <t, t>",
            "notation first t s := t",
            "notation left t s := fst t",
            "notation open := x",
            "notation fst t := snd t",
            "spell fst",
            "spell third 3",
            "spell fst π\nspell snd π",
            "spell fst \\pi",
            "spell fst π \\input{secret}",
        ]
    ));
}
