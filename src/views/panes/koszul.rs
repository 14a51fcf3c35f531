//! The Koszul complex at a multidegree and its expansion, which collapses onto it step by step.

use itertools::Itertools;
use num_bigint::BigUint;

use crate::compute::homology::Homology;
use crate::constructions::koszul::CollapseStep;
use crate::figures::complex::Marks;
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, groups, listed, remark, rounded, text, words};
use crate::formats::notation;
use crate::formats::write::lists::images;
use crate::results::worker::{Done, Footprint, Outcome};
use crate::results::{Complex, Expanded, Ideal, Query};
use crate::support::limits::grouped;
use crate::views::common::{self, IN_LINE};
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Cursor, Form, List, Page, View, list};
use crate::{Depolarization, FVector, Names, SimplicialComplex, Vertex};

pub const VIEW: Spec = Spec {
    name: "Koszul",
    title: "Koszul complex $K$ and its expansion $EK$",
    terms: &["multidegree", "expansion", "elementary collapse", "free face", "Hochster's formula"],
    forms: &[(None, "facets"), (Some(Form::Collapse), "collapse")],
    build,
    definition: "A set of variables is a face of $K$ at $μ$ if $μ$, divided once by each of them, is \
        still in the ideal. $EK$ has a vertex for each time that a variable can be divided out. \
        Removing a free face with the one face that contains it, again and again, takes $EK$ to $K$.",
    example,
    ..PLAIN
};

/// The expansion of an ideal at a multidegree, with the names that its vertices are shown by.
#[derive(Clone, PartialEq)]
struct Expansion {
    /// The typed ideal, or J if the input is a complex.
    of: Ideal,
    expanded: Done<Expanded>,
    /// For a complex, the chains by which the expansion of J is that complex.
    chosen: Option<Done<Depolarization>>,
}

impl Expansion {
    fn new(cx: &Context) -> Outcome<Self> {
        let of = Ideal::to_expand(&*cx.results.object()?);
        let chosen = (of == Ideal::Depolarized).then(|| cx.results.depolarization()).transpose()?;
        Ok(Self { of, expanded: cx.results.get(Query::Complex(Complex::Expanded(of)))?, chosen })
    }

    /// The names, and the place of a vertex among them.
    fn named(&self, vertex: Vertex) -> (&Names, Vertex) {
        match self.chosen.as_ref().map(|chosen| chosen.partition()) {
            None => (self.expanded.expansion.complex().vertices(), vertex),
            Some(own) => {
                (own.poset().polarization().vertices(), self.expanded.in_delta(vertex, own))
            }
        }
    }

    /// A vertex, in one colour with the others of its variable.
    fn vertex(&self, vertex: Vertex) -> Text {
        let (names, place) = self.named(vertex);
        let variable = self.expanded.expansion.polarized(vertex).variable;
        Role::Colour(variable as usize).math(Speller::plain(names).name(place))
    }

    fn face(&self, face: &[Vertex], most: usize) -> Text {
        let ordered = face.iter().sorted_by_key(|&&vertex| self.named(vertex).1);
        text!["{", listed(ordered.map(|&own| self.vertex(own)), Role::Separator.on(" "), most), "}"]
    }

    /// The facets, or the start and the steps of the collapse.
    fn list(&self, cx: &Context) -> Outcome<List> {
        let is_collapse = is_collapse(cx);
        let rows =
            list::rows(cx, (self.clone(), is_collapse), |(own, is_collapse), wanted, visit| {
                let (expansion, set) =
                    (&own.expanded.expansion, |face: &[_]| own.face(face, wanted.most));
                if !is_collapse {
                    return wanted.serve(
                        expansion.complex().facets(),
                        |facet| Ok(vec![set(facet)]),
                        visit,
                    );
                }
                list::within_reach(wanted.first())?;
                let removal =
                    |step: CollapseStep| text![set(&step.face), faint(" ⊂ "), set(&step.coface)];
                let steps = [None].into_iter().chain(expansion.collapse().map(Some));
                wanted.serve(
                    steps,
                    |step| Ok(vec![step.map_or_else(|| faint("the start"), removal)]),
                    visit,
                )
            })?;
        let query = if is_collapse {
            Query::Collapse(self.of)
        } else {
            Query::Complex(Complex::Expanded(self.of))
        };
        let mut list = List::new(cx, View::Koszul, rows, cx.results.rows(query));
        if is_collapse {
            list.cursor = Cursor::At(cx.viewpoint.row(View::Koszul));
        }
        list.is_numbered = false;
        Ok(list.or_else("This monomial is not in the ideal, so both complexes are void."))
    }
}

fn is_collapse(cx: &Context) -> bool {
    cx.viewpoint.form(View::Koszul).is_some()
}

