//! Exact arithmetic on the values of cells. Whatever has an undefined operand is undefined.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::tree::{Comparison, Operator};
use crate::formats::write::tables::Cell;
use crate::{Error, Result};

/// The most bits of a number, which keeps every operation quick.
const MOST_BITS: u64 = 1 << 17;

fn bits(number: &BigRational) -> u64 {
    number.numer().bits().max(number.denom().bits())
}

fn check_size(bits: u64) -> Result<()> {
    if bits > MOST_BITS { Err(Error::invalid("this number is too large")) } else { Ok(()) }
}

/// A result as a cell of the widest type among its operands, so that a column keeps one type.
fn like(value: BigRational, operands: [&Cell; 2]) -> Result<Cell> {
    check_size(bits(&value))?;
    let has = |test: fn(&&Cell) -> bool| operands.iter().any(test);
    Ok(if !value.is_integer() || has(|own| matches!(own, Cell::Ratio(_) | Cell::Time(_))) {
        Cell::Ratio(value.into())
    } else if has(|own| matches!(own, Cell::Count(_))) {
        Cell::Count(value.to_integer())
    } else {
        Cell::whole(value.to_integer())
    })
}

/// A sum, a difference, a product or a quotient. A quotient by zero is undefined.
pub(super) fn combine(operator: Operator, a: &Cell, b: &Cell) -> Result<Cell> {
    if let (&Cell::Number(a), &Cell::Number(b)) = (a, b)
        && let Some(small) = match operator {
            Operator::Plus => a.checked_add(b),
            Operator::Minus => a.checked_sub(b),
            Operator::Over => None,
            _ => a.checked_mul(b),
        }
    {
        return Ok(Cell::Number(small));
    }
    let Some((x, y)) = a.rational().zip(b.rational()) else { return Ok(Cell::Undefined) };
    match operator {
        Operator::Plus => like(x + y, [a, b]),
        Operator::Minus => like(x - y, [a, b]),
        Operator::Over if y.is_zero() => Ok(Cell::Undefined),
        Operator::Over => Ok(Cell::Ratio((x / y).into())),
        _ => like(x * y, [a, b]),
    }
}

pub(super) fn power(base: &Cell, exponent: i64) -> Result<Cell> {
    let Some(value) = base.rational().filter(|own| !own.is_zero() || exponent >= 0) else {
        return Ok(Cell::Undefined);
    };
    check_size((bits(&value) - 1).saturating_mul(exponent.unsigned_abs()))?;
    like(value.pow(exponent), [base, base])
}

pub(super) fn floor(number: &Cell) -> Cell {
    number.rational().map(|own| Cell::whole(own.floor().to_integer())).into()
}

pub(super) fn ceil(number: &Cell) -> Cell {
    number.rational().map(|own| Cell::whole(own.ceil().to_integer())).into()
}

/// a − b·⌊a/b⌋.
pub(super) fn remainder(a: &Cell, b: &Cell) -> Result<Cell> {
    if let (&Cell::Number(a), &Cell::Number(b @ 1..)) = (a, b) {
        return Ok(Cell::Number(a.rem_euclid(b)));
    }
    let quotient = floor(&combine(Operator::Over, a, b)?);
    combine(Operator::Minus, a, &combine(Operator::Times, b, &quotient)?)
}

/// Two f-vectors, homologies or texts are equal as such. Otherwise numbers are compared.
pub(super) fn compare(comparison: Comparison, a: &Cell, b: &Cell) -> Cell {
    let order = match (a, b) {
        (Cell::Number(a), Cell::Number(b)) => Some(a.cmp(b)),
        (Cell::FVector(_), Cell::FVector(_))
        | (Cell::Homology(_), Cell::Homology(_))
        | (Cell::Text(_), Cell::Text(_))
            if comparison.is_about_equality() =>
        {
            Some(if a == b { Ordering::Equal } else { Ordering::Less })
        }
        _ => a.rational().zip(b.rational()).map(|(a, b)| a.cmp(&b)),
    };
    order.map(|order| comparison.holds(order)).into()
}
