//! Canonical forms against nauty's, and the censuses of its `geng`.

use depolar::formats::{self, Format, ReadOptions};
use depolar::{Object, Progress};
use itertools::Itertools;
use serde_json::json;

use crate::common::rows_of;
use crate::run;

fn graph(line: &str) -> Object {
    let mut options = ReadOptions::default();
    options.from = Some(Format::Graph6);
    formats::read(line, options, &Progress::new()).unwrap().object
}

/// Regular graphs are the hard case, since degrees tell nothing of them.
#[test]
#[ignore = "needs nauty"]
fn graphs_are_isomorphic_just_when_nauty_labels_them_alike() {
    for family in ["6", "-d3 -D3 12", "-d4 -D4 10", "-b -d3 -D3 16"] {
        let all = run("nauty-geng", &["-q"].into_iter().chain(family.split(' ')).collect_vec(), "");
        let shuffled = run("nauty-ranlabg", &["-q", "-m2", "-S7"], &all);
        let labelled = run("nauty-labelg", &["-q"], &shuffled);
        let graphs = shuffled.lines().map(graph).zip_eq(labelled.lines()).collect_vec();
        assert!(graphs.len() > 70);
        for ((a, form), (b, other)) in graphs.iter().tuple_combinations() {
            assert_eq!(
                a.isomorphism(b, &Progress::new()).unwrap().is_some(),
                form == other,
                "{a} and {b}"
            );
        }
    }
}

/// By Herzog, Hibi and Zheng, an edge ideal with a linear resolution has linear quotients.
#[test]
#[ignore = "needs nauty"]
fn the_connected_graphs_on_seven_vertices() {
    let graphs = run("nauty-geng", &["-qc", "7"], "");
    let table = |flags: &[&str]| rows_of(&graphs, &[&["--let", "I=edge_ideal(X)"], flags].concat());
    let tally = table(&[
        "--columns",
        "nu=induced_matching_number, r=regularity(I), r2=regularity(I^2)",
        "--tally",
    ]);
    let expected = [[1, 1, 3, 299], [1, 2, 3, 42], [2, 2, 4, 508], [3, 3, 5, 4]];
    assert_eq!(
        tally,
        expected.map(|[nu, r, r2, count]| json!({"nu": nu, "r": r, "r2": r2, "count": count}))
    );
    let conditions = [
        "chordal",
        "unmixed(I)",
        "cohen_macaulay(I)",
        "linear_resolution(I)",
        "linear_quotients(I)",
    ];
    let counts = conditions.map(|own| table(&["--where", own, "--columns", "vertices"]).len());
    assert_eq!(counts, [272, 108, 82, 299, 299]);
}

/// Each command after a `$` goes to a shell, and must print the lines below it, notes included.
#[test]
#[ignore = "needs nauty"]
fn the_examples_in_the_manual_run_as_printed() {
    let program = env!("CARGO_BIN_EXE_depolar");
    let start =
        format!("geng() {{ nauty-geng \"$@\"; }}; depolar() {{ '{program}' \"$@\" 2>&1; }}");
    for page in [include_str!("../../docs/tables.md"), include_str!("../../docs/properties.md")] {
        let page = page.replace(" \\\n", "");
        let blocks = page.split("```").skip(1).step_by(2);
        let examples = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect_vec();
        assert!(examples.len() >= 3);
        for example in examples {
            let (command, printed) = example.split_once('\n').unwrap();
            assert_eq!(
                run("sh", &["-c", &format!("{start}\n{command}")], "").trim_end(),
                printed.trim_end()
            );
        }
    }
}
