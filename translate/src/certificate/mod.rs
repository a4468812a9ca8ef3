//! Certificates: verdicts as JSON, with all that is needed to confirm them without a search.

mod check;
mod read;
mod verify;
mod version;
mod write;

pub use check::{CheckCertificate, of_check};
pub use read::Certificate;
pub(crate) use verify::parse;
pub use verify::{Rejection, Verification};
pub use version::{NEWEST_VERSION, VERSION};
pub(crate) use version::{require_version, version_for};
pub use write::{of_join, of_step};
