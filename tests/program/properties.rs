//! The columns of properties and of graphs, and the constructions that go with them, against their
//! definitions.

use depolar::formats::parse_complex;
use depolar::{Object, SimplicialComplex};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::definitions::{self, Graph, text_of, text_of_ideals};
use crate::common::{PROJECTIVE_PLANE, RUNNING_IDEAL, brute, inputs, rows_of};
use crate::run::{json_of, on};

#[test]
fn the_properties_of_links_follow_their_definitions() {
    let named =
        [PROJECTIVE_PLANE, "sphere(0)", "sphere(3)", "cycle(6)", "cross_polytope(3)", "simplex(2)"];
    let suspended = format!("suspension({{{PROJECTIVE_PLANE}}})");
    let named = named.into_iter().chain([&*suspended]).map(|own| parse_complex(own).unwrap());
    let complexes = named.chain(definitions::complexes(7, 300)).collect_vec();
    let text = text_of(complexes.iter().map(definitions::typed));
    for p in [2, 3] {
        let flags = [
            "--over",
            &p.to_string(),
            "--columns",
            "s=sr_sequentially_cohen_macaulay, m=homology_manifold",
        ];
        for (complex, row) in complexes.iter().zip_eq(rows_of(&text, &flags)) {
            let facets = definitions::facets(complex);
            let sequential = (!facets.is_empty())
                .then(|| definitions::is_sequentially_cohen_macaulay(&facets, p));
            assert_eq!(row["s"], json!(sequential), "{complex} over {p}");
            assert_eq!(
                row["m"],
                definitions::is_homology_manifold(&facets, p),
                "{complex} over {p}"
            );
        }
    }
}

/// Polarization keeps both properties (Faridi), so they can be read off its Stanley–Reisner complex.
#[test]
fn the_properties_of_ideals_follow_their_definitions() {
    let ideals = brute::ideals(8, 150, 4, 2).chain(brute::ideals(9, 150, 6, 1));
    let ideals = ideals.filter(|own| !own.is_zero() && !own.is_unit()).collect_vec();
    let flags =
        ["--over", "2", "--columns", "initial_degree, unmixed, s=sequentially_cohen_macaulay"];
    for (ideal, row) in ideals.iter().zip_eq(rows_of(&text_of_ideals(&ideals), &flags)) {
        let facets = definitions::maximal(
            brute::dual_faces(&brute::delta(&Object::from(ideal.clone()))).into_iter(),
        );
        let degrees = brute::vectors(ideal).into_iter().map(|own| own.into_iter().sum::<u32>());
        assert_eq!(row["initial_degree"], json!(degrees.min()), "{ideal}");
        assert_eq!(
            row["unmixed"],
            facets.iter().map(|own| own.count_ones()).all_equal(),
            "{ideal}"
        );
        assert_eq!(row["s"], definitions::is_sequentially_cohen_macaulay(&facets, 2), "{ideal}");
    }
    let trivial = rows_of("vars x\nZ = (0)\nU = (1)", &flags);
    let cells = trivial.iter().map(|row| json!([row["initial_degree"], row["unmixed"], row["s"]]));
    assert_eq!(cells.collect_vec(), [json!([null, true, true]), json!([0, null, null])]);
}

#[test]
fn the_invariants_of_graphs_follow_their_definitions() {
    let mut rng = inputs::rng(10);
    let graphs = (0..400).map(|_| Graph::random(&mut rng, 9)).collect_vec();
    let columns = "connected, chordal, matching_number, induced_matching_number, chromatic_number";
    let rows = rows_of(
        &graphs.iter().map(Graph::graph6).join("\n"),
        &["--from", "graph6", "--columns", columns],
    );
    for (graph, row) in graphs.iter().zip_eq(rows) {
        let numbers =
            [graph.matching_number(), graph.induced_matching_number(), graph.chromatic_number()];
        let expected = [graph.is_connected(), graph.is_chordal()]
            .map(Value::from)
            .into_iter()
            .chain(numbers.map(Value::from));
        assert!(
            columns.split(", ").map(|key| row[key].clone()).eq(expected),
            "{}: {row}",
            graph.graph6()
        );
    }
}

