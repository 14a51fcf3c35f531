//! The Hasse diagram, in layers. The picture pans to keep the selected vertex in view.

use itertools::Itertools;
use ratatui::layout::{Rect, Size};
use unicode_width::UnicodeWidthStr;

use super::context::Context;
use super::spec::{PLAIN, Sizing, ViewSpec};
use super::{rows, tree};
use crate::constructions::poset::Place;
use crate::constructions::poset::layout::{Layout, Node};
use crate::figures::speller::Speller;
use crate::figures::text::{Role, Text, faint, text};
use crate::formats::notation::to_ascii;
use crate::results::worker::{Done, Outcome};
use crate::session::View;
use crate::tui::keys::Motion;
use crate::tui::paint::canvas::Point;
use crate::tui::paint::page::Page;
use crate::{Depolarization, Vertex};

pub const HASSE: ViewSpec = ViewSpec {
    name: "Hasse diagram",
    about: "the support poset, drawn",
    definition: "Each node is a set C(v), with the vertices that have it and the letters of their \
        chains. An edge goes up to a larger set with none between. It is coloured where a chain \
        runs along it.",
    example: tree::example,
    draw,
    least: Size::new(44, 14),
    sizing: Sizing::Picture,
    select: Some(select),
    ..PLAIN
};

/// The members of a class; of a large one, the ends and any selected one between them.
fn members(spell: &Speller, class: &[Vertex], selected: Option<Vertex>) -> Text {
    match class {
        [first, middle @ .., last] if middle.len() > 1 => {
            let dots = selected
                .filter(|vertex| middle.contains(vertex))
                .map_or(Role::Faint, Role::Vertex)
                .on("…");
            text![spell.name(*first), "═", dots, "═", spell.name(*last)]
        }
        _ => spell.names(class.iter().copied(), "═"),
    }
}

fn layout(cx: &Context) -> Outcome<Done<Layout>> {
    cx.results.ask((cx.results.poset()?, cx.ascii), |(poset, ascii), progress| {
        let spell = Speller::vertices(poset.polarization().vertices());
        let width = |class| {
            let label = members(&spell, poset.class(class), None).to_string();
            5 + if ascii { to_ascii(&label).width() } else { label.width() }
                + if poset.vertex_count() > 26 { 3 } else { 0 }
        };
        Ok(Layout::new(&poset, width, progress)?)
    })
}

/// The chain that runs along the edge from a node to one above it.
fn chain_along(
    layout: &Layout,
    chosen: &Depolarization,
    lower: usize,
    upper: usize,
) -> Option<usize> {
    let end = |start, step: fn(&Node) -> usize| {
        std::iter::successors(Some(&layout.nodes[start]), |node| Some(&layout.nodes[step(node)]))
            .find_map(|node| node.class)
    };
    let (lower, upper) = (
        end(lower, |bend| bend.down.first().copied().unwrap_or(0))?,
        end(upper, |bend| bend.up.first().copied().unwrap_or(0))?,
    );
    let (partition, poset) = (chosen.partition(), chosen.partition().poset());
    let places = poset.class(lower).iter().rev().take(64).map(|&vertex| partition.place(vertex));
    let continues = |place: &Place| {
        partition
            .chain(place.chain)
            .get(place.level as usize)
            .is_some_and(|&next| poset.class_of(next) == upper)
    };
    places.into_iter().find(continues).map(|place| place.chain)
}

/// Where the window starts, so that `wanted` is in its middle as far as the picture allows.
fn origin(wanted: f64, picture: f64, window: f64) -> f64 {
    if picture <= window {
        ((picture - window) / 2.0).ceil()
    } else {
        (wanted - window / 2.0).clamp(0.0, picture - window).floor()
    }
}

