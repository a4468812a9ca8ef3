//! `let`, `define`, and the bodies in which definitions may use each other.

use notation::{Diagnostic, Span};
use rewrite::{Name, deep};
use rustc_hash::FxHashSet;

use super::compiler::{Block, Compiled, Compiler, OWN_NAMES};
use super::data::Datum;
use super::order::{self, Group};
use crate::terms::Term;

/// Each of them is chosen from all the others, so the term grows with their square.
const LARGEST_GROUP: usize = 200;

/// A form of a block.
#[derive(Clone, Copy)]
pub(super) struct Member<'a> {
    pub form: Datum,
    /// The name that it defines.
    pub word: Option<&'a str>,
    /// Whether it is `[name value]`, of a `letrec`.
    is_binding: bool,
}

impl<'a> Compiler<'a> {
    pub fn member(&self, form: Datum) -> Member<'a> {
        let word: Option<&'a str> = self.data.defined_by(form).and_then(|name| self.variable(name).ok());
        Member { form, word, is_binding: false }
    }

    /// Brings the names that some forms define into scope.
    pub fn open_block(&mut self, members: &[Member<'a>]) {
        let mut block =
            Block { depth: self.scope.depth(), definers: Vec::new(), current: 0, uses: Vec::new() };
        for (position, word) in members.iter().enumerate().filter_map(|(at, it)| Some((at, it.word?))) {
            self.scope.enter(word);
            block.definers.push(position);
        }
        self.blocks.push(block);
    }

    /// The order of the innermost block, which keeps to `wanted` where it can. Its names stay in scope.
    pub fn close_block(&mut self, wanted: &[usize]) -> Vec<Group> {
        self.blocks.pop().map_or_else(Vec::new, |block| order::groups(wanted, &block.uses))
    }

    /// The value of the form at a position of the innermost block.
    pub fn value(&mut self, position: usize, Member { form, is_binding, .. }: Member<'a>) -> Compiled {
        self.blocks.last_mut().into_iter().for_each(|block| block.current = position);
        if is_binding {
            return self.expression(self.binding(form, "letrec")?.1);
        }
        match self.data.after("define", form) {
            None => self.expression(form),
            Some(&[name, value]) if self.data.list(name).is_none() => {
                self.variable(name)?;
                self.expression(value)
            }
            Some([head, body @ ..]) if !body.is_empty() && self.data.list(*head).is_some() => {
                let (name, layers) = self.data.layers(*head);
                self.variable(name)?;
                self.curried(form, &layers, body)
            }
            Some(_) => Err(self.malformed(form, "define", "name value)` or `(define (name x y) body")),
        }
    }

    /// The function of `(define ((f x) y) body)`, whose lists of parameters come last first.
    fn curried(&mut self, form: Datum, layers: &[&[Datum]], body: &[Datum]) -> Compiled {
        match layers {
            [] => self.body(form, body),
            [inner @ .., parameters] => {
                deep(|| self.function(form, parameters, |it| it.curried(form, inner, body)))
            }
        }
    }

    /// Forms that are evaluated in turn, of which the last gives the value.
    pub fn body(&mut self, form: Datum, forms: &[Datum]) -> Compiled {
        match forms {
            [only] if self.data.after("define", *only).is_none() => self.expression(*only),
            _ => self.block(form, &forms.iter().map(|&form| self.member(form)).collect::<Vec<_>>(), None),
        }
    }

    /// Binds the members round `body`, or else round the last of them.
    fn block(&mut self, form: Datum, members: &[Member<'a>], body: Option<&[Datum]>) -> Compiled {
        let mut words: FxHashSet<&str> = FxHashSet::default();
        if let Some(twice) = members.iter().find(|it| it.word.is_some_and(|word| !words.insert(word))) {
            return Err(self.data.error(
                twice.form,
                "this name is defined twice in one body",
                "rename one of the two",
            ));
        }
        if let Some(last) = members.last().filter(|last| body.is_none() && last.word.is_some()) {
            return Err(self.data.error(
                last.form,
                "a body ends with a definition",
                "add the expression that it gives",
            ));
        }
        let depth: usize = self.scope.depth();
        self.open_block(members);
        let values = members.iter().enumerate().map(|(position, &member)| self.value(position, member));
        let mut values: Vec<Term> = values.collect::<Result<_, _>>()?;
        if let Some(body) = body {
            self.blocks.last_mut().into_iter().for_each(|block| block.current = members.len());
            values.push(self.body(form, body)?);
        }
        let (last, span): (usize, Span) = (values.len() - 1, self.data.span(form));
        let mut result: Term = values[last];
        // A function can wait until it is needed, and then brings no later value ahead of its turn.
        let mut wanted: Vec<usize> = (0..values.len()).collect();
        wanted.sort_by_key(|&at| at == last || self.terms.is_lambda(values[at]));
        for group in self.close_block(&wanted).iter().rev().filter(|group| group.members != [last]) {
            let (variables, value) = self.tied(group, members, &values)?;
            let continuation: Term = self.terms.lambda(&variables, result, span);
            result = match variables.len() {
                1 => self.terms.apply(continuation, &[value], span),
                _ => self.terms.apply(value, &[continuation], span),
            };
        }
        self.scope.leave(depth);
        Ok(result)
    }

    /// The names of a group, and its value. That of several members hands them all to its argument.
    pub fn tied(
        &mut self,
        group: &Group,
        members: &[Member<'a>],
        values: &[Term],
    ) -> Result<(Vec<Name>, Term), Diagnostic> {
        let spelled = |&at: &usize| members[at].word.map_or("_".into(), |word| self.scope.spelling(word));
        let variables: Vec<Name> = group.members.iter().map(spelled).collect();
        let (form, first): (Datum, Term) = (members[group.members[0]].form, values[group.members[0]]);
        if !group.is_recursive {
            return Ok((variables, first));
        }
        if let Some(&value) = group.members.iter().find(|&&at| !self.terms.is_lambda(values[at])) {
            let help: &str = "only a function may use itself, or a function that uses it; make it a `lambda`";
            return Err(self.data.error(members[value].form, "this value is defined by itself", help));
        }
        if variables.len() > LARGEST_GROUP {
            let message: String = format!("more functions than the limit of {LARGEST_GROUP} use each other");
            return Err(self.data.error(form, message, "make some of them local to another"));
        }
        if let [variable] = variables[..] {
            return Ok((variables, self.fixed_point(form, variable, first)?));
        }
        let span: Span = self.data.span(form);
        let [whole, select, argument] = OWN_NAMES.map(|name| self.terms.atom(name, span));
        let all: Vec<Term> = group.members.iter().map(|&at| values[at]).collect();
        let selected: Term = self.terms.apply(select, &all, span);
        let mut tuple: Term = self.terms.lambda(&variables, selected, span);
        for &variable in &variables {
            let selector: Term = self.selector(&variables, variable, span);
            let called: Term = self.terms.apply(whole, &[selector, argument], span);
            let delayed: Term = self.terms.lambda(&[OWN_NAMES[2].into()], called, span);
            tuple = self.terms.apply(tuple, &[delayed], span);
        }
        let tuple: Term = self.terms.lambda(&[OWN_NAMES[1].into()], tuple, span);
        Ok((variables, self.fixed_point(form, OWN_NAMES[0].into(), tuple)?))
    }

    pub fn selector(&mut self, variables: &[Name], chosen: Name, span: Span) -> Term {
        let chosen: Term = self.terms.atom(chosen.as_str(), span);
        self.terms.lambda(variables, chosen, span)
    }

    fn fixed_point(&mut self, form: Datum, variable: Name, function: Term) -> Compiled {
        let span: Span = self.data.span(form);
        let fix: Term = self.standard(if self.calculus.has_values() { "$Z" } else { "$Y" }, form)?;
        let functional: Term = self.terms.lambda(&[variable], function, span);
        Ok(self.terms.apply(fix, &[functional], span))
    }

    /// `[name value]`
    fn binding(&self, binding: Datum, keyword: &str) -> Result<(Datum, Datum), Diagnostic> {
        match self.data.list(binding) {
            Some(&[name, value]) => self.variable(name).map(|_| (name, value)),
            _ => Err(self.data.error(
                binding,
                "expected `[name value]`",
                format!("write `({keyword} {SHAPE})`"),
            )),
        }
    }

    pub fn binding_form(&mut self, form: Datum, keyword: &str, parts: &[Datum]) -> Compiled {
        let (label, parts): (Option<Datum>, &[Datum]) = match parts {
            [label, rest @ ..] if keyword == "let" && self.data.symbol(*label).is_some() => {
                (Some(*label), rest)
            }
            _ => (None, parts),
        };
        let list: Option<&[Datum]> =
            parts.first().and_then(|&it| self.data.list(it)).filter(|_| parts.len() > 1);
        let (list, body) = (list.ok_or_else(|| self.malformed(form, keyword, SHAPE))?, &parts[1..]);
        let (names, values): (Vec<Datum>, Vec<Datum>) =
            list.iter().map(|&binding| self.binding(binding, keyword)).collect::<Result<_, _>>()?;
        let (span, depth): (Span, usize) = (self.data.span(form), self.scope.depth());
        match keyword {
            _ if list.is_empty() && label.is_none() => self.body(form, body),
            "letrec" => {
                let member = |(&form, &name)| Member { form, word: self.data.symbol(name), is_binding: true };
                self.block(form, &list.iter().zip(&names).map(member).collect::<Vec<_>>(), Some(body))
            }
            "let*" => {
                let mut terms: Vec<Term> = Vec::new();
                for (name, value) in names.into_iter().zip(values) {
                    terms.push(self.expression(value)?);
                    self.scope.enter(self.variable(name)?);
                }
                let body: Term = self.body(form, body)?;
                let bindings = self.scope.leave(depth).into_iter().zip(terms).rev();
                Ok(bindings
                    .fold(body, |body, (variable, value)| self.terms.bind(variable, value, body, span)))
            }
            _ => {
                let arguments: Vec<Term> = self.arguments(form, &values)?;
                if let Some(label) = label {
                    self.scope.enter(self.variable(label)?);
                }
                let mut function: Term = self.function(form, &names, |compiler| compiler.body(form, body))?;
                if let [label] = self.scope.leave(depth)[..] {
                    function = self.fixed_point(form, label, function)?;
                }
                Ok(self.terms.apply(function, &arguments, span))
            }
        }
    }
}

const SHAPE: &str = "([x value] [y value]) body";
