//! Cells as the screen and the slides show them, which is not how programs are given them.

use std::time::Duration;

use crate::formats::write::tables::Cell;
use crate::support::limits::grouped;

/// The least time that four decimals do not round to zero.
const SHORTEST: Duration = Duration::from_micros(50);

/// A time has its unit, and a ratio has its digits grouped as the counts beside it do.
pub fn for_display(cell: &Cell) -> String {
    match (cell, cell.number()) {
        (Cell::Time(time), _) if *time < SHORTEST => "<0.0001 s".into(),
        (Cell::Time(_), _) => format!("{cell} s"),
        (Cell::Ratio(_), Some(ratio @ 1e5..1e12)) => grouped(ratio.round()),
        (Cell::Ratio(_), Some(1e3..1e5)) => {
            let digits = cell.to_string();
            let (whole, decimals) = digits.split_at(digits.find('.').unwrap_or(digits.len()));
            grouped(whole) + decimals
        }
        _ => cell.to_string(),
    }
}
