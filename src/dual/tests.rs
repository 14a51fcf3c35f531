//! The searches against each other, on inputs large enough to be divided into tasks.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::engine::Engine;
use super::product::Product;
use super::search::Goal;
use super::{Span, Unit};
use crate::{MonomialIdeal, Names, Power, Progress, SimplicialComplex};

fn random_ideal(
    rng: &mut ChaCha8Rng,
    variables: u32,
    generators: usize,
    support: usize,
    top: u32,
) -> MonomialIdeal {
    let generator = |_| {
        let chosen = rand::seq::index::sample(rng, variables as usize, support).into_vec();
        chosen.into_iter().map(|v| Power::new(v as u32, rng.random_range(1..=top))).collect_vec()
    };
    let generators = (0..generators).map(generator).collect_vec();
    MonomialIdeal::new(Names::numbered("x", variables as usize), generators, &Progress::new())
        .unwrap()
}

/// Every set of every box, sorted; the count must agree with the listing.
fn points(product: &Product) -> Vec<Vec<Power>> {
    let (progress, mut points) = (Progress::new(), Vec::new());
    let visit = |spans: &[Span], _: &BigUint| {
        let levels = spans
            .iter()
            .sorted()
            .map(|s| (s.low..=s.high).map(|level| Power::new(s.variable, level)));
        points.extend(levels.multi_cartesian_product());
        Ok(ControlFlow::Continue(()))
    };
    product.stream(&BigUint::ZERO, Unit::Sets, &progress, visit).unwrap();
    assert_eq!(product.count(Unit::Sets, &progress).unwrap(), points.len().into());
    points.sort();
    points
}

fn assert_agree(ideal: &MonomialIdeal, goal: Goal, engines: &[Engine]) {
    let results = engines
        .iter()
        .map(|&engine| points(&Product::of_ideal(ideal, goal, |_| engine)))
        .collect_vec();
    assert!(!results[0].is_empty() && results[0].iter().all_unique());
    for (engine, result) in engines.iter().zip(&results) {
        assert!(*result == results[0], "{engine:?} differs from {:?} on {ideal:?}", engines[0]);
    }
}

#[test]
fn searches_with_levels_agree() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..60 {
        let ideal = random_ideal(
            &mut rng,
            4 + round % 5,
            3 + round as usize,
            2 + round as usize % 3,
            2 + round % 4,
        );
        assert_agree(&ideal, Goal::Transversals, &[Engine::Dense, Engine::Sparse, Engine::Sweep]);
        assert_agree(&ideal, Goal::Components, &[Engine::Dense, Engine::Sparse, Engine::Corners]);
    }
}

#[test]
fn corners_agree_in_every_lane_width() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    // Points on a hyperplane divide no other, and have many levels.
    for (variables, generators) in [(3, 400), (5, 300), (17, 6)] {
        let generator = |_| {
            let free = (1..variables).map(|_| rng.random_range(0..100_000)).collect_vec();
            [2_000_000 - free.iter().sum::<u32>()].into_iter().chain(free).collect_vec()
        };
        let ideal = MonomialIdeal::from_exponents(
            Names::numbered("x", variables),
            (0..generators).map(generator),
        );
        assert_agree(&ideal.unwrap(), Goal::Components, &[Engine::Sparse, Engine::Corners]);
    }
}

#[test]
fn graph_search_agrees() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (vertices, edges) in [(6, 8), (30, 50), (40, 200), (70, 1800), (140, 12_000)] {
        let graph = random_ideal(&mut rng, vertices, edges, 2, 1);
        assert_agree(&graph, Goal::Transversals, &[Engine::Sparse, Engine::Graph]);
    }
}

#[test]
fn face_search_agrees_for_both_goals() {
    let (mut rng, progress) = (ChaCha8Rng::seed_from_u64(4), Progress::new());
    for round in 0..40 {
        let sets = random_ideal(
            &mut rng,
            8 + round * 2,
            3 + 3 * round as usize,
            2 + round as usize % 3,
            1,
        );
        let faces = sets.generators().map(|set| set.iter().map(|power| power.variable));
        let complex = SimplicialComplex::new(sets.variables().clone(), faces, &progress).unwrap();
        let depolarization =
            crate::Depolarization::fewest_variables(complex.clone(), &progress).unwrap();
        let ideal = depolarization.ideal(&progress).unwrap();
        for goal in [Goal::Transversals, Goal::Components] {
            let by_faces =
                Product::of_faces(complex.clone(), Some(depolarization.partition().clone()), goal);
            assert_eq!(
                points(&by_faces),
                points(&Product::of_ideal(&ideal, goal, |_| Engine::Dense))
            );
        }
    }
}
