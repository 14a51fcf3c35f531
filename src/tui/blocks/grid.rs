//! Tables, and the rows of a list that are in sight.

use std::sync::Arc;

use ratatui::layout::Rect;

use super::painter::{Painter, Place};
use super::stack::Heights;
use crate::BigUint;
use crate::figures::text::{Role, Text, faint, listed, text};
use crate::support::limits::grouped;
use crate::tui::paint::page::Hit;
use crate::tui::paint::styler::Styler;
use crate::tui::paint::wrap::fitting;
use crate::views::{Cursor, Grid, List, Pointed};

/// The columns that the mark of the current row takes.
const MARGIN: usize = 2;
/// The columns that one key pans by.
const PAN: usize = 8;
/// A row that would wrap to more lines than this is cut, and read by panning.
const MOST_LINES: usize = 4;
/// The rows of a list that are enough to read it, and the most that ask for lines to wrap on.
const FAIR_ROWS: usize = 8;
const WRAPPED_ROWS: usize = 30;

/// Where the rows of a grid are in their list.
pub struct Window {
    pub list: List,
    pub first: BigUint,
    /// The first row on the last frame; none for a list that does not have the cursor.
    pub last_top: Option<BigUint>,
}

pub struct Table {
    grid: Arc<Grid>,
    window: Option<Window>,
    pub pointed: Option<Pointed>,
    /// Of each column.
    widths: Vec<usize>,
}

/// The columns that are drawn: the index and the width of each, and the gap between two.
struct Columns {
    shown: Vec<(usize, usize)>,
    gap: usize,
    /// Before which of them, and whether after the last, some are left out.
    skip_before: Option<usize>,
    has_more: bool,
    /// The steps sideways that would show the end.
    last_left: usize,
}

impl Table {
    pub fn new(
        grid: Arc<Grid>,
        window: Option<Window>,
        pointed: Option<Pointed>,
        styler: &Styler,
    ) -> Self {
        let mut widths = vec![0; grid.columns()];
        for (column, cell) in
            grid.rows.iter().chain([&grid.headings]).flat_map(|row| row.iter().enumerate())
        {
            widths[column] = styler.width(cell).max(widths[column]);
        }
        Self { grid, window, pointed, widths }
    }

    pub fn scrolls_by_columns(&self) -> bool {
        self.grid.fixed.is_some()
    }

    /// A diagram of numbers alone is set tightly.
    fn gap(&self) -> usize {
        if self.window.is_none() && self.grid.numeric.len() == self.widths.len() { 1 } else { 2 }
    }

    /// The digits of the row numbers, if they have room in a width.
    fn digits(&self, width: usize) -> Option<usize> {
        let window = self.window.as_ref().filter(|window| window.list.is_numbered)?;
        Some(grouped(&window.first + self.grid.rows.len()).len())
            .filter(|digits| digits * 5 <= width)
    }

    /// The columns before the cells.
    fn indent(&self, width: usize) -> usize {
        self.window
            .as_ref()
            .map_or(0, |_| MARGIN + self.digits(width).map_or(0, |digits| digits + 2))
    }

    fn cells_width(&self) -> usize {
        self.widths.iter().map(|width| width + self.gap()).sum::<usize>().saturating_sub(self.gap())
    }

    pub fn width(&self) -> usize {
        self.indent(usize::MAX) + self.cells_width() + usize::from(self.pointed.is_some())
    }

    /// Whole columns after those that are fixed, from the `left`-th on or around the cursor's.
    fn whole_columns(&self, fixed: usize, room: usize, left: usize) -> Columns {
        let (all, gap) = (self.widths.len(), self.gap());
        let needs =
            |range: std::ops::Range<usize>| self.widths[range].iter().map(move |width| width + gap);
        // Dots take the place of the columns that are out of sight, on either side.
        let room = (room + gap).saturating_sub(needs(0..fixed).sum::<usize>() + 2 * (1 + gap));
        let first_for =
            |last: usize| last - fitting(needs(fixed..last).rev(), room).max(1).min(last - fixed);
        let cursor =
            self.grid.column.or(self.pointed.and_then(|own| own.column).filter(|_| left == 0));
        let first = cursor.map_or((fixed + left).min(first_for(all)), |own| {
            first_for((own + 1).clamp(fixed, all))
        });
        let end = (first
            + fitting(needs(first..all), room + if first == fixed { 1 + gap } else { 0 }).max(1))
        .min(all);
        let shown =
            (0..fixed).chain(first..end).map(|column| (column, self.widths[column])).collect();
        let last_left = if self.window.is_some() { 0 } else { first_for(all) - fixed };
        Columns {
            shown,
            gap,
            skip_before: (first > fixed).then_some(first),
            has_more: end < all,
            last_left,
        }
    }

