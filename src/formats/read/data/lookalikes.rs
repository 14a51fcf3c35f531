//! Tables that only look like lines of vertices: coordinates, weights, matrices, and files whose
//! first line gives sizes.

use super::Input;
use super::fields::Field;
use super::records::{is_digits, is_real};
use crate::formats::read::functions;
use crate::formats::read::prelude::*;

/// How many lines are looked at to say what a table is.
const SAMPLE: usize = 200;

/// Whether a word is a decimal or a fraction. `1e5` could well be a name.
fn is_decimal(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    digits.contains(['.', '+', '-']) && is_real(word) && !digits.starts_with('+')
        || digits.split_once('/').is_some_and(|(above, below)| is_digits(above) && is_digits(below))
}

/// Refuses a field that is more likely a measurement or punctuation than a vertex.
#[inline]
pub(super) fn check_label(field: &Field) -> Parsed<()> {
    let label = &*field.label;
    if label.bytes().all(|byte| byte.is_ascii_alphanumeric()) || field.quoted {
        return Ok(());
    }
    let cause = if is_decimal(label) {
        Cause::DecimalField
    } else if label.ends_with(':') {
        Cause::ColonInField
    } else if label.chars().all(|c| c.is_ascii_punctuation() || "–—→".contains(c)) {
        Cause::Punctuation
    } else {
        return Ok(());
    };
    fault(field.span, cause)
}

/// Whether there are rows, all of numbers and of one length.
fn is_rectangle(rows: &[Vec<Field>]) -> bool {
    !rows.is_empty()
        && rows.iter().map(Vec::len).all_equal()
        && rows.iter().flatten().all(Field::is_number)
}

/// Whether the last column, and no other, is written with decimal points.
fn has_weights(text: &str, rows: &[Vec<Field>]) -> bool {
    let has_point = |field: &Field| is_decimal(&text[field.span]);
    rows[0].len() > 2
        && rows.iter().any(|row| row.last().is_some_and(has_point))
        && rows.iter().all(|row| !row[..row.len() - 1].iter().any(has_point))
}

fn weights<T>(row: &[Field]) -> Parsed<T> {
    fault(row[row.len() - 1].span, Cause::Weights)
}

/// Refuses a column that reads as vertices without an error: weights such as `2.0`, or the letter
/// `e` that starts each edge of a DIMACS graph.
pub(super) fn refuse_other_columns(input: Input) -> Parsed<()> {
    let rows = input.fields().rows(SAMPLE)?;
    // A data frame writes 3.0 in a column that has an empty cell, however far down.
    let is_ragged = || rows.len() == SAMPLE && input.text.contains(",\n");
    if is_rectangle(&rows) && has_weights(input.text, &rows) && !is_ragged() {
        return weights(&rows[0]);
    }
    let is_edge = |row: &&Vec<Field>| matches!(row.as_slice(), [e, u, v] if e.label == "e" && u.is_number() && v.is_number());
    match rows.iter().find(is_edge) {
        Some(edge) if 2 * rows.iter().filter(is_edge).count() > rows.len().max(3) => {
            fault(edge[0].span, Cause::HeadlessDimacs)
        }
        _ => Ok(()),
    }
}

/// The numbers of a first line, if it has no more than a header would.
fn sizes(input: Input) -> Parsed<Vec<usize>> {
    let first = input.fields().rows(1)?.pop().filter(|row| row.len() <= 3).unwrap_or_default();
    let numbers: Option<_> = first.iter().map(|field| field.label.parse().ok()).collect();
    Ok(numbers.unwrap_or_default())
}

/// Whether the first line repeats a number, and that counts the lines below it.
pub(super) fn is_header_and_no_set(input: Input) -> Parsed<bool> {
    let repeated = sizes(input)?.into_iter().duplicates().next();
    Ok(repeated
        .is_some_and(|size| size > 1 && size == content_lines(input.text, input.start).count() - 1))
}

