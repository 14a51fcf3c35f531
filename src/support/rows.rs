//! Many short lists in one allocation.

use std::fmt;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::ops::{ControlFlow, Index};

use rustc_hash::{FxBuildHasher, FxHashSet};

use crate::{Limit, Progress, Result};

/// A list of rows of any lengths, stored end to end.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Rows<T> {
    items: Vec<T>,
    starts: Vec<usize>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: vec![0] }
    }
}

impl<T: fmt::Debug> fmt::Debug for Rows<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}

impl<T> Rows<T> {
    pub fn with_capacity(rows: usize, items: usize) -> Self {
        let mut starts = Vec::with_capacity(rows + 1);
        starts.push(0);
        Self { items: Vec::with_capacity(items), starts }
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The items of all rows, in order.
    pub fn items(&self) -> &[T] {
        &self.items
    }

    pub fn items_mut(&mut self) -> &mut [T] {
        &mut self.items
    }

    pub fn row_mut(&mut self, index: usize) -> &mut [T] {
        &mut self.items[self.starts[index]..self.starts[index + 1]]
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.starts.push(self.items.len());
    }

    /// Adds the row of the items that `fill` appends.
    #[inline]
    pub fn push_with(&mut self, fill: impl FnOnce(&mut Vec<T>)) {
        fill(&mut self.items);
        self.starts.push(self.items.len());
    }

    pub fn clear(&mut self) {
        self.items.clear();
        self.starts.truncate(1);
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + DoubleEndedIterator + Clone {
        self.starts.windows(2).map(|ends| &self.items[ends[0]..ends[1]])
    }

    /// The length of the longest row.
    pub fn widest(&self) -> usize {
        self.iter().map(<[T]>::len).max().unwrap_or(0)
    }

    /// The memory held, with room for the vectors to grow once.
    pub fn bytes(&self) -> usize {
        2 * (size_of_val(self.items.as_slice()) + size_of_val(self.starts.as_slice()))
    }

    pub fn map<U>(&self, change: impl FnMut(&T) -> U) -> Rows<U> {
        Rows { items: self.items.iter().map(change).collect(), starts: self.starts.clone() }
    }
}

/// Building the generators or facets of an object, within the limit and the memory budget.
impl<T> Rows<T> {
    /// Checks that `rows` rows with `items` items in all may be held.
    pub fn check_size(rows: u64, items: u64, progress: &Progress) -> Result<()> {
        Limit::GENERATORS.check(rows)?;
        let bytes = items.saturating_mul(size_of::<T>() as u64).saturating_add(8 * rows);
        progress.afford(usize::try_from(bytes).unwrap_or(usize::MAX), 2)
    }

    /// Adds a row, and checks the size and for cancellation.
    pub fn try_push(
        &mut self,
        row: impl IntoIterator<Item = T>,
        progress: &Progress,
    ) -> Result<()> {
        self.push(row);
        Self::check_size(self.len() as u64, self.items.len() as u64, progress)
    }

    /// Collects rows with the checks of [`Rows::try_push`].
    pub fn try_collect(
        rows: impl IntoIterator<Item = impl IntoIterator<Item = T>>,
        progress: &Progress,
    ) -> Result<Self> {
        let mut all = Self::default();
        rows.into_iter().try_for_each(|row| all.try_push(row, progress))?;
        Ok(all)
    }

    /// Collects the rows that a search passes to its visitor, when their number is not known.
    ///
    /// Past 64 MiB the rows are only counted, and the search is run again if they all fit. A
    /// result that is too large is thus refused without being built.
    pub fn from_search(
        progress: &Progress,
        search: impl Fn(&mut dyn FnMut(&[T]) -> ControlFlow<()>) -> Result<()>,
    ) -> Result<Self>
    where
        T: Copy,
    {
        let mut most_bytes = 64 << 20;
        loop {
            let (mut kept, mut rows, mut items, mut fits) = (Self::default(), 0, 0, Ok(()));
            search(&mut |row| {
                (rows, items) = (rows + 1, items + row.len() as u64);
                if kept.bytes() < most_bytes {
                    kept.push(row.iter().copied());
                }
                fits = Self::check_size(rows, items, progress);
                if fits.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
            })?;
            fits?;
            if kept.len() as u64 == rows {
                return Ok(kept);
            }
            most_bytes = usize::MAX;
        }
    }
}

impl<T: Copy> Rows<T> {
    /// Keeps the rows whose flag is set, in order.
    pub fn retain(&mut self, keep: &[bool]) {
        let (mut kept, mut start) = (0, 0);
        for (row, &keep) in keep.iter().enumerate() {
            let end = self.starts[row + 1];
            if keep {
                let to = self.starts[kept];
                self.items.copy_within(start..end, to);
                kept += 1;
                self.starts[kept] = to + end - start;
            }
            start = end;
        }
        self.starts.truncate(kept + 1);
        self.items.truncate(self.starts[kept]);
    }

    /// Row `k` holds the values paired with key `k`, in the order given.
    pub fn grouped(keys: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self
    where
        T: Default,
    {
        let mut starts = vec![0; keys + 2];
        pairs.clone().for_each(|(key, _)| starts[key as usize + 2] += 1);
        for key in 1..starts.len() {
            starts[key] += starts[key - 1];
        }
        let mut items = vec![T::default(); starts[keys + 1]];
        pairs.for_each(|(key, value)| {
            let next = &mut starts[key as usize + 1];
            items[*next] = value;
            *next += 1;
        });
        starts.pop();
        Self { items, starts }
    }
}

impl<T: Eq + Hash> Rows<T> {
    /// For each row, whether no earlier row equals it.
    pub fn first_of_equal(&self, progress: &Progress) -> Result<Vec<bool>> {
        let mut seen = FxHashSet::with_capacity_and_hasher(self.len(), FxBuildHasher);
        let mut first = Vec::with_capacity(self.len());
        for row in self.iter() {
            progress.check()?;
            first.push(seen.insert(row));
        }
        Ok(first)
    }

    /// Hashes the rows as a set, to agree with [`Rows::same_set`].
    pub fn hash_as_set(&self, state: &mut impl Hasher) {
        // A sum ignores the order. It needs a strong hash, or swapping entries would keep it.
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        let sum = self.iter().map(|row| hasher.hash_one(row)).fold(0, u64::wrapping_add);
        state.write_u64(sum);
    }

    /// Equality up to order, for lists without repeated rows.
    pub fn same_set(&self, other: &Self) -> bool {
        let own: FxHashSet<&[T]> = self.iter().collect();
        self.len() == other.len() && other.iter().all(|row| own.contains(row))
    }
}

impl Rows<u32> {
    /// The rows with their items numbered from 0 in increasing order, and the item of each number.
    pub fn renumbered(&self) -> (Self, Vec<u32>) {
        let mut items = self.items.clone();
        items.sort_unstable();
        items.dedup();
        (self.map(|item| items.partition_point(|own| own < item) as u32), items)
    }

    /// Row `k` lists the rows that contain `k`.
    pub fn transposed(&self, columns: usize) -> Self {
        let rows = self.iter().enumerate();
        Self::grouped(columns, rows.flat_map(|(i, row)| row.iter().map(move |&k| (k, i as u32))))
    }
}

impl<T> Index<usize> for Rows<T> {
    type Output = [T];

    #[inline]
    fn index(&self, index: usize) -> &[T] {
        &self.items[self.starts[index]..self.starts[index + 1]]
    }
}

impl<T, R: IntoIterator<Item = T>> FromIterator<R> for Rows<T> {
    fn from_iter<I: IntoIterator<Item = R>>(rows: I) -> Self {
        let mut all = Self::default();
        for row in rows {
            all.push(row);
        }
        all
    }
}

impl<T: Copy + Eq + Hash> Rows<T> {
    /// Keeps the first of equal rows, and checks the number that remain.
    pub fn drop_repeats(&mut self, progress: &Progress) -> Result<()> {
        self.retain(&self.first_of_equal(progress)?);
        Limit::GENERATORS.check(self.len())
    }
}
