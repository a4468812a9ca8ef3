//! The page of `certify`.

use certify::document::{self, Block, Chain, Span};
use certify::{Certification, Standing};
use minijinja::{Value, context};
use notation::Style;
use translate::Verdict;

use crate::excerpt::Excerpt;
use crate::view::{Line, Meeting, Pen, Side, SourceStep, Square};
use crate::words::counted;
use crate::{Folds, templates};

/// The statement, the lemmas, and a diagram for each rule, as one page.
pub fn html(certification: &Certification, style: Style) -> String {
    templates::render("proof.html", values(certification, style))
}

pub(crate) fn values(certification: &Certification, style: Style) -> Value {
    let (checker, folds) = (certification.checker(), Folds::default());
    let block = |block: Block| match block {
        Block::Paragraph(spans) => context! { spans => spans.iter().map(span).collect::<Value>() },
        Block::Clauses(clauses) => context! { clauses },
        Block::Calculation(chain) => context! { square => square(&chain, style) },
        Block::Counterexample => {
            let square = certification.counterexample().and_then(|report| {
                let case = report.cases.iter().find(|case| case.verdict == Verdict::Fails)?;
                Some(Square::of_case(case, report, checker, Pen::new(style, &folds)))
            });
            context! { square, heading => "The smallest counterexample found" }
        }
    };
    let badge =
        if certification.standing() == Standing::Proved { "holds" } else { certification.standing().name() };
    context! {
        verdict => certification.standing().name(),
        badge,
        summary => document::summary(certification),
        source => checker.translation().source().name,
        target => checker.join_rules().0.name,
        blocks => document::blocks(certification, style, true).into_iter().map(block).collect::<Value>(),
    }
}

fn span(span: &Span) -> Value {
    match span {
        Span::Text(text) => context! { text },
        Span::Lead(lead) => context! { lead },
        Span::Math(math) => context! { math },
    }
}

fn square(chain: &Chain, style: Style) -> Square {
    let titles = if chain.step.is_some() { ["before", "after"] } else { ["one side", "the other"] };
    let ends = [0, 1].map(|side| chain.steps[side].last().map_or(&chain.starts[side], |(_, end)| end));
    let sides = [0, 1].map(|side| {
        let (start, steps) = (&chain.starts[side], &chain.steps[side]);
        let line = |by: String, formula: &str| Line {
            by,
            detail: String::new(),
            expr: Excerpt::plain(formula),
            meaning: None,
        };
        let later = steps
            .iter()
            .map(|(rule, result)| line(format!("{} {rule}", style.choose("→", "->", "")), result));
        let rules: Vec<&str> = steps.iter().map(|(rule, _)| *rule).collect();
        Side {
            title: titles[side].into(),
            start: Excerpt::plain(start),
            steps: steps.len(),
            rules: if (1..=6).contains(&rules.len()) {
                rules.join(", ")
            } else {
                counted(rules.len() as u64, "step")
            },
            lines: [line(String::new(), start)].into_iter().chain(later).collect(),
            end: (!chain.is_closed && !steps.is_empty()).then(|| Excerpt::plain(ends[side])),
        }
    });
    let step = chain.step.as_ref().map(|(rule, ends)| SourceStep {
        rule: rule.name,
        definition: rule.definition.into(),
        position: 0,
        is_unfolding: false,
        ends: ends.each_ref().map(|end| Excerpt::plain(end)),
    });
    let (verdict, conclusion) =
        if chain.is_closed { ("holds", "they meet in") } else { ("unknown", "not joined") };
    let meeting = Meeting {
        sides,
        common: chain.is_closed.then(|| Excerpt::plain(ends[0])),
        conclusion: conclusion.into(),
    };
    Square { verdict: Some(verdict), step, meeting: Some(meeting), ..Square::default() }
}
