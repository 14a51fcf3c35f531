//! The minimal transversals of a squarefree ideal: the minimal non-faces of its complex.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::boxes::{Span, Unit};
use super::engine::Engine;
use super::goal::Goal;
use super::iter::Iter;
use super::method::Method;
use super::product::Product;
use super::reader::Place;
use crate::constructions::polarization::first_vertices;
use crate::support::rows::Rows;
use crate::{
    ChainPartition, Depolarization, Error, MonomialIdeal, Object, Polarization, Progress, Result,
    SimplicialComplex, SupportPoset, Vertex,
};

/// The minimal non-faces of Δ, which generate the dual of its squarefree ideal I. Their
/// complements are the facets of Δ^∨. Vertices are those of the [`Polarization`] of the input.
///
/// They are found in disjoint boxes, so the cost follows the number of boxes and not of sets. The
/// searches are those of [Murakami and Uno](https://arxiv.org/abs/1102.3813) and, for graphs, of
/// [Tomita, Tanaka and Takahashi](https://doi.org/10.1016/j.tcs.2006.06.015); both are exponential
/// at worst. Where a [decision diagram](https://doi.org/10.1007/978-3-642-38527-8_10) of the sets
/// is small, counting and skipping cost time in its size instead.
///
/// Clones are cheap, and share what has been computed.
///
/// ```
/// use std::ops::ControlFlow;
/// use depolar::dual::{Method, Transversals};
/// use depolar::{BigUint, Progress, families::Family};
///
/// let progress = Progress::new();
/// let ideal = Family::PurePowers { n: 10, k: 8 }.ideal(&progress)?;
/// let transversals = Transversals::new(&ideal.into(), Method::Auto, &progress)?;
/// assert_eq!(transversals.count(&progress)?, BigUint::from(1_u32 << 30));
/// transversals.for_each(&BigUint::from((1_u32 << 30) - 1), &progress, |last| {
///     assert_eq!(last, [7, 15, 23, 31, 39, 47, 55, 63, 71, 79]);
///     ControlFlow::Continue(())
/// })?;
/// # Ok::<(), depolar::Error>(())
/// ```
#[derive(Clone)]
pub struct Transversals {
    product: Arc<Product>,
    chains: Chains,
}

impl fmt::Debug for Transversals {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Transversals").field("strategy", &self.strategy()).finish_non_exhaustive()
    }
}

/// The vertex that each level of each variable stands for.
#[derive(Clone)]
enum Chains {
    /// So many consecutive vertices for each variable. There may be too many to name.
    Consecutive(Arc<[u32]>),
    Chosen(ChainPartition),
}

/// Δ, if listing its faces is not much more work than writing the complements of its facets.
pub(super) fn low_dimensional(
    polarization: &Polarization,
    progress: &Progress,
) -> Result<Option<SimplicialComplex>> {
    let entries = polarization.entries().generators;
    (entries >= 20_000 && polarization.face_bound() <= 8.0 * entries as f64)
        .then(|| polarization.complex(progress))
        .transpose()
}

impl Transversals {
    /// Chooses a search, and depolarizes if the method calls for it. An ideal that is not
    /// squarefree is its own depolarization, so its exponents may be of any size.
    pub fn new(object: &Object, method: Method, progress: &Progress) -> Result<Self> {
        let allows_help = method == Method::Auto;
        let consecutive = |ideal: &MonomialIdeal, levels: Vec<u32>| {
            Self::of_ideal(ideal, method, allows_help, Chains::Consecutive(levels.into()))
        };
        if let Object::Ideal(ideal) = object
            && !ideal.is_squarefree()
            && method != Method::Direct
        {
            return Ok(consecutive(ideal, ideal.lcm()));
        }
        let polarization = Polarization::new(object.clone())?;
        let singles = vec![1; polarization.vertices().len()];
        if method == Method::Auto
            && let Some(complex) = low_dimensional(&polarization, progress)?
        {
            let product = Product::of_faces(complex, None, Goal::Transversals);
            return Ok(Self {
                product: product.into(),
                chains: Chains::Consecutive(singles.into()),
            });
        }
        if method != Method::Direct {
            match SupportPoset::new(&polarization, progress) {
                Ok(poset) if poset.width() < singles.len() => {
                    let depolarization = Depolarization::new(poset.fewest_chains());
                    let chains = Chains::Chosen(depolarization.partition().clone());
                    return Ok(Self::of_ideal(
                        &depolarization.ideal(progress)?,
                        method,
                        allows_help,
                        chains,
                    ));
                }
                Ok(_) => {}
                Err(Error::Limit(_)) if method != Method::Depolarize => {}
                Err(error) => return Err(error),
            }
        }
        match object {
            // Such an ideal is its own polarization, and may be too large to copy for nothing.
            Object::Ideal(ideal)
                if ideal.is_squarefree() && ideal.variables().len() == singles.len() =>
            {
                Ok(consecutive(ideal, singles))
            }
            _ => Ok(consecutive(&polarization.ideal(progress)?, singles)),
        }
    }

