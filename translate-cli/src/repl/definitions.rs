//! The user's definitions. Each is kept in the calculus that it was made in, and seen in the others
//! through its translation.

use std::path::Path;

use dialects::Dialect;
use notation::{Diagnostic, Input, Reader, Style};
use rewrite::{Expr, Limits, Name};
use translate::{Calculus, Translation};

use super::files::Written;
use crate::console::{Console, Outcome, say};
use crate::input::CURRENT;
use crate::session::{Definition, Session};
use crate::text::counted;

/// A definition, and the calculus that it was made in.
struct Made(&'static Calculus, Definition);

impl Made {
    fn seen_in(&self, calculus: &'static Calculus) -> Option<Definition> {
        let Self(origin, definition) = self;
        if origin.is_written_like(calculus) {
            return Some(definition.clone());
        }
        let expr: Expr = carried(&definition.expr, origin, calculus)?;
        let name: Name = definition.name;
        (!calculus.notation.is_reserved(name.as_str(), None)).then_some(Definition {
            name,
            expr,
            input: None,
        })
    }
}

/// An expression in another calculus: itself where that can write it, and else its translation.
fn carried(expr: &Expr, origin: &'static Calculus, calculus: &'static Calculus) -> Option<Expr> {
    let is_of = |calculus: &Calculus| {
        expr.descendants().all(|node| calculus.system.constructors.contains(&node.constructor()))
    };
    if is_of(calculus) {
        return Some(expr.clone());
    }
    // Two files may state the same production, which is then two constructors.
    let text: String = origin.print(expr, Style::ASCII);
    let is_alike = |read: &Expr| read.descendants().map(form).eq(expr.descendants().map(form));
    if let Some(read) = calculus.notation.parse(&text).ok().filter(is_alike) {
        return Some(read);
    }
    let alike = |its: &'static Calculus| {
        std::iter::once(its)
            .chain(Calculus::ALL.iter().copied().filter(move |other| other.is_written_like(its)))
    };
    // A pure λ-term is translated as the prelude's are, by name.
    let sources = is_of(Calculus::LAMBDA_MU).then_some(Calculus::LAMBDA_MU).into_iter().chain(alike(origin));
    let routes = sources
        .flat_map(|source| alike(calculus).flat_map(move |target| Translation::between(source, target)));
    routes
        .map(|route| route.apply(expr, &Limits::default()))
        .find_map(|translated| Some(translated.ok()?.expr))
}

fn form(node: &Expr) -> &'static str {
    node.constructor().form
}

pub struct Definitions {
    calculus: &'static Calculus,
    /// The notation that is typed, unless it is the usual one.
    pub dialect: Option<Dialect>,
    /// Oldest first, the superseded ones too.
    made: Vec<Made>,
    /// The latest of each name that the calculus can express.
    visible: Vec<Definition>,
    current: Option<Made>,
    /// The preludes that have been in use. Each is read once, since a part is named by its identity.
    standard: Vec<(&'static Calculus, Vec<Definition>)>,
}

impl Definitions {
    pub fn new(calculus: &'static Calculus) -> Self {
        let standard = vec![(calculus, prelude_of(calculus))];
        Self { calculus, dialect: None, made: Vec::new(), visible: Vec::new(), current: None, standard }
    }

    fn standard(&self) -> Option<&[Definition]> {
        let is_its =
            |other: &Calculus| other.is_written_like(self.calculus) && other.prelude == self.calculus.prelude;
        self.standard.iter().find(|(other, _)| is_its(other)).map(|(_, definitions)| &definitions[..])
    }

    pub fn calculus(&self) -> &'static Calculus {
        self.calculus
    }

    /// How many have been made.
    pub fn count(&self) -> usize {
        self.made.len()
    }

    pub fn has_current(&self) -> bool {
        self.session().definitions.iter().any(|definition| definition.name.as_str() == CURRENT)
    }

    pub fn define(&mut self, name: Name, input: Input) {
        let definition = Definition { name, expr: input.expr().clone(), input: Some(input) };
        self.made.push(Made(self.calculus, definition.clone()));
        supersede(&mut self.visible, definition);
        self.current.take_if(|Made(_, current)| current.name == name);
    }

