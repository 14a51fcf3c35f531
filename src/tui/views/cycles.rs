//! Cycles that generate the homology of Δ, with the selected one marked among the faces.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::context::Context;
use super::figure::{Figure, Marks};
use super::list::{self, RowSource, Visit, Wanted};
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::compute::homology::Cycle;
use crate::compute::homology::Cycles;
use crate::figures::speller::Speller;
use crate::figures::text::{LONGEST, Role, Text, faint, groups, listed, strong, text};
use crate::formats::notation::{self, counted, subscript};
use crate::results::worker::{Done, Outcome, small};
use crate::results::{Complex, Query, face_noun};
use crate::session::{Pane, View};
use crate::tui::paint::page::Page;
use crate::{Names, Progress, Result, Vertex};

pub const CYCLES: ViewSpec = ViewSpec {
    name: "Cycles",
    about: "that generate the homology: the holes of Δ",
    definition: "A cycle is a sum of oriented faces whose boundaries cancel. If it is not itself \
        a boundary, it surrounds a hole. These generate the homology of Δ; they are found on a \
        smaller complex and carried back.",
    example,
    draw,
    least: Size::new(78, 15),
    sizing: Sizing::Picture,
    list: Some(|cx| list::of(cx, Generators(cx.results.get(Query::Cycles)?))),
    ..PLAIN
};

const NONE: &str =
    "Δ has no reduced homology over these coefficients, so there is no hole to show.";

/// The cycle in the row under the cursor.
pub struct Selected {
    cycles: Done<Cycles>,
    index: usize,
}

small!(Selected);

impl Selected {
    fn cycle(&self) -> &Cycle {
        &self.cycles.generators()[self.index]
    }

    pub fn marks(&self) -> Marks<'_> {
        let faces = self.cycle().terms().map(|term| (term.face, Role::Accent)).collect();
        Marks { removed: &[], faces }
    }

    /// A dot if a facet holds a face of the cycle, and else as much space.
    pub fn mark_for(&self, facet: &[Vertex]) -> Text {
        let is_inside = |face: &[Vertex]| face.iter().all(|own| facet.binary_search(own).is_ok());
        Role::Accent.on(if self.cycle().terms().any(|term| is_inside(term.face)) {
            "● "
        } else {
            "  "
        })
    }
}

fn selected(cx: &Context) -> Outcome<Option<Done<Selected>>> {
    let cycles = cx.results.get::<Cycles>(Query::Cycles)?;
    let Some(last) = cycles.generators().len().checked_sub(1) else { return Ok(None) };
    let index = cx.scroll(View::Cycles).index().min(last);
    cx.results.ask((cycles, index), |(cycles, index), _| Ok(Selected { cycles, index })).map(Some)
}

/// The cycle that the other views mark, once the user has looked at the cycles.
pub fn marked(cx: &Context) -> Option<Done<Selected>> {
    let is_wanted =
        cx.navigation.marks_cycle || cx.navigation.view_of(Pane::Complex) == View::Cycles;
    is_wanted.then(|| selected(cx).ok().flatten()).flatten()
}

#[derive(Clone, PartialEq)]
struct Generators(Done<Cycles>);

/// The group that it is in, its order and its length.
fn described(cycle: &Cycle) -> Text {
    let order = cycle.order().map(|order| format!(", of order {order}")).unwrap_or_default();
    let faces = counted(cycle.terms().len(), face_noun(cycle.dimension()));
    text![format!("in H̃{}{order}", subscript(cycle.dimension())), faint(format!(": {faces}"))]
}

/// The cycle as a sum of oriented faces.
fn sum(cycle: &Cycle, names: &Names, most: usize) -> Text {
    let spell = Speller::vertices(names).at_most(most);
    let terms = cycle.terms().enumerate().map(|(index, term)| {
        let sign = match term.coefficient.sign() {
            num_bigint::Sign::Minus => "−\u{a0}",
            _ if index == 0 => "",
            _ => "+\u{a0}",
        };
        let size = Some(term.coefficient.magnitude()).filter(|size| size.bits() > 1);
        let size = size.map(ToString::to_string).unwrap_or_default();
        let face = spell.names(term.face.iter().copied(), "\u{a0}");
        text![sign, size, "[", if term.face.is_empty() { "∅".into() } else { face }, "]"]
    });
    listed(terms, " ", most)
}

impl RowSource for Generators {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok(self.0.generators().len().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        wanted.serve(self.0.generators().iter(), |cycle| Ok(described(cycle)), visit)
    }
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (cycles, over) =
        (cx.results.get::<Cycles>(Query::Cycles)?, notation::coefficients(cx.scene.over));
    let homology = listed(groups(cycles.homology()), ", ", 8);
    page.surface.title = Some(text![strong(format!("Cycles over {over}: ")), homology]);
    let figure = Figure::of(cx, Complex::Delta)?;
    let area = page.take_left(if figure.is_some() { page.width() / 2 } else { page.width() });
    let mut left = page.within(area);
    let above = left.take_top(cycles.generators().len().max(3).min(left.height() / 2));
    let generators = list::of(cx, Generators(cycles.clone()))?;
    list::draw(cx, &mut left.within(above), View::Cycles, &generators, None, NONE)?;
    let selected = selected(cx)?;
    if let Some(selected) = &selected {
        left.wrap(sum(selected.cycle(), cycles.vertices(), LONGEST), usize::MAX);
    }
    if figure.is_some() {
        let (spell, marks) =
            (Speller::vertices(cycles.vertices()), selected.as_ref().map(|own| own.marks()));
        Figure::draw(
            Option::as_ref(&figure),
            page,
            |vertex| spell.name(vertex),
            &marks.unwrap_or_default(),
        );
    }
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let Some(selected) = selected(cx)? else { return Ok(NONE.into()) };
    let cycle = selected.cycle();
    let verdict = match cycle.order() {
        Some(order) => format!(" is not a boundary, but {order} times it is."),
        None => " is not a boundary, and no multiple of it but 0 is.".into(),
    };
    Ok(text![sum(cycle, selected.cycles.vertices(), 6), verdict])
}
