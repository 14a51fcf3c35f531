//! A rectangle that is filled with text, from the top and from the bottom.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::Hit;
use super::brush::Brush;
use crate::tui::editor::columns;
use crate::tui::text::{Ink, Text, text};

/// A picture being drawn, with the words for its frame.
pub struct Sheet {
    pub buffer: Buffer,
    pub hits: Vec<(Rect, Hit)>,
    /// In place of the view's name.
    pub title: Option<Text>,
    /// For the lower right corner.
    pub corner: Text,
}

impl Sheet {
    pub fn new(area: Rect, brush: &Brush) -> Self {
        let mut buffer = Buffer::empty(area);
        buffer.set_style(area, brush.theme.base);
        Self { buffer, hits: Vec::new(), title: None, corner: Text::default() }
    }
}

pub struct Page<'a> {
    /// What is still free.
    pub area: Rect,
    pub sheet: &'a mut Sheet,
    pub brush: &'a Brush,
}

impl<'a> Page<'a> {
    pub fn new(sheet: &'a mut Sheet, brush: &'a Brush) -> Self {
        Self { area: sheet.buffer.area, sheet, brush }
    }

    pub fn within(&mut self, area: Rect) -> Page<'_> {
        Page {
            area: area.intersection(self.sheet.buffer.area),
            sheet: self.sheet,
            brush: self.brush,
        }
    }

    pub fn width(&self) -> usize {
        self.area.width.into()
    }

    pub fn height(&self) -> usize {
        self.area.height.into()
    }

    pub fn take_top(&mut self, rows: usize) -> Rect {
        let height = rows.min(self.height()) as u16;
        let taken = Rect { height, ..self.area };
        (self.area.y, self.area.height) = (self.area.y + height, self.area.height - height);
        taken
    }

    pub fn take_bottom(&mut self, rows: usize) -> Rect {
        let height = rows.min(self.height()) as u16;
        self.area.height -= height;
        Rect { y: self.area.bottom(), height, ..self.area }
    }

    /// Takes columns from the left, and a gap after them.
    pub fn take_left(&mut self, columns: usize) -> Rect {
        let taken = Rect { width: columns.min(self.width()) as u16, ..self.area };
        let used = (columns + 2).min(self.width()) as u16;
        (self.area.x, self.area.width) = (self.area.x + used, self.area.width - used);
        taken
    }

    /// Writes one line at the top of `area`, from its column `skip` on.
    pub fn put(&mut self, area: Rect, line: &Text, skip: usize) {
        let area = area.intersection(self.sheet.buffer.area);
        if area.is_empty() {
            return;
        }
        if let Some(at) = line.0.iter().position(|piece| piece.ink == Ink::Column) {
            let mut halves = self.within(area);
            let left = halves.take_left(usize::from(area.width) * 3 / 5);
            halves.put(left, &Text(line.0[..at].to_vec()), skip);
            return halves.put(halves.area, &Text(line.0[at + 1..].to_vec()), skip);
        }
        let (mut x, mut to_skip) = (area.x, skip);
        for piece in self.brush.clipped(line, usize::from(area.width) + skip).0 {
            let shown = self.brush.shown(&piece.text);
            let visible = shown.trim_start_matches(|c| {
                to_skip > 0 && {
                    to_skip = to_skip.saturating_sub(columns(c));
                    true
                }
            });
            let (end, _) = self.sheet.buffer.set_stringn(
                x,
                area.y,
                visible,
                usize::from(area.right() - x),
                self.brush.style(piece.ink),
            );
            if let Ink::Vertex(vertex) = piece.ink {
                self.sheet.hits.push((Rect::new(x, area.y, end - x, 1), Hit::Vertex(vertex)));
            }
            x = end;
        }
    }

    pub fn put_right(&mut self, area: Rect, line: &Text) {
        let width = self.brush.width(line).min(area.width.into()) as u16;
        self.put(Rect { x: area.right() - width, width, ..area }, line, 0);
    }

    pub fn line(&mut self, line: impl Into<Text>) {
        let area = self.take_top(1);
        self.put(area, &line.into(), 0);
    }

    /// A paragraph of at most `most` lines.
    pub fn wrap(&mut self, paragraph: impl Into<Text>, most: usize) {
        let lines = self.brush.wrapped(&paragraph.into(), self.width(), most.min(self.height()));
        for line in lines {
            self.line(line);
        }
    }

    /// A paragraph above those already at the bottom. It leaves at least one row free.
    pub fn foot(&mut self, paragraph: impl Into<Text>, most: usize) {
        let lines = self.brush.wrapped(
            &paragraph.into(),
            self.width(),
            most.min(self.height().saturating_sub(1)),
        );
        let area = self.take_bottom(lines.len());
        let mut foot = self.within(area);
        for line in lines {
            foot.line(line);
        }
    }

    /// An empty line, if there is room to spare.
    pub fn gap(&mut self) {
        self.take_top(usize::from(self.height() > 11));
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.sheet.buffer.area), &mut self.sheet.buffer);
        self.sheet.buffer.set_style(area, self.brush.theme.base);
    }

    /// Draws a frame with a title, and returns the room inside it.
    pub fn frame(&mut self, area: Rect, title: Text, has_focus: bool) -> Rect {
        let (kind, style) = if has_focus {
            (BorderType::Thick, self.brush.theme.accent)
        } else {
            (BorderType::Rounded, self.brush.theme.border)
        };
        self.clear(area);
        Block::bordered()
            .border_type(kind)
            .border_style(style)
            .render(area, &mut self.sheet.buffer);
        self.on_border(area, area.y, title, false);
        area.inner(Margin::new(if area.width >= 30 { 2 } else { 1 }, 1))
    }

    /// Writes on the upper or the lower edge of a frame.
    pub fn on_border(&mut self, frame: Rect, y: u16, words: impl Into<Text>, is_right: bool) {
        let words = words.into();
        let edge = Rect {
            x: frame.x.saturating_add(1),
            y,
            width: frame.width.saturating_sub(2),
            height: 1,
        };
        if words.0.is_empty() || edge.width < 3 {
            return;
        }
        let words = text![" ", self.brush.clipped(&words, usize::from(edge.width) - 2), " "];
        let width = self.brush.width(&words).min(edge.width.into()) as u16;
        let area = Rect { x: if is_right { edge.right() - width } else { edge.x }, width, ..edge };
        self.clear(area);
        self.put(area, &words, 0);
    }
}
