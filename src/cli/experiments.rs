//! The paper's tables, as text, CSV, JSON or LaTeX.

use std::time::Duration;

use anyhow::Result;
use itertools::Itertools;
use serde_json::{Value, json};

use super::args::Output;
use crate::Progress;
use crate::experiments::{Experiment, Outcome};
use crate::formats::Format;
use crate::formats::write::require;
use crate::formats::write::tables::{self, Grid, row};

/// A column's key for CSV and JSON, its heading as text, and its heading in LaTeX.
const COLUMNS: [[&str; 3]; 11] = [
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

const LEGEND: &str = "P is the polarization of J, in n' variables. Times are seconds, measured here once; duals are counted.
Row lex-quadrics N is labelled N + 1 in the paper.";

fn cells(experiment: Experiment, outcome: &Outcome) -> [Value; 11] {
    let (ideal, polarized) = (&outcome.ideal, &outcome.polarized);
    let seconds = |time: Duration| json!((time.as_secs_f64() * 1e4).round() / 1e4);
    [
        json!(experiment.family.to_string()),
        json!(ideal.variables),
        json!(polarized.variables),
        json!(outcome.generators),
        json!(ideal.dual_size.to_string()),
        json!(polarized.dual_size.to_string()),
        seconds(ideal.dual_time),
        seconds(polarized.dual_time),
        seconds(ideal.betti_time),
        seconds(polarized.betti_time),
        json!(ideal.resolution_size.to_string()),
    ]
}

fn plain(cell: &Value) -> String {
    match cell {
        Value::String(text) => text.clone(),
        Value::Number(number) if number.is_f64() => {
            format!("{:.4}", number.as_f64().unwrap_or_default())
        }
        other => other.to_string(),
    }
}

pub fn experiments(table: Option<u8>, output: &Output, progress: &Progress) -> Result<()> {
    let format = output.format();
    require(format, &tables::FORMATS, "the experiments")?;
    let wanted = Experiment::all()
        .into_iter()
        .filter(|experiment| table.is_none_or(|table| table == experiment.table))
        .collect_vec();
    progress.stage("experiments", wanted.len() as u64);
    let mut rows = Vec::new();
    for experiment in wanted {
        rows.push((experiment.table, cells(experiment, &experiment.run(progress)?)));
        progress.advance(1);
    }
    let headings = |style: usize| row(COLUMNS.map(|column| column[style]));
    output.write(progress, |out| {
        if format == Format::Json {
            let object = |(table, cells): (u8, [Value; 11])| {
                [("table".into(), json!(table))]
                    .into_iter()
                    .chain(headings(0).into_iter().zip(cells))
                    .collect::<Value>()
            };
            return Ok(tables::json_line(
                &json!({"rows": rows.into_iter().map(object).collect_vec()}),
                out,
            )?);
        }
        if format == Format::Csv {
            let lines = rows
                .iter()
                .map(|(table, cells)| [row([table]), row(cells.iter().map(plain))].concat());
            return Ok(tables::csv(
                [[row(["table"]), headings(0)].concat()].into_iter().chain(lines),
                out,
            )?);
        }
        for part in rows.chunk_by(|a, b| a.0 == b.0) {
            let mut grid: Grid =
                part.iter().map(|(_, cells)| row(cells.iter().map(plain))).collect();
            if format == Format::Latex {
                for cells in &mut grid {
                    cells[0] = format!("\\mbox{{{}}}", cells[0]);
                }
                grid.insert(0, headings(2));
                writeln!(out, "% Table {}", part[0].0)?;
                tables::latex(&grid, out)?;
                writeln!(out)?;
            } else {
                grid.insert(0, headings(1));
                writeln!(
                    out,
                    "Table {}\n{}\n",
                    part[0].0,
                    tables::aligned(&grid, "  ").join("\n")
                )?;
            }
        }
        Ok(LEGEND.lines().try_for_each(|line| {
            writeln!(out, "{}{line}", if format == Format::Latex { "% " } else { "" })
        })?)
    })
}
