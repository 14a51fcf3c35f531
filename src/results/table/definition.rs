//! What the user chooses about a table. In a session it reads as
//!
//! ```text
//! (
//!     ranges: ["n=3..9"],
//!     let: ["J=X^2"],
//!     columns: ["regularity", "r=regularity(J)", "polarized_dual/dual"],
//!     where: "r > 2",
//!     sort: "-regularity",
//!     plot: (x: "n", y: "regularity", log_y: true),
//! )
//! ```

use std::fmt;
use std::ops::Not;
use std::str::FromStr;

use itertools::Itertools;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::column::{Column, is_name, uses};
use crate::formats::read::Kind;
use crate::formats::read::parameters;
use crate::{Error, Result};

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Definition {
    #[serde(skip_serializing_if = "RowKind::is_usual")]
    pub rows: RowKind,
    /// A row for each combination of values, the last range changing fastest. Without ranges, a row
    /// for each object of the text.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub ranges: Vec<Range>,
    /// The names that are bound in each row, without being columns.
    #[serde(rename = "let", skip_serializing_if = "Vec::is_empty")]
    pub names: Vec<Column>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub columns: Vec<Column>,
    /// What a row must meet to be kept; empty for all rows.
    #[serde(rename = "where", skip_serializing_if = "String::is_empty")]
    pub condition: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub sort: Option<Sort>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub plot: Option<Plot>,
}

/// What the rows of a table stand for. The names are part of the file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum RowKind {
    /// The values in the ranges; without ranges, the objects of the text.
    #[default]
    Usual,
    /// The objects of the text, whatever the ranges.
    Objects,
    /// The ideals of the paper's four tables.
    Paper,
}

impl RowKind {
    #[expect(clippy::trivially_copy_pass_by_ref, reason = "serde passes the field by reference")]
    fn is_usual(&self) -> bool {
        *self == Self::Usual
    }
}

impl Definition {
    /// The ranges that give the rows.
    pub fn varied(&self) -> &[Range] {
        if self.rows == RowKind::Usual { &self.ranges } else { &[] }
    }

    /// A table for a first look: the seven values up to that of the text's first parameter, which
    /// are seldom slower than the text itself.
    pub fn suggested(text: &str, kind: Kind) -> Self {
        let ranges = parameters(text).into_iter().take(1).map(|parameter| {
            let (name, last) = (parameter.name, parameter.value);
            // Few families start below 3 in their size, or below 1 in an exponent.
            let least = if last > 4 { 3 } else { last.min(1) };
            let first = last.saturating_sub(6).max(least);
            Range { name, first, last: last.max(first + 3) }
        });
        Self { ranges: ranges.collect(), columns: Self::usual_columns(kind), ..Self::default() }
    }

    /// The definition with suggestions for what the user has not chosen.
    pub fn completed(&self, text: &str, kind: Kind) -> Self {
        if *self == Self::default() {
            Self::suggested(text, kind)
        } else if self.columns.is_empty() {
            // The first two are sizes, so that a long list of objects is shown at once.
            let most = if self.rows == RowKind::Objects { 2 } else { usize::MAX };
            let columns = Self::usual_columns(kind).into_iter().take(most).collect();
            Self { columns, ..self.clone() }
        } else {
            self.clone()
        }
    }

    /// Every expression that is evaluated in a row.
    pub fn expressions(&self) -> impl Iterator<Item = Column> {
        let condition =
            Some(&self.condition).filter(|own| !own.is_empty()).map(|own| Column::new(own));
        self.names.iter().cloned().chain(self.needed_columns()).chain(condition)
    }

    /// Whether an expression computes with a parameter, which the text then need not have. Showing
    /// it, or dividing a column by it, says nothing unless the text varies too.
    pub(super) fn computes_with(&self, parameter: &str) -> bool {
        self.expressions().any(|own| !own.is_plain() && own.mentions(parameter))
    }

    /// A parameter that the rows vary and that nothing uses, if there is one.
    pub fn missing_parameter(&self, text: &str) -> Option<&str> {
        let mut names = self.varied().iter().map(|range| &*range.name);
        names.find(|name| uses(text, name).next().is_none() && !self.computes_with(name))
    }

    /// What is left of it for a text that lacks one of its parameters: the columns that need none.
    pub fn fitted(&self, text: &str) -> Self {
        if self.missing_parameter(text).is_none() {
            return self.clone();
        }
        let mut lost = self.ranges.iter().map(|range| range.name.clone()).collect_vec();
        let mut is_free = |own: &Column| {
            let is_free = !lost.iter().any(|name| own.mentions(name));
            lost.extend(own.name.clone().filter(|_| !is_free));
            is_free
        };
        let [names, columns] = [&self.names, &self.columns]
            .map(|all| all.iter().filter(|own| is_free(own)).cloned().collect());
        let condition = if is_free(&Column::new(&self.condition)) {
            self.condition.clone()
        } else {
            String::new()
        };
        Self { names, columns, condition, ..Self::default() }
    }

