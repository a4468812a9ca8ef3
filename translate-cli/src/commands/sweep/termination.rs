//! A scheduler such as Slurm ends a job with SIGTERM, which must not lose the counts.

/// Makes SIGTERM stop the sweep as Ctrl-C does. A second one does no more, since a supervisor may signal
/// both the process and its group.
#[cfg(unix)]
pub fn catch() {
    use std::sync::atomic::Ordering;

    use signal_hook::consts::SIGTERM;
    use signal_hook::iterator::Signals;

    // The thread comes first: if there is none to be had, SIGTERM keeps its usual effect.
    let (ready, is_ready) = std::sync::mpsc::channel::<()>();
    let _ = std::thread::Builder::new().spawn(move || {
        let signals = Signals::new([SIGTERM]);
        drop(ready);
        if let Ok(mut signals) = signals {
            signals.forever().for_each(|_| crate::console::INTERRUPTED.store(true, Ordering::Relaxed));
        }
    });
    let _ = is_ready.recv();
}

#[cfg(not(unix))]
pub fn catch() {}
