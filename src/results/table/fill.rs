//! Computing the cells of a table on all cores.
//!
//! Work goes in rounds. In each, the workers take jobs in the order of the rows, with an equal share
//! of the memory. Then the jobs that need the whole machine run one at a time: those that are timed,
//! and those that passed their share.
//!
//! A computation cannot be paused. So where slow cells must not hold up the others, a round gives
//! each cell a limited time, and a cell that passes it starts again in the next round with eight
//! times as much. The attempts that are thrown away add up to at most 8/7 of the last one.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{RecvTimeoutError, channel};
use std::thread::{Builder, Scope};
use std::time::Duration;

use anyhow::Result;
use itertools::Itertools;
use rayon::{ThreadPool, ThreadPoolBuilder};

use super::cells::{Cells, Failure};
use super::watch::Watch;
use crate::formats::ReadError;
use crate::results::choices::Choices;
use crate::results::context::Context;
use crate::support::quota::{self, Permits, Purpose, Quota};
use crate::{Error, Progress};

const FIRST_TURN: Duration = Duration::from_millis(25);
const GROWTH: u32 = 8;
/// How often deadlines and cancellation are looked at.
const POLL: Duration = Duration::from_millis(5);

#[derive(Clone, Copy)]
pub(super) struct Schedule {
    /// A cell that takes longer fails. Building the object of a row has the same time.
    pub timeout: Option<Duration>,
    /// Whether slow cells give way to others. That is no use if rows are read in order.
    pub take_turns: bool,
}

/// Some quantities of one row, by their indices.
struct Job {
    row: usize,
    quantities: Vec<usize>,
    needs_whole_machine: bool,
}

/// Computes the cells that are missing. `on_poll` is called every few milliseconds, on this
/// thread, and its error stops the work.
pub(super) fn fill(
    cells: &Cells,
    schedule: Schedule,
    progress: &Progress,
    on_poll: &mut dyn FnMut() -> Result<()>,
) -> Result<()> {
    let mut jobs = cells.rows.clone().flat_map(|row| jobs_of_row(cells, row)).collect_vec();
    let cores = quota::width();
    let mut turn = schedule.take_turns.then_some(FIRST_TURN);
    while !jobs.is_empty() {
        for (needs_whole_machine, most_workers) in [(false, cores), (true, 1)] {
            let now = jobs
                .extract_if(.., |job| job.needs_whole_machine == needs_whole_machine)
                .collect_vec();
            if now.is_empty() {
                continue;
            }
            let mut permits = Permits::new(Purpose::Worker, most_workers.min(now.len()));
            let workers = std::iter::from_fn(|| permits.acquire().then_some(())).count();
            let pass = Pass {
                cells,
                progress,
                timeout: schedule.timeout,
                turn,
                is_crowded: now.len() > workers || !jobs.is_empty(),
                // A refusal of a lone cell is final, and should name the whole budget.
                budget: if workers > 1 {
                    progress.room() / workers as u64
                } else {
                    progress.budget()
                },
                workers,
                // Spare threads let the last slow cell use the cores that the others have left.
                threads: if now.len() > 64 * workers && workers > 1 {
                    1
                } else {
                    cores.min(2 * cores / workers)
                },
                stop: AtomicBool::new(false),
            };
            jobs.extend(pass.run(&now, on_poll)?);
        }
        jobs.sort_by_key(|job| job.row);
        turn = turn.map(|turn| turn.saturating_mul(GROWTH));
    }
    Ok(())
}

/// A job for each time, with the cells that are read from the result it times, and one for the rest.
fn jobs_of_row(cells: &Cells, row: usize) -> Vec<Job> {
    let all = &cells.layout.quantities;
    let (timed, mut rest): (Vec<_>, Vec<_>) = cells.missing(row).partition(|&i| all[i].is_timed());
    let mut jobs = Vec::new();
    for time in timed {
        let sharing = rest.extract_if(.., |other| all[*other].follows_from(all[time].query));
        let quantities = [time].into_iter().chain(sharing).collect();
        jobs.push(Job { row, quantities, needs_whole_machine: true });
    }
    if !rest.is_empty() {
        jobs.push(Job { row, quantities: rest, needs_whole_machine: false });
    }
    jobs
}

/// Runs each task on its pool, and `here` on this thread meanwhile.
fn run_beside<T>(
    mut tasks: Vec<(&ThreadPool, impl FnOnce() + Send)>,
    here: &mut dyn FnMut() -> T,
) -> T {
    let Some((pool, task)) = tasks.pop() else { return here() };
    pool.in_place_scope(|scope| {
        scope.spawn(|_| task());
        run_beside(tasks, here)
    })
}

/// One attempt at each of some jobs.
struct Pass<'a> {
    cells: &'a Cells,
    progress: &'a Progress,
    timeout: Option<Duration>,
    turn: Option<Duration>,
    /// Whether some job has to wait for a worker.
    is_crowded: bool,
    budget: u64,
    workers: usize,
    /// The most threads of each worker. In a common pool, a slow cell would starve the others.
    threads: usize,
    stop: AtomicBool,
}

