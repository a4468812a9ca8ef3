//! Reading all the right sides. A file does not say what the sorts become, so its clauses must tell.

use notation::Diagnostic;
use rewrite::Sort;

use super::images::Images;
use super::left_side::Head;
use super::phrase::File;
use super::{Clause, Template, inclusions, right_side};

/// The most ways to choose sorts for a clause's letters that are tried.
const MAX_GUESSES: usize = 64;

/// Reads the right sides. Terms become terms, unless another sort suits more of the clauses.
pub(super) fn clauses(file: &File<'_>, heads: &[Head]) -> Result<(Vec<Clause>, Images), Diagnostic> {
    let main: Sort = file.header.source.system.main_sort();
    let mut best: Option<(usize, Diagnostic)> = None;
    let mut starts: Vec<Vec<(Sort, Sort)>> =
        file.header.target.sorts().into_iter().rev().map(|image| vec![(main, image)]).collect();
    while let Some(start) = starts.pop() {
        let mut images = Images { sorts: start.clone(), namespaces: Vec::new() };
        let clauses: Vec<Result<Clause, Diagnostic>> = settle(file, heads, &mut images);
        let failed =
            heads.iter().zip(&clauses).filter_map(|(head, clause)| Some((head, clause.as_ref().err()?)));
        // One clause tells only the smallest sort that an image may be.
        let mut others = failed.clone().filter(|(head, _)| head.helper.is_none() && head.sort != main);
        starts.extend(others.find_map(|(head, _)| {
            let wider: Sort = inclusions::above(file.header.target, images.sort(head.sort)?).next()?.sort;
            let kept = start.iter().copied().filter(|(sort, _)| *sort != head.sort);
            Some(kept.chain([(head.sort, wider)]).collect())
        }));
        // A faulty clause of another sort leaves that sort's image open, which troubles the terms' clauses.
        match failed.clone().min_by_key(|(head, _)| head.helper.is_some() || head.sort == main) {
            None => return Ok((clauses.into_iter().flatten().collect(), images)),
            Some((_, error)) if best.as_ref().is_none_or(|(count, _)| failed.clone().count() < *count) => {
                best = Some((failed.count(), error.clone()));
            }
            Some(_) => {}
        }
    }
    Err(best.map_or_else(|| Diagnostic::error("the target has no sort"), |(_, error)| error))
}

/// Reads all clauses until one round of them adds nothing to the images, so that all agree with those.
fn settle(file: &File<'_>, heads: &[Head], images: &mut Images) -> Vec<Result<Clause, Diagnostic>> {
    loop {
        let before: Images = images.clone();
        let clauses: Vec<_> = heads.iter().map(|head| learn(file, head, images)).collect();
        if *images != before {
            continue;
        }
        let Some(open) = heads.iter().find(|head| head.helper.is_none() && images.sort(head.sort).is_none())
        else {
            return clauses;
        };
        let sorts: Vec<Sort> = file.header.target.sorts();
        let namesake = sorts.iter().find(|sort| sort.word() == open.sort.word());
        images.sorts.push((open.sort, *namesake.unwrap_or(&sorts[0])));
    }
}

/// Reads a clause, with a guess for each sort whose image is open, and notes what it tells.
fn learn(file: &File<'_>, head: &Head, images: &mut Images) -> Result<Clause, Diagnostic> {
    let mut open: Vec<Sort> = Vec::new();
    for letter in head.left.letters() {
        open.extend(
            (images.sort(letter.sort).is_none() && !open.contains(&letter.sort)).then_some(letter.sort),
        );
    }
    let sorts: Vec<Sort> = file.header.target.sorts();
    let mut attempt = |mut guess: usize| {
        let mut guessed: Images = images.clone();
        for &sort in &open {
            guessed.sorts.push((sort, sorts[guess % sorts.len()]));
            guess /= sorts.len();
        }
        let clause: Clause = match head.left.letters().first().and_then(|letter| guessed.sort(letter.sort)) {
            Some(inner) if head.is_implied => {
                inclusions::clause(file, head, [inner, guessed.sort(head.sort).unwrap_or(inner)])?
            }
            _ => right_side::clause(file, head, &mut guessed)?,
        };
        if head.helper.is_none() && images.sort(head.sort).is_none() {
            let right: &Template = narrowed(&clause.right);
            // A bare variable could be of any sort and kind.
            if matches!(right, Template::Node(constructor, ..) if constructor.is_variable()) {
                return Ok(clause);
            }
            images.sorts.extend(sort_of(right, file, head, images).map(|image| (head.sort, image)));
        }
        images.namespaces = guessed.namespaces;
        Ok(clause)
    };
    let guesses: usize = sorts.len().saturating_pow(open.len() as u32).min(MAX_GUESSES);
    attempt(0).or_else(|error| (1..guesses).find_map(|guess| attempt(guess).ok()).ok_or(error))
}

fn narrowed(template: &Template) -> &Template {
    match template {
        Template::Node(constructor, _, parts) if constructor.is_inclusion() => narrowed(&parts[0]),
        _ => template,
    }
}

fn sort_of(template: &Template, file: &File<'_>, head: &Head, images: &Images) -> Option<Sort> {
    match template {
        Template::Node(constructor, ..) => Some(constructor.sort),
        Template::Hole(letter) => images.sort(head.left.letters()[*letter].sort),
        Template::Call(call) => Some(file.helpers[call.helper].result),
        Template::Substituted(body, ..) => sort_of(body, file, head, images),
        Template::Parameter(_) => None,
    }
}
