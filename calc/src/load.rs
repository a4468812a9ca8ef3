//! Finding the files that a calculus rests on, and building each calculus once.

use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

use notation::{Diagnostic, Source};
use rewrite::Trust;

use crate::outline::Outline;
use crate::text::Text;
use crate::{Calculus, build, sections, shipped};

const MAX_BYTES: usize = 256 << 10;
const MAX_FILES: usize = 32;

/// Given what follows `extends`, and the file that says so, it gives the file that is meant or says why not.
pub type Resolver<'a> = &'a mut dyn FnMut(&str, &Source) -> Result<Source, String>;

/// What was built is never freed, so it is kept: by its texts, or for an error by its files' names too.
static BUILT: Mutex<BTreeMap<Vec<String>, &'static Calculus>> = Mutex::new(BTreeMap::new());
static FAILED: Mutex<BTreeMap<Vec<[String; 2]>, Diagnostic>> = Mutex::new(BTreeMap::new());

/// Reads a `.calc` file. `resolve` is asked for each calculus that it extends, but those of the
/// [`library`](crate::library). For a built-in one, it answers with the text from [`write`](crate::write()).
pub fn read(source: &Source, resolve: Resolver<'_>) -> Result<&'static Calculus, Diagnostic> {
    load(source, &mut |name, from| shipped::source(name).map_or_else(|| resolve(name, from), Ok))
}

/// The calculus with these [`texts`](Calculus::texts).
pub fn from_texts(texts: &[impl AsRef<str>]) -> Result<&'static Calculus, Diagnostic> {
    let mut texts = texts.iter().map(AsRef::as_ref);
    let first = Source::new("<calculus>", texts.next().unwrap_or_default());
    let calculus =
        load(&first, &mut |name, _| Ok(Source::new(name, texts.next().ok_or("its text is not included")?)))?;
    match texts.next() {
        Some(_) => {
            Err(Diagnostic::error(format!("`{}` comes with a file that it does not extend", calculus.name())))
        }
        None => Ok(calculus),
    }
}

fn load(source: &Source, resolve: Resolver<'_>) -> Result<&'static Calculus, Diagnostic> {
    let (mut sources, mut outlines) = (vec![source.clone()], Vec::new());
    while let Some(source) = sources.get(outlines.len()).cloned() {
        let file = Text::whole(&source, outlines.len());
        if source.text().len() > MAX_BYTES {
            let message = format!("a calculus file may have {} KiB at most", MAX_BYTES >> 10);
            return Err(file
                .part(&file.as_str()[..0])
                .error(message, "check that this is the file that you meant"));
        }
        let outline = Outline::of(&file)?;
        if let Some(name) = &outline.parent {
            let parent = resolve(name.as_str(), &source).map_err(|reason| {
                let help = format!(
                    "name a built-in calculus, a `.calc` file beside this one, or one of: {}",
                    shipped::NAMES.join(", ")
                );
                name.error(format!("can't extend {}: {reason}", name.quoted()), help)
            })?;
            if sources.iter().any(|known| known.text() == parent.text()) {
                return Err(name.error(
                    format!("{} extends itself", name.quoted()),
                    "take `extends` out of one of the files",
                ));
            }
            if sources.len() == MAX_FILES {
                return Err(name.error(
                    format!("a calculus may rest on {MAX_FILES} files at most"),
                    "merge some of them",
                ));
            }
            sources.push(parent);
        }
        outlines.push(outline);
    }
    let texts: Vec<String> = sources.iter().map(|source| source.text().to_owned()).collect();
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = built.get(&texts) {
        return Ok(known);
    }
    let files = sources.iter().map(|source| [source.name(), source.text()].map(str::to_owned)).collect();
    let mut failed = FAILED.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(error) = failed.get(&files) {
        return Err(error.clone());
    }
    let calculus =
        calculus(outlines, texts.clone()).inspect_err(|error| drop(failed.insert(files, error.clone())))?;
    Ok(built.entry(texts).or_insert(Box::leak(Box::new(calculus))))
}

fn calculus(outlines: Vec<Outline>, texts: Vec<String>) -> Result<Calculus, Diagnostic> {
    let names = [&outlines[0].name].into_iter().chain(outlines.iter().flat_map(|outline| &outline.parent));
    let is_library = names.zip(&texts).all(|(name, text)| shipped::text(name.as_str()) == Some(text));
    let merged =
        outlines.into_iter().rev().try_fold(None, |parent, outline| outline.over(parent).map(Some))?;
    let outline = merged.ok_or_else(|| Diagnostic::error("expected a calculus"))?;
    let (system, notation) = build::build(&outline, if is_library { Trust::Proved } else { Trust::Claimed })?;
    let (name, description) = (outline.name.as_str().to_owned(), sections::description(&texts[0]));
    Ok(Calculus { name, description, system, notation, texts, is_library })
}
