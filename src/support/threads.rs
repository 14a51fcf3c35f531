//! Threads with a stack as large as a recursion needs, which those of a `rayon` pool lack.

use std::thread::{Builder, Scope, ScopedJoinHandle};

use crate::support::quota::inheriting;
use crate::{Error, Result};

/// A recursion that needs no more stack than this may run on the caller's thread.
const SMALL_STACK: usize = 400_000;
/// Stacks are stated for optimized code. Without optimization, frames are so many times larger.
const STACK_FACTOR: usize = if cfg!(debug_assertions) { 8 } else { 1 };

pub(crate) fn cannot_start(cause: &std::io::Error) -> Error {
    Error::invalid(format!("cannot start a thread: {cause}"))
}

pub(crate) fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Result<ScopedJoinHandle<'scope, T>> {
    let builder = Builder::new().stack_size(STACK_FACTOR * stack + (1 << 20));
    builder.spawn_scoped(scope, inheriting(work)).map_err(|cause| cannot_start(&cause))
}

pub(crate) fn join<T>(handle: ScopedJoinHandle<'_, T>) -> T {
    handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}

/// Runs `work` where it has `stack` bytes of stack, and waits for it.
pub(crate) fn with_stack<T: Send>(
    stack: usize,
    work: impl FnOnce() -> Result<T> + Send,
) -> Result<T> {
    if STACK_FACTOR * stack <= SMALL_STACK {
        return work();
    }
    std::thread::scope(|scope| join(spawn(scope, stack, work)?))
}
