//! The worked examples, tables and diagrams of arXiv:2507.22497, with the corrections in
//! `docs/mathematics.md`.

use depolar::betti::BettiTable;
use depolar::dual::{IdealDual, Method, Transversals, dual_complex};
use depolar::experiments::Experiment;
use depolar::families::Family;
use depolar::formats::{parse, parse_complex, parse_ideal};
use depolar::hilbert::HilbertSeries;
use depolar::homology::{Coefficients, Field, Homology};
use depolar::koszul::{Expansion, koszul_complex};
use depolar::{
    ChainPartition, Depolarization, FVector, Object, Polarization, Progress, SupportPoset,
};
use itertools::Itertools;

use crate::brute::vectors;
use crate::common::{RUNNING_COMPLEX, RUNNING_IDEAL, counts, groups};

fn running_poset() -> SupportPoset {
    SupportPoset::new(
        &Polarization::new(parse(RUNNING_COMPLEX).unwrap()).unwrap(),
        &Progress::new(),
    )
    .unwrap()
}

fn depolarization(chains: &[&[u32]]) -> Depolarization {
    let chains = chains.iter().map(|chain| chain.iter().map(|label| label - 1).collect());
    Depolarization::new(ChainPartition::new(&running_poset(), chains).unwrap())
}

fn integer_homology(object: &Object) -> String {
    groups(&Homology::of(object, Coefficients::Integers, &Progress::new()).unwrap())
}

#[test]
fn the_polarization_is_the_running_complex() {
    let polarization = Polarization::new(parse(RUNNING_IDEAL).unwrap()).unwrap();
    let expected = "x_1x_2x_3y_1, y_1z_1z_2z_3, x_1x_2y_1y_2y_3z_1z_2t_1, z_1z_2z_3t_1";
    assert_eq!(polarization.ideal(&Progress::new()).unwrap(), parse_ideal(expected).unwrap());
    assert!(
        polarization
            .complex(&Progress::new())
            .unwrap()
            .facets()
            .eq(parse_complex(RUNNING_COMPLEX).unwrap().facets())
    );
}

#[test]
fn the_support_poset_and_its_hasse_diagram() {
    let poset = running_poset();
    let labels = |set: &[u32]| set.iter().map(|vertex| vertex + 1).join(",");
    let sets = (0..10).map(|vertex| labels(&poset.support(vertex).unwrap())).join(" ");
    assert_eq!(
        sets,
        "1,2,4 1,2,4 1,2,3,4 4 1,2,4,5,6,7,8,10 1,2,4,5,6,7,8,10 7,8 7,8 7,8,9 7,8,10"
    );
    let edges =
        (0..7).flat_map(|class| poset.covers(class).into_iter().map(move |upper| (class, upper)));
    let edges = edges.map(|(lower, upper)| {
        format!("{}<{}", labels(poset.class(lower)), labels(poset.class(upper)))
    });
    assert_eq!(edges.sorted().join(" "), "1,2<3 1,2<5,6 10<5,6 4<1,2 7,8<10 7,8<9");
}

#[test]
fn the_two_depolarizations_of_section_three() {
    let ideal = |chains| vectors(&depolarization(chains).ideal(&Progress::new()).unwrap());
    let typed = |text| vectors(&parse_ideal(text).unwrap());
    assert_eq!(ideal(&[&[1, 2, 3, 4], &[5, 6, 7, 8, 10], &[9]]), typed("x^4, xy^2z, x^3y^5, y^3z"));
    assert_eq!(
        ideal(&[&[1, 2, 3, 4], &[5, 6, 10], &[7, 8], &[9]]),
        typed("vars x y z t\nx^4, xz^2t, x^3y^3z^2, yz^2t")
    );
}

#[test]
fn the_partitions_of_the_running_example() {
    let counted = running_poset().count_partitions(&Progress::new()).unwrap();
    assert_eq!(counted.by_chains.iter().join(" "), "0 0 0 4 144 709 1109 704 198 24 1");
    assert!(counted.exact);
    assert_eq!(running_poset().partitions(0, &Progress::new()).unwrap().count(), 2893);
}

