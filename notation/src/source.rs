//! Named texts, and places in them.

use std::fmt;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::sync::Arc;

use crate::lines::Lines;
use crate::span_map::SpanMap;
use crate::{Diagnostic, MAX_FILE_BYTES, Span, decode, visible};

/// A text with a name, such as a file. Its accents are composed, and its lines end in `\n`.
///
/// Cloning is constant-time.
#[derive(Clone)]
pub struct Source(Arc<Contents>);

struct Contents {
    lines: Arc<Lines>,
    origin: Option<Origin>,
}

/// What a text was rewritten from.
pub(crate) struct Origin {
    pub source: Source,
    pub map: SpanMap,
    /// The errors and warnings of the rewriting, by their offsets in the new text.
    pub remarks: Vec<(usize, Diagnostic)>,
    pub foreign: bool,
}

impl Source {
    /// A text that is already decoded.
    pub fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let text: String = decode::normalised(text.into());
        let name: String = visible::line(&name.into()).into_owned();
        Self(Arc::new(Contents { lines: Arc::new(Lines::new(name, text)), origin: None }))
    }

    pub(crate) fn rewritten(text: String, origin: Origin) -> Self {
        let name: String = origin.source.name().to_owned();
        Self(Arc::new(Contents { lines: Arc::new(Lines::new(name, text)), origin: Some(origin) }))
    }

    /// The user's own text, and the part of it that a span stands for.
    pub(crate) fn as_written(&self, span: Span) -> (&Self, Span) {
        match &self.0.origin {
            Some(origin) => origin.source.as_written(origin.map.original(span.range()).into()),
            None => (self, span),
        }
    }

    pub(crate) fn is_rewritten(&self) -> bool {
        self.0.origin.is_some()
    }

    /// Whether a program chose its spellings.
    pub(crate) fn is_foreign(&self) -> bool {
        self.0.origin.as_ref().is_some_and(|origin| origin.foreign)
    }

    /// What the rewriting had to say about a part.
    pub(crate) fn remarks(&self, span: Span) -> impl Iterator<Item = &Diagnostic> {
        let all: &[(usize, Diagnostic)] = self.0.origin.as_ref().map_or(&[], |origin| &origin.remarks);
        let later = all[all.partition_point(|&(at, _)| at < span.start())..].iter();
        later.take_while(move |&&(at, _)| at < span.end()).map(|(_, remark)| remark)
    }

    /// Decodes UTF-8, UTF-16 or Windows-1252. It refuses bytes that are binary, or blank.
    pub fn from_bytes(name: impl Into<String>, bytes: impl Into<Vec<u8>>) -> Result<Self, Diagnostic> {
        let name: String = name.into();
        let text: String = decode::decoded(&name, bytes.into()).map_err(|error| error.in_file(&name))?;
        let source = Self::new(name, text);
        if source.text().trim_start().is_empty() {
            let error = Diagnostic::error(format!("{} is empty", source.name()));
            return Err(error.in_file(source.name()));
        }
        Ok(source)
    }

    /// Reads and decodes a stream of at most [`MAX_FILE_BYTES`].
    pub fn from_reader(name: impl Into<String>, reader: impl Read) -> Result<Self, Diagnostic> {
        Self::from_stream(name.into(), reader, 0)
    }

    /// Room for the `expected` bytes saves growing, which holds a large text twice.
    fn from_stream(name: String, reader: impl Read, expected: u64) -> Result<Self, Diagnostic> {
        let mut bytes: Vec<u8> = Vec::new();
        // Without the room, reading reports the lack of memory.
        let _ = bytes.try_reserve_exact(expected.min(MAX_FILE_BYTES as u64 + 1) as usize);
        match reader.take(MAX_FILE_BYTES as u64 + 1).read_to_end(&mut bytes) {
            Ok(length) if length > MAX_FILE_BYTES => Err(too_large(&name)),
            Ok(_) => Self::from_bytes(name, bytes),
            Err(error) => Err(unreadable(&name, &error)),
        }
    }

    /// Reads and decodes a file of at most [`MAX_FILE_BYTES`].
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Diagnostic> {
        let name: String = path.as_ref().display().to_string();
        let file: File = File::open(path).map_err(|error| unreadable(&name, &error))?;
        let expected: u64 = file.metadata().map_or(0, |metadata| metadata.len());
        Self::from_stream(name, file, expected)
    }

    /// Its name, fit to show: on one line, and with no control character.
    pub fn name(&self) -> &str {
        &self.0.lines.name
    }

    /// Its text.
    pub fn text(&self) -> &str {
        &self.0.lines.text
    }

    /// The span of the whole text.
    pub fn span(&self) -> Span {
        Span::from(0..self.text().len())
    }

    /// A part of the text, which is empty if the span is not one of this text.
    pub fn slice(&self, span: Span) -> &str {
        self.text().get(span.range()).unwrap_or_default()
    }

    /// The number, from 1, of the line that holds a byte.
    pub(crate) fn line_number(&self, offset: usize) -> usize {
        let (source, span) = self.as_written(Span::from(offset..offset + 1));
        source.0.lines.number(span.start())
    }
}

impl Diagnostic {
    /// Points at a part of a source. The label, which may be empty, stands beside the caret.
    pub fn at(self, source: &Source, span: impl Into<Span>, label: impl Into<String>) -> Self {
        let (source, span) = source.as_written(span.into());
        self.at_written(source.0.lines.clone(), span, label.into())
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Source").field(&self.name()).finish()
    }
}

pub(crate) fn too_large(name: &str) -> Diagnostic {
    Diagnostic::error(format!(
        "{} is larger than the limit of {} MiB",
        visible::line(name),
        MAX_FILE_BYTES >> 20
    ))
    .in_file(name)
    .help("split it into several files")
}

fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    let reason: String = match error.kind() {
        io::ErrorKind::NotFound => "no such file".into(),
        _ => error.to_string(),
    };
    Diagnostic::error(format!("cannot read {}: {reason}", visible::line(name))).in_file(name)
}
