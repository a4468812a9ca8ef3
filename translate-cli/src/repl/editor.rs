//! Reading lines: with editing, history and completion on a terminal, and plainly from a pipe.

use std::io::{self, BufRead, BufReader, IsTerminal, Stdin};
use std::path::PathBuf;

use dialects::Dialect;
use notation::{Diagnostic, Source};
use rustyline::completion::{Completer, FilenameCompleter, Pair};
use rustyline::error::ReadlineError;
use rustyline::history::DefaultHistory;
use rustyline::{Behavior, CompletionType, Config, Context, Editor};
use translate::Calculus;

use super::listings::OWN_COMMANDS;
use crate::Cli;
use crate::input::TYPED;

pub enum Lines {
    Terminal(Box<Editor<Completions, DefaultHistory>>),
    Pipe(BufReader<Stdin>),
}

pub enum Entry {
    /// It may go on over several lines.
    Text(String),
    /// Ctrl-C.
    Interrupt,
    End,
}

impl Lines {
    pub fn open() -> Result<Self, Diagnostic> {
        // The editor draws on the terminal itself, and never into a file that takes the results.
        let can_draw =
            || io::stdout().is_terminal() || cfg!(windows) || std::fs::File::open("/dev/tty").is_ok();
        if !io::stdin().is_terminal() || !can_draw() {
            return Ok(Self::Pipe(BufReader::with_capacity(1 << 20, io::stdin())));
        }
        let config: Config = Config::builder()
            .completion_type(CompletionType::List)
            .auto_add_history(true)
            .behavior(Behavior::PreferTerm)
            .build();
        let mut editor = Editor::with_config(config).map_err(unreadable)?;
        // There is none on first use, and the REPL works without.
        let _ = history_file().map(|file| editor.load_history(&file));
        Ok(Self::Terminal(Box::new(editor)))
    }

    pub fn is_interactive(&self) -> bool {
        matches!(self, Self::Terminal(_))
    }

    pub fn next(&mut self, prompt: &str, names: Vec<String>) -> Result<Entry, Diagnostic> {
        if let Self::Terminal(editor) = self {
            editor.set_helper(Some(Completions { names, files: FilenameCompleter::new() }));
        }
        let continuation: String = format!("{:>width$}", "... ", width = prompt.len());
        let mut entry: String = String::new();
        loop {
            match self.line(if entry.is_empty() { prompt } else { &continuation }) {
                Ok(line) if !line.trim().is_empty() && self.goes_on(&format!("{entry}{line}")) => {
                    entry += &(line + "\n ")
                }
                Ok(line) => return Ok(Entry::Text(entry + &line)),
                Err(ReadlineError::Interrupted) => return Ok(Entry::Interrupt),
                Err(ReadlineError::Eof) => {
                    return Ok(if entry.is_empty() { Entry::End } else { Entry::Text(entry) });
                }
                Err(error) => return Err(unreadable(error)),
            }
        }
    }

    /// A pipe is not waited for, so only a line that has arrived can continue an entry by its indentation.
    fn goes_on(&self, entry: &str) -> bool {
        let indent = |text: &[u8]| text.iter().take_while(|byte| matches!(byte, b' ' | b'\t')).count();
        is_open(entry) || matches!(self, Self::Pipe(pipe) if indent(pipe.buffer()) > indent(entry.as_bytes()))
    }

    fn line(&mut self, prompt: &str) -> Result<String, ReadlineError> {
        match self {
            Self::Terminal(editor) => {
                let line: String = editor.readline(prompt)?;
                let _ = history_file().map(|file| editor.append_history(&file));
                Ok(line)
            }
            Self::Pipe(pipe) => {
                let mut bytes: Vec<u8> = Vec::new();
                if pipe.read_until(b'\n', &mut bytes)? == 0 {
                    return Err(ReadlineError::Eof);
                }
                let decoded = Source::from_bytes(TYPED, bytes.clone()).map(|source| source.text().to_owned());
                Ok(decoded.unwrap_or_else(|_| String::from_utf8_lossy(&bytes).into()).trim_end().to_owned())
            }
        }
    }
}

