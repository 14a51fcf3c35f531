//! The name of a view in a file. Those of views that were merged into others are still read.

use std::fmt;

use serde::de::{self, EnumAccess, IntoDeserializer, VariantAccess};
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use crate::views::{Form, Pane, View};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(remote = "Self")]
pub enum ViewName {
    Invariants,
    Objects,
    Experiments,
    Comparison,
    Drawing,
    DualComplex,
    Collapse,
    Boxes,
    Products,
    Staircase,
    Race,
    #[serde(skip)]
    Current(View),
}

impl ViewName {
    /// The view that shows its result now, and in which form.
    pub fn successor(self) -> (View, Option<Form>) {
        match self {
            Self::Current(view) => (view, None),
            Self::Invariants => (View::Betti, None),
            Self::Objects | Self::Experiments => (View::Table, None),
            Self::Comparison => (View::Chains, None),
            Self::Drawing => (View::Facets, Some(Form::Drawing)),
            Self::DualComplex => (View::Summary, Some(Form::DualComplex)),
            Self::Collapse => (View::Koszul, Some(Form::Collapse)),
            Self::Boxes => (View::NonFaces, Some(Form::Boxes)),
            Self::Products => (View::NonFaces, Some(Form::Products)),
            Self::Staircase => (View::DualIdeal, None),
            Self::Race => (View::Algorithm, None),
        }
    }

    /// The pane that it has in a file.
    pub fn pane(self) -> Pane {
        if self == Self::Experiments { Pane::Dual } else { self.successor().0.pane() }
    }
}

impl Serialize for ViewName {
    fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
        self.successor().0.serialize(out)
    }
}

/// Reads the bare word of a variant. serde derives no reader that takes those of two enums.
struct Word;

impl<'de> de::DeserializeSeed<'de> for Word {
    type Value = ViewName;

    fn deserialize<D: Deserializer<'de>>(self, input: D) -> Result<ViewName, D::Error> {
        input.deserialize_identifier(self)
    }
}

impl<'de> de::Visitor<'de> for Word {
    type Value = ViewName;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("the name of a view")
    }

    fn visit_str<E: de::Error>(self, word: &str) -> Result<ViewName, E> {
        // The error lists the names that are in use.
        let current = |_: E| View::deserialize(word.into_deserializer()).map(ViewName::Current);
        ViewName::deserialize(word.into_deserializer()).or_else(current)
    }

    fn visit_enum<A: EnumAccess<'de>>(self, data: A) -> Result<ViewName, A::Error> {
        let (name, variant) = data.variant_seed(self)?;
        variant.unit_variant().map(|()| name)
    }
}

impl<'de> Deserialize<'de> for ViewName {
    fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
        input.deserialize_enum("View", &[], Word)
    }
}
