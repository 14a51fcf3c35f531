//! The core: the reduction, repeated until no vertex is dominated.

use crate::figures::complex::Marks;
use crate::figures::speller::Speller;
use crate::figures::text::{Text, faint, listed, remark, strong, text};
use crate::formats::notation::counted;
use crate::results::worker::Outcome;
use crate::results::{Complex, Query};
use crate::support::limits::grouped;
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, List, Page, View, common, list};
use crate::{Core, Round};

pub const VIEW: Spec = Spec {
    name: "Core",
    title: "Core",
    terms: &["strong collapse", "homotopy type"],
    build,
    definition: "A vertex is dominated if all its facets share another vertex. $K(J)$ may have \
        dominated vertices of its own, so it can be reduced again. What is left at the end is the \
        core. It has the homotopy type of $Δ$.",
    example,
    ..PLAIN
};

const CORE: Query = Query::Complex(Complex::Core);

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![CORE];
    let (core, is_cone) = (cx.results.get::<Core>(CORE)?, cx.results.apex()?.is_some());
    let rows = list::rows(cx, core.clone(), |core, wanted, visit| {
        let spell = Speller::plain(core.complex.vertices()).at_most(wanted.most);
        wanted.serve(core.complex.facets(), |own| Ok(vec![spell.set(own.iter().copied())]), visit)
    })?;
    let list = List::new(cx, View::Core, rows, Ok(core.complex.facets().len().into()));
    let sizes = |name, size: fn(&Round) -> usize| {
        text![
            faint(name),
            listed(core.rounds.iter().map(|own| grouped(size(own)).into()), " → ", 60)
        ]
    };
    let rounds = core.rounds.len() - 1;
    let lines = [
        strong(format!("The core, after {}", counted(rounds, "round"))),
        sizes("vertices: ", |round| round.vertices),
        sizes("facets: ", |round| round.facets),
        remark(match rounds {
            0 => "No vertex is dominated; $Δ$ is its own core:",
            _ if is_cone => "$Δ$ is a cone, so it shrinks to a point, which no chain can do:",
            _ => "Its facets:",
        }),
    ];
    let mut left = Vec::from(lines.map(Block::Text));
    left.push(list.or_else("The void complex has no faces.").into());
    let spell = Speller::plain(core.complex.vertices());
    let right = common::drawing(cx, Complex::Core, |vertex| spell.name(vertex), &Marks::default())?;
    page.add(Block::Columns(vec![left, right]));
    Ok(())
}

fn example(cx: &Context) -> Outcome<Text> {
    let core = cx.results.get::<Core>(CORE)?;
    let (start, first, rest) = match &core.rounds[..] {
        [start, first, .., last] => (start, first, format!("further rounds to {}", last.vertices)),
        [start, last] => (start, last, "a second finds nothing".into()),
        _ => {
            return Ok(
                "no vertex lies in all the facets of another, so there is nothing to reduce."
                    .into(),
            );
        }
    };
    Ok(format!("one round takes {} vertices to {}, and {rest}.", start.vertices, first.vertices)
        .into())
}
