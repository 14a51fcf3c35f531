//! Reading ideals and complexes.
//!
//! ```text
//! text → format and dialect → tokens → syntax tree → typed values → the object picked
//! ```
//!
//! `stages` runs these in turn. A data file has a small reader of its own in `data`. For anything
//! else `detect` finds the dialects that the evidence leaves, `attempt` reads the text in one of
//! them, and `choice` compares. `notation` parses typed mathematics and `script` the languages of
//! other systems. Both build the `tree`, which is all that `eval` sees. Every refusal is a `cause`.
//!
//! A function of our own syntax is one row in `functions`, and `formula` evaluates such functions
//! in the rows of a table. The syntax of scripts is frozen.

mod attempt;
mod cause;
mod choice;
mod contents;
mod data;
mod detect;
mod dialect;
mod document;
mod editing;
mod entries;
mod eval;
mod exact;
mod fault;
pub(crate) mod formula;
mod fragments;
pub(crate) mod functions;
mod labels;
mod notation;
mod numbered_sets;
pub(super) mod options;
mod prelude;
mod ranges;
mod raw;
mod run;
mod script;
mod span;
mod stages;
mod text;
mod tree;
mod unlisted;
mod word;

pub(crate) use document::Outline;
pub(crate) use unlisted::{Given, Kind, Unlisted};

pub(crate) use data::{is_graph6, starts_census};
pub(crate) use dialect::is_script;
pub use document::{Document, Reading};
pub(crate) use editing::{Parameter, apply_to_last, parameters};
pub(crate) use fragments::{parse_chains, parse_point};
pub(crate) use functions::{FUNCTIONS, Function};
pub(crate) use labels::natural_order;
pub use options::{Assignment, Pick, ReadOptions, Remedy, Sets};
pub(crate) use text::{KEYWORDS, has_content};
pub(crate) use word::is_plain_name;

use super::ReadError;
use crate::{Error, MonomialIdeal, Object, Progress, SimplicialComplex};

/// Reads an ideal or a complex in any format; of several, the last. Listed generators and facets
/// take time about linear in the text, and an operation on them costs what it does in the library.
///
/// A text with two readings is refused, with both named. [`Document`] gives the other objects.
pub fn read(text: &str, options: ReadOptions, progress: &Progress) -> Result<Reading, ReadError> {
    Document::parse(text, options, &[], progress)?.reading_of(None, progress)
}

/// [`read`] with no options and no way to cancel, for the object alone.
pub fn parse(text: &str) -> Result<Object, ReadError> {
    Ok(read(text, ReadOptions::default(), &Progress::new())?.object)
}

/// [`parse`] for a text that must be an ideal.
pub fn parse_ideal(text: &str) -> Result<MonomialIdeal, ReadError> {
    match parse(text)? {
        Object::Ideal(ideal) => Ok(ideal),
        Object::Complex(_) => Err(Error::invalid(functions::NEEDS_IDEAL).into()),
    }
}

/// [`parse`] for a text that must be a complex.
pub fn parse_complex(text: &str) -> Result<SimplicialComplex, ReadError> {
    match parse(text)? {
        Object::Complex(complex) => Ok(complex),
        Object::Ideal(_) => Err(Error::invalid(functions::NEEDS_COMPLEX).into()),
    }
}
