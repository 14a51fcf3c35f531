//! Texts that would read without an error, but not as their writer meant.

use itertools::Itertools;

use super::cursor::shortened;
use super::detect::content_lines;
use super::variables::{is_wordy, pieces};
use super::word::{is_full_width, is_letter};
use super::{Parsed, fault};
use crate::rows::Rows;
use crate::{Names, Vertex};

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
            "this line starts with an empty cell, so the first column could be row names or \
                vertices; save the table without row names and headings, or say `--from lines`",
        );
    }
    Ok(())
}

/// In `{xy, yz}` or `123, 234`, each label may be a set of its own, written without separators.
/// That is suspected where the labels would overlap, and are one simplex or isolated points.
pub(super) fn run_together(
    text: &str,
    start: usize,
    names: &Names,
    sets: &Rows<Vertex>,
) -> Parsed<()> {
    if sets.len() > 1 && sets.widest() > 1 || text.contains(['"', '\'']) {
        return Ok(());
    }
    let parts = |name: &'_ String| -> Option<Vec<String>> {
        if name.bytes().all(|byte| byte.is_ascii_digit()) {
            return name
                .as_bytes()
                .is_sorted_by(|a, b| a < b)
                .then(|| name.chars().map(String::from).collect());
        }
        let is_word = name.chars().all(is_letter) && is_wordy(name);
        (name.starts_with(is_letter) && !is_word).then(|| pieces(name).map(String::from).collect())
    };
    let Some(parts) = names.iter().map(parts).collect::<Option<Vec<_>>>() else { return Ok(()) };
    let long = parts.iter().filter(|parts| parts.len() > 1);
    let Some((first, line)) = long.clone().next().zip(content_lines(text, start).next()) else {
        return Ok(());
    };
    if long.flatten().all_unique() {
        return Ok(());
    }
    let (label, set) = (shortened(&first.concat()), shortened(&first.join(",")));
    let other = if label.starts_with(is_letter) {
        "a monomial; put an ideal in ( )".into()
    } else {
        format!("the facet {{{set}}}; write facets so")
    };
    fault(
        line.span,
        format!("`{label}` could be one vertex or {other}, or say `--as facets` for vertices"),
    )
}

/// Macaulay2 prints exponents on a line of their own, each above a gap that follows a variable.
pub(super) fn raised_exponents(text: &str) -> Parsed<()> {
    let head = &text[..text.floor_char_boundary(4096)];
    let is_raised = |(above, below): &(&str, &str)| {
        let is_gap = |column: usize| below.as_bytes().get(column).is_none_or(|&byte| byte == b' ');
        let follows_letter = |column: usize| {
            column > 0 && below.as_bytes().get(column - 1).is_some_and(u8::is_ascii_alphabetic)
        };
        let mut digits = above.match_indices(|c| c != ' ').peekable();
        digits.peek().is_some_and(|&(column, _)| follows_letter(column))
            && digits.all(|(column, digit)| digit.as_bytes()[0].is_ascii_digit() && is_gap(column))
    };
    let is_output = |line: &&str| {
        line.trim_start().starts_with('o')
            && line.contains(" = ")
            && line.contains("deal (")
            && line.trim_start()[1..].starts_with(|c: char| c.is_ascii_digit())
    };
    let printed = head
        .lines()
        .tuple_windows()
        .find(is_raised)
        .map(|(above, _)| above)
        .or(head.lines().find(is_output));
    printed.map_or(Ok(()), |line| {
        let at = line.as_ptr().addr() - text.as_ptr().addr();
        fault(
            at..at + line.len(),
            "this is printed Macaulay2 output; paste the input, or the result of `toString`",
        )
    })
}