fn unreadable(error: ReadlineError) -> Diagnostic {
    Diagnostic::error(format!("cannot read from the terminal: {error}"))
}

/// Whether a bracket is open, or a body is still to come. Comments do not count, but a flag starts none.
fn is_open(entry: &str) -> bool {
    let is_lisp: bool =
        ["(define ", "(lambda (", "(let (", "(let* (", "(letrec ("].iter().any(|it| entry.contains(it));
    let marker: &str = if is_lisp { ";" } else { "-- " };
    let code: String = entry.lines().map(|line| line.split(marker).next().unwrap_or(line)).collect();
    let lacks_body: bool = !code.starts_with(':') && code.trim_end().ends_with(['.', '=']);
    lacks_body || code.matches(['(', '{']).count() > code.matches([')', '}']).count()
}

fn history_file() -> Option<PathBuf> {
    let state: Option<PathBuf> =
        std::env::var_os("XDG_STATE_HOME").map(PathBuf::from).filter(|path| path.is_absolute());
    let folder: PathBuf =
        state.or_else(|| Some(std::env::home_dir()?.join(".local/state")))?.join("stackcalc");
    std::fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

pub struct Completions {
    names: Vec<String>,
    files: FilenameCompleter,
}

impl Completions {
    /// What may stand in place of `word`, after the words `before` it; `None` for a file name.
    fn candidates(&self, before: &[&str], word: &str) -> Option<Vec<String>> {
        let cli: clap::Command = Cli::whole();
        let command = before.first().and_then(|first| cli.find_subcommand(first.strip_prefix(':')?));
        let flags = || command.into_iter().flat_map(clap::Command::get_arguments);
        let last_flag = flags().find(|flag| {
            before
                .last()
                .and_then(|last| last.strip_prefix("--"))
                .is_some_and(|last| flag.get_long() == Some(last))
        });
        let values =
            last_flag.filter(|flag| flag.get_action().takes_values()).map(clap::Arg::get_possible_values);
        Some(match (before, values) {
            ([], _) if word.starts_with(':') => {
                let own = OWN_COMMANDS.iter().map(|[name, ..]| *name);
                own.chain(cli.get_subcommands().map(clap::Command::get_name))
                    .map(|name| format!(":{name}"))
                    .collect()
            }
            ([":load" | ":save" | ":save!" | ":verify", ..] | [.., "--encoding" | ">" | ">!"], _) => {
                return None;
            }
            ([":calculus" | ":from"], _) if !Calculus::names().any(|name| name.starts_with(word)) => {
                return None;
            }
            ([":calculus" | ":from"] | [.., "--from" | "--to"], _) => {
                Calculus::names().map(str::to_owned).collect()
            }
            ([":dialect"], _) => {
                Dialect::ALL.iter().map(|it| it.name()).chain(["usual"]).map(str::to_owned).collect()
            }
            (_, Some(values)) => values.iter().map(|value| value.get_name().to_owned()).collect(),
            _ if word.starts_with('-') => {
                flags().filter_map(|flag| Some(format!("--{}", flag.get_long()?))).collect()
            }
            _ => self.names.clone(),
        })
    }
}

impl Completer for Completions {
    type Candidate = Pair;

    fn complete(&self, line: &str, cursor: usize, _: &Context<'_>) -> rustyline::Result<(usize, Vec<Pair>)> {
        let is_part = |c: char| c.is_alphanumeric() && c != 'λ' && c != 'μ' || "_':-".contains(c);
        let (before, word) = line[..cursor].split_at(line[..cursor].trim_end_matches(is_part).len());
        let words: Vec<&str> = before.split_whitespace().collect();
        let Some(mut found) = self.candidates(&words, word) else {
            return self.files.complete_path(line, cursor);
        };
        found.retain(|candidate| candidate.starts_with(word));
        found.sort();
        found.dedup();
        Ok((
            before.len(),
            found.into_iter().map(|name| Pair { display: name.clone(), replacement: name }).collect(),
        ))
    }
}

impl rustyline::Helper for Completions {}
impl rustyline::highlight::Highlighter for Completions {}
impl rustyline::validate::Validator for Completions {}
impl rustyline::hint::Hinter for Completions {
    type Hint = String;
}
