//! Bit sets for the inner loops: of a width known at compile time, or sparse.

use std::hash::Hash;

/// The positions of the set bits of a word, lowest first.
#[inline]
pub(crate) fn ones(mut word: u64) -> impl Iterator<Item = usize> + Clone {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        bit
    })
}

/// In a word of a table, the subsets that lack vertex 0, 1, …, 5.
const WITHOUT: [u64; 6] = [
    0x5555_5555_5555_5555,
    0x3333_3333_3333_3333,
    0x0f0f_0f0f_0f0f_0f0f,
    0x00ff_00ff_00ff_00ff,
    0x0000_ffff_0000_ffff,
    0x0000_0000_ffff_ffff,
];

/// In a table with a bit for each set of vertices, applies `change` to the bits of the sets
/// without and with a vertex, many at once.
#[inline]
pub(crate) fn in_pairs(table: &mut [u64], vertex: usize, change: impl Fn(u64, u64) -> (u64, u64)) {
    if let Some(mask) = WITHOUT.get(vertex) {
        for word in table {
            let (without, with) = change(*word & mask, *word >> (1 << vertex) & mask);
            *word = without | with << (1 << vertex);
        }
    } else {
        for block in table.chunks_exact_mut(2 << (vertex - 6)) {
            let (low, high) = block.split_at_mut(1 << (vertex - 6));
            low.iter_mut()
                .zip(high)
                .for_each(|(without, with)| (*without, *with) = change(*without, *with));
        }
    }
}

/// A dense bit set. Arrays live in registers; `Vec<u64>` serves every other width.
#[expect(clippy::inline_always, reason = "must be compiled with the caller's CPU features")]
pub(crate) trait Bits:
    AsRef<[u64]> + AsMut<[u64]> + Clone + Ord + Hash + Send + Sync
{
    /// The empty set with room for `bits` elements.
    fn empty(bits: usize) -> Self;

    fn of(bits: usize, elements: impl IntoIterator<Item = usize>) -> Self {
        let mut set = Self::empty(bits);
        for element in elements {
            set.set(element);
        }
        set
    }

    #[inline(always)]
    fn set(&mut self, bit: usize) {
        self.as_mut()[bit / 64] |= 1 << (bit % 64);
    }

    #[inline(always)]
    fn unset(&mut self, bit: usize) {
        self.as_mut()[bit / 64] &= !(1 << (bit % 64));
    }

    #[inline(always)]
    fn has(&self, bit: usize) -> bool {
        self.as_ref()[bit / 64] >> (bit % 64) & 1 == 1
    }

    #[inline(always)]
    fn combine(&self, other: &Self, op: impl Fn(u64, u64) -> u64) -> Self {
        let mut result = self.clone();
        result.update(other, op);
        result
    }

    #[inline(always)]
    fn and(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & b)
    }

    #[inline(always)]
    fn or(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a | b)
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }

    #[inline(always)]
    fn none(&self) -> bool {
        self.as_ref().iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn meets(&self, other: &Self) -> bool {
        self.as_ref().iter().zip(other.as_ref()).fold(0, |any, (a, b)| any | a & b) != 0
    }

    #[inline(always)]
    fn within(&self, other: &Self) -> bool {
        self.as_ref().iter().zip(other.as_ref()).fold(0, |any, (a, b)| any | a & !b) == 0
    }

    #[inline(always)]
    fn size(&self) -> u32 {
        self.as_ref().iter().map(|word| word.count_ones()).sum()
    }

    /// The size of the intersection.
    #[inline(always)]
    fn common(&self, other: &Self) -> u32 {
        self.as_ref().iter().zip(other.as_ref()).map(|(a, b)| (a & b).count_ones()).sum()
    }

    /// [`Bits::combine`] in place, which spares a wide set an allocation.
    #[inline(always)]
    fn update(&mut self, other: &Self, op: impl Fn(u64, u64) -> u64) {
        for (word, &with) in self.as_mut().iter_mut().zip(other.as_ref()) {
            *word = op(*word, with);
        }
    }

    #[inline(always)]
    fn without(&self, bit: usize) -> Self {
        let mut rest = self.clone();
        rest.unset(bit);
        rest
    }

    #[inline(always)]
    fn elements(&self) -> Elements<'_> {
        Elements { words: self.as_ref(), next: 0, word: 0 }
    }
}

impl<const W: usize> Bits for [u64; W] {
    #[inline]
    fn empty(_: usize) -> Self {
        [0; W]
    }
}

impl Bits for Vec<u64> {
    fn empty(bits: usize) -> Self {
        vec![0; bits.div_ceil(64)]
    }
}

/// The elements of a dense bit set, in increasing order.
#[derive(Clone)]
pub(crate) struct Elements<'a> {
    words: &'a [u64],
    next: usize,
    word: u64,
}

impl Iterator for Elements<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            self.word = *self.words.get(self.next)?;
            self.next += 1;
        }
        let bit = self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some((self.next - 1) * 64 + bit)
    }
}

/// One non-zero word of a sparse bit set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Word {
    pub index: u32,
    pub bits: u64,
}

/// A bit set that stores its non-zero words alone, so it is small when sparse and when dense.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct SparseBits(Vec<Word>);

impl SparseBits {
    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn words(&self) -> &[Word] {
        &self.0
    }

    /// The number of words allocated.
    pub fn capacity(&self) -> usize {
        self.0.capacity()
    }

    /// Adds an element that is not below any present.
    pub fn push(&mut self, element: u32) {
        let (index, bit) = (element / 64, 1 << (element % 64));
        match self.0.last_mut() {
            Some(word) if word.index == index => word.bits |= bit,
            _ => self.0.push(Word { index, bits: bit }),
        }
    }

    pub fn has(&self, element: u32) -> bool {
        let found = self.0.binary_search_by_key(&(element / 64), |word| word.index);
        found.is_ok_and(|at| self.0[at].bits >> (element % 64) & 1 == 1)
    }

    pub fn size(&self) -> usize {
        self.0.iter().map(|word| word.bits.count_ones() as usize).sum()
    }

    pub fn elements(&self) -> impl Iterator<Item = u32> + Clone {
        self.0.iter().flat_map(|word| ones(word.bits).map(|bit| word.index * 64 + bit as u32))
    }

    /// Keeps the elements that are in a dense set.
    #[inline]
    pub fn intersect(&mut self, dense: &[u64]) {
        self.0.retain_mut(|word| {
            word.bits &= dense[word.index as usize];
            word.bits != 0
        });
    }

    /// Adds the elements to a dense set.
    pub fn add_to(&self, dense: &mut [u64]) {
        self.0.iter().for_each(|word| dense[word.index as usize] |= word.bits);
    }

    /// Takes the elements out of a dense set.
    pub fn remove_from(&self, dense: &mut [u64]) {
        self.0.iter().for_each(|word| dense[word.index as usize] &= !word.bits);
    }
}

impl FromIterator<u32> for SparseBits {
    /// The elements must come in increasing order.
    fn from_iter<I: IntoIterator<Item = u32>>(elements: I) -> Self {
        let mut set = Self::default();
        elements.into_iter().for_each(|element| set.push(element));
        set
    }
}
