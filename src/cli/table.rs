//! The command `table`.

use std::sync::Arc;

use anyhow::{Result, bail};

use super::args::Table;
use super::census::Census;
use super::input::Source;
use super::notes;
use super::output::note;
use crate::Progress;
use crate::formats::ReadError;
use crate::formats::notation::counted;
use crate::formats::read::formula::{Formula, FormulaError};
use crate::formats::read::functions;
use crate::formats::write::tables::Searched;
use crate::formats::write::{require, tables};
use crate::results::choices::with_parameters;
use crate::results::table::{Client, Column, Definition, Options, Range, Rows, Stream};
use crate::support::limits::grouped;
use crate::views::Scene;

/// The side of the command line while a table is written.
struct Command<'a> {
    first: &'a Rows,
    census: Option<Census>,
    /// Whether the note on the ideal of a complex is still to be given, should there be a complex.
    is_note_due: bool,
}

impl Client for Command<'_> {
    fn rows_after(&mut self, rows: &Rows) -> Result<Option<Rows>> {
        let next = self.census.as_ref().map(Census::next).transpose()?;
        Ok(next.flatten().map(|document| rows.followed_by(document)).transpose()?)
    }

    /// This note says what the numbers are about, so it comes before them.
    fn before_rows(&mut self) {
        if let Some(remarks) =
            self.is_note_due.then(|| self.first.remarks()).filter(|r| r.has_complex)
        {
            notes::of_complements("the columns that start with sr_", remarks.has_graph);
            self.is_note_due = false;
        }
    }

    fn report(&mut self, failure: &str) {
        note(failure);
    }
}

pub fn table(args: &Table, progress: &Progress) -> Result<()> {
    let output = &args.io.output;
    require(output.format(), &tables::FORMATS, "a table")?;
    let (source, census) = Census::open(&args.io.input, progress)?;
    let mut definition = definition(args, &source.scene.table);
    let rows = Arc::new(rows(args, &definition, &source, progress)?);
    let explain =
        |error: anyhow::Error| match (error.downcast_ref::<ReadError>(), error.downcast_ref()) {
            (Some(unread), _) => source.explain_in(&rows.input(0).text, unread.clone()),
            (_, Some(mistake)) => in_flags(args, mistake),
            _ => error,
        };
    if definition.columns.is_empty() {
        let built = rows.some_object(progress).map_err(|error| explain(error.into()))?;
        definition.columns = Definition::usual_columns(built.given.kind());
    }
    let options = Options {
        over: args.over.unwrap_or_default(),
        timeout: args.timeout,
        limit: args.limit,
        is_tally: args.tally,
        is_watched: output.is_terminal(),
    };
    let stream = Stream::new(rows.clone(), &definition, options, progress).map_err(explain)?;
    let is_note_due = stream.formulas().any(|formula| formula.asks_ring_of_complex);
    let mut command = Command { first: &rows, census, is_note_due };
    let mut searched = Searched::default();
    let written = output.write(progress, |out| {
        stream.write(output.format(), out, &mut command, progress).map(|own| searched = own)
    });
    written.map_err(explain)?;
    write_notes(args, &source.scene, &rows, &stream.formulas().collect::<Vec<_>>());
    if !definition.condition.is_empty() || args.limit.is_some() || args.tally {
        let Searched { tried, kept, undecided } = searched;
        note(&format!(
            "{} tried, {} kept, {} undecided",
            counted(tried, "row"),
            grouped(kept),
            grouped(undecided)
        ));
    }
    Ok(())
}

/// A mistake with its place in the flag that has it, or else in the session.
fn in_flags(args: &Table, mistake: &FormulaError) -> anyhow::Error {
    let sort = Vec::from_iter(args.sort.as_ref().map(ToString::to_string));
    let flags = [
        // What is right as a column may be wrong as a condition.
        ("--where", args.condition.as_slice()),
        ("--let", &args.names),
        ("--columns", &args.columns),
        ("--sort", &sort),
    ];
    let values =
        flags.into_iter().flat_map(|(flag, values)| values.iter().map(move |own| (flag, own)));
    let mut found = values.filter_map(|(flag, value)| Some((flag, mistake.among_columns(value)?)));
    let (place, mistake) = found.next().unwrap_or(("the session's table", mistake.clone()));
    notes::of_mistake(place, &mistake)
}

/// These notes come last, since only then have the objects of all rows been seen.
fn write_notes(args: &Table, scene: &Scene, rows: &Rows, formulas: &[&Formula]) {
    let quantities: Vec<_> =
        formulas.iter().flat_map(|own| own.quantities.iter().copied()).collect();
    let (remarks, dependence) = (rows.remarks(), notes::Dependence::of_functions(&quantities));
    notes::of_reader(&remarks.notes, &remarks.remedies);
    for set in &args.io.input.assignments {
        if scene.table.ranges.iter().any(|range| range.name == set.name) {
            note(&format!("--set takes the place of the session's range of `{}`", set.name));
        }
    }
    notes::of_weights(remarks.is_weighted, dependence);
    if args.over.is_none() {
        notes::of_coefficients(scene, remarks.characteristic, dependence);
    }
    let columns: Vec<Column> = args.columns.iter().flat_map(|own| Column::list(own)).collect();
    for name in rows.keys().into_iter().map(|key| key.name) {
        if functions::quantity(&name).is_some() && columns.iter().any(|own| own.mentions(&name)) {
            note(&format!("the column `{name}` is the parameter; rename that to see the quantity"));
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
    if definition.ranges != saved.ranges || !args.columns.is_empty() || args.tally {
        definition.sort = None;
    }
    for (own, given) in
        [(&mut definition.columns, &args.columns), (&mut definition.names, &args.names)]
    {
        if !given.is_empty() {
            *own = given.iter().flat_map(|text| Column::list(text)).collect();
        }
    }
    if let Some(condition) = &args.condition {
        definition.condition = condition.trim().into();
    }
    definition.sort = args.sort.clone().or(definition.sort);
    definition
}

fn rows(
    args: &Table,
    definition: &Definition,
    source: &Source,
    progress: &Progress,
) -> Result<Rows> {
    let (input, ranges) = (&args.io.input, &definition.ranges);
    let is_set = |range: &&Range| input.assignments.iter().any(|set| set.name == range.name);
    if let Some(range) = ranges.iter().find(is_set) {
        bail!("`{}` is given by both --set and --for", range.name);
    }
    let (text, options) = (source.text(), source.options());
    let rows = if ranges.is_empty() {
        let document = source.document(progress)?;
        let only = input.pick.as_ref().map(|pick| document.find(Some(pick))).transpose();
        only.map(|only| Rows::of_document(text, document, only))
    } else {
        with_parameters(text, &input.assignments)
            .map_err(Into::into)
            .and_then(|text| Rows::new(&text, options, source.pick(), ranges, definition, progress))
    };
    rows.map_err(|error| source.explain(error))
}
