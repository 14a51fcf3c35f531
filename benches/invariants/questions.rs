//! Single invariants and Hilbert series, beside Frobby and beside short programs in Python.

use std::time::Instant;

use depolar::formats::{self, Format, parse_complex};
use depolar::homology::{Coefficients, Field, Homology};
use depolar::{Progress, Quotient, SimplicialComplex};
use itertools::Itertools;

use crate::families::{facets, ideal};
use crate::support::hypergraphs::runs;
use crate::support::inputs::lines;
use crate::support::{self, Process, Timing, corpus, save};
use crate::timing::json;

const RECURSION: &str = "graph_recursion.py";

/// Our time for one column, and its value.
pub fn column(path: &str, name: &str) -> (Timing, String) {
    let timing = Process::depolar(&["table", path, "--columns", name, "--json"]).time();
    let value = json(&timing)["rows"][0][name].to_string();
    (timing, value)
}

/// The median time of some work in this process.
pub fn inside<T>(work: impl Fn(&Progress) -> depolar::Result<T>) -> Timing {
    let once = |_| {
        let start = Instant::now();
        std::hint::black_box(work(&Progress::new()).unwrap());
        start.elapsed().as_secs_f64()
    };
    let seconds = (0..5).map(once).sorted_by(f64::total_cmp).nth(2).unwrap();
    Timing { seconds, megabytes: None, output: Some(String::new()) }
}

/// The time of the depth or the regularity of a fresh ring, in this process.
fn inside_for(question: &str, ring: impl Fn() -> Quotient) -> Timing {
    inside(|progress| match question {
        "depth" => ring().depth(Field::Rationals, progress).map(drop),
        _ => ring().regularity(Field::Rationals, progress).map(drop),
    })
}

/// Our cell, and that of a script on the facets of a complex. The script's time leaves out starting
/// and reading, so its ratio is to our time `inside` this process.
fn beside_python(
    [script, question, expected]: [&str; 3],
    complex: &SimplicialComplex,
    ours: &Timing,
    inside: &Timing,
) -> String {
    let ours = format!("{} ({} inside)", ours.cell(), inside.cell());
    let package = if script.starts_with("gudhi") { "import gudhi" } else { "pass" };
    if !support::runs("python3", &["-c", package]) {
        return format!("{ours} | ");
    }
    let script = format!("{}/benches/{script}", env!("CARGO_MANIFEST_DIR"));
    let input = save("python.txt", &lines(&facets(complex)));
    let mut timing = Process::new(&["python3", &script, question, &input]).time();
    match timing.output.as_ref().map(|output| output.split_once(' ')) {
        Some(Some((seconds, answer))) => {
            assert_eq!(answer.trim(), expected, "{script} disagrees");
            timing.seconds = seconds.parse().unwrap();
        }
        Some(None) => return format!("{ours} | gives up"),
        None => {}
    }
    format!("{ours} | {}", timing.against(inside))
}

/// The time of Frobby on a file, if it is installed.
fn frobby(action: &[&str], path: &str) -> Option<Timing> {
    let run = || Process::new(&[&["frobby"], action].concat()).reading(path).time();
    support::runs("frobby", &["help"]).then(run)
}

fn dimension(name: &str) -> Option<String> {
    let path = corpus(&format!("hard/{name}.test"))?;
    let (ours, value) = column(&path, "dimension");
    let rival = frobby(&["dimension"], &path).map(|timing| {
        assert!(timing.output.as_ref().is_none_or(|own| own.trim() == value), "Frobby disagrees");
        timing.against(&ours)
    });
    Some(format!("{value} | {} | {}", ours.cell(), rival.unwrap_or_default()))
}

/// The degrees and coefficients of a polynomial that has a line such as ` -2*t^3 +` for each term.
fn frobby_terms(output: &str) -> impl Iterator<Item = (u64, &str)> {
    output.lines().skip(2).map(|line| {
        let term = line.trim_matches([' ', '+', ';']);
        let Some((before, after)) = term.split_once('t') else { return (0, term) };
        let coefficient = match before {
            "" => "1",
            "-" => "-1",
            _ => before.trim_end_matches('*'),
        };
        (after.strip_prefix('^').map_or(1, |degree| degree.parse().unwrap()), coefficient)
    })
}

fn hilbert(name: &str) -> Option<String> {
    let path = if name.starts_with("runs") {
        save(name, &formats::to_string(&ideal(&runs(60, 3)).into(), Format::Macaulay2).unwrap())
    } else {
        corpus(&format!("hard/{name}.test"))?
    };
    let ours = Process::depolar(&["hilbert", &path, "--json"]).time();
    let terms = json(&ours)["numerator"].as_array().unwrap().clone();
    let rival = frobby(&["hilbert", "-univariate"], &path).map(|timing| {
        if let Some(output) = &timing.output {
            let ours = terms
                .iter()
                .map(|own| (own["degree"].as_u64().unwrap(), own["coefficient"].as_str().unwrap()));
            assert!(frobby_terms(output).sorted().eq(ours), "Frobby disagrees");
        }
        timing.against(&ours)
    });
    Some(format!("{} terms | {} | {}", terms.len(), ours.cell(), rival.unwrap_or_default()))
}

