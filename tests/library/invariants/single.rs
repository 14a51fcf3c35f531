//! Each method for a single invariant against the whole Betti table and against the definitions.

use depolar::betti::BettiTable;
use depolar::dual::stanley_reisner_ideal;
use depolar::formats::{parse, parse_complex};
use depolar::homology::Field;
use depolar::{BigUint, Error, MonomialIdeal, Object, Progress, Quotient, QuotientEngine};
use itertools::Itertools;
use rand::Rng;

use super::modulo;
use crate::brute;
use crate::common::{PROJECTIVE_PLANE, inputs};

const ENGINES: [QuotientEngine; 3] =
    [QuotientEngine::Minors, QuotientEngine::Links, QuotientEngine::Dual];

fn fields() -> [Field; 3] {
    [Field::Rationals, modulo(2), modulo(3)]
}

/// The invariants of a ring that is not zero.
#[derive(Debug, PartialEq)]
struct Invariants {
    is_cohen_macaulay: bool,
    is_gorenstein: bool,
    is_linear: bool,
    height: usize,
    multiplicity: BigUint,
    depth: usize,
    regularity: u64,
}

fn in_table(table: &BettiTable) -> Option<Invariants> {
    Some(Invariants {
        is_cohen_macaulay: table.is_cohen_macaulay()?,
        is_gorenstein: table.is_gorenstein()?,
        is_linear: table.has_linear_resolution()?,
        height: table.hilbert_series().height()?,
        multiplicity: table.multiplicity()?,
        depth: table.depth()?,
        regularity: table.regularity()?,
    })
}

/// The properties come first, so that they are not read from the numbers.
fn alone(ring: &Quotient, over: Field) -> Option<Invariants> {
    let progress = &Progress::new();
    Some(Invariants {
        is_cohen_macaulay: ring.is_cohen_macaulay(over, progress).unwrap()?,
        is_gorenstein: ring.is_gorenstein(over, progress).unwrap()?,
        is_linear: ring.has_linear_resolution(over, progress).unwrap()?,
        height: ring.height(progress).unwrap()?,
        multiplicity: ring.multiplicity(progress).unwrap()?,
        depth: ring.depth(over, progress).unwrap()?,
        regularity: ring.regularity(over, progress).unwrap()?,
    })
}

/// The invariants in the table of `ideal`, after checking that the engines give them for `ring`.
fn agreed(
    ring: &Quotient,
    ideal: &Object,
    engines: &[QuotientEngine],
    over: Field,
) -> Option<Invariants> {
    let expected = in_table(&BettiTable::of(ideal, over, &Progress::new()).unwrap());
    assert_eq!(alone(ring, over), expected, "{ideal} over {over}");
    for &engine in engines {
        let found = alone(&ring.with_engine(engine), over);
        assert_eq!(found, expected, "{engine:?} on {ideal} over {over}");
    }
    expected
}

fn of_ideal(ideal: &MonomialIdeal, engines: &[QuotientEngine], over: Field) -> Option<Invariants> {
    let object = ideal.clone().into();
    agreed(&Quotient::of(&object), &object, engines, over)
}

/// The depth and the regularity by Hochster's formula at every multidegree. On so few variables
/// there is no torsion of order 32003, which therefore stands for ℚ.
fn by_definition(ideal: &MonomialIdeal, over: Field) -> (usize, u64) {
    let prime = if let Field::Finite(prime) = over { prime.get().into() } else { 32_003 };
    let (generators, mut length, mut regularity) = (brute::vectors(ideal), 0, 0);
    for at in brute::below(&ideal.lcm()) {
        for dimension in brute::homology(&brute::koszul_faces(&generators, &at), prime).into_keys()
        {
            length = length.max(dimension + 2);
            regularity = regularity.max(i64::from(at.iter().sum::<u32>()) - dimension - 2);
        }
    }
    (ideal.variables().len() - length as usize, regularity as u64)
}

#[test]
fn small_ideals_with_exponents_agree_with_the_table_and_the_definition() {
    let (mut gorenstein, mut linear) = (0, 0);
    for (ideal, over) in brute::ideals(31, 240, 5, 3).zip(fields().into_iter().cycle()) {
        let Some(found) = of_ideal(&ideal, &ENGINES, over) else { continue };
        assert_eq!((found.depth, found.regularity), by_definition(&ideal, over), "{ideal:?}");
        gorenstein += usize::from(found.is_gorenstein);
        linear += usize::from(found.is_linear);
    }
    assert!((20..200).contains(&gorenstein) && (20..200).contains(&linear));
}

#[test]
fn both_rings_of_small_complexes_agree_with_the_table_and_the_definition() {
    for (complex, over) in brute::complexes(32, 210, 7).zip(fields().into_iter().cycle()) {
        let ideal = stanley_reisner_ideal(&complex, &Progress::new()).unwrap();
        let ring = Quotient::stanley_reisner(&complex);
        if let Some(found) = agreed(&ring, &ideal.clone().into(), &ENGINES, over) {
            assert_eq!((found.depth, found.regularity), by_definition(&ideal, over));
        }
        let series =
            BettiTable::of(&ideal.into(), over, &Progress::new()).unwrap().hilbert_series();
        assert_eq!(ring.hilbert_series(&Progress::new()).unwrap(), series, "{complex:?}");
        let object = complex.into();
        agreed(&Quotient::of(&object), &object, &ENGINES, over);
    }
}

