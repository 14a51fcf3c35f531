//! The threads that jobs run on. A job has a pool to itself, so that a slow one holds up no other.

use std::cell::RefCell;
use std::sync::Arc;

use rayon::{ThreadPool, ThreadPoolBuildError, ThreadPoolBuilder};

/// The stack of a thread that computes, in bytes.
pub const STACK: usize = 8 << 20;

/// A pool is in use for as long as a job holds a reference to it.
pub struct Pools {
    all: RefCell<Vec<Arc<ThreadPool>>>,
    threads: Option<usize>,
}

fn is_idle(pool: &Arc<ThreadPool>) -> bool {
    Arc::strong_count(pool) == 1
}

impl Pools {
    pub fn new(threads: Option<usize>) -> Self {
        Self { all: RefCell::default(), threads }
    }

    /// An idle pool, or else a new one.
    pub fn take(&self) -> Result<Arc<ThreadPool>, ThreadPoolBuildError> {
        let mut all = self.all.borrow_mut();
        if let Some(idle) = all.iter().find(|pool| is_idle(pool)) {
            return Ok(idle.clone());
        }
        let builder = ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0));
        let pool = Arc::new(builder.stack_size(STACK).start_handler(|_| lower_priority()).build()?);
        all.push(pool.clone());
        Ok(pool)
    }

    #[cfg(test)]
    pub fn len(&self) -> usize {
        self.all.borrow().len()
    }

    pub fn are_all_idle(&self) -> bool {
        self.all.borrow().iter().all(is_idle)
    }

    /// Ends the threads of the idle pools.
    pub fn release_idle(&self) {
        self.all.borrow_mut().retain(|pool| !is_idle(pool));
    }
}

/// Lets the thread that draws go first. Only on Linux has a thread a priority of its own, which
/// the threads that it starts inherit.
fn lower_priority() {
    #[cfg(target_os = "linux")]
    let _ = rustix::process::nice(10);
}
