//! The Betti diagram, beside the invariants of each ring. Every ring is computed by itself.

use std::sync::Arc;

use itertools::Itertools;

use crate::Object;
use crate::compute::betti::BettiTable;
use crate::figures::text::{Role, Text, faint, listed, remark, rounded, text, words};
use crate::formats::notation::{self, counted, superscript};
use crate::formats::write::tables::betti_diagram;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Ideal, Query};
use crate::support::limits::grouped;
use crate::views::common::{are_components_prime, yes_or_no};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Grid, Page};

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
    build,
    definition: "Column $i$, row $r$ counts the generators of degree $i + r$ in step $i$ of a minimal \
        free resolution. $I$, $P$ and $J$ have one polarization, and so the same diagram; their \
        dimensions and duals differ. For a complex, $k[Δ]$ divides out the minimal non-faces.",
    example,
    ..PLAIN
};

/// A longer run of empty rows is folded.
const LONGEST_GAP: u64 = 2;
/// The most terms of a Hilbert numerator that are spelled out.
const MOST_TERMS: usize = 60;

/// How one invariant is read from a table; the zero ring has none.
type Invariant = fn(&BettiTable) -> Option<String>;

const INVARIANTS: [(&str, Invariant); 11] = [
    ("regularity", |table| table.regularity().map(|own| own.to_string())),
    ("projective dimension", |table| table.projective_dimension().map(grouped)),
    ("height", |table| table.hilbert_series().height().map(grouped)),
    ("Cohen–Macaulay", |table| table.is_cohen_macaulay().map(|own| yes_or_no(own).into())),
    ("Gorenstein", |table| table.is_gorenstein().map(|own| yes_or_no(own).into())),
    ("linear resolution", |table| table.has_linear_resolution().map(|own| yes_or_no(own).into())),
    ("multiplicity", |table| table.multiplicity().map(|number| rounded(&number))),
    ("sum of Betti numbers", |table| Some(rounded(&table.totals().into_iter().sum()))),
    ("variables", |table| Some(grouped(table.hilbert_series().variables()))),
    ("dimension", |table| table.hilbert_series().dimension().map(grouped)),
    ("depth", |table| table.depth().map(grouped)),
];

/// A Betti table, spelled out on the worker.
struct Spelled {
    /// None for the zero ring.
    diagram: Option<Arc<Grid>>,
    invariants: [String; INVARIANTS.len()],
    series: String,
}

impl Footprint for Spelled {
    fn bytes(&self) -> usize {
        self.diagram.as_deref().map_or(0, Grid::bytes)
    }
}

fn spelled(cx: &Context, ideal: Ideal) -> Outcome<Done<Spelled>> {
    cx.results.ask(cx.results.get::<BettiTable>(Query::Betti(ideal))?, |table, _| {
        let series = table.hilbert_series();
        let more = if series.numerator().len() > MOST_TERMS { " + …" } else { "" };
        let numerator = notation::polynomial(series.numerator().take(MOST_TERMS));
        let diagram = (table.entries().len() > 0).then(|| {
            let mut rows = betti_diagram(&table, LONGEST_GAP, "⋮").into_iter();
            let headings = rows.next().unwrap_or_default().into_iter().map(faint).collect();
            let grid =
                Grid::new(headings, rows.map(|row| row.into_iter().map_into().collect()).collect());
            Grid { numeric: (0..grid.columns()).collect(), fixed: Some(1), ..grid }.into()
        });
        Ok(Spelled {
            diagram,
            invariants: INVARIANTS.map(|(_, read)| read(&table).unwrap_or_else(|| "none".into())),
            series: format!("({numerator}{more})/(1 − t){}", superscript(series.variables())),
        })
    })
}

/// The ideals whose invariants are shown, and how many of them have a diagram of their own.
fn ideals(cx: &Context) -> Outcome<(Vec<Ideal>, usize)> {
    use Ideal::{Depolarized, Polarized, StanleyReisner, Typed};
    let (all, diagrams) = match *cx.results.object()? {
        Object::Ideal(_) => ([Typed, Polarized, Depolarized], 1),
        Object::Complex(_) => ([StanleyReisner, Typed, Depolarized], 2),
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

/// The cells of one ring, in the order of the rows.
fn cells(cx: &Context, ideal: Ideal, page: &mut Page) -> Vec<Text> {
    let table = spelled(cx, ideal);
    let read = (0..INVARIANTS.len()).map(|index| Ok(table.clone()?.invariants[index].clone()));
    let primes = are_components_prime(cx, ideal)
        .map(|are_prime| if are_prime { Query::Dual(ideal) } else { Query::Primes(ideal) });
    let count = |query: Outcome<Query>| Ok(rounded(&cx.results.rows(query?)?));
    read.chain([Ok(Query::Dual(ideal)), primes].map(count)).map(|cell| page.cell(cell)).collect()
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (ideals, diagrams) = ideals(cx)?;
    page.exports = ideals.iter().copied().map(Query::Betti).collect();
    let columns = ideals.iter().map(|&ideal| cells(cx, ideal, page)).collect_vec();
    let names = INVARIANTS.map(|(name, _)| name).into_iter();
    let row = |(index, name): (usize, &str)| {
        [faint(name)].into_iter().chain(columns.iter().map(|own| own[index].clone())).collect()
    };
    let rows = names.chain(["generators of the dual", "associated primes"]).enumerate().map(row);
    let rings: Vec<String> = ideals.iter().map(|&ideal| ring(cx, ideal)).try_collect()?;
    let headings =
        [Text::default()].into_iter().chain(rings.iter().map(|own| Role::Strong.math(own)));
    let grid = Grid { numeric: vec![1, 2, 3], ..Grid::new(headings.collect(), rows.collect()) };

    let mut stacks: Vec<_> =
        ideals[..diagrams].iter().map(|&own| diagram(cx, own)).try_collect()?;
    if diagrams == 1 {
        spelled(cx, ideals[0])?;
    }
    stacks.push(vec![grid.into()]);
    page.add(Block::Columns(stacks));
    for (&ideal, ring) in ideals[..diagrams].iter().zip(rings) {
        if let Ok(table) = spelled(cx, ideal) {
            let terms =
                listed(table.series.split(' ').map(|term| Role::Plain.math(term)), " ", usize::MAX);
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
