//! Computing and writing a table a batch of rows at a time.

use std::io::Write;
use std::sync::Arc;
use std::time::{Duration, Instant};

use anyhow::{Result, bail};
use itertools::Itertools;

use super::cells::{Cells, Verdict, check_length};
use super::definition::Definition;
use super::fill::{Schedule, fill};
use super::gather::{Gathered, Values};
use super::layout::Layout;
use super::rows::Rows;
use crate::Progress;
use crate::compute::homology::Coefficients;
use crate::formats::Format;
use crate::formats::read::formula::Formula;
use crate::formats::write::tables::{Heading, RowWriter, Searched};

/// The rows that are held at one time.
const BATCH: usize = 16_384;
/// The most rows of text that wait to be aligned with each other.
const ALIGNED: usize = 4096;
/// How long a finished row may wait before it is passed on.
const DELAY: Duration = Duration::from_millis(250);
/// The last column of a tally.
const COUNT: &str = "count";

/// How a table is written, beside what its definition says.
#[derive(Clone, Copy, Default)]
pub struct Options {
    pub over: Coefficients,
    /// A cell that takes longer fails.
    pub timeout: Option<Duration>,
    /// The most rows that are kept.
    pub limit: Option<usize>,
    /// Whether equal rows are counted, and written once.
    pub is_tally: bool,
    /// Whether someone watches the rows of text arrive. If not, they wait to be aligned.
    pub is_watched: bool,
}

/// What a table asks of the program that writes it.
pub trait Client {
    /// The rows after the present ones, where the input is read as it arrives.
    fn rows_after(&mut self, rows: &Rows) -> Result<Option<Rows>>;
    /// Finished rows are about to be written.
    fn before_rows(&mut self);
    /// Says why some cells of a row have no value.
    fn report(&mut self, failure: &str);
}

/// A table that is written as it is computed. With an order or a tally, its rows are held.
pub struct Stream {
    layout: Arc<Layout>,
    first: Arc<Rows>,
    options: Options,
    /// The columns that are written, by their positions in the layout.
    written: Vec<usize>,
    /// The position among those of the one to sort by, and whether downwards.
    sort: Option<(usize, bool)>,
}

/// The rows that have been passed on.
struct Output<'a> {
    writer: RowWriter<'a>,
    gathered: Gathered,
    searched: Searched,
    client: &'a mut dyn Client,
}

impl Stream {
    /// A wrong expression gives a [`FormulaError`](crate::formats::read::formula::FormulaError).
    pub fn new(
        rows: Arc<Rows>,
        definition: &Definition,
        options: Options,
        progress: &Progress,
    ) -> Result<Self> {
        let (mut computed, sort) = (definition.clone(), definition.sort.as_ref());
        let mut chosen = definition.columns.iter().map(super::Column::key).collect_vec();
        if options.is_tally {
            if chosen.iter().any(|key| key == COUNT) {
                bail!("a tally has a column `{COUNT}` of its own");
            }
            // Another column would split the counts.
            computed.sort = None;
        } else if sort.is_some() && definition.condition.is_empty() {
            check_length(rows.len().min(options.limit.unwrap_or(usize::MAX)))?;
        }
        let layout = Layout::new(&rows, &computed, options.over, progress)?;
        let all = layout.headings.iter();
        let written =
            all.positions(|own| !options.is_tally || chosen.contains(&own.key)).collect_vec();
        chosen = written
            .iter()
            .map(|&own| layout.headings[own].key.clone())
            .chain([COUNT.into()])
            .collect();
        let sort = sort.map(|sort| match chosen.iter().position(|own| *own == sort.column.key()) {
            Some(position) => Ok((position, sort.descending)),
            None => bail!(
                "a tally is sorted by one of its columns or by `{COUNT}`, and not by `{}`",
                sort.column
            ),
        });
        Ok(Self { layout, first: rows, options, written, sort: sort.transpose()? })
    }

    /// The formulas of the columns and of the condition.
    pub fn formulas(&self) -> impl Iterator<Item = &Formula> {
        self.layout.computed()
    }

    fn is_gathered(&self) -> bool {
        self.options.is_tally || self.sort.is_some()
    }