impl Pass<'_> {
    /// Returns the jobs that need another attempt.
    fn run(&self, jobs: &[Job], on_poll: &mut dyn FnMut() -> Result<()>) -> Result<Vec<Job>> {
        let progress = self.progress;
        progress.check()?;
        let watches = (0..self.workers).map(|_| Watch::default()).collect_vec();
        let (next, (report, reports)) = (&AtomicUsize::new(0), channel());
        let work =
            watches.iter().zip(std::iter::repeat_n(report, self.workers)).map(|(watch, report)| {
                move || {
                    let mut again = Vec::new();
                    while let Some(job) = jobs.get(next.fetch_add(1, Relaxed))
                        && !self.stop.load(Relaxed)
                    {
                        self.attempt(job, watch, &mut again);
                    }
                    let _ = report.send(again);
                }
            });
        let mut supervise = || {
            let mut outcome = Ok(());
            let (mut again, mut counted) = (Vec::new(), self.cells.filled());
            loop {
                let received = reports.recv_timeout(POLL);
                let filled = self.cells.filled();
                progress.advance((filled - std::mem::replace(&mut counted, filled)) as u64);
                outcome = outcome.and_then(|()| Ok(self.check()?)).and_then(|()| on_poll());
                self.stop.store(outcome.is_err(), Relaxed);
                for watch in &watches {
                    watch.poll(outcome.is_err());
                }
                match received {
                    Ok(jobs) => again.extend(jobs),
                    Err(RecvTimeoutError::Timeout) => {}
                    Err(RecvTimeoutError::Disconnected) => return outcome.map(|()| again),
                }
            }
        };
        std::thread::scope(|scope| {
            let pools: Vec<_> = (0..self.workers).map(|_| self.pool(scope)).try_collect()?;
            run_beside(pools.iter().zip(work).collect(), &mut supervise)
        })
    }

    /// The threads of one worker. With a shared quota it has one, and its steps acquire the others.
    fn pool<'scope>(&self, scope: &'scope Scope<'scope, '_>) -> Result<ThreadPool> {
        let quota = Quota::shared().map(|quota| quota.narrowed(self.threads));
        let builder =
            ThreadPoolBuilder::new().num_threads(if quota.is_some() { 1 } else { self.threads });
        let builder = builder.spawn_handler(|thread| {
            let quota = quota.clone();
            let run = || {
                if let Some(quota) = quota {
                    quota.install();
                }
                thread.run();
            };
            Builder::new().spawn_scoped(scope, run).map(drop)
        });
        Ok(builder.build()?)
    }

    /// The finished cells claim nothing of a shared budget, where they count as a held result.
    fn check(&self) -> crate::Result<()> {
        let budget = self.progress.budget();
        if self.cells.bytes() as u64 > budget {
            return Err(Error::Memory { budget });
        }
        self.progress.check()
    }

    /// The time for one computation, given whether other cells of its job wait for it.
    fn limit(&self, is_awaited: bool) -> Option<Duration> {
        let turn = self.turn.filter(|_| self.is_crowded || is_awaited);
        turn.into_iter().chain(self.timeout).min()
    }

    fn attempt(&self, job: &Job, watch: &Watch, again: &mut Vec<Job>) {
        let layout = &*self.cells.layout;
        let mut give_up = |quantities: &[usize], error: &anyhow::Error, limit, failure| {
            again.extend(self.retry_or_fail(job, quantities, error, limit, failure));
        };
        let limit = self.limit(false);
        // The object is held for as long as its cells run, and so is its claim.
        let building = watch.start(limit, self.budget, self.progress);
        let object = match layout.rows.object(job.row, &building) {
            Ok(object) => object,
            Err(ReadError::Syntax(error)) => {
                let error = anyhow::Error::msg(error.cause);
                return give_up(&job.quantities, &error, limit, Failure::Unread);
            }
            Err(ReadError::Stopped(error)) => {
                return give_up(&job.quantities, &error.into(), limit, Failure::Unread);
            }
        };
        let context = Context::new(object, Choices { over: layout.over, ..Choices::default() });
        // Cells that are read from one result succeed or fail together.
        let query = |index: &usize| layout.quantities[*index].query_for(context.input());
        let queries = job.quantities.iter().map(query).unique().collect_vec();
        for (position, wanted) in queries.iter().enumerate() {
            let group =
                job.quantities.iter().copied().filter(|i| query(i) == *wanted).collect_vec();
            let limit = self.limit(position + 1 < queries.len());
            let progress = watch.start(limit, self.budget, self.progress);
            for (done, &index) in group.iter().enumerate() {
                match layout.quantities[index].value(&context, &progress) {
                    Ok(cell) => self.cells.set(job.row, index, Ok(cell)),
                    Err(error) => {
                        give_up(&group[done..], &error, limit, Failure::Stopped);
                        break;
                    }
                }
            }
        }
    }

    /// Returns a job for the cells if more time or memory can be had, and else records the error.
    fn retry_or_fail(
        &self,
        job: &Job,
        quantities: &[usize],
        error: &anyhow::Error,
        limit: Option<Duration>,
        failure: fn(std::sync::Arc<str>) -> Failure,
    ) -> Option<Job> {
        let retry = |needs_whole_machine| {
            Some(Job { row: job.row, quantities: quantities.to_vec(), needs_whole_machine })
        };
        let failure = match (error.downcast_ref(), self.timeout) {
            (Some(Error::Cancelled), Some(timeout))
                if limit == self.timeout && !self.stop.load(Relaxed) =>
            {
                Failure::Stopped(format!("not finished in {} s", timeout.as_secs_f64()).into())
            }
            (Some(Error::Cancelled), _) => return retry(job.needs_whole_machine),
            (Some(Error::Memory { .. }), _) if self.workers > 1 => return retry(true),
            _ => failure(format!("{error:#}").into()),
        };
        for &index in quantities {
            self.cells.set(job.row, index, Err(failure.clone()));
        }
        None
    }
}
