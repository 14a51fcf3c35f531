//! The facets of Δ beside those of K(J).

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::context::Context;
use super::list::{self, List, RowSource, Visit, Wanted};
use super::spec::{PLAIN, ViewSpec};
use super::{complex, cycles};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, column, faint, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Outcome};
use crate::results::{Complex, Query};
use crate::session::View;
use crate::tui::paint::page::Page;
use crate::{Polarization, Progress, Result, SimplicialComplex, Vertex};

pub const FACETS: ViewSpec = ViewSpec {
    name: "Facets",
    about: "of Δ and of K(J)",
    definition: "The facets of Δ are the complements of the generators of P. Keep only the last \
        vertex of each chain, under the chain's letter: the largest sets that remain are the \
        facets of K(J).",
    example: complex::collapsed,
    draw,
    least: Size::new(60, 0),
    list: Some(both),
    ..PLAIN
};

#[derive(Clone, PartialEq)]
struct Both {
    whole: Done<Polarization>,
    /// None until a lecture has come to the chains.
    reduced: Option<Done<SimplicialComplex>>,
    cycle: Option<Done<cycles::Selected>>,
}

impl RowSource for Both {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok(self.whole.source().size().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let spell = Speller::vertices(self.whole.vertices()).at_most(wanted.most);

        let row = |index| {
            let facet = self.whole.facet(index);
            let mark = self.cycle.as_ref().map(|cycle| cycle.mark_for(&facet));
            let beside = self.reduced.as_ref().map(|reduced| {
                text![
                    column(),
                    Speller::chains(reduced.vertices()).at_most(wanted.most).facet(reduced, index)
                ]
            });
            Ok(text![mark.unwrap_or_default(), spell.set(facet), beside.unwrap_or_default()])
        };
        wanted.serve(0..self.whole.source().size(), row, visit)
    }
}

fn reduced(cx: &Context) -> Outcome<Option<Done<SimplicialComplex>>> {
    cx.scene.shows_chains().then(|| cx.results.get(Query::Complex(Complex::Reduced))).transpose()
}

fn both(cx: &Context) -> Outcome<List> {
    let reduced = reduced(cx)?;
    list::of(cx, Both { whole: cx.results.polarization()?, reduced, cycle: cycles::marked(cx) })
}

/// The facet of Δ in the row under the cursor.
pub fn current(cx: &Context) -> Outcome<Option<Vec<Vertex>>> {
    let (whole, row) = (cx.results.polarization()?, cx.scroll(View::Facets).index());
    Ok((row < whole.source().size()).then(|| whole.facet(row)))
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let facets = both(cx)?;
    let side = |name, size| text![strong(name), faint(format!(": {}", counted(size, "facet")))];
    let beside = reduced(cx)?.map(|reduced| text![column(), side("K(J)", reduced.facets().len())]);
    let heading = text![side("Δ", cx.results.object()?.size()), beside.unwrap_or_default()];
    if cycles::marked(cx).is_some() {
        page.footer(text![Role::Accent.on("●"), faint(" holds a face of the selected cycle")], 1);
    }
    let empty = "The void complex has no faces, not even the empty one.";
    list::draw(cx, page, View::Facets, &facets, Some(heading), empty)
}
