//! The numbers of a complex: Δ beside K(J), and Δ beside its Alexander dual.

use num_bigint::BigUint;
use ratatui::layout::Size;

use super::cells::{Cells, bar, fraction};
use super::context::Context;
use super::spec::{PLAIN, ViewSpec};
use super::{rows, tree};
use crate::compute::homology::Homology;
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, groups, listed, rounded, strong, text};
use crate::formats::notation::{self, counted, subscript};
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Complex, Query};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::paint::page::Page;
use crate::tui::pipeline::Pipeline;
use crate::{FVector, SimplicialComplex};

pub const SUMMARY: ViewSpec = ViewSpec {
    name: "Complex",
    about: "Δ beside K(J), in numbers",
    definition: "K(J) is the Koszul complex of J, with a vertex for each chain. Every facet of Δ \
        at a vertex also has the last of its chain, so Δ collapses onto K(J) and keeps its reduced \
        homology H̃.",
    example: collapsed,
    draw: summary,
    ..PLAIN
};

pub const DUAL_COMPLEX: ViewSpec = ViewSpec {
    name: "Dual complex",
    about: "Δ beside Δ^∨, in numbers",
    definition: "The faces of Δ^∨ are the complements of the non-faces of Δ. So its f-vector \
        follows from that of Δ; and on n vertices, its homology in dimension i is the cohomology \
        of Δ in dimension n − i − 3.",
    example: mirrored,
    draw: dual,
    least: Size::new(78, 12),
    ..PLAIN
};

