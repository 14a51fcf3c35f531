//! Sharing a rectangle among parts that stand below and beside one another.

use itertools::Itertools;

use super::content::{GAP, Part, Weight, Widths, widths};
use super::source;
use crate::tui::paint::styler::Styler;

/// The lines that something asks for.
#[derive(Clone, Copy, Default)]
pub struct Heights {
    /// To show that it is there.
    pub least: usize,
    /// To be read well.
    pub fair: usize,
    /// To show all of it, with pictures at their largest.
    pub whole: usize,
    /// To show all of it but its pictures.
    pub text: usize,
    pub has_picture: bool,
    /// Whether it has a part that scrolls by itself. If not, all of it scrolls together.
    pub scrolls: bool,
}

impl Heights {
    /// For lines of text, of which the first `least` and the first `fair` matter most.
    pub fn of_lines(lines: usize, least: usize, fair: usize) -> Self {
        Self {
            least: lines.min(least),
            fair: lines.min(fair),
            whole: lines,
            text: lines,
            ..Self::default()
        }
    }

    pub fn combined(self, other: Self, by: fn(usize, usize) -> usize) -> Self {
        Self {
            least: by(self.least, other.least),
            fair: by(self.fair, other.fair),
            whole: by(self.whole, other.whole),
            text: by(self.text, other.text),
            has_picture: self.has_picture || other.has_picture,
            scrolls: self.scrolls || other.scrolls,
        }
    }
}

pub enum Layer<'a> {
    Part(&'a Part),
    /// Stacks side by side.
    Band(Vec<Stack<'a>>),
}

/// Parts one below the other, in a given width.
pub struct Stack<'a> {
    pub width: usize,
    pub layers: Vec<(Layer<'a>, Heights)>,
}

fn has_picture(parts: &[Part]) -> bool {
    parts.iter().any(|part| matches!(part, Part::Picture(_)))
}

/// The widths of columns that share one: first what they need, and the rest for their pictures.
fn shared(columns: &[(&[Part], Widths)], width: usize) -> Vec<usize> {
    let mut given = columns.iter().map(|(_, own)| own.least).collect_vec();
    let mut left = width.saturating_sub(given.iter().sum::<usize>() + GAP * (given.len() - 1));
    for (given, (_, own)) in given.iter_mut().zip(columns) {
        let more = (own.whole - own.least).min(left);
        (*given, left) = (*given + more, left - more);
    }
    let pictures = (0..given.len()).filter(|&at| has_picture(columns[at].0)).collect_vec();
    let total: usize = pictures.iter().map(|&at| given[at]).sum();
    for &at in &pictures {
        given[at] += left * given[at] / total.max(1);
    }
    if let Some(last) = given.last_mut().filter(|_| pictures.is_empty()) {
        *last += left;
    }
    given
}

impl<'a> Stack<'a> {
    pub fn new(parts: &'a [Part], width: usize, styler: &Styler) -> Self {
        let mut stack = Self { width, layers: Vec::new() };
        stack.extend(parts, styler);
        stack
    }

    fn extend(&mut self, parts: &'a [Part], styler: &Styler) {
        for part in parts {
            let heights = match part {
                Part::Paragraph { text, weight, .. } => {
                    let lines = styler.wrapped(text, self.width, usize::MAX).len();
                    Heights::of_lines(lines, 1, if *weight == Weight::Alert { lines } else { 3 })
                }
                Part::Table(table) => table.heights(self.width, styler),
                Part::Picture(picture) => picture.heights(self.width),
                Part::Source(own) => source::heights(own, self.width),
                Part::Columns(columns) => {
                    self.add_columns(columns, styler);
                    continue;
                }
            };
            self.layers.push((Layer::Part(part), heights));
        }
    }

    /// As many columns as fit stand side by side, and the others go below them.
    fn add_columns(&mut self, columns: &'a [Vec<Part>], styler: &Styler) {
        let all = columns.iter().map(|parts| (&parts[..], widths(parts, styler))).collect_vec();
        let mut rest = &all[..];
        while !rest.is_empty() {
            let needs = rest.iter().map(|(_, own)| own.least + GAP);
            let band;
            (band, rest) =
                rest.split_at(crate::tui::paint::wrap::fitting(needs, self.width + GAP).max(1));
            if let [(only, _)] = band {
                self.extend(only, styler);
                continue;
            }
            let stacks = band.iter().zip(shared(band, self.width));
            let stacks =
                stacks.map(|((parts, _), width)| Self::new(parts, width, styler)).collect_vec();
            let heights = stacks
                .iter()
                .fold(Heights::default(), |all, own| all.combined(own.heights(), usize::max));
            self.layers.push((Layer::Band(stacks), heights));
        }
    }

    pub fn heights(&self) -> Heights {
        self.layers
            .iter()
            .fold(Heights::default(), |all, own| all.combined(own.1, usize::saturating_add))
    }

    /// The lines that each layer gets. All get a little before any gets much. A picture, and a
    /// remark in faint words, get either enough or nothing.
    pub fn share(&self, mut left: usize) -> Vec<usize> {
        let mut given = vec![0; self.layers.len()];
        let is_whole = self.heights().text <= left;
        let mut grow = |goal: &dyn Fn(Need, &Heights, usize) -> usize, at_once: bool| loop {
            let before = left;
            for ((layer, own), given) in self.layers.iter().zip(&mut given) {
                let lacking = goal(Need::of(layer, own), own, *given).saturating_sub(*given);
                let more = if at_once { lacking } else { lacking.min(1) };
                if more <= left {
                    (*given, left) = (*given + more, left - more);
                }
            }
            if left == before {
                break;
            }
        };
        let only = |is_wanted: bool, lines: usize| if is_wanted { lines } else { 0 };
        grow(&|_, own, _| only(is_whole && !own.scrolls, own.text), true);
        grow(&|need, own, _| only(need != Need::Remark, own.least), false);
        grow(&|need, own, _| only(need == Need::Result, own.fair), true);
        grow(&|need, own, _| only(need == Need::Rows && own.has_picture, own.fair), true);
        grow(&|need, own, _| only(need == Need::Rows, own.fair.min(own.least + 2)), false);
        grow(&|need, own, _| only(need == Need::Remark, own.fair), true);
        grow(&|need, own, _| only(need < Need::Remark, own.fair), false);
        grow(&|_, own, _| own.fair, true);
        grow(&|need, own, given| only(need != Need::Picture || given > 0, own.whole), false);
        given
    }
}

/// How badly a layer needs its lines, the most first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Result,
    Rows,
    Remark,
    Picture,
}

impl Need {
    fn of(layer: &Layer, heights: &Heights) -> Self {
        match layer {
            Layer::Part(Part::Paragraph { weight: Weight::Remark, .. }) => Self::Remark,
            Layer::Part(Part::Paragraph { .. }) => Self::Result,
            _ if heights.has_picture && heights.least == 0 => Self::Picture,
            _ => Self::Rows,
        }
    }
}
