//! Macaulay2 agrees with each operation on ideals and graphs, on seeded random input.

use depolar::{MonomialIdeal, Progress, Result, SimplicialComplex, exponents, monomial};
use itertools::Itertools;
use rand::Rng;

use crate::common::inputs;
use crate::run;

/// A Macaulay2 script, with the line that each of its questions should print.
struct Comparison {
    script: String,
    expected: Vec<(String, String)>,
}

impl Comparison {
    fn new(package: &str) -> Self {
        let rows = "rows = I -> sort apply(select(flatten entries mingens ideal I, m -> m != 0), \
            m -> first exponents m);";
        Self { script: format!("needsPackage \"{package}\";\n{rows}\n"), expected: Vec::new() }
    }

    fn state(&mut self, statement: &str) {
        self.script += statement;
        self.script += ";\n";
    }

    fn ask(&mut self, question: &str, answer: String) {
        self.state(&format!("print toString({question})"));
        self.expected.push((question.into(), answer));
    }

    fn ask_ideal(&mut self, expression: &str, ideal: &MonomialIdeal) {
        let vectors = ideal.generators().map(|m| exponents(m, ideal.variables().len())).sorted();
        let lists = vectors.map(|vector| format!("{{{}}}", vector.iter().join(", "))).join(", ");
        self.ask(&format!("rows({expression})"), format!("{{{lists}}}"));
    }

    fn check(self) {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, &self.script).unwrap();
        let printed = run("M2", &["--script", &file.path().to_string_lossy()], "");
        assert_eq!(printed.lines().count(), self.expected.len());
        for (line, (question, ours)) in printed.lines().zip(&self.expected) {
            assert_eq!(line, ours, "{question}");
        }
    }
}

fn spelled(vector: &[u32]) -> String {
    format!("R_{{{}}}", vector.iter().join(","))
}

fn written(ideal: &MonomialIdeal) -> String {
    let mut generators =
        ideal.generators().map(|m| spelled(&exponents(m, ideal.variables().len())));
    format!("(monomialIdeal {{{}}})", generators.join(","))
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_agrees_on_the_operations_on_ideals() -> Result<()> {
    let (progress, mut rng) = (&Progress::new(), inputs::rng(11));
    let mut m2 = Comparison::new("SymbolicPowers");
    for case in 0..80 {
        let (n, top) = (rng.random_range(3..=6), [1, 2, 4][case % 3]);
        // Sparse generators give embedded primes, and several maximal ones.
        let mut vector = || {
            let mut vector = vec![0; n];
            (0..3).for_each(|_| vector[rng.random_range(0..n)] = rng.random_range(1..=top));
            vector
        };
        let [i, j] = [2 + case % 6, 1 + case % 4]
            .map(|generators| inputs::ideal(n, (0..generators).map(|_| vector())));
        let (a, b, m, k) = (written(&i), written(&j), vector(), 2 + case as u32 % 2);
        m2.state(&format!("R = QQ[x_1..x_{n}]"));
        m2.ask_ideal(&format!("{a} + {b}"), &i.sum(&j, progress)?);
        m2.ask_ideal(&format!("{a} * {b}"), &i.product(&j, progress)?);
        m2.ask_ideal(&format!("{a}^{k}"), &i.power(k, progress)?);
        m2.ask_ideal(&format!("intersect({a}, {b})"), &i.intersection(&j, progress)?);
        m2.ask_ideal(&format!("{a} : {b}"), &i.colon(&j, progress)?);
        m2.ask_ideal(&format!("saturate({a}, {b})"), &i.saturation(&j, progress)?);
        m2.ask_ideal(&format!("radical {a}"), &i.radical(progress)?);
        m2.ask_ideal(&format!("symbolicPower({a}, {k})"), &i.symbolic_power(k, progress)?);
        m2.ask(&format!("isSubset({b}, {a})"), i.contains_ideal(&j, progress)?.to_string());
        m2.ask(&format!("{} % {a} == 0", spelled(&m)), i.contains(&monomial(&m)).to_string());
    }
    m2.check();
    Ok(())
}

#[test]
#[ignore = "needs Macaulay2"]
fn macaulay2_agrees_on_the_ideals_and_complexes_of_graphs() -> Result<()> {
    let (progress, mut rng) = (&Progress::new(), inputs::rng(12));
    let mut m2 = Comparison::new("EdgeIdeals");
    let facets = |complex: SimplicialComplex| complex.facet_ideal(progress);
    for case in 0..60 {
        let (n, size) = (rng.random_range(6..=10), if case % 3 == 0 { 3 } else { 2 });
        let graph = inputs::complex(n, inputs::random_sets(&mut rng, n, 1 + case % 14, size));
        let edges = graph.edge_ideal(progress)?;
        let g = format!("({} {})", if size == 2 { "graph" } else { "hyperGraph" }, written(&edges));
        m2.state(&format!("R = QQ[x_1..x_{n}]"));
        m2.ask_ideal(&format!("edgeIdeal {g}"), &edges);
        m2.ask_ideal(&format!("coverIdeal {g}"), &graph.cover_ideal(progress)?);
        if size == 2 {
            let independent = facets(graph.independence_complex(progress)?)?;
            m2.ask_ideal(&format!("facets independenceComplex {g}"), &independent);
            m2.ask_ideal(
                &format!("facets cliqueComplex {g}"),
                &facets(graph.clique_complex(progress)?)?,
            );
            // Macaulay2's edge ideal has no generator for an isolated vertex.
            let complement = graph.complement(progress)?;
            let nonedges =
                complement.facets().filter(|facet| facet.len() == 2).map(<[u32]>::to_vec);
            let nonedges = facets(inputs::complex(n, nonedges.collect()))?;
            m2.ask_ideal(&format!("edgeIdeal complementGraph {g}"), &nonedges);
        }
    }
    m2.check();
    Ok(())
}
