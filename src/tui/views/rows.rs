//! Scrolling through rows, of which only the visible ones are made.

use std::ops::Range;

use itertools::Itertools;
use num_bigint::BigUint;
use ratatui::layout::Rect;

use super::context::Context;
use crate::figures::text::{Role, Text, faint, text};
use crate::session::View;
use crate::support::limits::grouped;
use crate::tui::keys::Motion;
use crate::tui::paint::page::{Hit, Page};
use crate::tui::paint::styler::{Columns, Styler};
use crate::tui::state::scroll::Scroll;

/// The columns that the mark of the current row takes.
const MARGIN: usize = 2;
/// The columns that one key pans by.
const PAN: usize = 8;
/// A row that would wrap to more lines than this is cut, and read by panning.
const MOST_LINES: usize = 4;

#[derive(Default)]
pub struct Row {
    /// It stays in place when the body pans or wraps.
    pub label: Text,
    pub body: Text,
    /// What stands for the body where that has only one line, if not its start.
    pub excerpt: Option<Text>,
}

impl From<Text> for Row {
    fn from(body: Text) -> Self {
        Self { body, ..Self::default() }
    }
}

/// Fits the scroll position of a view to the page, and puts its place in the corner.
pub fn window(cx: &Context, page: &mut Page, view: View, length: Option<&BigUint>) -> Scroll {
    let scroll = cx.fit(view, |scroll| scroll.fit(length, page.height()));
    let row = format!("row {}", grouped(&scroll.row + 1_u8));
    match length.map(|length| (grouped(length), *length > page.height().into())) {
        Some((_, false)) => {}
        Some((length, _)) if row.len() + length.len() + 4 <= page.width() => {
            page.surface.corner = faint(format!("{row} of {length}"));
        }
        None if scroll.to_end => page.surface.corner = faint("to the end, once counted"),
        _ => page.surface.corner = faint(row),
    }
    scroll
}

/// The lines of a row whose cells wrap within their widths; none if they would be too many, or
/// would part a name or a number.
fn wrapped(styler: &Styler, cells: &[Text], columns: &Columns, room: usize) -> Option<Vec<Text>> {
    let widths = if cells.len() == 1 { &[room][..] } else { &columns.widths };
    let words = |text: &Text| {
        let text = text.to_string();
        styler.shown(&text).split([' ', ',', '·']).filter(|word| !word.is_empty()).count()
    };
    let lines_of = |(cell, &width): (&Text, &usize)| {
        let own = styler.width(cell);
        if own <= width {
            return Some(vec![cell.clone()]);
        }
        (own <= width * (MOST_LINES + 1)).then_some(())?;
        let lines = styler.wrapped(cell, width, MOST_LINES + 1);
        let is_whole = lines.iter().map(words).sum::<usize>() == words(cell);
        (is_whole && lines.len() <= MOST_LINES).then_some(lines)
    };
    let cells: Vec<Vec<Text>> = cells.iter().zip(widths).map(lines_of).collect::<Option<_>>()?;
    let line = |index: usize| {
        let parts = cells.iter().map(|lines| lines.get(index).cloned().unwrap_or_default());
        styler.in_columns(&parts.collect_vec(), columns)
    };
    Some((0..cells.iter().map(Vec::len).max()?).map(line).collect())
}

/// The lines of each row, and how far they are panned. The first `fixed` rows take no line of the
/// page. Rows wrap for as long as the page has lines to spare; the others are cut, and can be panned.
fn lay_out(
    cx: &Context,
    page: &mut Page,
    view: View,
    rows: &[&Row],
    fixed: usize,
) -> (Vec<Vec<Text>>, usize) {
    let (styler, width) = (page.styler, page.width());
    let cells = rows.iter().map(|row| row.body.columns()).collect_vec();
    let natural = styler.aligned_tightly(&cells);
    let room = |row: &Row| width.saturating_sub(MARGIN + styler.width(&row.label));
    let excess =
        rows.iter().zip(&natural).map(|(row, own)| styler.width(own).saturating_sub(room(row)));
    let cut = excess.max().unwrap_or(0);
    let columns =
        styler.fitted_columns(&cells, rows.iter().map(|row| room(row)).min().unwrap_or(0));
    let (mut spare, mut is_cut) = (page.height().saturating_sub(rows.len() - fixed), false);
    let lines = rows.iter().zip(&cells).enumerate().map(|(index, (row, cells))| {
        let most = if index < fixed { 1 } else { spare + 1 };
        let lines = wrapped(styler, cells, &columns, room(row)).filter(|all| all.len() <= most);
        is_cut |= lines.is_none();
        let one =
            || vec![row.excerpt.clone().unwrap_or_else(|| styler.in_columns(cells, &columns))];
        let lines = lines.unwrap_or_else(one);
        spare -= lines.len() - 1;
        lines
    });
    let lines = lines.collect_vec();
    page.surface.cut = page.surface.cut.max(cut);
    page.surface.pans |= is_cut;
    let steps = if is_cut { cut.div_ceil(PAN) } else { 0 };
    match cx.fit(view, |scroll| scroll.left = scroll.left.min(steps)).left {
        0 => (lines, 0),
        // Panning shows what fitting the columns to the page would cut.
        left => (natural.into_iter().map(|line| vec![line]).collect(), cut.min(left * PAN)),
    }
}