    pub fn set_current(&mut self, expr: &Expr, input: Option<&Input>) {
        let definition = Definition { name: CURRENT.into(), expr: expr.clone(), input: input.cloned() };
        self.current = Some(Made(self.calculus, definition));
    }

    pub fn switch(&mut self, console: &mut Console, calculus: &'static Calculus) {
        (self.calculus, self.visible) = (calculus, self.seen_in(console, calculus));
        if self.standard().is_none() {
            self.standard.push((calculus, prelude_of(calculus)));
        }
    }

    pub fn session(&self) -> Session {
        let current = self.current.iter().filter_map(|current| current.seen_in(self.calculus));
        Session {
            calculus: self.calculus,
            dialect: self.dialect,
            definitions: self
                .standard()
                .into_iter()
                .flatten()
                .chain(&self.visible)
                .cloned()
                .chain(current)
                .collect(),
        }
    }

    /// The names to complete: the user's, and the standard ones.
    pub fn names(&self) -> Vec<String> {
        let all = self.visible.iter().chain(self.standard().into_iter().flatten());
        all.map(|definition| definition.name.to_string()).collect()
    }

    /// The definitions as a file that needs no others.
    pub fn listing(&self, ascii: bool) -> String {
        listing(self.calculus, &self.visible, if ascii { Style::ASCII } else { Style::UNICODE })
    }

    /// Writes the definitions in the calculus that the extension tells, or else in the current one.
    pub fn save(&self, console: &mut Console, path: &Path, written: &mut Written) -> Outcome {
        if Dialect::of_file(path).is_some() {
            let error = Diagnostic::error("definitions are saved in the usual notation, and not as Scheme");
            return Err(error.help(format!("end the file's name in .{}", self.calculus.extensions[0])));
        }
        let calculus: &Calculus = Calculus::of_file(path).unwrap_or(self.calculus);
        let definitions: Vec<Definition> = self.seen_in(console, calculus);
        let text: String =
            first_line(calculus, path, self.dialect) + &listing(calculus, &definitions, Style::ASCII);
        written.write(path, text.as_bytes())?;
        say!(console, "saved {} to {}", counted(definitions.len() as u64, "definition"), path.display());
        Ok(())
    }

    fn seen_in(&self, console: &mut Console, calculus: &'static Calculus) -> Vec<Definition> {
        let mut visible: Vec<Definition> = Vec::new();
        for made @ Made(origin, Definition { name, .. }) in &self.made {
            match made.seen_in(calculus) {
                Some(definition) => supersede(&mut visible, definition),
                None => console
                    .note(format_args!("`{name}` cannot be written in {calculus}; it is kept for {origin}")),
            }
        }
        visible
    }
}

fn prelude_of(calculus: &Calculus) -> Vec<Definition> {
    let reader: Reader = calculus.reader().with_prelude(calculus.prelude, true);
    reader.definitions().map(|(name, expr)| Definition { name, expr: expr.clone(), input: None }).collect()
}

/// What names the calculus of a file, unless its extension does. It also keeps `:load` from reading it in a dialect.
fn first_line(calculus: &'static Calculus, path: &Path, dialect: Option<Dialect>) -> String {
    match std::path::absolute(calculus.title) {
        _ if Calculus::of_file(path) == Some(calculus) && dialect.is_none() => String::new(),
        Ok(file) if calculus.is_from_file() => format!("calculus {}\n", file.display()),
        _ => format!("calculus {}\n", calculus.name),
    }
}

fn supersede(definitions: &mut Vec<Definition>, definition: Definition) {
    definitions.retain(|known| known.name != definition.name);
    definitions.push(definition);
}

fn listing(calculus: &Calculus, definitions: &[Definition], style: Style) -> String {
    let line =
        |Definition { name, expr, .. }: &Definition| format!("{name} = {}\n", calculus.print(expr, style));
    definitions.iter().map(line).collect()
}
