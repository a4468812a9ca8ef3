//! Reading an `.enc` file, and checking that its clauses fit together.

use std::path::Path;

use notation::{Diagnostic, Source};
use rewrite::Constructor;

use super::header::{Header, Resolver};
use super::layout::{self, Layout, Sides};
use super::left_side::{Head, Spelling};
use super::phrase::File;
use super::{Clause, Encoding, Helper, Template, clauses, coverage, inclusions};
use crate::Calculus;
use crate::calculus::folder_of;

/// Checking that a clause is reached takes a look at all earlier ones.
const MAX_CLAUSES: usize = 1_000;

impl Encoding {
    /// Reads an `.enc` file. A `.calc` path in its first line is relative to the source's name. It is
    /// refused unless its clauses cover every case, each can be reached, and every instance of each is a
    /// well-scoped expression of the right sort.
    pub fn read(file: &Source) -> Result<Self, Diagnostic> {
        Self::read_with(file, &|written, _| Calculus::find(written, folder_of(file)))
    }

    /// Like [`read`](Self::read), but no other file is opened: where the first line has a path, it
    /// stands for the source or the target that is given.
    pub fn read_between(file: &Source, ends: [&'static Calculus; 2]) -> Result<Self, Diagnostic> {
        Self::read_with(file, &|written, end| match Calculus::is_path(written) {
            true if !ends[end].is_built_in() => Ok(ends[end]),
            true => Err(Diagnostic::error(format!("the text of {written} is missing"))),
            false => Calculus::find(written, Path::new("")),
        })
    }

    /// Like [`read`](Self::read), but a path is the name of one of `calculi`, and no file is opened.
    pub fn read_among(file: &Source, calculi: &[Source]) -> Result<Self, Diagnostic> {
        Self::read_with(file, &|written, _| Calculus::find_among(written, calculi))
    }

    fn read_with(source: &Source, resolve: Resolver<'_>) -> Result<Self, Diagnostic> {
        let Layout { header, helpers: declarations, clauses, code } = layout::split(source)?;
        let header: Header = Header::read(source, header, resolve)?;
        let mut helpers: Vec<Helper> = Vec::new();
        for span in &declarations {
            let helper: Helper = header.helper(source, span)?;
            if helpers.iter().any(|other| other.name == helper.name) {
                let error = Diagnostic::error(format!("a second helper `{}`", helper.name));
                return Err(error.at(source, span.clone(), "").help("give it another name"));
            }
            helpers.push(helper);
        }
        let file = File { source, code: &code, header: &header, helpers: &helpers };
        if let Some(extra) = clauses.get(MAX_CLAUSES) {
            let message: String = format!("an encoding may have {MAX_CLAUSES} clauses at most");
            return Err(file.error(&extra.left, message, "").help("let one clause cover several cases"));
        }
        let read = || {
            let heads: Vec<Head> = heads(&file, &clauses)?;
            let (clauses, images) = clauses::clauses(&file, &heads)?;
            coverage::require_calls_covered(&file, &heads, &clauses, &declarations)?;
            Ok((clauses, images))
        };
        let (clauses, images) = read().map_err(without_flags)?;
        let Header { name, source: from, target, .. } = header;
        let is_compositional: bool = is_compositional(&clauses, from.system.constructors);
        let text: String = source.text().to_owned();
        Ok(Self { name, source: from, target, text, helpers, clauses, images, is_compositional })
    }
}

fn without_flags(error: Diagnostic) -> Diagnostic {
    match error.help_text().filter(|help| help.contains("--from")) {
        Some(_) => {
            error.help("this belongs to another calculus; the first line gives the source and the target")
        }
        None => error,
    }
}

/// The left sides. Between built-in calculi, a file with one clause for each constructor may use any letters.
fn heads(file: &File<'_>, clauses: &[Sides]) -> Result<Vec<Head>, Diagnostic> {
    let read = |spelling: Spelling| -> Result<Vec<Head>, Diagnostic> {
        clauses.iter().map(|sides| Head::read(file, sides, spelling)).collect()
    };
    let Header { source, target, .. } = file.header;
    let is_plain = |heads: &Vec<Head>| {
        let roots: Vec<Option<&Constructor>> = heads.iter().map(Head::production).collect();
        (0..).zip(&roots).all(|(position, root)| root.is_some() && !roots[..position].contains(root))
    };
    let may_be_plain: bool = file.helpers.is_empty() && source.is_built_in() && target.is_built_in();
    let plain: Option<Vec<Head>> = may_be_plain.then(|| read(Spelling::Any).ok().filter(is_plain)).flatten();
    let checked = |heads: Vec<Head>| coverage::require_cases_covered(file, &heads).map(|()| heads);
    match plain {
        Some(heads) if heads.len() == source.system.constructors.len() => Ok(heads),
        Some(heads) => {
            read(Spelling::Declared).and_then(checked).or_else(|error| checked(heads).and(Err(error)))
        }
        // Failing that, the clauses may be for the values that are terms, and for no others.
        None if source.system.constructors.iter().any(|known| known.is_inclusion()) => {
            checked(inclusions::completed(source, read(Spelling::Narrow)?))
                .or_else(|error| checked(read(Spelling::Declared)?).map_err(|_| error))
        }
        None => checked(read(Spelling::Declared)?),
    }
}

fn is_compositional(clauses: &[Clause], constructors: &[&Constructor]) -> bool {
    let is_plain = |part: &Template| matches!(part, Template::Hole(_) | Template::Node(..));
    clauses.len() == constructors.len()
        && clauses.iter().all(|clause| clause.helper.is_none() && clause.right.parts().all(is_plain))
        && constructors.iter().all(|&own| clauses.iter().any(|clause| clause.production == Some(own)))
}
