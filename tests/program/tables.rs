//! The command `table`, and the page of the manual about it.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{PROJECTIVE_PLANE, RUNNING_COMPLEX, RUNNING_IDEAL, stdout};
use crate::run::{json_of, on, run};

const CYCLES: &str = "n = 7\nG = cycle(n)\nedge_ideal(G)";

fn column(table: &Value, key: &str) -> Value {
    table["rows"].as_array().unwrap().iter().map(|row| row[key].clone()).collect()
}

#[test]
fn a_row_for_each_value_of_a_parameter() {
    let table = json_of(CYCLES, "table --for n=3..9 --columns regularity,dual,dual/n");
    assert_eq!(table["rows"][1], json!({"n": 4, "regularity": 1, "dual": "2", "dual/n": 0.5}));
    assert_eq!(column(&table, "regularity"), json!([1, 1, 2, 2, 2, 3, 3]));
    assert_eq!(column(&table, "dual"), json!(["3", "2", "5", "5", "7", "10", "12"]));
    let sorted = json_of(CYCLES, "table --for n=3..7 --columns height --sort -dual");
    assert_eq!(column(&sorted, "n"), json!([7, 5, 6, 3, 4]));
}

#[test]
fn the_last_range_changes_fastest_and_set_fixes_the_rest() {
    let (_, both, _) =
        run("max_power(n, k)", "table --for n=2..3 --for k=1..2 --columns generators --to csv");
    assert_eq!(both, "n,k,generators\n2,1,2\n2,2,3\n3,1,3\n3,2,6\n");
    let text = "n = 2\nk = 2\npure_powers(n, k)";
    let table = json_of(text, "table --for n=19..20 --set k=10 --columns polarized_dual");
    assert_eq!(table["rows"][1]["polarized_dual"], format!("1{}", "0".repeat(20)));
}

#[test]
fn a_row_for_each_object_in_each_format() {
    let census = "a_#1=[[1,2],[2,3],[1,3]]\nb=[[1,2,3]]\n";
    let table =
        |flags: &str| run(census, &format!("table --columns fvector,homology,pure {flags}")).1;
    assert_eq!(
        table("--to text"),
        "name       fvector  homology  pure\na_#1     (1, 3, 3)  H~_1 = Z   yes\n   b  (1, 3, 3, 1)         0   yes\n"
    );
    assert_eq!(
        table("--to csv --pick b"),
        "name,fvector,homology,pure\nb,\"(1, 3, 3, 1)\",0,yes\n"
    );
    let row = r"$\mbox{a\_\#1}$ & $(1, 3, 3)$ & $\widetilde{H}_{1} = \mathbf{Z}$ & $\mbox{yes}$ \\";
    assert!(table("--to latex").contains(row));
    assert_eq!(column(&json_of(census, "table"), "name"), json!(["a_#1", "b"]));
}

