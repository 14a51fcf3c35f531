//! Reading: the format is detected, and one reader for each kind of syntax does the rest.
//!
//! A new syntax needs a rule in `detect` and either a reader of its own or, if it is made of
//! declarations and expressions, a few statements in `script`.

mod cursor;
mod detect;
mod expression;
mod json;
mod labels;
mod lines;
mod matrix;
mod pitfalls;
mod polymake;
mod ranges;
mod ring;
mod script;
mod sets;
mod title;
mod variables;
mod word;

use std::ops::Range;

pub(crate) use detect::KEYWORDS;
pub(crate) use labels::natural_order;
pub(crate) use word::is_plain_name;

use super::{Format, ReadError, SyntaxError};
use crate::rows::Rows;
use crate::{
    Error, Limit, MonomialIdeal, Names, Object, Power, Progress, SimplicialComplex, Vertex,
};
use cursor::Cursor;

/// What sets of vertices stand for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Sets {
    /// The facets of a complex.
    Facets,
    /// The supports of the generators of a squarefree ideal.
    Hypergraph,
}

/// Choices that override detection.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format of the text.
    pub from: Option<Format>,
    /// What sets stand for; facets by default. Giving it also says that bare rows are sets.
    pub sets: Option<Sets>,
}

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
}

/// What a reader gives, before minimalization. Rows are sorted.
enum Raw {
    Monomials(Names, Rows<Power>),
    Sets(Names, Rows<Vertex>),
    /// Sets whose ground set was not declared.
    Loose(Names, Rows<Vertex>),
}

/// An error whose line and column are not yet worked out.
#[derive(Debug)]
enum Fault {
    At(Range<usize>, String),
    Stopped(Error),
}

type Parsed<T> = Result<T, Box<Fault>>;

fn fault<T>(span: Range<usize>, cause: impl Into<String>) -> Parsed<T> {
    Err(Box::new(Fault::At(span, cause.into())))
}

impl From<Error> for Box<Fault> {
    fn from(error: Error) -> Self {
        Box::new(Fault::Stopped(error))
    }
}

/// Gives a place to a refusal that the text has caused.
fn located<T>(result: crate::Result<T>, span: Range<usize>) -> Parsed<T> {
    match result {
        Err(error @ (Error::Limit(_) | Error::Invalid(_))) => fault(span, error.to_string()),
        other => Ok(other?),
    }
}

impl Fault {
    fn in_text(self, text: &str) -> ReadError {
        match self {
            Self::At(span, cause) => SyntaxError::new(text, span, &cause).into(),
            Self::Stopped(error) => error.into(),
        }
    }
}

/// Reads an ideal or a complex in any format, in time about linear in the text.
///
/// A text with two readings is refused, with both named.
pub fn read(text: &str, options: ReadOptions, progress: &Progress) -> Result<Reading, ReadError> {
    Limit::INPUT_BYTES.check(text.len())?;
    progress.stage("reading", 0);
    let mut notes = Vec::new();
    let (format, raw) =
        read_raw(text, options, &mut notes, progress).map_err(|fault| fault.in_text(text))?;
    progress.stage("dropping redundant generators", 0);
    let (given, object): (usize, Object) = match raw {
        Raw::Monomials(names, rows) => {
            (rows.len(), MonomialIdeal::from_rows(names, rows, progress)?.into())
        }
        Raw::Sets(names, rows) | Raw::Loose(names, rows)
            if options.sets == Some(Sets::Hypergraph) =>
        {
            (
                rows.len(),
                MonomialIdeal::from_rows(names, rows.map(|&v| Power::new(v, 1)), progress)?.into(),
            )
        }
        Raw::Sets(names, rows) | Raw::Loose(names, rows) => {
            (rows.len(), SimplicialComplex::from_rows(names, rows, progress)?.into())
        }
    };
    Ok(Reading { redundant: given - object.size(), object, format, notes })
}

