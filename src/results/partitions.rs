//! The list of the chain partitions of a poset, and its counts.

use num_bigint::BigUint;
use rustc_hash::FxHashSet;

use super::choices::Choices;
use super::letters::Letters;
use crate::compute::isomorphism::Canonical;
use crate::constructions::poset::{Maximal, PartitionCounts};
use crate::support::once::Once;
use crate::support::rows::Rows;
use crate::{ChainPartition, Depolarization, Power, Progress, Result, SupportPoset};

/// The partitions that are looked at for a count that cannot be finished.
const EXAMINED: usize = 200_000;
/// The isomorphism classes among up to so many partitions are counted exactly.
const CLASSIFIED: usize = 5_000_000;

/// The partitions are made as they are read.
pub struct Partitions {
    pub poset: SupportPoset,
    pub only_maximal: bool,
    /// Whether it has only the first for each isomorphism class of J.
    pub only_distinct: bool,
    pub(super) letters: Letters,
    counts: Once<PartitionCounts>,
    maximal: Once<Maximal>,
}

/// How many of the first partitions are sorted into classes for a count.
struct Classified {
    partitions: usize,
    are_all: bool,
}

/// The canonical forms of the ideals J that have come so far.
#[derive(Default)]
struct Classes {
    chains: usize,
    forms: FxHashSet<Rows<Power>>,
    bytes: usize,
}

impl Classes {
    /// Whether a partition gives a new class. Those with fewer chains must have come before it.
    fn is_new(&mut self, partition: &ChainPartition, progress: &Progress) -> Result<bool> {
        let chains = partition.chains().len();
        if chains != self.chains {
            *self = Self { chains, ..Self::default() };
        }
        let ideal = Depolarization::new(partition.clone()).ideal(progress)?;
        let form = Canonical::of(&ideal.into(), progress)?.generators;
        let (bytes, is_new) = (form.bytes() + 128, self.forms.insert(form));
        self.bytes += usize::from(is_new) * bytes;
        progress.afford(self.bytes, 1).map(|()| is_new)
    }
}

impl Partitions {
    pub(super) fn new(poset: SupportPoset, only_maximal: bool, choices: &Choices) -> Self {
        let (only_distinct, letters) = (choices.is_distinct, choices.letters);
        Self {
            poset,
            only_maximal,
            only_distinct,
            letters,
            counts: Once::new(),
            maximal: Once::new(),
        }
    }

    /// Whether the list is that of [`Self::maximal`].
    pub fn is_held(&self) -> bool {
        self.only_maximal && !self.only_distinct
    }

    /// How many there are for each number of chains, in a list that is not held.
    pub fn counts(&self, progress: &Progress) -> Result<&PartitionCounts> {
        self.counts.get_or(progress, || {
            if !self.only_distinct {
                return self.poset.count_partitions(progress);
            }
            let Classified { partitions, are_all } = self.classified(progress)?;
            progress.stage("comparing the depolarizations", partitions as u64);
            let mut by_chains = vec![BigUint::ZERO; self.poset.vertex_count() + 1];
            for partition in self.among_first(partitions, progress)? {
                by_chains[partition?.chains().len()] += 1_u8;
            }
            Ok(PartitionCounts { by_chains, exact: are_all })
        })
    }

    fn classified(&self, progress: &Progress) -> Result<Classified> {
        let all = self.poset.count_partitions(progress)?;
        let total = usize::try_from(all.total()).ok().filter(|&own| all.exact && own <= CLASSIFIED);
        // A canonical form costs about as much as ten tests for being maximal.
        let partitions = total.unwrap_or_else(|| self.poset.affordable_partitions(EXAMINED / 10));
        Ok(Classified { partitions, are_all: total.is_some() })
    }

    /// Those that [`Self::counts`] has looked at. Beyond them, the next class may be out of reach.
    pub fn counted(
        &self,
        progress: &Progress,
    ) -> Result<impl Iterator<Item = Result<ChainPartition>>> {
        let most =
            if self.only_distinct { self.classified(progress)?.partitions } else { usize::MAX };
        self.among_first(most, progress)
    }

    /// The maximal ones among the first partitions.
    pub fn maximal(&self, progress: &Progress) -> Result<&Maximal> {
        self.maximal.get_or(progress, || self.poset.maximal_partitions(EXAMINED, progress))
    }

    pub(super) fn bytes(&self) -> usize {
        let held = self.maximal.get().map_or(0, |found| found.partitions.len());
        (1 + held) * 24 * self.poset.vertex_count()
    }

    /// Those with the fewest chains come first.
    #[expect(clippy::iter_not_returning_iterator, reason = "a limit may refuse the iterator")]
    pub fn iter(
        &self,
        progress: &Progress,
    ) -> Result<impl Iterator<Item = Result<ChainPartition>>> {
        self.among_first(usize::MAX, progress)
    }

    fn among_first(
        &self,
        examined: usize,
        progress: &Progress,
    ) -> Result<impl Iterator<Item = Result<ChainPartition>>> {
        let (mut classes, inner) = (Classes::default(), progress.quiet());
        let mut if_wanted = move |partition: ChainPartition| {
            progress.advance(self.only_distinct.into());
            let is_wanted = (!self.only_maximal || partition.is_maximal())
                && (!self.only_distinct || classes.is_new(&partition, &inner)?);
            Ok(is_wanted.then_some(partition))
        };
        let all = self.poset.partitions(0, progress)?.take(examined);
        Ok(all.filter_map(move |found| found.and_then(&mut if_wanted).transpose()))
    }
}
