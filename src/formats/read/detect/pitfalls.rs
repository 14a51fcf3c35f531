//! Texts that would read without an error, but not as their writer meant.

use crate::formats::read::prelude::*;
use crate::formats::read::word::{is_full_width, is_wordy};

/// A full-width １ would be another name than 1.
pub(super) fn refuse_full_width(text: &str, start: usize, progress: &Progress) -> Parsed<()> {
    // All of them begin with this byte.
    if !text.as_bytes().contains(&0xef) {
        return Ok(());
    }
    for line in content_lines(text, start) {
        progress.check()?;
        let wide = line.bare().chars().find(|&c| is_full_width(c));
        if let Some((at, wide)) =
            wide.and_then(|wide| Some((line.span.start + line.text.find(wide)?, wide)))
        {
            return fault(at..at + wide.len_utf8(), Cause::FullWidth);
        }
    }
    Ok(())
}

/// In `{xy, yz}` or `123, 234`, each label may be a set of its own, written without separators.
/// That is suspected where the labels would overlap, and are one simplex or isolated points.
/// `raw` was read from the text at `span`.
pub(crate) fn refuse_run_together(text: &str, span: Span, raw: &Raw) -> Parsed<()> {
    let Raw::UndeclaredSets(names, sets) = raw else { return Ok(()) };
    // One list of such facets may also have been broken into several lines.
    let is_broken = || {
        sets.items().len() == names.len()
            && names.iter().all(|name| name.len() > 2 && is_numeral(name))
    };
    if sets.len() > 1 && sets.widest() > 1 && !is_broken()
        || content_lines(&text[..span.end], span.start).any(|line| line.text.contains(['"', '\'']))
    {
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
    let Some((first, line)) = long.clone().next().zip(content_lines(text, span.start).next())
    else {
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
    fault(line.span, Cause::RunTogether(label, other))
}
