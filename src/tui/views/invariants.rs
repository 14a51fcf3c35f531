//! Three rings of the input, side by side. Each column is computed by itself.

use itertools::Itertools;
use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::Cells;
use super::context::Context;
use super::spec::{PLAIN, ViewSpec};
use super::{betti, dual_ideal, rows};
use crate::MonomialIdeal;
use crate::figures::text::{Role, Text, faint, rounded, strong, text};
use crate::formats::notation::{self, counted};
use crate::results::worker::{Done, Missing, Outcome};
use crate::results::{Ideal, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;

pub const INVARIANTS: ViewSpec = ViewSpec {
    name: "Invariants",
    about: "of I or k[Δ], of P and of J, side by side",
    definition: "Ideals with the same polarization, as P and J are, are copolar. They have the \
        same graded Betti numbers, and so all that is read from those. Their rings differ, and so \
        do their dimensions and their duals.",
    example,
    draw,
    least: Size::new(78, 18),
    ..PLAIN
};

fn primes(cx: &Context, ideal: Ideal) -> Outcome<Done<BigUint>> {
    let is_own = dual_ideal::are_components_prime(cx, ideal)?;
    cx.results.rows(if is_own { Query::Dual(ideal) } else { Query::Primes(ideal) })
}

/// The cells of one ideal, in the order of the rows.
fn cells_of(cx: &Context, ideal: Ideal) -> Vec<Outcome<Text>> {
    let table = betti::spelled(cx, ideal);
    let read = |show: &dyn Fn(&betti::Spelled) -> Text| table.clone().map(|table| show(&table));
    let count = |count: Outcome<Done<BigUint>>| count.map(|count| rounded(&count).into());
    let variables = cx.results.get::<MonomialIdeal>(Query::Ideal(ideal));
    let mut cells = vec![
        variables.map(|ideal| grouped(ideal.variables().len()).into()),
        count(cx.results.rows(Query::Dual(ideal))),
        count(primes(cx, ideal)),
    ];
    let invariants = 0..betti::INVARIANTS.len();
    cells.extend(invariants.map(|index| read(&|table| table.invariants[index].clone().into())));
    cells.push(read(&|table| table.totals.clone()));
    cells.push(read(&|table| table.numerator.clone().into()));
    cells
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (input, field) = (cx.results.object()?, notation::coefficients(cx.scene.over.field()));
    page.surface.title = Some(strong(format!("Invariants over {field}")));
    let ideals = betti::ideals(View::Invariants, &input);
    let columns = ideals.iter().map(|&ideal| cells_of(cx, ideal)).collect_vec();
    // k[Δ] is not copolar with the others, so an equal entry there is chance.
    let first_copolar = usize::from(ideals[0] == Ideal::StanleyReisner);
    let names = ["variables", "generators of the dual", "associated primes"]
        .into_iter()
        .chain(betti::INVARIANTS.map(|(name, _)| name))
        .chain(["Betti numbers", "Hilbert numerator"]);
    // A mark stands between two copolar columns, at the start of the later one.
    let marked = |column: usize, is_equal: bool, cell: Text| {
        let mark = if is_equal { "= " } else { "  " };
        text![Role::Good.on(if column > first_copolar { mark } else { "" }), cell]
    };
    let ring = |(column, &ideal)| marked(column, false, strong(betti::ring(ideal, &input)));
    let rings = ideals.iter().enumerate().map(ring);
    let mut table = vec![[Text::default()].into_iter().chain(rings).collect_vec()];
    let (mut cells, room) = (Cells::default(), page.width().saturating_sub(32) / 3);
    for (index, name) in names.enumerate() {
        let cell = |column: usize| {
            let own = &columns[column][index];
            let is_equal = column > 0 && own.is_ok() && *own == columns[column - 1][index];
            marked(column, is_equal, page.styler.clipped(&cells.of(own, Text::clone), room))
        };
        table.push([faint(name)].into_iter().chain((0..columns.len()).map(cell)).collect());
    }
    if !cells.report(page) {
        let remark = " stands between what came out equal; each ring is computed by itself.";
        page.footer(text![Role::Good.on("="), faint(remark)], 2);
    }
    rows::table(cx, page, View::Invariants, &table);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let dimension = |ideal| Ok::<_, Missing>(betti::spelled(cx, ideal)?.invariants[0].clone());
    let chosen = cx.results.depolarization()?;
    let (many, few) = (chosen.partition().poset().vertex_count(), chosen.variables().len());
    Ok(format!(
        "P has {}, and J has {few}. So R/P has dimension {}, and R/J has {}.",
        counted(many, "variable"),
        dimension(betti::ideals(View::Invariants, &*cx.results.object()?)[1])?,
        dimension(Ideal::Depolarized)?
    )
    .into())
}
