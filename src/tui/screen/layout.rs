//! Sharing the screen among the panes. The view in focus gets the room that it needs.

use ratatui::layout::{Rect, Size};

use crate::session::{Pane, View};
use crate::tui::app::App;
use crate::tui::panes;

/// A pane that would be smaller than this is left out.
const SMALLEST: Size = Size::new(22, 6);
/// Each row, with the share of the width that its panes get.
const ROWS: [&[(Pane, u16)]; 2] = [
    &[(Pane::Input, 29), (Pane::Poset, 29), (Pane::Partition, 42)],
    &[(Pane::Complex, 52), (Pane::Dual, 48)],
];

#[derive(Clone, Copy)]
pub struct Placed {
    pub view: View,
    pub area: Rect,
}

pub fn arrange(app: &App, area: Rect) -> Vec<Placed> {
    if app.scene.zoom || area.width < 3 * SMALLEST.width {
        return vec![Placed { view: app.view(), area }];
    }
    let least = panes::kind(app.view()).least;
    let is_upper = ROWS[0].iter().any(|&(pane, _)| pane == app.focus);
    let usual = if is_upper { area.height / 2 } else { area.height.div_ceil(2) };
    let own = Some(usual.max(least.height))
        .filter(|&own| own + SMALLEST.height <= area.height)
        .unwrap_or(area.height);
    let upper = if is_upper { own } else { area.height - own };
    let strips = [
        Rect { height: upper, ..area },
        Rect { y: area.y + upper, height: area.height - upper, ..area },
    ];
    ROWS.into_iter()
        .zip(strips)
        .filter(|(_, strip)| strip.height > 0)
        .flat_map(|(row, strip)| share(app, row, strip))
        .collect()
}

fn share(app: &App, row: &[(Pane, u16)], strip: Rect) -> Vec<Placed> {
    let part = |width: u16, share: u16, of: u16| {
        (u32::from(width) * u32::from(share) / u32::from(of)) as u16
    };
    let focused = row.iter().find(|&&(pane, _)| pane == app.focus);
    let own = focused.map_or(0, |&(_, share)| {
        part(strip.width, share, 100).max(panes::kind(app.view()).least.width).min(strip.width)
    });
    // The earlier panes give way first, since the later ones show what follows from a move.
    let mut others: Vec<(Pane, u16)> =
        row.iter().copied().filter(|&(pane, _)| pane != app.focus).collect();
    others.drain(..others.len().saturating_sub(usize::from((strip.width - own) / SMALLEST.width)));
    let shares = others.iter().map(|&(_, share)| share).sum();
    let kept: Vec<(Pane, u16)> = row
        .iter()
        .copied()
        .filter(|entry| entry.0 == app.focus || others.contains(entry))
        .collect();
    let mut x = strip.x;
    let place = |(index, &(pane, share)): (usize, &(Pane, u16))| {
        let width = match pane {
            _ if index + 1 == kept.len() => strip.right() - x,
            _ if pane == app.focus => own,
            _ => part(strip.width - own, share, shares),
        };
        let area = Rect { x, width, ..strip };
        x += width;
        let least = panes::kind(app.view_of(pane)).least;
        let fits = pane == app.focus || least.width <= width && least.height <= area.height;
        Placed { view: if fits { app.view_of(pane) } else { pane.views()[0] }, area }
    };
    kept.iter().enumerate().map(place).collect()
}
