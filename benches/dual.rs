//! The Alexander dual beside other programs, as whole processes. Every answer is compared.
//!
//! Frobby is used if it is on the path, SHD if `DEPOLAR_SHD` names its binary, and Graphillion if
//! `python3` can import it.

mod support;

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

use depolar::families::Family;
use depolar::formats::{self, Format, ReadOptions, Sets};
use depolar::{MonomialIdeal, Names, Object, Polarization, Power, Progress};
use rand::seq::SliceRandom;
use support::hypergraphs as h;
use support::inputs::{self, lines};
use support::{Process, Timing, corpus, family, save, scratch};

/// One input, as each program takes it.
struct Row {
    arguments: Vec<String>,
    ideal: MonomialIdeal,
    /// Whether the sets are written out, and not only counted.
    writes: bool,
}

/// Makes the row of a name, unless its file is missing.
type Make<'a> = &'a dyn Fn(&str) -> Option<Row>;

fn own(words: &[&str]) -> Vec<String> {
    words.iter().map(|&word| word.into()).collect()
}

fn hypergraph(name: &str, sets: &inputs::Sets) -> Row {
    let (text, mut options) = (lines(sets), ReadOptions::default());
    options.sets = Some(Sets::Hypergraph);
    let Object::Ideal(ideal) = formats::read(&text, options, &Progress::new()).unwrap().object
    else {
        unreachable!()
    };
    Row { arguments: own(&[&save(name, &text), "--as", "hypergraph"]), ideal, writes: false }
}

fn polarized(name: &str, ideal: &MonomialIdeal) -> Row {
    let mut rng = inputs::rng(0);
    let mut sets = inputs::shuffled_polarization(&mut rng, ideal);
    sets.shuffle(&mut rng);
    hypergraph(name, &sets)
}

fn file(path: &str) -> Row {
    match formats::parse(&formats::decode(std::fs::read(path).unwrap())).unwrap() {
        Object::Ideal(ideal) => Row { arguments: own(&[path]), ideal, writes: false },
        complex @ Object::Complex(_) => {
            let ideal = Polarization::new(complex).unwrap().ideal(&Progress::new()).unwrap();
            Row { arguments: own(&[path, "--nonfaces"]), ideal, writes: false }
        }
    }
}

fn frobby(row: &Row, count: usize) -> Timing {
    // Frobby reads no comments, so the names must need no map.
    let names = Names::numbered("x", row.ideal.variables().len());
    let ideal =
        MonomialIdeal::new(names, row.ideal.generators().map(<[_]>::to_vec), &Progress::new());
    let input =
        save("frobby.m2", &formats::to_string(&ideal.unwrap().into(), Format::Macaulay2).unwrap());
    let timing =
        Process::new(&["frobby", "alexdual", "-oformat", if row.writes { "m2" } else { "count" }])
            .reading(&input)
            .time();
    if let Some(output) = &timing.output {
        let found =
            if row.writes { output.lines().count() - 3 } else { output.trim().parse().unwrap() };
        assert_eq!(found, count, "Frobby disagrees");
    }
    timing
}

/// What is done with the sets.
#[derive(Clone, Copy, PartialEq)]
enum Job {
    Count,
    Store,
    Discard,
}

/// The better of SHD's two modes.
fn shd(program: &str, sets: &inputs::Sets, job: Job, count: usize) -> Timing {
    let (input, writes) = (save("shd.txt", &lines(sets)), job != Job::Count);
    let run = |mode: &str| {
        let words = [program, mode, &input, "-"];
        let process = Process::new(&words[..if writes { 4 } else { 3 }]);
        let timing = if job == Job::Discard { process.discarding() } else { process }.time();
        if let Some(output) = &timing.output {
            // The total comes after any sets, and is followed by the count of each size.
            let found = output.lines().nth(if writes { count } else { 0 });
            assert_eq!(found, Some(count.to_string().as_str()), "SHD disagrees");
        }
        timing
    };
    ["D", "0"].map(run).into_iter().min_by(|a, b| a.seconds.total_cmp(&b.seconds)).unwrap()
}

/// Graphillion, with its vertices in their natural order. Starting Python is counted.
fn graphillion(sets: &inputs::Sets, count: usize) -> Timing {
    let script = concat!(env!("CARGO_MANIFEST_DIR"), "/benches/graphillion_dual.py");
    let timing = Process::new(&["python3", script, &save("graphillion.txt", &lines(sets))]).time();
    if let Some(output) = &timing.output {
        assert_eq!(output.trim(), count.to_string(), "Graphillion disagrees");
    }
    timing
}

