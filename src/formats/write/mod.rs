//! Writing. Long results are streamed, a buffer at a time.

mod ideal;
mod listing;
pub(crate) mod poset;
mod sets;
mod speller;
mod spelling;
pub(crate) mod tables;

use std::io::Write;

use itertools::Itertools;

pub(crate) use listing::{Listing, Window};
pub(crate) use spelling::{label, quoted};

use super::{Format, WriteError};
use crate::{Error, Names, Object, Progress, Vertex};

/// A name that a format could not hold, and what was written in its place.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Renaming {
    /// The user's name.
    pub old: String,
    /// The name written.
    pub new: String,
}

impl std::fmt::Display for Renaming {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{} stands for {}", self.new, label(&self.old))
    }
}

/// Writes an ideal or a complex so that it reads back as the same object, but for the names
/// returned, which the format cannot hold. An ideal in [`Format::Lines`] must be squarefree, and
/// is read back with [`Sets::Hypergraph`](super::Sets::Hypergraph).
pub fn write(
    object: &Object,
    format: Format,
    out: &mut dyn Write,
    progress: &Progress,
) -> Result<Vec<Renaming>, WriteError> {
    Listing::object(object).write(format, out, progress)
}

/// [`write()`] to a string.
pub fn to_string(object: &Object, format: Format) -> Result<String, WriteError> {
    let mut bytes = Vec::new();
    write(object, format, &mut bytes, &Progress::new())?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// Chains as `--chains` and sessions take them.
pub(crate) fn chains<'a>(chains: impl Iterator<Item = &'a [Vertex]>, vertices: &Names) -> String {
    chains
        .map(|chain| chain.iter().map(|&vertex| label(&vertices[vertex as usize])).join(" "))
        .join(" | ")
}

/// Refuses a format that is not among those for a kind of result.
pub(crate) fn require(format: Format, formats: &[Format], what: &str) -> Result<(), Error> {
    if formats.contains(&format) {
        return Ok(());
    }
    Err(Error::invalid(format!(
        "{what} cannot be written as {format}; choose from {}",
        formats.iter().join(", ")
    )))
}

/// What starts a comment; none where the format, as its owner reads it, has no comments.
fn comment_mark(format: Format) -> Option<&'static str> {
    match format {
        Format::Text | Format::Lines | Format::Sage | Format::Gap => Some("#"),
        Format::Macaulay2 | Format::Cocoa => Some("--"),
        Format::Singular | Format::Dot => Some("//"),
        Format::Latex | Format::Tikz => Some("%"),
        _ => None,
    }
}

/// The remarks and the map of names, as comment lines.
fn comments(format: Format, remarks: &[String], renamed: &[Renaming]) -> String {
    let Some(mark) = comment_mark(format) else { return String::new() };
    let lines = remarks.iter().cloned().chain(renamed.iter().map(Renaming::to_string));
    lines.map(|line| format!("{mark} {line}\n")).join("")
}
