//! Sharing the screen among the panes: each row of panes is as high as its content asks.

use itertools::Itertools;
use ratatui::layout::{Rect, Size};

use crate::tui::blocks::{Heights, Widths};
use crate::views::{Pane, View, Viewpoint};

/// A pane that would be smaller than this is left out.
const SMALLEST: Size = Size::new(17, 6);
/// A narrower screen has only the pane in focus.
const NARROW: u16 = 66;
/// The two usual rows, with the share of the width that each pane gets.
const ROWS: [&[(Pane, u16)]; 2] = [
    &[(Pane::Input, 35), (Pane::Poset, 17), (Pane::Partition, 28)],
    &[(Pane::Complex, 42), (Pane::Dual, 38)],
];
/// The views that a large screen adds in a third row, with their shares of its width.
const EXTRAS: [(View, u16); 3] = [(View::Polarization, 25), (View::Hasse, 22), (View::Facets, 53)];
/// The least room for that row, and the height of a screen that always makes room for it.
const EXTRA_ROW: Size = Size::new(150, 15);
const TALL: u16 = 44;
/// The pane in focus widens by this many columns at a time, so that it does not move on every row.
const WIDENING: usize = 6;

/// Why a view is on the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    Pane,
    Pinned,
    /// There was room to spare.
    Extra,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Slot {
    pub view: View,
    pub kind: Kind,
}

#[derive(Clone, Copy)]
pub struct Placed {
    pub slot: Slot,
    pub area: Rect,
}

/// The room that frames ask for, with their borders.
pub trait Measure {
    fn widths(&self, slot: Slot) -> Widths;
    fn heights(&self, slot: Slot, width: u16) -> Heights;
}

/// What is to be shown.
pub struct Plan<'a> {
    pub viewpoint: &'a Viewpoint,
    pub pinned: Option<View>,
    pub has_extras: bool,
    /// Whether the frames take the rows that their contents leave.
    pub fills: bool,
    /// The way to arrange a few panes, if it must stay as it was.
    pub arrangement: Option<usize>,
    pub panes: &'a dyn Measure,
}

/// Frames side by side, each with its width.
type Row = Vec<(Slot, u16)>;

fn narrowed(number: usize) -> u16 {
    number.min(1000) as u16
}

/// Frames that share a width in proportion to their weights.
fn spread(weighted: &[(Slot, u16)], width: u16) -> Row {
    let total: u32 = weighted.iter().map(|&(_, weight)| u32::from(weight)).sum();
    let (mut before, mut edge) = (0, 0);
    let place = |&(slot, weight): &(Slot, u16)| {
        before += u32::from(weight);
        let next = (u32::from(width) * before / total.max(1)) as u16;
        (slot, next - std::mem::replace(&mut edge, next))
    };
    weighted.iter().map(place).collect()
}

