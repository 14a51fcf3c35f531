//! Data files: texts that list sets or exponents in a fixed layout, with no expressions.
//!
//! [`detect`] tells the layout once, and a small reader for each layout does the rest. A new
//! layout needs a variant of `Layout`, a test of its signature in `detect`, and its reader.

mod detect;
mod edges;
mod fields;
mod foreign;
mod graph6;
mod headings;
mod hmetis;
mod json;
mod json_value;
mod lines;
mod lookalikes;
mod matrix;
mod mesh;
mod named_edges;
mod numbered;
mod polymake;
mod problem;
mod records;
mod tables;

pub(crate) use detect::{Detected, detect};

use super::contents::Entry;
use super::prelude::*;
use crate::formats::notation::printable;
use detect::Layout;

/// The objects of a data file, in the order of the file.
pub(crate) fn read(
    detected: &Detected,
    text: &str,
    options: ReadOptions,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Vec<Entry>> {
    if let Some(title) = detected.title {
        let title = shortened(text[title].trim_end_matches([',', ';']));
        notes.push(format!("the first line, `{}`, was taken for a title", printable(&title)));
    }
    let start = detected.start;
    let only = match detected.layout {
        Layout::Graph6 => return graph6::read(text, start, options, notes, progress),
        Layout::Json => return json::read(text, start, notes, progress),
        Layout::Obj => return mesh::read_obj(text, start, notes, progress),
        Layout::Off => mesh::read_off(text, start, notes, progress)?,
        Layout::Lines => lines::read(text, start, options, notes, progress)?,
        Layout::Matrix => matrix::read(text, start, progress)?,
        Layout::Hmetis => hmetis::read(text, start, options, notes, progress)?,
        Layout::Problem => problem::read(text, start, options, notes, progress)?,
        Layout::DashedEdges => edges::read(text, start, progress)?,
        Layout::NamedEdges => named_edges::read(text, start, options, progress)?,
        Layout::PolymakeSections => polymake::read_sections(text, notes, progress)?,
    };
    Ok(vec![Entry::of(None, only)])
}
