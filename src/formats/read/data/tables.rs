//! Telling apart the texts that have no brackets or operators: lines of vertices, a matrix of
//! exponents, and products such as `xy, yz`.

use super::Input;
use super::fields::Field;
use super::records::is_real;
use crate::formats::read::prelude::*;
use crate::formats::read::text::{KEYWORDS, has_structure};
use crate::formats::read::word::is_wordy;

/// What the rows of a table are.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Table {
    Lines,
    Matrix,
}

/// How many lines of plain words are looked at.
const SAMPLE: usize = 10_000;

/// Whether a line belongs to a script or to typed mathematics.
fn is_expression(line: &Line) -> bool {
    let is_scientific =
        || line.text.split([' ', '\t', ',', ';']).all(|word| word.is_empty() || is_real(word));
    let has_operator = || {
        if !line.text.bytes().any(|byte| matches!(byte, b'.' | b':' | 0x80..)) {
            return false;
        }
        let bare = line.bare();
        bare.contains("..")
            || bare.contains('∩')
            || line.text.starts_with(is_letter) && bare.contains(" : ")
    };
    has_structure(line) && !(line.text.contains(['e', 'E']) && is_scientific()) || has_operator()
}

/// Whether some line from `start` on is an expression.
fn has_expression(input: Input) -> Parsed<bool> {
    let Input { text, start, progress, .. } = input;
    // Most large files have only letters, digits and separators. These passes have no branches,
    // and spare them the slower one below.
    let bytes = || text[start..].bytes();
    let is_plain = |byte: u8| {
        byte.is_ascii_alphanumeric() | matches!(byte, b' ' | b'\n' | b',' | b'\t' | b'_')
    };
    if bytes().fold(true, |all, byte| all & is_plain(byte)) {
        let has_letters = bytes().fold(false, |any, byte| any | byte.is_ascii_alphabetic());
        if !has_letters || !KEYWORDS.split(' ').any(|word| text[start..].contains(word)) {
            return Ok(false);
        }
    }
    for line in content_lines(text, start) {
        progress.check()?;
        // A stray `>` among numbers is best refused by the reader of lines.
        if is_expression(&line)
            && !line.text.split([' ', '>']).filter(|w| !w.is_empty()).all(is_real)
        {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The kind of table that starts at `start`; none if the text is not a table. If the user has
/// told what sets stand for, bare rows are sets.
pub(super) fn classify(input: Input) -> Parsed<Option<Table>> {
    let Input { text, start, options, .. } = input;
    let mut lines = content_lines(text, start).peekable();
    let declaration = lines.next_if(|line| line.first_word() == "vertices");
    match &declaration {
        Some(line) if line.bare().contains([';', '=']) => return Ok(None),
        None if lines.peek().is_none_or(is_expression) => return Ok(None),
        _ => {}
    }
    let rest = lines.peek().map_or(text.len(), |line| line.span.start);
    if has_expression(input.at(rest))? {
        return Ok(None);
    }
    if options.sets.is_some() || declaration.is_some() {
        return Ok(Some(Table::Lines));
    }
    if is_matrix(input)? {
        return Ok(Some(Table::Matrix));
    }
    Ok(are_lines(input)?.then_some(Table::Lines))
}

/// Whether the first line gives the size of a 4ti2 matrix that the rest of the text fills.
fn is_matrix(input: Input) -> Parsed<bool> {
    let (mut fields, mut row) = (input.fields(), Vec::new());
    fields.next_row(&mut row)?;
    let Some((Ok(height), Ok(width))) =
        row.iter().map(|field| field.label.parse::<usize>()).collect_tuple()
    else {
        return Ok(false);
    };
    let header = row[0].span.to(row[1].span);
    if input.text[header].contains([',', ';']) {
        return Ok(false);
    }
    let mut could_be_sets = height != width;
    for _ in 0..if width == 0 { 0 } else { height } {
        if !fields.next_row(&mut row)? || row.len() != width || !row.iter().all(Field::is_number) {
            return Ok(false);
        }
        could_be_sets = could_be_sets && row.iter().map(|field| &field.label).all_unique();
    }
    if fields.next_row(&mut row)? {
        let are_names =
            row.len() == width && row.iter().all(|name| name.quoted || !name.is_number());
        return Ok(are_names && !fields.next_row(&mut row)?);
    }
    if could_be_sets {
        return fault(header, Cause::MatrixOrFacets(height, width));
    }
    Ok(true)
}

/// Whether rows of plain words are lines of vertices, and not products such as `xy, yz`.
fn are_lines(input: Input) -> Parsed<bool> {
    let Input { text, start, .. } = input;
    // A first line that cannot be split gets its error from the reader of lines.
    if input.fields().rows(1)?.iter().flatten().all(Field::is_number) {
        let only_line = content_lines(text, start).exactly_one();
        return Ok(!only_line.is_ok_and(|line| matches!(line.text, "0" | "1")));
    }
    let lines = content_lines(text, start).take(SAMPLE).collect_vec();
    let rows = input.fields().rows(SAMPLE)?;
    let fields = || rows.iter().flatten();
    let has_commas = lines.iter().any(|line| line.bare().contains([',', ';']));
    if lines.iter().any(|line| line.text.contains('\t')) && !has_commas
        || fields().any(|field| field.quoted)
    {
        return Ok(true);
    }
    if rows.iter().all(|row| row.len() == 1) || has_commas && rows.len() == 1 {
        return Ok(false);
    }
    // Generators start with letters, and nobody lists one twice.
    let mut seen = FxHashSet::default();
    if !has_commas
        || fields().any(|field| !field.label.starts_with(is_letter) || !seen.insert(&field.label))
        || fields().any(|field| field.label.chars().all(is_letter) && is_wordy(&field.label))
    {
        return Ok(true);
    }
    let continued = lines.iter().dropping_back(1).all(|line| line.text.ends_with([',', ';']));
    let padded = lines.iter().map(|line| line.text.matches([',', ';']).count()).all_equal();
    let products = fields().any(|field| pieces(&field.label).nth(1).is_some());
    let typed = lines.iter().any(|line| line.text.contains(", ") || line.text.contains("; "));
    if continued && !padded || products && typed {
        return Ok(false);
    }
    let first = lines.first().map_or(Span::new(start, start), |line| line.span);
    fault(first, Cause::GeneratorsOrFacets)
}
