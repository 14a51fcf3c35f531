//! Frobby, Macaulay2 and Singular read what we write, write what we read, and agree with us.

use std::fmt::Write;

use depolar::betti::BettiTable;
use depolar::dual::{IdealDual, Method, dual_complex, stanley_reisner_ideal};
use depolar::formats::{self, Format, parse_complex, parse_ideal, to_string};
use depolar::homology::Field;
use depolar::{MonomialIdeal, Object, Polarization, Progress};
use itertools::Itertools;
use rand::Rng;

use crate::common::{PROJECTIVE_PLANE, inputs};
use crate::{programs, run};

const BETWEEN: &str = "@@@";

/// Ideals of several shapes, some of them polarized.
fn ideals(seed: u64, count: usize) -> Vec<MonomialIdeal> {
    let mut rng = inputs::rng(seed);
    let ideal = |index: usize| {
        let (variables, generators, top) =
            (rng.random_range(2..8), rng.random_range(1..25), [1, 2, 3, 9][index % 4]);
        let ideal = inputs::random_ideal(&mut rng, variables, generators, top);
        if index % 8 != 1 {
            return ideal;
        }
        // Plain names, which neither clash with an earlier ring in Macaulay2 nor trouble Frobby.
        let polarized = Polarization::new(ideal).unwrap().ideal(&Progress::new()).unwrap();
        let variables = polarized.variables().len();
        inputs::ideal(
            variables,
            polarized.generators().map(|generator| depolar::exponents(generator, variables)),
        )
    };
    (0..2 * count).map(ideal).filter(|ideal| !ideal.is_unit()).take(count).collect()
}

fn written(ideal: &MonomialIdeal, format: Format) -> String {
    to_string(&ideal.clone().into(), format).unwrap()
}

fn dual(ideal: &MonomialIdeal) -> MonomialIdeal {
    let progress = Progress::new();
    IdealDual::new(ideal, None, Method::Auto, &progress).unwrap().to_ideal(&progress).unwrap()
}

/// The part of the output that each script printed.
fn macaulay2(scripts: &[String]) -> Vec<String> {
    let output = programs::macaulay2(
        &scripts.iter().map(|script| format!("{script}\nprint \"{BETWEEN}\";\n")).join(""),
    );
    let parts = output.split_terminator(&format!("{BETWEEN}\n")).map(String::from).collect_vec();
    assert_eq!(parts.len(), scripts.len(), "{output}");
    parts
}

