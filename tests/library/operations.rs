//! The operations and families, against their definitions and against known values.

use std::collections::BTreeSet;

use depolar::betti::BettiTable;
use depolar::dual::{IdealDual, Method};
use depolar::homology::{Coefficients, Field, Homology};
use depolar::{
    Error, FVector, MonomialIdeal, Progress, Result, SimplicialComplex, Vertex, families, monomial,
};
use itertools::{Itertools, iproduct};
use rand::Rng;

use crate::brute::{self, mask};
use crate::common::{PROJECTIVE_PLANE, counts, groups, inputs};

fn complex(text: &str) -> SimplicialComplex {
    text.parse().unwrap()
}

fn ideal(text: &str) -> MonomialIdeal {
    text.parse().unwrap()
}

fn elements(set: u32) -> Vec<Vertex> {
    (0..32).filter(|vertex| set >> vertex & 1 == 1).collect()
}

/// Checks a result against its faces and its ground set, as masks in which the vertex named k is
/// bit k − 1. Checks too that no facet is redundant, since most operations skip minimalization.
#[track_caller]
fn assert_faces(result: &SimplicialComplex, faces: impl Iterator<Item = u32>, ground: Option<u32>) {
    let bit =
        |vertex: Vertex| 1 << (result.vertices()[vertex as usize].parse::<u32>().unwrap() - 1);
    let by_name = |set: u32| elements(set).into_iter().map(bit).sum::<u32>();
    let expected: BTreeSet<u32> = faces.collect();
    assert_eq!(brute::faces(result).into_iter().map(by_name).collect::<BTreeSet<_>>(), expected);
    let occurring = expected.iter().fold(0, |all, face| all | face);
    assert_eq!(by_name((1 << result.vertices().len()) - 1), ground.unwrap_or(occurring));
    assert_normal(result);
}

#[track_caller]
fn assert_normal(complex: &SimplicialComplex) {
    let faces = complex.facets().map(<[Vertex]>::to_vec);
    let rebuilt = SimplicialComplex::new(complex.vertices().clone(), faces, &Progress::new());
    assert!(rebuilt.unwrap().facets().eq(complex.facets()), "{complex}");
}

#[test]
fn subcomplexes_match_their_definitions() -> Result<()> {
    let progress = &Progress::new();
    for delta in brute::complexes(1, 120, 6) {
        let (all, ground) = (brute::faces(&delta), (1 << delta.vertices().len()) - 1);
        let faces = || all.iter().copied();
        for set in 0..=ground {
            let at = &elements(set);
            let induced = delta.induced_subcomplex(at, progress)?;
            assert_faces(&induced, faces().filter(|face| face & !set == 0), Some(set));
            assert_eq!(delta.contains(at), all.contains(&set));
            let results =
                [SimplicialComplex::link, SimplicialComplex::star, SimplicialComplex::deletion]
                    .map(|operation| operation(&delta, at, progress));
            if !all.contains(&set) {
                assert!(results.iter().all(|result| matches!(result, Err(Error::Invalid(_)))));
                continue;
            }
            let [link, star, deletion] = results;
            let in_star = || faces().filter(|face| all.contains(&(face | set)));
            assert_faces(&link?, in_star().filter(|face| face & set == 0), None);
            assert_faces(&star?, in_star(), None);
            assert_faces(&deletion?, faces().filter(|face| face & set != set), None);
        }
        for dimension in -3..7 {
            let low = faces().filter(|face| i64::from(face.count_ones()) <= dimension + 1);
            assert_faces(&delta.skeleton(dimension, progress)?, low, Some(ground));
        }
    }
    Ok(())
}

