//! Starting, cancelling and remembering jobs.

use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::cmp::Reverse;
use std::num::NonZero;
use std::sync::Arc;
use std::time::{Duration, Instant};

use itertools::Itertools;

use super::attempt::{Attempt, Machine, Value, Work};
use super::footprint::Footprint;
use super::outcome::{Activity, Done, Missing, Outcome};
use super::pools::MOST_POOLS;
use crate::{Progress, Status};

/// The most results that are kept although nothing shows them. Each question searches them all.
const KEPT: usize = 300;
/// Together they may take one part in this many of the memory budget.
const KEPT_SHARE: u64 = 8;
/// A job that has had a thread for this long is slow.
const TURN: Duration = Duration::from_millis(50);
/// The most slow jobs that run at once. The other threads stay free for quick ones.
const MOST_SLOW: usize = MOST_POOLS - 8;

struct Job {
    work: TypeId,
    input: Box<dyn Any + Send>,
    generation: u64,
    started: Instant,
    attempt: Attempt,
    /// An earlier attempt was set aside.
    is_repeated: bool,
    bytes: fn(&Value) -> usize,
    /// The last frame that asked for it.
    asked: u64,
    is_cancelled: bool,
    /// Its work has an effect, so only its own outcome tells whether a cancellation came in time.
    has_effect: bool,
}

impl Job {
    fn is_running(&self) -> bool {
        self.attempt.outcome().is_none() && (self.has_effect || !self.is_cancelled)
    }

    fn is_slow(&self) -> bool {
        self.is_running()
            && !self.attempt.has_ended()
            && (self.is_repeated || self.attempt.time_on_thread() >= TURN)
    }

    fn activity(&self) -> Activity {
        let mut status = self.attempt.progress.status();
        if self.attempt.shortage().set_aside_at.is_some() {
            status = Status { stage: "waiting for other work", done: 0, total: None };
        }
        Activity { status, elapsed: self.started.elapsed() }
    }

    fn value(&self) -> Option<&Value> {
        self.attempt.outcome()?.as_ref().ok()
    }

    fn held_bytes(&self) -> u64 {
        self.value().map_or(0, self.bytes) as u64
    }

    fn may_try_again(&self) -> bool {
        !self.has_effect && matches!(self.attempt.outcome(), Some(Err(_)))
    }
}

pub struct Worker {
    jobs: RefCell<Vec<Job>>,
    machine: Machine,
    generation: Cell<u64>,
    frame: u64,
}

impl Worker {
    /// `wake` is called, on any thread, whenever a job ends or needs a frame to go on.
    pub fn new(budget: u64, threads: Option<usize>, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let threads =
            threads.and_then(NonZero::new).or_else(|| std::thread::available_parallelism().ok());
        let machine = Machine::new(budget, threads.map_or(1, NonZero::get), wake);
        Self { jobs: RefCell::default(), machine, generation: Cell::new(0), frame: 0 }
    }

    /// A worker that does each job on the thread that asks, and so is never busy.
    pub fn immediate(progress: &Progress) -> Self {
        let mut worker = Self::new(progress.budget(), Some(1), Arc::new(|| ()));
        worker.machine.caller = Some(progress.clone());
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
        let bytes = |value: &Value| value.downcast_ref().map_or(0, T::bytes);
        let start = |input: I, reserved| {
            let work: Work = Box::new(|progress| Ok(Arc::new(work(input, progress)?) as Value));
            self.machine.start(work, bytes, reserved, has_effect)
        };
        let index = if let Some(index) = jobs.iter().position(is_same) {
            if let Some(reached) = jobs[index].attempt.shortage().set_aside_at
                && !jobs[index].is_cancelled
                && self.machine.memory.has_room_for(reached)
                && jobs.iter().filter(|job| job.is_slow()).count() < MOST_SLOW
            {
                (jobs[index].attempt, jobs[index].is_repeated) = (start(input, reached), true);
            }
            index
        } else {
            jobs.push(Job {
                work: TypeId::of::<F>(),
                input: Box::new(input.clone()),
                generation: self.new_generation(),
                started: Instant::now(),
                attempt: start(input, 0),
                is_repeated: false,
                bytes,
                asked: self.frame,
                is_cancelled: false,
                has_effect,
            });
            jobs.len() - 1
        };
        let job = &mut jobs[index];
        job.asked = self.frame;
        match job.attempt.outcome() {
            Some(Ok(value)) => match value.clone().downcast() {
                Ok(value) => Ok(Done { generation: job.generation, value }),
                Err(_) => unreachable!("a function has one type of result"),
            },
            Some(Err(missing)) => Err(missing.clone()),
            None if job.is_running() => Err(Missing::Busy(job.activity())),
            None => Err(Missing::Cancelled),
        }
    }

