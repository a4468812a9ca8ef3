//! Checking the call of a helper.

use std::ops::Range;

use notation::Diagnostic;
use rewrite::pattern::{LetterId, Pattern, VariableId};
use rewrite::{Constructor, Expr, Label, Name, Namespace, Path, Role, Var};

use super::Builder;
use crate::encoding::phrase::{Part, Phrase};
use crate::encoding::{Call, Template};

/// A first argument, while it is checked.
struct Subject {
    phrase: Phrase<LetterId>,
    path: Path,
    /// The variables that it binds around the part in hand.
    bound: Vec<VariableId>,
    loose: Vec<VariableId>,
}

impl Subject {
    /// Notes a variable that may occur here, and tells whether it is bound further out.
    fn may_mention(&mut self, variable: VariableId) -> bool {
        let is_loose: bool = !self.bound.contains(&variable);
        self.loose.extend((is_loose && !self.loose.contains(&variable)).then_some(variable));
        is_loose
    }
}

impl Builder<'_> {
    pub(super) fn call(
        &mut self,
        position: usize,
        parts: &[Range<usize>],
        span: Range<usize>,
    ) -> Result<Template, Diagnostic> {
        let (file, source) = (self.file, self.file.header.source);
        file.require_arguments(position, parts, &span)?;
        let helper = &file.helpers[position];
        let why: String = format!("`{}` is declared to take a", helper.name);
        if let Some(form) = file.forms(&parts[0]).first() {
            let help: String =
                format!("write it with the letters of the left side, and the productions of {source}");
            return Err(file
                .error(&form.span, "a helper's first argument is source syntax", "this is not")
                .help(help));
        }
        let letters =
            (0..).zip(self.head.left.letters()).map(|(id, it)| (it.sort, Part::Letter(it.name, id)));
        let phrase: Phrase<LetterId> =
            file.phrase(source, &parts[0], Some(helper.subject), letters.collect())?;
        let root: Expr = phrase.expr().clone();
        let mut variables =
            source.system.constructors.iter().filter(|it| it.is_variable() && it.sort == helper.subject);
        let constructor: &Constructor = match phrase.part(&root) {
            None if root.constructor().is_variable() && root.sort() != helper.subject => {
                variables.next().copied()
            }
            _ => None,
        }
        .unwrap_or(root.constructor());
        if constructor.sort != helper.subject {
            let error = file.wrong_sort(&parts[0], "this", constructor.sort, helper.subject);
            return Err(error.help(format!("{why} {} of the source", helper.subject)));
        }
        let mut first = Subject { phrase, path: Path::new(), bound: Vec::new(), loose: Vec::new() };
        let subject: Pattern = self.subject(&mut first, &root, constructor)?;
        let arguments = parts[1..].iter().zip(&helper.parameters);
        let arguments = arguments.map(|(part, &sort)| self.side(part, Some(sort), ["this", &why]));
        let arguments: Vec<Template> = arguments.collect::<Result<_, _>>()?;
        Ok(Template::Call(Box::new(Call { helper: position, subject, loose: first.loose, arguments, span })))
    }

    fn subject(
        &mut self,
        whole: &mut Subject,
        expr: &Expr,
        constructor: &'static Constructor,
    ) -> Result<Pattern, Diagnostic> {
        self.count_node()?;
        let place: Range<usize> = whole.phrase.place(&whole.path);
        if let Some(&Part::Letter(name, letter)) = whole.phrase.part(expr) {
            self.used.push(name);
            for &variable in &self.head.left.letters()[letter].scope {
                if whole.may_mention(variable) {
                    self.require_bound(variable, letter, &place)?;
                }
            }
            return Ok(Pattern::Letter(letter));
        }
        let outer: usize = whole.bound.len();
        let roles = || constructor.variables().iter().copied().zip(expr.labels().iter().copied());
        let binder = |(role, label)| match (role, label) {
            (Role::Binds(kind), Label::Hint(name)) => match self.inherited(name) {
                Some((id, own)) if own.is_bound && own.namespace == kind => id,
                _ => self.fresh(name),
            },
            _ => 0,
        };
        let mut variables: Vec<VariableId> = roles().map(binder).collect();
        for (position, (role, label)) in roles().enumerate() {
            let (Role::Refers(kind), Label::Var(var)) = (role, label) else { continue };
            whole
                .bound
                .extend(constructor.scope_of_variable(position).iter().map(|&at| variables[usize::from(at)]));
            variables[position] = match var {
                Var::Bound(index) => whole.bound[whole.bound.len() - 1 - index as usize],
                Var::Free(name) => self.source_variable(whole, name, kind, &place)?,
            };
            whole.bound.truncate(outer);
        }
        let mut children: Vec<Pattern> = Vec::new();
        for (position, child) in (0_u8..).zip(expr.children()) {
            whole.bound.extend(
                constructor.scope_of_child(position.into()).iter().map(|&at| variables[usize::from(at)]),
            );
            whole.path.push(position);
            children.push(self.subject(whole, child, child.constructor())?);
            whole.path.pop();
            whole.bound.truncate(outer);
        }
        Ok(Pattern::Node(constructor, variables, children))
    }

    /// A variable of the left, or one that the right binds as the kind that the source's becomes.
    fn source_variable(
        &mut self,
        whole: &mut Subject,
        name: Name,
        kind: Namespace,
        place: &Range<usize>,
    ) -> Result<VariableId, Diagnostic> {
        match (self.nearest(name, self.images.namespace(kind)), self.inherited(name)) {
            (Some((id, _)), _) => {
                whole.may_mention(id);
                Ok(id)
            }
            (None, Some((id, own))) if !own.is_bound && own.namespace == kind => {
                self.used.push(name);
                Ok(id)
            }
            _ if self.head.parameters.contains(&name) => {
                let error = self.file.error(
                    place,
                    "a helper's first argument is source syntax",
                    "this is the target's",
                );
                Err(error.help("pass it as a further argument"))
            }
            _ => Err(self.stray(name, kind, place)),
        }
    }
}
