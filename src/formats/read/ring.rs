//! Ring declarations in the syntax of each system. The coefficients and the order are passed over.

use super::cursor::{Cursor, Open};
use super::{Parsed, fault, located, ranges};
use crate::Limit;

/// Passes a ring of coefficients such as `QQ`, `ZZ/101`, `GF(2)`, `kk` or `\mathbb{Q}`, and gives
/// its name.
pub(super) fn coefficients<'a>(cursor: &mut Cursor<'a>) -> Option<&'a str> {
    let bracketed = cursor.eat("(");
    let is_command = cursor.eat("\\");
    let name = Some(cursor.identifier()).filter(|name| !name.is_empty())?;
    if is_command && cursor.eat("{") {
        cursor.take_while(char::is_alphabetic);
        cursor.eat("}").then_some(())?;
    }
    cursor.attempt(|cursor| {
        cursor.space().eat("/");
        let open = cursor.space().eat("(");
        (!cursor.digits().is_empty() && (!open || cursor.eat(")"))).then_some(())
    });
    (!bracketed || cursor.eat(")")).then_some(name)
}

/// The variables of `QQ[x,y]` or `PolynomialRing(QQ, "x,y")`, if a ring is here.
pub(super) fn polynomial_ring(cursor: &mut Cursor) -> Parsed<Option<Vec<String>>> {
    if cursor.eat_any(&["PolynomialRing", "NewPolyRing"]) {
        return constructor(cursor).map(Some);
    }
    let is_ring = cursor.attempt(|cursor| {
        coefficients(cursor)?;
        // `x[1]` is a variable.
        cursor
            .space()
            .rest()
            .strip_prefix('[')
            .filter(|inside| !inside.trim_start().starts_with(|c: char| c.is_ascii_digit()))
    });
    if is_ring.is_none() {
        return Ok(None);
    }
    bracketed_names(cursor).map(Some)
}

/// Singular's `R = 0, (x, y), dp`, after the word `ring`.
pub(super) fn singular(cursor: &mut Cursor) -> Parsed<Vec<String>> {
    if cursor.blank().byte() == b';' || cursor.at_end() {
        return Ok(["x", "y", "z"].map(String::from).into());
    }
    cursor.expect("=")?;
    if let Some(names) = polynomial_ring(cursor.blank())? {
        return Ok(names);
    }
    while !cursor.blank().eat(",") {
        if cursor.at_end() {
            return cursor.expected("`,` and the variables");
        }
        cursor.skip_item()?;
    }
    let mut names = Vec::new();
    if cursor.blank().sees_open() {
        names = bracketed_names(cursor)?;
    } else {
        item(cursor, &mut names)?;
    }
    cursor.expect(",")?;
    cursor.blank().skip_statement()?;
    Ok(names)
}

/// Sage's and GAP's arguments: names in strings, or one stem and a number, which counts from 0.
fn constructor(cursor: &mut Cursor) -> Parsed<Vec<String>> {
    let open = cursor.expect_open()?;
    let (mut names, mut count) = (Vec::new(), None);
    let mut skipping = true;
    while !cursor.blank().closes(&open)? {
        if cursor.eat(",") {
            let keyword = cursor
                .blank()
                .attempt(|cursor| Some(cursor.identifier()).filter(|_| cursor.space().eat("=")));
            skipping = keyword.is_some_and(|keyword| keyword != "names");
        } else if skipping {
            cursor.skip_item()?;
        } else if cursor.byte().is_ascii_digit() {
            count = Some(cursor.number("the number of variables")?);
        } else if cursor.sees_open() {
            names.extend(bracketed_names(cursor)?);
        } else {
            item(cursor, &mut names)?;
        }
    }
    match (names.as_slice(), count) {
        ([stem], Some(count @ 2..)) => ranges::product(stem, vec![0..=count - 1], open.span),
        ([], Some(1..)) => fault(open.span, "the variables of this ring have no names"),
        _ => Ok(names),
    }
}

