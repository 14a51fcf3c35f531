//! Phrases, rows and pictures that several views have.

use std::ops::Range;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use super::block::Block;
use super::context::Context;
use super::list::{self, List, Rows};
use super::panes::View;
use super::pipeline::Pipeline;
use crate::compute::dual::IdealDual;
use crate::figures::complex::{Drawing, MOST_VERTICES, Marks};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, generated, listed, remark, text, words};
use crate::formats::{Remedy, SyntaxError};
use crate::objects::complex::complement;
use crate::results::worker::{Done, Missing, Outcome};
use crate::results::{Complex, Ideal, Query};
use crate::support::limits::grouped;
use crate::{ChainPartition, Depolarization, Object, Power, Vertex};

/// The generators or sets that are written in running text.
pub const IN_LINE: usize = 24;
pub const NO_NON_FACES: &str = "$Δ$ is a full simplex. It has no non-faces, so $Δ^∨$ is void.";
const NO_COMPONENTS: &str = "The unit ideal has no components, and its dual is zero.";

/// Why there is nothing to show, or how far the work has come.
pub fn why_missing(missing: &Missing) -> Text {
    match missing {
        Missing::Busy(job) => {
            let stage = if job.status.stage.is_empty() { "computing" } else { job.status.stage };
            let amount = match (job.status.total, job.status.done) {
                (Some(total), done) => format!(" {}%", (100 * done / total).min(100)),
                (None, 0) => String::new(),
                (None, done) => format!(" {}", grouped(done)),
            };
            faint(format!("{stage}…{amount} {:.1} s", job.elapsed.as_secs_f64()))
        }
        Missing::Failed(cause) => Role::Bad.on(cause),
        Missing::Cancelled => faint("Cancelled. r resumes."),
        Missing::NoInput => faint("This waits for an ideal or a complex."),
    }
}

/// The keys that do what the reader suggests.
pub fn advice(remedies: &[Remedy]) -> &'static str {
    match remedies {
        [] => "",
        [Remedy::Format(_), .., Remedy::Pick] => {
            " Outside the editor, E a chooses the reading, and T lists the objects."
        }
        [.., Remedy::Pick] => " The table, under T, lists the objects.",
        _ => " Outside the editor, E a chooses the reading.",
    }
}

/// Why a text cannot be read, and where.
pub struct Mistake {
    pub cause: Text,
    pub bytes: Range<usize>,
}

/// None for a text that is read, or blank, or still being read.
pub fn mistake(cx: &Context) -> Option<Mistake> {
    cx.results.input().ok().filter(|input| !input.text.trim_start().is_empty())?;
    match cx.results.reading() {
        Ok(reading) => {
            let SyntaxError { line, column, cause, remedies, span, .. } =
                reading.result.as_ref().err()?;
            let cause = format!("Line {line}, column {column}: {cause}.{}", advice(remedies));
            Some(Mistake {
                cause: Role::Bad.on(cause),
                bytes: span.start..span.end.max(span.start + 1),
            })
        }
        Err(Missing::Failed(cause)) => Some(Mistake { cause: Role::Bad.on(cause), bytes: 0..0 }),
        Err(_) => None,
    }
}

/// `part / whole`, for numbers of any size.
pub fn fraction(part: &BigUint, whole: &BigUint) -> f64 {
    let shift = whole.bits().saturating_sub(52);
    (part >> shift).to_f64().unwrap_or(0.0) / (whole >> shift).to_f64().unwrap_or(1.0).max(1.0)
}

pub fn yes_or_no(holds: bool) -> &'static str {
    if holds { "yes" } else { "no" }
}

/// `symbol = value`, with no break before the sign.
pub fn equation(symbol: &str, value: Text) -> Text {
    text![Role::Strong.math(symbol), "\u{a0}=\u{a0}", value]
}

/// The first generators of J, or else of P, as an ideal. Neither is written out for this.
pub fn ideal(results: &Pipeline, which: Ideal) -> Outcome<Text> {
    let spelled = match which {
        Ideal::Depolarized => results.ask(results.depolarization()?, |chosen, _| {
            let spell = Speller::chains(chosen.variables()).at_most(IN_LINE);
            let size = chosen.partition().poset().polarization().source().size();
            Ok(generated((0..size).map(|index| spell.monomial(chosen.generator(index))), IN_LINE))
        }),
        _ => results.ask(results.polarization()?, |own, _| {
            let (spell, size) =
                (Speller::vertices(own.vertices()).at_most(IN_LINE), own.source().size());
            Ok(generated((0..size).map(|index| spell.product(own.generator(index))), IN_LINE))
        }),
    };
    spelled.map(|text| (*text).clone())
}

/// One column of the first rows of a list.
pub fn first_cells(cx: &Context, rows: &Done<Rows>, column: usize) -> Outcome<Vec<Text>> {
    let rows = rows.slice(cx.results.worker, &BigUint::ZERO, IN_LINE + 1)?;
    Ok(rows.into_iter().map(|mut row| row.swap_remove(column)).collect())
}

