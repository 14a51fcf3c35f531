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
use smallvec::SmallVec;

use super::cells::{Cells, Failure, Verdict};
use super::layout::Layout;
use super::rows::Built;
use super::watch::Watch;
use crate::formats::ReadError;
use crate::formats::read::formula::{Row, Trees};
use crate::formats::read::functions::Trait;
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

/// Some slots of one row, in the order in which they are computed.
#[derive(Clone)]
struct Job {
    row: usize,
    slots: SmallVec<[usize; 8]>,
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
    let planned = &plan(&cells.layout);
    let mut jobs = cells.range().flat_map(|row| jobs_of_row(cells, planned, row)).collect_vec();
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
                planned,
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
            jobs.sort_by_key(|job| job.row);
        }
        turn = turn.map(|turn| turn.saturating_mul(GROWTH));
    }
    Ok(())
}

/// The jobs of a row in which nothing is computed: one with the condition and the ordinary columns,
/// and one for each time, with the column that comes with it.
fn plan(layout: &Layout) -> Vec<Job> {
    let is_timed =
        |slot: &usize| layout.formula(*slot).quantities.iter().any(|own| own.has(Trait::Timed));
    let (timed, mut rest): (Vec<_>, Vec<_>) = (0..layout.columns()).partition(is_timed);
    let mut jobs = Vec::new();
    for time in timed {
        let comes_with = |other: &mut usize| {
            let both = layout.formula(time).bare.zip(layout.formula(*other).bare);
            both.is_some_and(|(time, other)| time.has(Trait::Yields(other.name)))
        };
        let slots = [time].into_iter().chain(rest.extract_if(.., comes_with)).collect();
        jobs.push(Job { row: 0, slots, needs_whole_machine: true });
    }
    let condition = layout.has_condition.then_some(layout.columns());
    let needs_whole_machine = condition.as_ref().is_some_and(is_timed);
    jobs.insert(
        0,
        Job { row: 0, slots: condition.into_iter().chain(rest).collect(), needs_whole_machine },
    );
    jobs
}

/// What is left of the planned jobs in a row. Until it is kept, only the first can start.
fn jobs_of_row(cells: &Cells, planned: &[Job], row: usize) -> impl Iterator<Item = Job> {
    let ready = match cells.verdict(row) {
        Verdict::Pending => 1,
        Verdict::Kept => planned.len(),
        Verdict::Dropped | Verdict::Undecided => 0,
    };
    let left = planned.iter().take(ready).map(move |job| {
        let slots = job.slots.iter().copied().filter(|&slot| cells.is_missing(row, slot)).collect();
        Job { row, slots, ..*job }
    });
    left.filter(|job| !job.slots.is_empty())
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
    planned: &'a [Job],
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
                    let (mut again, trees) = (Vec::new(), self.cells.layout.formulas.trees());
                    while let Some(job) = jobs.get(next.fetch_add(1, Relaxed))
                        && !self.stop.load(Relaxed)
                    {
                        if job.row < self.cells.range().end {
                            self.attempt(job, &trees, watch, &mut again);
                        }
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
                self.cells.apply_limit();
                outcome = outcome.and_then(|()| Ok(self.check()?)).and_then(|()| on_poll());
                self.stop.store(outcome.is_err(), Relaxed);
                for watch in &watches {
                    watch.poll(if outcome.is_err() { 0 } else { self.cells.range().end });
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

    fn attempt(&self, job: &Job, trees: &Trees, watch: &Watch, again: &mut Vec<Job>) {
        let (cells, layout, row) = (self.cells, &*self.cells.layout, job.row);
        let limit = self.limit(false);
        // The object is held for as long as its cells run, and so is its claim.
        let building = watch.start(row, limit, self.budget, self.progress);
        let Built { given, document } = match cells.rows.object(row, &building) {
            Ok(built) => built,
            Err(error) => {
                let error = match error {
                    ReadError::Syntax(error) => Error::Invalid(error.cause),
                    ReadError::Stopped(error) => error,
                };
                return again.extend(self.retry_or_fail(
                    job,
                    &job.slots,
                    &error,
                    limit,
                    Failure::Unread,
                ));
            }
        };
        let key = |key| cells.rows.key(row, key);
        let values = Row::new(trees, given, &key, document.as_deref());
        for (position, &slot) in job.slots.iter().enumerate() {
            let is_condition = slot == layout.columns();
            let limit = self.limit(!is_condition && position + 1 < job.slots.len());
            let progress = watch.start(row, limit, self.budget, self.progress);
            match values.cell(layout.slots[slot], &progress) {
                Ok(cell) => cells.set(row, slot, Ok(cell)),
                // The columns wait for the condition, and a column that comes with a time for that.
                Err(error) if is_condition || position == 0 && self.is_timed(slot) => {
                    return again.extend(self.retry_or_fail(
                        job,
                        &job.slots,
                        &error,
                        limit,
                        Failure::Stopped,
                    ));
                }
                Err(error) => {
                    again.extend(self.retry_or_fail(job, &[slot], &error, limit, Failure::Stopped));
                }
            }
            if is_condition {
                if cells.verdict(row) != Verdict::Kept {
                    return;
                }
                again.extend(jobs_of_row(cells, &self.planned[1..], row));
            }
        }
    }

    fn is_timed(&self, slot: usize) -> bool {
        self.planned[1..].iter().any(|job| job.slots[0] == slot)
    }

    /// Returns a job for the slots if more time or memory can be had, and else records the error.
    fn retry_or_fail(
        &self,
        job: &Job,
        slots: &[usize],
        error: &Error,
        limit: Option<Duration>,
        failure: fn(std::sync::Arc<str>) -> Failure,
    ) -> Option<Job> {
        let retry = |needs_whole_machine| {
            Some(Job { row: job.row, slots: slots.into(), needs_whole_machine })
        };
        let failure = match (error, self.timeout) {
            _ if job.row >= self.cells.range().end => return None,
            (Error::Cancelled, Some(timeout))
                if limit == self.timeout && !self.stop.load(Relaxed) =>
            {
                Failure::Stopped(format!("not finished in {} s", timeout.as_secs_f64()).into())
            }
            (Error::Cancelled, _) => return retry(job.needs_whole_machine),
            (Error::Memory { .. }, _) if self.workers > 1 => return retry(true),
            _ => failure(error.to_string().into()),
        };
        // A row whose condition has failed has no columns.
        let is_condition = slots[0] == self.cells.layout.columns();
        for &slot in if is_condition { &slots[..1] } else { slots } {
            self.cells.set(job.row, slot, Err(failure.clone()));
        }
        None
    }
}
