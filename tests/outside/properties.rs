//! Macaulay2 agrees on each property, for seeded and degenerate input.

use std::fmt::Write;

use depolar::{MonomialIdeal, SimplicialComplex};
use itertools::Itertools;
use serde_json::Value;

use crate::common::definitions::{self, Graph, text_of, text_of_ideals};
use crate::common::{PROJECTIVE_PLANE, brute, inputs, rows_of, stdout};
use crate::programs::macaulay2;

/// Runs `start` and then each of the `questions`, whose line must have the cells of a row.
fn compare(start: &str, questions: &[String], rows: &[Value], columns: &str) {
    let script = questions.iter().fold(start.to_owned(), |mut script, question| {
        writeln!(script, "print toString({question});").unwrap();
        script
    });
    let printed = macaulay2(&script);
    for ((line, row), question) in printed.lines().zip_eq(rows).zip(questions) {
        assert_eq!(
            line,
            format!("{{{}}}", columns.split(", ").map(|key| &row[key]).join(", ")),
            "{question}"
        );
    }
}

/// By Peskine, R/I is sequentially Cohen–Macaulay if each Ext module is zero, or Cohen–Macaulay of
/// the codimension that is its index.
const SEQUENTIAL: &str = "isSequential = I -> all(0..numgens ring I, i -> (
    E := prune Ext^i(comodule ideal I, ring I); E == 0 or (codim E == i and pdim E == i)));\n";

fn monomial(set: &[u32]) -> String {
    set.iter().map(|vertex| format!("R_{vertex}")).chain(["1_R".into()]).join("*")
}

#[test]
#[ignore = "needs Macaulay2"]
fn properties_of_complexes() {
    let special =
        [PROJECTIVE_PLANE, "{{}}", "{1}", "sphere(0)", "sphere(3)", "cycle(5)", "{1,2,3}, {4}"];
    let special = special.map(|own| depolar::formats::parse_complex(own).unwrap());
    let complexes: Vec<SimplicialComplex> =
        definitions::complexes(16, 80).filter(|own| !own.is_void()).chain(special).collect();
    let start = format!(
        "needsPackage \"SimplicialDecomposability\"; R = ZZ/2[x_1..x_7];\n{SEQUENTIAL}\
        isManifold = D -> all(0..dim D, k -> all(faces(k, D), F -> (L := link(D, F);
            all(-1..dim D, i -> rank HH_i L == if i == dim D - k - 1 then 1 else 0))));
        ask = D -> {{isShellable D, isVertexDecomposable D, isSequential monomialIdeal D, isManifold D}};\n"
    );
    let question = |own: &SimplicialComplex| {
        format!("ask simplicialComplex {{{}}}", own.facets().map(monomial).join(","))
    };
    let columns =
        "shellable, vertex_decomposable, sr_sequentially_cohen_macaulay, homology_manifold";
    let rows = rows_of(
        &text_of(complexes.iter().map(definitions::typed)),
        &["--over", "2", "--columns", columns],
    );
    compare(&start, &complexes.iter().map(question).collect_vec(), &rows, columns);
}

fn generators(vectors: impl IntoIterator<Item = Vec<u32>>) -> String {
    let power =
        |vector: Vec<u32>| format!("R_{{{}}}", vector.into_iter().pad_using(4, |_| 0).join(","));
    format!("monomialIdeal {{{}}}", vectors.into_iter().map(power).join(","))
}

fn ideals() -> Vec<MonomialIdeal> {
    let all = brute::ideals(17, 200, 4, 2).chain(brute::ideals(18, 60, 3, 5));
    all.filter(|own| !own.is_zero() && !own.is_unit() && own.generators().len() <= 5).collect()
}

#[test]
#[ignore = "needs Macaulay2"]
fn properties_of_ideals() {
    let start = format!(
        "R = QQ[x_1..x_4];\n{SEQUENTIAL}\
        hasQuotients = I -> any(permutations I_*, L -> all(1..#L-1, k ->
            all((monomialIdeal take(L, k) : L_k)_*, m -> degree m == {{1}})));
        ask = I -> {{min flatten degrees I, #unique apply(associatedPrimes I, codim) == 1, hasQuotients I, isSequential I}};\n"
    );
    let (ideals, columns) =
        (ideals(), "initial_degree, unmixed, linear_quotients, sequentially_cohen_macaulay");
    let questions =
        ideals.iter().map(|own| format!("ask {}", generators(brute::vectors(own)))).collect_vec();
    compare(
        &start,
        &questions,
        &rows_of(&text_of_ideals(&ideals), &["--columns", columns]),
        columns,
    );
}