/// The minimal non-faces of Δ, or their complements, which are the facets of Δ^∨.
pub fn non_face_rows(cx: &Context, as_facets: bool) -> Outcome<Done<Rows>> {
    /// On more vertices than this, a facet is shown by the few that it lacks.
    const SPELLED_OUT: usize = 16;
    let input = (cx.results.nonfaces()?, cx.results.polarization()?, as_facets);
    list::rows(cx, input, |(nonfaces, delta, as_facets), wanted, visit| {
        let (spell, all) =
            (Speller::vertices(delta.vertices()).at_most(wanted.most), delta.vertices().len());
        nonfaces.for_each(wanted.skip, wanted.progress, |set| {
            let own = set.iter().copied();
            visit(vec![match as_facets {
                false => spell.set(own),
                true if all > SPELLED_OUT && 2 * set.len() < all => {
                    text![faint("all but "), spell.set(own)]
                }
                true => spell.set(complement(own, all)),
            }])
        })
    })
}

/// The generator of a dual ideal that belongs to an irreducible component.
pub fn reflected(dual: &IdealDual, component: &[Power]) -> Vec<Power> {
    component.iter().map(|&power| dual.reflected(power)).collect()
}

/// Each irreducible component of an ideal, beside its generator of the dual.
fn component_rows(cx: &Context, ideal: Ideal) -> Outcome<Done<Rows>> {
    list::rows(cx, (cx.results.dual(ideal)?, ideal), |(dual, ideal), wanted, visit| {
        let speller = if *ideal == Ideal::Depolarized { Speller::chains } else { Speller::plain };
        let spell = speller(dual.variables()).at_most(wanted.most);
        dual.for_each_component(wanted.skip, wanted.progress, |component| {
            visit(vec![spell.irreducible(component), spell.monomial(reflected(dual, component))])
        })
    })
}

pub fn components(cx: &Context, view: View, ideal: Ideal) -> Outcome<List> {
    let (rows, name) = (component_rows(cx, ideal)?, cx.symbol(ideal)?);
    let list = List::new(cx, view, rows, cx.results.rows(Query::Dual(ideal)));
    let headings = [format!("component of ${name}$"), format!("generator of ${name}^∨$")];
    Ok(list.headed(headings).or_else(NO_COMPONENTS))
}

pub fn component_example(cx: &Context, view: View, ideal: Ideal) -> Outcome<Text> {
    let Some(row) = components(cx, view, ideal)?.current(cx)? else {
        return Ok(remark(NO_COMPONENTS));
    };
    let dual = cx.results.dual(ideal)?;
    let point =
        Speller::plain(dual.variables()).at_most(12).monomial(crate::monomial(dual.point()));
    Ok(text!["μ is ", point, ", and the component ", listed(row, " gives ", 2), "."])
}

/// The first generators of J^∨, as an ideal.
pub fn dual_of_j(cx: &Context) -> Outcome<Text> {
    Ok(generated(first_cells(cx, &component_rows(cx, Ideal::Depolarized)?, 1)?, IN_LINE))
}

/// The components of a squarefree ideal are its associated primes, which then need not be stored.
pub fn are_components_prime(cx: &Context, ideal: Ideal) -> Outcome<bool> {
    Ok(cx.results.dual(ideal)?.point().iter().all(|&exponent| exponent <= 1))
}

/// The chains in one line, with bars between them.
pub fn chains_in_line(partition: &ChainPartition, spell: &Speller) -> Text {
    let chains = partition.chains().map(|chain| spell.names(chain.iter().copied(), " "));
    listed(chains, " | ", spell.most)
}

/// Why two vertices cannot share a chain: for each, a generator that has it without the other.
pub fn refusal(partition: &ChainPartition, [a, b]: [Vertex; 2]) -> Text {
    let (poset, polarization) = (partition.poset(), partition.poset().polarization());
    let spell = Speller::vertices(polarization.vertices()).at_most(12);
    let witness = |with, without| match poset.separating_generator(with, without) {
        Some(index) => {
            let generator = spell.product(polarization.generator(index));
            text![generator, " has ", spell.name(with), " without ", spell.name(without)]
        }
        None => text![spell.name(with), " is in no generator"],
    };
    text![witness(a, b), ", and ", witness(b, a), "."]
}

/// Where the vertices of a complex go in its picture; none if it is too large to draw.
pub fn placed(cx: &Context, complex: Complex) -> Outcome<Option<Done<Drawing>>> {
    // Δ is not written out only to find that it is too large.
    if complex == Complex::Delta && cx.results.polarization()?.vertices().len() > MOST_VERTICES {
        return Ok(None);
    }
    let object = cx.results.get::<Object>(Query::Complex(complex))?;
    let drawing = cx.results.ask(object, |object, _| match &*object {
        Object::Complex(complex) => Ok(Drawing::new(complex)),
        Object::Ideal(_) => Ok(Drawing::default()),
    })?;
    Ok(Some(drawing).filter(|own| !own.is_empty()))
}

