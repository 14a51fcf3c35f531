//! The minimal transversals of a squarefree ideal: the minimal non-faces of its complex.

use std::ops::ControlFlow;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::{ToPrimitive, Zero};

use super::engine::Engine;
use super::product::Product;
use super::search::Goal;
use super::{Method, Span, Unit};
use crate::polarization::first_vertices;
use crate::rows::Rows;
use crate::{
    ChainPartition, Depolarization, Error, MonomialIdeal, Object, Polarization, Progress, Result,
    SimplicialComplex, SupportPoset, Vertex,
};

/// The minimal non-faces of Δ, which generate the dual of its squarefree ideal I. Their
/// complements are the facets of Δ^∨. Vertices are those of the [`Polarization`] of the input.
///
/// They are found in disjoint boxes, so the cost follows the number of boxes and not of sets.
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
pub struct Transversals {
    product: Product,
    chains: Chains,
}

/// The vertex that each level of each variable stands for.
enum Chains {
    /// So many consecutive vertices for each variable. There may be too many to name.
    Consecutive(Vec<u32>),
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
        let consecutive = |ideal: &MonomialIdeal, levels| {
            Self::of_ideal(ideal, method, Chains::Consecutive(levels))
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
            return Ok(Self { product, chains: Chains::Consecutive(singles) });
        }
        if method != Method::Direct {
            match SupportPoset::new(&polarization, progress) {
                Ok(poset) if poset.width() < singles.len() => {
                    let depolarization = Depolarization::new(poset.fewest_chains());
                    let chains = Chains::Chosen(depolarization.partition().clone());
                    return Ok(Self::of_ideal(&depolarization.ideal(progress)?, method, chains));
                }
                Ok(_) => {}
                Err(Error::Limit(_)) if method == Method::Auto => {}
                Err(error) => return Err(error),
            }
        }
        Ok(consecutive(&polarization.ideal(progress)?, singles))
    }

    /// Algorithm 1 with a given depolarization, whose variables are those of the boxes. For a
    /// large complex of low dimension, the boxes are its minimal non-faces one by one.
    pub fn of_depolarization(depolarization: &Depolarization, progress: &Progress) -> Result<Self> {
        let partition = depolarization.partition().clone();
        if let Some(complex) = low_dimensional(partition.poset().polarization(), progress)? {
            let product = Product::of_faces(complex, Some(partition.clone()), Goal::Transversals);
            return Ok(Self { product, chains: Chains::Chosen(partition) });
        }
        Ok(Self::of_ideal(
            &depolarization.ideal(progress)?,
            Method::Depolarize,
            Chains::Chosen(partition),
        ))
    }

    fn of_ideal(ideal: &MonomialIdeal, method: Method, chains: Chains) -> Self {
        let goal = Goal::Transversals;
        let choose = |ranked: &_| Engine::choose(ranked, goal, method == Method::Depolarize);
        Self { product: Product::of_ideal(ideal, goal, choose), chains }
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
        self.for_each_unsorted(skip, progress, |set| visit(sort_into(&mut sorted, set)))
    }

    pub(crate) fn for_each_unsorted(
        &self,
        skip: &BigUint,
        progress: &Progress,
        mut visit: impl FnMut(&[Vertex]) -> ControlFlow<()>,
    ) -> Result<()> {
        let chains: Rows<Vertex> = match &self.chains {
            Chains::Consecutive(levels) => first_vertices(levels)?
                .into_iter()
                .zip(levels)
                .map(|(first, count)| first..first + count)
                .collect(),
            Chains::Chosen(partition) => {
                partition.chains().map(|chain| chain.iter().copied()).collect()
            }
        };
        let (mut set, mut wheels) = (Vec::new(), Vec::new());
        let mut until_check = 0_u16;
        self.product.stream(skip, Unit::Sets, progress, |spans, offset| {
            set.clear();
            wheels.clear();
            for span in spans {
                let vertices =
                    &chains[span.variable as usize][span.low as usize - 1..span.high as usize];
                if vertices.len() > 1 {
                    wheels.push(Wheel {
                        variable: span.variable,
                        slot: set.len(),
                        vertices,
                        position: 0,
                    });
                }
                set.push(vertices[0]);
            }
            wheels.sort_unstable_by_key(|wheel| std::cmp::Reverse(wheel.variable));
            if !offset.is_zero() {
                let mut rest = offset.clone();
                for wheel in &mut wheels {
                    let (quotient, digit) = rest.div_rem(&BigUint::from(wheel.vertices.len()));
                    (rest, wheel.position) = (quotient, digit.to_usize().unwrap_or(0));
                    set[wheel.slot] = wheel.vertices[wheel.position];
                }
            }
            loop {
                if visit(&set).is_break() {
                    return Ok(ControlFlow::Break(()));
                }
                if !wheels.iter_mut().any(|wheel| wheel.turn(&mut set)) {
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

/// One digit of the odometer that runs through a box.
struct Wheel<'a> {
    variable: u32,
    slot: usize,
    vertices: &'a [Vertex],
    position: usize,
}

impl Wheel<'_> {
    /// Moves on, and tells whether that was without a carry.
    #[inline]
    fn turn(&mut self, set: &mut [Vertex]) -> bool {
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
