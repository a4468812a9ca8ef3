//! Terms, reductions and joins in the paper's notation.

mod lines;
pub(crate) mod proof;

use std::ops::Range;

use logic::{Reading, Sequent};
use notation::{Notation, Style};
use rewrite::{Expr, Join, Outcome, Rule, Step};

pub(crate) use self::lines::width;
use crate::derivation::Fitted;
use crate::{Arrival, Folds, Frame, words};

const PREAMBLE: &str = r"\documentclass{article}
\usepackage{amsmath,amssymb}
\allowdisplaybreaks
\pagestyle{empty}
";

const FIGURE_PREAMBLE: &str = r"% A figure gets a page of its own size, however wide it is.
\newcommand{\ownpage}[1]{\clearpage{\sbox0{$#1$}%
  \pdfpagewidth=\dimexpr\wd0+2in\relax \pdfpageheight=\dimexpr\ht0+\dp0+2in\relax \shipout\box0}}
";

/// TeX holds a whole alignment in memory, so a longer one is cut into several.
const MAX_ROWS: usize = 200;

/// LaTeX for several results: fragments to paste into a paper, or one document for pdflatex.
///
/// ```
/// use translate::Calculus;
///
/// let notation = Calculus::LAMBDA_MU.notation;
/// let mut latex = render::Latex::new(false, notation::Style::LATEX);
/// latex.term(notation, &notation.parse(r"\x1. x1 α")?);
/// assert_eq!(latex.finish(), "\\lambda x_{1}.x_{1}\\,\\alpha\n");
/// # Ok::<(), notation::Diagnostic>(())
/// ```
#[derive(Debug)]
pub struct Latex {
    is_standalone: bool,
    has_figure: bool,
    has_derivation: bool,
    style: Style,
    body: String,
}

/// A formula, the relation in the margin before it, and the bytes of it to underline.
type Row = (String, String, Range<usize>);

impl Latex {
    /// Starts a document, or else fragments. Of the style, only whether it abbreviates counts.
    pub fn new(is_standalone: bool, style: Style) -> Self {
        let style: Style = if style.is_abbreviated() { Style::LATEX.abbreviated() } else { Style::LATEX };
        Self { is_standalone, has_figure: false, has_derivation: false, style, body: String::new() }
    }

    /// An expression. As a fragment it is one line for math mode, which reads back as the expression.
    pub fn term(&mut self, notation: &Notation, expr: &Expr) {
        self.formula(&notation.print(expr, self.style));
    }

    /// Any text for math mode. In a document, it is broken into lines.
    pub fn formula(&mut self, formula: &str) {
        match self.is_standalone {
            true => self.align([row("", formula.to_owned())]),
            false => self.body.extend([formula, "\n"]),
        }
    }

    /// A box for math mode that cannot be broken. In a document, it gets a page of its own size.
    pub fn figure(&mut self, figure: &str) {
        self.has_figure = true;
        match self.is_standalone {
            true => self.body.extend(["\\ownpage{\n", figure, "}\n"]),
            false => self.body.extend([figure, "\n"]),
        }
    }

    /// A derivation for the package bussproofs. One that fits the page is a box, for text or math mode. Any
    /// other is a series of displays, with names for its parts, its contexts, and its long terms and formulas.
    pub fn derivation(&mut self, notation: &Notation, sequents: &[Sequent], is_negative: bool) {
        self.has_derivation = true;
        let Fitted { boxes, legend } = Fitted::of(sequents, notation, Reading::new(self.style, is_negative));
        if let ([only], [], false) = (&boxes[..], &legend[..], self.is_standalone) {
            return self.body.extend([only, "\n"]);
        }
        if !self.body.is_empty() {
            self.body += "\\par\\bigskip\n";
        }
        for (number, tree) in boxes.iter().enumerate() {
            if number > 0 {
                self.body += &format!("\\noindent ${}$ is\n", crate::derivation::name_of_box(number));
            }
            self.body.extend(["\\[\n", tree, "\n\\]\n"]);
        }
        if !legend.is_empty() {
            self.body += "\\noindent where\n";
            self.align(legend.into_iter().map(|(name, meaning)| row(&format!("{name} ="), meaning)));
        }
    }

    /// A sentence. Among fragments it is a comment.
    pub fn remark(&mut self, text: &str) {
        let text = notation::visible::line(text);
        self.body += &match self.is_standalone {
            true => format!("\\noindent {}\\par\n", escaped(&text)),
            false => format!("% {text}\n"),
        };
    }

    /// `(t)° = M`, or `(t)° ↠ M` where the translation is simplified.
    pub fn translation(&mut self, source: (&Notation, &Expr), target: (&Notation, &Expr), simplified: bool) {
        let [source, target] = [source, target].map(|(notation, expr)| notation.print(expr, self.style));
        let relation: &str = if simplified { r"\twoheadrightarrow" } else { "=" };
        self.align([row("", format!(r"({source})^{{\circ}}")), row(relation, target)]);
    }

    /// A reduction, one step a line, with each redex underlined.
    pub fn trace(&mut self, notation: &Notation, start: &Expr, steps: &[Step]) {
        let folds = Folds::default();
        self.frames(notation, &folds, folds.trace(start, steps));
    }

    /// The lines of a trace, with what each is about underlined.
    #[doc(hidden)]
    pub fn frames(&mut self, notation: &Notation, folds: &Folds, frames: impl Iterator<Item = Frame>) {
        let style: Style = self.style;
        self.align(frames.map(|Frame { arrival, expr, marks, .. }| {
            let paths = marks.last().map(|(path, _)| path);
            let mut printed = notation.print_annotated(&expr, style, paths, &|node| folds.name_of(node));
            let relation: String = match arrival {
                Arrival::Start => String::new(),
                Arrival::Step(rule) => arrow(rule),
                Arrival::Unfolding(_) => "=".into(),
            };
            (relation, printed.text, printed.marks.pop().unwrap_or_default())
        }));
    }

    /// Both reductions of a join, and what they show.
    pub fn join(&mut self, notation: &Notation, join: &Join) {
        for (side, start, steps) in
            [("left", &join.left, &join.left_steps), ("right", &join.right, &join.right_steps)]
        {
            self.remark(&format!("From the {side}, in {}:", words::counted(steps.len() as u64, "step")));
            self.trace(notation, start, steps);
        }
        if let Outcome::Joined(common) = &join.outcome {
            self.remark("The common reduct:");
            self.align([row("", notation.print(common, self.style))]);
        } else {
            self.remark(&format!("Result: {}.", words::conclusion(join)));
        }
    }

    /// The text.
    pub fn finish(self) -> String {
        if !self.is_standalone {
            return self.body;
        }
        let figures: &str = if self.has_figure { FIGURE_PREAMBLE } else { "" };
        let proofs: &str =
            if self.has_figure || self.has_derivation { "\\usepackage{bussproofs}\n" } else { "" };
        // With nothing to typeset, pdflatex writes no file.
        let body: &str = if self.body.is_empty() { "\\null\n" } else { &self.body };
        format!("{PREAMBLE}{proofs}{figures}\\begin{{document}}\n{body}\\end{{document}}\n")
    }

    fn align(&mut self, rows: impl IntoIterator<Item = Row>) {
        let mut lines: Vec<String> = Vec::new();
        for (relation, formula, mark) in rows {
            let leads =
                std::iter::once(format!(r"&{relation} &\;& ")).chain(std::iter::repeat(r"&&& \quad ".into()));
            lines.extend(leads.zip(lines::broken(&formula, mark)).map(|(lead, line)| lead + &line));
        }
        for chunk in lines.chunks(MAX_ROWS) {
            self.body.extend(["\\begin{alignat*}{2}\n", &chunk.join(" \\\\\n"), "\n\\end{alignat*}\n"]);
        }
    }
}

fn row(relation: &str, formula: String) -> Row {
    (relation.to_owned(), formula, 0..0)
}

/// The arrow of a step. A rule that is named after a Greek letter gets that letter, as in `η₁`.
fn arrow(rule: &Rule) -> String {
    const GREEK: [&str; 6] = ["beta", "eta", "mu", "nu", "rho", "theta"];
    let greek = GREEK.iter().find_map(|letter| Some((letter, rule.name.strip_prefix(letter)?)));
    let greek = greek.map(|(letter, rest)| (letter, rest.trim_start_matches('-')));
    match greek.filter(|(_, index)| index.len() < 2 && index.chars().all(|c| c.is_ascii_alphanumeric())) {
        Some((letter, "")) => format!(r"\rightarrow_{{\{letter}}}"),
        Some((letter, index)) => format!(r"\rightarrow_{{\{letter}_{{{index}}}}}"),
        None => format!(r"\rightarrow_{{\textsf{{{}}}}}", escaped(rule.name)),
    }
}

/// Text that LaTeX typesets as it stands.
fn escaped(text: &str) -> String {
    let escape = |character: char| match character {
        '\\' | '^' | '~' | '<' | '>' | '|' | '"' => {
            format!(r"\texttt{{\symbol{{{}}}}}", u32::from(character))
        }
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{character}"),
        ' '..='~' => character.to_string(),
        _ => format!("${}$", notation::latex_name(&character.to_string())),
    };
    text.chars().map(escape).collect::<String>().replace("--", "-{}-")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_remark_stays_text() {
        let remark = |is_standalone: bool| {
            let mut latex = Latex::new(is_standalone, Style::LATEX);
            latex.remark("50% of\n\\x --α");
            latex.body
        };
        assert_eq!(remark(true), "\\noindent 50\\% of \\texttt{\\symbol{92}}x -{}-$\\alpha$\\par\n");
        assert_eq!(remark(false), "% 50% of \\x --α\n");
    }
}
