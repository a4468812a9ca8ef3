//! A part of the page that may have nothing to show.

use serde::Serialize;

use crate::problem::reworded;

/// Markup, and a sentence that stands in for it or beside it.
#[derive(Serialize, Default)]
pub struct Panel {
    pub html: String,
    pub remark: String,
}

impl Panel {
    pub fn showing(html: String) -> Self {
        Self { html, remark: String::new() }
    }

    pub fn saying(remark: &str) -> Self {
        Self { html: String::new(), remark: reworded(remark) }
    }
}
