//! Cycles that generate the homology of Δ, with the selected one written out and drawn.

use num_bigint::Sign;

use crate::Names;
use crate::compute::homology::{Cycle, Cycles};
use crate::figures::complex::Marks;
use crate::figures::speller::Speller;
use crate::figures::text::{LONGEST, Role, Text, faint, groups, listed, remark, text, words};
use crate::formats::notation::{self, counted, subscript};
use crate::results::worker::Outcome;
use crate::results::{Complex, Query, face_noun};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, List, Page, View, common, list};

pub const VIEW: Spec = Spec {
    name: "Cycles",
    title: "Cycles",
    terms: &["holes", "generators of homology"],
    build,
    definition: "A cycle is a sum of oriented faces whose boundaries cancel. If it is not itself a \
        boundary, it surrounds a hole. These generate the homology of $Δ$; they are found on a \
        smaller complex and carried back.",
    example,
    ..PLAIN
};

const NONE: &str =
    "$Δ$ has no reduced homology over these coefficients, so there is no hole to show.";

fn selected<'a>(cx: &Context, cycles: &'a Cycles) -> Option<&'a Cycle> {
    cycles.generators().get(cx.viewpoint.index(View::Cycles)).or(cycles.generators().last())
}

/// The cycle as a sum of oriented faces.
fn sum(cycle: &Cycle, names: &Names, most: usize) -> Text {
    let spell = Speller::vertices(names).at_most(most);
    let terms = cycle.terms().enumerate().map(|(index, term)| {
        let sign = match term.coefficient.sign() {
            Sign::Minus => "−\u{a0}",
            _ if index == 0 => "",
            _ => "+\u{a0}",
        };
        let size = Some(term.coefficient.magnitude()).filter(|size| size.bits() > 1);
        let size = size.map(ToString::to_string).unwrap_or_default();
        let face = spell.names(term.face.iter().copied(), Role::Separator.on("\u{a0}"));
        text![sign, size, "[", if term.face.is_empty() { "∅".into() } else { face }, "]"]
    });
    listed(terms, " ", most)
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::Cycles];
    let cycles = cx.results.get::<Cycles>(Query::Cycles)?;
    let rows = list::rows(cx, cycles.clone(), |cycles, wanted, visit| {
        let row = |cycle: &Cycle| {
            let order =
                cycle.order().map(|order| format!(", of order {order}")).unwrap_or_default();
            let faces = counted(cycle.terms().len(), face_noun(cycle.dimension()));
            let group = words(format!("in $H̃{}${order}", subscript(cycle.dimension())));
            Ok(vec![text![group, faint(format!(": {faces}"))]])
        };
        wanted.serve(cycles.generators().iter(), row, visit)
    })?;
    let over = Role::Strong.words(format!("Over ${}$: ", notation::coefficients(cx.scene.over)));
    let list = List::new(cx, View::Cycles, rows, Ok(cycles.generators().len().into()));
    let homology = text![over, listed(groups(cycles.homology()), ", ", 8)];
    let mut left = vec![homology.into(), list.or_else(NONE).into()];
    let (mut marks, spell) = (Marks::default(), Speller::vertices(cycles.vertices()));
    if let Some(cycle) = selected(cx, &cycles) {
        left.push(sum(cycle, cycles.vertices(), LONGEST).into());
        marks.faces.extend(cycle.terms().map(|term| (term.face, Role::Accent)));
    }
    let right = common::drawing(cx, Complex::Delta, |vertex| spell.name(vertex), &marks)?;
    page.add(Block::Columns(vec![left, right]));
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let cycles = cx.results.get::<Cycles>(Query::Cycles)?;
    let Some(cycle) = selected(cx, &cycles) else { return Ok(remark(NONE)) };
    let verdict = match cycle.order() {
        Some(order) => format!(" is not a boundary, but {order} times it is."),
        None => " is not a boundary, and no multiple of it but 0 is.".into(),
    };
    Ok(text![sum(cycle, cycles.vertices(), 6), verdict])
}
