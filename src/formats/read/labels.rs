//! Collecting sets of vertex labels.

use std::cmp::Ordering;

use super::prelude::*;

/// Numerals below this are found by position instead of by hash.
const TABLE: usize = 1 << 20;
const UNKNOWN: Vertex = Vertex::MAX;

/// Sets of labels, as they are read. Without a declaration, the ground set is the labels that
/// occur, in natural order.
#[derive(Default)]
pub(crate) struct Labels {
    names: Vec<String>,
    numerals: Vec<Vertex>,
    words: FxHashMap<String, Vertex>,
    declared: bool,
    /// For each vertex, one more than the last set that had it.
    last_set: Vec<usize>,
    current: Vec<Vertex>,
    sets: Rows<Vertex>,
}

#[inline]
fn small_numeral(label: &str) -> Option<usize> {
    let bytes = label.as_bytes();
    if bytes.len() > 7 || bytes.len() > 1 && bytes[0] == b'0' {
        return None;
    }
    let value = bytes.iter().try_fold(0, |value, byte| {
        byte.is_ascii_digit().then(|| value * 10 + usize::from(byte - b'0'))
    });
    value.filter(|&value| value < TABLE)
}

impl Labels {
    #[inline]
    fn find(&self, label: &str) -> Option<Vertex> {
        match small_numeral(label) {
            Some(value) => self.numerals.get(value).copied().filter(|&vertex| vertex != UNKNOWN),
            None => self.words.get(label).copied(),
        }
    }

    fn insert(&mut self, label: &str, span: Span) -> Parsed<Vertex> {
        located(Limit::VERTICES.check(self.names.len() + 1), span)?;
        let vertex = self.names.len() as Vertex;
        self.names.push(label.into());
        self.last_set.push(0);
        if let Some(value) = small_numeral(label) {
            self.numerals.resize(self.numerals.len().max(value + 1), UNKNOWN);
            self.numerals[value] = vertex;
        } else {
            self.words.insert(label.into(), vertex);
        }
        Ok(vertex)
    }

    /// Fixes the ground set and its order.
    pub fn declare(&mut self, labels: Vec<String>, span: Span) -> Parsed<()> {
        if self.declared || !self.sets.is_empty() {
            return fault(span, Cause::LateVertices);
        }
        self.declared = true;
        for label in labels {
            if self.find(&label).is_some() {
                return fault(span, Cause::DeclaredTwice(shortened(&label)));
            }
            self.insert(&label, span)?;
        }
        Ok(())
    }

    /// The vertex of a label, which joins the ground set if it is new.
    #[inline]
    pub fn vertex(&mut self, label: &str, span: Span) -> Parsed<Vertex> {
        match self.find(label) {
            Some(vertex) => Ok(vertex),
            None if self.declared => fault(span, Cause::UndeclaredVertex(shortened(label))),
            None => self.insert(label, span),
        }
    }

    /// Adds a label, which is not empty, to the set being read.
    #[inline]
    pub fn add(&mut self, label: &str, span: Span) -> Parsed<()> {
        let vertex = self.vertex(label, span)?;
        if !self.add_vertex(vertex) {
            let is_bit = matches!(label, "0" | "1");
            let cause = if is_bit {
                Cause::RepeatedBit(shortened(label))
            } else {
                Cause::RepeatedVertex(shortened(label))
            };
            return fault(span, cause);
        }
        Ok(())
    }

    /// Adds the vertex that has a number as its label, if it is known and not in this set yet.
    #[inline]
    pub fn add_known(&mut self, number: usize) -> bool {
        let vertex = self.numerals.get(number).copied().unwrap_or(UNKNOWN);
        vertex != UNKNOWN && self.add_vertex(vertex)
    }

    /// Tells whether the vertex is new to the set being read, and if so, adds it.
    #[inline]
    pub fn add_vertex(&mut self, vertex: Vertex) -> bool {
        let set = self.sets.len() + 1;
        let is_new = std::mem::replace(&mut self.last_set[vertex as usize], set) != set;
        if is_new {
            self.current.push(vertex);
        }
        is_new
    }

    pub fn has_started_set(&self) -> bool {
        !self.current.is_empty()
    }

    pub fn end_set(&mut self, progress: &Progress) -> Parsed<()> {
        Ok(self.sets.try_push(self.current.drain(..), progress)?)
    }

    pub fn finish(mut self) -> Raw {
        let mut order: Vec<usize> = (0..self.names.len()).collect();
        if !self.declared {
            order.sort_unstable_by(|&a, &b| natural_order(&self.names[a], &self.names[b]));
            let mut position = vec![0; order.len()];
            (0..).zip(&order).for_each(|(new, &old)| position[old] = new);
            self.sets
                .items_mut()
                .iter_mut()
                .for_each(|vertex| *vertex = position[*vertex as usize]);
        }
        (0..self.sets.len()).for_each(|set| self.sets.row_mut(set).sort_unstable());
        let raw = if self.declared { Raw::Sets } else { Raw::UndeclaredSets };
        raw(
            Names::distinct(order.into_iter().map(|old| std::mem::take(&mut self.names[old]))),
            self.sets,
        )
    }
}

/// The order in which runs of digits count as numbers: 2 before 10, and v2 before v10.
pub(crate) fn natural_order(a: &str, b: &str) -> Ordering {
    fn pieces(label: &str) -> impl Iterator<Item = (bool, usize, &[u8])> {
        label.as_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()).map(|piece| {
            let is_number = piece[0].is_ascii_digit();
            (!is_number, if is_number { piece.len() } else { 0 }, piece)
        })
    }
    pieces(a).cmp(pieces(b))
}
