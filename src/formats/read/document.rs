//! A text that has been read, with all the objects that it holds.

use std::sync::Arc;

use super::contents::Binding;
use super::options::Pick;
use super::prelude::*;
use super::stages;
use super::unlisted::{Given, Kind, Unlisted};
use crate::Object;
use crate::formats::ReadError;
use crate::formats::notation::counted;
use crate::formats::write::tables::Cell;

/// So many objects are named in a message.
const LISTED: usize = 8;

/// What a text was read as.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The ideal or complex, minimalized.
    pub object: Object,
    /// The format that was detected or given.
    pub format: Format,
    /// How many generators or faces were dropped as redundant.
    pub redundant: usize,
    /// What the user should know of the reading, such as a title that was passed over.
    pub notes: Vec<String>,
    /// The choices that the notes suggest.
    pub remedies: Vec<Remedy>,
    /// The characteristic of the ring, if the text declares one other than 0.
    pub characteristic: Option<u32>,
    /// Whether the ring gives some variable a degree other than 1.
    pub weighted: bool,
}

/// A [`Reading`] whose object may not be listed yet.
#[derive(Clone, Debug)]
pub(crate) struct Outline {
    pub given: Given,
    /// The position of the object in its text.
    pub index: usize,
    pub format: Format,
    pub redundant: usize,
    pub notes: Vec<String>,
    pub remedies: Vec<Remedy>,
    pub characteristic: Option<u32>,
    pub weighted: bool,
}

/// What a text binds to a name: a number or the like, or else an object.
pub(crate) enum Bound<T> {
    Cell(Cell),
    Object(T),
}

/// The ideals and complexes of a text, in the order in which it gives them.
///
/// ```
/// use depolar::Progress;
/// use depolar::formats::{Assignment, Document, Pick, ReadOptions};
///
/// let (text, progress) = ("n = 5\nG = cycle(n)\nI = edge_ideal(G)^2", Progress::new());
/// let document = Document::parse(text, ReadOptions::new(), &[Assignment::new("n", 7)], &progress)?;
/// assert_eq!((document.len(), document.name(0)), (2, Some("G")));
/// assert_eq!(document.reading_of(Some(&Pick::Name("G".into())), &progress)?.object.size(), 7);
/// assert_eq!(document.reading_of(None, &progress)?.object.size(), 28);
/// # Ok::<(), depolar::formats::ReadError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Document {
    contents: Contents,
    format: Format,
    sets: Option<Sets>,
    /// The only object of a text, which is minimalized at once so that its rows need no copy.
    only: Option<Outline>,
    /// The text, if an error may yet need its line and column.
    text: Arc<str>,
    has_unlisted: bool,
}

#[expect(clippy::len_without_is_empty, reason = "a text without an object is refused")]
impl Document {
    /// Reads a text, with `assignments` in place of the numbers that it binds to those names.
    ///
    /// A script of which some objects are not understood is read all the same; the error comes
    /// when one of those is asked for.
    pub fn parse(
        text: &str,
        options: ReadOptions,
        assignments: &[Assignment],
        progress: &Progress,
    ) -> Result<Self, ReadError> {
        Limit::INPUT_BYTES.check(text.len())?;
        progress.stage("reading", 0);
        let (format, contents) = stages::contents(text, options, assignments, progress)
            .map_err(|fault| fault.in_text(text))?;
        let faults = contents.entries.iter().filter(|entry| entry.found.is_err()).count();
        let has_faults = faults > 0 || !contents.unknown.is_empty();
        let has_unlisted = contents.entries.iter().any(|entry| entry.unlisted().is_some());
        let text = if has_faults || has_unlisted { text } else { "" }.into();
        let mut document =
            Self { contents, format, sets: options.sets, only: None, text, has_unlisted };
        let (meant, entries) = (document.contents.meant(), &mut document.contents.entries);
        if let (Err(fault), true) = (&entries[meant].found, faults == entries.len()) {
            let fault = fault.clone();
            return Err(document.refusal(&fault));
        }
        if let [Entry { found: Ok(found), .. }] = &mut entries[..]
            && !has_unlisted
        {
            let found = std::mem::take(found);
            document.only = Some(document.minimalized(0, found, progress)?);
        }
        Ok(document)
    }

    /// The number of objects, which is at least 1.
    pub fn len(&self) -> usize {
        self.contents.entries.len()
    }

