//! Searches through a census, and a census that is read as it arrives.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::definitions::Graph;
use crate::common::{depolar, inputs, rows_of};
use crate::run::outcome;

/// Graphs enough for several batches, and their text.
fn census() -> (Vec<Graph>, String) {
    let mut rng = inputs::rng(15);
    let graphs = (0..50_000).map(|_| Graph::random(&mut rng, 7)).collect_vec();
    let text = graphs.iter().map(|own| own.graph6() + "\n").collect();
    (graphs, text)
}

#[test]
fn a_tally_counts_the_rows_that_are_kept() {
    let (graphs, text) = census();
    let counts = graphs.iter().filter(|own| own.is_connected()).counts_by(Graph::matching_number);
    let expected = counts.into_iter().sorted().map(|(m, count)| json!({"m": m, "count": count}));
    let flags = ["--where", "connected", "--columns", "m=matching_number", "--tally"];
    assert_eq!(rows_of(&text, &flags), expected.collect_vec());
}

#[test]
fn a_limit_takes_the_first_rows_in_the_order_of_the_input() {
    let (graphs, text) = census();
    let first = graphs
        .iter()
        .positions(|own| !own.is_chordal())
        .take(4500)
        .map(|own| own + 1)
        .collect_vec();
    let flags = [
        "table",
        "-",
        "--where",
        "not chordal",
        "--limit",
        "4500",
        "--columns",
        "vertices",
        "--json",
    ];
    let output = depolar(&flags).write_stdin(text).output().unwrap();
    let table: Value = serde_json::from_slice(&output.stdout).unwrap();
    let names = table["rows"].as_array().unwrap().iter().map(|row| row["name"].as_str().unwrap());
    assert_eq!(names.map(|own| own.parse::<usize>().unwrap()).collect_vec(), first);
    assert_eq!([&table["tried"], &table["undecided"]], [first[4499], 0]);
    assert!(String::from_utf8(output.stderr).unwrap().ends_with("4,500 kept, 0 undecided\n"));
}

/// The first row has no object, and the dual in the last is far too large to count.
#[test]
fn a_condition_that_fails_or_times_out_is_neither_true_nor_false() {
    for (condition, kept) in [("dual > 0", 1), ("not dual > 0", 0)] {
        let text = "random_ideal(60, 1 + 100*k, 9, 1)";
        let flags =
            ["--for", "k=-1..1", "--where", condition, "--timeout", "2", "--columns", "variables"];
        let (status, out, notes) =
            outcome(&[&["table", "-e", text, "--json"], &flags[..]].concat());
        let table: Value = serde_json::from_str(&out).unwrap();
        assert_eq!((status, table["rows"].as_array().unwrap().len()), (0, kept));
        assert_eq!([&table["tried"], &table["undecided"]], [3, 2]);
        assert!(
            notes.contains("not finished in 2 s") && notes.ends_with("2 undecided\n"),
            "{notes}"
        );
    }
}

fn started(flags: &[&str]) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_depolar"));
    command.args(["table", "-", "--to", "csv"]).args(flags);
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap()
}

#[test]
fn rows_appear_while_the_input_is_still_open() {
    let mut child = started(&["--columns", "facets"]);
    let (mut input, output) = (child.stdin.take().unwrap(), child.stdout.take().unwrap());
    let mut lines = BufReader::new(output).lines().map(Result::unwrap);
    input.write_all("D?{\n".repeat(4).as_bytes()).unwrap();
    assert_eq!(lines.by_ref().take(5).join(" "), "name,facets 1,4 2,4 3,4 4,4");
    input.write_all(b"D~{\n").unwrap();
    assert_eq!(lines.next().unwrap(), "5,10");
    drop(input);
    assert!(child.wait().unwrap().success());
}

#[test]
fn a_limit_ends_a_census_that_has_no_end() {
    let mut child = started(&["--limit", "90000", "--columns", "facets", "--tally"]);
    let (mut input, block) = (child.stdin.take().unwrap(), "D~{\n".repeat(100));
    while input.write_all(block.as_bytes()).is_ok() {}
    assert_eq!(child.wait_with_output().unwrap().stdout, b"facets,count\n10,90000\n");
}

/// Held whole, these graphs would need four times the budget.
#[test]
fn a_census_fits_in_a_budget_that_does_not_hold_it() {
    let flags = ["--memory", "48MiB", "--columns", "facets", "--tally"];
    let rows = rows_of(&"H~~~~~~\n".repeat(250_000), &flags);
    assert_eq!(rows, [json!({"facets": 36, "count": 250_000})]);
}

#[test]
fn a_damaged_line_is_named_however_late_it_comes() {
    let text = "D~{\n".repeat(90_000) + "D~\nD~{\n";
    let output =
        depolar(&["table", "-", "--columns", "facets"]).write_stdin(text).output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8(output.stderr).unwrap().contains("line 90001, column 1"));
}
