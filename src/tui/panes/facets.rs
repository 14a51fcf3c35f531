//! Lists of facets: those of Δ beside those of K(J), and those of the core.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::list::{self, List, Source, Visit, Wanted};
use super::{Kind, USUAL, complex};
use crate::Names;
use crate::Round;
use crate::formats::notation::counted;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Speller, Text, faint, listed, strong, text};
use crate::tui::worker::{Answer, Done};
use crate::{Core, Object, Polarization, Progress, Result, SimplicialComplex};

pub const FACETS: Kind = Kind {
    name: "Facets",
    about: "of Δ and of K(J)",
    definition: "The facets of Δ are the complements of the generators of I. Keep only the top \
        vertex of each chain, under the chain's letter: the largest sets that remain are the \
        facets of K(J).",
    worked: complex::collapsed,
    draw,
    subject: Subject::Reduced,
    least: Size::new(66, 0),
    list: Some(both),
    ..USUAL
};

pub const CORE: Kind = Kind {
    name: "Core",
    about: "the reduction, repeated to the end",
    definition: "K(J) may have dominated vertices of its own, so it can be depolarized again. What \
        is left when no vertex is dominated is the core. It has the homotopy type of Δ.",
    worked,
    draw: draw_core,
    subject: Subject::Core,
    list: Some(core_facets),
    least: Size::new(0, 10),
    ..USUAL
};

/// Facets side by side.
struct Columns<T>(Done<T>);

pub fn columns<T: Sides + 'static>(app: &App, sides: Done<T>) -> Answer<List> {
    app.worker.ask(sides, |sides, _| Ok(Box::new(Columns(sides)) as Box<dyn Source>))
}

/// What has one or two lists of sets to show.
pub trait Sides: Send + Sync {
    fn lengths(&self) -> [usize; 2];
    fn set(&self, side: usize, index: usize, most: usize) -> Text;
}

impl<T: Sides> Source for Columns<T> {
    fn count(&self, _: &Progress) -> Result<BigUint> {
        Ok(self.0.lengths().into_iter().max().unwrap_or(0).into())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        let lengths = self.0.lengths();
        let cell = |side: usize, index| {
            if index < lengths[side] {
                self.0.set(side, index, wanted.most)
            } else {
                Text::default()
            }
        };
        let row = |index| {
            Ok(if lengths[1] == 0 {
                cell(0, index)
            } else {
                text![cell(0, index), Ink::Column.on(" "), cell(1, index)]
            })
        };
        wanted.serve(0..lengths[0].max(lengths[1]), row, visit)
    }
}

/// A heading over two columns of a list.
pub fn heading(page: &mut Page, left: Text, right: Text) {
    let area = page.take_top(1);
    let mut line = page.within(area);
    line.take_left(0);
    line.line(text![left, Ink::Column.on(" "), right]);
}

pub fn facet(
    complex: &SimplicialComplex,
    index: usize,
    spell: fn(&Names) -> Speller,
    most: usize,
) -> Text {
    spell(complex.vertices()).at_most(most).set(complex.rows()[index].iter().copied())
}

struct Reduction {
    whole: Polarization,
    reduced: Object,
}

impl Sides for Reduction {
    fn lengths(&self) -> [usize; 2] {
        [self.whole.source().size(), self.reduced.size()]
    }

    fn set(&self, side: usize, index: usize, most: usize) -> Text {
        match &self.reduced {
            Object::Complex(reduced) if side == 1 => facet(reduced, index, Speller::chains, most),
            _ => {
                Speller::vertices(self.whole.vertices()).at_most(most).set(self.whole.facet(index))
            }
        }
    }
}

fn reduction(app: &App) -> Answer<Done<Reduction>> {
    let reduced = app.reduced(app.depolarization()?)?;
    Ok(reduced
        .part(Reduction { whole: (*app.polarization()?).clone(), reduced: (*reduced).clone() }))
}

fn both(app: &App) -> Answer<List> {
    columns(app, reduction(app)?)
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let [whole, reduced] = reduction(app)?.lengths();
    heading(
        page,
        text![strong("Δ"), faint(format!(": {}", counted(whole, "facet")))],
        text![strong("K(J)"), faint(format!(": {}", grouped(reduced)))],
    );
    list::draw(
        app,
        page,
        View::Facets,
        &both(app)?,
        "The void complex has no faces, not even the empty one.",
    )
}

impl Sides for Core {
    fn lengths(&self) -> [usize; 2] {
        [self.complex.facets().len(), 0]
    }

    fn set(&self, _: usize, index: usize, most: usize) -> Text {
        facet(&self.complex, index, Speller::plain, most)
    }
}

fn core(app: &App) -> Answer<Done<Core>> {
    app.worker.ask(app.object()?, |object, progress| Ok(Core::of(&object, progress)?))
}

fn core_facets(app: &App) -> Answer<List> {
    columns(app, core(app)?)
}

fn draw_core(app: &App, page: &mut Page) -> Answer<()> {
    let core = core(app)?;
    let rounds = core.rounds.len() - 1;
    page.sheet.title = Some(strong(format!("Core, after {}", counted(rounds, "round"))));
    let sizes = |size: fn(&Round) -> usize| {
        listed(core.rounds.iter().map(|round| grouped(size(round)).into()), " → ", 60)
    };
    page.wrap(text![faint("vertices "), sizes(|round| round.vertices)], 2);
    page.wrap(text![faint("facets   "), sizes(|round| round.facets)], 2);
    page.line(faint(if rounds == 0 {
        "No vertex is dominated; Δ is its own core:"
    } else {
        "The facets of the core:"
    }));
    list::draw(app, page, View::Core, &core_facets(app)?, "The void complex has no faces.")
}

fn worked(app: &App) -> Answer<Text> {
    let core = core(app)?;
    Ok(match &core.rounds[..] {
        [start, first, .., last] => format!(
            "one round takes {} vertices to {}, and further rounds to {}.",
            start.vertices, first.vertices, last.vertices
        ),
        [start, last] => format!(
            "one round takes {} vertices to {}, and a second finds nothing.",
            start.vertices, last.vertices
        ),
        _ => "no vertex lies in all the facets of another, so there is nothing to reduce.".into(),
    }
    .into())
}
