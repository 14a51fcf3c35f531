//! Running a search tree on several threads, in an order that does not depend on them.
//!
//! Every thread walks the top of the tree. The subtrees that hang from it are *tasks*, numbered
//! in depth-first order; a thread enters only those whose number it has taken. Results are put
//! together by number. The count of each task is kept, so that a later walk can start anywhere.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, channel, sync_channel};

use num_bigint::BigUint;
use num_traits::Zero;

use super::boxes::{BySize, Span, Unit, box_size};
use super::diagram::family::Diagram;
use super::diagram::guide::{Guide, Reach};
use super::reader::Reader;
use super::stop::{Flow, finished};
use super::walker::{CHUNK, Chunk, Gauge, Message, Role, Search, Tally, TaskQueue, Walker};
use crate::support::once::Once;
use crate::support::quota::{self, Permits, Purpose};
use crate::support::rows::Rows;
use crate::support::threads::{self, join, spawn};
use crate::{Error, Progress, Result};

/// The top of the tree is grown until this many tasks hang from it.
pub(super) const TASKS: usize = 400;
/// The most messages that a thread may be ahead of the reader.
const CHUNKS_AHEAD: usize = 64;
/// If a search finds fewer boxes than this before it is lost, leading it all the way is faster.
const FEW_BOXES: u64 = 32;
/// The most boxes to which a search is led at a time.
const MOST_LED: usize = 1 << 20;

/// A search that is ready to be counted and streamed.
pub(super) struct Walk {
    form: Form,
    max_size: usize,
    division: Once<Division>,
    census: Once<Census>,
}

enum Form {
    /// The search was so short that its boxes are kept.
    Listed(Rows<Span>),
    Long(Box<dyn Search>),
}

#[derive(Clone, Copy)]
struct Division {
    /// The greatest weight of a task.
    threshold: usize,
    tasks: usize,
}

/// The counts of a whole search.
#[derive(Default)]
pub(super) struct Census {
    tasks: Vec<Tally>,
    pub by_size: BySize,
}

impl Census {
    fn of_tasks(&self, unit: Unit) -> impl Iterator<Item = BigUint> {
        self.tasks.iter().map(move |tally| match unit {
            Unit::Boxes => tally.boxes.into(),
            Unit::Sets => tally.sets.clone(),
        })
    }

    pub fn total(&self, unit: Unit) -> BigUint {
        self.of_tasks(unit).sum()
    }
}

impl Walk {
    /// Tries the search briefly, and keeps its boxes if that is enough to finish it.
    pub fn new(search: Box<dyn Search>, max_size: usize, progress: &Progress) -> Result<Self> {
        let listed = threads::with_stack(search.stack(), || {
            let halt = AtomicBool::new(false);
            let mut trial = Walker::new(Role::Trial, usize::MAX, max_size, &halt, progress);
            Ok(finished(search.run(&mut trial))?.map(|()| trial.chunk.endings))
        })?;
        Ok(Self::of(listed.map_or(Form::Long(search), Form::Listed), max_size))
    }

    /// The walk of a search that is known to be long, or that only counts and so cannot be tried.
    pub fn untried(search: Box<dyn Search>, max_size: usize) -> Self {
        Self::of(Form::Long(search), max_size)
    }

    fn of(form: Form, max_size: usize) -> Self {
        Self { form, max_size, division: Once::new(), census: Once::new() }
    }

    /// Whether the trial finished the search.
    pub fn is_short(&self) -> bool {
        matches!(self.form, Form::Listed(_))
    }

    pub fn bytes(&self) -> usize {
        let census = self.census.get().map_or(0, |census| 64 * census.tasks.len());
        census
            + match &self.form {
                Form::Listed(boxes) => boxes.bytes(),
                Form::Long(search) => search.bytes(),
            }
    }

    /// Lowers the threshold until there are enough tasks.
    fn divide(&self, search: &dyn Search, gauge: &Gauge, progress: &Progress) -> Result<Division> {
        let divide = || {
            let halt = AtomicBool::new(false);
            let mut division = Division { threshold: usize::MAX, tasks: 1 };
            let mut threshold = usize::MAX;
            while division.tasks < TASKS {
                let role = Role::Survey { nodes: 0, heaviest: 0 };
                let mut survey = Walker::new(role, threshold, self.max_size, &halt, progress);
                if finished(search.run(&mut survey))?.is_none() {
                    break;
                }
                division = Division { threshold, tasks: survey.position };
                match survey.role {
                    Role::Survey { heaviest, .. } if heaviest > 0 => {
                        threshold = heaviest - heaviest.div_ceil(6);
                    }
                    _ => break,
                }
            }
            Ok(division)
        };
        let division =
            *self.division.get_or(progress, || threads::with_stack(search.stack(), divide))?;
        gauge.done.store(0, Relaxed);
        gauge.tasks.store(division.tasks, Relaxed);
        Ok(division)
    }

