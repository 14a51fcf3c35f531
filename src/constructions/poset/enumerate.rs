//! Stepping through the chain partitions of a poset.
//!
//! Take the vertices in a linear extension. Each either goes on top of a chain or starts
//! one. Partitions are ordered by their number of chains and then
//! lexicographically by these choices. A matching tells whether a prefix of choices can be
//! completed with the wanted number of chains, so no step meets a dead end.

use super::matching::Matching;
use super::partition::ChainPartition;
use super::support_poset::SupportPoset;
use crate::support::bits::{Bits, SparseBits};
use crate::{Progress, Result, Vertex};

/// The position of the vertex just below in the chain, or none at the bottom.
type Choice = Option<u32>;

#[derive(Clone, Copy, PartialEq)]
enum Direction {
    Forward,
    Backward,
}

#[derive(Debug)]
struct Stepper {
    poset: SupportPoset,
    above: Vec<SparseBits>,
    progress: Progress,
}

impl Stepper {
    fn new(poset: &SupportPoset, progress: &Progress) -> Result<Self> {
        Ok(Self {
            poset: poset.clone(),
            above: poset.above_by_position()?,
            progress: progress.clone(),
        })
    }

    fn choices_of(&self, partition: &ChainPartition) -> Vec<Choice> {
        let mut choices = vec![None; self.above.len()];
        for pair in partition.chains().flat_map(|chain| chain.windows(2)) {
            choices[self.poset.position(pair[1]) as usize] = Some(self.poset.position(pair[0]));
        }
        choices
    }

    fn partition(&self, choices: &[Choice]) -> ChainPartition {
        let mut chains: Vec<Vec<Vertex>> = Vec::new();
        let mut chain_of: Vec<usize> = Vec::new();
        for (choice, &vertex) in choices.iter().zip(self.poset.linear_extension()) {
            let chain = choice.map_or(chains.len(), |lower| chain_of[lower as usize]);
            chains.resize(chains.len().max(chain + 1), Vec::new());
            chains[chain].push(vertex);
            chain_of.push(chain);
        }
        ChainPartition::in_vertex_order(&self.poset, chains)
    }

    /// The positions that have nothing above them in their chain, given the choices in `prefix`.
    fn tops(&self, prefix: &[Choice]) -> Vec<u64> {
        let mut tops = Vec::of(self.above.len(), 0..self.above.len());
        prefix.iter().flatten().for_each(|&lower| tops.unset(lower as usize));
        tops
    }

    fn options(&self, prefix: &[Choice], direction: Direction) -> Vec<Choice> {
        let (tops, position) = (self.tops(prefix), prefix.len() as u32);
        let lowers = (0..position)
            .rev()
            .filter(|&l| tops.has(l as usize) && self.above[l as usize].has(position));
        let mut options: Vec<Choice> = lowers.map(Some).chain([None]).collect();
        if direction == Direction::Backward {
            options.reverse();
        }
        options
    }

    /// Whether the prefix can be completed to have exactly `links` links.
    fn feasible(&self, prefix: &[Choice], links: usize) -> Result<bool> {
        let size = self.above.len();
        match links.checked_sub(prefix.iter().flatten().count()) {
            Some(0) => Ok(true),
            Some(missing) if missing <= size - prefix.len() => {
                let mut matching = Matching::new(&self.above);
                let tops = self.tops(prefix);
                let lowers = tops.elements().map(|position| position as u32);
                matching.maximize(lowers, Vec::of(size, prefix.len()..size), &self.progress)?;
                Ok(matching.links() >= missing)
            }
            _ => Ok(false),
        }
    }

    /// Appends the first feasible one of `options`, and tells whether there was one.
    fn choose(&self, prefix: &mut Vec<Choice>, options: &[Choice], links: usize) -> Result<bool> {
        self.progress.check()?;
        for &option in options {
            prefix.push(option);
            if self.feasible(prefix, links)? {
                return Ok(true);
            }
            prefix.pop();
        }
        Ok(false)
    }

