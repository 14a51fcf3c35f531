//! Hochster's formula for all sets of vertices at once.
//!
//! For a squarefree ideal with Stanley–Reisner complex Δ, β(i, W) is the rank of H̃(|W| − i − 1) of
//! Δ on W. A search decides one vertex after another to be in W or not, and cancels what it can of
//! the chain complex after each, so the sets that start alike share that work. When all are
//! decided, the cells that are left are the homology. A branch with no cell left ends early.

mod complex;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::polarized::Polarized;
use super::table::{Bidegree, Entries};
use crate::compute::homology::ring::{Failure, InRing, Ring};
use crate::compute::homology::{Field, remainder};
use crate::support::parallel::spread;
use crate::{Progress, Result};
use complex::{Complex, Reducer};

/// The most vertices that a label has room for.
pub(super) const MOST_VERTICES: usize = 31;
/// With this many undecided vertices or fewer, a branch stays on one thread.
const SERIAL_VERTICES: usize = 11;

type Sums = FxHashMap<Bidegree, u64>;

/// The Betti table; none if there are too many vertices.
pub(super) fn table(
    ideal: &Polarized,
    over: Field,
    progress: &Progress,
) -> Result<Option<Entries>> {
    if ideal.degrees.len() > MOST_VERTICES {
        return Ok(None);
    }
    let sums = Search { ideal, may_exclude: true, progress }.over(over)?;
    Ok(Some(sums.into_iter().map(|(place, rank)| (place, rank.into())).collect()))
}

/// The Betti numbers at the set of all vertices, of which there may be [`MOST_VERTICES`].
pub(super) fn at_all_vertices(ideal: &Polarized, over: Field, progress: &Progress) -> Result<Sums> {
    Search { ideal, may_exclude: false, progress: &progress.quiet() }.over(over)
}

struct Search<'a> {
    ideal: &'a Polarized,
    /// Whether vertices are also left out of W.
    may_exclude: bool,
    progress: &'a Progress,
}

/// A place in the search.
#[derive(Clone, Copy)]
struct Branch {
    /// The vertices below this are undecided.
    undecided: usize,
    /// The number of cells, from the first, that belong to the branch.
    cells: usize,
    /// The number of vertices in W, and the sum of their degrees.
    included: usize,
    degree: u64,
    /// The memory held by the complexes on the way here.
    bytes: usize,
}

/// What one thread needs.
struct Worker<'a, R: Ring> {
    reducer: Reducer<'a, R>,
    /// Complexes that are not in use, kept for their memory.
    spare: Vec<Complex<R::Element>>,
    sums: Sums,
}

impl InRing for Search<'_> {
    type Output = Sums;

    fn run<R: Ring>(&self, ring: &R) -> Result<Sums, Failure> {
        let undecided = self.ideal.degrees.len();
        self.progress.stage("induced subcomplexes", 1 << undecided);
        let nonfaces = self.ideal.generators.iter().map(|&set| set as u32).collect_vec();
        let faces = Complex::of_faces(ring, &nonfaces, undecided, self.progress)?;
        let (cells, bytes) = (faces.cells.len(), faces.bytes());
        self.shared(ring, &faces, Branch { undecided, cells, included: 0, degree: 0, bytes })
    }
}

impl Search<'_> {
    /// The two branches of the highest undecided vertex: without it, and with it.
    fn children<T>(&self, complex: &Complex<T>, branch: Branch) -> [Branch; 2] {
        let undecided = branch.undecided - 1;
        let cells =
            complex.cells[..branch.cells].partition_point(|cell| cell.label >> undecided == 0);
        let degree = branch.degree + u64::from(self.ideal.degrees[undecided]);
        [
            Branch { undecided, cells, ..branch },
            Branch { undecided, included: branch.included + 1, degree, ..branch },
        ]
    }

    /// The sums of a branch, whose parts may go to other threads.
    fn shared<R: Ring>(
        &self,
        ring: &R,
        complex: &Complex<R::Element>,
        branch: Branch,
    ) -> Result<Sums, Failure> {
        let reducer = || Reducer::new(ring, self.progress);
        if branch.undecided <= SERIAL_VERTICES || branch.cells == 0 || !self.may_exclude {
            let mut worker =
                Worker { reducer: reducer(), spare: Vec::new(), sums: Sums::default() };
            self.serial(&mut worker, complex, branch)?;
            self.progress.advance(1 << branch.undecided);
            return Ok(worker.sums);
        }
        let [without, with] = self.children(complex, branch);
        let include = || {
            let mut smaller = Complex::default();
            reducer().include(
                complex,
                (without.cells, with.cells),
                with.undecided,
                &mut smaller,
            )?;
            let (cells, bytes) = (smaller.cells.len(), with.bytes + smaller.bytes());
            self.progress.afford(bytes, 1)?;
            self.shared(ring, &smaller, Branch { cells, bytes, ..with })
        };
        let (first, second) =
            spread(|| rayon::join(include, || self.shared(ring, complex, without)));
        let mut sums = first?;
        second?.into_iter().for_each(|(place, rank)| *sums.entry(place).or_default() += rank);
        Ok(sums)
    }

    fn serial<R: Ring>(
        &self,
        worker: &mut Worker<R>,
        complex: &Complex<R::Element>,
        branch: Branch,
    ) -> Result<(), Failure> {
        if branch.cells == 0 {
            return Ok(());
        } else if branch.undecided == 0 {
            return Ok(self.count(complex, branch, &mut worker.sums)?);
        }
        let [without, with] = self.children(complex, branch);
        if self.may_exclude {
            self.serial(worker, complex, without)?;
        }
        if without.cells == with.cells {
            return self.serial(worker, complex, with);
        }
        let mut smaller = worker.spare.pop().unwrap_or_default();
        worker.reducer.include(
            complex,
            (without.cells, with.cells),
            with.undecided,
            &mut smaller,
        )?;
        self.serial(worker, &smaller, Branch { cells: smaller.cells.len(), ..with })?;
        worker.spare.push(smaller);
        Ok(())
    }

    /// Adds the homology of a branch whose vertices are all decided.
    fn count<T: Clone + Into<crate::BigInt>>(
        &self,
        complex: &Complex<T>,
        branch: Branch,
        sums: &mut Sums,
    ) -> Result<()> {
        let cells = &complex.cells[..branch.cells];
        let place =
            |size: u32| Bidegree { i: branch.included - size as usize, degree: branch.degree };
        if complex.is_minimal {
            for run in cells.chunk_by(|a, b| a.size == b.size) {
                *sums.entry(place(run[0].size)).or_default() += run.len() as u64;
            }
            return Ok(());
        }
        let mut ranks = [0; MOST_VERTICES + 1];
        let mut maps = vec![Vec::new(); ranks.len()];
        for (cell, boundary) in cells.iter().zip(complex.boundaries.iter()) {
            ranks[cell.size as usize] += 1;
            let column = boundary.iter().map(|(side, value)| (*side, value.clone().into()));
            maps[cell.size as usize].extend((!boundary.is_empty()).then(|| column.collect()));
        }
        for (size, map) in maps.into_iter().enumerate().filter(|(_, map)| !map.is_empty()) {
            let rank = remainder::diagonal(map, false, self.progress)?.rank as u64;
            ranks[size] -= rank;
            ranks[size - 1] -= rank;
        }
        for (size, rank) in (0..).zip(ranks).filter(|(_, rank)| *rank > 0) {
            *sums.entry(place(size)).or_default() += rank;
        }
        Ok(())
    }
}