    pub fn known_census(&self) -> Option<&Census> {
        self.census.get()
    }

    /// The first call runs the search on all threads.
    pub fn census(&self, gauge: &Gauge, progress: &Progress) -> Result<&Census> {
        self.census.get_or(progress, || match &self.form {
            Form::Listed(boxes) => {
                let mut by_size = BySize::new();
                for spans in boxes.iter() {
                    *by_size.entry(spans.len()).or_default() += box_size(spans);
                }
                let tally = Tally { boxes: boxes.len() as u64, sets: by_size.values().sum() };
                Ok(Census { tasks: vec![tally], by_size })
            }
            Form::Long(search) => self.take_census(&**search, gauge, progress),
        })
    }

    fn take_census(
        &self,
        search: &dyn Search,
        gauge: &Gauge,
        progress: &Progress,
    ) -> Result<Census> {
        progress.stage("counting the dual", 0);
        let Division { threshold, tasks } = self.divide(search, gauge, progress)?;
        progress.stage("counting the dual", tasks as u64);
        let (next, halt) = (AtomicUsize::new(0), AtomicBool::new(false));
        let count = || {
            let role = Role::Count { next: &next, gauge, tallies: Vec::new() };
            let mut walker = Walker::new(role, threshold, self.max_size, &halt, progress);
            finished(search.run(&mut walker)).inspect_err(|_| halt.store(true, Relaxed))?;
            let Role::Count { tallies, .. } = walker.role else { unreachable!("a role stays") };
            Ok::<_, Error>((tallies, walker.by_size))
        };
        let mut permits = Permits::new(Purpose::Helper, tasks);
        std::thread::scope(|scope| {
            // When the first thread ends, no task is left for a new one.
            let (running, ended) = channel();
            let (mut running, mut handles) = (Some(running), Vec::new());
            let start = || {
                let running = running.take();
                let work = move || {
                    let _running = running;
                    count()
                };
                spawn(scope, search.stack(), work).map(|handle| handles.push(handle))
            };
            permits.grow_until(&ended, start).inspect_err(|_| halt.store(true, Relaxed))?;
            let mut census = Census { tasks: vec![Tally::default(); tasks], ..Census::default() };
            for handle in handles {
                let (tallies, by_size) = join(handle)?;
                for (task, tally) in tallies {
                    census.tasks[task] = tally;
                }
                for (size, sum) in by_size.iter().enumerate() {
                    if sum.small > 0 || !sum.large.is_zero() {
                        *census.by_size.entry(size).or_default() += sum.total();
                    }
                }
            }
            Ok(census)
        })
    }

    /// The task that holds the reader's item, or the first one if there is no census.
    fn seek(&self, reader: &mut Reader) -> usize {
        reader.to_skip = reader.position();
        let Some(census) = self.census.get() else { return 0 };
        let last = census.tasks.len().saturating_sub(1);
        for (task, items) in census.of_tasks(reader.unit).take(last).enumerate() {
            if items > reader.to_skip {
                return task;
            }
            reader.to_skip -= items;
        }
        last
    }

    /// Passes the boxes to the reader in order, in bounded memory.
    pub fn stream(&self, reader: &mut Reader, gauge: &Gauge, progress: &Progress) -> Result<()> {
        let first_task = self.seek(reader);
        let search = match &self.form {
            Form::Listed(boxes) => {
                progress.check()?;
                let _ = boxes.iter().try_for_each(|spans| reader.receive(spans, 0));
                return Ok(());
            }
            Form::Long(search) => &**search,
        };
        let Division { threshold, tasks } = self.divide(search, gauge, progress)?;
        let (owners, order) = channel();
        let (queue, halt) =
            (&Mutex::new(TaskQueue { next: first_task, owners }), &AtomicBool::new(false));
        let mut permits = Permits::new(Purpose::Helper, tasks);
        std::thread::scope(|scope| {
            let _halt_on_exit = Halt(halt);
            let start = |thread: usize| {
                let (out, inbox) = sync_channel(chunks_ahead(quota::width(), progress));
                let role = Role::Stream { queue, thread, out: out.clone() };
                spawn(scope, search.stack(), move || {
                    let mut walker = Walker::new(role, threshold, self.max_size, halt, progress);
                    let _ = out.send(Message::SearchDone(search.run(&mut walker)));
                })?;
                Ok::<_, Error>(inbox)
            };
            let mut inboxes = Vec::new();
            loop {
                while permits.acquire() {
                    inboxes.push(start(inboxes.len())?);
                }
                let Ok(owner) = order.recv() else { return Ok(()) };
                match read_task(&inboxes[owner], reader, progress)? {
                    ControlFlow::Continue(()) => gauge.done.fetch_add(1, Relaxed),
                    ControlFlow::Break(flow) => return finished(flow).map(drop),
                };
            }
        })
    }

