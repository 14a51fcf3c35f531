//! The numbers of a complex: Δ beside K(J), and Δ beside its Alexander dual.

use num_bigint::BigUint;
use num_traits::ToPrimitive;
use ratatui::layout::Size;

use super::{Cells, Kind, USUAL, bar, rows};
use crate::formats::notation::{self, counted, subscript};
use crate::homology::Homology;
use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Ink, Speller, Text, faint, groups, listed, rounded, strong, text};
use crate::tui::worker::{Answer, Done};
use crate::{FVector, Object};

pub const SUMMARY: Kind = Kind {
    name: "Complex",
    about: "Δ beside K(J), in numbers",
    definition: "K(J) is the Koszul complex of J, with a vertex for each chain. Every facet of Δ \
        at a vertex also has the top of its chain, so Δ collapses onto K(J) and keeps its reduced \
        homology H̃.",
    worked: collapsed,
    draw: summary,
    subject: Subject::Reduced,
    ..USUAL
};

pub const DUAL_COMPLEX: Kind = Kind {
    name: "Dual complex",
    about: "Δ beside Δ^∨, in numbers",
    definition: "The faces of Δ^∨ are the complements of the non-faces of Δ. So its f-vector \
        follows from that of Δ; and on n vertices, its homology in dimension i is the cohomology \
        of Δ in dimension n − i − 3.",
    worked: mirrored,
    draw: dual,
    least: Size::new(78, 12),
    subject: Subject::DualFacets,
    ..USUAL
};

/// An f-vector, spelled out on the worker, since its entries may have thousands of digits.
pub struct Faces {
    pub vector: Text,
    pub f: FVector,
    total: BigUint,
    entries: Vec<String>,
    euler: String,
}

