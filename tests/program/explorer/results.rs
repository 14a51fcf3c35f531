//! The explorer exports what the commands print.

use std::fs;

use itertools::Itertools;
use tempfile::TempDir;

use crate::common::terminal::Terminal;
use crate::common::{RUNNING_IDEAL, stdout};

const J: &str = "depolarize --letters distinct";
const REDUCE: &str = "reduce --letters distinct";
/// The complex Δ, by way of its ideal.
const DELTA: &str = "polarize | koszul";

/// Each view with the results that it offers, in order, and the commands that print each.
const RESULTS: [(&str, &[(&str, &str)]); 13] = [
    (
        "view: Editor",
        &[("the input", "convert"), ("the Stanley–Reisner", "convert --stanley-reisner")],
    ),
    ("view: Polarization", &[("the polarization P", "polarize"), ("the depolarization J", J)]),
    (
        "view: Betti",
        &[
            ("the Betti diagram of R/I", "betti"),
            ("the Betti diagram of R/P", "polarize | betti"),
            ("the Betti diagram of R/J", "J | betti"),
            ("the Hilbert series of R/I", "hilbert"),
        ],
    ),
    (
        "view: Components",
        &[
            ("the dual ideal I^∨", "dual"),
            ("the irreducible components of I", "components"),
            ("the associated primes of I", "components --primes"),
        ],
    ),
    ("view: Hasse", &[("the support poset", "poset --letters distinct")]),
    ("view: Partitions", &[("the chain partitions", "depolarize --all")]),
    (
        "view: Summary",
        &[
            ("the reduced complex K(J)", REDUCE),
            ("the f-vector of K(J)", "K | fvector"),
            ("the homology of K(J)", "K | homology"),
            ("the f-vector of Δ", "fvector"),
            ("the homology of Δ", "homology"),
        ],
    ),
    (
        "view: Summary, forms: [DualComplex]",
        &[
            ("the facets of Δ^∨", "D | dual"),
            ("the f-vector of Δ^∨", "fvector --dual"),
            ("the homology of Δ^∨", "homology --dual"),
            ("the f-vector of Δ", "fvector"),
            ("the homology of Δ", "homology"),
        ],
    ),
    ("view: Cycles", &[("the cycles", "homology --cycles")]),
    ("view: Core", &[("the core of Δ", "reduce --core")]),
    (
        "view: Koszul",
        &[
            ("the Koszul complex of I", "koszul"),
            ("the expanded Koszul complex of I", "koszul --expanded"),
            ("the steps of the collapse", "koszul --collapse"),
            ("the homology of the Koszul", "koszul | homology"),
            ("the homology of the expanded", "koszul --expanded | homology"),
        ],
    ),
    (
        "view: NonFaces",
        &[("the minimal non-faces", "dual --nonfaces"), ("the dual ideal P^∨", "dual --polarized")],
    ),
    (
        "view: DualIdeal",
        &[
            ("the dual ideal J^∨", "J | dual"),
            ("the irreducible components of J", "J | components"),
            ("the depolarization J", J),
        ],
    ),
];

/// The output of commands, of which each reads that of the one before.
fn printed(commands: &str, text: &str) -> String {
    let spelled = commands.replace("J |", &format!("{J} |")).replace("K |", &format!("{REDUCE} |"));
    spelled
        .replace("D |", &format!("{DELTA} |"))
        .split(" | ")
        .fold(text.into(), |input, command| {
            stdout(&command.split(' ').chain(["-e", &input]).collect_vec())
        })
}

/// The items of a result, sorted, since the order of a dual depends on its method.
fn items(text: &str) -> Vec<&str> {
    let rows = text.lines().flat_map(|line| line.split(", "));
    rows.map(|row| row.trim_end_matches(',')).sorted().collect()
}

#[test]
fn every_result_is_the_same_as_from_a_command() {
    for (view, results) in RESULTS {
        // Only a squarefree ideal has a Stanley–Reisner complex.
        let text = if view == "view: Editor" { "vars x y z\nxy" } else { RUNNING_IDEAL };
        let folder = TempDir::new().unwrap();
        let session = format!("(scene: (text: {text:?}, zoom: true, {view}))");
        fs::write(folder.path().join("view.ron"), session).unwrap();
        let mut terminal = Terminal::start(folder.path(), &["view.ron"]);
        terminal.expect(" KEYS ");
        for (index, (name, commands)) in results.iter().enumerate() {
            terminal.send("W").expect("Write and copy").send("w").expect("Each tab offers");
            // The list above has all that the view offers.
            terminal.send("\x1b[F").expect(&format!("▸ {}", results[results.len() - 1].0));
            terminal.send("\x1b[H").send(&"\x1b[B".repeat(index)).expect(&format!("▸ {name}"));
            terminal.send("\r").expect("The format for").send("text\r").expect("result.txt");
            terminal.send("\x01").send(&format!("{index}.txt\r")).expect("Wrote");
            let exported = fs::read_to_string(folder.path().join(format!("{index}.txt"))).unwrap();
            // A command calls its input I.
            let exported = exported.replace("R/P", "R/I").replace("R/J", "R/I");
            assert_eq!(items(&exported), items(&printed(commands, text)), "{name}");
        }
    }
}
