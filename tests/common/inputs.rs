//! Seeded inputs, shared by the tests and the benchmarks.

use std::collections::HashMap;

use depolar::{MonomialIdeal, Names, Polarization, Progress, SimplicialComplex};
use itertools::Itertools;
use rand::seq::SliceRandom;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub type Sets = Vec<Vec<u32>>;

pub fn rng(seed: u64) -> ChaCha8Rng {
    ChaCha8Rng::seed_from_u64(seed)
}

pub fn ideal(
    variables: usize,
    generators: impl IntoIterator<Item = impl AsRef<[u32]>>,
) -> MonomialIdeal {
    MonomialIdeal::from_exponents(Names::numbered("x", variables), generators).unwrap()
}

pub fn complex(vertices: usize, faces: Sets) -> SimplicialComplex {
    SimplicialComplex::new(Names::numbered("", vertices), faces, &Progress::new()).unwrap()
}

/// Exponents uniform from 0 to `top`, before minimalization.
pub fn random_ideal(
    rng: &mut ChaCha8Rng,
    variables: usize,
    generators: usize,
    top: u32,
) -> MonomialIdeal {
    ideal(
        variables,
        (0..generators).map(|_| (0..variables).map(|_| rng.random_range(0..=top)).collect_vec()),
    )
}

pub fn random_sets(rng: &mut ChaCha8Rng, vertices: usize, count: usize, size: usize) -> Sets {
    (0..count)
        .map(|_| {
            rand::seq::index::sample(rng, vertices, size)
                .iter()
                .map(|v| v as u32)
                .sorted()
                .collect()
        })
        .collect()
}

/// The supports of the polarization, with the vertices in random order.
pub fn shuffled_polarization(rng: &mut ChaCha8Rng, ideal: &MonomialIdeal) -> Sets {
    let polarization = Polarization::new(ideal.clone()).unwrap();
    let mut names = (0..polarization.vertices().len() as u32).collect_vec();
    names.shuffle(rng);
    let renamed = |index| {
        polarization.generator(index).into_iter().map(|v| names[v as usize]).sorted().collect()
    };
    (0..ideal.generators().len()).map(renamed).collect()
}

/// The torus of a dimension, as a grid with `side` cubes along each axis, cut into simplices.
pub fn torus(dimension: u32, side: u32) -> Sets {
    let step = |vertex: u32, axis: u32| {
        let unit = side.pow(axis);
        if vertex / unit % side == side - 1 { vertex - (side - 1) * unit } else { vertex + unit }
    };
    let path = |(corner, axes): (u32, Vec<u32>)| {
        axes.into_iter().fold(vec![corner], |path, axis| {
            [&path[..], &[step(path[path.len() - 1], axis)]].concat()
        })
    };
    (0..side.pow(dimension))
        .cartesian_product((0..dimension).permutations(dimension as usize))
        .map(path)
        .collect()
}

pub fn barycentric_subdivision(facets: &Sets) -> Sets {
    let mut numbers: HashMap<Vec<u32>, u32> = HashMap::new();
    let mut number = |face: &[u32]| {
        let next = numbers.len() as u32;
        *numbers.entry(face.iter().copied().sorted().collect()).or_insert(next)
    };
    let flags = facets.iter().flat_map(|facet| facet.iter().copied().permutations(facet.len()));
    flags.map(|flag| (1..=flag.len()).map(|size| number(&flag[..size])).collect()).collect()
}

pub fn lines(sets: &Sets) -> String {
    sets.iter().map(|set| set.iter().join(" ") + "\n").collect()
}
