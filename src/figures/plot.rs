//! A scatter plot, on linear or logarithmic axes.

use itertools::Itertools;

use super::text::{Role, Text, faint, text};
use super::{Anchor, Extent, Figure, Point, Shape};
use crate::formats::notation::superscript;
use crate::results::table::{Plot, Point as Value};

/// The marks that tell series apart, without colours too.
const MARKS: [char; 5] = ['●', '■', '▲', '◆', '▼'];
pub const MOST_SERIES: usize = MARKS.len();
/// Points of one series in one square of a grid this fine are drawn as one.
const GRID: [f64; 2] = [120.0, 50.0];

pub fn mark(series: usize) -> Text {
    Role::Colour(series).on(MARKS[series])
}

/// The least of 1, 2 and 5 times a power of ten that is at least `least`; 1 for no span at all.
pub fn round_step(least: f64) -> f64 {
    if least <= 0.0 {
        return 1.0;
    }
    let power = 10_f64.powf(least.log10().floor());
    [1.0, 2.0, 5.0].into_iter().find(|unit| unit * power >= least).unwrap_or(10.0) * power
}

/// Ticks at equal steps of the value, or of its logarithm.
struct Axis {
    first: f64,
    step: f64,
    steps: u32,
    is_log: bool,
}

impl Axis {
    fn new(values: impl Iterator<Item = f64>, is_log: bool) -> Self {
        let scaled = values.map(|value| if is_log { value.log10() } else { value });
        let (low, high) = scaled.minmax().into_option().unwrap_or_default();
        let step = round_step(high / 5.0 - low / 5.0).max(if is_log { 1.0 } else { 0.0 });
        let first = (low / step).floor() * step;
        let steps = ((high - first) / step - 1e-9).ceil().clamp(1.0, 7.0) as u32;
        Self { first, step, steps, is_log }
    }

    /// How far along the axis a value lies, from 0 to 1.
    fn share(&self, value: f64) -> f64 {
        let value = if self.is_log { value.log10() } else { value };
        ((value - self.first) / self.step / f64::from(self.steps)).clamp(0.0, 1.0)
    }

    /// How far along each tick lies, and its label.
    fn ticks(&self) -> impl Iterator<Item = (f64, Text)> {
        let decimals = (-self.step.log10().floor()).max(0.0) as usize;
        (0..=self.steps).map(move |index| {
            let value = self.first + f64::from(index) * self.step;
            let label = match value.abs() {
                _ if self.is_log => format!("10{}", superscript(value as i64)),
                ..1e6 => format!("{value:.decimals$}"),
                _ => format!("{value:.1e}"),
            };
            (f64::from(index) / f64::from(self.steps), faint(label))
        })
    }
}

/// Draws each point with the mark of its row's series, and that of the `current` row in brackets.
pub fn figure(
    plot: &Plot,
    values: &[Value],
    series: impl Fn(usize) -> usize,
    current: Option<usize>,
) -> Figure {
    let xs = Axis::new(values.iter().map(|value| value.x), plot.log_x);
    let ys = Axis::new(values.iter().map(|value| value.y), plot.log_y);
    let point = |x: f64, y: f64| Point { x, y: 1.0 - y };
    let at = |value: &Value| point(xs.share(value.x), ys.share(value.y));
    let axis = |x, y| Shape::line(point(0.0, 0.0), point(x, y), Role::Faint);
    let mut shapes = vec![axis(1.0, 0.0), axis(0.0, 1.0)];
    shapes.extend(xs.ticks().map(|(x, label)| Shape::label(point(x, 0.0), Anchor::Below, label)));
    shapes.extend(ys.ticks().map(|(y, label)| Shape::label(point(0.0, y), Anchor::Left, label)));
    let square = |value: &&Value| {
        ((at(value).x * GRID[0]) as u32, (at(value).y * GRID[1]) as u32, series(value.row))
    };
    let dot = |value: &Value| Shape::label(at(value), Anchor::Centre, mark(series(value.row)));
    shapes.extend(values.iter().unique_by(square).map(dot));
    if let Some(value) = values.iter().find(|value| Some(value.row) == current) {
        let marked = text![Role::Accent.on("["), mark(series(value.row)), Role::Accent.on("]")];
        shapes.push(Shape::label(at(value), Anchor::Centre, marked));
    }
    Figure {
        shapes,
        least: Extent { width: 24.0, height: 2.0 * f64::from(ys.steps.max(5)) },
        most: Extent { width: 100.0, height: 60.0 },
        aspect: 0.7..=3.0,
        focus: None,
    }
}
