//! The product's JSON objects. `serde_json` checks the syntax and finds the keys; the long lists
//! are then read in place, so that every error has a position and nothing is held twice.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::cursor::Cursor;
use super::labels::Labels;
use super::{Parsed, Raw, fault, located, sets};
use crate::ideal::monomial::powers;
use crate::rows::Rows;
use crate::{Names, Power};

#[derive(Deserialize)]
struct Keys<'a> {
    #[serde(borrow)]
    variables: Option<&'a RawValue>,
    generators: Option<&'a RawValue>,
    vertices: Option<&'a RawValue>,
    #[serde(alias = "FACETS")]
    facets: Option<&'a RawValue>,
    nonfaces: Option<&'a RawValue>,
}

pub(super) fn read(cursor: &mut Cursor, notes: &mut Vec<String>) -> Parsed<Raw> {
    let start = cursor.blank().at;
    if cursor.byte() == b'[' {
        return super::script::read(cursor.clone(), notes);
    }
    let keys: Keys = match serde_json::from_str(cursor.rest()) {
        Ok(keys) => keys,
        Err(error) => {
            let lines_before: usize = cursor
                .rest()
                .split_inclusive('\n')
                .take(error.line().saturating_sub(1))
                .map(str::len)
                .sum();
            let at = start + lines_before + error.column().saturating_sub(1);
            let message = error.to_string();
            return fault(
                at..at + 1,
                format!("not valid JSON: {}", message.split(" at line").next().unwrap_or_default()),
            );
        }
    };
    let inside = |value: &RawValue| {
        let (mut inner, at) =
            (cursor.clone(), value.get().as_ptr().addr() - cursor.text.as_ptr().addr());
        (inner.text, inner.at) = (&cursor.text[..at + value.get().len()], at);
        inner
    };
    match (keys.generators, keys.facets, keys.nonfaces) {
        (Some(generators), None, None) => ideal(keys.variables.map(inside), inside(generators)),
        (None, Some(list), None) | (None, None, Some(list)) => {
            let mut labels = Labels::default();
            if let Some(vertices) = keys.vertices {
                sets::declaration(&mut inside(vertices), &mut labels)?;
            }
            sets::list_of_sets(&mut inside(list), &mut labels)?;
            Ok(match labels.finish() {
                Raw::Sets(names, sets) if keys.nonfaces.is_some() => {
                    notes.push(
                        "the non-faces were read as the Stanley–Reisner ideal that they generate"
                            .into(),
                    );
                    Raw::Monomials(names, sets.map(|&vertex| Power::new(vertex, 1)))
                }
                raw => raw,
            })
        }
        _ => fault(
            start..start + 1,
            r#"expected exactly one of the keys "generators", "facets" and "nonfaces""#,
        ),
    }
}

fn ideal(variables: Option<Cursor>, mut cursor: Cursor) -> Parsed<Raw> {
    let mut names = match variables {
        Some(mut list) => {
            Some(located(Names::new(sets::label_list(&mut list)?), list.at - 1..list.at)?)
        }
        None => None,
    };
    let (mut generators, mut exponents) = (Rows::default(), Vec::new());
    let list = cursor.expect_open()?;
    while !cursor.blank().closes(&list)? {
        let row = cursor.expect_open()?;
        exponents.clear();
        while !cursor.blank().closes(&row)? {
            exponents.push(cursor.natural_exponent()?);
            cursor.blank().eat(",");
        }
        let names = names.get_or_insert_with(|| Names::numbered("x", exponents.len()));
        located(crate::ideal::check_length(&exponents, names), row.span.start..cursor.at)?;
        generators.push(powers(&exponents));
        cursor.progress.afford(generators.bytes(), 1)?;
        cursor.blank().eat(",");
    }
    Ok(Raw::Monomials(names.unwrap_or_default(), generators))
}