/// The picture of a complex of the input; no block if it has too many vertices, or none at all.
pub fn drawing(
    cx: &Context,
    complex: Complex,
    name: impl Fn(Vertex) -> Text,
    marks: &Marks,
) -> Outcome<Vec<Block>> {
    let Some(drawing) = placed(cx, complex)? else { return Ok(Vec::new()) };
    let remark = drawing.is_crowded().then(|| faint("Only the edges are drawn.").into());
    Ok([drawing.figure(name, marks).into()].into_iter().chain(remark).collect())
}

/// Whether each chain is one vertex, under the name of that vertex.
pub fn keeps_names(chosen: &Depolarization) -> bool {
    let (partition, letters) = (chosen.partition(), chosen.variables());
    let vertices = partition.poset().polarization().vertices();
    // The letters are the typed variables for all chains or for none.
    letters.len() == vertices.len()
        && letters.first().is_none_or(|first| *first == vertices[partition.chain(0)[0] as usize])
}

/// A row of vertices, which starts far enough along to have the selected one.
pub fn around(
    spell: &Speller,
    vertices: &[Vertex],
    selected: Option<Vertex>,
    between: &str,
) -> Text {
    let at = vertices.iter().position(|&vertex| Some(vertex) == selected).unwrap_or(0);
    let start = at - at % spell.most;
    text![
        faint(if start > 0 { "… " } else { "" }),
        spell.names(vertices[start..].iter().copied(), between)
    ]
}

/// The set C(v) of the selected vertex, if one is selected.
pub fn support(cx: &Context) -> Outcome<Option<Text>> {
    let Some(vertex) = cx.selected()? else { return Ok(None) };
    let line = cx.results.ask((cx.results.poset()?, vertex), |(poset, vertex), _| {
        let spell = Speller::vertices(poset.polarization().vertices());
        Ok(match poset.support(vertex) {
            Some(support) => text![words("$C$("), spell.name(vertex), ") = ", spell.set(support)],
            None => text![spell.name(vertex), " is in no generator"],
        })
    })?;
    Ok(Some((*line).clone()))
}

/// How the set C(v) of the selected vertex, or else of the last, comes about.
pub fn support_example(cx: &Context) -> Outcome<Text> {
    let poset = cx.results.poset()?;
    let Some(vertex) = cx.selected()?.or((poset.vertex_count() as Vertex).checked_sub(1)) else {
        return Ok("there are no variables to order.".into());
    };
    let line = cx.results.ask((poset, vertex), |(poset, vertex), progress| {
        let delta = poset.polarization();
        let spell = Speller::vertices(delta.vertices()).at_most(12);
        let Some(support) = poset.support(vertex) else {
            let why = " is in every facet, so $Δ$ is a cone. It is in no generator, and a chain by itself.";
            return Ok(text![spell.name(vertex), words(why)]);
        };
        let indices = (0..delta.source().size()).take_while(|_| progress.check().is_ok());
        let having = indices.map(|index| delta.generator(index)).filter(|own| own.contains(&vertex));
        let having = listed(having.map(|generator| spell.product(generator)), ", ", 3);
        Ok(text![spell.name(vertex), " is in ", having, "; what these share is ", spell.set(support), "."])
    })?;
    Ok((*line).clone())
}

/// Where the selected vertex goes in K(J), or else the first that goes anywhere.
pub fn collapse_example(cx: &Context) -> Outcome<Text> {
    let chosen = cx.results.depolarization()?;
    let partition = chosen.partition();
    let first = partition.chains().find(|chain| chain.len() > 1).map(|chain| chain[0]);
    let Some(vertex) = cx.selected()?.or(first) else {
        return Ok(words("every chain is a single vertex, so $K(J)$ is $Δ$ under other names."));
    };
    let spell = Speller::vertices(partition.poset().polarization().vertices());
    let chain = partition.place(vertex).chain;
    let top = partition.chain(chain).last().copied().unwrap_or(vertex);
    let way = if top == vertex {
        text![spell.name(vertex), " is the last of its chain, and stays as"]
    } else {
        text![
            "every facet with ",
            spell.name(vertex),
            " has ",
            spell.name(top),
            ", so it collapses onto that,"
        ]
    };
    let letter = Speller::chains(chosen.variables()).name(chain as u32);
    Ok(text![way, " the vertex ", letter, words(" of $K(J)$.")])
}

/// What makes a set a minimal non-face.
pub fn non_face_example(cx: &Context, row: &BigUint) -> Outcome<Text> {
    let why = " is not a face of $Δ$, though each smaller set is. The other vertices form a facet of $Δ^∨$.";
    let set = non_face_rows(cx, false)?.slice(cx.results.worker, row, 1)?.concat().pop();
    Ok(set.map_or_else(|| remark(NO_NON_FACES), |set| text![set, words(why)]))
}
