//! Cancellation, progress and the memory budget of a computation.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use crate::{Error, Result};

/// A handle shared by a computation and whoever watches it. Clones refer to the same state.
///
/// ```
/// use depolar::{Error, Progress, families::Family};
///
/// let progress = Progress::new();
/// progress.cancel();
/// assert_eq!(Family::Layered { n: 6 }.ideal(&progress), Err(Error::Cancelled));
/// ```
#[derive(Clone, Debug)]
pub struct Progress {
    state: Arc<State>,
    reports: bool,
}

#[derive(Debug)]
struct State {
    cancelled: AtomicBool,
    budget: u64,
    stage: Mutex<&'static str>,
    done: AtomicU64,
    total: AtomicU64,
}

/// How far a computation has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Status {
    /// What is being done, in a few words.
    pub stage: &'static str,
    /// The items finished in this stage.
    pub done: u64,
    /// The items in this stage, where that is known.
    pub total: Option<u64>,
}

impl Progress {
    /// The memory budget of [`Progress::new`], in bytes.
    pub const DEFAULT_BUDGET: u64 = 4 << 30;

    /// A handle with the default memory budget.
    pub fn new() -> Self {
        Self::with_budget(Self::DEFAULT_BUDGET)
    }

    /// A handle under which no step may hold more than about `bytes` of working memory.
    pub fn with_budget(bytes: u64) -> Self {
        let state = State {
            cancelled: AtomicBool::new(false),
            budget: bytes,
            stage: Mutex::new(""),
            done: AtomicU64::new(0),
            total: AtomicU64::new(0),
        };
        Self { state: Arc::new(state), reports: true }
    }

    /// Makes the computation return [`Error::Cancelled`] soon.
    pub fn cancel(&self) {
        self.state.cancelled.store(true, Relaxed);
    }

    /// The present stage and its counts.
    pub fn status(&self) -> Status {
        Status {
            stage: *self.state.stage.lock().unwrap_or_else(PoisonError::into_inner),
            done: self.state.done.load(Relaxed),
            total: Some(self.state.total.load(Relaxed)).filter(|&total| total > 0),
        }
    }

    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        if self.state.cancelled.load(Relaxed) {
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// Checks for cancellation, and that `items` of `size` bytes each fit the budget.
    pub(crate) fn afford(&self, items: usize, size: usize) -> Result<()> {
        let budget = self.state.budget;
        if (items as u64).saturating_mul(size as u64) > budget {
            return Err(Error::Memory { budget });
        }
        self.check()
    }

    /// The same handle for an inner step, whose stages should not show.
    pub(crate) fn quiet(&self) -> Self {
        Self { state: self.state.clone(), reports: false }
    }

    /// Starts a stage of `total` items; 0 stands for an unknown number.
    pub(crate) fn stage(&self, stage: &'static str, total: u64) {
        if !self.reports {
            return;
        }
        *self.state.stage.lock().unwrap_or_else(PoisonError::into_inner) = stage;
        self.state.done.store(0, Relaxed);
        self.state.total.store(total, Relaxed);
    }

    pub(crate) fn advance(&self, items: u64) {
        if self.reports {
            self.state.done.fetch_add(items, Relaxed);
        }
    }
}

impl Default for Progress {
    fn default() -> Self {
        Self::new()
    }
}