    /// Algorithm 1 with a given depolarization, whose variables are those of the boxes. For a
    /// large complex of low dimension, the boxes are its minimal non-faces one by one. Counting
    /// and skipping get the same help as with [`Method::Auto`].
    pub fn of_depolarization(depolarization: &Depolarization, progress: &Progress) -> Result<Self> {
        let partition = depolarization.partition().clone();
        if let Some(complex) = low_dimensional(partition.poset().polarization(), progress)? {
            let product = Product::of_faces(complex, Some(partition.clone()), Goal::Transversals);
            return Ok(Self { product: product.into(), chains: Chains::Chosen(partition) });
        }
        Ok(Self::of_ideal(
            &depolarization.ideal(progress)?,
            Method::Depolarize,
            true,
            Chains::Chosen(partition),
        ))
    }

    fn of_ideal(ideal: &MonomialIdeal, method: Method, allows_help: bool, chains: Chains) -> Self {
        let goal = Goal::Transversals;
        let choose = |ranked: &_| Engine::choose(ranked, goal, method);
        Self { product: Product::of_ideal(ideal, goal, allows_help, choose).into(), chains }
    }

    /// What was chosen, in words for a reader.
    pub fn strategy(&self) -> String {
        match &self.chains {
            Chains::Chosen(partition) if !partition.is_trivial() => {
                format!(
                    "depolarize to {} variables; {}",
                    partition.chains().len(),
                    self.product.strategy()
                )
            }
            _ => self.product.strategy(),
        }
    }

    /// The number of sets. After this, a listing that skips starts near its place.
    pub fn count(&self, progress: &Progress) -> Result<BigUint> {
        self.product.count(Unit::Sets, progress)
    }

    /// Keeps only the sets of at most `max_size` vertices, in every count and listing. The search
    /// is pruned, so it does not meet the larger sets.
    #[must_use]
    pub fn with_max_size(self, max_size: usize) -> Self {
        Self { product: self.product.with_max_size(max_size).into(), ..self }
    }

    /// Lets a listing that skips nothing take whatever order is fastest, which may change from run
    /// to run. The fastest search lists until a decision diagram is built beside it, and the rest
    /// comes from that. A listing that skips keeps the usual order.
    #[must_use]
    pub fn in_any_order(self) -> Self {
        Self { product: self.product.in_any_order().into(), ..self }
    }

    /// The number of sets of each size that occurs.
    pub fn count_by_size(&self, progress: &Progress) -> Result<BTreeMap<usize, BigUint>> {
        self.product.count_by_size(progress)
    }

    /// An estimate of the memory held now, caches included.
    pub(crate) fn bytes(&self) -> usize {
        self.product.bytes()
    }

    /// The number of boxes.
    pub fn count_boxes(&self, progress: &Progress) -> Result<BigUint> {
        self.product.count(Unit::Boxes, progress)
    }

