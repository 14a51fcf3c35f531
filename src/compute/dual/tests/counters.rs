//! The searches that only count, against those that list and against definitions.

use itertools::Itertools;
use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::common::{alone, ideal_of, random_ideal};
use crate::compute::dual::boxes::Unit;
use crate::compute::dual::count::{independent, volume};
use crate::compute::dual::engine::Engine;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::search::lists::{self, Branching};
use crate::compute::dual::walk::Walk;
use crate::compute::dual::walker::{Gauge, Search};
use crate::objects::ideal::ranks::Ranked;
use crate::{MonomialIdeal, Power, Progress, exponents};

fn ranked(ideal: &MonomialIdeal) -> Ranked {
    Ranked::new(ideal.rows().clone(), ideal.variables().len())
}

fn counted(search: Option<Box<dyn Search>>, progress: &Progress) -> BigUint {
    let walk = Walk::untried(search.expect("the counter applies"), usize::MAX);
    walk.census(&Gauge::default(), progress).unwrap().total(Unit::Sets)
}

fn by(engine: Engine, ideal: &MonomialIdeal) -> BigUint {
    alone(ideal, Goal::Transversals, engine).count(Unit::Sets, &Progress::new()).unwrap()
}

/// A path with some chords of at most the given length.
fn sparse_graph(rng: &mut ChaCha8Rng, n: u32, chords: u32, reach: u32) -> MonomialIdeal {
    let chord = |_| (rng.random_range(0..n), rng.random_range(2..reach));
    let edges = (0..n - 1).map(|v| (v, 1)).chain((0..chords).map(chord));
    ideal_of(n, edges.map(|(v, step)| vec![Power::new(v, 1), Power::new((v + step) % n, 1)]))
}

#[test]
fn independent_sets_are_counted_in_every_width() {
    let mut rng = ChaCha8Rng::seed_from_u64(21);
    for n in (18..38).step_by(2) {
        let graph = sparse_graph(&mut rng, n, (n * n / 16).saturating_sub(n), n);
        let count = counted(independent::new(&ranked(&graph)), &Progress::new());
        assert_eq!(count, by(Engine::Graph, &graph), "{graph:?}");
    }
    for n in [64, 65, 130] {
        let graph = sparse_graph(&mut rng, n, n / 6, 4);
        let count = counted(independent::new(&ranked(&graph)), &Progress::with_budget(1 << 22));
        assert_eq!(count, by(Engine::Diagram, &graph), "{graph:?}");
    }
}

#[test]
fn a_graph_with_leaves_is_counted_through_its_depolarization() {
    let (mut rng, progress) = (ChaCha8Rng::seed_from_u64(22), Progress::new());
    for edges in [50, 70, 200] {
        let core = random_ideal(&mut rng, 30, edges, 2, 1);
        let leaves = (30..36).map(|leaf| vec![Power::new(leaf % 4, 1), Power::new(leaf, 1)]);
        let graph = ideal_of(36, core.generators().map(<[_]>::to_vec).chain(leaves));
        let chains = crate::Depolarization::fewest_variables(graph.clone(), &progress).unwrap();
        let ideal = ranked(&chains.ideal(&progress).unwrap());
        for needs_sizes in [false, true] {
            let count = counted(Engine::Dense.faster_counter(&ideal, needs_sizes), &progress);
            assert_eq!(count, by(Engine::Sparse, &graph));
        }
    }
}

#[test]
fn lists_count_by_size_in_every_width() {
    let (mut rng, progress) = (ChaCha8Rng::seed_from_u64(24), Progress::new());
    for (variables, generators, support, top) in
        [(18, 200, 7, 1), (20, 25, 3, 1), (8, 40, 4, 2), (70, 9, 62, 1), (130, 6, 125, 1)]
    {
        let ideal = random_ideal(&mut rng, variables, generators, support, top);
        let sizes = alone(&ideal, Goal::Transversals, Engine::Sparse).count_by_size(&progress);
        let mut expected = sizes.unwrap();
        for max_size in [usize::MAX, 7, 2, 0] {
            let walk =
                Walk::untried(lists::new(&ranked(&ideal), Branching::Fewest).unwrap(), max_size);
            expected.retain(|&size, _| size <= max_size);
            assert_eq!(walk.census(&Gauge::default(), &progress).unwrap().by_size, expected);
        }
    }
}

#[test]
fn volumes_are_counted_in_every_width() {
    let (mut rng, progress) = (ChaCha8Rng::seed_from_u64(23), Progress::new());
    for (n, generators, support, top) in [
        (1, 0, 1, 5),
        (3, 20, 3, 9),
        (4, 60, 3, 9),
        (6, 60, 4, 3),
        (4, 40, 4, 900),
        (6, 12, 4, 900),
        (18, 120, 3, 1),
    ] {
        let mixed = random_ideal(&mut rng, n, generators, support, top);
        let powers = (0..n).map(|v| vec![Power::new(v, top + 1)]);
        let ideal = ideal_of(n, mixed.generators().map(<[_]>::to_vec).chain(powers));
        let count = counted(volume::new(&ranked(&ideal)), &progress);
        assert_eq!(count, by(Engine::Dense, &ideal), "{ideal:?}");
        if top < 10 && n < 10 {
            let vectors = ideal.generators().map(|g| exponents(g, n as usize)).collect_vec();
            let is_outside =
                |m: &Vec<u32>| !vectors.iter().any(|g| g.iter().zip(m).all(|(a, b)| a <= b));
            let monomials = (0..n).map(|_| 0..=top).multi_cartesian_product();
            assert_eq!(count, monomials.filter(is_outside).count().into());
        }
    }
    let unbounded = ideal_of(2, [vec![Power::new(0, 3)], vec![Power::new(0, 1), Power::new(1, 2)]]);
    assert!(volume::new(&ranked(&unbounded)).is_none());
    let huge = ideal_of(5, (0..5).map(|v| vec![Power::new(v, u32::MAX)]));
    assert!(volume::new(&ranked(&huge)).is_none());
}