/// The sets in the text of a complex or a squarefree ideal, whose names are numbered from `first`.
fn sets_in(text: &Value, first: u32) -> Vec<u32> {
    let text = text.as_str().unwrap();
    let object = depolar::formats::parse(text).unwrap();
    let bit = |index: u32| {
        1 << (object.names()[index as usize].trim_start_matches(['x', '_']).parse::<u32>().unwrap()
            - first)
    };
    let sets = match &object {
        Object::Complex(own) => {
            own.facets().map(|set| set.iter().map(|&v| bit(v)).sum()).collect_vec()
        }
        Object::Ideal(own) => {
            own.generators().map(|set| set.iter().map(|p| bit(p.variable)).sum()).collect_vec()
        }
    };
    sets.into_iter().sorted().collect()
}

#[test]
fn paths_and_neighbourhoods_follow_their_definitions() {
    let mut rng = inputs::rng(11);
    let graphs = (0..100)
        .map(|_| Graph::random(&mut rng, 6))
        .filter(|own| !own.edges.is_empty())
        .collect_vec();
    let flags =
        ["--from", "graph6", "--columns", "paths=path_ideal(X, 4), common=neighborhood_complex(X)"];
    for (graph, row) in
        graphs.iter().zip_eq(rows_of(&graphs.iter().map(Graph::graph6).join("\n"), &flags))
    {
        let is_edge = |a: u32, b: u32| a != b && graph.edges.contains(&brute::mask(&[a, b]));
        let paths = (0..graph.vertices)
            .permutations(4)
            .filter(|own| own.windows(2).all(|two| is_edge(two[0], two[1])));
        assert_eq!(
            sets_in(&row["paths"], 0),
            definitions::maximal(paths.map(|own| brute::mask(&own)))
        );
        let neighbours =
            |a| brute::mask(&(0..graph.vertices).filter(|&b| is_edge(a, b)).collect_vec());
        assert_eq!(
            sets_in(&row["common"], 0),
            definitions::maximal((0..graph.vertices).map(neighbours))
        );
    }
}

#[test]
fn unions_intersections_and_pure_skeleta_follow_their_definitions() {
    let complexes: Vec<SimplicialComplex> = definitions::complexes(12, 100).collect();
    let columns =
        "u=union(X, {{2,3,5},{1,6}}), i=intersect(X, {{2,3,5},{1,6}}), s=pure_skeleton(X, 1)";
    let text = text_of(complexes.iter().map(definitions::typed));
    for (complex, row) in complexes.iter().zip_eq(rows_of(&text, &["--columns", columns])) {
        let (facets, other) = (definitions::facets(complex), [0b10110, 0b10_0001]);
        assert_eq!(
            sets_in(&row["u"], 1),
            definitions::maximal(facets.iter().copied().chain(other))
        );
        let common = facets.iter().cartesian_product(other).map(|(a, b)| a & b);
        assert_eq!(sets_in(&row["i"], 1), definitions::maximal(common), "{complex}");
        assert_eq!(sets_in(&row["s"], 1), definitions::pure_skeleton(&facets, 1), "{complex}");
    }
}

/// The cycles are those of Francisco and Van Tuyl.
#[test]
fn known_values() {
    let flags = ["--for", "n=3..14", "--columns", "vertex_decomposable", "--where", "shellable"];
    let kept = rows_of("independence_complex(cycle(n))", &flags);
    assert_eq!(kept, [3, 5].map(|n| json!({"n": n, "vertex_decomposable": true})));
    let homology = json_of("neighborhood_complex(petersen())", "homology");
    assert_eq!(homology["reduced"], json!([{"dim": 1, "rank": 11, "torsion": []}]));
}

#[test]
fn the_running_example_has_843_depolarizations() {
    assert_eq!(on(RUNNING_IDEAL, "depolarize --all --distinct --count"), "843\n");
    let listed = on(RUNNING_IDEAL, "depolarize --all --distinct --json");
    let listed = listed.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let sizes = listed.counts_by(|own| own["variables"].as_array().unwrap().len());
    assert_eq!((3..=10).map(|own| sizes[&own]).collect_vec(), [3, 60, 217, 293, 191, 66, 12, 1]);
}
