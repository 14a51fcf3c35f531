//! Many short lists in one allocation.

use std::hash::Hash;
use std::ops::Index;

use rustc_hash::{FxBuildHasher, FxHashSet};

/// A list of rows of any lengths, stored end to end.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Rows<T> {
    items: Vec<T>,
    starts: Vec<usize>,
}

impl<T> Default for Rows<T> {
    fn default() -> Self {
        Self { items: Vec::new(), starts: vec![0] }
    }
}

impl<T> Rows<T> {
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
    pub fn first_occurrences(&self) -> Vec<bool> {
        let mut seen = FxHashSet::with_capacity_and_hasher(self.len(), FxBuildHasher);
        self.iter().map(|row| seen.insert(row)).collect()
    }

    /// Equality up to order, for lists without repeated rows.
    pub fn same_set(&self, other: &Self) -> bool {
        let own: FxHashSet<&[T]> = self.iter().collect();
        self.len() == other.len() && other.iter().all(|row| own.contains(row))
    }
}

impl Rows<u32> {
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
