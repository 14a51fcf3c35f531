//! JSON objects: the product's own, polymake's, OSCAR's and those of HIF; alone, in a list, or one
//! after another.

use serde::de::IgnoredAny;

use super::json_value::{Json, Keys};
use super::polymake::{Faces, Properties};
use super::records::skip_blank;
use super::{Input, incidences, mrdi};
use crate::formats::read::prelude::*;
use crate::objects::ideal::check_length;
use crate::objects::ideal::monomial::powers;

/// Whether the text starts with a key of an object, perhaps inside a list.
pub(super) fn detect(text: &str, start: usize) -> bool {
    let rest = &text[skip_blank(text, start)..];
    let rest = rest.strip_prefix('[').unwrap_or(rest).trim_start();
    let key = rest.strip_prefix('{').and_then(|rest| rest.trim_start().strip_prefix('"'));
    key.and_then(|key| key.split_once('"'))
        .is_some_and(|(_, rest)| rest.trim_start().starts_with(':'))
}

pub(super) fn read(input: Input, notes: &mut Notes) -> Parsed<Vec<Entry>> {
    let (text, mut entries, mut bytes) = (input.text, Vec::new(), 0);
    let mut add = |json: &mut Json| {
        let keys = json.keys("an object with generators or facets")?;
        if keys.get("_ns").and_then(|spaces| spaces.get("Oscar")).is_some() {
            return mrdi::read(&keys, &mut entries, notes, input.progress);
        }
        // The census MANTRA has facets under `triangulation`, and tells its objects apart by `id`.
        let name =
            keys.get("triangulation").and(keys.get("id")).or(keys.get("name")).or(keys.get("_id"));
        let raw = object(&keys, input, notes)?;
        bytes += size_of::<Entry>() + raw.bytes();
        entries.push(Entry::of(name.and_then(|mut name| name.label().ok()).as_deref(), raw));
        Ok(input.progress.afford(bytes, 1)?)
    };
    let mut json = Json::new(text, skip_blank(text, input.start));
    while json.at < text.len() {
        let start = json.at;
        if json.byte() == b'[' {
            check_syntax(text, start)?;
            json.each("a list", &mut add)?;
        } else {
            add(&mut json).or_else(|fault| check_syntax(text, start).and(Err(fault)))?;
        }
        json.at = skip_blank(text, json.at);
    }
    let none = || fault(input.start..text.len(), Cause::Lacks("an object in this list".into()));
    if entries.is_empty() { none() } else { Ok(entries) }
}

/// Refuses the value at `start` at its first mistake of syntax.
fn check_syntax(text: &str, start: usize) -> Parsed<()> {
    let rest = &text[start..];
    let Some(Err(error)) =
        serde_json::Deserializer::from_str(rest).into_iter::<IgnoredAny>().next()
    else {
        return Ok(());
    };
    let lines = rest.split_inclusive('\n').take(error.line().saturating_sub(1));
    let at = start + lines.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let cause = error.to_string().split(" at line").next().unwrap_or_default().into();
    fault(at..at + 1, Cause::InvalidJson(cause))
}

/// The keys in capitals or with an underscore are polymake's.
fn object(keys: &Keys, input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let (progress, mut facets) = (input.progress, keys.get("facets").or(keys.get("triangulation")));
    if let Some(kind) = keys.get("_type") {
        let name = { kind }.string().unwrap_or_default();
        if name.starts_with("polytope::") || name.starts_with("Polytope") {
            return fault(kind.here(), Cause::Polytope);
        } else if name.contains("Array<Set") {
            facets = keys.get("data");
        } else if !name.contains("SimplicialComplex") || keys.get("data").is_some() {
            return fault(kind.here(), Cause::JsonType(shortened(&name)));
        }
    } else if let Some(points) =
        ["VERTICES", "POINTS", "INEQUALITIES"].iter().find_map(|key| keys.get(key))
    {
        return fault(points.here(), Cause::Polytope);
    }
    let polymake = polymake_properties(keys, [Faces::Facets, Faces::Input], progress)?;
    match (keys.get("generators"), facets, keys.get("nonfaces"), polymake) {
        (Some(generators), None, None, None) => ideal(keys.get("variables"), generators, progress),
        (None, Some(list), None, None) => Ok(sets(keys.get("vertices"), list, progress)?.finish()),
        (None, None, Some(list), None) => {
            Ok(sets(keys.get("vertices"), list, progress)?.finish().nonfaces(notes))
        }
        (None, None, None, Some(properties)) => properties.complex(notes, progress),
        _ if keys.get("incidences").is_some() => incidences::read_hif(keys, input, notes),
        // Every Jupyter notebook has this key.
        _ if keys.get("nbformat").is_some() => fault(keys.start.here(), Cause::Notebook),
        _ => fault(keys.start.here(), Cause::JsonKeys),
    }
}

/// A complex of polymake by the first of the `preferred` properties that it has, or else by its
/// non-faces.
pub(super) fn polymake_properties(
    keys: &Keys,
    preferred: [Faces; 2],
    progress: &Progress,
) -> Parsed<Option<Properties>> {
    let mut all = preferred.into_iter().chain([Faces::Missing]);
    let Some((faces, mut list)) = all.find_map(|faces| Some((faces, keys.get(faces.key())?)))
    else {
        return Ok(None);
    };
    let count = |mut value: Json| value.word().count("the number of vertices", Limit::VERTICES);
    let mut properties = Properties::new(faces, list.here());
    list.each("a list of faces", |face| {
        // An incidence matrix ends in its number of columns.
        if face.byte() == b'{' {
            properties.vertex_count = Some(count(face.keys("a face")?.needed("cols")?)?);
            return Ok(());
        }
        face.each("a face", |vertex| properties.add(vertex.word()))?;
        properties.end_face(progress)
    })?;
    properties.vertex_count =
        keys.get("N_VERTICES").map(count).transpose()?.or(properties.vertex_count);
    properties.labels =
        keys.get("VERTEX_LABELS").map(Json::labels).transpose()?.map(|labels| labels.0);
    Ok(Some(properties))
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
        Ok(generators.try_push(powers(&exponents), progress)?)
    })?;
    Ok(Raw::Monomials(names.unwrap_or_default(), generators))
}
