//! The Koszul complex at a multidegree, beside its expansion.

use ratatui::layout::Size;

use super::facets::{self, Sides};
use super::list::{self, List};
use super::{Cells, Kind, USUAL};
use crate::formats::notation;
use crate::koszul::{Expansion, koszul_complex};
use crate::session::{View, scene};
use crate::tui::app::App;
use crate::tui::screen::page::Page;
use crate::tui::subject::Subject;
use crate::tui::text::{Speller, Text, faint, groups, listed, strong, text};
use crate::tui::worker::{Answer, Done};
use crate::{MonomialIdeal, Object, SimplicialComplex, Vertex};

pub const KOSZUL: Kind = Kind {
    name: "Koszul complex",
    about: "at any multidegree, and expanded",
    definition: "A set σ of variables is a face of the Koszul complex K at μ if μ, divided once by \
        each of them, is still in the ideal. The expansion EK has a vertex for each time that a \
        variable can be divided out.",
    worked,
    draw,
    least: Size::new(78, 11),
    subject: Subject::Koszul,
    list: Some(both),
    ..USUAL
};

/// The two complexes of an ideal at a multidegree.
pub struct Pair {
    ideal: MonomialIdeal,
    at: Vec<u32>,
    pub koszul: SimplicialComplex,
    pub expansion: Expansion,
    /// How the expansion sits in the polarization.
    isomorphism: Text,
}

impl Sides for Pair {
    fn lengths(&self) -> [usize; 2] {
        [self.expansion.complex(), &self.koszul].map(|complex| complex.facets().len())
    }

    fn set(&self, side: usize, index: usize, most: usize) -> Text {
        facets::facet([self.expansion.complex(), &self.koszul][side], index, Speller::plain, most)
    }
}

pub fn pair(app: &App) -> Answer<Done<Pair>> {
    let object = app.object()?;
    let chosen = matches!(*object, Object::Complex(_)).then(|| app.depolarization()).transpose()?;
    app.worker.ask((object, chosen, app.scene.at.clone()), |(object, chosen, at), progress| {
        let (ideal, at) = scene::koszul_input(&object, chosen.as_deref(), &at, progress)?;
        let expansion = Expansion::new(&ideal, &at, progress)?;
        let names = expansion.complex().vertices();
        let shift = |vertex: Vertex| {
            let image = expansion.polarized(vertex);
            let image =
                format!("{}_{}", ideal.variables()[image.variable as usize], image.exponent);
            let own = &names[vertex as usize];
            (*own != image)
                .then(|| format!("{} ↦ {}", notation::name(own), notation::name(&image)).into())
        };
        let shifts = listed((0..names.len() as Vertex).filter_map(shift), ", ", 20);
        let isomorphism =
            if shifts.0.is_empty() { "under the same names".into() } else { text!["by ", shifts] };
        Ok(Pair {
            koszul: koszul_complex(&ideal, &at, progress)?,
            ideal,
            at,
            expansion,
            isomorphism,
        })
    })
}

/// A title that says of which ideal, and where.
pub fn title(app: &App, name: &str, pair: &Pair) -> Answer<Text> {
    let of = if matches!(*app.object()?, Object::Complex(_)) { " of J" } else { "" };
    Ok(text![
        strong(format!("{name}{of} at ")),
        Speller::plain(pair.ideal.variables()).monomial(crate::monomial(&pair.at))
    ])
}

fn both(app: &App) -> Answer<List> {
    facets::columns(app, pair(app)?)
}

fn draw(app: &App, page: &mut Page) -> Answer<()> {
    let pair = pair(app)?;
    page.sheet.title = Some(title(app, "Koszul complex", &pair)?);
    page.foot(
        text![
            faint("EK is the Koszul complex of the polarization, "),
            pair.isomorphism.clone(),
            faint(".")
        ],
        2,
    );
    let mut cells = Cells::default();
    let [expanded, koszul] = [true, false].map(|is_expanded| {
        let complex = app.worker.ask((pair.clone(), is_expanded), |(pair, is_expanded), _| {
            Ok(Object::Complex(
                if is_expanded { pair.expansion.complex() } else { &pair.koszul }.clone(),
            ))
        });
        cells.of(&complex.and_then(|complex| app.homology(complex)), |homology| {
            listed(groups(homology), ", ", 20)
        })
    });
    cells.account(page);
    facets::heading(page, text![strong("expanded, EK  "), expanded], text![strong("K  "), koszul]);
    list::draw(
        app,
        page,
        View::Koszul,
        &both(app)?,
        "This monomial is not in the ideal, so both complexes are void.",
    )
}

fn worked(app: &App) -> Answer<Text> {
    let pair = pair(app)?;
    let row =
        app.cursors.get(View::Koszul).index().min(pair.koszul.facets().len().saturating_sub(1));
    let Some(facet) = pair.koszul.facets().nth(row) else {
        return Ok("μ itself is not in the ideal, so not even ∅ is a face.".into());
    };
    let (spell, mut quotient) =
        (Speller::plain(pair.ideal.variables()).at_most(12), pair.at.clone());
    for &variable in facet {
        quotient[variable as usize] -= 1;
    }
    Ok(text![
        spell.set(facet.iter().copied()),
        " is a face of K because ",
        spell.monomial(crate::monomial(&quotient)),
        " is in the ideal."
    ])
}
