//! Betti numbers beside Macaulay2, and homology beside GUDHI. Every answer is compared.

mod support;

use std::time::Instant;

use depolar::betti::BettiTable;
use depolar::families::Family;
use depolar::formats::{self, Format, ReadOptions, Sets};
use depolar::homology::Field;
use depolar::{MonomialIdeal, Object, Progress};
use itertools::Itertools;
use serde_json::Value;
use support::inputs::{self, lines};
use support::{Process, Timing, family, save};

/// The median time of the computation alone, in this process.
fn without_reading(object: &Object) -> f64 {
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(BettiTable::of(object, Field::Rationals, &Progress::new()).unwrap());
        start.elapsed().as_secs_f64()
    };
    (0..9).map(once).sorted_by(f64::total_cmp).nth(4).unwrap()
}

fn json(timing: &Timing) -> Value {
    serde_json::from_str(timing.output.as_ref().expect("depolar was stopped")).unwrap()
}

fn betti(name: &str, ideal: &MonomialIdeal, with_rival: bool) {
    let text = formats::to_string(&ideal.clone().into(), Format::Macaulay2).unwrap();
    let ours = Process::depolar(&["betti", &save(name, &text), "--over", "32003", "--json"]).time();
    let shuffled = lines(&inputs::shuffled_polarization(&mut inputs::rng(0), ideal));
    let polarized = Process::depolar(&[
        "betti",
        &save("polarized", &shuffled),
        "--as",
        "hypergraph",
        "--over",
        "32003",
        "--json",
    ])
    .time();
    let graded = json(&ours)["graded"].clone();
    assert_eq!(graded, json(&polarized)["graded"], "the polarization has other Betti numbers");

    let mut options = ReadOptions::default();
    options.sets = Some(Sets::Hypergraph);
    let slowdown =
        without_reading(&formats::read(&shuffled, options, &Progress::new()).unwrap().object)
            / without_reading(&ideal.clone().into());
    let rival = with_rival.then(|| {
        let print = "scan(sort pairs betti res I, (k, v) -> print(toString k#0 | \" \" | toString k#2 | \" \" | toString v))";
        let timing = Process::new(&["M2", "--script", &save("betti.m2", &(text.replace("QQ", "ZZ/32003") + print))]).time();
        let entry = |e: &Value| format!("{} {} {}", e["i"], e["degree"], e["rank"].as_str().unwrap());
        if let Some(output) = &timing.output {
            assert_eq!(output.lines().collect_vec(), graded.as_array().unwrap().iter().map(entry).collect_vec(), "Macaulay2 disagrees");
        }
        timing.against(&ours)
    });
    println!(
        "| {name} | {} | {} | {} | {slowdown:.1}× |",
        ours.cell(),
        rival.unwrap_or_default(),
        polarized.cell()
    );
}

fn homology(name: &str, path: &str) {
    let ours = Process::depolar(&["homology", path, "--json"]).time();
    let rival = support::runs("python3", &["-c", "import gudhi"]).then(|| {
        let complex =
            formats::parse_complex(&formats::decode(std::fs::read(path).unwrap())).unwrap();
        let input = save("gudhi.txt", &lines(&complex.facets().map(<[u32]>::to_vec).collect()));
        let mut timing = Process::new(&[
            "python3",
            concat!(env!("CARGO_MANIFEST_DIR"), "/benches/gudhi_betti.py"),
            &input,
        ])
        .time();
        let numbers: Vec<f64> = timing
            .output
            .as_ref()
            .expect("GUDHI was stopped")
            .split_whitespace()
            .map(|n| n.parse().unwrap())
            .collect();
        let mut reduced = numbers[1..].iter().map(|&rank| rank as u64).collect_vec();
        reduced[0] -= 1;
        for group in json(&ours)["reduced"].as_array().unwrap() {
            reduced[group["dim"].as_u64().unwrap() as usize] ^= group["rank"].as_u64().unwrap();
        }
        assert!(reduced.iter().all(|&difference| difference == 0), "GUDHI disagrees");
        timing.seconds = numbers[0];
        timing.against(&ours)
    });
    println!("| {name} | {} | {} |", ours.cell(), rival.unwrap_or_default());
}

fn main() {
    let has_macaulay2 = support::runs("M2", &["--version"]);
    support::table_head(&[
        "Betti numbers of",
        "depolar",
        "Macaulay2",
        "depolar on the polarization",
        "the same, reading aside",
    ]);
    let rows = [
        (Family::MaxPower { n: 10, k: 5 }, true),
        (Family::Layered { n: 9 }, true),
        (Family::LexQuadrics { n: 10 }, true),
        // Macaulay2 needs many minutes for the first, and more than 8 GB for the second.
        (Family::Layered { n: 10 }, false),
        (Family::MaxPower { n: 10, k: 10 }, false),
    ];
    for (row, with_rival) in
        rows.into_iter().filter(|(row, _)| support::wanted(&format!("betti {row}")))
    {
        betti(&row.to_string(), &family(row), with_rival && has_macaulay2);
    }
    if support::wanted("betti random ideal") {
        betti("random ideal", &support::random_ideal(), has_macaulay2);
    }

    support::table_head(&["homology of", "depolar, over ℤ", "GUDHI, over ℤ/11"]);
    if support::wanted("homology Hom_C6_compl_K5") {
        support::corpus("triangulations/Hom_C6_compl_K5")
            .inspect(|path| homology("Hom_C6_compl_K5", path));
    }
    let name = "3-torus subdivided twice, 958,464 faces";
    if support::wanted(&format!("homology {name}")) {
        let facets =
            inputs::barycentric_subdivision(&inputs::barycentric_subdivision(&inputs::torus(3, 4)));
        homology(name, &save("torus.txt", &lines(&facets)));
    }
}