#[test]
fn each_column_means_what_it_does_in_the_subcommands() {
    let of_ring = "dimension multiplicity depth projective_dimension regularity cohen_macaulay \
        gorenstein linear_resolution";
    let cone = "vertices 1 2 3 4 5\n{1,2,4}, {2,3,4}, {1,3,4}";
    for (text, over) in [RUNNING_IDEAL, RUNNING_COMPLEX, PROJECTIVE_PLANE, cone, "1", "0"]
        .into_iter()
        .cartesian_product(["Q", "2"])
    {
        let get = |command: &str| json_of(text, command);
        let length = |list: &Value| json!(list.as_array().unwrap().len());
        let count = |command: &str| json!(run(text, command).1.trim());
        let (info, f, polarized) = (get("info"), get("fvector"), get("polarize"));
        let (betti, is_ideal) = (get(&format!("betti --over {over}")), info["kind"] == "ideal");
        let face_ring = get(&format!("betti --stanley-reisner --over {over}"));
        let mut expected = json!({
            "generators": info["size"],
            "facets": info["size"],
            "variables": length(&info[if is_ideal { "variables" } else { "vertices" }]),
            "polarized_variables": length(&polarized["variables"]),
            "vertices": length(&polarized["variables"]),
            "width": info["width"],
            "dual": count("dual --count"),
            "polarized_dual": count("dual --polarized --count"),
            "associated_primes": length(&get("components --primes")["primes"]),
            "height": betti["height"],
            "krull_dimension": betti["dimension"],
            "fvector": f["f"],
            "euler": f["reduced_euler"],
            "homology": get(&format!("homology --over {over}"))["reduced"],
            "core_vertices": length(&get("reduce --core")["vertices"]),
        });
        for key in of_ring.split(' ') {
            expected[key] = betti[key].clone();
            expected[format!("sr_{key}")] = face_ring[key].clone();
        }
        for key in ["dimension", "pure", "flag", "pseudomanifold"].into_iter().filter(|_| !is_ideal)
        {
            expected[key] = info[key].clone();
        }
        let columns = expected.as_object().unwrap().keys().join(",");
        expected["name"] = json!("1");
        assert_eq!(
            get(&format!("table --over {over} --columns {columns}"))["rows"][0],
            expected,
            "{text}"
        );
    }
}

#[test]
fn a_cell_that_fails_or_passes_the_timeout_is_null() {
    let (status, out, notes) = run(CYCLES, "table --for n=1..4 --columns dual --json");
    assert_eq!(column(&serde_json::from_str(&out).unwrap(), "dual"), json!([null, null, "3", "2"]));
    assert!(status == 0 && notes.contains("n=1: ") && notes.lines().count() == 2, "{notes}");

    let text = "random_ideal(60, 100, 9, k)";
    let (status, out, notes) =
        run(text, "table --for k=1..2 --columns dual,variables --timeout 1.5 --to csv");
    assert_eq!((status, &*out), (0, "k,dual,variables\n1,,60\n2,,60\n"));
    assert!(notes.contains("k=2: dual: not finished in 1.5 s"), "{notes}");

    let (status, out, notes) =
        run("x^4000000000, y", "table --columns pure,height,height/pure --to csv");
    assert_eq!((status, &*out), (0, "name,pure,height,height/pure\n1,,2,\n"));
    assert!(notes.contains("pure: ") && notes.contains("limit"), "{notes}");
}

#[test]
fn a_table_that_cannot_be_made_is_refused() {
    for (text, flags, status, cause) in [
        (CYCLES, "--for n=3..4 --columns regularty", 1, "nearest is `regularity`"),
        (CYCLES, "--for n=3..4 --sort m", 1, "no column `m`"),
        (CYCLES, "--for m=3..4", 1, "no parameter `m`"),
        (CYCLES, "--for n=3..4 --for n=5..6", 1, "two ranges"),
        (CYCLES, "--for n=3..4 --set n=5", 1, "both"),
        (CYCLES, "--for G=3..4", 1, "cannot be varied"),
        (CYCLES, "--for n=3..9999999 --sort n", 1, "a million rows"),
        (CYCLES, "--for n=3..4 --to m2", 1, "cannot be written as m2"),
        ("n = 3\nwheel(n)", "--for n=3..4 --columns dual --json", 1, "line 2, column 1"),
        ("n = 3\nwheel(n)", "--for n=3..9999 --columns dual --json", 1, "line 2, column 1"),
        ("wheel(n)", "--for n=3..4", 1, "line 1, column 1"),
        (CYCLES, "--for n=9..3", 2, "ends before it starts"),
        (CYCLES, "--timeout 0", 2, "positive"),
    ] {
        let (actual, out, notes) = run(text, &format!("table {flags}"));
        assert!(actual == status && out.is_empty() && notes.contains(cause), "{flags}: {notes}");
    }
}

