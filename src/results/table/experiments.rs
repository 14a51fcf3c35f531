//! The paper's experiments as a table.

use std::io::Write;

use anyhow::{Result, bail};

use super::column::Column;
use super::definition::{Definition, Plot, RowKind};
use super::fill::{Schedule, fill};
use super::held::Table;
use super::rows::Rows;
use crate::Progress;
use crate::compute::experiments::Experiment;
use crate::compute::homology::Coefficients;
use crate::formats::Format;
use crate::formats::write::{require, tables};

impl Table {
    /// The columns of the paper's tables, and its closing plot.
    pub fn paper() -> Definition {
        let names = "variables polarized_variables generators dual polarized_dual dual_seconds \
            polarized_dual_seconds betti_seconds polarized_betti_seconds resolution_size";
        let plot = Plot {
            x: Column::new("polarized_variables/variables"),
            y: Column::new("polarized_dual/generators"),
            log_x: false,
            log_y: true,
        };
        let columns = names.split(' ').map(Column::new).collect();
        Definition { rows: RowKind::Paper, columns, plot: Some(plot), ..Definition::default() }
    }
}

impl Definition {
    /// What the experiments show under this definition: its own columns, unless it has none or is
    /// meant for a table of parameters.
    pub fn for_experiments(&self) -> Self {
        if self.columns.is_empty() || !self.ranges.is_empty() {
            Table::paper()
        } else {
            self.clone()
        }
    }
}

/// Computes the paper's tables, or the one with a number, and writes them under its headings.
pub fn write_experiments(
    only: Option<u8>,
    format: Format,
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<()> {
    require(format, &tables::FORMATS, "the experiments")?;
    let mut wanted = Experiment::all();
    wanted.retain(|experiment| only.is_none_or(|table| table == experiment.table));
    let definition = Definition { plot: None, ..Table::paper() };
    let table =
        Table::new(Rows::of_experiments(wanted), &definition, Coefficients::default(), progress)?;
    progress.stage("experiments", table.total() as u64);
    fill(&table.0, Schedule { timeout: None, take_turns: false }, progress, &mut || Ok(()))?;
    if let Some(failure) = table.failures().next() {
        bail!(failure);
    }
    let rows: Vec<_> =
        (0..table.len()).map(|row| table.0.written(row).flatten().collect()).collect();
    Ok(tables::paper(&rows, format, out)?)
}
