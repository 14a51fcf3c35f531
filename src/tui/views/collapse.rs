//! The expanded Koszul complex collapsing, step by step.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::{bar, fraction};
use super::context::Context;
use super::figure::{Figure, Marks};
use super::koszul;
use super::list::{self, List, RowSource, Visit, Wanted};
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::constructions::koszul::CollapseStep;
use crate::figures::text::{Role, Text, faint, listed, rounded, text};
use crate::formats::notation::subscript;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Complex, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::{FVector, Progress, Result, Vertex};

pub const COLLAPSE: ViewSpec = ViewSpec {
    name: "Collapse",
    about: "from the expansion to the Koszul complex",
    definition: "A face is free if exactly one other face, its coface, contains it. Removing the \
        two is an elementary collapse, which keeps the homotopy type. Such steps take EK down to \
        the last vertex of each variable, a copy of K.",
    example,
    draw,
    least: Size::new(78, 17),
    sizing: Sizing::Picture,
    list: Some(steps),
    ..PLAIN
};

/// The collapse after some steps.
struct Stage {
    f: Vec<BigUint>,
    /// The faces that the steps before the last have removed, if they could be drawn.
    removed: Vec<Vec<Vertex>>,
    last: Option<CollapseStep>,
}

impl Footprint for Stage {
    fn bytes(&self) -> usize {
        64 * (self.f.len() + self.removed.len())
    }
}

fn f_vector(cx: &Context, pair: &koszul::Pair) -> Outcome<Done<FVector>> {
    cx.results.get(Query::FVector(Complex::Expanded(pair.of)))
}

fn stage(cx: &Context) -> Outcome<Done<Stage>> {
    let (pair, steps) = (koszul::pair(cx)?, list::within_reach(cx.scroll(View::Collapse).index())?);
    cx.results.ask(
        (f_vector(cx, &pair)?, pair.expanded, steps),
        |(f, expanded, steps), progress| {
            let mut stage = Stage { f: f.counts().to_vec(), removed: Vec::new(), last: None };
            progress.stage("collapsing", steps as u64);
            for step in expanded.expansion.collapse().take(steps) {
                progress.check()?;
                progress.advance(1);
                stage.f[step.face.len()] -= 1_u8;
                stage.f[step.coface.len()] -= 1_u8;
                let before = stage.last.replace(step).into_iter();
                let faces = before.flat_map(|step| [step.face, step.coface]);
                stage.removed.extend(faces.filter(|face| face.len() <= 3));
            }
            Ok(stage)
        },
    )
}

#[derive(Clone, PartialEq)]
struct Steps {
    pair: koszul::Pair,
    rows: Done<BigUint>,
}

impl RowSource for Steps {
    fn count(&self, _: &Progress) -> anyhow::Result<BigUint> {
        Ok((*self.rows).clone())
    }

    fn rows(&self, wanted: &Wanted, visit: Visit) -> Result<()> {
        list::within_reach(wanted.first())?;
        let set = |face: Vec<Vertex>| self.pair.face(&face, wanted.most);
        let row = |step: Option<CollapseStep>| {
            Ok(step.map_or_else(
                || faint("the start"),
                |step| text![set(step.face), faint(" ⊂ "), set(step.coface)],
            ))
        };
        let steps = self.pair.expanded.expansion.collapse().map(Some);
        wanted.serve([None].into_iter().chain(steps), row, visit)
    }
}

fn steps(cx: &Context) -> Outcome<List> {
    let pair = koszul::pair(cx)?;
    list::of(cx, Steps { rows: cx.results.rows(Query::Collapse(pair.of))?, pair })
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let pair = koszul::pair(cx)?;
    let (f, total) = (f_vector(cx, &pair)?, &*cx.results.rows(Query::Collapse(pair.of))? - 1_u8);
    let figure = Figure::of(cx, Complex::Expanded(pair.of))?;
    page.surface.title = Some(koszul::title(cx, "Collapse to the Koszul complex", &pair)?);
    let area = page.take_left(page.width() / 2);
    let mut left = page.within(area);
    let bars = left.take_bottom(f.counts().len().saturating_sub(1).min(left.height() / 3));
    let (heading, vector) = (left.take_top(1), left.take_bottom(1));
    list::draw(cx, &mut left, View::Collapse, &steps(cx)?, None, "")?;
    left.surface.corner = Text::default();

    let (mut stage, done) = (stage(cx)?, cx.scroll(View::Collapse).row);
    let end = if done == total { Role::Good.on(": what is left is K") } else { Text::default() };
    page.put(heading, &text![format!("step {} of {}", grouped(&done), rounded(&total)), end], 0);
    let entries = stage.f.iter().take_while(|count| count.bits() > 0);
    let entries = listed(entries.map(|count| rounded(count).into()), " ", 40);
    page.put(vector, &text![faint("f-vector "), entries], 0);
    let (largest, mut bars) =
        (f.counts().iter().max().cloned().unwrap_or_default(), page.within(bars));
    for (size, count) in stage.f.iter().enumerate().skip(1).take(bars.height()) {
        let length = (count.bits() > 0).then(|| bar(fraction(count, &largest), bars.width() / 2));
        bars.line(text![
            faint(format!("  f{} ", subscript(size - 1))),
            format!("{:>3} ", rounded(count)),
            Role::Accent.on(length.unwrap_or_default())
        ]);
    }

    // The last picture is K itself, with nothing more to point at.
    if done == total {
        let last = stage.last.iter().flat_map(|step| [step.face.clone(), step.coface.clone()]);
        let removed = stage.removed.iter().cloned().chain(last).collect();
        stage = stage.part(Stage { f: Vec::new(), removed, last: None });
    }
    let mut marks = Marks { removed: &stage.removed, faces: Vec::new() };
    if let Some(step) = stage.last.as_ref().filter(|_| figure.is_some()) {
        marks.faces = vec![(&step.coface, Role::Accent), (&step.face, Role::Bad)];
        page.line(text![
            faint("removed: "),
            Role::Bad.on("[free face]"),
            faint(", "),
            Role::Accent.on("(its coface)")
        ]);
    }
    Figure::draw(Option::as_ref(&figure), page, |vertex| pair.vertex(vertex), &marks);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let pair = koszul::pair(cx)?;
    Ok(match stage(cx)?.last.clone() {
        Some(step) => text![
            pair.face(&step.face, 12),
            " is in no face but ",
            pair.face(&step.coface, 12),
            ", so this step removes both."
        ],
        None => "nothing is removed yet.".into(),
    })
}
