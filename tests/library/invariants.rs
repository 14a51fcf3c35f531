//! Homology, f-vectors, Hilbert series and Betti numbers against their definitions.

mod budgets;
mod core;
mod engines;
mod nonfaces;
mod series;
mod single;

use std::collections::BTreeMap;

use depolar::betti::{BettiTable, MultigradedBetti};
use depolar::dual::{dual_complex, stanley_reisner_ideal};
use depolar::families::Family;
use depolar::formats::{parse, parse_complex};
use depolar::hilbert::HilbertSeries;
use depolar::homology::{Coefficients, Field, Homology, Prime};
use depolar::{BigUint, FVector, Object, Progress, exponents};
use itertools::Itertools;

use crate::brute;
use crate::common::{PROJECTIVE_PLANE, counts, groups, inputs};

fn modulo(p: u32) -> Field {
    Field::Finite(Prime::new(p).unwrap())
}

fn ranks(homology: &Homology) -> BTreeMap<i64, u64> {
    homology.groups().iter().map(|group| (group.dimension, group.rank)).collect()
}

fn integral(object: impl Into<Object>) -> String {
    groups(&Homology::of(&object.into(), Coefficients::Integers, &Progress::new()).unwrap())
}

#[test]
fn homology_and_f_vectors_of_a_complex_and_its_dual() {
    let progress = Progress::new();
    for complex in brute::complexes(1, 250, 8) {
        let (object, faces, dual) =
            (complex.clone().into(), brute::faces(&complex), brute::dual_faces(&complex));
        assert_eq!(counts(&FVector::of(&object, &progress).unwrap()), brute::f_vector(&faces));
        assert_eq!(counts(&FVector::of_dual(&object, &progress).unwrap()), brute::f_vector(&dual));
        for (over, p) in [(modulo(2), 2), (modulo(3), 3), (Field::Rationals, 1_000_003)] {
            assert_eq!(
                ranks(&Homology::of(&object, over.into(), &progress).unwrap()),
                brute::homology(&faces, p),
                "{complex:?}"
            );
            assert_eq!(
                ranks(&Homology::of_dual(&object, over.into(), &progress).unwrap()),
                brute::homology(&dual, p),
                "{complex:?}"
            );
        }
    }
}

#[test]
fn torsion_obeys_the_universal_coefficients() {
    // Random complexes have the most torsion near this density, and few coreductions.
    let (mut rng, mut with_torsion) = (inputs::rng(2), 0);
    for round in 0..40 {
        let complex = inputs::complex(13, inputs::random_sets(&mut rng, 13, 225 + round, 4));
        let homology =
            Homology::of(&complex.clone().into(), Coefficients::Integers, &Progress::new())
                .unwrap();
        with_torsion += homology.groups().iter().filter(|group| !group.torsion.is_empty()).count();
        for p in [2_u32, 3] {
            let mut expected = BTreeMap::new();
            for group in homology.groups() {
                let divisible =
                    group.torsion.iter().filter(|order| *order % p == BigUint::ZERO).count() as u64;
                *expected.entry(group.dimension).or_default() += group.rank + divisible;
                *expected.entry(group.dimension + 1).or_default() += divisible;
            }
            expected.retain(|_, rank| *rank > 0);
            assert_eq!(expected, brute::homology(&brute::faces(&complex), p.into()));
        }
    }
    assert!(with_torsion > 0);
}

#[test]
fn torsion_moves_by_one_in_the_dual() {
    let (plane, progress) =
        (parse_complex(&format!("vertices 1..8\n{PROJECTIVE_PLANE}")).unwrap(), Progress::new());
    assert_eq!(integral(plane.clone()), "1: 0 [2]");
    assert_eq!(integral(dual_complex(&plane, &progress).unwrap()), "3: 0 [2]");
    assert_eq!(
        groups(&Homology::of_dual(&plane.into(), Coefficients::Integers, &progress).unwrap()),
        "3: 0 [2]"
    );
}

#[test]
fn torsion_may_pass_a_machine_word() {
    // Each band wraps its upper circle twice around the lower. Filling the last circle of 70 gives ℤ/2⁷⁰.
    let mut facets = vec![vec![210, 211, 212]];
    for band in 0..70 {
        let (lower, upper, middle) = (
            |i: u32| 3 * band + i % 3,
            |i: u32| 3 * band + 3 + i % 6 / 2,
            |i: u32| 213 + 6 * band + i % 6,
        );
        for i in 0..6 {
            facets.extend([
                vec![lower(i), lower(i + 1), middle(i + 1)],
                vec![lower(i), middle(i), middle(i + 1)],
            ]);
            facets.push(vec![middle(i), middle(i + 1), upper(i)]);
            facets.push([upper(i), upper(i + 1), middle(i + 1)].into_iter().unique().collect());
        }
    }
    assert_eq!(integral(inputs::complex(633, facets)), format!("1: 0 [{}]", 1_u128 << 70));
}

