//! The memory that a result holds, by which the worker limits what it keeps.

use crate::formats::write::tables::Cell;
use crate::results::Answer;
use crate::{BigUint, ChainPartition};

pub trait Footprint: Send + Sync + 'static {
    /// An estimate that is quick to make, since it is asked on every frame. Memory that is
    /// shared with the result of another job is not counted again.
    fn bytes(&self) -> usize;
}

/// For types that stay within a few kilobytes whatever the input.
macro_rules! small {
    ($($kind:ty),*) => {$(
        impl $crate::results::worker::Footprint for $kind {
            fn bytes(&self) -> usize {
                4096
            }
        }
    )*};
}
pub(crate) use small;

small!((), bool, u32, usize, f64);

impl Footprint for Answer {
    fn bytes(&self) -> usize {
        Answer::bytes(self)
    }
}

impl Footprint for String {
    fn bytes(&self) -> usize {
        self.len()
    }
}

impl Footprint for Cell {
    fn bytes(&self) -> usize {
        size_of::<Self>() + Cell::bytes(self)
    }
}

impl Footprint for BigUint {
    fn bytes(&self) -> usize {
        self.bits() as usize / 8
    }
}

impl Footprint for ChainPartition {
    fn bytes(&self) -> usize {
        24 * self.poset().vertex_count()
    }
}

impl<T: Footprint> Footprint for Option<T> {
    fn bytes(&self) -> usize {
        self.as_ref().map_or(0, T::bytes)
    }
}
