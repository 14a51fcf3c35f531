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
mod incidences;
mod json;
mod json_value;
mod lines;
mod lookalikes;
mod matrix;
mod mesh;
mod mrdi;
mod named_edges;
mod numbered;
mod polymake;
mod problem;
mod records;
mod tables;

pub(crate) use detect::{Detected, detect};

use super::prelude::*;
use detect::Layout;
use fields::Fields;
use records::Records;

/// A text from where its data starts, and how to read it.
#[derive(Clone, Copy)]
pub(crate) struct Input<'a> {
    pub text: &'a str,
    pub start: usize,
    pub options: ReadOptions,
    pub progress: &'a Progress,
}

impl<'a> Input<'a> {
    fn at(self, start: usize) -> Self {
        Self { start, ..self }
    }

    fn records(self) -> Records<'a> {
        Records::new(self.text, self.start, self.progress)
    }

    fn fields(self) -> Fields<'a> {
        Fields::new(self.text, self.start, self.progress)
    }
}

/// Whether a text has a graph on each line, in graph6 or sparse6.
pub(crate) fn is_graph6(text: &str, options: ReadOptions) -> bool {
    let input = Input { text, start: 0, options, progress: &Progress::new() };
    matches!(detect(input), Ok(Some(Detected { layout: Layout::Graph6, .. })))
}

/// Whether the first lines of a text show that it is graph6, whatever follows. One or two lines of
/// letters alone could still be monomials.
pub(crate) fn starts_census(start: &str, options: ReadOptions) -> bool {
    let is_sure = options.from.is_some()
        || content_lines(start, 0).count() > 3
        || content_lines(start, 0).any(|line| line.text.contains(['?', '@', '`', '~']));
    is_sure
        && content_lines(start, 0).any(|line| !line.text.ends_with("<<"))
        && is_graph6(start, options)
}

/// The objects of a data file, in the order of the file.
pub(crate) fn read(detected: &Detected, input: Input, notes: &mut Notes) -> Parsed<Vec<Entry>> {
    if let Some(title) = detected.title {
        let title = shortened(input.text[title].trim_end_matches([',', ';']));
        notes.push(format!("the first line, `{}`, was taken for a title", printable(&title)));
    }
    let input = input.at(detected.start);
    let only = match detected.layout {
        Layout::Graph6 => return graph6::read(input, notes),
        Layout::Json => return json::read(input, notes),
        Layout::Obj => return mesh::read_obj(input, notes),
        Layout::Off => mesh::read_off(input, notes)?,
        Layout::Incidences => incidences::read_table(input, notes)?,
        Layout::Lines => lines::read(input, notes)?,
        Layout::Matrix => matrix::read(input)?,
        Layout::Hmetis => hmetis::read(input, notes)?,
        Layout::Problem => problem::read(input, notes)?,
        Layout::DashedEdges => edges::read(input)?,
        Layout::NamedEdges => named_edges::read(input)?,
        Layout::PolymakeSections => polymake::read_sections(input, notes)?,
    };
    Ok(vec![Entry::of(None, only)])
}
