//! How much input is read. Past these limits comes a refusal, before much time or memory is spent.

/// The most bytes in a file of expressions.
pub const MAX_FILE_BYTES: usize = 128 << 20;

/// The most brackets and binders round any part of an expression.
pub const MAX_NESTING: u32 = 1_000_000;

/// The most symbols side by side in one bracket. A long application is a deep tree too.
pub(crate) const MAX_ROW: u32 = 5_000_000;

/// The most errors reported one by one for a file.
pub(crate) const MAX_ERRORS: usize = 1_000;

/// The most nodes in an expression once its definitions are expanded. Whatever a file spells out in
/// full is within the limit.
pub(crate) fn max_nodes(file_bytes: usize) -> u64 {
    (2 * file_bytes as u64).max(10_000_000)
}

/// The most nodes that all the numbers of a file may stand for.
pub(crate) fn max_counted_nodes(file_bytes: usize) -> u64 {
    4_000_000 + file_bytes as u64
}
