//! The objects that the rows of a table stand for. Each is built when it is asked for.

use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;

use super::column::is_in_name;
use super::definition::Range;
use crate::compute::experiments::Experiment;
use crate::constructions::families::Family;
use crate::formats::read::{Given, Kind, Outline, parameters};
use crate::formats::write::tables::Cell;
use crate::formats::{Assignment, Document, Pick, ReadError, ReadOptions, Remedy};
use crate::results::choices::with_parameters;
use crate::{Error, Object, Progress};

pub struct Rows {
    source: Source,
    len: usize,
    remarks: Mutex<Remarks>,
}

/// What the user may need to be told about the objects that have been built so far.
#[derive(Clone, Debug, Default)]
pub struct Remarks {
    pub has_complex: bool,
    /// Whether some complex has a dimension of at most 1.
    pub has_graph: bool,
    pub is_weighted: bool,
    /// The first characteristic other than 0 that a ring declares.
    pub characteristic: Option<u32>,
    /// The notes of the reader, for the earliest row that has any.
    pub notes: Vec<String>,
    pub remedies: Vec<Remedy>,
    noted_row: Option<usize>,
}

impl Remarks {
    fn add(&mut self, row: usize, reading: &Outline) {
        self.has_complex |= reading.given.kind() == Kind::Complex;
        self.has_graph |= reading.given.is_graph();
        self.is_weighted |= reading.weighted;
        self.characteristic = self.characteristic.or(reading.characteristic);
        if !reading.notes.is_empty() && self.noted_row.is_none_or(|noted| row < noted) {
            self.noted_row = Some(row);
            self.notes.clone_from(&reading.notes);
            self.remedies.clone_from(&reading.remedies);
        }
    }
}

enum Source {
    Parameters {
        text: String,
        options: ReadOptions,
        pick: Option<Pick>,
        ranges: Vec<Range>,
    },
    /// The objects of a text, from the one at `first`.
    Objects {
        text: Arc<str>,
        document: Box<Document>,
        first: usize,
    },
    Experiments(Vec<Experiment>),
}

/// What to read to get the object of one row.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RowInput {
    pub text: Arc<str>,
    pub pick: Option<Pick>,
}

impl Rows {
    /// A row for each combination of values of the ranges, of the object picked. Without ranges, a
    /// row for each object, whatever the pick.
    pub fn new(
        text: &str,
        options: ReadOptions,
        pick: Option<&Pick>,
        ranges: &[Range],
        progress: &Progress,
    ) -> Result<Self, ReadError> {
        if ranges.is_empty() {
            let document = Document::parse(text, options, &[], progress)?;
            return Ok(Self::of_document(text, document, None));
        }
        if let Some(name) = ranges.iter().map(|range| &range.name).duplicates().next() {
            return Err(Error::invalid(format!("`{name}` has two ranges")).into());
        }
        let len = (ranges.iter().try_fold(1_usize, |len, range| len.checked_mul(range.count()?)))
            .ok_or_else(|| Error::invalid("the ranges give more rows than can be counted"))?;
        let (text, ranges) = (binding_all(text, ranges)?, ranges.to_vec());
        Ok(Self::of(len, Source::Parameters { text, options, pick: pick.cloned(), ranges }))
    }

    fn of(len: usize, source: Source) -> Self {
        Self { source, len, remarks: Mutex::default() }
    }

    /// A row for each object of a text that has been read, or only for the one at an index.
    pub fn of_document(text: &str, document: Document, only: Option<usize>) -> Self {
        let (first, len) = only.map_or((0, document.len()), |index| (index, 1));
        Self::of(len, Source::Objects { text: text.into(), document: document.into(), first })
    }

