//! The names of other systems: those that are evaluated, and those that are known to be pure.
//!
//! Each system has a file under `assets/vocabulary`, of entries `meaning: names`. A name counts
//! only as it is spelled there. A function that is not listed may change what it is given.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;
use serde::Deserialize;
use serde::de::value::{Error, StrDeserializer};

use super::tables::{ALL, Table};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Meaning {
    /// It gives a new value that is no ideal, complex or ring.
    Query,
    /// Its result may hold parts of its arguments.
    Parts,
    /// The same, and it is pure only if a function among its arguments is.
    Applies,
    /// It gives a list of ideals or complexes.
    List,
    /// It gives an ideal, a complex or a graph.
    Object,
    Ring,
    QuotientRing,
    NonCommutativeRing,
    Polytope,
    /// It loads a package, or sets an option.
    SetUp,
    /// It runs a file, which may define any name.
    Load,
    /// It runs a string as code, and so may change every name.
    RunsCode,
    /// As a whole statement, it starts the system afresh.
    Restart,
    /// The result of an earlier statement. In the file, `#` stands for any number.
    EarlierResult,
    KnownField,
    CurrentRing,
    /// A module that comes with the system. A dot after its name tells it from a function.
    StandardModule,
    #[serde(untagged)]
    Evaluated(Operation),
}

impl Meaning {
    /// Whether it is a function that makes an object from its generators, facets or edges.
    pub fn is_constructor(self) -> bool {
        use Operation::{Complex, EdgeIdeal, Ideal, MonomialIdeal};
        matches!(self, Self::Evaluated(Ideal | MonomialIdeal | Complex | EdgeIdeal))
    }
}

/// What a function or a method does. A method's receiver is its first argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Operation {
    /// An ideal of generators, which stay in the order given.
    Ideal,
    /// The same, with generators of the system's own choice and order.
    MonomialIdeal,
    /// An ideal again, with such generators.
    Reduce,
    /// Those generators, as a list.
    ReducedGenerators,
    Intersect,
    Colon,
    Saturate,
    Radical,
    Dual,
    SymbolicPower,
    /// The ideal in another ring, with variables matched by name.
    Substitute,
    /// A power of the ideal of all variables.
    MaximalIdeal,
    Graph,
    EdgeIdeal,
    CoverIdeal,
    Complex,
    /// A field, by its size if that is given.
    Field,
    PolynomialRing,
    /// The same variables with weights.
    Grade,
    RingOf,
    /// Makes a ring's variables known by their names.
    Use,
    /// GAP's variable that belongs to no ring yet.
    Indeterminate,
    /// The generators of an ideal, or the variables of a ring.
    Generators,
    /// One of those, by its index.
    Generator,
    One,
    Zero,
    /// The last argument again, as a list of another type.
    Convert,
    /// A matrix as the list of its rows.
    Entries,
    /// A matrix from the list of its rows, which are the last argument of a `Map`.
    Matrix,
    Map,
    Flatten,
    First,
    Concatenate,
    Length,
    Range,
    Sum,
    Product,
}

/// The names of a file, each with its meaning. `tests` checks that none is lost to a wrong heading.
fn parse(file: &str) -> FxHashMap<&str, Meaning> {
    let (mut names, mut meaning) = (FxHashMap::default(), None);
    for word in file.lines().filter(|line| !line.starts_with('#')).flat_map(str::split_whitespace) {
        match word.strip_suffix(':') {
            Some(heading) => {
                meaning = Meaning::deserialize(StrDeserializer::<Error>::new(heading)).ok();
            }
            None => names.extend(meaning.map(|meaning| (word, meaning))),
        }
    }
    names
}

pub(super) fn meaning(table: &Table, name: &str) -> Option<Meaning> {
    static PARSED: [OnceLock<FxHashMap<&str, Meaning>>; 9] = [const { OnceLock::new() }; 9];
    let row = ALL.iter().position(|own| own.format == table.format)?;
    let names = PARSED[row].get_or_init(|| parse(table.vocabulary));
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let numbered = || names.get(&*format!("{stem}#")).filter(|_| stem != name);
    names.get(name).or_else(numbered).copied()
}

#[cfg(test)]
mod tests {
    #[test]
    fn every_name_has_one_meaning() {
        for file in super::ALL.map(|table| table.vocabulary) {
            let words = file.lines().skip(1).flat_map(str::split_whitespace);
            let names = words.filter(|word| !word.ends_with(':'));
            assert_eq!(super::parse(file).len(), names.count(), "{file}");
        }
    }
}
