//! A value that is computed on first use, by work that may fail or be cancelled.

use std::sync::{Mutex, OnceLock, TryLockError};
use std::time::Duration;

use crate::{Progress, Result};

pub(crate) struct Once<T> {
    value: OnceLock<T>,
    turn: Mutex<()>,
}

impl<T> Once<T> {
    pub fn new() -> Self {
        Self { value: OnceLock::new(), turn: Mutex::new(()) }
    }

    pub fn get(&self) -> Option<&T> {
        self.value.get()
    }

    /// Waits for another thread that is at it, and takes over if that one stops.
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
