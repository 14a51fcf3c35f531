//! Scrolling through rows, of which only the visible ones are made.

use num_bigint::BigUint;

use crate::limits::grouped;
use crate::session::View;
use crate::tui::app::{App, Cursor};
use crate::tui::keymap::Motion;
use crate::tui::screen::Hit;
use crate::tui::screen::page::Page;
use crate::tui::text::{Ink, Text, faint};

/// Fits the cursor of a view to the page, and puts its place in the corner.
pub fn window(app: &App, page: &mut Page, view: View, length: Option<&BigUint>) -> Cursor {
    let cursor = app.cursors.update(view, |cursor| cursor.fit(length, page.height()));
    let row = grouped(&cursor.row + 1_u8);
    match length.map(|length| (grouped(length), *length > page.height().into())) {
        Some((_, false)) => {}
        Some((length, _)) if row.len() + length.len() + 6 > page.width() => {
            page.sheet.corner = faint(format!("row {row}"));
        }
        Some((length, _)) => page.sheet.corner = faint(format!("{row} of {length}")),
        None => {
            page.sheet.corner = faint(if cursor.to_end {
                "to the end, once counted".into()
            } else {
                format!("row {row}")
            });
        }
    }
    cursor
}

/// How far rows are panned, which is no further than the longest needs.
fn pan(app: &App, page: &Page, view: View, rows: &[Text], margin: usize) -> usize {
    let longest = rows.iter().map(|row| page.brush.width(row)).max().unwrap_or(0);
    app.cursors
        .update(view, |cursor| {
            cursor.left = cursor.left.min((longest + margin).saturating_sub(page.width()));
        })
        .left
}

/// Draws the rows from the top of the window, and marks the one under the cursor.
pub fn draw(app: &App, page: &mut Page, view: View, rows: &[Text], has_cursor: bool) {
    let (cursor, left) = (app.cursors.get(view), pan(app, page, view, rows, 2));
    for (offset, row) in rows.iter().enumerate().take(page.height()) {
        let (number, area) = (&cursor.top + offset, page.take_top(1));
        let is_current = has_cursor && number == cursor.row && app.view() == view;
        let mut line = page.within(area);
        if is_current {
            line.sheet.buffer.set_style(area, line.brush.theme.row);
            line.put(area, &Ink::Accent.on("▸"), 0);
        }
        line.sheet.hits.push((area, Hit::Row(view, number)));
        line.take_left(0);
        line.put(line.area, row, left);
    }
}

/// What the cursor of a list is on.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Current {
    /// Wherever the keys have put it.
    Free,
    /// The row of the selected vertex, if it has one.
    Selected(Option<usize>),
}

/// A list that is held in memory.
pub fn held(
    app: &App,
    page: &mut Page,
    view: View,
    length: usize,
    current: Current,
    row: impl Fn(&Page, usize) -> Text,
) {
    if let Current::Selected(Some(current)) = current {
        app.cursors.update(view, |cursor| cursor.row = current.into());
    }
    let top = usize::try_from(window(app, page, view, Some(&length.into())).top).unwrap_or(0);
    let rows: Vec<Text> = (top..length).take(page.height()).map(|index| row(page, index)).collect();
    draw(app, page, view, &rows, current != Current::Selected(None));
}

/// Where a motion leads among `length` items, from the one at `from`.
pub fn moved(app: &App, view: View, from: usize, length: usize, motion: Motion) -> usize {
    let mut cursor = Cursor { row: from.into(), ..app.cursors.get(view) };
    cursor.go(motion);
    cursor.fit(Some(&length.into()), 1);
    cursor.index()
}

/// Rows without a cursor. `rows` makes those in a range.
pub fn scrolled(
    app: &App,
    page: &mut Page,
    view: View,
    length: usize,
    rows: impl FnOnce(std::ops::Range<usize>) -> Vec<Text>,
) {
    let (height, last) = (page.height(), length.saturating_sub(page.height()));
    let top =
        app.cursors.update(view, |cursor| cursor.fit(Some(&(last + 1).into()), height)).index();
    let rows = rows(top..length.min(top + height));
    let left = pan(app, page, view, &rows, 0);
    if last > 0 {
        page.sheet.corner = faint(if top < last { "↓ more" } else { "↑ more" });
    }
    for row in &rows {
        let area = page.take_top(1);
        page.put(area, row, left);
    }
}

/// A short table, in columns.
pub fn table(app: &App, page: &mut Page, view: View, cells: &[Vec<Text>]) {
    let lines = page.brush.aligned(cells, page.width());
    scrolled(app, page, view, lines.len(), |range| lines[range].to_vec());
}
