//! The Betti table of a sparse graph, from its connected sets of vertices.
//!
//! The homology of a set is that of the join of its components. So the table of a set U with a
//! vertex v is that of U − v, plus a term for each connected set C that has v: the homology of C
//! times the table of U without C and its neighbours.

use std::ops::ControlFlow;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::independence::{Graph, place};
use crate::compute::betti::polarized::{Set, vertices};
use crate::compute::betti::table::Entries;
use crate::compute::homology::ranks::Ranks;
use crate::{Error, Progress, Result};

/// Sums of ranks, by the number of vertices of the set and then of the faces.
type Table = FxHashMap<(u32, u32), u128>;

/// The number of connected sets, at a few nanoseconds each; none if there are more than `most`.
pub(in crate::compute::betti) fn count(
    graph: &Graph,
    most: usize,
    progress: &Progress,
) -> Result<Option<usize>> {
    progress.stage("connected sets", 0);
    let (all, mut count) = (graph.vertices(), 0);
    let mut tally = |_, _| {
        count += 1;
        if count > most || progress.check().is_err() {
            ControlFlow::Break(())
        } else {
            ControlFlow::Continue(())
        }
    };
    if vertices(all)
        .try_for_each(|first| grow(graph, (0, 0), first, all & Set::MAX << first, &mut tally))
        .is_break()
    {
        return progress.check().map(|()| None);
    }
    Ok(Some(count))
}

/// The Betti table; none if a number or a set is too large.
pub(in crate::compute::betti) fn table(
    graph: &Graph,
    progress: &Progress,
) -> Result<Option<Entries>> {
    progress.stage("connected sets", 0);
    let mut search = Search {
        graph,
        ranks: FxHashMap::default(),
        tables: FxHashMap::default(),
        entries: 0,
        progress,
    };
    match search.table(graph.vertices()) {
        Ok(table) => {
            Ok(Some(table.iter().map(|(key, &rank)| (place(key.0, key.1), rank.into())).collect()))
        }
        Err(Failure::TooLarge) => Ok(None),
        Err(Failure::Stopped(error)) => Err(error),
    }
}

/// Visits each connected set that has `set` and `vertex`, and whose other vertices are `allowed`,
/// with the union of the neighbours of its vertices. That of `set` is `around`.
fn grow<B>(
    graph: &Graph,
    (set, around): (Set, Set),
    vertex: usize,
    mut allowed: Set,
    visit: &mut impl FnMut(Set, Set) -> ControlFlow<B>,
) -> ControlFlow<B> {
    let (set, around) = (set | 1 << vertex, around | graph.neighbours[vertex]);
    visit(set, around)?;
    for next in vertices(around & allowed & !set) {
        allowed &= !(1 << next);
        grow(graph, (set, around), next, allowed, visit)?;
    }
    ControlFlow::Continue(())
}

enum Failure {
    TooLarge,
    Stopped(Error),
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::Stopped(error)
    }
}

struct Search<'a> {
    graph: &'a Graph,
    /// What is known of connected sets.
    ranks: FxHashMap<Set, Ranks>,
    tables: FxHashMap<Set, Rc<Table>>,
    /// The number of entries of the tables.
    entries: usize,
    progress: &'a Progress,
}

impl Search<'_> {
    fn afford(&self, others: usize) -> Result<()> {
        self.progress.afford(self.ranks.len() + self.entries + others, 160)
    }

    fn ranks(&mut self, set: Set) -> Result<Ranks, Failure> {
        let mut ranks = Ranks::of_empty_set();
        // An isolated vertex makes a cone.
        if vertices(set).any(|vertex| self.graph.neighbours[vertex] & set == 0) {
            return Ok(Ranks::default());
        }
        for component in self.graph.components(set) {
            if !ranks.0.is_empty() {
                ranks = ranks.join(&self.connected_ranks(component)?);
            }
        }
        Ok(ranks)
    }

    fn connected_ranks(&mut self, set: Set) -> Result<Ranks, Failure> {
        if set.is_power_of_two() {
            return Ok(Ranks::default());
        } else if let Some(known) = self.ranks.get(&set) {
            return Ok(known.clone());
        }
        self.afford(0)?;
        self.progress.advance(1);
        let mut found = None;
        for vertex in vertices(set) {
            // Deleting the neighbour of a leaf leaves a cone, so that vertex leaves no doubt.
            let near = self.graph.neighbours[vertex] & set;
            let vertex = if near.is_power_of_two() { near.ilog2() as usize } else { vertex };
            let (rest, neighbours) = (set ^ 1 << vertex, self.graph.neighbours[vertex]);
            found = Ranks::by_mayer_vietoris(&self.ranks(rest)?, &self.ranks(rest & !neighbours)?);
            if found.is_some() {
                break;
            }
        }
        let ranks = match found {
            Some(ranks) => ranks,
            None => {
                self.graph.ranks_by_elimination(set, self.progress)?.ok_or(Failure::TooLarge)?
            }
        };
        self.ranks.insert(set, ranks.clone());
        Ok(ranks)
    }

    /// The sums over all the subsets of a set.
    fn table(&mut self, set: Set) -> Result<Rc<Table>, Failure> {
        let mut product: Option<Rc<Table>> = None;
        for component in self.graph.components(set).filter(|component| !component.is_power_of_two())
        {
            let factor = self.connected_table(component)?;
            product = Some(match product {
                None => factor,
                Some(earlier) => {
                    let mut table = Table::default();
                    earlier.iter().try_for_each(|(&key, &rank)| {
                        add_multiple(&mut table, key, rank, &factor)
                    })?;
                    table.into()
                }
            });
        }
        Ok(product.unwrap_or_else(|| Table::from_iter([((0, 0), 1)]).into()))
    }

    fn connected_table(&mut self, set: Set) -> Result<Rc<Table>, Failure> {
        if let Some(known) = self.tables.get(&set) {
            return Ok(known.clone());
        }
        // The connected sets with the first vertex, summed by what they leave of the set.
        let (first, mut parts) =
            (set.trailing_zeros() as usize, FxHashMap::<Set, Table>::default());
        let graph = self.graph;
        let mut add = |part: Set, around: Set| {
            for (size, rank) in self.connected_ranks(part)?.0 {
                let sums = parts.entry(set & !part & !around).or_default();
                *sums.entry((part.count_ones(), size)).or_default() += u128::from(rank);
            }
            Ok(self.afford(4 * parts.len())?)
        };
        let mut visit =
            |part, around| add(part, around).map_or_else(ControlFlow::Break, ControlFlow::Continue);
        if let ControlFlow::Break(failure) = grow(graph, (0, 0), first, set, &mut visit) {
            return Err(failure);
        }
        let mut table = Table::clone(&*self.table(set ^ 1 << first)?);
        for (rest, sums) in parts {
            self.afford(0)?;
            let factor = self.table(rest)?;
            sums.into_iter()
                .try_for_each(|(key, rank)| add_multiple(&mut table, key, rank, &factor))?;
        }
        self.entries += table.len() / 2;
        Ok(self.tables.entry(set).or_insert(table.into()).clone())
    }
}

/// Adds `table`, moved by `shift` and multiplied by `factor`.
fn add_multiple(
    sum: &mut Table,
    shift: (u32, u32),
    factor: u128,
    table: &Table,
) -> Result<(), Failure> {
    for (key, rank) in table {
        let entry = sum.entry((key.0 + shift.0, key.1 + shift.1)).or_default();
        *entry = rank
            .checked_mul(factor)
            .and_then(|term| entry.checked_add(term))
            .ok_or(Failure::TooLarge)?;
    }
    Ok(())
}
