//! Sets of vertices in brackets of any kind.
//!
//! ```text
//! group := set | open set* close
//! set   := open (label | label ".." label)* close | "∅"
//! ```
//! Commas, semicolons and spaces all separate.

use std::borrow::Cow;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::cursor::{Cursor, Open, is_space, shortened};
use super::labels::Labels;
use super::{Parsed, fault, ranges};
use crate::formats::notation::{SUBSCRIPTS, is_numeral};
use crate::{Names, Vertex};

pub(super) const EMPTY_SET: [&str; 3] = ["∅", "\\emptyset", "\\varnothing"];

fn separators<'c, 'a>(cursor: &'c mut Cursor<'a>) -> &'c mut Cursor<'a> {
    while matches!(cursor.blank().byte(), b',' | b';') {
        cursor.at += 1;
    }
    cursor
}

fn label<'a>(cursor: &mut Cursor<'a>) -> Parsed<Cow<'a, str>> {
    let start = cursor.at;
    let digits = cursor.digits();
    if !digits.is_empty() && matches!(cursor.byte(), b',' | b' ' | b']' | b'}') {
        return Ok(digits.into());
    }
    cursor.at = start;
    if cursor.rest().starts_with(['"', '\'', '“', '‘', '\\']) {
        return cursor.name()?.map_or_else(|| cursor.expected("a vertex"), |name| Ok(name.text));
    }
    let rest = cursor.rest();
    let ends = |(at, c): &(usize, char)| {
        c.is_control()
            || is_space(*c)
            || SUBSCRIPTS.contains(c)
            || r#",;#|"\$^*=()[]{}<>⟨⟩…≺∅"#.contains(*c)
            || ["..", "_{", "_("].iter().any(|mark| rest[*at..].starts_with(mark))
    };
    let length = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
    if length == 0 {
        return cursor.expected("a vertex");
    }
    cursor.at += length;
    let mut label = rest[..length].into();
    cursor.subscripts(&mut label)?;
    Ok(label)
}

/// Passes each label to `add`, with ranges written out, until `done` says so.
fn labels<'a>(
    cursor: &mut Cursor<'a>,
    mut done: impl FnMut(&mut Cursor<'a>) -> Parsed<bool>,
    mut add: impl FnMut(&str, Range<usize>) -> Parsed<()>,
) -> Parsed<()> {
    let mut before: Option<Cow<str>> = None;
    let mut previous: Option<(Cow<str>, usize)> = None;
    let mut count = 0;
    while !done(cursor)? {
        let start = cursor.at;
        count += 1;
        if !cursor.byte().is_ascii_digit() && cursor.ellipsis() {
            let Some((first, first_start)) = previous.take() else {
                return fault(start..cursor.at, "a range needs a first vertex");
            };
            // Two dots go by ones, except after the second entry, as in GAP's `[1,3..7]`.
            let before = before
                .take()
                .filter(|_| count == 3 || cursor.text[start..cursor.at].trim() != "..");
            let last = label(separators(cursor))?;
            let span = first_start..cursor.at;
            ranges::check_step(before.as_deref(), &first, span.clone())?;
            ranges::between(&first, &last, span.clone())?[1..]
                .iter()
                .try_for_each(|label| add(label, span.clone()))?;
            cursor.progress.check()?;
        } else {
            let label = label(cursor)?;
            add(&label, start..cursor.at)?;
            before = previous.replace((label, start)).map(|(label, _)| label);
        }
    }
    Ok(())
}

fn rest_of_set(cursor: &mut Cursor, open: &Open, sets: &mut Labels) -> Parsed<()> {
    let done = |cursor: &mut Cursor| {
        if !separators(cursor).byte().is_ascii_digit() && cursor.sees_open() {
            // Opening every bracket that follows finds any that is past the limit on nesting.
            let mut ahead = cursor.clone();
            while ahead.blank().open()?.is_some() {}
            return fault(
                open.span.clone(),
                format!(
                    "this `{}` is not closed before the next set opens",
                    &cursor.text[open.span.clone()]
                ),
            );
        }
        cursor.closes(open)
    };
    labels(cursor, done, |label, span| sets.add(label, span))?;
    sets.end_set(cursor.progress)
}