/// An f-vector, spelled out on the worker, since its entries may have thousands of digits.
pub struct Faces {
    pub vector: Text,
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

pub fn faces(results: &Pipeline, query: Query) -> Outcome<Done<Faces>> {
    results.ask(results.get::<FVector>(query)?, |f, progress| {
        let entries = f
            .counts()
            .iter()
            .map(|count| progress.check().map(|()| rounded(count)))
            .collect::<crate::Result<Vec<_>>>()?;
        let vector = if entries.is_empty() {
            "void".into()
        } else {
            listed(entries.iter().map(|entry| entry.clone().into()), " ", 60)
        };
        Ok(Faces {
            vector,
            total: f.total(),
            entries,
            euler: f.reduced_euler_characteristic().to_string().replace('-', "−"),
            f,
        })
    })
}

/// One of the two complexes.
struct Side {
    name: &'static str,
    vertices: usize,
    facets: Outcome<String>,
    faces: Outcome<Done<Faces>>,
    homology: Outcome<Done<Homology>>,
}

impl Side {
    fn of(cx: &Context, complex: Complex, vertices: usize) -> Self {
        let (name, object) = match complex {
            Complex::Delta => ("Δ", cx.results.object()),
            _ => ("K(J)", cx.results.get(Query::Complex(complex))),
        };
        Self {
            name,
            vertices,
            facets: object.map(|object| grouped(object.size())),
            faces: faces(&cx.results, Query::FVector(complex)),
            homology: cx.results.get(Query::Homology(complex)),
        }
    }
}

/// The table of two complexes, with `extra` rows at its end, and then a bar for each entry of the
/// f-vector. The verdict is shown only once every cell is computed.
fn compare(
    cx: &Context,
    page: &mut Page,
    view: View,
    sides: &[Side; 2],
    extra: &[[Outcome<Text>; 3]],
    verdict: Text,
) {
    let mut cells = Cells::default();
    let known = sides.each_ref().map(|side| side.faces.as_ref().ok());
    let (room, zero) = (page.width().saturating_sub(22) / 3, BigUint::ZERO);
    let most = known.iter().flatten().map(|faces| &faces.total).max().unwrap_or(&zero);
    let mut row = |heading: &str, cell: &dyn Fn(&Side, &mut Cells) -> Text| {
        vec![faint(heading), cell(&sides[0], &mut cells), cell(&sides[1], &mut cells)]
    };
    let mut table = vec![
        row("", &|side, _| strong(side.name)),
        row("vertices", &|side, _| {
            // The ground set may have vertices that are in no face.
            let used = side
                .faces
                .as_ref()
                .ok()
                .map(|faces| faces.f.counts().get(1).cloned().unwrap_or_default());
            let unused = used.map(|used| side.vertices - used).filter(|unused| unused.bits() > 0);
            let remark = unused.map(|unused| faint(format!(", {} unused", grouped(unused))));
            text![grouped(side.vertices), remark.unwrap_or_default()]
        }),
        row("facets", &|side, cells| cells.of(&side.facets, |count| count.clone().into())),
        row("faces", &|side, cells| {
            cells.of(&side.faces, |faces| {
                text![
                    rounded(&faces.total),
                    " ",
                    Role::Accent.on(bar(fraction(&faces.total, most), room))
                ]
            })
        }),
        row("f-vector", &|side, cells| cells.of(&side.faces, |faces| faces.vector.clone())),
    ];

    table.push(row("Euler χ̃", &|side, cells| {
        cells.of(&side.faces, |faces| faces.euler.clone().into())
    }));
    let count = sides
        .iter()
        .filter_map(|side| side.homology.as_ref().ok())
        .map(|homology| homology.groups().len())
        .max()
        .unwrap_or(0);
    let over = format!("over {}", notation::coefficients(cx.scene.over));
    let homology = (0..count.max(1)).map(|index| {
        row(if index == 0 { &over } else { "" }, &|side, cells| {
            cells.of(&side.homology, |homology| {
                groups(homology).into_iter().nth(index).unwrap_or_default()
            })
        })
    });
    // The homology matters most, so it comes before the rows that a small pane hides.
    let homology: Vec<_> = homology.collect();
    let at = if page.height() > table.len() + homology.len() { table.len() } else { 1 };
    table.splice(at..at, homology);
    table.extend(
        extra.iter().map(|row| row.iter().map(|cell| cells.of(cell, Text::clone)).collect()),
    );

    if !cells.report(page) {
        page.footer(verdict, 2);
    }

    let length = known.iter().flatten().map(|faces| faces.entries.len()).max().unwrap_or(0);
    let largest = known.iter().flatten().flat_map(|faces| faces.f.counts()).max().unwrap_or(&zero);
    let digits = known
        .iter()
        .flatten()
        .flat_map(|faces| &faces.entries)
        .map(|entry| entry.chars().count())
        .max()
        .unwrap_or(0);
    let entry = |faces: Option<&Done<Faces>>, index: usize| {
        let Some(faces) = faces.filter(|faces| index < faces.entries.len()) else {
            return Text::default();
        };
        let length =
            bar(fraction(&faces.f.counts()[index], largest), room.saturating_sub(digits / 2));
        text![format!("{:>digits$} ", faces.entries[index]), Role::Accent.on(length)]
    };
    // The empty face needs no bar, so its row parts the bars from the table.
    let bars = |index: usize| match index {
        0 => vec![Text::default()],
        _ => vec![
            faint(format!("  f{}", subscript(index - 1))),
            entry(known[0], index),
            entry(known[1], index),
        ],
    };
    let (styler, width) = (page.styler, page.width());
    rows::scrolled(cx, page, view, table.len() + length, |range| {
        let shown: Vec<Vec<Text>> = range
            .map(|index| table.get(index).cloned().unwrap_or_else(|| bars(index - table.len())))
            .collect();
        styler.aligned(&shown, width)
    });
}

/// Whether a complex is pure, is flag, and is a pseudomanifold.
fn properties(cx: &Context, complex: Complex) -> Outcome<Done<Vec<Text>>> {
    let complex = cx.results.get::<SimplicialComplex>(Query::Complex(complex))?;
    cx.results.ask(complex, |complex, progress| {
        let all =
            [complex.is_pure(), complex.is_flag(progress)?, complex.is_pseudomanifold(progress)?];
        Ok(all.map(|holds| if holds { "yes" } else { "no" }.into()).to_vec())
    })
}

fn summary(cx: &Context, page: &mut Page) -> Outcome<()> {
    let chosen = cx.results.depolarization()?;
    let (many, few) = (chosen.partition().poset().vertex_count(), chosen.variables().len());
    let sides = [Side::of(cx, Complex::Delta, many), Side::of(cx, Complex::Reduced, few)];
    let spell = Speller::vertices(cx.results.polarization()?.vertices());
    if let Some(vertex) = page.styler.selected.filter(|_| !tree::keeps_names(&chosen)) {
        let letter =
            Speller::chains(chosen.variables()).name(chosen.partition().place(vertex).chain as u32);
        page.surface.title = Some(text![
            strong("Complex"),
            faint(": "),
            spell.name(vertex),
            faint(" becomes "),
            letter
        ]);
    }
    let verdict = match (&sides[0].homology, &sides[1].homology, cx.results.apex()?) {
        (Ok(a), Ok(b), _) if **a != **b => Role::Bad.on("the homology differs: a fault in depolar"),
        (.., Some(apex)) => {
            text![faint("a cone with apex "), spell.name(apex), faint(" has no homology")]
        }
        _ if many == few => faint("no vertex is collapsed, so K(J) is Δ"),
        _ => Role::Good.on(format!(
            "same homology on {}, not {}",
            counted(few, "vertex"),
            grouped(many)
        )),
    };
    let properties = || [Complex::Delta, Complex::Reduced].map(|complex| properties(cx, complex));
    let row = |(index, name): (usize, &str)| {
        let [whole, reduced] = properties().map(|all| all.map(|all| all[index].clone()));
        [Ok(faint(name)), whole, reduced]
    };
    // They would widen the first column, which a narrow pane cannot spare.
    let names = ["pure", "flag", "pseudomanifold"].into_iter().filter(|_| page.width() >= 46);
    compare(
        cx,
        page,
        View::Summary,
        &sides,
        &names.enumerate().map(row).collect::<Vec<_>>(),
        verdict,
    );
    Ok(())
}

fn dual(cx: &Context, page: &mut Page) -> Outcome<()> {
    let own = Side::of(cx, Complex::Delta, cx.results.polarization()?.vertices().len());
    let dual = Side {
        name: "Δ^∨",
        vertices: own.vertices,
        facets: cx.results.rows(Query::NonFaces).map(|count| rounded(&count)),
        faces: faces(&cx.results, Query::DualFVector),
        homology: cx.results.get(Query::DualHomology),
    };
    let h_vector = |side: &Side| {
        let spelled = cx.results.ask(side.faces.clone()?, |faces, progress| {
            let entries = faces.f.h_vector(progress)?.into_iter();
            Ok(listed(entries.map(|entry| entry.to_string().replace('-', "−").into()), " ", 60))
        });
        spelled.map(|vector| (*vector).clone())
    };
    let extra = [[Ok(faint("h-vector")), h_vector(&own), h_vector(&dual)]];
    let remark = faint("Δ^∨ follows from Δ by Alexander duality; no facet of it is listed.");
    compare(cx, page, View::DualComplex, &[own, dual], &extra, remark);
    Ok(())
}

/// Where the selected vertex goes, or else the first that goes anywhere.
pub fn collapsed(cx: &Context) -> Outcome<Text> {
    let chosen = cx.results.depolarization()?;
    let partition = chosen.partition();
    let Some(vertex) =
        cx.selected()?.or(partition.chains().find(|chain| chain.len() > 1).map(|chain| chain[0]))
    else {
        return Ok("every chain is a single vertex, so K(J) is Δ under other names.".into());
    };
    let (spell, chain) = (
        Speller::vertices(partition.poset().polarization().vertices()),
        partition.place(vertex).chain,
    );
    let (top, letter) = (
        partition.chain(chain)[partition.chain(chain).len() - 1],
        Speller::chains(chosen.variables()).name(chain as u32),
    );
    Ok(if top == vertex {
        text![
            spell.name(vertex),
            " is the last of its chain, and stays as the vertex ",
            letter,
            " of K(J)."
        ]
    } else {
        text![
            "every facet with ",
            spell.name(vertex),
            " has ",
            spell.name(top),
            ", so it collapses onto that, the vertex ",
            letter,
            " of K(J)."
        ]
    })
}

fn mirrored(cx: &Context) -> Outcome<Text> {
    let (homology, ground) = (
        cx.results.get::<Homology>(Query::Homology(Complex::Delta))?,
        cx.results.polarization()?.vertices().len() as i64,
    );
    Ok(match homology.groups().first() {
        _ if ground == 0 => {
            "without vertices, the void complex and {∅} are each other's dual.".into()
        }
        None => "Δ has no reduced homology, and so Δ^∨ has none.".into(),
        Some(group) => {
            let (own, mirrored) = (group.dimension, ground - group.dimension - 3);
            format!(
                "n = {ground}, so a free part in dimension {own} goes to {mirrored}, and \
                torsion to {}.",
                mirrored - 1
            )
            .into()
        }
    })
}
