//! Jobs that share the memory and the threads. No clock decides an outcome.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::SeqCst};

use rayon::prelude::*;

use super::*;
use crate::support::parallel::spread;
use crate::support::quota::{self, Permits, Purpose};

/// Holds work until it is opened, and counts the threads that wait at it.
#[derive(Default)]
struct Gate {
    is_open: AtomicBool,
    waiting: AtomicUsize,
    most_waiting: AtomicUsize,
}

impl PartialEq for Gate {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Gate {
    fn pass(&self, progress: &Progress) -> anyhow::Result<()> {
        self.most_waiting.fetch_max(self.waiting.fetch_add(1, SeqCst) + 1, SeqCst);
        while !self.is_open.load(SeqCst) && progress.check().is_ok() {
            std::thread::sleep(Duration::from_millis(1));
        }
        self.waiting.fetch_sub(1, SeqCst);
        Ok(progress.check()?)
    }

    fn waiting(&self) -> usize {
        self.waiting.load(SeqCst)
    }

    fn open(&self) {
        self.is_open.store(true, SeqCst);
    }
}

/// Draws frames until one holds.
#[track_caller]
fn frames(worker: &mut Worker, frame: impl Fn(&Worker) -> bool) {
    let worker = RefCell::new(worker);
    let holds = pause_until(Instant::now() + Duration::from_mins(1), || {
        let holds = frame(&worker.borrow());
        worker.borrow_mut().end_frame();
        holds
    });
    assert!(holds);
}

/// Holds so many kilobytes, of the budget of 1,048, until the gate opens.
fn hold((kilobytes, gate): (usize, Arc<Gate>), progress: &Progress) -> anyhow::Result<()> {
    progress.afford(kilobytes, 1000)?;
    gate.pass(progress)
}

fn opened() -> Arc<Gate> {
    Arc::new(Gate { is_open: true.into(), ..Gate::default() })
}

fn set_aside(worker: &Worker) -> usize {
    worker.activities().iter().filter(|job| job.status.stage.starts_with("waiting")).count()
}

#[test]
fn jobs_that_fit_alone_take_turns() {
    let (mut worker, gate, open) = (new_worker(), Arc::<Gate>::default(), opened());
    let large = |worker: &Worker| [600, 700, 800].map(|n| worker.ask((n, gate.clone()), hold));
    frames(&mut worker, |worker| {
        let are_busy = large(worker).iter().all(|job| matches!(job, Err(Missing::Busy(_))));
        let is_small_done = worker.ask((100, open.clone()), hold).is_ok();
        are_busy && is_small_done && set_aside(worker) == 2
    });
    gate.open();
    frames(&mut worker, |worker| large(worker).iter().all(Result::is_ok));
    assert_eq!(gate.most_waiting.load(SeqCst), 1);
}

#[test]
fn a_small_endless_job_makes_way_and_comes_back() {
    let (mut worker, gate, open) = (new_worker(), Arc::<Gate>::default(), opened());
    let small = |worker: &Worker| worker.ask((200, gate.clone()), hold).is_err();
    frames(&mut worker, |worker| small(worker) && gate.waiting() == 1);
    frames(&mut worker, |worker| small(worker) && worker.ask((1000, open.clone()), hold).is_ok());
    frames(&mut worker, |worker| small(worker) && gate.waiting() == 1);
}

#[test]
fn a_job_that_waits_can_be_cancelled() {
    let (mut worker, gate) = (new_worker(), Arc::<Gate>::default());
    let both = |worker: &Worker| [600, 700].map(|n| worker.ask((n, gate.clone()), hold).err());
    frames(&mut worker, |worker| both(worker)[0].is_some() && set_aside(worker) == 1);
    worker.cancel();
    eventually(|| worker.machine.pools.are_all_idle());
    assert_eq!(both(&worker), [Some(Missing::Cancelled), Some(Missing::Cancelled)]);
    assert!(worker.machine.pools.are_all_idle());
}

#[test]
fn work_with_an_effect_is_never_set_aside() {
    let (mut worker, gate, open) = (new_worker(), Arc::<Gate>::default(), opened());
    let write = |worker: &Worker| worker.perform((300, gate.clone()), hold).is_ok();
    let large = |worker: &Worker| worker.ask((900, open.clone()), hold).is_ok();
    frames(&mut worker, |worker| !write(worker) && gate.waiting() == 1);
    frames(&mut worker, |worker| !write(worker) && !large(worker) && set_aside(worker) == 1);
    gate.open();
    frames(&mut worker, |worker| write(worker) & large(worker));
}

#[test]
fn parts_that_run_side_by_side_add_up() {
    let (mut worker, gate, open) = (new_worker(), Arc::<Gate>::default(), opened());
    let cells = |worker: &Worker| {
        worker.ask(gate.clone(), |gate, progress| {
            let cells = [(); 2].map(|()| Progress::with_budget(500_000).beside(progress));
            cells.iter().try_for_each(|cell| cell.afford(400, 1000))?;
            gate.pass(progress)?;
            drop(cells);
            Gate::default().pass(progress)
        })
    };
    let other = |worker: &Worker| worker.ask((400, open.clone()), hold).is_ok();
    frames(&mut worker, |worker| cells(worker).is_err() && gate.waiting() == 1);
    frames(&mut worker, |worker| {
        cells(worker).is_err() && !other(worker) && set_aside(worker) == 1
    });
    gate.open();
    frames(&mut worker, |worker| cells(worker).is_err() && other(worker));
}

#[test]
fn results_count_while_they_are_shown_and_give_way_afterwards() {
    let (mut worker, open) = (new_worker(), opened());
    let text = |worker: &Worker| worker.ask((), |(), _| Ok("x".repeat(100_000)));
    let large = |worker: &Worker| worker.ask((1000, open.clone()), hold);
    frames(&mut worker, |worker| text(worker).is_ok());
    let first = text(&worker).unwrap().generation;
    frames(&mut worker, |worker| {
        text(worker).is_ok()
            && matches!(large(worker), Err(Missing::Failed(cause)) if cause.contains("1.0 MiB"))
    });
    frames(&mut worker, |worker| large(worker).is_ok());
    assert_ne!(finished(&worker, || text(&worker)).unwrap().generation, first);
}

#[test]
fn more_slow_jobs_than_threads_hold_up_no_quick_one() {
    let (mut worker, gate) = (new_worker(), Arc::<Gate>::default());
    let done = |worker: &Worker| {
        let slow = |n| worker.ask((n, gate.clone()), |(_, gate), progress| gate.pass(progress));
        (0..2 * MOST_POOLS).filter(|&n| slow(n).is_ok()).count()
    };
    frames(&mut worker, |worker| done(worker) == 0 && worker.ask((), |(), _| Ok(())).is_ok());
    gate.open();
    frames(&mut worker, |worker| done(worker) == 2 * MOST_POOLS);
    assert!(gate.most_waiting.load(SeqCst) <= MOST_POOLS);
}

#[test]
fn steps_share_their_helpers_and_take_over_those_that_are_free() {
    let (mut worker, gate) =
        (Worker::new(1 << 30, Some(4), Arc::new(|| ())), Arc::<Gate>::default());
    let step = |worker: &Worker, n: usize| {
        let _ = worker.ask((n, gate.clone()), |(_, gate), progress| {
            spread(|| (0..64).into_par_iter().try_for_each(|_| gate.pass(progress)))
        });
    };
    // Each has one thread for certain, and they acquire 3, 3, 1, 1, 0 and 0 of the 8 helpers.
    for (jobs, threads) in (1..).zip([4, 8, 10, 12, 13, 14]) {
        frames(&mut worker, |worker| {
            (0..jobs).for_each(|n| step(worker, n));
            gate.waiting() == threads
        });
    }
    frames(&mut worker, |worker| {
        step(worker, 5);
        gate.waiting() == 4 && worker.machine.interruptions() == 5
    });
    assert_eq!(gate.most_waiting.load(SeqCst), 14);
}

#[test]
fn tables_share_their_workers_and_a_small_budget_has_fewer() {
    let sizes = |budget| {
        let worker = Worker::new(budget, Some(8), Arc::new(|| ()));
        let acquire = |(), _: &Progress| {
            let mut all = [(); 3].map(|()| Permits::new(Purpose::Worker, quota::width()));
            let size = |permits: &mut Permits| {
                std::iter::from_fn(|| permits.acquire().then_some(())).count()
            };
            Ok(all.iter_mut().map(size).join(" "))
        };
        String::clone(&finished(&worker, || worker.ask((), acquire)).unwrap())
    };
    assert_eq!([sizes(1 << 30), sizes(64 << 20)], ["8 2 1", "4 2 1"]);
}
