//! Small complexes drawn: vertices, edges and filled triangles.

use std::collections::BTreeSet;

use itertools::Itertools;
use ratatui::layout::Size;

use super::{Kind, USUAL, complex};
use crate::formats::notation::counted;
use crate::tui::app::App;
use crate::tui::screen::canvas::Point;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, faint, strong, text};
use crate::tui::worker::{Answer, Done};
use crate::{Object, Polarization, SimplicialComplex, Vertex};

pub const DRAWING: Kind = Kind {
    name: "Drawing",
    about: "Δ beside K(J), as pictures",
    definition: "Vertices, edges and triangles are drawn flat, and a larger face shows as its \
        triangles. Edges that cross do not meet. The colours tell which vertices of Δ become one \
        vertex of K(J).",
    worked: complex::collapsed,
    draw,
    least: Size::new(78, 15),
    subject: Subject::Reduced,
    ..USUAL
};

const MOST_VERTICES: usize = 20;

/// The faces of up to three vertices, and a place in the unit square for each vertex.
pub struct Figure {
    faces: BTreeSet<Vec<Vertex>>,
    places: Vec<Point>,
}

impl Figure {
    /// None if there are too many vertices to draw.
    pub fn new(complex: &SimplicialComplex) -> Option<Self> {
        if complex.vertices().len() > MOST_VERTICES {
            return None;
        }
        let small = |facet| {
            (1..=3).flat_map(move |size| <[Vertex]>::iter(facet).copied().combinations(size))
        };
        let faces: BTreeSet<Vec<Vertex>> = complex.facets().flat_map(small).collect();
        Some(Self { places: super::embedding::places(complex, &faces), faces })
    }

    /// Draws the faces that are not `removed`.
    pub fn draw(&self, page: &mut Page, spell: &Speller, removed: &[Vec<Vertex>]) {
        let (width, height) =
            (page.width().saturating_sub(7) as f64, page.height().saturating_sub(1) as f64);
        // A cell is twice as high as it is wide.
        let (wide, high) = (width.min(2.8 * height), height.min(0.7 * width));
        let at = |vertex: Vertex| {
            let place = self.places[vertex as usize];
            Point {
                x: (3.0 + (width - wide) / 2.0 + place.x * wide).round() + 0.5,
                y: ((height - high) / 2.0 + place.y * high).round() + 0.5,
            }
        };
        for face in self
            .faces
            .iter()
            .filter(|face| !removed.contains(face))
            .sorted_by_key(|face| 3 - face.len())
        {
            match face[..] {
                [a, b, c] => page.triangle([a, b, c].map(at)),
                [a, b] => page.segment(at(a), at(b), page.brush.theme.faint),
                _ => page.label(at(face[0]), &spell.name(face[0])),
            }
        }
    }
}

fn figure(app: &App, object: Done<Object>) -> Answer<Done<Option<Figure>>> {
    app.worker.ask(object, |object, progress| {
        if object.ground_size() > MOST_VERTICES as u64 {
            return Ok(None);
        }
        Ok(Figure::new(&Polarization::new((*object).clone())?.complex(progress)?))
    })
}

pub fn too_large(page: &mut Page) {
    page.wrap(faint(format!("Too large to draw; {MOST_VERTICES} vertices is the most.")), 3);
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let (chosen, polarization) = (app.depolarization()?, app.polarization()?);
    let sides = [
        ("Δ", app.object()?, polarization.vertices(), Speller::vertices(polarization.vertices())),
        (
            "K(J)",
            app.reduced(chosen.clone())?,
            chosen.variables(),
            Speller::chains(chosen.variables()),
        ),
    ];
    let left = page.take_left(page.width() * 4 / 7);
    for ((name, object, names, spell), area) in sides.into_iter().zip([left, page.area]) {
        let mut side = page.within(area);
        side.line(text![
            strong(name),
            faint(format!(
                ": {}, {}",
                counted(names.len(), "vertex"),
                counted(object.size(), "facet")
            ))
        ]);
        match &*figure(app, object)? {
            Some(figure) => figure.draw(&mut side, &spell, &[]),
            None => too_large(&mut side),
        }
    }
    Ok(())
}
