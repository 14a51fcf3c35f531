//! The invariants of a ring R/I, each by a method of its own.

mod choice;
mod components;
mod gorenstein;
mod height;
mod links;
mod search;

use std::fmt;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;
use num_bigint::BigUint;

use crate::compute::betti::BettiTable;
use crate::compute::dual::{IdealDual, Method, stanley_reisner_ideal};
use crate::compute::hilbert::HilbertSeries;
use crate::compute::homology::Field;
use crate::objects::ideal::monomial::degree;
use crate::support::once::Once;
use crate::{Error, FVector, MonomialIdeal, Object, Progress, Result, SimplicialComplex};
pub use choice::Engine;
use search::Question;

/// A ring R/I, whose invariants are computed one at a time, and only as far as they are asked for.
///
/// No invariant waits for the Betti table. Several exact methods run at once, on threads that end
/// before the call returns, and the first to finish answers. All are exponential at worst.
///
/// | invariant | methods |
/// | --- | --- |
/// | height, dimension | branch and bound for a smallest hitting set; the recursion below |
/// | depth, projective dimension, regularity | a recursion on I : x and I + x that remembers each connected set of generators; Hochster's formula over the links of a complex with small facets; both on the Alexander dual too, by Terai's duality; the Betti table |
/// | Cohen–Macaulay | the same, asked only whether the projective dimension passes the height; no at once if I is not unmixed |
/// | linear resolution | the same for the regularity; for a graph, Fröberg's theorem |
/// | Gorenstein | Stanley's criterion: Cohen–Macaulay, on an orientable pseudomanifold |
///
/// The unit ideal has none of the invariants. Clones share what has been computed.
///
/// ```
/// use depolar::{Progress, Quotient, formats, homology::Field};
///
/// let progress = Progress::new();
/// let ring = Quotient::of(&formats::parse("edge_ideal(grid(6, 6))")?);
/// assert_eq!(ring.regularity(Field::Rationals, &progress)?, Some(9));
///
/// let ring = Quotient::stanley_reisner(&formats::parse_complex("chessboard(5, 5)")?);
/// assert_eq!(ring.depth(Field::Rationals, &progress)?, Some(4));
/// assert_eq!(ring.depth("3".parse()?, &progress)?, Some(3));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone)]
pub struct Quotient {
    /// An ideal, or a complex that stands for the ideal of the complements of its facets.
    given: Object,
    /// Whether I is the Alexander dual of that ideal, which is then squarefree.
    is_dual: bool,
    only: Option<Engine>,
    known: Arc<Known>,
}

/// What has been computed.
#[derive(Default)]
struct Known {
    /// That of the given ideal.
    height: Once<usize>,
    by_field: Mutex<Vec<Arc<OverField>>>,
}

#[derive(Default)]
struct OverField {
    field: Field,
    /// That of I.
    table: Once<Arc<BettiTable>>,
    /// Whether the table has had its short time alone.
    was_tried: AtomicBool,
    /// A memory budget that the table has passed.
    passed_budget: AtomicU64,
    /// Those of the given ideal.
    regularity: Once<usize>,
    projective_dimension: Once<usize>,
}

impl fmt::Debug for Quotient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Quotient").field("variables", self.given.names()).finish_non_exhaustive()
    }
}

impl Quotient {
    /// R/I for an ideal, or for the ideal of the complements of the facets of a complex.
    pub fn of(object: &Object) -> Self {
        Self { given: object.clone(), is_dual: false, only: None, known: Arc::default() }
    }

    /// The Stanley–Reisner ring of a complex. Its minimal non-faces need not be listed.
    pub fn stanley_reisner(complex: &SimplicialComplex) -> Self {
        Self { is_dual: true, ..Self::of(&complex.clone().into()) }
    }

    /// R/I for the Alexander dual I of a squarefree ideal. It need not be listed.
    pub(crate) fn of_dual(ideal: &MonomialIdeal) -> Self {
        Self { is_dual: true, ..Self::of(&ideal.clone().into()) }
    }

    /// The same ring, computed afresh by one engine alone. It is an error if that does not apply.
    #[doc(hidden)]
    #[must_use]
    pub fn with_engine(&self, engine: Engine) -> Self {
        Self { only: Some(engine), known: Arc::default(), ..self.clone() }
    }

    /// The number of variables of R.
    pub fn variables(&self) -> usize {
        self.given.names().len()
    }

    /// The height of I.
    pub fn height(&self, progress: &Progress) -> Result<Option<usize>> {
        self.unless_trivial(0, progress, || {
            if self.is_dual {
                Ok(self.given_degrees().min().unwrap_or(0) as usize)
            } else {
                self.given_height(progress)
            }
        })
    }

    /// The Krull dimension of R/I.
    pub fn dimension(&self, progress: &Progress) -> Result<Option<usize>> {
        Ok(self.height(progress)?.map(|height| self.variables() - height))
    }

