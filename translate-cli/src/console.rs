//! Where results and messages go, and the exit status that they add up to.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, IsTerminal, Stdout, Write};
use std::process::ExitCode;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::{Duration, Instant};

use anstream::{AutoStream, ColorChoice};
use anstyle::{AnsiColor, Style};
use notation::Diagnostic;
use rewrite::Stop;
use serde::Serialize;
use translate::Verdict;

use crate::escapes;
use crate::session::Session;

/// How a run went. Of several, the greatest counts.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Default, Debug)]
pub enum Status {
    #[default]
    Done,
    NoAnswer,
    Refuted,
    BadInput,
}

impl From<Status> for ExitCode {
    fn from(status: Status) -> Self {
        Self::from(match status {
            Status::Done => 0,
            Status::Refuted => 1,
            Status::BadInput => 2,
            Status::NoAnswer => 3,
        })
    }
}

impl From<Verdict> for Status {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Holds => Self::Done,
            Verdict::Fails => Self::Refuted,
            Verdict::Unknown | Verdict::Skipped => Self::NoAnswer,
        }
    }
}

impl From<Stop> for Status {
    fn from(stop: Stop) -> Self {
        if stop == Stop::Normal { Self::Done } else { Self::NoAnswer }
    }
}

/// What a command returns. An error ends the command; [`Console::error`] is for one that does not.
pub type Outcome = Result<(), Diagnostic>;

pub const STRONG: Style = Style::new().bold();
pub const FAINT: Style = Style::new().dimmed();
pub const GOOD: Style = AnsiColor::Green.on_default();
pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const DOUBTFUL: Style = AnsiColor::Yellow.on_default();
pub const MARKED: Style = AnsiColor::Cyan.on_default().underline();

/// Set by Ctrl-C once [`catch_interrupts`] has been called. Every search looks at it.
pub static INTERRUPTED: AtomicBool = AtomicBool::new(false);

/// Makes Ctrl-C stop the computation in hand, and says whether a second one then ends the program.
pub fn catch_interrupts(second_ends: bool) {
    const KILLED_BY_SIGINT: i32 = 130;
    // If no handler can be set, Ctrl-C keeps its usual effect.
    let _ = ctrlc::set_handler(move || {
        if INTERRUPTED.swap(true, Ordering::Relaxed) && second_ends {
            std::process::exit(KILLED_BY_SIGINT);
        }
    });
}

/// Prints a line of the result.
macro_rules! say {
    ($console:expr) => { $console.print_line("") };
    ($console:expr, $($format:tt)+) => {{
        let line: String = format!($($format)+);
        $console.print_line(&line)
    }};
}
pub(crate) use say;

/// A file of millions of expressions may have an error for each, and a page has no use for them all.
const KEPT_ERRORS: usize = 100_000;

pub struct Console {
    out: BufWriter<Stdout>,
    is_terminal: bool,
    colour: bool,
    status: Status,
    /// The first errors, for a result that shows them too.
    errors: Vec<Diagnostic>,
    /// In the REPL, the calculus and the definitions that commands read with.
    pub session: Option<Session>,
    /// In the REPL, the command in hand, by which hints are reworded.
    pub command: Option<String>,
    /// The result so far, while it is meant for a file.
    diverted: Option<Vec<u8>>,
    results: u64,
    last_written: Instant,
}

impl Console {
    pub fn new() -> Self {
        let out: Stdout = io::stdout();
        let (is_terminal, colour) = (out.is_terminal(), AutoStream::choice(&out) != ColorChoice::Never);
        Self {
            out: BufWriter::with_capacity(1 << 16, out),
            is_terminal,
            colour,
            status: Status::Done,
            errors: Vec::new(),
            session: None,
            command: None,
            diverted: None,
            results: 0,
            last_written: Instant::now(),
        }
    }

    /// Adds to the result. Control characters are replaced, except those of [`paint`](Self::paint).
    pub fn print(&mut self, text: impl Display) {
        self.print_text(&text.to_string());
    }

    /// Likewise, with no copy.
    pub fn print_text(&mut self, text: &str) {
        self.print_rendered(&escapes::shown(text));
    }

    pub fn print_line(&mut self, text: &str) {
        self.print_text(text);
        self.print_rendered("\n");
    }

    /// Lets a reader at the other end of a pipe have results as they come. One write for each of a million
    /// quick ones would take longer than they do, so those go out together.
    pub fn end_result(&mut self) {
        const ALWAYS_WRITTEN: u64 = 1_000;
        const PATIENCE: Duration = Duration::from_millis(10);
        self.results += 1;
        if self.results <= ALWAYS_WRITTEN || self.last_written.elapsed() >= PATIENCE {
            self.flush();
            self.last_written = Instant::now();
        }
    }