/// The collapse after some steps.
struct Stage {
    steps: usize,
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

fn stage(cx: &Context, expansion: &Expansion) -> Outcome<Done<Stage>> {
    let row = expansion.list(cx)?.row().unwrap_or_default();
    let steps = list::within_reach(row.try_into().unwrap_or(usize::MAX))?;
    let f = cx.results.get::<FVector>(Query::FVector(Complex::Expanded(expansion.of)))?;
    cx.results.ask((f, expansion.expanded.clone(), steps), |(f, expanded, steps), progress| {
        let mut stage = Stage { steps, f: f.counts().to_vec(), removed: Vec::new(), last: None };
        progress.stage("collapsing", steps as u64);
        for step in expanded.expansion.collapse().take(steps) {
            progress.check()?;
            progress.advance(1);
            stage.f[step.face.len()] -= 1_u8;
            stage.f[step.coface.len()] -= 1_u8;
            let before =
                stage.last.replace(step).into_iter().flat_map(|own| [own.face, own.coface]);
            stage.removed.extend(before.filter(|face| face.len() <= 3));
        }
        Ok(stage)
    })
}

/// How the expansion sits in the polarization.
fn isomorphism(cx: &Context, expansion: &Expansion) -> Outcome<Text> {
    if expansion.chosen.is_some() {
        return Ok(remark("$EK$ is $Δ$ itself, and $K$ is $K(J)$, with a vertex for each chain."));
    }
    let map = cx.results.ask(expansion.expanded.clone(), |expanded, _| {
        let own = expanded.expansion.complex().vertices().iter();
        let pairs = own.zip(images(&expanded.expansion, expanded.ideal.variables()));
        let shift = |(own, image): (&String, String)| {
            Role::Plain.math(format!("{} ↦ {}", notation::name(own), notation::name(&image)))
        };
        let shifts = listed(pairs.filter(|(own, image)| *own != image).map(shift), ", ", 20);
        Ok(if shifts.is_empty() {
            faint("under the same names")
        } else {
            text![faint("by "), shifts]
        })
    })?;
    Ok(text![
        remark("$EK$ is the Koszul complex of the polarization, "),
        (*map).clone(),
        faint(".")
    ])
}

/// The name of a complex, with its homology.
fn heading(cx: &Context, page: &mut Page, name: Text, complex: Complex) -> Block {
    let homology = cx.results.get::<Homology>(Query::Homology(complex));
    text![name, ": ", page.cell(homology.map(|own| listed(groups(&own), ", ", 20)))].into()
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    let of = Ideal::to_expand(&*cx.results.object()?);
    let (small, large) = (Complex::Koszul(of), Complex::Expanded(of));
    page.exports = vec![Query::Complex(small), Query::Complex(large), Query::Collapse(of)];
    page.exports.extend([small, large].map(Query::Homology));
    let koszul = cx.results.get::<SimplicialComplex>(Query::Complex(small));
    let (expansion, koszul) = (Expansion::new(cx)?, koszul?);
    let list = expansion.list(cx)?;
    let left = vec![heading(cx, page, Role::Strong.math("EK"), large), list.clone().into()];
    let (mut marks, mut closing) = (Marks::default(), isomorphism(cx, &expansion)?);

    let stage = is_collapse(cx).then(|| stage(cx, &expansion)).transpose()?;
    if let Some(stage) = &stage {
        let total = list.len? - 1_u8;
        let entries =
            stage.f.iter().take_while(|count| count.bits() > 0).map(|own| rounded(own).into());
        let place = format!("step {} of {}", grouped(stage.steps), rounded(&total));
        let f = listed(entries, Role::Separator.on(" "), 40);
        closing = text![place, remark(", $f$-vector "), f];
        marks.removed.extend(stage.removed.iter().map(Vec::as_slice));
        let last = stage
            .last
            .iter()
            .flat_map(|own| [(&*own.coface, Role::Accent), (&*own.face, Role::Bad)]);
        if total == stage.steps.into() {
            // The last picture is K itself, with nothing more to point at.
            marks.removed.extend(last.map(|(face, _)| face));
            closing = text![closing, Role::Good.words(": what is left is $K$")];
        } else if stage.last.is_some() {
            marks.faces.extend(last);
            let legend =
                [Role::Bad.on("[free face]"), faint(" and "), Role::Accent.on("(its coface)")];
            closing = text![closing, faint("; removed: "), Text::from_iter(legend)];
        }
    }
    let middle = common::drawing(cx, large, |vertex| expansion.vertex(vertex), &marks)?;

    let Expanded { ideal, at, .. } = &*expansion.expanded;
    let (spell, at) = (Speller::plain(koszul.vertices()), crate::monomial(at));
    let name = Role::Strong.words(format!("$K$ of ${}$ at ", cx.symbol(of)?));
    let name = text![name, Speller::plain(ideal.variables()).at_most(12).monomial(at)];
    let facets = listed(koszul.facets().map(|own| spell.set(own.iter().copied())), ", ", IN_LINE);
    let mut right = vec![heading(cx, page, name, small), facets.into()];
    let variable = |vertex| Role::Colour(vertex as usize).math(spell.name(vertex));
    right.extend(common::drawing(cx, small, variable, &Marks::default())?);
    page.add(Block::Columns(vec![left, middle, right]));
    page.conclude(closing);
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let expansion = Expansion::new(cx)?;
    if is_collapse(cx) {
        let Some(step) = stage(cx, &expansion)?.last.clone() else {
            return Ok("nothing is removed yet.".into());
        };
        let [face, coface] = [step.face, step.coface].map(|face| expansion.face(&face, 12));
        return Ok(text![face, " is in no face but ", coface, ", so this step removes both."]);
    }
    let koszul =
        cx.results.get::<SimplicialComplex>(Query::Complex(Complex::Koszul(expansion.of)))?;
    let Some(facet) = koszul.facets().next() else {
        return Ok(words("$μ$ itself is not in the ideal, so not even $∅$ is a face."));
    };
    let mut quotient = expansion.expanded.at.clone();
    for &variable in facet {
        quotient[variable as usize] -= 1;
    }
    let spell = Speller::plain(expansion.expanded.ideal.variables()).at_most(12);
    let (face, quotient) =
        (spell.set(facet.iter().copied()), spell.monomial(crate::monomial(&quotient)));
    Ok(text![face, words(" is a face of $K$ because "), quotient, " is in the ideal."])
}