    /// Writes the table. If the text gives an object for no row, that is an error: the
    /// [`ReadError`](crate::formats::ReadError) of the first row.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        client: &mut dyn Client,
        progress: &Progress,
    ) -> Result<Searched> {
        let count = Heading {
            key: COUNT.into(),
            text: COUNT.into(),
            latex: format!("\\mathrm{{{COUNT}}}"),
        };
        let headings = self.written.iter().map(|&own| self.layout.headings[own].written());
        let headings = headings.chain(self.options.is_tally.then_some(count)).collect_vec();
        let (gathered, searched) = Default::default();
        let mut output =
            Output { writer: RowWriter::new(format, &headings, out)?, gathered, searched, client };
        let (mut rows, mut start) = (self.first.clone(), 0);
        progress
            .stage("filling the table", rows.len().saturating_mul(self.layout.slots.len()) as u64);
        while let limit @ 1.. = self.options.limit.unwrap_or(usize::MAX) - output.searched.kept {
            if start == rows.len() {
                let Some(more) = output.client.rows_after(&rows)? else { break };
                (rows, start) = (more.into(), 0);
                // The length of the input is not known, so there is only a count to show.
                progress.stage("rows tried", 0);
            }
            let end = rows.len().min(start.saturating_add(BATCH));
            let cells = Cells::new(self.layout.clone(), rows.clone(), start..end, limit);
            self.write_batch(&cells, format, &mut output, progress)?;
            start = end;
        }
        let Output { mut writer, gathered, searched, .. } = output;
        for (index, row) in gathered.finish(self.sort).into_iter().enumerate() {
            writer.push(row.0.into_iter())?;
            if format != Format::Text && index % ALIGNED == 0 {
                writer.flush()?;
            }
        }
        writer.finish(Some(searched))?;
        Ok(searched)
    }

    fn write_batch(
        &self,
        cells: &Cells,
        format: Format,
        output: &mut Output,
        progress: &Progress,
    ) -> Result<()> {
        let is_continued = !Arc::ptr_eq(&cells.rows, &self.first);
        if is_continued {
            progress.advance(output.searched.tried as u64);
        }
        let is_eager =
            self.options.is_watched || format != Format::Text || self.layout.has_condition;
        let (mut next, mut flushed) = (cells.range().start, Instant::now());
        let mut write_finished = |output: &mut Output| {
            cells.apply_limit();
            let (end, is_first) = (cells.range().end, output.searched.tried == 0);
            let finished =
                next..next + (next..end).take_while(|&row| cells.is_finished(row)).count();
            // Until some row has an object, the whole table may yet be refused.
            let are_unread = is_first && finished.clone().all(|row| cells.is_unread(row));
            if finished.is_empty() && is_first || are_unread && finished.end < end {
                return Ok(());
            } else if are_unread {
                Self::require_an_object(cells, progress)?;
            }
            output.client.before_rows();
            // Rows may have been decided since the limit was applied.
            while next < finished.end && Some(output.searched.kept) != self.options.limit {
                self.pass_on(cells, next, output, progress)?;
                next += 1;
            }
            let is_due = is_eager && flushed.elapsed() >= DELAY;
            if !self.is_gathered() && output.searched.kept > 0 && (is_due || next == end) {
                flushed = Instant::now();
                output.writer.flush()?;
            }
            anyhow::Ok(())
        };
        let schedule = Schedule { timeout: self.options.timeout, take_turns: false };
        let meter = if is_continued { progress.quiet() } else { progress.clone() };
        // Rows are spelled while the workers compute later ones.
        fill(cells, schedule, &meter, &mut || write_finished(output))?;
        write_finished(output)
    }

    fn pass_on(
        &self,
        cells: &Cells,
        row: usize,
        output: &mut Output,
        progress: &Progress,
    ) -> Result<()> {
        cells.verdict(row).count_in(&mut output.searched);
        cells.messages(row).for_each(|failure| output.client.report(&failure));
        let values = self.written.iter().map(|&column| cells.state(row, column).done());
        match cells.verdict(row) {
            Verdict::Kept if self.is_gathered() => {
                output.gathered.add(Values(values.collect()), self.options.is_tally, progress)?;
            }
            Verdict::Kept => {
                output.writer.push(values)?;
                if output.searched.kept.is_multiple_of(ALIGNED) {
                    output.writer.flush()?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    /// For a first batch that has no object. Beyond it, the last row stands for the others.
    fn require_an_object(cells: &Cells, progress: &Progress) -> Result<()> {
        let rows = &cells.rows;
        if cells.range().len() == rows.len() || rows.object(rows.len() - 1, progress).is_err() {
            rows.object(0, progress)?;
        }
        Ok(())
    }
}
