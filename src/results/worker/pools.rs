//! The threads that jobs run on. A job has one to itself, so that a slow one holds up no other.
//! Each is a `rayon` pool of its own, so that no job's work goes to the global pool.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// The stack of a thread that computes, in bytes.
pub const STACK: usize = 4 << 20;
/// The most jobs that run at once.
pub const MOST_POOLS: usize = 24;

type Task = Box<dyn FnOnce() + Send>;

#[derive(Default)]
pub struct Pools(Arc<Mutex<State>>);

#[derive(Default)]
struct State {
    idle: Vec<Arc<ThreadPool>>,
    busy: usize,
    queue: VecDeque<Task>,
}

fn lock(state: &Mutex<State>) -> MutexGuard<'_, State> {
    state.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Pools {
    /// Runs a task on an idle pool, or on a new one, or else on the first to become free.
    pub fn run(&self, task: impl FnOnce() + Send + 'static) -> Result<(), ThreadPoolBuildError> {
        let mut state = lock(&self.0);
        let pool = match state.idle.pop() {
            Some(idle) => idle,
            None if state.busy < MOST_POOLS => {
                let builder = ThreadPoolBuilder::new().num_threads(1).stack_size(STACK);
                Arc::new(builder.start_handler(|_| lower_priority()).build()?)
            }
            None => {
                state.queue.push_back(Box::new(task));
                return Ok(());
            }
        };
        state.busy += 1;
        drop(state);
        let shared = self.0.clone();
        pool.clone().spawn(move || {
            task();
            let mut state = lock(&shared);
            while let Some(next) = state.queue.pop_front() {
                drop(state);
                next();
                state = lock(&shared);
            }
            state.busy -= 1;
            state.idle.push(pool);
        });
        Ok(())
    }

    #[cfg(test)]
    pub fn len(&self) -> usize {
        let state = lock(&self.0);
        state.busy + state.idle.len()
    }

    pub fn are_all_idle(&self) -> bool {
        lock(&self.0).busy == 0
    }

    /// Ends the threads of the idle pools.
    pub fn release_idle(&self) {
        lock(&self.0).idle.clear();
    }
}

/// Lets the thread that draws go first. Only on Linux has a thread a priority of its own, which
/// the threads that it starts inherit.
fn lower_priority() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}