#[test]
fn manifolds_have_their_known_homology() {
    let subdivided = inputs::barycentric_subdivision(&inputs::torus(3, 4));
    assert_eq!(integral(inputs::complex(1664, subdivided)), "1: 3 []; 2: 3 []; 3: 1 []");
    assert_eq!(
        integral(inputs::complex(81, inputs::torus(4, 3))),
        "1: 4 []; 2: 6 []; 3: 4 []; 4: 1 []"
    );
}

#[test]
fn few_huge_facets_go_through_the_core_the_nerve_or_the_dual() {
    let progress = Progress::new();
    let polarized =
        brute::delta(&Family::MaxPower { n: 5, k: 30 }.ideal(&progress).unwrap().into());
    assert_eq!((polarized.vertices().len(), integral(polarized).as_str()), (150, ""));
    let sphere = inputs::complex(150, (0..150).combinations(149).collect());
    assert_eq!(integral(sphere.clone()), "148: 1 []");
    assert_eq!(
        FVector::of(&sphere.into(), &progress).unwrap().total(),
        (BigUint::from(1_u8) << 150) - 1_u8
    );
    // The nerve of the stars of a subdivided projective plane is that plane; no vertex is dominated.
    let plane = inputs::barycentric_subdivision(
        &parse_complex(PROJECTIVE_PLANE).unwrap().facets().map(<[u32]>::to_vec).collect(),
    );
    let stars =
        (0..31).map(|v| (0..60).filter(|&facet| plane[facet as usize].contains(&v)).collect());
    assert_eq!(integral(inputs::complex(60, stars.collect())), "1: 0 [2]");
    let wide = inputs::complex(
        40,
        parse_complex(PROJECTIVE_PLANE).unwrap().facets().map(<[u32]>::to_vec).collect(),
    );
    assert_eq!(integral(dual_complex(&wide, &progress).unwrap()), "35: 0 [2]");
}

#[test]
fn f_vectors_without_listing_faces() {
    let (mut rng, progress) = (inputs::rng(3), Progress::new());
    for facets in 2..12 {
        let complex = inputs::complex(17, inputs::random_sets(&mut rng, 17, facets, 13));
        assert_eq!(
            counts(&FVector::of(&complex.clone().into(), &progress).unwrap()),
            brute::f_vector(&brute::faces(&complex))
        );
    }
    // A simplex on 60 vertices with a long path hanging from it.
    let mixed = inputs::complex(
        3000,
        (59..2999).map(|v| vec![v, v + 1]).chain([(0..60).collect()]).collect(),
    );
    let f = FVector::of(&mixed.into(), &progress).unwrap();
    assert_eq!(
        (f.total(), &f.counts()[2]),
        (((1_u64 << 60) + 2 * 2940).into(), &(1770_u32 + 2940).into())
    );
    let octahedron = FVector::of(&parse("ab, cd, ef").unwrap(), &progress).unwrap();
    let h = FVector::of_dual(&parse("ab, cd, ef").unwrap(), &progress)
        .unwrap()
        .h_vector(&progress)
        .unwrap();
    assert_eq!(
        (octahedron.reduced_euler_characteristic(), h.iter().join(" ").as_str()),
        ((-1).into(), "1 3 3 1")
    );
}

#[test]
fn betti_numbers_follow_hochsters_formula() {
    let progress = Progress::new();
    for ideal in brute::ideals(4, 150, 4, 3).chain(brute::ideals(5, 100, 7, 1)) {
        let generators = brute::vectors(&ideal);
        let at_point = |at: Vec<u32>| {
            brute::homology(&brute::koszul_faces(&generators, &at), 2)
                .into_iter()
                .map(move |(d, rank)| ((d + 2) as usize, at.clone(), rank))
        };
        let expected = brute::below(&ideal.lcm()).flat_map(at_point).sorted().collect_vec();
        let numbers = MultigradedBetti::of(&ideal.clone().into(), modulo(2), &progress).unwrap();
        let found = numbers.entries().skip(1).map(|entry| {
            (entry.i, exponents(entry.multidegree, ideal.variables().len()), entry.rank)
        });
        if !ideal.is_unit() {
            assert_eq!(found.sorted().collect_vec(), expected, "{ideal:?}");
        }
        let table = BettiTable::of(&ideal.clone().into(), modulo(2), &progress).unwrap();
        assert_eq!(table, *numbers.graded());
        assert_eq!(table.hilbert_series(), HilbertSeries::of(&ideal.into(), &progress).unwrap());
    }
}

