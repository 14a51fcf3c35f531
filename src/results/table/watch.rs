//! Stopping a computation at a deadline.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

use crate::Progress;

/// The computation that one worker is busy with. Another thread polls it, and cancels it when due.
#[derive(Default)]
pub(super) struct Watch(Mutex<Option<(Progress, Option<Instant>)>>);

impl Watch {
    fn current(&self) -> MutexGuard<'_, Option<(Progress, Option<Instant>)>> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// A handle for the next computation, which may take `limit` and hold `budget` bytes of those
    /// of the `table`.
    pub fn start(&self, limit: Option<Duration>, budget: u64, table: &Progress) -> Progress {
        let progress = Progress::with_budget(budget).quiet();
        let deadline = limit.and_then(|limit| Instant::now().checked_add(limit));
        *self.current() = Some((progress.clone(), deadline));
        progress.beside(table)
    }

    /// Cancels the computation if its deadline has passed, or if all work is to stop.
    pub fn poll(&self, stop: bool) {
        if let Some((progress, deadline)) = &*self.current()
            && (stop || deadline.is_some_and(|deadline| Instant::now() >= deadline))
        {
            progress.cancel();
        }
    }
}
