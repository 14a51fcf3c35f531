//! A figure in `TikZ`.

use itertools::Itertools;

use super::text::{colour, typeset};
use crate::figures::{Anchor, Colouring, Extent, Figure, Point, Shape};

/// The width of a character in millimetres, and the room that a panel has for a figure.
const UNIT: f64 = 1.8;
const ROOM: Extent = Extent { width: 30.0, height: 21.0 };
/// A figure that needs more room than this could not be read when scaled down.
const LARGEST: Extent = Extent { width: 240.0, height: 100.0 };

/// The size at which it is drawn; none if it is too large for a slide.
pub fn size(figure: &Figure) -> Option<Extent> {
    let size = figure.size(ROOM);
    (size.width <= LARGEST.width && size.height <= LARGEST.height).then_some(size)
}

pub fn tikz(figure: &Figure, size: Extent, colouring: &Colouring) -> String {
    let at = |point: &Point| {
        format!("({:.1}, {:.1})", UNIT * size.width * point.x, UNIT * size.height * (1.0 - point.y))
    };
    let command = |shape: &Shape| match shape {
        Shape::Area(corners) => format!("\\fill[area] {};", corners.iter().map(at).join(" -- ")),
        Shape::Line { ends: [from, to], role, is_heavy } => {
            let is_chain = colouring.colour(*role).is_some();
            let width = if *is_heavy || is_chain { ", line width=1.4pt" } else { "" };
            let colour = colour(*role, colouring).unwrap_or_else(|| "black".into());
            format!("\\draw[{colour}{width}] {} -- {};", at(from), at(to))
        }
        Shape::Label { at: place, anchor, text } => {
            let style = match anchor {
                Anchor::Node => "vertex",
                Anchor::Centre => "tick",
                Anchor::Left => "tick, left=1",
                Anchor::Right => "tick, right",
                Anchor::Above => "tick, above",
                Anchor::Below => "tick, below=1",
            };
            format!("\\node[{style}] at {} {{{}}};", at(place), typeset(text, colouring))
        }
    };
    // The frame stays the same while a collapse removes faces.
    let frame = [Point { x: 0.0, y: 0.0 }, Point { x: 1.0, y: 1.0 }].each_ref().map(at).join(" ");
    let commands = figure.shapes.iter().map(command).join("\n");
    format!(
        "\\begin{{tikzpicture}}[x=1mm, y=1mm]\n\\path {frame};\n{commands}\n\\end{{tikzpicture}}"
    )
}
