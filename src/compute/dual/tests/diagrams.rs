//! A search that a diagram guides must list what it lists alone, in the same order.

use std::ops::ControlFlow;
use std::sync::atomic::AtomicU64;

use itertools::Itertools;
use num_bigint::BigUint;
use num_traits::ToPrimitive;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::common::{alone, assert_agree, boxes, ideal_of, random_ideal};
use crate::compute::dual::block::Input;
use crate::compute::dual::boxes::{Span, Unit};
use crate::compute::dual::diagram::build::build;
use crate::compute::dual::diagram::guide::Reach;
use crate::compute::dual::engine::Engine;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::product::Product;
use crate::compute::dual::reader::{Place, Reader};
use crate::compute::dual::walk::Walk;
use crate::objects::ideal::ranks::Ranked;
use crate::{MonomialIdeal, Power, Progress};

/// The engine with the diagrams of its blocks built, so that no race decides who answers.
fn guided(ideal: &MonomialIdeal, goal: Goal, engine: Engine, max_size: usize) -> Product {
    let product = Product::of_ideal(ideal, goal, true, |_| engine).with_max_size(max_size);
    for block in product.factors().iter().map(|factor| &factor.block) {
        let Input::Ideal { ranked, .. } = &block.input else { unreachable!() };
        block.diagram_now(ranked, &Progress::new()).unwrap();
    }
    product
}

/// `product` must reach any item of `all`, which are the boxes in order.
fn assert_reaches(product: &Product, all: &[(Vec<Span>, BigUint)], rng: &mut ChaCha8Rng) {
    for unit in [Unit::Sets, Unit::Boxes] {
        let items = |index: usize| unit.in_box(&all[index].0).to_usize().unwrap();
        let total = (0..all.len()).map(items).sum();
        assert_eq!(product.count(unit, &Progress::new()).unwrap(), BigUint::from(total));
        assert!(boxes(product, total, unit, 1).is_empty());
        let places =
            [1, rng.random_range(0..all.len()), rng.random_range(0..all.len()), all.len() - 1];
        for (index, most) in places.into_iter().zip([usize::MAX, 300, 5, 5]) {
            let offset = rng.random_range(0..items(index));
            let mut expected = all[index..].iter().take(most).cloned().collect_vec();
            expected[0].1 = offset.into();
            let skip = (0..index).map(items).sum::<usize>() + offset;
            assert!(boxes(product, skip, unit, most) == expected, "from {unit:?} {skip}");
        }
    }
}

/// From several boxes on, a search that is led all the way must give the rest of `all` in order, and
/// one that hands over to the diagram the same sets.
fn assert_leads_and_hands_over(
    ideal: &MonomialIdeal,
    goal: Goal,
    engine: Engine,
    all: &[(Vec<Span>, BigUint)],
) {
    let (ranked, progress) =
        (Ranked::new(ideal.rows().clone(), ideal.variables().len()).into(), Progress::new());
    let walk = Walk::untried(engine.first_search(&ranked, goal), usize::MAX);
    let diagram = build(&ranked, goal, usize::MAX, &mut |_| Ok(()), &progress).unwrap();
    let sets = |boxes: &[Vec<Span>]| {
        let levels = |own: Span| (own.low..=own.high).map(move |level| (own.variable, level));
        let of_box =
            |spans: &Vec<Span>| spans.clone().into_iter().map(levels).multi_cartesian_product();
        boxes.iter().flat_map(of_box).sorted().collect_vec()
    };
    for first in [1, all.len() / 3, all.len() - 1] {
        let skip: BigUint = all[..first].iter().map(|own| Unit::Sets.in_box(&own.0)).sum();
        let expected = all[first..].iter().map(|own| own.0.clone()).collect_vec();
        for reach in [Reach::Boxes(usize::MAX / 2), Reach::HandOver] {
            let (mut found, visits) = (Vec::new(), AtomicU64::new(0));
            let mut keep = |spans: &[Span], _: Place| {
                found.push(spans.iter().copied().sorted().collect_vec());
                Ok(ControlFlow::Continue(()))
            };
            let mut reader = Reader::new(&skip, Unit::Sets, &visits, &mut keep);
            reader.to_skip = BigUint::ZERO;
            walk.stream_guided(&diagram, reach, &mut reader, &progress).unwrap();
            assert!(reach == Reach::HandOver || found == expected, "{engine:?} from {first}");
            assert!(sets(&found) == sets(&expected), "{engine:?} from {first}");
        }
    }
}