fn of_complex(name: &str, question: &str) -> Option<String> {
    let path = if name.contains('(') {
        save(name, name)
    } else {
        corpus(&format!("triangulations/{name}"))?
    };
    let (ours, value) = column(&path, &format!("sr_{question}"));
    let complex = parse_complex(&formats::decode(std::fs::read(path).unwrap())).unwrap();
    let inside = inside_for(question, || Quotient::stanley_reisner(&complex));
    let cells = beside_python(["gudhi_links.py", question, &value], &complex, &ours, &inside);
    Some(format!("{value} | {cells}"))
}

fn of_graph(graph: &str, question: &str) -> String {
    let text = format!("edge_ideal({graph})");
    let (ours, value) = column(&save(graph, &text), question);
    let (ideal, graph) = (formats::parse(&text).unwrap(), parse_complex(graph).unwrap());
    let inside = inside_for(question, || Quotient::of(&ideal));
    format!("{value} | {}", beside_python([RECURSION, question, &value], &graph, &ours, &inside))
}

/// The rival finds the regularity of the cycle, which gives the depth by Terai's duality. Our time
/// inside starts from the listed generators.
fn of_covers(vertices: usize) -> String {
    let text = format!("cover_ideal(cycle({vertices}))");
    let (ours, value) = column(&save("covers", &text), "depth");
    let regularity = (vertices - 1 - value.parse::<usize>().unwrap()).to_string();
    let (ideal, cycle) =
        (formats::parse(&text).unwrap(), parse_complex(&format!("cycle({vertices})")).unwrap());
    let inside = inside_for("depth", || Quotient::of(&ideal));
    format!(
        "{value} | {}",
        beside_python([RECURSION, "regularity", &regularity], &cycle, &ours, &inside)
    )
}

fn homology(graph: &str) -> String {
    let text = format!("independence_complex({graph})");
    let ours = Process::depolar(&["homology", "-e", &text, "--json"]).time();
    let group = |own: &serde_json::Value| format!("{}:{}", own["dim"], own["rank"]);
    let groups = json(&ours)["reduced"].as_array().unwrap().iter().map(group).join(" ");
    let (edges, graph) =
        (formats::parse(&format!("edge_ideal({graph})")).unwrap(), parse_complex(graph).unwrap());
    let inside = inside(|progress| Homology::of_dual(&edges, Coefficients::Integers, progress));
    format!(
        "{groups} | {}",
        beside_python([RECURSION, "homology", &groups], &graph, &ours, &inside)
    )
}

pub fn tables() {
    support::table_head(&["question", "answer", "depolar", "rival"]);
    let row = |name: String, cells: &dyn Fn() -> Option<String>| {
        if let Some(cells) = support::wanted(&format!("question {name}")).then(cells).flatten() {
            println!("| {name} | {cells} |");
        }
    };
    for name in ["edgeV90G600", "sqfreeV80G1000", "king9"] {
        row(format!("dimension of {name}"), &|| dimension(name));
    }
    for name in ["nearGenericV15G50", "sqfreeV25G1000", "runs of 3 among 60"] {
        row(format!("Hilbert series of {name}"), &|| hilbert(name));
    }
    let questions = ["depth", "regularity"];
    let complexes = [
        "chessboard(5,7)",
        "matching(9)",
        "subdivision(sphere(4))",
        "600_cell",
        "Hom_C5_K4",
        "S2xpoincare",
    ];
    for (name, question) in complexes.into_iter().cartesian_product(questions) {
        row(format!("sr_{question} of {name}"), &|| of_complex(name, question));
    }
    let graphs = [
        "grid(6,6)",
        "grid(2,25)",
        "bipartite(20,20)",
        "complement(cycle(40))",
        "grid(8,8)",
        "grid(10,10)",
    ];
    for (graph, question) in graphs.into_iter().cartesian_product(questions) {
        row(format!("{question} of edge_ideal({graph})"), &|| Some(of_graph(graph, question)));
    }
    row("regularity of a random graph, 40 vertices and 120 edges".into(), &|| {
        Some(of_graph("random_complex(40, 120, 2, 1)", "regularity"))
    });
    row("depth of cover_ideal(cycle(40))".into(), &|| Some(of_covers(40)));
    for graph in ["grid(7,7)", "grid(9,9)", "cycle(200)"] {
        row(format!("homology of independence_complex({graph})"), &|| Some(homology(graph)));
    }
}