/// Standard hypergraphs with structure. We count each in its natural order and shuffled; the rivals
/// get the natural order, and are compared with the slower of our two times.
fn structured() {
    // SHD meets every set, so it is not run on more than these.
    const MOST_FOR_SHD: usize = 1_000_000_000;
    let rows: [(&str, &dyn Fn() -> inputs::Sets); 8] = [
        ("threshold graph on 400 vertices", &|| h::threshold(400)),
        ("its self-dual form", &|| h::self_dual_threshold(400)),
        ("one vertex from each of 18 pairs", &|| h::choices(18, 2)),
        ("self-dual form of 6 Fano planes", &|| h::self_dual_fano(6)),
        ("paths across the 5×5 grid", &|| h::grid_paths(5, 5)),
        ("the 100-cycle", &|| h::cycle(100)),
        ("the 10×10 grid graph", &|| h::grid(10, 10)),
        ("runs of 3 among 70 vertices", &|| h::runs(70, 3)),
    ];
    let has_graphillion = support::runs("python3", &["-c", "import graphillion"]);
    support::table_head(&["input", "output", "depolar", "shuffled", "SHD", "Graphillion"]);
    for (name, make) in rows.into_iter().filter(|(name, _)| support::wanted(name)) {
        let sets = make();
        let ours = [&sets, &h::shuffled(&sets, 1)].map(|order| {
            let path = save(name, &lines(order));
            Process::depolar(&["dual", &path, "--as", "hypergraph", "--count"]).time()
        });
        assert_eq!(ours[0].output, ours[1].output, "the order changes the count");
        let count = ours[0].output.as_ref().expect("depolar was stopped").trim().parse().unwrap();
        let slower = &ours[usize::from(ours[1].seconds > ours[0].seconds)];
        let shd = std::env::var("DEPOLAR_SHD").ok().filter(|_| count <= MOST_FOR_SHD);
        println!(
            "| {name} | {count} | {} | {} | {} | {} |",
            ours[0].cell(),
            ours[1].cell(),
            shd.map(|path| self::shd(&path, &sets, Job::Count, count).against(slower))
                .unwrap_or_default(),
            if has_graphillion { graphillion(&sets, count).against(slower) } else { String::new() }
        );
    }
}

/// Every set is written to `/dev/null`: by us in the usual order and in any order, and by SHD.
fn listings() {
    let rows: [(&str, &dyn Fn() -> inputs::Sets); 6] = [
        ("threshold graph on 400 vertices", &|| h::threshold(400)),
        ("its self-dual form on 380, shuffled", &|| h::shuffled(&h::self_dual_threshold(380), 1)),
        ("8,000 random sets of 36 to 42 among 50", &|| h::random_of_sizes(50, 8000, 36..=42)),
        ("6,000 differences in a 500 × 30 table", &|| h::differences(500, 30, 6000)),
        ("closed neighbourhoods of the 6×7 grid", &|| h::neighbourhoods(&h::grid(6, 7))),
        ("the 56-cycle", &|| h::cycle(56)),
    ];
    support::table_head(&["listing of", "sets", "usual order", "any order", "SHD", "ratios"]);
    for (name, make) in
        rows.into_iter().filter(|row| support::wanted(&format!("listing {}", row.0)))
    {
        let sets = make();
        let arguments = ["dual", &save(name, &lines(&sets)), "--as", "hypergraph", "--to", "lines"];
        let ours = [&[][..], &["--any-order"]].map(|flag| {
            let mut timing = Process::depolar(&[&arguments, flag].concat()).discarding().time();
            // The sum of the hashes of the lines does not depend on their order.
            let output = timing.output.replace(String::new()).expect("depolar was stopped");
            let sets = output.lines().filter(|line| !line.starts_with("vertices"));
            let hashes = sets.map(|line| BuildHasherDefault::<DefaultHasher>::new().hash_one(line));
            (timing, hashes.fold((0, 0), |(count, sum), hash| (count + 1, hash.wrapping_add(sum))))
        });
        assert_eq!(ours[0].1, ours[1].1, "the two orders have different sets");
        let count = ours[0].1.0;
        let rival =
            std::env::var("DEPOLAR_SHD").ok().map(|path| shd(&path, &sets, Job::Discard, count));
        let ratios = rival.iter().flat_map(|rival| ours.iter().map(|own| rival.ratio(&own.0)));
        println!(
            "| {name} | {count} | {} | {} | {} | {} |",
            ours[0].0.cell(),
            ours[1].0.cell(),
            rival.as_ref().map(Timing::cell).unwrap_or_default(),
            itertools::join(ratios, ", ")
        );
    }
}

