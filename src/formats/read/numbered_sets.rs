//! Long lists of sets of numbers, such as `[1, 2, 3], [1, 2, 4], …`, read without tokens. Every
//! dialect that has such lists means the same by them.

use super::prelude::*;

/// Appends the sets from `at` on that hold only numbers and have a comma and a like set after
/// them. Gives the start of the first that is left to the parser.
pub(crate) fn read_ahead(
    text: &str,
    mut at: usize,
    sets: &mut SetList,
    row: &mut Vec<Label>,
    progress: &Progress,
) -> Parsed<usize> {
    while let Some(next) = set_before_another(text.as_bytes(), at, row) {
        located(sets.rows.try_push(row.drain(..), progress), at..next)?;
        at = next;
    }
    row.clear();
    Ok(at)
}

/// Fills `row` with the set at `at`, and gives the start of the next.
#[inline]
fn set_before_another(bytes: &[u8], mut at: usize, row: &mut Vec<Label>) -> Option<usize> {
    let byte = |at: usize| bytes.get(at).copied().unwrap_or(0);
    let after_space = |mut at: usize| {
        while matches!(byte(at), b' ' | b'\n') {
            at += 1;
        }
        at
    };
    let open = byte(at);
    let close = match open {
        b'[' => b']',
        b'{' => b'}',
        b'(' => b')',
        _ => return None,
    };
    while byte(at) != close {
        let start = after_space(at + 1);
        let mut end = start;
        while byte(end).is_ascii_digit() {
            end += 1;
        }
        at = after_space(end);
        // To a script `007` is 7, and to us a name of its own.
        let is_numeral = end == start + 1 || end > start && byte(start) != b'0';
        (is_numeral && (byte(at) == b',' || byte(at) == close)).then_some(())?;
        row.push(Label::plain(Span::new(start, end)));
    }
    let next = after_space(at + 2);
    (byte(at + 1) == b',' && byte(next) == open && byte(after_space(next + 1)).is_ascii_digit())
        .then_some(next)
}
