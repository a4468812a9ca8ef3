//! Running Coq on a text.

use std::fs;
use std::process::Command;

/// What `coqc` prints for a file `NAME.v`, as an error if it rejects that.
pub fn run(name: &str, text: &str) -> Result<String, String> {
    let (folder, file) = (tempfile::tempdir().unwrap(), format!("{name}.v"));
    fs::write(folder.path().join(&file), text).unwrap();
    let output = Command::new("coqc").args(["-noglob", &file]).current_dir(&folder).output();
    let output = output.expect("coqc is installed");
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    if output.status.success() { Ok(printed) } else { Err(printed) }
}

/// Asserts that Coq accepts the text, and prints nothing else than this. Otherwise the text is kept.
pub fn assert_prints(name: &str, text: &str, expected: &str) {
    let printed = run(name, text);
    if printed.as_deref().map(str::trim) != Ok(expected) {
        let kept = tempfile::tempdir().unwrap().keep().join(format!("{name}.v"));
        fs::write(&kept, text).unwrap();
        panic!("{}: {}", kept.display(), printed.unwrap_or_else(|error| error));
    }
}

pub const CLOSED: &str = "Closed under the global context";
