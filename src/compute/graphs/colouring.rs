//! The chromatic number, by backtracking in Brélaz's order: the vertex that sees the most colours
//! is next. It is exponential at worst.

use std::collections::BTreeSet;

use itertools::Itertools;

use crate::support::rows::Rows;
use crate::support::threads::with_stack;
use crate::{Progress, Result, Vertex};

/// An attempt with a fixed number of colours.
struct Colouring<'a> {
    neighbours: &'a Rows<Vertex>,
    colours: usize,
    /// For each vertex and colour, the number of its neighbours that have the colour.
    seen: Vec<u32>,
    /// For each vertex, the number of different colours among its neighbours.
    saturation: Vec<usize>,
    /// The vertices that are still to be coloured, by their [`key`](Self::key).
    waiting: BTreeSet<(usize, usize, Vertex)>,
    progress: &'a Progress,
}

impl Colouring<'_> {
    fn key(&self, vertex: Vertex) -> (usize, usize, Vertex) {
        (self.saturation[vertex as usize], self.neighbours[vertex as usize].len(), vertex)
    }

    /// Tells the neighbours of a vertex that it has got a colour, or lost it.
    fn announce(&mut self, vertex: Vertex, colour: usize, change: i32) {
        for &other in &self.neighbours[vertex as usize] {
            let seen = &mut self.seen[other as usize * self.colours + colour];
            let before = std::mem::replace(seen, seen.wrapping_add_signed(change));
            if before == 0 || *seen == 0 {
                let is_waiting = self.waiting.remove(&self.key(other));
                let saturation = &mut self.saturation[other as usize];
                *saturation = saturation.wrapping_add_signed(change as isize);
                if is_waiting {
                    self.waiting.insert(self.key(other));
                }
            }
        }
    }

    /// Colours the waiting vertices that are connected to the coloured ones, which use the first
    /// `used` colours. With none used, it starts a new component.
    fn complete(&mut self, used: usize) -> Result<bool> {
        self.progress.check()?;
        let next = self.waiting.last().filter(|key| key.0 > 0 || used == 0);
        let Some(&key @ (.., vertex)) = next else { return Ok(true) };
        self.waiting.remove(&key);
        // The colours that are not yet used are all alike.
        for colour in 0..self.colours.min(used + 1) {
            if self.seen[vertex as usize * self.colours + colour] == 0 {
                self.announce(vertex, colour, 1);
                if self.complete(used.max(colour + 1))? {
                    return Ok(true);
                }
                self.announce(vertex, colour, -1);
            }
        }
        self.waiting.insert(key);
        Ok(false)
    }
}

/// The vertices that remain when those with fewer than `colours` neighbours are removed in turn.
/// The removed ones can always be coloured last.
fn core(neighbours: &Rows<Vertex>, colours: usize) -> impl Iterator<Item = Vertex> {
    let mut degrees = neighbours.iter().map(<[Vertex]>::len).collect_vec();
    let mut removed = degrees.iter().positions(|&degree| degree < colours).collect_vec();
    while let Some(vertex) = removed.pop() {
        for &other in &neighbours[vertex] {
            degrees[other as usize] -= 1;
            removed.extend((degrees[other as usize] + 1 == colours).then_some(other as usize));
        }
    }
    (0..).zip(degrees).filter(move |own| own.1 >= colours).map(|own| own.0)
}

/// The size of a clique that is found greedily.
fn some_clique(neighbours: &Rows<Vertex>) -> usize {
    let (mut common, mut size) = ((0..neighbours.len() as Vertex).collect_vec(), 0);
    while let Some(&best) = common.iter().max_by_key(|&&own| neighbours[own as usize].len()) {
        common.retain(|other| neighbours[best as usize].binary_search(other).is_ok());
        size += 1;
    }
    size
}

pub(super) fn fewest_colours(neighbours: &Rows<Vertex>, progress: &Progress) -> Result<usize> {
    progress.stage("colouring", 0);
    let suffice = |colours: usize| {
        progress.afford(neighbours.len(), 4 * colours + 400)?;
        let (seen, saturation) = (vec![0; neighbours.len() * colours], vec![0; neighbours.len()]);
        let mut search =
            Colouring { neighbours, colours, seen, saturation, waiting: BTreeSet::new(), progress };
        search.waiting = core(neighbours, colours).map(|vertex| search.key(vertex)).collect();
        with_stack(256 * search.waiting.len(), || {
            while !search.waiting.is_empty() {
                if !search.complete(0)? {
                    return Ok(false);
                }
            }
            Ok(true)
        })
    };
    let mut colours = some_clique(neighbours);
    while !suffice(colours)? {
        colours += 1;
    }
    Ok(colours)
}
