//! A scatter plot whose points carry a character each, on linear or logarithmic axes.

use itertools::Itertools;
use ratatui::layout::Rect;

use crate::figures::text::{Role, Text, faint, strong, text};
use crate::formats::notation::superscript;
use crate::results::table::{Plot, Point as Value};
use crate::tui::paint::canvas::Point;
use crate::tui::paint::page::Page;

/// The mark of a point that has none of its own, and of different marks in one cell.
pub const DOT: &str = "●";

/// The values that an axis spans, as their logarithms if it is logarithmic.
struct Axis {
    low: f64,
    high: f64,
    is_log: bool,
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>, is_log: bool) -> Self {
        let scaled = values.map(|value| if is_log { value.log10() } else { value });
        let (low, high) = scaled.minmax().into_option().unwrap_or((0.0, 1.0));
        let step = if is_log { 1.0 } else { round_step((high - low) / 4.0) };
        let (low, high) = ((low / step).floor() * step, (high / step).ceil() * step);
        Self { low, high: if high > low { high } else { low + step }, is_log }
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        (if self.is_log { value.log10() } else { value } - self.low) / (self.high - self.low)
    }

    /// About `most` round values at the most: how far along each lies, and its label.
    fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        let step = round_step((self.high - self.low) / most.max(1) as f64);
        let step = if self.is_log { step.max(1.0) } else { step };
        let multiples = (self.low / step).ceil() as i64..=(self.high / step + 1e-9).floor() as i64;
        let decimals = (-step.log10().floor()).max(0.0) as usize;
        let tick = |multiple: i64| {
            let value = multiple as f64 * step;
            let label = match value {
                _ if self.is_log => format!("10{}", superscript(value as i64)),
                ..1e6 => format!("{value:.decimals$}"),
                _ => format!("{value:.1e}"),
            };
            ((value - self.low) / (self.high - self.low), label)
        };
        multiples.take(50).map(tick).collect()
    }
}

/// The least of 1, 2 and 5 times a power of ten that is at least `least`; 1 for no span at all.
fn round_step(least: f64) -> f64 {
    if least <= 0.0 {
        return 1.0;
    }
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0]
        .map(|unit| unit * power)
        .into_iter()
        .find(|&step| step >= least)
        .unwrap_or(10.0 * power)
}

/// Draws each point with the mark of its row or else a dot, and the `current` row's in brackets.
pub fn draw(
    page: &mut Page,
    plot: &Plot,
    points: &[Value],
    mark: Option<&impl Fn(usize) -> Text>,
    current: Option<usize>,
) {
    page.line(faint(format!("↑ {}", plot.y.heading())));
    let (name, labels, rule) = (page.take_bottom(1), page.take_bottom(1), page.take_bottom(1));
    page.put_right(name, &faint(format!("{} →", plot.x.heading())));
    if points.is_empty() {
        return page.wrap(faint("No row has a number in both columns yet."), 3);
    }
    let xs = Axis::new(points.iter().map(|point| point.x), plot.log_x);
    let ys = Axis::new(points.iter().map(|point| point.y), plot.log_y);
    let ticks = ys.ticks(page.height() / 2);
    let widths = ticks.iter().map(|(_, label)| page.styler.width(&label.clone().into()));
    let margin = widths.max().unwrap_or(0) + 1;
    let (width, height) =
        (page.width().saturating_sub(margin + 5) as f64, page.height().saturating_sub(1) as f64);
    let across = |share: f64| (margin as f64 + 2.0 + share * width).round() + 0.5;
    let down = |share: f64| (height * (1.0 - share)).round() + 0.5;
    for row in 0..page.height() {
        page.label(Point { x: margin as f64 + 0.5, y: row as f64 }, &faint("│"));
    }
    for (share, label) in ticks {
        let y = page.area.y + down(share) as u16;
        page.put_right(
            Rect { y, width: (margin as u16 - 1).min(page.area.width), height: 1, ..page.area },
            &faint(label),
        );
    }
    let line = format!("{:margin$}└{}", "", "─".repeat(page.width().saturating_sub(margin + 1)));
    page.put(rule, &faint(line), 0);
    for (share, label) in xs.ticks(width as usize / 7) {
        page.within(labels).label(Point { x: across(share), y: 0.0 }, &faint(label));
    }
    // Digits side by side would read as one number, so they keep to every other column.
    let has_digits = mark.is_some();
    let mark = |row| mark.map_or_else(|| strong(DOT), |mark| mark(row));
    let place = |point: &Value| {
        let column = xs.share(point.x) * width;
        let column = if has_digits { (column / 2.0).round() * 2.0 } else { column };
        Point { x: across(column / width.max(1.0)), y: down(ys.share(point.y)) }
    };
    let cells = points.iter().into_group_map_by(|own| (place(own).x as u16, place(own).y as u16));
    for together in cells.values() {
        let compared = together.iter().take(if has_digits { usize::MAX } else { 1 });
        let shared = compared.map(|point| mark(point.row)).all_equal_value();
        page.label(place(together[0]), &shared.unwrap_or_else(|_| strong(DOT)));
    }
    if let Some(point) = points.iter().find(|point| Some(point.row) == current) {
        page.label(
            place(point),
            &text![Role::Accent.on("["), mark(point.row), Role::Accent.on("]")],
        );
    }
}
