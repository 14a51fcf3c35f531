//! The names of the formats.

use std::fmt;
use std::path::Path;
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
    /// polymake's scripts and data files; read only.
    Polymake,
    /// LaTeX.
    Latex,
    /// CSV: read as lines of vertices, and written for tables.
    Csv,
    /// Graphviz, for posets; written only.
    Dot,
    /// `TikZ`, for posets; written only.
    Tikz,
    /// OSCAR, the computer algebra system in Julia.
    Oscar,
    /// A hitting set instance of the PACE challenge, headed `p hs`; read only.
    Pace,
    /// A hypergraph file of hMETIS; read only.
    Hmetis,
    /// A DIMACS graph, headed `p edge`; read only.
    Dimacs,
    /// Graphs in nauty's graph6 or sparse6, one on each line; read only.
    Graph6,
    /// A mesh in Geomview's Object File Format; read only.
    Off,
    /// A mesh in Wavefront's OBJ format; read only.
    Obj,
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
        Self::Oscar,
        Self::Pace,
        Self::Hmetis,
        Self::Dimacs,
        Self::Graph6,
        Self::Off,
        Self::Obj,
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
            Self::Oscar => &["oscar", "julia"],
            Self::Pace => &["pace"],
            Self::Hmetis => &["hmetis", "hgr"],
            Self::Dimacs => &["dimacs"],
            Self::Graph6 => &["graph6", "g6", "sparse6"],
            Self::Off => &["off"],
            Self::Obj => &["obj"],
        }
    }

    /// Whether input can be in this format.
    pub fn is_readable(self) -> bool {
        !matches!(self, Self::Dot | Self::Tikz)
    }

    /// Whether some kind of result can be written in this format.
    pub fn is_writable(self) -> bool {
        !matches!(
            self,
            Self::Polymake
                | Self::Pace
                | Self::Hmetis
                | Self::Dimacs
                | Self::Graph6
                | Self::Off
                | Self::Obj
        )
    }

    /// The format that a file's name gives to a text that does not announce its own.
    pub(crate) fn implied_by(path: &Path, text: &str) -> Option<Self> {
        let mut lines = text.lines().map(str::trim);
        let first = lines.find(|line| !line.is_empty() && !line.starts_with(['%', '#']))?;
        let numbers = first.split_whitespace().take_while(|word| !word.starts_with(['%', '#']));
        let has_sizes = numbers.clone().all(|word| word.bytes().all(|byte| byte.is_ascii_digit()))
            && matches!(numbers.count(), 2 | 3);
        let name = path.file_name()?.to_string_lossy().to_ascii_lowercase();
        let name = name.trim_end_matches(".gz").trim_end_matches(".xz");
        match name.rsplit_once('.')?.1 {
            "hgr" | "hmetis" if has_sizes => Some(Self::Hmetis),
            "off" if has_sizes => Some(Self::Off),
            "g6" | "s6" | "graph6" => Some(Self::Graph6),
            "m2" => Some(Self::Macaulay2),
            "sing" | "singular" => Some(Self::Singular),
            "sage" => Some(Self::Sage),
            "g" | "gap" => Some(Self::Gap),
            "cocoa" | "cocoa4" | "cocoa5" => Some(Self::Cocoa),
            "jl" => Some(Self::Oscar),
            "pl" => Some(Self::Polymake),
            _ => None,
        }
    }

    /// The usual ending of a file name.
    pub(crate) fn extension(self) -> &'static str {
        match self {
            Self::Text => "txt",
            Self::Singular => "sing",
            Self::Cocoa => "cocoa5",
            Self::Gap => "g",
            Self::Latex | Self::Tikz => "tex",
            Self::Oscar => "jl",
            Self::Pace | Self::Hmetis => "hgr",
            Self::Dimacs => "col",
            Self::Graph6 => "g6",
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
