//! Lists of sets of vertices in each syntax.

use std::ops::ControlFlow;

use super::listing::{Listing, Sink, Source};
use super::spelling::Spelling;
use super::{Renaming, comments};
use crate::formats::read::{natural_order, reads_as_lines};
use crate::formats::{Format, ReadOptions, Sets};
use crate::{Progress, Result, Vertex};

/// The text around and between the sets.
struct Frame {
    head: String,
    open: &'static str,
    between: &'static str,
    close: &'static str,
    /// What stands for everything after the head when there is no set.
    empty: &'static str,
}

pub(super) fn write(listing: &Listing, format: Format, sink: &mut Sink) -> Result<Vec<Renaming>> {
    let Spelling { names, renamed } = Spelling::labels(listing.names, format);
    let separator = match format {
        Format::Lines => " ",
        Format::Text | Format::Json => ",",
        _ => ", ",
    };
    let mut speller = Speller::new(&names, separator, listing.complements());
    let list = names.join(separator);
    let declaration = format!("{}\n", format!("vertices {}", names.join(" ")).trim_end());
    let key = if matches!(listing.source, Source::NonFaces(_)) { "nonfaces" } else { "facets" };
    let frame = |head, open, between, close, empty| Frame { head, open, between, close, empty };
    let frame = match format {
        Format::Lines if needs_declaration(listing, &mut speller, sink.progress)? => {
            frame(declaration, "", "\n", "\n", "")
        }
        Format::Lines => frame(String::new(), "", "\n", "\n", ""),
        Format::Json => {
            frame(format!("{{\"vertices\": [{list}], \"{key}\": ["), "[", "],[", "]]", "]")
        }
        Format::Gap => frame(
            format!("vertices := [{list}];;\n{key} := ["),
            "\n [",
            "],\n [",
            "]\n];;\n",
            "];;\n",
        ),
        Format::Sage => frame(
            format!("vertices = [{list}]\nD = SimplicialComplex(["),
            "\n [",
            "],\n [",
            "]\n])\n",
            "])\n",
        ),
        Format::Latex => frame(
            format!("$V = \\{{{list}\\}}$,\n$\\Delta = "),
            "\\{\\{",
            "\\},\n\\{",
            "\\}\\}$\n",
            "\\emptyset$\n",
        ),
        _ => frame(
            declaration,
            "{",
            "},\n{",
            "}\n",
            if listing.is_complex() { "void\n" } else { "" },
        ),
    };
    sink.push(&comments(format, &listing.remarks, &renamed));
    sink.push(&frame.head);
    sink.progress.stage("writing", 0);
    let mut first = true;
    listing.each_set(sink.progress, |set| {
        sink.push(if std::mem::take(&mut first) { frame.open } else { frame.between });
        if !speller.spell(set, &mut sink.buffer) && format == Format::Lines {
            sink.push("{}");
        }
        sink.end_item()
    })?;
    sink.push(if first { frame.empty } else { frame.close });
    if format == Format::Json {
        sink.push(&format!("{}}}\n", listing.json_extras));
    }
    Ok(renamed)
}

/// Whether bare lines would read back as something else: on another ground set, as a matrix, as
/// an ideal, or with a title. The first lines are tried on the reader.
fn needs_declaration(
    listing: &Listing,
    speller: &mut Speller,
    progress: &Progress,
) -> Result<bool> {
    const SAMPLE: usize = 500;
    let (mut sample, mut lines, mut has_empty) = (Vec::new(), 0, false);
    listing.each_set(progress, |set| {
        has_empty |= !speller.spell(set, &mut sample);
        sample.push(b'\n');
        lines += 1;
        if lines < SAMPLE { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    if lines == 0 {
        // An empty piece of a longer listing is written as nothing.
        return Ok(listing.is_whole() && !matches!(listing.source, Source::NonFaces(_)));
    }
    let sample = String::from_utf8_lossy(&sample);
    let mut rows = sample.lines().map(|line| line.split(' ').collect::<Vec<_>>());
    let heads_long_matrix = match (rows.next().as_deref(), rows.next()) {
        (Some([height, width]), Some(row)) => {
            lines == SAMPLE && height.len() >= 3 && *width == row.len().to_string()
        }
        _ => false,
    };
    let options =
        ReadOptions { from: None, sets: (!listing.is_complex()).then_some(Sets::Hypergraph) };
    let in_order = listing.names.is_sorted_by(|a, b| natural_order(a, b).is_lt());
    Ok(has_empty
        || heads_long_matrix
        || !in_order
        || !listing.uses_every_name()
        || !reads_as_lines(&sample, options))
}

const PIECE: usize = 32;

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

/// Writes a set, or its complement, in the order of the ground set.
struct Speller {
    /// Every label with the separator after it, and where each starts.
    text: Vec<u8>,
    starts: Vec<usize>,
    separator: usize,
    complements: bool,
    /// For few short labels: for each byte of a bit mask, its text for each value. No sorting is
    /// needed then, and no branch depends on the set.
    pieces: Vec<[Piece; 256]>,
    sorted: Vec<Vertex>,
}

impl Speller {
    fn new(names: &[String], separator: &str, complements: bool) -> Self {
        let (mut text, mut starts) = (Vec::new(), vec![0]);
        for name in names {
            text.extend(name.bytes().chain(separator.bytes()));
            starts.push(text.len());
        }
        let table = |first: usize| {
            std::array::from_fn(|byte| {
                let mut piece = Piece { text: [0; PIECE], length: 0 };
                for vertex in (first..names.len().min(first + 8))
                    .filter(|v| (byte >> (v - first) & 1 == 1) != complements)
                {
                    let label = &text[starts[vertex]..starts[vertex + 1]];
                    piece.text[piece.length..][..label.len()].copy_from_slice(label);
                    piece.length += label.len();
                }
                piece
            })
        };
        let fits = names.len() <= 128 && names.iter().all(|name| name.len() + separator.len() <= 4);
        let pieces =
            if fits { (0..names.len()).step_by(8).map(table).collect() } else { Vec::new() };
        Self { text, starts, separator: separator.len(), complements, pieces, sorted: Vec::new() }
    }

    /// Tells whether anything was written.
    #[inline]
    fn spell(&mut self, set: &[Vertex], out: &mut Vec<u8>) -> bool {
        let start = out.len();
        if self.pieces.is_empty() {
            self.sorted.clear();
            self.sorted.extend_from_slice(set);
            self.sorted.sort_unstable();
            let mut gap = 0;
            for &vertex in &self.sorted {
                let (from, to) = (self.starts[vertex as usize], self.starts[vertex as usize + 1]);
                out.extend_from_slice(
                    &self.text[if self.complements { gap..from } else { from..to }],
                );
                gap = to;
            }
            if self.complements {
                out.extend_from_slice(&self.text[gap..]);
            }
        } else {
            let mask = set.iter().fold(0, |mask, &vertex| mask | BITS[vertex as usize % 128]);
            out.resize(start + PIECE * self.pieces.len(), 0);
            let (room, mut end) = (&mut out[start..], 0);
            for (pieces, byte) in self.pieces.iter().zip(mask.to_le_bytes()) {
                let piece = &pieces[usize::from(byte)];
                room[end..end + PIECE].copy_from_slice(&piece.text);
                end += piece.length;
            }
            out.truncate(start + end);
        }
        let wrote = out.len() > start;
        out.truncate(out.len() - if wrote { self.separator } else { 0 });
        wrote
    }
}
