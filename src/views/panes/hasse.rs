//! The Hasse diagram of the support poset.

use itertools::Itertools;

use crate::constructions::poset::layout::Layout;
use crate::figures::hasse;
use crate::figures::text::remark;
use crate::formats::notation::counted;
use crate::results::Query;
use crate::results::worker::{Done, Outcome};
use crate::support::limits::grouped;
use crate::views::spec::{PLAIN, Spec};
use crate::views::{Block, Context, Motion, Page, Scene, common};

pub const VIEW: Spec = Spec {
    name: "Hasse",
    title: "Hasse diagram",
    terms: &["support poset, drawn", "antichain"],
    build,
    definition: "Each node is a set $C(v)$ of the support poset, named by the variables that have \
        it. An edge goes up to a larger set with none between. It is coloured where a chain runs \
        along it.",
    example: common::support_example,
    moved,
    motions: ["level", "vertex"],
    ..PLAIN
};

fn layout(cx: &Context) -> Outcome<Done<Layout>> {
    cx.results.ask(cx.results.poset()?, |poset, progress| Ok(hasse::layout(&poset, progress)?))
}

fn build(cx: &Context, page: &mut Page) -> Outcome<()> {
    page.exports = vec![Query::Chains];
    let (layout, chosen, has_chains) =
        (layout(cx)?, cx.results.depolarization()?, cx.viewpoint.shows_chains());
    if layout.layers.is_empty() {
        page.add(remark("There are no variables to order."));
        return Ok(());
    }
    let poset = chosen.partition().poset();
    let sizes =
        format!("{}, width {}", counted(poset.classes().len(), "set"), grouped(poset.width()));
    let input = (layout, chosen, has_chains, cx.selected()?);
    let figure = cx.results.ask(input, |(layout, chosen, has_chains, selected), _| {
        Ok(hasse::figure(&layout, chosen.partition(), has_chains, selected))
    })?;
    page.add(Block::Figure(figure.into()));
    // The width answers a question that a lecture may still be asking.
    let sizes = (has_chains && !cx.has_audience).then(|| remark(sizes));
    page.blocks.extend(common::support(cx)?.or(sizes).map(Block::Text));
    Ok(())
}

/// Sideways goes through the vertices of a layer; up and down go to the nearest node.
fn moved(cx: &Context, motion: Motion) -> Outcome<Option<Scene>> {
    let (layout, chosen) = (layout(cx)?, cx.results.depolarization()?);
    let poset = chosen.partition().poset();
    let classes = |layer: usize| {
        layout.layers.get(layer).into_iter().flatten().filter_map(|&node| layout.nodes[node].class)
    };
    let vertex = match cx.selected()?.map(|vertex| (vertex, &layout.nodes[poset.class_of(vertex)]))
    {
        None => classes(0).next().map(|class| poset.class(class)[0]),
        Some((vertex, node)) if motion.is_sideways() => {
            let row =
                classes(node.layer).flat_map(|class| poset.class(class)).copied().collect_vec();
            Some(row[motion.among(row.iter().position(|&own| own == vertex), row.len())])
        }
        Some((_, node)) => {
            let top = layout.layers.len() - 1;
            let distance = |&class: &usize| {
                let is_joined = node.up.contains(&class) || node.down.contains(&class);
                (!is_joined, layout.nodes[class].x.abs_diff(node.x))
            };
            let layer = top - motion.among(Some(top - node.layer), top + 1);
            classes(layer).min_by_key(distance).map(|class| poset.class(class)[0])
        }
    };
    vertex.map(|vertex| cx.selecting(vertex)).transpose()
}
