//! A set of facets, and whether another can follow them in a shelling. That does not depend on
//! their order.

use super::ridges::{Ridges, common};
use crate::support::bits::Bits;

pub(super) struct Partial<'a> {
    pub ridges: &'a Ridges<'a>,
    /// The facets that are present, as a bit set, and their number.
    present: Vec<u64>,
    count: usize,
    /// The shelling so far. A search from the last facet has more facets present than these.
    order: Vec<u32>,
    /// For each ridge, the number of present facets that contain it.
    covering: Vec<u32>,
    /// An empty set of vertices to work in.
    scratch: Vec<u64>,
}

impl<'a> Partial<'a> {
    pub fn new(ridges: &'a Ridges<'a>) -> Self {
        Self {
            ridges,
            present: Vec::empty(ridges.facets.len()),
            count: 0,
            order: Vec::new(),
            covering: vec![0; ridges.around.len()],
            scratch: Vec::empty(ridges.stars.len()),
        }
    }

    pub fn order(&self) -> &[u32] {
        &self.order
    }

    pub fn present(&self) -> &Vec<u64> {
        &self.present
    }

    pub fn has(&self, facet: u32) -> bool {
        self.present.has(facet as usize)
    }

    pub fn is_covered(&self, ridge: u32) -> bool {
        self.covering[ridge as usize] > 0
    }

    /// Makes a facet present, without a place in the order.
    pub fn insert(&mut self, facet: u32) {
        self.present.set(facet as usize);
        self.count += 1;
        for &ridge in &self.ridges.within[facet as usize] {
            self.covering[ridge as usize] += 1;
        }
    }

    pub fn remove(&mut self, facet: u32) {
        self.present.unset(facet as usize);
        self.count -= 1;
        for &ridge in &self.ridges.within[facet as usize] {
            self.covering[ridge as usize] -= 1;
        }
    }

    pub fn push(&mut self, facet: u32) {
        self.insert(facet);
        self.order.push(facet);
    }

    /// Takes back the facets of the order after the first `length`.
    pub fn truncate(&mut self, length: usize) {
        while self.order.len() > length
            && let Some(facet) = self.order.pop()
        {
            self.remove(facet);
        }
    }

    /// The number of ridges of an absent facet that lie in present ones.
    pub fn covered_sides(&self, facet: u32) -> usize {
        self.ridges.sides[facet as usize].iter().filter(|side| self.is_covered(side.ridge)).count()
    }

    /// Whether an absent facet can come next. The vertices opposite to its covered ridges must be a
    /// new face, which is then the least of its new faces.
    pub fn admits(&mut self, facet: u32) -> bool {
        let (ridges, covering) = (self.ridges, &self.covering);
        let covered =
            ridges.sides[facet as usize].iter().filter(|s| covering[s.ridge as usize] > 0);
        let opposite = covered.map(|side| side.opposite);
        let Some(rarest) = opposite.clone().min_by_key(|&vertex| ridges.star(vertex).len()) else {
            return self.count == 0;
        };
        let size = opposite.clone().count();
        if size == ridges.size(facet) {
            return true;
        }
        opposite.clone().for_each(|vertex| self.scratch.set(vertex as usize));
        let has_face = |&other: &u32| {
            self.present.has(other as usize)
                && common(&ridges.words[other as usize], &self.scratch) == size
        };
        let is_new = !ridges.star(rarest).iter().any(has_face);
        opposite.for_each(|vertex| self.scratch.unset(vertex as usize));
        is_new
    }
}
