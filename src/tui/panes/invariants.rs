//! The ideal as typed, its polarization and J, side by side. Each column is computed by itself.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::betti::{self, Facts};
use super::{Cells, Kind, USUAL, rows};
use crate::MonomialIdeal;
use crate::formats::notation;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Text, faint, rounded, strong, text};
use crate::tui::worker::{Answer, Done};

pub const INVARIANTS: Kind = Kind {
    name: "Invariants",
    about: "as typed, polarized and depolarized",
    definition: "Ideals with the same polarization are copolar. They have the same graded Betti \
        numbers, and so all that is read from those. Their rings differ, and so do their \
        dimensions and their duals.",
    worked,
    draw,
    least: Size::new(78, 17),
    subject: Subject::Betti,
    ..USUAL
};

fn primes(app: &App, ideal: Done<MonomialIdeal>) -> Answer<BigUint> {
    Ok(match &*app.associated_primes(ideal.clone())? {
        Some(primes) => primes.len().into(),
        None => (*app.count_of_generators(app.own_dual(ideal)?)?).clone(),
    })
}

/// The cells of one ideal, each with whether it has arrived.
fn column(app: &App, ideal: &Answer<Done<MonomialIdeal>>, cells: &mut Cells) -> Vec<(Text, bool)> {
    let facts = ideal.clone().and_then(|ideal| betti::facts(app, ideal));
    let fact = |show: &dyn Fn(&Facts) -> Text| facts.clone().map(|facts| show(&facts));
    let dual = ideal.clone().and_then(|ideal| app.count_of_generators(app.own_dual(ideal)?));
    let mut answers = vec![
        ideal.clone().map(|ideal| grouped(ideal.variables().len()).into()),
        dual.map(|count| rounded(&count).into()),
        ideal.clone().and_then(|ideal| primes(app, ideal)).map(|count| rounded(&count).into()),
    ];
    answers.extend(
        (0..betti::INVARIANTS.len())
            .map(|index| fact(&|facts| facts.invariants[index].clone().into())),
    );
    answers.extend([
        fact(&|facts| facts.totals.clone()),
        fact(&|facts| facts.numerator.clone().into()),
    ]);
    answers.iter().map(|answer| (cells.of(answer, Text::clone), answer.is_ok())).collect()
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    app.object()?;
    page.sheet.title = Some(strong(format!(
        "Invariants of R/I over {}",
        notation::coefficients(app.scene.over.field())
    )));
    let mut cells = Cells::default();
    let ideals = [
        app.typed_ideal(),
        app.squarefree_ideal(),
        app.depolarization().and_then(|chosen| app.depolarized(chosen)),
    ];
    let columns = ideals.each_ref().map(|ideal| column(app, ideal, &mut cells));
    let names = ["variables", "size of the dual", "associated primes"]
        .into_iter()
        .chain(betti::INVARIANTS)
        .chain(["Betti numbers", "Hilbert numerator"]);
    let mut table = vec![["", "as typed", "polarized", "J"].map(strong).to_vec()];
    for (index, name) in names.enumerate() {
        let row = columns.each_ref().map(|column| &column[index]);
        let is_shared = row.iter().all(|cell| cell.1 && cell.0 == row[0].0);
        let heading = text![Ink::Good.on(if is_shared { "= " } else { "  " }), faint(name)];
        table.push(
            [heading]
                .into_iter()
                .chain(
                    row.map(|cell| {
                        page.brush.clipped(&cell.0, page.width().saturating_sub(28) / 3)
                    }),
                )
                .collect(),
        );
    }
    if !cells.account(page) {
        page.foot(
            text![
                faint("Each column is computed from its own ideal; "),
                Ink::Good.on("="),
                faint(" marks what came out equal.")
            ],
            2,
        );
    }
    rows::table(app, page, View::Invariants, &table);
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let chosen = app.depolarization()?;
    let (many, few) = (chosen.partition().poset().vertex_count(), chosen.variables().len());
    Ok(format!(
        "the heights agree, so going from {many} variables to {few} lowers the dimension by {}.",
        many - few
    )
    .into())
}
