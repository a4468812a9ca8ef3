//! The files that the user names, and writing to them without losing anything.

use std::path::{Path, PathBuf};

use notation::Diagnostic;

use crate::console::Outcome;

/// A file name as typed: it may hold spaces, and may be quoted.
pub fn path(text: &str) -> PathBuf {
    let name: &str = text.trim_matches(['"', '\'']);
    name.strip_prefix("~/")
        .zip(std::env::home_dir())
        .map_or_else(|| name.into(), |(rest, home)| home.join(rest))
}

pub fn argument(command: &str, text: &str) -> Result<PathBuf, Diagnostic> {
    if text.trim_matches(['"', '\'']).is_empty() {
        let help: String = format!("as in `:{command} mine.lmu`");
        return Err(Diagnostic::error(format!("`:{command}` needs a file")).help(help));
    }
    Ok(path(text))
}

/// A command's line without its final `> FILE` or `>! FILE`, that file, and whether to overwrite it.
pub fn redirection(line: &str) -> Option<(&str, PathBuf, bool)> {
    let (command, after) = line.rsplit_once(" >")?;
    let (overwrite, name) = after.strip_prefix('!').map_or((false, after.trim()), |name| (true, name.trim()));
    let is_quoted: bool =
        name.len() > 2 && ['"', '\''].iter().any(|&quote| name.starts_with(quote) && name.ends_with(quote));
    let is_word: bool =
        !name.is_empty() && !name.contains(|c: char| c.is_whitespace() || "()[]{}\\=".contains(c));
    // In `< t | e > x`, it closes a bracket.
    let is_closing: bool =
        command.replace("<->", "").matches('<').count() > command.replace("->", "").matches('>').count();
    (is_quoted || is_word && (!is_closing || name.contains(['.', '/'])))
        .then(|| (command, path(name), overwrite))
}

/// The files that this session has written, and so may write again.
#[derive(Default)]
pub struct Written(Vec<PathBuf>);

impl Written {
    /// Refuses a file that holds something else. `forced` is what would overwrite it.
    pub fn admit(&self, path: &Path, forced: &str) -> Outcome {
        if path.metadata().is_ok_and(|file| file.len() > 0) && !self.0.iter().any(|known| known == path) {
            let help: String =
                format!("choose another name, or overwrite it with `{forced} {}`", path.display());
            return Err(Diagnostic::error(format!("{} exists", path.display())).help(help));
        }
        Ok(())
    }

    pub fn write(&mut self, path: &Path, contents: &[u8]) -> Outcome {
        std::fs::write(path, contents).map_err(|error| {
            Diagnostic::error(format!("cannot write {}: {error}", path.display()))
                .help("choose another file; the definitions are kept")
        })?;
        self.0.push(path.to_owned());
        Ok(())
    }
}
