//! Files headed by a problem line: DIMACS graphs, and the graphs and hypergraphs of PACE.
//!
//! Lines that start with `c` are comments, and vertices are numbered from 1. See
//! <https://pacechallenge.org/2025/hs/>.

use super::Input;
use super::numbered::{NumberedSets, hypergraph};
use super::records::{Record, Records, check_count, is_digits};
use crate::formats::read::prelude::*;

/// What the lines under a problem line are.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Body {
    /// `e 1 2`, among lines of other letters that give weights.
    MarkedEdges,
    /// `1 2`.
    BareEdges,
    /// `1 2 5`.
    Sets,
    /// A set, after a number that names it.
    NumberedSets,
}

impl Body {
    fn of(problem: &Record, name: &str) -> Parsed<Self> {
        let what = match name {
            "edge" | "edges" | "col" | "clq" => return Ok(Self::MarkedEdges),
            "ds" | "tw" | "td" | "tdp" | "vc" | "cep" | "tww" => return Ok(Self::BareEdges),
            "hs" => return Ok(Self::Sets),
            "htd" => return Ok(Self::NumberedSets),
            "cnf" | "wcnf" | "sat" => "a Boolean formula",
            "sp" | "max" | "min" | "asn" => "a directed network",
            _ => "a problem of an unknown kind",
        };
        fault(problem.span(), Cause::OtherProblem(shortened(name), what))
    }
}

fn next_uncommented<'a>(records: &mut Records<'a>) -> Parsed<Option<Record<'a>>> {
    loop {
        match records.next()? {
            Some(record) if record.rest().starts_with('c') => {}
            other => return Ok(other),
        }
    }
}

/// The format of a text whose first line, after comments, is a problem line.
pub(super) fn detect(input: Input) -> Parsed<Option<Format>> {
    let Some(header) = next_uncommented(&mut input.records())? else {
        return Ok(None);
    };
    let words: Vec<_> = header.clone().take(6).map(|word| word.text).collect();
    let ["p", name, sizes @ ..] = words.as_slice() else { return Ok(None) };
    let is_name = name.len() > 1 && name.bytes().all(|byte| byte.is_ascii_lowercase());
    if !is_name || sizes.is_empty() || !sizes.iter().all(|size| is_digits(size)) {
        return Ok(None);
    }
    Ok(Some(match Body::of(&header, name)? {
        Body::MarkedEdges => Format::Dimacs,
        _ => Format::Pace,
    }))
}

pub(super) fn read(input: Input, notes: &mut Notes) -> Parsed<Raw> {
    const HEADER: &str = "a problem line, such as `p edge 5 4` or `p hs 5 3`";
    let Input { start, options, progress, .. } = input;
    let mut records = input.records();
    let Some(mut header) = next_uncommented(&mut records)? else {
        return fault(start..start, Cause::Lacks(HEADER.into()));
    };
    let first = header.word(HEADER)?;
    if first.text != "p" {
        return first.unexpected(HEADER);
    }
    let name = header.word("the kind of problem")?;
    let body = Body::of(&header, name.text)?;
    let mut sets = NumberedSets::new(1, header.size("the number of vertices", Limit::VERTICES)?);
    let announced = header.word("the number of edges")?.natural("the number of edges")?;
    header.end()?;
    while let Some(mut record) = next_uncommented(&mut records)? {
        match body {
            Body::MarkedEdges if !is_edge(&mut record, notes)? => continue,
            Body::MarkedEdges | Body::BareEdges => {
                sets.add(record.word("a vertex")?)?;
                sets.add(record.word("a second vertex")?)?;
                if body == Body::MarkedEdges && record.next().is_some() {
                    notes.push("the weights of the edges are ignored");
                }
                record.end()?;
            }
            Body::Sets | Body::NumberedSets => {
                let name = usize::from(body == Body::NumberedSets);
                record.skip(name).try_for_each(|word| sets.add(word))?;
            }
        }
        sets.end_set(progress)?;
    }
    let (names, found) = (sets.names(), sets.sets.len());
    if matches!(body, Body::Sets | Body::NumberedSets) {
        check_count(header.span(), announced, found, "sets")?;
        sets.note_repeats("set", notes);
        return Ok(hypergraph(Raw::Sets(names, sets.sets), options));
    }
    // The published graphs count each edge once or twice, whether they list it once or twice.
    if body == Body::MarkedEdges && found > 0 && announced == 2 * found {
        notes.push(format!(
            "the header announces {announced} edges and {found} are listed: each counts twice, or \
                the file is cut short"
        ));
    } else if announced != found
        && announced != sets.sets.first_of_equal(progress)?.iter().filter(|&&first| first).count()
    {
        check_count(header.span(), announced, found, "edges")?;
    }
    Ok(sets.into_graph(names, options, notes))
}

/// Reads the letter that starts a line of a DIMACS graph.
fn is_edge(record: &mut Record, notes: &mut Notes) -> Parsed<bool> {
    const EDGE: &str = "an edge, such as `e 1 2`";
    let letter = record.word(EDGE)?;
    match letter.text {
        "e" => return Ok(true),
        "n" | "v" | "d" | "x" => notes.push("the weights and places of the vertices are ignored"),
        _ => return letter.unexpected(EDGE),
    }
    Ok(false)
}
