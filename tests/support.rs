//! Running the binary.

use std::fmt;
use std::path::{Path, PathBuf};
use std::time::Duration;

use assert_cmd::Command;
use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_stackcalc");

/// The workspace's folder, in which [`run`] runs.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap().to_owned()
}

/// What a run printed, and how it ended. It displays as all three, for snapshots.
pub struct Run {
    pub stdout: String,
    pub stderr: String,
    pub code: i32,
}

pub fn run(args: &[&str]) -> Run {
    run_on("", args)
}

/// Runs with `stdin` as standard input.
pub fn run_on(stdin: impl Into<Vec<u8>>, args: &[&str]) -> Run {
    finish(Command::new(BINARY).current_dir(root()).args(args).write_stdin(stdin))
}

/// Runs a command that is set up, with no colour and no width taken from the environment.
pub fn finish(command: &mut Command) -> Run {
    let command =
        command.env_remove("CLICOLOR_FORCE").env_remove("COLUMNS").timeout(Duration::from_secs(300));
    let output = command.output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    let code = output.status.code().unwrap_or_else(|| panic!("killed by a signal:\n{stderr}"));
    Run { stdout, stderr, code }
}

impl Run {
    /// Asserts the exit status.
    #[track_caller]
    pub fn exits(self, code: i32) -> Self {
        assert_eq!(self.code, code, "{:.4000}", self.to_string());
        self
    }

    /// Each line of the result, as JSON.
    pub fn objects(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }

    /// The one line of the result, as JSON.
    #[track_caller]
    pub fn object(&self) -> Value {
        let mut objects = self.objects();
        assert_eq!(objects.len(), 1, "{self}");
        objects.remove(0)
    }
}

impl fmt::Display for Run {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "{}{}", self.stdout, self.stderr)?;
        if self.code == 0 { Ok(()) } else { write!(out, "[exit {}]", self.code) }
    }
}