    /// The multiplicity of R/I. For a squarefree ideal it is the number of smallest minimal primes,
    /// which are counted beside the Hilbert series.
    pub fn multiplicity(&self, progress: &Progress) -> Result<Option<BigUint>> {
        self.unless_trivial(1_u8.into(), progress, || {
            if self.is_dual {
                Ok(self.given_degrees().min_set().len().into())
            } else {
                self.given_multiplicity(progress)
            }
        })
    }

    /// The Hilbert series of R/I. That of a Stanley–Reisner ring comes from the f-vector.
    pub fn hilbert_series(&self, progress: &Progress) -> Result<HilbertSeries> {
        if !self.is_dual {
            return HilbertSeries::of(&self.given, progress);
        }
        let faces = FVector::of(&self.given, progress)?;
        let ground = self.given.ground_size() as usize;
        HilbertSeries::of_faces(faces.counts(), ground, self.variables(), progress)
    }

    /// The length of a minimal free resolution of R/I.
    pub fn projective_dimension(&self, over: Field, progress: &Progress) -> Result<Option<usize>> {
        self.unless_trivial(0, progress, || {
            let question = Question::projective_dimension(over);
            self.answer(if self.is_dual { question.dual() } else { question }, progress)
                .map(|value| value + usize::from(self.is_dual))
        })
    }

    /// The depth of R/I: the number of variables less the projective dimension.
    pub fn depth(&self, over: Field, progress: &Progress) -> Result<Option<usize>> {
        Ok(self.projective_dimension(over, progress)?.map(|length| self.variables() - length))
    }

    /// The Castelnuovo–Mumford regularity of R/I.
    pub fn regularity(&self, over: Field, progress: &Progress) -> Result<Option<u64>> {
        self.unless_trivial(0, progress, || {
            let question = Question::regularity(over);
            self.answer(if self.is_dual { question.dual() } else { question }, progress)
                .map(|value| (value - usize::from(self.is_dual)) as u64)
        })
    }

    /// Whether R/I is Cohen–Macaulay.
    pub fn is_cohen_macaulay(&self, over: Field, progress: &Progress) -> Result<Option<bool>> {
        // By Eagon and Reiner, this and a linear resolution are dual to each other.
        let test = if self.is_dual { Self::given_is_linear } else { Self::given_is_cohen_macaulay };
        self.unless_trivial(true, progress, || test(self, over, progress))
    }

    /// Whether I has a linear resolution. That holds for the zero ideal.
    pub fn has_linear_resolution(&self, over: Field, progress: &Progress) -> Result<Option<bool>> {
        let test = if self.is_dual { Self::given_is_cohen_macaulay } else { Self::given_is_linear };
        self.unless_trivial(true, progress, || test(self, over, progress))
    }

    /// Whether R/I is Gorenstein.
    pub fn is_gorenstein(&self, over: Field, progress: &Progress) -> Result<Option<bool>> {
        self.unless_trivial(true, progress, || self.passes_gorenstein(over, progress))
    }

    /// The Betti table of R/I, as [`BettiTable::of`] finds it. The invariants are then read from it.
    pub fn betti_table(&self, over: Field, progress: &Progress) -> Result<Arc<BettiTable>> {
        let known = self.over(over);
        let table = known.table.get_or(progress, || {
            let ideal = match &self.given {
                given if !self.is_dual => given.clone(),
                Object::Complex(complex) => stanley_reisner_ideal(complex, progress)?.into(),
                Object::Ideal(ideal) => {
                    IdealDual::new(ideal, None, Method::Auto, progress)?.to_ideal(progress)?.into()
                }
            };
            BettiTable::of(&ideal, over, progress).map(Arc::new)
        });
        if let Err(Error::Memory { budget }) = table {
            known.passed_budget.fetch_max(budget, Relaxed);
        }
        table.cloned()
    }

    fn over(&self, field: Field) -> Arc<OverField> {
        let mut all = self.known.by_field.lock().unwrap_or_else(PoisonError::into_inner);
        all.iter().find(|own| own.field == field).cloned().unwrap_or_else(|| {
            all.push(Arc::new(OverField { field, ..OverField::default() }));
            all[all.len() - 1].clone()
        })
    }

    /// None for the unit ideal, `of_zero` for the zero ideal, and otherwise what `compute` gives.
    fn unless_trivial<T>(
        &self,
        of_zero: T,
        progress: &Progress,
        compute: impl FnOnce() -> Result<T>,
    ) -> Result<Option<T>> {
        progress.check()?;
        // Duality swaps the two.
        match self.given_degrees().next() {
            None => Ok((!self.is_dual).then_some(of_zero)),
            Some(0) => Ok(self.is_dual.then_some(of_zero)),
            Some(_) => compute().map(Some),
        }
    }

    /// The degrees of the generators of the given ideal.
    fn given_degrees(&self) -> impl Iterator<Item = u64> {
        (0..self.given.size()).map(|index| match &self.given {
            Object::Ideal(ideal) => degree(&ideal.rows()[index]),
            Object::Complex(complex) => (self.variables() - complex.rows()[index].len()) as u64,
        })
    }
}