pub fn faces(app: &App, object: Done<Object>, of_dual: bool) -> Answer<Done<Faces>> {
    app.worker.ask((object, of_dual), |(object, of_dual), progress| {
        let f = if of_dual {
            FVector::of_dual(&object, progress)
        } else {
            FVector::of(&object, progress)
        }?;
        let entries = f
            .counts()
            .iter()
            .map(|count| progress.check().map(|()| rounded(count)))
            .collect::<Result<Vec<_>, _>>()?;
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

/// `part / whole`, for numbers of any size.
pub fn fraction(part: &BigUint, whole: &BigUint) -> f64 {
    let shift = whole.bits().saturating_sub(52);
    (part >> shift).to_f64().unwrap_or(0.0) / (whole >> shift).to_f64().unwrap_or(1.0).max(1.0)
}

/// One of the two complexes.
struct Side {
    name: &'static str,
    vertices: Answer<String>,
    facets: Answer<String>,
    faces: Answer<Done<Faces>>,
    homology: Answer<Done<Homology>>,
}

impl Side {
    fn of(app: &App, name: &'static str, object: &Answer<Done<Object>>, vertices: usize) -> Self {
        Self {
            name,
            vertices: Ok(grouped(vertices)),
            facets: object.clone().map(|object| grouped(object.size())),
            faces: object.clone().and_then(|object| faces(app, object, false)),
            homology: object.clone().and_then(|object| app.homology(object)),
        }
    }
}

/// The table of two complexes, with `extra` rows after the f-vector and then a bar for each entry.
fn compare(
    app: &App,
    page: &mut Page,
    view: View,
    sides: &[Side; 2],
    extra: Option<Vec<Text>>,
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
        row("vertices", &|side, cells| cells.of(&side.vertices, |count| count.clone().into())),
        row("facets", &|side, cells| cells.of(&side.facets, |count| count.clone().into())),
        row("faces", &|side, cells| {
            cells.of(&side.faces, |faces| {
                text![
                    rounded(&faces.total),
                    " ",
                    Ink::Accent.on(bar(fraction(&faces.total, most), room))
                ]
            })
        }),
        row("f-vector", &|side, cells| cells.of(&side.faces, |faces| faces.vector.clone())),
    ];
    table.extend(extra);
    table.push(row("Euler χ̃", &|side, cells| {
        cells.of(&side.faces, |faces| faces.euler.clone().into())
    }));
    let count = sides
        .iter()
        .filter_map(|side| side.homology.as_ref().ok())
        .map(|homology| homology.groups().len())
        .max()
        .unwrap_or(0);
    let over = format!("over {}", notation::coefficients(app.scene.over));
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
    if !cells.account(page) {
        page.foot(verdict, 1 + usize::from(page.height() > table.len() + 1));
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
        text![format!("{:>digits$} ", faces.entries[index]), Ink::Accent.on(length)]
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
    let (brush, width) = (page.brush, page.width());
    rows::scrolled(app, page, view, table.len() + length, |range| {
        let shown: Vec<Vec<Text>> = range
            .map(|index| table.get(index).cloned().unwrap_or_else(|| bars(index - table.len())))
            .collect();
        brush.aligned(&shown, width)
    });
}

fn summary(app: &App, page: &mut Page) -> Answer<()> {
    let chosen = app.depolarization()?;
    let (many, few) = (chosen.partition().poset().vertex_count(), chosen.variables().len());
    let sides = [
        Side::of(app, "Δ", &app.object(), many),
        Side::of(app, "K(J)", &app.reduced(chosen.clone()), few),
    ];
    if let Some(vertex) = page.brush.selected {
        let letter =
            Speller::chains(chosen.variables()).name(chosen.partition().place(vertex).chain as u32);
        let name = Speller::vertices(app.polarization()?.vertices()).name(vertex);
        page.sheet.title = Some(text![strong("Complex"), faint(": "), name, faint(" → "), letter]);
    }
    let verdict = match (&sides[0].homology, &sides[1].homology) {
        (Ok(a), Ok(b)) if **a != **b => Ink::Bad.on("the homology differs: a fault in depolar"),
        _ if many == few => faint("no vertex is collapsed, so K(J) is Δ"),
        _ => Ink::Good.on(format!(
            "same homology on {}, not {}",
            counted(few, "vertex"),
            grouped(many)
        )),
    };
    compare(app, page, View::Summary, &sides, None, verdict);
    Ok(())
}

fn dual(app: &App, page: &mut Page) -> Answer<()> {
    let (object, ground) = (app.object()?, app.polarization()?.vertices().len());
    let own = Side::of(app, "Δ", &Ok(object.clone()), ground);
    let dual = Side {
        name: "Δ^∨",
        vertices: own.vertices.clone(),
        facets: app
            .nonfaces()
            .and_then(|sets| app.count_of_sets(sets))
            .map(|count| rounded(&count)),
        faces: faces(app, object.clone(), true),
        homology: app.worker.ask((object, app.scene.over), |(object, over), progress| {
            Ok(Homology::of_dual(&object, over, progress)?)
        }),
    };
    let h_vector = |side: &Side| {
        let spelled = side.faces.clone().and_then(|faces| {
            app.worker.ask(faces, |faces, progress| {
                Ok(listed(
                    faces
                        .f
                        .h_vector(progress)?
                        .iter()
                        .map(|entry| entry.to_string().replace('-', "−").into()),
                    " ",
                    60,
                ))
            })
        });
        Cells::default().of(&spelled, |vector| (**vector).clone())
    };
    let extra = vec![faint("h-vector"), h_vector(&own), h_vector(&dual)];
    compare(
        app,
        page,
        View::DualComplex,
        &[own, dual],
        Some(extra),
        faint("Δ^∨ follows from Δ by Alexander duality; no facet of it is listed."),
    );
    Ok(())
}

/// Where the selected vertex goes, or else the first that goes anywhere.
pub fn collapsed(app: &App) -> Answer<Text> {
    let chosen = app.depolarization()?;
    let partition = chosen.partition();
    let Some(vertex) =
        app.selected()?.or(partition.chains().find(|chain| chain.len() > 1).map(|chain| chain[0]))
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
            " is the top of its chain, and stays as the vertex ",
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

fn mirrored(app: &App) -> Answer<Text> {
    let (homology, ground) =
        (app.homology(app.object()?)?, app.polarization()?.vertices().len() as i64);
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
