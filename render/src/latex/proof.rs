//! A proof for all terms, as an appendix.

use certify::Certification;
use certify::document::{self, Block, Chain, Link, Span};
use notation::Style;
use rewrite::Rule;
use translate::{Case, Subject, Verdict};

use super::{Latex, arrow, escaped, lines, row};

/// The statement, the lemmas, and a diagram and a calculation for each rule. It needs `amsmath` and
/// `amssymb`, which a document that `is_standalone` loads.
pub fn latex(certification: &Certification, is_standalone: bool) -> String {
    // The prose belongs to the proof, so it is typeset in a fragment too.
    let mut latex = Latex::new(true, Style::LATEX);
    for block in document::blocks(certification, Style::LATEX, true) {
        match block {
            Block::Paragraph(spans) => latex.paragraph(&spans),
            Block::Clauses(clauses) => {
                let rows =
                    clauses.into_iter().map(|[left, right]| row(&format!("{} =", translation(&left)), right));
                latex.align(rows);
            }
            Block::Calculation(chain) => latex.calculation(&chain, certification),
            Block::Counterexample => latex.counterexample(certification),
        }
    }
    let verdict = format!("Verdict: {}", certification.standing().name());
    latex.paragraph(&[Span::Lead(verdict), Span::Text(document::summary(certification) + ".")]);
    Latex { is_standalone, ..latex }.finish()
}

fn translation(formula: &str) -> String {
    format!(r"[\![{formula}]\!]")
}

impl Latex {
    fn paragraph(&mut self, spans: &[Span]) {
        let span = |span: &Span| match span {
            Span::Text(text) => escaped(&notation::visible::line(text)),
            Span::Lead(text) => format!(r"\textbf{{{}}}", escaped(&notation::visible::line(text))),
            Span::Math(formula) => format!("${formula}$"),
        };
        let text: String = spans.iter().map(span).collect();
        self.body += &format!("\n\\medskip\\noindent{{\\raggedright {text}\\par}}\n");
    }

    fn calculation(&mut self, chain: &Chain, certification: &Certification) {
        let checker = certification.checker();
        let rule = |name: &str| -> Option<&Rule> { checker.join_rules().0.system.rule(name) };
        if let Some((rule, ends)) = &chain.step {
            self.square(ends.each_ref(), &arrow(rule), chain);
        }
        let forward = |rules: &[&str]| match rules {
            [only] => rule(only).map(arrow).unwrap_or_default(),
            _ => format!(r"\rightarrow^{{{}}}", rules.len()),
        };
        self.align(chain.rows(false).into_iter().map(|(link, formula)| match link {
            Link::Source => row("", translation(formula)),
            Link::Start => row("", formula.into()),
            Link::Equals => row("=", formula.into()),
            Link::EqualsSource => row("=", translation(formula)),
            Link::Forward(rules) => row(&forward(&rules), formula.into()),
            Link::Backward(rules) => {
                row(&forward(&rules).replacen(r"\rightarrow", r"\leftarrow", 1), formula.into())
            }
            Link::Gap => row("??", formula.into()),
        }));
    }

    /// The step along the top, and how many steps its translations take below it.
    fn square(&mut self, ends: [&String; 2], step: &str, chain: &Chain) {
        /// Wider ends would run off the page; the calculation has them in full.
        const ROOM: u32 = 280;
        let fit = lines::width(ends[0]) + lines::width(ends[1]) <= ROOM;
        let [redex, contractum] = if fit { ends.map(String::as_str) } else { ["e", "e'"] };
        let [left, right] = chain.steps.each_ref().map(Vec::len);
        let meeting = match (chain.is_closed, left, right) {
            (false, ..) => "??".to_owned(),
            (_, 0, 0) => "=".to_owned(),
            (_, _, 0) => format!(r"\xrightarrow{{\;{left}\;}}"),
            (_, 0, _) => format!(r"\xleftarrow{{\;{right}\;}}"),
            _ => format!(r"\xrightarrow{{\;{left}\;}}\bullet\xleftarrow{{\;{right}\;}}"),
        };
        let below = [redex, contractum].map(translation);
        self.body += &format!(
            "\\[\\begin{{array}}{{ccc}}\n{redex} & {step} & {contractum} \\\\\n\\downarrow & & \\downarrow \\\\\n{{{}}} & {meeting} & {{{}}}\n\\end{{array}}\\]\n",
            below[0], below[1]
        );
    }

    fn counterexample(&mut self, certification: &Certification) {
        let (checker, Some(report)) = (certification.checker(), certification.counterexample()) else {
            return;
        };
        let source = checker.translation().source().notation;
        self.paragraph(&[Span::Lead("The smallest counterexample found.".into())]);
        let Some(Case { subject, join, .. }) =
            report.cases.iter().find(|case| case.verdict == Verdict::Fails)
        else {
            return;
        };
        match subject {
            Subject::Step(step, _) => self.trace(source, &report.input, std::slice::from_ref(step)),
            _ => self.term(source, &report.input),
        }
        join.iter().for_each(|join| self.join(checker.join_rules().0.notation, join));
    }
}
