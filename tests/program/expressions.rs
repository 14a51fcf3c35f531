//! Expressions as columns and conditions, and families of one's own.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{rows_of, stdout};
use crate::run::{on, outcome};

const PENTAGON: &str = "edge_ideal(cycle(5))";

fn value(text: &str, expression: &str) -> Value {
    rows_of(text, &["--columns", &format!("value={expression}")])[0]["value"].clone()
}

#[test]
fn numbers_are_exact() {
    let cases = [
        ("1/3 + 1/6", json!(0.5)),
        ("1/10 + 2/10 == 3/10", json!(true)),
        ("2^70 + 1", json!("1180591620717411303425")),
        ("(10^400 + 1)/10^400 > 1", json!(true)),
        ("2^-2", json!(0.25)),
        ("-2^2 + 2*3", json!(2)),
        ("floor(-7/2)", json!(-4)),
        ("ceil(7/2)", json!(4)),
        ("mod(-7, 3)", json!(2)),
        ("max(1, 5/2, 2) * min(2, 3)", json!(5.0)),
        ("1/0", json!(null)),
    ];
    for (expression, expected) in cases {
        assert_eq!(value("x", expression), expected, "{expression}");
    }
}

/// The dual of this ideal is far too large to count, so a condition that went on would not end.
#[test]
fn conditions_stop_early() {
    let text = "random_ideal(60, 100, 9, 1)";
    assert_eq!(value(text, "variables == 60 or dual > 0"), true);
    assert_eq!(value(text, "not (variables < 60 and dual > 0)"), true);
    assert!(rows_of(text, &["--where", "variables != 60", "--columns", "dual"]).is_empty());
}

#[test]
fn objects_are_compared_and_the_names_of_the_text_can_be_used() {
    let text = "k = 2\nM = (x, y)\nI = (x^2, xy, y^2)";
    let flags = ["--columns", "same=X == M^k, inside=contains(M^k, X), twice=k*generators"];
    let rows = rows_of(text, &flags);
    assert_eq!(rows[0], json!({"name": "M", "same": false, "inside": false, "twice": 4}));
    assert_eq!(rows[1], json!({"name": "I", "same": true, "inside": true, "twice": 6}));
    assert_eq!(value("cycle(4)", "X == bipartite(2, 2)"), false);
    assert_eq!(value("cycle(4)", "isomorphic(X, bipartite(2, 2))"), true);
    assert_eq!(value("x^2, xy", "copolar(X, (ab, ac))"), true);
}

#[test]
fn the_text_of_an_object_reads_back() {
    for text in ["vars x y z\nx^2, xy", "vertices 1 2 3 \"b c\"\n{1,2}, {\"b c\"}", "{}", "{{}}"] {
        assert_eq!(on(value(text, "object").as_str().unwrap(), "convert"), on(text, "convert"));
    }
}

/// The least degrees are 2k less the floor of k/3 (Janssen, Kamp and Vander Woude).
#[test]
fn symbolic_powers_of_the_pentagon() {
    let rows = rows_of(
        PENTAGON,
        &["--for", "k=1..6", "--columns", "a=initial_degree(symbolic_power(X, k))"],
    );
    assert_eq!(rows.iter().map(|row| &row["a"]).join(" "), "2 4 5 7 9 10");
    assert_eq!(rows_of(PENTAGON, &["--for", "k=2", "--columns", "a=2k"])[0]["a"], 4);
    let inside = "contains(X^r, symbolic_power(X, m))";
    let rows = rows_of(
        PENTAGON,
        &["--for", "r=1..5", "--for", "m=1..6", "--where", inside, "--columns", "m"],
    );
    let least = rows.iter().dedup_by(|a, b| a["r"] == b["r"]);
    assert_eq!(least.map(|row| &row["m"]).join(" "), "1 2 4 5 6");
}

#[test]
fn a_family_is_its_entries_written_out() {
    let cases = [
        ("n = 5\n(x_i*x_{i+1}*x_{i+2} for i in 1..n-2)", "x_1x_2x_3, x_2x_3x_4, x_3x_4x_5"),
        ("(x^i*y^(2-i) for i in 0..2)", "vars x y\ny^2, xy, x^2"),
        (
            "n = 5\n{{i, j} for i in 1..n for j in i+1..n if mod(i+j, 3) == 0}",
            "{1,2}, {1,5}, {2,4}, {4,5}",
        ),
        ("{{2*j for j in 1..i}, {2*i+1} for i in 1..2}", "{3}, {2,4}, {5}"),
    ];
    for (family, written) in cases {
        assert_eq!(on(family, "convert"), on(written, "convert"), "{family}");
    }
}

#[test]
fn the_new_words_are_still_names() {
    let names =
        |text| on(text, "convert").lines().next().unwrap().split(' ').skip(1).sorted().join(" ");
    assert_eq!(names("vars in or X max for\nin*or, X^2, max*for"), "X for in max or");
    assert_eq!(names("{a for i in 1..2}"), "1 2 a for i in");
    assert_eq!(
        on("union = (x, y)\ndepth = 2\nunion^depth", "convert"),
        on("x^2, xy, y^2", "convert")
    );
    assert_eq!(value("X^2, X*Y", "generators(X)"), 2);
}

#[test]
fn a_wrong_expression_is_underlined_before_any_row() {
    let cases = [
        ("--columns", "depth, regularty", "regularty", "the nearest is `regularity`"),
        ("--columns", "dual/widht", "widht", "the nearest is `width`"),
        ("--columns", "a=1, a=2", "a", "is taken"),
        ("--columns", "r=regularity(X^2)", "X", "is a complex, where"),
        ("--where", "depth", "depth", "where a condition is needed"),
        ("--where", "depth = 2", "=", "write `==`"),
        ("--where", "1 < depth < 3", "1 < depth < ", "two sides"),
        ("--where", "pure or 1 > chordal + 1", "chordal", "where a number is needed"),
        ("--where", "fvector <= fvector(path(4))", "fvector", "where a number is needed"),
        ("--where", "pure == true", "true", "the condition alone"),
        ("--columns", "1/2depth", "1/2depth", "two readings"),
        ("--columns", "2^3^2", "2^3^2", "two readings"),
        ("--columns", "n=4, n(n-1)", "n(n-1)", "two readings"),
        ("--columns", "regularity(I)", "I", "the nearest is `X`"),
        ("--let", "I=edge_idael(X)", "edge_idael", "edge_ideal(G)"),
    ];
    for (flag, typed, underlined, cause) in cases {
        let (status, out, notes) = outcome(&["table", "-e", "cycle(4)", flag, typed]);
        let [message, line, marks] = notes.lines().collect_array().unwrap();
        assert!(
            status == 1 && out.is_empty() && message.contains(flag) && message.contains(cause),
            "{notes}"
        );
        assert_eq!(&line[marks.find('^').unwrap()..marks.len()], underlined);
    }
}

#[test]
fn a_named_column_is_used_by_later_ones_and_by_the_order() {
    let flags = [
        "--for",
        "n=4..8",
        "--let",
        "I=edge_ideal(X)",
        "--columns",
        "r=regularity(I), 2*r",
        "--where",
        "r > 1",
        "--sort",
        "-r",
    ];
    let table = stdout(&[&["table", "-e", "cycle(n)", "--to", "csv"], &flags[..]].concat());
    // Jacques: the regularity for the n-cycle is the floor of (n + 1)/3.
    assert_eq!(table, "n,r,2*r\n8,3,6\n5,2,4\n6,2,4\n7,2,4\n");
}
