//! The core: the reduction, repeated until no vertex is dominated.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::context::Context;
use super::list::{self, RowSource, Visit, Wanted};
use super::spec::{PLAIN, ViewSpec};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, listed, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Outcome};
use crate::results::{Complex, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::{Core, Progress, Result, Round};

pub const CORE: ViewSpec = ViewSpec {
    name: "Core",
    about: "the reduction, repeated to the end",
    definition: "A vertex is dominated if all its facets share another vertex. K(J) may have \
        dominated vertices of its own, so it can be reduced again. What is left at the end is the \
        core. It has the homotopy type of Δ.",
    example,
    draw,
    list: Some(|cx| list::of(cx, Facets(core(cx)?))),
    least: Size::new(0, 10),
    ..PLAIN
};

#[derive(Clone, PartialEq)]
struct Facets(Done<Core>);

impl RowSource for Facets {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok(self.0.complex.facets().len().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let complex = &self.0.complex;
        let spell = Speller::plain(complex.vertices()).at_most(wanted.most);
        wanted.serve(0..complex.facets().len(), |index| Ok(spell.facet(complex, index)), visit)
    }
}

fn core(cx: &Context) -> Outcome<Done<Core>> {
    cx.results.get(Query::Complex(Complex::Core))
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (core, is_cone) = (core(cx)?, cx.results.apex()?.is_some());
    let rounds = core.rounds.len() - 1;
    page.surface.title = Some(strong(format!("Core, after {}", counted(rounds, "round"))));
    let sizes = |size: fn(&Round) -> usize| {
        listed(core.rounds.iter().map(|round| grouped(size(round)).into()), " → ", 60)
    };
    page.wrap(text![faint("vertices "), sizes(|round| round.vertices)], 2);
    page.wrap(text![faint("facets   "), sizes(|round| round.facets)], 2);
    let remark = match rounds {
        0 => "No vertex is dominated; Δ is its own core:",
        _ if is_cone => {
            "Δ is a cone, so it shrinks to a point. No chain does that: the apex is in no generator."
        }
        _ => "The facets of the core:",
    };
    page.wrap(faint(remark), 3);
    let facets = list::of(cx, Facets(core))?;
    list::draw(cx, page, View::Core, &facets, None, "The void complex has no faces.")
}

fn example(cx: &Context) -> Outcome<Text> {
    Ok(match &core(cx)?.rounds[..] {
        [start, first, .., last] => format!(
            "one round takes {} vertices to {}, and further rounds to {}.",
            start.vertices, first.vertices, last.vertices
        ),
        [start, last] => format!(
            "one round takes {} vertices to {}, and a second finds nothing.",
            start.vertices, last.vertices
        ),
        _ => "no vertex lies in all the facets of another, so there is nothing to reduce.".into(),
    }
    .into())
}
