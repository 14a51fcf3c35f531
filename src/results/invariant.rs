//! The invariants of a ring that are computed one at a time.

use crate::compute::betti::BettiTable;
use crate::compute::homology::Field;
use crate::formats::write::tables::Cell;
use crate::{Progress, Quotient, Result};

/// One number or property of R/I.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Invariant {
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

fn number(value: usize) -> Cell {
    Cell::Number(value as i64)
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
        let cell = match self {
            Self::Height => table.hilbert_series().height().map(number),
            Self::Dimension => table.hilbert_series().dimension().map(number),
            Self::Multiplicity => table.multiplicity().map(|own| Cell::Count(own.into())),
            Self::Depth => table.depth().map(number),
            Self::ProjectiveDimension => table.projective_dimension().map(number),
            Self::Regularity => table.regularity().map(|own| number(own as usize)),
            Self::CohenMacaulay => table.is_cohen_macaulay().map(Cell::Truth),
            Self::Gorenstein => table.is_gorenstein().map(Cell::Truth),
            Self::LinearResolution => table.has_linear_resolution().map(Cell::Truth),
        };
        cell.unwrap_or(Cell::Undefined)
    }

    /// Its value, which is undefined for the zero ring.
    pub(super) fn of(self, ring: &Quotient, over: Field, progress: &Progress) -> Result<Cell> {
        let cell = match self {
            Self::Height => ring.height(progress)?.map(number),
            Self::Dimension => ring.dimension(progress)?.map(number),
            Self::Multiplicity => ring.multiplicity(progress)?.map(|own| Cell::Count(own.into())),
            Self::Depth => ring.depth(over, progress)?.map(number),
            Self::ProjectiveDimension => ring.projective_dimension(over, progress)?.map(number),
            Self::Regularity => ring.regularity(over, progress)?.map(|own| number(own as usize)),
            Self::CohenMacaulay => ring.is_cohen_macaulay(over, progress)?.map(Cell::Truth),
            Self::Gorenstein => ring.is_gorenstein(over, progress)?.map(Cell::Truth),
            Self::LinearResolution => ring.has_linear_resolution(over, progress)?.map(Cell::Truth),
        };
        Ok(cell.unwrap_or(Cell::Undefined))
    }
}
