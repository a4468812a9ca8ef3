//! Errors and warnings that show their place in the user's own text.

use std::fmt;
use std::sync::Arc;

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

use crate::lines::Lines;
use crate::{Span, visible};

/// An error or a warning. `Display` gives its message, and [`render`](Self::render) all of it.
#[derive(Clone, Debug)]
pub struct Diagnostic(Box<Report>);

#[derive(Clone, Debug)]
struct Report {
    is_error: bool,
    message: String,
    file: Option<String>,
    place: Option<Place>,
    help: Option<String>,
}

#[derive(Clone, Debug)]
struct Place {
    source: Arc<Lines>,
    span: Span,
    label: String,
}

impl Diagnostic {
    /// An error with no place yet.
    pub fn error(message: impl Into<String>) -> Self {
        Self(Box::new(Report {
            is_error: true,
            message: message.into(),
            file: None,
            place: None,
            help: None,
        }))
    }

    /// A warning with no place yet.
    pub fn warning(message: impl Into<String>) -> Self {
        let mut warning = Self::error(message);
        warning.0.is_error = false;
        warning
    }

    pub(crate) fn at_written(mut self, source: Arc<Lines>, span: Span, label: String) -> Self {
        self.0.place = Some(Place { source, span, label });
        self
    }

    /// Sets the way out.
    pub fn help(mut self, text: impl Into<String>) -> Self {
        self.0.help = Some(text.into());
        self
    }

    pub(crate) fn in_file(mut self, name: &str) -> Self {
        self.0.file = Some(name.to_owned());
        self
    }

    /// Whether it is an error, and not a warning.
    pub fn is_error(&self) -> bool {
        self.0.is_error
    }

    /// The name of the source that it is about.
    pub fn file(&self) -> Option<&str> {
        self.0.place.as_ref().map(|place| place.source.name.as_str()).or(self.0.file.as_deref())
    }

    /// The part of the source that it points at.
    pub fn span(&self) -> Option<Span> {
        self.0.place.as_ref().map(|place| place.span)
    }

    /// The line and the column that it points at, both from 1. Columns count characters.
    pub fn line_column(&self) -> Option<(usize, usize)> {
        let Place { source, span, .. } = self.0.place.as_ref()?;
        let (before, _) = source.around(span.start());
        Some((source.number(span.start()), before.chars().count() + 1))
    }

    /// The way out.
    pub fn help_text(&self) -> Option<&str> {
        self.0.help.as_deref()
    }

    /// The message, the place with a caret, and the way out, as lines that each end in `\n`.
    pub fn render(&self, colour: bool) -> String {
        let paint = |hue: AnsiColor| if colour { hue.on_default().bold() } else { Style::new() };
        let (severity, loud) = match self.is_error() {
            true => ("error", paint(AnsiColor::Red)),
            false => ("warning", paint(AnsiColor::Yellow)),
        };
        let quiet: Style = paint(AnsiColor::Blue);
        let mut text: String = format!("{loud}{severity}{loud:#}: {}\n", visible::lines(&self.0.message));
        let mut margin = String::new();
        if let (Some(place), Some((line, column))) = (&self.0.place, self.line_column()) {
            margin = " ".repeat(line.to_string().len());
            let [before, marked, after] = place.excerpt();
            let (indent, carets) = (" ".repeat(before.width()), "^".repeat(marked.width().max(1)));
            let pointer: String = format!("{carets} {}", visible::line(&place.label));
            text += &format!("{margin}{quiet}-->{quiet:#} {}:{line}:{column}\n", place.source.name);
            text += &format!("{quiet}{line} |{quiet:#} {before}{marked}{after}\n");
            text += &format!("{margin} {quiet}|{quiet:#} {indent}{loud}{}{loud:#}\n", pointer.trim_end());
        }
        if let Some(help) = self.help_text().map(visible::lines) {
            text += &format!("{margin} {quiet}={quiet:#} help: {help}\n");
        }
        text
    }
}

impl Place {
    /// The line before, in and after the span, each cut short: a line may be megabytes long.
    fn excerpt(&self) -> [String; 3] {
        const CONTEXT: usize = 40;
        let (before, rest) = self.source.around(self.span.start());
        let (marked, after) = rest.split_at_checked(self.span.range().len()).unwrap_or((rest, ""));
        let before: String = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) if cut > 0 => format!("…{}", visible::line(&before[cut..])),
            _ => visible::line(before).into_owned(),
        };
        [before, shortened(marked, CONTEXT), shortened(after, CONTEXT)]
    }
}

/// The start of a text, fit for one line of a terminal.
fn shortened(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((cut, _)) => format!("{}…", visible::line(&text[..cut])),
        None => visible::line(text).into_owned(),
    }
}

/// A piece of the user's text, for use in a message.
#[doc(hidden)]
pub fn quoted(text: &str) -> String {
    format!("`{}`", shortened(text, 30))
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.0.message)
    }
}

impl std::error::Error for Diagnostic {}