fn rest_of_list(cursor: &mut Cursor, open: &Open, sets: &mut Labels) -> Parsed<()> {
    while !separators(cursor).closes(open)? {
        if cursor.eat_any(&EMPTY_SET) {
            sets.end_set(cursor.progress)?;
        } else {
            let set = cursor.expect_open()?;
            rest_of_set(cursor, &set, sets)?;
        }
    }
    Ok(())
}

/// A bracket that holds sets.
pub(super) fn list_of_sets(cursor: &mut Cursor, sets: &mut Labels) -> Parsed<()> {
    let open = cursor.expect_open()?;
    rest_of_list(cursor, &open, sets)
}

/// One set, or a bracket that holds sets. `{}` is the empty set, and `[]` the empty list.
pub(super) fn group(cursor: &mut Cursor, sets: &mut Labels) -> Parsed<()> {
    let open = cursor.expect_open()?;
    let holds_sets = cursor.blank().sees_open()
        || cursor.byte() == b']'
        || EMPTY_SET.iter().any(|empty| cursor.sees(empty));
    if holds_sets { rest_of_list(cursor, &open, sets) } else { rest_of_set(cursor, &open, sets) }
}

/// Labels in brackets, or up to the end of the statement.
pub(super) fn label_list(cursor: &mut Cursor) -> Parsed<Vec<String>> {
    let open = cursor.space().open()?;
    let done = |cursor: &mut Cursor| {
        if let Some(open) = &open {
            return separators(cursor).closes(open);
        }
        while cursor.space().eat(",") {}
        Ok(cursor.at_line_end() || cursor.byte() == b';' || cursor.sees_open())
    };
    let mut list = Vec::new();
    labels(cursor, done, |label, span| {
        list.push(label.to_owned());
        super::located(crate::Limit::VERTICES.check(list.len()), span)
    })?;
    Ok(list)
}

/// The ground set, after the word `vertices`.
pub(super) fn declaration(cursor: &mut Cursor, sets: &mut Labels) -> Parsed<()> {
    cursor.space().eat_any(&[":=", ":", "="]);
    let start = cursor.space().at;
    let list = label_list(cursor)?;
    sets.declare(list, start..cursor.at)
}

/// Chains of the given vertices, parted by `|`.
pub(super) fn chains(cursor: &mut Cursor, vertices: &Names) -> Parsed<Vec<Vec<Vertex>>> {
    let mut known: FxHashMap<String, Option<Vertex>> = FxHashMap::default();
    for (vertex, name) in (0..).zip(vertices.iter()) {
        known
            .entry(name.replace('_', ""))
            .and_modify(|shared| *shared = None)
            .or_insert(Some(vertex));
    }
    if !vertices.iter().any(|name| is_numeral(name)) {
        known.extend(
            (0..vertices.len() as Vertex).map(|vertex| ((vertex + 1).to_string(), Some(vertex))),
        );
    }
    known.extend(vertices.iter().cloned().zip((0..).map(Some)));

    let mut chains = Vec::new();
    while !cursor.blank().at_end() {
        let mut chain = Vec::new();
        let done = |cursor: &mut Cursor| {
            while separators(cursor).eat_any(&["<", "≺"]) {}
            Ok(cursor.at_end() || cursor.eat("|"))
        };
        labels(cursor, done, |label, span| {
            match known.get(label).or_else(|| known.get(&label.replace('_', ""))) {
                Some(&Some(vertex)) if chain.len() <= vertices.len() => {
                    chain.push(vertex);
                    Ok(())
                }
                Some(Some(_)) => fault(span, "a vertex is listed twice"),
                _ => fault(span, format!("there is no vertex `{}`", shortened(label))),
            }
        })?;
        chains.push(chain);
    }
    Ok(chains)
}
