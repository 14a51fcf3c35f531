//! The value in one cell of a table.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;
use serde_json::{Value, json};

use super::grid::{json_number, latex_words, row};
use super::homology::{json_group, latex_group};
use crate::FVector;
use crate::compute::homology::{Group, Homology};
use crate::formats::notation::{self, printable, subscript, to_ascii};

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    /// The object has no such value, as the unit ideal has no regularity.
    Undefined,
    Number(i64),
    /// A number that can pass 2⁵³, and is therefore a string in JSON.
    Count(BigInt),
    Ratio(Box<BigRational>),
    Time(Duration),
    Truth(bool),
    Text(String),
    FVector(Arc<FVector>),
    Homology(Arc<Homology>),
}

impl Cell {
    /// A whole number of any size.
    pub fn whole(number: BigInt) -> Self {
        i64::try_from(&number).map_or(Self::Count(number), Self::Number)
    }

    /// Its value in a plot, which is that of [`Self::rational`].
    pub fn number(&self) -> Option<f64> {
        self.rational()?.to_f64()
    }

    /// Its value in arithmetic. Yes is 1 and no is 0; an f-vector gives the number of faces,
    /// homology the number of cyclic summands, and a time its seconds.
    pub fn rational(&self) -> Option<BigRational> {
        let summands = |group: &Group| group.rank + group.torsion.len() as u64;
        let whole: BigInt = match self {
            Self::Number(number) => (*number).into(),
            Self::Count(count) => count.clone(),
            Self::Truth(holds) => u8::from(*holds).into(),
            Self::FVector(f) => f.total().into(),
            Self::Homology(all) => all.groups().iter().map(summands).sum::<u64>().into(),
            Self::Ratio(ratio) => return Some((**ratio).clone()),
            Self::Time(time) => {
                return Some(BigRational::new(time.as_nanos().into(), 1_000_000_000.into()));
            }
            Self::Undefined | Self::Text(_) => return None,
        };
        Some(whole.into())
    }

    /// The number that it is, if that is whole and fits a word.
    pub fn small_whole(&self) -> Option<i64> {
        match self {
            Self::Number(number) => Some(*number),
            Self::Count(count) => count.to_i64(),
            Self::Ratio(ratio) if ratio.is_integer() => ratio.numer().to_i64(),
            _ => None,
        }
    }

    /// The order of two cells of one column. It is exact for counts of any size.
    pub fn compare(&self, other: &Self) -> Ordering {
        match (self, other) {
            (Self::Number(a), Self::Number(b)) => a.cmp(b),
            (Self::Text(a), Self::Text(b)) => crate::formats::read::natural_order(a, b),
            (Self::Truth(a), Self::Truth(b)) => a.cmp(b),
            (Self::Time(a), Self::Time(b)) => a.cmp(b),
            // Equal groups come together, and so do equal f-vectors.
            (Self::FVector(a), Self::FVector(b)) => {
                (a.total(), a.counts()).cmp(&(b.total(), b.counts()))
            }
            (Self::Homology(a), Self::Homology(b)) => {
                let key = |group: &Group| (group.dimension, group.rank, group.torsion.clone());
                let by_groups = || a.groups().iter().map(key).cmp(b.groups().iter().map(key));
                self.rational().cmp(&other.rational()).then_with(by_groups)
            }
            _ => self.rational().cmp(&other.rational()),
        }
    }

    /// The cell in ASCII, but for the user's own names.
    pub fn plain(&self) -> String {
        match self {
            Self::Undefined => "-".into(),
            Self::Homology(_) => to_ascii(&self.to_string()).into_owned(),
            _ => self.to_string(),
        }
    }

    /// The cell for math mode.
    pub fn latex(&self) -> String {
        match self {
            Self::Truth(_) | Self::Text(_) => latex_words(&self.to_string()),
            Self::Homology(all) if !all.groups().is_empty() => {
                let equation = |group: &Group| {
                    let sum = latex_group(group, all.over());
                    format!("\\widetilde{{H}}_{{{}}} = {sum}", group.dimension)
                };
                all.groups().iter().map(equation).join(",\\ ")
            }
            Self::Ratio(_) => match self.plain().split_once('e') {
                Some((digits, exponent)) => format!("{digits} \\cdot 10^{{{exponent}}}"),
                None => self.plain(),
            },
            _ => self.plain(),
        }
    }

    pub(super) fn json(&self) -> Value {
        match self {
            Self::Undefined => Value::Null,
            Self::Number(number) => json_number(number),
            Self::Count(count) => count.to_string().into(),
            Self::Ratio(ratio) => json!(ratio.to_f64()),
            Self::Time(time) => json!((time.as_secs_f64() * 1e4).round() / 1e4),
            Self::Truth(holds) => json!(holds),
            Self::Text(text) => json!(text),
            Self::FVector(f) => json!(row(f.counts())),
            Self::Homology(all) => all.groups().iter().map(json_group).collect(),
        }
    }

    /// An estimate of the memory that it points to.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Count(count) => count.bits() as usize / 8,
            Self::Text(text) => text.len(),
            Self::FVector(f) => f.counts().iter().map(|n| 40 + n.bits() as usize / 8).sum(),
            Self::Homology(all) => all.groups().iter().map(|g| 64 + 32 * g.torsion.len()).sum(),
            Self::Ratio(ratio) => 96 + (ratio.numer().bits() + ratio.denom().bits()) as usize / 8,
            Self::Undefined | Self::Number(_) | Self::Time(_) | Self::Truth(_) => 0,
        }
    }
}

macro_rules! cells {
    ($($kind:ty => $make:expr;)*) => {$(
        impl From<$kind> for Cell {
            fn from(value: $kind) -> Self {
                $make(value)
            }
        }
    )*};
}

cells! {
    bool => Self::Truth;
    i64 => Self::Number;
    usize => |number| Self::Number(number as i64);
    BigUint => |count: BigUint| Self::Count(count.into());
}

impl<T: Into<Self>> From<Option<T>> for Cell {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Undefined, Into::into)
    }
}

/// Three decimals without trailing zeros, or an exponent where those would say too little or much.
fn decimal(number: f64) -> String {
    if number != 0.0 && !(0.01..1e12).contains(&number.abs()) {
        return format!("{number:.3e}");
    }
    let digits = format!("{number:.3}");
    // A fraction must not look like a whole number.
    if digits.ends_with(".000") && number.fract() != 0.0 {
        return digits;
    }
    digits.trim_end_matches('0').trim_end_matches('.').into()
}

impl fmt::Display for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Undefined => f.write_str("–"),
            Self::Number(number) => number.fmt(f),
            Self::Count(count) => count.fmt(f),
            Self::Ratio(ratio) => match ratio.to_f64().filter(|own| own.is_finite()) {
                Some(near) => f.write_str(&decimal(near)),
                None => ratio.fmt(f),
            },
            Self::Time(time) => write!(f, "{:.4}", time.as_secs_f64()),
            Self::Truth(holds) => f.write_str(if *holds { "yes" } else { "no" }),
            Self::Text(text) => f.write_str(&printable(text)),
            Self::FVector(vector) => write!(f, "({})", vector.counts().iter().format(", ")),
            Self::Homology(all) if all.groups().is_empty() => f.write_str("0"),
            Self::Homology(all) => {
                let equation = |group: &Group| {
                    let sum = notation::group(group, all.over());
                    format!("H\u{303}{} = {sum}", subscript(group.dimension))
                };
                write!(f, "{}", all.groups().iter().map(equation).format(", "))
            }
        }
    }
}