#[test]
fn algorithm_one_on_the_running_example() {
    let progress = Progress::new();
    let chosen = depolarization(&[&[4, 1, 2, 3], &[10, 5, 6], &[7, 8, 9]]);
    assert_eq!(
        chosen.ideal(&progress).unwrap(),
        parse_ideal("vars a b c\na^4, ac^3, a^3b^3c^2, bc^3").unwrap()
    );
    let dual =
        IdealDual::of_depolarization(&chosen, &progress).unwrap().to_ideal(&progress).unwrap();
    assert_eq!(dual, parse_ideal("a^4b^3, a^2c, abc, ac^2").unwrap());
    assert_eq!(
        counts(&FVector::of(&chosen.complex(&progress).unwrap().into(), &progress).unwrap()),
        "1 3 3"
    );
    assert_eq!(
        Transversals::of_depolarization(&chosen, &progress).unwrap().count(&progress).unwrap(),
        15_u8.into()
    );

    let facets = "{1,2,3,5,6,7,8,9} {1,2,3,5,6,8,9,10} {2,3,4,5,6,8,9,10} {1,3,4,5,6,8,9,10} {1,2,4,5,6,8,9,10}
        {1,2,3,5,6,7,9,10} {2,3,4,5,6,7,9,10} {1,3,4,5,6,7,9,10} {1,2,4,5,6,7,9,10} {1,2,3,5,6,7,8,10}
        {2,3,4,5,6,7,8,10} {1,3,4,5,6,7,8,10} {1,2,4,5,6,7,8} {1,2,4,6,7,8,10} {1,2,4,5,7,8,10}";
    assert_eq!(
        dual_complex(&parse_complex(RUNNING_COMPLEX).unwrap(), &progress).unwrap(),
        parse_complex(facets).unwrap()
    );
    let typed = IdealDual::new(&parse_ideal(RUNNING_IDEAL).unwrap(), None, Method::Auto, &progress)
        .unwrap();
    assert_eq!(typed.count(&progress).unwrap(), 6_u8.into());
}

#[test]
fn the_invariants_of_the_running_example() {
    let progress = Progress::new();
    for object in [RUNNING_IDEAL, RUNNING_COMPLEX].map(|text| parse(text).unwrap()) {
        assert_eq!(counts(&FVector::of(&object, &progress).unwrap()), "1 10 33 49 40 17 3");
        assert_eq!(
            counts(&FVector::of_dual(&object, &progress).unwrap()),
            "1 10 45 120 207 235 170 71 12"
        );
        assert_eq!(integer_homology(&object), "1: 1 []");
        assert_eq!(
            groups(&Homology::of_dual(&object, Coefficients::Integers, &progress).unwrap()),
            "6: 1 []"
        );
        let (table, series) = (
            BettiTable::of(&object, Field::Rationals, &progress).unwrap(),
            HilbertSeries::of(&object, &progress).unwrap(),
        );
        assert_eq!(table.totals().iter().join(" "), "1 4 4 1");
        assert_eq!(
            (series.height(), table.projective_dimension(), table.regularity()),
            (Some(2), Some(3), Some(7))
        );
        assert_eq!(
            series.numerator().map(|(d, c)| format!("{c}:{d}")).join(" "),
            "1:0 -3:4 1:5 1:7 -1:8 2:9 -1:10"
        );
    }
}

#[test]
fn the_expansion_example() {
    let (ideal, progress) = (parse_ideal("x^3y^2, x^2y^3, x^2z, y^2z").unwrap(), Progress::new());
    assert_eq!(
        koszul_complex(&ideal, &ideal.lcm(), &progress).unwrap(),
        parse_complex("{x,y}, {x,z}, {y,z}").unwrap()
    );
    let expected =
        parse_complex("{x_1,x_2,x_3,y_3}, {x_3,y_1,y_2,y_3}, {x_3,z_1}, {y_3,z_1}").unwrap();
    assert_eq!(*Expansion::new(&ideal, &ideal.lcm(), &progress).unwrap().complex(), expected);
}

#[test]
fn the_six_vertex_reduction() {
    let (complex, progress) = (parse("{1,2,3,4,5}, {1,2,3,6}, {4,5,6}").unwrap(), Progress::new());
    assert_eq!(counts(&FVector::of(&complex, &progress).unwrap()), "1 6 15 14 6 1");
    let depolarization = Depolarization::fewest_variables(complex.clone(), &progress).unwrap();
    assert_eq!(depolarization.ideal(&progress).unwrap(), parse_ideal("a^3, b^2, c").unwrap());
    let reduced = depolarization.complex(&progress).unwrap().into();
    assert_eq!(counts(&FVector::of(&reduced, &progress).unwrap()), "1 3 3");
    assert_eq!([integer_homology(&complex), integer_homology(&reduced)], ["1: 1 []", "1: 1 []"]);
}