    /// The columns for an object of this kind, if the user has chosen none.
    pub fn usual_columns(kind: Kind) -> Vec<Column> {
        let names: &[&str] = match kind {
            Kind::Ideal => {
                &["variables", "generators", "dual", "projective_dimension", "regularity"]
            }
            Kind::Complex => &["vertices", "facets", "fvector", "homology"],
        };
        names.iter().copied().map(Column::new).collect()
    }

    /// Its columns, and then any other that its sort or its plot needs.
    pub fn needed_columns(&self) -> Vec<Column> {
        let sorted = self.sort.iter().map(|sort| &sort.column);
        let plotted = self.plot.iter().flat_map(|plot| [&plot.x, &plot.y]);
        let is_new = |own: &&Column| self.columns.iter().all(|chosen| chosen.key() != own.key());
        self.columns.iter().chain(sorted.chain(plotted).filter(is_new)).unique().cloned().collect()
    }

    /// Whether the rows that are shown, or their order, depend on the cells.
    pub fn rearranges(&self) -> bool {
        self.sort.is_some() || !self.condition.is_empty()
    }

    /// Replaces the columns. An order or a plot by the name of one that is gone goes with it.
    pub fn set_columns(&mut self, columns: Vec<Column>) {
        let old = std::mem::replace(&mut self.columns, columns);
        let is_gone = |used: &Column| {
            let has_it = |all: &[Column]| all.iter().any(|own| own.name == Some(used.key()));
            has_it(&old) && !has_it(&self.columns)
        };
        self.sort.take_if(|sort| is_gone(&sort.column));
        self.plot.take_if(|plot| is_gone(&plot.x) || is_gone(&plot.y));
    }

    /// What decides the cells: all but the order and the plot, for which there are columns.
    pub fn of_cells(&self) -> Self {
        Self { columns: self.needed_columns(), sort: None, plot: None, ..self.clone() }
    }
}

/// The values of a parameter, both ends included. Written and parsed as `n=3..9`, or `n=3`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Range {
    pub name: String,
    pub first: i64,
    pub last: i64,
}

impl Range {
    /// The number of values, as far as a `usize` can tell.
    pub fn count(&self) -> Option<usize> {
        usize::try_from(self.last.checked_sub(self.first)?).ok()?.checked_add(1)
    }
}

impl FromStr for Range {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let parse = || {
            let (name, values) = text.split_once('=').filter(|(name, _)| is_name(name.trim()))?;
            let (first, last) = values.split_once("..").unwrap_or((values, values));
            let [first, last] = [first, last].map(|end| end.trim().parse().ok());
            Some(Self { name: name.trim().into(), first: first?, last: last? })
        };
        match parse() {
            Some(range) if range.first <= range.last => Ok(range),
            Some(_) => Err(Error::invalid(format!("the range {text} ends before it starts"))),
            None => Err(Error::invalid(format!("{text:?} is not a range such as n=3..9"))),
        }
    }
}

impl fmt::Display for Range {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}..{}", self.name, self.first, self.last)
    }
}

/// Written and parsed as the name of the column, with a `-` before it for descending order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Sort {
    pub column: Column,
    pub descending: bool,
}

impl FromStr for Sort {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rest = text.trim().strip_prefix('-');
        Ok(Self { column: Column::new(rest.unwrap_or(text)), descending: rest.is_some() })
    }
}

impl fmt::Display for Sort {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", if self.descending { "-" } else { "" }, self.column)
    }
}

/// One column against another.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Plot {
    pub x: Column,
    pub y: Column,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub log_x: bool,
    #[serde(default, skip_serializing_if = "Not::not")]
    pub log_y: bool,
}

/// Stores a type as the text that the command line takes for it.
macro_rules! stored_as_text {
    ($($kind:ty => $parse:expr;)*) => {$(
        impl Serialize for $kind {
            fn serialize<S: Serializer>(&self, out: S) -> Result<S::Ok, S::Error> {
                out.collect_str(self)
            }
        }

        impl<'de> Deserialize<'de> for $kind {
            fn deserialize<D: Deserializer<'de>>(input: D) -> Result<Self, D::Error> {
                let parse: fn(&str) -> Result<Self> = $parse;
                parse(&String::deserialize(input)?).map_err(serde::de::Error::custom)
            }
        }
    )*};
}

stored_as_text! {
    Range => str::parse;
    Sort => str::parse;
    // A session with a wrong column must still open.
    Column => |text| Ok(Column::new(text));
}