    fn columns(&self, room: usize, left: usize) -> Columns {
        let (mut widths, mut gap) = (self.widths.clone(), self.gap());
        let excess = self.cells_width().saturating_sub(room);
        match self.grid.fixed {
            Some(fixed) if excess > 0 => {
                return self.whole_columns(fixed.min(widths.len()), room, left);
            }
            // Panning shows what fitting the columns to the room would cut.
            _ if excess > 0 && left > 0 => {}
            _ if excess > 0 => {
                for width in &mut widths {
                    *width = room.min(*width);
                }
                for _ in room..widths.iter().sum::<usize>() + gap * (widths.len() - 1) {
                    widths
                        .iter_mut()
                        .rev()
                        .max()
                        .into_iter()
                        .for_each(|own| *own = own.saturating_sub(1));
                }
            }
            _ if gap > 1 && room > self.cells_width() + 2 * widths.len() => gap += 1,
            _ => {}
        }
        let shown = widths.into_iter().enumerate().collect();
        Columns { shown, gap, skip_before: None, has_more: false, last_left: excess.div_ceil(PAN) }
    }

    /// The cells of a row on one line, and where each starts and ends.
    fn line(&self, cells: &[Text], columns: &Columns, styler: &Styler) -> (Text, Vec<[usize; 2]>) {
        let (mut line, mut spans, mut x) = (Text::default(), vec![[0, 0]; self.widths.len()], 0);
        let dots = faint(format!("{:1$}", "…", 1 + columns.gap));
        for &(column, width) in &columns.shown {
            if columns.skip_before == Some(column) {
                x += styler.width(&dots);
                line.0.extend(dots.0.clone());
            }
            let cell = cells
                .get(column)
                .map(|cell| styler.clipped_around_selection(cell, width))
                .unwrap_or_default();
            let own = styler.width(&cell);
            let before =
                if self.grid.numeric.contains(&column) { width.saturating_sub(own) } else { 0 };
            spans[column] = [x + before, x + before + own];
            let after = (width + columns.gap).saturating_sub(before + own);
            line.0.extend(text![" ".repeat(before), cell, " ".repeat(after)].0);
            x += width + columns.gap;
        }
        line.0.pop_if(|_| !columns.has_more);
        line.0.extend(columns.has_more.then(|| faint("…").0).into_iter().flatten());
        (line, spans)
    }

    /// The cells of each line of a row that wraps within its columns; none if they would be too
    /// many, or would part a name or a number.
    fn wrapped(cells: &[Text], columns: &Columns, styler: &Styler) -> Option<Vec<Vec<Text>>> {
        let words = |text: &Text| {
            styler
                .shown(&text.to_string())
                .split([' ', ',', '·'])
                .filter(|word| !word.is_empty())
                .count()
        };
        let lines_of = |(cell, &(_, width)): (&Text, &(usize, usize))| match styler.width(cell) {
            own if own <= width => Some(vec![cell.clone()]),
            own if own > width * (MOST_LINES + 1) => None,
            _ => Some(styler.wrapped(cell, width, MOST_LINES + 1)).filter(|lines| {
                lines.len() <= MOST_LINES && lines.iter().map(words).sum::<usize>() == words(cell)
            }),
        };
        let cells: Vec<Vec<Text>> =
            cells.iter().zip(&columns.shown).map(lines_of).collect::<Option<_>>()?;
        let line = |index| {
            cells.iter().map(|lines| lines.get(index).cloned().unwrap_or_default()).collect()
        };
        Some((0..cells.iter().map(Vec::len).max()?).map(line).collect())
    }

    /// Whether rows that are too wide may wrap.
    fn may_wrap(&self, room: usize) -> bool {
        self.grid.fixed.is_none()
            && self.cells_width() > room
            && self.grid.rows.len() <= WRAPPED_ROWS
    }

    pub fn heights(&self, width: usize, styler: &Styler) -> Heights {
        let (room, headings) =
            (width.saturating_sub(self.indent(width)), usize::from(!self.grid.headings.is_empty()));
        let len = self.window.as_ref().map_or(self.grid.rows.len(), |window| {
            window
                .list
                .len
                .as_ref()
                .ok()
                .and_then(|len| len.try_into().ok())
                .unwrap_or(usize::MAX)
                .min(1000)
        });
        let mut lines = headings + len;
        if self.may_wrap(room) {
            let columns = self.columns(room, 0);
            let wrapped =
                self.grid.rows.iter().filter_map(|row| Self::wrapped(row, &columns, styler));
            lines += wrapped.map(|lines| lines.len() - 1).sum::<usize>();
        }
        let fair = if self.window.is_some() { headings + FAIR_ROWS } else { lines.min(16) };
        Heights { scrolls: self.window.is_some(), ..Heights::of_lines(lines, headings + 2, fair) }
    }

