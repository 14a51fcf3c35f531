//! The Betti diagram, and the invariants that are read from it. A complex has two: k[Δ] and R/P.

use ratatui::layout::Size;

use super::cells::why_missing;
use super::context::Context;
use super::diagram::Diagram;
use super::rows;
use super::spec::{PLAIN, Sizing, ViewSpec};
use crate::Object;
use crate::compute::betti::BettiTable;
use crate::figures::text::{Text, faint, listed, rounded, strong, text};
use crate::formats::notation::{self, counted, superscript};
use crate::formats::write::tables::betti_diagram;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Ideal, Query};
use crate::session::View;
use crate::tui::paint::page::Page;
use crate::tui::paint::styler::Styler;

pub const BETTI: ViewSpec = ViewSpec {
    name: "Betti numbers",
    about: "the diagram of R/I or k[Δ], and its invariants",
    definition: "Column i, row r counts the generators of degree i + r in step i of a minimal free \
        resolution. A complex Δ has two rings: k[Δ] divides out its minimal non-faces, and R/P the \
        complements of its facets.",
    example,
    draw,
    least: Size::new(46, 15),
    sizing: Sizing::LinesAndColumns,
    ..PLAIN
};

/// A longer run of empty rows is folded.
const LONGEST_GAP: u64 = 2;
/// The columns in which the invariants take few lines, and two diagrams fit side by side.
const ROOMY: usize = 74;
/// The most terms of a Hilbert numerator, and the most total Betti numbers, that are spelled out.
const MOST_TERMS: usize = 60;

/// How one invariant is read from a table.
type Invariant = fn(&BettiTable) -> Option<String>;

fn shown(value: Option<impl ToString>) -> Option<String> {
    value.map(|value| value.to_string())
}

fn yes_or_no(holds: Option<bool>) -> Option<String> {
    shown(holds.map(|holds| if holds { "yes" } else { "no" }))
}

pub const INVARIANTS: [(&str, Invariant); 9] = [
    ("dimension", |table| shown(table.hilbert_series().dimension())),
    ("depth", |table| shown(table.depth())),
    ("height", |table| shown(table.hilbert_series().height())),
    ("projective dimension", |table| shown(table.projective_dimension())),
    ("regularity", |table| shown(table.regularity())),
    ("multiplicity", |table| table.multiplicity().map(|number| rounded(&number))),
    ("Cohen–Macaulay", |table| yes_or_no(table.is_cohen_macaulay())),
    ("Gorenstein", |table| yes_or_no(table.is_gorenstein())),
    ("linear resolution", |table| yes_or_no(table.has_linear_resolution())),
];

/// A Betti table, spelled out on the worker.
pub struct Spelled {
    diagram: Diagram,
    /// In the order of [`INVARIANTS`].
    pub invariants: [String; INVARIANTS.len()],
    pub totals: Text,
    pub numerator: String,
    variables: usize,
}

impl Footprint for Spelled {
    fn bytes(&self) -> usize {
        self.diagram.height() * self.diagram.width() * size_of::<String>()
    }
}

pub fn spelled(cx: &Context, ideal: Ideal) -> Outcome<Done<Spelled>> {
    cx.results.ask(cx.results.get::<BettiTable>(Query::Betti(ideal))?, |table, _| {
        let series = table.hilbert_series();
        let more = if series.numerator().len() > MOST_TERMS { " + …" } else { "" };
        let totals = table.totals().into_iter().map(|total| total.to_string().into());
        Ok(Spelled {
            diagram: match table.entries().len() {
                0 => Diagram::default(),
                _ => Diagram::new(betti_diagram(&table, LONGEST_GAP, "⋮")),
            },
            invariants: INVARIANTS.map(|(_, read)| read(&table).unwrap_or_else(|| "none".into())),
            totals: listed(totals, " ", MOST_TERMS),
            numerator: notation::polynomial(series.numerator().take(MOST_TERMS)) + more,
            variables: series.variables(),
        })
    })
}

/// The ideals whose Betti numbers a view shows.
pub fn ideals(view: View, input: &Object) -> Vec<Ideal> {
    let ideal = |query| if let Query::Betti(ideal) = query { Some(ideal) } else { None };
    view.shows(input).into_iter().filter_map(ideal).collect()
}

/// The name of the quotient by an ideal.
pub fn ring(ideal: Ideal, input: &Object) -> String {
    match ideal {
        Ideal::StanleyReisner => "k[Δ]".into(),
        _ => format!("R/{}", ideal.symbol(input)),
    }
}

/// The lines of one ring, for a column of a given width.
struct Block {
    above: Vec<Text>,
    table: Option<Done<Spelled>>,
    below: Vec<Text>,
    width: usize,
}

