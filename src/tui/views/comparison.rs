//! The pinned partition beside the present one.

use ratatui::layout::Size;

use super::cells::Cells;
use super::context::Context;
use super::spec::{PLAIN, ViewSpec};
use super::{chains, complex, partitions, rows};
use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, rounded, strong, text};
use crate::results::worker::Outcome;
use crate::results::{Complex, Ideal, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::tui::pipeline::Pipeline;

pub const COMPARISON: ViewSpec = ViewSpec {
    name: "Comparison",
    about: "a pinned partition beside this one",
    definition: "All partitions give the same homology and the same facets of Δ^∨. They differ in \
        the work that is left: the variables of J, the generators of J^∨, and the faces of K(J).",
    example,
    draw,
    least: Size::new(78, 10),
    ..PLAIN
};

const UNPINNED: &str = "Nothing is pinned. p pins this partition; then move to another.";

/// The results for the pinned chains; none if there are none, or they were for another text.
fn pinned<'a>(cx: &Context<'a>) -> Outcome<Option<Pipeline<'a>>> {
    let pinned = cx.results.varied(|choices| choices.chains.clone_from(&cx.scene.pinned));
    Ok((!cx.scene.pinned.is_empty() && pinned.chains_misfit()?.is_none()).then_some(pinned))
}

const DUAL: Query = Query::Dual(Ideal::Depolarized);

fn cells_of(results: &Pipeline, cells: &mut Cells) -> [Text; 4] {
    let faces = complex::faces(results, Query::FVector(Complex::Reduced));
    [
        cells.of(&results.depolarization(), |chosen| grouped(chosen.variables().len()).into()),
        // The colours belong to the present chains.
        cells.of(&chains::ideal(results), |ideal| ideal.to_string().into()),
        cells.of(&results.rows(DUAL), |count| rounded(count).into()),
        cells.of(&faces, |faces| faces.vector.clone()),
    ]
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let names = cx.results.polarization()?.vertices().clone();
    let Some(pinned) = pinned(cx)? else {
        page.wrap(faint(UNPINNED), 3);
        return Ok(());
    };
    let sides = [
        ("pinned   ", &pinned, Speller::plain(&names)),
        ("present  ", &cx.results, Speller::vertices(&names)),
    ];
    for (name, results, spell) in sides {
        page.line(text![
            strong(name),
            partitions::spelled(results.depolarization()?.partition(), &spell)
        ]);
    }
    page.take_top(1);
    let mut cells = Cells::default();
    let (left, right) = (cells_of(&pinned, &mut cells), cells_of(&cx.results, &mut cells));
    let headings = ["variables", "J", "generators of J^∨", "f-vector of K(J)"].map(faint);
    let mut table = vec![["", "pinned", "present"].map(strong).to_vec()];
    table.extend(
        itertools::izip!(headings, left, right).map(|(name, left, right)| vec![name, left, right]),
    );
    cells.report(page);
    rows::table(cx, page, View::Comparison, &table);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let Some(pinned) = pinned(cx)? else { return Ok(UNPINNED.into()) };
    Ok(format!(
        "J^∨ has {} generators when pinned and {} now; they stand for the same {} facets.",
        rounded(&*pinned.rows(DUAL)?),
        rounded(&*cx.results.rows(DUAL)?),
        rounded(&*cx.results.rows(Query::NonFaces)?)
    )
    .into())
}
