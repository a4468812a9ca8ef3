//! The text of a node, and the labels of the steps from it.

use notation::print::Annotated;
use notation::{Notation, Style};
use rewrite::{Expr, Step};

use super::parts::Label;
use crate::Folds;

/// So many characters are shown of a redex.
const REDEX: usize = 60;

#[derive(Clone, Copy)]
pub(super) struct Writer<'a> {
    pub notation: &'a Notation,
    pub style: Style,
    pub folds: &'a Folds,
}

impl Writer<'_> {
    pub fn write<'s>(
        self,
        expr: &Expr,
        steps: impl Iterator<Item = &'s Step> + Clone,
    ) -> (String, Vec<Label>) {
        let paths = steps.clone().map(|step| &step.path);
        let Annotated { text, marks, .. } =
            self.notation.print_annotated(expr, self.style, paths, &|node| self.folds.name_of(node));
        let label = |(step, redex): (&Step, &str)| {
            let mut detail: String = match redex.char_indices().nth(REDEX) {
                Some((cut, _)) => {
                    format!("on {} {}", redex[..cut].trim_end(), self.style.choose("…", "...", "..."))
                }
                None => format!("on {redex}"),
            };
            let unfolded: Vec<String> = self.folds.unfolded_by(expr, step);
            if !unfolded.is_empty() {
                detail += &format!(", unfolding {}", unfolded.join(", "));
            }
            Label::Step(step.rule.name, detail)
        };
        let labels: Vec<Label> = steps.zip(marks.into_iter().map(|mark| &text[mark])).map(label).collect();
        (text, labels)
    }
}