impl Plan<'_> {
    fn slot(&self, pane: Pane) -> Slot {
        Slot { view: self.viewpoint.view_of(pane), kind: Kind::Pane }
    }

    fn heights(&self, row: &Row) -> Heights {
        let all = row.iter().map(|&(slot, width)| self.panes.heights(slot, width));
        all.fold(Heights::default(), |all, own| all.combined(own, usize::max))
    }

    /// One of the usual rows. A view in focus that is not the first of its pane gets the width that
    /// shows all of it, and the earlier panes give way first.
    fn usual_row(&self, panes: &[(Pane, u16)], width: u16) -> Row {
        let focus = self.slot(self.viewpoint.focus);
        // A diagram needs more room than the tree, and takes it from the input.
        let more = if self.slot(Pane::Poset).view.is_first() { 0 } else { 4 };
        let share = |&(pane, share): &(Pane, u16)| match pane {
            Pane::Input => (self.slot(pane), share - more),
            Pane::Poset => (self.slot(pane), share + more),
            _ => (self.slot(pane), share),
        };
        let mut shares = panes.iter().map(share).collect_vec();
        let row = spread(&shares, width);
        let Some(at) = row.iter().position(|own| own.0 == focus).filter(|_| !focus.view.is_first())
        else {
            return row;
        };
        let needs = narrowed(self.panes.widths(focus).whole.next_multiple_of(WIDENING));
        if needs <= row[at].1 {
            return row;
        }
        shares.remove(at);
        let left = width.saturating_sub(needs);
        let dropped = shares.len().saturating_sub(usize::from(left / (SMALLEST.width + 7)));
        let mut row = spread(&shares[dropped..], left);
        row.insert(at.saturating_sub(dropped), (focus, if row.is_empty() { width } else { needs }));
        row
    }

    /// Frames in one row: each with its least width, and the rest shared by what each still lacks.
    fn side_by_side(&self, slots: &[Slot], width: u16) -> Option<Row> {
        let widths = slots.iter().map(|&slot| self.panes.widths(slot)).collect_vec();
        let least = |own: &Widths| narrowed(own.least).max(SMALLEST.width + 5);
        let left =
            width.checked_sub(widths.iter().map(least).sum()).or((slots.len() == 1).then_some(0))?;
        let lacking = |own: &Widths| narrowed(own.whole).min(width).saturating_sub(least(own));
        let spare = left.saturating_sub(widths.iter().map(lacking).sum()) / slots.len() as u16;
        let weights =
            slots.iter().zip(&widths).map(|(&slot, own)| (slot, lacking(own) + spare + 1));
        let more = spread(&weights.collect_vec(), left);
        Some(
            more.into_iter()
                .zip(&widths)
                .map(|((slot, more), own)| (slot, (least(own) + more).min(width)))
                .collect(),
        )
    }

    /// A few frames: in one row, in two, or one below the other, whichever first has room.
    fn few(&self, slots: &[Slot], area: Rect) -> (Vec<Row>, usize) {
        let ways = [slots.len(), slots.len().div_ceil(2), 1].map(|across| {
            let rows = slots.chunks(across.max(1)).map(|row| self.side_by_side(row, area.width));
            rows.collect::<Option<Vec<Row>>>()
        });
        let excess = |rows: &[Row]| {
            rows.iter()
                .map(|row| self.heights(row).fair)
                .sum::<usize>()
                .saturating_sub(area.height.into())
        };
        let mut ways =
            ways.into_iter().enumerate().filter_map(|(index, rows)| Some((rows?, index)));
        let kept = ways.clone().find(|way| Some(way.1) == self.arrangement);
        kept.or_else(|| ways.by_ref().min_by_key(|way| excess(&way.0))).unwrap_or_default()
    }

    fn rows(&self, area: Rect) -> (Vec<Row>, usize) {
        let (focus, shown) = (self.viewpoint.focus, self.viewpoint.shown_panes());
        let mut slots = shown.iter().map(|&pane| self.slot(pane)).collect_vec();
        if area.width < NARROW {
            return (vec![vec![(self.slot(focus), area.width)]], 0);
        }
        let is_all = shown.len() == Pane::ALL.len();
        let Some(view) = self.pinned else {
            let usual =
                is_all.then(|| (ROWS.map(|panes| self.usual_row(panes, area.width)).into(), 0));
            return usual.unwrap_or_else(|| self.few(&slots, area));
        };
        // The pinned result goes beside the present one of its pane, below the other panes.
        let partner = if shown.contains(&view.pane()) { view.pane() } else { focus };
        let pair = [Slot { view, kind: Kind::Pinned }, self.slot(partner)];
        slots.retain(|slot| *slot != pair[1]);
        let mut rows = if is_all {
            let near = ROWS[usize::from(focus != partner && focus >= Pane::Complex)];
            // The text is what the user varies, so it stays in view beside a result of its own pane.
            let kept = |&(pane, share): &(Pane, u16)| match self.slot(pane) {
                slot if pane != partner => Some((slot, share)),
                Slot { view, .. } => (pane == Pane::Input && view != View::Editor)
                    .then_some((Slot { view: View::Editor, kind: Kind::Extra }, share)),
            };
            vec![spread(&near.iter().filter_map(kept).collect_vec(), area.width)]
        } else {
            self.few(&slots, area).0
        };
        rows.push(spread(&pair.map(|slot| (slot, 1)), area.width));
        (rows, 0)
    }
}

