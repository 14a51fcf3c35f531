//! Meshes in Geomview's OFF and Wavefront's OBJ. The faces are kept, with the file's own numbers
//! for the vertices, and the coordinates are dropped.
//!
//! OFF is described at <http://javaview.de/doc/userManual/formats/Format_Off.html>.

use itertools::Itertools;

use super::numbered::NumberedSets;
use super::records::{Record, Records, Word, check_count, is_digits, is_real};
use crate::formats::read::contents::Entry;
use crate::formats::read::prelude::*;

/// Refuses a polygon. As a set it would be a solid simplex, and cutting it up would be a choice.
fn check_corners(corners: usize, face: Span) -> Parsed<()> {
    if corners <= 3 {
        return Ok(());
    }
    fault(face, Cause::Polygon(corners))
}

fn no_faces<T>(span: Span) -> Parsed<T> {
    fault(span, Cause::NoFaces)
}

/// A mesh on all of its vertices.
fn whole(faces: NumberedSets, notes: &mut Notes) -> Raw {
    let unused = faces.unused().len();
    if unused > 0 {
        notes.push(format!("the ground set has the mesh's vertices, {unused} of them in no face"));
    }
    Raw::Sets(faces.names(), faces.sets)
}

/// The keyword `[ST][C][N][4][n]OFF`, as its letters before `OFF` and the rest of the word. Some
/// collections put the number of vertices straight after it.
fn off_keyword(word: Word<'_>) -> Option<(&str, Word<'_>)> {
    let (prefix, rest) = word.text.split_once("OFF")?;
    let fits = prefix.chars().all(|c| "STCN4n".contains(c)) && (rest.is_empty() || is_digits(rest));
    fits.then_some((prefix, Word { text: rest, start: word.span().end - rest.len() }))
}

pub(super) fn is_off(text: &str, start: usize, progress: &Progress) -> Parsed<bool> {
    let mut records = Records::new(text, start, progress);
    let Some(mut first) = records.next()? else { return Ok(false) };
    if first.next().and_then(off_keyword).is_none() {
        return Ok(false);
    }
    let next = first.chain(records.next()?.into_iter().flatten()).next();
    Ok(next.is_some_and(|word| is_digits(word.text) || word.text == "BINARY"))
}

