//! Δ and K(J) drawn side by side.

use ratatui::layout::Size;

use super::context::Context;
use super::figure::Figure;
use super::spec::{PLAIN, Sizing, ViewSpec};
use super::{complex, cycles};
use crate::Object;
use crate::figures::speller::Speller;
use crate::figures::text::{faint, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::Outcome;
use crate::results::{Complex, Query};
use crate::tui::paint::page::Page;

pub const DRAWING: ViewSpec = ViewSpec {
    name: "Drawing",
    about: "Δ beside K(J), as pictures",
    definition: "Vertices, edges and triangles are drawn flat, and a larger face shows as its \
        triangles. Edges that cross do not meet. The colours tell which vertices of Δ become one \
        vertex of K(J).",
    example: complex::collapsed,
    draw,
    least: Size::new(70, 15),
    sizing: Sizing::Picture,
    ..PLAIN
};

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (chosen, polarization) = (cx.results.depolarization()?, cx.results.polarization()?);
    let reduced = cx.results.get::<Object>(Query::Complex(Complex::Reduced))?;
    let figures = [Figure::of(cx, Complex::Delta)?, Figure::of(cx, Complex::Reduced)?];
    let cycle = cycles::marked(cx);
    if cycle.is_some() {
        page.surface.corner = faint("in brackets: the selected cycle");
    }
    let sides = [
        ("Δ", cx.results.object()?, polarization.vertices(), Speller::vertices as fn(&_) -> _),
        ("K(J)", reduced, chosen.variables(), Speller::chains),
    ];
    let has_both = cx.scene.shows_chains();
    let left = page.take_left(if has_both { page.width() * 4 / 7 } else { page.width() });
    for (index, ((name, object, names, speller), area)) in
        sides.into_iter().zip([left, page.area]).take(1 + usize::from(has_both)).enumerate()
    {
        let (mut side, spell) = (page.within(area), speller(names));
        let (vertices, facets) = (counted(names.len(), "vertex"), counted(object.size(), "facet"));
        side.line(text![strong(name), faint(format!(": {vertices}, {facets}"))]);
        let marks = cycle.as_ref().filter(|_| index == 0).map(|cycle| cycle.marks());
        let figure = Option::as_ref(&figures[index]);
        Figure::draw(figure, &mut side, |vertex| spell.name(vertex), &marks.unwrap_or_default());
    }
    Ok(())
}
