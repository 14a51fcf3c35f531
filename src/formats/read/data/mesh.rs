//! Meshes in Geomview's OFF and Wavefront's OBJ. The faces are kept, with the file's own numbers
//! for the vertices, and the coordinates are dropped.
//!
//! OFF is described at <http://javaview.de/doc/userManual/formats/Format_Off.html>.

use std::ops::Range;

use super::Input;
use super::numbered::NumberedSets;
use super::records::{Records, Word, check_count, is_digits, is_real, skip_blank};
use crate::formats::read::prelude::*;

/// Refuses a polygon. As a set it would be a solid simplex, and cutting it up would be a choice.
fn check_corners(corners: usize, face: Span) -> Parsed<()> {
    if corners <= 3 { Ok(()) } else { fault(face, Cause::Polygon(corners)) }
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

pub(super) fn is_off(input: Input) -> Parsed<bool> {
    let mut records = input.records();
    let Some(mut first) = records.next()? else { return Ok(false) };
    if first.next().and_then(off_keyword).is_none() {
        return Ok(false);
    }
    let next = first.chain(records.next()?.into_iter().flatten()).next();
    Ok(next.is_some_and(|word| is_digits(word.text) || word.text == "BINARY"))
}

/// What the ends of lines mean in an OFF file.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Lines {
    /// As specified: a vertex has as many values as the keyword says, and what follows a face on
    /// its line is a colour.
    EndColours,
    /// Nothing, so a line may hold several faces.
    Ignored,
    /// As many programs write it: a vertex has one line, with any number of values.
    EndVertices,
}

pub(super) fn read_off(input: Input, notes: &mut Notes) -> Parsed<Raw> {
    let read = |lines| match off_faces(input, lines) {
        Err(fault) if fault.is_stop() => Err(fault),
        result => Ok(result.ok()),
    };
    let faces = match read(Lines::EndColours)? {
        Some((faces, None)) => faces,
        specified => match (specified, read(Lines::Ignored)?) {
            (Some((_, Some(colour))), Some(_)) => return fault(colour, Cause::ColourOrFace),
            (Some((faces, _)), _) | (_, Some((faces, _))) => faces,
            (None, None) => off_faces(input, Lines::EndVertices)?.0,
        },
    };
    faces.note_repeats("face", notes);
    Ok(whole(faces, notes))
}

/// The faces, and the first value that was taken for a colour.
fn off_faces(input: Input, lines: Lines) -> Parsed<(NumberedSets, Option<Span>)> {
    let (mut records, flows) = (input.records(), lines != Lines::EndVertices);
    let mut record = records.record("the word OFF")?;
    let keyword = record.clone().next().and_then(off_keyword);
    let (prefix, mut attached) = keyword.map_or(("", None), |(prefix, rest)| {
        (prefix, record.next().and(Some(rest)).filter(|rest| !rest.text.is_empty()))
    });
    let mut size = |what, limit| {
        attached.take().map_or_else(|| records.word(&mut record, what), Ok)?.count(what, limit)
    };
    let dimension = if prefix.contains('n') { size("the dimension", Limit::VERTICES)? } else { 3 };
    let vertices = size("the number of vertices", Limit::VERTICES)?;
    let (count, header) = (size("the number of faces", Limit::GENERATORS)?, record.span());
    let edges =
        if flows { Some(records.word(&mut record, "the number of edges")?) } else { record.next() };
    let edges = edges.map_or(Ok(0), |word| word.natural("the number of edges"))?;
    let extras = [('4', 1), ('N', 3), ('C', 4), ('T', 2)].into_iter();
    let extra: usize = extras.filter(|own| prefix.contains(own.0)).map(|own| own.1).sum();
    if !flows {
        record.end()?;
    }
    for _ in 0..vertices.saturating_mul(if flows { dimension + extra } else { 1 }) {
        coordinate(records.word(&mut record, "the coordinates of a vertex")?)?;
        if !flows {
            record.by_ref().for_each(drop);
        }
    }
    let (mut faces, mut colour) = (NumberedSets::new(0, vertices), None);
    while faces.sets.len() < count && records.fill(&mut record)? {
        let word = record.word("a face")?;
        let corners = word.natural("the number of corners of a face")?;
        check_corners(corners, record.span())?;
        for _ in 0..corners {
            faces.add(records.word(&mut record, "a vertex")?)?;
        }
        let mut values = 0;
        if lines != Lines::Ignored
            && let Some(first) = record.next()
        {
            colour.get_or_insert(first.span());
            values = 1 + record.by_ref().count();
        }
        if (values > 4 || corners == 0) && flows {
            return word.unexpected("a face");
        }
        faces.end_set(input.progress)?;
    }
    record.end()?;
    // Some programs go on to list the edges, which the faces imply.
    let mut extra = 0;
    while let Some(record) = records.next()? {
        extra += usize::from(edges == 0 || record.count() != 2);
    }
    check_count(header, count, faces.sets.len() + extra, "faces")?;
    if count == 0 { fault(header, Cause::NoFaces) } else { Ok((faces, colour)) }
}

