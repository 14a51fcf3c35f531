//! The staircase of an ideal in two variables.

use itertools::Itertools;

use super::plot::round_step;
use super::speller::Speller;
use super::text::{Role, faint};
use super::{Anchor, Extent, Figure, Point, Shape};
use crate::{MonomialIdeal, exponents};

/// More corners than this cannot be told apart, so evenly spaced ones stand for them.
const MOST_CORNERS: usize = 200;

/// The monomials up to the exponents `top`, shaded where they are in the ideal.
pub fn figure(ideal: &MonomialIdeal, top: [u32; 2]) -> Figure {
    let ends = top.map(|exponent| f64::from(exponent) + 1.0 + f64::from(exponent / 10));
    let at = |x: f64, y: f64| Point { x: x / ends[0], y: 1.0 - y / ends[1] };
    let corners = ideal.generators().map(|generator| exponents(generator, 2)).sorted();
    let every = corners.len().div_ceil(MOST_CORNERS).max(1);
    let corners = corners.step_by(every).map(|own| at(own[0].into(), own[1].into())).collect_vec();

    // From the top of the picture down the stairs, and back along the right edge.
    let (mut outline, mut y) = (Vec::new(), 0.0);
    for &corner in &corners {
        outline.extend([Point { y: std::mem::replace(&mut y, corner.y), ..corner }, corner]);
    }
    outline.extend([Point { x: 1.0, y }, Point { x: 1.0, y: 0.0 }]);
    let mut shapes = vec![Shape::Area(outline)];
    let spell = Speller::chains(ideal.variables());
    for (axis, side, end) in [(0, Anchor::Below, Anchor::Right), (1, Anchor::Left, Anchor::Above)] {
        let along = |value: f64| if axis == 0 { at(value, 0.0) } else { at(0.0, value) };
        shapes.push(Shape::line(at(0.0, 0.0), along(ends[axis]), Role::Faint));
        shapes.push(Shape::label(along(ends[axis]), end, spell.name(axis as u32)));
        let apart = round_step(f64::from(top[axis]) / 3.5).max(1.0);
        let ticks = (0..=top[axis]).step_by(apart as usize);
        shapes.extend(ticks.map(|tick| Shape::label(along(tick.into()), side, faint(tick))));
    }
    shapes
        .extend(corners.iter().map(|&own| Shape::label(own, Anchor::Centre, Role::Accent.on("●"))));
    let aspect = (ends[0] / ends[1]).clamp(0.5, 2.0);
    Figure {
        shapes,
        least: Extent { width: 10.0 * aspect, height: 10.0 },
        most: Extent { width: 70.0, height: 56.0 },
        aspect: aspect..=aspect,
        focus: None,
    }
}
