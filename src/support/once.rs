//! A value that is computed on first use, by work that may fail or be cancelled.

use std::sync::{Mutex, OnceLock, TryLockError};
use std::time::Duration;

use crate::{Progress, Result};

/// Like `OnceLock`, but a failure is not kept, and a thread that waits can be cancelled.
pub(crate) struct Once<T> {
    value: OnceLock<T>,
    /// Held by the thread that is computing the value.
    turn: Mutex<()>,
}

impl<T> Default for Once<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Once<T> {
    pub fn new() -> Self {
        Self { value: OnceLock::new(), turn: Mutex::new(()) }
    }

    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// The value, computed now if need be. If another thread is computing it, this one waits, and
    /// computes it itself if the other fails.
    pub fn get_or(&self, progress: &Progress, compute: impl FnOnce() -> Result<T>) -> Result<&T> {
        let _turn = loop {
            match self.turn.try_lock() {
                Ok(turn) => break turn,
                Err(TryLockError::Poisoned(turn)) => break turn.into_inner(),
                Err(TryLockError::WouldBlock) => progress.check()?,
            }
            std::thread::sleep(Duration::from_micros(200));
        };
        match self.value.get() {
            Some(value) => Ok(value),
            None => compute().map(|value| self.value.get_or_init(|| value)),
        }
    }
}
