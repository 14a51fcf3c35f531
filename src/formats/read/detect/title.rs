//! A first line that names what follows instead of being part of it.

use crate::formats::read::functions;
use crate::formats::read::prelude::*;
use crate::formats::read::text::is_keyword;
use crate::formats::read::word::is_wordy;

/// Where the statements start. A line that is passed over is noted, and a doubtful one is refused.
pub(super) fn skip(text: &str, dialect: Dialect, notes: &mut Notes) -> Parsed<usize> {
    let Some((first, second)) = content_lines(text, 0).next_tuple() else { return Ok(0) };
    if !first.may_be_title()
        || first.text.contains("..") && first.text.contains(',')
        || functions::reserved(first.first_word()).is_some() && first.text.contains('(')
        || functions::starts_call(&first)
    {
        return Ok(0);
    }
    let shown = shortened(first.text.trim_end_matches([',', ';']));
    let body = &text[second.span.start..];
    let is_title = if dialect.is_script() {
        // Any other line is a statement, which is skipped if it is not understood.
        first.text.starts_with(char::is_uppercase)
            && first.is_prose()
            && !first.text.contains([';', '(', '"'])
            && !["Define", "For", "Foreach", "If", "While", "Use"].contains(&first.first_word())
    } else if dialect.table.format != Format::Text || !starts_with_monomial(&second) {
        first.has_long_word()
    } else if first.words().flat_map(str::chars).unique().all(|letter| body.contains(letter)) {
        false
    } else if !first.is_prose() && first.words().any(is_wordy) && !first.text.contains(',') {
        return fault(first.span, Cause::TitleOrGenerator(shown));
    } else {
        first.is_prose()
    };
    if !is_title {
        return Ok(0);
    }
    notes.push(format!("the first line, `{}`, was taken for a title", printable(&shown)));
    Ok(second.span.start)
}

/// Whether a line goes straight into monomials, with no declaration, call or bracket.
fn starts_with_monomial(line: &Line) -> bool {
    line.text.starts_with(is_letter)
        && !line.text.contains('=')
        && !is_keyword(line.first_word())
        && functions::reserved(line.first_word()).is_none()
        && !functions::starts_call(line)
}