/// Writes the lines of a row beside its label.
fn put(page: &mut Page, label: &Text, lines: &[Text], left: usize) {
    let indent = page.styler.width(label);
    for (index, line) in lines.iter().enumerate() {
        let label = if index == 0 { label.clone() } else { " ".repeat(indent).into() };
        page.line(text![" ".repeat(MARGIN), label, page.styler.panned(line, left)]);
    }
}

/// Draws the rows from the top of the window, and marks the one under the cursor. Rows that have
/// columns are aligned with one another, and with the heading above them.
pub fn draw(
    cx: &Context,
    page: &mut Page,
    view: View,
    heading: Option<&(Rect, Row)>,
    rows: &[Row],
    has_cursor: bool,
) {
    let all = heading.iter().map(|(_, row)| row).chain(rows).collect_vec();
    let fixed = heading.iter().len();
    let (lines, left) = lay_out(cx, page, view, &all, fixed);
    if let Some((area, row)) = heading {
        put(&mut page.within(*area), &row.label, &lines[0], left);
    }
    let scroll = cx.scroll(view);
    for (offset, (row, lines)) in rows.iter().zip(&lines[fixed..]).enumerate().take(page.height()) {
        let (number, area) = (&scroll.top + offset, page.take_top(lines.len()));
        let is_current = has_cursor && number == scroll.row && cx.has_focus(view);
        page.surface.hits.push((area, Hit::Row(view, number)));
        put(&mut page.within(area), &row.label, lines, left);
        if is_current {
            page.surface.buffer.set_style(area, page.styler.theme.row);
            page.put(area, &Role::Accent.on("▸"), 0);
        }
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
    cx: &Context,
    page: &mut Page,
    view: View,
    length: usize,
    current: Current,
    row: impl Fn(&Page, usize) -> Row,
) {
    if let Current::Selected(Some(current)) = current {
        cx.fit(view, |scroll| scroll.row = current.into());
    }
    let top = usize::try_from(window(cx, page, view, Some(&length.into())).top).unwrap_or(0);
    let rows: Vec<Row> = (top..length).take(page.height()).map(|index| row(page, index)).collect();
    draw(cx, page, view, None, &rows, current != Current::Selected(None));
}

/// Where a motion leads among `length` items, from the one at `from`.
pub fn moved(cx: &Context, view: View, from: usize, length: usize, motion: Motion) -> usize {
    let mut scroll = Scroll { row: from.into(), ..cx.scroll(view) };
    scroll.go(motion);
    scroll.fit(Some(&length.into()), 1);
    scroll.index()
}

/// Rows without a cursor. `rows` makes those in a range.
pub fn scrolled(
    cx: &Context,
    page: &mut Page,
    view: View,
    length: usize,
    rows: impl FnOnce(Range<usize>) -> Vec<Text>,
) {
    let (height, last) = (page.height(), length.saturating_sub(page.height()));
    let top = cx.fit(view, |scroll| scroll.fit(Some(&(last + 1).into()), height)).index();
    let rows = rows(top..length.min(top + height));
    if last > 0 {
        page.surface.corner = faint(if top < last { "↓ more" } else { "↑ more" });
    }
    for row in rows {
        page.line(row);
    }
}

/// A short table, in columns.
pub fn table(cx: &Context, page: &mut Page, view: View, cells: &[Vec<Text>]) {
    let lines = page.styler.aligned(cells, page.width());
    scrolled(cx, page, view, lines.len(), |range| lines[range].to_vec());
}
