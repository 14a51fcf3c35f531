//! One state of the explorer: the user's text and choices, and no results.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::text::SharedText;
use crate::formats::read::{parse_chains, parse_point};
use crate::formats::{Format, ReadError, ReadOptions, Sets};
use crate::homology::Coefficients;
use crate::{
    BigUint, ChainPartition, Depolarization, Error, MonomialIdeal, Names, Object, Progress,
    SupportPoset, Vertex,
};

/// The five panes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Pane {
    #[default]
    Input,
    Poset,
    Partition,
    Complex,
    Dual,
}

impl Pane {
    pub const ALL: [Self; 5] =
        [Self::Input, Self::Poset, Self::Partition, Self::Complex, Self::Dual];

    /// The views of the pane, the usual one first.
    pub fn views(self) -> &'static [View] {
        use View as V;
        match self {
            Self::Input => &[V::Editor, V::Polarization, V::Betti, V::Invariants, V::Components],
            Self::Poset => &[V::Tree, V::Hasse],
            Self::Partition => &[V::Chains, V::Partitions, V::Comparison],
            Self::Complex => &[
                V::Summary,
                V::Facets,
                V::Drawing,
                V::Core,
                V::DualComplex,
                V::Koszul,
                V::Collapse,
            ],
            Self::Dual => &[
                V::DualFacets,
                V::NonFaces,
                V::Boxes,
                V::DualIdeal,
                V::Products,
                V::Algorithm,
                V::Staircase,
                V::Race,
                V::Experiments,
            ],
        }
    }
}

/// What a pane can show. The names are part of the file format.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum View {
    Editor,
    Polarization,
    Betti,
    Invariants,
    Components,
    Tree,
    Hasse,
    Chains,
    Partitions,
    Comparison,
    Summary,
    Facets,
    Drawing,
    Core,
    DualComplex,
    Koszul,
    Collapse,
    DualFacets,
    NonFaces,
    Boxes,
    DualIdeal,
    Products,
    Algorithm,
    Staircase,
    Race,
    Experiments,
}

impl View {
    /// Every view, pane by pane.
    pub fn all() -> impl Iterator<Item = Self> {
        Pane::ALL.into_iter().flat_map(Pane::views).copied()
    }

    pub fn pane(self) -> Pane {
        Pane::ALL.into_iter().find(|pane| pane.views().contains(&self)).unwrap_or_default()
    }
}

/// Every field may be left out of a file. Vertices are stored by name, so that a person can write
/// them; an empty string stands for the default choice.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Scene {
    /// In a file, a step without a text has that of the scene before it.
    #[serde(skip_serializing_if = "is_default")]
    pub text: Option<SharedText>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    pub from: Option<Format>,
    #[serde(with = "as_text::optional", skip_serializing_if = "is_default")]
    pub sets: Option<Sets>,
    /// Vertices that come first among those with equal Cᵢ.
    #[serde(skip_serializing_if = "is_default")]
    pub order: String,
    #[serde(skip_serializing_if = "is_default")]
    pub chains: String,
    #[serde(skip_serializing_if = "is_default")]
    pub pinned: String,
    #[serde(with = "as_text", skip_serializing_if = "is_default")]
    pub over: Coefficients,
    /// The multidegree of the Koszul complex.
    #[serde(skip_serializing_if = "is_default")]
    pub at: String,
    #[serde(skip_serializing_if = "is_default")]
    pub pane: Option<Pane>,
    /// The view of the pane in focus; it gives the pane if that is left out.
    #[serde(skip_serializing_if = "is_default")]
    pub view: Option<View>,
    /// The views of the other panes.
    #[serde(skip_serializing_if = "is_default")]
    pub others: Vec<View>,
    #[serde(skip_serializing_if = "is_default")]
    pub zoom: bool,
    /// Whether the explanation of the view in focus is open.
    #[serde(skip_serializing_if = "is_default")]
    pub explain: bool,
    /// Whether the list of partitions has only the maximal ones.
    #[serde(skip_serializing_if = "is_default")]
    pub maximal: bool,
    #[serde(skip_serializing_if = "is_default")]
    pub select: String,
    /// The row in the view in focus, from 1; 0 leaves it at the top.
    #[serde(with = "as_text", skip_serializing_if = "is_default")]
    pub row: BigUint,
}

