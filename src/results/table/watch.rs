//! Stopping a computation at a deadline.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::Progress;

/// The computation that one worker is busy with. Another thread polls it, and cancels it when due.
#[derive(Default)]
pub(super) struct Watch(Mutex<Option<Running>>);

struct Running {
    row: usize,
    progress: Progress,
    deadline: Option<Instant>,
}

impl Watch {
    fn current(&self) -> MutexGuard<'_, Option<Running>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A handle for the next computation in a row, which may take `limit` and hold `budget` bytes of those
    /// of the `table`.
    pub fn start(
        &self,
        row: usize,
        limit: Option<Duration>,
        budget: u64,
        table: &Progress,
    ) -> Progress {
        let progress = Progress::with_budget(budget).quiet();
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        *self.current() = Some(Running { row, progress: progress.clone(), deadline });
        progress.beside(table)
    }

    /// Cancels the computation if its deadline has passed, or if its row is not below `end`.
    pub fn poll(&self, end: usize) {
        if let Some(Running { row, progress, deadline }) = &*self.current()
            && (*row >= end || deadline.is_some_and(|deadline| Instant::now() >= deadline))
        {
            progress.cancel();
        }
    }
}
