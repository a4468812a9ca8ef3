//! What a reader can start from: the lessons, the corpus and the encodings of this repository.

use std::path::Path;

use include_dir::{Dir, include_dir};
use notation::Diagnostic;
use serde::Serialize;
use translate::{BuiltIn, Calculus};

use crate::state::{Claimed, File, State, Strategy, Tab, Walk};

static LESSONS: Dir = include_dir!("$CARGO_MANIFEST_DIR/lessons");
static CORPUS: Dir = include_dir!("$CARGO_MANIFEST_DIR/../corpus");
static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/../examples");

const WELCOME: &str = r"(mu a. [a] (\x. x) (mu b. [a] f)) y";

/// The lessons that need other settings than the usual ones.
const EXTENSIONAL: [&str; 1] = ["lessons/2-eta.lmu"];
const EVALUATED: [&str; 2] = ["lessons/3-name-and-value.lcv", "lessons/6-shift-and-reset.term"];
/// The encodings whose known slip shows only under a stronger claim.
const CLAIMS: [(&str, Claimed); 3] = [
    ("examples/published/constant.enc", Claimed::StrictReduction),
    ("examples/published/curien-herbelin.enc", Claimed::Reduction),
    ("examples/published/erasing-continuation.enc", Claimed::StrictReduction),
];

#[derive(Serialize)]
pub struct Group {
    title: &'static str,
    entries: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    path: String,
    title: String,
    #[serde(skip)]
    text: String,
}

pub fn groups() -> Vec<Group> {
    let built_in = BuiltIn::all().iter().map(|known| Entry {
        path: format!("built-in/{}.enc", known.name),
        title: format!("{}: {} → {}", known.name, known.source, known.target),
        text: known.text(),
    });
    let examples = |folder: &str| {
        let all = EXAMPLES.get_dir(folder).into_iter().flat_map(|folder| entries("examples", folder));
        all.filter(|entry| is_encoding(&entry.path)).collect::<Vec<Entry>>()
    };
    vec![
        Group { title: "Lessons", entries: entries("lessons", &LESSONS).collect() },
        Group { title: "Published encodings", entries: examples("published") },
        Group { title: "Built-in encodings", entries: built_in.collect() },
        Group { title: "Right and wrong encodings", entries: examples("encodings") },
        Group { title: "Encodings with a calculus of their own", entries: examples("calculi") },
        Group { title: "Corpus", entries: entries("corpus", &CORPUS).collect() },
    ]
}

fn entries(root: &'static str, folder: &'static Dir) -> impl Iterator<Item = Entry> {
    folder.files().filter_map(move |file| {
        let (name, text) = (file.path().file_name()?.to_str()?, file.contents_utf8()?);
        let path: String = format!("{root}/{}", file.path().to_str()?);
        Some(Entry { path, title: title(name, text), text: text.into() })
    })
}

/// A lesson's number and heading, or a name with the calculi that it is about.
fn title(name: &str, text: &str) -> String {
    let stem: &str = name.split('.').next().unwrap_or(name);
    let after = |start: &str| text.lines().find_map(|line| line.strip_prefix(start));
    if let Some((number, heading)) =
        stem.split('-').next().and_then(|it| it.parse::<u32>().ok()).zip(after("-- # "))
    {
        return format!("{number}. {heading}");
    }
    let ends =
        after("encoding ").and_then(|header| Some(header.split_once(':')?.1.trim().replace("->", "→")));
    let calculi: Option<String> =
        ends.or_else(|| Calculus::of_file(Path::new(name)).map(|its| its.name.into()));
    calculi.map_or_else(|| stem.into(), |calculi| format!("{stem}: {calculi}"))
}

fn is_encoding(path: &str) -> bool {
    Path::new(path).extension().is_some_and(|extension| extension == "enc")
}

/// What a first visit shows.
pub fn welcome() -> State {
    let encoding: String = BuiltIn::named("paper").map(BuiltIn::text).unwrap_or_default();
    State {
        text: WELCOME.into(),
        calculus: Calculus::LAMBDA_MU.name.into(),
        prelude: true,
        encoding,
        ..State::default()
    }
}

/// An example in its tab. The texts of the other tab stay, and so do the reader's calculi.
pub fn open(state: State, path: &str) -> Result<State, Diagnostic> {
    let entry: Option<Entry> =
        groups().into_iter().flat_map(|group| group.entries).find(|entry| entry.path == path);
    let Entry { text, .. } = entry.ok_or_else(|| Diagnostic::error(format!("there is no example {path}")))?;
    let state = State { extensional: EXTENSIONAL.contains(&path), ..state };
    if is_encoding(path) {
        let claim = CLAIMS.iter().find(|(known, _)| *known == path);
        let property: Claimed = claim.map_or(Claimed::Simulation, |(_, property)| *property);
        return Ok(with_encoding(State { property, ..state }, text));
    }
    Ok(State {
        tab: Tab::Step,
        text,
        line: 0,
        calculus: Calculus::of_file(Path::new(path)).unwrap_or(Calculus::LAMBDA_MU).name.into(),
        target: String::new(),
        // The corpus defines all that it uses.
        prelude: path.starts_with("lessons"),
        dialect: String::new(),
        single_letter: false,
        strategy: if EVALUATED.contains(&path) { Strategy::Eval } else { Strategy::Normal },
        walk: Walk::default(),
        ..state
    })
}

fn with_encoding(mut state: State, encoding: String) -> State {
    for file in EXAMPLES.get_dir("calculi").into_iter().flat_map(Dir::files) {
        let (Some(name), Some(text)) =
            (file.path().file_name().and_then(|name| name.to_str()), file.contents_utf8())
        else {
            continue;
        };
        let is_used: bool = Calculus::is_path(name) && encoding.split_whitespace().any(|word| word == name);
        // A copy that the reader has not touched goes with the example that it came with.
        state.files.retain(|own| own.name != name || !is_used && own.text != text);
        state.files.extend(is_used.then(|| File { name: name.into(), text: text.into() }));
    }
    let (rules, target_rules) = Default::default();
    State { tab: Tab::Check, encoding, rules, target_rules, ..state }
}
