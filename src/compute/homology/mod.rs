//! Reduced simplicial homology, exactly, over ℤ, ℚ or a prime field.

mod boundaries;
mod chain_complex;
mod coefficients;
mod cycles;
pub(crate) mod dense_vector;
mod elimination;
mod groups;
mod listing;
mod morse;
mod ordered;
pub(crate) mod ranks;
pub(crate) mod remainder;
pub(crate) mod ring;
mod smaller;
mod smith;
mod sparse;

pub(crate) use chain_complex::ChainGroup;
pub use coefficients::{Coefficients, Field, Prime};
pub use cycles::{Cycle, Cycles, Term};
pub use groups::{Group, Homology};
#[doc(hidden)]
pub use listing::Engine;

use crate::compute::minors;
use crate::constructions::koszul::koszul_complex;
use crate::{Core, MonomialIdeal, Object, Progress, Result, SimplicialComplex};
use smaller::{Replacement, has_few_faces, ideal_for_recursion, is_sparse};

impl Homology {
    /// The homology of Δ: the complex itself, or the Koszul complex of the ideal's polarization.
    ///
    /// If the generators are few and short, as those of an edge ideal are, no face is listed at
    /// first: the complex that has them as non-faces, which is Δ^∨, is split into links and
    /// deletions, and that leaves few faces unmatched. So [`Homology::of_dual`] of an edge ideal without
    /// isolated vertices is the quick way to the homology of the independence complex.
    ///
    /// Any other complex with large facets is replaced by its core, its nerve or its Alexander dual for
    /// as long as that leaves fewer faces. The faces are then listed and paired off by
    /// coreductions, in linear time ([Mrozek and Batko]). If much remains, the boundary maps are
    /// reduced in the order of the vertices, over ℚ and then modulo powers of the primes that may
    /// have torsion ([Dumas, Saunders and Villard]); otherwise what remains goes to sparse
    /// elimination and the Smith form. The worst case is cubic in the number of faces. Every step is
    /// exact.
    ///
    /// [Mrozek and Batko]: https://doi.org/10.1007/s00454-008-9073-y
    /// [Dumas, Saunders and Villard]: https://doi.org/10.1006/jsco.2001.0451
    pub fn of(object: &Object, over: Coefficients, progress: &Progress) -> Result<Self> {
        if let Some(ideal) = ideal_for_recursion(object, progress)?
            && let Some(of_dual) = minors::homology(&ideal, over, progress)?
        {
            return Ok(of_dual.dual(ideal.variables().len() as u64));
        }
        match object {
            Object::Complex(complex) => Self::of_complex(complex, over, progress),
            Object::Ideal(ideal) => {
                Self::of_complex(&koszul_complex(ideal, &ideal.lcm(), progress)?, over, progress)
            }
        }
    }

    /// The homology of Δ^∨, from that of Δ by Alexander duality.
    pub fn of_dual(object: &Object, over: Coefficients, progress: &Progress) -> Result<Self> {
        let ground = object.ground_size();
        if ground == 0 {
            // Duality needs a vertex. Without one, the void complex and {∅} are each other's dual.
            return Ok(Self::new(
                over,
                [Group { dimension: -1, rank: 1 - object.size() as u64, torsion: Vec::new() }],
            ));
        }
        Ok(Self::of(object, over, progress)?.dual(ground))
    }

    /// The homology of the complex whose minimal non-faces generate a proper non-zero ideal; none
    /// if they are so many that its facets had better be listed.
    pub(crate) fn of_nonfaces(
        ideal: &MonomialIdeal,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        let object = Object::from(ideal.clone());
        if object.ground_size() < ideal.variables().len() as u64 {
            // A vertex in no non-face is a cone point.
            return Ok(Some(Self::new(over, [])));
        }
        let is_sparse = is_sparse(&object, ideal.rows().items().len());
        is_sparse.then(|| Self::of_dual(&object, over, progress)).transpose()
    }

    /// The homology by one engine on the listed faces; none if it gives up.
    #[doc(hidden)]
    pub fn with_engine(
        complex: &SimplicialComplex,
        engine: Engine,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Option<Self>> {
        listing::with_engine(complex, engine, over, progress)
    }

    /// The homology from the faces of the complex, or of a smaller one that determines it.
    pub(crate) fn of_complex(
        complex: &SimplicialComplex,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Self> {
        if has_few_faces(complex) {
            return listing::homology(complex, over, progress);
        }
        if !complex.cone_points().is_empty() {
            return Ok(Self::new(over, []));
        }
        let core = Core::of(&complex.clone().into(), progress)?.complex;
        let dual = match Replacement::choose(&core, progress)? {
            Replacement::Itself => return listing::homology(&core, over, progress),
            Replacement::Nerve => return Self::of_complex(&core.nerve(progress)?, over, progress),
            Replacement::Dual(dual) => dual,
            Replacement::NerveOfDual(dual) => dual.nerve(progress)?,
        };
        Ok(Self::of_complex(&dual, over, progress)?.dual(core.vertices().len() as u64))
    }
}
