//! Running a search tree on several threads, in an order that does not depend on them.
//!
//! Every thread walks the top of the tree. The subtrees that hang from it are *tasks*, numbered
//! in depth-first order; a thread enters only those whose number it has drawn. Results are put
//! together by number. The count of each task is kept, so that a later walk can start anywhere.

use std::ops::ControlFlow;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::mpsc::{Receiver, channel, sync_channel};
use std::thread::{Scope, ScopedJoinHandle};

use num_bigint::BigUint;

use super::search::{Flow, Search, Stop};
use super::walker::{Dispenser, Message, Role, Walker};
use super::{Span, Tally, Unit, box_size};
use crate::once::Once;
use crate::rows::Rows;
use crate::{Error, Progress, Result};

/// The top of the tree is grown until this many tasks hang from it.
const TASKS: usize = 400;
/// The messages that a thread may be ahead of the reader.
const CHUNKS_AHEAD: usize = 128;
/// A search that needs no more stack than this may run on the caller's thread.
const SMALL_STACK: usize = 200_000;

/// A search that is ready to be counted and streamed.
pub(super) struct Walk {
    form: Form,
    /// The tally of each task.
    census: Once<Vec<Tally>>,
}

enum Form {
    /// The search was so short that its boxes are kept.
    Listed(Rows<Span>),
    Divided {
        search: Box<dyn Search>,
        threshold: usize,
        tasks: usize,
    },
}

impl Walk {
    /// Tries the search briefly; if it is long, lowers the threshold until there are enough tasks.
    pub fn new(search: Box<dyn Search>, progress: &Progress) -> Result<Self> {
        let stack = search.stack();
        let prepare = move || Self::divide(search, progress);
        let form = if stack <= SMALL_STACK {
            prepare()
        } else {
            std::thread::scope(|scope| join(spawn(scope, stack, prepare)?))
        };
        Ok(Self { form: form?, census: Once::new() })
    }

    fn divide(search: Box<dyn Search>, progress: &Progress) -> Result<Form> {
        let halt = AtomicBool::new(false);
        let mut trial = Walker::new(Role::Trial, usize::MAX, &halt, progress);
        if finished(search.run(&mut trial))? {
            return Ok(Form::Listed(trial.chunk));
        }
        let (mut threshold, mut tasks, mut candidate) = (usize::MAX, 1, usize::MAX);
        while tasks < TASKS {
            let mut survey =
                Walker::new(Role::Survey { nodes: 0, heaviest: 0 }, candidate, &halt, progress);
            if !finished(search.run(&mut survey))? {
                break;
            }
            (threshold, tasks) = (candidate, survey.position);
            match survey.role {
                Role::Survey { heaviest, .. } if heaviest > 0 => {
                    candidate = heaviest - heaviest.div_ceil(6);
                }
                _ => break,
            }
        }
        Ok(Form::Divided { search, threshold, tasks })
    }

    /// The number of boxes and of sets. The first call runs the search on all threads.
    pub fn tally(&self, progress: &Progress) -> Result<Tally> {
        let census = self.census.get_or(progress, || self.take_census(progress))?;
        Ok(Tally {
            boxes: census.iter().map(|t| t.boxes).sum(),
            sets: census.iter().map(|t| &t.sets).sum(),
        })
    }

    fn take_census(&self, progress: &Progress) -> Result<Vec<Tally>> {
        let (search, threshold, tasks) = match &self.form {
            Form::Listed(boxes) => {
                return Ok(vec![Tally {
                    boxes: boxes.len() as u64,
                    sets: boxes.iter().map(box_size).sum(),
                }]);
            }
            Form::Divided { search, threshold, tasks } => (search, *threshold, *tasks),
        };
        progress.stage("counting the dual", tasks as u64);
        let (next, halt) = (AtomicUsize::new(0), AtomicBool::new(false));
        let count = || {
            let mut walker = Walker::new(
                Role::Count { next: &next, tallies: Vec::new() },
                threshold,
                &halt,
                progress,
            );
            finished(search.run(&mut walker)).inspect_err(|_| halt.store(true, Relaxed))?;
            Ok(if let Role::Count { tallies, .. } = walker.role { tallies } else { Vec::new() })
        };
        std::thread::scope(|scope| {
            let threads = rayon::current_num_threads().min(tasks);
            let handles: Result<Vec<_>> =
                (0..threads).map(|_| spawn(scope, search.stack(), count)).collect();
            let mut census = vec![Tally::default(); tasks];
            for handle in handles.inspect_err(|_| halt.store(true, Relaxed))? {
                join(handle)?.into_iter().for_each(|(task, tally)| census[task] = tally);
            }
            Ok(census)
        })
    }

