//! Running under a cap on memory, such as `ulimit -v` or a scheduler sets.

use std::sync::LazyLock;

use notation::Diagnostic;

use crate::console::{Console, Outcome, Status};

static IS_CAPPED: LazyLock<bool> = LazyLock::new(is_capped);

/// The message for something that is too deep for the memory.
pub fn exhausted(subject: &str) -> Diagnostic {
    Diagnostic::error(format!("{subject} is nested too deeply for the memory that this process may have"))
        .help("raise the limit on memory (`ulimit -v`, or the job's), or give a shallower expression")
}

/// Runs a command, or its work on one input. If that is too deep for the memory, it has no answer.
pub fn guarded(
    console: &mut Console,
    subject: impl FnOnce() -> String,
    work: impl FnOnce(&mut Console) -> Outcome,
) -> Outcome {
    let outcome: Outcome = rewrite::within_memory(|| work(console)).unwrap_or_else(|_| {
        console.show(&exhausted(&subject()));
        console.record(Status::NoAnswer);
        Ok(())
    });
    if *IS_CAPPED {
        // The next input may exhaust the heap, and these results must not be lost with it.
        console.flush();
    }
    outcome
}

/// Rust reports a failed allocation and aborts. Under a cap that is a limit like any other, so exit with 3.
pub fn exit_if_the_heap_runs_out() {
    #[cfg(unix)]
    if *IS_CAPPED {
        const NO_ANSWER: i32 = 3;
        let always = std::sync::Arc::new(true.into());
        // If no handler can be set, the abort stays one.
        let _ =
            signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, NO_ANSWER, always);
    }
}

#[cfg(unix)]
fn is_capped() -> bool {
    rustix::process::getrlimit(rustix::process::Resource::As).current.is_some()
}

#[cfg(not(unix))]
fn is_capped() -> bool {
    false
}
