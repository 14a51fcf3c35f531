//! Edges written with dashes, one path on each line: `1 -- 2`, or `1 - 2 - 3`.
//!
//! Elsewhere `--` starts a comment, which would leave only the first vertex of each line.

use super::Input;
use super::records::{Record, is_digits};
use crate::formats::read::prelude::*;

/// How many lines are looked at to recognize edges between words.
const SAMPLE: usize = 100;

/// The vertices along a line; none if it is not a path.
fn path<'a>(record: &Record<'a>) -> Option<Vec<&'a str>> {
    let line = record
        .rest()
        .split(['#', '%'])
        .next()?
        .trim_end_matches(|c| is_space(c) || c == ';' || c == ',');
    // A single dash without spaces is part of a label.
    let dash =
        ["--", " - ", " – ", " — "].into_iter().find(|dash| line.contains(dash)).unwrap_or("--");
    let is_label =
        |label: &str| !label.is_empty() && label.chars().all(|c| c.is_alphanumeric() || c == '_');
    line.split(dash)
        .map(|label| Some(label.trim_matches(is_space)).filter(|label| is_label(label)))
        .collect()
}

/// Whether the text lists edges. Between words, a dash may be a comment or a minus sign, so
/// some line must start with a word that another line has.
pub(super) fn detect(input: Input) -> Parsed<bool> {
    let (mut records, mut paths) = (input.records(), Vec::new());
    while paths.len() < SAMPLE
        && let Some(record) = records.next()?
    {
        let words = record.clone().take(3).map(|word| word.text).collect_tuple();
        if words.is_some_and(|(u, dash, v)| {
            paths.is_empty() && dash == "--" && is_digits(u) && is_digits(v)
        }) {
            return Ok(true);
        }
        match path(&record) {
            Some(path) if path.len() > 1 && path.iter().all(|label| is_digits(label)) => {
                return Ok(true);
            }
            Some(path) if path.len() > 1 && record.rest().contains("--") => paths.push(path),
            _ => return Ok(false),
        }
    }
    let starts = paths.iter().map(|path| path[0]).collect_vec();
    Ok(!starts.iter().all_unique()
        || paths.iter().any(|path| path[1] != path[0] && starts.contains(&path[1])))
}

pub(super) fn read(input: Input) -> Parsed<Raw> {
    let (mut records, mut labels) = (input.records(), Labels::default());
    while let Some(record) = records.next()? {
        let Some(path) = path(&record) else {
            return fault(
                record.span(),
                Cause::Lacks("an edge such as `1 -- 2`, with nothing after it".into()),
            );
        };
        // A vertex on its own is a facet of a graph, but no generator of its edge ideal.
        labels.vertex(path[0], record.span())?;
        for edge in
            path.windows(if path.len() > 1 || input.options.sets == Some(Sets::Hypergraph) {
                2
            } else {
                1
            })
        {
            edge.iter().try_for_each(|label| labels.add(label, record.span()))?;
            labels.end_set(input.progress)?;
        }
    }
    Ok(labels.finish())
}
