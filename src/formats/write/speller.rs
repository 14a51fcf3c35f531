//! Turning sets into text, fast enough for a billion of them.

use crate::Vertex;

/// The most bytes that the labels of eight vertices take in a table.
const PIECE: usize = 32;
/// The sets that are spelled at once.
const BATCH: usize = 128;

/// Each single bit; looking one up is faster than a shift of this width.
static BITS: [u128; 128] = {
    let (mut bits, mut bit) = ([0; 128], 0);
    while bit < 128 {
        bits[bit] = 1 << bit;
        bit += 1;
    }
    bits
};

/// The labels of eight consecutive vertices, each with its separator, padded to a fixed size.
#[derive(Clone, Copy)]
struct Piece {
    text: [u8; PIECE],
    length: usize,
}

impl Piece {
    fn new(bytes: impl Iterator<Item = u8>) -> Self {
        let mut text = [0; PIECE];
        let length = text.iter_mut().zip(bytes).map(|(place, byte)| *place = byte).count();
        Self { text, length }
    }
}

/// Writes a set, or its complement, in the order of the ground set.
pub(super) struct Speller {
    /// Every label with the separator after it, and where each starts.
    text: Vec<u8>,
    starts: Vec<usize>,
    /// The length of the separator.
    separator: usize,
    complements: bool,
    sorted: Vec<Vertex>,
    /// For few short labels: for each byte of a bit mask, its text for each value. No sorting is
    /// needed then, and no branch depends on the set.
    tables: Vec<[Piece; 256]>,
    /// The sets that wait, as bit masks.
    queued: Vec<[u8; 16]>,
    /// The mask of each initial part of the last of them, which has `known` vertices.
    prefixes: [u128; 129],
    known: usize,
    /// Room for their text.
    batch: Vec<u8>,
}

impl Speller {
    pub fn new(names: &[String], separator: &str, complements: bool) -> Self {
        let (mut text, mut starts) = (Vec::new(), vec![0]);
        for name in names {
            text.extend(name.bytes().chain(separator.bytes()));
            starts.push(text.len());
        }
        let table = |first: usize| {
            std::array::from_fn(|byte| {
                let vertices = (first..names.len().min(first + 8))
                    .filter(|v| (byte >> (v - first) & 1 == 1) != complements);
                Piece::new(
                    vertices.flat_map(|vertex| &text[starts[vertex]..starts[vertex + 1]]).copied(),
                )
            })
        };
        let fits = names.len() <= 128
            && names.iter().all(|name| 8 * (name.len() + separator.len()) <= PIECE);
        let tables: Vec<_> =
            (0..if fits { names.len() } else { 0 }).step_by(8).map(table).collect();
        let batch = vec![0; BATCH * PIECE * (tables.len() + 1)];
        Self {
            text,
            starts,
            separator: separator.len(),
            complements,
            sorted: Vec::new(),
            tables,
            queued: Vec::new(),
            prefixes: [0; 129],
            known: 0,
            batch,
        }
    }

    /// Writes one set at once, and tells whether it had any vertex to write.
    pub fn spell(&mut self, set: &[Vertex], out: &mut Vec<u8>) -> bool {
        let (start, mut gap) = (out.len(), 0);
        self.sorted.clear();
        self.sorted.extend_from_slice(set);
        self.sorted.sort_unstable();
        for &vertex in &self.sorted {
            let (from, to) = (self.starts[vertex as usize], self.starts[vertex as usize + 1]);
            out.extend_from_slice(&self.text[if self.complements { gap..from } else { from..to }]);
            gap = to;
        }
        if self.complements {
            out.extend_from_slice(&self.text[gap..]);
        }
        let wrote = out.len() > start;
        out.truncate(out.len() - if wrote { self.separator } else { 0 });
        wrote
    }

    /// Writes `before`, of at most `PIECE` bytes, and then a set whose text is not empty. Sets may
    /// wait to be written together, until [`Self::flush`]. The first `shared` vertices must be those
    /// of the last set that was queued, if there was one.
    #[inline]
    pub fn queue(&mut self, before: &str, set: &[Vertex], shared: usize, out: &mut Vec<u8>) {
        if self.tables.is_empty() {
            out.extend_from_slice(before.as_bytes());
            self.spell(set, out);
            return;
        }
        let shared = shared.min(self.known);
        let mut mask = self.prefixes[shared];
        for (prefix, &vertex) in self.prefixes[shared + 1..].iter_mut().zip(&set[shared..]) {
            mask |= BITS[vertex as usize % 128];
            *prefix = mask;
        }
        self.known = set.len();
        self.queued.push(mask.to_le_bytes());
        if self.queued.len() == BATCH {
            self.flush(before, out);
        }
    }

    /// Writes the sets that wait, each after `before`.
    pub fn flush(&mut self, before: &str, out: &mut Vec<u8>) {
        let (before, batch, mut end) = (Piece::new(before.bytes()), &mut self.batch[..], 0);
        for mask in &self.queued {
            let mut put = |piece: &Piece| {
                batch[end..][..PIECE].copy_from_slice(&piece.text);
                end += piece.length;
            };
            put(&before);
            for (table, &byte) in self.tables.iter().zip(mask) {
                put(&table[usize::from(byte)]);
            }
            end -= self.separator;
        }
        out.extend_from_slice(&batch[..end]);
        self.queued.clear();
    }
}
