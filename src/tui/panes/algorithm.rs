//! The paper's Algorithm 1 on the present input, a step at a time.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::{Cells, Kind, USUAL, chains, dual, dual_ideal, list, rows};
use crate::formats::notation::counted;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, Text, faint, generated, listed, strong, text};
use crate::tui::worker::Answer;

pub const ALGORITHM: Kind = Kind {
    name: "Algorithm 1",
    about: "the dual by depolarization, step by step",
    definition: "To dualize a complex, pass to its ideal, depolarize, take the dual there, and \
        expand the result again. Only step 4 is hard, and it runs in few variables.",
    worked: |app| Ok(STEPS[step(app)].1.into()),
    draw,
    least: Size::new(78, 13),
    subject: Subject::DualFacets,
    ..USUAL
};

/// What each step gives, and how.
const STEPS: [(&str, &str); 6] = [
    ("the complex Δ", "it is given by its facets, on a fixed ground set."),
    (
        "complements: the ideal I",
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

fn step(app: &App) -> usize {
    app.cursors
        .update(View::Algorithm, |cursor| cursor.fit(Some(&STEPS.len().into()), STEPS.len()))
        .index()
}

fn size(app: &App, step: usize) -> Answer<String> {
    let chosen = app.depolarization()?;
    let (size, many, few) =
        (app.object()?.size(), app.polarization()?.vertices().len(), chosen.variables().len());
    let sets = || app.count_of_sets(app.nonfaces()?);
    Ok(match step {
        0 => format!("{} on {}", counted(size, "facet"), counted(many, "vertex")),
        1 => format!("{} in {}", counted(size, "generator"), counted(many, "variable")),
        2 => format!("{} in {}", counted(size, "generator"), counted(few, "variable")),
        3 => format!(
            "{} in {}",
            counted(&*app.count_of_generators(app.dual_of(chosen)?)?, "generator"),
            counted(few, "variable")
        ),
        4 => format!(
            "{} in {}",
            grouped(&*sets()?),
            counted(&*list::count(app, &dual::sets(app, View::Boxes)?)?, "box")
        ),
        _ => counted(&*sets()?, "facet"),
    })
}

fn object(app: &App, step: usize) -> Answer<Text> {
    let first = |view| {
        Ok(listed(
            list::slice(app, &dual::sets(app, view)?, &BigUint::ZERO, SHOWN + 1)?,
            ", ",
            SHOWN,
        ))
    };
    match step {
        0 | 1 => {
            let shown = app.worker.ask((app.polarization()?, step), |(polarization, step), _| {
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
        2 => chains::ideal(app, app.depolarization()?),
        3 => dual_ideal::preview(app),
        4 => first(View::NonFaces),
        _ => first(View::DualFacets),
    }
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    app.depolarization()?;
    let (reached, mut cells) = (step(app), Cells::default());
    let row = |(index, (name, _)): (usize, &(&str, &str))| {
        let size = cells.of(&size(app, index), |size| {
            if index <= reached { size.clone().into() } else { faint(size) }
        });
        vec![faint(index + 1), if index <= reached { strong(name) } else { faint(name) }, size]
    };
    let lines = page.brush.aligned(
        &STEPS.iter().enumerate().map(row).collect::<Vec<_>>(),
        page.width().saturating_sub(2),
    );
    cells.account(page);
    let area = page.take_top(STEPS.len());
    rows::held(
        app,
        &mut page.within(area),
        View::Algorithm,
        STEPS.len(),
        rows::Current::Free,
        |_, index| lines[index].clone(),
    );
    page.take_top(1);
    page.wrap(text![object(app, reached)?], usize::MAX);
    Ok(())
}
