//! The paper's four tables, filled in a row at a time, beside its closing plot.

use num_traits::ToPrimitive;
use ratatui::layout::Size;

use super::race::seconds;
use super::{Cells, Kind, USUAL, rows};
use crate::experiments::{Experiment, Outcome};
use crate::formats::notation::superscript;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::canvas::Point;
use crate::tui::screen::page::Page;
use crate::tui::text::{Ink, Text, faint, rounded, strong, text};
use crate::tui::worker::Lack;
use crate::tui::worker::{Answer, Done};

pub const EXPERIMENTS: Kind = Kind {
    name: "Experiments",
    about: "the paper's tables, computed now",
    definition: "J is an ideal in n variables, and P its polarization in n′. The plot sets the \
        generators of P^∨ for each generator of J against n′/n; a digit is the number of the \
        table. Enter opens a row.",
    worked,
    draw,
    least: Size::new(200, 100),
    ..USUAL
};

/// An experiment, and how it stands once its turn has come.
type Row = (Experiment, Option<Answer<Done<Outcome>>>);

/// The rows so far. One runs at a time, so that its times are its own.
fn outcomes(app: &App) -> Vec<Row> {
    let mut is_reached = true;
    let row = |experiment: Experiment| {
        let outcome = is_reached.then(|| {
            app.worker.ask(experiment, |experiment, progress| Ok(experiment.run(progress)?))
        });
        if let Some(Ok(outcome)) = &outcome {
            app.worker.keep(outcome);
        }
        is_reached = matches!(outcome, Some(Ok(_) | Err(Lack::Failed(_))));
        (experiment, outcome)
    };
    Experiment::all().into_iter().map(row).collect()
}

/// The ratio of the variables, and that of the sizes.
fn ratios(outcome: &Outcome) -> Point {
    let dual = outcome.polarized.dual_size.to_f64().unwrap_or(f64::MAX);
    Point {
        x: outcome.polarized.variables as f64 / outcome.ideal.variables as f64,
        y: dual / outcome.generators as f64,
    }
}

fn plot(page: &mut Page, points: &[(u8, Point, bool)]) {
    page.line(faint("#P^∨ / #J"));
    let axis = page.take_bottom(2);
    let (right, top) = points.iter().fold((30.0, 8.0), |(x, y): (f64, f64), (_, at, _)| {
        (x.max(at.x), y.max(at.y.log10().ceil()))
    });
    let (width, height) =
        (page.width().saturating_sub(7) as f64, page.height().saturating_sub(1) as f64);
    let place = |x: f64, decade: f64| Point {
        x: (5.0 + x / right * width).round() + 0.5,
        y: (height * (1.0 - decade.max(0.0) / top)).round() + 0.5,
    };
    for row in 0..page.height() {
        page.label(Point { x: 4.5, y: row as f64 }, &faint("│"));
    }
    for decade in (0..=top as usize).step_by(if height >= 2.0 * top { 1 } else { 3 }) {
        page.label(
            Point { x: 1.5, ..place(0.0, decade as f64) },
            &faint(format!("10{}", superscript(decade))),
        );
    }
    for is_last in [false, true] {
        for (table, at, _) in points.iter().filter(|point| point.2 == is_last) {
            let mark = if is_last {
                text![Ink::Accent.on("["), strong(table), Ink::Accent.on("]")]
            } else {
                strong(table)
            };
            page.label(place(at.x, at.y.log10()), &mark);
        }
    }
    let mut axis = page.within(axis);
    axis.line(faint(format!("    └{}", "─".repeat(axis.width().saturating_sub(5)))));
    for tick in [10.0, 20.0, 30.0] {
        axis.label(Point { y: 0.0, ..place(tick, 0.0) }, &faint(tick));
    }
    axis.line(faint("n′/n"));
}

#[expect(clippy::unnecessary_wraps, reason = "every view is drawn through one signature")]
fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let (outcomes, mut cells) = (outcomes(app), Cells::default());
    let headings = ["", "J", "#J", "#J^∨", "#P^∨", "sizeRes", "t(J^∨)", "t(P^∨)"];
    let (columns, room) = if page.width() >= 114 { (headings.len(), 90) } else { (5, 53) };
    let numbers = |outcome: &Outcome| {
        let (ideal, polarized) = (&outcome.ideal, &outcome.polarized);
        [
            grouped(outcome.generators),
            rounded(&ideal.dual_size),
            rounded(&polarized.dual_size),
            rounded(&ideal.resolution_size),
            format!("{:>8}", seconds(ideal.dual_time)),
            format!("{:>8}", seconds(polarized.dual_time)),
        ]
    };
    let mut table = vec![headings.map(faint)[..columns].to_vec()];
    for (experiment, outcome) in &outcomes {
        let mut row = vec![faint(experiment.table), experiment.family.to_string().into()];
        match outcome {
            Some(Ok(outcome)) => row.extend(numbers(outcome).map(Text::from)),
            Some(other) => row.push(cells.of(other, |_| Text::default())),
            None => {}
        }
        row.truncate(columns);
        table.push(row);
    }
    let cursor = app.cursors.get(View::Experiments).index().min(outcomes.len() - 1);
    if !cells.account(page)
        && let (_, Some(Ok(outcome))) = &outcomes[cursor]
    {
        let [.., size, own, polarized] = numbers(outcome);
        let (own, polarized) = (own.trim(), polarized.trim());
        let betti =
            [&outcome.ideal, &outcome.polarized].map(|measures| seconds(measures.betti_time));
        page.foot(
            faint(format!(
                "J and P: duals {own}, {polarized}; Betti {}, {}; sizeRes {size}",
                betti[0], betti[1]
            )),
            2,
        );
    }
    let area = page.take_left(room);
    let mut left = page.within(area);
    let lines = left.brush.aligned(&table, left.width().saturating_sub(2));
    left.line(text!["  ", lines[0].clone()]);
    rows::held(
        app,
        &mut left,
        View::Experiments,
        outcomes.len(),
        rows::Current::Free,
        |_, index| lines[index + 1].clone(),
    );
    let point = |(index, (experiment, outcome)): (usize, &Row)| {
        Some((experiment.table, ratios(outcome.as_ref()?.as_ref().ok()?), index == cursor))
    };
    plot(page, &outcomes.iter().enumerate().filter_map(point).collect::<Vec<_>>());
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let Some((experiment, Some(outcome))) =
        outcomes(app).into_iter().nth(app.cursors.get(View::Experiments).index())
    else {
        return Ok("this row has not been reached yet.".into());
    };
    let outcome = outcome?;
    let (few, many, ratio) =
        (outcome.ideal.variables, outcome.polarized.variables, ratios(&outcome).y);
    Ok(format!(
        "{} goes from {few} variables to {many}, and P^∨ has {} generators for each of J.",
        experiment.family,
        grouped(ratio.round())
    )
    .into())
}
