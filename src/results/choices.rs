//! What the user chooses besides the input.
//!
//! Vertices and monomials are held as the user typed them, because a choice outlives the input
//! that it was made for. An empty text stands for the default.

use itertools::Itertools;

use super::letters::Letters;
use crate::compute::dual::Method;
use crate::compute::homology::Coefficients;
use crate::formats::read::{parameters, parse_chains, parse_point};
use crate::formats::{Assignment, ReadError};
use crate::{ChainPartition, Error, Names, SupportPoset, Vertex};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Choices {
    /// By default, as few as possible.
    pub chains: String,
    /// The vertices that come first among those with equal sets.
    pub order: String,
    pub letters: Letters,
    /// Betti numbers take ℚ for ℤ.
    pub over: Coefficients,
    /// The multidegree of the Koszul complex of a typed ideal or of P; by default the lcm.
    pub at: String,
    /// The monomial at which the dual of the typed ideal is taken; by default the lcm.
    pub dual_at: String,
    pub method: DualMethod,
    /// Keeps, of a dual, only the sets of at most this many vertices or variables.
    pub max_size: Option<usize>,
    /// Whether a dual may be listed in any order, so that its rows have no numbers.
    pub in_any_order: bool,
    /// Keeps, of the partitions, only the first for each isomorphism class of J.
    pub is_distinct: bool,
}

/// How the minimal non-faces are found. It decides their order, and nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DualMethod {
    /// By the paper's Algorithm 1, with the chosen chains.
    Chains,
    /// Without regard to the chosen chains.
    Search(Method),
}

impl Default for DualMethod {
    fn default() -> Self {
        Self::Search(Method::Auto)
    }
}

/// The error of one choice, under its name. A choice is short, so its column is enough.
fn in_choice(name: &'static str) -> impl Fn(ReadError) -> Error {
    move |error| match error {
        ReadError::Syntax(error) => {
            Error::invalid(format!("{name}, column {}: {}", error.column, error.cause))
        }
        ReadError::Stopped(Error::Invalid(cause)) => Error::invalid(format!("{name}: {cause}")),
        ReadError::Stopped(error) => error,
    }
}

/// The vertices that a text lists.
pub fn vertices(name: &'static str, text: &str, names: &Names) -> Result<Vec<Vertex>, Error> {
    Ok(parse_chains(text, names).map_err(in_choice(name))?.concat())
}

/// The partition that a choice of chains and of tie order stands for. Without chains it has the
/// fewest; without an order, tied vertices in one chain go as it lists them.
pub fn partition(poset: &SupportPoset, chains: &str, order: &str) -> Result<ChainPartition, Error> {
    let names = poset.polarization().vertices();
    let chains = parse_chains(chains, names).map_err(in_choice("chains"))?;
    let mut first = vertices("order", order, names)?;
    if first.is_empty() {
        // Tied vertices of one chain trade places, and all others stay where they are.
        first = (0..names.len() as Vertex).collect();
        for tied in chains.iter().flat_map(|chain| {
            chain.iter().into_group_map_by(|&&vertex| poset.class_of(vertex)).into_values()
        }) {
            tied.iter()
                .sorted()
                .zip(&tied)
                .for_each(|(&&place, &&vertex)| first[place as usize] = vertex);
        }
    }
    let poset = poset.with_tie_order(&first)?;
    if chains.is_empty() {
        return Ok(poset.fewest_chains());
    }
    ChainPartition::new(&poset, chains).map_err(|error| in_choice("chains")(error.into()))
}

/// The multidegree that a text stands for.
pub fn point(name: &'static str, text: &str, variables: &Names) -> Result<Vec<u32>, Error> {
    parse_point(text, variables).map_err(in_choice(name))
}

/// The text with new values in place of the numbers that it binds to their names.
pub fn with_parameters(text: &str, assignments: &[Assignment]) -> Result<String, Error> {
    let (bindings, mut text) = (parameters(text), text.to_owned());
    let is_bound = |name: &str| bindings.iter().any(|binding| binding.name == name);
    if let Some(Assignment { name, .. }) = assignments.iter().find(|given| !is_bound(&given.name)) {
        let cause = format!("the text has no line that binds `{name}` to a whole number");
        return Err(Error::invalid(cause));
    }
    // From the end, so that the places of the others stay true.
    for binding in bindings.into_iter().rev() {
        if let Some(given) = assignments.iter().rfind(|given| given.name == binding.name) {
            text.replace_range(binding.span, &given.value.to_string());
        }
    }
    Ok(text)
}
