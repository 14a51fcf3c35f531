//! The Hasse diagram of the support poset, with a node for each set C(v).

use itertools::Itertools;

use super::speller::Speller;
use super::text::{Role, Text, text};
use super::{Anchor, Extent, Figure, Point, Shape};
use crate::constructions::poset::layout::{Layout, Node};
use crate::formats::notation::to_ascii;
use crate::results::worker::Footprint;
use crate::{ChainPartition, Progress, Result, SupportPoset, Vertex};

/// How far a figure reaches from the selected node: more than any screen shows.
const REACH_IN_LAYERS: usize = 60;
const REACH_IN_CHARACTERS: usize = 400;
const MOST_EDGES: usize = 4000;

impl Footprint for Layout {
    fn bytes(&self) -> usize {
        2 * size_of::<Node>() * self.nodes.len()
    }
}

/// The members of a class; of a large one, the ends and any selected one between them.
fn members(spell: &Speller, class: &[Vertex], selected: Option<Vertex>) -> Text {
    match class {
        [first, middle @ .., last] if middle.len() > 1 => {
            let hidden = selected.filter(|vertex| middle.contains(vertex));
            let dots = hidden.map_or(Role::Faint, Role::Vertex).on("…");
            text![spell.name(*first), ",", dots, ",", spell.name(*last)]
        }
        _ => spell.names(class.iter().copied(), ","),
    }
}

/// The places of the nodes, in widths of a character. There is room for their names in ASCII too.
pub fn layout(poset: &SupportPoset, progress: &Progress) -> Result<Layout> {
    let spell = Speller::vertices(poset.polarization().vertices());
    let label = |class| members(&spell, poset.class(class), None).to_string();
    Layout::new(poset, |class| 2 + to_ascii(&label(class)).len(), progress)
}

/// The chain that runs along the edge from a node to one above it.
fn chain_along(
    layout: &Layout,
    chains: &ChainPartition,
    lower: usize,
    upper: usize,
) -> Option<usize> {
    let end = |start, next: fn(&Node) -> &[usize]| {
        let bends = |node: &&Node| Some(&layout.nodes[*next(node).first()?]);
        std::iter::successors(Some(&layout.nodes[start]), bends).find_map(|node| node.class)
    };
    let (lower, upper) = (end(lower, |bend| &bend.down)?, end(upper, |bend| &bend.up)?);
    let poset = chains.poset();
    let mut places = poset.class(lower).iter().rev().take(64).map(|&vertex| chains.place(vertex));
    let place = places.find(|place| {
        let next = chains.chain(place.chain).get(place.level as usize);
        next.is_some_and(|&next| poset.class_of(next) == upper)
    });
    place.map(|place| place.chain)
}

/// The diagram of a poset that has a vertex. With `has_colours`, an edge has that of its chain.
pub fn figure(
    layout: &Layout,
    chains: &ChainPartition,
    has_colours: bool,
    selected: Option<Vertex>,
) -> Figure {
    let (poset, nodes) = (chains.poset(), &layout.nodes);
    let (left, right) = nodes.iter().map(|node| node.x).minmax().into_option().unwrap_or_default();
    let top = layout.layers.len() - 1;
    let share =
        |part: usize, whole: usize| if whole == 0 { 0.5 } else { part as f64 / whole as f64 };
    let at = |node: usize| Point {
        x: share(nodes[node].x - left, right - left),
        y: share(top - nodes[node].layer, top),
    };
    let focus = selected.map_or(layout.layers[0][0], |vertex| poset.class_of(vertex));
    let is_near = |&node: &usize| {
        nodes[node].layer.abs_diff(nodes[focus].layer) <= REACH_IN_LAYERS
            && nodes[node].x.abs_diff(nodes[focus].x) <= REACH_IN_CHARACTERS
    };
    let edges =
        (0..nodes.len()).flat_map(|lower| nodes[lower].up.iter().map(move |&up| (lower, up)));
    let edges = edges.filter(|(lower, upper)| is_near(lower) || is_near(upper)).take(MOST_EDGES);
    let coloured = edges.map(|(lower, upper)| {
        (chain_along(layout, chains, lower, upper).filter(|_| has_colours), lower, upper)
    });
    let line = |(chain, lower, upper): (Option<usize>, usize, usize)| {
        Shape::line(at(lower), at(upper), chain.map_or(Role::Faint, Role::Colour))
    };
    let spell = Speller::vertices(poset.polarization().vertices());
    let label = |class: usize| {
        Shape::label(at(class), Anchor::Node, members(&spell, poset.class(class), selected))
    };
    let labels = (0..poset.classes().len()).filter(is_near).map(label);
    let (width, height) = ((right - left) as f64, 4.0 * top as f64);
    Figure {
        shapes: coloured.sorted().map(line).chain(labels).collect(),
        least: Extent { width, height },
        most: Extent { width: 3.0 * width, height: 3.0 * height },
        aspect: Figure::ANY_ASPECT,
        focus: Some(at(focus)),
    }
}
