//! The definitions, by brute force. A set of vertices is a bit mask.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use depolar::dual::Transversals;
use depolar::{
    BigUint, MonomialIdeal, Object, Polarization, Progress, SimplicialComplex, exponents,
};
use itertools::Itertools;
use rand::Rng;

use super::inputs;

pub fn mask(set: &[u32]) -> u32 {
    set.iter().map(|vertex| 1 << vertex).sum()
}

/// Small complexes, with the void one, {∅}, cones and unused vertices among them.
pub fn complexes(
    seed: u64,
    count: usize,
    most_vertices: usize,
) -> impl Iterator<Item = SimplicialComplex> {
    let mut rng = inputs::rng(seed);
    (0..count).map(move |_| {
        let (vertices, density) = (rng.random_range(0..=most_vertices), rng.random_range(0.2..0.9));
        let faces = (0..rng.random_range(0..=8))
            .map(|_| (0..vertices as u32).filter(|_| rng.random_bool(density)).collect());
        inputs::complex(vertices, faces.collect())
    })
}

/// Small ideals, with the zero and unit ideals among them.
pub fn ideals(
    seed: u64,
    count: usize,
    most_variables: usize,
    top: u32,
) -> impl Iterator<Item = MonomialIdeal> {
    let mut rng = inputs::rng(seed);
    (0..count).map(move |_| {
        let (variables, generators, top) = (
            rng.random_range(0..=most_variables),
            rng.random_range(0..=9),
            rng.random_range(1..=top),
        );
        inputs::random_ideal(&mut rng, variables, generators, top)
    })
}

pub fn delta(object: &Object) -> SimplicialComplex {
    Polarization::new(object.clone()).unwrap().complex(&Progress::new()).unwrap()
}

pub fn faces(complex: &SimplicialComplex) -> Vec<u32> {
    let facets = complex.facets().map(mask).collect_vec();
    (0..1 << complex.vertices().len())
        .filter(|set| facets.iter().any(|facet| set & !facet == 0))
        .collect()
}

pub fn dual_faces(complex: &SimplicialComplex) -> Vec<u32> {
    let (faces, all) = (faces(complex), (1 << complex.vertices().len()) - 1);
    (0..=all).filter(|set| faces.binary_search(&(all ^ set)).is_err()).collect()
}

pub fn minimal_nonfaces(complex: &SimplicialComplex) -> Vec<u32> {
    let (faces, vertices) = (faces(complex), complex.vertices().len());
    let is_face = |set: u32| faces.binary_search(&set).is_ok();
    (0..1 << vertices)
        .filter(|&set| {
            !is_face(set) && (0..vertices).all(|v| set >> v & 1 == 0 || is_face(set ^ 1 << v))
        })
        .collect()
}