#[test]
fn joins_match_their_definition() -> Result<()> {
    let progress = &Progress::new();
    for (a, b) in brute::complexes(2, 300, 4).tuples() {
        let (m, n) = (a.vertices().len(), b.vertices().len());
        // The numbers up to m clash, and move past all those in use.
        let moved = |face| {
            let bit =
                |v: Vertex| if (v as usize) < m { 1 << (v as usize + m.max(n)) } else { 1 << v };
            elements(face).into_iter().map(bit).sum::<u32>()
        };
        let unions = |others: Vec<u32>| iproduct!(brute::faces(&a), others).map(|(f, g)| f | g);
        let ground = |added: usize| Some((1 << (m + added)) - 1);
        let theirs = brute::faces(&b).into_iter().map(moved).collect();
        assert_faces(&a.join(&b, progress)?, unions(theirs), ground(n));
        assert_faces(&a.cone(progress)?, unions(vec![0, 1 << m]), ground(1));
        assert_faces(&a.suspension(progress)?, unions(vec![0, 1 << m, 2 << m]), ground(2));
    }
    let joined = complex("{a, a_2}").join(&complex("{a}, {b}"), progress)?;
    assert_eq!(joined, complex("vertices a a_2 b a_3; {a, a_2, a_3}, {a, a_2, b}"));
    assert_eq!(complex("{7, x}").cone(progress)?, complex("vertices 7 x 8; {7, x, 8}"));
    Ok(())
}

#[test]
fn the_subdivision_is_the_complex_of_chains() -> Result<()> {
    for delta in brute::complexes(3, 60, 4) {
        let faces = brute::faces(&delta).into_iter().filter(|&face| face != 0);
        let faces = faces.sorted_by_key(|&face| (face.count_ones(), elements(face))).collect_vec();
        let is_chain = |&set: &u32| {
            let members = elements(set).into_iter().map(|index| faces[index as usize]);
            !delta.is_void() && members.tuple_windows().all(|(lower, upper)| lower & !upper == 0)
        };
        let chains = (0..1 << faces.len()).filter(is_chain);
        assert_faces(&delta.subdivision(&Progress::new())?, chains, None);
    }
    Ok(())
}

#[test]
fn operations_on_graphs_match_their_definitions() -> Result<()> {
    let (progress, mut rng) = (&Progress::new(), inputs::rng(4));
    for _ in 0..300 {
        let (n, density) = (rng.random_range(0..=9), rng.random_range(0.0..1.0));
        let pairs = (0..n).combinations(2).collect_vec();
        let edges = pairs.iter().filter(|_| rng.random_bool(density)).cloned().collect_vec();
        // Some isolated vertices are facets, and some are only in the ground set.
        let points = (0..n).step_by(2).map(|vertex| vec![vertex]);
        let graph = inputs::complex(n as usize, edges.iter().cloned().chain(points).collect());
        let within = |set: u32| edges.iter().filter(|edge| mask(edge) & !set == 0).count();
        let is_clique = |&set: &u32| within(set) == elements(set).iter().combinations(2).count();
        let (sets, ground) = (|| 0..1_u32 << n, Some((1 << n) - 1));
        let independent = || sets().filter(|&set| within(set) == 0);
        assert_faces(&graph.clique_complex(progress)?, sets().filter(is_clique), ground);
        assert_faces(&graph.independence_complex(progress)?, independent(), ground);
        let nonedges = independent().filter(|set| set.count_ones() <= 2);
        assert_faces(&graph.complement(progress)?, nonedges, ground);
        assert!(graph.clique_complex(progress)?.is_flag(progress)?);
    }
    let refusal = complex("{1,2,3}").clique_complex(progress).unwrap_err().to_string();
    assert!(refusal.contains("dimension 2"), "{refusal}");
    Ok(())
}

#[test]
fn cliques_are_found_in_wide_neighbourhoods_and_around_a_hub() -> Result<()> {
    let (progress, mut rng) = (&Progress::new(), inputs::rng(5));
    let edges = (0..200).combinations(2).filter(|_| rng.random_bool(0.35)).collect();
    let graph = inputs::complex(200, edges);
    let by_dual = graph.complement(progress)?.independence_complex(progress)?;
    assert!(graph.clique_complex(progress)? == by_dual);
    let star = families::bipartite(1, 50_000, progress)?;
    assert!(star.clique_complex(progress)? == star && star.is_flag(progress)?);
    assert!(
        families::complete(150, progress)?.clique_complex(progress)?
            == families::simplex(149, progress)?
    );
    Ok(())
}

