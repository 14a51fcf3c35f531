//! Collecting sets whose vertices are numbered in a range that a header declares.

use super::records::Word;
use crate::formats::read::prelude::*;

/// The names `first`, `first` + 1, and so on.
pub(super) fn numerals(first: usize, count: usize) -> Names {
    Names::distinct((first..first + count).map(|number| number.to_string()))
}

/// Sets as the generators of a squarefree ideal, unless the user has asked for facets.
pub(super) fn hypergraph(sets: Raw, options: ReadOptions) -> Raw {
    if options.sets == Some(Sets::Facets) { sets } else { sets.into_ideal() }
}

/// Sets of the vertices `first`, …, `first + count - 1`, which are stored counted from 0.
pub(super) struct NumberedSets {
    first: usize,
    pub count: usize,
    current: Vec<Vertex>,
    pub sets: Rows<Vertex>,
    /// How many sets listed a vertex more than once.
    repeats: usize,
}

impl NumberedSets {
    pub fn new(first: usize, count: usize) -> Self {
        Self { first, count, current: Vec::new(), sets: Rows::default(), repeats: 0 }
    }

    pub fn names(&self) -> Names {
        numerals(self.first, self.count)
    }

    /// Adds the vertex that a word numbers to the set being read.
    #[inline]
    pub fn add(&mut self, word: Word) -> Parsed<()> {
        let number = word.natural("the number of a vertex")?;
        if !(self.first..self.first + self.count).contains(&number) {
            return fault(word.span(), Cause::NoNumberedVertex(self.count, self.first));
        }
        self.add_index(number - self.first);
        Ok(())
    }

    #[inline]
    pub fn add_index(&mut self, index: usize) {
        self.current.push(index as Vertex);
    }

    #[inline]
    pub fn end_set(&mut self, progress: &Progress) -> Parsed<()> {
        let listed = self.current.len();
        self.current.sort_unstable();
        self.current.dedup();
        self.repeats += usize::from(self.current.len() < listed);
        Ok(self.sets.try_push(self.current.drain(..), progress)?)
    }

    /// The vertices that are in no set.
    pub fn unused(&self) -> Vec<Vertex> {
        let mut is_used = vec![false; self.count];
        self.sets.items().iter().for_each(|&vertex| is_used[vertex as usize] = true);
        (0..self.count as Vertex).filter(|&vertex| !is_used[vertex as usize]).collect()
    }

    /// Tells of the `kind` of sets in which a vertex was repeated.
    pub fn note_repeats(&self, kind: &str, notes: &mut Notes) {
        if self.repeats > 0 {
            notes.push(format!("a vertex that is listed twice in one {kind} counts once"));
        }
    }

    /// The sets as the edges of a graph. As a complex it has its isolated vertices as facets; as
    /// a hypergraph it gives the edge ideal.
    pub fn into_graph(mut self, names: Names, options: ReadOptions, notes: &mut Notes) -> Raw {
        if self.repeats > 0 {
            notes.push("a loop was read as the set of its one vertex");
        }
        if options.sets != Some(Sets::Hypergraph) {
            for vertex in self.unused() {
                self.sets.push([vertex]);
            }
            if self.count == 0 {
                self.sets.push([]);
            }
        }
        Raw::Sets(names, self.sets)
    }
}
