//! Frobby's test ideals and the Library of Triangulations, from the folder `DEPOLAR_CORPUS`.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

use depolar::dual::{IdealDual, Method};
use depolar::formats::{decode, parse, parse_ideal};
use depolar::homology::{Coefficients, Homology};
use depolar::{FVector, MonomialIdeal, Power, Progress};
use itertools::Itertools;

use crate::common::{counts, stdout};

fn folder(name: &str) -> PathBuf {
    Path::new(&std::env::var_os("DEPOLAR_CORPUS").expect("set DEPOLAR_CORPUS")).join(name)
}

fn files(name: &str) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder(name))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .sorted()
        .collect_vec();
    assert!(!paths.is_empty());
    paths
}

fn text(path: &Path) -> String {
    decode(fs::read(path).unwrap())
}

/// The generators, whatever the order of the variables, which Frobby sorts.
fn by_name(ideal: &MonomialIdeal) -> BTreeSet<BTreeMap<&str, u32>> {
    let named =
        |power: &Power| (ideal.variables()[power.variable as usize].as_str(), power.exponent);
    ideal.generators().map(|generator| generator.iter().map(named).collect()).collect()
}

#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn ideals_have_their_recorded_duals() {
    for path in files("ideals").into_iter().filter(|path| path.extension().unwrap() == "test") {
        let (ideal, progress) = (parse_ideal(&text(&path)).unwrap(), Progress::new());
        let dual = IdealDual::new(&ideal, None, Method::Auto, &progress)
            .unwrap()
            .to_ideal(&progress)
            .unwrap();
        let recorded = parse_ideal(&text(&path.with_extension("alexdual"))).unwrap();
        assert_eq!(by_name(&dual), by_name(&recorded), "{path:?}");
    }
}

#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn six_syntaxes_give_one_ideal() {
    let expected = parse(&text(&folder("ideals/t11.test"))).unwrap();
    for path in &files("formats") {
        assert_eq!(parse(&text(path)).unwrap(), expected, "{path:?}");
    }
}

#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn hard_ideals_have_their_recorded_counts() {
    for (name, count) in [
        ("nearGenericV15G50", 4_856_146),
        ("sqfreeV25G1000", 130_301),
        ("n11d11", 2_052_814),
        ("king9", 26_990_541),
    ] {
        let path = folder(&format!("hard/{name}.test"));
        assert_eq!(stdout(&["dual", &path.to_string_lossy(), "--count"]), format!("{count}\n"));
    }
}

/// The entries of the list in round brackets that follows a word of the header.
#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn hard_ideals_have_their_recorded_dimensions() {
    for (name, dimension) in [("edgeV90G600", 23), ("sqfreeV80G1000", 74), ("king9", 41)] {
        let ring =
            depolar::Quotient::of(&parse(&text(&folder(&format!("hard/{name}.test")))).unwrap());
        assert_eq!(ring.dimension(&Progress::new()), Ok(Some(dimension)), "{name}");
    }
}

#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn manifolds_have_the_depth_that_their_homology_gives() {
    // For a connected manifold it is one more than the lowest dimension that has homology.
    for (name, over, depth, is_gorenstein) in [
        ("600_cell", "Q", 4, true),
        ("poincare", "2", 4, true),
        ("S2xpoincare", "Q", 3, false),
        ("RP4", "2", 2, false),
        ("RP4", "3", 5, false),
    ] {
        let object = parse(&text(&folder(&format!("triangulations/{name}")))).unwrap();
        let depolar::Object::Complex(complex) = object else { panic!("{name} is no complex") };
        let (ring, over) = (depolar::Quotient::stanley_reisner(&complex), over.parse().unwrap());
        assert_eq!(ring.depth(over, &Progress::new()), Ok(Some(depth)), "{name}");
        assert_eq!(ring.is_gorenstein(over, &Progress::new()), Ok(Some(is_gorenstein)), "{name}");
    }
}

fn recorded(text: &str, word: &str) -> Option<Vec<String>> {
    let header = text
        .lines()
        .filter(|line| line.starts_with('#'))
        .map(|line| line.trim_start_matches('#'))
        .join(" ");
    let after = &header[header.find(word)?..];
    let list = &after[after.find('(').unwrap() + 1..after.find(')').unwrap()];
    Some(list.split(',').map(|entry| entry.split_whitespace().collect()).collect())
}

#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn triangulations_have_the_f_vectors_and_homology_of_their_headers() {
    for path in files("triangulations") {
        let (text, progress) = (text(&path), Progress::new());
        let complex = parse(&text).unwrap();
        // One file has a header of another form, with no homology.
        let f = recorded(&text, "f=").or(recorded(&text, "Face vector")).unwrap();
        assert_eq!(
            counts(&FVector::of(&complex, &progress).unwrap()),
            format!("1 {}", f.join(" ")),
            "{path:?}"
        );
        let groups = recorded(&text, "H_*=");
        assert!(groups.is_some() || path.ends_with("scTest"));
        let homology = Homology::of(&complex, Coefficients::Integers, &progress).unwrap();
        for (dimension, entry) in (0..).zip(groups.unwrap_or_default()) {
            let (mut rank, mut torsion) = (0, Vec::new());
            for summand in entry.split('+').filter(|&summand| summand != "0") {
                let (group, copies) = summand
                    .split_once('^')
                    .map_or((summand, 1), |(group, copies)| (group, copies.parse().unwrap()));
                match group.strip_prefix("Z_") {
                    Some(order) => torsion.extend(vec![order.parse().unwrap(); copies]),
                    None => rank += copies as u64,
                }
            }
            let found = homology
                .groups()
                .iter()
                .find(|group| group.dimension == dimension)
                .cloned()
                .unwrap_or_default();
            assert_eq!(
                (found.rank + u64::from(dimension == 0), found.torsion),
                (rank, torsion),
                "{path:?} in dimension {dimension}"
            );
        }
    }
}

#[test]
#[ignore = "needs DEPOLAR_CORPUS"]
fn the_dunce_hat_is_cohen_macaulay_and_not_shellable() {
    let path = folder("triangulations").join("dunce_hat").display().to_string();
    assert!(stdout(&["certify", "sr_cohen_macaulay", &path]).starts_with("yes"));
    assert!(
        stdout(&["certify", "shellable", &path])
            .starts_with("no: an exhaustive search has finished")
    );
}
