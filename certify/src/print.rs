//! Schemas as text. The calculus's own printer does all but the unknowns, for which it leaves a letter.

use notation::{Notation, Style};
use rewrite::{Expr, Label, Name, Namespace, Path, Role, Var};

use crate::unknown;

/// What the calculus's printer writes in the place of an unknown.
const STAND_IN: &str = "T";

/// A schema, such as `μa.P(u ↦ u ⋆ a)`.
pub fn print(schema: &Expr, notation: &Notation, style: Style) -> String {
    let free = schema.free_variables().into_iter().map(|(_, name)| name);
    let unknowns = schema.descendants().filter_map(unknown::name_of).chain([STAND_IN]);
    let free = free.chain(unknowns.map(|name| Name::new(name.trim_end_matches(unknown::OPENED)))).collect();
    Printer { notation, style, free, scope: Vec::new() }.text(schema)
}

struct Printer<'a> {
    notation: &'a Notation,
    style: Style,
    /// The names that no binder may take.
    free: Vec<Name>,
    /// No two of these names are the same, so the calculus's printer keeps them.
    scope: Vec<(Namespace, Name)>,
}

/// The unknowns that were met, each with its place and its text, and the place that is reached.
#[derive(Default)]
struct Texts {
    met: Vec<(Path, String)>,
    path: Path,
}

impl Printer<'_> {
    fn text(&mut self, expr: &Expr) -> String {
        let mut texts = Texts::default();
        let skeleton = self.skeleton(expr, self.scope.len(), &mut texts);
        let paths = texts.met.iter().map(|(path, _)| path);
        let name_of = |node: &Expr| unknown::name_of(node).map(|_| STAND_IN);
        let mut printed = self.notation.print_annotated(&skeleton, self.style, paths, &name_of);
        let mut places: Vec<_> = printed.marks.into_iter().zip(texts.met).collect();
        places.sort_by_key(|(range, _)| std::cmp::Reverse(range.start));
        for (range, (_, text)) in places {
            printed.text.replace_range(range, &text);
        }
        printed.text
    }

    fn unused(&self, hint: Name, siblings: &[Name]) -> Name {
        let is_taken = |name: &Name| {
            let mut taken = self.free.iter().chain(siblings).chain(self.scope.iter().map(|(_, name)| name));
            taken.any(|other| other == name) || self.notation.is_reserved(name.as_str(), None)
        };
        let stem = Some(hint.as_str().trim_end_matches(|last: char| last.is_ascii_digit()))
            .filter(|stem| !stem.is_empty());
        let numbered = (1_u32..).map(|number| Name::new(&format!("{}{number}", stem.unwrap_or("x"))));
        match hint.as_str() {
            "_" => hint,
            _ => stem.map(|_| hint).into_iter().chain(numbered).find(|name| !is_taken(name)).unwrap_or(hint),
        }
    }

    /// The expression with a placeholder for each unknown. The first `outer` variables of the scope are free in it.
    fn skeleton(&mut self, expr: &Expr, outer: usize, texts: &mut Texts) -> Expr {
        let depth = self.scope.len();
        if unknown::name_of(expr).is_some() {
            let inner =
                (0..).zip(self.scope[outer..].iter().rev()).filter(|(index, _)| expr.mentions(*index));
            let placeholder =
                unknown::placeholder(expr.sort(), inner.map(|(index, (kind, _))| (*kind, Var::Bound(index))));
            texts.met.push((texts.path.clone(), self.unknown(expr)));
            return placeholder;
        }
        let (constructor, mut labels, mut bound) = (expr.constructor(), Vec::new(), Vec::new());
        for (position, &label) in expr.labels().iter().enumerate() {
            let own = constructor.scope_of_variable(position).len();
            labels.push(match label {
                Label::Hint(hint) => {
                    bound.push(self.unused(hint, &bound));
                    Label::Hint(bound[bound.len() - 1])
                }
                Label::Var(Var::Bound(index)) => match (depth + own).checked_sub(index as usize + 1) {
                    Some(level) if level < outer => Label::Var(Var::Free(self.scope[level].1)),
                    _ => label,
                },
                _ => label,
            });
        }
        let mut children = Vec::new();
        for (position, child) in expr.children().iter().enumerate() {
            for &binder in constructor.scope_of_child(position) {
                let at = usize::from(binder);
                if let (Role::Binds(kind), Label::Hint(name)) = (constructor.variables()[at], labels[at]) {
                    self.scope.push((kind, name));
                }
            }
            texts.path.push(position as u8);
            children.push(rewrite::deep(|| self.skeleton(child, outer, texts)));
            texts.path.pop();
            self.scope.truncate(depth);
        }
        Expr::labelled(constructor, &labels, children)
    }

    fn unknown(&mut self, expr: &Expr) -> String {
        let (depth, own) = (self.scope.len(), unknown::name_of(expr).unwrap_or_default());
        let hole = match unknown::hole_of(expr) {
            Some(Var::Bound(index)) => {
                self.scope.iter().rev().nth(index as usize).map_or("?", |(_, name)| name.as_str())
            }
            _ => "",
        };
        let mut arguments = Vec::new();
        for (position, body) in expr.children().iter().enumerate() {
            let mut names = Vec::new();
            for (kind, hint) in unknown::parameters(expr, position) {
                self.scope.push((kind, self.unused(hint, &[])));
                names.push(self.spelled(self.scope[self.scope.len() - 1].1.as_str()));
            }
            let arrow = if names.is_empty() { "" } else { self.style.choose(" ↦ ", " |-> ", " \\mapsto ") };
            arguments.push(format!(
                "{}{arrow}{}",
                names.join(self.style.choose(" ", " ", "\\,")),
                self.text(body)
            ));
            self.scope.truncate(depth);
        }
        let name = self.spelled(&format!("{hole}{own}"));
        if arguments.is_empty() { name } else { format!("{name}({})", arguments.join(", ")) }
    }

    /// One of our own names: ASCII letters, digits and primes.
    fn spelled(&self, name: &str) -> String {
        let name = name.replace(unknown::OPENED, self.style.choose("′", "'", "'"));
        if self.style.is_latex() { notation::latex_name(&name) } else { name }
    }
}
