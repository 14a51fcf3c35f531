//! The names of the formats.

use std::fmt;
use std::str::FromStr;

use crate::Error;

/// A syntax for reading or writing. Written and parsed by its name on the command line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// The product's own syntax, and typed mathematics.
    Text,
    /// One set of vertices on each line.
    Lines,
    /// JSON.
    Json,
    /// Macaulay2.
    Macaulay2,
    /// Singular.
    Singular,
    /// `CoCoA`.
    Cocoa,
    /// Sage and Python.
    Sage,
    /// GAP, and nested lists in general.
    Gap,
    /// Monos. Both forms are read, and the older is written.
    Monos,
    /// A 4ti2 matrix of exponents.
    FourTiTwo,
    /// polymake; read only.
    Polymake,
    /// LaTeX.
    Latex,
    /// CSV: read as lines of vertices, and written for tables.
    Csv,
    /// Graphviz, for posets; written only.
    Dot,
    /// `TikZ`, for posets; written only.
    Tikz,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[
        Self::Text,
        Self::Lines,
        Self::Json,
        Self::Macaulay2,
        Self::Singular,
        Self::Cocoa,
        Self::Sage,
        Self::Gap,
        Self::Monos,
        Self::FourTiTwo,
        Self::Polymake,
        Self::Latex,
        Self::Csv,
        Self::Dot,
        Self::Tikz,
    ];

    /// The name, and then any other that is accepted.
    pub(crate) fn names(self) -> &'static [&'static str] {
        match self {
            Self::Text => &["text", "depolar", "native"],
            Self::Lines => &["lines"],
            Self::Json => &["json"],
            Self::Macaulay2 => &["m2", "macaulay2"],
            Self::Singular => &["singular"],
            Self::Cocoa => &["cocoa", "cocoa4"],
            Self::Sage => &["sage", "python"],
            Self::Gap => &["gap", "lists"],
            Self::Monos => &["monos", "newmonos"],
            Self::FourTiTwo => &["4ti2"],
            Self::Polymake => &["polymake"],
            Self::Latex => &["latex", "tex"],
            Self::Csv => &["csv"],
            Self::Dot => &["dot"],
            Self::Tikz => &["tikz"],
        }
    }

    /// Whether input can be in this format.
    pub fn is_readable(self) -> bool {
        !matches!(self, Self::Dot | Self::Tikz)
    }

    /// The usual ending of a file name.
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Singular => "sing",
            Self::Cocoa => "cocoa5",
            Self::Gap => "g",
            Self::Latex | Self::Tikz => "tex",
            _ => self.names()[0],
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.names()[0])
    }
}

impl FromStr for Format {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let named =
            |format: &Self| format.names().iter().any(|name| name.eq_ignore_ascii_case(text));
        Self::ALL.iter().copied().find(named).ok_or_else(|| {
            Error::invalid(format!(
                "{text:?} is not a format; there are {}",
                itertools::join(Self::ALL, ", ")
            ))
        })
    }
}
