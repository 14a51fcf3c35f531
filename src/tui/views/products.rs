//! The set M^ν of one generator of J^∨, with the products that are redundant marked.

use std::ops::ControlFlow;

use itertools::Itertools;
use num_bigint::BigUint;
use num_integer::Integer;
use ratatui::layout::Size;

use super::context::Context;
use super::dual_ideal::reflected;
use super::list::{self, RowSource, Visit, Wanted};
use super::spec::{PLAIN, ViewSpec};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, listed, strong, text};
use crate::formats::notation::counted;
use crate::objects::ideal::monomial::exponent_of;
use crate::results::worker::{Done, Footprint, Outcome, refuse};
use crate::results::{Ideal, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::{Depolarization, MonomialIdeal, Power, Progress, Result};

pub const PRODUCTS: ViewSpec = ViewSpec {
    name: "Products",
    about: "the set M^ν of a generator of J^∨",
    definition: "A generator ν of J^∨ belongs to a component of J: a power of some of its letters. \
        For the k-th power of a letter, take one of the first k vertices of its chain. M^ν holds \
        all such products, and all M^ν together generate the dual of P.",
    example,
    draw,
    least: Size::new(50, 11),
    list: Some(|cx| list::of(cx, Listed(products(cx)?))),
    ..PLAIN
};

struct Products {
    chosen: Done<Depolarization>,
    ideal: Done<MonomialIdeal>,
    generator: Vec<Power>,
    component: Vec<Power>,
    /// The earlier components in the same variables, with their rows.
    earlier: Vec<(u64, Vec<Power>)>,
}

impl Footprint for Products {
    fn bytes(&self) -> usize {
        (1 + self.earlier.len()) * (32 + size_of_val(&*self.component))
    }
}

fn products(cx: &Context) -> Outcome<Done<Products>> {
    let chosen = cx.results.depolarization()?;
    let dual = cx.results.dual(Ideal::Depolarized)?;
    let count = cx.results.rows(Query::Dual(Ideal::Depolarized))?;
    if count.bits() == 0 {
        return refuse("J^∨ is zero, and has no generators.");
    }
    let row = cx.fit(View::DualIdeal, |scroll| scroll.fit(Some(&count), scroll.height)).row;
    cx.results.ask(
        (chosen, cx.results.get::<MonomialIdeal>(Query::Ideal(Ideal::Depolarized))?, dual, row),
        |(chosen, ideal, dual, row), progress| {
            let mut component = Vec::new();
            dual.for_each_component(&row, progress, |own| {
                component = own.to_vec();
                ControlFlow::Break(())
            })?;
            let (mut earlier, mut number) = (Vec::new(), 0);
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
                    earlier.push((number, other.to_vec()));
                }
                ControlFlow::Continue(())
            })?;
            Ok(Products {
                generator: reflected(&dual, &component),
                chosen,
                ideal,
                component,
                earlier,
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
        let holds = |(_, other): &&(u64, Vec<Power>)| {
            levels.iter().zip(other).all(|(level, most)| level.exponent <= most.exponent)
        };
        let marked = |why: Text| text![Role::Bad.on("✗ "), product(&levels), why];
        Ok(match self.earlier.iter().find(holds) {
            _ if part.len() < levels.len() => {
                marked(text![faint(", a multiple of "), product(&part)])
            }
            Some((row, _)) => marked(faint(format!(", already from generator {}", grouped(row)))),
            None => text![Role::Good.on("✓ "), product(&levels)],
        })
    }
}

#[derive(Clone, PartialEq)]
struct Listed(Done<Products>);

impl RowSource for Listed {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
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

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let products = products(cx)?;
    let (spell, total) = (
        Speller::chains(products.chosen.variables()),
        cx.results.rows(Query::Dual(Ideal::Depolarized))?,
    );
    page.surface.title =
        Some(text![strong("M^ν for ν = "), spell.monomial(products.generator.iter().copied())]);
    let place = format!(
        "generator {} of {}",
        grouped(cx.scroll(View::DualIdeal).row + 1_u8),
        grouped(&*total)
    );
    page.wrap(
        text![
            faint(format!("{place}: {} from the component ", counted(products.size(), "product"))),
            spell.irreducible(&products.component)
        ],
        2,
    );
    list::draw(cx, page, View::Products, &list::of(cx, Listed(products))?, None, "")
}

fn example(cx: &Context) -> Outcome<Text> {
    let products = products(cx)?;
    let spell = Speller::chains(products.chosen.variables()).at_most(12);
    let factors = products.component.iter().map(|power| power.exponent.to_string().into());
    let factors = match products.component.len() {
        0 | 1 => String::new(),
        _ => format!("{} = ", listed(factors, " × ", 12)),
    };
    let count = counted(products.size(), "product");
    Ok(text![
        spell.monomial(products.generator.iter().copied()),
        " belongs to ",
        spell.irreducible(&products.component),
        format!(", which gives {factors}{count}. Those marked ✓ are new minimal non-faces.")
    ])
}
