//! One set of vertices on each line.

use super::Input;
use super::fields::Field;
use super::records::{line_end, skip_blank};
use super::{hmetis, lookalikes};
use crate::formats::read::fragments::declare_vertices;
use crate::formats::read::prelude::*;

/// What a spreadsheet shows in a cell that failed. Each would start a comment.
const CELL_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

pub(super) fn read(input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let Input { text, start, options, progress: _ } = input;
    refuse_failed_cells(text)?;
    // A user who names the format has said that every field is a label.
    if options.from.is_some() {
        return sets(input, |_| Ok(()));
    }
    let first = skip_blank(text, start);
    let header = Span::new(first, line_end(text, first));
    lookalikes::refuse_call(text, start)?;
    let raw = sets(input, lookalikes::check_label);
    match (&raw, hmetis::fits(input)?) {
        (Err(error), _) if error.is_stop() => {}
        (Err(_), true) => return fault(header, Cause::OnlyHmetis),
        (Err(_), false) if lookalikes::is_header_and_no_set(input)? => {
            return fault(header, Cause::Header);
        }
        (Err(_), false) => lookalikes::refuse_other_tables(input)?,
        (Ok(_), true) => notes.push_with(
            format!(
                "the first line, `{}`, was read as a set, but it also fits as an hMETIS header",
                shortened(text[header].trim_end())
            ),
            &[Remedy::Format(Format::Hmetis)],
        ),
        (Ok(Raw::UndeclaredSets(names, sets)), false) => {
            lookalikes::refuse_other_columns(input)?;
            lookalikes::note_header(input, names, sets, notes)?;
            lookalikes::note_blocks(input, notes)?;
        }
        (Ok(_), false) => {}
    }
    raw
}

fn sets(input: Input, check: impl Fn(&Field) -> Parsed<()>) -> Parsed<Raw> {
    let Input { text, start, progress, .. } = input;
    let (mut labels, mut start) = (Labels::default(), skip_blank(text, start));
    if let Some(rest) = text[start..].strip_prefix("vertices")
        && !rest.starts_with(|c: char| c.is_alphanumeric() || c == '_')
    {
        start = declare_vertices(text, text.len() - rest.len(), &mut labels, progress)?;
    }
    let mut fields = input.at(start).fields();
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

pub(super) fn refuse_failed_cells(text: &str) -> Parsed<()> {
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
