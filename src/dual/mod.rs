//! Alexander duals, counted, indexed and streamed without being stored.
//!
//! [`IdealDual`] is the dual of a monomial ideal. [`Transversals`] are the minimal non-faces of a
//! complex, whose complements are the facets of its dual. Both list their results in an order
//! that is the same on every run and for any number of threads, and both use the threads of the
//! current `rayon` pool.

mod engine;
mod ideal;
mod product;
mod search;
mod stanley_reisner;
#[cfg(test)]
mod tests;
mod transversals;
mod walk;
mod walker;

use num_bigint::BigUint;

pub use ideal::IdealDual;
pub use stanley_reisner::{dual_complex, stanley_reisner_complex, stanley_reisner_ideal};
pub use transversals::Transversals;

/// How the minimal transversals of a squarefree ideal are found.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// Whatever suits the shape of the input.
    #[default]
    Auto,
    /// The paper's Algorithm 1: depolarize to J, find J^∨, and cut its products into boxes.
    Depolarize,
    /// A hitting-set search on the squarefree ideal itself.
    Direct,
}

/// The levels `low..=high` of one chain. A *box* is a list of spans of different chains, and
/// stands for the sets that take one level from each.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The variable of J, which is the index of the chain.
    pub variable: u32,
    /// The lowest level, from 1.
    pub low: u32,
    /// The highest level.
    pub high: u32,
}

impl Span {
    #[inline]
    fn width(self) -> u64 {
        u64::from(self.high - self.low) + 1
    }
}

/// The number of sets in a box.
pub fn box_size(spans: &[Span]) -> BigUint {
    small_box_size(spans)
        .map_or_else(|| spans.iter().map(|span| span.width()).product(), BigUint::from)
}

fn small_box_size(spans: &[Span]) -> Option<u64> {
    spans.iter().try_fold(1_u64, |size, span| size.checked_mul(span.width()))
}

/// What is counted or skipped.
#[derive(Clone, Copy, Debug)]
enum Unit {
    Boxes,
    Sets,
}

/// The results of a task or of a whole search.
#[derive(Clone, Debug, Default)]
struct Tally {
    boxes: u64,
    sets: BigUint,
}

impl Tally {
    fn of(&self, unit: Unit) -> BigUint {
        match unit {
            Unit::Boxes => self.boxes.into(),
            Unit::Sets => self.sets.clone(),
        }
    }
}
