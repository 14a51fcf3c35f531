//! Each generator or facet with its squarefree generator, and its generator of J.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::list::{self, List, Source, Visit, Wanted};
use super::{Kind, USUAL};
use crate::formats::notation::counted;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, Text, faint, text};
use crate::tui::worker::{Answer, Done};
use crate::{Depolarization, Object, Progress, Result};

pub const POLARIZATION: Kind = Kind {
    name: "Polarization",
    about: "each generator in I and in J",
    definition: "Polarization replaces the power xᵏ by k variables of its own, x₁⋯xₖ. \
        Depolarization goes back: the lowest k variables of a chain become the k-th power of its \
        letter.",
    worked,
    draw,
    least: Size::new(54, 0),
    subject: Subject::Polarization,
    list: Some(generators),
    ..USUAL
};

#[derive(Clone, PartialEq)]
struct Generators(Done<Depolarization>);

impl Source for Generators {
    fn count(&self, _: &Progress) -> Result<BigUint> {
        Ok(self.0.partition().poset().polarization().source().size().into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let polarization = self.0.partition().poset().polarization();
        let spell = Speller::vertices(polarization.vertices()).at_most(wanted.most);
        let row = |index: usize| {
            let typed = match polarization.source() {
                Object::Ideal(ideal) => {
                    Speller::plain(ideal.variables()).monomial(ideal.rows()[index].iter().copied())
                }
                Object::Complex(_) => spell.set(polarization.facet(index)),
            };
            let depolarized = Speller::chains(self.0.variables()).monomial(self.0.generator(index));
            Ok(text![
                typed,
                faint(" → "),
                spell.product(polarization.generator(index)),
                faint(" → "),
                depolarized
            ])
        };
        wanted.serve(0..polarization.source().size(), row, visit)
    }
}

fn generators(app: &App) -> Answer<List> {
    list::of(app, Generators(app.depolarization()?))
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let chosen = app.depolarization()?;
    let typed = if matches!(*app.object()?, Object::Ideal(_)) { "as typed" } else { "facet" };
    let (many, few) =
        (counted(chosen.partition().poset().vertex_count(), "variable"), chosen.variables().len());
    page.line(faint(format!("{typed} → I in {many} → J in {few}")));
    list::draw(
        app,
        page,
        View::Polarization,
        &generators(app)?,
        "The zero ideal has no generators.",
    )
}

fn worked(app: &App) -> Answer<Text> {
    Ok(list::current(app, &generators(app)?, View::Polarization)?
        .unwrap_or_else(|| "there is no generator.".into()))
}
