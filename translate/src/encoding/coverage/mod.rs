//! Whether the clauses cover every case that can come up, and whether each can be reached.

mod example;
mod search;
mod shape;

use std::ops::Range;

use notation::Diagnostic;
use rewrite::Sort;
use rewrite::pattern::{Left, Pattern};

use super::left_side::Head;
use super::phrase::File;
use super::{Clause, Template};
use search::{Found, Search};

/// The left sides of one function among some clauses.
fn lefts(heads: &[Head], helper: Option<usize>) -> Vec<&Left> {
    heads.iter().filter(|head| head.helper == helper).map(|head| &head.left).collect()
}

/// Refuses a clause that earlier ones hide, and a sort that has clauses for only some of its cases.
pub(super) fn require_cases_covered(file: &File<'_>, heads: &[Head]) -> Result<(), Diagnostic> {
    (0..heads.len()).try_for_each(|position| require_reached(file, &heads[..position], &heads[position]))?;
    let source = file.header.source;
    let has_clause = |sort: Sort| heads.iter().any(|head| head.is_for(sort));
    let mut sorts =
        source.sorts().into_iter().filter(|&sort| sort == source.system.main_sort() || has_clause(sort));
    sorts.try_for_each(|sort| require_sort_covered(file, heads, sort))
}

fn require_sort_covered(file: &File<'_>, heads: &[Head], sort: Sort) -> Result<(), Diagnostic> {
    let (source, lefts) = (file.header.source, lefts(heads, None));
    let of_sort = source.system.constructors.iter().filter(|known| known.sort == sort);
    let untouched = of_sort.filter(|known| lefts.iter().all(|left| !left.may_start_with(known)));
    let mut missing: Vec<String> = untouched.map(|constructor| constructor.form.to_owned()).collect();
    let mut label: String = format!("{source} has this constructor");
    if missing.is_empty() {
        let mut search = Search::new(source);
        let any = search.any(sort);
        let Found::Example(example) = search.escaping(&[(any, lefts)]) else { return Ok(()) };
        (missing, label) = (vec![example], format!("{source} has such a {sort}"));
    }
    Err(file
        .error(&file.header.span, format!("missing clause for `{}`", missing.join("`, `")), &label)
        .help(format!("add a line `{} => …`: the clauses must cover every case", missing[0])))
}

fn require_reached(file: &File<'_>, earlier: &[Head], head: &Head) -> Result<(), Diagnostic> {
    let escapes = |lefts: Vec<&Left>| {
        let mut search = Search::new(file.header.source);
        let own = search.instance(&head.left).shape;
        search.escaping(&[(own, lefts)])
    };
    let (Found::Nothing, Found::Example(example)) =
        (escapes(lefts(earlier, head.helper)), escapes(Vec::new()))
    else {
        return Ok(());
    };
    let rivals = || earlier.iter().filter(|other| other.helper == head.helper);
    let hiding: Option<&Head> = rivals().find(|other| matches!(escapes(vec![&other.left]), Found::Nothing));
    let line = |other: &Head| file.line(other.span.start);
    Err(match (hiding, head.production()) {
        (Some(first), Some(root)) if first.production() == Some(root) => file
            .error(&head.span, format!("a second clause for `{}`", root.form), "this case is already covered")
            .help(format!("the first is on line {}; keep one of the two", line(first))),
        _ => {
            let by: String = hiding
                .map_or("earlier clauses take".into(), |it| format!("the clause on line {} takes", line(it)));
            file.error(
                &head.span,
                format!("this clause is never reached: {by} `{example}`"),
                "already covered",
            )
            .help("the first clause that matches is taken, so put the special case first, or leave it out")
        }
    })
}

/// Refuses a right side that asks for a case which no clause covers, and a helper that nothing asks for.
pub(super) fn require_calls_covered(
    file: &File<'_>,
    heads: &[Head],
    clauses: &[Clause],
    declarations: &[Range<usize>],
) -> Result<(), Diagnostic> {
    for (position, (head, clause)) in heads.iter().zip(clauses).enumerate() {
        for part in clause.right.parts() {
            match part {
                Template::Hole(letter) => {
                    let sort: Sort = head.left.letters()[*letter].sort;
                    if !heads.iter().any(|other| other.is_for(sort)) {
                        require_sort_covered(file, heads, sort)?;
                    }
                }
                Template::Call(call) => {
                    require_call_covered(file, heads, position, call.helper, &call.subject, &call.span)?
                }
                _ => {}
            }
        }
    }
    let mut asked: Vec<Option<usize>> = vec![None];
    for next in 0.. {
        let Some(&function) = asked.get(next) else { break };
        for call in clauses.iter().filter(|it| it.helper == function).flat_map(|it| it.right.calls()) {
            asked.extend((!asked.contains(&Some(call.helper))).then_some(Some(call.helper)));
        }
    }
    let Some(idle) = (0..file.helpers.len()).find(|&helper| !asked.contains(&Some(helper))) else {
        return Ok(());
    };
    let name = file.helpers[idle].name;
    Err(file
        .error(
            &declarations[idle],
            format!("the clauses of `{name}` are never reached"),
            "the translation never calls it",
        )
        .help(format!("call it on a right side, as in `{name}{{…}}`, or leave it out")))
}

/// Only what the calling clause matches, and the ones before it do not, needs a clause of the helper.
fn require_call_covered(
    file: &File<'_>,
    heads: &[Head],
    position: usize,
    helper: usize,
    subject: &Pattern,
    span: &Range<usize>,
) -> Result<(), Diagnostic> {
    let (head, mut search) = (&heads[position], Search::new(file.header.source));
    let mut instance = search.instance(&head.left);
    let argument = search.argument(subject, &mut instance);
    let goals =
        [(argument, lefts(heads, Some(helper))), (instance.shape, lefts(&heads[..position], head.helper))];
    let Found::Example(example) = search.escaping(&goals) else { return Ok(()) };
    let helper = &file.helpers[helper];
    let case: String = format!("{}{{{example}{}}}", helper.name, "; …".repeat(helper.parameters.len()));
    Err(file
        .error(span, format!("missing clause for `{case}`"), "this call may ask for it")
        .help(format!("add a line `{case} => …`: the clauses must cover every case")))
}