#[test]
#[ignore = "needs Macaulay2"]
fn primary_decompositions_are_minimal_ones() {
    let mut script = "R = QQ[x_1..x_4];
        check' = (I, L, P) -> print(intersect L == I and all(L, isPrimary) and apply(L, radical) == P
            and sort apply(P, toString) == sort apply(associatedPrimes I, toString));\n".to_owned();
    let ideals = ideals().into_iter().take(60).collect_vec();
    for ideal in &ideals {
        let text =
            depolar::formats::to_string(&ideal.clone().into(), depolar::formats::Format::Text)
                .unwrap();
        let found: Value =
            serde_json::from_str(&stdout(&["components", "--primary", "--json", "-e", &text]))
                .unwrap();
        let parts = found["primary"].as_array().unwrap().iter();
        let primary = |own: &Value| {
            generators(serde_json::from_value::<Vec<Vec<u32>>>(own["generators"].clone()).unwrap())
        };
        let prime = |own: &Value| {
            let variables = own["prime"].as_array().unwrap().iter().positions(|own| own == 1);
            format!("monomialIdeal {{{}}}", variables.map(|own| format!("R_{own}")).join(","))
        };
        let (primes, primaries) =
            (parts.clone().map(prime).join(","), parts.map(primary).join(","));
        writeln!(
            script,
            "check'({}, {{{primaries}}}, {{{primes}}});",
            generators(brute::vectors(ideal))
        )
        .unwrap();
    }
    assert_eq!(macaulay2(&script), "true\n".repeat(ideals.len()));
}

/// A matching is an independent set of edges, so both numbers are the dimension of a ring.
#[test]
#[ignore = "needs Macaulay2"]
fn invariants_of_graphs() {
    let start = "needsPackage \"Graphs\";
        most = (E, clash) -> if #E == 0 then 0 else (S := QQ[Variables => #E];
            dim ideal({0_S} | for p in subsets(#E, 2) list if clash(E_(p_0), E_(p_1)) then S_(p_0)*S_(p_1) else 0_S));
        ask = (n, E) -> (G := graph(toList(0..n-1), E); meet := (e, f) -> #(set e * set f) > 0;
            {isConnected G, isChordal G, chromaticNumber G, most(E, meet),
            most(E, (e, f) -> any(E, g -> meet(e, g) and meet(g, f)))});\n";
    let mut rng = inputs::rng(19);
    let graphs = (0..80).map(|_| Graph::random(&mut rng, 7)).collect_vec();
    let edge = |own: &u32| format!("{{{},{}}}", own.trailing_zeros(), own.ilog2());
    let questions = graphs
        .iter()
        .map(|own| format!("ask({}, {{{}}})", own.vertices, own.edges.iter().map(edge).join(",")));
    let columns = "connected, chordal, chromatic_number, matching_number, induced_matching_number";
    let rows = rows_of(
        &graphs.iter().map(Graph::graph6).join("\n"),
        &["--from", "graph6", "--columns", columns],
    );
    compare(start, &questions.collect_vec(), &rows, columns);
}

/// The balls of Rudin, Grünbaum and Ziegler, as Macaulay2 lists them.
#[test]
#[ignore = "needs Macaulay2"]
fn the_known_balls_are_cohen_macaulay_and_not_shellable() {
    let balls = macaulay2(
        "needsPackage \"SimplicialComplexes\"; R = QQ[x_1..x_14];
        for D in {rudinBallComplex R, grunbaumBallComplex R, zieglerBallComplex R} do
            print toString apply(facets D, F -> apply(support F, index));",
    );
    let flags = [
        "--where",
        "sr_cohen_macaulay and not shellable and not vertex_decomposable",
        "--columns",
        "facets",
    ];
    let rows = rows_of(&text_of(balls.lines().map(String::from)), &flags);
    assert_eq!(rows.iter().map(|row| &row["facets"]).join(" "), "41 29 21");
}
