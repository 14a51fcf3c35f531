//! The objects that the rows of a table stand for. Each is built when it is asked for.

use std::borrow::Cow;
use std::sync::{Arc, Mutex, PoisonError};

use itertools::Itertools;

use super::column::uses;
use super::definition::{Definition, Range};
use crate::compute::experiments::Experiment;
use crate::constructions::families::Family;
use crate::formats::read::formula::Key;
use crate::formats::read::{Given, Kind, Outline, is_graph6, parameters};
use crate::formats::write::tables::Cell;
use crate::formats::{Assignment, Document, Pick, ReadError, ReadOptions, Remedy};
use crate::results::choices::with_parameters;
use crate::{Error, Object, Progress};

pub struct Rows {
    source: Source,
    /// Each object has a row for each combination of these, the last changing fastest.
    ranges: Vec<Range>,
    combinations: usize,
    len: usize,
    /// Shared with the rows that follow in the same input.
    remarks: Arc<Mutex<Remarks>>,
}

/// The object of a row, with the text that gave it.
pub struct Built<'a> {
    pub given: Given,
    pub document: Option<Cow<'a, Document>>,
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
    /// One object, of a text that binds the parameters of these `names`.
    Parameters {
        text: String,
        options: ReadOptions,
        pick: Option<Pick>,
        names: Vec<String>,
    },
    /// The objects of a text, from the one at `first`. The input has so many `earlier` ones.
    Objects {
        text: Arc<str>,
        document: Box<Document>,
        first: usize,
        earlier: usize,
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
    /// row for each object, whatever the pick. A census of graphs has both kinds of row at once.
    pub fn new(
        text: &str,
        options: ReadOptions,
        pick: Option<&Pick>,
        ranges: &[Range],
        definition: &Definition,
        progress: &Progress,
    ) -> Result<Self, ReadError> {
        if let Some(name) = ranges.iter().map(|range| &range.name).duplicates().next() {
            return Err(Error::invalid(format!("`{name}` has two ranges")).into());
        }
        let is_census = !ranges.is_empty() && is_graph6(text, options);
        let is_in_text = |range: &&Range| !is_census && uses(text, &range.name).next().is_some();
        let (varied, others): (Vec<&Range>, Vec<&Range>) = ranges.iter().partition(is_in_text);
        if let Some(range) = others.iter().find(|range| !definition.computes_with(&range.name)) {
            return Err(
                Error::invalid(format!("the text has no parameter `{}`", range.name)).into()
            );
        }
        let rows = if ranges.is_empty() || is_census {
            let document = Document::parse(text, options, &[], progress)?;
            let only =
                pick.filter(|_| is_census).map(|pick| document.find(Some(pick))).transpose()?;
            Self::of_document(text, document, only)
        } else {
            let names = varied.iter().map(|range| range.name.clone()).collect();
            Self::of(
                1,
                Source::Parameters {
                    text: binding_all(text, &varied)?,
                    options,
                    pick: pick.cloned(),
                    names,
                },
            )
        };
        Ok(rows.varied_by(ranges)?)
    }

    fn of(len: usize, source: Source) -> Self {
        Self { source, ranges: Vec::new(), combinations: 1, len, remarks: Arc::default() }
    }

    fn varied_by(self, ranges: &[Range]) -> Result<Self, Error> {
        let len = (ranges.iter().try_fold(self.len, |len, range| len.checked_mul(range.count()?)))
            .ok_or_else(|| Error::invalid("the ranges give more rows than can be counted"))?;
        Ok(Self { ranges: ranges.to_vec(), combinations: len / self.len, len, ..self })
    }

    /// A row for each object of a text that has been read, or only for the one at an index.
    pub fn of_document(text: &str, document: Document, only: Option<usize>) -> Self {
        let (first, len) = only.map_or((0, document.len()), |index| (index, 1));
        Self::of(
            len,
            Source::Objects { text: text.into(), document: document.into(), first, earlier: 0 },
        )
    }

    /// The rows of the objects that come after these in the same input.
    pub fn followed_by(&self, document: Document) -> Result<Self, Error> {
        let (len, earlier) = (document.len(), self.earlier() + self.len / self.combinations);
        let source =
            Source::Objects { text: "".into(), document: document.into(), first: 0, earlier };
        Self { remarks: self.remarks.clone(), ..Self::of(len, source) }.varied_by(&self.ranges)
    }

    fn earlier(&self) -> usize {
        if let Source::Objects { earlier, .. } = self.source { earlier } else { 0 }
    }

    pub fn of_experiments(experiments: Vec<Experiment>) -> Self {
        Self::of(experiments.len(), Source::Experiments(experiments))
    }

    pub fn len(&self) -> usize {
        self.len
    }

    /// The columns that tell the rows apart.
    pub fn keys(&self) -> Vec<Key> {
        let own: &[(&str, bool)] = match &self.source {
            Source::Parameters { .. } => &[],
            Source::Objects { .. } => &[("name", false)],
            Source::Experiments(_) => &[("table", true), ("ideal", false)],
        };
        let all = own.iter().copied().chain(self.ranges.iter().map(|range| (&*range.name, true)));
        all.map(|(name, is_number)| Key { name: name.into(), is_number }).collect()
    }

    /// The cell of a row under one of the [`keys`](Self::keys), by its index.
    pub fn key(&self, row: usize, key: usize) -> Cell {
        let (object, value) =
            (row / self.combinations, |index: usize| values(&self.ranges, row)[index].value);
        match (&self.source, key) {
            (Source::Parameters { .. }, _) => Cell::Number(value(key)),
            (Source::Objects { document, first, earlier, .. }, 0) => {
                let position = || (earlier + first + object + 1).to_string();
                Cell::Text(document.name(first + object).map_or_else(position, String::from))
            }
            (Source::Objects { .. }, _) => Cell::Number(value(key - 1)),
            (Source::Experiments(all), 0) => Cell::Number(all[row].table.into()),
            (Source::Experiments(all), _) => Cell::Text(all[row].family.to_string()),
        }
    }

    /// The name of a row in a message, such as `n=3, k=2`.
    pub fn label(&self, row: usize) -> String {
        let object = match &self.source {
            Source::Parameters { .. } => None,
            Source::Objects { .. } => Some(self.key(row, 0).to_string()),
            Source::Experiments(all) => Some(all[row].family.to_string()),
        };
        object
            .into_iter()
            .chain(values(&self.ranges, row).iter().map(ToString::to_string))
            .join(", ")
    }

    pub fn input(&self, row: usize) -> RowInput {
        match &self.source {
            Source::Parameters { text, pick, names, .. } => {
                let mut values = values(&self.ranges, row);
                values.retain(|own| names.contains(&own.name));
                // `binding_all` has seen to it that the text binds every name.
                let text = with_parameters(text, &values).unwrap_or_default();
                RowInput { text: text.into(), pick: pick.clone() }
            }
            Source::Objects { text, document, first, .. } => {
                let index = first + row / self.combinations;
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
    pub fn object(&self, row: usize, progress: &Progress) -> Result<Built<'_>, ReadError> {
        let (reading, document) = match &self.source {
            Source::Parameters { options, pick, .. } => {
                let document = Document::parse(&self.input(row).text, *options, &[], progress)?;
                (document.outline_of(pick.as_ref(), progress)?, Cow::Owned(document))
            }
            Source::Objects { document, first, .. } => (
                document.outline(first + row / self.combinations, progress)?,
                Cow::Borrowed(&**document),
            ),
            Source::Experiments(all) => {
                let given = Object::from(all[row].family.ideal(progress)?).into();
                return Ok(Built { given, document: None });
            }
        };
        let place = self.earlier() * self.combinations + row;
        self.remarks.lock().unwrap_or_else(PoisonError::into_inner).add(place, &reading);
        Ok(Built { given: reading.given, document: Some(document) })
    }

    /// The object of the first row that has one, among the first hundred.
    pub fn some_object(&self, progress: &Progress) -> Result<Built<'_>, ReadError> {
        let later = || (1..self.len.min(100)).find_map(|row| self.object(row, progress).ok());
        self.object(0, progress).or_else(|error| later().ok_or(error))
    }

    /// The kind of the objects of all rows, given one of them; none if they differ.
    pub fn kind(&self, one: &Built) -> Option<Kind> {
        let Source::Objects { document, first, .. } = &self.source else {
            return Some(one.given.kind());
        };
        let objects = *first..first + self.len / self.combinations;
        objects.filter_map(|index| document.kind(index)).all_equal_value().ok()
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

/// The text with a line `n = 3` before it for each parameter that it uses and does not bind.
fn binding_all(text: &str, ranges: &[&Range]) -> Result<String, Error> {
    let (bound, mut lines) = (parameters(text), Vec::new());
    for Range { name, first, .. } in ranges {
        if bound.iter().any(|parameter| parameter.name == *name) {
            continue;
        }
        if uses(text, name).any(|after| after.starts_with('=') && !after.starts_with("==")) {
            return Err(Error::invalid(format!(
                "`{name}` cannot be varied, since the text does not bind it to a plain number"
            )));
        }
        lines.push(format!("{name} = {first}\n"));
    }
    let firsts = ranges.iter().map(|range| Assignment::new(&range.name, range.first)).collect_vec();
    with_parameters(&(lines.concat() + text), &firsts)
}

fn family_text(family: Family) -> String {
    match family {
        Family::MaxPower { n, k } => format!("n = {n}\nk = {k}\nmax_power(n, k)"),
        Family::PurePowers { n, k } => format!("n = {n}\nk = {k}\npure_powers(n, k)"),
        Family::Layered { n } => format!("n = {n}\nlayered(n)"),
        Family::LexQuadrics { n } => format!("n = {n}\nlex_quadrics(n)"),
    }
}
