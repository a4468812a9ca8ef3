//! From the text of a pattern to what is written there.

use super::{Mistake, Syntax, Written, WrittenCase};
use crate::Sort;

/// `LEFT -> RIGHT [if x not in t, …]`, in the spelling of files.
pub(crate) fn case(text: &str, _syntax: &Syntax) -> Result<WrittenCase, Mistake> {
    Err(Mistake::new(&(0..text.len()), "patterns cannot be read yet", ""))
}

/// A line of a subset, which has a sort, or a frame, which may have any.
pub(crate) fn pattern(text: &str, _syntax: &Syntax, _sort: Option<Sort>) -> Result<Written, Mistake> {
    Err(Mistake::new(&(0..text.len()), "patterns cannot be read yet", ""))
}
