//! Betti numbers beside Macaulay2's `minimalBetti`.

use std::time::Instant;

use depolar::betti::BettiTable;
use depolar::families::Family;
use depolar::formats::{self, Format, ReadOptions, Sets};
use depolar::homology::Field;
use depolar::{MonomialIdeal, Object, Progress};
use itertools::Itertools;
use serde_json::Value;

use crate::families::{cycle_runs, ideal, random_graph, random_sets};
use crate::support::hypergraphs::shuffled;
use crate::support::inputs::{self, lines};
use crate::support::{self, Process, Timing, family, save};
use crate::timing::json;

/// Prints the seconds that `minimalBetti` takes, and then its entries.
const SCRIPT: &str = r#"timed = elapsedTiming minimalBetti I; print timed#0;
scan(sort pairs timed#1, (k, v) -> print(toString k#0 | " " | toString k#2 | " " | toString v))"#;

/// The median time of the computation alone, in this process.
fn without_reading(object: &Object) -> f64 {
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(BettiTable::of(object, Field::Rationals, &Progress::new()).unwrap());
        start.elapsed().as_secs_f64()
    };
    (0..9).map(once).sorted_by(f64::total_cmp).nth(4).unwrap()
}

/// The cell of Macaulay2, without the time that it takes to start and to read.
fn macaulay2(text: &str, ours: &Timing) -> String {
    let script = save("betti.m2", &(text.replace("QQ", "ZZ/32003") + SCRIPT));
    let mut timing = Process::new(&["M2", "--script", &script]).time();
    if let Some(output) = &timing.output {
        let entry =
            |e: &Value| format!("{} {} {}", e["i"], e["degree"], e["rank"].as_str().unwrap());
        let mut lines = output.lines();
        timing.seconds = lines.next().unwrap().parse().unwrap();
        assert!(
            lines.eq(json(ours)["graded"].as_array().unwrap().iter().map(entry)),
            "Macaulay2 disagrees"
        );
    }
    timing.against(ours)
}

/// Prints the start of a row, and gives the graded numbers.
fn compare(name: &str, ideal: &MonomialIdeal, choice: Rival) -> Value {
    let text = formats::to_string(&ideal.clone().into(), Format::Macaulay2).unwrap();
    let arguments = ["betti", &save(name, &text), "--over", "32003", "--json"];
    let ours = Process::depolar(&arguments).time();
    let with_macaulay2 = choice == Rival::Run && support::runs("M2", &["--version"]);
    let rival = with_macaulay2.then(|| macaulay2(&text, &ours));
    print!("| {name} | {} | {} |", ours.cell(), rival.unwrap_or_default());
    json(&ours)["graded"].clone()
}

/// Whether Macaulay2 is run on a row. On the others it would pass the memory of the machine.
#[derive(Clone, Copy, PartialEq)]
enum Rival {
    Run,
    Skipped,
}

fn with_polarization(name: &str, ideal: &MonomialIdeal, choice: Rival) {
    let graded = compare(name, ideal, choice);
    let sets = lines(&inputs::shuffled_polarization(&mut inputs::rng(0), ideal));
    let arguments =
        ["betti", &save("polarized", &sets), "--as", "hypergraph", "--over", "32003", "--json"];
    let polarized = Process::depolar(&arguments).time();
    assert_eq!(graded, json(&polarized)["graded"], "the polarization has other Betti numbers");
    let mut options = ReadOptions::default();
    options.sets = Some(Sets::Hypergraph);
    let slowdown =
        without_reading(&formats::read(&sets, options, &Progress::new()).unwrap().object)
            / without_reading(&ideal.clone().into());
    println!(" {} | {slowdown:.1}× |", polarized.cell());
}

pub fn tables() {
    let columns = ["Betti numbers of", "depolar", "Macaulay2"];
    support::table_head(
        &[&columns[..], &["depolar on the polarization", "the same, reading aside"]].concat(),
    );
    let rows = [
        (Family::MaxPower { n: 10, k: 5 }, Rival::Run),
        (Family::Layered { n: 9 }, Rival::Run),
        (Family::LexQuadrics { n: 10 }, Rival::Run),
        (Family::Layered { n: 10 }, Rival::Skipped),
        (Family::MaxPower { n: 10, k: 10 }, Rival::Skipped),
    ];
    for (row, choice) in
        rows.into_iter().filter(|(row, _)| support::wanted(&format!("betti {row}")))
    {
        with_polarization(&row.to_string(), &family(row), choice);
    }
    if support::wanted("betti random ideal") {
        with_polarization("random ideal", &support::random_ideal(), Rival::Run);
    }

    support::table_head(&columns);
    let rows = [
        ("random graph, 16 vertices", random_graph(16, 0.3), Rival::Run),
        ("random graph, 22 vertices", random_graph(22, 0.3), Rival::Skipped),
        ("random graph, 30 vertices", random_graph(30, 0.3), Rival::Skipped),
        ("18-cycle", cycle_runs(18, 2), Rival::Run),
        ("26-cycle", cycle_runs(26, 2), Rival::Skipped),
        ("26-cycle, shuffled", shuffled(&cycle_runs(26, 2), 1), Rival::Skipped),
        ("30-cycle", cycle_runs(30, 2), Rival::Skipped),
        ("60 random triples of 14 variables", random_sets(14, 60, 3), Rival::Run),
        ("80 random triples of 16 variables", random_sets(16, 80, 3), Rival::Run),
        ("100 random triples of 18 variables", random_sets(18, 100, 3), Rival::Skipped),
        ("2,500 variables", (0..2500).map(|variable| vec![variable]).collect(), Rival::Skipped),
    ];
    for (name, sets, choice) in
        rows.into_iter().filter(|row| support::wanted(&format!("betti {}", row.0)))
    {
        compare(name, &ideal(&sets), choice);
        println!();
    }
}
