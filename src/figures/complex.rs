//! A small complex, drawn flat by its vertices, edges and triangles.

use std::collections::BTreeSet;

use itertools::Itertools;

use super::text::{Role, Text, text};
use super::{Anchor, Extent, Figure, Point, Shape, embedding};
use crate::results::worker::Footprint;
use crate::{SimplicialComplex, Vertex};

pub const MOST_VERTICES: usize = 20;
/// More triangles than this for each vertex overlap so much that their shading tells nothing.
const TRIANGLES_PER_VERTEX: f64 = 1.5;

/// The faces of up to three vertices, and a place for each vertex.
#[derive(Default)]
pub struct Drawing {
    faces: BTreeSet<Vec<Vertex>>,
    places: Vec<Point>,
}

impl Footprint for Drawing {
    fn bytes(&self) -> usize {
        64 * self.faces.len()
    }
}

/// What is drawn in another way than the rest.
#[derive(Default)]
pub struct Marks<'a> {
    pub removed: BTreeSet<&'a [Vertex]>,
    /// Faces of any size, whose edges are drawn in a role's style. The later lie on top.
    pub faces: Vec<(&'a [Vertex], Role)>,
}

impl Drawing {
    /// Empty if there are too many vertices to draw.
    pub fn new(complex: &SimplicialComplex) -> Self {
        if complex.vertices().len() > MOST_VERTICES {
            return Self::default();
        }
        let small = |facet| {
            (1..=3).flat_map(move |size| <[Vertex]>::iter(facet).copied().combinations(size))
        };
        let faces: BTreeSet<Vec<Vertex>> = complex.facets().flat_map(small).collect();
        Self { places: embedding::places(complex, &faces), faces }
    }

    fn faces(&self, size: usize) -> impl Iterator<Item = &[Vertex]> {
        self.faces.iter().filter(move |face| face.len() == size).map(Vec::as_slice)
    }

    pub fn is_empty(&self) -> bool {
        self.faces.is_empty()
    }

    /// Whether the triangles are too many to be shaded.
    pub fn is_crowded(&self) -> bool {
        self.faces(3).count() as f64 > TRIANGLES_PER_VERTEX * self.places.len() as f64
    }

    pub fn figure(&self, name: impl Fn(Vertex) -> Text, marks: &Marks) -> Figure {
        let at = |&vertex: &Vertex| self.places[vertex as usize];
        let left = |size| self.faces(size).filter(|face| !marks.removed.contains(face));
        let mut shapes = Vec::new();
        if !self.is_crowded() {
            shapes.extend(left(3).map(|face| Shape::Area(face.iter().map(at).collect())));
        }
        shapes.extend(left(2).map(|edge| Shape::line(at(&edge[0]), at(&edge[1]), Role::Faint)));
        for &(face, role) in &marks.faces {
            let edge = |(a, b)| Shape::Line { ends: [at(a), at(b)], role, is_heavy: true };
            shapes.extend(face.iter().tuple_combinations().map(edge));
        }
        for vertex in left(1).map(|face| face[0]) {
            // Brackets mark it where there are no colours.
            let label = match marks.faces.iter().rfind(|(face, _)| face.contains(&vertex)) {
                Some((_, Role::Bad)) => text![Role::Bad.on("["), name(vertex), Role::Bad.on("]")],
                Some((_, role)) => text![role.on("("), name(vertex), role.on(")")],
                None => name(vertex),
            };
            shapes.push(Shape::label(at(&vertex), Anchor::Node, label));
        }
        let height = (6.0 + self.faces(2).count() as f64 / 2.5).min(16.0);
        Figure {
            shapes,
            least: Extent { width: 1.4 * height, height },
            most: Extent { width: 7.0 * height, height: 5.0 * height },
            aspect: 0.8..=1.6,
            focus: None,
        }
    }
}