    /// The name of the object at `index`, from 0, if it has one.
    pub fn name(&self, index: usize) -> Option<&str> {
        self.contents.entries.get(index)?.name.as_deref()
    }

    /// The index of the object picked, or without a pick, of the one that the text ends on. Of
    /// several objects with one name, the last has it.
    pub fn find(&self, pick: Option<&Pick>) -> Result<usize, ReadError> {
        let Some(pick) = pick else { return Ok(self.contents.meant()) };
        if let Pick::Position(position) = *pick
            && (1..=self.len()).contains(&position)
        {
            return Ok(position - 1);
        }
        let name = pick.to_string();
        if let Some((_, fault)) = self.contents.unknown.iter().rfind(|unknown| unknown.0 == name) {
            return Err(self.refusal(fault));
        }
        self.index_of(&name).ok_or_else(|| {
            let (name, count) = (shortened(&name), counted(self.len(), "object"));
            let held = self.readable() + &self.unread();
            let message = format!("the text has no object `{name}`; it holds {count}: {held}");
            Error::invalid(printable(&message)).into()
        })
    }

    /// The object at `index`, from 0, minimalized.
    pub fn reading(&self, index: usize, progress: &Progress) -> Result<Reading, ReadError> {
        self.listed(self.outline(index, progress)?, progress)
    }

    /// The reading of an outline of this text.
    pub(crate) fn listed(
        &self,
        outline: Outline,
        progress: &Progress,
    ) -> Result<Reading, ReadError> {
        let Outline { given, index, format, redundant, notes, remedies, characteristic, weighted } =
            outline;
        let object = self.object(&given, index, progress)?;
        Ok(Reading { object, format, redundant, notes, remedies, characteristic, weighted })
    }

    /// The object at `index`, which is `given`. A limit is reported at its statement.
    pub(crate) fn object(
        &self,
        given: &Given,
        index: usize,
        progress: &Progress,
    ) -> Result<Object, ReadError> {
        located(given.object(progress), self.contents.entries[index].span)
            .map_err(|fault| fault.in_text(&self.text))
    }

    /// Whether some object is not listed.
    pub(crate) fn has_unlisted(&self) -> bool {
        self.has_unlisted
    }

    /// The object at `index`, if it is not listed.
    pub(crate) fn unlisted(&self, index: usize) -> Option<&Arc<Unlisted>> {
        self.contents.entries.get(index)?.unlisted().filter(|_| self.sets != Some(Sets::Hypergraph))
    }

    /// [`Self::reading`], without listing an object that need not be.
    pub(crate) fn outline(&self, index: usize, progress: &Progress) -> Result<Outline, ReadError> {
        let Some(entry) = self.contents.entries.get(index) else {
            let count = counted(self.len(), "object");
            return Err(Error::invalid(format!("the text holds only {count}")).into());
        };
        match (&entry.found, &self.only) {
            (_, Some(only)) => Ok(only.clone()),
            (Ok(found), None) => self.minimalized(index, found.clone(), progress),
            (Err(fault), None) => Err(self.refusal(fault)),
        }
    }

    /// The object picked, or without a pick the last, with a note that names it if there are
    /// others, or if the text is a script.
    pub fn reading_of(
        &self,
        pick: Option<&Pick>,
        progress: &Progress,
    ) -> Result<Reading, ReadError> {
        self.listed(self.outline_of(pick, progress)?, progress)
    }

    /// [`Self::reading_of`], without listing an object that need not be.
    pub(crate) fn outline_of(
        &self,
        pick: Option<&Pick>,
        progress: &Progress,
    ) -> Result<Outline, ReadError> {
        let index = self.find(pick)?;
        let mut reading = self.outline(index, progress)?;
        let mut entries = self.contents.entries.iter().enumerate();
        let Entry { name, line, .. } = &self.contents.entries[index];
        let name = name.as_ref().map(|name| format!(" `{}`", printable(&shortened(name))));
        let from = line.map(|line| format!(" from line {line}")).unwrap_or_default();
        if pick.is_none() && entries.any(|(other, entry)| other != index && !entry.is_step) {
            let which =
                if index + 1 == self.len() { "the last" } else { "the one that it shows last" };
            let name = name.map(|name| format!(",{name},")).unwrap_or_default();
            let objects = counted(self.len(), "object");
            reading.notes.push(format!("the text holds {objects}; {which}{name} was read{from}"));
            reading.remedies.push(Remedy::Pick);
            if let Some(names) = self.contents.shared_variables.as_deref().map(printable) {
                reading
                    .notes
                    .push(format!("with no `vars`, its ideals share the variables {names}"));
            }
        } else if line.is_some() {
            let kind = if reading.given.kind() == Kind::Ideal { "ideal" } else { "complex" };
            reading.notes.push(format!("the {kind}{} was read{from}", name.unwrap_or_default()));
        }
        Ok(reading)
    }

