//! The values of results for which the library has no type.

use std::sync::Arc;

use anyhow::{Context as _, Result};

use crate::compute::dual::Transversals;
use crate::constructions::koszul::Expansion;
use crate::formats::notation::counted;
use crate::{ChainPartition, MonomialIdeal, Object, Polarization, Vertex};

/// The minimal non-faces of Δ, in one of their forms.
#[derive(Clone)]
pub struct Sets {
    pub nonfaces: Arc<Transversals>,
    /// They can be counted where the polarization of this is too large to name its vertices.
    pub input: Object,
    pub form: Form,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    NonFaces,
    /// The facets of Δ^∨.
    Complements,
    /// The generators of the dual of P.
    Generators,
    Boxes,
}

/// The expanded Koszul complex of an ideal at a multidegree.
pub struct Expanded {
    pub ideal: MonomialIdeal,
    pub at: Vec<u32>,
    pub expansion: Expansion,
}

impl Expanded {
    /// For the expansion of J, the vertex of Δ that a vertex is.
    pub fn in_delta(&self, vertex: Vertex, partition: &ChainPartition) -> Vertex {
        let power = self.expansion.polarized(vertex);
        partition.chain(power.variable as usize)[power.exponent as usize - 1]
    }
}

/// What a face of a dimension is called.
pub fn face_noun(dimension: i64) -> &'static str {
    match dimension {
        -1 => "empty face",
        0 => "vertex",
        1 => "edge",
        2 => "triangle",
        _ => "face",
    }
}

/// The polarization, or a refusal that says how large it would be.
pub(super) fn polarize(input: &Object) -> Result<Polarization> {
    Polarization::new(input.clone()).with_context(|| {
        format!("the polarization has {}", counted(input.ground_size(), "variable"))
    })
}