#[test]
fn graphs_and_hypergraphs_agree_with_the_table() {
    let mut rng = inputs::rng(33);
    for (round, over) in (0..360).zip(fields().into_iter().cycle()) {
        let (vertices, size) = (6 + round % 11, if round % 4 == 3 { 3 } else { 2 });
        let count = rng.random_range(vertices / 2..=vertices * vertices * size / 5);
        let ideal =
            brute::squarefree(vertices, &inputs::random_sets(&mut rng, vertices, count, size));
        let engines = if vertices <= 9 { &ENGINES[..] } else { &ENGINES[..1] };
        let found = of_ideal(&ideal, engines, over).unwrap();
        if vertices <= 7 {
            assert_eq!((found.depth, found.regularity), by_definition(&ideal, over));
        }
    }
}

#[test]
fn torsion_and_orientation_are_seen_by_every_method() {
    let board = parse_complex("chessboard(5, 5)").unwrap();
    let nonfaces = stanley_reisner_ideal(&board, &Progress::new()).unwrap().into();
    // Its second homology group is ℤ/3.
    for (over, depth) in fields().into_iter().zip([4, 4, 3]) {
        for engine in [QuotientEngine::Links, QuotientEngine::Dual] {
            let ring = Quotient::stanley_reisner(&board).with_engine(engine);
            assert_eq!(ring.depth(over, &Progress::new()), Ok(Some(depth)));
        }
        let ring = Quotient::of(&nonfaces).with_engine(QuotientEngine::Minors);
        assert_eq!(ring.depth(over, &Progress::new()), Ok(Some(depth)));
    }
    for text in [PROJECTIVE_PLANE, "cone(cross_polytope(3))", "join(cycle(5), sphere(1))"] {
        let complex = parse_complex(text).unwrap();
        let ideal = stanley_reisner_ideal(&complex, &Progress::new()).unwrap();
        for over in fields() {
            let found = of_ideal(&ideal, &ENGINES, over).unwrap();
            agreed(&Quotient::stanley_reisner(&complex), &ideal.clone().into(), &ENGINES, over);
            let is_plane = text == PROJECTIVE_PLANE;
            assert_eq!(found.is_cohen_macaulay, !is_plane || over != modulo(2));
            assert_eq!(found.is_gorenstein, !is_plane);
        }
    }
}

#[test]
fn components_give_what_they_can_and_refuse_the_rest() {
    let (progress, mut answered) = (Progress::new(), [0; 3]);
    let mut rng = inputs::rng(34);
    for round in 0..120 {
        let mixed = brute::vectors(&inputs::random_ideal(&mut rng, 4, 7, 5));
        let powers =
            (0..round % 5).map(|v| (0..4).map(|own| 4 * u32::from(own == v)).collect_vec());
        let object = inputs::ideal(4, mixed.into_iter().chain(powers)).into();
        let table = BettiTable::of(&object, Field::Rationals, &progress).unwrap();
        let ring = Quotient::of(&object).with_engine(QuotientEngine::Components);
        let over = Field::Rationals;
        let agree = [
            ring.is_cohen_macaulay(over, &progress).map(|own| own == table.is_cohen_macaulay()),
            ring.depth(over, &progress).map(|own| own == table.depth()),
            ring.regularity(over, &progress).map(|own| own == table.regularity()),
        ];
        for (agrees, count) in agree.into_iter().zip(&mut answered) {
            assert!(matches!(agrees, Ok(true) | Err(Error::Invalid(_))), "{object}");
            *count += usize::from(agrees.is_ok());
        }
    }
    assert!(answered.iter().all(|&count| count >= 20) && answered[2] < 120, "{answered:?}");
}

#[test]
fn cycles_and_paths_of_every_width_have_the_values_of_the_formulas() {
    let (progress, over) = (&Progress::new(), Field::Rationals);
    let ring = |text: String| Quotient::of(&parse(&text).unwrap());
    for n in [30, 31, 32, 100, 140] {
        // The formulas of Jacques; the cover ideal has them swapped, by Terai's duality.
        let (length, regularity) = ((2 * n + 1) / 3, (n + 1) / 3);
        let edges = ring(format!("edge_ideal(cycle({n}))"));
        assert_eq!(edges.projective_dimension(over, progress), Ok(Some(length)));
        assert_eq!(edges.regularity(over, progress), Ok(Some(regularity as u64)));
        assert_eq!(edges.dimension(progress), Ok(Some(n / 2)));
        if n < 32 {
            let covers = ring(format!("cover_ideal(cycle({n}))"));
            assert_eq!(covers.projective_dimension(over, progress), Ok(Some(regularity + 1)));
        }
        // Fröberg: the complement of a path is linear, and that of a cycle is not.
        for (graph, is_linear) in [("path", true), ("cycle", false)] {
            let edges = ring(format!("edge_ideal(complement({graph}({n})))"));
            assert_eq!(edges.has_linear_resolution(over, progress), Ok(Some(is_linear)));
        }
        // He and Van Tuyl: for runs of 3 along a path, with n = 4p + d.
        let runs = ring((1..n - 1).map(|i| format!("x{i}*x{}*x{}", i + 1, i + 2)).join(", "));
        let length = 2 * (n / 4) + usize::from(n % 4 == 3);
        assert_eq!(runs.projective_dimension(over, progress), Ok(Some(length)));
        assert_eq!(runs.height(progress), Ok(Some(n / 3)));
    }
}

#[test]
fn a_question_can_be_cancelled_and_stays_in_its_budget() {
    let ring = Quotient::of(&parse("edge_ideal(grid(14, 14))").unwrap());
    let budget = 1 << 20;
    let refusal = ring.regularity(Field::Rationals, &Progress::with_budget(budget));
    assert_eq!(refusal, Err(Error::Memory { budget }));
    let progress = Progress::new();
    std::thread::scope(|scope| {
        let running = scope.spawn(|| ring.depth(Field::Rationals, &progress));
        while progress.status().stage.is_empty() {
            std::thread::yield_now();
        }
        progress.cancel();
        assert_eq!(running.join().unwrap(), Err(Error::Cancelled));
    });
}
