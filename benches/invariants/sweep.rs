//! A search for cliffs: inputs on which the automatic choice is far behind one of our own engines,
//! or behind itself on another numbering of the vertices.

use std::fmt::Debug;
use std::sync::mpsc;
use std::time::{Duration, Instant};

use depolar::betti::{self, BettiTable};
use depolar::homology::{self, Coefficients, Field, Homology};
use depolar::{Object, Progress, Quotient, QuotientEngine};

use crate::families::{
    chessboard, complex, cycle_runs, ideal, matching, random_graph, random_sets,
};
use crate::support::hypergraphs::{grid, random_tree, runs, shuffled};
use crate::support::inputs::{self, Sets};
use crate::support::{table_head, wanted};

/// The automatic choice is stopped after this long.
const LONGEST: Duration = Duration::from_secs(5);
/// It is on a cliff if it is this many times slower than the best, and the difference can be felt.
const FACTOR: u32 = 4;
const FELT: Duration = Duration::from_millis(30);

/// The time and the answer; none if the work fails, or passes the limit and is cancelled.
fn timed<T>(limit: Duration, work: impl FnOnce(&Progress) -> Option<T>) -> (Duration, Option<T>) {
    let (progress, (finished, waiting)) = (Progress::new(), mpsc::channel::<()>());
    let watched = progress.clone();
    std::thread::spawn(move || waiting.recv_timeout(limit).map_err(|_| watched.cancel()));
    let start = Instant::now();
    let answer = work(&progress);
    drop(finished);
    (start.elapsed(), answer)
}

/// Runs the automatic choice, which is `None`, and each engine on the sets in three numberings.
/// Prints a row, and tells whether it is a cliff.
fn row<Input, Engine: Copy + Debug, Answer: PartialEq + Debug>(
    (name, sets): (String, Sets),
    make: impl Fn(&Sets) -> Input,
    engines: &[Engine],
    compute: impl Fn(&Input, Option<Engine>, &Progress) -> Option<Answer>,
) -> bool {
    let (mut slowest, mut best, mut answers) = (Duration::ZERO, (LONGEST, None), Vec::new());
    for numbering in [sets.clone(), shuffled(&sets, 1), shuffled(&sets, 2)] {
        let input = make(&numbering);
        for engine in std::iter::once(None).chain(engines.iter().copied().map(Some)) {
            // An engine matters only if it beats the best so far, but small ones run to the end.
            let limit = if engine.is_some() { best.0.max(FELT) } else { LONGEST };
            let (time, answer) = timed(limit, |progress| compute(&input, engine, progress));
            if engine.is_none() {
                slowest = slowest.max(if answer.is_some() { time } else { LONGEST });
            }
            if answer.is_some() && time < best.0 {
                best = (time, engine);
            }
            answers.extend(answer);
        }
    }
    assert!(answers.iter().all(|answer| *answer == answers[0]), "the engines disagree on {name}");
    let is_cliff = slowest > FACTOR * best.0 && slowest > best.0 + FELT;
    let engine = best.1.map_or("automatic".into(), |engine| format!("{engine:?}"));
    let verdict = if is_cliff {
        "cliff"
    } else if slowest >= LONGEST {
        "stopped"
    } else {
        ""
    };
    println!("| {name} | {slowest:.1?} | {:.1?}, {engine} | {verdict} |", best.0);
    is_cliff
}

fn ideals() -> Vec<(String, Sets)> {
    let mut rows = Vec::new();
    for n in [14, 19, 24] {
        for p in [0.1, 0.2, 0.4, 0.8] {
            rows.push((format!("graph on {n}, p = {p}"), random_graph(n, p)));
        }
    }
    for n in [16, 22, 28] {
        rows.push((format!("tree on {n}"), random_tree(n, n, 1)));
        rows.push((format!("grid 2×{}", n / 2), grid(2, n as i32 / 2)));
        rows.push((format!("star on {n}"), (1..n).map(|leaf| vec![0, leaf]).collect()));
        rows.extend([2, 3, 5].map(|k| (format!("runs of {k} on a {n}-cycle"), cycle_runs(n, k))));
        rows.push((format!("runs of 3 on a path of {n}"), runs(n, 3)));
    }
    rows.push(("grid 5×5".into(), grid(5, 5)));
    for (n, size) in [(12, 3), (15, 3), (18, 3), (12, 5), (15, 5), (15, 8), (18, 13)] {
        for count in [n, 3 * n, 10 * n] {
            rows.push((format!("{count} sets of {size} among {n}"), random_sets(n, count, size)));
        }
    }
    rows.extend(
        [3, 6, 12].map(|size| (format!("17 sets of {size} among 26"), random_sets(26, 17, size))),
    );
    rows
}

