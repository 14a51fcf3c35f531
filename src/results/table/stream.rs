//! Computing and writing a table a batch of rows at a time.

use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::Result;
use itertools::Itertools;

use super::cells::{Cells, Failure, Layout};
use super::column::Column;
use super::definition::Sort;
use super::fill::{Schedule, fill};
use super::held::Table;
use super::rows::Rows;
use crate::Progress;
use crate::compute::homology::Coefficients;
use crate::formats::Format;
use crate::formats::write::tables::RowWriter;

/// The rows that are held at one time.
const BATCH: usize = 4096;
/// How long a finished row may wait before it is passed on.
const DELAY: Duration = Duration::from_millis(500);

/// A table that is written as it is computed.
pub struct Stream {
    layout: Arc<Layout>,
    /// A cell that takes longer fails.
    pub timeout: Option<Duration>,
    /// With a sort, all rows are held until the last is computed.
    pub sort: Option<Sort>,
    /// Whether someone watches the rows of text arrive. If not, they wait to be aligned.
    pub is_watched: bool,
}

impl Stream {
    pub fn new(rows: Rows, columns: &[Column], over: Coefficients) -> crate::Result<Self> {
        let layout = Layout::new(rows, columns, over)?;
        Ok(Self { layout, timeout: None, sort: None, is_watched: false })
    }

    pub fn rows(&self) -> &Rows {
        &self.layout.rows
    }

    /// Writes the table, and tells `report` why each cell that has no value failed. `before_rows`
    /// is called whenever finished rows are about to be written. If the text gives an object for no
    /// row, that is an error: the [`ReadError`](crate::formats::ReadError) of the first row.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        before_rows: &mut dyn FnMut(),
        report: &mut dyn FnMut(&str),
        progress: &Progress,
    ) -> Result<()> {
        let (layout, len) = (&self.layout, self.layout.rows.len());
        let schedule = Schedule { timeout: self.timeout, take_turns: false };
        progress.stage("filling the table", len.saturating_mul(layout.quantities.len()) as u64);
        if let Some(sort) = &self.sort {
            Cells::check_size(layout, progress)?;
            let table = Table::of_layout(layout.clone());
            fill(&table.0, schedule, progress, &mut || Ok(()))?;
            self.require_an_object(&table.0, progress)?;
            before_rows();
            table.failures().for_each(|failure| report(&failure));
            return Ok(table.write(format, Some(sort), out)?);
        }
        let headings = layout.columns.iter().map(Column::written_heading).collect_vec();
        let mut writer = RowWriter::new(format, &headings, out)?;
        let is_eager = self.is_watched || format != Format::Text;
        for start in (0..len).step_by(BATCH) {
            let cells = Cells::new(layout.clone(), start..len.min(start.saturating_add(BATCH)));
            let (mut next, mut flushed) = (start, Instant::now());
            let mut write_finished = |writer: &mut RowWriter| {
                let is_finished = |row: &usize| cells.missing(*row).next().is_none();
                let finished = next..next + (next..cells.rows.end).take_while(is_finished).count();
                // Until some row has an object, the whole table may yet be refused.
                let may_be_refused = next == 0
                    && finished.end < cells.rows.end
                    && finished.clone().all(|row| is_unread(&cells, row));
                if finished.is_empty() || may_be_refused {
                    return Ok(());
                }
                if next == 0 {
                    self.require_an_object(&cells, progress)?;
                }
                before_rows();
                for row in finished {
                    cells.messages(row).for_each(|failure| report(&failure));
                    writer.push(cells.written(row))?;
                    next += 1;
                }
                if is_eager || next == cells.rows.end {
                    writer.flush()?;
                }
                anyhow::Ok(())
            };
            fill(&cells, schedule, progress, &mut || {
                if flushed.elapsed() < DELAY {
                    return Ok(());
                }
                flushed = Instant::now();
                write_finished(&mut writer)
            })?;
            write_finished(&mut writer)?;
        }
        Ok(writer.finish()?)
    }

    fn require_an_object(&self, cells: &Cells, progress: &Progress) -> Result<()> {
        let rows = &self.layout.rows;
        if !cells.rows.clone().all(|row| is_unread(cells, row)) {
            return Ok(());
        }
        // Beyond the first batch, the last row stands for the others.
        if cells.rows.len() == rows.len() || rows.object(rows.len() - 1, progress).is_err() {
            rows.object(0, progress)?;
        }
        Ok(())
    }
}

fn is_unread(cells: &Cells, row: usize) -> bool {
    cells.failures(row).any(|(_, failure)| matches!(failure, Failure::Unread(_)))
}
