//! The facets of Δ^∨, the minimal non-faces that they complement, and the boxes that hold them.

use itertools::Itertools;
use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::{announce, why_missing};
use super::context::Context;
use super::dual_ideal;
use super::list::{self, List, RowSource, Visit, Wanted};
use super::spec::{PLAIN, ViewSpec};
use crate::compute::dual::Span;
use crate::compute::dual::{Transversals, box_size};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, column, faint, listed, rounded, text};
use crate::formats::notation::counted;
use crate::objects::complex::complement;
use crate::results::worker::{Done, Missing, Outcome};
use crate::results::{DualMethod, Query};
use crate::session::View;
use crate::tui::paint::page::Page;
use crate::{Depolarization, Progress, Result};

pub const DUAL_FACETS: ViewSpec = ViewSpec {
    name: "Alexander dual",
    about: "the facets of Δ^∨",
    definition: "A set is a face of Δ^∨ if its complement is not a face of Δ. So the facets of Δ^∨ \
        are the complements of the minimal non-faces of Δ.",
    example: |cx| example(cx, View::DualFacets),
    draw: draw_facets,
    list: Some(|cx| sets(cx, View::DualFacets)),
    ..PLAIN
};

pub const NON_FACES: ViewSpec = ViewSpec {
    name: "Minimal non-faces",
    about: "the Stanley–Reisner ideal of Δ",
    definition: "A minimal non-face lies in no facet of Δ, though each smaller set does. These are \
        the least sets that meet every generator of P, and they generate the Stanley–Reisner ideal \
        of Δ.",
    example: |cx| example(cx, View::NonFaces),
    draw: draw_nonfaces,
    list: Some(|cx| sets(cx, View::NonFaces)),
    ..PLAIN
};

pub const BOXES: ViewSpec = ViewSpec {
    name: "Boxes",
    about: "the minimal non-faces, as products",
    definition: "A box is a product of stretches of chains: one vertex from each stretch makes a \
        minimal non-face. The boxes are disjoint and cover all, so the dual is counted and indexed \
        without being stored.",
    example: |cx| {
        let row = list::current(cx, &sets(cx, View::Boxes)?, View::Boxes)?.map(|row| row.columns());
        Ok(row.map_or(NONE.into(), |parts| listed(parts, " stands for ", 2)))
    },
    draw: draw_boxes,
    least: Size::new(46, 0),
    list: Some(|cx| sets(cx, View::Boxes)),
    ..PLAIN
};

const NONE: &str = "Δ is a full simplex. It has no non-faces, so Δ^∨ is void.";
/// On more vertices than this, a facet is shown by the few that it lacks.
const SPELLED_OUT: usize = 16;

#[derive(Clone, PartialEq)]
struct Sets {
    nonfaces: Done<Transversals>,
    chosen: Done<Depolarization>,
    view: View,
}

impl RowSource for Sets {
    fn count(&self, progress: &Progress) -> anyhow::Result<BigUint> {
        let count =
            if self.view == View::Boxes { Transversals::count_boxes } else { Transversals::count };
        Ok(count(&self.nonfaces, progress)?)
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let partition = self.chosen.partition();
        let names = partition.poset().polarization().vertices();
        let spell = Speller::vertices(names).at_most(wanted.most);
        let stretch = |span: &Span| match &partition.chain(span.variable as usize)
            [span.low as usize - 1..span.high as usize]
        {
            &[first, _, _, .., last] if wanted.most < usize::MAX => {
                text!["{", spell.name(first), " … ", spell.name(last), "}"]
            }
            vertices => spell.set(vertices.iter().copied()),
        };
        if self.view == View::Boxes {
            return self.nonfaces.for_each_box(wanted.skip, wanted.progress, |spans| {
                let product = if spans.is_empty() {
                    "{}".into()
                } else {
                    listed(spans.iter().map(stretch), " × ", wanted.most)
                };
                visit(text![product, column(), faint(counted(box_size(spans), "set"))])
            });
        }
        self.nonfaces.for_each(wanted.skip, wanted.progress, |set| {
            visit(match self.view {
                View::NonFaces => spell.set(set.iter().copied()),
                _ if names.len() > SPELLED_OUT && 2 * set.len() < names.len() => {
                    text![faint("all but "), spell.set(set.iter().copied())]
                }
                _ => spell.set(complement(set.iter().copied(), names.len())),
            })
        })
    }
}

pub fn sets(cx: &Context, view: View) -> Outcome<List> {
    list::of(
        cx,
        Sets { nonfaces: cx.results.nonfaces()?, chosen: cx.results.depolarization()?, view },
    )
}

fn draw_facets(cx: &Context, page: &mut Page) -> Outcome<()> {
    if let Err(missing @ Missing::Failed(_)) = cx.results.polarization() {
        // An ideal is a depolarization of its own polarization, so the count needs no vertices.
        let unnamed = cx.results.varied(|choices| choices.method = DualMethod::default());
        announce(page, DUAL_FACETS.name, &unnamed.rows(Query::NonFaces), "facet");
        page.footer(faint("The dual of I itself is in pane 1, under Components."), 2);
        return Err(missing);
    }
    let facets = sets(cx, View::DualFacets)?;
    announce(page, DUAL_FACETS.name, &list::count(cx, &facets), "facet");
    let ideal = dual_ideal::preview(cx).unwrap_or_else(|missing| {
        if matches!(missing, Missing::Failed(_)) { why_missing(&missing) } else { faint("…") }
    });
    page.wrap(text!["J^∨ = ", ideal], 1.max(page.height() / 8));
    if page.height() >= 14 {
        page.line(faint("minimal non-faces: one vertex from each set"));
        let boxes = list::slice(cx, &sets(cx, View::Boxes)?, &BigUint::ZERO, 5)?;
        let shown = if boxes.len() == 5 { [&boxes[..3], &[faint("…")]].concat() } else { boxes };
        let cells = shown.iter().map(Text::columns).collect_vec();
        for row in page.styler.aligned(&cells, page.width().saturating_sub(2)) {
            page.line(text!["  ", row]);
        }
    }
    page.line(faint("facets of Δ^∨"));
    list::draw(cx, page, View::DualFacets, &facets, None, NONE)
}

fn draw_nonfaces(cx: &Context, page: &mut Page) -> Outcome<()> {
    let nonfaces = sets(cx, View::NonFaces)?;
    announce(page, "Non-faces", &list::count(cx, &nonfaces), "set");
    page.line(faint("the least sets that are not in Δ"));
    list::draw(cx, page, View::NonFaces, &nonfaces, None, NONE)
}

fn draw_boxes(cx: &Context, page: &mut Page) -> Outcome<()> {
    let boxes = sets(cx, View::Boxes)?;
    announce(page, "Non-faces", &list::count(cx, &boxes), "box");
    let total = cx.results.rows(Query::NonFaces).map(|all| format!(": {} in all", rounded(&all)));
    page.wrap(faint(format!("take one vertex from each set{}", total.unwrap_or_default())), 2);
    list::draw(cx, page, View::Boxes, &boxes, None, NONE)
}

fn example(cx: &Context, view: View) -> Outcome<Text> {
    let row = cx.scroll(view).row;
    Ok(match list::slice(cx, &sets(cx, View::NonFaces)?, &row, 1)?.pop() {
        Some(set) => text![
            set,
            " is not a face of Δ, though each smaller set is. The other vertices form a facet of Δ^∨."
        ],
        None => NONE.into(),
    })
}