impl Block {
    fn new(
        heading: Option<Text>,
        table: Outcome<Done<Spelled>>,
        styler: &Styler,
        width: usize,
    ) -> Self {
        let mut paragraphs = Vec::new();
        match &table {
            Err(missing) => paragraphs.push(why_missing(missing)),
            Ok(table) if table.diagram.height() == 0 => {
                paragraphs.push(faint("This is the zero ring, which has no Betti numbers."));
            }
            Ok(table) => {
                // A name stays on the line of its value.
                let named = INVARIANTS.iter().zip(&table.invariants).map(|((name, _), value)| {
                    text![faint(format!("{name} ").replace(' ', "\u{a0}")), value.clone()]
                });
                let series =
                    format!("({}) / (1 − t){}", table.numerator, superscript(table.variables));
                paragraphs =
                    vec![listed(named, ", ", usize::MAX), text![faint("Hilbert series "), series]];
            }
        }
        let below = paragraphs.iter().flat_map(|text| styler.wrapped(text, width, 8)).collect();
        Self { above: heading.into_iter().collect(), table: table.ok(), below, width }
    }

    fn diagram(&self) -> Option<&Diagram> {
        self.table.as_ref().map(|table| &table.diagram)
    }

    fn len(&self) -> usize {
        self.above.len() + self.diagram().map_or(0, Diagram::height) + self.below.len()
    }

    /// A line, with `left` columns of the diagram scrolled out.
    fn line(&self, index: usize, left: usize, styler: &Styler) -> Text {
        let Some(row) = index.checked_sub(self.above.len()) else {
            return self.above[index].clone();
        };
        let height = self.diagram().map_or(0, Diagram::height);
        match self.diagram().filter(|_| row < height) {
            Some(diagram) => diagram.line(row, left, self.width, styler),
            None => self.below.get(row - height).cloned().unwrap_or_default(),
        }
    }
}

/// The columns that are scrolled out, which are no more than the widest diagram needs.
fn pan(cx: &Context, page: &mut Page, blocks: &[&Block]) -> usize {
    let mut most = 0;
    for block in blocks {
        let Some(diagram) = block.diagram() else { continue };
        page.surface.cut = page.surface.cut.max(diagram.width().saturating_sub(block.width));
        most = most.max(diagram.farthest(block.width, page.styler));
    }
    page.surface.pans = most > 0;
    cx.fit(View::Betti, |scroll| scroll.left = scroll.left.min(most)).left
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (input, field) = (cx.results.object()?, notation::coefficients(cx.scene.over.field()));
    let (styler, width) = (page.styler, page.width());
    page.surface.cut = ROOMY.saturating_sub(width);
    let [first, second] = ideals(View::Betti, &input)[..] else {
        page.surface.title = Some(strong(format!("Betti numbers of R/I over {field}")));
        let block = Block::new(None, Ok(spelled(cx, Ideal::Typed)?), styler, width);
        let panned = pan(cx, page, &[&block]);
        rows::scrolled(cx, page, View::Betti, block.len(), |range| {
            range.map(|index| block.line(index, panned, styler)).collect()
        });
        return Ok(());
    };
    page.surface.title = Some(strong(format!("Betti numbers over {field}")));
    let tables = [first, second].map(|ideal| spelled(cx, ideal));
    let half = width.saturating_sub(3) / 2;
    let is_beside = half >= 34 && tables.iter().flatten().all(|own| own.diagram.width() <= half);
    let headings = [
        text![strong(ring(first, &input)), faint(", the Stanley–Reisner ring")],
        text![strong(ring(second, &input)), faint(", from complements of facets")],
    ];
    let [left, right] = [0, 1].map(|side| {
        let room = if is_beside { half } else { width };
        Block::new(Some(headings[side].clone()), tables[side].clone(), styler, room)
    });
    let panned = pan(cx, page, &[&left, &right]);
    let line = |index: usize| {
        let (own, other) = (left.line(index, panned, styler), |at| right.line(at, panned, styler));
        if is_beside {
            let space = " ".repeat((half + 3).saturating_sub(styler.width(&own)));
            text![own, space, other(index)]
        } else {
            index.checked_sub(left.len() + 1).map_or(own, other)
        }
    };
    let length = if is_beside { left.len().max(right.len()) } else { left.len() + 1 + right.len() };
    rows::scrolled(cx, page, View::Betti, length, |range| range.map(line).collect());
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let input = cx.results.object()?;
    let ideal = ideals(View::Betti, &input)[0];
    let (table, ring) = (cx.results.get::<BettiTable>(Query::Betti(ideal))?, ring(ideal, &input));
    let Some((place, rank)) = table.entries().last() else {
        return Ok(format!("{ring} is zero.").into());
    };
    let (row, length) = (place.degree - place.i as u64, place.i);
    Ok(format!(
        "for {ring}, column {length}, row {row} stands for {} of degree {}. No column follows, so \
        the projective dimension is {length}.",
        counted(rank, "generator"),
        place.degree
    )
    .into())
}
