//! The pinned partition beside the present one.

use ratatui::layout::Size;

use super::{Cells, Kind, USUAL, complex, partitions, rows};
use crate::Depolarization;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, Text, faint, rounded, strong, text};
use crate::tui::worker::Lack;
use crate::tui::worker::{Answer, Done};

pub const COMPARISON: Kind = Kind {
    name: "Comparison",
    about: "a pinned partition beside this one",
    definition: "All partitions give the same homology and the same facets of Δ^∨. They differ in \
        the work that is left: the variables of J, the generators of J^∨, and the faces of K(J).",
    worked,
    draw,
    least: Size::new(78, 10),
    subject: Subject::Depolarized,
    ..USUAL
};

const UNPINNED: &str = "Nothing is pinned. p pins this partition; then move to another.";

fn column(app: &App, chosen: &Done<Depolarization>, cells: &mut Cells) -> [Text; 4] {
    let dual = app.dual_of(chosen.clone()).and_then(|dual| app.count_of_generators(dual));
    let faces = app.reduced(chosen.clone()).and_then(|reduced| complex::faces(app, reduced, false));
    [
        grouped(chosen.variables().len()).into(),
        cells.of(&super::chains::ideal(app, chosen.clone()), |ideal| ideal.to_string().into()),
        cells.of(&dual, |count| rounded(count).into()),
        cells.of(&faces, |faces| faces.vector.clone()),
    ]
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let present = app.depolarization()?;
    let Some(pinned) = app.pinned().transpose()? else {
        page.wrap(faint(UNPINNED), 3);
        return Ok(());
    };
    // The colours belong to the present chains.
    let names = present.partition().poset().polarization().vertices();
    page.line(text![
        strong("pinned   "),
        partitions::spelled(pinned.partition(), &Speller::plain(names))
    ]);
    page.line(text![
        strong("present  "),
        partitions::spelled(present.partition(), &Speller::vertices(names))
    ]);
    page.gap();
    let mut cells = Cells::default();
    let (left, right) = (column(app, &pinned, &mut cells), column(app, &present, &mut cells));
    let headings = ["variables", "J", "size of J^∨", "f-vector of K(J)"].map(faint);
    let table = itertools::izip!(headings, left, right)
        .map(|(heading, left, right)| vec![heading, left, right]);
    cells.account(page);
    rows::table(
        app,
        page,
        View::Comparison,
        &[["", "pinned", "present"].map(strong).to_vec()]
            .into_iter()
            .chain(table)
            .collect::<Vec<_>>(),
    );
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let Some(pinned) = app.pinned().transpose()? else { return Ok(UNPINNED.into()) };
    let size = |chosen| Ok::<_, Lack>(rounded(&*app.count_of_generators(app.dual_of(chosen)?)?));
    let facets = rounded(&*app.count_of_sets(app.nonfaces()?)?);
    Ok(format!(
        "J^∨ has {} generators when pinned and {} now; they stand for the same {facets} facets.",
        size(pinned)?,
        size(app.depolarization()?)?
    )
    .into())
}
