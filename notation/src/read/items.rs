//! The items of a file, all at once or one by one.

use rewrite::Name;
use rustc_hash::FxHashMap;

use super::file::{Entry, Pass};
use super::{Item, Reader};
use crate::diagnostic::quoted;
use crate::lex::defining::end_of_definitions;
use crate::{Diagnostic, Source, Span};

/// The items of a text, each read when it is asked for. See [`Reader::items`].
pub struct Items<'a> {
    pass: Pass<'a>,
    later: LaterDefinitions,
}

impl<'a> Items<'a> {
    /// Reads the definitions ahead, into `reader`.
    pub(super) fn new(reader: &mut Reader, source: &'a Source) -> Self {
        let mut pass = Pass::new(reader.clone(), source);
        let mut later = LaterDefinitions::default();
        let end: usize = match reader.notation.derived {
            Some(_) => source.text().len(),
            None => end_of_definitions(source.text()),
        };
        if end > 0 {
            let mut ahead = Pass::new(reader.clone(), source).for_definitions_before(end);
            ahead.by_ref().for_each(|entry| later.note(&entry));
            *reader = pass.learn_from(ahead);
        }
        Self { pass, later }
    }
}

impl Iterator for Items<'_> {
    type Item = Result<Item, Diagnostic>;

    fn next(&mut self) -> Option<Self::Item> {
        self.pass.next().map(|entry| self.later.finished(entry))
    }
}

pub(super) fn all(reader: &mut Reader, source: &Source) -> Vec<Result<Item, Diagnostic>> {
    let mut pass = Pass::new(reader.clone(), source);
    let mut later = LaterDefinitions::default();
    let entries: Vec<Entry> = pass.by_ref().inspect(|entry| later.note(entry)).collect();
    *reader = pass.into_reader();
    entries.into_iter().map(|entry| later.finished(entry)).collect()
}

/// Where each name is first defined, until a use before that has had its warning.
#[derive(Default)]
struct LaterDefinitions(FxHashMap<Name, Span>);

impl LaterDefinitions {
    fn note(&mut self, entry: &Entry) {
        if let Ok(Item::Definition(name, _)) = entry.item {
            self.0.entry(name).or_insert(entry.span);
        }
    }

    fn finished(&mut self, Entry { mut item, span, free }: Entry) -> Result<Item, Diagnostic> {
        let Ok(Item::Definition(_, input) | Item::Expression(input)) = &mut item else { return item };
        let with_definition =
            free.iter().filter_map(|free| Some((free.word, self.0.remove(&free.word.name)?)));
        let mut early: Vec<_> = with_definition.filter(|(_, later)| later.start() >= span.start()).collect();
        early.sort_by_key(|(_, later)| later.start());
        for (word, definition) in early {
            let line: usize = input.source.line_number(definition.start());
            input.warnings.retain(|warning| warning.span() != Some(word.span));
            input.warnings.push(
                Diagnostic::warning(format!("{} is a free variable here", quoted(word.name.as_str())))
                    .at(&input.source, word.span, format!("defined only later, on line {line}"))
                    .help("a definition comes before its uses"),
            );
        }
        item
    }
}
