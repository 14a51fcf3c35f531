//! A text with a cursor, a selection and a mistake marked in it.

use std::ops::Range;

use bytesize::ByteSize;
use ratatui::layout::Rect;
use ratatui::style::{Modifier, Style};

use super::painter::{Painter, Place};
use super::stack::Heights;
use crate::figures::text::faint;
use crate::formats::notation::{counted, is_unprintable};
use crate::tui::paint::page::{Hit, Page};
use crate::tui::paint::wrap::{columns, row_at, wrap};
use crate::tui::state::editor::{Editor, LARGEST};
use crate::views::Source;

/// The bytes that are shown of a text too large to edit.
const PREVIEW: usize = 8000;

/// What is marked in a text, by bytes.
struct Marks {
    cursor: Option<usize>,
    selection: Range<usize>,
    error: Range<usize>,
}

/// Draws the rows of a wrapped text, a cell at a time.
fn draw_rows(page: &mut Page, text: &str, rows: &[Range<usize>], marks: &Marks) {
    for row in rows.iter().take(page.height()) {
        let area = page.take_top(1);
        page.surface.hits.push((area, Hit::Byte(row.end)));
        let ends_line = text[row.end..].chars().next().is_none_or(|c| c == '\n');
        let mut x = area.x;
        for (offset, c) in
            text[row.clone()].char_indices().chain(ends_line.then_some((row.len(), ' ')))
        {
            let at = row.start + offset;
            let mut style = if marks.error.contains(&at) {
                page.styler.theme.bad.add_modifier(Modifier::UNDERLINED)
            } else {
                Style::new()
            };
            if marks.cursor == Some(at) || marks.selection.contains(&at) {
                style = style.add_modifier(Modifier::REVERSED);
            }
            let shown = if c == '\t' {
                ' '
            } else if is_unprintable(c) {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            };
            page.surface.hits.push((Rect::new(x, area.y, columns(c) as u16, 1), Hit::Byte(at)));
            x = page
                .surface
                .buffer
                .set_stringn(x, area.y, shown.to_string(), usize::from(area.right() - x), style)
                .0;
        }
    }
}

/// Draws a text that is being typed, with its cursor in sight.
pub fn field(page: &mut Page, editor: &Editor, error: Range<usize>) {
    let (text, cursor) = (editor.text(), editor.cursor());
    let rows = wrap(&text, page.width().saturating_sub(1));
    let top = (row_at(&rows, cursor) + 1).saturating_sub(page.height());
    draw_rows(
        page,
        &text,
        &rows[top..],
        &Marks { cursor: Some(cursor), selection: editor.selection(), error },
    );
}

/// The bytes that can be scrolled through.
fn part(Source { text, start, error }: &Source) -> Range<usize> {
    if text.len() <= LARGEST {
        return 0..text.len();
    }
    let wanted = if error.is_empty() { *start } else { error.start.saturating_sub(PREVIEW / 2) };
    text.floor_char_boundary(wanted)..text.floor_char_boundary(wanted + PREVIEW)
}

pub(super) fn heights(source: &Source, width: usize) -> Heights {
    let rows = wrap(&source.text[part(source)], width.saturating_sub(1)).len();
    let lines = rows - usize::from(rows > 1 && source.text.ends_with('\n'));
    Heights { scrolls: true, ..Heights::of_lines(lines, 2, 5) }
}

pub(super) fn draw(painter: &mut Painter, source: &Source, place: Place) {
    let (part, height, editor) = (part(source), place.height, painter.editor);
    let (shown, within) = (&source.text[part.clone()], |at: usize| at.saturating_sub(part.start));
    let marks = Marks {
        cursor: editor.map(|own| own.cursor().min(shown.len())),
        selection: editor.map_or(0..0, Editor::selection),
        error: within(source.error.start)..within(source.error.end),
    };
    let (area, width) = (painter.area(place), place.width.saturating_sub(1));
    let rows = wrap(shown, width);
    let length =
        rows.len() - usize::from(rows.len() > 1 && shown.ends_with('\n') && editor.is_none());
    // A file may start with more comments, or other objects, than the pane has rows.
    let start =
        Some(row_at(&rows, within(source.start))).filter(|_| length > height && editor.is_none());
    let last = length.saturating_sub(height).max(start.unwrap_or(0));
    let mut top =
        if editor.is_some() { painter.last.line } else { painter.line.or(start).unwrap_or(0) };
    if let Some(at) = marks
        .cursor
        .or((!marks.error.is_empty() && painter.line.is_none()).then_some(marks.error.start))
    {
        let row = row_at(&rows, at);
        top = top.clamp((row + 1).saturating_sub(height), row);
    }
    let report = &mut painter.report;
    (report.scroll.line, report.scroll.last_line, report.source_width) =
        (top.min(last), last, Some(width));
    if source.text.len() > LARGEST {
        report.corner = faint(format!("{}, read-only", ByteSize(source.text.len() as u64)));
    } else if length > height + 1 {
        report.corner = faint(match shown.lines().count() {
            1 if top < last => "↓ more".into(),
            1 => "↑ more".into(),
            lines => counted(lines, "line"),
        });
    }
    draw_rows(&mut painter.page.within(area), shown, &rows[top.min(last)..], &marks);
}
