//! Finding a Rust that can build for WebAssembly.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::Command;

/// What the module is built for.
pub const TARGET: &str = "wasm32-unknown-unknown";

/// The files of a system's toolchain, below its prefix, and Debian's package of each.
const PARTS: [(&str, &str); 5] = [
    ("bin/rustc", "rustc-web"),
    ("bin/cargo", "cargo-web"),
    ("lib/rustlib/src/rust/library", "rust-web-src"),
    // A link from the first of these packages to a file of the second.
    ("bin/rust-lld", "rust-web-llvm"),
    ("bin/rust-lld", "lld-22"),
];

/// `cargo rustc`, by the toolchain of `rustc` if that has the target's standard library, or else by the one under
/// `system`, which builds that. The error says what to install.
pub fn cargo_rustc(rustc: &OsStr, system: &Path) -> Result<Command, String> {
    if library_folder(rustc).is_some_and(|folder| folder.is_dir()) {
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or_else(|| OsString::from("cargo")));
        cargo.arg("rustc");
        return Ok(cargo);
    }
    let missing = PARTS.iter().filter(|(file, _)| !system.join(file).exists());
    let packages: Vec<&str> = missing.map(|(_, package)| *package).collect();
    if !packages.is_empty() {
        return Err(format!(
            "no Rust here can build for {TARGET}
  with rustup:     rustup target add {TARGET}
  or on Debian 12: apt-get install {}",
            packages.join(" ")
        ));
    }
    let mut cargo = Command::new(system.join("bin/cargo"));
    cargo.env("RUSTC", system.join("bin/rustc")).env("RUSTC_BOOTSTRAP", "1");
    cargo.args(["rustc", "-Zbuild-std=std,panic_abort"]);
    // That is the way to the libraries of the toolchain which runs this program.
    cargo.env_remove("LD_LIBRARY_PATH");
    Ok(cargo)
}

fn library_folder(rustc: &OsStr) -> Option<PathBuf> {
    let output = Command::new(rustc).args(["--target", TARGET, "--print", "target-libdir"]).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

#[test]
fn it_names_what_is_missing() {
    let system = tempfile::TempDir::new().unwrap();
    let find = || cargo_rustc(system.path().join("no-rustc").as_os_str(), system.path());
    let add = |file: &str| std::fs::create_dir_all(system.path().join(file)).unwrap();
    assert!(find().unwrap_err().contains("rustup target add wasm32-unknown-unknown"));
    assert!(find().unwrap_err().ends_with("install rustc-web cargo-web rust-web-src rust-web-llvm lld-22"));
    ["bin/rustc", "bin/cargo", "bin/rust-lld"].into_iter().for_each(add);
    assert!(find().unwrap_err().ends_with("install rust-web-src"));
    add("lib/rustlib/src/rust/library");
    assert_eq!(find().unwrap().get_program(), system.path().join("bin/cargo"));
}
