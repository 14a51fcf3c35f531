//! 4ti2 matrices: the numbers of rows and columns, the exponents, and perhaps a line of names.

use super::cursor::Cursor;
use super::{Parsed, Raw, fault, located};
use crate::ideal::monomial::powers;
use crate::rows::Rows;
use crate::{Limit, Names};

pub(super) fn read(cursor: &mut Cursor) -> Parsed<Raw> {
    let start = cursor.blank().at;
    let rows = cursor.number("the number of rows")?;
    let columns = cursor.blank().number("the number of columns")?;
    located(Limit::GENERATORS.check(rows).and(Limit::VERTICES.check(columns)), start..cursor.at)?;
    let (mut generators, mut exponents) = (Rows::default(), Vec::new());
    for _ in 0..rows {
        exponents.clear();
        for _ in 0..columns {
            exponents.push(cursor.blank().natural_exponent()?);
        }
        generators.push(powers(&exponents));
        cursor.progress.afford(generators.bytes(), 1)?;
    }
    let (start, mut names) = (cursor.blank().at, Vec::new());
    while !cursor.blank().at_end() {
        match cursor.name()? {
            Some(name) => names.push(name.text),
            None => {
                return cursor.expected(&format!(
                    "the names of the variables or the end, after {rows} rows of {columns}"
                ));
            }
        }
    }
    let names = match names.len() {
        0 => Names::numbered("x", columns as usize),
        count if count == columns as usize => located(Names::new(names), start..cursor.at)?,
        count => {
            return fault(
                start..cursor.at,
                format!("there are {count} names for {columns} columns"),
            );
        }
    };
    Ok(Raw::Monomials(names, generators))
}
