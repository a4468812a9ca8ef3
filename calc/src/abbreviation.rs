//! `notation FORM := PATTERN [@input]`

use mixfix::Part;
use notation::Diagnostic;
use rewrite::pattern::read::parts_within;
use rewrite::pattern::{self, Mistake, Syntax, Word, Written};
use rewrite::{Name, Role};

use crate::letters::Letters;
use crate::production::{Form, annotated};
use crate::text::Text;

/// Meanings are walked by plain recursion.
const MAX_PARTS: usize = 200;

pub(crate) struct Line {
    pub form: Form,
    pub meaning: Text,
    pub is_printed: bool,
}

impl Line {
    pub fn read(line: &Text, letters: &Letters<'_>, syntax: &Syntax) -> Result<Self, Diagnostic> {
        let (line, annotations) = annotated(line);
        if let Some(other) = annotations.iter().find(|annotation| annotation.as_str() != "@input") {
            let help =
                "an abbreviation binds as its meaning does; with `@input` it is read, but never printed";
            return Err(other.error(format!("{} is no annotation of an abbreviation", other.quoted()), help));
        }
        let sides = line.split_once(":=").filter(|(form, meaning)| !form.is_empty() && !meaning.is_empty());
        let (form, meaning) = sides.ok_or_else(|| {
            line.error("expected a form, `:=` and its meaning", r"write it as in `notation A t := C (\_. t)`")
        })?;
        let form = Form::read(form, letters, syntax)?;
        if form.parts.iter().all(|part| !matches!(part, Part::Symbol(_))) {
            return Err(form
                .place
                .error("this abbreviation has no word or symbol", "give it one of its own"));
        }
        Ok(Self { form, meaning, is_printed: annotations.is_empty() })
    }

    /// Each letter and variable of the form has one place in the meaning, and nothing else is free there.
    pub fn check(&self, meaning: &Written) -> Result<(), Diagnostic> {
        if !matches!(meaning.form, pattern::Form::Node(..)) || parts_within(meaning).len() > MAX_PARTS {
            let help = format!("it stands for productions round its letters, up to {MAX_PARTS} parts in all");
            return Err(self.meaning.error("an abbreviation can't stand for this", help));
        }
        let own = (0..self.form.parts.len()).filter(|&at| !matches!(self.form.parts[at], Part::Symbol(_)));
        let mut unused: Vec<Name> = own.map(|at| self.form.words[at].name).collect();
        let written = unused.clone();
        visit(meaning, &[], &written, &mut unused).map_err(|mistake| self.meaning.mistake(mistake))?;
        let Some(name) = unused.first() else { return Ok(()) };
        Err(self
            .form
            .place
            .place_of(name.as_str())
            .error(format!("the meaning does not use this `{name}`"), ONCE))
    }
}

const ONCE: &str = "each letter of an abbreviation has one place in its meaning; for anything else, add a production and a rule";

fn visit(part: &Written, scope: &[Name], written: &[Name], unused: &mut Vec<Name>) -> Result<(), Mistake> {
    let mut take = |name: Name, span| match unused.iter().position(|&known| known == name) {
        Some(at) => {
            unused.remove(at);
            Ok(())
        }
        None if written.contains(&name) => {
            Err(Mistake::new(span, format!("`{name}` is used a second time"), ONCE))
        }
        None => Err(Mistake::new(span, format!("the abbreviation has no `{name}`"), ONCE)),
    };
    let (constructor, words, children) = match &part.form {
        pattern::Form::Letter(name, _) => return take(*name, &part.span),
        pattern::Form::Node(constructor, words, children) => (constructor, words, children),
        _ => {
            return Err(Mistake::new(
                &part.span,
                "an abbreviation can't stand for this",
                "use productions and letters only",
            ));
        }
    };
    let within = |own: &[u8]| -> Vec<Name> {
        scope.iter().copied().chain(own.iter().map(|&at| words[usize::from(at)].name)).collect()
    };
    for (position, (role, Word { name, span })) in constructor.variables().iter().zip(words).enumerate() {
        let is_local = match role {
            Role::Binds(_) => !written.contains(name),
            _ => within(constructor.scope_of_variable(position)).contains(name) && name.as_str() != "_",
        };
        if !is_local {
            take(*name, span)?;
        }
    }
    let mut children = children.iter().enumerate();
    children.try_for_each(|(position, child)| {
        visit(child, &within(constructor.scope_of_child(position)), written, unused)
    })
}