pub fn listed(transversals: &Transversals, skip: usize, most: usize) -> Vec<Vec<u32>> {
    let mut sets = Vec::new();
    let keep = |set: &[u32]| {
        sets.push(set.to_vec());
        if sets.len() < most { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    transversals.for_each(&BigUint::from(skip), &Progress::new(), keep).unwrap();
    sets
}

pub fn masks(transversals: &Transversals) -> Vec<u32> {
    listed(transversals, 0, usize::MAX).iter().map(|set| mask(set)).sorted().collect()
}

pub fn vectors(ideal: &MonomialIdeal) -> Vec<Vec<u32>> {
    ideal
        .generators()
        .map(|generator| exponents(generator, ideal.variables().len()))
        .sorted()
        .collect()
}

pub fn divides(a: &[u32], b: &[u32]) -> bool {
    a.iter().zip(b).all(|(a, b)| a <= b)
}

pub fn below(point: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    point.iter().map(|&top| 0..=top).multi_cartesian_product()
}

pub fn minimal(monomials: &[Vec<u32>]) -> Vec<Vec<u32>> {
    monomials
        .iter()
        .filter(|m| !monomials.iter().any(|other| other != *m && divides(other, m)))
        .cloned()
        .sorted()
        .dedup()
        .collect()
}

/// The intersection of the ideals m^(a∖g).
pub fn dual_ideal(ideal: &MonomialIdeal, at: &[u32]) -> Vec<Vec<u32>> {
    let generators = vectors(ideal);
    let is_member = |m: &Vec<u32>| {
        generators.iter().all(|g| (0..at.len()).any(|i| g[i] > 0 && m[i] > at[i] - g[i]))
    };
    minimal(&below(at).filter(is_member).collect_vec())
}

pub fn f_vector(faces: &[u32]) -> String {
    (0..)
        .map(|size| faces.iter().filter(|face| face.count_ones() == size).count())
        .take_while(|&count| count > 0)
        .join(" ")
}

/// The non-zero reduced Betti numbers over ℤ/p, by Gaussian elimination on the boundary maps.
pub fn homology(faces: &[u32], p: i64) -> BTreeMap<i64, u64> {
    let of_size =
        |size: u32| faces.iter().copied().filter(|face| face.count_ones() == size).collect_vec();
    let rank = |size: u32| {
        let sides = of_size(size.wrapping_sub(1));
        let entry = |face: u32, side: u32| {
            if side & !face != 0 {
                0
            } else if (face & ((face ^ side) - 1)).count_ones().is_multiple_of(2) {
                1
            } else {
                p - 1
            }
        };
        let mut rows = of_size(size)
            .into_iter()
            .map(|face| sides.iter().map(|&side| entry(face, side)).collect_vec())
            .collect_vec();
        let mut rank = 0;
        while let Some(row) = rows.pop() {
            let Some(pivot) = row.iter().position(|&entry| entry != 0) else { continue };
            rank += 1;
            for other in rows.iter_mut().filter(|other| other[pivot] != 0) {
                let factor = other[pivot];
                other.iter_mut().zip(&row).for_each(|(entry, own)| {
                    *entry = (*entry * row[pivot] - factor * own).rem_euclid(p);
                });
            }
        }
        rank
    };
    let top = faces.iter().map(|face| face.count_ones()).max().unwrap_or(0);
    let betti =
        |size| (i64::from(size) - 1, of_size(size).len() as u64 - rank(size) - rank(size + 1));
    (0..=top).map(betti).filter(|entry| entry.1 > 0).collect()
}

pub fn koszul_faces(generators: &[Vec<u32>], at: &[u32]) -> Vec<u32> {
    let lowered = |set: u32| {
        (0..at.len()).map(|i| at[i].checked_sub(set >> i & 1)).collect::<Option<Vec<u32>>>()
    };
    (0..1 << at.len())
        .filter(|&set| lowered(set).is_some_and(|m| generators.iter().any(|g| divides(g, &m))))
        .collect()
}

/// Whether every generator that has `upper` has `lower`, and some generator has `upper`.
pub fn is_below(complex: &SimplicialComplex, lower: u32, upper: u32) -> bool {
    let mut with_upper = complex.facets().filter(|facet| !facet.contains(&upper)).peekable();
    with_upper.peek().is_some() && with_upper.all(|facet| !facet.contains(&lower))
}

/// Every partition of the vertices into pairwise comparable sets.
pub fn chain_partitions(complex: &SimplicialComplex) -> Vec<Vec<Vec<u32>>> {
    (0..complex.vertices().len() as u32).fold(vec![Vec::new()], |partitions, vertex| {
        let extend = |chains: Vec<Vec<u32>>| {
            let fits = |&index: &usize| {
                chains[index]
                    .iter()
                    .all(|&v| is_below(complex, v, vertex) || is_below(complex, vertex, v))
            };
            let place = |index: usize| {
                let mut chains = chains.clone();
                chains.resize(chains.len().max(index + 1), Vec::new());
                chains[index].push(vertex);
                chains
            };
            (0..chains.len()).filter(fits).chain([chains.len()]).map(place).collect_vec()
        };
        partitions.into_iter().flat_map(extend).collect()
    })
}

/// The complex of the matchings of a graph.
pub fn matchings(edges: impl Iterator<Item = (u32, u32)>) -> SimplicialComplex {
    let edges = edges.map(|(a, b)| mask(&[a, b])).collect_vec();
    let mut faces = vec![(0, Vec::new())];
    for (index, edge) in (0..).zip(&edges) {
        let free = faces.iter().filter(|(covered, _)| covered & edge == 0);
        let larger = free.map(|(covered, face)| (covered | edge, [face, &[index][..]].concat()));
        faces.extend(larger.collect_vec());
    }
    inputs::complex(edges.len(), faces.into_iter().map(|(_, face)| face).collect())
}

/// The squarefree ideal with the given supports.
pub fn squarefree(variables: usize, supports: &inputs::Sets) -> MonomialIdeal {
    let exponents = |set: &Vec<u32>| {
        (0..variables as u32).map(|variable| u32::from(set.contains(&variable))).collect_vec()
    };
    inputs::ideal(variables, supports.iter().map(exponents))
}

/// Disjoint discs, the rim of each wound some number k of times around a triangle, so that its H̃₁
/// is ℤ/k.
pub fn wound_discs(turns: &[u32]) -> SimplicialComplex {
    let (mut facets, mut first) = (Vec::new(), 0);
    for &turns in turns {
        let (rim, inner) = (|i| first + i % 3, |i| first + 4 + i % (3 * turns));
        for i in 0..3 * turns {
            facets.push(vec![rim(i), rim(i + 1), inner(i)]);
            facets.push(vec![rim(i + 1), inner(i), inner(i + 1)]);
            facets.push(vec![inner(i), inner(i + 1), first + 3]);
        }
        first += 4 + 3 * turns;
    }
    inputs::complex(first as usize, facets)
}
