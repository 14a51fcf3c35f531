use std::sync::Barrier;

use super::*;

mod sharing;

fn new_worker() -> Worker {
    Worker::new(1 << 20, Some(1), Arc::new(|| ()))
}

fn eventually(is_ready: impl Fn() -> bool) {
    assert!(pause_until(Instant::now() + Duration::from_mins(1), is_ready));
}

fn finished<T>(worker: &Worker, ask: impl Fn() -> Outcome<T>) -> Outcome<T> {
    let _ = ask();
    eventually(|| worker.activities().is_empty());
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
    let mut worker = new_worker();
    assert!(matches!(worker.ask(1, endless), Err(Missing::Busy(_))));
    let double = |worker: &Worker| worker.ask(21_u32, |n, _| Ok(2 * n)).map(|done| *done);
    eventually(|| double(&worker) == Ok(42));
    assert!(worker.cancel());
    assert_eq!(worker.ask(1, endless).err(), Some(Missing::Cancelled));
    worker.resume();
    assert!(matches!(worker.ask(1, endless), Err(Missing::Busy(_))));
    worker.end_frame();
    worker.end_frame();
    assert_eq!((worker.activities(), double(&worker)), (vec![], Ok(42)));
    eventually(|| worker.machine.pools.are_all_idle());
    worker.release_idle_threads();
    assert_eq!(worker.machine.pools.len(), 0);
}

#[test]
fn a_panic_or_an_exhausted_budget_becomes_a_message() {
    let mut worker = new_worker();
    let panicked =
        finished(&worker, || worker.ask((), |(), _| -> anyhow::Result<()> { panic!("oh") }));
    assert_eq!(panicked.err(), Some(Missing::Failed("a fault in depolar: oh".into())));
    let greedy = |worker: &Worker| {
        finished(worker, || worker.ask((), |(), progress| Ok(progress.afford(3 << 19, 1)?)))
    };
    assert!(
        matches!(greedy(&worker), Err(Missing::Failed(cause)) if cause.contains("memory budget"))
    );
    worker.double_budget();
    assert!(greedy(&worker).is_ok());
}

#[test]
fn results_are_kept_by_their_bytes() {
    let mut worker = new_worker();
    // An eighth of the budget holds two of these, and not three.
    let text = |worker: &Worker, seed: u8| {
        finished(worker, || worker.ask(seed, |_, _| Ok("x".repeat(50_000)))).unwrap()
    };
    let mut first = Vec::new();
    for seed in 0..3 {
        first.push(text(&worker, seed));
        worker.end_frame();
    }
    worker.end_frame();
    let is_kept = [0, 1, 2].map(|seed| text(&worker, seed) == first[usize::from(seed)]);
    assert_eq!(is_kept, [false, true, true]);
}

#[test]
fn work_that_outruns_its_cancellation_is_reported_as_done() {
    static CANCELLED: Barrier = Barrier::new(2);
    let mut worker = new_worker();
    let write = |worker: &Worker| worker.perform((), |(), _| Ok(_ = CANCELLED.wait()));
    assert!(write(&worker).is_err() && worker.cancel());
    assert!(matches!(write(&worker), Err(Missing::Busy(_))));
    CANCELLED.wait();
    assert!(finished(&worker, || write(&worker)).is_ok());
}
