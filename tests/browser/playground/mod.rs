//! The playground, from a server on loopback, against the binary. `cargo playground` must have built it.

mod check;
mod keeping;
mod look;
mod page;
mod recovery;
mod server;
mod step;
