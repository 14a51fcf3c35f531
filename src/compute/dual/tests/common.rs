//! Seeded ideals, and the listings of an engine.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use rand::Rng;
use rand_chacha::ChaCha8Rng;

use crate::compute::dual::boxes::{BySize, Span, Unit};
use crate::compute::dual::engine::Engine;
use crate::compute::dual::goal::Goal;
use crate::compute::dual::product::Product;
use crate::compute::dual::reader::Place;
use crate::{MonomialIdeal, Names, Power, Progress};

pub fn ideal_of(variables: u32, generators: impl IntoIterator<Item = Vec<Power>>) -> MonomialIdeal {
    MonomialIdeal::new(Names::numbered("x", variables as usize), generators, &Progress::new())
        .unwrap()
}

pub fn random_ideal(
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
    ideal_of(variables, (0..generators).map(generator))
}

/// One engine, with no help from another.
pub fn alone(ideal: &MonomialIdeal, goal: Goal, engine: Engine) -> Product {
    Product::of_ideal(ideal, goal, false, |_| engine)
}

/// At most `most` boxes from that of an item on, each with the items to pass over in it.
pub fn boxes(product: &Product, skip: usize, unit: Unit, most: usize) -> Vec<(Vec<Span>, BigUint)> {
    let mut boxes = Vec::new();
    let visit = |spans: &[Span], Place { offset, .. }: Place| {
        boxes.push((spans.iter().copied().sorted().collect(), offset.clone()));
        Ok(if boxes.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) })
    };
    product.stream(&skip.into(), unit, &Progress::new(), visit).unwrap();
    boxes
}

/// Every set of every box, sorted; the counts must agree with the listing.
pub fn points(product: &Product) -> Vec<Vec<Power>> {
    let (progress, boxes) = (Progress::new(), boxes(product, 0, Unit::Sets, usize::MAX));
    let levels = |s: Span| (s.low..=s.high).map(move |level| Power::new(s.variable, level));
    let sets = |spans: &[Span]| spans.iter().copied().map(levels).multi_cartesian_product();
    let points = boxes.iter().flat_map(|(spans, _)| sets(spans)).sorted().collect_vec();
    let by_size = points.iter().counts_by(Vec::len).into_iter().map(|(size, n)| (size, n.into()));
    assert_eq!(product.count(Unit::Sets, &progress).unwrap(), points.len().into());
    assert_eq!(product.count(Unit::Boxes, &progress).unwrap(), boxes.len().into());
    assert_eq!(product.count_by_size(&progress).unwrap(), by_size.collect::<BySize>());
    points
}

/// The engines must find the same sets, and under a bound on the size, the same small ones.
pub fn assert_agree(ideal: &MonomialIdeal, goal: Goal, engines: &[Engine]) {
    let expected = points(&alone(ideal, goal, engines[0]));
    assert!(!expected.is_empty() && expected.iter().all_unique());
    let bound = expected[expected.len() / 2].len() - expected.len() % 2;
    let small = expected.iter().filter(|set| set.len() <= bound).cloned().collect_vec();
    for &engine in engines {
        let product = alone(ideal, goal, engine);
        assert!(engine == engines[0] || points(&product) == expected, "{engine:?} on {ideal:?}");
        assert!(
            points(&product.with_max_size(bound)) == small,
            "{engine:?} to {bound} on {ideal:?}"
        );
    }
}
