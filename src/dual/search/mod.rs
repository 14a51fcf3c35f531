//! The searches, each in a file of its own behind one interface.

pub(super) mod corners;
pub(super) mod dense;
pub(super) mod faces;
pub(super) mod graph;
mod index;
mod lanes;
pub(super) mod sparse;
pub(super) mod sweep;

use super::Span;
use super::walker::Walker;
use crate::Error;
use crate::ideal::ranks::Ranked;

/// A depth-first search that reports disjoint boxes, always in the same order.
pub(super) trait Search: Send + Sync {
    /// Walks the tree, asking the walker before each node.
    fn run(&self, walker: &mut Walker) -> Flow;

    /// The bytes of stack that the recursion may need.
    fn stack(&self) -> usize;
}

/// Why a search ends early.
#[derive(Debug)]
pub(super) enum Stop {
    /// No more is wanted.
    Enough,
    Failed(Box<Error>),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(Box::new(error))
    }
}

pub(super) type Flow = Result<(), Stop>;

/// What a search on an ideal J is after.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Goal {
    /// The minimal transversals of the polarization, in boxes.
    Transversals,
    /// The irreducible components of J, each as a box of one point.
    Components,
}

impl Goal {
    /// The levels that the ranks `low..=high` of a variable stand for.
    #[inline]
    fn span(self, ranked: &Ranked, variable: u32, low: u32, high: u32) -> Span {
        let high = ranked.exponent(variable, high);
        let low = match self {
            Self::Transversals => ranked.exponent(variable, low - 1) + 1,
            Self::Components => high,
        };
        Span { variable, low, high }
    }
}