pub(super) fn read_off(
    text: &str,
    start: usize,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Raw> {
    const SIZES: &str = "the numbers of vertices and faces";
    let mut records = Records::new(text, start, progress);
    let mut header = records.record("the word OFF")?;
    let (mut sizes, mut dimensions) = (Vec::new(), 0);
    if let Some((prefix, rest)) = header.clone().next().and_then(off_keyword) {
        header.next();
        dimensions = usize::from(prefix.contains('n'));
        sizes.extend(Some(rest).filter(|rest| !rest.text.is_empty()));
    }
    sizes.extend(header.by_ref().take(5));
    while sizes.len() < dimensions + 2 {
        header = records.record(SIZES)?;
        sizes.extend(header.by_ref().take(5));
    }
    let sizes = &sizes[dimensions..];
    if let Some(extra) = sizes.get(3) {
        return extra.unexpected("the end of the line");
    }
    let vertices = sizes[0].count("the number of vertices", Limit::VERTICES)?;
    let count = sizes[1].count("the number of faces", Limit::GENERATORS)?;
    let edges = sizes.get(2).map_or(Ok(0), |word| word.natural("the number of edges"))?;
    for _ in 0..vertices {
        coordinates(records.record("the coordinates of a vertex")?)?;
    }
    let mut faces = NumberedSets::new(0, vertices);
    while faces.sets.len() < count
        && let Some(mut record) = records.next()?
    {
        let corners = record.word("a face")?.natural("the number of corners of a face")?;
        check_corners(corners, record.span())?;
        // The corners may go on over lines. What follows the last of them is a colour.
        for _ in 0..corners {
            if record.clone().next().is_none() {
                record = records.record("a vertex")?;
            }
            faces.add(record.word("a vertex")?)?;
        }
        faces.end_set(progress)?;
    }
    // Some programs go on to list the edges, which the faces imply.
    let mut extra = 0;
    while let Some(record) = records.next()? {
        extra += usize::from(edges == 0 || record.count() != 2);
    }
    check_count(header.span(), count, faces.sets.len() + extra, "faces")?;
    if count == 0 {
        return no_faces(header.span());
    }
    faces.note_repeats("face", notes);
    Ok(whole(faces, notes))
}

fn coordinates(mut record: Record) -> Parsed<()> {
    let first = record.word("a coordinate")?;
    first.text.parse::<f64>().map_or_else(|_| first.unexpected("a coordinate"), |_| Ok(()))
}

/// The statements of OBJ that say how a mesh looks, or group its faces.
const APPEARANCE: [&str; 17] = [
    "vt",
    "vn",
    "vp",
    "g",
    "s",
    "mg",
    "mtllib",
    "usemtl",
    "maplib",
    "usemap",
    "bevel",
    "c_interp",
    "d_interp",
    "lod",
    "shadow_obj",
    "trace_obj",
    "o",
];

/// Whether the text comes to a vertex `v` with coordinates, after nothing but names and materials.
pub(super) fn is_obj(text: &str, start: usize, progress: &Progress) -> Parsed<bool> {
    let mut records = Records::new(text, start, progress);
    while let Some(mut record) = records.next()? {
        match record.word("a statement")?.text {
            "v" => {
                let next = records.next()?.and_then(|mut next| next.next());
                let goes_on = next.is_none_or(|word| {
                    ["v", "f", "l", "p"].contains(&word.text) || APPEARANCE.contains(&word.text)
                });
                let is_point = record.clone().count() >= 3 && record.all(|word| is_real(word.text));
                // `v 1 2 3` is also a facet, in a text that has no faces or decimals.
                let is_mesh = || {
                    ["\nf ", "\nf\t", "\rf ", "\nl ", "."].iter().any(|mark| text.contains(mark))
                };
                return Ok(is_point && goes_on && is_mesh());
            }
            word if APPEARANCE.contains(&word) => {}
            _ => break,
        }
    }
    Ok(false)
}

/// The vertex of a corner such as `7/2/3`, from 0. A negative number counts back from the end.
fn obj_vertex(corner: Word, vertices: usize) -> Parsed<usize> {
    let number = corner.text.split('/').next().unwrap_or_default();
    let size = Word { text: number.strip_prefix('-').unwrap_or(number), ..corner };
    match size.natural("the number of a vertex")? {
        size if size == 0 || size > vertices => {
            fault(corner.span(), Cause::NoObjVertex(shortened(number), vertices))
        }
        size if number.starts_with('-') => Ok(vertices - size),
        size => Ok(size - 1),
    }
}

/// The objects of an OBJ file. Each `o` starts another; the groups `g` are parts of one.
pub(super) fn read_obj(
    text: &str,
    start: usize,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Vec<Entry>> {
    let mut records = Records::new(text, start, progress);
    let (mut faces, mut corners) = (NumberedSets::new(1, 0), Vec::new());
    // The name of each object, and its first face.
    let mut objects = vec![(None, 0)];
    while let Some(mut record) = records.next()? {
        let (statement, span) = (record.word("a statement")?, record.span());
        let size = match statement.text {
            "f" => 3,
            "l" => 2,
            "p" => 1,
            "v" => {
                faces.count += 1;
                located(Limit::VERTICES.check(faces.count), span)?;
                coordinates(record)?;
                continue;
            }
            "o" => {
                objects
                    .push((Some(record.rest()).filter(|name| !name.is_empty()), faces.sets.len()));
                continue;
            }
            word if APPEARANCE.contains(&word) => continue,
            "cstype" | "deg" | "curv" | "curv2" | "surf" => {
                return fault(span, Cause::FreeForm);
            }
            _ => return statement.unexpected("a statement of OBJ, such as `v` or `f`"),
        };
        corners.clear();
        while let Some(corner) = record.next() {
            match corner.text {
                "\\" => record = records.record("the rest of the face")?,
                _ => corners.push(obj_vertex(corner, faces.count)?),
            }
        }
        if corners.len() < size {
            return fault(span, Cause::TooFewCorners(statement.text.into(), size));
        }
        if size == 3 {
            check_corners(corners.len(), span)?;
        }
        // A line is a path of edges, and `p` lists points.
        for face in corners.windows(size) {
            for &vertex in face {
                faces.add_index(vertex);
            }
            faces.end_set(progress)?;
        }
    }
    faces.note_repeats("face", notes);
    objects.push((None, faces.sets.len()));
    let ranges = objects.iter().tuple_windows().map(|(this, next)| (this.0, this.1..next.1));
    let ranges = ranges.filter(|(_, range)| !range.is_empty()).collect_vec();
    match ranges.as_slice() {
        [] => no_faces(Span::new(start, start)),
        [(name, _)] => Ok(vec![Entry::of(*name, whole(faces, notes))]),
        _ => ranges
            .into_iter()
            .map(|(name, range)| {
                progress.check()?;
                Ok(Entry::of(
                    name,
                    on_own_vertices(range.map(|face| &faces.sets[face]).collect_vec().as_slice()),
                ))
            })
            .collect(),
    }
}

/// One of several objects, on the vertices that its faces have.
fn on_own_vertices(faces: &[&[Vertex]]) -> Raw {
    let used = faces.iter().copied().flatten().copied().sorted_unstable().dedup().collect_vec();
    let position = |vertex: &Vertex| used.partition_point(|other| other < vertex) as Vertex;
    Raw::Sets(
        Names::distinct(used.iter().map(|vertex| (vertex + 1).to_string())),
        faces.iter().map(|face| face.iter().map(position)).collect(),
    )
}
