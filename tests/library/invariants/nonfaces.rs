//! The homology of a complex that is given by its non-faces, against that of its listed faces.

use depolar::dual::{stanley_reisner_complex, stanley_reisner_ideal};
use depolar::formats::{parse, parse_complex};
use depolar::homology::{Coefficients, Engine, Field, Homology};
use depolar::{Error, MonomialIdeal, Progress};
use itertools::Itertools;
use rand::Rng;

use super::modulo;
use crate::brute;
use crate::common::{PROJECTIVE_PLANE, groups, inputs};

/// The homology from the non-faces, after checking it on the faces. Every vertex must be in one.
fn agreed(nonfaces: &MonomialIdeal, over: Coefficients) -> Homology {
    let progress = Progress::new();
    let complex = stanley_reisner_complex(nonfaces, &progress).unwrap();
    let listed = Homology::with_engine(&complex, Engine::Coreductions, over, &progress).unwrap();
    let found = Homology::of_dual(&nonfaces.clone().into(), over, &progress).unwrap();
    assert_eq!(Some(&found), listed.as_ref(), "{nonfaces:?} over {over}");
    found
}

fn all_coefficients() -> [Coefficients; 4] {
    [Coefficients::Integers, Field::Rationals.into(), modulo(2).into(), modulo(3).into()]
}

#[test]
fn random_graphs_and_hypergraphs_have_the_homology_of_their_faces() {
    let (mut rng, mut spread) = (inputs::rng(41), 0);
    for (round, over) in (0..100).zip(all_coefficients().into_iter().cycle()) {
        let (vertices, size) = if round % 3 == 0 { (19, 3) } else { (20 + round % 9, 2) };
        let count = rng.random_range(3..=6) * vertices * (size - 1);
        let mut sets = inputs::random_sets(&mut rng, vertices, count, size);
        let run = |first| (first..first + size).map(|v| (v % vertices) as u32).collect();
        sets.extend((0..vertices).map(run));
        spread += usize::from(agreed(&brute::squarefree(vertices, &sets), over).groups().len() > 1);
    }
    assert!(spread > 10, "the maps between cells hardly mattered");
}

#[test]
fn torsion_is_found_and_carried_through_joins() {
    let nonfaces = |text: &str| {
        stanley_reisner_ideal(&parse_complex(text).unwrap(), &Progress::new()).unwrap()
    };
    let plane = format!(
        "subdivision({})",
        parse(PROJECTIVE_PLANE).unwrap().to_string().split_once("; ").unwrap().1
    );
    let integral = |text: &str| groups(&agreed(&nonfaces(text), Coefficients::Integers));
    assert_eq!(integral("chessboard(5, 5)"), "2: 0 [3]; 3: 56 []");
    assert_eq!(integral(&format!("join({plane}, {plane})")), "3: 0 [2]; 4: 0 [2]");
    assert_eq!(
        integral(&format!("join({plane}, matching(7))")),
        format!("4: 0 [{}]", ["2"; 20].join(", "))
    );
    for over in all_coefficients() {
        agreed(&nonfaces("matching(7)"), over);
        agreed(&nonfaces(&plane), over);
    }
}

#[test]
fn cycles_of_every_width_have_kozlovs_homology() {
    for n in [30, 31, 32, 100, 200] {
        let ideal = parse(&format!("edge_ideal(cycle({n}))")).unwrap();
        let homology = Homology::of_dual(&ideal, Coefficients::Integers, &Progress::new()).unwrap();
        let (dimension, rank) = ((n + 1) / 3 - 1, if n % 3 == 0 { 2 } else { 1 });
        assert_eq!(groups(&homology), format!("{dimension}: {rank} []"));
    }
}

#[test]
fn a_rank_that_passes_a_word_is_refused() {
    let triangles = |count: u32| {
        let edges = (0..count).flat_map(|own| (3 * own..3 * own + 3).combinations(2)).collect();
        let ideal = brute::squarefree(3 * count as usize, &edges).into();
        Homology::of_dual(&ideal, Coefficients::Integers, &Progress::new())
    };
    assert_eq!(triangles(63).unwrap().groups()[0].rank, 1 << 63);
    assert!(matches!(triangles(64), Err(Error::Limit(_))));
}
