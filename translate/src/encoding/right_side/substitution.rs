//! Checking a substitution in the target.

use std::ops::Range;

use notation::Diagnostic;
use rewrite::pattern::{Left, Syntax, VariableId};
use rewrite::{Name, Namespace, Role, Sort};

use super::Builder;
use crate::encoding::forms::is_word;
use crate::encoding::left_side::{Spelling, production};
use crate::encoding::{Substitution, Template};

/// A substitution with the name and the kind of its variable.
type Checked = (Name, Option<Namespace>, Substitution);

impl Builder<'_> {
    /// `body{from := to}`
    pub(super) fn substitution(
        &mut self,
        [body, from, to]: &[Range<usize>; 3],
        sort: Sort,
    ) -> Result<Template, Diagnostic> {
        let (name, kind, substitution) = match self.single_word(from) {
            Some(name) => self.replacement(name, to)?,
            None => self.restructuring(from, to)?,
        };
        let variable: VariableId = match (self.nearest(name, kind), self.inherited(name)) {
            (Some((id, _)), _) => id,
            (None, Some((id, own))) if own.is_bound => id,
            _ => {
                let message: String =
                    format!("`{name}` is not bound by this clause, so nothing can be put for it");
                return Err(self
                    .file
                    .error(from, message, "")
                    .help("substitute for a variable that the left side binds"));
            }
        };
        self.bound.push((variable, kind));
        let body: Template = self.side(body, Some(sort), ["this", "the substitution needs a"])?;
        self.bound.pop();
        Ok(Template::Substituted(Box::new(body), variable, Box::new(substitution)))
    }

    fn single_word(&self, span: &Range<usize>) -> Option<Name> {
        let is_one: bool = self.file.code[span.clone()].trim_start_matches('\\').chars().all(is_word);
        self.file.words(self.file.header.target, span).pop().filter(|_| is_one)
    }

    fn syntax(&self) -> Syntax {
        Syntax { constructors: self.file.header.target.system.constructors, ..Syntax::EMPTY }
    }

    /// `{a := b}` or `{x := K}`
    fn replacement(&mut self, name: Name, to: &Range<usize>) -> Result<Checked, Diagnostic> {
        let kind: Option<Namespace> = self.kind_of(name);
        let variable =
            |other: Name| self.nearest(other, None).map(|it| it.0).or(self.inherited(other).map(|it| it.0));
        if let Some(other) = self.single_word(to)
            && let Some(id) = variable(other)
        {
            // A bare variable does not tell what its kind becomes.
            let kind: Option<Namespace> = kind.or(self.kind_of(other));
            self.used.push(other);
            return Ok((
                name,
                kind,
                Substitution::Rename(kind.map_or(Ok(id), |kind| self.mention(other, kind, to))?),
            ));
        }
        let Some(kind) = kind else {
            // No translation mentions the variable, so anything will do.
            return Ok((name, None, Substitution::Replace(self.side(to, None, ["", ""])?)));
        };
        let Some(variable) = self.syntax().variable_of(kind) else {
            let message: String =
                format!("only a variable can be put for `{name}`, since it occurs as part of a production");
            return Err(self
                .file
                .error(to, message, "")
                .help("say what becomes of that production, as in `p{[a] u := [a] u s}`"));
        };
        let by: Template = self.side(to, Some(variable.sort), ["this", &format!("`{name}` stands for a")])?;
        Ok((name, Some(kind), Substitution::Replace(by)))
    }

    /// `{[a] u := [a] u s}`
    fn restructuring(&mut self, from: &Range<usize>, to: &Range<usize>) -> Result<Checked, Diagnostic> {
        let (file, target) = (self.file, self.file.header.target);
        let left: Option<Left> = Left::new(&file.pattern(target, from, None, Spelling::Any)?, &[]).ok();
        let read = left.as_ref().and_then(|left| {
            let constructor = production(left)?;
            let &[Role::Refers(kind)] = constructor.variables() else { return None };
            Some((left, constructor, kind, left.variables()[0].name))
        });
        let Some((left, constructor, kind, name)) = read else {
            let help = "it reads like `p{a := K}` or `p{[a] u := [a] u s}`: a variable, or one production with one \
                        variable and new letters";
            return Err(file.error(from, "nothing can be put for this", "").help(help));
        };
        let is_only: bool =
            target.system.constructors.iter().filter(|other| other.mentions(kind)).count() == 1;
        if self.kind_of(name).is_some_and(|own| own != kind)
            || !is_only && self.nearest(name, Some(kind)).is_none()
        {
            return Err(self.stray(name, kind, from));
        }
        let outer: usize = self.parameters.len();
        let letters: Vec<VariableId> = left.letters().iter().map(|letter| self.fresh(letter.name)).collect();
        self.parameters.extend(letters.iter().copied().zip(constructor.children.iter().copied()));
        let to: Template = self.side(to, Some(constructor.sort), ["this", "it replaces a"])?;
        self.parameters.truncate(outer);
        Ok((name, Some(kind), Substitution::Restructure(constructor, letters, to)))
    }
}
