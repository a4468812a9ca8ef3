//! Turning a right side into a template, unless an instance of it could be ill-formed.

mod call;
mod substitution;
mod variables;

use std::ops::Range;

use notation::Diagnostic;
use rewrite::pattern::{LetterId, VariableId};
use rewrite::{Constructor, Expr, Label, Name, Namespace, Path, Role, Sort, Var};

use super::forms::{Form, Kind};
use super::images::Images;
use super::left_side::Head;
use super::phrase::{File, MAX_NODES, Part, Phrase, narrowed};
use super::{Clause, Template};

/// Calls and substitutions are read by plain recursion, and their text once for each one around it.
const MAX_FORMS: usize = 100;

/// `images` has a sort for each letter. It learns what the kinds of variable that the clause mentions become.
pub(super) fn clause(file: &File<'_>, head: &Head, images: &mut Images) -> Result<Clause, Diagnostic> {
    let names = head.names().take(head.left.variables().len()).chain(head.parameters.iter().copied());
    let text: &str = &file.code[head.span.start..head.right.end];
    if text.matches(":=").count() + file.helpers.len().min(1) * text.matches('{').count() > MAX_FORMS {
        let message: String = format!("a clause may have {MAX_FORMS} calls and substitutions at most");
        return Err(file.error(&head.right, message, "this has more").help("shorten the clause"));
    }
    let target = file.header.target;
    if let Some(keyword) = head.names().find(|&name| name.as_str() != "_" && target.is_keyword(name)) {
        let error = file.error(
            &head.span,
            format!("`{keyword}` is a keyword of {target}"),
            "so it cannot be a letter here",
        );
        return Err(error.help("choose another letter"));
    }
    let sorts: &[Sort] = head.helper.map_or(&[], |helper| &file.helpers[helper].parameters);
    let mut builder = Builder {
        file,
        head,
        names: names.collect(),
        parameters: (head.left.variables().len()..).zip(sorts.iter().copied()).collect(),
        bound: Vec::new(),
        used: Vec::new(),
        fresh_binders: Vec::new(),
        holes: vec![Vec::new(); head.left.letters().len()],
        path: Path::new(),
        nodes: 0,
        images,
    };
    let (wanted, why) = match head.helper.map(|helper| &file.helpers[helper]) {
        Some(helper) => (Some(helper.result), format!("`{}` is declared to give a", helper.name)),
        None => (builder.images.sort(head.sort), format!("every {} must become a", head.sort)),
    };
    let right: Template = builder.side(&head.right, wanted, ["the right side", &why])?;
    builder.require_no_shadow()?;
    let uses = |name: &Name| builder.used.iter().filter(|used| *used == name).count();
    let parts = || head.names().skip(head.left.variables().len());
    let is_substituted = |part: &Template| matches!(part, Template::Substituted(..));
    Ok(Clause {
        helper: head.helper,
        left: head.left.clone(),
        production: head.production(),
        text: text.split_whitespace().collect::<Vec<_>>().join(" "),
        line: file.line(head.span.start),
        discarded: parts().filter(|name| uses(name) == 0).collect(),
        copies: parts().any(|name| uses(&name) > 1) || right.parts().any(is_substituted),
        right,
        names: builder.names,
        holes: builder.holes,
    })
}

/// What a letter of a right side stands for.
#[derive(Clone, Copy)]
enum Letter {
    Subterm(LetterId),
    Parameter(VariableId),
}

struct Builder<'a> {
    file: &'a File<'a>,
    head: &'a Head,
    images: &'a mut Images,
    names: Vec<Name>,
    /// Those in scope, with their sorts.
    parameters: Vec<(VariableId, Sort)>,
    /// The variables that are bound around the part in hand, each with its kind in the target.
    bound: Vec<(VariableId, Option<Namespace>)>,
    /// Each use of a letter, a parameter or a variable of the left.
    used: Vec<Name>,
    fresh_binders: Vec<(Name, Range<usize>)>,
    holes: Vec<Vec<Path>>,
    path: Path,
    nodes: u64,
}

