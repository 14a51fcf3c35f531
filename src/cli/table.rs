//! The command `table`.

use anyhow::{Result, bail};
use itertools::Itertools;

use super::args::Table;
use super::input::Source;
use super::notes;
use super::output::note;
use crate::Progress;
use crate::formats::ReadError;
use crate::formats::read::Given;
use crate::formats::write::{require, tables};
use crate::results::choices::with_parameters;
use crate::results::table::{Column, Definition, Range, Rows, Stream};
use crate::results::{Ideal, Query};
use crate::views::Scene;

pub fn table(args: &Table, progress: &Progress) -> Result<()> {
    let (output, source) = (&args.io.output, args.io.input.source()?);
    require(output.format(), &tables::FORMATS, "a table")?;
    let mut definition = definition(args, &source.scene.table);
    let rows = rows(args, &definition.ranges, &source, progress)?;
    if definition.columns.is_empty() {
        definition.columns =
            Definition::usual_columns(some_object(&rows, &source, progress)?.kind());
    }
    let columns = definition.needed_columns();
    let mut stream = Stream::new(rows, &columns, args.over.unwrap_or_default())?;
    (stream.timeout, stream.sort) = (args.timeout, definition.sort);
    stream.is_watched = output.is_terminal();

    // This note says what the numbers are about, so it comes before them.
    let mut quantities = columns.iter().flat_map(Column::quantities);
    let mut is_due = quantities.any(|quantity| match quantity.query {
        Query::Invariant(Ideal::Typed, invariant) => invariant.depends_on_field(),
        query => query == Query::Betti(Ideal::Typed),
    });
    let mut before_rows = || {
        if let Some(remarks) = is_due.then(|| stream.rows().remarks()).filter(|r| r.has_complex) {
            notes::of_complements("the columns that start with sr_", remarks.has_graph);
            is_due = false;
        }
    };
    let written = output.write(progress, |out| {
        stream.write(output.format(), out, &mut before_rows, &mut note, progress)
    });
    written.map_err(|error| match error.downcast_ref::<ReadError>() {
        Some(unread) => source.explain_in(&stream.rows().input(0).text, unread.clone()),
        None => error,
    })?;
    write_notes(args, &source.scene, stream.rows(), &columns);
    Ok(())
}

/// These notes come last, since only then have the objects of all rows been seen.
fn write_notes(args: &Table, scene: &Scene, rows: &Rows, columns: &[Column]) {
    let quantities = columns.iter().flat_map(Column::quantities).unique().collect_vec();
    let queries = quantities.iter().map(|quantity| quantity.query).collect_vec();
    let remarks = rows.remarks();
    notes::of_reader(&remarks.notes, &remarks.remedies);
    for set in &args.io.input.assignments {
        if scene.table.ranges.iter().any(|range| range.name == set.name) {
            note(&format!("--set takes the place of the session's range of `{}`", set.name));
        }
    }
    notes::of_weights(remarks.is_weighted, &queries);
    if args.over.is_none() {
        notes::of_coefficients(scene, remarks.characteristic, &queries);
    }
    for key in rows.keys() {
        if quantities.iter().any(|quantity| quantity.name == key) {
            note(&format!("the column `{key}` is the parameter; rename that to see the quantity"));
        }
    }
}

/// The table of the flags, with that of a session for what they leave open.
fn definition(args: &Table, saved: &Definition) -> Definition {
    let mut definition = Definition { plot: None, ..saved.clone() };
    let assignments = &args.io.input.assignments;
    definition.ranges.retain(|range| assignments.iter().all(|set| set.name != range.name));
    if !args.ranges.is_empty() {
        definition.ranges.clone_from(&args.ranges);
    }
    // The session's sort may be by a column that the flags have taken away.
    if definition.ranges != saved.ranges || !args.columns.is_empty() {
        definition.sort = None;
    }
    if !args.columns.is_empty() {
        definition.columns = args.columns.iter().map(|name| Column::named(name)).collect();
    }
    definition.sort = args.sort.clone().or(definition.sort);
    definition
}

fn rows(args: &Table, ranges: &[Range], source: &Source, progress: &Progress) -> Result<Rows> {
    let input = &args.io.input;
    if !ranges.is_empty() {
        let is_set = |range: &&Range| input.assignments.iter().any(|set| set.name == range.name);
        if let Some(range) = ranges.iter().find(is_set) {
            bail!("`{}` is given by both --set and --for", range.name);
        }
        let rows = with_parameters(source.text(), &input.assignments)
            .map_err(Into::into)
            .and_then(|text| Rows::new(&text, source.options(), source.pick(), ranges, progress));
        return rows.map_err(|error| source.explain(error));
    }
    let document = source.document(progress)?;
    let only = input.pick.as_ref().map(|pick| document.find(Some(pick))).transpose();
    let only = only.map_err(|error| source.explain(error))?;
    Ok(Rows::of_document(source.text(), document, only))
}

/// The object of the first row that has one, among the first hundred.
fn some_object(rows: &Rows, source: &Source, progress: &Progress) -> Result<Given> {
    let later = || (1..rows.len().min(100)).find_map(|row| rows.object(row, progress).ok());
    rows.object(0, progress)
        .or_else(|error| later().ok_or_else(|| source.explain_in(&rows.input(0).text, error)))
}