    /// The rows that are skipped to keep the cursor or the pointer in sight. It reports their place.
    fn skipped(&self, painter: &mut Painter, height: usize) -> usize {
        let Some(Window { list, first, last_top }) = &self.window else { return 0 };
        let top = match (self.pointed, list.row()) {
            (Some(pointed), None) => first + (pointed.row + 1).saturating_sub(height),
            _ => list.top(last_top.as_ref().unwrap_or(first), height).max(first.clone()),
        };
        if last_top.is_some() {
            let row = list.row().map(|row| format!("row {}", grouped(row + 1_u8)));
            let len = list.len.as_ref().ok().filter(|len| **len > height.into()).map(grouped);
            painter.report.corner = faint(match (row, len) {
                (Some(row), Some(len)) if row.len() + len.len() + 8 <= painter.page.width() => {
                    format!("{row} of {len}")
                }
                (Some(row), len) if len.is_some() || list.len.is_err() => row,
                (None, Some(_)) => "↓ more".into(),
                _ => String::new(),
            });
            (painter.report.scroll.top, painter.report.scroll.height) = (top.clone(), height);
        }
        usize::try_from(top - first).unwrap_or(0)
    }

    /// The row that is marked as that of the cursor.
    fn current(&self, has_focus: bool) -> Option<BigUint> {
        let list = &self.window.as_ref().filter(|window| window.last_top.is_some())?.list;
        list.row().or((has_focus && list.cursor == Cursor::Unmoved).then_some(BigUint::ZERO))
    }

    pub fn draw(&self, painter: &mut Painter, place: Place) {
        let (styler, grid, digits) = (painter.page.styler, &*self.grid, self.digits(place.width));
        let room = place.width.saturating_sub(self.indent(place.width));
        let has_headings = !grid.headings.is_empty() && place.height > 1;
        let height = place.height - usize::from(has_headings);
        let skipped = self.skipped(painter, height);
        let columns = self.columns(room, painter.last.left);
        let panned = if grid.fixed.is_some() {
            0
        } else {
            self.cells_width().saturating_sub(room).min(painter.last.left * PAN)
        };
        let rows = grid.rows.iter().enumerate().skip(skipped).take(height);
        let (mut y, mut spare, mut is_cut) =
            (0, height - rows.len(), columns.has_more || columns.skip_before.is_some());
        // The rule keeps a number from being read as part of its row.
        let label = |number: Option<&BigUint>| match (digits, number) {
            (Some(digits), Some(number)) => {
                faint(format!("{:MARGIN$}{:>digits$}│ ", "", grouped(number + 1_u8)))
            }
            _ => " ".repeat(self.indent(place.width)).into(),
        };
        if has_headings {
            let mut headings = grid.headings.clone();
            let chosen = grid
                .column
                .and_then(|column| headings.get_mut(column))
                .filter(|_| painter.has_focus);
            if let Some(heading) = chosen {
                *heading = Role::Key.on(&*heading);
            }
            let line = styler.panned(&self.line(&headings, &columns, styler).0, panned);
            painter.page.put(painter.line(place, 0), &text![label(None), line], 0);
            y += 1;
        }
        let current = self.current(painter.has_focus);
        for (index, cells) in rows {
            let wrapped = (self.may_wrap(room) && panned == 0)
                .then(|| Self::wrapped(cells, &columns, styler));
            let wrapped = wrapped.flatten().filter(|lines| lines.len() <= spare + 1);
            is_cut |= wrapped.is_none() && self.cells_width() > room;
            let lines = wrapped.as_deref().unwrap_or(std::slice::from_ref(cells));
            let area = painter.area(Place { y: place.y + y, height: lines.len(), ..place });
            let number = self.window.as_ref().map(|window| &window.first + index);
            if let Some(number) = number
                .clone()
                .filter(|_| self.window.as_ref().is_some_and(|own| own.last_top.is_some()))
            {
                painter.page.surface.hits.push((area, Hit::Row(painter.view, number)));
            }
            for (at, cells) in lines.iter().enumerate().filter(|_| !area.is_empty()) {
                let ((line, spans), area) =
                    (self.line(cells, &columns, styler), painter.line(place, y + at));
                painter.page.put(
                    area,
                    &text![
                        label(number.as_ref().filter(|_| at == 0)),
                        styler.panned(&line, panned)
                    ],
                    0,
                );
                if let Some(pointed) =
                    self.pointed.filter(|own| own.row == index && at == 0 && panned == 0)
                {
                    let whole = [0, spans.iter().map(|span| span[1]).max().unwrap_or(0)];
                    let [start, end] = pointed
                        .column
                        .map_or(whole, |own| spans[own])
                        .map(|x| (x + self.indent(place.width)).min(place.width) as u16);
                    painter.point(Rect { x: area.x + start, width: end - start, ..area });
                }
            }
            if number.is_some() && number == current {
                painter.page.surface.buffer.set_style(area, styler.theme.row);
                painter.page.put(area, &Role::Accent.on("▸"), 0);
            }
            (y, spare) = (y + lines.len(), spare + 1 - lines.len());
        }
        let report = &mut painter.report;
        report.is_cut |= self.window.is_none() && height < grid.rows.len();
        report.scroll.last_left =
            report.scroll.last_left.max(if is_cut { columns.last_left } else { 0 });
        if columns.shown.len() < self.widths.len() {
            let shown = faint(format!("{} of {} columns", columns.shown.len(), self.widths.len()));
            report.corner = listed(
                [shown, report.corner.clone()].into_iter().filter(|own| !own.is_empty()),
                "; ",
                2,
            );
        }
    }
}
