//! Marking the row or the cell that a caption points at, by its words as they are drawn.

use std::ops::Range;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use crate::figures::text::Role;
use crate::session::Pointer;
use crate::tui::paint::styler::Styler;

/// The cells of a line that hold one entry each. Entries are parted by `gap` or more spaces.
fn entries(line: &[&str], gap: usize) -> Vec<Range<usize>> {
    let mut entries: Vec<Range<usize>> = Vec::new();
    for x in (0..line.len()).filter(|&x| line[x] != " ") {
        match entries.last_mut() {
            Some(last) if x - last.end < gap => last.end = x + 1,
            _ => entries.push(x..x + 1),
        }
    }
    entries
}

/// The entry of a row that stands under a heading in a line above it.
fn under(heading: &str, above: &[Vec<&str>], row: &[&str]) -> Option<Range<usize>> {
    // A Betti diagram parts its columns by one space, and the other tables by more.
    above.iter().cartesian_product([2, 1]).find_map(|(line, gap)| {
        let top =
            entries(line, gap).into_iter().find(|own| line[own.clone()].concat() == heading)?;
        entries(row, gap).into_iter().find(|own| own.start < top.end && top.start < own.end)
    })
}

/// Marks it in a picture, and returns where it is on the screen; none if it is not there.
pub fn mark(pointer: &Pointer, picture: &mut Buffer, styler: &Styler) -> Option<Rect> {
    let pointer = Pointer {
        row: styler.shown(&pointer.row).into(),
        column: styler.shown(&pointer.column).into(),
    };
    let area = picture.area;
    let line = |y| (area.left()..area.right()).map(|x| picture[(x, y)].symbol()).collect_vec();
    let lines = (area.top()..area.bottom()).map(line).collect_vec();
    let (y, cells) =
        (0..lines.len()).filter(|&y| pointer.is_in(&lines[y].concat())).find_map(|y| {
            let whole = pointer.column.is_empty().then_some(0..lines[y].len());
            Some((y, whole.or_else(|| under(&pointer.column, &lines[..y], &lines[y]))?))
        })?;
    let marked = Rect::new(area.x + cells.start as u16, area.y + y as u16, cells.len() as u16, 1);
    picture.set_style(marked, styler.style(Role::Badge));
    Some(marked)
}
