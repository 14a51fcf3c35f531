//! Shellings and vertex decompositions beside Macaulay2, canonical forms, and a census from nauty.

use depolar::formats::{parse, parse_complex};
use itertools::Itertools;
use rand::seq::SliceRandom;

use crate::families::facets;
use crate::questions::{column, inside};
use crate::support::inputs::{self, lines};
use crate::support::{self, Process, corpus, save};

const BALL: &str = "Rudin's ball";

/// The text of a complex by its name. Macaulay2 has Rudin's ball, and the corpus the dunce hat.
fn text(name: &str) -> Option<String> {
    let script = "needsPackage \"SimplicialComplexes\";
        print toString apply(facets rudinBallComplex(QQ[x_1..x_14]), F -> apply(support F, index))";
    match name {
        BALL => has_macaulay2()
            .then(|| Process::new(&["M2", "--script", &save("ball.m2", script)]).time().output)?,
        "dunce_hat" => std::fs::read_to_string(corpus("triangulations/dunce_hat")?).ok(),
        _ => Some(name.into()),
    }
}

fn has_macaulay2() -> bool {
    support::runs("M2", &["--version"])
}

/// Both get the same facets, with those and the vertices in a random order. The ratio is of the
/// times inside the two programs.
fn decided(name: &str, property: &str) -> Option<String> {
    let (given, mut rng) = (parse_complex(&text(name)?).unwrap(), inputs::rng(1));
    let mut names = (0..given.vertices().len() as u32).collect_vec();
    names.shuffle(&mut rng);
    let mut sets = facets(&given);
    sets.iter_mut().flatten().for_each(|vertex| *vertex = names[*vertex as usize]);
    sets.shuffle(&mut rng);
    let (whole, answer) = column(&save("facets.txt", &lines(&sets)), property);
    let complex = inputs::complex(names.len(), sets.clone());
    let (ours, function) = match property {
        "shellable" => (inside(|own| complex.shelling(own)), "isShellable"),
        _ => (inside(|own| complex.is_vertex_decomposable(own)), "isVertexDecomposable"),
    };
    let monomials =
        sets.iter().map(|set| set.iter().map(|vertex| format!("R_{vertex}")).join("*")).join(",");
    let script = format!(
        "needsPackage \"SimplicialDecomposability\"; R = QQ[x_1..x_{}]; D = simplicialComplex {{{monomials}}};
        T = elapsedTiming {function} D; print(toString T#0 | \" \" | toString T#1)",
        names.len()
    );
    let rival = has_macaulay2().then(|| {
        let mut timing = Process::new(&["M2", "--script", &save("decided.m2", &script)]).time();
        if let Some((seconds, said)) =
            timing.output.as_ref().and_then(|own| own.trim().split_once(' '))
        {
            assert_eq!(said, answer, "Macaulay2 disagrees");
            timing.seconds = seconds.parse().unwrap();
        }
        timing.against(&ours)
    });
    let (size, milliseconds) = (sets.len(), ours.seconds * 1000.0);
    Some(format!(
        "{size} | {answer} | {} ({milliseconds:.2} ms inside) | {}",
        whole.cell(),
        rival.unwrap_or_default()
    ))
}

fn decisions() {
    support::table_head(&["complex", "property", "facets", "answer", "depolar", "Macaulay2"]);
    let complexes = [
        "dunce_hat",
        BALL,
        "chessboard(3,5)",
        "chessboard(4,4)",
        "matching(7)",
        "subdivision(sphere(3))",
        "cross_polytope(7)",
        "independence_complex(path(16))",
        "independence_complex(cycle(14))",
        "random_complex(12,100,3,1)",
    ];
    for (name, property) in
        complexes.into_iter().cartesian_product(["shellable", "vertex_decomposable"])
    {
        if let Some(cells) = support::wanted(&format!("property {property} {name}"))
            .then(|| decided(name, property))
            .flatten()
        {
            println!("| {name} | {property} | {cells} |");
        }
    }
}

fn canonical_forms() {
    support::table_head(&["isomorphic to itself", "generators or facets", "inside"]);
    let texts = [
        "chessboard(5,5)",
        "max_power(6,6)",
        "polarize(max_power(6,6))",
        "matching(11)",
        "complete(200)",
        "sphere(300)",
    ];
    for text in texts.into_iter().filter(|own| support::wanted(&format!("canonical {own}"))) {
        let object = parse(text).unwrap();
        let timing = inside(|progress| object.isomorphism(&object, progress));
        println!("| {text} | {} | {} |", object.size(), timing.cell());
    }
}

fn censuses() {
    support::table_head(&["connected graphs on", "rows", "read as", "depolar"]);
    for (vertices, sets) in ["9", "10"].into_iter().cartesian_product(["hypergraph", "facets"]) {
        if support::wanted(&format!("census {vertices} {sets}"))
            && support::runs("nauty-geng", &["-q", "1"])
        {
            let path = support::scratch(&format!("graphs{vertices}.g6")).display().to_string();
            assert!(support::runs("nauty-geng", &["-qc", vertices, &path]));
            let timing =
                Process::depolar(&["table", &path, "--as", sets, "--columns", "regularity,depth"])
                    .time();
            let rows = timing.output.as_ref().map_or(0, |own| own.lines().count() - 1);
            println!("| {vertices} vertices | {rows} | {sets} | {} |", timing.cell());
        }
    }
}

pub fn tables() {
    decisions();
    canonical_forms();
    censuses();
}
