//! The choices that a caller makes about a text, and those that a message suggests.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::{data, detect, is_script};
use crate::formats::Format;
use crate::{Error, Progress};

/// What sets of vertices stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Sets {
    /// The facets of a complex.
    Facets,
    /// The supports of the generators of a squarefree ideal.
    Hypergraph,
}

impl fmt::Display for Sets {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Facets { "facets" } else { "hypergraph" })
    }
}

impl FromStr for Sets {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found =
            [Self::Facets, Self::Hypergraph].into_iter().find(|sets| sets.to_string() == text);
        found.ok_or_else(|| {
            Error::invalid(format!("{text:?} is neither \"facets\" nor \"hypergraph\""))
        })
    }
}

/// Choices that override detection.
///
/// ```
/// use depolar::formats::{Format, ReadOptions, Sets, read};
///
/// let options = ReadOptions::new().with_format(Format::Lines).with_sets(Sets::Hypergraph);
/// let reading = read("1 2\n2 3", options, &depolar::Progress::new())?;
/// assert!(matches!(reading.object, depolar::Object::Ideal(_)));
/// # Ok::<(), depolar::formats::ReadError>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of the text.
    pub from: Option<Format>,
    /// What sets stand for; facets by default. Giving it also says that bare rows are sets.
    pub sets: Option<Sets>,
}

impl ReadOptions {
    /// Options that leave everything to detection.
    pub const fn new() -> Self {
        Self { from: None, sets: None }
    }

    /// Reads the text as `format`, whatever it looks like.
    #[must_use]
    pub const fn with_format(self, format: Format) -> Self {
        Self { from: Some(format), ..self }
    }

    /// Says what sets of vertices stand for.
    #[must_use]
    pub const fn with_sets(self, sets: Sets) -> Self {
        Self { sets: Some(sets), ..self }
    }

    /// Fills in the format where the ending of the file's name decides it and its text does not.
    #[must_use]
    pub fn for_file(self, path: &Path, text: &str) -> Self {
        // The ending of a script says nothing of a data file that has it.
        let input = data::Input { text, start: 0, options: self, progress: &Progress::new() };
        let is_needed = |&format: &Format| {
            !is_script(format)
                || matches!(data::detect(input), Ok(None)) && detect::needs_naming(text, format)
        };
        Self {
            from: self.from.or_else(|| Format::implied_by(path, text).filter(is_needed)),
            ..self
        }
    }
}

/// One of the objects of a text that holds several.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Pick {
    /// The object of this name.
    Name(String),
    /// The object at this position, from 1.
    Position(usize),
}

impl fmt::Display for Pick {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Name(name) => f.pad(name),
            Self::Position(position) => position.fmt(f),
        }
    }
}

impl FromStr for Pick {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match (text.trim(), text.trim().parse()) {
            ("", _) => Err(Error::invalid("expected the name of an object, or its position")),
            (_, Ok(0)) => Err(Error::invalid("the positions of objects start at 1")),
            (_, Ok(position)) => Ok(Self::Position(position)),
            (name, Err(_)) => Ok(Self::Name(name.into())),
        }
    }
}

/// A value that replaces the one which the text binds to a name. Written and parsed as `n=9`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Assignment {
    /// The name of a number that the text binds.
    pub name: String,
    /// The value that it gets instead.
    pub value: i64,
}

impl Assignment {
    /// Gives `value` to the number called `name`.
    pub fn new(name: impl Into<String>, value: i64) -> Self {
        Self { name: name.into(), value }
    }
}

impl fmt::Display for Assignment {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}={}", self.name, self.value)
    }
}

impl FromStr for Assignment {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let parts = text.split_once('=').map(|(name, value)| (name.trim(), value.trim().parse()));
        match parts {
            Some((name, Ok(value))) if !name.is_empty() => Ok(Self::new(name, value)),
            _ => Err(Error::invalid(format!(
                "{text:?} is not a name and a whole number, such as n=9"
            ))),
        }
    }
}

/// A choice that would settle what an error or a note is about. Each front end words it in its
/// own terms.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Remedy {
    /// Read the text in this format.
    Format(Format),
    /// Say that sets stand for this.
    Sets(Sets),
    /// Choose one of the text's objects.
    Pick,
}
