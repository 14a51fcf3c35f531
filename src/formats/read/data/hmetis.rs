//! Hypergraphs as hMETIS takes them (section 3.4 of its manual, by Karypis and Kumar).
//!
//! The header gives the number of edges, the number of vertices, and perhaps a code: with 1 or 11
//! each edge starts with its weight, and with 10 or 11 a line for each vertex's weight follows.

use super::Input;
use super::numbered::{NumberedSets, hypergraph};
use super::records::{check_count, is_real};
use crate::formats::read::prelude::*;

pub(super) fn read(input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let edges = edges(input, notes)?;
    edges.note_repeats("edge", notes);
    Ok(hypergraph(Raw::Sets(edges.names(), edges.sets), input.options))
}

/// Whether a text is a well-formed hMETIS file with at least one edge.
pub(super) fn fits(input: Input) -> Parsed<bool> {
    match edges(input, &mut Notes::default()) {
        Ok(edges) => Ok(!edges.sets.is_empty()),
        Err(fault) if fault.is_stop() => Err(fault),
        Err(_) => Ok(false),
    }
}

fn edges(input: Input, notes: &mut Notes) -> Parsed<NumberedSets> {
    let mut records = input.records();
    let mut header = records.record("the numbers of edges and vertices")?;
    let count = header.size("the number of edges", Limit::GENERATORS)?;
    let vertices = header.size("the number of vertices", Limit::VERTICES)?;
    let (edge_weights, vertex_weights) = match header.next() {
        None => (false, false),
        Some(code) => match code.text.trim_start_matches('0') {
            "" => (false, false),
            "1" => (true, false),
            "10" => (false, true),
            "11" => (true, true),
            _ => return code.unexpected("the code for weights, which is 1, 10 or 11"),
        },
    };
    header.end()?;
    let mut edges = NumberedSets::new(1, vertices);
    while edges.sets.len() < count
        && let Some(mut record) = records.next()?
    {
        if edge_weights {
            let weight = record.word("a weight")?;
            if !is_real(weight.text) {
                return weight.unexpected("a weight");
            }
        }
        edges.add(record.word("a vertex")?)?;
        record.try_for_each(|word| edges.add(word))?;
        edges.end_set(input.progress)?;
    }
    check_count(header.span(), count, edges.sets.len(), "edges")?;
    let mut weights = 0;
    while let Some(mut record) = records.next()? {
        if !vertex_weights || !is_real(record.word("a weight")?.text) || record.next().is_some() {
            return fault(record.span(), Cause::PastEdges(count));
        }
        weights += 1;
    }
    if vertex_weights {
        check_count(header.span(), vertices, weights, "weights of vertices")?;
    }
    if edge_weights || vertex_weights {
        notes.push("the weights are ignored");
    }
    Ok(edges)
}
