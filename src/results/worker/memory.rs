//! One memory budget for the running jobs and the results that are held.
//!
//! The results on the screen come first, and the jobs have the rest, their *room*. When they need
//! more than that together, the largest go on and the others are *set aside*: cancelled, to start
//! again when there is room for what they had reached. So the largest always ends, with its answer
//! or because it does not fit alone. Results that are kept for later have what no job needs.
//!
//! A job waits only for memory that is on its way back, and never for a job that goes on: that one
//! might itself be waiting for a value that the first is computing.

use std::cmp::Reverse;
use std::fmt;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::support::claim::Lender;
use crate::{Error, Progress, Result};

/// How often a job that waits for memory looks again.
const POLL: Duration = Duration::from_micros(500);

#[derive(Clone)]
pub struct Memory {
    ledger: Arc<Mutex<Ledger>>,
    /// Asks for a frame, at whose end results are let go.
    wake: Arc<dyn Fn() + Send + Sync>,
}

#[derive(Default)]
struct Ledger {
    budget: u64,
    /// The bytes of the results that the last frame asked for, and of those that came since.
    shown: u64,
    /// The bytes of the other results.
    kept: u64,
    entries: Vec<Entry>,
    next_number: u64,
}

/// One attempt at a job.
struct Entry {
    number: u64,
    progress: Progress,
    /// The sum of its claims.
    claimed: u64,
    /// What an earlier attempt had reached, until this one does.
    reserved: u64,
    /// It cannot be run again, and so is never set aside.
    has_effect: bool,
    shortage: Shortage,
}

/// What an attempt lacked.
#[derive(Clone, Copy, Default)]
pub struct Shortage {
    /// If it was set aside, the bytes that it had reached.
    pub set_aside_at: Option<u64>,
    /// The least that it was refused because of the results on the screen.
    pub refused: Option<u64>,
}

impl Entry {
    fn bytes(&self) -> u64 {
        self.claimed.max(self.reserved)
    }

    fn is_leaving(&self) -> bool {
        self.progress.check().is_err()
    }

    fn set_aside(&mut self) {
        if !self.has_effect && !self.is_leaving() {
            self.shortage.set_aside_at = Some(self.bytes());
            self.progress.cancel();
        }
    }
}

impl Ledger {
    fn room(&self) -> u64 {
        self.budget.saturating_sub(self.shown)
    }

    fn in_use(&self) -> u64 {
        self.entries.iter().map(Entry::bytes).fold(0, u64::saturating_add)
    }

    fn entry(&mut self, number: u64) -> Option<&mut Entry> {
        self.entries.iter_mut().find(|entry| entry.number == number)
    }

    /// Sets aside the jobs that do not fit beside larger ones.
    fn make_room(&mut self) {
        let (room, mut left) = (self.room(), self.room());
        self.entries.sort_by_key(|entry| (!entry.has_effect, Reverse(entry.bytes()), entry.number));
        for entry in self.entries.iter_mut().filter(|entry| !entry.is_leaving()) {
            let bytes = entry.bytes().min(room);
            if bytes <= left || entry.has_effect {
                left = left.saturating_sub(bytes);
            } else {
                entry.set_aside();
            }
        }
    }

    /// Whether the budget is passed, and waiting will help.
    fn is_worth_waiting(&self) -> bool {
        let is_returning = |entry: &Entry| entry.claimed > 0 && entry.is_leaving();
        self.in_use().saturating_add(self.kept) > self.room()
            && (self.kept > 0 || self.entries.iter().any(is_returning))
    }
}

impl Memory {
    pub fn new(budget: u64, wake: Arc<dyn Fn() + Send + Sync>) -> Self {
        Self { ledger: Arc::new(Mutex::new(Ledger { budget, ..Ledger::default() })), wake }
    }

    fn ledger(&self) -> MutexGuard<'_, Ledger> {
        self.ledger.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn budget(&self) -> u64 {
        self.ledger().budget
    }

    pub fn set_budget(&self, budget: u64) {
        self.ledger().budget = budget;
    }

    /// The bytes that a job could have with no other running.
    pub fn room(&self) -> u64 {
        self.ledger().room()
    }

