//! The Koszul complex at a multidegree, beside its expansion.

use itertools::Itertools;
use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::Cells;
use super::context::Context;
use super::figure::{Figure, Marks};
use super::list::{self, RowSource, Visit, Wanted};
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::Vertex;
use crate::compute::homology::Homology;
use crate::figures::speller::Speller;
use crate::figures::text::Role;
use crate::figures::text::{Text, column, faint, groups, listed, strong, text};
use crate::formats::notation;
use crate::formats::write::lists::images;
use crate::results::worker::{Done, Outcome};
use crate::results::{Complex, Expanded, Ideal, Query};
use crate::session::View;
use crate::tui::paint::page::Page;
use crate::{Depolarization, Names, Progress, Result, SimplicialComplex};

pub const KOSZUL: ViewSpec = ViewSpec {
    name: "Koszul complex",
    about: "at any multidegree, and expanded",
    definition: "A set σ of variables is a face of the Koszul complex K at μ if μ, divided once by \
        each of them, is still in the ideal. The expansion EK has a vertex for each time that a \
        variable can be divided out.",
    example,
    draw,
    least: Size::new(78, 11),
    sizing: Sizing::Picture,
    list: Some(|cx| list::of(cx, pair(cx)?)),
    ..PLAIN
};

const LOWEST_PICTURE: usize = 7;

/// The two complexes of an ideal at a multidegree.
#[derive(Clone, PartialEq)]
pub struct Pair {
    /// The typed ideal, or J if the input is a complex.
    pub of: Ideal,
    pub koszul: Done<SimplicialComplex>,
    pub expanded: Done<Expanded>,
    /// For a complex, the chains by which the expansion of J is that complex.
    chosen: Option<Done<Depolarization>>,
}

impl Pair {
    /// The names that the vertices of the expansion are shown by, and the place of one among them.
    fn named(&self, vertex: Vertex) -> (&Names, Vertex) {
        match self.chosen.as_ref().map(|chosen| chosen.partition()) {
            None => (self.expanded.expansion.complex().vertices(), vertex),
            Some(chains) => {
                (chains.poset().polarization().vertices(), self.expanded.in_delta(vertex, chains))
            }
        }
    }

    /// A vertex of the expansion, in one colour with the others of its variable.
    pub fn vertex(&self, vertex: Vertex) -> Text {
        let variable = self.expanded.expansion.polarized(vertex).variable;
        let (names, place) = self.named(vertex);
        Role::Colour(variable as usize).on(Speller::plain(names).name(place))
    }

    pub fn face(&self, face: &[Vertex], most: usize) -> Text {
        let ordered = face.iter().sorted_by_key(|&&vertex| self.named(vertex).1);
        text!["{", listed(ordered.map(|&vertex| self.vertex(vertex)), " ", most), "}"]
    }
}

impl RowSource for Pair {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok(self.expanded.expansion.complex().facets().len().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let spell = Speller::plain(self.koszul.vertices()).at_most(wanted.most);
        let row = |(index, facet)| {
            Ok(text![self.face(facet, wanted.most), column(), spell.facet(&self.koszul, index)])
        };
        wanted.serve(self.expanded.expansion.complex().facets().enumerate(), row, visit)
    }
}

pub fn pair(cx: &Context) -> Outcome<Pair> {
    let of = Ideal::to_expand(&*cx.results.object()?);
    let koszul = cx.results.get(Query::Complex(Complex::Koszul(of)));
    let expanded = cx.results.get(Query::Complex(Complex::Expanded(of)))?;
    let chosen = (of == Ideal::Depolarized).then(|| cx.results.depolarization()).transpose()?;
    Ok(Pair { of, koszul: koszul?, expanded, chosen })
}

