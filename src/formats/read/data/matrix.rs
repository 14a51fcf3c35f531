//! 4ti2 matrices: the numbers of rows and columns, the exponents, and perhaps a line of names.

use super::Input;
use super::records::{Word, skip_blank};
use crate::formats::read::fragments::name_at;
use crate::formats::read::prelude::*;
use crate::objects::ideal::monomial::powers;

/// The next word, on whichever line it is.
#[inline]
fn word<'a>(text: &'a str, at: &mut usize, what: &str) -> Parsed<Word<'a>> {
    let start = skip_blank(text, *at);
    if start == text.len() {
        let end = text.trim_end().len();
        return fault(end..end, Cause::TextEnds(what.into()));
    }
    let digits = text[start..].bytes().take_while(u8::is_ascii_digit).count();
    *at = start + digits;
    if !matches!(text.as_bytes().get(*at), Some(b' ' | b'\n')) {
        let after = text[*at..].trim_start_matches(|c| !(is_space(c) || is_newline(c) || c == '#'));
        *at = text.len() - after.len();
    }
    Ok(Word { text: &text[start..*at], start })
}

pub(super) fn read(Input { text, start: mut at, progress, .. }: Input) -> Parsed<Raw> {
    let mut size = |what, limit| word(text, &mut at, what)?.count(what, limit);
    let rows = size("the number of rows", Limit::GENERATORS)?;
    let columns = size("the number of columns", Limit::VERTICES)?;
    let (mut generators, mut exponents) = (Rows::default(), Vec::new());
    for _ in 0..rows {
        exponents.clear();
        for _ in 0..columns {
            exponents.push(word(text, &mut at, "an exponent")?.exponent()?);
        }
        generators.push(powers(&exponents));
        progress.afford(generators.bytes(), 1)?;
    }
    let (start, mut names) = (skip_blank(text, at), Vec::new());
    while names.len() <= columns && skip_blank(text, at) < text.len() {
        let Some((name, end)) = name_at(text, skip_blank(text, at))? else {
            let what =
                format!("the names of the variables or the end, after {rows} rows of {columns}");
            return word(text, &mut at, &what)?.unexpected(&what);
        };
        names.push(name);
        at = end;
    }
    let names = match names.len() {
        0 => Names::numbered("x", columns),
        count if count == columns => located(Names::new(names), start..at)?,
        count if count > columns => {
            return fault(start..at, Cause::TooManyNames(columns));
        }
        count => return fault(start..at, Cause::TooFewNames(count, columns)),
    };
    Ok(Raw::Monomials(names, generators))
}