pub(super) fn bracketed_names(cursor: &mut Cursor) -> Parsed<Vec<String>> {
    let open = cursor.expect_open()?;
    names(cursor, Some(&open))
}

/// Names up to the closing bracket or, without one, to the end of the statement.
pub(super) fn names(cursor: &mut Cursor, open: Option<&Open>) -> Parsed<Vec<String>> {
    let mut names = Vec::new();
    loop {
        while cursor.space().eat(",") {
            // A comma at the end of a line continues a Monos list, and is stray in a `vars` line.
            if cursor.format == super::Format::Monos {
                cursor.blank();
            }
        }
        match open {
            Some(open) if cursor.blank().closes(open)? => return Ok(names),
            // An option of Macaulay2, such as `MonomialOrder => Lex`, ends the variables.
            Some(open)
                if cursor
                    .clone()
                    .attempt(|c| (!c.identifier().is_empty() && c.space().eat("=>")).then_some(()))
                    .is_some() =>
            {
                return cursor.skip_to_close(open).map(|()| names);
            }
            Some(_) if cursor.byte() == b',' => {}
            None if cursor.at_line_end() || cursor.byte() == b';' || cursor.sees_open() => {
                return Ok(names);
            }
            _ => item(cursor, &mut names)?,
        }
    }
}

/// One name or range.
fn item(cursor: &mut Cursor, names: &mut Vec<String>) -> Parsed<()> {
    let start = cursor.at;
    if cursor.ellipsis() {
        let dots = cursor.text[start..cursor.at].trim();
        cursor.blank().eat(",");
        let (Some(first), Some(last)) = (names.pop(), cursor.blank().name()?) else {
            return fault(start..cursor.at, "a range needs a first and a last variable");
        };
        // Two dots always go by ones in a ring, as in `QQ[t, x..z]`.
        let before = names.last().filter(|_| dots != "..").map(String::as_str);
        ranges::check_step(before, &first, start..cursor.at)?;
        names.extend(ranges::between(&first, &last.text, start..cursor.at)?);
    } else if let Some((stem, indices)) = cursor.attempt(index_ranges) {
        let listed = ranges::product(&format!("{stem}_"), indices, start..cursor.at)?;
        if stem == "vars" {
            // Macaulay2's `vars(0..3)` is a to d.
            let letter = |name: &String| {
                ('a'..='z').chain('A'..='Z').nth(name[5..].parse().ok()?).map(String::from)
            };
            let letters: Option<Vec<String>> = listed.iter().map(letter).collect();
            names.extend(letters.map_or_else(
                || fault(start..cursor.at, "`vars` is read for the 52 letters only"),
                Ok,
            )?);
        } else {
            names.extend(listed);
        }
    } else {
        match cursor.name()? {
            Some(name) if name.whole && cursor.format == super::Format::Sage => {
                names.extend(
                    name.text.split([',', ' ']).filter(|part| !part.is_empty()).map(String::from),
                );
            }
            Some(name) => names.push(name.text.into_owned()),
            None => return cursor.expected("the name of a variable"),
        }
    }
    located(Limit::VERTICES.check(names.len()), start..cursor.at)
}

/// `x(1..4)`, `x[1..2, 1..3]` or `x(1..2)(1..3)`.
fn index_ranges<'a>(
    cursor: &mut Cursor<'a>,
) -> Option<(&'a str, Vec<std::ops::RangeInclusive<u32>>)> {
    let stem = Some(cursor.identifier().trim_end_matches('_')).filter(|stem| !stem.is_empty())?;
    let (mut ranges, mut has_range) = (Vec::new(), false);
    while cursor.eat_any(&["(", "["]) {
        loop {
            let first = cursor.space().digits().parse().ok()?;
            let is_range = cursor.space().eat("..");
            has_range |= is_range;
            ranges
                .push(first..=if is_range { cursor.space().digits().parse().ok()? } else { first });
            if !cursor.space().eat(",") {
                break;
            }
        }
        cursor.eat_any(&[")", "]"]).then_some(())?;
    }
    has_range.then_some((stem, ranges))
}
