//! Calculi as files. A `.calc` file becomes a [`System`] and a [`Notation`], like a built-in calculus.
//!
//! ```
//! use notation::{Source, Style};
//!
//! let file = "calculus booleans extends lambda
//! sort term
//!   true
//!   if t then s else u
//! rule if-true: if true then s else u -> s";
//! let calculus = calc::read(&Source::new("booleans.calc", file), &mut |_, _| Err("no such file".into()))?;
//! let term = calculus.notation().parse(r"if true then \x. x else y")?;
//! let reduct = calculus.system().rule("if-true").unwrap().contract(&term).unwrap();
//! assert_eq!(calculus.notation().print(&reduct, Style::UNICODE), "λx.x");
//! # Ok::<(), notation::Diagnostic>(())
//! ```

mod abbreviation;
mod binding;
mod build;
mod finite;
mod inherit;
mod letters;
pub mod library;
mod load;
mod outline;
mod patterns;
mod production;
mod rules;
mod sections;
mod shipped;
mod sorts;
mod spell;
mod text;
mod write;

use notation::Notation;
use rewrite::System;

pub use load::{Resolver, from_texts, read};
#[doc(hidden)]
pub use write::production as write_production;
pub use write::write;

/// A calculus that was read from a file. It lives as long as the program, and equal texts give the same one.
#[derive(Debug)]
pub struct Calculus {
    name: String,
    description: String,
    system: System,
    notation: Notation,
    texts: Vec<String>,
    is_library: bool,
}

impl Calculus {
    /// The name after `calculus`.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The comments before that line, as one line.
    pub fn description(&self) -> &str {
        &self.description
    }

    /// Its constructors and rules.
    pub fn system(&self) -> &System {
        &self.system
    }

    /// Its parser and printer.
    pub fn notation(&self) -> &Notation {
        &self.notation
    }

    /// The text of its file, then that of the calculus which it extends, and so on. See [`from_texts`].
    pub fn texts(&self) -> &[String] {
        &self.texts
    }

    /// Whether its texts are those of a calculus in the [`library`], whose claims of confluence are theorems.
    pub fn is_library(&self) -> bool {
        self.is_library
    }
}

fn leak(text: &str) -> &'static str {
    Box::leak(text.into())
}
