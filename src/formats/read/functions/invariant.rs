//! The invariants of a ring that are computed one at a time.

use crate::compute::betti::BettiTable;
use crate::compute::homology::Field;
use crate::formats::write::tables::Cell;
use crate::{Progress, Quotient, Result};

/// One number or property of R/I.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Invariant {
    Height,
    Dimension,
    Multiplicity,
    Depth,
    ProjectiveDimension,
    Regularity,
    CohenMacaulay,
    Gorenstein,
    LinearResolution,
}

impl Invariant {
    /// In the order of the declaration.
    pub const ALL: [Self; 9] = [
        Self::Height,
        Self::Dimension,
        Self::Multiplicity,
        Self::Depth,
        Self::ProjectiveDimension,
        Self::Regularity,
        Self::CohenMacaulay,
        Self::Gorenstein,
        Self::LinearResolution,
    ];

    pub fn depends_on_field(self) -> bool {
        !matches!(self, Self::Height | Self::Dimension | Self::Multiplicity)
    }

    /// Its value in a Betti table.
    pub fn in_table(self, table: &BettiTable) -> Cell {
        match self {
            Self::Height => table.hilbert_series().height().into(),
            Self::Dimension => table.hilbert_series().dimension().into(),
            Self::Multiplicity => table.multiplicity().into(),
            Self::Depth => table.depth().into(),
            Self::ProjectiveDimension => table.projective_dimension().into(),
            Self::Regularity => table.regularity().map(|own| own as i64).into(),
            Self::CohenMacaulay => table.is_cohen_macaulay().into(),
            Self::Gorenstein => table.is_gorenstein().into(),
            Self::LinearResolution => table.has_linear_resolution().into(),
        }
    }

    /// Its value, which is undefined for the zero ring.
    pub fn of(self, ring: &Quotient, over: Field, progress: &Progress) -> Result<Cell> {
        Ok(match self {
            Self::Height => ring.height(progress)?.into(),
            Self::Dimension => ring.dimension(progress)?.into(),
            Self::Multiplicity => ring.multiplicity(progress)?.into(),
            Self::Depth => ring.depth(over, progress)?.into(),
            Self::ProjectiveDimension => ring.projective_dimension(over, progress)?.into(),
            Self::Regularity => ring.regularity(over, progress)?.map(|own| own as i64).into(),
            Self::CohenMacaulay => ring.is_cohen_macaulay(over, progress)?.into(),
            Self::Gorenstein => ring.is_gorenstein(over, progress)?.into(),
            Self::LinearResolution => ring.has_linear_resolution(over, progress)?.into(),
        })
    }
}
