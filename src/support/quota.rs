//! Threads that several computations share.
//!
//! Every parallel step has one thread for certain, so that it waits for no other computation. It
//! acquires the rest under a shared limit, when it starts or as others release theirs. On a thread
//! that has no [`Quota`], a step has as many as the current `rayon` pool.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

/// How often a step that is short of threads looks for more.
const POLL: Duration = Duration::from_millis(5);

thread_local! {
    static CURRENT: RefCell<Option<Quota>> = const { RefCell::new(None) };
}

/// The numbers of threads in use, under all the quotas that share a limit.
#[derive(Default)]
pub(crate) struct InUse {
    helpers: AtomicUsize,
    workers: AtomicUsize,
}

/// What a thread is used for.
#[derive(Clone, Copy)]
pub(crate) enum Purpose {
    /// A part of one step.
    Helper,
    /// Whole computations, whose steps acquire helpers.
    Worker,
}

/// The right of a computation to threads.
#[derive(Clone)]
pub(crate) struct Quota {
    /// None if every step may have all the threads that it wants.
    in_use: Option<Arc<InUse>>,
    /// The limit is so many workers, and twice as many helpers.
    cores: usize,
    /// The most threads of one step.
    width: usize,
}

impl Quota {
    pub fn sharing(in_use: &Arc<InUse>, cores: usize) -> Self {
        Self { in_use: Some(in_use.clone()), cores, width: cores }
    }

    /// A quota that shares nothing, with steps of `width` threads.
    pub fn apart(width: usize) -> Self {
        Self { in_use: None, cores: width, width }
    }

    /// The quota of this thread, if it shares a limit.
    pub fn shared() -> Option<Self> {
        CURRENT.with_borrow(|quota| quota.clone().filter(|quota| quota.in_use.is_some()))
    }

    /// The same limit, for steps of at most `width` threads.
    pub fn narrowed(&self, width: usize) -> Self {
        Self { width, ..self.clone() }
    }

    /// Makes it the quota of this thread.
    pub fn install(self) {
        CURRENT.set(Some(self));
    }
}

/// The most threads that a step may use.
pub(crate) fn width() -> usize {
    CURRENT.with_borrow(|quota| quota.as_ref().map_or_else(rayon::current_num_threads, |c| c.width))
}

/// Wraps work for another thread, so that its quota is the same there as here. Asking `rayon` for
/// the width on that thread would start its global pool, which never ends.
pub(crate) fn inheriting<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let quota = Quota::shared().unwrap_or_else(|| Quota::apart(width()));
    move || {
        quota.install();
        work()
    }
}

/// Counts the threads of one step. They are released when it is dropped.
pub(crate) struct Permits {
    quota: Option<Quota>,
    purpose: Purpose,
    size: usize,
    most: usize,
}

impl Permits {
    /// For a step that has use for `wanted` threads, and has none yet.
    pub fn new(purpose: Purpose, wanted: usize) -> Self {
        Self { quota: Quota::shared(), purpose, size: 0, most: wanted.clamp(1, width()) }
    }

    /// How many threads are in use for this purpose, and how many may be.
    fn in_use(&self) -> Option<(&AtomicUsize, usize)> {
        let Quota { in_use, cores, .. } = self.quota.as_ref()?;
        in_use.as_ref().map(|in_use| match self.purpose {
            Purpose::Helper => (&in_use.helpers, 2 * cores),
            Purpose::Worker => (&in_use.workers, *cores),
        })
    }

    /// Tells whether one more thread may be started. The first always may.
    pub fn acquire(&mut self) -> bool {
        // Helpers are acquired only while as many are left, so that a later step finds some too.
        let left = match self.purpose {
            Purpose::Helper => self.size,
            Purpose::Worker => 1,
        };
        let take = |(acquired, all): (&AtomicUsize, usize)| {
            acquired.fetch_update(Relaxed, Relaxed, |n| (n + left <= all).then_some(n + 1)).is_ok()
        };
        let is_acquired = self.size == 0 || self.size < self.most && self.in_use().is_none_or(take);
        self.size += usize::from(is_acquired);
        is_acquired
    }

    /// Calls `start` for each thread that can be acquired, until there are enough or the sender
    /// of `ended` is dropped.
    pub fn grow_until<E>(
        &mut self,
        ended: &Receiver<()>,
        mut start: impl FnMut() -> Result<(), E>,
    ) -> Result<(), E> {
        loop {
            while self.acquire() {
                start()?;
            }
            if self.size == self.most || ended.recv_timeout(POLL) != Err(RecvTimeoutError::Timeout)
            {
                return Ok(());
            }
        }
    }
}

impl Drop for Permits {
    fn drop(&mut self) {
        if let Some((acquired, _)) = self.in_use() {
            acquired.fetch_sub(self.size.saturating_sub(1), Relaxed);
        }
    }
}
