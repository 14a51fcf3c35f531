//! All that a text holds, as the readers find it.

use super::prelude::*;
use super::raw::Named;

#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    /// The objects, in the order of the text.
    pub entries: Vec<Entry>,
    /// The object that the text ends by showing, if it does; otherwise the last is meant.
    pub default: Option<usize>,
    /// The other names whose value is not known, each with the cause.
    pub unknown: Vec<(String, Box<Fault>)>,
    /// The names whose number the caller has overridden.
    pub numbers: Vec<String>,
    /// The statements of a script that were passed over.
    pub skipped: Vec<Span>,
    pub notes: Notes,
}

/// An object, or the reason why it is not known.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub name: Option<String>,
    pub found: Parsed<Found>,
    /// The statement that gave it.
    pub span: Span,
    /// Whether it only serves to build a later one.
    pub is_step: bool,
}

#[derive(Clone, Debug)]
pub(crate) struct Found {
    pub raw: Raw,
    /// Whether it is known that no row is redundant.
    pub is_minimal: bool,
    pub characteristic: Option<u32>,
    pub is_weighted: bool,
}

impl From<Raw> for Entry {
    fn from(raw: Raw) -> Self {
        let found = Found { raw, is_minimal: false, characteristic: None, is_weighted: false };
        Self { name: None, found: Ok(found), span: Span::new(0, 0), is_step: false }
    }
}

impl From<Named> for Entry {
    fn from(Named { name, raw }: Named) -> Self {
        Self { name, ..raw.into() }
    }
}