    /// The last task that at most `skip` items precede, and their number. Without a census,
    /// that is the first task.
    pub fn seek(&self, skip: &BigUint, unit: Unit) -> (usize, BigUint) {
        let (mut task, mut before) = (0, BigUint::ZERO);
        for tally in self
            .census
            .get()
            .and_then(|census| census.split_last())
            .map_or(&[][..], |split| split.1)
        {
            let after = &before + tally.of(unit);
            if after > *skip {
                break;
            }
            (task, before) = (task + 1, after);
        }
        (task, before)
    }

    /// Passes the boxes to `visit` in order, from the start of a task, in bounded memory.
    pub fn stream(
        &self,
        first_task: usize,
        progress: &Progress,
        mut visit: impl FnMut(&[Span]) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut deliver = |boxes: &Rows<Span>| {
            progress.check()?;
            for spans in boxes.iter() {
                if visit(spans)?.is_break() {
                    return Ok(ControlFlow::Break(()));
                }
            }
            Ok(ControlFlow::Continue(()))
        };
        let (search, threshold, tasks) = match &self.form {
            Form::Listed(boxes) => return deliver(boxes).map(drop),
            Form::Divided { search, threshold, tasks } => (search, *threshold, *tasks),
        };
        let (owners, order) = channel();
        let (dispenser, halt) =
            (&Mutex::new(Dispenser { next: first_task, owners }), &AtomicBool::new(false));
        std::thread::scope(|scope| {
            let start = |thread: usize| {
                let (out, inbox) = sync_channel(CHUNKS_AHEAD);
                let role = Role::Stream { dispenser, thread, out: out.clone() };
                spawn(scope, search.stack(), move || {
                    let flow = search.run(&mut Walker::new(role, threshold, halt, progress));
                    let _ = out.send(Message::SearchDone(finished(flow).map(drop)));
                })?;
                Ok(inbox)
            };
            let inboxes: Result<Vec<_>> =
                (0..rayon::current_num_threads().clamp(1, tasks.max(1))).map(start).collect();
            let outcome = inboxes.and_then(|inboxes| read_in_order(&order, &inboxes, deliver));
            halt.store(true, Relaxed);
            outcome
        })
    }
}

fn read_in_order(
    order: &Receiver<usize>,
    inboxes: &[Receiver<Message>],
    mut deliver: impl FnMut(&Rows<Span>) -> Result<ControlFlow<()>>,
) -> Result<()> {
    for owner in order {
        loop {
            match inboxes[owner].recv() {
                Ok(Message::Boxes(boxes)) if deliver(&boxes)?.is_break() => return Ok(()),
                Ok(Message::Boxes(_)) => {}
                Ok(Message::TaskDone) => break,
                Ok(Message::SearchDone(outcome)) => return outcome,
                // The thread panicked, which the scope will pass on.
                Err(_) => return Err(Error::Cancelled),
            }
        }
    }
    Ok(())
}

/// Whether the search ran to its end.
fn finished(flow: Flow) -> Result<bool> {
    match flow {
        Ok(()) => Ok(true),
        Err(Stop::Enough) => Ok(false),
        Err(Stop::Failed(error)) => Err(*error),
    }
}

fn spawn<'scope, T: Send + 'scope>(
    scope: &'scope Scope<'scope, '_>,
    stack: usize,
    work: impl FnOnce() -> T + Send + 'scope,
) -> Result<ScopedJoinHandle<'scope, T>> {
    let builder = std::thread::Builder::new().stack_size(stack + (1 << 20));
    builder
        .spawn_scoped(scope, work)
        .map_err(|cause| Error::invalid(format!("cannot start a thread: {cause}")))
}

fn join<T>(handle: ScopedJoinHandle<'_, T>) -> T {
    handle.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic))
}
