//! One run of a job's work, with its part of the memory and of the threads.

use std::any::Any;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use super::memory::{Account, Memory, Shortage};
use super::outcome::{Missing, Outcome, refuse};
use super::pools::Pools;
use crate::Progress;
use crate::support::quota::{InUse, Quota};

/// A step has at most one thread for so many bytes of the budget. Each has a stack and buffers
/// that no estimate counts, and a cap on the process counts stacks in full.
const BYTES_PER_THREAD: u64 = 16 << 20;

pub type Value = Arc<dyn Any + Send + Sync>;
pub type Work = Box<dyn FnOnce(&Progress) -> anyhow::Result<Value> + Send>;

pub struct Attempt {
    pub progress: Progress,
    account: Arc<Account>,
    record: Arc<Record>,
}

#[derive(Default)]
struct Record {
    /// When it got a thread.
    began: OnceLock<Instant>,
    /// One that was set aside has no outcome.
    end: OnceLock<(Option<Outcome<Value>>, Shortage)>,
}

impl Attempt {
    pub fn outcome(&self) -> Option<&Outcome<Value>> {
        self.record.end.get()?.0.as_ref()
    }

    /// What it lacked, once it has ended.
    pub fn shortage(&self) -> Shortage {
        self.record.end.get().map(|end| end.1).unwrap_or_default()
    }

    pub fn has_ended(&self) -> bool {
        self.record.end.get().is_some()
    }

    pub fn time_on_thread(&self) -> Duration {
        self.record.began.get().map(Instant::elapsed).unwrap_or_default()
    }

    pub fn set_aside(&self) {
        self.account.set_aside();
    }
}

/// What the attempts share.
pub struct Machine {
    pub memory: Memory,
    pub pools: Pools,
    pub wake: Arc<dyn Fn() + Send + Sync>,
    /// For a worker that answers at once, the handle that all its jobs run under.
    pub caller: Option<Progress>,
    in_use: Arc<InUse>,
    threads: usize,
    interruptions: Arc<AtomicU64>,
}

impl Machine {
    pub fn new(budget: u64, threads: usize, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        let (pools, in_use, interruptions) = Default::default();
        let memory = Memory::new(budget, wake.clone());
        Self { memory, pools, wake, caller: None, in_use, threads, interruptions }
    }

    /// The number of attempts that have ended after a cancellation. Each may let another start.
    pub fn interruptions(&self) -> u64 {
        self.interruptions.load(Relaxed)
    }

    /// Starts work that is known to need `reserved` bytes. `bytes` measures its result.
    pub fn start(
        &self,
        work: Work,
        bytes: fn(&Value) -> usize,
        reserved: u64,
        has_effect: bool,
    ) -> Attempt {
        let (account, progress) = self.memory.open(reserved, has_effect);
        let attempt = Attempt { progress, account, record: Arc::default() };
        let end_now = |outcome| {
            let _ = attempt.record.end.set((Some(outcome), attempt.account.close(0)));
        };
        if let Some(caller) = &self.caller {
            end_now(work(&caller.child()).map_err(Missing::from));
            return attempt;
        }
        let (progress, account, record) =
            (attempt.progress.clone(), attempt.account.clone(), attempt.record.clone());
        let (wake, interruptions) = (self.wake.clone(), self.interruptions.clone());
        let affordable = usize::try_from(progress.budget() / BYTES_PER_THREAD);
        let quota =
            Quota::sharing(&self.in_use, affordable.unwrap_or(usize::MAX).clamp(1, self.threads));
        let started = self.pools.run(move || {
            quota.install();
            let _ = record.began.set(Instant::now());
            let outcome = run(work, &progress, has_effect);
            let shortage = account.close(outcome.as_ref().map_or(0, bytes) as u64);
            let _ = record.end.set((shortage.set_aside_at.is_none().then_some(outcome), shortage));
            interruptions.fetch_add(progress.check().is_err().into(), Relaxed);
            wake();
        });
        if let Err(error) = started {
            end_now(refuse(format!("cannot start a thread: {error}")));
        }
        attempt
    }
}

fn run(work: Work, progress: &Progress, has_effect: bool) -> Outcome<Value> {
    // It may have been cancelled while it waited for a thread.
    if !has_effect {
        progress.check()?;
    }
    match catch_unwind(AssertUnwindSafe(|| work(progress))) {
        Ok(result) => result.map_err(Missing::from),
        Err(panic) => refuse(panic_message(&*panic)),
    }
}

fn panic_message(panic: &(dyn Any + Send)) -> String {
    let cause = panic
        .downcast_ref::<String>()
        .map(String::as_str)
        .or(panic.downcast_ref::<&str>().copied());
    format!("a fault in depolar: {}", cause.unwrap_or("no cause given"))
}
