//! All that a text holds, as the readers find it.

use std::sync::Arc;

use super::prelude::*;
use super::unlisted::{Kind, Unlisted};
use crate::formats::write::tables::Cell;
use crate::{MonomialIdeal, Object, SimplicialComplex};

#[derive(Clone, Debug, Default)]
pub(crate) struct Contents {
    /// The objects, in the order of the text. There is at least one.
    pub entries: Vec<Entry>,
    /// The object that the text ends by showing, if it does; otherwise the last is meant.
    pub default: Option<usize>,
    /// The other names whose value is not known, each with the cause.
    pub unknown: Vec<(String, Box<Fault>)>,
    /// The names of numbers, and of the monomials and sets that are no objects.
    pub bindings: Vec<(String, Binding)>,
    /// The names whose number the caller has overridden.
    pub numbers: Vec<String>,
    /// The statements of a script that were passed over.
    pub skipped: Vec<Span>,
    /// What every note and refusal must say: that there are definitions after the script's end.
    pub unread: Option<String>,
    /// The variables of the undeclared ring, if an unrelated ideal may have added to them.
    pub shared_variables: Option<String>,
    pub notes: Notes,
}

#[derive(Clone, Debug)]
pub(crate) enum Binding {
    Cell(Cell),
    /// A monomial as its ideal, or a set as its simplex.
    Part(Box<Found>),
}

/// An object, or the reason why it is not known.
#[derive(Clone, Debug)]
pub(crate) struct Entry {
    pub name: Option<String>,
    pub found: Parsed<Found>,
    /// The statement that gave it, and in a script the line on which that starts.
    pub span: Span,
    pub line: Option<usize>,
    /// Whether it only serves to build a later one.
    pub is_step: bool,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Found {
    pub raw: Raw,
    /// Whether it is known that no row is redundant.
    pub is_minimal: bool,
    pub characteristic: Option<u32>,
    pub is_weighted: bool,
    /// What the user should know of this object alone.
    pub note: Option<String>,
    /// If there is one, it stands in place of `raw`.
    pub unlisted: Option<Arc<Unlisted>>,
}

impl Contents {
    /// The index of the object that is read if none is picked.
    pub fn meant(&self) -> usize {
        self.default.unwrap_or(self.entries.len() - 1)
    }
}

impl Entry {
    pub fn new(name: Option<&str>, found: Parsed<Found>) -> Self {
        let (name, span) = (name.map(String::from), Span::default());
        Self { name, found, span, line: None, is_step: false }
    }

    pub fn unlisted(&self) -> Option<&Arc<Unlisted>> {
        self.found.as_ref().ok()?.unlisted.as_ref()
    }

    pub fn of(name: Option<&str>, raw: Raw) -> Self {
        Self::new(name, Ok(Found { raw, ..Found::default() }))
    }
}

impl Found {
    /// The kind of [`Self::object`].
    pub fn kind(&self, sets: Option<Sets>) -> Kind {
        match (&self.unlisted, &self.raw) {
            _ if sets == Some(Sets::Hypergraph) => Kind::Ideal,
            (Some(unlisted), _) => unlisted.kind,
            (None, Raw::Monomials(..)) => Kind::Ideal,
            (None, _) => Kind::Complex,
        }
    }

    /// The ideal or the complex, without its redundant rows; `sets` says what sets stand for.
    pub fn object(self, sets: Option<Sets>, progress: &Progress) -> crate::Result<Object> {
        if let Some(unlisted) = self.unlisted {
            return Ok(match unlisted.list(progress)? {
                Object::Complex(complex) if sets == Some(Sets::Hypergraph) => {
                    let raw = Raw::Sets(complex.vertices().clone(), complex.rows().clone());
                    Self { raw, ..Self::default() }.object(sets, progress)?
                }
                object => object,
            });
        }
        Ok(match self.raw {
            Raw::Monomials(names, rows) if self.is_minimal => {
                MonomialIdeal::from_minimal(names, rows).into()
            }
            Raw::Monomials(names, rows) => MonomialIdeal::from_rows(names, rows, progress)?.into(),
            raw if sets == Some(Sets::Hypergraph) => {
                // Sets of which none contains another are minimal as facets and as generators.
                let (raw, is_minimal) = (raw.into_ideal(), self.is_minimal);
                Self { raw, is_minimal, ..Self::default() }.object(sets, progress)?
            }
            Raw::Sets(names, rows) | Raw::UndeclaredSets(names, rows) if self.is_minimal => {
                SimplicialComplex::from_facets(names, rows).into()
            }
            Raw::Sets(names, rows) | Raw::UndeclaredSets(names, rows) => {
                SimplicialComplex::from_rows(names, rows, progress)?.into()
            }
        })
    }
}