#[test]
fn the_cone_over_a_hollow_triangle_stays_acyclic() {
    let progress = Progress::new();
    let depolarization =
        Depolarization::fewest_variables(parse("{1,2,4}, {2,3,4}, {1,3,4}").unwrap(), &progress)
            .unwrap();
    assert_eq!(depolarization.variables().len(), 4);
    assert_eq!(integer_homology(&depolarization.complex(&progress).unwrap().into()), "");
}

#[test]
fn counts_pass_sixty_four_bits() {
    let progress = Progress::new();
    let ideal = Family::PurePowers { n: 20, k: 10 }.ideal(&progress).unwrap().into();
    let count =
        Transversals::new(&ideal, Method::Auto, &progress).unwrap().count(&progress).unwrap();
    assert_eq!(count.to_string(), format!("1{}", "0".repeat(20)));
}

/// n′, #J, #J^∨, the size of the dual of the polarization, and sizeRes.
///
/// The paper has no sizeRes for ⟨x₁, …, x₁₀⟩¹⁰; that entry is the sum over i of
/// C(19, 9 + i)·C(8 + i, i − 1), the Eagon–Northcott ranks. It has 1398191 in the last row.
const TABLES: [[u64; 5]; 21] = [
    [50, 1001, 715, 2002, 13_441],
    [75, 3876, 3060, 11_628, 54_911],
    [100, 10_626, 8855, 42_504, 154_881],
    [125, 23_751, 20_475, 118_755, 352_351],
    [150, 46_376, 40_920, 278_256, 696_321],
    [50, 2002, 715, 1001, 553_983],
    [100, 92_378, 48_620, 92_378, 32_978_945],
    [50, 10, 1, 9_765_625, 1023],
    [60, 10, 1, 60_466_176, 1023],
    [70, 10, 1, 282_475_249, 1023],
    [80, 10, 1, 1_073_741_824, 1023],
    [30, 41, 30, 205, 1131],
    [35, 63, 42, 281, 3277],
    [56, 162, 336, 8113, 37_801],
    [63, 255, 504, 11_959, 116_441],
    [90, 637, 5040, 470_781, 1_679_683],
    [35, 127, 64, 128, 5461],
    [44, 255, 128, 256, 21_845],
    [54, 511, 256, 512, 87_381],
    [65, 1023, 512, 1024, 349_525],
    [77, 2047, 1024, 2048, 1_398_101],
];

#[test]
fn every_size_in_the_four_tables() {
    for (experiment, expected) in Experiment::all().into_iter().zip_eq(TABLES) {
        let outcome = experiment.run(&Progress::new()).unwrap();
        let (ideal, polarized) = (outcome.ideal, outcome.polarized);
        assert_eq!(ideal.resolution_size, polarized.resolution_size, "{}", experiment.family);
        let sizes = [
            polarized.variables.into(),
            outcome.generators.into(),
            ideal.dual_size,
            polarized.dual_size,
            ideal.resolution_size,
        ];
        assert_eq!(sizes, expected.map(Into::into), "{}", experiment.family);
    }
}

#[test]
fn the_four_diagrams_of_the_appendix() {
    let families = [
        Family::MaxPower { n: 5, k: 20 },
        Family::PurePowers { n: 10, k: 4 },
        Family::Layered { n: 10 },
        Family::LexQuadrics { n: 9 },
    ];
    for (family, diagram) in
        families.into_iter().zip_eq(include_str!("../data/appendix.txt").split("\n\n").skip(1))
    {
        assert_eq!(diagram.lines().next().unwrap(), family.to_string());
        let entries = diagram.lines().skip(1).flat_map(|line| {
            let (row, cells) = line.split_once(": ").unwrap();
            let row: u64 = row.parse().unwrap();
            cells
                .split(' ')
                .enumerate()
                .filter(|(_, cell)| *cell != ".")
                .map(move |(i, cell)| (i, row + i as u64, cell.to_owned()))
        });
        let table = BettiTable::of(
            &family.ideal(&Progress::new()).unwrap().into(),
            Field::Rationals,
            &Progress::new(),
        )
        .unwrap();
        let computed =
            table.entries().map(|(place, rank)| (place.i, place.degree, rank.to_string()));
        assert_eq!(computed.collect_vec(), entries.sorted().collect_vec(), "{family}");
    }
}