fn coordinate(word: Word) -> Parsed<()> {
    word.text.parse::<f64>().map_or_else(|_| word.unexpected("a coordinate"), |_| Ok(()))
}

/// Whether a statement of OBJ says how a mesh looks, or groups its faces.
fn is_appearance(word: &str) -> bool {
    "vt vn vp g s mg mtllib usemtl maplib usemap bevel c_interp d_interp lod shadow_obj trace_obj o"
        .split(' ')
        .any(|own| own == word)
}

/// The text with each line that ends in a backslash joined to the next. All bytes keep their places.
fn joined(text: &str) -> Cow<'_, str> {
    let join = |line| match str::strip_suffix(str::trim_end(line), '\\') {
        Some(start) if !start.contains('#') => {
            Cow::Owned(start.to_owned() + &" ".repeat(str::len(line) - start.len()))
        }
        _ => Cow::Borrowed(line),
    };
    let lines = text.split_inclusive(if text.contains('\n') { '\n' } else { '\r' });
    if text.contains('\\') { lines.map(join).collect::<String>().into() } else { text.into() }
}

/// Whether the text comes to a vertex `v` with coordinates, after nothing but names and materials.
pub(super) fn is_obj(input: Input) -> Parsed<bool> {
    let start = skip_blank(input.text, input.start);
    let head = joined(&input.text[start..input.text.floor_char_boundary(start + (1 << 16))]);
    let mut records = Records::new(&head, 0, input.progress);
    while let Some(mut record) = records.next()? {
        match record.word("a statement")?.text {
            "v" => {
                let next = records.next()?.and_then(|mut next| next.next());
                let goes_on = next.is_none_or(|word| {
                    ["v", "f", "l", "p"].contains(&word.text) || is_appearance(word.text)
                });
                let is_point = record.clone().count() >= 3 && record.all(|word| is_real(word.text));
                // `v 1 2 3` is also a facet, in a text that has no faces or decimals.
                let marks = ["\nf ", "\nf\t", "\rf ", "\nl ", "\nf\\", "."];
                return Ok(is_point && goes_on && marks.iter().any(|own| input.text.contains(own)));
            }
            word if is_appearance(word) => {}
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
pub(super) fn read_obj(input: Input, notes: &mut Notes) -> Parsed<Vec<Entry>> {
    let text = joined(input.text);
    let input = Input { text: &text, ..input };
    let Input { start, progress, .. } = input;
    let mut records = input.records();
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
                coordinate(record.word("a coordinate")?)?;
                continue;
            }
            "o" => {
                objects
                    .push((Some(record.rest()).filter(|name| !name.is_empty()), faces.sets.len()));
                continue;
            }
            word if is_appearance(word) => continue,
            "cstype" | "deg" | "curv" | "curv2" | "surf" => return fault(span, Cause::FreeForm),
            _ => return statement.unexpected("a statement of OBJ, such as `v` or `f`"),
        };
        corners.clear();
        for corner in record {
            corners.push(obj_vertex(corner, faces.count)?);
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
        [] => fault(Span::new(start, start), Cause::NoFaces),
        [(name, _)] => Ok(vec![Entry::of(*name, whole(faces, notes))]),
        _ => {
            let own = |(name, range): (_, Range<usize>)| {
                let sets = range.map(|face| &faces.sets[face]).collect_vec();
                Ok(progress.check().map(|()| Entry::of(name, on_own_vertices(&sets)))?)
            };
            ranges.into_iter().map(own).collect()
        }
    }
}

/// One of several objects, on the vertices that its faces have.
fn on_own_vertices(faces: &[&[Vertex]]) -> Raw {
    let used = faces.iter().copied().flatten().copied().sorted_unstable().dedup().collect_vec();
    let position = |vertex: &Vertex| used.partition_point(|other| other < vertex) as Vertex;
    let names = Names::distinct(used.iter().map(|vertex| (vertex + 1).to_string()));
    Raw::Sets(names, faces.iter().map(|face| face.iter().map(position)).collect())
}