/// The further views that no row has yet.
fn extras(rows: &[Row], width: u16) -> Row {
    let is_new = |view: View| rows.iter().flatten().all(|(slot, _)| slot.view != view);
    let new = EXTRAS.into_iter().filter(|&(view, _)| is_new(view));
    spread(&new.map(|(view, share)| (Slot { view, kind: Kind::Extra }, share)).collect_vec(), width)
}

/// The heights of rows that share `room`. Each gets the smallest, starting with the row `first`,
/// which if it is `favoured` then gets enough to be read. After that they grow together.
fn heights(asked: &[Heights], first: usize, is_favoured: bool, mut room: u16) -> Vec<u16> {
    let mut heights = vec![0; asked.len()];
    // The later rows are the results, and are the last to be left out.
    for row in [first].into_iter().chain((0..asked.len()).rev().filter(|&row| row != first)) {
        let smallest = SMALLEST.height.min(narrowed(asked[row].whole));
        if room >= smallest || row == first {
            heights[row] = smallest.min(room);
            room -= heights[row];
        }
    }
    let favoured = |row: usize| if is_favoured && row == first { asked[row].fair } else { 0 };
    let goals: [&dyn Fn(usize) -> usize; 3] =
        [&favoured, &|row| asked[row].fair, &|row| asked[row].whole];
    for goal in goals {
        while room > 0 {
            let growing =
                (0..asked.len()).filter(|&row| (1..narrowed(goal(row))).contains(&heights[row]));
            // The first of two rows has three panes, and so longer lines.
            let Some(lowest) = growing.min_by_key(|&row| heights[row] + u16::from(row > 0)) else {
                break;
            };
            (heights[lowest], room) = (heights[lowest] + 1, room - 1);
        }
    }
    heights
}

/// Places the frames, and tells which way to arrange a few it took.
pub fn arrange(plan: &Plan, area: Rect) -> (Vec<Placed>, usize) {
    let (mut rows, arrangement) = plan.rows(area);
    let asked = rows.iter().map(|row| plan.heights(row)).collect_vec();
    let focus = plan.slot(plan.viewpoint.focus);
    let first = rows.iter().position(|row| row.iter().any(|own| own.0 == focus)).unwrap_or(0);
    let is_usual = plan.viewpoint.shown_panes().len() == Pane::ALL.len() && plan.pinned.is_none();
    let may_add =
        plan.has_extras && is_usual && area.width >= EXTRA_ROW.width && focus.view != View::Table;
    let reserved = if may_add && area.height >= TALL { EXTRA_ROW.height } else { 0 };
    let is_favoured =
        !focus.view.is_first() || plan.pinned.is_some_and(|view| view.pane() == focus.view.pane());
    let mut heights = heights(&asked, first, is_favoured, area.height - reserved);
    let spare = area.height - heights.iter().sum::<u16>();
    let extras = extras(&rows, area.width);
    if may_add && spare >= EXTRA_ROW.height && !extras.is_empty() {
        rows.push(extras);
        heights.push(spare);
    } else if plan.fills {
        let kept = (0..rows.len()).filter(|&row| heights[row] > 0);
        let grown = kept.max_by_key(|&row| asked[row].has_picture).unwrap_or(first);
        heights[grown] += spare;
    }

    let (mut placed, mut y) = (Vec::new(), area.y);
    for (row, height) in rows.into_iter().zip(heights).filter(|&(_, height)| height > 0) {
        let mut x = area.x;
        for (slot, width) in row {
            placed.push(Placed { slot, area: Rect { x, y, width, height } });
            x += width;
        }
        y += height;
    }
    (placed, arrangement)
}