fn draw(cx: &Context, page: &mut Page) -> Outcome<()> {
    let (layout, chosen) = (layout(cx)?, cx.results.depolarization()?);
    let poset = chosen.partition().poset();
    // A footer of one height keeps the picture still.
    let footer = page.take_bottom(1 + usize::from(page.height() > 16));
    tree::footer(
        cx,
        &mut page.within(Rect {
            y: footer.y.saturating_sub(1),
            height: footer.height + 1,
            ..footer
        }),
        cx.results.poset()?,
    )?;
    let Some(top) = layout.layers.len().checked_sub(1) else {
        page.wrap(faint("There are no variables to order."), 3);
        return Ok(());
    };
    let (width, height) = (page.width() as f64, page.height() as f64);
    let natural = layout
        .layers
        .iter()
        .filter_map(|layer| layer.last())
        .map(|&node| layout.nodes[node].x)
        .max()
        .unwrap_or(0)
        + 7;
    let (stretch, rise) = (
        (width / natural as f64).clamp(1.0, 1.8),
        (page.height().saturating_sub(1) / top.max(1)).clamp(3, 6),
    );
    let place = |node: usize| Point {
        x: (layout.nodes[node].x as f64 * stretch).floor() + 0.5,
        y: ((top - layout.nodes[node].layer) * rise) as f64 + 0.5,
    };
    let (wide, high) = ((natural as f64 * stretch).floor(), (top * rise + 1) as f64);
    let wanted =
        place(page.styler.selected.map_or(layout.layers[0][0], |vertex| poset.class_of(vertex)));
    let corner = Point { x: origin(wanted.x, wide, width), y: origin(wanted.y, high, height) };
    let at = |node: usize| Point { x: place(node).x - corner.x, y: place(node).y - corner.y };
    let beyond = [
        (corner.x > 0.0, "←"),
        (corner.y > 0.0, "↑"),
        (corner.y + height < high, "↓"),
        (corner.x + width < wide, "→"),
    ];
    if beyond.iter().any(|side| side.0) {
        page.surface.corner = faint(format!(
            "more {}",
            beyond.iter().filter(|side| side.0).map(|side| side.1).join(" ")
        ));
    }

    let visible = layout
        .layers
        .iter()
        .filter(|layer| (-1.0..height + rise as f64).contains(&at(layer[0]).y))
        .flatten()
        .copied()
        .collect_vec();
    let crosses = |&(lower, upper): &(usize, usize)| {
        at(lower).x.max(at(upper).x) >= 0.0 && at(lower).x.min(at(upper).x) < width
    };
    let edges = visible
        .iter()
        .flat_map(|&lower| layout.nodes[lower].up.iter().map(move |&upper| (lower, upper)))
        .filter(crosses);
    let edges = edges
        .take(4000)
        .map(|(lower, upper)| (chain_along(&layout, &chosen, lower, upper), lower, upper));
    for (chain, lower, upper) in edges.sorted() {
        // An edge stops short of a label, and runs through a bend.
        let end = |node: usize, shift: f64| Point {
            y: at(node).y + layout.nodes[node].class.map_or(0.0, |_| shift),
            ..at(node)
        };
        let chain = chain.filter(|_| cx.scene.shows_chains());
        let style = chain.map_or(page.styler.theme.faint, |chain| page.styler.theme.chain(chain));
        page.segment(end(lower, -0.6), end(upper, 0.6), style);
    }
    let spell = Speller::vertices(poset.polarization().vertices());
    for node in visible.into_iter().filter(|&node| (-100.0..width + 100.0).contains(&at(node).x)) {
        if let Some(class) = layout.nodes[node].class.map(|class| poset.class(class)) {
            page.label(
                at(node),
                &text![
                    tree::letters(cx, &chosen, class),
                    members(&spell, class, page.styler.selected)
                ],
            );
        }
    }
    cx.fit(View::Hasse, |scroll| scroll.height = page.height() / rise);
    Ok(())
}

/// Sideways goes through the vertices of a layer; up and down go to the nearest node.
fn select(cx: &Context, motion: Motion) -> Outcome<Option<Vertex>> {
    let (layout, chosen) = (layout(cx)?, cx.results.depolarization()?);
    let poset = chosen.partition().poset();
    let classes = |layer: usize| {
        layout.layers.get(layer).into_iter().flatten().filter_map(|&node| layout.nodes[node].class)
    };
    let Some(vertex) = cx.selected()? else {
        return Ok(classes(0).next().map(|class| poset.class(class)[0]));
    };
    let node = &layout.nodes[poset.class_of(vertex)];
    let (top, page) = (layout.layers.len() - 1, cx.scroll(View::Hasse).height.max(1));
    let layer = match motion {
        Motion::Up => node.layer + 1,
        Motion::Down => node.layer.saturating_sub(1),
        Motion::PageUp => node.layer + page,
        Motion::PageDown => node.layer.saturating_sub(page),
        Motion::Left | Motion::Right | Motion::First | Motion::Last => {
            let row =
                classes(node.layer).flat_map(|class| poset.class(class)).copied().collect_vec();
            let at = row.iter().position(|&own| own == vertex).unwrap_or(0);
            let along = if motion == Motion::Left {
                Motion::Up
            } else if motion == Motion::Right {
                Motion::Down
            } else {
                motion
            };
            return Ok(Some(row[rows::moved(cx, View::Hasse, at, row.len(), along)]));
        }
    };
    let distance = |&class: &usize| {
        (
            !node.up.contains(&class) && !node.down.contains(&class),
            layout.nodes[class].x.abs_diff(node.x),
        )
    };
    Ok(classes(layer.min(top)).min_by_key(distance).map(|class| poset.class(class)[0]))
}
