//! Certificates: verdicts as JSON, with all that is needed to confirm them without a search.

mod check;
mod read;
mod verify;
mod write;

pub use check::{CheckCertificate, of_check};
pub use read::Certificate;
pub(crate) use verify::parse;
pub use verify::{Rejection, Verification};
pub use write::{of_join, of_step};

/// The version of the format. Every later release reads every earlier version.
pub const VERSION: u64 = 1;