impl Builder<'_> {
    /// A part of the right side, as an expression of the target. The two texts say what it is, and why it
    /// needs the sort.
    fn side(
        &mut self,
        span: &Range<usize>,
        wanted: Option<Sort>,
        [what, why]: [&str; 2],
    ) -> Result<Template, Diagnostic> {
        let phrase: Phrase<Letter> = self.phrase(span, wanted)?;
        let root: &Expr = phrase.expr();
        let is_bare: bool = phrase.part(root).is_none() && root.constructor().is_variable();
        let constructor = match (root.var(), wanted) {
            (Some(Var::Free(name)), Some(sort)) if is_bare => self.variable_production(name, sort),
            _ => None,
        };
        let constructor: &Constructor = constructor.unwrap_or(root.constructor());
        if let Some(wanted) = wanted.filter(|wanted| *wanted != constructor.sort) {
            return Err(self
                .file
                .wrong_sort(span, what, constructor.sort, wanted)
                .help(format!("{why} {wanted}")));
        }
        self.template(&phrase, root, constructor, &mut Path::new())
    }

    fn phrase(&self, span: &Range<usize>, wanted: Option<Sort>) -> Result<Phrase<Letter>, Diagnostic> {
        let subterms = (0..).zip(self.head.left.letters()).filter_map(|(id, letter)| {
            Some((letter.name, self.images.sort(letter.sort)?, Letter::Subterm(id)))
        });
        let parameters =
            self.parameters.iter().map(|&(id, sort)| (self.names[id], sort, Letter::Parameter(id)));
        let is_visible =
            |name: Name| name.as_str() != "_" && self.bound.iter().all(|&(id, _)| self.names[id] != name);
        let letters: Vec<_> = subterms.chain(parameters).filter(|(name, ..)| is_visible(*name)).collect();
        let mut parts: Vec<_> =
            letters.iter().map(|&(name, sort, letter)| (sort, Part::Letter(name, letter))).collect();
        for form in self.file.forms(span) {
            let sort: Sort = match &form.kind {
                Kind::Call(helper, _) => self.file.helpers[*helper].result,
                Kind::Substitution([body, ..]) => narrowed(self.phrase(body, None)?.expr()).sort(),
            };
            parts.push((sort, Part::Form(form)));
        }
        self.file.phrase(self.file.header.target, span, wanted, parts).map_err(|error| {
            let words: Vec<Name> = self.file.words(self.file.header.target, span);
            let written =
                letters.iter().filter(|(name, ..)| self.head.helper.is_none() || words.contains(name));
            let legend = written.map(|(name, sort, _)| format!("`{name}` stands for a {sort}"));
            let help: Vec<String> = legend.chain(error.help_text().map(str::to_owned)).collect();
            if help.is_empty() || self.file.undeclared(span).is_some() {
                error
            } else {
                error.help(help.join("; "))
            }
        })
    }

    /// The node of a phrase at `path`, with `constructor` for its own.
    fn template(
        &mut self,
        phrase: &Phrase<Letter>,
        expr: &Expr,
        constructor: &'static Constructor,
        path: &mut Path,
    ) -> Result<Template, Diagnostic> {
        self.count_node()?;
        let place: Range<usize> = phrase.place(path);
        match phrase.part(expr) {
            Some(&Part::Letter(name, letter)) => return self.letter(name, letter, &place),
            Some(Part::Form(Form { kind: Kind::Call(helper, arguments), .. })) => {
                return self.call(*helper, arguments, place);
            }
            Some(Part::Form(Form { kind: Kind::Substitution(parts), .. })) => {
                return self.substitution(parts, expr.sort());
            }
            None => {}
        }
        let outer: usize = self.bound.len();
        let mut variables: Vec<(VariableId, Option<Namespace>)> = Vec::new();
        for (role, label) in constructor.variables().iter().zip(expr.labels()) {
            variables.push(match (*role, *label) {
                (Role::Binds(kind), Label::Hint(name)) => (self.binder(name, kind, &place), Some(kind)),
                _ => (0, None),
            });
        }
        for (position, (role, label)) in constructor.variables().iter().zip(expr.labels()).enumerate() {
            let (Role::Refers(kind), Label::Var(var)) = (*role, *label) else { continue };
            self.bound
                .extend(constructor.scope_of_variable(position).iter().map(|&at| variables[usize::from(at)]));
            variables[position].0 = match var {
                Var::Bound(index) => self.bound[self.bound.len() - 1 - index as usize].0,
                Var::Free(name) => self.mention(name, kind, &place)?,
            };
            self.bound.truncate(outer);
        }
        let mut parts: Vec<Template> = Vec::new();
        for (position, child) in (0_u8..).zip(expr.children()) {
            self.bound.extend(
                constructor.scope_of_child(position.into()).iter().map(|&at| variables[usize::from(at)]),
            );
            path.push(position);
            self.path.push(position);
            parts.push(self.template(phrase, child, child.constructor(), path)?);
            self.path.pop();
            path.pop();
            self.bound.truncate(outer);
        }
        Ok(Template::Node(constructor, variables.into_iter().map(|(id, _)| id).collect(), parts))
    }

    fn letter(&mut self, name: Name, letter: Letter, place: &Range<usize>) -> Result<Template, Diagnostic> {
        self.used.push(name);
        match letter {
            Letter::Parameter(id) => Ok(Template::Parameter(id)),
            Letter::Subterm(id) => {
                self.head.left.letters()[id]
                    .scope
                    .iter()
                    .try_for_each(|&bound| self.require_bound(bound, id, place))?;
                self.holes[id].push(self.path.clone());
                Ok(Template::Hole(id))
            }
        }
    }

    fn count_node(&mut self) -> Result<(), Diagnostic> {
        self.nodes += 1;
        if self.nodes > MAX_NODES { Err(self.file.too_large(&self.head.right)) } else { Ok(()) }
    }
}