pub(super) fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Scene {
    pub fn of_text(text: impl Into<SharedText>, options: ReadOptions) -> Self {
        Self { text: Some(text.into()), from: options.from, sets: options.sets, ..Self::default() }
    }

    pub fn text(&self) -> SharedText {
        self.text.clone().unwrap_or_default()
    }

    pub fn options(&self) -> ReadOptions {
        ReadOptions { from: self.from, sets: self.sets }
    }

    pub fn focus(&self) -> Pane {
        self.pane.or(self.view.map(View::pane)).unwrap_or_default()
    }

    pub fn view_of(&self, pane: Pane) -> View {
        let mut named = self.view.iter().chain(&self.others).copied();
        named.find(|view| view.pane() == pane).unwrap_or(pane.views()[0])
    }

    /// The text and choices of `other`, shown as this scene shows its own.
    pub fn with_work_of(&self, other: &Self) -> Self {
        let Self { pane, view, others, zoom, explain, maximal, select, row, .. } = self.clone();
        Self { pane, view, others, zoom, explain, maximal, select, row, ..other.clone() }
    }

    /// Whether the two have the same text and choices.
    pub fn has_work_of(&self, other: &Self) -> bool {
        self.with_work_of(other) == *self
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

/// The ideal whose Koszul complex is shown, and the multidegree. For an ideal it is the ideal
/// itself, at `at` or at its lcm; for a complex it is J, at the lengths of the chains.
pub fn koszul_input(
    object: &Object,
    depolarization: Option<&Depolarization>,
    at: &str,
    progress: &Progress,
) -> Result<(MonomialIdeal, Vec<u32>), Error> {
    match (object, depolarization) {
        (Object::Ideal(ideal), _) if at.is_empty() => Ok((ideal.clone(), ideal.lcm())),
        (Object::Ideal(ideal), _) => Ok((ideal.clone(), point("at", at, ideal.variables())?)),
        (Object::Complex(_), Some(chosen)) => Ok((chosen.ideal(progress)?, chosen.chain_lengths())),
        (Object::Complex(_), None) => Err(Error::invalid("the complex has no depolarization")),
    }
}

/// Values stored as their text. A number may also be written without quotes.
mod as_text {
    use std::fmt::{self, Display};
    use std::marker::PhantomData;
    use std::str::FromStr;

    use serde::de::{Deserializer, Error, Visitor};
    use serde::ser::Serializer;

    pub fn serialize<S: Serializer>(value: &impl Display, out: S) -> Result<S::Ok, S::Error> {
        match value.to_string().parse() {
            Ok(number) => out.serialize_u64(number),
            Err(_) => out.collect_str(value),
        }
    }

    pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
        input: D,
    ) -> Result<T, D::Error> {
        input.deserialize_any(Text(PhantomData))
    }

    struct Text<T>(PhantomData<T>);

    impl<T: FromStr<Err: Display>> Visitor<'_> for Text<T> {
        type Value = T;

        fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
            f.write_str("a text in quotes, or a number")
        }

        fn visit_str<E: Error>(self, text: &str) -> Result<T, E> {
            text.parse().map_err(E::custom)
        }

        fn visit_u64<E: Error>(self, number: u64) -> Result<T, E> {
            self.visit_str(&number.to_string())
        }
    }

    pub mod optional {
        use super::{Deserializer, Display, FromStr, Serializer};

        #[expect(clippy::ref_option, reason = "serde passes the field by reference")]
        pub fn serialize<S: Serializer>(
            value: &Option<impl Display>,
            out: S,
        ) -> Result<S::Ok, S::Error> {
            match value {
                Some(value) => out.collect_str(value),
                None => out.serialize_none(),
            }
        }

        pub fn deserialize<'de, D: Deserializer<'de>, T: FromStr<Err: Display>>(
            input: D,
        ) -> Result<Option<T>, D::Error> {
            super::deserialize(input).map(Some)
        }
    }
}
