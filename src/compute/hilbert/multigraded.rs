//! The numerator of the multigraded Hilbert series, which is also called the K-polynomial.

use crate::compute::betti::multigraded::{List, sort};
use crate::objects::ideal::monomial::degree;
use crate::{Object, Power, Progress, Result};

/// The numerator over the product of the 1 − xᵢ.
pub(crate) struct MultigradedNumerator {
    list: List,
    /// The positions in `list`, by total degree.
    order: Vec<u32>,
}

impl MultigradedNumerator {
    /// The alternating sums over a Mayer–Vietoris tree, for which no homology is needed. The cost is
    /// the size of the tree.
    pub fn of(object: &Object, progress: &Progress) -> Result<Self> {
        let list = List::of(object, None, progress)?;
        let multidegree = |index: u32| list.entry(index as usize).multidegree;
        let mut keys: Vec<(u64, u32)> =
            (0..list.len() as u32).map(|index| (degree(multidegree(index)), index)).collect();
        let key = |&(total, index): &(u64, u32)| (total, multidegree(index));
        sort(&mut keys, &|a, b| key(a).cmp(&key(b)), progress)?;
        Ok(Self { order: keys.into_iter().map(|(_, index)| index).collect(), list })
    }

    /// The non-zero terms, as multidegree and coefficient, by total degree.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (&[Power], i64)> {
        self.order.iter().map(|&index| {
            let entry = self.list.entry(index as usize);
            (entry.multidegree, entry.rank as i64 * if entry.i.is_multiple_of(2) { 1 } else { -1 })
        })
    }
}
