//! Each method for a Hilbert numerator against inclusion and exclusion, and against the Betti table.

use std::collections::BTreeMap;

use depolar::betti::BettiTable;
use depolar::hilbert::HilbertSeries;
use depolar::homology::Field;
use depolar::{BigInt, MonomialIdeal, Progress};
use itertools::Itertools;
use rand::Rng;

use crate::brute;
use crate::common::inputs;

fn series(ideal: &MonomialIdeal) -> HilbertSeries {
    HilbertSeries::of(&ideal.clone().into(), &Progress::new()).unwrap()
}

/// The sum over all sets of generators, with the degree of their lcm.
fn by_inclusion_and_exclusion(ideal: &MonomialIdeal) -> Vec<(u64, BigInt)> {
    let mut terms = vec![(vec![0; ideal.variables().len()], 1)];
    for generator in brute::vectors(ideal) {
        let lcm = |own: &[u32]| own.iter().zip(&generator).map(|(a, b)| *a.max(b)).collect_vec();
        terms.extend(terms.iter().map(|(own, sign)| (lcm(own), -sign)).collect_vec());
    }
    let mut sums = BTreeMap::<u64, i64>::new();
    for (lcm, sign) in terms {
        *sums.entry(lcm.into_iter().map(u64::from).sum()).or_default() += sign;
    }
    sums.into_iter().filter(|term| term.1 != 0).map(|(degree, sum)| (degree, sum.into())).collect()
}

#[test]
fn few_generators_agree_with_inclusion_and_exclusion() {
    let mut rng = inputs::rng(51);
    let shapes = [3, 7, 16, 17, 32, 40, 70, 140].into_iter().cartesian_product([1, 2, 9, u32::MAX]);
    for (variables, top) in shapes {
        let ideal = inputs::random_ideal(&mut rng, variables, 10, top);
        let found =
            series(&ideal).numerator().map(|(degree, own)| (degree, own.clone())).collect_vec();
        assert_eq!(found, by_inclusion_and_exclusion(&ideal), "{ideal:?}");
    }
}

#[test]
fn many_generators_agree_with_the_betti_table() {
    let mut rng = inputs::rng(52);
    let mut ideals = vec![inputs::random_ideal(&mut rng, 6, 60, 500)];
    // Points on a plane divide no other, and these are too many for one tree.
    let point = |_| [(); 3].map(|()| rng.random_range(0..40));
    let points = (0..400).map(point).map(|[a, b, c]| [a, b, c, 120 - a - b - c]).collect_vec();
    ideals.push(inputs::ideal(4, points));
    for (vertices, count, size) in [(14, 300, 6), (16, 60, 3), (16, 40, 2), (12, 400, 7)] {
        let sets = inputs::random_sets(&mut rng, vertices, count, size);
        ideals.push(brute::squarefree(vertices, &sets));
    }
    for ideal in ideals {
        let table = BettiTable::of(&ideal.clone().into(), Field::Rationals, &Progress::new());
        assert_eq!(series(&ideal), table.unwrap().hilbert_series());
    }
}

#[test]
fn a_long_path_ideal_follows_its_recurrence() {
    // Split at the last variable: N(n) = (1 − t)·(N(n − 1) + t·N(n − 2) + t²·N(n − 3)).
    let mut numerators = vec![vec![BigInt::from(1)]; 3];
    for n in 3..=140_usize {
        let mut sum = vec![BigInt::ZERO; n + 1];
        for shift in 0..3 {
            for (degree, own) in numerators[n - 1 - shift].iter().enumerate() {
                sum[degree + shift] += own;
                sum[degree + shift + 1] -= own;
            }
        }
        numerators.push(sum);
    }
    for n in [60, 140] {
        let ideal =
            brute::squarefree(n, &(0..n as u32 - 2).map(|v| vec![v, v + 1, v + 2]).collect());
        let expected = (0..).zip(&numerators[n]).filter(|term| *term.1 != BigInt::ZERO);
        assert!(series(&ideal).numerator().eq(expected));
    }
}
