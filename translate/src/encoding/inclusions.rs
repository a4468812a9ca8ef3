//! Clauses for a calculus that has one sort in another, as in `term ::= v | t s`.
//!
//! A clause for `\x. t` is one for values. The production `v` of terms then needs none: a value is translated
//! in the same way wherever it stands.

use notation::Diagnostic;
use rewrite::pattern::{Form, Left, Pattern, Range, Written};
use rewrite::{Constructor, Name, Path, Sort};

use super::left_side::Head;
use super::phrase::File;
use super::{Clause, Template};
use crate::Calculus;

/// The productions that take an expression of the sort into another.
pub(super) fn above(calculus: &Calculus, sort: Sort) -> impl Iterator<Item = &'static Constructor> {
    calculus.system.constructors.iter().copied().filter(move |it| it.is_inclusion() && it.children[0] == sort)
}

/// Completes left sides that were each read at their smallest sort.
pub(super) fn completed(source: &Calculus, mut heads: Vec<Head>) -> Vec<Head> {
    let of_sort = |heads: &[Head], sort: Sort| heads.iter().filter(|head| head.is_for(sort)).count();
    // Beside clauses for the values, a bare `v` is the production of terms.
    for position in 0..heads.len() {
        let head: &Head = &heads[position];
        if let (Pattern::Letter(_), [letter]) = (head.left.pattern(), head.left.letters())
            && matches!(letter.range, Range::Any)
            && head.helper.is_none()
            && of_sort(&heads, head.sort) > 1
            && let Some(own) = above(source, head.sort).find_map(|it| head_for(it, letter.name, head))
        {
            heads[position] = own;
        }
    }
    let implied = |heads: &[Head], inclusion: &'static Constructor| {
        let position: usize = heads.iter().position(|head| head.is_for(inclusion.children[0]))?;
        let mut siblings = source.system.constructors.iter().filter(|it| it.sort == inclusion.sort);
        let is_needed: bool = inclusion.sort == source.system.main_sort()
            || of_sort(heads, inclusion.sort) > 0
            || siblings.all(|it| it.is_inclusion());
        let is_stated = |head: &Head| head.helper.is_none() && head.production() == Some(inclusion);
        (is_needed && !heads.iter().any(is_stated)).then_some(())?;
        let head: Head = head_for(inclusion, Name::new(inclusion.form), &heads[position])?;
        Some((position, Head { is_implied: true, ..head }))
    };
    let inclusions = || source.system.constructors.iter().copied().filter(|it| it.is_inclusion());
    while let Some((position, head)) = inclusions().find_map(|inclusion| implied(&heads, inclusion)) {
        heads.insert(position, head);
    }
    heads
}

/// The left side that is the inclusion of a letter, in the place of `written`.
fn head_for(inclusion: &'static Constructor, letter: Name, written: &Head) -> Option<Head> {
    let at = |sort: Sort, form: Form| Written { span: written.span.clone(), sort, form };
    let inner: Written = at(inclusion.children[0], Form::Letter(letter, None));
    let left: Left =
        Left::new(&at(inclusion.sort, Form::Node(inclusion, Vec::new(), vec![inner])), &[]).ok()?;
    Some(Head { left, sort: inclusion.sort, ..written.clone() })
}

/// The clause `v => v` of a left side that [is implied](Head::is_implied), given what its two sorts become.
pub(super) fn clause(file: &File<'_>, head: &Head, [inner, outer]: [Sort; 2]) -> Result<Clause, Diagnostic> {
    let letter = &head.left.letters()[0];
    let Some((right, hole)) = included(file.header.target, (Template::Hole(0), Path::new()), [inner, outer])
    else {
        let label: String = format!("a {} becomes a {inner}, and a {} a {outer}", letter.sort, head.sort);
        let help: String =
            format!("add a line `{} => …`, for a {} as a {}", letter.name, letter.sort, head.sort);
        return Err(file
            .error(&head.span, format!("missing clause for `{}`", letter.name), &label)
            .help(help));
    };
    Ok(Clause {
        helper: None,
        left: head.left.clone(),
        production: head.production(),
        right,
        names: Vec::new(),
        text: format!("{0} => {0}", letter.name),
        line: file.line(head.span.start),
        discarded: Vec::new(),
        copies: false,
        holes: vec![vec![hole]],
    })
}

/// A template of the inner sort as one of the outer, with the path of its hole.
fn included(
    target: &Calculus,
    part: (Template, Path),
    [inner, outer]: [Sort; 2],
) -> Option<(Template, Path)> {
    if inner == outer {
        return Some(part);
    }
    above(target, inner).find_map(|inclusion| {
        let whole =
            (Template::Node(inclusion, Vec::new(), vec![part.0.clone()]), [&[0], &part.1[..]].concat());
        included(target, whole, [inclusion.sort, outer])
    })
}