    /// Passes the boxes after the first `skip` to `visit`, each sorted by variable, until it breaks.
    pub fn for_each_box(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[Span]) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut sorted = Vec::new();
        self.product.stream(skip, Unit::Boxes, progress, |spans, _| {
            Ok(visit(sort_into(&mut sorted, spans)))
        })
    }

    /// Passes the sets after the first `skip` to `visit`, each sorted, until it breaks.
    pub fn for_each(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[Vertex]) -> ControlFlow<()>,
    ) -> Result<()> {
        let mut sorted = Vec::new();
        self.for_each_unsorted(skip, progress, |set, _| visit(sort_into(&mut sorted, set)))
    }

    /// The sets after the first `skip`, each sorted.
    ///
    /// ```
    /// use depolar::dual::{Method, Transversals};
    /// use depolar::{BigUint, Progress, formats};
    ///
    /// let progress = Progress::new();
    /// let transversals = Transversals::new(&formats::parse("{a,b}, {b,c}")?, Method::Auto, &progress)?;
    /// let sets: Vec<_> = transversals.sets(&BigUint::ZERO, &progress).collect::<Result<_, _>>()?;
    /// assert_eq!(sets, [[0, 2]]);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn sets(&self, skip: &BigUint, progress: &Progress) -> Iter<Vertex> {
        let (all, skip) = (self.clone(), skip.clone());
        Iter::new(progress, move |progress, visit| all.for_each(&skip, progress, visit))
    }

    /// The boxes after the first `skip`, each sorted by variable.
    pub fn boxes(&self, skip: &BigUint, progress: &Progress) -> Iter<Span> {
        let (all, skip) = (self.clone(), skip.clone());
        Iter::new(progress, move |progress, visit| all.for_each_box(&skip, progress, visit))
    }

    /// [`Self::for_each`] without the cost of sorting each set. With each goes a number of its first
    /// vertices that are known to be those of the set before.
    pub(crate) fn for_each_unsorted(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[Vertex], usize) -> ControlFlow<()>,
    ) -> Result<()> {
        let chains: Rows<Vertex> = match &self.chains {
            Chains::Consecutive(levels) => first_vertices(levels)?
                .into_iter()
                .zip(levels.iter())
                .map(|(first, count)| first..first + count)
                .collect(),
            Chains::Chosen(partition) => {
                partition.chains().map(|chain| chain.iter().copied()).collect()
            }
        };
        let (mut set, mut digits) = (Vec::new(), Vec::new());
        if chains.widest() <= 1 {
            // Each box is one set.
            let vertices: Vec<Vertex> = chains.iter().map(|own| own.iter().sum()).collect();
            return self.product.stream(
                skip,
                Unit::Sets,
                progress,
                |spans, Place { shared, .. }| {
                    set.truncate(shared);
                    set.extend(spans[shared..].iter().map(|span| vertices[span.variable as usize]));
                    Ok(visit(&set, shared))
                },
            );
        }
        let mut until_check = 0_u16;
        self.product.stream(skip, Unit::Sets, progress, |spans, Place { offset, .. }| {
            set.clear();
            digits.clear();
            for span in spans {
                let vertices =
                    &chains[span.variable as usize][span.low as usize - 1..span.high as usize];
                if vertices.len() > 1 {
                    digits.push(Digit {
                        variable: span.variable,
                        slot: set.len(),
                        vertices,
                        position: 0,
                    });
                }
                set.push(vertices[0]);
            }
            digits.sort_unstable_by_key(|digit| std::cmp::Reverse(digit.variable));
            if !offset.is_zero() {
                let mut rest = offset.clone();
                for digit in &mut digits {
                    let (quotient, remainder) = rest.div_rem(&BigUint::from(digit.vertices.len()));
                    (rest, digit.position) = (quotient, remainder.to_usize().unwrap_or(0));
                    set[digit.slot] = digit.vertices[digit.position];
                }
            }
            loop {
                if visit(&set, 0).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                if !digits.iter_mut().any(|digit| digit.increment(&mut set)) {
                    return Ok(ControlFlow::Continue(()));
                }
                until_check = until_check.wrapping_add(64);
                if until_check == 0 {
                    progress.check()?;
                }
            }
        })
    }
}

/// One span of a box. The sets of a box are counted through like a number with these digits.
struct Digit<'a> {
    variable: u32,
    slot: usize,
    vertices: &'a [Vertex],
    position: usize,
}

impl Digit<'_> {
    /// Moves on, and tells whether that was without a carry.
    #[inline]
    fn increment(&mut self, set: &mut [Vertex]) -> bool {
        self.position =
            if self.position + 1 == self.vertices.len() { 0 } else { self.position + 1 };
        set[self.slot] = self.vertices[self.position];
        self.position > 0
    }
}

fn sort_into<'a, T: Ord + Copy>(buffer: &'a mut Vec<T>, items: &[T]) -> &'a [T] {
    buffer.clear();
    buffer.extend_from_slice(items);
    buffer.sort_unstable();
    buffer
}
