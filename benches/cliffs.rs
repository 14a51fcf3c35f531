//! Looks for cliffs: inputs on which the automatic count or listing is far behind another of our methods, or
//! far behind itself on the same input in another order. Every count that ends is compared.

mod support;

use std::ops::ControlFlow;
use std::sync::mpsc::channel;
use std::time::{Duration, Instant};

use depolar::dual::{Method, Transversals};
use depolar::families::Family;
use depolar::{BigUint, MonomialIdeal, Names, Object, Power, Progress};
use itertools::Itertools;
use support::hypergraphs::{self as h, grid, neighbourhoods};
use support::inputs::{self, Sets};

/// A cliff is this many times slower, and slower by more than `NOISE`.
const CLIFF: u32 = 5;
const NOISE: Duration = Duration::from_millis(50);
const LIMIT: Duration = Duration::from_secs(4);
const LISTED: u32 = 100_000;

/// A family, its sizes, and its member of a size.
type Sizes<'a> = (&'a str, &'a [u32], &'a dyn Fn(u32) -> Sets);

fn random(vertices: u32, count: u32, size: usize) -> Sets {
    inputs::random_sets(&mut inputs::rng(vertices.into()), vertices as usize, count as usize, size)
}

fn polarized(ideal: &MonomialIdeal) -> Sets {
    inputs::shuffled_polarization(&mut inputs::rng(0), ideal)
}

/// What is timed.
#[derive(Clone, Copy, Debug, PartialEq)]
enum Job {
    Count,
    /// The first `LISTED` sets, in the usual order.
    List,
    ListInAnyOrder,
}

