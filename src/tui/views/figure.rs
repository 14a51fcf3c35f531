//! A small complex drawn: vertices, edges and filled triangles.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::context::Context;
use crate::figures::embedding;
use crate::figures::text::{Role, Text, faint, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Complex, Query};
use crate::tui::paint::canvas::Point;
use crate::tui::paint::page::Page;
use crate::{Object, SimplicialComplex, Vertex};

pub const MOST_VERTICES: usize = 20;
/// More triangles than this for each vertex overlap so much that their shading tells nothing.
const TRIANGLES_PER_VERTEX: f64 = 1.5;
/// With fewer cells than this for each edge, the edges run into one another.
const CELLS_PER_EDGE: usize = 12;

/// The faces of up to three vertices, and a place in the unit square for each vertex.
pub struct Figure {
    faces: BTreeSet<Vec<Vertex>>,
    places: Vec<Point>,
}

impl Footprint for Figure {
    fn bytes(&self) -> usize {
        64 * self.faces.len()
    }
}

/// What is drawn in another way than the rest.
#[derive(Default)]
pub struct Marks<'a> {
    pub removed: &'a [Vec<Vertex>],
    /// Faces of any size, whose edges are drawn in a role's style. The later lie on top.
    pub faces: Vec<(&'a [Vertex], Role)>,
}

impl Figure {
    /// None if there are too many vertices to draw.
    fn new(complex: &SimplicialComplex) -> Option<Self> {
        if complex.vertices().len() > MOST_VERTICES {
            return None;
        }
        let small = |facet| {
            (1..=3).flat_map(move |size| <[Vertex]>::iter(facet).copied().combinations(size))
        };
        let faces: BTreeSet<Vec<Vertex>> = complex.facets().flat_map(small).collect();
        Some(Self { places: embedding::places(complex, &faces), faces })
    }

    /// The figure of a complex of the input, or why there is none.
    pub fn of(cx: &Context, complex: Complex) -> Outcome<Done<Option<Self>>> {
        // Δ is not written out only to find that it is too large.
        if complex == Complex::Delta && cx.results.polarization()?.vertices().len() > MOST_VERTICES
        {
            return Ok(cx.results.object()?.part(None));
        }
        let object = cx.results.get::<Object>(Query::Complex(complex))?;
        cx.results.ask(object, |object, _| match &*object {
            Object::Complex(complex) => Ok(Self::new(complex)),
            Object::Ideal(_) => Ok(None),
        })
    }

    /// Draws as much as can be told apart, and says what is left out.
    pub fn draw(
        figure: Option<&Self>,
        page: &mut Page,
        name: impl Fn(Vertex) -> Text,
        marks: &Marks,
    ) {
        let Some(figure) = figure else {
            return page
                .wrap(faint(format!("Too large to draw: over {MOST_VERTICES} vertices.")), 3);
        };
        let of_size = |size| figure.faces.iter().filter(move |face| face.len() == size);
        let (triangles, edges) = (of_size(3).count(), of_size(2).count());
        let overlaps = triangles as f64 > TRIANGLES_PER_VERTEX * figure.places.len() as f64;
        let cells = page.width() * page.height() / edges.max(1);
        // Marked edges need more room than others to stand out.
        let has_marks = !marks.faces.is_empty();
        let has_edges = cells >= CELLS_PER_EDGE * if overlaps && has_marks { 2 } else { 1 };
        let has_triangles = has_edges && !overlaps;
        if !has_edges && has_marks {
            page.footer(faint("Only the marked edges; z zooms."), 2);
        } else if !has_edges {
            page.footer(faint(format!("{} would blur; z zooms.", counted(edges, "edge"))), 2);
        } else if overlaps {
            page.footer(faint(format!("Edges only: {triangles} triangles overlap.")), 2);
        }
        let widths = (0..figure.places.len() as Vertex).map(|own| page.styler.width(&name(own)));
        // Half of a label and a bracket stand beside its vertex.
        let margin = (widths.max().unwrap_or(0) / 2 + 1).min(page.width() / 4).max(3);
        let (width, height) = (
            page.width().saturating_sub(2 * margin + 1) as f64,
            page.height().saturating_sub(1) as f64,
        );
        // A cell is twice as high as it is wide.
        let (wide, high) = (width.min(2.8 * height), height.min(0.7 * width));
        let at = |vertex: Vertex| {
            let place = figure.places[vertex as usize];
            Point {
                x: (margin as f64 + (width - wide) / 2.0 + place.x * wide).round() + 0.5,
                y: ((height - high) / 2.0 + place.y * high).round() + 0.5,
            }
        };
        let left = |size| of_size(size).filter(|face| !marks.removed.contains(face));
        for face in left(3).filter(|_| has_triangles) {
            page.triangle([face[0], face[1], face[2]].map(at));
        }
        for face in left(2).filter(|_| has_edges) {
            page.segment(at(face[0]), at(face[1]), page.styler.theme.faint);
        }
        for (face, role) in &marks.faces {
            for (&a, &b) in face.iter().tuple_combinations() {
                page.heavy_segment(at(a), at(b), page.styler.style(*role));
            }
        }
        for vertex in left(1).map(|face| face[0]) {
            // Brackets mark it where there are no colours.
            let mark = marks.faces.iter().rev().find(|(face, _)| face.contains(&vertex));
            let label = match mark {
                Some((_, Role::Bad)) => text![Role::Bad.on("["), name(vertex), Role::Bad.on("]")],
                Some((_, role)) => text![role.on("("), name(vertex), role.on(")")],
                None => name(vertex),
            };
            let (width, place) = (page.styler.width(&label), at(vertex));
            let last = page.width().saturating_sub(width.div_ceil(2)) as f64 + 0.5;
            let x = place.x.min(last).max((width / 2) as f64 + 0.5);
            page.label(Point { x, ..place }, &label);
        }
    }
}
