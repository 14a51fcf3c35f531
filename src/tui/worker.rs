//! All computing, apart from the thread that edits and draws.
//!
//! The screen asks for what it shows, on every frame. A question is a function with its input;
//! the first time, it starts a job under a new generation number. A result that is the input of
//! another question is compared by that number, so an edit recomputes exactly what depends on it.
//! A job that a frame no longer asks for is cancelled, and its late result is dropped.

use std::any::{Any, TypeId};
use std::cell::{Cell, RefCell};
use std::ops::Deref;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::Error;
use crate::{Progress, Status};

/// The finished jobs that are kept although nothing shows them.
const KEPT: usize = 100;
pub const STACK: usize = 8 << 20;

/// A result, with the generation of the job that made it.
pub struct Done<T> {
    generation: u64,
    value: Arc<T>,
}

impl<T> Done<T> {
    /// A part of the result, under the same generation.
    pub fn part<U>(&self, value: U) -> Done<U> {
        Done { generation: self.generation, value: Arc::new(value) }
    }
}

impl<T> Clone for Done<T> {
    fn clone(&self) -> Self {
        Self { generation: self.generation, value: self.value.clone() }
    }
}

impl<T> PartialEq for Done<T> {
    fn eq(&self, other: &Self) -> bool {
        self.generation == other.generation
    }
}

impl<T> Deref for Done<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.value
    }
}

/// A job that is running.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Activity {
    pub status: Status,
    pub elapsed: Duration,
}

/// Why there is no result.
#[derive(Clone, Debug, PartialEq)]
pub enum Lack {
    Busy(Activity),
    Failed(String),
    /// The user cancelled it.
    Stopped,
    /// No text has been read yet.
    NoInput,
}

impl From<Error> for Lack {
    fn from(error: Error) -> Self {
        Self::Failed(error.to_string())
    }
}

pub type Answer<T> = Result<T, Lack>;

pub fn refuse<T>(cause: impl Into<String>) -> Answer<T> {
    Err(Lack::Failed(cause.into()))
}

type Outcome = Result<Arc<dyn Any + Send + Sync>, String>;

struct Job {
    work: TypeId,
    input: Box<dyn Any + Send>,
    generation: u64,
    progress: Progress,
    started: Instant,
    outcome: Arc<OnceLock<Outcome>>,
    /// The last frame that asked for it; `u64::MAX` keeps it for good.
    asked: u64,
    stopped: bool,
}

impl Job {
    fn is_running(&self) -> bool {
        !self.stopped && self.outcome.get().is_none()
    }

    fn activity(&self) -> Activity {
        Activity { status: self.progress.status(), elapsed: self.started.elapsed() }
    }
}

pub struct Worker {
    jobs: RefCell<Vec<Job>>,
    /// A job has a pool to itself, so that a slow one holds up no other. It owns a reference.
    pools: RefCell<Vec<Arc<ThreadPool>>>,
    generation: Cell<u64>,
    frame: u64,
    budget: u64,
    threads: Option<usize>,
    wake: Arc<dyn Fn() + Send + Sync>,
}

impl Worker {
    /// `wake` is called, on another thread, whenever a job ends.
    pub fn new(budget: u64, threads: Option<usize>, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let (jobs, pools, generation) = Default::default();
        Self { jobs, pools, generation, frame: 0, budget, threads, wake }
    }

    /// A number that no other call returns, for a question that must be answered afresh.
    pub fn new_generation(&self) -> u64 {
        self.generation.replace(self.generation.get() + 1)
    }

    /// The result of `work` on `input`, or why there is none yet.
    pub fn ask<I, T, F>(&self, input: I, work: F) -> Answer<Done<T>>
    where
        I: Clone + PartialEq + Send + 'static,
        T: Send + Sync + 'static,
        F: FnOnce(I, &Progress) -> anyhow::Result<T> + Send + 'static,
    {
        const { assert!(size_of::<F>() == 0, "all that a job depends on must be in its input") };
        let mut jobs = self.jobs.borrow_mut();
        let is_same =
            |job: &Job| job.work == TypeId::of::<F>() && job.input.downcast_ref() == Some(&input);
        let index = jobs.iter().position(is_same).unwrap_or_else(|| {
            jobs.push(self.start(input, work));
            jobs.len() - 1
        });
        let job = &mut jobs[index];
        job.asked = job.asked.max(self.frame);
        match job.outcome.get() {
            Some(Ok(value)) => match value.clone().downcast() {
                Ok(value) => Ok(Done { generation: job.generation, value }),
                Err(_) => unreachable!("a function has one type of result"),
            },
            _ if job.stopped => Err(Lack::Stopped),
            Some(Err(cause)) => refuse(cause),
            None => Err(Lack::Busy(job.activity())),
        }
    }

