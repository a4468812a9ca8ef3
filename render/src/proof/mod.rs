//! What `certify` found, as lines of text, as LaTeX and as a page.

pub(crate) mod page;
mod plain;

pub use crate::latex::proof::latex;
pub use page::html;
#[doc(hidden)]
pub use plain::{lines, wrapped};
