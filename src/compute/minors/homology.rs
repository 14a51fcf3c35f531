//! Exact homology: from the cells of a matching, and only if those are very many, from listed faces.

use std::ops::RangeInclusive;

use super::matching::{Matching, NodeId};
use super::{Minors, Recursion, boundary};
use crate::compute::dual::stanley_reisner_complex;
use crate::compute::homology::{Coefficients, Group, Homology};
use crate::{MonomialIdeal, Names, Progress, Result};

/// Between more cells than this the boundaries are dense, and the engines for listed faces do better.
const MOST_CELLS: u64 = 2000;

pub(super) struct Solver<'a, M: Minors> {
    minors: &'a M,
    matching: Matching<'a, M>,
    over: Coefficients,
    progress: &'a Progress,
}

impl<'a, M: Minors> Solver<'a, M> {
    pub fn new(minors: &'a M, over: Coefficients, progress: &'a Progress) -> Self {
        Self { minors, matching: Matching::new(minors, progress), over, progress }
    }

    /// Whether a part has homology for faces of one of these sizes.
    pub fn has_homology(&mut self, part: &M::Part, sizes: &RangeInclusive<usize>) -> Result<bool> {
        let root = self.matching.root(part)?;
        if let Some(answer) = self.matching.cells(root).has_homology(sizes) {
            return Ok(answer);
        }
        let is_wanted = |group: &Group| sizes.contains(&((group.dimension + 1) as usize));
        Ok(self.of_part(part, root)?.groups().iter().any(is_wanted))
    }

    fn of_whole(&mut self) -> Result<Homology> {
        let (whole, acyclic) = (self.minors.whole(), Homology::new(self.over, []));
        if whole.apex.is_some() {
            return Ok(acyclic);
        }
        // One acyclic part makes the join acyclic, so all are matched before any is solved.
        let mut roots = Vec::new();
        for part in &whole.parts {
            roots.push(self.matching.root(part)?);
            if self.matching.cells(roots[roots.len() - 1]).total() == 0 {
                return Ok(acyclic);
            }
        }
        let mut join = Homology::new(self.over, [free(0, 1)]);
        for (part, root) in whole.parts.iter().zip(roots) {
            join = join.join(&self.of_part(part, root)?, self.progress)?;
        }
        Ok(join)
    }

    fn of_part(&self, part: &M::Part, root: NodeId) -> Result<Homology> {
        let (cells, Self { minors, matching, over, progress }) = (self.matching.cells(root), self);
        if cells.is_exact {
            return Ok(Homology::new(*over, cells.counts.0.iter().map(|own| free(own.0, own.1))));
        } else if cells.total() <= MOST_CELLS
            && let Some(homology) = boundary::homology(*minors, matching, root, *over, progress)?
        {
            return Ok(homology);
        }
        let names = Names::numbered("", minors.size(part));
        let ideal = MonomialIdeal::from_minimal(names, minors.nonfaces(part));
        Homology::of_complex(&stanley_reisner_complex(&ideal, progress)?, *over, progress)
    }
}

/// A free group on faces of `size` vertices.
fn free(size: u32, rank: u64) -> Group {
    Group { dimension: i64::from(size) - 1, rank, torsion: Vec::new() }
}

struct Whole(Coefficients);

impl Recursion for Whole {
    type Output = Homology;

    fn run<M: Minors>(&self, minors: &M, progress: &Progress) -> Result<Homology> {
        Solver::new(minors, self.0, progress).of_whole()
    }
}

/// The homology of the Stanley–Reisner complex of a proper squarefree ideal; none if the ideal is
/// too large to try.
pub(crate) fn homology(
    ideal: &MonomialIdeal,
    over: Coefficients,
    progress: &Progress,
) -> Result<Option<Homology>> {
    progress.stage("links and deletions", 0);
    Whole(over).on(ideal, progress)
}
