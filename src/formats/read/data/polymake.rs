//! polymake's simplicial complexes: what their properties mean, and the plain files in which a
//! line in capitals heads each property.

use super::Input;
use super::numbered::numerals;
use super::records::{Word, line_end, skip_blank};
use crate::MonomialIdeal;
use crate::compute::dual::stanley_reisner_complex;
use crate::formats::read::prelude::*;

/// The property that lists the sets.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Faces {
    /// `FACETS`, whose vertices are positions in the list of labels.
    Facets,
    /// `INPUT_FACES`, whose vertices are any numbers. Labels name those that occur, in order.
    Input,
    /// `MINIMAL_NON_FACES`, the smallest sets that are missing from the complex.
    Missing,
}

impl Faces {
    pub fn key(self) -> &'static str {
        ["FACETS", "INPUT_FACES", "MINIMAL_NON_FACES"][self as usize]
    }
}

/// The properties that determine a complex.
pub(super) struct Properties {
    faces: Faces,
    /// Where the sets start, for messages.
    span: Span,
    sets: Rows<u32>,
    current: Vec<u32>,
    pub labels: Option<Vec<String>>,
    pub vertex_count: Option<usize>,
    /// The name of the vertex at position 0, unless the sets are those that a user gave.
    pub first: u32,
}

impl Properties {
    pub fn new(faces: Faces, span: Span) -> Self {
        let (sets, current) = Default::default();
        Self { faces, span, sets, current, labels: None, vertex_count: None, first: 0 }
    }

    /// Adds a vertex to the set being read.
    #[inline]
    pub fn add(&mut self, word: Word) -> Parsed<()> {
        const VERTEX: &str = "the number of a vertex";
        let Ok(number) = word.natural(VERTEX)?.try_into() else { return word.unexpected(VERTEX) };
        self.current.push(number);
        Ok(())
    }

    pub fn end_face(&mut self, progress: &Progress) -> Parsed<()> {
        self.current.sort_unstable();
        Ok(self.sets.try_push(self.current.drain(..).dedup(), progress)?)
    }

    /// Numbers the vertices that occur from 0, and gives the numbers that they had.
    fn renumber(&mut self) -> Vec<u32> {
        let distinct: FxHashSet<u32> = self.sets.items().iter().copied().collect();
        let used = distinct.into_iter().sorted_unstable().collect_vec();
        if used.last().is_some_and(|&last| last as usize >= used.len()) {
            let positions: FxHashMap<u32, Vertex> = used.iter().copied().zip(0..).collect();
            self.sets.items_mut().iter_mut().for_each(|vertex| *vertex = positions[vertex]);
        }
        used
    }

    pub fn complex(mut self, notes: &mut Notes, progress: &Progress) -> Parsed<Raw> {
        let needed =
            |sets: &Rows<u32>| sets.items().iter().max().map_or(0, |&last| last as usize + 1);
        if self.faces == Faces::Input && self.sets.is_empty() {
            // polymake adds the empty face to what it is given.
            self.sets.push([]);
        }
        let count = self.labels.as_ref().map(Vec::len).or(self.vertex_count);
        let has_own_numbers = match self.faces {
            Faces::Facets => count.is_none(),
            Faces::Input => {
                self.labels.is_some() || count.is_none_or(|count| count < needed(&self.sets))
            }
            Faces::Missing => false,
        };
        let own_numbers = has_own_numbers.then(|| self.renumber());
        let count = count.unwrap_or(needed(&self.sets));
        located(Limit::VERTICES.check(count), self.span)?;
        if needed(&self.sets) > count {
            return fault(self.span, Cause::TooFewVertices(needed(&self.sets), count));
        }
        let first = if self.faces == Faces::Input { 0 } else { self.first };
        let name = |&own: &u32| (u64::from(own) + u64::from(first)).to_string();
        let names = match (self.labels.map(Names::new), own_numbers) {
            (Some(Ok(labels)), _) => labels,
            (None, Some(numbers)) => Names::distinct(numbers.iter().map(name)),
            (None, None) => numerals(first as usize, count),
            (Some(Err(_)), _) => {
                notes.push("some labels are equal, so the vertices are named by their numbers");
                numerals(first as usize, count)
            }
        };
        if self.faces != Faces::Missing {
            return Ok(Raw::Sets(names, self.sets));
        }
        let generators = self.sets.map(|&vertex| Power::new(vertex, 1));
        let ideal = MonomialIdeal::from_rows(names.clone(), generators, progress)?;
        let complex = located(stanley_reisner_complex(&ideal, progress), self.span)?;
        Ok(Raw::Sets(names, complex.rows().clone()))
    }
}