    /// Cancels the jobs that this frame did not ask for, and lets go of the oldest results.
    pub fn end_frame(&mut self) {
        let (frame, memory) = (self.frame, &self.machine.memory);
        self.remove(|job| job.asked < frame && job.value().is_none());
        let spare = memory.show(self.held_bytes(|job| job.asked == frame));
        self.keep_within(spare.min(memory.budget() / KEPT_SHARE));
        memory.keep(self.held_bytes(|job| job.asked < frame));

        // What failed only because of results that have left the screen is asked afresh.
        let room = memory.room();
        let would_fit = |job: &Job| job.attempt.shortage().refused.is_some_and(|n| n <= room);
        if self.remove(|job| job.may_try_again() && would_fit(job)) {
            (self.machine.wake)();
        }
        let slow = self.jobs.get_mut().iter().filter(|job| job.is_slow());
        let longest_first = slow
            .sorted_by_cached_key(|job| (!job.has_effect, Reverse(job.attempt.time_on_thread())));
        longest_first.skip(MOST_SLOW).for_each(|job| job.attempt.set_aside());
        self.frame += 1;
    }

    fn held_bytes(&self, is_counted: impl Fn(&Job) -> bool) -> u64 {
        self.jobs.borrow().iter().filter(|job| is_counted(job)).map(Job::held_bytes).sum()
    }

    /// Lets go of the oldest results that this frame did not ask for, until the rest fit `room`.
    fn keep_within(&self, mut room: u64) {
        let (frame, jobs) = (self.frame, self.jobs.borrow());
        let unasked = jobs.iter().filter(|job| job.asked < frame);
        // A result is asked for whenever one that is made from it is, and so never goes first.
        let too_old =
            unasked.sorted_by_key(|job| frame - job.asked).enumerate().find(|(i, job)| {
                *i >= KEPT
                    || room.checked_sub(job.held_bytes()).inspect(|&left| room = left).is_none()
            });
        let too_old = too_old.map(|(_, job)| job.asked);
        drop(jobs);
        self.remove(|job| Some(job.asked) <= too_old);
    }

    /// Tells whether there was a job to remove.
    fn remove(&self, is_unwanted: impl Fn(&Job) -> bool) -> bool {
        let unwanted: Vec<Job> =
            self.jobs.borrow_mut().extract_if(.., |job| is_unwanted(job)).collect();
        for job in &unwanted {
            job.attempt.progress.cancel();
        }
        if unwanted.is_empty() {
            return false;
        }
        // Freeing a large result takes longer than a frame.
        let _ = self.machine.pools.run(move || drop(unwanted));
        true
    }

    /// Cancels every running job, and tells whether there was one.
    pub fn cancel(&mut self) -> bool {
        let running = self.jobs.get_mut().iter_mut().filter(|job| job.is_running());
        running.fold(false, |_, job| {
            job.attempt.progress.cancel();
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
        let budget = self.machine.memory.budget().saturating_mul(2);
        self.machine.memory.set_budget(budget);
        self.remove(Job::may_try_again);
        budget
    }

    pub fn release_idle_threads(&self) {
        self.machine.pools.release_idle();
    }

    /// The jobs that run or wait, oldest first.
    pub fn activities(&self) -> Vec<Activity> {
        self.jobs.borrow().iter().filter(|job| job.is_running()).map(Job::activity).collect()
    }

    /// A number that grows whenever a job ends, or makes way for another.
    pub fn ended(&self) -> u64 {
        self.generation.get() + self.machine.interruptions() - self.activities().len() as u64
    }

    /// Waits for a job to end after [`Self::ended`] was `seen`, and tells whether one did in time.
    pub fn wait(&self, seen: u64, deadline: Instant) -> bool {
        Instant::now() < deadline && pause_until(deadline, || self.ended() != seen)
    }
}

impl Drop for Worker {
    /// A cancelled export needs a moment to remove its temporary file.
    fn drop(&mut self) {
        self.cancel();
        pause_until(Instant::now() + Duration::from_secs(2), || self.machine.pools.are_all_idle());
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

#[cfg(test)]
mod tests;
