//! A first line that names what follows instead of being part of it.

use itertools::Itertools;

use crate::formats::notation::printable;
use crate::formats::read::functions;
use crate::formats::read::prelude::*;
use crate::formats::read::text::{Line, content_lines, is_keyword};
use crate::formats::read::word::{is_letter, is_wordy};

/// Where the statements start. A line that is passed over is noted, and a doubtful one is refused.
pub(super) fn skip(text: &str, dialect: Dialect, notes: &mut Notes) -> Parsed<usize> {
    let Some((first, second)) = content_lines(text, 0).next_tuple() else { return Ok(0) };
    let is_syntax = |c: char| "^*=+\\$[]{}<>⟨⟩·²³∩√".contains(c);
    if !first.text.trim_start_matches('"').starts_with(is_letter)
        || first.text.contains(is_syntax)
        || first.text.contains("..") && first.text.contains(',')
        || is_keyword(first.first_word())
        || functions::named(first.first_word()).is_some() && first.text.contains('(')
        || first.text.matches('(').count() != first.text.matches(')').count()
    {
        return Ok(0);
    }
    let shown = shortened(first.text.trim_end_matches([',', ';']));
    let body = &text[second.span.start..];
    let is_title = if dialect.is_script() {
        // Any other line is a statement, which is skipped if it is not understood.
        first.text.starts_with(char::is_uppercase)
            && is_prose(&first)
            && !first.text.contains([';', '(', '"'])
            && !["Define", "For", "Foreach", "If", "While", "Use"].contains(&first.first_word())
    } else if dialect.table.format != Format::Text || !starts_with_monomial(&second) {
        words(&first).any(|word| word.chars().count() >= 3)
    } else if words(&first).flat_map(str::chars).unique().all(|letter| body.contains(letter)) {
        false
    } else if !is_prose(&first) && words(&first).any(is_wordy) && !first.text.contains(',') {
        return fault(first.span, Cause::TitleOrGenerator(shown));
    } else {
        is_prose(&first)
    };
    if !is_title {
        return Ok(0);
    }
    notes.push(format!("the first line, `{}`, was taken for a title", printable(&shown)));
    Ok(second.span.start)
}

fn words<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> {
    line.text.split(|c| !is_letter(c)).filter(|word| !word.is_empty())
}

fn is_capitalized(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.chars().skip(1).any(char::is_lowercase)
}

fn is_prose(line: &Line) -> bool {
    line.text.ends_with(':')
        || words(line).any(is_capitalized)
        || words(line).any(is_wordy) && line.text.contains(' ') && !line.text.contains(',')
}

/// Whether a line goes straight into monomials, with no declaration, call or bracket.
fn starts_with_monomial(line: &Line) -> bool {
    line.text.starts_with(is_letter)
        && !line.text.contains('=')
        && !is_keyword(line.first_word())
        && functions::named(line.first_word()).is_none()
}