    /// Adds text whose renderer has replaced the user's control characters, and has put in its own colours.
    pub fn print_rendered(&mut self, text: &str) {
        let written: io::Result<()> = self.sink().write_all(text.as_bytes());
        self.after_writing(written);
    }

    /// Prints one line of JSON.
    pub fn json(&mut self, value: &impl Serialize) {
        let written: io::Result<()> = match &mut self.diverted {
            Some(kept) => escapes::write_json(kept, value),
            None => escapes::write_json(&mut self.out, value),
        };
        self.after_writing(written);
        self.print_rendered("\n");
    }

    /// Gives what `work` prints, without colour, and prints none of it.
    pub fn diverting(&mut self, work: impl FnOnce(&mut Self)) -> Vec<u8> {
        let colour: bool = std::mem::take(&mut self.colour);
        self.diverted = Some(Vec::new());
        work(self);
        self.colour = colour;
        self.diverted.take().unwrap_or_default()
    }

    fn sink(&mut self) -> &mut dyn Write {
        match &mut self.diverted {
            Some(kept) => kept,
            None => &mut self.out,
        }
    }

    /// The text in a style, where results are shown in colour.
    pub fn paint(&self, style: Style, text: impl Display) -> String {
        if self.colour { escapes::painted(style, text) } else { text.to_string() }
    }

    pub fn has_colour(&self) -> bool {
        self.colour
    }

    /// The columns that a result should fit: the terminal's, or `COLUMNS`, or 100.
    pub fn width(&self) -> usize {
        let terminal = terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| usize::from(width.0));
        terminal.or_else(|| std::env::var("COLUMNS").ok()?.parse().ok()).unwrap_or(100)
    }

    /// Reports bad input. The command may go on with its other inputs.
    pub fn error(&mut self, error: &Diagnostic) {
        self.record(Status::BadInput);
        self.show(error);
        if self.errors.len() < KEPT_ERRORS {
            self.errors.push(error.clone());
        }
    }

    /// The errors that were reported.
    pub fn errors(&self) -> &[Diagnostic] {
        &self.errors
    }

    /// Shows a diagnostic, and leaves the status as it is.
    pub fn show(&mut self, diagnostic: &Diagnostic) {
        let colour: bool = AutoStream::choice(&io::stderr()) != ColorChoice::Never;
        let reworded = diagnostic.help_text().map(|help| diagnostic.clone().help(self.reworded(help)));
        let diagnostic: &Diagnostic = reworded.as_ref().unwrap_or(diagnostic);
        self.tell_rendered(diagnostic.render(colour).trim_end());
    }

    /// Tells the user something that is no part of the result.
    pub fn note(&mut self, text: impl Display) {
        self.tell(self.reworded(&format!("note: {text}")));
    }

    /// A hint that names flags, in the words of the REPL if that is where it is shown.
    pub fn reworded(&self, hint: &str) -> String {
        self.command.as_ref().map_or_else(|| hint.to_owned(), |command| crate::repl::reworded(hint, command))
    }

    /// Writes a line to standard error.
    pub fn tell(&mut self, text: impl Display) {
        self.tell_rendered(&escapes::shown(&text.to_string()));
    }

    fn tell_rendered(&mut self, text: &str) {
        self.flush();
        // With standard error closed, there is nowhere left to report to.
        let _ = writeln!(io::stderr(), "{text}");
    }

    pub fn record(&mut self, status: impl Into<Status>) {
        self.status = self.status.max(status.into());
    }

    pub fn flush(&mut self) {
        let written: io::Result<()> = self.out.flush();
        stop_on_error(written);
    }

    /// Writes out what is pending, and gives the status, which starts afresh.
    pub fn finish(&mut self) -> Status {
        self.flush();
        self.errors.clear();
        std::mem::take(&mut self.status)
    }

    fn after_writing(&mut self, written: io::Result<()>) {
        stop_on_error(written);
        if self.is_terminal && self.out.buffer().ends_with(b"\n") {
            self.flush();
        }
    }
}

fn stop_on_error(written: io::Result<()>) {
    /// What a shell reports for any filter whose reader has gone.
    const KILLED_BY_SIGPIPE: i32 = 141;
    let Err(error) = written else { return };
    if error.kind() == ErrorKind::BrokenPipe {
        std::process::exit(KILLED_BY_SIGPIPE);
    }
    let _ = writeln!(io::stderr(), "error: cannot write the result: {error}");
    std::process::exit(2);
}
