//! The Betti diagram, and the invariants that are read from it.

use ratatui::layout::Size;

use super::{Kind, USUAL, rows};
use crate::betti::BettiTable;
use crate::formats::notation::{self, counted, superscript};
use crate::formats::write::tables::{aligned, betti_diagram};
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Text, faint, listed, strong, text};
use crate::tui::worker::{Answer, Done};
use crate::{MonomialIdeal, Object};

pub const BETTI: Kind = Kind {
    name: "Betti numbers",
    about: "the diagram of R/I and its invariants",
    definition: "Column i, row r counts the generators of degree i + r in step i of a minimal free \
        resolution of R/I. By Hochster's formula each is a sum of ranks of the homology of Koszul \
        complexes.",
    worked,
    draw,
    least: Size::new(78, 16),
    subject: Subject::Betti,
    ..USUAL
};

/// A longer run of empty rows is folded.
const LONGEST_GAP: u64 = 2;
/// The names of the entries of [`Facts::invariants`].
pub const INVARIANTS: [&str; 6] =
    ["dimension", "height", "projective dimension", "regularity", "Cohen–Macaulay", "Gorenstein"];

/// A Betti table, spelled out on the worker.
pub struct Facts {
    diagram: Vec<String>,
    pub invariants: [String; 6],
    pub totals: Text,
    pub numerator: String,
    variables: usize,
    table: BettiTable,
}

pub fn facts(app: &App, ideal: Done<MonomialIdeal>) -> Answer<Done<Facts>> {
    app.worker.ask((ideal, app.scene.over.field()), |(ideal, field), progress| {
        let table = BettiTable::of(&Object::Ideal((*ideal).clone()), field, progress)?;
        let series = table.hilbert_series();
        let number = |number: Option<usize>| number.map(|number| number.to_string());
        let truth =
            |holds: Option<bool>| holds.map(|holds| if holds { "yes" } else { "no" }.to_owned());
        let invariants = [
            number(series.dimension()),
            number(series.height()),
            number(table.projective_dimension()),
            table.regularity().map(|regularity| regularity.to_string()),
            truth(table.is_cohen_macaulay()),
            truth(table.is_gorenstein()),
        ];
        let more = if series.numerator().len() > 60 { " + …" } else { "" };
        Ok(Facts {
            diagram: aligned(&betti_diagram(&table, LONGEST_GAP, "⋮"), " "),
            invariants: invariants.map(|value| value.unwrap_or_else(|| "none".into())),
            totals: listed(table.totals().iter().map(|total| total.to_string().into()), " ", 60),
            numerator: notation::polynomial(series.numerator().take(60)) + more,
            variables: series.variables(),
            table,
        })
    })
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    page.sheet.title = Some(strong(format!(
        "Betti numbers of R/I over {}",
        notation::coefficients(app.scene.over.field())
    )));
    let facts = facts(app, app.typed_ideal()?)?;
    if facts.table.entries().len() == 0 {
        page.wrap(faint("I is the unit ideal, so R/I is zero and has no Betti numbers."), 3);
        return Ok(());
    }
    let series = format!("({}) / (1 − t){}", facts.numerator, superscript(facts.variables));
    page.foot(text![faint("Hilbert series "), series], 1.max(page.height() / 7));
    let invariants = INVARIANTS
        .iter()
        .zip(&facts.invariants)
        .map(|(name, value)| text![faint(name), " ", value.clone()]);
    page.foot(listed(invariants, ", ", usize::MAX), 3);
    let line = |row: usize| {
        if row == 0 { faint(&facts.diagram[row]) } else { facts.diagram[row].clone().into() }
    };
    rows::scrolled(app, page, View::Betti, facts.diagram.len(), |range| range.map(line).collect());
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let facts = facts(app, app.typed_ideal()?)?;
    let Some((place, rank)) = facts.table.entries().last() else {
        return Ok("R/I is zero.".into());
    };
    let (row, length) = (place.degree - place.i as u64, place.i);
    Ok(format!("column {length}, row {row} stands for {} of degree {}. No column follows, so the projective dimension is {length}.", counted(rank, "generator"), place.degree).into())
}
