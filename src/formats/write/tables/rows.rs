//! A table with named columns, written a row at a time.

use std::io::{self, Write};

use serde_json::Value;

use super::cell::Cell;
use super::grid::{self, FORMATS, Grid};
use crate::formats::notation::printable;
use crate::formats::write::targets::require;
use crate::formats::{Format, WriteError};

/// The name of a column in each format.
pub(crate) struct Heading {
    /// For CSV and JSON.
    pub key: String,
    pub text: String,
    /// For math mode.
    pub latex: String,
}

/// What a condition has said of the rows of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Searched {
    pub tried: usize,
    pub kept: usize,
    pub undecided: usize,
}

pub(crate) struct RowWriter<'a> {
    format: Format,
    keys: Vec<String>,
    out: &'a mut dyn Write,
    /// Rows wait here for the next flush, so that rows of text can be aligned with each other.
    held: Grid,
    widths: Vec<usize>,
    is_empty: bool,
}

impl<'a> RowWriter<'a> {
    pub fn new(
        format: Format,
        headings: &[Heading],
        out: &'a mut dyn Write,
    ) -> Result<Self, WriteError> {
        require(format, &FORMATS, "a table")?;
        let keys = grid::row(headings.iter().map(|heading| &heading.key));
        let mut held = Vec::new();
        match format {
            Format::Json => write!(out, "{{\"rows\":[")?,
            Format::Csv => held.push(keys.clone()),
            Format::Latex => {
                grid::latex_start(headings.len(), out)?;
                grid::latex_row(&grid::row(headings.iter().map(|h| &h.latex)), true, out)?;
            }
            _ => held.push(grid::row(headings.iter().map(|heading| printable(&heading.text)))),
        }
        Ok(Self { format, keys, out, held, widths: Vec::new(), is_empty: true })
    }

    /// Adds a row. `None` stands for a cell that was not computed.
    pub fn push(&mut self, cells: impl Iterator<Item = Option<Cell>>) -> io::Result<()> {
        let is_first = std::mem::replace(&mut self.is_empty, false);
        let shown = |cell: Option<Cell>, show: fn(&Cell) -> String| {
            cell.as_ref().map_or_else(|| "?".into(), show)
        };
        match self.format {
            Format::Json => {
                let values = cells.map(|cell| cell.as_ref().map_or(Value::Null, Cell::json));
                let object: Value = self.keys.iter().cloned().zip(values).collect();
                let comma = if is_first { "" } else { "," };
                write!(self.out, "{comma}{}", printable(&object.to_string()))?;
            }
            Format::Csv => {
                let field = |cell| match cell {
                    None | Some(Cell::Undefined) => String::new(),
                    Some(cell @ Cell::Ratio(_))
                        if let Some(near) = cell.number().filter(|own| own.is_finite()) =>
                    {
                        near.to_string()
                    }
                    Some(cell) => cell.plain(),
                };
                self.held.push(cells.map(field).collect());
            }
            Format::Latex => {
                let cells = grid::row(cells.map(|cell| shown(cell, Cell::latex)));
                grid::latex_row(&cells, false, self.out)?;
            }
            _ => self.held.push(cells.map(|cell| shown(cell, Cell::plain)).collect()),
        }
        Ok(())
    }

    /// Writes the rows that are held. Later rows of text may need wider columns than these had.
    pub fn flush(&mut self) -> io::Result<()> {
        let held = std::mem::take(&mut self.held);
        if self.format == Format::Csv {
            grid::csv(held, self.out)?;
        } else {
            for line in grid::aligned_to(&mut self.widths, &held, "  ") {
                writeln!(self.out, "{line}")?;
            }
        }
        self.out.flush()
    }

    pub fn finish(mut self, searched: Option<Searched>) -> io::Result<()> {
        self.flush()?;
        match (self.format, searched) {
            (Format::Json, Some(Searched { tried, undecided, .. })) => {
                writeln!(self.out, "],\"tried\":{tried},\"undecided\":{undecided}}}")
            }
            (Format::Json, None) => writeln!(self.out, "]}}"),
            (Format::Latex, _) => grid::latex_end(self.out),
            _ => Ok(()),
        }
    }
}
