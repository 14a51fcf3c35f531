//! The flags that choose an object or a variant of a result, and the notes that name them.

use std::collections::BTreeMap;

use itertools::Itertools;
use serde_json::{Value, json};

use crate::common::{PROJECTIVE_PLANE, RUNNING_COMPLEX};
use crate::run::{json_of, on, outcome, run};

const OCTAHEDRON: &str = "{1,2,3},{1,2,6},{1,5,3},{1,5,6},{4,2,3},{4,2,6},{4,5,3},{4,5,6}";

#[track_caller]
fn assert_noted(text: &str, command: &str, note: Option<&str>) {
    let (status, _, notes) = run(text, command);
    // Every script has a note that names its object.
    let has_none = notes.lines().all(|line| line.contains("was read from line"));
    let is_right = note.map_or(has_none, |note| notes.contains(note));
    assert!(status == 0 && is_right, "{command}: {notes}");
}

#[test]
fn one_object_of_several_is_picked_and_info_lists_them() {
    let text = "first=[[1,2],[2,3]]\nsecond=[[1,2,3]]\nthird=[[1],[2]]\n";
    let facets = |flags: &str| json_of(text, &format!("convert{flags}"))["facets"].clone();
    assert_eq!(facets(""), json!([["1"], ["2"]]));
    assert_eq!(
        [facets(" --pick second"), facets(" --pick 2")],
        [0; 2].map(|_| json!([["1", "2", "3"]]))
    );
    assert_noted(text, "fvector", Some("--pick"));
    assert_noted(text, "fvector --pick first", None);
    let info = json_of(text, "info --pick second");
    assert_eq!(
        (&info["objects"], &info["picked"]),
        (&json!(["first", "second", "third"]), &json!(2))
    );
    assert!(
        on(text, "info")
            .ends_with("objects: 3\n  1  first\n  2  second\n  3  third  (described above)\n")
    );
    assert_eq!([run(text, "dual --pick fourth").0, run(text, "dual --pick 4").0], [1, 1]);
}

#[test]
fn set_replaces_a_bound_number() {
    let text = "n = 7\nk = 1\nedge_ideal(cycle(n))^k";
    assert_eq!([on(text, "dual --count"), on(text, "dual --count --set n=9")], ["7\n", "12\n"]);
    assert_eq!(json_of(text, "info --set n=3 --set k=2")["size"], 6);
    let (status, _, message) = run(text, "dual --set m=9");
    assert!(status == 1 && message.contains("`m`"), "{message}");
}

#[test]
fn a_session_gives_its_object_and_chains_and_a_note_for_the_rest() {
    let session = r#"(scene: (text: "n = 1\nI = (x^n, y)\nJ = (z)", pick: "I", set: "n=2",
        chains: "x1 | x2 | y1", over: 2, at: "xy"))"#;
    assert_eq!(json_of(session, "depolarize")["chains"], json!([["x_1"], ["x_2"], ["y_1"]]));
    assert_eq!(json_of(session, "homology")["over"], "Z");
    for (command, note) in [
        ("homology", Some("--over 2")),
        ("betti", Some("--over 2")),
        ("table --columns depth", Some("--over 2")),
        ("koszul --expanded", Some("--at 'xy'")),
        ("depolarize --set n=3", Some("chains and order are passed over")),
        ("homology --over Z", None),
        ("koszul --at x", None),
        ("fvector --set n=3", None),
    ] {
        assert_noted(session, command, note);
    }
}

#[test]
fn weights_and_a_characteristic_are_noted_where_they_matter() {
    let finite = "R = ZZ/3[x,y]\nI = ideal(x^2, x*y)";
    let weighted = "R = QQ[x,y, Degrees => {2,3}]\nI = ideal(x^2, x*y)";
    for (text, command, note) in [
        (finite, "betti", Some("--over 3")),
        (finite, "homology --cycles", Some("--over 3")),
        (finite, "table --columns regularity", Some("--over 3")),
        (&*format!("n = 2\n{finite}"), "table --for n=1..2 --columns depth", Some("--over 3")),
        (finite, "betti --over Q", None),
        (finite, "dual", None),
        (weighted, "betti", Some("degree 1")),
        (weighted, "table --columns multiplicity", Some("degree 1")),
        (weighted, "homology", None),
    ] {
        assert_noted(text, command, note);
    }
}

#[test]
fn a_remedy_is_worded_as_a_flag_and_a_writer_says_what_it_loses() {
    let (status, _, message) = run("0.5 1.5\n1.5 2.5", "convert");
    assert!(status == 1 && message.contains("--from lines"), "{message}");
    assert_noted("vertices 1 2 3\n{1,2}", "convert --to sage", Some("Sage"));
}