#[test]
fn a_parameter_hides_the_quantity_of_its_name_with_a_note() {
    let (_, out, notes) = run("x^width, y", "table --for width=5 --columns width,height --to csv");
    assert!(out == "width,height\n5,2\n" && notes.contains("rename"), "{out}{notes}");
}

#[test]
fn a_note_of_the_reader_is_given_once() {
    let (_, out, notes) =
        run("I = (xy, yz, xz)\nI^(k)", "table --for k=2..3 --columns generators --to csv");
    assert_eq!(out, "k,generators\n2,6\n3,10\n");
    assert!(notes.contains("symbolic") && notes.lines().count() == 1, "{notes}");
}

#[test]
fn timed_columns_leave_the_others_as_they_are() {
    let sizes = "table --for n=3..4 --columns dual,polarized_dual,resolution_size";
    let times =
        ["dual_seconds", "polarized_dual_seconds", "betti_seconds", "polarized_betti_seconds"];
    let mut timed = json_of("layered(n)", &format!("{sizes},{}", times.join(",")));
    for row in timed["rows"].as_array_mut().unwrap() {
        assert!(
            times.iter().all(|key| row.as_object_mut().unwrap().remove(*key).unwrap().is_f64())
        );
    }
    assert_eq!(timed, json_of("layered(n)", sizes));
}

#[test]
fn a_session_gives_its_table() {
    let session = r#"(scene: (text: "n = 3\ncycle(n)", table: (ranges: ["n=3..4"], columns: ["facets"], sort: "-n")))"#;
    assert_eq!(on(session, "table --to csv"), "n,facets\n4,4\n3,3\n");
    assert_eq!(on(session, "table --to csv --columns flag"), "n,flag\n3,no\n4,yes\n");
    assert_eq!(on(session, "table --to csv --for n=7"), "n,facets\n7,7\n");
    assert!(run(session, "table --set n=7").2.contains("the session's range of `n`"));
}

#[test]
fn a_long_table_keeps_its_order() {
    let (_, out, _) = run("x^n, y", "table --for n=1..9000 --columns polarized_variables --to csv");
    assert!(out.lines().skip(1).eq((1..=9000).map(|n| format!("{n},{}", n + 1))));
}

/// In the page, a fenced block after a line that ends in "`NAME`:" is that file, and one that
/// starts with `$` is a command with its output.
#[test]
fn the_help_says_what_each_column_means() {
    let help = stdout(&["table", "--help"]);
    assert!(help.contains("sr_gorenstein: ") && help.contains("polarized_dual: "));
}

/// Fröberg: an edge ideal is linear just when the complement of its graph is chordal.
#[test]
fn the_complement_of_a_path_has_a_linear_edge_ideal() {
    let command = "table --for n=3..7 --columns linear_resolution";
    let table = json_of("edge_ideal(complement(path(n)))", command);
    assert_eq!(column(&table, "linear_resolution"), json!([true, true, true, true, true]));
}

#[test]
fn the_note_on_the_ideal_of_a_complex_comes_before_the_rows() {
    let both_streams = |text: &str, flags: &[&str]| {
        let file = tempfile::NamedTempFile::new().unwrap();
        let status = std::process::Command::new(env!("CARGO_BIN_EXE_depolar"))
            .args(["table", "-e", text, "--columns", "gorenstein"])
            .args(flags)
            .stdout(file.as_file().try_clone().unwrap())
            .stderr(file.as_file().try_clone().unwrap())
            .status();
        assert!(status.unwrap().success());
        std::fs::read_to_string(file.path()).unwrap()
    };
    for flags in [&[][..], &["--json"], &["--to", "latex"], &["--sort", "gorenstein"]] {
        let printed = both_streams("cycle(5)", flags);
        let first = printed.lines().next().unwrap();
        assert!(first.starts_with("note: ") && first.contains("edge_ideal"), "{printed}");
    }
    let printed = both_streams("sphere(2)", &[]);
    assert!(printed.contains("complements") && !printed.contains("edge_ideal"), "{printed}");
}
