//! From a row of events to text.

use rewrite::{Expr, Namespace};

use super::Derived;
use super::events::{Event, Row, Wishes};
use crate::print::Notes;
use crate::print::names::Names;
use crate::print::survey::{SpellingId, Survey};
use crate::print::{Mark, Occurrence};
use crate::{Notation, Style};

impl Derived {
    pub(crate) fn print(
        &self,
        notation: &Notation,
        root: &Expr,
        style: Style,
        marks: &mut [Mark],
        mut notes: Option<&mut Notes<'_>>,
    ) -> String {
        let mut wishes =
            Wishes { marked: Default::default(), name_of: notes.as_ref().map(|notes| notes.name_of) };
        marks
            .iter()
            .enumerate()
            .for_each(|(at, mark)| wishes.marked.entry(mark.position).or_default().push(at));
        let row = self.row(root, &wishes);
        let (names, spellings) = self.names(notation, root, style, &row);
        let (mut spellings, mut out) = (spellings.into_iter(), String::new());
        // A mark starts after any space that is needed before its first symbol.
        let mut starting: Vec<usize> = Vec::new();
        for &event in &row.events {
            let dangling;
            let text = match event {
                Event::Part(form, part) => self.forms[form as usize].looks[part as usize].text(style),
                Event::Open => "(",
                Event::Close => ")",
                Event::Binder(_) | Event::Use(_) | Event::Free(..) => {
                    spellings.next().map_or("", |it| names.text(it))
                }
                Event::Dangling(index) => {
                    dangling = format!("{}{index}", style.choose("#", "#", "\\#"));
                    &dangling
                }
                Event::Folded(at) => &row.folded[at].0,
                Event::Unknown => "?",
                Event::Start(position) => {
                    starting.extend(&wishes.marked[&position]);
                    ""
                }
                Event::End(position) => {
                    wishes.marked[&position].iter().for_each(|&at| marks[at].range.end = out.len());
                    ""
                }
                Event::Enter(_) | Event::Leave => "",
            };
            if !text.is_empty() {
                if self.vocabulary.would_join(&out, text) {
                    out.push(' ');
                }
                starting.drain(..).for_each(|at| marks[at].range.start = out.len());
                if let (Some(notes), Event::Binder(binder) | Event::Use(binder)) = (&mut notes, event) {
                    let (range, is_binder) =
                        (out.len()..out.len() + text.len(), matches!(event, Event::Binder(_)));
                    notes.variables.push(Occurrence { range, variable: binder as u32, is_binder });
                }
                out.push_str(text);
            }
        }
        out
    }

    /// The spelling of each variable of a row, in order.
    fn names<'a>(
        &self,
        notation: &'a Notation,
        root: &'a Expr,
        style: Style,
        row: &Row,
    ) -> (Names<'a>, Vec<SpellingId>) {
        let mixes_kinds = self.mixes_kinds();
        let namespace = |own: Namespace| if mixes_kinds { notation.variables } else { own };
        let (mut survey, mut numbers, mut depth) =
            (Survey::new(row.events.len()), vec![0; row.binders.len()], 0);
        for &event in &row.events {
            match event {
                Event::Enter(binder) => {
                    let (hint, own) = row.binders[binder];
                    (numbers[binder], depth) = (survey.enter(hint, namespace(own)), depth + 1);
                }
                Event::Leave => {
                    depth -= 1;
                    survey.leave_to(depth);
                }
                Event::Use(binder) => survey.use_binder(numbers[binder]),
                Event::Free(name, own) => survey.use_free(name, namespace(own)),
                _ => {}
            }
        }
        let mut names = Names::new(notation, style, survey, Some(root));
        let mut chosen = vec![SpellingId::default(); row.binders.len()];
        for &event in &row.events {
            match event {
                Event::Enter(binder) => (chosen[binder], depth) = (names.enter(), depth + 1),
                Event::Leave => {
                    depth -= 1;
                    names.leave_to(depth);
                }
                _ => {}
            }
        }
        let spellings = row.events.iter().filter_map(|&event| match event {
            Event::Binder(binder) | Event::Use(binder) => Some(chosen[binder]),
            Event::Free(name, own) => names.free(name, namespace(own)),
            _ => None,
        });
        let spellings = spellings.collect();
        (names, spellings)
    }
}
