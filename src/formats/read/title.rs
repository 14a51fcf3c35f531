//! A first line that names the data instead of being part of it.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cursor::shortened;
use super::detect::{Line, by_content, content_lines, has_structure, is_keyword, is_number, rows};
use super::script::SET_UP;
use super::variables::is_wordy;
use super::word::is_letter;
use super::{Format, Parsed, ReadOptions, fault};
use crate::Progress;

enum Verdict {
    Data,
    Title,
    /// It could be a title or this kind of data.
    Either(&'static str),
}

/// Where the data starts. A line that is passed over is noted, and a doubtful one is refused.
pub(super) fn skip(
    text: &str,
    start: usize,
    options: ReadOptions,
    notes: &mut Vec<String>,
) -> Parsed<usize> {
    let Some((first, second)) = content_lines(text, start).next_tuple() else { return Ok(start) };
    let is_syntax = |c: char| "^*=+\\$[]{}<>⟨⟩·²³".contains(c);
    if !first.text.trim_start_matches('"').starts_with(is_letter)
        || first.text.contains(is_syntax)
        || is_keyword(first.first_word())
        || first.text.matches('(').count() != first.text.matches(')').count()
        || SET_UP.contains(&first.first_word())
    {
        return Ok(start);
    }
    let body = second.span.start;
    let verdict = match options.from.map_or_else(|| by_content(text, body, options), Ok) {
        Ok(Format::Text)
            if !has_structure(&second)
                && matches!(by_content(text, start, options), Ok(Format::Lines))
                && (!is_prose(&first)
                    || cells(&first).any(|cell| cells(&second).contains(&cell))) =>
        {
            Verdict::Data
        }
        Ok(Format::Text) if is_bare(&second) => above_monomials(&first, &text[body..]),
        Ok(Format::Lines | Format::Csv) | Err(_) if second.first_word() != "vertices" => {
            above_rows(text, &first, body)
        }
        _ if words(&first).any(|word| word.chars().count() >= 3) => Verdict::Title,
        _ => Verdict::Data,
    };
    let shown = shortened(first.text.trim_end_matches([',', ';']));
    match verdict {
        Verdict::Data => Ok(start),
        Verdict::Title => {
            notes.push(format!(
                "the first line, `{}`, was taken for a title",
                crate::formats::notation::printable(&shown)
            ));
            Ok(body)
        }
        Verdict::Either(data) => fault(
            first.span,
            format!(
                "`{shown}` could be a title or a {data}; put `#` before a title, or {}",
                match data {
                    "facet" => "say `--from lines`, or begin with a line `vertices …`",
                    "row of variables" => "give exponents as a 4ti2 matrix",
                    _ => "begin with a line `vars …`",
                }
            ),
        ),
    }
}

fn words<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> {
    line.text.split(|c| !is_letter(c)).filter(|word| !word.is_empty())
}

fn cells<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> {
    line.text.split([',', ';']).map(str::trim).filter(|cell| !cell.is_empty())
}

fn is_capitalized(word: &str) -> bool {
    word.starts_with(char::is_uppercase) && word.chars().skip(1).any(char::is_lowercase)
}

fn is_prose(line: &Line) -> bool {
    line.text.ends_with(':')
        || words(line).any(is_capitalized)
        || words(line).any(is_wordy) && line.text.contains(' ') && !line.text.contains(',')
}

/// Whether a line goes straight into monomials, with no declaration or bracket.
fn is_bare(line: &Line) -> bool {
    line.text.starts_with(is_letter) && !line.text.contains('=') && !is_keyword(line.first_word())
}

fn above_monomials(first: &Line, body: &str) -> Verdict {
    if words(first).flat_map(str::chars).unique().all(|letter| body.contains(letter)) {
        Verdict::Data
    } else if is_prose(first) {
        Verdict::Title
    } else if words(first).any(is_wordy) && !first.text.contains(',') {
        Verdict::Either("generator")
    } else {
        Verdict::Data
    }
}

fn above_rows(text: &str, first: &Line, body: usize) -> Verdict {
    let progress = Progress::new();
    let Some(heading) = rows(&text[..body], first.span.start, &progress).next() else {
        return Verdict::Data;
    };
    let labels: FxHashSet<&str> = heading.iter().map(|field| &*field.label).collect();
    let (mut shared, mut numeric, mut has_digits) = (false, true, false);
    for field in rows(text, body, &progress).flatten() {
        shared |= labels.contains(&*field.label);
        numeric &= is_number(&field);
        has_digits |= field.label.contains(|c: char| c.is_ascii_digit());
        if shared && !numeric {
            return Verdict::Data;
        }
    }
    let long_word = words(first).any(|word| word.chars().count() >= 3);
    let numbered_columns = heading.len() > 1
        && heading.iter().all(|field| {
            field.label.starts_with(is_letter)
                && field.label.ends_with(|c: char| c.is_ascii_digit())
        });
    match (numeric, shared) {
        _ if first.text.ends_with(':') => Verdict::Title,
        (true, _) if numbered_columns && first.text.starts_with('x') => {
            Verdict::Either("row of variables")
        }
        (true, false) if long_word || numbered_columns => Verdict::Title,
        (true, true) if !long_word => Verdict::Data,
        (true, _) => Verdict::Either("facet"),
        (false, _) if long_word || numbered_columns && !has_digits => Verdict::Either("facet"),
        (false, _) => Verdict::Data,
    }
}
