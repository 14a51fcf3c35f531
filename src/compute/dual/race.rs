//! Building a diagram beside a search, until either is done.
//!
//! Nothing cheap tells in advance which of the two is faster, and each can lose by many orders of
//! magnitude. So both run, and the diagram gets an *allowance* of time that is small unless the
//! search looks long. Clocks decide only who answers, never what the answer is.

use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::thread::Thread;
use std::time::{Duration, Instant};

use super::diagram::meter::Pause;
use super::walk::TASKS;
use super::walker::Gauge;
use crate::support::quota;
use crate::support::threads;
use crate::{Error, Progress, Result};

/// The diagram may use one part in so many of the processor time that the search should need.
const SHARE: u32 = 32;
/// It may use this many times more if there are signs that it will be small.
const FAVOUR: u32 = 8;
/// A count runs alone for this long.
const HEAD_START: Duration = Duration::from_micros(1500);
/// A stream that brings nothing for this long is stalled.
const STALL: Duration = Duration::from_millis(10);
/// A search that takes longer than this for each box is slower alone than when it is led.
const PER_BOX: Duration = Duration::from_micros(20);

/// Adds up the time for which a counter has stood still.
struct Stalls {
    value: u64,
    since: Instant,
    /// The part of the present stall that is in `total` already.
    counted: Duration,
    total: Duration,
}

impl Stalls {
    fn new() -> Self {
        Self { value: 0, since: Instant::now(), counted: Duration::ZERO, total: Duration::ZERO }
    }

    /// Looks at the counter, which may stand still for `grace` at a time, and is none while it is
    /// not expected to move. Gives the stalled time, tapered.
    fn allowance(&mut self, value: Option<u64>, grace: Duration) -> Duration {
        if value == Some(self.value) {
            let stall = self.since.elapsed().saturating_sub(grace).max(self.counted);
            self.total += stall.saturating_sub(std::mem::replace(&mut self.counted, stall));
        } else {
            *self = Self { value: value.unwrap_or(self.value), total: self.total, ..Self::new() };
        }
        tapered(self.total)
    }
}

/// The allowance beside a count, whose length is estimated from the tasks that are done. As tasks
/// can be very unequal, the time in which none is finished is allowed too.
pub(super) fn beside_count(gauge: &Gauge) -> impl FnMut() -> Duration + Send {
    let (start, threads, mut stalls) = (Instant::now(), quota::width(), Stalls::new());
    move || {
        let (tasks, done) = (gauge.tasks.load(Relaxed).max(TASKS), gauge.done.load(Relaxed));
        let elapsed = start.elapsed().saturating_sub(HEAD_START);
        let expected = elapsed.mul_f64((threads * tasks) as f64 / (done + 1) as f64);
        expected / SHARE + stalls.allowance(Some(done as u64), STALL + elapsed / 8)
    }
}

/// The allowance beside a stream: the time that its reader, whose counter is `visits`, has waited,
/// either in long stalls or for boxes that come slowly.
pub(super) fn beside_stream(visits: &AtomicU64) -> impl FnMut() -> Duration + Send {
    let (mut stalls, mut polled, mut waited) = (Stalls::new(), Instant::now(), Duration::ZERO);
    move || {
        let (count, since) = (visits.load(Relaxed), std::mem::replace(&mut polled, Instant::now()));
        let is_waiting = count % 2 == 0;
        waited += if is_waiting { polled - since } else { Duration::ZERO };
        let excess = waited.saturating_sub(HEAD_START + PER_BOX.mul_f64((count / 2) as f64));
        stalls.allowance(is_waiting.then_some(count), STALL).max(tapered(excess))
    }
}

/// The allowance beside a stream that a diagram may take over. Its length includes the time of the
/// reader, which no diagram saves, so the share is smaller than beside a count.
pub(super) fn beside_any_order<'a>(
    gauge: &'a Gauge,
    visits: &'a AtomicU64,
) -> impl FnMut() -> Duration + Send + use<'a> {
    let (mut by_length, mut by_waiting) = (beside_count(gauge), beside_stream(visits));
    move || by_waiting().max(by_length() / 4)
}

/// A time in full at first, and then a quarter of it.
fn tapered(time: Duration) -> Duration {
    time.min(Duration::from_millis(300) + time / 4)
}

/// Ends the helper when the search has ended, even by a panic.
struct Dismiss<'a>(&'a Progress, Thread);

impl Drop for Dismiss<'_> {
    fn drop(&mut self) {
        self.0.cancel();
        self.1.unpark();
    }
}

/// Runs `search` here and `helper` on a thread with so much `stack`. Gives the search's result, or
/// none if the helper returned true first. A helper that fails leaves the search running, and a
/// search that runs out of memory leaves the helper running without a limit on its time.
pub(super) fn race<T>(
    progress: &Progress,
    stack: usize,
    mut allowance: impl FnMut() -> Duration + Send,
    helper: impl FnOnce(Pause, &Progress) -> Result<bool> + Send,
    search: impl FnOnce(&Progress) -> Result<T>,
) -> Result<Option<T>> {
    let (for_search, for_helper) = (progress.child(), progress.child().quiet());
    let is_alone = AtomicBool::new(false);
    let help = || {
        let (start, mut slept) = (Instant::now(), Duration::ZERO);
        let mut pause = |looks_small| {
            let favour = if looks_small { FAVOUR } else { 1 };
            while start.elapsed().saturating_sub(slept) >= allowance() * favour
                && !is_alone.load(Relaxed)
            {
                for_helper.check()?;
                let before = Instant::now();
                let nap = start.elapsed() / 64;
                std::thread::park_timeout(nap.clamp(HEAD_START, 5 * STALL));
                slept += before.elapsed();
            }
            for_helper.check()
        };
        let outcome = pause(false).and_then(|()| helper(&mut pause, &for_helper.beside(progress)));
        let has_won = outcome == Ok(true);
        if has_won {
            for_search.cancel();
        }
        has_won
    };
    std::thread::scope(|scope| {
        let Ok(handle) = threads::spawn(scope, stack, help) else {
            return search(progress).map(Some);
        };
        let _dismiss = Dismiss(&for_helper, handle.thread().clone());
        // Each gives its memory back as soon as it ends.
        let outcome = search(&for_search.beside(progress));
        match outcome {
            Err(error @ (Error::Cancelled | Error::Memory { .. })) => {
                is_alone.store(true, Relaxed);
                handle.thread().unpark();
                let has_won = threads::join(handle);
                progress.check()?;
                if has_won { Ok(None) } else { Err(error) }
            }
            outcome => outcome.map(Some),
        }
    })
}
