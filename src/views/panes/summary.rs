//! The numbers of Δ, beside those of K(J) or of its Alexander dual.

use itertools::Itertools;
use num_bigint::BigUint;

use crate::compute::homology::Homology;
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, bar, faint, groups, listed, remark, rounded, text, words};
use crate::formats::notation::{self, counted, subscript};
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Complex, Query};
use crate::support::limits::grouped;
use crate::views::common::{self, fraction, yes_or_no};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Form, Grid, Motion, Page, Row, View, partitions};
use crate::{FVector, SimplicialComplex};

pub const VIEW: Spec = Spec {
    name: "Homology",
    title: "Homology and faces",
    terms: &[
        "reduced homology",
        "torsion",
        "f-vector",
        "h-vector",
        "Euler characteristic",
        "pure",
        "flag",
        "pseudomanifold",
        "reduced complex K(J)",
        "Alexander duality",
    ],
    forms: &[(None, "K(J)"), (Some(Form::DualComplex), "dual")],
    build,
    definition: "The facets of $Δ$ are the complements of the generators of $P$. $K(J)$ is the Koszul \
        complex of $J$, with a vertex for each chain. $Δ$ collapses onto it, and keeps its reduced \
        homology $H̃$. The faces of the dual $Δ^∨$ are the complements of the non-faces of $Δ$.",
    example: |cx| if is_dual(cx) { mirrored(cx) } else { common::collapse_example(cx) },
    moved: |cx, motion| {
        let is_step = motion.is_sideways() && !is_dual(cx);
        is_step.then(|| partitions::neighbour(cx, motion == Motion::Right)).transpose()
    },
    motions: ["", "partition"],
    ..PLAIN
};

/// The most entries of an f-vector that are listed, the most that get a bar each, and the length
/// of the longest bar.
const MOST_LISTED: usize = 30;
const MOST_ROWS: usize = 16;
const BAR: usize = 7;

fn is_dual(cx: &Context) -> bool {
    cx.viewpoint.form(View::Summary).is_some()
}

/// An f-vector, spelled out on the worker, since its entries may have thousands of digits.
struct Faces {
    f: Done<FVector>,
    total: BigUint,
    entries: Vec<String>,
    euler: String,
}

impl Footprint for Faces {
    fn bytes(&self) -> usize {
        48 * self.entries.len()
    }
}

fn vector(entries: impl Iterator<Item = String>) -> Text {
    let entries = listed(entries.map_into(), Role::Separator.on(" "), MOST_LISTED);
    if entries.is_empty() { "void".into() } else { entries }
}

/// One of the two complexes.
struct Side {
    name: &'static str,
    vertices: Outcome<usize>,
    facets: Outcome<BigUint>,
    faces: Outcome<Done<Faces>>,
    homology: Outcome<Done<Homology>>,
}

impl Side {
    fn new(
        cx: &Context,
        name: &'static str,
        vertices: Outcome<usize>,
        [facets, f, homology]: [Query; 3],
    ) -> Self {
        let faces = cx.results.get::<FVector>(f).and_then(|f| {
            cx.results.ask(f, |f, _| {
                let entries = f.counts().iter().take(MOST_LISTED + 1).map(rounded).collect();
                let euler = f.reduced_euler_characteristic().to_string().replace('-', "−");
                Ok(Faces { total: f.total(), entries, euler, f })
            })
        });
        Self {
            name,
            vertices,
            facets: cx.results.rows(facets),
            faces,
            homology: cx.results.get(homology),
        }
    }

    /// The size of the ground set, which may have vertices that are in no face.
    fn ground(&self) -> Outcome<Text> {
        let vertices = self.vertices.clone()?;
        let used =
            self.faces.as_ref().ok().map(|own| own.f.counts().get(1).cloned().unwrap_or_default());
        let unused = used.map(|used| vertices - used).filter(|unused| unused.bits() > 0);
        let unused = unused.map(|unused| faint(format!(", {} unused", grouped(unused))));
        Ok(text![grouped(vertices), unused.unwrap_or_default()])
    }
}

/// A bar for each entry of the f-vectors but that of the empty face.
fn bars(sides: &[Side; 2], headings: Row) -> Grid {
    let known = sides.each_ref().map(|side| side.faces.as_ref().ok());
    let entries = || known.iter().flatten().flat_map(|faces| faces.f.counts());
    let largest = entries().max().cloned().unwrap_or_default();
    let row = |size: usize| {
        let cells =
            known.iter().flat_map(|faces| match faces.filter(|own| size < own.entries.len()) {
                Some(own) => [
                    own.entries[size].clone().into(),
                    bar(fraction(&own.f.counts()[size], &largest), BAR),
                ],
                None => Default::default(),
            });
        [Role::Faint.math(format!("f{}", subscript(size - 1)))].into_iter().chain(cells).collect()
    };
    let length = known.iter().flatten().map(|faces| faces.entries.len()).max().unwrap_or(0);
    let headings = Itertools::intersperse(headings.into_iter(), Text::default()).skip(1).collect();
    Grid { numeric: vec![1, 3], ..Grid::new(headings, (1..length).map(row).collect()) }
}

fn h_vector(cx: &Context, side: &Side) -> Outcome<Text> {
    let spelled = cx.results.ask(side.faces.clone()?, |faces, progress| {
        Ok(vector(faces.f.h_vector(progress)?.iter().map(|own| own.to_string().replace('-', "−"))))
    });
    spelled.map(|vector| (*vector).clone())
}