#[test]
fn the_general_path_agrees_with_the_closed_forms() {
    // The multigraded numbers never use a closed form.
    let progress = Progress::new();
    let families = [
        Family::MaxPower { n: 6, k: 5 },
        Family::MaxPower { n: 3, k: 50 },
        Family::MaxPower { n: 2, k: 500 },
        Family::LexQuadrics { n: 7 },
        Family::Layered { n: 7 },
    ];
    let random = [(9, 30, 6), (24, 14, 1), (5, 200, 400)]
        .map(|(n, size, top)| inputs::random_ideal(&mut inputs::rng(6), n, size, top));
    for ideal in families
        .map(|family| family.ideal(&progress).unwrap())
        .into_iter()
        .chain(random)
        .map(Object::from)
    {
        let table = BettiTable::of(&ideal, Field::Rationals, &progress).unwrap();
        assert_eq!(
            table,
            *MultigradedBetti::of(&ideal, Field::Rationals, &progress).unwrap().graded()
        );
        assert_eq!(table.hilbert_series(), HilbertSeries::of(&ideal, &progress).unwrap());
    }
}

#[test]
fn betti_numbers_depend_on_the_field() {
    let progress = Progress::new();
    let ideal =
        stanley_reisner_ideal(&parse_complex(PROJECTIVE_PLANE).unwrap(), &progress).unwrap().into();
    let summary = |over| {
        BettiTable::of(&ideal, over, &progress)
            .map(|table| (table.totals().iter().join(" "), table.is_cohen_macaulay()))
            .unwrap()
    };
    assert_eq!(summary(Field::Rationals), ("1 10 15 6".into(), Some(true)));
    assert_eq!(summary(modulo(2)), ("1 10 15 7 1".into(), Some(false)));
}

#[test]
fn complete_intersections_are_gorenstein_at_any_exponent() {
    let table =
        |text| BettiTable::of(&parse(text).unwrap(), Field::Rationals, &Progress::new()).unwrap();
    let huge = table("x^4294967295, y^4294967295z");
    assert_eq!(
        (huge.is_gorenstein(), huge.regularity(), huge.hilbert_series().dimension()),
        (Some(true), Some(8_589_934_589), Some(1))
    );
    assert_eq!(table("(x,y)^2").is_gorenstein(), Some(false));
    assert_eq!(table("vars x\n1").projective_dimension(), None);
}

#[test]
fn edge_ideals_of_cycles_have_their_known_invariants() {
    let table = |n: u32| {
        let ideal = brute::squarefree(n as usize, &(0..n).map(|v| vec![v, (v + 1) % n]).collect());
        BettiTable::of(&ideal.into(), Field::Rationals, &Progress::new()).unwrap()
    };
    let tables = (3..=9).map(table).collect_vec();
    let column = |cell: &dyn Fn(&BettiTable) -> String| tables.iter().map(cell).join(" ");
    assert_eq!(column(&|t| t.regularity().unwrap().to_string()), "1 1 2 2 2 3 3");
    // The depth is ⌈(n − 1)/3⌉, and the multiplicity counts the smallest vertex covers.
    assert_eq!(column(&|t| t.depth().unwrap().to_string()), "1 1 2 2 2 3 3");
    assert_eq!(column(&|t| t.multiplicity().unwrap().to_string()), "3 2 5 2 7 2 9");
    // Fröberg: the complement of the graph must be chordal.
    let linear = tables.iter().map(|table| table.has_linear_resolution().unwrap());
    assert!(linear.eq((3..=9).map(|n| n <= 4)));
}

#[test]
fn depth_multiplicity_and_linearity_at_the_extremes() {
    let summary = |text| {
        let table =
            BettiTable::of(&parse(text).unwrap(), Field::Rationals, &Progress::new()).unwrap();
        (table.depth(), table.multiplicity(), table.has_linear_resolution())
    };
    assert_eq!(summary("vars x y z\nx^5, y^7"), (Some(1), Some(35_u8.into()), Some(false)));
    assert_eq!(summary("(x,y,z)^3"), (Some(0), Some(10_u8.into()), Some(true)));
    assert_eq!(summary("vars x y\n0"), (Some(2), Some(1_u8.into()), Some(true)));
    assert_eq!(summary("vars x\n1"), (None, None, None));
}
