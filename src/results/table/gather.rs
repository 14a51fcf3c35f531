//! The rows of a table that can be written only when all are known: sorted, or counted.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::cells::{check_length, compare};
use crate::formats::write::tables::Cell;
use crate::{Progress, Result};

/// The cells of a row. `None` stands for one that was not computed.
#[derive(PartialEq)]
pub(super) struct Values(pub Vec<Option<Cell>>);

impl Eq for Values {}

impl Ord for Values {
    fn cmp(&self, other: &Self) -> Ordering {
        let order = |(a, b): (&Option<Cell>, &Option<Cell>)| {
            compare(a.as_ref(), b.as_ref(), false).then(a.is_none().cmp(&b.is_none()))
        };
        self.0.iter().zip(&other.0).map(order).find(|own| own.is_ne()).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Values {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[derive(Default)]
pub(super) struct Gathered {
    rows: Vec<Values>,
    /// How often each distinct row has come, if they are counted.
    counts: BTreeMap<Values, usize>,
    bytes: usize,
}

impl Gathered {
    pub fn add(&mut self, row: Values, is_counted: bool, progress: &Progress) -> Result<()> {
        if let Some(count) = self.counts.get_mut(&row) {
            *count += 1;
            return Ok(());
        }
        self.bytes +=
            64 + size_of_val(&row.0[..]) + row.0.iter().flatten().map(Cell::bytes).sum::<usize>();
        if is_counted {
            self.counts.insert(row, 1);
        } else {
            self.rows.push(row);
        }
        check_length(self.rows.len() + self.counts.len())?;
        progress.afford(self.bytes, 1)
    }

    /// The rows, sorted by a column and a direction if those are given. Counted rows end in their
    /// count, and are otherwise in the order of their values.
    pub fn finish(mut self, sort: Option<(usize, bool)>) -> Vec<Values> {
        for (mut row, count) in self.counts {
            row.0.push(Some(count.into()));
            self.rows.push(row);
        }
        if let Some((by, descending)) = sort {
            self.rows.sort_by(|a, b| compare(a.0[by].as_ref(), b.0[by].as_ref(), descending));
        }
        self.rows
    }
}