#[test]
fn edge_and_cover_ideals_match_their_definitions() -> Result<()> {
    let progress = &Progress::new();
    for delta in brute::complexes(6, 200, 6) {
        let n = delta.vertices().len();
        let vector = |set: u32| (0..n).map(|vertex| set >> vertex & 1).collect_vec();
        let facets = delta.facets().map(mask).collect_vec();
        let is_graph = facets.iter().all(|facet| facet.count_ones() <= 2);
        let edges = facets.iter().copied().filter(|facet| !is_graph || facet.count_ones() == 2);
        let covers = (0..1 << n).filter(|set| edges.clone().all(|edge| edge & set != 0));
        assert_eq!(
            delta.facet_ideal(progress)?,
            inputs::ideal(n, facets.iter().copied().map(vector))
        );
        assert_eq!(delta.edge_ideal(progress)?, inputs::ideal(n, edges.clone().map(vector)));
        assert_eq!(delta.cover_ideal(progress)?, inputs::ideal(n, covers.map(vector)));
    }
    assert_eq!(complex("{3,a}").edge_ideal(progress)?, ideal("vars x3 a; x3*a"));
    assert!(complex("{3,x3}").edge_ideal(progress).is_err());
    Ok(())
}

fn is_pseudomanifold(delta: &SimplicialComplex) -> bool {
    let facets = delta.facets().map(mask).collect_vec();
    let Some(size) = facets.first().map(|facet| facet.count_ones()) else { return false };
    let mut ridges = brute::faces(delta).into_iter().filter(|face| face.count_ones() + 1 == size);
    let mut reached = BTreeSet::from([facets[0]]);
    for _ in &facets {
        let near = |facet: &&u32| reached.iter().any(|other| (*facet ^ other).count_ones() <= 2);
        reached = facets.iter().filter(near).copied().collect();
    }
    facets.iter().all(|facet| facet.count_ones() == size)
        && ridges.all(|ridge| facets.iter().filter(|&facet| ridge & !facet == 0).count() == 2)
        && reached.len() == facets.len()
}

#[test]
fn properties_match_their_definitions() -> Result<()> {
    let progress = &Progress::new();
    let chosen = |vertices: u32, size| {
        let sets = (0..vertices).combinations(size).powerset();
        sets.map(move |faces| inputs::complex(vertices as usize, faces))
    };
    let named = [
        PROJECTIVE_PLANE,
        "{1,2},{2,3},{1,3},{4,5},{5,6},{4,6}",
        "{1,2,3},{1,2,4},{1,3,4},{2,3,4},{4,5,6},{4,5,7},{4,6,7},{5,6,7}",
    ];
    let all =
        brute::complexes(7, 1500, 7).chain(chosen(5, 2)).chain(chosen(5, 3)).chain(chosen(3, 1));
    for delta in all.chain(named.map(complex)) {
        let sizes = delta.facets().map(<[Vertex]>::len).collect::<BTreeSet<_>>();
        let flag =
            brute::minimal_nonfaces(&delta).iter().all(|set| matches!(set.count_ones(), 1 | 2));
        assert_eq!(delta.is_pure(), sizes.len() <= 1, "{delta}");
        assert_eq!(delta.is_flag(progress)?, flag, "{delta}");
        assert_eq!(delta.is_pseudomanifold(progress)?, is_pseudomanifold(&delta), "{delta}");
    }
    assert!(families::simplex(99_999, progress)?.is_flag(progress)?);
    Ok(())
}

/// The ideal of the monomials with exponents up to `top` that are members.
fn ideal_of(variables: usize, top: u32, is_member: impl Fn(&[u32]) -> bool) -> MonomialIdeal {
    inputs::ideal(variables, brute::below(&vec![top; variables]).filter(|m| is_member(m)))
}