#[test]
#[ignore = "needs frobby"]
fn frobby_has_the_same_duals_in_every_format() {
    let formats =
        [(Format::Monos, "monos"), (Format::FourTiTwo, "4ti2"), (Format::Macaulay2, "m2")];
    let answers = ["m2", "monos", "newmonos", "4ti2", "singular", "cocoa4"];
    let large = (0..12).map(|seed| {
        inputs::random_ideal(
            &mut inputs::rng(seed),
            4 + seed as usize / 2,
            70,
            [4, 30, 100_000][seed as usize % 3],
        )
    });
    for (index, ideal) in ideals(1, 150).into_iter().chain(large).enumerate() {
        let (format, name) = formats[index / 6 % 3];
        let answer = run(
            "frobby",
            &["alexdual", "-iformat", name, "-oformat", answers[index % 6]],
            &written(&ideal, format),
        );
        assert_eq!(parse_ideal(&answer).unwrap(), dual(&ideal), "{answer}");
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_has_the_same_betti_numbers_and_invariants() {
    let progress = Progress::new();
    let plane =
        stanley_reisner_ideal(&parse_complex(PROJECTIVE_PLANE).unwrap(), &progress).unwrap();
    let cases = [(plane.clone(), "Q"), (plane, "2")]
        .into_iter()
        .chain(ideals(2, 90).into_iter().zip(["Q", "2", "32003"].into_iter().cycle()))
        .collect_vec();
    let script = |(ideal, field): &(MonomialIdeal, &str)| {
        let ring = if *field == "Q" { "QQ[".into() } else { format!("ZZ/{field}[") };
        written(ideal, Format::Macaulay2).replace("QQ[", &ring)
            + "B = betti res I; scan(sort pairs B, (k, v) -> print toString(k#0, k#2, v));
               print toString(codim I, dim I, pdim B, regularity B, #irreducibleDecomposition I, #associatedPrimes I);"
    };
    let answers = macaulay2(&cases.iter().map(script).collect_vec());
    assert_ne!(answers[0], answers[1]);
    for ((ideal, field), answer) in cases.iter().zip(answers) {
        let table =
            BettiTable::of(&ideal.clone().into(), field.parse::<Field>().unwrap(), &progress)
                .unwrap();
        let mut ours = table
            .entries()
            .map(|(place, rank)| format!("({},{},{rank})\n", place.i, place.degree))
            .join("");
        let (series, dual) =
            (table.hilbert_series(), IdealDual::new(ideal, None, Method::Auto, &progress).unwrap());
        let sizes = [series.height(), series.dimension(), table.projective_dimension()]
            .map(Option::unwrap)
            .iter()
            .join(",");
        let (components, primes) =
            (dual.count(&progress).unwrap(), dual.associated_primes(&progress).unwrap().len());
        writeln!(ours, "({sizes},{},{components},{primes})", table.regularity().unwrap()).unwrap();
        assert_eq!(ours, answer, "{}", written(ideal, Format::Text));
    }
}

/// An object with awkward names, as it is written and under the names that the format gives it.
fn awkward(text: &str, format: Format) -> (String, Object) {
    let mut bytes = Vec::new();
    formats::write(&formats::parse(text).unwrap(), format, &mut bytes, &Progress::new()).unwrap();
    let text = String::from_utf8(bytes).unwrap();
    (text.clone(), formats::parse(&text).unwrap())
}

const AWKWARD: [&str; 5] = [
    "x_1^2x_2, x_10y",
    "z_{0,1}^3, z_{0,2}z_{1,1}",
    "vars pi R I ideal \"a b\" \"\\\"; error 1\" res\npi^2*R, I*\"a b\", res^3",
    "vars x y\n1",
    "vars x y\n0",
];

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_reads_and_writes_ideals_and_complexes() {
    let cases = AWKWARD.map(|text| awkward(text, Format::Macaulay2));
    let echo = |(text, _): &(String, Object)| {
        format!("{text}print(\"R = \" | toExternalString R); print toString I;")
    };
    // Each runs by itself, since Macaulay2 keeps the meaning of a name from one ring to the next.
    for case in &cases {
        let answer = macaulay2(&[echo(case)]).remove(0);
        assert_eq!(formats::parse(&answer).unwrap(), case.1, "{answer}");
    }
    let complexes = (0..20).map(|seed| {
        inputs::complex(7, inputs::random_sets(&mut inputs::rng(seed), 7, 6, 2 + seed as usize % 3))
    });
    let cases = complexes
        .map(|complex| {
            awkward(&to_string(&complex.into(), Format::Text).unwrap(), Format::Macaulay2)
        })
        .collect_vec();
    let script = |(text, _): &(String, Object)| {
        format!(
            "{text}print(\"R = \" | toExternalString R); print(\"simplicialComplex \" | toString facets dual D);"
        )
    };
    for ((_, object), answer) in
        cases.iter().zip(macaulay2(&cases.iter().map(script).collect_vec()))
    {
        let Object::Complex(complex) = object else { unreachable!() };
        assert_eq!(
            parse_complex(&answer).unwrap(),
            dual_complex(complex, &Progress::new()).unwrap(),
            "{answer}"
        );
    }
}

#[test]
#[ignore = "needs Singular"]
fn singular_reads_and_writes_ideals() {
    let random = ideals(3, 20).into_iter().map(|ideal| written(&ideal, Format::Text));
    for text in AWKWARD.into_iter().chain(["x^2y, z^3"]).map(String::from).chain(random) {
        let (script, object) = awkward(&text, Format::Singular);
        let answer = run(
            "Singular",
            &["-q"],
            &format!(
                "{script}print(\"ring R = \" + string(R) + \";\"); print(\"ideal I = \" + string(std(I)) + \";\"); quit;"
            ),
        );
        assert_eq!(
            formats::parse(&answer).unwrap_or_else(|error| panic!("{error}: {answer}")),
            object,
            "{answer}"
        );
    }
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_has_the_same_hilbert_functions_and_polynomials() {
    let ideals = ideals(9, 60);
    let script = |ideal: &MonomialIdeal| {
        written(ideal, Format::Macaulay2)
            + "print toString apply(7, d -> hilbertFunction(d, R^1/I));
            P = hilbertPolynomial(R^1/I, Projective => false);
            print toString sort apply(listForm P, (d, c) -> {d#0, c});
            print toString sort apply(listForm numerator reduceHilbert hilbertSeries(R^1/I), (d, c) -> {d#0, c});"
    };
    for (ideal, theirs) in ideals.iter().zip(macaulay2(&ideals.iter().map(script).collect_vec())) {
        let output =
            crate::common::stdout(&["hilbert", "-e", &ideal.to_string(), "--upto", "6", "--json"]);
        let ours: serde_json::Value = serde_json::from_str(&output).unwrap();
        let list = |key: &str| {
            let entry = |own: &serde_json::Value| match own.as_str() {
                Some(value) => value.to_owned(),
                None => format!("{{{}, {}}}", own["degree"], own["coefficient"].as_str().unwrap()),
            };
            format!("{{{}}}\n", ours[key].as_array().unwrap().iter().map(entry).join(", "))
        };
        assert_eq!(
            ["values", "polynomial", "reduced_numerator"].map(list).concat(),
            theirs,
            "{ideal}"
        );
    }
}
