//! Each generator or facet with its squarefree generator, and its generator of J.

use crate::Object;
use crate::figures::speller::Speller;
use crate::figures::text::{listed, remark};
use crate::formats::notation::counted;
use crate::results::worker::Outcome;
use crate::results::{Ideal, Query};
use crate::support::limits::grouped;
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Context, List, Page, View, list};

pub const VIEW: Spec = Spec {
    name: "Polarization",
    title: "Polarization",
    terms: &["polarize", "squarefree ideal"],
    build,
    definition: "Polarization replaces the power $xᵏ$ by $k$ variables of its own, $x₁⋯xₖ$. \
        Depolarization goes back: the first $k$ variables of a chain become the $k$-th power of its \
        letter.",
    example: |cx| {
        let row = generators(cx)?.current(cx)?;
        Ok(row.map_or("there is no generator.".into(), |row| listed(row, " becomes ", 3)))
    },
    ..PLAIN
};

fn generators(cx: &Context) -> Outcome<List> {
    let (object, columns) = (cx.results.object()?, 2 + usize::from(cx.viewpoint.shows_chains()));
    let rows = list::rows(
        cx,
        (cx.results.depolarization()?, columns),
        |(chosen, columns), wanted, visit| {
            let delta = chosen.partition().poset().polarization();
            let spell = Speller::vertices(delta.vertices()).at_most(wanted.most);
            let row = |index: usize| {
                let typed = match delta.source() {
                    Object::Ideal(ideal) => Speller::plain(ideal.variables())
                        .monomial(ideal.rows()[index].iter().copied()),
                    Object::Complex(_) => spell.set(delta.facet(index)),
                };
                let depolarized =
                    Speller::chains(chosen.variables()).monomial(chosen.generator(index));
                Ok([typed, spell.product(delta.generator(index)), depolarized][..*columns].to_vec())
            };
            wanted.serve(0..delta.source().size(), row, visit)
        },
    )?;
    let typed = if matches!(*object, Object::Ideal(_)) { "in $I$" } else { "facet" };
    let list = List::new(cx, View::Polarization, rows, Ok(object.size().into()));
    Ok(list
        .headed(&[typed, "in $P$", "in $J$"][..columns])
        .or_else("The zero ideal has no generators."))
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::Ideal(Ideal::Polarized), Query::Ideal(Ideal::Depolarized)];
    page.add(generators(cx)?);
    let chosen = cx.results.depolarization()?;
    let many = counted(chosen.partition().poset().vertex_count(), "variable");
    let of_j = format!(", and $J$ has {}", grouped(chosen.variables().len()));
    page.add(remark(format!(
        "$P$ has {many}{}.",
        if cx.viewpoint.shows_chains() { &of_j } else { "" }
    )));
    Ok(())
}
