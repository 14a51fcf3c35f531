//! Sharing a step among the threads with `rayon`.

use std::ops::Range;
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread::Builder;
use std::time::Duration;

use rayon::prelude::*;
use rayon::{ThreadBuilder, ThreadPoolBuilder};

use super::quota::{self, Permits, Purpose, Quota};
use crate::Result;

/// Fewer rows than this are not worth a thread.
const LEAST: usize = 8192;
/// A step that is done within this time acquires no helpers.
const BRIEF: Duration = Duration::from_micros(200);

/// Runs a step that uses `rayon`. Every such step goes through here, or else a computation with a
/// shared [`Quota`] does it on one thread.
///
/// For that quota the step gets a pool of the full width, whose threads start only as they are
/// acquired. Those that run take the work of those that do not.
pub(crate) fn spread<T: Send>(step: impl FnOnce() -> T + Send) -> T {
    // Outside every pool, even one thread must not queue behind other work in the global pool.
    let needs_pool = |&width: &usize| width > 1 || rayon::current_thread_index().is_none();
    let Some(width) = Quota::shared().map(|_| quota::width()).filter(needs_pool) else {
        return step();
    };
    let (mut permits, mut unstarted) = (Permits::new(Purpose::Helper, width), Vec::new());
    let pool = ThreadPoolBuilder::new().num_threads(width).spawn_handler(|thread| {
        unstarted.push(thread);
        Ok(())
    });
    let Ok(pool) = pool.build() else { return step() };
    std::thread::scope(|scope| {
        // The threads end when the pool is dropped, which must be before the scope waits for them.
        let pool = pool;
        let mut start = || {
            let thread = unstarted.pop();
            let run = || {
                // Steps within this one stay in its pool, and a search there has one thread.
                Quota::apart(1).install();
                thread.map(ThreadBuilder::run)
            };
            Builder::new().spawn_scoped(scope, run).map(drop)
        };
        if !permits.acquire() || start().is_err() {
            return step();
        }
        let (mut result, (running, ended)) = (None, channel());
        pool.in_place_scope(|tasks| {
            tasks.spawn(|_| {
                let _running = running;
                result = Some(step());
            });
            if ended.recv_timeout(BRIEF) == Err(RecvTimeoutError::Timeout) {
                // If a helper cannot start, the others do its work.
                let _ = permits.grow_until(&ended, start);
            }
        });
        result.expect("the scope passes on a panic of the step")
    })
}

/// The results of `work` on consecutive ranges that cover `0..rows`. There is at least one.
pub(crate) fn in_parts<T: Send>(
    rows: usize,
    work: impl Fn(Range<usize>) -> Result<T> + Sync,
) -> Result<Vec<T>> {
    if rows < 2 * LEAST {
        return Ok(vec![work(0..rows)?]);
    }
    let parts = quota::width().min(rows / LEAST);
    let part = |part| work(rows * part / parts..rows * (part + 1) / parts);
    spread(|| (0..parts).into_par_iter().map(part).collect())
}
