//! Texts that hold no ideal or complex that is read here, refused as what they are.

use crate::formats::read::prelude::*;

/// So many bytes are looked at, since files say at their start what they are.
const HEAD: usize = 8192;

/// The first bytes of common binary files, as they are decoded.
const MAGIC: [(&str, &str); 8] = [
    ("\u{1f}‹", "compressed with gzip; unpack it first"),
    ("ý7zXZ", "compressed with xz; unpack it first"),
    ("BZh91AY", "compressed with bzip2; unpack it first"),
    ("(µ/ý", "compressed with zstd; unpack it first"),
    ("PK\u{3}\u{4}", "a zip archive or a spreadsheet; unpack it, or save it as CSV"),
    ("%PDF-", "a PDF document"),
    ("‰PNG", "a PNG image"),
    (">>planar_code", "plantri's planar code; have plantri write graph6"),
];

pub(super) fn refuse_binary(text: &str) -> Parsed<()> {
    if let Some((magic, kind)) = MAGIC.iter().find(|(magic, _)| text.starts_with(magic)) {
        return fault(0..magic.len(), Cause::Binary(kind));
    }
    // Pasted terminal output has escapes, and old files have form feeds and an end mark.
    let is_binary = |c: char| c.is_control() && !is_space(c) && !is_newline(c) && c != '\u{1b}';
    let head = start_of(text, HEAD);
    let many = head.matches(is_binary).count() > 3 + head.len() / 50;
    match head.find(is_binary) {
        Some(at) if many || head.contains('\0') => fault(at..at + 1, Cause::ControlCharacter),
        _ => Ok(()),
    }
}

const MESH: &str = "save it as OFF or OBJ";
const GRAPH: &str = "list its edges one on each line, or save it as DIMACS or graph6";
const FACETS: &str = "list the facets of a complex, one on each line";

/// How a file starts, what that makes it, and what to do.
const OPENINGS: [(&str, &str, &str); 17] = [
    ("% bip ", "a bipartite network of KONECT", GRAPH),
    ("% sym positive", "a weighted network of KONECT", GRAPH),
    ("% asym positive", "a weighted network of KONECT", GRAPH),
    ("% sym posweighted", "a weighted network of KONECT", GRAPH),
    ("% asym posweighted", "a weighted network of KONECT", GRAPH),
    ("s td ", "a tree decomposition of PACE", "give the graph that it decomposes"),
    ("%%MatrixMarket", "a matrix in the Matrix Market format", FACETS),
    ("# vtk DataFile", "a VTK mesh", MESH),
    ("$MeshFormat", "a Gmsh mesh", MESH),
    ("MeshVersionFormatted", "a Medit mesh", MESH),
    ("#VRML", "a VRML scene", MESH),
    ("*Vertices", "a Pajek network", GRAPH),
    ("*vertices", "a Pajek network", GRAPH),
    ("version https://git-lfs", "a pointer of Git LFS", "fetch the file that it stands for"),
    ("{\\rtf", "an RTF document", "save it as plain text"),
    ("<!DOCTYPE html", "an HTML page", "save the raw file that it shows"),
    ("<html", "an HTML page", "save the raw file that it shows"),
];

const XML: [&str; 7] =
    ["<?xml", "<!DOCTYPE", "<!doctype", "<!--", "<graphml", "<object type=", "<svg "];

/// The lines by which cdd, lrs, PORTA and polymake describe polyhedra.
const POLYHEDRA: &str = "H-representation|V-representation|CONV_SECTION|CONE_SECTION|\
    INEQUALITIES_SECTION|_application polytope";

/// Whether a line is a number of vertices and then a word for each, as in `3 bc,ac,ab`.
fn is_plantri(line: &str) -> bool {
    line.split_once(' ').is_some_and(|(count, lists)| {
        lists.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b',')
            && lists.contains(',')
            && count.parse() == Ok(lists.split(',').count())
    })
}

pub(super) fn refuse_other_formats(text: &str) -> Parsed<()> {
    let head = start_of(text, HEAD);
    let opening = head.trim_start_matches(|c| is_space(c) || is_newline(c));
    let start = head.len() - opening.len();
    if let Some((mark, what, advice)) = OPENINGS.iter().find(|entry| opening.starts_with(entry.0)) {
        return fault(start..start + mark.len(), Cause::OtherFormat(what, advice));
    }
    if let Some(mark) = XML.iter().find(|mark| opening.starts_with(**mark)) {
        let advice = if head.contains("polytope::") {
            ", and it holds a polytope"
        } else if head.contains("topaz") {
            "; load it in polymake 4 and save it again, which writes JSON"
        } else {
            ""
        };
        return fault(start..start + mark.len(), Cause::Xml(advice));
    }
    let lines: Vec<Line> = content_lines(head, 0).take(12).collect();
    let is_polyhedron = |line: &&Line| {
        POLYHEDRA.split('|').contains(&line.text) || line.text.starts_with("amb_space ")
    };
    if let Some(line) = lines.iter().find(is_polyhedron) {
        return fault(line.span, Cause::Polytope);
    }
    if let Some(line) = lines.first().filter(|line| is_plantri(line.text)) {
        let cause = Cause::OtherFormat("plantri's list of neighbours", "have it write graph6");
        return fault(line.span, cause);
    }
    let [first, second, ..] = lines.as_slice() else { return Ok(()) };
    let is_graph = |line: &Line| matches!(line.first_word(), "graph" | "digraph" | "strict");
    let has_nodes = head.contains("node") && head.contains(" id ");
    let names_numbers =
        ["rational", "integer", "real"].iter().any(|own| second.text.ends_with(own));
    let (what, advice) = match (first.first_word(), second.first_word()) {
        ("ply", "format" | "comment") => ("a PLY mesh", MESH),
        ("solid", "facet") => ("an STL mesh", "merge its equal points, and save it as OFF or OBJ"),
        ("begin", _) if names_numbers => return fault(first.span, Cause::Polytope),
        _ if (is_graph(first) || is_graph(second)) && has_nodes => ("a graph in GML", GRAPH),
        _ if is_graph(first)
            && first.text.contains('{')
            && !first.text.contains(['=', '('])
            && !first.text.contains("{{")
            && !second.text.starts_with('{')
            && (head.contains("--") || head.contains("->")) =>
        {
            ("a graph in Graphviz's DOT", GRAPH)
        }
        _ => return Ok(()),
    };
    fault(first.span, Cause::OtherFormat(what, advice))
}
