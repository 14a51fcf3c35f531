//! A rectangle that is filled with text, from the top and from the bottom.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::styler::Styler;
use crate::figures::text::{Role, Text, text};
use crate::session::View;
use crate::{BigUint, Vertex};

/// What a click on a part of the screen means.
#[derive(Clone)]
pub enum Hit {
    View(View),
    Vertex(Vertex),
    Row(View, BigUint),
    /// A place in the text of the editor.
    Byte(usize),
    /// An entry of a menu.
    Entry(usize),
}

/// A picture being drawn, with the words for its frame.
pub struct Surface {
    pub buffer: Buffer,
    pub hits: Vec<(Rect, Hit)>,
    /// In place of the view's name.
    pub title: Option<Text>,
    /// For the lower right corner.
    pub corner: Text,
    /// An error that is too long for this surface, and is to be shown below the panes.
    pub overflow: Option<Text>,
    /// The columns that its widest row would need more than it has.
    pub cut: usize,
    /// Whether moving sideways shows more.
    pub pans: bool,
}

impl Surface {
    pub fn new(area: Rect, styler: &Styler) -> Self {
        let mut buffer = Buffer::empty(area);
        buffer.set_style(area, styler.theme.base);
        Self {
            buffer,
            hits: Vec::new(),
            title: None,
            corner: Text::default(),
            overflow: None,
            cut: 0,
            pans: false,
        }
    }
}

/// The room inside a frame.
pub fn inside(frame: Rect) -> Rect {
    frame.inner(Margin::new(if frame.width >= 30 { 2 } else { 1 }, 1))
}

/// The part of a surface that is still free, which shrinks as it is written on.
pub struct Page<'a> {
    pub area: Rect,
    pub surface: &'a mut Surface,
    pub styler: &'a Styler,
}

impl<'a> Page<'a> {
    pub fn new(surface: &'a mut Surface, styler: &'a Styler) -> Self {
        Self { area: surface.buffer.area, surface, styler }
    }

    pub fn within(&mut self, area: Rect) -> Page<'_> {
        Page {
            area: area.intersection(self.surface.buffer.area),
            surface: self.surface,
            styler: self.styler,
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
        let area = area.intersection(self.surface.buffer.area);
        if area.is_empty() {
            return;
        }
        let mut x = area.x;
        for piece in self.styler.clipped(&self.styler.panned(line, skip), area.width.into()).0 {
            // A space that may not be broken has done its work by now.
            let visible = self.styler.shown(&piece.text).replace('\u{a0}', " ");
            let (end, _) = self.surface.buffer.set_stringn(
                x,
                area.y,
                visible,
                usize::from(area.right() - x),
                self.styler.style(piece.role),
            );
            if let Role::Vertex(vertex) = piece.role {
                self.surface.hits.push((Rect::new(x, area.y, end - x, 1), Hit::Vertex(vertex)));
            }
            x = end;
        }
    }

    pub fn put_right(&mut self, area: Rect, line: &Text) {
        let width = self.styler.width(line).min(area.width.into()) as u16;
        self.put(Rect { x: area.right() - width, width, ..area }, line, 0);
    }

    pub fn line(&mut self, line: impl Into<Text>) {
        let area = self.take_top(1);
        self.put(area, &line.into(), 0);
    }

    /// A paragraph of at most `most` lines.
    pub fn wrap(&mut self, paragraph: impl Into<Text>, most: usize) {
        let lines = self.styler.wrapped(&paragraph.into(), self.width(), most.min(self.height()));
        for line in lines {
            self.line(line);
        }
    }

    /// A paragraph above those already at the bottom. It leaves at least one row free.
    pub fn footer(&mut self, paragraph: impl Into<Text>, most: usize) {
        let lines = self.styler.wrapped(
            &paragraph.into(),
            self.width(),
            most.min(self.height().saturating_sub(1)),
        );
        let area = self.take_bottom(lines.len());
        let mut footer = self.within(area);
        for line in lines {
            footer.line(line);
        }
    }

    /// An error at the bottom, whole: if it would leave no room for the rest, below the panes.
    pub fn error(&mut self, cause: Text) {
        let lines = self.styler.wrapped(&cause, self.width(), usize::MAX).len();
        if lines + 2 <= self.height() {
            self.footer(cause, lines);
        } else {
            let role = cause.0.first().map_or(Role::Plain, |piece| piece.role);
            let kind = if role == Role::Bad { "error" } else { "note" };
            self.footer(role.on(format!("↓ {kind} below")), 1);
            self.surface.overflow = Some(cause);
        }
    }

    /// The empty rows between what was written from the top and what was written from the bottom.
    pub fn spare_rows(&self) -> u16 {
        let (buffer, area) = (&self.surface.buffer, self.area);
        let is_blank = |y: &u16| {
            (buffer.area.left()..buffer.area.right()).all(|x| buffer[(x, *y)].symbol() == " ")
        };
        (area.top()..area.bottom()).rev().take_while(is_blank).count() as u16
    }

    /// Moves the footer up, to one empty row below the rest.
    pub fn close_gap(&mut self) {
        let (by, from) = (self.spare_rows().saturating_sub(1), self.area.bottom());
        let Surface { buffer, hits, .. } = &mut *self.surface;
        let width = usize::from(buffer.area.width);
        let start = usize::from((from - by).saturating_sub(buffer.area.y)) * width;
        if let Some(moved) = buffer.content.get_mut(start..) {
            moved.rotate_left((usize::from(by) * width).min(moved.len()));
        }
        hits.iter_mut().filter(|(area, _)| area.y >= from).for_each(|(area, _)| area.y -= by);
    }

    /// Moves whole rows of the surface down over the last `by` of them, which are empty.
    pub fn lower(&mut self, rows: Rect, by: u16) {
        let Surface { buffer, hits, .. } = &mut *self.surface;
        let width = usize::from(buffer.area.width);
        let [start, end] = [rows.y, rows.bottom()].map(|y| usize::from(y - buffer.area.y) * width);
        buffer.content[start..end].rotate_right(usize::from(by) * width);
        hits.iter_mut().filter(|(area, _)| area.y >= rows.y).for_each(|(area, _)| area.y += by);
    }

    pub fn clear(&mut self, area: Rect) {
        Clear.render(area.intersection(self.surface.buffer.area), &mut self.surface.buffer);
        self.surface.buffer.set_style(area, self.styler.theme.base);
    }

    /// Draws a frame with a title, and returns the room inside it.
    pub fn frame(&mut self, area: Rect, title: Text, has_focus: bool) -> Rect {
        let (kind, style) = if has_focus {
            (BorderType::Thick, self.styler.theme.accent)
        } else {
            (BorderType::Rounded, self.styler.theme.border)
        };
        self.clear(area);
        Block::bordered()
            .border_type(kind)
            .border_style(style)
            .render(area, &mut self.surface.buffer);
        self.on_border(area, area.y, title, false);
        inside(area)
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
        if self.styler.width(&words) == 0 || edge.width < 3 {
            return;
        }
        let words = text![" ", self.styler.clipped(&words, usize::from(edge.width) - 2), " "];
        let width = self.styler.width(&words).min(edge.width.into()) as u16;
        let area = Rect { x: if is_right { edge.right() - width } else { edge.x }, width, ..edge };
        self.clear(area);
        self.put(area, &words, 0);
    }
}
