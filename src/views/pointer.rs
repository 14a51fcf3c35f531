//! The row or the cell that a caption speaks of.

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::block::Grid;

/// It is named by its text, which stays the same on every screen and on a slide.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Pointer {
    /// Whole words of the row.
    pub row: String,
    /// The heading over the cell; empty for the whole row.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub column: String,
}

/// A place among the rows of a grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pointed {
    pub row: usize,
    /// None for the whole row.
    pub column: Option<usize>,
}

impl Pointer {
    /// Whether a row with this text is the one that is pointed at.
    pub fn is_in(&self, row: &str) -> bool {
        let spaced = |text: &str| text.split_whitespace().join(" ");
        let (row, words) = (spaced(row), spaced(&self.row));
        let is_whole = |(start, _): (usize, &str)| {
            !row[..start].ends_with(char::is_alphanumeric)
                && !row[start + words.len()..].starts_with(char::is_alphanumeric)
        };
        !words.is_empty() && row.match_indices(&words).any(is_whole)
    }

    pub fn find(&self, grid: &Grid) -> Option<Pointed> {
        let row = grid.rows.iter().position(|cells| self.is_in(&cells.iter().join(" ")))?;
        let column = grid.headings.iter().position(|own| own.to_string().trim() == self.column);
        let column = if self.column.is_empty() { None } else { Some(column?) };
        Some(Pointed { row, column })
    }
}