fn complexes() -> Vec<(String, Sets)> {
    let boards = [(5, 5), (5, 8), (6, 6), (6, 7), (7, 7)];
    let mut rows =
        Vec::from(boards.map(|(m, n)| (format!("chessboard {m}×{n}"), chessboard(m, n))));
    rows.extend((8..=12).map(|n| (format!("matchings of {n}"), matching(n))));
    rows.extend(
        [(2, 100), (3, 12), (5, 3)]
            .map(|(d, side)| (format!("{d}-torus of side {side}"), inputs::torus(d, side))),
    );
    // The first four are near the density at which the top homology appears, which is the hardest.
    let random = [
        (60, 1570, 3),
        (100, 4450, 3),
        (30, 3500, 4),
        (20, 3500, 5),
        (100, 2000, 3),
        (100, 9000, 3),
        (40, 2000, 6),
    ];
    rows.extend(random.map(|(n, count, size)| {
        (format!("{count} faces of {size} among {n}"), random_sets(n, count, size))
    }));
    rows
}

/// A way to the depth and the regularity.
#[derive(Clone, Copy, Debug)]
enum Way {
    Alone(QuotientEngine),
    Table,
}

/// The rows for the projective dimension and the regularity, of ideals and of Stanley–Reisner rings.
fn single_invariants() -> Vec<bool> {
    use QuotientEngine::{Dual, Links, Minors};
    let ways = [Way::Alone(Minors), Way::Alone(Links), Way::Alone(Dual), Way::Table];
    let both = |make: &dyn Fn() -> Quotient, way: Option<Way>, progress: &Progress| {
        let (mut ring, over) = (make(), Field::Rationals);
        match way {
            Some(Way::Alone(engine)) => ring = ring.with_engine(engine),
            Some(Way::Table) => drop(ring.betti_table(over, progress).ok()?),
            None => {}
        }
        Some((
            ring.projective_dimension(over, progress).ok()?,
            ring.regularity(over, progress).ok()?,
        ))
    };
    let mut larger =
        vec![("grid 7×7".into(), grid(7, 7)), ("tree on 300".into(), random_tree(300, 300, 1))];
    larger.extend(
        [0.08, 0.2, 0.5, 0.9].map(|p| (format!("graph on 50, p = {p}"), random_graph(50, p))),
    );
    larger
        .extend([3, 5].map(|size| (format!("runs of {size} on a 60-cycle"), cycle_runs(60, size))));
    let mut cliffs = Vec::new();
    for (name, sets) in ideals().into_iter().chain(larger) {
        let name = format!("invariants of {name}");
        if wanted(&format!("sweep {name}")) {
            let of_ideal = |object: &Object, way, progress: &Progress| {
                both(&|| Quotient::of(object), way, progress)
            };
            cliffs.push(row((name, sets), |sets| ideal(sets).into(), &ways, of_ideal));
        }
    }
    for (name, sets) in complexes() {
        let name = format!("invariants of {name}");
        if wanted(&format!("sweep {name}")) {
            let of_complex = |own: &_, way, progress: &Progress| {
                both(&|| Quotient::stanley_reisner(own), way, progress)
            };
            cliffs.push(row((name, sets), complex, &ways, of_complex));
        }
    }
    cliffs
}

pub fn table() {
    use betti::Engine::{AllSubsets, ConnectedSets, InducedComplexes, Tree};
    use homology::Engine::{Coreductions, VertexOrder};

    table_head(&["sweep", "automatic, at its slowest", "the best", ""]);
    // Only the entries are compared, as a numbering can leave the last variables out of the ring.
    let betti = |object: &Object, engine, progress: &Progress| {
        let table = match engine {
            None => BettiTable::of(object, Field::Rationals, progress),
            Some(engine) => BettiTable::with_engine(object, engine, Field::Rationals, progress),
        };
        Some(table.ok()?.entries().map(|(place, rank)| (place, rank.clone())).collect::<Vec<_>>())
    };
    let homology = |complex: &_, engine, progress: &Progress| match engine {
        None => {
            Homology::of(&Object::Complex(Clone::clone(complex)), Coefficients::Integers, progress)
                .ok()
        }
        Some(engine) => {
            Homology::with_engine(complex, engine, Coefficients::Integers, progress).ok()?
        }
    };
    let mut cliffs = Vec::new();
    for input in ideals().into_iter().filter(|row| wanted(&format!("sweep ideals {}", row.0))) {
        let engines = [AllSubsets, ConnectedSets, InducedComplexes, Tree];
        cliffs.push(row(input, |sets| ideal(sets).into(), &engines, betti));
    }
    for input in complexes().into_iter().filter(|row| wanted(&format!("sweep complexes {}", row.0)))
    {
        cliffs.push(row(input, complex, &[Coreductions, VertexOrder], homology));
    }
    cliffs.extend(single_invariants());
    println!(
        "\n{} cliffs among {} inputs",
        cliffs.iter().filter(|&&cliff| cliff).count(),
        cliffs.len()
    );
}
