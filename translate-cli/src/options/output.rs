//! The form of the result.

use clap::builder::TypedValueParser;
use clap::{Arg, Args};
use notation::Style;

use super::one_of;

#[derive(Clone, Copy, PartialEq, Eq, Default, Debug)]
pub enum Format {
    #[default]
    Text,
    Json,
    Latex,
    Dot,
    Svg,
    Html,
    Coq,
}

impl Format {
    fn name(self) -> &'static str {
        match self {
            Self::Text => "text",
            Self::Json => "json",
            Self::Latex => "latex",
            Self::Dot => "dot",
            Self::Svg => "svg",
            Self::Html => "html",
            Self::Coq => "coq",
        }
    }
}

/// For `#[command(mut_args(formats(…)))]`: the formats that a command has, if more than text and JSON.
pub fn formats(formats: &'static [Format]) -> impl Fn(Arg) -> Arg {
    move |arg| match arg.get_id().as_str() {
        "format" => arg.value_parser(format_parser(formats)),
        "standalone" => arg.hide(!formats.contains(&Format::Latex)),
        _ => arg,
    }
}

fn format_parser(formats: &'static [Format]) -> impl TypedValueParser<Value = Format> {
    one_of(formats, |format| (format.name(), None))
}

#[derive(Args, Default)]
#[command(next_help_heading = "Output")]
pub struct OutputArgs {
    /// The form of the result [default: text]
    #[arg(long, value_parser = format_parser(&[Format::Text, Format::Json]))]
    format: Option<Format>,
    /// Short for --format json: one line of JSON for each input
    #[arg(long, conflicts_with = "format")]
    json: bool,
    /// With --format latex, write a whole document
    #[arg(long, hide = true, requires = "format")]
    pub standalone: bool,
    /// Print \x. t and M * s, not λx.t and M ⋆ s
    #[arg(long)]
    pub ascii: bool,
    /// Print `s[n]` and `s[n)` for chains of car and cdr, except in JSON
    #[arg(long)]
    abbreviate: bool,
    /// Show more
    #[arg(short, long)]
    pub verbose: bool,
}

impl OutputArgs {
    pub fn format(&self) -> Format {
        if self.json { Format::Json } else { self.format.unwrap_or_default() }
    }

    /// How to print expressions in this format.
    pub fn style(&self) -> Style {
        let style: Style = match self.format() {
            Format::Latex => Style::LATEX,
            _ if self.ascii => Style::ASCII,
            _ => Style::UNICODE,
        };
        if self.abbreviate && self.format() != Format::Json { style.abbreviated() } else { style }
    }

    /// One of two spellings of a sign, by `--ascii`.
    pub fn sign(&self, unicode: &'static str, ascii: &'static str) -> &'static str {
        if self.ascii { ascii } else { unicode }
    }
}
