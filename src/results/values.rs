//! The values of results for which the library has no type.

use std::sync::Arc;

use anyhow::{Context as _, Result};

use super::letters::Letters;
use crate::compute::dual::Transversals;
use crate::constructions::koszul::Expansion;
use crate::constructions::poset::{Maximal, PartitionCounts};
use crate::formats::notation::counted;
use crate::support::once::Once;
use crate::{ChainPartition, MonomialIdeal, Object, Polarization, Progress, SupportPoset, Vertex};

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

/// The chain partitions of a poset, or its maximal ones. They are made as they are read.
pub struct Partitions {
    pub poset: SupportPoset,
    pub only_maximal: bool,
    pub(super) letters: Letters,
    counts: Once<PartitionCounts>,
    maximal: Once<Maximal>,
}

impl Partitions {
    /// The partitions that are looked at to count the maximal ones.
    const EXAMINED: usize = 200_000;

    pub(super) fn new(poset: SupportPoset, only_maximal: bool, letters: Letters) -> Self {
        Self { poset, only_maximal, letters, counts: Once::new(), maximal: Once::new() }
    }

    /// How many partitions of any kind there are, for each number of chains.
    pub fn counts(&self, progress: &Progress) -> crate::Result<&PartitionCounts> {
        self.counts.get_or(progress, || self.poset.count_partitions(progress))
    }

    /// The maximal ones among the first partitions.
    pub fn maximal(&self, progress: &Progress) -> crate::Result<&Maximal> {
        self.maximal.get_or(progress, || self.poset.maximal_partitions(Self::EXAMINED, progress))
    }

    pub(super) fn bytes(&self) -> usize {
        let held = self.maximal.get().map_or(0, |found| found.partitions.len());
        (1 + held) * 24 * self.poset.vertex_count()
    }

    /// Those with the fewest chains come first.
    #[expect(clippy::iter_not_returning_iterator, reason = "a limit may refuse the iterator")]
    pub fn iter(
        &self,
        progress: &Progress,
    ) -> crate::Result<impl Iterator<Item = crate::Result<ChainPartition>>> {
        let is_wanted = |found: &crate::Result<ChainPartition>| {
            !self.only_maximal || found.as_ref().map_or(true, ChainPartition::is_maximal)
        };
        Ok(self.poset.partitions(0, progress)?.filter(is_wanted))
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
