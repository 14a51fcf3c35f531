//! Cancellation, progress and the memory budget of a computation.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use super::claim::{Claim, Lender};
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
    /// For a part of the work that can be cancelled alone, its own flag.
    part: Option<Arc<Part>>,
    /// Where the budget is shared with other computations, the part that this one has.
    claim: Option<Arc<Claim>>,
    reports: bool,
}

#[derive(Debug)]
struct Part {
    cancelled: AtomicBool,
    deadline: Option<Instant>,
    parent: Option<Arc<Part>>,
}

impl Part {
    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
            || self.deadline.is_some_and(|deadline| Instant::now() > deadline)
            || self.parent.as_deref().is_some_and(Self::is_cancelled)
    }
}

#[derive(Debug)]
struct State {
    cancelled: AtomicBool,
    /// Whether the work has begun its last step, which cannot be undone.
    committed: Mutex<bool>,
    budget: u64,
    stage: Mutex<&'static str>,
    done: AtomicU64,
    total: AtomicU64,
    #[cfg(test)]
    checks_left: AtomicU64,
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
            committed: Mutex::new(false),
            budget: bytes,
            stage: Mutex::new(""),
            done: AtomicU64::new(0),
            total: AtomicU64::new(0),
            #[cfg(test)]
            checks_left: AtomicU64::new(u64::MAX),
        };
        Self { state: Arc::new(state), part: None, claim: None, reports: true }
    }

    /// A handle that cancels itself once `checks` checks have passed, so that a test can stop work
    /// in mid-run without a clock.
    #[cfg(test)]
    pub(crate) fn cancelling_after(checks: u64) -> Self {
        let progress = Self::new();
        progress.state.checks_left.store(checks, Relaxed);
        progress
    }

    /// Makes the computation return [`Error::Cancelled`] soon.
    pub fn cancel(&self) {
        self.part
            .as_ref()
            .map_or(&self.state.cancelled, |part| &part.cancelled)
            .store(true, Relaxed);
    }

    /// Cancels the work unless it is committed, and tells whether it did. If so, the work is sure
    /// to leave nothing behind, and can be reported as cancelled without waiting for it.
    pub(crate) fn try_cancel(&self) -> bool {
        let committed = self.state.committed.lock().unwrap_or_else(PoisonError::into_inner);
        if !*committed {
            self.cancel();
        }
        !*committed
    }

    /// The last check for cancellation, before a step that cannot be undone.
    pub(crate) fn commit(&self) -> Result<()> {
        let mut committed = self.state.committed.lock().unwrap_or_else(PoisonError::into_inner);
        self.check().map(|()| *committed = true)
    }

    /// The present stage and its counts.
    pub fn status(&self) -> Status {
        Status {
            stage: *self.state.stage.lock().unwrap_or_else(PoisonError::into_inner),
            done: self.state.done.load(Relaxed),
            total: Some(self.state.total.load(Relaxed)).filter(|&total| total > 0),
        }
    }

    /// Fails if the work has been cancelled.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        #[cfg(test)]
        if self.state.checks_left.load(Relaxed) != u64::MAX
            && self.state.checks_left.fetch_sub(1, Relaxed) == 0
        {
            self.state.cancelled.store(true, Relaxed);
        }
        if self.state.cancelled.load(Relaxed)
            || self.part.as_deref().is_some_and(Part::is_cancelled)
        {
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// Checks for cancellation, and that `items` of `size` bytes each fit the budget. If that is
    /// shared, it may wait for them.
    pub(crate) fn afford(&self, items: usize, size: usize) -> Result<()> {
        let (budget, bytes) = (self.state.budget, (items as u64).saturating_mul(size as u64));
        if bytes > budget {
            return Err(Error::Memory { budget });
        }
        if let Some(claim) = &self.claim {
            claim.cover(bytes, self)?;
        }
        self.check()
    }

    /// The same handle, for work that shares its budget with other computations.
    pub(crate) fn borrowing_from(&self, lender: Arc<dyn Lender>) -> Self {
        Self { claim: Some(Claim::new(lender, self.budget())), ..self.clone() }
    }

    /// The same handle, for work that runs beside that of `other`. In a shared budget their memory
    /// adds up, and that of this work is given back when the handle is dropped.
    pub(crate) fn beside(&self, other: &Self) -> Self {
        let claim = other.claim.as_ref().map(|c| Claim::new(c.lender.clone(), self.budget()));
        Self { claim, ..self.clone() }
    }

    /// The bytes that buffers may take without being counted. Only a shared budget limits them.
    pub(crate) fn slack(&self) -> usize {
        self.claim.as_ref().and_then(|claim| claim.slack.try_into().ok()).unwrap_or(usize::MAX)
    }

    /// The bytes of the budget that this work could have if no other were running.
    pub(crate) fn room(&self) -> u64 {
        self.claim.as_ref().map_or(u64::MAX, |claim| claim.lender.room()).min(self.budget())
    }

    /// The same handle for an inner step, whose stages should not show.
    pub(crate) fn quiet(&self) -> Self {
        Self { reports: false, ..self.clone() }
    }

    /// A handle for a part of the work, with the same budget and status. Cancelling `self` cancels
    /// it too, but cancelling it leaves `self` running.
    pub(crate) fn child(&self) -> Self {
        self.child_until(None)
    }

    /// Runs `work` for a short time on this thread; none if it does not end in that time.
    pub(crate) fn briefly<T>(
        &self,
        time: Duration,
        work: impl FnOnce(&Self) -> Result<T>,
    ) -> Result<Option<T>> {
        let outcome = work(&self.child_until(Some(Instant::now() + time)).quiet());
        self.check().map(|()| outcome.ok())
    }

    fn child_until(&self, deadline: Option<Instant>) -> Self {
        let part = Part { cancelled: AtomicBool::new(false), deadline, parent: self.part.clone() };
        Self { part: Some(Arc::new(part)), ..self.clone() }
    }

    /// The memory budget, in bytes.
    pub fn budget(&self) -> u64 {
        self.state.budget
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
