//! The set M^ν of one generator of J^∨, with the products that are redundant marked.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use ratatui::layout::Size;

use super::dual_ideal::reflected;
use super::list::{self, Source, Visit, Wanted};
use super::{Kind, USUAL};
use crate::formats::notation::counted;
use crate::ideal::monomial::exponent_of;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Speller, Text, faint, strong, text};
use crate::tui::worker::{Answer, Done, refuse};
use crate::{Depolarization, MonomialIdeal, Power, Progress, Result};

pub const PRODUCTS: Kind = Kind {
    name: "Products",
    about: "the set M^ν of a generator of J^∨",
    definition: "A generator ν of J^∨ belongs to a component ⟨aⁱ, bʲ, …⟩ of J. M^ν holds the \
        products of one of the lowest i vertices of chain a, one of the lowest j of chain b, and \
        so on. All M^ν together generate the dual of I.",
    worked,
    draw,
    least: Size::new(50, 11),
    subject: Subject::NonFaces,
    list: Some(|app| list::of(app, Listed(products(app)?))),
    ..USUAL
};

struct Products {
    chosen: Done<Depolarization>,
    ideal: Done<MonomialIdeal>,
    generator: Vec<Power>,
    component: Vec<Power>,
    /// The earlier components in the same variables, with their rows.
    rivals: Vec<(u64, Vec<Power>)>,
}

fn products(app: &App) -> Answer<Done<Products>> {
    let chosen = app.depolarization()?;
    let dual = app.dual_of(chosen.clone())?;
    let count = app.count_of_generators(dual.clone())?;
    if count.bits() == 0 {
        return refuse("J^∨ is zero, and has no generators.");
    }
    let row =
        app.cursors.update(View::DualIdeal, |cursor| cursor.fit(Some(&count), cursor.height)).row;
    app.worker.ask(
        (chosen.clone(), app.depolarized(chosen)?, dual, row),
        |(chosen, ideal, dual, row), progress| {
            let mut component = Vec::new();
            dual.for_each_component(&row, progress, |own| {
                component = own.to_vec();
                ControlFlow::Break(())
            })?;
            let (mut rivals, mut number) = (Vec::new(), 0);
            // Where no level is above the first, no two components share their variables.
            let before = if dual.point().iter().all(|&length| length == 1) {
                0
            } else {
                u64::try_from(&row).unwrap_or(u64::MAX)
            };
            dual.for_each_component(&BigUint::ZERO, progress, |other| {
                number += 1;
                if number > before {
                    return ControlFlow::Break(());
                }
                if other
                    .iter()
                    .map(|power| power.variable)
                    .eq(component.iter().map(|power| power.variable))
                {
                    rivals.push((number, other.to_vec()));
                }
                ControlFlow::Continue(())
            })?;
            Ok(Products {
                generator: reflected(&dual, &component),
                chosen,
                ideal,
                component,
                rivals,
            })
        },
    )
}

impl Products {
    fn size(&self) -> BigUint {
        self.component.iter().map(|power| power.exponent).product()
    }

    /// A least part of a product that still meets every generator.
    fn least_part(&self, levels: &[Power], progress: &Progress) -> Result<Vec<Power>> {
        let mut part = levels.to_vec();
        for dropped in levels {
            progress.check()?;
            let meets = |generator| {
                part.iter().any(|level| {
                    level != dropped && exponent_of(generator, level.variable) >= level.exponent
                })
            };
            if self.ideal.generators().all(meets) {
                part.retain(|level| level != dropped);
            }
        }
        Ok(part)
    }

    fn row(&self, mut index: BigUint, wanted: &Wanted) -> Result<Text> {
        let mut levels = self.component.clone();
        for level in levels.iter_mut().rev() {
            let (rest, digit) = index.div_rem(&level.exponent.into());
            (index, level.exponent) = (rest, u32::try_from(digit).unwrap_or(0) + 1);
        }
        let partition = self.chosen.partition();
        let spell =
            Speller::vertices(partition.poset().polarization().vertices()).at_most(wanted.most);
        let product =
            |levels: &[Power]| {
                spell.product(levels.iter().map(|level| {
                    partition.chain(level.variable as usize)[level.exponent as usize - 1]
                }))
            };
        let part = self.least_part(&levels, wanted.progress)?;
        let holds = |(_, rival): &&(u64, Vec<Power>)| {
            levels.iter().zip(rival).all(|(level, most)| level.exponent <= most.exponent)
        };
        let marked = |why: Text| text![Ink::Bad.on("✗ "), product(&levels), why];
        Ok(match self.rivals.iter().find(holds) {
            _ if part.len() < levels.len() => {
                marked(text![faint(", a multiple of "), product(&part)])
            }
            Some((row, _)) => marked(faint(format!(", already from generator {}", grouped(row)))),
            None => text![Ink::Good.on("✓ "), product(&levels)],
        })
    }
}

#[derive(Clone, PartialEq)]
struct Listed(Done<Products>);

impl Source for Listed {
    fn count(&self, _: &Progress) -> Result<BigUint> {
        Ok(self.0.size())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let size = self.0.size();
        let indices = std::iter::successors(Some(wanted.skip.clone()), |index| Some(index + 1_u8))
            .take_while(|index| *index < size);
        indices
            .map(|index| self.0.row(index, wanted))
            .process_results(|mut rows| rows.try_for_each(visit))
            .map(drop)
    }
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let products = products(app)?;
    let (spell, total) = (
        Speller::chains(products.chosen.variables()),
        app.count_of_generators(app.dual_of(products.chosen.clone())?)?,
    );
    page.sheet.title =
        Some(text![strong("M^ν for ν = "), spell.monomial(products.generator.iter().copied())]);
    let place = format!(
        "generator {} of {}",
        grouped(app.cursors.get(View::DualIdeal).row + 1_u8),
        grouped(&*total)
    );
    page.wrap(
        text![
            faint(format!("{place}: {}, up to ", counted(products.size(), "product"))),
            spell.irreducible(&products.component)
        ],
        2,
    );
    list::draw(app, page, View::Products, &list::of(app, Listed(products))?, "")
}

fn worked(app: &App) -> Answer<Text> {
    let products = products(app)?;
    let (spell, factors) = (
        Speller::chains(products.chosen.variables()).at_most(12),
        products.component.iter().map(|power| power.exponent).take(12).join(" × "),
    );
    Ok(text![
        spell.monomial(products.generator.iter().copied()),
        " belongs to ",
        spell.irreducible(&products.component),
        format!(", so there are {factors} products. Those marked ✓ are new minimal non-faces.")
    ])
}
