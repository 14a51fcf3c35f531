//! One thread's part in a walk: which nodes of the search tree it enters, and where its boxes go.

use std::mem::take;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Sender, SyncSender};
use std::sync::{Mutex, PoisonError};

use num_bigint::BigUint;

use super::boxes::{Span, Sum};
use super::diagram::family::Diagram;
use super::diagram::guide::{Guide, Lead, Subtree};
use super::stop::{Flow, Stop};
use crate::Progress;
use crate::support::quota;
use crate::support::rows::Rows;

/// The work between two checks for cancellation, in the unit of node weights.
const WORK_PER_CHECK: usize = 100_000;
/// Every thread repeats the top of the tree, so it may have only this many nodes.
const MOST_TOP_NODES: usize = 60_000;
/// The spans in one message.
pub(super) const CHUNK: usize = 8192;

/// A depth-first search that reports disjoint boxes, always in the same order.
pub(super) trait Search: Send + Sync {
    /// Walks the tree, asking the walker before each node.
    fn run(&self, walker: &mut Walker) -> Flow;

    /// The bytes of stack that the recursion may need.
    fn stack(&self) -> usize;

    /// The memory held between runs, without the ideal.
    fn bytes(&self) -> usize;
}

/// What a searching thread sends to the thread that reads the boxes.
pub(super) enum Message {
    /// The number of items to pass over in the next box.
    Offset(BigUint),
    Boxes(Chunk),
    /// Boxes that the reader is to take from a diagram.
    Family(Diagram),
    TaskDone,
    SearchDone(Flow),
}

/// Consecutive boxes, each without the first spans that it shares with the one before.
#[derive(Clone, Default)]
pub(super) struct Chunk {
    pub endings: Rows<Span>,
    pub shared: Vec<u32>,
}

/// Hands out task numbers, and tells the reader which thread took each.
pub(super) struct TaskQueue {
    pub next: usize,
    pub owners: Sender<usize>,
}

/// How many tasks of a search are done. The time that it still needs is estimated from this.
#[derive(Default)]
pub(super) struct Gauge {
    pub done: AtomicUsize,
    /// Zero until the search has been divided.
    pub tasks: AtomicUsize,
}

/// The boxes and sets of one task.
#[derive(Clone, Debug, Default)]
pub(super) struct Tally {
    pub boxes: u64,
    pub sets: BigUint,
}

/// What a walker is for.
pub(super) enum Role<'a> {
    /// Enters no task, and measures the top of the tree.
    Survey { nodes: usize, heaviest: usize },
    /// Keeps all boxes, but gives up at the first check for cancellation.
    Trial,
    /// Counts the tasks that it takes.
    Count { next: &'a AtomicUsize, gauge: &'a Gauge, tallies: Vec<(usize, Tally)> },
    /// Sends the boxes of the tasks that it takes.
    Stream { queue: &'a Mutex<TaskQueue>, thread: usize, out: SyncSender<Message> },
    /// Follows a diagram to some boxes, and goes on alone from there. It gives up when it has
    /// searched in vain for as long as the way to the first box took, which is `patience` checks.
    Guided { guide: Guide<'a>, out: SyncSender<Message>, patience: usize },
}

/// What a search reports to, on one thread.
pub(super) struct Walker<'a> {
    pub role: Role<'a>,
    /// Sets with more vertices are dropped, so a search may prune them.
    pub max_size: usize,
    progress: &'a Progress,
    halt: &'a AtomicBool,
    /// Nodes of at most this weight are tasks.
    threshold: usize,
    /// Whether this thread is in a task of its own, where it enters every node.
    inside: bool,
    counting: bool,
    /// The number of the next task met.
    pub position: usize,
    /// The number of the task that this thread will enter.
    own_task: usize,
    work_until_check: isize,
    checks_without_box: usize,
    boxes: u64,
    /// The sets counted so far, by their number of vertices.
    pub by_size: Vec<Sum>,
    /// Their total when the present task began.
    sets_before_task: BigUint,
    spans: Vec<Span>,
    pub chunk: Chunk,
    /// So many first spans of the search's path are those of the last box in the chunk.
    shared: usize,
}

/// Proof of having entered a node; it goes back to [`Walker::leave`].
#[must_use]
pub(super) struct Entered {
    opened_task: bool,
}

