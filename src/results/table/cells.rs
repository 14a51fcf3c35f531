//! The cells of consecutive rows, which one thread can read while others compute them.

use std::cmp::Ordering;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use itertools::Itertools;

use super::layout::{Layout, Source};
use super::rows::Rows;
use crate::formats::write::tables::{Cell, Searched};
use crate::{Error, Result};

/// The most rows of a table that is sorted or shown.
const MOST_ROWS: usize = 1_000_000;

#[derive(Clone, Debug, PartialEq)]
pub enum CellState {
    Waiting,
    Done(Cell),
    Failed(String),
}

impl CellState {
    pub fn done(self) -> Option<Cell> {
        match self {
            Self::Done(cell) => Some(cell),
            Self::Waiting | Self::Failed(_) => None,
        }
    }
}

/// Why a cell has no value.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Failure {
    /// The text gives no object for this row.
    Unread(Arc<str>),
    Stopped(Arc<str>),
}

impl Failure {
    pub fn cause(&self) -> &str {
        let (Self::Unread(cause) | Self::Stopped(cause)) = self;
        cause
    }
}

/// What the condition says of a row. Without one, every row is kept.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Pending,
    Kept,
    Dropped,
    /// The condition has failed, has passed its time, or has no value.
    Undecided,
}

impl Verdict {
    pub fn count_in(self, searched: &mut Searched) {
        searched.tried += usize::from(self != Self::Pending);
        searched.kept += usize::from(self == Self::Kept);
        searched.undecided += usize::from(self == Self::Undecided);
    }
}

/// The order of two cells of a column, with those that have no value last in both directions.
pub(super) fn compare(a: Option<&Cell>, b: Option<&Cell>, descending: bool) -> Ordering {
    let defined = |cell: &&Cell| **cell != Cell::Undefined;
    match (a.filter(defined), b.filter(defined)) {
        (Some(a), Some(b)) if descending => b.compare(a),
        (Some(a), Some(b)) => a.compare(b),
        (a, b) => a.is_none().cmp(&b.is_none()),
    }
}

/// Refuses a table that is too long to be held whole.
pub(super) fn check_length(rows: usize) -> Result<()> {
    if rows > MOST_ROWS {
        return Err(Error::invalid("a table that is sorted or shown has at most a million rows"));
    }
    Ok(())
}

pub(super) type Slot = OnceLock<Result<Cell, Failure>>;

pub(super) struct Cells {
    pub layout: Arc<Layout>,
    pub rows: Arc<Rows>,
    first: usize,
    /// The end of the rows that are wanted. It moves up once `limit` of them are kept.
    end: AtomicUsize,
    limit: usize,
    slots: Vec<Slot>,
    filled: AtomicUsize,
    pointed_bytes: AtomicUsize,
}

impl Cells {
    pub fn new(layout: Arc<Layout>, rows: Arc<Rows>, range: Range<usize>, limit: usize) -> Self {
        let slots = vec![Slot::new(); range.len() * layout.slots.len()];
        let (first, end) = (range.start, range.end.into());
        let cells = Self {
            layout,
            rows,
            first,
            end,
            limit,
            slots,
            filled: 0.into(),
            pointed_bytes: 0.into(),
        };
        cells.apply_limit();
        cells
    }

    pub fn range(&self) -> Range<usize> {
        self.first..self.end.load(Relaxed)
    }

    /// Gives up the rows after the last that the limit allows, once all before it are decided.
    pub fn apply_limit(&self) {
        if self.limit < self.range().len() {
            let decided = self.range().take_while(|&row| self.verdict(row) != Verdict::Pending);
            let after_kept =
                decided.filter(|&row| self.verdict(row) == Verdict::Kept).map(|row| row + 1);
            if let Some(end) = [self.first].into_iter().chain(after_kept).nth(self.limit) {
                self.end.store(end, Relaxed);
            }
        }
    }

    fn row(&self, row: usize) -> &[Slot] {
        let width = self.layout.slots.len();
        &self.slots[(row - self.first) * width..][..width]
    }