    /// The kind of the object at `index`, if it can be read.
    pub(crate) fn kind(&self, index: usize) -> Option<Kind> {
        let found = self.contents.entries.get(index)?.found.as_ref().ok()?;
        Some(self.only.as_ref().map_or_else(|| found.kind(self.sets), |only| only.given.kind()))
    }

    /// The names that the text binds to something other than its objects.
    pub(crate) fn bound_names(&self) -> impl Iterator<Item = &str> {
        self.contents.bindings.iter().map(|own| &*own.0)
    }

    fn binding(&self, name: &str) -> Option<&Binding> {
        self.contents.bindings.iter().rfind(|own| own.0 == name).map(|own| &own.1)
    }

    fn index_of(&self, name: &str) -> Option<usize> {
        (0..self.len()).rfind(|&index| self.name(index) == Some(name))
    }

    /// [`Self::bound`], with only the kind of an object.
    pub(crate) fn bound_kind(&self, name: &str) -> Option<Bound<Kind>> {
        Some(match self.binding(name) {
            Some(Binding::Cell(cell)) => Bound::Cell(cell.clone()),
            Some(Binding::Part(found)) => Bound::Object(found.kind(None)),
            None => Bound::Object(self.kind(self.index_of(name)?)?),
        })
    }

    /// The last value that the text gives to a name.
    pub(crate) fn bound(
        &self,
        name: &str,
        progress: &Progress,
    ) -> Option<Result<Bound<Given>, ReadError>> {
        let given = match self.binding(name) {
            Some(Binding::Cell(cell)) => return Some(Ok(Bound::Cell(cell.clone()))),
            Some(Binding::Part(found)) => {
                found.clone().object(None, progress).map(Given::from).map_err(Into::into)
            }
            None => self.outline(self.index_of(name)?, progress).map(|outline| outline.given),
        };
        Some(given.map(Bound::Object))
    }

    /// The names, or else the positions, of the first objects that can be read.
    fn readable(&self) -> String {
        let known =
            self.contents.entries.iter().enumerate().filter(|(_, entry)| entry.found.is_ok());
        let mut names = known.map(|(index, entry)| match &entry.name {
            Some(name) => format!("`{}`", shortened(name)),
            None => format!("number {}", index + 1),
        });
        names.by_ref().take(LISTED).join(", ") + if names.next().is_some() { ", …" } else { "" }
    }

    fn unread(&self) -> String {
        self.contents.unread.as_ref().map(|unread| format!("; {unread}")).unwrap_or_default()
    }

    /// The error of an object that is not known, with those that are.
    fn refusal(&self, fault: &Fault) -> ReadError {
        let (mut error, others) = (fault.clone().in_text(&self.text), self.readable());
        if let ReadError::Syntax(error) = &mut error {
            error.cause += &self.unread();
            if !others.is_empty() {
                error.cause += "; the objects that can be picked instead: ";
                error.cause += &printable(&others);
                error.remedies.push(Remedy::Pick);
            }
        }
        error
    }

    fn minimalized(
        &self,
        index: usize,
        found: Found,
        progress: &Progress,
    ) -> Result<Outline, ReadError> {
        progress.stage("dropping redundant generators", 0);
        let Notes { lines: mut notes, remedies } = self.contents.notes.clone();
        notes.extend(self.contents.unread.iter().chain(&found.note).cloned());
        let (rows, characteristic, weighted) =
            (found.raw.len(), found.characteristic, found.is_weighted);
        let (given, redundant) = if let Some(unlisted) = self.unlisted(index) {
            (Given::Unlisted(unlisted.clone()), 0)
        } else {
            let object = found.object(self.sets, progress)?;
            let redundant = rows.saturating_sub(object.size());
            (object.into(), redundant)
        };
        let format = self.format;
        Ok(Outline { given, index, format, redundant, notes, remedies, characteristic, weighted })
    }
}
