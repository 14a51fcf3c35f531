//! Long listings of a dual, in the usual order and in any.

use itertools::Itertools;

use crate::common::inputs::{self, lines};
use crate::run::{on, run};

#[test]
fn any_order_has_the_same_rows() {
    let dense = lines(&inputs::random_sets(&mut inputs::rng(1), 20, 6000, 13));
    let cases = [
        ("edge_ideal(cycle(40))", "--to lines"),
        // A leaf, which makes a chain.
        ("edge_ideal(cycle(40)) + (x1*a)", "--to lines"),
        ("edge_ideal(grid(5, 7))", "--max-size 20"),
        ("edge_ideal(grid(4, 6)) + (a*b, b*c, c*d)", "--to m2"),
        ("random_complex(30, 60, 26, 1)", "--to lines"),
        ("random_ideal(9, 40, 3, 1)", "--polarized"),
        ("random_ideal(9, 40, 30, 1)", "--to text"),
        ("1", "--to text"),
    ];
    let rows = |text: String| {
        text.lines().map(|line| line.trim_end_matches(',').to_owned()).sorted().collect_vec()
    };
    for (text, flags) in cases {
        let [usual, any] =
            ["", " --any-order"].map(|flag| on(text, &format!("dual {flags}{flag}")));
        assert!(rows(usual) == rows(any), "{text}");
    }
    let [usual, any] = [&[][..], &["--any-order"]].map(|flag| {
        let arguments = [&["dual", "-", "--as", "hypergraph"], flag].concat();
        let output = crate::common::depolar(&arguments).write_stdin(dense.clone()).unwrap();
        rows(String::from_utf8(output.stdout).unwrap())
    });
    assert!(usual.len() > 10_000 && usual == any);
}

#[test]
fn any_order_takes_a_limit_and_refuses_to_skip() {
    let text = "edge_ideal(cycle(100))";
    let first = on(text, "dual --any-order --limit 700 --to lines");
    assert_eq!(first.lines().filter(|line| !line.starts_with("vertices")).unique().count(), 700);
    let (status, _, error) = run(text, "dual --any-order --skip 1");
    assert!(status == 2 && error.contains("--skip"), "{error}");
}

#[test]
fn a_listing_has_the_rows_of_the_stored_dual_in_their_order() {
    for ideal in [
        "facet_ideal(random_complex(24, 40, 4, 2))",
        "edge_ideal(cycle(30))",
        "(x*y)",
        "edge_ideal({{1}})",
    ] {
        let stored = format!("dual({ideal})");
        for format in ["lines", "text", "m2", "latex"] {
            let [listed, stored] = [(ideal, "dual"), (&stored, "convert")]
                .map(|(text, command)| on(text, &format!("{command} --to {format}")));
            let rows =
                |text: &str| text.lines().filter(|own| !own.starts_with("vertices")).join("\n");
            assert!(rows(&listed) == rows(&stored), "{ideal} as {format}");
        }
    }
}
