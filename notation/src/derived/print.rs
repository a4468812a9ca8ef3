//! From a row of events to text.

use rewrite::{Expr, Name, Namespace};
use rustc_hash::FxHashMap;

use super::Derived;
use super::events::{Event, Row, Wishes};
use crate::print::annotated::Notes;
use crate::print::names::{NEVER, Names};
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
    ) -> (Names<'a>, Vec<usize>) {
        let mixes_kinds = self.mixes_kinds();
        let namespace = |own: Namespace| if mixes_kinds { notation.variables } else { own };
        let mut next_use = vec![NEVER; row.events.len()];
        let mut latest = vec![NEVER; row.binders.len()];
        let mut latest_free: FxHashMap<(Name, Namespace), u32> = FxHashMap::default();
        let (mut ends, mut open_ends) = (vec![0; row.binders.len()], Vec::new());
        for (at, &event) in row.events.iter().enumerate().rev() {
            match event {
                Event::Use(binder) | Event::Enter(binder) => {
                    next_use[at] = std::mem::replace(&mut latest[binder], at as u32)
                }
                Event::Free(name, own) => {
                    next_use[at] = latest_free.insert((name, namespace(own)), at as u32).unwrap_or(NEVER)
                }
                Event::Leave => open_ends.push(at as u64),
                _ => {}
            }
            if let Event::Enter(binder) = event {
                ends[binder] = open_ends.pop().unwrap_or_default();
            }
        }
        let mut first_free: Vec<_> = latest_free.into_iter().collect();
        first_free.sort_unstable_by_key(|&(_, at)| at);
        let mut names = Names::linked(notation, root, style, next_use, first_free);
        let mut chosen = vec![0; row.binders.len()];
        for (&event, at) in row.events.iter().zip(0..) {
            match event {
                Event::Enter(binder) => {
                    let (hint, own) = row.binders[binder];
                    chosen[binder] = names.enter_until(hint, namespace(own), at, ends[binder]);
                }
                Event::Leave => names.leave(),
                Event::Use(binder) => names.note_use(chosen[binder], at),
                Event::Free(name, own) => {
                    names.free(name, namespace(own)).into_iter().for_each(|it| names.note_use(it, at))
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
