//! Turning what follows `:command` into a command line. An expression needs no quotes and no `-e`.

use std::path::Path;

use clap::{Arg, Command};
use notation::Diagnostic;

use crate::input::{CURRENT, is_term_file};

/// The command line, from the command's name on. Each of the `always` flags that it has is added.
pub fn split(
    command: &Command,
    text: &str,
    always: &[&str],
    has_current: bool,
) -> Result<Vec<String>, Diagnostic> {
    let takes_expression: bool = flag(command, "-e").is_some();
    let mut words: Vec<String> = vec![command.get_name().to_owned()];
    let mut rest: &str = text.trim();
    let mut has_input: bool = false;
    while !rest.is_empty() {
        if takes_expression && (!rest.starts_with('-') || rest.starts_with("-- ")) {
            // Left in the expression, a flag after it would be read as a comment.
            let mut flags = rest.match_indices(" -").map(|(position, _)| position);
            let end: Option<usize> = flags.find(|&position| flag(command, &rest[position + 1..]).is_some());
            let (input, after) = rest.split_at(end.unwrap_or(rest.len()));
            words.extend(as_input(command, input.trim()));
            (rest, has_input) = (after.trim_start(), true);
            continue;
        }
        let known: Option<&Arg> = flag(command, rest);
        has_input |= known.is_some_and(|flag| flag.get_short() == Some('e'));
        let word: String = take_word(&mut rest)?;
        let wants_value: bool =
            !word.contains('=') && known.is_some_and(|flag| flag.get_action().takes_values());
        words.push(word);
        if wants_value && !rest.is_empty() {
            words.push(take_word(&mut rest)?);
        }
    }
    if !has_input && !words.iter().any(|word| word == "--help" || word == "-h") {
        let name: &str = command.get_name();
        match (takes_expression && flag(command, "--prelude").is_some() && has_current, takes_expression) {
            (true, _) => words.extend(["-e".into(), CURRENT.into()]),
            // The command would read standard input, which is the REPL's own.
            (_, true) => {
                return Err(Diagnostic::error(format!("`:{name}` needs something to work on"))
                    .help("write it after the command"));
            }
            _ if name == "verify" && words.len() == 1 => {
                return Err(Diagnostic::error("`:verify` needs a file"));
            }
            _ => {}
        }
    }
    let missing =
        always.iter().filter(|name| flag(command, name).is_some() && !words.iter().any(|word| word == *name));
    let missing: Vec<String> = missing.map(|name| name.to_string()).collect();
    Ok([words, missing].concat())
}

/// The command's flag that the text starts with.
fn flag<'a>(command: &'a Command, text: &str) -> Option<&'a Arg> {
    let word: &str = text.split(|c: char| c.is_whitespace() || c == '=').next()?;
    command.get_arguments().find(|flag| {
        flag.get_long().is_some_and(|long| word.strip_prefix("--") == Some(long))
            || flag.get_short().is_some_and(|short| word == format!("-{short}"))
    })
}

fn as_input(command: &Command, text: &str) -> Vec<String> {
    let path: &Path = Path::new(text);
    if path.exists() && (is_term_file(path) || path.is_dir() && text.contains('/')) {
        return vec![text.to_owned()];
    }
    let is_quoted: bool =
        text.len() > 1 && ['"', '\''].iter().any(|&quote| text.starts_with(quote) && text.ends_with(quote));
    let text: &str = if is_quoted { &text[1..text.len() - 1] } else { text };
    let parts: Vec<&str> = match text.split_once(',').or_else(|| text.split_once("==")) {
        Some((left, right)) if command.get_name() == "join" => vec![left, right],
        _ => vec![text],
    };
    parts.into_iter().flat_map(|part| ["-e".to_owned(), part.trim().to_owned()]).collect()
}

/// Takes a word off the front. Quotes hold spaces together, and a backslash is an ordinary character.
fn take_word(text: &mut &str) -> Result<String, Diagnostic> {
    let (word, rest) = match text.chars().next() {
        Some(quote @ ('"' | '\'')) => text[1..].split_once(quote).ok_or_else(|| {
            Diagnostic::error(format!("the quote in `{text}` is not closed"))
                .help(format!("end it with {quote}"))
        })?,
        _ => text.split_once(char::is_whitespace).unwrap_or((text, "")),
    };
    *text = rest.trim_start();
    Ok(word.to_owned())
}
