//! The paper's tables, under the paper's headings.

use std::io::Write;

use super::cell::Cell;
use super::rows::{Heading, RowWriter};
use crate::formats::{Format, WriteError};

/// Each column's key for CSV and JSON, its heading as text, and its heading in LaTeX.
const COLUMNS: [[&str; 3]; 12] = [
    ["table", "", ""],
    ["ideal", "J", "J"],
    ["variables", "n", "n"],
    ["polarized_variables", "n'", "n'"],
    ["generators", "#J", r"\#J"],
    ["dual", "#J^v", r"\#J^\vee"],
    ["polarized_dual", "#P^v", r"\#P^\vee"],
    ["dual_seconds", "t(J^v)", r"t(J^\vee)"],
    ["polarized_dual_seconds", "t(P^v)", r"t(P^\vee)"],
    ["betti_seconds", "t(betti J)", r"t(\beta(J))"],
    ["polarized_betti_seconds", "t(betti P)", r"t(\beta(P))"],
    ["size_res", "sizeRes", r"\mathrm{sizeRes}"],
];

const LEGEND: [&str; 3] = [
    "P is the polarization of J, in n' variables. Times are seconds, measured here once; duals are counted.",
    "Row lex-quadrics N is labelled N + 1 in the paper.",
    "Unlike the paper's, our times for P depolarize it first, so they are close to those for J.",
];

/// Writes rows that have a cell for each of [`COLUMNS`]. Text and LaTeX get a table for each value
/// of the first.
pub(crate) fn paper(
    rows: &[Vec<Cell>],
    format: Format,
    out: &mut dyn Write,
) -> Result<(), WriteError> {
    let headings = COLUMNS.map(|column| {
        let [key, text, latex] = column.map(String::from);
        Heading { key, text, latex }
    });
    let write = |rows: &[Vec<Cell>], from: usize, out: &mut dyn Write| {
        let mut writer = RowWriter::new(format, &headings[from..], out)?;
        rows.iter().try_for_each(|row| writer.push(row[from..].iter().cloned().map(Some)))?;
        Ok(writer.finish(None)?)
    };
    let comment = match format {
        Format::Text => "",
        Format::Latex => "% ",
        _ => return write(rows, 0, out),
    };
    for table in rows.chunk_by(|a, b| a[0] == b[0]) {
        writeln!(out, "{comment}Table {}", table[0][0])?;
        write(table, 1, out)?;
        writeln!(out)?;
    }
    Ok(LEGEND.iter().try_for_each(|line| writeln!(out, "{comment}{line}"))?)
}
