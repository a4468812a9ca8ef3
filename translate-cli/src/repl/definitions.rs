//! The user's definitions. Each is kept in the calculus that it was made in, and seen in the others
//! through its translation.

use std::path::{Path, PathBuf};

use notation::{Diagnostic, Style};
use rewrite::{Expr, Limits, Name};
use translate::{Calculus, Translation};

use crate::console::{Console, Outcome, say};
use crate::input::{CURRENT, Session};
use crate::text::counted;

struct Definition {
    name: Name,
    calculus: &'static Calculus,
    expr: Expr,
}

impl Definition {
    fn seen_in(&self, calculus: &'static Calculus) -> Option<Expr> {
        let writes_alike = |other: &&Calculus| std::ptr::eq(other.notation, calculus.notation);
        if writes_alike(&self.calculus) {
            return Some(self.expr.clone());
        }
        let mut routes = Calculus::ALL
            .iter()
            .copied()
            .filter(writes_alike)
            .map(|target| Translation::between(self.calculus, target));
        Some(routes.find_map(Result::ok)?.apply(&self.expr, &Limits::default()).ok()?.expr)
    }
}

pub struct Definitions {
    calculus: &'static Calculus,
    /// Oldest first, the superseded ones too.
    made: Vec<Definition>,
    /// The latest of each name that the calculus can express.
    visible: Vec<(Name, Expr)>,
    current: Option<Definition>,
    saved_to: Vec<PathBuf>,
}

impl Definitions {
    pub fn new(calculus: &'static Calculus) -> Self {
        Self { calculus, made: Vec::new(), visible: Vec::new(), current: None, saved_to: Vec::new() }
    }

    pub fn calculus(&self) -> &'static Calculus {
        self.calculus
    }

    /// How many have been made.
    pub fn count(&self) -> usize {
        self.made.len()
    }

    pub fn has_current(&self) -> bool {
        self.session().definitions.iter().any(|(name, _)| name.as_str() == CURRENT)
    }

    pub fn define(&mut self, name: Name, expr: &Expr) {
        self.made.push(Definition { name, calculus: self.calculus, expr: expr.clone() });
        supersede(&mut self.visible, name, expr.clone());
        self.current.take_if(|current| current.name == name);
    }

    pub fn set_current(&mut self, expr: &Expr) {
        self.current = Some(Definition { name: CURRENT.into(), calculus: self.calculus, expr: expr.clone() });
    }

    pub fn switch(&mut self, console: &mut Console, calculus: &'static Calculus) {
        (self.calculus, self.visible) = (calculus, self.seen_in(console, calculus));
    }

    pub fn session(&self) -> Session {
        let current =
            self.current.iter().filter_map(|current| Some((current.name, current.seen_in(self.calculus)?)));
        Session {
            calculus: self.calculus,
            definitions: self.visible.iter().cloned().chain(current).collect(),
        }
    }

    /// The names to complete: the user's, and the standard ones.
    pub fn names(&self) -> Vec<String> {
        let standard = self.calculus.prelude.lines().filter(|line| !line.starts_with(['-', ' ']));
        let standard = standard.filter_map(|line| Some(line.split_once('=')?.0.trim()));
        self.visible.iter().map(|(name, _)| name.as_str()).chain(standard).map(str::to_owned).collect()
    }

    /// The definitions as a file that needs no others.
    pub fn listing(&self, ascii: bool) -> String {
        listing(self.calculus, &self.visible, if ascii { Style::ASCII } else { Style::UNICODE })
    }

    /// Writes the definitions in the calculus that the extension tells, or else in the current one.
    pub fn save(&mut self, console: &mut Console, path: &Path, overwrite: bool) -> Outcome {
        let holds_something: bool = path.metadata().is_ok_and(|file| file.len() > 0);
        if holds_something && !overwrite && !self.saved_to.iter().any(|known| known == path) {
            let help: String =
                format!("choose another name, or overwrite it with `:save! {}`", path.display());
            return Err(Diagnostic::error(format!("{} exists", path.display())).help(help));
        }
        let calculus: &Calculus = Calculus::of_file(path).unwrap_or(self.calculus);
        let definitions: Vec<(Name, Expr)> = self.seen_in(console, calculus);
        std::fs::write(path, listing(calculus, &definitions, Style::ASCII)).map_err(|error| {
            Diagnostic::error(format!("cannot write {}: {error}", path.display()))
                .help("choose another file; the definitions are kept")
        })?;
        self.saved_to.push(path.to_owned());
        say!(console, "saved {} to {}", counted(definitions.len() as u64, "definition"), path.display());
        Ok(())
    }

    fn seen_in(&self, console: &mut Console, calculus: &'static Calculus) -> Vec<(Name, Expr)> {
        let mut visible: Vec<(Name, Expr)> = Vec::new();
        for definition @ Definition { name, calculus: origin, .. } in &self.made {
            match definition.seen_in(calculus).filter(|_| !calculus.notation.is_reserved(name.as_str())) {
                Some(expr) => supersede(&mut visible, *name, expr),
                None => console
                    .note(format_args!("`{name}` cannot be written in {calculus}; it is kept for {origin}")),
            }
        }
        visible
    }
}

fn supersede(definitions: &mut Vec<(Name, Expr)>, name: Name, expr: Expr) {
    definitions.retain(|(known, _)| *known != name);
    definitions.push((name, expr));
}

fn listing(calculus: &Calculus, definitions: &[(Name, Expr)], style: Style) -> String {
    definitions.iter().map(|(name, expr)| format!("{name} = {}\n", calculus.print(expr, style))).collect()
}
