//! Telling which kind of data file a text is.

use super::Input;
use super::records::skip_blank;
use super::tables::{self, Table};
use super::{
    edges, foreign, graph6, headings, incidences, json, mesh, named_edges, polymake, problem,
};
use crate::formats::read::prelude::*;

/// Which reader a text needs. Some formats have several layouts, and some share one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Layout {
    Lines,
    Matrix,
    /// A table with an edge and one of its nodes in each row.
    Incidences,
    Json,
    PolymakeSections,
    /// Headed by a problem line of DIMACS or PACE, such as `p edge 5 4`.
    Problem,
    Hmetis,
    Graph6,
    Off,
    Obj,
    DashedEdges,
    NamedEdges,
}

/// What [`detect`] found out about a data file.
#[derive(Clone, Debug)]
pub(crate) struct Detected {
    pub format: Format,
    pub(super) layout: Layout,
    /// Where the data starts.
    pub start: usize,
    /// The line above the data that names it.
    pub(super) title: Option<Span>,
}

/// Recognizes a data file. A script, or anything else with expressions in it, gives none. A text
/// that is known to be neither, such as a polytope or a binary file, is refused as what it is.
pub(crate) fn detect(input: Input) -> Parsed<Option<Detected>> {
    let Input { text, options, .. } = input;
    foreign::refuse_binary(text)?;
    if options.from.is_none() {
        foreign::refuse_other_formats(text)?;
    }
    if options.from.is_none() && opens_expression(text) {
        return Ok(None);
    }
    let start = after_separator_line(text);
    let found = |(layout, format), start, title| Detected { format, layout, start, title };
    if let Some(kind) = by_signature(input.at(start))? {
        return Ok(Some(found(kind, start, None)));
    }
    let first =
        headings::possible_title(text, start).filter(|_| options.from != Some(Format::Lines));
    if let Some(first) = first.as_ref().filter(|first| first.line.has_long_word())
        && let Some(kind) = by_signature(input.at(first.body))?
        // A word above short lines of letters is as likely to be a monomial.
        && kind.0 != Layout::Graph6
    {
        return Ok(Some(found(kind, first.body, Some(first.line.span))));
    }
    if options.from.is_none()
        && let Some(heading) = headings::heading_above_row_names(text, start)
    {
        return fault(heading, Cause::RowNames);
    }
    let table_at = |start| match options.from {
        None => tables::classify(input.at(start)),
        Some(Format::Lines | Format::Csv) => Ok(Some(Table::Lines)),
        Some(Format::FourTiTwo) => Ok(Some(Table::Matrix)),
        Some(_) => Ok(None),
    };
    let (mut start, mut title) = (start, None);
    let table = match first {
        None => table_at(start)?,
        Some(first) => {
            let below = table_at(first.body);
            if first.is_title(input, &below)? {
                (start, title) = (first.body, Some(first.line.span));
                below?
            } else {
                table_at(start)?
            }
        }
    };
    Ok(table.map(|table| match table {
        Table::Lines => found((Layout::Lines, options.from.unwrap_or(Format::Lines)), start, title),
        Table::Matrix => found((Layout::Matrix, Format::FourTiTwo), start, title),
    }))
}

/// Whether the text starts with a list in brackets, or a long definition. It may be one line, which
/// each of the tests for a layout would otherwise scan.
fn opens_expression(text: &str) -> bool {
    let rest = &text[skip_blank(text, 0)..];
    // A line of graph6 may start with a bracket too, but it has no commas.
    let line = start_of(rest, 1 << 16).split(is_newline).next().unwrap_or_default();
    let has = |sign| start_of(line, 100).contains(sign);
    (line.starts_with(['[', '{', '(']) && has(',') || line.len() > 1 << 15 && has('='))
        && !json::detect(text, 0)
}

/// A spreadsheet may name its separator on a first line, as in `sep=;`.
fn after_separator_line(text: &str) -> usize {
    let start = skip_blank(text, 0);
    match &text.as_bytes()[start..] {
        [b's', b'e', b'p', b'=', b',' | b';' | b'\t', b'\n' | b'\r', ..] => start + 5,
        _ => 0,
    }
}

/// The layouts that announce themselves in their first lines, or that the user has named.
fn by_signature(input: Input) -> Parsed<Option<(Layout, Format)>> {
    let Input { text, start, options: ReadOptions { from, .. }, .. } = input;
    let allows = |format| from.is_none_or(|from| from == format);
    let layout = match from {
        // Both PACE and hMETIS name their files `.hgr`.
        None | Some(Format::Hmetis) if let Some(format) = problem::detect(input)? => {
            return Ok(Some((Layout::Problem, format)));
        }
        Some(format @ (Format::Pace | Format::Dimacs)) => (Layout::Problem, format),
        Some(Format::Hmetis) => (Layout::Hmetis, Format::Hmetis),
        Some(Format::Graph6) => (Layout::Graph6, Format::Graph6),
        Some(Format::Off) => (Layout::Off, Format::Off),
        Some(Format::Obj) => (Layout::Obj, Format::Obj),
        _ if allows(Format::Json) && json::detect(text, start) => (Layout::Json, Format::Json),
        Some(format @ (Format::Polymake | Format::Oscar)) if json::detect(text, start) => {
            (Layout::Json, format)
        }
        _ if allows(Format::Polymake) && polymake::has_sections(text) => {
            (Layout::PolymakeSections, Format::Polymake)
        }
        _ if allows(Format::Lines) && edges::detect(input)? => (Layout::DashedEdges, Format::Lines),
        _ if allows(Format::Csv) && incidences::is_table(input)? => {
            (Layout::Incidences, Format::Csv)
        }
        _ if from.is_some() => return Ok(None),
        None if mesh::is_off(input)? => (Layout::Off, Format::Off),
        None if mesh::is_obj(input)? => (Layout::Obj, Format::Obj),
        None if graph6::detect(input)? => (Layout::Graph6, Format::Graph6),
        None if named_edges::detect(text, start) => (Layout::NamedEdges, Format::Lines),
        _ => return Ok(None),
    };
    Ok(Some(layout))
}
