//! Short exponent vectors in vector registers.

use wide::{i16x8, i32x4, u8x16};

/// A vector of small non-negative numbers. The methods that give a bit for each lane take up to 32.
pub(crate) trait Lanes: Copy + Send + Sync + 'static {
    /// The largest value.
    const TOP: u32;
    /// The number of lanes.
    const COUNT: usize;

    fn from_fn(value: impl Fn(usize) -> u32) -> Self;
    fn lane(self, index: usize) -> u32;
    fn least(self, other: Self) -> Self;
    fn greatest(self, other: Self) -> Self;
    /// A bit for each lane in which the two agree.
    fn equal(self, other: Self) -> u32;

    /// A bit for each lane in which this is no smaller.
    #[inline]
    fn at_least(self, other: Self) -> u32 {
        self.greatest(other).equal(self)
    }

    /// Whether this is below a corner, strictly in all lanes or in all but one.
    #[inline]
    fn may_bound(self, corner: Self) -> bool {
        let touching = self.at_least(corner);
        (touching & touching.wrapping_sub(1) == 0) & (self.equal(corner) == touching)
    }
}

macro_rules! lanes {
    ($vector:ty, $scalar:ty, $width:expr) => {
        impl<const N: usize> Lanes for [$vector; N] {
            const TOP: u32 = <$scalar>::MAX as u32;
            const COUNT: usize = N * $width;

            fn from_fn(value: impl Fn(usize) -> u32) -> Self {
                let vector = |v| {
                    <$vector>::from_array(std::array::from_fn(|i| value(v * $width + i) as $scalar))
                };
                std::array::from_fn(vector)
            }

            #[inline]
            fn lane(self, index: usize) -> u32 {
                i32::from(self[index / $width].to_array()[index % $width]) as u32
            }

            #[inline]
            fn least(self, other: Self) -> Self {
                std::array::from_fn(|v| self[v].min(other[v]))
            }

            #[inline]
            fn greatest(self, other: Self) -> Self {
                std::array::from_fn(|v| self[v].max(other[v]))
            }

            #[inline]
            fn equal(self, other: Self) -> u32 {
                (0..N).fold(0, |bits, v| {
                    bits | self[v].simd_eq(other[v]).to_bitmask() << (v * $width)
                })
            }
        }
    };
}

lanes!(u8x16, u8, 16);
lanes!(i16x8, i16, 8);
lanes!(i32x4, i32, 4);
