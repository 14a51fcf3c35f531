//! A computation's part of a memory budget that it shares with others.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::{Progress, Result};

/// A claim may pass what it was granted by one part in this many of its budget. So small work
/// never waits for memory, and large work seldom asks.
const SLACK: u64 = 128;

/// One computation's access to the shared budget.
pub(crate) trait Lender: Debug + Send + Sync + RefUnwindSafe {
    /// Raises `asked`, which is what one claim has asked for so far, to `bytes`. Returns when they
    /// are free. It fails for memory only if they would not fit with nothing else running.
    fn lend(&self, asked: &AtomicU64, bytes: u64, progress: &Progress) -> Result<()>;

    fn take_back(&self, bytes: u64);

    /// The bytes that the computation could have with nothing else running.
    fn room(&self) -> u64;
}

/// The most memory that some steps, which run one after another, have needed so far.
#[derive(Debug)]
pub(crate) struct Claim {
    pub lender: Arc<dyn Lender>,
    asked: AtomicU64,
    /// What may be held without asking.
    allowed: AtomicU64,
    pub slack: u64,
}

impl Claim {
    pub fn new(lender: Arc<dyn Lender>, budget: u64) -> Arc<Self> {
        let slack = budget / SLACK;
        Arc::new(Self { lender, asked: 0.into(), allowed: slack.into(), slack })
    }

    #[inline]
    pub fn cover(&self, bytes: u64, progress: &Progress) -> Result<()> {
        if bytes > self.allowed.load(Relaxed) {
            self.lender.lend(&self.asked, bytes, progress)?;
            self.allowed.fetch_max(bytes.saturating_add(self.slack), Relaxed);
        }
        Ok(())
    }
}

impl Drop for Claim {
    fn drop(&mut self) {
        if let asked @ 1.. = *self.asked.get_mut() {
            self.lender.take_back(asked);
        }
    }
}
