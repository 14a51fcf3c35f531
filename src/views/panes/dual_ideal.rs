//! The dual of J with its irreducible components, and in two variables the staircases of both.

use crate::MonomialIdeal;
use crate::figures::text::Role;
use crate::figures::{Figure, staircase};
use crate::results::worker::{Footprint, Outcome};
use crate::results::{Ideal, Query};
use crate::views::common::{self, equation};
use crate::views::spec::{Choice, PLAIN, Spec};
use crate::views::{Block, Context, Form, Page, Scene, View};

pub const VIEW: Spec = Spec {
    name: "Ideal",
    title: "The dual ideal $J^∨$",
    terms: &["components of J", "staircase"],
    build,
    definition: "$J^∨$ has a generator for each irreducible component of $J$: the exponent $b$ becomes \
        $μ + 1 − b$, where $μ$ is the lcm. With two chains both are drawn: the shaded monomials are in \
        the ideal, and each notch of one staircase is a generator of the other.",
    example: |cx| common::component_example(cx, View::DualIdeal, Ideal::Depolarized),
    choice: Some(Choice { verb: "products", apply: |cx| Ok(products(cx.scene)) }),
    ..PLAIN
};

fn products(scene: &Scene) -> Scene {
    scene.viewed(|viewpoint| {
        viewpoint.go_to(View::NonFaces);
        viewpoint.set_form(View::NonFaces, Some(Form::Products));
    })
}

impl Footprint for [Figure; 2] {
    fn bytes(&self) -> usize {
        self.iter().map(Figure::bytes).sum()
    }
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports =
        [Query::Dual, Query::Components, Query::Ideal].map(|of| of(Ideal::Depolarized)).into();
    let list = common::components(cx, View::DualIdeal, Ideal::Depolarized)?;
    page.add(equation("J", common::ideal(&cx.results, Ideal::Depolarized)?));
    page.count("$J^∨$: ", &list, "generator");
    page.add(list);
    let Ok(top) = <[u32; 2]>::try_from(cx.results.depolarization()?.chain_lengths()) else {
        return Ok(());
    };
    let ideal = cx.results.get::<MonomialIdeal>(Query::Ideal(Ideal::Depolarized))?;
    let input = (ideal, cx.results.dual(Ideal::Depolarized)?, top);
    let figures = cx.results.ask(input, |(ideal, dual, top), progress| {
        Ok([staircase::figure(&ideal, top), staircase::figure(&dual.to_ideal(progress)?, top)])
    })?;
    let drawn = ["J", "J^∨"].into_iter().zip(&*figures);
    let drawn =
        drawn.map(|(name, figure)| vec![Role::Strong.math(name).into(), figure.clone().into()]);
    page.add(Block::Columns(drawn.collect()));
    Ok(())
}