#[test]
fn operations_on_ideals_match_their_definitions() -> Result<()> {
    let (progress, mut rng) = (&Progress::new(), inputs::rng(8));
    for _ in 0..300 {
        let n = rng.random_range(1..=3);
        let [i, j] = [rng.random_range(0..6), rng.random_range(0..4)]
            .map(|generators| inputs::random_ideal(&mut rng, n, generators, 3));
        let (of_i, of_j) = (brute::vectors(&i), brute::vectors(&j));
        let has =
            |generators: &[Vec<u32>], m: &[u32]| generators.iter().any(|g| brute::divides(g, m));
        let times =
            |m: &[u32], g: &[u32], k: u32| m.iter().zip(g).map(|(a, b)| a + k * b).collect_vec();
        let colon = |k| ideal_of(n, 3, |m| of_j.iter().all(|g| has(&of_i, &times(m, g, k))));
        let products = iproduct!(&of_i, &of_j).map(|(f, g)| times(f, g, 1));
        assert_eq!(i.sum(&j, progress)?, ideal_of(n, 3, |m| has(&of_i, m) || has(&of_j, m)));
        assert_eq!(
            i.intersection(&j, progress)?,
            ideal_of(n, 3, |m| has(&of_i, m) && has(&of_j, m))
        );
        assert_eq!(i.product(&j, progress)?, inputs::ideal(n, products));
        assert_eq!(i.colon(&j, progress)?, colon(1));
        assert_eq!(i.saturation(&j, progress)?, colon(3));
        assert_eq!(i.power(0, progress)?, ideal_of(n, 0, |_| true));
        assert_eq!(i.power(3, progress)?, i.product(&i, progress)?.product(&i, progress)?);
        assert_eq!(i.contains_ideal(&j, progress)?, of_j.iter().all(|g| has(&of_i, g)));
        assert!(brute::below(&vec![3; n]).all(|m| i.contains(&monomial(&m)) == has(&of_i, &m)));

        // A prime is associated when it is I : m, and m is in IᵏR_P when a multiple of it by
        // variables outside P is in Iᵏ.
        let raised =
            |m: &[u32], set: u32, by| times(m, &(0..n).map(|v| set >> v & 1).collect_vec(), by);
        let is_colon = |prime: u32, m: &[u32]| {
            !has(&of_i, &raised(m, !prime, 9))
                && elements(prime).iter().all(|v| has(&of_i, &raised(m, 1 << v, 1)))
        };
        let primes = (0..1 << n).filter(|&p| brute::below(&vec![3; n]).any(|m| is_colon(p, &m)));
        let (primes, square) = (primes.collect_vec(), brute::vectors(&i.power(2, progress)?));
        let symbolic = ideal_of(n, 6, |m| primes.iter().all(|p| has(&square, &raised(m, !p, 9))));
        assert_eq!(i.symbolic_power(2, progress)?, symbolic, "{i}");
    }
    Ok(())
}

#[test]
fn ideals_of_different_rings_meet_by_name() -> Result<()> {
    let progress = &Progress::new();
    let (i, j) = (ideal("vars y x; x^2*y"), ideal("vars x z y; x*y^3, z"));
    assert_eq!(i.sum(&j, progress)?, ideal("vars y x z; x^2*y, x*y^3, z"));
    assert_eq!(i.colon(&j, progress)?, ideal("vars y x z; x^2*y"));
    assert!(j.in_ring(i.variables(), progress).unwrap_err().to_string().contains("no variable z"));
    Ok(())
}

#[test]
fn a_high_power_is_found_one_factor_at_a_time() -> Result<()> {
    let progress = &Progress::new();
    let power = |k| ideal("x, y, z").power(k, progress);
    assert_eq!(power(4)?.power(12, progress)?, power(48)?);
    Ok(())
}

