//! The encoding and the calculi in the page, and what is claimed of them.

use notation::{Diagnostic, Source};
use rewrite::RuleSet;
use serde::Deserialize;
use translate::{Calculus, Checker, Encoding, Property, Translation};

use crate::state::{Claimed, ENCODING, File, State};

const NEW_CALCULUS: &str = "calculus mine extends lambda

sort term
  true
  false
  if t then s else u

rule if-true:  if true then s else u -> s
rule if-false: if false then s else u -> u
";

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub enum End {
    Source,
    Target,
}

/// What can be chosen as a calculus.
pub fn calculi(state: &State) -> Vec<String> {
    let own = state.files.iter().map(|file| &file.name).filter(|name| Calculus::is_path(name));
    own.cloned().chain(Calculus::names().map(str::to_owned)).collect()
}

/// The one that is chosen.
pub fn calculus(state: &State) -> Result<&'static Calculus, Diagnostic> {
    match state.calculus.as_str() {
        "" => Ok(Calculus::LAMBDA_MU),
        name => Calculus::find_among(name, &state.calculus_files()),
    }
}

/// That of a text which names none.
pub fn source(state: &State) -> Result<&'static Calculus, Diagnostic> {
    if state.target == State::BY_ENCODING { Ok(encoding(state)?.source()) } else { calculus(state) }
}

/// What a calculus is chosen by: the name of its file, if it has one in the page.
pub fn name_of(state: &State, calculus: &Calculus) -> String {
    let files: Vec<Source> = state.calculus_files();
    let is_it = |name: &&String| Calculus::find_among(name, &files).is_ok_and(|found| found == calculus);
    let own = state.files.iter().map(|file| &file.name).chain([&state.calculus]).rev().find(is_it);
    own.cloned().unwrap_or_else(|| calculus.name.into())
}

pub fn encoding(state: &State) -> Result<Encoding, Diagnostic> {
    Encoding::read_among(&Source::new(ENCODING, &state.encoding), &state.calculus_files())
}

/// The claim as it is chosen. Confluence is about the chosen calculus, and any other about the encoding.
pub fn checker(state: &State) -> Result<Checker, Diagnostic> {
    if state.property != Claimed::Confluence {
        return about_encoding(state);
    }
    let calculus: &Calculus = calculus(state)?;
    let checker = Checker::new(Property::Confluence, Translation::identity(calculus));
    Ok(checker.with_extensional(state.extensional).with_source_rules(rules(&state.rules, calculus)?))
}

pub fn about_encoding(state: &State) -> Result<Checker, Diagnostic> {
    let encoding: Encoding = encoding(state)?;
    let (source, target) = (encoding.source(), encoding.target());
    let checker =
        |property| Checker::new(property, Translation::by(encoding)).with_extensional(state.extensional);
    let checker: Checker = match state.property {
        // The chosen rules are then those of another calculus.
        Claimed::Confluence => return Ok(checker(Property::Simulation)),
        Claimed::Simulation => checker(Property::Simulation),
        Claimed::Reduction => checker(Property::Reduction),
        Claimed::StrictReduction => checker(Property::StrictReduction),
    };
    Ok(checker
        .with_source_rules(rules(&state.rules, source)?)
        .with_target_rules(rules(&state.target_rules, target)?))
}

fn rules(names: &str, calculus: &Calculus) -> Result<Option<RuleSet>, Diagnostic> {
    let names: Vec<&str> = names.split([',', ' ']).filter(|name| !name.is_empty()).collect();
    (!names.is_empty()).then(|| calculus.system.select(&names)).transpose().map_err(|error| {
        Diagnostic::error(format!("in {calculus}, {error}"))
            .help("name some of those, or leave the field empty")
    })
}

/// Adds a `.calc` file: a small one to start from, or a copy of one end of the encoding, which then uses it.
pub fn with_calculus(mut state: State, like: Option<End>) -> Result<State, Diagnostic> {
    let Some(end) = like else {
        state.files.push(File { name: unused_name(&state, "mine"), text: NEW_CALCULUS.into() });
        return Ok(state);
    };
    let encoding: Encoding = encoding(&state).map_err(|_| {
        Diagnostic::error("the encoding has an error").help("mend it, and then edit its calculi")
    })?;
    let calculus: &Calculus = match end {
        End::Source => encoding.source(),
        End::Target => encoding.target(),
    };
    let name: String = unused_name(&state, calculus.name);
    state.encoding = renamed(encoding.text(), end, calculus.name, &name)
        .ok_or_else(|| Diagnostic::error(format!("{} is in the page already", calculus.name)))?;
    state.files.push(File { name, text: calculus.text() });
    Ok(state)
}

fn unused_name(state: &State, stem: &str) -> String {
    let mut names = std::iter::once(format!("{stem}.calc"))
        .chain((2..).map(|count: usize| format!("{stem}-{count}.calc")));
    names.find(|name| state.files.iter().all(|file| file.name != *name)).unwrap_or_default()
}

/// The text of an encoding with another name for one end, if its first line gives that end as `old`.
fn renamed(text: &str, end: End, old: &str, new: &str) -> Option<String> {
    let mut lines: Vec<String> = text.split('\n').map(str::to_owned).collect();
    let header: &mut String = lines.iter_mut().find(|line| line.trim_start().starts_with("encoding"))?;
    let (colon, code) = (header.find(':')?, header.split("--").next()?.trim_end());
    let start: usize = match end {
        End::Source => code.len() - code.get(colon + 1..)?.trim_start().len(),
        End::Target => code.strip_suffix(old)?.len(),
    };
    let rest: &str = code[start..].strip_prefix(old)?;
    if !rest.is_empty() && !rest.starts_with([' ', '\t', '→', '⟶', '=']) && !rest.starts_with("->") {
        return None;
    }
    header.replace_range(start..start + old.len(), new);
    Some(lines.join("\n"))
}
