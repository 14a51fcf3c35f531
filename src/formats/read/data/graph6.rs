//! Graphs in nauty's graph6 and sparse6, one on each line, with vertices from 0.
//!
//! Each character from `?` to `~` holds six bits. The formats are described at
//! <https://users.cecs.anu.edu.au/~bdm/data/formats.txt>.

use super::Input;
use super::numbered::NumberedSets;
use super::records::{Record, Word};
use crate::formats::read::prelude::*;

const HEADERS: [&str; 3] = [">>graph6<<", ">>sparse6<<", ">>digraph6<<"];

/// How many lines are looked at to recognize a file.
const SAMPLE: usize = 100;

/// One line, with its length and its characters checked.
struct Code<'a> {
    is_sparse: bool,
    vertices: usize,
    /// The characters that hold the edges.
    data: &'a [u8],
}

impl<'a> Code<'a> {
    fn new(word: Word<'a>) -> Parsed<Self> {
        let refuse = |cause| fault(word.span(), cause);
        let (is_sparse, code) = match word.text.as_bytes() {
            [b'&', ..] => return refuse(Cause::Digraph6),
            [b';', ..] => return refuse(Cause::IncrementalSparse6),
            [b':', code @ ..] => (true, code),
            code => (false, code),
        };
        if !code.iter().all(|byte| (b'?'..=b'~').contains(byte)) {
            return refuse(Cause::Graph6Character);
        }
        let (size, data) = match code {
            [b'~', b'~', rest @ ..] => rest.split_at_checked(6),
            [b'~', rest @ ..] => rest.split_at_checked(3),
            _ => code.split_at_checked(1),
        }
        .map_or_else(|| fault(word.span(), Cause::Graph6WithoutSize), Ok)?;
        let vertices = size.iter().fold(0, |value, byte| value << 6 | u64::from(byte - b'?'));
        located(Limit::VERTICES.check(vertices), word.span())?;
        if !is_sparse {
            let pairs = vertices * vertices.saturating_sub(1) / 2;
            let (length, found) = (pairs.div_ceil(6), data.len());
            if found as u64 != length {
                return refuse(Cause::Graph6Length(vertices, length, found));
            }
            let padding = (1 << (6 * length - pairs)) - 1;
            if data.last().is_some_and(|last| (last - b'?') & padding != 0) {
                return refuse(Cause::Graph6Padding);
            }
        }
        Ok(Self { is_sparse, vertices: vertices as usize, data })
    }

    fn bits(&self) -> impl Iterator<Item = bool> {
        self.data.iter().flat_map(|byte| (0..6).rev().map(move |bit| (byte - b'?') >> bit & 1 == 1))
    }

    fn edges(&self, progress: &Progress) -> Parsed<NumberedSets> {
        let (mut edges, mut bits) = (NumberedSets::new(0, self.vertices), self.bits());
        if self.is_sparse {
            // Each step is a bit that advances the current vertex, and then a vertex: a later one
            // to jump to, or else a neighbour. The padding runs past the last vertex.
            let width = usize::BITS - self.vertices.saturating_sub(1).leading_zeros();
            let mut current = 0;
            while let Some(advances) = bits.next()
                && let Some(other) =
                    (0..width).try_fold(0, |value, _| Some(value << 1 | usize::from(bits.next()?)))
            {
                progress.check()?;
                current += usize::from(advances);
                if other > current {
                    current = other;
                } else if current < self.vertices {
                    edges.add_index(other);
                    edges.add_index(current);
                    edges.end_set(progress)?;
                }
            }
        } else {
            let count: usize =
                self.data.iter().map(|byte| (byte - b'?').count_ones() as usize).sum();
            Rows::<Vertex>::check_size(count as u64, 2 * count as u64, progress)?;
            edges.sets = Rows::with_capacity(count, 2 * count);
            for v in 1..self.vertices as Vertex {
                progress.check()?;
                (0..v)
                    .zip(&mut bits)
                    .filter(|pair| pair.1)
                    .for_each(|(u, _)| edges.sets.push([u, v]));
            }
        }
        Ok(edges)
    }
}

/// The one word of a line, without the header that may come before it.
fn code_word(mut record: Record) -> Parsed<Word> {
    let word = record.word("a graph")?;
    record.end()?;
    let header = HEADERS.iter().find(|header| word.text.starts_with(**header));
    let length = header.map_or(0, |header| header.len());
    Ok(Word { text: &word.text[length..], start: word.start + length })
}

/// Whether a line could also be a name or a product of variables.
fn could_be_monomial(code: &str) -> bool {
    code.split('_').all(|part| !part.is_empty() && part.bytes().all(|b| b.is_ascii_alphabetic()))
}

/// Whether the first lines are graphs. Since the length of a line follows from its first
/// character, little else fits; but capitals alone, such as `CD`, are left to be monomials.
pub(super) fn detect(input: Input) -> Parsed<bool> {
    let (mut records, mut is_likely) = (input.records(), false);
    for line in 0..SAMPLE {
        let Some(record) = records.next()? else { break };
        if HEADERS.iter().any(|header| record.rest().starts_with(header)) {
            return Ok(true);
        }
        let Ok(word) = code_word(record) else { return Ok(false) };
        let is_directed = word.text.len() > 2 && word.text.starts_with('&');
        if is_directed && word.text.bytes().skip(1).all(|byte| (b'?'..=b'~').contains(&byte)) {
            return Ok(line == 0);
        }
        if Code::new(word).is_err() {
            // After several graphs, this is a damaged line, which the reader will point at.
            return Ok(is_likely && line >= 3);
        }
        is_likely |= !word.text.bytes().all(|byte| byte.is_ascii_uppercase());
    }
    Ok(is_likely)
}

pub(super) fn read(input: Input, notes: &mut Notes) -> Parsed<Vec<Entry>> {
    let Input { text, start, options, progress } = input;
    let mut records = input.records();
    let (mut graphs, mut names_by_size, mut bytes) = (Vec::new(), FxHashMap::default(), 0);
    let mut is_doubtful = options.from.is_none() && !text.contains(">>");
    while let Some(record) = records.next()? {
        let word = code_word(record)?;
        if word.text.is_empty() {
            continue;
        }
        is_doubtful &= could_be_monomial(word.text);
        let code = Code::new(word)?;
        let edges = code.edges(progress)?;
        // A few characters of sparse6 can stand for a million isolated vertices.
        bytes += size_of::<Entry>() + edges.sets.bytes() + 12 * code.vertices;
        let names = names_by_size.entry(code.vertices).or_insert_with(|| {
            bytes += 2 * size_of::<String>() * code.vertices;
            edges.names()
        });
        progress.afford(bytes, 1)?;
        let raw = edges.into_graph(names.clone(), options, notes);
        // Only sparse6 can have a loop or repeat an edge.
        graphs.push(Entry::new(
            None,
            Ok(Found { raw, is_minimal: !code.is_sparse, ..Found::default() }),
        ));
    }
    if graphs.is_empty() {
        return fault(start..start, Cause::TextEnds("a graph".into()));
    }
    if is_doubtful {
        notes.push_with(
            "these letters were read as graph6, and not as a product of variables",
            &[Remedy::Format(Format::Text)],
        );
    }
    Ok(graphs)
}
