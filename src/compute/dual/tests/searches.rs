//! Every listing engine, in every width that it is compiled for.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicU64;

use itertools::Itertools;
use num_bigint::BigUint;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::common::{alone, assert_agree, ideal_of, points, random_ideal};
use crate::compute::dual::boxes::{Span, Unit};
use crate::compute::dual::engine::Engine::{Corners, Dense, Diagram, Graph, Sparse, Sweep};
use crate::compute::dual::goal::Goal;
use crate::compute::dual::product::Product;
use crate::compute::dual::reader::{Place, Reader};
use crate::compute::dual::search::lists::{self, Branching};
use crate::compute::dual::walk::Walk;
use crate::compute::dual::walker::Gauge;
use crate::objects::ideal::ranks::Ranked;
use crate::{MonomialIdeal, Names, Power, Progress, SimplicialComplex};

#[test]
fn searches_with_levels_agree() {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    for round in 0..60 {
        let (generators, support) = (3 + round as usize, 2 + round as usize % 3);
        let ideal = random_ideal(&mut rng, 4 + round % 5, generators, support, 2 + round % 4);
        assert_agree(&ideal, Goal::Transversals, &[Dense, Sparse, Sweep, Diagram]);
        assert_agree(&ideal, Goal::Components, &[Dense, Sparse, Corners, Diagram]);
    }
}

#[test]
fn bit_sets_agree_in_every_width() {
    let mut rng = ChaCha8Rng::seed_from_u64(5);
    for (generators, atoms) in
        [60, 250, 500, 1000, 1100].into_iter().cartesian_product([13, 70, 140])
    {
        // Sets of one size divide no other. The other atoms join the first, so the dual stays small.
        let mut sets = (0..13).combinations(6).collect_vec();
        sets.shuffle(&mut rng);
        sets.truncate(generators);
        sets[0].extend(13..atoms);
        let powers = |set: Vec<u32>| set.into_iter().map(|v| Power::new(v, 1)).collect();
        let ideal = ideal_of(atoms, sets.into_iter().map(powers));
        assert_eq!(ideal.generators().len(), generators);
        assert_agree(&ideal, Goal::Transversals, &[Sparse, Dense]);
    }
}

#[test]
fn the_search_on_lists_has_the_order_of_the_sparse_one() {
    let (mut rng, progress) = (ChaCha8Rng::seed_from_u64(6), Progress::new());
    for (variables, generators, support) in
        [(16, 300, 7), (22, 30, 3), (24, 70, 2), (20, 200, 14), (70, 20, 62), (130, 8, 125)]
    {
        let ideal = random_ideal(&mut rng, variables, generators, support, 1);
        let ranked = Ranked::new(ideal.rows().clone(), variables as usize).into();
        for max_size in [usize::MAX, 7, 2] {
            let list = |search| {
                let (mut all, visits) = (Vec::new(), AtomicU64::new(0));
                let mut keep = |spans: &[Span], _: Place| {
                    all.push(spans.to_vec());
                    Ok(ControlFlow::Continue(()))
                };
                let mut reader = Reader::new(&BigUint::ZERO, Unit::Boxes, &visits, &mut keep);
                Walk::untried(search, max_size)
                    .stream(&mut reader, &Gauge::default(), &progress)
                    .unwrap();
                all
            };
            let expected = list(Sparse.first_search(&ranked, Goal::Transversals));
            assert!(max_size < usize::MAX || expected.len() > 100);
            assert!(list(lists::new(&ranked, Branching::AsSparse).unwrap()) == expected);
            let as_sets = |all: Vec<Vec<Span>>| {
                all.into_iter().map(|own| own.into_iter().sorted().collect_vec()).sorted()
            };
            assert!(
                as_sets(list(lists::new(&ranked, Branching::Fewest).unwrap()))
                    .eq(as_sets(expected))
            );
        }
    }
}

/// Points on a hyperplane, which divide no other and have many levels. Only the first `mixed`
/// variables vary; the others are in one generator each.
fn antichain(
    rng: &mut ChaCha8Rng,
    variables: usize,
    mixed: usize,
    generators: usize,
    top: u32,
) -> MonomialIdeal {
    let generator = |index: usize| {
        let free = (1..mixed).map(|_| rng.random_range(1..top)).collect_vec();
        let first = mixed as u32 * top - free.iter().sum::<u32>();
        let rare = (mixed..variables).map(|variable| u32::from(variable == index));
        [first].into_iter().chain(free).chain(rare).collect_vec()
    };
    MonomialIdeal::from_exponents(Names::numbered("x", variables), (0..generators).map(generator))
        .unwrap()
}