fn main() {
    listings();
    ideals_and_complexes();
    structured();
    let _ = std::fs::remove_file(scratch("stdout"));
}

fn ideals_and_complexes() {
    let max_power = |n, k| family(Family::MaxPower { n, k });
    let from_corpus = |name: &str| corpus(name).map(|path| file(&path));
    let rows: [(&str, Make); 14] = [
        ("polarized max-power 5 30", &|name| Some(polarized(name, &max_power(5, 30)))),
        ("polarized max-power 10 10", &|name| Some(polarized(name, &max_power(10, 10)))),
        ("polarized layered 10", &|name| Some(polarized(name, &family(Family::Layered { n: 10 })))),
        ("polarized random ideal", &|name| Some(polarized(name, &support::random_ideal()))),
        ("500 random 8-sets on 30 vertices", &|name| {
            Some(hypergraph(name, &inputs::random_sets(&mut inputs::rng(2), 30, 500, 8)))
        }),
        ("king9", &|_| from_corpus("hard/king9.test")),
        ("sqfreeV25G1000", &|_| from_corpus("hard/sqfreeV25G1000.test")),
        ("Hom_C5_K4, non-faces", &|_| from_corpus("triangulations/Hom_C5_K4")),
        ("max-power 10 10, its own dual", &|name| {
            Some(file(&save(
                name,
                &formats::to_string(&max_power(10, 10).into(), Format::Macaulay2).unwrap(),
            )))
        }),
        ("nearGenericV15G50", &|_| from_corpus("hard/nearGenericV15G50.test")),
        ("n11d11", &|_| from_corpus("hard/n11d11.test")),
        ("n11d11, polarized", &|_| {
            // No rival lists its ten billion sets.
            let arguments = own(&[&corpus("hard/n11d11.test")?, "--polarized"]);
            Some(Row { arguments, ideal: inputs::ideal(0, [[0; 0]; 0]), writes: false })
        }),
        ("polarized pure-powers 10 5, written", &|name| {
            Some(Row {
                writes: true,
                ..polarized(name, &family(Family::PurePowers { n: 10, k: 5 }))
            })
        }),
        ("Hom_C6_compl_K5, non-faces", &|_| {
            // The complements of its facets would be 400 MB of text, so no rival is run.
            let path = corpus("triangulations/Hom_C6_compl_K5")?;
            Some(Row {
                arguments: own(&[&path, "--nonfaces"]),
                ideal: inputs::ideal(0, [[0; 0]; 0]),
                writes: false,
            })
        }),
    ];
    let (has_frobby, shd_path) =
        (support::runs("frobby", &["help"]), std::env::var("DEPOLAR_SHD").ok());
    support::table_head(&["input", "output", "depolar", "Frobby", "SHD"]);
    for (name, make) in rows.into_iter().filter(|(name, _)| support::wanted(name)) {
        let Some(row) = make(name) else { continue };
        let arguments = ["dual"]
            .into_iter()
            .chain(row.arguments.iter().map(String::as_str))
            .chain((!row.writes).then_some("--count"));
        let ours = Process::depolar(&arguments.collect::<Vec<_>>()).time();
        let output = ours.output.as_ref().expect("depolar was stopped");
        let count =
            if row.writes { output.lines().count() } else { output.trim().parse().unwrap() };
        let has_rivals = !row.ideal.is_zero();
        let frobby = (has_rivals && has_frobby).then(|| frobby(&row, count).against(&ours));
        let shd =
            shd_path.as_ref().filter(|_| has_rivals && row.ideal.is_squarefree()).map(|path| {
                let job = if row.writes { Job::Store } else { Job::Count };
                let support =
                    |generator: &[Power]| generator.iter().map(|power| power.variable).collect();
                shd(path, &row.ideal.generators().map(support).collect(), job, count).against(&ours)
            });
        println!(
            "| {name} | {count} | {} | {} | {} |",
            ours.cell(),
            frobby.unwrap_or_default(),
            shd.unwrap_or_default()
        );
    }
}
