//! The Betti diagram, beside the invariants of each ring. Every ring has its own table,
//! and while that is slow, each invariant appears as soon as it is known.

use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;

use crate::Quotient;
use crate::compute::betti::BettiTable;
use crate::compute::hilbert::HilbertSeries;
use crate::figures::text::{Role, Text, faint, listed, remark, rounded, text, words};
use crate::formats::notation::{self, counted, superscript};
use crate::formats::read::Kind;
use crate::formats::write::tables::{Cell, betti_diagram};
use crate::results::worker::{Done, Footprint, Missing, Outcome};
use crate::results::{Ideal, Invariant, Query};
use crate::support::limits::grouped;
use crate::views::common::{are_components_prime, yes_or_no};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Form, Grid, Page, properties};

pub const VIEW: Spec = Spec {
    name: "Betti",
    title: "Betti numbers and invariants",
    terms: &[
        "regularity",
        "depth",
        "Krull dimension",
        "height",
        "codimension",
        "projective dimension, pd",
        "multiplicity",
        "degree",
        "Cohen–Macaulay",
        "Gorenstein",
        "linear resolution",
        "minimal free resolution",
        "syzygies",
        "Hilbert series",
        "Stanley–Reisner ring",
        "copolar",
    ],
    forms: &[(None, "invariants"), (Some(Form::Properties), "properties")],
    build: |cx, page| {
        if properties::are_shown(cx) { properties::build(cx, page) } else { build(cx, page) }
    },
    definition: "Column $i$, row $r$ counts the generators of degree $i + r$ in step $i$ of a minimal \
        free resolution. $I$, $P$ and $J$ have one polarization, and so the same diagram; their \
        dimensions and duals differ. For a complex, $k[Δ]$ divides out the minimal non-faces.",
    example,
    of_row: properties::explanation,
    moved: properties::moved,
    ..PLAIN
};

/// A longer run of empty rows is folded.
const LONGEST_GAP: u64 = 2;
/// The most terms of a Hilbert numerator that are spelled out.
const MOST_TERMS: usize = 60;

/// A table that takes longer than this has its invariants computed without it.
const PATIENCE: Duration = Duration::from_millis(30);

/// What a row says of each ring.
#[derive(Clone, Copy)]
enum Row {
    Invariant(Invariant),
    /// The number of variables, less an invariant that copolar ideals share if one is given.
    Variables(Option<Invariant>),
    BettiSum,
    DualSize,
    Primes,
}

const ROWS: [(&str, Row); 13] = [
    ("regularity", Row::Invariant(Invariant::Regularity)),
    ("projective dimension", Row::Invariant(Invariant::ProjectiveDimension)),
    ("height", Row::Invariant(Invariant::Height)),
    ("Cohen–Macaulay", Row::Invariant(Invariant::CohenMacaulay)),
    ("Gorenstein", Row::Invariant(Invariant::Gorenstein)),
    ("linear resolution", Row::Invariant(Invariant::LinearResolution)),
    ("multiplicity", Row::Invariant(Invariant::Multiplicity)),
    ("sum of Betti numbers", Row::BettiSum),
    ("variables", Row::Variables(None)),
    ("dimension", Row::Variables(Some(Invariant::Height))),
    ("depth", Row::Variables(Some(Invariant::ProjectiveDimension))),
    ("generators of the dual", Row::DualSize),
    ("associated primes", Row::Primes),
];

/// A Betti table, spelled out on the worker.
struct Spelled {
    /// None for the zero ring.
    diagram: Option<Arc<Grid>>,
    invariants: [Cell; Invariant::ALL.len()],
    sum: String,
    series: String,
}

impl Footprint for Spelled {
    fn bytes(&self) -> usize {
        self.diagram.as_deref().map_or(0, Grid::bytes)
    }
}

fn spelled(cx: &Context, ideal: Ideal) -> Outcome<Done<Spelled>> {
    cx.results.ask(cx.results.get::<BettiTable>(Query::Betti(ideal))?, |table, _| {
        let diagram = (table.entries().len() > 0).then(|| {
            let mut rows = betti_diagram(&table, LONGEST_GAP, "⋮").into_iter();
            let headings = rows.next().unwrap_or_default().into_iter().map(faint).collect();
            let grid =
                Grid::new(headings, rows.map(|row| row.into_iter().map_into().collect()).collect());
            Grid { numeric: (0..grid.columns()).collect(), fixed: Some(1), ..grid }.into()
        });
        Ok(Spelled {
            diagram,
            invariants: Invariant::ALL.map(|invariant| invariant.in_table(&table)),
            sum: rounded(&table.totals().into_iter().sum()),
            series: spelled_series(&table.hilbert_series()),
        })
    })
}

fn spelled_series(series: &HilbertSeries) -> String {
    let more = if series.numerator().len() > MOST_TERMS { " + …" } else { "" };
    let numerator = notation::polynomial(series.numerator().take(MOST_TERMS));
    format!("({numerator}{more})/(1 − t){}", superscript(series.variables()))
}

/// What is read from the table; or if that is slow or has failed, what `alone` finds without it.
fn from_table_or<T>(
    cx: &Context,
    ideal: Ideal,
    read: impl FnOnce(&Spelled) -> T,
    alone: impl FnOnce() -> Outcome<T>,
) -> Outcome<T> {
    match spelled(cx, ideal) {
        Ok(table) => Ok(read(&table)),
        Err(Missing::Busy(job)) if job.elapsed < PATIENCE => Err(Missing::Busy(job)),
        Err(_) => alone(),
    }
}

