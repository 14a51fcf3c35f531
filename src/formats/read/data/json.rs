//! JSON objects: the product's own and polymake's, alone, in a list, or one after another.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json_value::Json;
use super::polymake::{Faces, Properties};
use super::records::skip_blank;
use crate::formats::read::contents::Entry;
use crate::formats::read::labels::Labels;
use crate::formats::read::prelude::*;
use crate::objects::ideal::check_length;
use crate::objects::ideal::monomial::powers;

type Value<'a> = Option<&'a RawValue>;

/// The keys that are read. Those in capitals or with an underscore are polymake's.
#[derive(Deserialize)]
#[serde(expecting = "an object with generators or facets")]
struct Keys<'a> {
    #[serde(borrow)]
    name: Value<'a>,
    variables: Value<'a>,
    generators: Value<'a>,
    vertices: Value<'a>,
    facets: Value<'a>,
    /// The census MANTRA gives the facets under this key, and tells its objects apart by `id`.
    triangulation: Value<'a>,
    #[serde(rename = "id")]
    label: Value<'a>,
    nonfaces: Value<'a>,
    #[serde(rename = "_id")]
    id: Value<'a>,
    #[serde(rename = "_type")]
    kind: Value<'a>,
    data: Value<'a>,
    #[serde(rename = "FACETS")]
    polymake_facets: Value<'a>,
    #[serde(rename = "INPUT_FACES")]
    input_faces: Value<'a>,
    #[serde(rename = "MINIMAL_NON_FACES")]
    minimal_non_faces: Value<'a>,
    #[serde(rename = "VERTEX_LABELS")]
    vertex_labels: Value<'a>,
    #[serde(rename = "N_VERTICES")]
    vertex_count: Value<'a>,
    #[serde(rename = "VERTICES")]
    polytope_vertices: Value<'a>,
    #[serde(rename = "POINTS")]
    points: Value<'a>,
    #[serde(rename = "INEQUALITIES")]
    inequalities: Value<'a>,
    /// Every Jupyter notebook has this key.
    nbformat: Value<'a>,
}

