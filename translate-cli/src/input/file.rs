//! One origin's items. Those of a large file are read as a command comes to them, and then forgotten.

use std::cell::{Cell, RefCell};
use std::sync::atomic::Ordering;

use dialects::Dialect;
use notation::{Diagnostic, Input, Item, Items, Reader, Source};
use rewrite::Name;
use translate::Calculus;

use crate::console::{Console, INTERRUPTED, Outcome};
use crate::memory;

/// A text of up to this many bytes is read at once, so all its errors come before its first result.
const READ_AT_ONCE: usize = 64 << 10;

/// One origin, without the items that are reported as bad.
pub struct File<'a> {
    pub name: String,
    pub calculus: &'static Calculus,
    pub dialect: Option<Dialect>,
    /// The reader, with all the definitions of the file.
    pub reader: Reader,
    /// The first items: all, or at least those up to the second expression.
    pub(super) first: Vec<Item>,
    rest: RefCell<Option<Items<'a>>>,
    /// The definitions that have come from `rest`.
    further_definitions: RefCell<Vec<(Name, Input)>>,
    errors: Cell<usize>,
}

impl<'a> File<'a> {
    /// Starts to read a source. Each error and warning is reported when it is met.
    pub fn parse(
        console: &mut Console,
        source: &'a Source,
        calculus: &'static Calculus,
        dialect: Option<Dialect>,
        mut reader: Reader,
    ) -> Self {
        let (whole, rest) = match source.text().len() <= READ_AT_ONCE {
            true => (reader.read(source), None),
            false => (Vec::new(), Some(reader.items(source))),
        };
        let (name, rest) = (source.name().to_owned(), RefCell::new(rest));
        let (first, further_definitions, errors) = Default::default();
        let mut file = Self { name, calculus, dialect, reader, first, rest, further_definitions, errors };
        file.first = whole.into_iter().filter_map(|item| file.reported(console, item)).collect();
        let mut expressions: usize = 0;
        while expressions < 2
            && let Some(item) = file.read_on(console)
        {
            expressions += usize::from(matches!(item, Item::Expression(_)));
            file.first.push(item);
        }
        file
    }

    /// How many of the items so far were bad.
    pub fn errors(&self) -> usize {
        self.errors.get()
    }

    pub fn has_expression(&self) -> bool {
        self.first.iter().any(|item| matches!(item, Item::Expression(_)))
    }

    pub fn has_several_expressions(&self) -> bool {
        self.first.iter().filter(|item| matches!(item, Item::Expression(_))).nth(1).is_some()
    }

    /// The definitions that start before an offset which a command has come to.
    pub fn definitions_before(&self, offset: usize) -> Vec<(Name, Input)> {
        let first = self.first.iter().filter_map(|item| match item {
            Item::Definition(name, input) => Some((*name, input.clone())),
            _ => None,
        });
        let further = self.further_definitions.borrow();
        first.chain(further.iter().cloned()).take_while(|(_, input)| input.span().start() < offset).collect()
    }

    /// Calls `each` on every item. An interrupt ends the reading, and a file is gone through only once.
    pub fn for_each_item(&self, console: &mut Console, mut each: impl FnMut(&mut Console, &Item)) {
        self.first.iter().for_each(|item| each(console, item));
        while !INTERRUPTED.load(Ordering::Relaxed)
            && let Some(item) = self.read_on(console)
        {
            if let Item::Definition(name, input) = &item {
                self.further_definitions.borrow_mut().push((*name, input.clone()));
            }
            each(console, &item);
        }
    }

    /// Calls `each` on every expression, until an interrupt. An error is reported, and stops nothing else.
    pub fn for_each(&self, console: &mut Console, mut each: impl FnMut(&mut Console, &Input) -> Outcome) {
        self.for_each_item(console, |console, item| {
            let Item::Expression(input) = item else { return };
            if INTERRUPTED.load(Ordering::Relaxed) {
                return;
            }
            let subject = || format!("the expression at {}", place(input));
            if let Err(error) = memory::guarded(console, subject, |console| each(console, input)) {
                console.error(&error);
            }
            console.end_result();
        });
    }

    /// The next good item that has not been read yet.
    fn read_on(&self, console: &mut Console) -> Option<Item> {
        let mut rest = self.rest.borrow_mut();
        loop {
            let items: &mut Items<'a> = rest.as_mut()?;
            let item: Result<Item, Diagnostic> =
                rewrite::within_memory(|| items.next()).unwrap_or_else(|_| {
                    *rest = None;
                    Some(Err(memory::exhausted(&self.name)))
                })?;
            if let Some(item) = self.reported(console, item) {
                return Some(item);
            }
        }
    }

    fn reported(&self, console: &mut Console, item: Result<Item, Diagnostic>) -> Option<Item> {
        match &item {
            Ok(Item::Definition(_, input) | Item::Expression(input)) => {
                input.warnings().iter().for_each(|warning| console.show(warning));
            }
            Ok(_) => {}
            Err(error) => {
                console.error(error);
                self.errors.set(self.errors() + 1);
            }
        }
        item.ok()
    }
}

/// Where an input is written, as `file:line`.
pub fn place(input: &Input) -> String {
    format!("{}:{}", input.source().name(), input.line())
}