/// One that copolar ideals share. Without a table, P and J take it from the typed ideal.
fn invariant(cx: &Context, ideal: Ideal, which: Invariant) -> Outcome<Cell> {
    let source = if ideal == Ideal::StanleyReisner { ideal } else { Ideal::Typed };
    let alone = || Ok((*cx.results.get::<Cell>(Query::Invariant(source, which))?).clone());
    from_table_or(cx, ideal, |table| table.invariants[which as usize].clone(), alone)
}

/// The ideals whose invariants are shown, and how many of them have a diagram of their own.
fn ideals(cx: &Context) -> Outcome<(Vec<Ideal>, usize)> {
    use Ideal::{Depolarized, Polarized, StanleyReisner, Typed};
    let (all, diagrams) = match cx.results.kind()? {
        Kind::Ideal => ([Typed, Polarized, Depolarized], 1),
        Kind::Complex => ([StanleyReisner, Typed, Depolarized], 2),
    };
    Ok((all[..if cx.viewpoint.shows_chains() { 3 } else { 2 }].to_vec(), diagrams))
}

/// The name of the quotient by an ideal.
fn ring(cx: &Context, ideal: Ideal) -> Outcome<String> {
    let is_of_faces = ideal == Ideal::StanleyReisner;
    Ok(if is_of_faces { "k[Δ]".into() } else { format!("R/{}", cx.symbol(ideal)?) })
}

fn diagram(cx: &Context, ideal: Ideal) -> Outcome<Vec<Block>> {
    let (ring, field) = (ring(cx, ideal)?, notation::coefficients(cx.scene.over.field()));
    let heading = Role::Strong.words(format!("${ring}$ over ${field}$")).into();
    let diagram = |table: Done<Spelled>| match table.diagram.clone() {
        Some(grid) => Block::Table(grid),
        None => remark("This is the zero ring, which has no Betti numbers.").into(),
    };
    Ok(vec![heading, spelled(cx, ideal).map(diagram).into()])
}

/// What a row says of one ring.
fn cell(cx: &Context, ideal: Ideal, row: Row) -> Outcome<String> {
    let variables = || Ok(cx.results.get::<Quotient>(Query::Quotient(ideal))?.variables());
    let count = |query| Ok(rounded(&cx.results.rows(query)?));
    let value = match row {
        Row::Invariant(which) | Row::Variables(Some(which)) => invariant(cx, ideal, which)?,
        Row::Variables(None) => return variables().map(grouped),
        Row::BettiSum => return Ok(spelled(cx, ideal)?.sum.clone()),
        Row::Primes if !are_components_prime(cx, ideal)? => return count(Query::Primes(ideal)),
        Row::DualSize | Row::Primes => return count(Query::Dual(ideal)),
    };
    Ok(match (value, row) {
        (Cell::Number(less), Row::Variables(_)) => grouped(variables()? - less as usize),
        (Cell::Number(own), Row::Invariant(Invariant::Regularity)) => own.to_string(),
        (Cell::Number(own), _) => grouped(own),
        (Cell::Count(own), _) => rounded(own.magnitude()),
        (Cell::Truth(holds), _) => yes_or_no(holds).into(),
        _ => "none".into(),
    })
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (ideals, diagrams) = ideals(cx)?;
    page.exports = ideals.iter().copied().map(Query::Betti).collect();
    page.exports.extend(ideals[..diagrams].iter().copied().map(Query::Hilbert));
    let row = |(name, row): (&str, Row)| {
        let cells = ideals.iter().map(|&ideal| page.cell(cell(cx, ideal, row)));
        [faint(name)].into_iter().chain(cells).collect()
    };
    let rows = ROWS.map(row);
    let rings: Vec<String> = ideals.iter().map(|&ideal| ring(cx, ideal)).try_collect()?;
    let headings =
        [Text::default()].into_iter().chain(rings.iter().map(|own| Role::Strong.math(own)));
    let grid = Grid { numeric: vec![1, 2, 3], ..Grid::new(headings.collect(), rows.into()) };

    let mut stacks: Vec<_> =
        ideals[..diagrams].iter().map(|&own| diagram(cx, own)).try_collect()?;
    stacks.push(vec![grid.into()]);
    page.add(Block::Columns(stacks));
    for (&ideal, ring) in ideals[..diagrams].iter().zip(rings) {
        let alone = || {
            let series = cx.results.get::<HilbertSeries>(Query::Hilbert(ideal))?;
            Ok((*cx.results.ask(series, |series, _| Ok(spelled_series(&series)))?).clone())
        };
        if let Ok(series) = from_table_or(cx, ideal, |table| table.series.clone(), alone) {
            let terms =
                listed(series.split(' ').map(|term| Role::Plain.math(term)), " ", usize::MAX);
            page.add(text![remark(format!("Hilbert series of ${ring}$: ")), terms]);
        }
    }
    page.conclude(Text::default());
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let ideal = ideals(cx)?.0[0];
    let (table, ring) = (cx.results.get::<BettiTable>(Query::Betti(ideal))?, ring(cx, ideal)?);
    let Some((place, rank)) = table.entries().last() else {
        return Ok(words(format!("${ring}$ is zero.")));
    };
    let (row, length) = (place.degree - place.i as u64, place.i);
    Ok(words(format!(
        "for ${ring}$, column {length}, row {row} stands for {} of degree {}. No column follows, so \
        the projective dimension is {length}.",
        counted(rank, "generator"),
        place.degree
    )))
}
