//! Homology groups, as values.

use std::collections::BTreeMap;

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::coefficients::Coefficients;
use super::smith::divisor_chain;
use crate::{Limit, Progress, Result};

/// One reduced homology group.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Group {
    /// The dimension i of H̃ᵢ, from −1.
    pub dimension: i64,
    /// The rank of the free part, or the dimension over the field.
    pub rank: u64,
    /// The invariant factors above 1, each dividing the next; none over a field.
    pub torsion: Vec<BigUint>,
}

/// The reduced homology of a complex.
///
/// ```
/// use depolar::homology::{Coefficients, Homology};
/// use depolar::{Progress, formats};
///
/// let plane = formats::parse("1 2 3\n1 3 4\n1 4 5\n1 5 6\n1 2 6\n2 3 5\n3 4 6\n2 4 5\n3 5 6\n2 4 6")?;
/// let homology = Homology::of(&plane, Coefficients::Integers, &Progress::new())?;
/// let [group] = homology.groups() else { panic!() };
/// assert_eq!((group.dimension, group.rank, &group.torsion[..]), (1, 0, &[2_u8.into()][..]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Homology {
    over: Coefficients,
    groups: Vec<Group>,
}

impl Homology {
    /// The coefficients.
    pub fn over(&self) -> Coefficients {
        self.over
    }

    /// The groups that are not zero, by increasing dimension.
    pub fn groups(&self) -> &[Group] {
        &self.groups
    }

    pub(crate) fn new(over: Coefficients, groups: impl IntoIterator<Item = Group>) -> Self {
        Self {
            over,
            groups: groups
                .into_iter()
                .filter(|group| group.rank > 0 || !group.torsion.is_empty())
                .collect(),
        }
    }

    /// That of the join of two complexes, by the Künneth formula.
    pub(crate) fn join(&self, other: &Self, progress: &Progress) -> Result<Self> {
        let mut groups: BTreeMap<i64, Group> = BTreeMap::new();
        for (a, b) in itertools::iproduct!(&self.groups, &other.groups) {
            let pairs = itertools::iproduct!(&a.torsion, &b.torsion);
            let common = pairs.map(|(m, n)| m.gcd(n)).filter(|order| !order.is_one());
            let dimension = a.dimension + b.dimension + 1;
            let group = groups.entry(dimension).or_default();
            group.rank = group.rank.saturating_add(a.rank.saturating_mul(b.rank));
            Limit::RANK.check(group.rank)?;
            for (finite, free) in [(a, b), (b, a)] {
                let copies = usize::try_from(free.rank).unwrap_or(usize::MAX);
                let per_copy = copies.saturating_add(free.torsion.len());
                progress.afford(per_copy, 128 * finite.torsion.len())?;
                let repeated = |order| std::iter::repeat_n(order, copies);
                group.torsion.extend(finite.torsion.iter().cloned().flat_map(repeated));
            }
            group.torsion.extend(common.clone());
            groups.entry(dimension + 1).or_default().torsion.extend(common);
        }
        for group in groups.values_mut() {
            group.torsion = divisor_chain(std::mem::take(&mut group.torsion), progress)?;
            group.torsion.retain(|order| !order.is_one());
        }
        Ok(Self::by_dimension(self.over, groups))
    }

    fn by_dimension(over: Coefficients, groups: BTreeMap<i64, Group>) -> Self {
        Self::new(over, groups.into_iter().map(|(dimension, group)| Group { dimension, ..group }))
    }

    /// The homology of the Alexander dual on `ground` vertices.
    ///
    /// H̃ᵢ(Δ^∨) is the cohomology of Δ in degree n − i − 3, whose torsion is that of one degree less.
    pub(crate) fn dual(&self, ground: u64) -> Self {
        let mut groups: BTreeMap<i64, Group> = BTreeMap::new();
        for group in &self.groups {
            let mirror = ground as i64 - 3 - group.dimension;
            groups.entry(mirror).or_default().rank = group.rank;
            groups.entry(mirror - 1).or_default().torsion.clone_from(&group.torsion);
        }
        Self::by_dimension(self.over, groups)
    }
}