/// Notes a first line that was read as a set although its numbers count what follows it.
pub(super) fn note_header(
    input: Input,
    names: &Names,
    sets: &Rows<Vertex>,
    notes: &mut Notes,
) -> Parsed<()> {
    let (sizes, rows, below) =
        (sizes(input)?, sets.len().saturating_sub(1), || sets.iter().skip(1));
    // Nobody announces one vertex or row, and a triangle is usually sorted and meets the others.
    let is_like_facet = || match sizes[..] {
        [a, b] => a == 1 || b == 1,
        [least, _, _] if sizes.is_sorted() && below().all(|set| set.len() == 3) => {
            least <= 1 || sets[0].iter().all(|vertex| below().any(|set| set.contains(vertex)))
        }
        _ => false,
    };
    if sizes.contains(&rows) && rows > 1 && !is_like_facet() {
        notes.push("the first line was read as a set, but may be a header: it counts the lines below it. If it only gives sizes, put `#` before it");
    }
    // METIS lists the neighbours of each vertex, so that every edge is there twice.
    let fits_metis = |n: usize, m: usize| {
        sets.items().len() - 2 == m.saturating_mul(2)
            && (4..=n).contains(&rows)
            && names.len() - 1 <= n
    };
    if matches!(sizes[..], [a, b] if (fits_metis(a, b) || fits_metis(b, a)) && sets.widest() > 2) {
        notes.push("these lines were read as sets, but they also fit the adjacency lists of a METIS graph, which are not read");
    }
    Ok(())
}

/// Refuses a lone line such as `cycle 5`, which is a call without its brackets.
pub(super) fn refuse_call(text: &str, start: usize) -> Parsed<()> {
    let Ok(line) = content_lines(text, start).exactly_one() else { return Ok(()) };
    match functions::reserved(line.first_word()) {
        Some(function) if line.text.split_whitespace().skip(1).all(is_digits) => {
            fault(line.span, Cause::UnbracketedCall(function))
        }
        _ => Ok(()),
    }
}

/// Notes blocks of several sets with empty lines between them, which may be several complexes.
pub(super) fn note_blocks(input: Input, notes: &mut Notes) -> Parsed<()> {
    let Input { text, start, progress, .. } = input;
    let has_empty_line = |part: &str| part.contains("\n\n") || part.contains("\n\r\n");
    if !has_empty_line(text.trim()) {
        return Ok(());
    }
    let (mut blocks, mut rows, mut end) = (0, 0, start);
    for line in content_lines(text, start) {
        progress.check()?;
        rows = if has_empty_line(&text[end..line.span.start]) { 1 } else { rows + 1 };
        (blocks, end) = (blocks + usize::from(rows == 2), line.span.end);
    }
    if blocks > 1 {
        notes.push(
            "the blocks between empty lines were read as one object; for several, put each in \
                brackets, as in [[1,2],[2,3]]",
        );
    }
    Ok(())
}

/// Says what a table of numbers is whose rows are not sets, unless it seems to be one slip.
pub(super) fn refuse_other_tables(input: Input) -> Parsed<()> {
    let rows = input.fields().rows(SAMPLE)?;
    if !is_rectangle(&rows) {
        return Ok(());
    }
    if has_weights(input.text, &rows) {
        return weights(&rows[0]);
    }
    let fields = || rows.iter().flatten();
    if let Some(decimal) = fields().find(|field| is_decimal(&field.label)) {
        return check_label(decimal);
    }
    let repeated =
        |row: &[Field]| row.iter().map(|field| field.label.to_string()).duplicates().next();
    let repeats = rows.iter().filter_map(|row| Some((row, repeated(row)?))).collect_vec();
    let Some((row, number)) = repeats.first() else { return Ok(()) };
    if repeats.len() == 1 && number != "0" && !fields().any(|field| field.label.starts_with('-')) {
        return Ok(());
    }
    let is_square =
        rows.len() == row.len() && fields().all(|field| matches!(&*field.label, "0" | "1"));
    let what = if is_square { "an adjacency matrix, coordinates" } else { "coordinates, a matrix" };
    fault(row[0].span.to(row[row.len() - 1].span), Cause::RepeatedNumbers(what))
}