    pub fn of_experiments(experiments: Vec<Experiment>) -> Self {
        Self::of(experiments.len(), Source::Experiments(experiments))
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The names of the columns that tell the rows apart.
    pub fn keys(&self) -> Vec<String> {
        match &self.source {
            Source::Parameters { ranges, .. } => ranges.iter().map(|r| r.name.clone()).collect(),
            Source::Objects { .. } => vec!["name".into()],
            Source::Experiments(_) => vec!["table".into(), "ideal".into()],
        }
    }

    /// The cell of a row under one of the [`keys`](Self::keys), by its index.
    pub fn key(&self, row: usize, key: usize) -> Cell {
        match &self.source {
            Source::Parameters { ranges, .. } => Cell::Number(values(ranges, row)[key].value),
            Source::Objects { document, first, .. } => {
                let position = || (first + row + 1).to_string();
                Cell::Text(document.name(first + row).map_or_else(position, String::from))
            }
            Source::Experiments(all) if key == 0 => Cell::Number(all[row].table.into()),
            Source::Experiments(all) => Cell::Text(all[row].family.to_string()),
        }
    }

    /// The name of a row in a message, such as `n=3, k=2`.
    pub fn label(&self, row: usize) -> String {
        match &self.source {
            Source::Parameters { ranges, .. } => values(ranges, row).iter().join(", "),
            Source::Objects { .. } => self.key(row, 0).to_string(),
            Source::Experiments(all) => all[row].family.to_string(),
        }
    }

    pub fn input(&self, row: usize) -> RowInput {
        match &self.source {
            Source::Parameters { text, pick, ranges, .. } => {
                // `binding_all` has seen to it that the text binds every name.
                let text = with_parameters(text, &values(ranges, row)).unwrap_or_default();
                RowInput { text: text.into(), pick: pick.clone() }
            }
            Source::Objects { text, document, first } => {
                let index = first + row;
                let by_name = document.name(index).and_then(|name| name.parse().ok());
                let by_name = by_name.filter(|pick| document.find(Some(pick)) == Ok(index));
                let pick = by_name.unwrap_or(Pick::Position(index + 1));
                RowInput { text: text.clone(), pick: Some(pick) }
            }
            Source::Experiments(all) => {
                RowInput { text: family_text(all[row].family).into(), pick: None }
            }
        }
    }

    /// The object of a row. The place of an error is in the text of its [`input`](Self::input).
    pub fn object(&self, row: usize, progress: &Progress) -> Result<Given, ReadError> {
        let reading = match &self.source {
            Source::Parameters { options, pick, .. } => {
                let document = Document::parse(&self.input(row).text, *options, &[], progress)?;
                document.outline_of(pick.as_ref(), progress)?
            }
            Source::Objects { document, first, .. } => document.outline(first + row, progress)?,
            Source::Experiments(all) => {
                return Ok(Object::from(all[row].family.ideal(progress)?).into());
            }
        };
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).add(row, &reading);
        Ok(reading.given)
    }

    pub fn remarks(&self) -> Remarks {
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).clone()
    }

    /// An estimate of the memory that it holds.
    pub fn bytes(&self) -> usize {
        match &self.source {
            Source::Parameters { text, .. } => text.len(),
            Source::Objects { text, .. } => 4 * text.len(),
            Source::Experiments(all) => size_of_val(&all[..]),
        }
    }
}

/// The value of each parameter in a row.
fn values(ranges: &[Range], mut row: usize) -> Vec<Assignment> {
    let mut values = Vec::new();
    for range in ranges.iter().rev() {
        let count = range.count().unwrap_or(usize::MAX);
        values.push(Assignment::new(&range.name, range.first + (row % count) as i64));
        row /= count;
    }
    values.reverse();
    values
}

/// What follows each use of a name. A subscript, as in `x_n`, is a use too.
pub(super) fn uses<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    text.match_indices(name).filter_map(|(at, _)| {
        let (before, after) = (&text[..at], &text[at + name.len()..]);
        let is_whole = !before.ends_with(char::is_alphanumeric) && !after.starts_with(is_in_name);
        is_whole.then(|| after.trim_start())
    })
}

/// The text with a line `n = 3` before it for each parameter that it uses and does not bind.
fn binding_all(text: &str, ranges: &[Range]) -> Result<String, Error> {
    let (bound, mut lines) = (parameters(text), Vec::new());
    for Range { name, first, .. } in ranges {
        if bound.iter().any(|parameter| parameter.name == *name) {
            continue;
        }
        let uses = uses(text, name).collect_vec();
        if uses.is_empty() {
            return Err(Error::invalid(format!("the text has no parameter `{name}`")));
        }
        if uses.iter().any(|after| after.starts_with('=')) {
            return Err(Error::invalid(format!(
                "`{name}` cannot be varied, since the text does not bind it to a plain number"
            )));
        }
        lines.push(format!("{name} = {first}\n"));
    }
    let text = lines.concat() + text;
    with_parameters(&text, &values(ranges, 0))
}

fn family_text(family: Family) -> String {
    match family {
        Family::MaxPower { n, k } => format!("n = {n}\nk = {k}\nmax_power(n, k)"),
        Family::PurePowers { n, k } => format!("n = {n}\nk = {k}\npure_powers(n, k)"),
        Family::Layered { n } => format!("n = {n}\nlayered(n)"),
        Family::LexQuadrics { n } => format!("n = {n}\nlex_quadrics(n)"),
    }
}
