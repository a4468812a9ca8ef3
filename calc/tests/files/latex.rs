use std::process::Command;

use notation::Style;
use testing::Generator;

use crate::{named, read};

#[test]
#[ignore = "needs pdflatex"]
fn any_words_and_symbols_are_typeset() {
    let symbols = "# $ % & ^ ~ \" ` ' ? ^^ %% #$& \\/ ⊗ ⊸ ◇ □ ⌜ ⇝ ⊛ ℘ ℝ 𝒮 ☃ Λ жук é a_b 12 1st";
    let productions: String = symbols.split(' ').map(|symbol| format!("  t {symbol} s\n")).collect();
    let odd = read(&format!("calculus odd extends lambda\nsort term\n{productions}")).unwrap();
    let mut formulas = String::new();
    for calculus in
        ["ml.calc", "operators.calc", "values.calc", "lambda-bar-mu"].map(named).into_iter().chain([odd])
    {
        let mut generator = Generator::new(calculus.system(), 1).with_names(&["x", "x'", "α1"]);
        for _ in 0..40 {
            formulas += &format!("${}$\n\n", calculus.notation().print(&generator.any(20), Style::LATEX));
        }
    }
    let folder = tempfile::tempdir().unwrap();
    let preamble = r"\documentclass{article}\usepackage{amsmath,amssymb}";
    let document = format!("{preamble}\\begin{{document}}\n{formulas}\\end{{document}}\n");
    std::fs::write(folder.path().join("terms.tex"), document).unwrap();
    let run =
        Command::new("pdflatex").args(["-halt-on-error", "terms.tex"]).current_dir(&folder).output().unwrap();
    assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
}
