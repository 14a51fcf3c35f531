//! Lines and filled polygons, at the resolution of braille dots.

use itertools::Itertools;
use ratatui::layout::Rect;
use ratatui::style::Style;

use super::page::Page;
use crate::figures::Point;
use crate::figures::text::{Role, Text};

/// The bit of each dot in a braille character, by column and row.
pub(super) const DOTS: [[u32; 4]; 2] = [[0x01, 0x02, 0x04, 0x40], [0x08, 0x10, 0x20, 0x80]];
pub(super) const BRAILLE: u32 = 0x2800;

/// Its points are in cells from the top left; the middle of the first cell is (0.5, 0.5).
impl Page<'_> {
    fn cell(&mut self, at: Point) -> Option<&mut ratatui::buffer::Cell> {
        let is_inside = (0.0..self.width() as f64).contains(&at.x)
            && (0.0..self.height() as f64).contains(&at.y);
        self.surface
            .buffer
            .cell_mut((
                self.area.x.saturating_add(at.x as u16),
                self.area.y.saturating_add(at.y as u16),
            ))
            .filter(|_| is_inside)
    }

    /// The cost follows the part of the line that is in the columns of the page.
    fn thin_segment(&mut self, from: Point, to: Point, style: Style) {
        let (dx, dy) = (to.x - from.x, to.y - from.y);
        let steps = (2.0 * dx.abs()).max(4.0 * dy.abs()).ceil().max(1.0);
        let (first, last) = if dx.abs() < 1.0 {
            (0.0, steps)
        } else {
            let ends =
                [0.0, self.width() as f64].map(|x| ((x - from.x) / dx).clamp(0.0, 1.0) * steps);
            (ends[0].min(ends[1]), ends[0].max(ends[1]))
        };
        for step in first as usize..=last.ceil() as usize {
            let at = Point {
                x: from.x + dx * step as f64 / steps,
                y: from.y + dy * step as f64 / steps,
            };
            let Some(cell) = self.cell(at) else { continue };
            let old = cell.symbol().chars().next().map_or(0, |c| (c as u32).wrapping_sub(BRAILLE));
            let dot = DOTS[(2.0 * at.x) as usize % 2][(4.0 * at.y) as usize % 4];
            cell.set_char(
                char::from_u32(BRAILLE | dot | if old < 256 { old } else { 0 }).unwrap_or('·'),
            )
            .set_style(style);
        }
    }

    /// A heavy one has twice the width, and so stands out without colours too.
    pub fn segment(&mut self, [from, to]: [Point; 2], role: Role, is_heavy: bool) {
        let is_steep = (to.y - from.y).abs() * 2.0 > (to.x - from.x).abs();
        let (x, y) = if is_steep { (-0.5, 0.0) } else { (0.0, -0.25) };
        let beside = |at: Point| Point { x: at.x + x, y: at.y + y };
        self.thin_segment(from, to, self.styler.style(role));
        if is_heavy {
            self.thin_segment(beside(from), beside(to), self.styler.style(role));
        }
    }

    /// Shades the cells whose middles are inside a polygon, a row at a time.
    pub fn fill(&mut self, corners: &[Point]) {
        let fill = self.styler.theme.fill;
        for row in 0..self.height() {
            // A little above and to the right of the middle, so that no corner is ever met.
            let y = row as f64 + 0.499;
            let sides = corners
                .iter()
                .circular_tuple_windows()
                .filter(|(a, b): &(&Point, &Point)| (a.y < y) != (b.y < y));
            let crossings = sides.map(|(a, b)| a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y));
            for (from, to) in crossings.sorted_by(f64::total_cmp).tuples() {
                for column in (from - 0.501).ceil() as usize..(to - 0.501).ceil() as usize {
                    match (self.cell(Point { x: column as f64, y }), fill) {
                        (Some(cell), Some(colour)) => drop(cell.set_bg(colour)),
                        (Some(cell), None) => drop(cell.set_char('░')),
                        (None, _) => {}
                    }
                }
            }
        }
    }

    /// Writes a label around a point, as much of it as is on the page.
    pub fn label(&mut self, at: Point, label: &Text) {
        let left = (at.x - 0.5).round() - (self.styler.width(label) / 2) as f64;
        if (0.0..self.height() as f64).contains(&at.y) && left < self.width() as f64 {
            let x = left.max(0.0) as u16;
            let area =
                Rect::new(self.area.x + x, self.area.y + at.y as u16, self.area.width - x, 1);
            let covered = (left + self.styler.width(label) as f64 - f64::from(x))
                .clamp(0.0, area.width.into());
            self.clear(Rect { width: covered as u16, ..area });
            self.put(area, label, (-left).max(0.0) as usize);
        }
    }
}
