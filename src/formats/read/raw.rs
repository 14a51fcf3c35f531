//! What a reader hands on: objects that are not yet minimalized, and notes for the user.

use super::options::Remedy;
use crate::support::rows::Rows;
use crate::{Names, Power, Vertex};

/// An object as it was listed, redundant rows included. Each row is sorted.
#[derive(Clone, Debug)]
pub(crate) enum Raw {
    /// Generators of an ideal in these variables.
    Monomials(Names, Rows<Power>),
    /// Sets on a ground set that the text declares.
    Sets(Names, Rows<Vertex>),
    /// Sets whose ground set is the vertices that occur in them.
    UndeclaredSets(Names, Rows<Vertex>),
}

impl Default for Raw {
    fn default() -> Self {
        Self::Sets(Names::default(), Rows::default())
    }
}

impl Raw {
    /// The number of rows.
    pub fn len(&self) -> usize {
        match self {
            Self::Monomials(_, rows) => rows.len(),
            Self::Sets(_, rows) | Self::UndeclaredSets(_, rows) => rows.len(),
        }
    }

    /// The memory that it holds.
    pub fn bytes(&self) -> usize {
        match self {
            Self::Monomials(names, rows) => rows.bytes() + 2 * size_of_val::<[String]>(names),
            Self::Sets(names, rows) | Self::UndeclaredSets(names, rows) => {
                rows.bytes() + 2 * size_of_val::<[String]>(names)
            }
        }
    }

    /// Sets as the generators of a squarefree ideal.
    pub fn into_ideal(self) -> Self {
        let (Self::Sets(names, sets) | Self::UndeclaredSets(names, sets)) = self else {
            return self;
        };
        Self::Monomials(names, sets.map(|&vertex| Power::new(vertex, 1)))
    }

    /// The same for sets that a text calls the non-faces of a complex.
    pub fn nonfaces(self, notes: &mut Notes) -> Self {
        notes.push("the non-faces were read as the Stanley–Reisner ideal that they generate");
        self.into_ideal()
    }
}

/// What the user should know of a reading, and the choices that would change it.
#[derive(Clone, Debug, Default)]
pub(crate) struct Notes {
    pub lines: Vec<String>,
    pub remedies: Vec<Remedy>,
}

impl Notes {
    pub fn push(&mut self, note: impl Into<String>) {
        self.push_with(note, &[]);
    }

    /// Adds a note, once, with the choices that it suggests.
    pub fn push_with(&mut self, note: impl Into<String>, remedies: &[Remedy]) {
        let note = note.into();
        if !self.lines.contains(&note) {
            self.lines.push(note);
        }
        for remedy in remedies {
            if !self.remedies.contains(remedy) {
                self.remedies.push(*remedy);
            }
        }
    }
}