impl Entered {
    const PLAIN: Self = Self { opened_task: false };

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
        max_size: usize,
        halt: &'a AtomicBool,
        progress: &'a Progress,
    ) -> Self {
        let mut walker = Self {
            counting: matches!(role, Role::Count { .. }),
            role,
            max_size,
            progress,
            halt,
            threshold,
            inside: false,
            position: 0,
            own_task: 0,
            work_until_check: WORK_PER_CHECK as isize,
            checks_without_box: 0,
            boxes: 0,
            by_size: Vec::new(),
            sets_before_task: BigUint::ZERO,
            spans: Vec::new(),
            chunk: Chunk::default(),
            shared: 0,
        };
        walker.take_task();
        walker
    }

    fn take_task(&mut self) {
        self.own_task = match &self.role {
            Role::Survey { .. } | Role::Guided { .. } => usize::MAX,
            Role::Trial => self.position,
            Role::Count { next, .. } => next.fetch_add(1, Relaxed),
            Role::Stream { queue, thread, .. } => {
                let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
                // A reader that has gone is noticed at the next message.
                let _ = queue.owners.send(*thread);
                queue.next += 1;
                queue.next - 1
            }
        };
    }

    /// Asks whether to go into a node. `weight` should grow with the size of its subtree and be
    /// about the cost of the node itself.
    #[inline]
    pub fn enter(&mut self, weight: usize) -> Flow<Option<Entered>> {
        self.spend(weight)?;
        if self.inside { Ok(Some(Entered::PLAIN)) } else { self.enter_from_top(weight) }
    }

    /// The same for a search that a diagram can guide. `describe` is called only in that case.
    #[inline]
    pub fn enter_subtree(
        &mut self,
        weight: usize,
        describe: impl FnOnce() -> Subtree,
    ) -> Flow<Option<Entered>> {
        if !self.inside
            && let Role::Guided { guide, .. } = &mut self.role
        {
            let (lead, work) = (guide.lead(&describe(), self.progress)?, guide.last_work);
            self.spend(work)?;
            if !matches!(lead, Lead::Enter) {
                return self.report(lead).map(|()| None);
            }
        }
        self.enter(weight)
    }

    /// Reports the boxes of a subtree that the search need not enter.
    #[cold]
    fn report(&mut self, lead: Lead) -> Flow {
        match (lead, &self.role) {
            (Lead::Only(spans), _) => {
                self.spans = spans;
                self.record()
            }
            (Lead::HandOver(family), Role::Guided { out, .. }) => {
                out.send(Message::Family(family)).map_err(|_| Stop::Enough)
            }
            _ => Ok(()),
        }
    }

    #[cold]
    fn enter_from_top(&mut self, weight: usize) -> Flow<Option<Entered>> {
        let is_task = weight <= self.threshold && !matches!(self.role, Role::Guided { .. });
        if let Role::Survey { nodes, heaviest } = &mut self.role {
            *nodes += 1;
            *heaviest = if is_task { weight.max(*heaviest) } else { *heaviest };
            if *nodes > MOST_TOP_NODES {
                return Err(Stop::Enough);
            }
        }
        if !is_task {
            return Ok(Some(Entered::PLAIN));
        }
        self.inside = self.position == self.own_task;
        self.position += 1;
        Ok(self.inside.then_some(Entered { opened_task: true }))
    }

    /// Whether only the number of sets below the present node is wanted. Above the tasks, every role
    /// must see the same tree.
    pub fn is_counting_task(&self) -> bool {
        self.counting && self.inside
    }

    /// Whether everything below the present node is this thread's to do.
    pub fn is_in_task(&self) -> bool {
        self.inside
    }

    #[inline]
    #[expect(clippy::needless_pass_by_value, reason = "a node is left once")]
    pub fn leave(&mut self, entered: Entered) -> Flow {
        if entered.opened_task { self.close_task() } else { Ok(()) }
    }

    #[cold]
    fn close_task(&mut self) -> Flow {
        self.inside = false;
        self.send_chunk()?;
        match &mut self.role {
            Role::Count { tallies, gauge, .. } => {
                let total =
                    self.by_size.iter().fold(BigUint::ZERO, |all, n| all + &n.large + n.small);
                let sets = &total - &self.sets_before_task;
                self.sets_before_task = total;
                tallies.push((self.own_task, Tally { boxes: take(&mut self.boxes), sets }));
                gauge.done.fetch_add(1, Relaxed);
                self.progress.advance(1);
            }
            Role::Stream { out, .. } => out.send(Message::TaskDone).map_err(|_| Stop::Enough)?,
            Role::Survey { .. } | Role::Trial | Role::Guided { .. } => {}
        }
        self.take_task();
        Ok(())
    }

    /// Accounts for work, and now and then checks whether to go on.
    #[inline]
    pub fn spend(&mut self, work: usize) -> Flow {
        self.work_until_check -= work as isize + 16;
        if self.work_until_check < 0 { self.check() } else { Ok(()) }
    }

    #[cold]
    fn check(&mut self) -> Flow {
        self.progress.check()?;
        if self.halt.load(Relaxed) || matches!(self.role, Role::Trial) {
            return Err(Stop::Enough);
        }
        self.work_until_check = WORK_PER_CHECK as isize;
        self.checks_without_box += 1;
        // In a slow search, what has been found should not wait for a full chunk.
        self.send_chunk()?;
        match self.role {
            Role::Guided { patience, .. } if self.inside && self.checks_without_box > patience => {
                Err(Stop::Enough)
            }
            _ => Ok(()),
        }
    }

    /// Sends the boxes that have been found since the last message.
    pub fn send_chunk(&mut self) -> Flow {
        if let Role::Stream { out, .. } | Role::Guided { out, .. } = &self.role
            && !self.chunk.shared.is_empty()
        {
            let chunk = self.chunk.clone();
            self.chunk.endings.clear();
            self.chunk.shared.clear();
            self.shared = 0;
            out.send(Message::Boxes(chunk)).map_err(|_| Stop::Enough)?;
        }
        Ok(())
    }

    /// The bytes that the search may hold on this thread.
    pub fn budget(&self) -> usize {
        usize::try_from(self.progress.budget()).unwrap_or(usize::MAX) / (2 * quota::width())
    }

    /// Checks the memory that the search holds on this thread.
    pub fn afford(&self, items: usize, size: usize) -> Flow {
        Ok(self.progress.afford(items, 2 * size * quota::width())?)
    }

    #[inline]
    fn sum_for(&mut self, vertices: usize) -> &mut Sum {
        if vertices >= self.by_size.len() {
            self.by_size.resize_with(vertices + 1, Sum::default);
        }
        &mut self.by_size[vertices]
    }

    /// Reports sets without their boxes, for a search that only counts.
    #[inline]
    pub fn counted(&mut self, sets: u128, vertices: usize) -> Flow {
        let Some(entered) = self.enter(0)? else { return Ok(()) };
        if vertices <= self.max_size {
            let sum = self.sum_for(vertices);
            if sets >> 64 == 0 {
                sum.small += sets;
            } else {
                sum.large += sets;
            }
        }
        self.leave(entered)
    }

    /// Reports a box of `sets` sets with so many `vertices` each, where `u64::MAX` sets means too
    /// many or not known. `describe` lists its spans, and is not called if a count is enough.
    #[inline]
    pub fn found(
        &mut self,
        sets: u64,
        vertices: usize,
        describe: impl FnOnce(&mut Vec<Span>),
    ) -> Flow {
        if vertices > self.max_size {
            return Ok(());
        }
        if self.inside && self.counting && sets != u64::MAX {
            self.boxes += 1;
            self.sum_for(vertices).small += u128::from(sets);
            return Ok(());
        }
        self.found_in_full(describe)
    }

    /// [`Self::found`] for a box that is the search's `path` with one more span. Only what has
    /// changed is passed on, so the search must call [`Self::backtrack`] when the path shrinks.
    #[inline]
    pub fn found_after(&mut self, sets: u64, path: &[Span], last: Span) -> Flow {
        if self.inside && matches!(self.role, Role::Stream { .. }) && path.len() < self.max_size {
            return self.push_ending(path, last);
        }
        self.found(sets, path.len() + 1, |spans| {
            spans.extend_from_slice(path);
            spans.push(last);
        })
    }

    #[inline(never)]
    fn push_ending(&mut self, path: &[Span], last: Span) -> Flow {
        let shared = std::mem::replace(&mut self.shared, path.len());
        self.chunk.shared.push(shared as u32);
        self.chunk.endings.push_with(|spans| {
            path[shared..].iter().for_each(|&span| spans.push(span));
            spans.push(last);
        });
        if self.chunk.endings.items().len() >= CHUNK { self.send_chunk() } else { Ok(()) }
    }

    /// Notes that the search's path has shrunk to so many spans.
    #[inline]
    pub fn backtrack(&mut self, length: usize) {
        self.shared = self.shared.min(length);
    }

    /// Kept out of line, so that a count adds up its results without a call.
    #[inline(never)]
    fn found_in_full(&mut self, describe: impl FnOnce(&mut Vec<Span>)) -> Flow {
        // A box that is a task of another thread need not be written out.
        let is_others = !matches!(self.role, Role::Guided { .. })
            && !self.inside
            && self.position != self.own_task;
        self.spans.clear();
        if !is_others {
            describe(&mut self.spans);
        }
        self.record()
    }

    fn record(&mut self) -> Flow {
        if !self.inside
            && let Role::Guided { guide, out, patience } = &mut self.role
        {
            let Some(offset) = guide.offset_in(&self.spans) else { return self.spend(0) };
            if guide.reached == 1 {
                out.send(Message::Offset(offset)).map_err(|_| Stop::Enough)?;
                *patience = 2 + self.checks_without_box.max(guide.descent_work / WORK_PER_CHECK);
            }
            self.inside = guide.is_done();
        }
        self.checks_without_box = 0;
        let Some(entered) = self.enter(0)? else { return Ok(()) };
        self.spend(self.spans.len())?;
        if self.counting {
            let spans = take(&mut self.spans);
            self.boxes += 1;
            self.sum_for(spans.len()).add_box(&spans);
            self.spans = spans;
        } else {
            self.chunk.endings.push(self.spans.iter().copied());
            self.chunk.shared.push(0);
            self.shared = 0;
            if self.chunk.endings.items().len() >= CHUNK {
                self.send_chunk()?;
            }
        }
        self.leave(entered)
    }
}
