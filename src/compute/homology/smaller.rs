//! Choosing a complex with fewer faces that determines the homology.

use std::ops::ControlFlow;

use num_bigint::BigUint;

use crate::compute::dual::{Method, Transversals};
use crate::objects::complex::{complement, face_bound};
use crate::support::rows::Rows;
use crate::{MonomialIdeal, Object, Polarization, Progress, Result, SimplicialComplex};

/// What to compute with in place of a complex that has no dominated vertex.
pub(super) enum Replacement {
    /// Nothing has fewer faces.
    Itself,
    /// Its nerve, which has the same homotopy type.
    Nerve,
    /// Its Alexander dual, which is given.
    Dual(SimplicialComplex),
    /// The nerve of its Alexander dual. The dual is given.
    NerveOfDual(SimplicialComplex),
}

impl Replacement {
    /// The one with the fewest faces, if it has at most half as many as the complex.
    pub fn choose(core: &SimplicialComplex, progress: &Progress) -> Result<Self> {
        if has_few_faces(core) {
            return Ok(Self::Itself);
        }
        let (worthwhile, by_nerve) = (cost(core) / 2.0, nerve_cost(core));
        if let Some(dual) = small_dual(core, progress)?
            && cost(&dual).min(nerve_cost(&dual)) < worthwhile.min(by_nerve)
        {
            let as_it_is = cost(&dual) <= nerve_cost(&dual);
            return Ok(if as_it_is { Self::Dual(dual) } else { Self::NerveOfDual(dual) });
        }
        Ok(if by_nerve < worthwhile { Self::Nerve } else { Self::Itself })
    }
}

/// P, if the recursion on links and deletions of Δ^∨ is likely to beat a listing: Δ and its nerve
/// have very many faces, and the generators are short.
pub(super) fn ideal_for_recursion(
    object: &Object,
    progress: &Progress,
) -> Result<Option<MonomialIdeal>> {
    const FEW: u64 = 18;
    let (size, ground) = (object.size(), object.ground_size());
    // A large exponent gives many dominated vertices, which the Koszul complex does not have.
    if ground <= FEW || size as u64 <= FEW || ground > 2 * object.names().len() as u64 {
        return Ok(None);
    }
    let Ok(polarization) = Polarization::new(object.clone()) else { return Ok(None) };
    let entries = polarization.entries();
    let suits = is_sparse(object, entries.generators) && 3 * entries.generators <= entries.facets;
    suits.then(|| polarization.ideal(progress)).transpose()
}

/// Whether generators with so many `entries` in all are edges of a graph, or are few for their
/// variables. A link of a hypergraph takes time quadratic in its edges.
pub(super) fn is_sparse(object: &Object, entries: usize) -> bool {
    entries <= 2 * object.size() || object.size() <= 32 * object.names().len()
}

/// Whether listing the faces costs about as little as looking for a smaller complex.
pub(super) fn has_few_faces(complex: &SimplicialComplex) -> bool {
    cost(complex) <= 256.0 * (complex.facets().len() + 8) as f64
}

/// An upper bound on the number of faces.
fn cost(complex: &SimplicialComplex) -> f64 {
    face_bound(complex.facets().map(<[_]>::len))
}

/// The nerve has the homotopy type of the complex only if that has a vertex.
fn nerve_cost(complex: &SimplicialComplex) -> f64 {
    if complex.rows().widest() == 0 {
        f64::INFINITY
    } else {
        face_bound(complex.degrees().into_iter())
    }
}

/// Δ^∨, unless it has many more facets than Δ.
fn small_dual(
    complex: &SimplicialComplex,
    progress: &Progress,
) -> Result<Option<SimplicialComplex>> {
    let ground = complex.vertices();
    let most = (16 * (complex.facets().len() + 64)).min(20_000_000 / ground.len().max(1));
    let mut facets = Rows::default();
    Transversals::new(&complex.clone().into(), Method::Auto, progress)?.for_each(
        &BigUint::ZERO,
        progress,
        |set| {
            facets.push(complement(set.iter().copied(), ground.len()));
            if facets.len() > most { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        },
    )?;
    Ok((facets.len() <= most).then(|| SimplicialComplex::from_facets(ground.clone(), facets)))
}