/// Draws both complexes, in the rows that their facets leave free.
fn pictures(cx: &Context, page: &mut Page, pair: &Pair) -> Outcome<()> {
    let facets = pair.expanded.expansion.complex().facets().len();
    let spare = page.height().saturating_sub(facets + 2);
    if facets == 0 || spare < LOWEST_PICTURE {
        return Ok(());
    }
    let figures =
        [Figure::of(cx, Complex::Expanded(pair.of))?, Figure::of(cx, Complex::Koszul(pair.of))?];
    let (area, spell) = (page.take_bottom(spare), Speller::plain(pair.koszul.vertices()));
    let mut right = page.within(area);
    let left = right.take_left(right.width() * 3 / 5);
    let (expanded, unmarked) = (|vertex| pair.vertex(vertex), Marks::default());
    Figure::draw(Option::as_ref(&figures[0]), &mut right.within(left), expanded, &unmarked);
    let variable = |vertex| Role::Colour(vertex as usize).on(spell.name(vertex));
    Figure::draw(Option::as_ref(&figures[1]), &mut right, variable, &unmarked);
    Ok(())
}

/// A title that says of which ideal, and where.
pub fn title(cx: &Context, name: &str, pair: &Pair) -> Outcome<Text> {
    let Expanded { ideal, at, .. } = &*pair.expanded;
    Ok(text![
        strong(format!("{name} of {} at ", cx.symbol(pair.of)?)),
        Speller::plain(ideal.variables()).monomial(crate::monomial(at))
    ])
}

/// How the expansion sits in the polarization.
fn isomorphism(cx: &Context, pair: &Pair) -> Outcome<Done<Text>> {
    cx.results.ask(pair.expanded.clone(), |expanded, _| {
        let own = expanded.expansion.complex().vertices().iter();
        let pairs = own.zip(images(&expanded.expansion, expanded.ideal.variables()));
        let shifts = pairs.filter(|(own, image)| *own != image).map(|(own, image)| {
            format!("{} ↦ {}", notation::name(own), notation::name(&image)).into()
        });
        let shifts = listed(shifts, ", ", 20);
        Ok(if shifts.0.is_empty() { "under the same names".into() } else { text!["by ", shifts] })
    })
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let pair = pair(cx)?;
    page.surface.title = Some(title(cx, "Koszul complex", &pair)?);
    let remark = if pair.chosen.is_some() {
        faint("EK is Δ itself, and K is K(J), with a vertex for each chain.")
    } else {
        let map = (*isomorphism(cx, &pair)?).clone();
        text![faint("EK is the Koszul complex of the polarization, "), map, faint(".")]
    };
    page.footer(remark, 2);
    let mut cells = Cells::default();
    let [expanded, koszul] =
        [Complex::Expanded(pair.of), Complex::Koszul(pair.of)].map(|complex| {
            let homology = cx.results.get::<Homology>(Query::Homology(complex));
            cells.of(&homology, |homology| listed(groups(homology), ", ", 20))
        });
    cells.report(page);
    pictures(cx, page, &pair)?;
    let heading = text![strong("expanded, EK: "), expanded, column(), strong("K: "), koszul];
    let empty = "This monomial is not in the ideal, so both complexes are void.";
    list::draw(cx, page, View::Koszul, &list::of(cx, pair)?, Some(heading), empty)
}

fn example(cx: &Context) -> Outcome<Text> {
    let Pair { koszul, expanded, .. } = pair(cx)?;
    let row = cx.scroll(View::Koszul).index().min(koszul.facets().len().saturating_sub(1));
    let Some(facet) = koszul.facets().nth(row) else {
        return Ok("μ itself is not in the ideal, so not even ∅ is a face.".into());
    };
    let spell = Speller::plain(expanded.ideal.variables()).at_most(12);
    let mut quotient = expanded.at.clone();
    for &variable in facet {
        quotient[variable as usize] -= 1;
    }
    Ok(text![
        spell.set(facet.iter().copied()),
        " is a face of K because ",
        spell.monomial(crate::monomial(&quotient)),
        " is in the ideal."
    ])
}
