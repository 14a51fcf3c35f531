//! Writing. Long results are streamed, a buffer at a time.

pub(crate) mod certificate;
mod comments;
mod ideal;
mod listing;
pub(crate) mod lists;
pub(crate) mod poset;
mod sets;
mod sink;
mod speller;
mod spelling;
pub(crate) mod tables;
mod targets;
mod written;

use std::io::Write;

pub(crate) use certificate::{Certificate, Evidence, set_of};
pub(crate) use listing::{Listing, Window};
pub use spelling::Renaming;
pub(crate) use spelling::{chains, label, quoted};
pub(crate) use targets::require;
pub(crate) use written::Written;

use super::{Format, WriteError};
use crate::{Object, Progress};
use sink::Sink;

/// Writes an ideal or a complex so that it reads back as the same object, but for the names
/// returned, which the format cannot hold. An ideal in [`Format::Lines`] must be squarefree, and
/// is read back with [`Sets::Hypergraph`](super::Sets::Hypergraph).
///
/// Sage and OSCAR have no void complex and no vertex that is in no face, and some systems bound
/// their exponents. Where that matters, the text ends in a comment that says so.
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

impl Listing<'_> {
    /// Writes the listing, and tells which names were replaced.
    pub fn write(
        &self,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Vec<Renaming>, WriteError> {
        Ok(self.write_with_notes(format, out, progress)?.renamed)
    }

    /// Writes the listing, and tells all that the format could not hold.
    pub fn write_with_notes(
        &self,
        format: Format,
        out: &mut dyn Write,
        progress: &Progress,
    ) -> Result<Written, WriteError> {
        let what = if self.is_complex() {
            "a complex (as opposed to its Stanley–Reisner ideal)"
        } else {
            "an ideal"
        };
        require(format, Self::formats(self.is_complex()), what)?;
        let mut sink = Sink::new(out, progress);
        let write = if self.is_sets_in(format) { sets::write } else { ideal::write };
        let written = write(self, format, &mut sink)?;
        sink.push(&comments::comments(format, &written.notes, &[]));
        sink.finish()?;
        Ok(written)
    }
}
