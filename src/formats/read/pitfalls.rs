//! Texts that would read without an error, but not as their writer meant.

use itertools::Itertools;

use super::detect::content_lines;
use super::word::is_full_width;
use super::{Parsed, fault};

/// What a spreadsheet shows in a cell that failed. Each would start a comment.
const CELL_ERRORS: [&str; 7] = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

/// A full-width １ would be another name than 1.
pub(super) fn full_width(text: &str, start: usize) -> Parsed<()> {
    // All of them begin with this byte.
    if !text.as_bytes().contains(&0xef) {
        return Ok(());
    }
    let found = content_lines(text, start).find_map(|line| {
        let wide = line.bare().chars().find(|&c| is_full_width(c))?;
        Some((line.span.start + line.text.find(wide)?, wide))
    });
    found.map_or(Ok(()), |(at, wide)| {
        fault(
            at..at + wide.len_utf8(),
            format!("`{wide}` is a full-width character; write the plain one"),
        )
    })
}

pub(super) fn failed_cells(text: &str) -> Parsed<()> {
    let in_cell = |(at, _): (usize, &str)| {
        let error = CELL_ERRORS.iter().find(|error| text[at..].starts_with(**error))?;
        Some(at..at + error.len())
    };
    let is_bare = |&(at, _): &(usize, &str)| !text[..at].ends_with('"');
    text.match_indices('#')
        .filter(is_bare)
        .find_map(in_cell)
        .map_or(Ok(()), |span| fault(span, "a cell holds a spreadsheet's error, and no vertex"))
}

/// A data frame is saved with its row names in a first column, under an empty heading.
pub(super) fn row_names(text: &str, start: usize) -> Parsed<()> {
    let Some((first, second)) = content_lines(text, start).next_tuple() else { return Ok(()) };
    let lacks_first_cell =
        |line: &str| line.strip_prefix("\"\"").unwrap_or(line).starts_with([',', ';']);
    if lacks_first_cell(first.text) && !lacks_first_cell(second.text) {
        return fault(
            first.span,
            "this line starts with an empty cell, so the first column could be row names or vertices; save the table without row names and headings, or say `--from lines`",
        );
    }
    Ok(())
}
