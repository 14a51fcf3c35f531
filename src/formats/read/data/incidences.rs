//! Hypergraphs given by pairs of an edge and one of its nodes: a table headed `edge,node`, and the
//! Hypergraph Interchange Format, <https://github.com/pszufe/HIF-standard>.

use super::Input;
use super::fields::Field;
use super::headings::heading_above_row_names;
use super::json_value::{Json, Keys};
use super::numbered::hypergraph;
use super::records::skip_blank;
use crate::formats::read::prelude::*;

/// Edges in the order in which they are first named, and the pairs so far.
#[derive(Default)]
struct Incidences<'a> {
    edges: FxHashMap<Cow<'a, str>, u32>,
    nodes: Labels,
    pairs: Vec<(u32, Vertex)>,
}

impl<'a> Incidences<'a> {
    fn add(&mut self, edge: Cow<'a, str>, node: Option<Vertex>, progress: &Progress) -> Parsed<()> {
        let count = self.edges.len() as u32;
        let edge = *self.edges.entry(edge).or_insert(count);
        self.pairs.extend(node.map(|node| (edge, node)));
        Ok(progress.afford(self.pairs.len() + 4 * self.edges.len(), 16)?)
    }

    /// The set of each edge, and then of each of the `points` on its own.
    fn sets(mut self, points: &[Vertex], notes: &mut Notes, progress: &Progress) -> Parsed<Raw> {
        let edges = Rows::grouped(self.edges.len(), self.pairs.iter().copied());
        for set in edges.iter().chain(points.chunks(1)) {
            for &node in set {
                self.nodes.add_vertex(node);
            }
            self.nodes.end_set(progress)?;
        }
        if edges.iter().any(<[_]>::is_empty) {
            notes.push("an edge without nodes was read as the empty set");
        }
        Ok(self.nodes.finish())
    }
}

/// The column of a heading that has one of the `nouns`, perhaps in the plural or with `id`.
fn column(heading: &[Field], nouns: &[&str]) -> Option<usize> {
    heading.iter().position(|field| {
        let word = field.label.to_lowercase().replace(['_', ' ', '-', '.'], "");
        nouns.iter().any(|noun| matches!(word.strip_prefix(noun), Some("" | "s" | "id")))
    })
}

/// The columns of the edges and of the nodes.
fn columns(heading: &[Field]) -> Option<[usize; 2]> {
    let node = column(heading, &["node", "vertex", "vertices"])?;
    Some([column(heading, &["edge", "hyperedge"])?, node])
}

pub(super) fn is_table(input: Input) -> Parsed<bool> {
    let start = skip_blank(input.text, input.start);
    let text = start_of(input.text, start + 4096);
    let [heading, row] = &Input { text, ..input }.fields().rows(2)?[..] else { return Ok(false) };
    let is_heading = |field: &Field| {
        field.label.chars().all(|c| c.is_alphanumeric() || "_ -.".contains(c))
            && row.iter().all(|own| own.label != field.label)
    };
    Ok(columns(heading).is_some() && heading.iter().all(is_heading))
}

pub(super) fn read_table(input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let (mut fields, mut all, mut heading) = (input.fields(), Incidences::default(), Vec::new());
    super::lines::refuse_failed_cells(input.text)?;
    fields.next_row(&mut heading)?;
    let unnamed = usize::from(heading_above_row_names(input.text, input.start).is_some());
    let [edge, node] = columns(&heading).unwrap_or_default().map(|column| column + unnamed);
    let width = heading.len() + unnamed;
    if let Some(direction) = column(&heading, &["direction"]) {
        return fault(heading[direction].span, Cause::Directed);
    }
    while fields.next_line() {
        let row: Vec<Field> =
            std::iter::from_fn(|| fields.field().transpose()).collect::<Parsed<_>>()?;
        if let Some(first) = row.first().filter(|_| row.len() != width) {
            return fault(first.span, Cause::IncidenceCells(width, row.len()));
        } else if !row.is_empty() {
            let node = all.nodes.vertex(&row[node].label, row[node].span)?;
            all.add(row[edge].label.clone(), Some(node), input.progress)?;
        }
    }
    notes.push("the table was read as an incidence list, with a set of nodes for each edge");
    Ok(hypergraph(all.sets(&[], notes, input.progress)?, input.options))
}

pub(super) fn read_hif<'a>(file: &Keys<'a>, input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let kind =
        file.get("network-type").map(|kind| (kind.here(), { kind }.string().unwrap_or_default()));
    let is_complex = match kind.as_ref().map(|(place, name)| (*place, &**name)) {
        None | Some((_, "undirected")) => false,
        Some((_, "asc")) => true,
        Some((place, "directed")) => return fault(place, Cause::Directed),
        Some((place, _)) => {
            return fault(place, Cause::Lacks(r#""undirected", "directed" or "asc""#.into()));
        }
    };
    // The format tells the number 1 from the string "1", and a label here could not.
    let mut are_strings = FxHashMap::default();
    let mut label = |record: &Keys<'a>, key| {
        let mut value: Json = record.needed(key)?;
        let (place, is_string, label) = (value.here(), value.byte() == b'"', value.label()?);
        if *are_strings.entry((key, label.clone())).or_insert(is_string) != is_string {
            return fault(place, Cause::NumberAndString(shortened(&label)));
        }
        Ok(label)
    };
    let (mut all, mut listed) = (Incidences::default(), Vec::new());
    for (key, has_edge, has_node) in
        [("edges", true, false), ("nodes", false, true), ("incidences", true, true)]
    {
        let Some(mut list) = file.get(key) else { continue };
        list.each("a list of records", |record| {
            let record = record.keys("a record")?;
            if let Some(direction) = record.get("direction").filter(|_| kind.is_none()) {
                return fault(direction.here(), Cause::Directed);
            }
            if record.get("weight").is_some() {
                notes.push("the weights are ignored");
            }
            let node = has_node
                .then(|| all.nodes.vertex(&label(&record, "node")?, record.start.here()))
                .transpose()?;
            if has_edge {
                return all.add(label(&record, "edge")?, node, input.progress);
            }
            listed.extend(node.filter(|_| is_complex));
            Ok(input.progress.check()?)
        })?;
    }
    // In a complex, a node that is in no edge is a facet.
    let used: FxHashSet<Vertex> = all.pairs.iter().map(|pair| pair.1).collect();
    listed.retain(|node| !used.contains(node));
    let sets = all.sets(&listed, notes, input.progress)?;
    Ok(if is_complex { sets } else { hypergraph(sets, input.options) })
}
