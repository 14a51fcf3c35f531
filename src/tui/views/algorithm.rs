//! The paper's Algorithm 1 on the present input, a step at a time.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::Cells;
use super::context::Context;
use super::spec::{PLAIN, ViewSpec};
use super::{chains, dual, dual_ideal, list, rows};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, generated, listed, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::Outcome;
use crate::results::{Ideal, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;

pub const ALGORITHM: ViewSpec = ViewSpec {
    name: "Algorithm 1",
    about: "the dual by depolarization, step by step",
    definition: "To dualize a complex, pass to its ideal, depolarize, take the dual there, and \
        expand the result again. Only step 4 is hard, and it runs in few variables.",
    example: |cx| Ok(STEPS[step(cx)].1.into()),
    draw,
    least: Size::new(78, 13),
    ..PLAIN
};

/// What each step gives, and how.
const STEPS: [(&str, &str); 6] = [
    ("the complex Δ", "it is given by its facets, on a fixed ground set."),
    (
        "complements: the ideal P",
        "each facet leaves out some vertices, whose product is a generator.",
    ),
    ("depolarize: the ideal J", "each chain of the support poset becomes one variable."),
    ("dualize: J^∨", "a search finds the irreducible components of J."),
    (
        "expand: minimal non-faces",
        "each component is a product of stretches of chains, cut into disjoint boxes.",
    ),
    ("complements: the dual Δ^∨", "each minimal non-face leaves a facet."),
];
/// The items that are shown of each object.
const SHOWN: usize = 40;

fn step(cx: &Context) -> usize {
    cx.fit(View::Algorithm, |scroll| scroll.fit(Some(&STEPS.len().into()), STEPS.len())).index()
}

fn size(cx: &Context, step: usize) -> Outcome<String> {
    let chosen = cx.results.depolarization()?;
    let (size, many, few) = (
        cx.results.object()?.size(),
        cx.results.polarization()?.vertices().len(),
        chosen.variables().len(),
    );
    let sets = || cx.results.rows(Query::NonFaces);
    Ok(match step {
        0 => format!("{} on {}", counted(size, "facet"), counted(many, "vertex")),
        1 => format!("{} in {}", counted(size, "generator"), counted(many, "variable")),
        2 => format!("{} in {}", counted(size, "generator"), counted(few, "variable")),
        3 => format!(
            "{} in {}",
            counted(&*cx.results.rows(Query::Dual(Ideal::Depolarized))?, "generator"),
            counted(few, "variable")
        ),
        4 => format!(
            "{} in {}",
            grouped(&*sets()?),
            counted(&*cx.results.rows(Query::Boxes)?, "box")
        ),
        _ => counted(&*sets()?, "facet"),
    })
}

fn object(cx: &Context, step: usize) -> Outcome<Text> {
    let first = |view| {
        Ok(listed(list::slice(cx, &dual::sets(cx, view)?, &BigUint::ZERO, SHOWN + 1)?, ", ", SHOWN))
    };
    match step {
        0 | 1 => {
            let shown =
                cx.results.ask((cx.results.polarization()?, step), |(polarization, step), _| {
                    let (spell, indices) = (
                        Speller::vertices(polarization.vertices()).at_most(SHOWN),
                        0..polarization.source().size(),
                    );
                    Ok(match step {
                        0 => listed(
                            indices.map(|index| spell.set(polarization.facet(index))),
                            ", ",
                            SHOWN,
                        ),
                        _ => generated(
                            indices.map(|index| spell.product(polarization.generator(index))),
                            SHOWN,
                        ),
                    })
                });
            shown.map(|shown| (*shown).clone())
        }
        2 => chains::ideal(&cx.results),
        3 => dual_ideal::preview(cx),
        4 => first(View::NonFaces),
        _ => first(View::DualFacets),
    }
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    cx.results.depolarization()?;
    let (reached, mut cells) = (step(cx), Cells::default());
    let row = |(index, (name, _)): (usize, &(&str, &str))| {
        let size = cells.of(&size(cx, index), |size| {
            if index <= reached { size.clone().into() } else { faint(size) }
        });
        vec![faint(index + 1), if index <= reached { strong(name) } else { faint(name) }, size]
    };
    let lines = page.styler.aligned(
        &STEPS.iter().enumerate().map(row).collect::<Vec<_>>(),
        page.width().saturating_sub(2),
    );
    cells.report(page);
    let area = page.take_top(STEPS.len());
    rows::held(
        cx,
        &mut page.within(area),
        View::Algorithm,
        STEPS.len(),
        rows::Current::Free,
        |_, index| lines[index].clone().into(),
    );
    page.take_top(1);
    page.wrap(text![object(cx, reached)?], usize::MAX);
    Ok(())
}
