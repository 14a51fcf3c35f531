//! Each generator or facet with its squarefree generator, and its generator of J.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::context::Context;
use super::list::{self, List, RowSource, Visit, Wanted};
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, column, faint, listed, text};
use crate::formats::notation::counted;
use crate::results::worker::{Done, Outcome};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::{Depolarization, Object, Progress, Result};

pub const POLARIZATION: ViewSpec = ViewSpec {
    name: "Polarization",
    about: "each generator in I, in P and in J",
    definition: "Polarization replaces the power xᵏ by k variables of its own, x₁⋯xₖ. \
        Depolarization goes back: the first k variables of a chain become the k-th power of its \
        letter.",
    example,
    draw,
    least: Size::new(46, 0),
    sizing: Sizing::LinesAndColumns,
    list: Some(generators),
    ..PLAIN
};

#[derive(Clone, PartialEq)]
struct Generators {
    chosen: Done<Depolarization>,
    has_j: bool,
}

impl RowSource for Generators {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok(self.chosen.partition().poset().polarization().source().size().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let polarization = self.chosen.partition().poset().polarization();
        let spell = Speller::vertices(polarization.vertices()).at_most(wanted.most);
        let row = |index: usize| {
            let typed = match polarization.source() {
                Object::Ideal(ideal) => {
                    Speller::plain(ideal.variables()).monomial(ideal.rows()[index].iter().copied())
                }
                Object::Complex(_) => spell.set(polarization.facet(index)),
            };
            let depolarized =
                Speller::chains(self.chosen.variables()).monomial(self.chosen.generator(index));
            let last = if self.has_j { text![column(), depolarized] } else { Text::default() };
            Ok(text![typed, column(), spell.product(polarization.generator(index)), last])
        };
        wanted.serve(0..polarization.source().size(), row, visit)
    }
}

fn generators(cx: &Context) -> Outcome<List> {
    list::of(
        cx,
        Generators { chosen: cx.results.depolarization()?, has_j: cx.scene.shows_chains() },
    )
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let chosen = cx.results.depolarization()?;
    let typed = if matches!(*cx.results.object()?, Object::Ideal(_)) { "in I" } else { "facet" };
    let (many, few) = (chosen.partition().poset().vertex_count(), chosen.variables().len());
    let mut sizes = format!("P has {}", counted(many, "variable"));
    let mut heading = text![faint(typed), column(), faint("in P")];
    if cx.scene.shows_chains() {
        sizes = format!("{sizes}, and J has {}", grouped(few));
        heading = text![heading, column(), faint("in J")];
    }
    page.footer(faint(sizes), 1);
    let empty = "The zero ideal has no generators.";
    list::draw(cx, page, View::Polarization, &generators(cx)?, Some(heading), empty)
}

fn example(cx: &Context) -> Outcome<Text> {
    let row = list::current(cx, &generators(cx)?, View::Polarization)?;
    Ok(row.map_or("there is no generator.".into(), |row| listed(row.columns(), " becomes ", 3)))
}