    pub fn set(&self, row: usize, slot: usize, value: Result<Cell, Failure>) {
        let bytes = value.as_ref().map_or_else(|failure| failure.cause().len(), Cell::bytes);
        if self.row(row)[slot].set(value).is_ok() {
            // The columns of a row that is not kept count as done.
            let is_over = slot == self.layout.columns() && self.verdict(row) != Verdict::Kept;
            self.filled.fetch_add(if is_over { self.layout.slots.len() } else { 1 }, Relaxed);
            if bytes > 0 {
                self.pointed_bytes.fetch_add(bytes, Relaxed);
            }
        }
    }

    pub fn verdict(&self, row: usize) -> Verdict {
        match self.row(row).get(self.layout.columns()).map(Slot::get) {
            None | Some(Some(Ok(Cell::Truth(true)))) => Verdict::Kept,
            Some(Some(Ok(Cell::Truth(false)))) => Verdict::Dropped,
            Some(Some(_)) => Verdict::Undecided,
            Some(None) => Verdict::Pending,
        }
    }

    pub fn is_missing(&self, row: usize, slot: usize) -> bool {
        self.row(row)[slot].get().is_none()
    }

    pub fn is_finished(&self, row: usize) -> bool {
        match self.verdict(row) {
            Verdict::Pending => false,
            Verdict::Kept => self.row(row).iter().all(|slot| slot.get().is_some()),
            Verdict::Dropped | Verdict::Undecided => true,
        }
    }

    /// The failures of a row, each with its slot.
    fn failures(&self, row: usize) -> impl Iterator<Item = (usize, &Failure)> {
        let slots = self.row(row).iter().enumerate();
        slots.filter_map(|(index, slot)| Some((index, slot.get()?.as_ref().err()?)))
    }

    pub fn is_unread(&self, row: usize) -> bool {
        self.failures(row).any(|(_, failure)| matches!(failure, Failure::Unread(_)))
    }

    /// One message for each cause of failure in a row, with the columns that it affects.
    pub fn messages(&self, row: usize) -> impl Iterator<Item = String> {
        let Layout { headings, keys, .. } = &*self.layout;
        let name =
            move |slot: usize| headings.get(keys + slot).map_or("the condition", |own| &own.key);
        let causes = self.failures(row).map(|(_, failure)| failure).unique_by(|f| f.cause());
        let of_failures = causes.map(move |failure| match failure {
            Failure::Unread(cause) => cause.to_string(),
            Failure::Stopped(cause) => {
                let affected = self.failures(row).filter(|(_, own)| *own == failure);
                format!("{}: {cause}", affected.map(|(slot, _)| name(slot)).join(", "))
            }
        });
        let is_undefined =
            self.verdict(row) == Verdict::Undecided && self.failures(row).next().is_none();
        let all = of_failures.chain(is_undefined.then(|| "the condition has no value".into()));
        all.map(move |message| format!("{}: {message}", self.rows.label(row)))
    }

    /// The cell under the heading at an index.
    pub fn state(&self, row: usize, column: usize) -> CellState {
        match self.layout.headings[column].source {
            Source::Key(key) => CellState::Done(self.rows.key(row, key)),
            Source::Slot(slot) => match self.row(row)[slot].get() {
                None => CellState::Waiting,
                Some(Ok(cell)) => CellState::Done(cell.clone()),
                Some(Err(failure)) => CellState::Failed(failure.cause().into()),
            },
        }
    }

    /// The cells of a row as they are written.
    pub fn written(&self, row: usize) -> impl Iterator<Item = Option<Cell>> {
        (0..self.layout.headings.len()).map(move |column| self.state(row, column).done())
    }

    pub fn filled(&self) -> usize {
        self.filled.load(Relaxed)
    }

    pub fn total(&self) -> usize {
        self.slots.len()
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.slots[..]) + self.pointed_bytes.load(Relaxed)
    }
}