#[test]
fn small_members_of_the_families() -> Result<()> {
    let progress = &Progress::new();
    let cases = [
        (families::cycle(4, progress), "{1,2},{2,3},{3,4},{1,4}"),
        (families::path(3, progress), "{1,2},{2,3}"),
        (families::path(1, progress), "{1}"),
        (families::complete(3, progress), "{1,2},{1,3},{2,3}"),
        (families::complete(1, progress), "{1}"),
        (families::bipartite(2, 2, progress), "{1,3},{1,4},{2,3},{2,4}"),
        (families::grid(2, 3, progress), "{1,2},{2,3},{4,5},{5,6},{1,4},{2,5},{3,6}"),
        (families::simplex(2, progress), "{1,2,3}"),
        (families::simplex(-1, progress), "{}"),
        (families::sphere(1, progress), "{1,2},{1,3},{2,3}"),
        (families::sphere(-1, progress), "vertices 1; {}"),
        (families::cross_polytope(2, progress), "{1,3},{1,4},{2,3},{2,4}"),
        (families::cross_polytope(0, progress), "{}"),
        (families::chessboard(2, 3, progress), "{1,5},{1,6},{2,4},{2,6},{3,4},{3,5}"),
        (families::chessboard(3, 2, progress), "{1,4},{1,6},{2,3},{2,5},{3,6},{4,5}"),
        (families::matching(4, progress), "{1,6},{2,5},{3,4}"),
        (families::matching(3, progress), "{1},{2},{3}"),
        (families::matching(1, progress), "{}"),
    ];
    for (built, expected) in cases {
        assert_eq!(built?, complex(expected));
    }
    let refused = [
        families::cycle(2, progress),
        families::path(0, progress),
        families::grid(0, 3, progress),
        families::sphere(-2, progress),
        families::random_complex(3, 1, 4, 0, progress),
    ];
    assert!(refused.iter().all(|result| matches!(result, Err(Error::Invalid(_)))));
    Ok(())
}

#[test]
fn the_families_have_their_known_invariants() -> Result<()> {
    let progress = &Progress::new();
    let homology = |delta: SimplicialComplex| {
        assert_normal(&delta);
        Homology::of(&delta.into(), Coefficients::Integers, progress).map(|found| groups(&found))
    };
    assert_eq!(homology(families::chessboard(5, 5, progress)?)?, "2: 0 [3]; 3: 56 []");
    assert_eq!(homology(families::matching(7, progress)?)?, "1: 0 [3]; 2: 20 []");
    assert_eq!(homology(families::cross_polytope(5, progress)?)?, "4: 1 []");
    // The independence polynomial of the Petersen graph.
    let independent = families::petersen(progress)?.independence_complex(progress)?;
    assert_eq!(counts(&FVector::of(&independent.into(), progress)?), "1 10 30 30 5");

    let expected = [(1, 3_u8), (1, 2), (2, 5), (2, 5), (2, 7), (3, 10), (3, 12)];
    for (n, (regularity, covers)) in (3..).zip(expected) {
        let edges = families::cycle(n, progress)?.edge_ideal(progress)?;
        assert_eq!(
            IdealDual::new(&edges, None, Method::Auto, progress)?.count(progress)?,
            covers.into()
        );
        let table = BettiTable::of(&edges.into(), Field::Rationals, progress)?;
        assert_eq!(table.regularity(), Some(regularity));
    }
    Ok(())
}

/// The expected objects come from a separate program that follows the documented draws. Users
/// cite their seeds, so this test may never change.
#[test]
fn a_seed_stands_for_one_object_for_ever() -> Result<()> {
    let progress = &Progress::new();
    assert_eq!(
        families::random_ideal(4, 5, 3, 7, progress)?.to_string(),
        "vars x1 x2 x3 x4; x1*x3*x4, x2*x4^3"
    );
    assert_eq!(families::random_ideal(2, 2, 1, 3, progress)?.to_string(), "vars x1 x2; x2, x1");
    assert_eq!(
        families::random_complex(6, 5, 3, u64::MAX, progress)?.to_string(),
        "vertices 1 2 3 4 5 6; {2,4,5}, {1,5,6}, {1,2,5}, {2,3,5}, {1,3,6}"
    );
    assert_eq!(families::random_complex(4, 99, 2, 0, progress)?, families::complete(4, progress)?);
    Ok(())
}
