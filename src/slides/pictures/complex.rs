//! A small complex, drawn flat by its vertices, edges and triangles.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::style::{colour, label};
use crate::figures::embedding::places;
use crate::slides::block::Block;
use crate::slides::markup;
use crate::{SimplicialComplex, Vertex};

pub const MOST_VERTICES: usize = 20;
/// More triangles than this would merge into one patch.
const MOST_TRIANGLES: usize = 30;

/// What is done to the faces of a drawing.
#[derive(Clone, Copy, Default)]
pub struct Marks<'a> {
    /// The chain of each vertex, for its colour.
    pub chains: &'a [usize],
    pub removed: &'a [Vec<Vertex>],
    /// Faces that stand out, with all their edges.
    pub marked: &'a [Vec<Vertex>],
}

pub fn too_large() -> Block {
    Block::Remark(format!("Not drawn: it has more than {MOST_VERTICES} vertices."))
}

/// The picture, and a remark on anything that it leaves out.
pub fn draw(complex: &SimplicialComplex, marks: Marks) -> Vec<Block> {
    let names = complex.vertices();
    if names.len() > MOST_VERTICES {
        return vec![too_large()];
    }
    let small =
        |facet| (1..=3).flat_map(move |size| <[Vertex]>::iter(facet).copied().combinations(size));
    let faces: BTreeSet<Vec<Vertex>> = complex.facets().flat_map(small).collect();
    if faces.is_empty() {
        return vec![Block::Remark("It has no vertex to draw.".into())];
    }
    let height = if names.len() <= 4 { 22.0 } else { 32.0 };
    let places = places(complex, &faces);
    let at = |vertex: &Vertex| {
        let place = places[*vertex as usize];
        format!("({:.1}, {:.1})", 1.3 * height * place.x, height * (1.0 - place.y))
    };
    let is_crowded = faces.iter().filter(|face| face.len() == 3).count() > MOST_TRIANGLES;
    let is_marked = |face: &[Vertex]| {
        marks.marked.iter().any(|marked| face.iter().all(|vertex| marked.contains(vertex)))
    };
    // The frame stays the same while faces are removed.
    let mut commands = vec![format!("\\path (-3, -3) ({}, {});", 1.3 * height + 3.0, height + 3.0)];
    let left = faces.iter().filter(|face| !marks.removed.contains(face));
    for face in left.sorted_by_key(|face| (3 - face.len(), is_marked(face))) {
        let path = face.iter().map(at).join(" -- ");
        commands.push(match (&face[..], is_marked(face)) {
            ([_, _, _], true) => format!("\\fill[pointer, opacity=.2] {path};"),
            ([_, _, _], false) if is_crowded => continue,
            ([_, _, _], false) => format!("\\fill[accent, opacity=.14] {path};"),
            ([_, _], true) => format!("\\draw[marked] {path};"),
            ([_, _], false) => format!("\\draw[black!70] {path};"),
            (_, is_marked) => {
                let vertex = face[0] as usize;
                let fill = marks.chains.get(vertex).map_or("white".into(), |&c| colour(c) + "!45");
                let mark = if is_marked { ", marked" } else { "" };
                let name = label(&markup::name(&names[vertex]));
                format!("\\node[vertex, fill={fill}{mark}] at {path} {{{name}}};")
            }
        });
    }
    let remark = is_crowded.then(|| Block::Remark("Only the edges are drawn.".into()));
    [Block::Picture(commands.join("\n") + "\n")].into_iter().chain(remark).collect()
}
