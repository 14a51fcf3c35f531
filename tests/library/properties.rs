//! Shellings, decompositions, linear quotients and isomorphisms, against their definitions.

use depolar::formats::{parse, parse_complex};
use depolar::{Error, MonomialIdeal, Object, Progress, exponents};
use itertools::Itertools;
use rand::seq::SliceRandom;

use crate::brute;
use crate::common::definitions::{
    self, has_good_order, is_good_order, is_linear_step, is_shelling_step,
};
use crate::common::inputs;

#[test]
fn shellings_and_decompositions_are_found_just_where_they_exist() {
    let (progress, mut answers) = (Progress::new(), Vec::new());
    for complex in definitions::complexes(1, 3000) {
        let (facets, order) = (definitions::facets(&complex), complex.shelling(&progress).unwrap());
        assert_eq!(order.is_some(), definitions::is_shellable(&facets), "{complex}");
        if let Some(order) = &order {
            assert!(order.iter().copied().sorted().eq(0..facets.len()), "{complex}");
            let ordered = order.iter().map(|&own| facets[own]).collect_vec();
            assert!(
                is_good_order(&ordered, |earlier, &own| is_shelling_step(earlier, own)),
                "{complex}"
            );
        }
        let decomposes = complex.is_vertex_decomposable(&progress).unwrap();
        assert_eq!(decomposes, definitions::is_vertex_decomposable(&facets), "{complex}");
        answers.push((order.is_some(), decomposes));
    }
    let counts = answers.into_iter().counts();
    assert!(counts[&(true, true)] > 500 && counts[&(false, false)] > 500, "{counts:?}");
}

#[test]
fn a_shellable_complex_need_not_be_vertex_decomposable() {
    let text = "{1,2,3},{1,2,4},{1,3,5},{1,3,6},{1,4,5},{2,3,4},{2,4,6},{2,5,6},{3,5,6},{4,5,6}";
    let (complex, progress) = (parse_complex(text).unwrap(), Progress::new());
    let facets = definitions::facets(&complex);
    assert!(definitions::is_shellable(&facets) && !definitions::is_vertex_decomposable(&facets));
    assert!(complex.shelling(&progress).unwrap().is_some());
    assert!(!complex.is_vertex_decomposable(&progress).unwrap());
}

/// The matchings of seven points have H̃₁ = ℤ/3 (Bouc). A search that overlooked it would not end.
#[test]
fn odd_torsion_in_a_link_rules_both_out() {
    for text in ["matching(7)", "cone(matching(7))"] {
        let (complex, progress) = (parse_complex(text).unwrap(), Progress::new());
        assert_eq!(complex.shelling(&progress), Ok(None));
        assert_eq!(complex.is_vertex_decomposable(&progress), Ok(false));
    }
}

#[test]
fn linear_quotients_are_found_just_where_they_exist() {
    let mut found = 0;
    for ideal in brute::ideals(2, 1500, 4, 2).chain(brute::ideals(3, 500, 3, 6)) {
        let vectors =
            ideal.generators().map(|own| exponents(own, ideal.variables().len())).collect_vec();
        let order = ideal.linear_quotients(&Progress::new()).unwrap();
        let is_step = |earlier: &[Vec<u32>], own: &Vec<u32>| is_linear_step(earlier, own);
        assert_eq!(order.is_some(), has_good_order(&vectors, is_step), "{ideal}");
        if let Some(order) = order {
            assert!(order.iter().copied().sorted().eq(0..vectors.len()), "{ideal}");
            assert!(is_good_order(
                &order.iter().map(|&own| vectors[own].clone()).collect_vec(),
                is_step
            ));
            found += usize::from(vectors.len() > 2);
        }
    }
    assert!(found > 30, "{found}");
}

#[test]
fn a_search_that_is_stopped_gives_no_answer() {
    let (complex, cancelled) = (parse_complex("chessboard(5, 7)").unwrap(), Progress::new());
    cancelled.cancel();
    for progress in [cancelled, Progress::with_budget(10_000)] {
        for answer in [
            complex.shelling(&progress).map(|own| own.is_some()),
            complex.is_vertex_decomposable(&progress),
        ] {
            assert!(matches!(answer, Err(Error::Cancelled | Error::Memory { .. })), "{answer:?}");
        }
    }
}

