//! A figure in braille dots.

use std::sync::Arc;

use itertools::Itertools;

use super::content::Widths;
use super::painter::{Painter, Place};
use super::stack::Heights;
use crate::figures::text::faint;
use crate::figures::{Anchor, Extent, Figure, Point, Shape};
use crate::tui::paint::styler::Styler;

/// A figure, and the cells that its labels take outside the unit square.
pub struct Picture {
    figure: Arc<Figure>,
    left: usize,
    right: usize,
    above: usize,
    below: usize,
}

/// How far the middle of a label is from its point, in cells.
fn shift(anchor: Anchor, width: usize) -> Point {
    let (x, y) = match anchor {
        Anchor::Node | Anchor::Centre => (0.0, 0.0),
        Anchor::Left => (-(width.div_ceil(2) as f64) - 1.0, 0.0),
        Anchor::Right => ((width / 2) as f64 + 2.0, 0.0),
        Anchor::Above => (0.0, -1.0),
        Anchor::Below => (0.0, 1.0),
    };
    Point { x, y }
}

/// Where a window starts, so that `wanted` is in its middle as far as the picture allows.
fn origin(wanted: f64, picture: f64, window: f64) -> f64 {
    if picture <= window {
        ((picture - window) / 2.0).ceil()
    } else {
        (wanted - window / 2.0).clamp(0.0, picture - window).floor()
    }
}

impl Picture {
    pub fn new(figure: Arc<Figure>, styler: &Styler) -> Self {
        let (mut left, mut right, mut above, mut below) = (0.0_f64, 0.0_f64, 0, 0);
        for shape in &figure.shapes {
            let Shape::Label { at, anchor, text } = shape else { continue };
            let width = styler.width(text);
            let (shift, half) = (shift(*anchor, width), (width / 2) as f64);
            left = left.max(half - shift.x - at.x * figure.least.width);
            right = right.max(half + shift.x - (1.0 - at.x) * figure.least.width);
            above |= usize::from(shift.y < 0.0);
            below |= usize::from(shift.y > 0.0);
        }
        Self { figure, left: left.ceil() as usize, right: right.ceil() as usize, above, below }
    }

    /// The cells that the figure takes with its labels, at a size of its unit square.
    fn cells(&self, size: Extent) -> [usize; 2] {
        [
            size.width as usize + 1 + self.left + self.right,
            (size.height / 2.0) as usize + 1 + self.above + self.below,
        ]
    }

    fn size(&self, width: usize, height: usize) -> Extent {
        let [across, down] = self.cells(Extent { width: 0.0, height: 0.0 });
        let room = Extent {
            width: width.saturating_sub(across) as f64,
            height: 2.0 * height.saturating_sub(down) as f64,
        };
        self.figure.size(room)
    }

    pub fn widths(&self) -> Widths {
        let whole = self.cells(self.figure.least)[0];
        Widths { least: if self.figure.focus.is_some() { whole.min(20) } else { whole }, whole }
    }

    pub fn heights(&self, width: usize) -> Heights {
        let [fair, whole] =
            [self.figure.least, self.size(width, 1000)].map(|size| self.cells(size)[1]);
        // One that pans is of use in any room.
        let least = if self.figure.focus.is_some() { fair.min(3) } else { 0 };
        Heights {
            least,
            fair: fair.min(14),
            whole: whole.max(fair).min(1000),
            has_picture: true,
            ..Heights::default()
        }
    }

    pub fn draw(&self, painter: &mut Painter, place: Place) {
        let area = painter.area(place);
        let mut page = painter.page.within(area);
        let size = self.size(page.width(), page.height());
        let (wide, high) = (size.width.floor(), (size.height / 2.0).floor());
        let (window, whole) = (
            [page.width(), page.height()].map(|own| own as f64),
            self.cells(size).map(|own| own as f64),
        );
        let inside = |at: Point| Point {
            x: self.left as f64 + 0.5 + at.x * wide,
            y: self.above as f64 + 0.5 + at.y * high,
        };
        let wanted = inside(self.figure.focus.unwrap_or(Point { x: 0.5, y: 0.5 }));
        let corner = Point {
            x: origin(wanted.x, whole[0], window[0]),
            y: origin(wanted.y, whole[1], window[1]),
        };
        // A label stands in a whole cell, so lines and areas end in the middle of that cell.
        let at = |point: &Point| {
            let own = inside(*point);
            Point { x: own.x.floor() + 0.5 - corner.x, y: own.y.floor() + 0.5 - corner.y }
        };
        for shape in &self.figure.shapes {
            match shape {
                Shape::Area(corners) => page.fill(&corners.iter().map(at).collect_vec()),
                Shape::Line { ends, role, is_heavy } => {
                    page.segment(ends.each_ref().map(at), *role, *is_heavy);
                }
                Shape::Label { at: point, anchor, text } => {
                    let (point, shift) = (at(point), shift(*anchor, page.styler.width(text)));
                    page.label(Point { x: point.x + shift.x, y: point.y + shift.y }, text);
                }
            }
        }
        let beyond = [
            (corner.x > 0.0, "←"),
            (corner.y > 0.0, "↑"),
            (corner.y + window[1] < whole[1], "↓"),
            (corner.x + window[0] < whole[0], "→"),
        ];
        let sides = beyond.iter().filter(|side| side.0).map(|side| side.1).join(" ");
        if !sides.is_empty() {
            painter.report.corner = faint(format!("more {sides}"));
        }
    }
}