fn read_raw(
    text: &str,
    options: ReadOptions,
    notes: &mut Vec<String>,
    progress: &Progress,
) -> Parsed<(Format, Raw)> {
    let detected = detect::detect(text, options, notes)?;
    let mut cursor = Cursor::new(&detected.text, detected.format, progress);
    cursor.at = detected.start;
    let raw = match detected.format {
        Format::Lines | Format::Csv => lines::read(&mut cursor)?,
        Format::FourTiTwo => matrix::read(&mut cursor)?,
        Format::Json => json::read(&mut cursor, notes)?,
        Format::Polymake if polymake::has_sections(text) => polymake::read(&mut cursor)?,
        Format::Dot | Format::Tikz => {
            return Err(Error::invalid(format!("{} is written, not read", detected.format)).into());
        }
        _ => script::read(cursor, notes)?,
    };
    if let Raw::Loose(names, sets) = &raw
        && options == ReadOptions::default()
        && matches!(detected.format, Format::Text | Format::Latex | Format::Lines)
    {
        pitfalls::run_together(&detected.text, detected.start, names, sets)?;
    }
    Ok((detected.format, raw))
}

/// Whether a text is taken, whole, for lines of vertices.
pub(crate) fn reads_as_lines(text: &str, options: ReadOptions) -> bool {
    let mut notes = Vec::new();
    read_raw(text, options, &mut notes, &Progress::new())
        .is_ok_and(|(format, _)| format == Format::Lines)
        && notes.is_empty()
}

/// [`read`] with no options and no way to cancel, for the object alone.
pub fn parse(text: &str) -> Result<Object, ReadError> {
    Ok(read(text, ReadOptions::default(), &Progress::new())?.object)
}

/// [`parse`] for a text that must be an ideal.
pub fn parse_ideal(text: &str) -> Result<MonomialIdeal, ReadError> {
    match parse(text)? {
        Object::Ideal(ideal) => Ok(ideal),
        Object::Complex(_) => {
            Err(Error::invalid("this is a complex, where an ideal is needed").into())
        }
    }
}

/// [`parse`] for a text that must be a complex.
pub fn parse_complex(text: &str) -> Result<SimplicialComplex, ReadError> {
    match parse(text)? {
        Object::Complex(complex) => Ok(complex),
        Object::Ideal(_) => {
            Err(Error::invalid("this is an ideal, where a complex is needed").into())
        }
    }
}

/// The exponent vector of one monomial in the given variables, or of a list of exponents.
pub(crate) fn parse_point(text: &str, variables: &Names) -> Result<Vec<u32>, ReadError> {
    let numbers: Result<Vec<u32>, _> =
        text.trim_matches(['(', ')', '[', ']', ' ']).split(',').map(|n| n.trim().parse()).collect();
    if let Some(numbers) = numbers.ok().filter(|numbers| numbers.len() > 1) {
        crate::ideal::check_length(&numbers, variables)?;
        return Ok(numbers);
    }
    let monomial =
        expression::lone_monomial(Cursor::new(text, Format::Text, &Progress::new()), variables);
    Ok(crate::exponents(&monomial.map_err(|fault| fault.in_text(text))?, variables.len()))
}

/// Chains such as `4 1 2 | 5 3`. A vertex is given by its name, with or without the `_` before
/// its level; if no name is a number, it may be given by its position from 1.
pub(crate) fn parse_chains(text: &str, vertices: &Names) -> Result<Vec<Vec<Vertex>>, ReadError> {
    sets::chains(&mut Cursor::new(text, Format::Text, &Progress::new()), vertices)
        .map_err(|fault| fault.in_text(text))
}

impl std::fmt::Display for Sets {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.pad(if *self == Self::Facets { "facets" } else { "hypergraph" })
    }
}

impl std::str::FromStr for Sets {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let found =
            [Self::Facets, Self::Hypergraph].into_iter().find(|sets| sets.to_string() == text);
        found.ok_or_else(|| {
            Error::invalid(format!("{text:?} is neither \"facets\" nor \"hypergraph\""))
        })
    }
}
