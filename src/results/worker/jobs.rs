//! Starting, cancelling and remembering jobs.

use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::footprint::Footprint;
use super::outcome::{Activity, Done, Missing, Outcome, refuse};
use super::pools::Pools;
use crate::Progress;

/// The most results that are kept although nothing shows them. Each question searches them all.
const KEPT: usize = 300;
/// Together they may take one part in this many of the memory budget.
const KEPT_SHARE: u64 = 8;

type Value = Arc<dyn Any + Send + Sync>;

struct Job {
    work: TypeId,
    input: Box<dyn Any + Send>,
    generation: u64,
    progress: Progress,
    started: Instant,
    outcome: Arc<OnceLock<Outcome<Value>>>,
    bytes: fn(&Value) -> usize,
    /// The last frame that asked for it.
    asked: u64,
    is_cancelled: bool,
    /// Its work has an effect, so only its own outcome tells whether a cancellation came in time.
    has_effect: bool,
}

impl Job {
    fn is_running(&self) -> bool {
        self.outcome.get().is_none() && (self.has_effect || !self.is_cancelled)
    }

    fn activity(&self) -> Activity {
        Activity { status: self.progress.status(), elapsed: self.started.elapsed() }
    }

    fn value(&self) -> Option<&Value> {
        self.outcome.get()?.as_ref().ok()
    }
}

pub struct Worker {
    jobs: RefCell<Vec<Job>>,
    pools: Pools,
    generation: Cell<u64>,
    frame: u64,
    budget: u64,
    wake: Arc<dyn Fn() + Send + Sync>,
    /// For a worker that answers at once, the handle that all its jobs run under.
    caller: Option<Progress>,
}

impl Worker {
    /// `wake` is called, on another thread, whenever a job ends.
    pub fn new(budget: u64, threads: Option<usize>, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let (jobs, generation) = Default::default();
        Self { jobs, pools: Pools::new(threads), generation, frame: 0, budget, wake, caller: None }
    }

    /// A worker that does each job on the thread that asks, and so is never busy.
    pub fn immediate(progress: &Progress) -> Self {
        let mut worker = Self::new(progress.budget(), None, Arc::new(|| ()));
        worker.caller = Some(progress.clone());
        worker
    }

    /// A number that no other call returns, for a question that must be answered afresh.
    pub fn new_generation(&self) -> u64 {
        self.generation.replace(self.generation.get() + 1)
    }

    /// The result of `work` on `input`, or why there is none yet.
    pub fn ask<I, T, F>(&self, input: I, work: F) -> Outcome<Done<T>>
    where
        I: Clone + PartialEq + Send + 'static,
        T: Footprint,
        F: FnOnce(I, &Progress) -> anyhow::Result<T> + Send + 'static,
    {
        self.outcome(input, work, false)
    }

    /// [`Self::ask`] for work with an effect, such as writing a file. After a cancellation it
    /// stays busy until the work has either stopped or finished.
    pub fn perform<I, T, F>(&self, input: I, work: F) -> Outcome<Done<T>>
    where
        I: Clone + PartialEq + Send + 'static,
        T: Footprint,
        F: FnOnce(I, &Progress) -> anyhow::Result<T> + Send + 'static,
    {
        self.outcome(input, work, true)
    }

    fn outcome<I, T, F>(&self, input: I, work: F, has_effect: bool) -> Outcome<Done<T>>
    where
        I: Clone + PartialEq + Send + 'static,
        T: Footprint,
        F: FnOnce(I, &Progress) -> anyhow::Result<T> + Send + 'static,
    {
        const { assert!(size_of::<F>() == 0, "all that a job depends on must be in its input") };
        let mut jobs = self.jobs.borrow_mut();
        let is_same =
            |job: &Job| job.work == TypeId::of::<F>() && job.input.downcast_ref() == Some(&input);
        let index = jobs.iter().position(is_same).unwrap_or_else(|| {
            let kept = Box::new(input.clone());
            let work = move |progress: &Progress| Ok(Arc::new(work(input, progress)?) as Value);
            let progress = Progress::with_budget(self.budget);
            jobs.push(Job {
                work: TypeId::of::<F>(),
                input: kept,
                generation: self.new_generation(),
                started: Instant::now(),
                outcome: self.spawn(Box::new(work), progress.clone()),
                progress,
                bytes: |value| value.downcast_ref().map_or(0, T::bytes),
                asked: self.frame,
                is_cancelled: false,
                has_effect,
            });
            jobs.len() - 1
        });
        let job = &mut jobs[index];
        job.asked = self.frame;
        match job.outcome.get() {
            Some(Ok(value)) => match value.clone().downcast() {
                Ok(value) => Ok(Done { generation: job.generation, value }),
                Err(_) => unreachable!("a function has one type of result"),
            },
            Some(Err(missing)) => Err(missing.clone()),
            None if job.is_running() => Err(Missing::Busy(job.activity())),
            None => Err(Missing::Cancelled),
        }
    }

