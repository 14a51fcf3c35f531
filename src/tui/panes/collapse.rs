//! The expanded Koszul complex collapsing, step by step.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::complex::fraction;
use super::drawing::{self, Figure};
use super::koszul::{self, Pair};
use super::list::{self, List, Source, Visit, Wanted};
use super::{Kind, USUAL, bar};
use crate::Vertex;
use crate::formats::notation::subscript;
use crate::koszul::CollapseStep;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Speller, Text, faint, listed, rounded, text};
use crate::tui::worker::{Answer, Done};
use crate::{FVector, Progress, Result};

pub const COLLAPSE: Kind = Kind {
    name: "Collapse",
    about: "from the expansion to the Koszul complex",
    definition: "A face is free if exactly one other face contains it. Removing the two is an \
        elementary collapse, which keeps the homotopy type. Such steps take EK down to the last \
        vertex of each variable, a copy of K.",
    worked,
    draw,
    least: Size::new(78, 17),
    subject: Subject::Expanded,
    list: Some(steps),
    ..USUAL
};

/// The collapse before its first step.
struct Start {
    pair: Done<Pair>,
    f: FVector,
    /// Each step removes two faces.
    steps: BigUint,
    figure: Option<Figure>,
}

/// The collapse after some steps.
struct Stage {
    f: Vec<BigUint>,
    /// The faces that are gone, if they would be drawn.
    removed: Vec<Vec<Vertex>>,
    last: Option<CollapseStep>,
}

fn start(app: &App) -> Answer<Done<Start>> {
    app.worker.ask(koszul::pair(app)?, |pair, progress| {
        let f = FVector::of(&pair.expansion.complex().clone().into(), progress)?;
        let steps =
            (f.total() - FVector::of(&pair.koszul.clone().into(), progress)?.total()) / 2_u8;
        Ok(Start { f, steps, figure: Figure::new(pair.expansion.complex()), pair })
    })
}

fn stage(app: &App) -> Answer<Done<Stage>> {
    app.worker.ask(
        (start(app)?, list::within_reach(app.cursors.get(View::Collapse).index())?),
        |(start, steps), progress| {
            let mut stage = Stage { f: start.f.counts().to_vec(), removed: Vec::new(), last: None };
            progress.stage("collapsing", steps as u64);
            for step in start.pair.expansion.collapse().take(steps) {
                progress.check()?;
                progress.advance(1);
                for face in [&step.face, &step.coface] {
                    stage.f[face.len()] -= 1_u8;
                    stage
                        .removed
                        .extend((face.len() <= 3 && start.figure.is_some()).then(|| face.clone()));
                }
                stage.last = Some(step);
            }
            Ok(stage)
        },
    )
}

#[derive(Clone, PartialEq)]
struct Steps(Done<Start>);

impl Source for Steps {
    fn count(&self, _: &Progress) -> Result<BigUint> {
        Ok(&self.0.steps + 1_u8)
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        list::within_reach(wanted.first())?;
        let expansion = &self.0.pair.expansion;
        let spell = Speller::plain(expansion.complex().vertices()).at_most(wanted.most);
        let row = |step: Option<CollapseStep>| {
            Ok(step.map_or_else(
                || faint("the start"),
                |step| text![spell.set(step.face), faint(" ⊂ "), spell.set(step.coface)],
            ))
        };
        wanted.serve([None].into_iter().chain(expansion.collapse().map(Some)), row, visit)
    }
}

fn steps(app: &App) -> Answer<List> {
    list::of(app, Steps(start(app)?))
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let start = start(app)?;
    page.sheet.title = Some(koszul::title(app, "Collapse", &start.pair)?);
    let area = page.take_left(page.width() / 2);
    let mut left = page.within(area);
    let bars = left.take_bottom(start.f.counts().len().saturating_sub(1).min(left.height() / 3));
    let (heading, vector) = (left.take_top(1), left.take_bottom(1));
    list::draw(app, &mut left, View::Collapse, &steps(app)?, "")?;
    left.sheet.corner = Text::default();

    let (stage, done) = (stage(app)?, app.cursors.get(View::Collapse).row);
    let end = if done == start.steps { Ink::Good.on(": this is K") } else { Text::default() };
    page.put(
        heading,
        &text![format!("step {} of {}", grouped(&done), rounded(&start.steps)), end],
        0,
    );
    let entries = stage.f.iter().take_while(|count| count.bits() > 0);
    page.put(
        vector,
        &text![faint("f-vector "), listed(entries.map(|count| rounded(count).into()), " ", 40)],
        0,
    );
    let (largest, mut bars) =
        (start.f.counts().iter().max().cloned().unwrap_or_default(), page.within(bars));
    for (size, count) in stage.f.iter().enumerate().skip(1).take(bars.height()) {
        let length = if count.bits() > 0 {
            bar(fraction(count, &largest), bars.width() / 2)
        } else {
            String::new()
        };
        bars.line(text![
            faint(format!("  f{} ", subscript(size - 1))),
            format!("{:>3} ", rounded(count)),
            Ink::Accent.on(length)
        ]);
    }
    match &start.figure {
        Some(figure) => figure.draw(
            page,
            &Speller::plain(start.pair.expansion.complex().vertices()),
            &stage.removed,
        ),
        None => drawing::too_large(page),
    }
    Ok(())
}

fn worked(app: &App) -> Answer<Text> {
    let spell = Speller::plain(start(app)?.pair.expansion.complex().vertices()).at_most(12);
    Ok(match stage(app)?.last.clone() {
        Some(step) => text![
            spell.set(step.face),
            " was in no face but ",
            spell.set(step.coface),
            ", and both are gone."
        ],
        None => "nothing is removed yet.".into(),
    })
}