#[test]
fn a_guided_search_keeps_its_order() {
    let mut rng = ChaCha8Rng::seed_from_u64(11);
    let cases = [
        (Engine::Graph, Goal::Transversals, (33, 60, 2, 1)),
        (Engine::Dense, Goal::Transversals, (22, 36, 4, 1)),
        (Engine::Dense, Goal::Transversals, (11, 34, 3, 4)),
        (Engine::Dense, Goal::Components, (12, 32, 3, 4)),
        (Engine::Sparse, Goal::Transversals, (22, 28, 3, 1)),
        (Engine::Sparse, Goal::Transversals, (9, 20, 3, 5)),
        (Engine::Sparse, Goal::Components, (11, 28, 3, 4)),
        // These cannot be guided, and must find their rows although a diagram did the count.
        (Engine::Sweep, Goal::Transversals, (10, 30, 3, 5)),
        (Engine::Corners, Goal::Components, (13, 36, 3, 4)),
        (Engine::Diagram, Goal::Transversals, (9, 20, 3, 5)),
    ];
    for (engine, goal, (variables, generators, support, top)) in cases {
        // A search that ends within its trial is never guided.
        let is_long = |ideal: &MonomialIdeal| {
            let ranked = Ranked::new(ideal.rows().clone(), variables as usize).into();
            let walk = Walk::new(engine.first_search(&ranked, goal), usize::MAX, &Progress::new());
            !walk.unwrap().is_short()
        };
        let mut ideals =
            (0..40).map(|more| random_ideal(&mut rng, variables, generators + more, support, top));
        let ideal = ideals.find(is_long).unwrap();
        let all = boxes(&alone(&ideal, goal, engine), 0, Unit::Boxes, usize::MAX);
        assert_reaches(&guided(&ideal, goal, engine, usize::MAX), &all, &mut rng);
        if engine.can_be_guided() {
            assert_leads_and_hands_over(&ideal, goal, engine, &all);
        }
        let bound = all.iter().map(|found| found.0.len()).sorted().nth(all.len() / 2).unwrap();
        let small =
            boxes(&alone(&ideal, goal, engine).with_max_size(bound), 0, Unit::Boxes, usize::MAX);
        assert_reaches(&guided(&ideal, goal, engine, bound), &small, &mut rng);
    }
}

#[test]
fn the_search_of_a_graph_with_chains_can_be_led() {
    let core = random_ideal(&mut ChaCha8Rng::seed_from_u64(13), 24, 50, 2, 1);
    // Each square is a vertex with a leaf.
    let leaves = (0..4).map(|vertex| vec![Power::new(vertex, 2)]);
    let ideal = ideal_of(24, core.generators().map(<[_]>::to_vec).chain(leaves));
    let all = boxes(&alone(&ideal, Goal::Transversals, Engine::Graph), 0, Unit::Boxes, usize::MAX);
    assert_agree(&ideal, Goal::Transversals, &[Engine::Dense, Engine::Graph]);
    assert_leads_and_hands_over(&ideal, Goal::Transversals, Engine::Graph, &all);
}

#[test]
fn blocks_larger_than_a_page_are_listed_like_any_other() {
    let mut rng = ChaCha8Rng::seed_from_u64(12);
    // The first block has more generators, and so varies slowest.
    let first = ideal_of(
        10,
        (0..6).tuple_combinations().map(|(a, b)| vec![Power::new(a, 1), Power::new(b, 1)]),
    );
    let path = (10..22)
        .map(|v| vec![Power::new(v, 1 + v % 3), Power::new(v + 1, 3), Power::new(v + 2, 1)]);
    let second = ideal_of(24, path);
    let both = ideal_of(24, first.generators().chain(second.generators()).map(<[_]>::to_vec));
    let list =
        |ideal| boxes(&alone(ideal, Goal::Transversals, Engine::Dense), 0, Unit::Boxes, usize::MAX);
    assert!(list(&second).iter().map(|found| found.0.len()).sum::<usize>() > 1024);
    let pairs = list(&first).into_iter().cartesian_product(list(&second));
    let all = pairs.map(|(a, b)| ([a.0, b.0].concat(), BigUint::ZERO)).collect_vec();
    assert!(list(&both) == all);
    assert_reaches(&guided(&both, Goal::Transversals, Engine::Dense, usize::MAX), &all, &mut rng);
}