/// The time of a job, and the number of sets unless it passed the limit.
fn timed(
    object: &Object,
    job: Job,
    method: Method,
    limit: Duration,
) -> (Duration, Option<BigUint>) {
    let (progress, (done, waiting)) = (&Progress::new(), channel::<()>());
    let run = |sets: Transversals| {
        if job == Job::Count {
            return sets.count(progress);
        }
        let (sets, mut listed) = (if job == Job::List { sets } else { sets.in_any_order() }, 0_u32);
        sets.for_each(&BigUint::ZERO, progress, |_| {
            listed += 1;
            if listed < LISTED { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        Ok(listed.into())
    };
    std::thread::scope(|scope| {
        scope.spawn(move || {
            let _ = waiting.recv_timeout(limit);
            progress.cancel();
        });
        let start = Instant::now();
        let count = Transversals::new(object, method, progress).and_then(run);
        drop(done);
        (start.elapsed(), count.ok())
    })
}

/// The time of the automatic method, and the best time of any. Adds the counts that end.
fn times(sets: &Sets, job: Job, counts: &mut Vec<BigUint>) -> (Duration, Duration) {
    let names = Names::numbered("x", h::vertex_count(sets) as usize);
    let generators = sets.iter().map(|set| set.iter().map(|&vertex| Power::new(vertex, 1)));
    let object = MonomialIdeal::new(names, generators, &Progress::new()).unwrap().into();
    let (automatic, found) = timed(&object, job, Method::Auto, LIMIT);
    counts.extend(found);
    let mut best = automatic;
    for method in [Method::Diagram, Method::Direct, Method::Depolarize] {
        // Another method matters only if it is faster.
        if let (time, Some(found)) = timed(&object, job, method, (best / 2).max(NOISE)) {
            best = best.min(time);
            counts.push(found);
        }
    }
    (automatic, best)
}

/// Prints the row of one input, and tells whether it has a cliff.
fn row(name: &str, sets: &Sets, job: Job) -> bool {
    let mut counts = Vec::new();
    let orders = [sets.clone(), h::shuffled(sets, 1), h::shuffled(sets, 2)];
    let times = orders.map(|order| times(&order, job, &mut counts));
    assert!(counts.iter().all_equal(), "{name}: the counts differ: {counts:?}");
    let is_behind = |slow: Duration, fast: Duration| slow > fast * CLIFF && slow > fast + NOISE;
    let cliff = if times.iter().any(|&(automatic, best)| is_behind(automatic, best)) {
        "of method"
    } else if times.iter().cartesian_product(&times).any(|(a, b)| is_behind(a.0, b.0)) {
        "of order"
    } else {
        ""
    };
    let digits =
        counts.first().map_or("not reached".into(), |count| count.to_string().len().to_string());
    let cells = times.map(|(automatic, best)| format!("{automatic:.1?} ({best:.1?})"));
    println!("| {name} | {digits} | {} | {cliff} |", cells.join(" | "));
    !cliff.is_empty()
}

fn main() {
    let (king, knight) = ([(0, 1), (1, -1), (1, 0), (1, 1)], [(1, -2), (1, 2), (2, -1), (2, 1)]);
    let member = |family| polarized(&support::family(family));
    let families: [Sizes; 28] = [
        ("threshold graph", &[100, 400, 800], &h::threshold),
        ("self-dual threshold", &[60, 120, 200, 380, 600], &h::self_dual_threshold),
        ("choices from pairs", &[10, 13, 16], &|n| h::choices(n, 2)),
        ("choices from triples", &[6, 9], &|n| h::choices(n, 3)),
        ("self-dual Fano planes", &[3, 4, 5], &h::self_dual_fano),
        ("paths in a grid, 5 by", &[3, 4, 5, 6], &|n| h::grid_paths(5, n as i32)),
        ("cycle", &[40, 100, 1000, 10_000], &h::cycle),
        ("square grid", &[7, 9, 11, 12], &|n| grid(n as i32, n as i32)),
        ("grid, 6 by", &[20, 100], &|n| grid(6, n as i32)),
        ("king's graph", &[7, 10], &|n| h::board(n as i32, n as i32, &king)),
        ("knight's graph", &[7, 8, 9], &|n| h::board(n as i32, n as i32, &knight)),
        ("runs of 3", &[30, 70, 2000], &|n| h::runs(n, 3)),
        ("runs of 12", &[50, 100, 300], &|n| h::runs(n, 12)),
        ("domination in a cycle", &[40, 200], &|n| neighbourhoods(&h::cycle(n))),
        ("domination in a grid, 4 by", &[8, 20], &|n| neighbourhoods(&grid(4, n as i32))),
        ("random tree", &[60, 300, 1500], &|n| h::random_tree(n, n, 1)),
        ("tree with 30 hubs", &[200, 3000], &|n| h::random_tree(n, 30, 1)),
        ("random graph of degree 3", &[60, 90, 120], &|n| random(n, 3 * n / 2, 2)),
        ("random graph of degree 8", &[50, 65, 80], &|n| random(n, 4 * n, 2)),
        ("dense random graph", &[80, 150], &|n| random(n, n * n / 4, 2)),
        ("sparse random triples", &[30, 45], &|n| random(n, n, 3)),
        ("dense random triples", &[25, 35], &|n| random(n, 15 * n, 3)),
        ("random 10-sets of 22", &[1000, 4000, 5000, 20_000], &|m| random(22, m, 10)),
        ("all halves", &[12, 16, 18], &|n| (0..n).combinations(n as usize / 2).collect()),
        ("polarized max-power 6", &[6, 14], &|k| member(Family::MaxPower { n: 6, k })),
        ("polarized layered", &[7, 11], &|n| member(Family::Layered { n })),
        ("polarized random ideal", &[40, 150], &|m| {
            polarized(&inputs::random_ideal(&mut inputs::rng(1), 8, m as usize, 12))
        }),
        ("non-edges of a cycle", &[40, 200], &|n| {
            (0..n).combinations(2).filter(|e| ![1, n - 1].contains(&(e[1] - e[0]))).collect()
        }),
    ];
    support::table_head(&[
        "input",
        "digits of the count",
        "in order: automatic (best)",
        "shuffled",
        "again",
        "cliff",
    ]);
    for job in [Job::Count, Job::List, Job::ListInAnyOrder] {
        let (mut rows, mut cliffs) = (0, 0);
        for (family, sizes, make) in families {
            for &size in sizes {
                let name = format!("{job:?}: {family} {size}");
                if support::wanted(&name) {
                    (rows, cliffs) = (rows + 1, cliffs + usize::from(row(&name, &make(size), job)));
                }
            }
        }
        println!("\n{job:?}: {cliffs} cliffs in {rows} inputs\n");
    }
}
