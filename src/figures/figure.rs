//! A picture as geometry: lines, filled polygons and labels in the unit square.

use std::ops::RangeInclusive;

use super::text::{Role, Text};
use crate::results::worker::Footprint;

/// A point of the plane, with y growing downward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Point {
    pub x: f64,
    pub y: f64,
}

/// A size in widths of a character. A line of text is 2 high.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Extent {
    pub width: f64,
    pub height: f64,
}

/// How a label stands to its point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// On it, as a vertex at which lines end.
    Node,
    Centre,
    Left,
    Right,
    Above,
    Below,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// A filled polygon.
    Area(Vec<Point>),
    Line {
        ends: [Point; 2],
        role: Role,
        is_heavy: bool,
    },
    Label {
        at: Point,
        anchor: Anchor,
        text: Text,
    },
}

impl Shape {
    pub fn line(from: Point, to: Point, role: Role) -> Self {
        Self::Line { ends: [from, to], role, is_heavy: false }
    }

    pub fn label(at: Point, anchor: Anchor, text: impl Into<Text>) -> Self {
        Self::Label { at, anchor, text: text.into() }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Figure {
    /// The later ones lie on top.
    pub shapes: Vec<Shape>,
    /// The sizes of the unit square between which the figure reads well.
    pub least: Extent,
    pub most: Extent,
    /// The ratios of width to height that do not distort it.
    pub aspect: RangeInclusive<f64>,
    /// A figure with such a point never shrinks below its least size, but shows the part around it.
    pub focus: Option<Point>,
}

impl Figure {
    /// For a figure that may have any shape.
    pub const ANY_ASPECT: RangeInclusive<f64> = 1e-9..=1e9;

    /// The size of the unit square, given the room for it.
    pub fn size(&self, room: Extent) -> Extent {
        let (width, height) = (room.width.min(self.most.width), room.height.min(self.most.height));
        let (width, height) =
            (width.min(height * self.aspect.end()), height.min(width / self.aspect.start()));
        match self.focus {
            Some(_) => {
                Extent { width: width.max(self.least.width), height: height.max(self.least.height) }
            }
            None => Extent { width, height },
        }
    }
}

impl Footprint for Figure {
    fn bytes(&self) -> usize {
        4 * size_of_val(&*self.shapes)
    }
}