const FACE_SECTIONS: [Faces; 2] = [Faces::Facets, Faces::Input];
const POLYTOPE_SECTIONS: [&str; 3] = ["POINTS", "VERTICES", "INEQUALITIES"];

/// The place of a heading that is alone on its line.
fn heading(text: &str, name: &str) -> Option<Span> {
    let is_alone = |span: &Span| {
        let ends_line = |c: Option<char>| c.is_none_or(|c| matches!(c, '\n' | '\r'));
        ends_line(text[..span.start].chars().rfind(|&c| !is_space(c)))
            && ends_line(text[span.end..].chars().find(|&c| !is_space(c)))
    };
    // `contains` is much faster than a search for positions, and nearly always says no.
    text.contains(name).then(|| {
        text.match_indices(name).map(|(at, _)| Span::new(at, at + name.len())).find(is_alone)
    })?
}

pub(super) fn has_sections(text: &str) -> bool {
    let starts_with_heading = || {
        let start = skip_blank(text, 0);
        POLYTOPE_SECTIONS.contains(&text[start..line_end(text, start)].trim_end())
    };
    FACE_SECTIONS.iter().any(|faces| heading(text, faces.key()).is_some()) || starts_with_heading()
}

/// The words of a section that a blank line ends.
fn words<'a>(text: &'a str, name: &str) -> Option<impl Iterator<Item = Word<'a>>> {
    let newline = if text.contains('\n') { '\n' } else { '\r' };
    let lines = text[heading(text, name)?.end..].split(newline).skip(1);
    let words = lines.take_while(|line| !line.trim().is_empty()).flat_map(str::split_whitespace);
    Some(words.map(|word| Word { text: word, start: Span::of(word, text).start }))
}

pub(super) fn read_sections(input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let Input { text, progress, .. } = input;
    let faces = FACE_SECTIONS.iter().find_map(|&faces| Some((faces, heading(text, faces.key())?)));
    let points = || POLYTOPE_SECTIONS.iter().find_map(|name| heading(text, name));
    let Some((faces, span)) = faces else {
        return fault(points().unwrap_or(Span::new(0, 0)), Cause::Polytope);
    };
    let mut properties = Properties::new(faces, span);
    let mut records = input.at(span.end).records();
    while let Some(record) = records.next()?
        && !record.rest().starts_with(|c: char| c.is_ascii_uppercase() || c == '_')
    {
        // The facets of a polytope are rows of coefficients, with no braces.
        if !record.rest().starts_with(['{', '[']) {
            return fault(record.span(), Cause::Polytope);
        }
        read_faces(input, record.span(), &mut properties)?;
    }
    properties.labels =
        words(text, "VERTEX_LABELS").map(|words| words.map(|word| word.text.into()).collect());
    if let Some(count) = words(text, "N_VERTICES").and_then(|mut words| words.next()) {
        properties.vertex_count = Some(count.count("the number of vertices", Limit::VERTICES)?);
    }
    properties.complex(notes, progress)
}

/// Reads the sets on one line, such as `{0 1 2}`.
fn read_faces(input: Input, line: Span, properties: &mut Properties) -> Parsed<()> {
    let Input { text, progress, .. } = input;
    let is_separator = |c: char| c == ' ' || c == ',' || !c.is_ascii_digit() && is_space(c);
    let mut rest = text[line].split('#').next().unwrap_or_default();
    while let Some(inside) = rest.strip_prefix(['{', '[']) {
        let Some((face, after)) = inside.split_once(['}', ']']) else { break };
        for word in face.split(is_separator).filter(|word| !word.is_empty()) {
            properties.add(Word { text: word, start: Span::of(word, text).start })?;
        }
        properties.end_face(progress)?;
        rest = after.trim_start_matches(is_separator);
    }
    let needed = "a face in braces, such as `{0 1 2}`";
    if rest.is_empty() { Ok(()) } else { fault(line, Cause::Lacks(needed.into())) }
}
