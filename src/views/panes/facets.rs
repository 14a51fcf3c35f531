//! The facets of Δ and of K(J), each beside its picture.

use crate::compute::homology::Cycles;
use crate::figures::complex::{MOST_VERTICES, Marks};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, faint, text};
use crate::results::worker::{Done, Outcome};
use crate::results::{Complex, Query};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Form, List, Motion, Page, View, common, list, partitions};
use crate::{SimplicialComplex, Vertex};

pub const VIEW: Spec = Spec {
    name: "Facets",
    title: "Facets",
    terms: &["simplicial complex"],
    forms: &[(None, "list"), (Some(Form::Drawing), "drawing")],
    build,
    definition: "The facets of $Δ$ are the complements of the generators of $P$. Keep only the last \
        vertex of each chain, under the chain's letter: the largest sets that remain are the facets \
        of $K(J)$. In a picture, edges that cross do not meet.",
    example: common::collapse_example,
    moved: |cx, motion| {
        motion.is_sideways().then(|| partitions::neighbour(cx, motion == Motion::Right)).transpose()
    },
    motions: ["", "partition"],
    ..PLAIN
};

/// The cycles and the place of the selected one, once the user has selected one in their view.
fn marked_cycle(cx: &Context) -> Option<(Done<Cycles>, usize)> {
    cx.viewpoint.rows.get(&View::Cycles)?;
    let cycles = cx.results.get::<Cycles>(Query::Cycles).ok()?;
    let last = cycles.generators().len().checked_sub(1)?;
    Some((cycles, cx.viewpoint.index(View::Cycles).min(last)))
}

/// The picture of a complex. Beside the list, one that is hard to read is left out.
fn picture(cx: &Context, complex: Complex, spell: &Speller, marks: &Marks) -> Outcome<Vec<Block>> {
    match (common::placed(cx, complex)?, is_drawing(cx)) {
        (None, true) => Ok(vec![
            faint(format!("Only a complex with 1 to {MOST_VERTICES} vertices is drawn.")).into(),
        ]),
        (Some(drawing), false) if drawing.is_crowded() => Ok(Vec::new()),
        _ => common::drawing(cx, complex, |vertex| spell.name(vertex), marks),
    }
}

fn is_drawing(cx: &Context) -> bool {
    cx.viewpoint.form(View::Facets).is_some()
}

fn of_delta(cx: &Context) -> Outcome<Vec<Block>> {
    let (delta, marked) = (cx.results.polarization()?, marked_cycle(cx));
    let rows =
        list::rows(cx, (delta.clone(), marked.clone()), |(delta, marked), wanted, visit| {
            let spell = Speller::vertices(delta.vertices()).at_most(wanted.most);
            let row = |index| {
                let facet = delta.facet(index);
                let is_inside =
                    |face: &[Vertex]| face.iter().all(|own| facet.binary_search(own).is_ok());
                let holds = marked.as_ref().is_some_and(|(cycles, index)| {
                    cycles.generators()[*index].terms().any(|term| is_inside(term.face))
                });
                Ok(vec![text![spell.set(facet), Role::Accent.on(if holds { " ●" } else { "" })]])
            };
            wanted.serve(0..delta.source().size(), row, visit)
        })?;
    let list = List::new(cx, View::Facets, rows, Ok(delta.source().size().into()));
    let mut page = Page::default();
    page.count("$Δ$: ", &list, "facet");
    if !is_drawing(cx) {
        page.add(list.or_else("The void complex has no faces, not even the empty one."));
    }
    let mut marks = Marks::default();
    if let Some((cycles, index)) = &marked {
        marks
            .faces
            .extend(cycles.generators()[*index].terms().map(|term| (term.face, Role::Accent)));
        let legend = text![Role::Accent.on("●"), faint(" holds a face of the selected cycle")];
        page.blocks.extend((!is_drawing(cx)).then(|| legend.into()));
    }
    page.blocks.extend(picture(cx, Complex::Delta, &Speller::vertices(delta.vertices()), &marks)?);
    Ok(page.blocks)
}

fn of_reduced(cx: &Context) -> Outcome<Vec<Block>> {
    let reduced = cx.results.get::<SimplicialComplex>(Query::Complex(Complex::Reduced))?;
    let rows = list::rows(cx, reduced.clone(), |reduced, wanted, visit| {
        let spell = Speller::chains(reduced.vertices()).at_most(wanted.most);
        wanted.serve(reduced.facets(), |facet| Ok(vec![spell.set(facet.iter().copied())]), visit)
    })?;
    let (mut list, mut page) =
        (List::new(cx, View::Facets, rows, Ok(reduced.facets().len().into())), Page::default());
    list.is_numbered = false;
    page.count("$K(J)$: ", &list, "facet");
    page.blocks.extend((!is_drawing(cx)).then(|| list.into()));
    let spell = Speller::chains(reduced.vertices());
    page.blocks.extend(picture(cx, Complex::Reduced, &spell, &Marks::default())?);
    Ok(page.blocks)
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = [Complex::Delta, Complex::Reduced].map(Query::Complex).into();
    let mut stacks = vec![of_delta(cx)?];
    if cx.viewpoint.shows_chains() {
        stacks.push(of_reduced(cx)?);
    }
    page.add(Block::Columns(stacks));
    Ok(())
}