/// The generators or facets as vectors, in no order.
fn vectors(object: &Object) -> Vec<Vec<u32>> {
    match object {
        Object::Ideal(ideal) => brute::vectors(ideal),
        Object::Complex(complex) => {
            let vector = |facet: &[u32]| {
                (0..complex.vertices().len() as u32)
                    .map(|own| facet.contains(&own).into())
                    .collect()
            };
            complex.facets().map(vector).sorted().collect()
        }
    }
}

/// The least list of generators under all orders of the variables that occur.
fn least_form(ideal: &MonomialIdeal) -> Vec<Vec<u32>> {
    let all = brute::vectors(ideal);
    let used = (0..ideal.variables().len())
        .filter(|&own| all.iter().any(|vector| vector[own] > 0))
        .collect_vec();
    let renamed = |order: Vec<&usize>| {
        all.iter()
            .map(|vector| order.iter().map(|&&own| vector[own]).collect_vec())
            .sorted()
            .collect_vec()
    };
    used.iter().permutations(used.len()).map(renamed).min().unwrap()
}

/// Whether a renaming is found, which must then turn the first into the second.
fn are_isomorphic(a: &Object, b: &Object) -> bool {
    let Some(pairs) = a.isomorphism(b, &Progress::new()).unwrap() else { return false };
    let renamed = vectors(a).into_iter().map(|vector| {
        let mut image = vec![0; b.names().len()];
        for &[from, to] in &pairs {
            image[to as usize] = vector[from as usize];
        }
        assert_eq!(image.iter().sum::<u32>(), vector.iter().sum::<u32>());
        image
    });
    assert_eq!(renamed.sorted().collect_vec(), vectors(b));
    true
}

#[test]
fn ideals_are_isomorphic_just_when_some_renaming_makes_them_equal() {
    let ideals = brute::ideals(4, 150, 4, 2).chain(brute::ideals(5, 100, 5, 1));
    let ideals = ideals.map(|own| (least_form(&own), Object::from(own))).collect_vec();
    for ((form, a), (other, b)) in ideals.iter().tuple_combinations() {
        assert_eq!(are_isomorphic(a, b), form == other, "{a} and {b}");
    }
}

#[test]
fn symmetric_objects_are_recognized_under_random_renamings() {
    let mut rng = inputs::rng(6);
    let texts = [
        "chessboard(5, 5)",
        "max_power(6, 6)",
        "polarize(max_power(4, 4))",
        "matching(8)",
        "complete(30)",
        "bipartite(1, 200)",
        "subdivision(sphere(3))",
        "pure_powers(100, 2)",
        "join(petersen(), petersen())",
        "random_complex(30, 60, 3, 1)",
    ];
    for text in texts.iter().cycle().take(3 * texts.len()) {
        let object = parse(text).unwrap();
        let (mut order, mut rows) = ((0..object.names().len()).collect_vec(), vectors(&object));
        order.shuffle(&mut rng);
        rows.shuffle(&mut rng);
        let rows = rows.iter().map(|row| order.iter().map(|&own| row[own]).collect_vec());
        let renamed: Object = if matches!(object, Object::Ideal(_)) {
            inputs::ideal(order.len(), rows).into()
        } else {
            let facet =
                |row: Vec<u32>| (0..).zip(row).filter(|own| own.1 > 0).map(|own| own.0).collect();
            inputs::complex(order.len(), rows.map(facet).collect()).into()
        };
        assert!(are_isomorphic(&object, &renamed), "{text}");
    }
}

/// Both are strongly regular with the parameters (16, 6, 2, 2), so no count of neighbours parts them.
#[test]
fn the_rook_graph_is_not_the_shrikhande_graph() {
    let on_torus = |steps: &[(u32, u32)]| {
        let edge =
            |(own, &(x, y)): (u32, &(u32, u32))| vec![own, (own / 4 + x) % 4 * 4 + (own + y) % 4];
        Object::from(inputs::complex(16, (0..16).cartesian_product(steps).map(edge).collect()))
    };
    let (rook, shrikhande) =
        (on_torus(&[(0, 1), (0, 2), (1, 0), (2, 0)]), on_torus(&[(0, 1), (1, 0), (1, 1)]));
    assert_eq!([&rook, &shrikhande].map(|own| vectors(own).len()), [48, 48]);
    assert!(!are_isomorphic(&rook, &shrikhande));
}
