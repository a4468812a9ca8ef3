//! `--format latex`. The test that runs pdflatex is left out unless `--ignored` is given.

use std::process::Command;

use crate::support::run;

const NAMES: &str = r"(\x_1 x'. mu α. [α] x_1 x' is_zero) é ж";

fn latex(command: &[&str]) -> String {
    run(&[command, &["--format", "latex"]].concat()).stdout
}

#[test]
fn fragments() {
    let fragments: [String; 4] = [
        latex(&["reduce", "-e", NAMES]),
        latex(&["reduce", "--trace", "-e", NAMES]),
        latex(&["translate", "--simplify", "--abbreviate", "-e", r"\x y. x"]),
        latex(&[
            "join",
            "--from",
            "stack",
            "--extensional",
            "-e",
            "car(car(k) :: nil)",
            "-e",
            "mu a. car(k) * a",
        ]),
    ];
    insta::assert_snapshot!(fragments.join("\n"));
}

#[test]
fn a_term_reads_back() {
    let term: &str = r"\x'. mu α. [α] x' (\y. y)";
    let read_back = run(&["translate", "--from", "stack", "-e", &latex(&["translate", "-e", term])]).exits(0);
    assert_eq!(read_back.stdout, run(&["translate", "-e", term]).stdout);
}

#[test]
fn all_inputs_share_one_document() {
    for command in ["translate", "reduce", "type"] {
        let document: String = latex(&[command, "--standalone", "-e", "first", "-e", "second"]);
        assert!(
            document.starts_with(r"\documentclass") && document.ends_with("\\end{document}\n"),
            "{document}"
        );
        assert!(
            document.matches(r"\begin{document}").count() == 1 && document.contains("second"),
            "{document}"
        );
    }
}

#[test]
#[ignore = "needs pdflatex, with amsmath and bussproofs"]
fn documents_compile_and_stay_on_the_page() {
    let wide: String = "W m_1 M' (\\w. w) ".repeat(40);
    let pred: String = run(&["translate", "--prelude", "-e", "pred"]).stdout;
    let many: String = (0..40).map(|number| format!("x{number} ")).collect();
    let commands: [&[&str]; 15] = [
        &["certify", "--encoding", "by-value"],
        &["certify", "--property", "reduction"],
        &["translate", "-e", NAMES, "-e", &wide, "corpus/control.lcv"],
        &["translate", "--to", "lambda-c", "--simplify", "corpus/paper.lmu"],
        &["reduce", "--prelude", "-e", NAMES, "-e", &wide, "-e", "pow 2 8", "-e", "Y"],
        &["reduce", "--trace", "--prelude", "-e", NAMES, "-e", "pow 3 3", "-e", "Omega"],
        &["reduce", "--trace", "--max-steps", "20", "corpus/control.lcv", "corpus/exceptions.stk"],
        &["reduce", "--summary", "-e", NAMES],
        &["join", "--prelude", "-e", "plus 2 2", "-e", "mult 2 2"],
        &["join", "-e", NAMES, "-e", "x'"],
        &["type", "--derivation", "--prelude", "-e", NAMES, "-e", "callcc"],
        &["type", "--derivation", "corpus/classical.lc", "corpus/classical.lmt", "corpus/classical.stk"],
        &["type", "--derivation", "--from", "stack", "-e", &pred],
        &["type", "--derivation", "--negative", "--abbreviate", "--prelude", "-e", "pred", "-e", "callcc"],
        &[
            "type",
            "--derivation",
            "-e",
            &many,
            "-e",
            r"\a_rather_long_name another_one_as_long. another_one_as_long",
        ],
    ];
    let folder = tempfile::tempdir().unwrap();
    for command in commands {
        std::fs::write(folder.path().join("sample.tex"), latex(&[command, &["--standalone"]].concat()))
            .unwrap();
        let mut pdflatex = Command::new("pdflatex");
        pdflatex.current_dir(folder.path()).args([
            "-interaction=nonstopmode",
            "-halt-on-error",
            "sample.tex",
        ]);
        let output = pdflatex.output().expect("pdflatex is on PATH");
        let log = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.success() && log.contains("Output written"), "{command:?}\n{log}");
        assert!(!log.contains("Overfull") && !log.contains("Warning"), "{command:?}\n{log}");
    }
}
