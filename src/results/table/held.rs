//! A table that holds all its cells, so that it can be shown while it fills, sorted and plotted.

use std::io::Write;

use anyhow::Result;
use itertools::Itertools;

use super::cells::{self, CellState, Cells, Slot, Verdict};
use super::column::Column;
use super::definition::{Definition, Plot, Sort};
use super::fill::{Schedule, fill};
use super::layout::{Heading, Layout};
use super::rows::{RowInput, Rows};
use crate::Progress;
use crate::compute::homology::Coefficients;
use crate::formats::read::functions::Trait;
use crate::formats::write::tables::{Cell, RowWriter, Searched};
use crate::formats::{Format, WriteError};

pub struct Table(pub(super) Cells);

/// A row in a plot. The values are the cells' own, on a logarithmic axis too.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub row: usize,
    pub x: f64,
    pub y: f64,
}

impl Table {
    /// A table with no cell computed. A wrong expression gives a
    /// [`FormulaError`](crate::formats::read::formula::FormulaError).
    pub fn new(
        rows: Rows,
        definition: &Definition,
        over: Coefficients,
        progress: &Progress,
    ) -> Result<Self> {
        cells::check_length(rows.len())?;
        let (layout, all) = (Layout::new(&rows, definition, over, progress)?, 0..rows.len());
        progress.afford(rows.len(), layout.slots.len() * size_of::<Slot>())?;
        Ok(Self(Cells::new(layout, rows.into(), all, usize::MAX)))
    }

    /// The number of rows, with those that the condition does not keep.
    pub fn len(&self) -> usize {
        self.0.rows.len()
    }

    /// The columns: first the [`keys`](Self::keys), and then the chosen ones, each once.
    pub fn headings(&self) -> &[Heading] {
        &self.0.layout.headings
    }

    /// The position of the column that an order or a plot names.
    pub fn position(&self, column: &Column) -> Option<usize> {
        self.0.layout.position(column)
    }

    /// The number of leading columns that tell the rows apart.
    pub fn keys(&self) -> usize {
        self.0.layout.keys
    }

    pub fn has_times(&self) -> bool {
        self.0.layout.computed().flat_map(|own| &own.quantities).any(|own| own.has(Trait::Timed))
    }

    /// The name of a row in a message, such as `n=3, k=2`.
    pub fn label(&self, row: usize) -> String {
        self.0.rows.label(row)
    }

    /// What opens a row as the input.
    pub fn input(&self, row: usize) -> RowInput {
        self.0.rows.input(row)
    }

    /// Computes the cells that are missing, on all cores, with slow cells giving way to others. A
    /// cell that fails is no error of the table.
    pub fn fill(&self, progress: &Progress) -> Result<()> {
        progress.stage("filling the table", self.total() as u64);
        progress.advance(self.filled() as u64);
        fill(&self.0, Schedule { timeout: None, take_turns: true }, progress, &mut || Ok(()))
    }

    /// The cell under the heading at an index.
    pub fn cell(&self, row: usize, column: usize) -> CellState {
        self.0.state(row, column)
    }

    /// The number of values that are computed or have failed, out of [`total`](Self::total).
    pub fn filled(&self) -> usize {
        self.0.filled()
    }

    pub fn total(&self) -> usize {
        self.0.total()
    }

    /// Why cells have failed so far, row by row.
    pub fn failures(&self) -> impl Iterator<Item = String> {
        (0..self.len()).flat_map(|row| self.0.messages(row))
    }

    /// What the condition has said so far.
    pub fn searched(&self) -> Searched {
        let mut searched = Searched::default();
        (0..self.len()).for_each(|row| self.0.verdict(row).count_in(&mut searched));
        searched
    }

    /// The message of the first row that the condition has left undecided.
    pub fn why_undecided(&self) -> Option<String> {
        let row = (0..self.len()).find(|&row| self.0.verdict(row) == Verdict::Undecided)?;
        self.0.messages(row).next()
    }

    fn kept(&self) -> impl Iterator<Item = usize> {
        (0..self.len()).filter(|&row| self.0.verdict(row) == Verdict::Kept)
    }

    fn value(&self, row: usize, column: Option<usize>) -> Option<Cell> {
        self.cell(row, column?).done()
    }

    /// The rows that are kept so far. In a sorted order, ties keep theirs, and rows without a value
    /// come last.
    pub fn order(&self, sort: Option<&Sort>) -> Vec<usize> {
        let Some(sort) = sort else { return self.kept().collect() };
        let column = self.position(&sort.column);
        let rows = self.kept().map(|row| (row, self.value(row, column)));
        let sorted =
            rows.sorted_by(|a, b| cells::compare(a.1.as_ref(), b.1.as_ref(), sort.descending));
        sorted.map(|(row, _)| row).collect()
    }

    /// The rows that have both values so far, and a positive one on a logarithmic axis. Against a
    /// column of names, a row has its position from 1.
    pub fn points(&self, plot: &Plot) -> Vec<Point> {
        let place = |row: usize, column, is_log: bool| {
            let value = match self.value(row, column)? {
                Cell::Text(_) => (row + 1) as f64,
                cell => cell.number()?,
            };
            (value.is_finite() && (value > 0.0 || !is_log)).then_some(value)
        };
        let (x, y) = (self.position(&plot.x), self.position(&plot.y));
        let point =
            |row| Some(Point { row, x: place(row, x, plot.log_x)?, y: place(row, y, plot.log_y)? });
        self.kept().filter_map(point).collect()
    }

    /// Writes the table as it stands, as text, CSV, LaTeX or JSON.
    pub fn write(
        &self,
        format: Format,
        sort: Option<&Sort>,
        out: &mut dyn Write,
    ) -> Result<(), WriteError> {
        let headings = self.headings().iter().map(Heading::written).collect_vec();
        let mut writer = RowWriter::new(format, &headings, out)?;
        for row in self.order(sort) {
            writer.push(self.0.written(row))?;
        }
        Ok(writer.finish(Some(self.searched()))?)
    }

    /// An estimate of the memory that it holds now.
    pub fn bytes(&self) -> usize {
        self.0.bytes() + self.0.rows.bytes()
    }
}