    fn start<I, T, F>(&self, input: I, work: F) -> Job
    where
        I: Clone + Send + 'static,
        T: Send + Sync + 'static,
        F: FnOnce(I, &Progress) -> anyhow::Result<T> + Send + 'static,
    {
        let job = Job {
            work: TypeId::of::<F>(),
            input: Box::new(input.clone()),
            generation: self.new_generation(),
            progress: Progress::with_budget(self.budget),
            started: Instant::now(),
            outcome: Arc::default(),
            asked: self.frame,
            stopped: false,
        };
        let (progress, slot, wake) = (job.progress.clone(), job.outcome.clone(), self.wake.clone());
        match self.idle_pool() {
            Ok(pool) => pool.clone().spawn(move || {
                let _ = slot.set(match catch_unwind(AssertUnwindSafe(|| work(input, &progress))) {
                    Ok(Ok(value)) => Ok(Arc::new(value)),
                    Ok(Err(error)) => Err(format!("{error:#}")),
                    Err(panic) => Err(panic_message(&*panic)),
                });
                drop(pool);
                wake();
            }),
            Err(error) => drop(slot.set(Err(format!("cannot start a thread: {error}")))),
        }
        job
    }

    fn idle_pool(&self) -> Result<Arc<ThreadPool>, rayon::ThreadPoolBuildError> {
        let mut pools = self.pools.borrow_mut();
        if let Some(idle) = pools.iter().find(|pool| Arc::strong_count(pool) == 1) {
            return Ok(idle.clone());
        }
        let builder = ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        let pool = Arc::new(builder.stack_size(STACK).start_handler(|_| give_way()).build()?);
        pools.push(pool.clone());
        Ok(pool)
    }

    /// Keeps a small result however long nothing asks for it.
    pub fn keep<T>(&self, done: &Done<T>) {
        let mut jobs = self.jobs.borrow_mut();
        jobs.iter_mut()
            .filter(|job| job.generation == done.generation)
            .for_each(|job| job.asked = u64::MAX);
    }

    /// Lets go of the results from before a new input.
    pub fn forget_before<T>(&self, done: &Done<T>) {
        self.remove(|job| {
            job.generation < done.generation
                && job.asked != u64::MAX
                && !job.is_running()
                && job.asked < self.frame
        });
    }

    /// Cancels the jobs that this frame did not ask for.
    pub fn end_frame(&mut self) {
        let mut unasked: Vec<u64> = self
            .jobs
            .get_mut()
            .iter()
            .map(|job| job.asked)
            .filter(|&asked| asked < self.frame)
            .collect();
        unasked.sort_unstable_by(|a, b| b.cmp(a));
        let too_old = unasked.get(KEPT).copied();
        self.remove(|job| {
            job.asked < self.frame
                && (job.stopped || job.is_running() || Some(job.asked) <= too_old)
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
        if let Some(Ok(pool)) = (!unwanted.is_empty()).then(|| self.idle_pool()) {
            pool.spawn(move || drop(unwanted));
        }
    }

    /// Cancels every running job, and tells whether there was one.
    pub fn stop(&mut self) -> bool {
        let running = self.jobs.get_mut().iter_mut().filter(|job| job.is_running());
        running.fold(false, |_, job| {
            job.progress.cancel();
            job.stopped = true;
            true
        })
    }

    /// Lets the stopped jobs start again.
    pub fn resume(&self) {
        self.remove(|job| job.stopped);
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

impl Drop for Worker {
    /// A cancelled export needs a moment to remove its temporary file.
    fn drop(&mut self) {
        self.stop();
        let pools = self.pools.get_mut();
        pause_until(Instant::now() + Duration::from_secs(2), || {
            pools.iter().all(|pool| Arc::strong_count(pool) == 1)
        });
    }
}

/// Lets the thread that draws go first. Only on Linux has a thread a priority of its own, which
/// the threads that it starts inherit.
fn give_way() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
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
mod tests {
    use super::*;

    fn finished<T>(worker: &Worker, ask: impl Fn() -> Answer<T>) -> Answer<T> {
        let _ = ask();
        assert!(pause_until(Instant::now() + Duration::from_mins(1), || worker
            .activities()
            .is_empty()));
        ask()
    }

    fn endless(_: u8, progress: &Progress) -> anyhow::Result<()> {
        loop {
            progress.check()?;
            std::thread::yield_now();
        }
    }

    #[test]
    fn a_slow_job_holds_up_no_other_and_ends_when_unwanted() {
        let mut worker = Worker::new(1 << 20, Some(1), Arc::new(|| ()));
        assert!(matches!(worker.ask(1, endless), Err(Lack::Busy(_))));
        let double = |worker: &Worker| worker.ask(21, |n, _| Ok(2 * n)).map(|done| *done);
        assert!(pause_until(Instant::now() + Duration::from_mins(1), || double(&worker) == Ok(42)));
        assert!(worker.stop());
        assert_eq!(worker.ask(1, endless).err(), Some(Lack::Stopped));
        worker.resume();
        assert!(matches!(worker.ask(1, endless), Err(Lack::Busy(_))));
        worker.end_frame();
        worker.end_frame();
        assert_eq!((worker.activities(), double(&worker)), (vec![], Ok(42)));
    }

    #[test]
    fn a_panic_or_an_exhausted_budget_becomes_a_message() {
        let worker = Worker::new(1 << 20, None, Arc::new(|| ()));
        let panicked =
            finished(&worker, || worker.ask((), |(), _| -> anyhow::Result<()> { panic!("oh") }));
        assert_eq!(panicked.err(), Some(Lack::Failed("a fault in depolar: oh".into())));
        let greedy =
            finished(&worker, || worker.ask((), |(), progress| Ok(progress.afford(1 << 30, 1)?)));
        assert!(matches!(greedy, Err(Lack::Failed(cause)) if cause.contains("--memory")));
    }
}