    /// The first completion of a feasible prefix.
    fn complete(
        &self,
        mut prefix: Vec<Choice>,
        links: usize,
        direction: Direction,
    ) -> Result<Vec<Choice>> {
        for _ in prefix.len()..self.above.len() {
            match self.options(&prefix, direction).as_slice() {
                &[only] => prefix.push(only),
                options => drop(self.choose(&mut prefix, options, links)?),
            }
        }
        Ok(prefix)
    }

    fn most_links(&self) -> usize {
        self.above.len() - self.poset.width()
    }

    fn step(&self, mut choices: Vec<Choice>, direction: Direction) -> Result<Option<Vec<Choice>>> {
        let links = choices.iter().flatten().count();
        while let Some(taken) = choices.pop() {
            let options = self.options(&choices, direction);
            let later = options.rsplit(|&option| option == taken).next().unwrap_or_default();
            if self.choose(&mut choices, later, links)? {
                return self.complete(choices, links, direction).map(Some);
            }
        }
        let links = match direction {
            Direction::Forward => links.checked_sub(1),
            Direction::Backward => Some(links + 1).filter(|&links| links <= self.most_links()),
        };
        links.map(|links| self.complete(Vec::new(), links, direction)).transpose()
    }
}

/// A lazy iterator over chain partitions, made by [`SupportPoset::partitions`].
#[derive(Debug)]
pub struct Partitions {
    stepper: Stepper,
    upcoming: Result<Option<Vec<Choice>>>,
}

impl Iterator for Partitions {
    type Item = Result<ChainPartition>;

    fn next(&mut self) -> Option<Self::Item> {
        let choices = std::mem::replace(&mut self.upcoming, Ok(None)).transpose()?;
        Some(choices.map(|choices| {
            let partition = self.stepper.partition(&choices);
            self.upcoming = self.stepper.step(choices, Direction::Forward);
            partition
        }))
    }
}

/// The maximal partitions that a search found.
pub(crate) struct Maximal {
    pub partitions: Vec<ChainPartition>,
    /// False if the search was cut short, so that there may be more.
    pub exact: bool,
}

impl SupportPoset {
    /// The partitions with at least `chains` chains, fewest first.
    ///
    /// Each costs at most one bipartite matching per comparable pair, and usually one per vertex.
    pub fn partitions(&self, chains: usize, progress: &Progress) -> Result<Partitions> {
        let stepper = Stepper::new(self, progress)?;
        let links = self.vertex_count().checked_sub(chains.max(self.width()));
        let upcoming =
            links.map(|links| stepper.complete(Vec::new(), links, Direction::Forward)).transpose();
        Ok(Partitions { stepper, upcoming })
    }

    /// As many partitions as take the time of `usual` ones on 20 vertices, and no more than those.
    pub(crate) fn affordable_partitions(&self, usual: usize) -> usize {
        // A step and a test each cost about the square of the number of vertices.
        usual.min(usual * 400 / self.vertex_count().pow(2).max(1)).max(2)
    }

    /// The maximal partitions among the first `examined`.
    pub(crate) fn maximal_partitions(
        &self,
        examined: usize,
        progress: &Progress,
    ) -> Result<Maximal> {
        let examined = self.affordable_partitions(examined);
        let (mut partitions, mut maximal) = (self.partitions(0, progress)?, Vec::new());
        for partition in partitions.by_ref().take(examined) {
            maximal.extend(Some(partition?).filter(ChainPartition::is_maximal));
        }
        Ok(Maximal { partitions: maximal, exact: partitions.next().transpose()?.is_none() })
    }
}

impl ChainPartition {
    fn neighbour(&self, direction: Direction, progress: &Progress) -> Result<Option<Self>> {
        let stepper = Stepper::new(self.poset(), progress)?;
        let choices = stepper.step(stepper.choices_of(self), direction)?;
        Ok(choices.map(|choices| stepper.partition(&choices)))
    }

    /// The next partition in the order of [`SupportPoset::partitions`].
    pub fn successor(&self, progress: &Progress) -> Result<Option<Self>> {
        self.neighbour(Direction::Forward, progress)
    }

    /// The previous partition in the order of [`SupportPoset::partitions`].
    pub fn predecessor(&self, progress: &Progress) -> Result<Option<Self>> {
        self.neighbour(Direction::Backward, progress)
    }
}