/// The ring of the octahedron is a complete intersection of three quadrics in six variables.
#[test]
fn the_stanley_reisner_ring_and_the_properties_of_a_complex() {
    let keys = ["total", "depth", "multiplicity", "gorenstein", "linear_resolution"];
    let ring = json_of(OCTAHEDRON, "betti --stanley-reisner");
    assert_eq!(
        json!(keys.map(|key| &ring[key])),
        json!([["1", "3", "3", "1"], 3, "8", true, false])
    );
    // By Eagon and Reiner, the ideal of complements of a Cohen–Macaulay complex is linear.
    let complements = on(OCTAHEDRON, "betti");
    assert!(
        complements.contains("Gorenstein: no") && complements.contains("linear resolution: yes")
    );
    assert_noted(OCTAHEDRON, "betti", Some("--stanley-reisner"));
    assert_noted(OCTAHEDRON, "betti --stanley-reisner", None);
    for (text, expected) in [
        (OCTAHEDRON, [true, true, true]),
        (PROJECTIVE_PLANE, [true, false, true]),
        ("{1,2,3}, {3,4}", [false, true, false]),
    ] {
        let info = json_of(text, "info");
        assert_eq!(
            json!(["pure", "flag", "pseudomanifold"].map(|key| &info[key])),
            json!(expected)
        );
    }
}

/// Whether the boundary of a cycle, as JSON gives it, is zero.
fn is_closed(cycle: &Value) -> bool {
    let mut boundary = BTreeMap::new();
    for term in cycle.as_array().unwrap() {
        let face = term["face"].as_array().unwrap().iter().map(Value::to_string).collect_vec();
        let mut coefficient: i64 = term["coefficient"].as_str().unwrap().parse().unwrap();
        for dropped in 0..face.len() {
            let side = [&face[..dropped], &face[dropped + 1..]].concat();
            *boundary.entry(side).or_insert(0) += coefficient;
            coefficient = -coefficient;
        }
    }
    !boundary.is_empty() && boundary.values().all(|&sum| sum == 0)
}

#[test]
fn cycles_are_added_to_the_groups() {
    for (text, flags) in [PROJECTIVE_PLANE, RUNNING_COMPLEX, "x^2, y^2, z"]
        .into_iter()
        .cartesian_product(["", " --dual"])
    {
        let mut with_cycles = json_of(text, &format!("homology --cycles{flags}"));
        let group = with_cycles["reduced"][0].as_object_mut().unwrap();
        let cycles = group.remove("cycles").unwrap();
        assert!(matches!(&cycles.as_array().unwrap()[..], [cycle] if is_closed(cycle)), "{cycles}");
        assert_eq!(with_cycles, json_of(text, &format!("homology{flags}")));
    }
    let triangle = "{a,b}, {b,c}, {a,c}";
    assert!(on(triangle, "homology --cycles").ends_with("H~_1 = Z\n  [a,b] - [a,c] + [b,c]\n"));
    assert!(on(triangle, "homology --cycles --to csv").ends_with("1,1,,-1,a c\n1,1,,1,b c\n"));
    assert!(on(PROJECTIVE_PLANE, "homology --cycles --to latex").contains("of order 2: $["));
}

#[test]
fn a_dual_is_counted_and_cut_by_the_size_of_its_hitting_sets() {
    // The minimal covers of a star with three leaves, and of an edge beside it.
    let graph = "0 1\n0 2\n0 3\n4 5";
    let dual = |flags: &str| on(graph, &format!("dual --as hypergraph {flags}"));
    assert_eq!(dual("--by-size"), "2: 2\n4: 2\n");
    assert_eq!(dual("--max-size 3").lines().sorted().collect_vec(), ["0 4", "0 5"]);
    assert_eq!([dual("--max-size 3 --count"), dual("--max-size 1")], ["2\n", ""]);
    for method in ["auto", "depolarize", "direct", "diagram"] {
        let lines = dual(&format!("--method {method}"));
        assert_eq!(lines.lines().sorted().collect_vec(), ["0 4", "0 5", "1 2 3 4", "1 2 3 5"]);
    }
    assert_eq!(
        json_of("x^3, y^2", "dual --polarized --by-size"),
        json!({"count": "6", "exact": true, "by_size": [{"size": 2, "count": "6"}]})
    );
    assert_noted("{1,2}, {3}", "dual --by-size", Some("non-faces"));
}

#[test]
fn a_talk_starts_only_at_a_step_that_it_has() {
    let (status, _, message) = outcome(&["present", "tour", "--step", "999"]);
    assert!(status == 1 && message.contains("no step 999"), "{message}");
    assert_eq!(outcome(&["present", "tour", "--step", "0"]).0, 2);
    assert!(outcome(&["slides", "--help"]).1.contains("Built in: tour, paper"));
}

#[test]
fn distinct_letters_avoid_those_of_the_input() {
    let variables = |command: &str| json_of("{a,b,c}, {c,d}", command)["variables"].clone();
    assert_eq!(variables("depolarize"), json!(["a", "b", "c"]));
    assert_eq!(variables("depolarize --letters distinct"), json!(["e", "f", "g"]));
    assert_eq!(variables("depolarize --letters distinct --all --limit 1"), json!(["e", "f", "g"]));
}