/// Whether the text starts with a key of an object, perhaps inside a list.
pub(super) fn detect(text: &str, start: usize) -> bool {
    let rest = &text[skip_blank(text, start)..];
    let rest = rest.strip_prefix('[').unwrap_or(rest).trim_start();
    let key = rest.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.and_then(|key| key.split_once('"'))
        .is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub(super) fn read(
    text: &str,
    start: usize,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Vec<Entry>> {
    let (mut objects, mut at, mut bytes) = (Vec::new(), skip_blank(text, start), 0);
    while at < text.len() {
        let (list, end) = if text[at..].starts_with('[') {
            let (values, end) = parse::<Vec<&RawValue>>(text, at)?;
            (values.into_iter().map(|value| Json::new(text, value).at).collect(), end)
        } else {
            (vec![at], at)
        };
        at = end;
        for start in list {
            let (keys, end) = parse::<Keys>(text, start)?;
            let name = keys.triangulation.and(keys.label).or(keys.name).or(keys.id);
            let name = name.and_then(|name| Json::new(text, name).label().ok());
            let raw = keys.object(text, start, notes, progress)?;
            let (names, rows) = match &raw {
                Raw::Monomials(names, rows) => (names, rows.bytes()),
                Raw::Sets(names, rows) | Raw::UndeclaredSets(names, rows) => (names, rows.bytes()),
            };
            bytes += size_of::<Entry>() + rows + 2 * size_of_val::<[String]>(names);
            progress.afford(bytes, 1)?;
            objects.push(Entry::of(name.as_deref(), raw));
            at = at.max(end);
        }
        at = skip_blank(text, at);
    }
    Ok(objects)
}

/// The value that starts at `start`, and where it ends.
fn parse<'a, T: Deserialize<'a>>(text: &'a str, start: usize) -> Parsed<(T, usize)> {
    let rest = &text[start..];
    let mut values = serde_json::Deserializer::from_str(rest).into_iter();
    match values.next() {
        Some(Ok(value)) => Ok((value, start + values.byte_offset())),
        Some(Err(error)) => {
            let lines = rest.split_inclusive('\n').take(error.line().saturating_sub(1));
            let at = start + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
            let message = error.to_string();
            let cause = message.split(" at line").next().unwrap_or_default();
            fault(at..at + 1, Cause::InvalidJson(cause.into()))
        }
        None => fault(start..start, Cause::TextEnds("JSON".into())),
    }
}

impl Keys<'_> {
    fn object(
        &self,
        text: &str,
        start: usize,
        notes: &mut Notes,
        progress: &Progress,
    ) -> Parsed<Raw> {
        let at = |value: Value| value.map(|value| Json::new(text, value));
        let mut facets = at(self.facets.or(self.triangulation));
        if let Some(kind) = self.kind {
            let (name, span) = (kind.get().trim_matches('"'), Json::new(text, kind).here());
            if name.starts_with("polytope::") || name.starts_with("Polytope") {
                return fault(span, Cause::Polytope);
            }
            if name.contains("Array<Set") {
                facets = at(self.data);
            } else if !name.contains("SimplicialComplex") || self.data.is_some() {
                return fault(span, Cause::JsonType(shortened(name)));
            }
        } else if let Some(key) = at(self.polytope_vertices.or(self.points).or(self.inequalities)) {
            return fault(key.here(), Cause::Polytope);
        }
        let polymake_faces = [
            (Faces::Facets, self.polymake_facets),
            (Faces::Input, self.input_faces),
            (Faces::Missing, self.minimal_non_faces),
        ]
        .into_iter()
        .find_map(|(faces, list)| Some((faces, at(list)?)));
        match (at(self.generators), facets, at(self.nonfaces), polymake_faces) {
            (Some(generators), None, None, None) => ideal(at(self.variables), generators, progress),
            (None, Some(list), None, None) => Ok(sets(at(self.vertices), list, progress)?.finish()),
            (None, None, Some(list), None) => {
                notes.push(
                    "the non-faces were read as the Stanley–Reisner ideal that they generate",
                );
                Ok(match sets(at(self.vertices), list, progress)?.finish() {
                    Raw::Sets(names, sets) | Raw::UndeclaredSets(names, sets) => {
                        Raw::Monomials(names, sets.map(|&vertex| Power::new(vertex, 1)))
                    }
                    ideal @ Raw::Monomials(..) => ideal,
                })
            }
            (None, None, None, Some((faces, list))) => {
                self.polymake_properties(text, faces, list, progress)?.complex(notes, progress)
            }
            _ if self.nbformat.is_some() => fault(start..start + 1, Cause::Notebook),
            _ => fault(start..start + 1, Cause::JsonKeys),
        }
    }

    fn polymake_properties(
        &self,
        text: &str,
        faces: Faces,
        mut list: Json,
        progress: &Progress,
    ) -> Parsed<Properties> {
        /// An incidence matrix ends in its number of columns.
        #[derive(Deserialize)]
        struct Size {
            cols: usize,
        }
        let mut properties = Properties::new(faces, list.here());
        list.each("a list of faces", |face| {
            if face.byte() == b'{' {
                properties.vertex_count = Some(face.parse::<Size>("a face")?.cols);
                return Ok(());
            }
            face.each("a face", |vertex| properties.add(vertex.word()))?;
            properties.end_face(progress)
        })?;
        if let Some(count) = self.vertex_count {
            let count =
                Json::new(text, count).word().count("the number of vertices", Limit::VERTICES)?;
            properties.vertex_count = Some(count);
        }
        if let Some(labels) = self.vertex_labels {
            properties.labels = Some(Json::new(text, labels).labels()?.0);
        }
        Ok(properties)
    }
}

fn sets(vertices: Option<Json>, mut list: Json, progress: &Progress) -> Parsed<Labels> {
    let mut labels = Labels::default();
    if let Some(vertices) = vertices {
        let (names, span) = vertices.labels()?;
        labels.declare(names, span)?;
    }
    list.each("a list of sets", |set| {
        set.each("a set of vertices", |vertex| {
            let start = vertex.at;
            labels.add(&vertex.label()?, Span::new(start, vertex.at))
        })?;
        labels.end_set(progress)
    })?;
    Ok(labels)
}

fn ideal(variables: Option<Json>, mut list: Json, progress: &Progress) -> Parsed<Raw> {
    let mut names = match variables.map(Json::labels).transpose()? {
        Some((names, span)) => Some(located(Names::new(names), span)?),
        None => None,
    };
    let (mut generators, mut exponents) = (Rows::default(), Vec::new());
    list.each("a list of generators", |row| {
        let start = row.at;
        exponents.clear();
        row.each("the exponents of a generator", |entry| {
            exponents.push(entry.word().exponent()?);
            Ok(())
        })?;
        located(Limit::VERTICES.check(exponents.len()), start..row.at)?;
        let names = names.get_or_insert_with(|| Names::numbered("x", exponents.len()));
        located(check_length(&exponents, names), start..row.at)?;
        generators.push(powers(&exponents));
        Limit::GENERATORS.check(generators.len())?;
        Ok(progress.afford(generators.bytes(), 1)?)
    })?;
    Ok(Raw::Monomials(names.unwrap_or_default(), generators))
}