    /// Records the bytes of the results on the screen, and returns those that nothing needs.
    pub fn show(&self, bytes: u64) -> u64 {
        let mut ledger = self.ledger();
        ledger.shown = bytes;
        ledger.make_room();
        ledger.room().saturating_sub(ledger.in_use())
    }

    /// Records the bytes of the results that are kept for later.
    pub fn keep(&self, bytes: u64) {
        self.ledger().kept = bytes;
    }

    /// Whether a job that had reached this size should start again: if it is the largest, or if it
    /// and the larger ones could all double. With less it would soon be set aside once more.
    pub fn has_room_for(&self, bytes: u64) -> bool {
        let ledger = self.ledger();
        let is_ahead = |e: &&Entry| !e.is_leaving() && (e.has_effect || e.bytes() >= bytes);
        let ahead = ledger.entries.iter().filter(is_ahead).map(Entry::bytes);
        let ahead = ahead.fold(0, u64::saturating_add);
        bytes == 0 || ahead == 0 || ahead.saturating_add(bytes) <= ledger.room() / 2
    }

    /// The account of an attempt that is known to need `reserved` bytes, and its handle.
    pub fn open(&self, reserved: u64, has_effect: bool) -> (Arc<Account>, Progress) {
        let mut ledger = self.ledger();
        let (number, progress) = (ledger.next_number, Progress::with_budget(ledger.budget));
        let account = Arc::new(Account { memory: self.clone(), number });
        let borrowing = progress.borrowing_from(account.clone());
        ledger.next_number += 1;
        let shortage = Shortage::default();
        ledger.entries.push(Entry { number, progress, claimed: 0, reserved, has_effect, shortage });
        (account, borrowing)
    }
}

/// An attempt's place in the ledger.
pub struct Account {
    memory: Memory,
    number: u64,
}

impl Account {
    pub fn set_aside(&self) {
        self.memory.ledger().entry(self.number).map(Entry::set_aside);
    }

    /// Ends the attempt, which leaves a result of so many bytes.
    pub fn close(&self, result: u64) -> Shortage {
        let mut ledger = self.memory.ledger();
        let entry = ledger.entries.extract_if(.., |entry| entry.number == self.number).next();
        ledger.shown = ledger.shown.saturating_add(result);
        entry.map(|entry| entry.shortage).unwrap_or_default()
    }
}

impl Lender for Account {
    fn lend(&self, asked: &AtomicU64, bytes: u64, progress: &Progress) -> Result<()> {
        progress.check()?;
        let mut ledger = self.memory.ledger();
        let (budget, room) = (ledger.budget, ledger.room());
        let Some(entry) = ledger.entry(self.number) else { return Ok(()) };
        if bytes > room {
            entry.shortage.refused = Some(bytes.min(entry.shortage.refused.unwrap_or(bytes)));
            return Err(Error::Memory { budget });
        }
        let more = bytes.saturating_sub(asked.fetch_max(bytes, Relaxed));
        entry.claimed = entry.claimed.saturating_add(more);
        if entry.claimed >= entry.reserved {
            entry.reserved = 0;
        }
        // A table's cell has a handle of its own, which hears of the job's cancellation late.
        let job = entry.progress.clone();
        ledger.make_room();
        let mut needs_frame = ledger.kept > 0;
        while ledger.is_worth_waiting() {
            drop(ledger);
            job.check().and_then(|()| progress.check())?;
            if std::mem::take(&mut needs_frame) {
                (self.memory.wake)();
            }
            std::thread::sleep(POLL);
            ledger = self.memory.ledger();
        }
        job.check()
    }

    fn take_back(&self, bytes: u64) {
        if let Some(entry) = self.memory.ledger().entry(self.number) {
            entry.claimed = entry.claimed.saturating_sub(bytes);
        }
    }

    fn room(&self) -> u64 {
        self.memory.room()
    }
}

/// The ledger is behind a lock, and `wake` is only called.
impl std::panic::RefUnwindSafe for Account {}

impl fmt::Debug for Account {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Account").field("number", &self.number).finish_non_exhaustive()
    }
}