    /// Runs work on a pool of its own, and returns where its outcome will be.
    fn spawn(&self, work: Work, progress: Progress) -> Arc<OnceLock<Outcome<Value>>> {
        let outcome = Arc::new(OnceLock::new());
        let (slot, wake) = (outcome.clone(), self.wake.clone());
        if let Some(caller) = &self.caller {
            let _ = slot.set(work(&caller.child()).map_err(Missing::from));
            return outcome;
        }
        match self.pools.take() {
            Ok(pool) => pool.clone().spawn(move || {
                let _ = slot.set(match catch_unwind(AssertUnwindSafe(|| work(&progress))) {
                    Ok(result) => result.map_err(Missing::from),
                    Err(panic) => refuse(panic_message(&*panic)),
                });
                drop(pool);
                wake();
            }),
            Err(error) => drop(slot.set(refuse(format!("cannot start a thread: {error}")))),
        }
        outcome
    }

    /// Cancels the jobs that this frame did not ask for, and lets go of the oldest results.
    pub fn end_frame(&mut self) {
        let frame = self.frame;
        let unasked = self.jobs.get_mut().iter().filter(|job| job.asked < frame);
        let mut room = self.budget / KEPT_SHARE;
        // A result is asked for whenever one that is made from it is, and so never goes first.
        let too_old =
            unasked.sorted_by_key(|job| frame - job.asked).enumerate().find(|(i, job)| {
                let bytes = job.value().map_or(0, job.bytes) as u64;
                *i >= KEPT || room.checked_sub(bytes).inspect(|&left| room = left).is_none()
            });
        let too_old = too_old.map(|(_, job)| job.asked);
        self.remove(|job| {
            job.asked < frame && (job.value().is_none() || Some(job.asked) <= too_old)
        });
        self.frame += 1;
    }

    fn remove(&self, is_unwanted: impl Fn(&Job) -> bool) {
        let unwanted: Vec<Job> =
            self.jobs.borrow_mut().extract_if(.., |job| is_unwanted(job)).collect();
        for job in &unwanted {
            job.progress.cancel();
        }
        // Freeing a large result takes longer than a frame.
        if let Some(Ok(pool)) = (!unwanted.is_empty()).then(|| self.pools.take()) {
            pool.spawn(move || drop(unwanted));
        }
    }

    /// Cancels every running job, and tells whether there was one.
    pub fn cancel(&mut self) -> bool {
        let running = self.jobs.get_mut().iter_mut().filter(|job| job.is_running());
        running.fold(false, |_, job| {
            job.progress.cancel();
            job.is_cancelled = true;
            true
        })
    }

    /// Lets the cancelled jobs start again.
    pub fn resume(&self) {
        self.remove(|job| job.is_cancelled && !job.has_effect && job.value().is_none());
    }

    /// Doubles the memory budget, lets the jobs that failed try again, and returns the budget.
    pub fn double_budget(&mut self) -> u64 {
        self.budget = self.budget.saturating_mul(2);
        self.remove(|job| !job.has_effect && matches!(job.outcome.get(), Some(Err(_))));
        self.budget
    }

    pub fn release_idle_threads(&self) {
        self.pools.release_idle();
    }

    /// The running jobs, oldest first.
    pub fn activities(&self) -> Vec<Activity> {
        self.jobs.borrow().iter().filter(|job| job.is_running()).map(Job::activity).collect()
    }

    /// A number that grows whenever a job ends.
    pub fn ended(&self) -> u64 {
        self.generation.get() - self.activities().len() as u64
    }

    /// Waits for a job to end after [`Self::ended`] was `seen`, and tells whether one did in time.
    pub fn wait(&self, seen: u64, deadline: Instant) -> bool {
        Instant::now() < deadline && pause_until(deadline, || self.ended() != seen)
    }
}

type Work = Box<dyn FnOnce(&Progress) -> anyhow::Result<Value> + Send>;

impl Drop for Worker {
    /// A cancelled export needs a moment to remove its temporary file.
    fn drop(&mut self) {
        self.cancel();
        pause_until(Instant::now() + Duration::from_secs(2), || self.pools.are_all_idle());
    }
}

fn pause_until(deadline: Instant, is_ready: impl Fn() -> bool) -> bool {
    while !is_ready() {
        if Instant::now() >= deadline {
            return false;
        }
        std::thread::sleep(Duration::from_micros(50));
    }
    true
}

fn panic_message(panic: &(dyn Any + Send)) -> String {
    let cause = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    format!("a fault in depolar: {}", cause.unwrap_or("no cause given"))
}

#[cfg(test)]
mod tests;
