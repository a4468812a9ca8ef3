//! What a reader is set to, and what it remembers.

use rewrite::Sort;

use super::definitions::{Definitions, Offer};
use crate::Notation;

/// Reads texts in one notation, and remembers their definitions.
#[derive(Clone, Debug)]
pub struct Reader {
    pub(super) notation: &'static Notation,
    pub(super) others: Vec<(&'static str, &'static Notation)>,
    pub(super) single_letter: bool,
    pub(super) is_krivine: bool,
    pub(super) is_by_value: bool,
    pub(super) sort: Option<Sort>,
    pub(super) has_numerals: bool,
    pub(super) definitions: Definitions,
    pub(super) offer: Offer,
}