    /// The rest of the boxes, with a diagram of them all. It leads the search straight to the
    /// reader's item and as far as `reach`, and again whenever the search is lost among dead ends.
    pub fn stream_guided(
        &self,
        diagram: &Diagram,
        reach: Reach,
        reader: &mut Reader,
        progress: &Progress,
    ) -> Result<()> {
        let Form::Long(search) = &self.form else {
            return self.stream(reader, &Gauge::default(), progress);
        };
        let total = diagram.count(reader.unit, progress)?;
        let can_keep_path = progress.afford(Guide::bytes_for_path(diagram), 2).is_ok();
        let mut reach = if can_keep_path { reach } else { Reach::Boxes(1) };
        while reader.outcome.is_none() && reader.position() < total {
            let (guide, before) =
                (Guide::new(diagram, reader.position(), reader.unit, reach), reader.boxes());
            let halt = &AtomicBool::new(false);
            let flow = std::thread::scope(|scope| {
                let _halt_on_exit = Halt(halt);
                // A part of the diagram may be large, so few of those may wait.
                let ahead = if reach == Reach::HandOver { 2 } else { chunks_ahead(1, progress) };
                let (out, inbox) = sync_channel(ahead);
                let role = Role::Guided { guide, out: out.clone(), patience: 0 };
                spawn(scope, search.stack(), move || {
                    let mut walker = Walker::new(role, 0, self.max_size, halt, progress);
                    let flow = search.run(&mut walker).and_then(|()| walker.send_chunk());
                    let _ = out.send(Message::SearchDone(flow));
                })?;
                read_task(&inbox, reader, progress)
            })?;
            let is_done = finished(flow.break_value().unwrap_or(Ok(())))?.is_some();
            let (Reach::Boxes(led), false) = (reach, is_done) else { break };
            // A search that is soon lost again is led for longer.
            let is_soon = reader.boxes() - before < led as u64 + FEW_BOXES;
            reach = Reach::Boxes(if is_soon && can_keep_path {
                led.saturating_mul(8).min(MOST_LED)
            } else {
                led.div_ceil(2)
            });
        }
        Ok(())
    }
}

/// The messages that each of so many threads may be ahead of the reader.
fn chunks_ahead(threads: usize, progress: &Progress) -> usize {
    (progress.slack() / (threads * CHUNK * 2 * size_of::<Span>())).clamp(2, CHUNKS_AHEAD)
}

/// Stops the searching threads when the reader leaves, even by a panic.
struct Halt<'a>(&'a AtomicBool);

impl Drop for Halt<'_> {
    fn drop(&mut self) {
        self.0.store(true, Relaxed);
    }
}

fn deliver(chunk: &Chunk, reader: &mut Reader, progress: &Progress) -> Result<ControlFlow<()>> {
    progress.check()?;
    let mut spans = Vec::new();
    Ok(chunk.endings.iter().zip(&chunk.shared).try_for_each(|(ending, &shared)| {
        spans.truncate(shared as usize);
        spans.extend(ending.iter().copied());
        reader.receive(&spans, shared as usize)
    }))
}

/// Reads one thread's messages to the end of its task. Breaks if the search or the reader is done.
fn read_task(
    inbox: &Receiver<Message>,
    reader: &mut Reader,
    progress: &Progress,
) -> Result<ControlFlow<Flow>> {
    for message in inbox {
        match message {
            Message::Offset(offset) => reader.to_skip = offset,
            Message::Boxes(boxes) if deliver(&boxes, reader, progress)?.is_break() => {
                return Ok(ControlFlow::Break(Ok(())));
            }
            Message::Boxes(_) => {}
            Message::Family(family) => {
                family.stream(reader, progress)?;
                if reader.outcome.is_some() {
                    return Ok(ControlFlow::Break(Ok(())));
                }
            }
            Message::TaskDone => return Ok(ControlFlow::Continue(())),
            Message::SearchDone(flow) => return Ok(ControlFlow::Break(flow)),
        }
    }
    // The thread panicked, which the scope will pass on.
    Err(Error::Cancelled)
}
