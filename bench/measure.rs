//! Whole-process CPU time and peak memory, for every benchmark.

// Each benchmark is a crate of its own, and uses a part of this.
#![allow(dead_code)]

use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Duration;

use wait4::Wait4;

/// The workspace's folder.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("the crate is in a workspace").to_owned()
}

/// The optimised `stackcalc`, to run in the workspace's folder.
pub fn stackcalc(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_stackcalc"));
    command.current_dir(root()).args(args);
    command
}

/// One run of a process.
#[derive(Clone, Debug)]
pub struct Measured {
    /// User and system time, with that of the children it waited for.
    pub cpu: Duration,
    /// The peak resident set. On Linux it is never less than the benchmark's own.
    pub peak_bytes: u64,
    pub code: Option<i32>,
    pub stdout: String,
}

impl Measured {
    pub fn milliseconds(&self) -> f64 {
        self.cpu.as_secs_f64() * 1e3
    }

    pub fn mebibytes(&self) -> f64 {
        self.peak_bytes as f64 / f64::from(1 << 20)
    }
}

/// Runs a command, and keeps its output.
pub fn once(command: &mut Command) -> Measured {
    run(command.stdout(Stdio::piped()))
}

/// Runs a command whose output is too long to keep.
pub fn silently(command: &mut Command) -> Measured {
    run(command.stdout(Stdio::null()))
}

/// The run of median CPU time for each command. They take turns, so that drift meets all alike.
pub fn medians<const N: usize>(rounds: usize, commands: [&mut Command; N]) -> [Measured; N] {
    medians_by(once, rounds, commands)
}

/// Likewise, where each is run [`once`] or [`silently`].
pub fn medians_by<const N: usize>(
    measure: fn(&mut Command) -> Measured,
    rounds: usize,
    mut commands: [&mut Command; N],
) -> [Measured; N] {
    let mut runs: [Vec<Measured>; N] = std::array::from_fn(|_| Vec::new());
    for _ in 0..rounds {
        for (runs, command) in runs.iter_mut().zip(&mut commands) {
            runs.push(measure(command));
        }
    }
    runs.map(|mut runs| {
        runs.sort_by_key(|run| run.cpu);
        runs.swap_remove(rounds / 2)
    })
}

fn run(command: &mut Command) -> Measured {
    let spawned = command.stdin(Stdio::null()).spawn();
    let mut child = spawned.unwrap_or_else(|error| panic!("cannot start {command:?}: {error}"));
    let mut stdout = String::new();
    if let Some(mut pipe) = child.stdout.take() {
        pipe.read_to_string(&mut stdout).expect("the output is text");
    }
    let ended = child.wait4().expect("the process can be waited for");
    let cpu: Duration = ended.rusage.utime + ended.rusage.stime;
    Measured { cpu, peak_bytes: ended.rusage.maxrss, code: ended.status.code(), stdout }
}
