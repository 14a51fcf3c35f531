//! Threads that several computations share.
//!
//! Every parallel step has one thread for certain, so that it waits for no other computation. It
//! hires the rest from a common stock, when it starts or as others give theirs back. On a thread
//! that belongs to no [`Crew`], a step has as many as the current `rayon` pool.

use std::cell::RefCell;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::time::Duration;

/// How often a step that is short of threads looks for more.
const POLL: Duration = Duration::from_millis(5);

thread_local! {
    static CURRENT: RefCell<Option<Crew>> = const { RefCell::new(None) };
}

/// The numbers of threads that are hired, by all the crews that share them.
#[derive(Default)]
pub(crate) struct Stock {
    helpers: AtomicUsize,
    leaders: AtomicUsize,
}

/// What a thread is hired for.
#[derive(Clone, Copy)]
pub(crate) enum Post {
    /// A part of one step.
    Helper,
    /// Whole computations, whose steps hire helpers.
    Leader,
}

/// The right of a computation to threads.
#[derive(Clone)]
pub(crate) struct Crew {
    /// None if every step may have all the threads that it wants.
    stock: Option<Arc<Stock>>,
    /// The stock has so many leaders, and twice as many helpers.
    cores: usize,
    /// The most threads of one step.
    width: usize,
}

impl Crew {
    pub fn sharing(stock: &Arc<Stock>, cores: usize) -> Self {
        Self { stock: Some(stock.clone()), cores, width: cores }
    }

    /// A crew that shares nothing, with steps of `width` threads.
    pub fn apart(width: usize) -> Self {
        Self { stock: None, cores: width, width }
    }

    /// The crew of this thread, if it shares a stock.
    pub fn shared() -> Option<Self> {
        CURRENT.with_borrow(|crew| crew.clone().filter(|crew| crew.stock.is_some()))
    }

    /// The same stock, for steps of at most `width` threads.
    pub fn narrowed(&self, width: usize) -> Self {
        Self { width, ..self.clone() }
    }

    /// Puts this thread in the crew.
    pub fn join(self) {
        CURRENT.set(Some(self));
    }
}

/// The most threads that a step may use.
pub(crate) fn width() -> usize {
    CURRENT.with_borrow(|crew| crew.as_ref().map_or_else(rayon::current_num_threads, |c| c.width))
}

/// Wraps work for another thread, so that its crew is the same there as here. Asking `rayon` for
/// the width on that thread would start its global pool, which never ends.
pub(crate) fn inheriting<T>(work: impl FnOnce() -> T) -> impl FnOnce() -> T {
    let crew = Crew::shared().unwrap_or_else(|| Crew::apart(width()));
    move || {
        crew.join();
        work()
    }
}

/// Counts the threads of one step. They go back to the stock when it is dropped.
pub(crate) struct Team {
    crew: Option<Crew>,
    post: Post,
    size: usize,
    most: usize,
}

impl Team {
    /// A team that has use for `wanted` threads, and has none yet.
    pub fn new(post: Post, wanted: usize) -> Self {
        Self { crew: Crew::shared(), post, size: 0, most: wanted.clamp(1, width()) }
    }

    /// How many threads of the stock are hired for this post, and how many there are.
    fn stock(&self) -> Option<(&AtomicUsize, usize)> {
        let Crew { stock, cores, .. } = self.crew.as_ref()?;
        stock.as_ref().map(|stock| match self.post {
            Post::Helper => (&stock.helpers, 2 * cores),
            Post::Leader => (&stock.leaders, *cores),
        })
    }

    /// Tells whether one more thread may be started. The first always may.
    pub fn hire(&mut self) -> bool {
        // Helpers are hired only while as many are left, so that a later step finds some too.
        let left = match self.post {
            Post::Helper => self.size,
            Post::Leader => 1,
        };
        let take = |(hired, all): (&AtomicUsize, usize)| {
            hired.fetch_update(Relaxed, Relaxed, |n| (n + left <= all).then_some(n + 1)).is_ok()
        };
        let is_hired = self.size == 0 || self.size < self.most && self.stock().is_none_or(take);
        self.size += usize::from(is_hired);
        is_hired
    }

    /// Calls `start` for each thread that can be hired, until the team is complete or the sender
    /// of `ended` is dropped.
    pub fn grow_until<E>(
        &mut self,
        ended: &Receiver<()>,
        mut start: impl FnMut() -> Result<(), E>,
    ) -> Result<(), E> {
        loop {
            while self.hire() {
                start()?;
            }
            if self.size == self.most || ended.recv_timeout(POLL) != Err(RecvTimeoutError::Timeout)
            {
                return Ok(());
            }
        }
    }
}

impl Drop for Team {
    fn drop(&mut self) {
        if let Some((hired, _)) = self.stock() {
            hired.fetch_sub(self.size.saturating_sub(1), Relaxed);
        }
    }
}
