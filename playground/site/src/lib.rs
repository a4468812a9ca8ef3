//! Finding a Rust that can build for WebAssembly.

use std::ffi::{OsStr, OsString};
use std::path::PathBuf;
use std::process::Command;

pub const TARGET: &str = "wasm32-unknown-unknown";

const MISSING: &str = "no Rust here can build for wasm32-unknown-unknown
  with rustup:     rustup target add wasm32-unknown-unknown
  or on Debian 12: apt-get install rustc-web cargo-web rust-web-src rust-web-llvm lld-22";

/// `cargo rustc`, by a toolchain that has the target's standard library, or else by the system's, which builds it.
pub fn cargo_rustc() -> Result<Command, &'static str> {
    let own = |variable: &str, name: &str| std::env::var_os(variable).unwrap_or_else(|| OsString::from(name));
    if printed(own("RUSTC", "rustc"), "target-libdir").is_some_and(|folder| folder.is_dir()) {
        let mut cargo = Command::new(own("CARGO", "cargo"));
        cargo.arg("rustc");
        return Ok(cargo);
    }
    let sysroot: Option<PathBuf> = printed("/usr/bin/rustc", "sysroot");
    if !sysroot.is_some_and(|sysroot| sysroot.join("lib/rustlib/src/rust/library").is_dir()) {
        return Err(MISSING);
    }
    let mut cargo = Command::new("/usr/bin/cargo");
    cargo
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
        .args(["rustc", "-Zbuild-std=std,panic_abort"]);
    // That is the way to the libraries of the toolchain which runs this program.
    cargo.env_remove("LD_LIBRARY_PATH");
    Ok(cargo)
}

fn printed(rustc: impl AsRef<OsStr>, what: &str) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--target", TARGET, "--print", what]).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}
