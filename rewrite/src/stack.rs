//! Room on the call stack, and what happens when the system has none to give.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use crate::Limit;

/// What a computation unwinds with when its stack cannot grow.
struct NoRoom;

/// Runs `work` with room on the call stack. Every recursion over an expression goes through here.
///
/// If the system refuses the memory, this unwinds to [`within_memory`], and prints nothing.
#[inline]
pub fn deep<T>(work: impl FnOnce() -> T) -> T {
    const RED_ZONE: usize = 128 << 10;
    const GROWTH: usize = 8 << 20;
    with_stack(RED_ZONE, GROWTH, work)
}

/// Like [`deep`], for work that needs so many bytes at once. If they are not left, it gets `growth` new ones.
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
#[inline]
pub fn with_stack<T>(needed: usize, growth: usize, work: impl FnOnce() -> T) -> T {
    if stacker::remaining_stack().is_some_and(|left| left >= needed) {
        return work();
    }
    require_room(growth);
    stacker::grow(growth, work)
}

/// In WebAssembly the host owns the call stack, which cannot grow. It ends a computation that goes too deep.
#[cfg(target_family = "wasm")]
#[doc(hidden)]
#[inline]
pub fn with_stack<T>(_needed: usize, _growth: usize, work: impl FnOnce() -> T) -> T {
    work()
}

/// `stacker` panics if it gets no memory, so ask first: for more, which leaves the heap enough to report with.
#[cfg(not(target_family = "wasm"))]
#[cold]
fn require_room(bytes: usize) {
    const SPARE: usize = 16 << 20;
    if memmap2::MmapMut::map_anon(bytes.saturating_add(SPARE)).is_err() {
        resume_unwind(Box::new(NoRoom));
    }
}

/// Runs `work`, unless an expression is too deep for the memory that the process may have, as under
/// `ulimit -v`. Then whatever `work` was changing is left half done.
pub fn within_memory<T>(work: impl FnOnce() -> T) -> Result<T, Limit> {
    catch_unwind(AssertUnwindSafe(work))
        .map_err(|cause| if cause.is::<NoRoom>() { Limit::Memory } else { resume_unwind(cause) })
}