/// Whether a complex is pure, is flag, and is a pseudomanifold.
fn properties(cx: &Context, complex: Complex) -> Outcome<Done<Vec<Text>>> {
    cx.results.ask(
        cx.results.get::<SimplicialComplex>(Query::Complex(complex))?,
        |own, progress| {
            let all = [own.is_pure(), own.is_flag(progress)?, own.is_pseudomanifold(progress)?];
            Ok(all.map(|holds| yes_or_no(holds).into()).to_vec())
        },
    )
}

fn verdict(cx: &Context, sides: &[Side; 2]) -> Outcome<Text> {
    let [many, few] = [sides[0].vertices.clone()?, sides[1].vertices.clone()?];
    Ok(match (&sides[0].homology, &sides[1].homology, cx.results.apex()?) {
        _ if is_dual(cx) => remark("$Δ^∨$ follows from $Δ$ by Alexander duality."),
        (Ok(a), Ok(b), _) if **a != **b => Role::Bad.on("the homology differs: a fault in depolar"),
        (.., Some(apex)) => {
            let apex = Speller::vertices(cx.results.polarization()?.vertices()).name(apex);
            text![faint("a cone with apex "), apex, faint(" has no homology")]
        }
        _ if many == few => remark("no vertex is collapsed, so $K(J)$ is $Δ$"),
        _ => Role::Good.on(format!(
            "same homology on {}, not {}",
            counted(few, "vertex"),
            grouped(many)
        )),
    })
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    let of = |complex| [Query::Complex(complex), Query::FVector(complex), Query::Homology(complex)];
    let own = [Query::Input, Query::FVector(Complex::Delta), Query::Homology(Complex::Delta)];
    let dual = [Query::DualFacets, Query::DualFVector, Query::DualHomology];
    let other = if is_dual(cx) { dual } else { of(Complex::Reduced) };
    page.exports = [&other[..], &own[1..]].concat();
    // An unlisted input has some of its numbers long before K(J) is known.
    let unlisted = cx.results.unlisted_ground_size();
    let many =
        unlisted.map_or_else(|| cx.results.polarization().map(|own| own.vertices().len()), Ok)?;
    let other = if is_dual(cx) {
        Side::new(cx, "Δ^∨", Ok(many), other)
    } else {
        let few = cx.results.depolarization().map(|own| own.variables().len());
        Side::new(cx, "K(J)", if unlisted.is_some() { few } else { Ok(few?) }, other)
    };
    let sides = [Side::new(cx, "Δ", Ok(many), own), other];

    let most = sides.iter().flat_map(|side| &side.faces).map(|faces| &faces.total).max().cloned();
    let mut rows = Vec::new();
    let mut row = |name: &str, cell: &dyn Fn(&Side, usize) -> Outcome<Text>| {
        let [left, right] = [0, 1].map(|index| page.cell(cell(&sides[index], index)));
        rows.push(vec![remark(name), left, right]);
    };
    let count = sides.iter().flat_map(|side| &side.homology).map(|own| own.groups().len()).max();
    let name = format!("${}$-homology", notation::coefficients(cx.scene.over));
    for index in 0..count.unwrap_or(0).max(1) {
        row(if index == 0 { &name } else { "" }, &|side, _| {
            Ok(groups(&*side.homology.clone()?).into_iter().nth(index).unwrap_or_default())
        });
    }
    row("vertices", &|side, _| side.ground());
    row("facets", &|side, _| Ok(rounded(&side.facets.clone()?).into()));
    row("faces", &|side, _| {
        let total = &side.faces.clone()?.total;
        Ok(text![rounded(total), " ", bar(fraction(total, most.as_ref().unwrap_or(total)), BAR)])
    });
    row("$f$-vector", &|side, _| Ok(vector(side.faces.clone()?.entries.iter().cloned())));
    row("Euler $χ̃$", &|side, _| Ok(side.faces.clone()?.euler.clone().into()));
    row("$h$-vector", &|side, _| h_vector(cx, side));
    let names = ["pure", "flag", "pseudomanifold"].into_iter().filter(|_| !is_dual(cx));
    for (index, name) in names.enumerate() {
        row(name, &|_, side| {
            Ok(properties(cx, [Complex::Delta, Complex::Reduced][side])?[index].clone())
        });
    }
    if !is_dual(cx) && !cx.has_audience {
        page.add(remark("$Δ$ is the complex of $P$, $K(J)$ that of $J$"));
    }
    let verdict =
        if unlisted.is_some() { page.cell(verdict(cx, &sides)) } else { verdict(cx, &sides)? };
    page.conclude(verdict);
    let headings =
        vec![Text::default(), Role::Strong.math(sides[0].name), Role::Strong.math(sides[1].name)];
    let numbers = Grid::new(headings.clone(), rows);
    // Bars say nothing where the two complexes are one, or where most would be too short to see.
    let is_short =
        sides.iter().flat_map(|side| &side.faces).all(|own| own.f.counts().len() <= MOST_ROWS);
    let differ = is_dual(cx) || sides[1].vertices.as_ref().is_ok_and(|&few| few != many);
    let bars = (is_short && differ).then(|| bars(&sides, headings).into());
    page.add(Block::Columns(vec![vec![numbers.into()], bars.into_iter().collect()]));
    Ok(())
}

fn mirrored(cx: &Context) -> Outcome<Text> {
    let homology = cx.results.get::<Homology>(Query::Homology(Complex::Delta))?;
    let ground = cx.results.polarization()?.vertices().len() as i64;
    Ok(match homology.groups().first().map(|group| group.dimension) {
        _ if ground == 0 => {
            "without vertices, the void complex and {∅} are each other's dual.".into()
        }
        None => words("$Δ$ has no reduced homology, and so $Δ^∨$ has none."),
        Some(own) => words(format!(
            "on {ground} vertices, a free part in dimension {own} goes to {}, and torsion to {}.",
            ground - own - 3,
            ground - own - 4
        )),
    })
}
