//! Homology beside GUDHI, and the core.

use depolar::formats;
use itertools::Itertools;

use crate::families::{chessboard, facets, matching};
use crate::support::hypergraphs::{runs, shuffled};
use crate::support::inputs::{self, Sets, lines};
use crate::support::{self, Process, Timing, save};
use crate::timing::json;

/// Makes the facets of a complex, when its row is wanted.
type Make = fn() -> Sets;

/// The cell of GUDHI, without the time that it takes to start and to read.
fn gudhi(path: &str, ours: &Timing) -> String {
    let complex = formats::parse_complex(&formats::decode(std::fs::read(path).unwrap())).unwrap();
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/gudhi_betti.py");
    let mut timing =
        Process::new(&["python3", script, &save("gudhi.txt", &lines(&facets(&complex)))]).time();
    if let Some(output) = &timing.output {
        let mut words = output.split_whitespace();
        timing.seconds = words.next().unwrap().parse().unwrap();
        let mut reduced = words.map(|rank| rank.parse::<u64>().unwrap()).collect_vec();
        reduced[0] -= 1;
        let mut expected = vec![0; reduced.len()];
        for group in json(ours)["reduced"].as_array().unwrap() {
            expected[group["dim"].as_u64().unwrap() as usize] = group["rank"].as_u64().unwrap();
        }
        assert_eq!(reduced, expected, "GUDHI disagrees");
    }
    timing.against(ours)
}

fn row(name: &str, path: &str) {
    let arguments = ["homology", path, "--json"];
    let ours = Process::depolar(&arguments).time();
    let rival = support::runs("python3", &["-c", "import gudhi"]).then(|| gudhi(path, &ours));
    println!("| {name} | {} | {} |", ours.cell(), rival.unwrap_or_default());
}

pub fn tables() {
    support::table_head(&["homology of", "depolar, over ℤ", "GUDHI, over ℤ/11"]);
    if support::wanted("homology Hom_C6_compl_K5") {
        support::corpus("triangulations/Hom_C6_compl_K5")
            .inspect(|path| row("Hom_C6_compl_K5", path));
    }
    let rows: [(&str, Make); 5] = [
        ("3-torus subdivided twice, 958,464 faces", || {
            inputs::barycentric_subdivision(&inputs::barycentric_subdivision(&inputs::torus(3, 4)))
        }),
        // GUDHI is many times slower on these in their natural order.
        ("shuffled chessboard 7×7", || shuffled(&chessboard(7, 7), 1)),
        ("shuffled matchings of K₁₁", || shuffled(&matching(11), 1)),
        ("shuffled matchings of K₁₂", || shuffled(&matching(12), 1)),
        ("shuffled matchings of K₁₃", || shuffled(&matching(13), 1)),
    ];
    for (name, make) in
        rows.into_iter().filter(|row| support::wanted(&format!("homology {}", row.0)))
    {
        row(name, &save("complex.txt", &lines(&make())));
    }

    support::table_head(&["core of", "depolar"]);
    let path = runs(10_000, 2);
    let rows = [
        ("a path on 10,000 vertices", path.clone()),
        ("the same, shuffled", shuffled(&path, 1)),
        ("a strip of 10,000 triangles", runs(10_002, 3)),
        (
            "two joined stars with 10,000 leaves",
            (1..10_002).map(|v| vec![(v + 1) % 2, v]).collect(),
        ),
    ];
    for (name, sets) in rows.into_iter().filter(|row| support::wanted(&format!("core {}", row.0))) {
        let arguments = ["reduce", &save("core.txt", &lines(&sets)), "--core", "--json"];
        let ours = Process::depolar(&arguments).time();
        println!("| {name} | {} |", ours.cell());
    }
}
