//! Lists of sets of vertices in each syntax.

use super::comments::comments;
use super::listing::{Items, Listing};
use super::sink::Sink;
use super::speller::Speller;
use super::spelling::Spelling;
use super::written::Written;
use crate::formats::read::{natural_order, read};
use crate::formats::{Format, ReadOptions, Sets};
use crate::support::rows::Rows;
use crate::{Progress, Result, Vertex};

/// So many lines are tried on the reader.
const SAMPLE: usize = 500;

/// The text around and between the sets.
struct Frame {
    head: String,
    open: &'static str,
    between: &'static str,
    close: &'static str,
    /// What stands for everything after the head when there is no set.
    empty: &'static str,
}

pub(super) fn write(listing: &Listing, format: Format, sink: &mut Sink) -> Result<Written> {
    let Spelling { names, renamed } = Spelling::labels(listing.names, format);
    let separator = match format {
        Format::Lines => " ",
        Format::Text | Format::Json => ",",
        _ => ", ",
    };
    let mut speller = Speller::new(&names, separator, listing.complements());
    let list = names.join(separator);
    let declaration = format!("{}\n", format!("vertices {}", names.join(" ")).trim_end());
    let key = if matches!(listing.items, Items::NonFaces(_)) { "nonfaces" } else { "facets" };
    let frame = |head, open, between, close, empty| Frame { head, open, between, close, empty };
    let frame = match format {
        Format::Lines => frame(declaration, "", "\n", "\n", ""),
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
        Format::Oscar => frame(
            "using Oscar\nD = simplicial_complex(".into(),
            "[\n [",
            "],\n [",
            "]\n])\n",
            "Vector{Set{Int}}([]))\n",
        ),
        Format::Latex => frame(
            format!("$V = \\{{{list}\\}}$,\n$\\Delta = "),
            "\\{\\{",
            "\\},\\allowbreak\n\\{",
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
    sink.progress.stage("writing", 0);
    // The first sets are held back, since they decide whether lines need their head.
    let sampled = if format == Format::Lines { SAMPLE } else { 1 };
    let (mut held, mut needs_empty_form) = (Rows::default(), false);
    let mut start = |held: &Rows<Vertex>, speller: &mut Speller, sink: &mut Sink| {
        if format != Format::Lines || needs_declaration(listing, held, speller) {
            sink.push(&frame.head);
        }
        let Some(first) = held.iter().next() else { return };
        // No set is inside another, so only a lone one can be empty.
        let start = sink.buffer.len();
        sink.push(frame.open);
        match (speller.spell(first, &mut sink.buffer), format) {
            (false, Format::Lines) => sink.push("{}"),
            // Julia cannot tell that `[[]]` holds integers.
            (false, Format::Oscar) => {
                sink.buffer.truncate(start);
                needs_empty_form = true;
            }
            _ => {}
        }
        held.iter().skip(1).for_each(|set| speller.queue(frame.between, set, 0, &mut sink.buffer));
    };
    listing.each_set(sink.progress, |set, shared| {
        if held.len() == sampled {
            speller.queue(frame.between, set, shared, &mut sink.buffer);
        } else {
            held.push(set.iter().copied());
            if held.len() == sampled {
                start(&held, &mut speller, sink);
            }
        }
        sink.end_item()
    })?;
    if held.len() < sampled {
        start(&held, &mut speller, sink);
    }
    let is_void = held.is_empty();
    speller.flush(frame.between, &mut sink.buffer);
    sink.push(if is_void || needs_empty_form { frame.empty } else { frame.close });
    if format == Format::Json {
        sink.push(&format!("{}}}\n", listing.json_extras));
    }
    Ok(Written { renamed, notes: losses(listing, format, is_void) })
}

/// What a system loses of a complex, because it takes the ground set from the facets and always
/// has the empty face.
fn losses(listing: &Listing, format: Format, is_void: bool) -> Vec<String> {
    let system = match format {
        Format::Sage => "Sage",
        Format::Oscar => "OSCAR",
        _ => return Vec::new(),
    };
    let mut notes = Vec::new();
    if is_void {
        notes.push(format!("{system} cannot hold the void complex, and loads it as the complex whose only face is empty"));
    }
    if !listing.uses_every_name() {
        notes.push(format!(
            "{system} cannot hold unused vertices, which are in no face: it drops them, and that changes the Alexander dual"
        ));
    }
    notes
}

/// Whether bare lines would read back as something else: on another ground set, as a matrix, as
/// an ideal, or with a title. The first lines are tried on the reader.
fn needs_declaration(listing: &Listing, first: &Rows<Vertex>, speller: &mut Speller) -> bool {
    let (mut sample, lines, mut has_empty) = (Vec::new(), first.len(), false);
    for set in first.iter() {
        has_empty |= !speller.spell(set, &mut sample);
        sample.push(b'\n');
    }
    if lines == 0 {
        // An empty piece of a longer listing is written as nothing.
        return listing.is_whole() && !matches!(listing.items, Items::NonFaces(_));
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
    let reads_back = || {
        read(&sample, options, &Progress::new())
            .is_ok_and(|back| back.format == Format::Lines && back.object.size() == lines)
    };
    has_empty || heads_long_matrix || !in_order || !listing.uses_every_name() || !reads_back()
}
