//! One thread's part in a walk: which nodes it enters, and where its boxes go.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Sender, SyncSender};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use super::search::{Flow, Stop};
use super::{Span, Tally, box_size};
use crate::rows::Rows;
use crate::{Progress, Result};

/// The work between two checks for cancellation, in the unit of node weights.
const FUEL: isize = 100_000;
/// Every thread repeats the top of the tree, so it may have only this many nodes.
const MOST_TOP_NODES: usize = 60_000;
/// The spans in one message.
const CHUNK: usize = 4096;

pub(super) enum Message {
    Boxes(Rows<Span>),
    TaskDone,
    SearchDone(Result<()>),
}

/// Hands out task numbers, and tells the reader which thread drew each.
pub(super) struct Dispenser {
    pub next: usize,
    pub owners: Sender<usize>,
}

pub(super) enum Role<'a> {
    /// Enters no task, and measures the top of the tree.
    Survey {
        nodes: usize,
        heaviest: usize,
    },
    /// Keeps all boxes, but gives up when the first fuel is spent.
    Trial,
    Count {
        next: &'a AtomicUsize,
        tallies: Vec<(usize, Tally)>,
    },
    Stream {
        dispenser: &'a Mutex<Dispenser>,
        thread: usize,
        out: SyncSender<Message>,
    },
}

/// What a search reports to, on one thread.
pub(super) struct Walker<'a> {
    pub role: Role<'a>,
    progress: &'a Progress,
    halt: &'a AtomicBool,
    /// Nodes of at most this weight are tasks.
    threshold: usize,
    inside: bool,
    counting: bool,
    /// The number of the next task met, and that of the task drawn.
    pub position: usize,
    drawn: usize,
    fuel: isize,
    boxes: u64,
    small_sets: u128,
    large_sets: BigUint,
    spans: Vec<Span>,
    pub chunk: Rows<Span>,
}

/// Proof of having entered a node; it goes back to [`Walker::leave`].
#[must_use]
pub(super) struct Entered {
    opened_task: bool,
}

impl Entered {
    /// For a search that goes on into a child without recursion, and leaves both at once.
    #[expect(clippy::needless_pass_by_value, reason = "a node is left once")]
    pub fn and(self, child: Self) -> Self {
        Self { opened_task: self.opened_task || child.opened_task }
    }
}

impl<'a> Walker<'a> {
    pub fn new(
        role: Role<'a>,
        threshold: usize,
        halt: &'a AtomicBool,
        progress: &'a Progress,
    ) -> Self {
        let mut walker = Self {
            counting: matches!(role, Role::Count { .. }),
            role,
            progress,
            halt,
            threshold,
            inside: false,
            position: 0,
            drawn: 0,
            fuel: FUEL,
            boxes: 0,
            small_sets: 0,
            large_sets: BigUint::ZERO,
            spans: Vec::new(),
            chunk: Rows::default(),
        };
        walker.draw();
        walker
    }

    fn draw(&mut self) {
        self.drawn = match &self.role {
            Role::Survey { .. } => usize::MAX,
            Role::Trial => self.position,
            Role::Count { next, .. } => next.fetch_add(1, Relaxed),
            Role::Stream { dispenser, thread, .. } => {
                let mut dispenser = dispenser.lock().unwrap_or_else(PoisonError::into_inner);
                // A reader that has gone is noticed at the next message.
                let _ = dispenser.owners.send(*thread);
                dispenser.next += 1;
                dispenser.next - 1
            }
        };
    }

    /// Asks whether to go into a node. `weight` should grow with the size of its subtree and be
    /// about the cost of the node itself.
    #[inline]
    pub fn enter(&mut self, weight: usize) -> Result<Option<Entered>, Stop> {
        self.spend(weight)?;
        if self.inside {
            Ok(Some(Entered { opened_task: false }))
        } else {
            self.enter_from_top(weight)
        }
    }

    #[cold]
    fn enter_from_top(&mut self, weight: usize) -> Result<Option<Entered>, Stop> {
        let is_task = weight <= self.threshold;
        if let Role::Survey { nodes, heaviest } = &mut self.role {
            *nodes += 1;
            *heaviest = if is_task { weight.max(*heaviest) } else { *heaviest };
            if *nodes > MOST_TOP_NODES {
                return Err(Stop::Enough);
            }
        }
        if !is_task {
            return Ok(Some(Entered { opened_task: false }));
        }
        self.inside = self.position == self.drawn;
        self.position += 1;
        Ok(self.inside.then_some(Entered { opened_task: true }))
    }

    #[inline]
    #[expect(clippy::needless_pass_by_value, reason = "a node is left once")]
    pub fn leave(&mut self, entered: Entered) -> Flow {
        if entered.opened_task { self.close_task() } else { Ok(()) }
    }

    #[cold]
    fn close_task(&mut self) -> Flow {
        use std::mem::take;
        self.inside = false;
        match &mut self.role {
            Role::Count { tallies, .. } => {
                let sets = take(&mut self.large_sets) + take(&mut self.small_sets);
                tallies.push((self.drawn, Tally { boxes: take(&mut self.boxes), sets }));
                self.progress.advance(1);
            }
            Role::Stream { out, .. } => {
                out.send(Message::Boxes(take(&mut self.chunk))).map_err(|_| Stop::Enough)?;
                out.send(Message::TaskDone).map_err(|_| Stop::Enough)?;
            }
            Role::Survey { .. } | Role::Trial => {}
        }
        self.draw();
        Ok(())
    }

    /// Accounts for work, and now and then checks whether to go on.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Flow {
        self.fuel -= work as isize + 16;
        if self.fuel < 0 { self.refuel() } else { Ok(()) }
    }

    #[cold]
    fn refuel(&mut self) -> Flow {
        self.progress.check()?;
        if self.halt.load(Relaxed) || matches!(self.role, Role::Trial) {
            return Err(Stop::Enough);
        }
        self.fuel = FUEL;
        // In a slow search, what has been found should not wait for a full chunk.
        self.send_chunk()
    }

    fn send_chunk(&mut self) -> Flow {
        if let (Role::Stream { out, .. }, false) = (&self.role, self.chunk.is_empty()) {
            let chunk = self.chunk.clone();
            self.chunk.clear();
            out.send(Message::Boxes(chunk)).map_err(|_| Stop::Enough)?;
        }
        Ok(())
    }

    /// Checks the memory that the search holds on this thread.
    pub fn afford(&self, items: usize, size: usize) -> Flow {
        Ok(self.progress.afford(items, 2 * size * rayon::current_num_threads())?)
    }

    /// Reports a box of `size` sets, where `u64::MAX` means too many or not known. `describe`
    /// lists its spans, and is not called when the size is all that is wanted.
    #[inline]
    pub fn found(&mut self, size: u64, describe: impl FnOnce(&mut Vec<Span>)) -> Flow {
        if self.inside && self.counting && size != u64::MAX {
            self.boxes += 1;
            self.small_sets += u128::from(size);
            return Ok(());
        }
        self.spans.clear();
        describe(&mut self.spans);
        self.record()
    }

    fn record(&mut self) -> Flow {
        let Some(entered) = self.enter(0)? else { return Ok(()) };
        self.spend(self.spans.len())?;
        if self.counting {
            self.boxes += 1;
            match super::small_box_size(&self.spans) {
                Some(size) => self.small_sets += u128::from(size),
                None => self.large_sets += box_size(&self.spans),
            }
        } else {
            self.chunk.push(self.spans.iter().copied());
            if self.chunk.items().len() >= CHUNK {
                self.send_chunk()?;
            }
        }
        self.leave(entered)
    }
}
