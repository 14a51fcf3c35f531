//! The homology of a chain complex whose boundary maps are given as matrices.

use super::elimination::eliminate;
use super::ring::{Failure, InRing, Ring};
use super::smith::Diagonal;
use super::{Coefficients, Group, Homology, remainder};
use crate::{Progress, Result};

/// A free group of a chain complex.
pub(crate) struct ChainGroup {
    pub dimension: i64,
    pub rank: usize,
    /// The boundary of each generator, sorted by row. It may be left out if all are zero.
    pub boundaries: Vec<Vec<(u32, i64)>>,
}

struct Map<'a> {
    columns: &'a [Vec<(u32, i64)>],
    with_torsion: bool,
    progress: &'a Progress,
}

impl InRing for Map<'_> {
    type Output = Diagonal;

    fn run<R: Ring>(&self, ring: &R) -> Result<Diagonal, Failure> {
        let in_ring = |column: &Vec<(u32, i64)>| {
            let entries = column.iter().map(|&(row, value)| (row, ring.element(value)));
            entries.filter(|entry| !num_traits::Zero::is_zero(&entry.1)).collect()
        };
        let rows = self.columns.iter().flatten().map(|entry| entry.0 as usize + 1).max();
        let columns = self.columns.iter().map(in_ring).collect();
        let (rank, rest) = eliminate(ring, columns, rows.unwrap_or(0), self.progress)?;
        let rest = remainder::diagonal(rest, self.with_torsion, self.progress)?;
        Ok(Diagonal { rank: rank + rest.rank, torsion: rest.torsion })
    }
}

impl Homology {
    /// That of the groups that are not zero, given by increasing dimension.
    pub(crate) fn of_chain_complex(
        groups: &[ChainGroup],
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Self> {
        let with_torsion = over == Coefficients::Integers;
        let diagonal = |group: &ChainGroup| {
            Map { columns: &group.boundaries, with_torsion, progress }.over(over.field())
        };
        let mut maps: Vec<Diagonal> = groups.iter().map(diagonal).collect::<Result<_>>()?;
        maps.push(Diagonal::default());
        // Across a gap in the dimensions, the map from the next group is zero.
        let group = |(own, maps): (&ChainGroup, &[Diagonal])| Group {
            dimension: own.dimension,
            rank: (own.rank - maps[0].rank - maps[1].rank) as u64,
            torsion: maps[1].torsion.clone(),
        };
        Ok(Self::new(over, groups.iter().zip(maps.windows(2)).map(group)))
    }
}
