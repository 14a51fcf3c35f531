//! The ranks of homology alone, small enough to be kept for millions of complexes.

use smallvec::{SmallVec, smallvec};

/// The non-zero ranks of reduced homology, each after the number of vertices of its faces, by
/// increasing number. The default is that of an acyclic complex. Ranks stop at `u64::MAX`.
#[derive(Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Ranks(pub SmallVec<[(u32, u64); 1]>);

impl Ranks {
    /// Those of {∅}, the complex of the empty set.
    pub fn of_empty_set() -> Self {
        Self(smallvec![(0, 1)])
    }

    /// The rank for faces of `size` vertices.
    pub fn get(&self, size: u32) -> u64 {
        self.0.iter().find(|entry| entry.0 == size).map_or(0, |entry| entry.1)
    }

    pub fn add(&mut self, size: u32, rank: u64) {
        match self.0.binary_search_by_key(&size, |entry| entry.0) {
            Ok(at) => self.0[at].1 = self.0[at].1.saturating_add(rank),
            Err(at) => self.0.insert(at, (size, rank)),
        }
    }

    /// Those of the join of two complexes.
    pub fn join(&self, other: &Self) -> Self {
        let mut join = Self::default();
        for (a, b) in itertools::iproduct!(&self.0, &other.0) {
            join.add(a.0 + b.0, a.1.saturating_mul(b.1));
        }
        join
    }

    /// Whether both have homology of some size.
    pub fn overlap(&self, other: &Self) -> bool {
        self.0.iter().any(|entry| other.get(entry.0) > 0)
    }

    /// Upper bounds for a complex, from its deletion and its link at a vertex.
    pub fn upper_bounds(deletion: &Self, link: &Self) -> Self {
        let mut whole = deletion.clone();
        link.0.iter().for_each(|&(size, rank)| whole.add(size + 1, rank));
        whole
    }

    /// The same as exact ranks, if the deletion and the link have no degree in common. The maps
    /// from the link to the deletion are then zero.
    pub fn by_mayer_vietoris(deletion: &Self, link: &Self) -> Option<Self> {
        (!deletion.overlap(link)).then(|| Self::upper_bounds(deletion, link))
    }
}
