//! One set of vertices on each line.

use super::fields::{Field, Fields};
use super::records::{line_end, skip_blank};
use super::{hmetis, lookalikes};
use crate::formats::read::fragments::declare_vertices;
use crate::formats::read::labels::Labels;
use crate::formats::read::prelude::*;

/// What a spreadsheet shows in a cell that failed. Each would start a comment.
const CELL_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

const AS_HMETIS: &[Remedy] = &[Remedy::Format(Format::Hmetis)];

pub(super) fn read(
    text: &str,
    start: usize,
    options: ReadOptions,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Raw> {
    refuse_failed_cells(text)?;
    // A user who names the format has said that every field is a label.
    if options.from.is_some() {
        return sets(text, start, |_| Ok(()), progress);
    }
    let first = skip_blank(text, start);
    let header = Span::new(first, line_end(text, first));
    lookalikes::refuse_call(text, start)?;
    let raw = sets(text, start, lookalikes::check_label, progress);
    match (&raw, hmetis::fits(text, start, progress)?) {
        (Err(error), _) if error.is_stop() => {}
        (Err(_), true) => {
            return fault(header, Cause::OnlyHmetis);
        }
        (Err(_), false) => lookalikes::refuse_other_tables(text, start, progress)?,
        (Ok(_), true) => notes.push_with(
            format!(
                "the first line, `{}`, was read as a set, but it also fits as an hMETIS header",
                shortened(text[header].trim_end())
            ),
            AS_HMETIS,
        ),
        (Ok(Raw::UndeclaredSets(names, sets)), false) => {
            lookalikes::refuse_other_columns(text, start, progress)?;
            lookalikes::note_header(names, sets, notes);
            lookalikes::note_blocks(text, start, notes, progress)?;
        }
        (Ok(_), false) => {}
    }
    raw
}

fn sets(
    text: &str,
    start: usize,
    check: impl Fn(&Field) -> Parsed<()>,
    progress: &Progress,
) -> Parsed<Raw> {
    let (mut labels, mut start) = (Labels::default(), skip_blank(text, start));
    if let Some(rest) = text[start..].strip_prefix("vertices")
        && !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_')
    {
        start = declare_vertices(text, text.len() - rest.len(), &mut labels, progress)?;
    }
    let mut fields = Fields::new(text, start);
    while fields.next_line() {
        let (mut separator, mut previous_end) = (None, None);
        loop {
            fields.pass_numbers(|number| labels.add_known(number));
            let Some(field) = fields.field()? else { break };
            if let Some(end) = previous_end.replace(field.span.end).filter(|_| fields.has_cells) {
                check_separator(text, Span::new(end, field.span.start), &mut separator)?;
            }
            check(&field)?;
            labels.add(&field.label, field.span)?;
        }
        if labels.has_started_set() {
            labels.end_set(progress)?;
        }
    }
    Ok(labels.finish())
}

/// Refuses a change of separator within a line: `1 2, 3 4` could be two sets.
fn check_separator(text: &str, gap: Span, earlier: &mut Option<u8>) -> Parsed<()> {
    let separator = text[gap].bytes().find(|byte| matches!(byte, b',' | b';')).unwrap_or(b' ');
    if *earlier.get_or_insert(separator) != separator {
        return fault(gap, Cause::TwoSeparators);
    }
    Ok(())
}

fn refuse_failed_cells(text: &str) -> Parsed<()> {
    let in_cell = |(at, _): (usize, &str)| {
        let error = CELL_ERRORS.iter().find(|error| text[at..].starts_with(**error))?;
        Some(at..at + error.len())
    };
    let is_bare = |&(at, _): &(usize, &str)| !text[..at].ends_with('"');
    text.match_indices('#')
        .filter(is_bare)
        .find_map(in_cell)
        .map_or(Ok(()), |span| fault(span, Cause::FailedCell))
}