#[test]
fn corners_agree_in_every_lane_width() {
    let mut rng = ChaCha8Rng::seed_from_u64(2);
    // Up to 4, 16 and 32 variables, with fewer and with more than 255 ranks.
    for (variables, mixed, generators) in
        [(6, 6, 20), (3, 3, 300), (5, 3, 300), (17, 17, 4), (18, 3, 270)]
    {
        let ideal = antichain(&mut rng, variables, mixed, generators, 100_000);
        assert_agree(&ideal, Goal::Components, &[Sparse, Corners]);
    }
}

#[test]
fn corners_agree_with_the_index_and_with_the_widest_lanes() {
    // A staircase of n steps has n + 1 components. Past 32,767 ranks, a lane has 32 bits.
    for (variables, n) in [(2, 5000), (5, 33_000)] {
        let step = |i: u32| {
            let others = (2..variables).filter(move |_| i == 1).map(|v| Power::new(v, 1));
            [Power::new(0, i), Power::new(1, n + 1 - i)].into_iter().chain(others).collect()
        };
        let ideal = ideal_of(variables, (1..=n).map(step));
        let found = points(&alone(&ideal, Goal::Components, Corners));
        // The first step also ends in each other variable.
        assert_eq!(found.len() as u32, n + 1 + variables - 2);
        let is_inner = |c: &&Vec<Power>| c.len() == 2 && c[1].variable == 1;
        assert!(found.iter().filter(is_inner).all(|c| c[0].exponent + c[1].exponent == n + 2));
    }
    let crowded =
        crate::families::Family::MaxPower { n: 10, k: 6 }.ideal(&Progress::new()).unwrap();
    let found = points(&alone(&crowded, Goal::Components, Corners));
    // The components of the 6th power are the C(14, 9) vectors of 10 positive entries with sum 15.
    assert!(found.iter().all(|c| c.len() == 10 && c.iter().map(|p| p.exponent).sum::<u32>() == 15));
    assert_eq!(found.iter().unique().count(), 2002);
}

#[test]
fn graph_search_agrees_in_every_width() {
    let mut rng = ChaCha8Rng::seed_from_u64(3);
    for (vertices, edges) in [(6, 8), (30, 50), (70, 2400), (130, 22_000)] {
        let graph = random_ideal(&mut rng, vertices, edges, 2, 1);
        assert_agree(&graph, Goal::Transversals, &[Sparse, Graph]);
    }
    // In the complement of a path, the maximal independent sets are the edges of the path.
    let edges = (0..520).tuple_combinations().filter(|(a, b)| b - a > 1);
    let graph = ideal_of(520, edges.map(|(a, b)| vec![Power::new(a, 1), Power::new(b, 1)]));
    let cover = |a: u32| (0..a).chain(a + 2..520).map(|v| Power::new(v, 1)).collect_vec();
    assert!(
        points(&alone(&graph, Goal::Transversals, Graph))
            == (0..519).map(cover).sorted().collect_vec()
    );
}

#[test]
fn face_search_agrees_for_both_goals() {
    let (mut rng, progress) = (ChaCha8Rng::seed_from_u64(4), Progress::new());
    for round in 0..40 {
        let (facets, size) = (3 + 3 * round as usize, 2 + round as usize % 3);
        let sets = random_ideal(&mut rng, 8 + round * 2, facets, size, 1);
        let faces = sets.generators().map(|set| set.iter().map(|power| power.variable));
        let complex = SimplicialComplex::new(sets.variables().clone(), faces, &progress).unwrap();
        let depolarization =
            crate::Depolarization::fewest_variables(complex.clone(), &progress).unwrap();
        let ideal = depolarization.ideal(&progress).unwrap();
        for goal in [Goal::Transversals, Goal::Components] {
            let by_faces =
                Product::of_faces(complex.clone(), Some(depolarization.partition().clone()), goal);
            let mut expected = points(&alone(&ideal, goal, Dense));
            assert_eq!(points(&by_faces), expected);
            let bound = round as usize % 4;
            expected.retain(|set| set.len() <= bound);
            assert_eq!(points(&by_faces.with_max_size(bound)), expected);
        }
    }
}
