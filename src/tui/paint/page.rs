//! A rectangle that is filled with text, from the top and from the bottom.

use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::widgets::{Block, BorderType, Clear, Widget};

use super::styler::Styler;
use crate::figures::text::{Role, Text, text};
use crate::views::{Form, View};
use crate::{BigUint, Vertex};

/// What a click on a part of the screen means.
#[derive(Clone)]
pub enum Hit {
    /// A pane that shows this view, or its tab.
    View(View),
    Form(View, Option<Form>),
    Vertex(Vertex),
    Row(View, BigUint),
    /// A place in the text of the editor.
    Byte(usize),
    /// An entry of a menu.
    Entry(usize),
}

/// The screen being drawn, and what a click on each part of it means.
pub struct Surface {
    pub buffer: Buffer,
    pub hits: Vec<(Rect, Hit)>,
}

impl Surface {
    pub fn new(area: Rect, styler: &Styler) -> Self {
        let mut buffer = Buffer::empty(area);
        buffer.set_style(area, styler.theme.base);
        Self { buffer, hits: Vec::new() }
    }
}

/// The room inside a frame.
pub fn inside(frame: Rect) -> Rect {
    frame.inner(Margin::new(if frame.width >= 50 { 2 } else { 1 }, 1))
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

    /// Writes one line at the top of `area`, from its column `skip` on.
    pub fn put(&mut self, area: Rect, line: &Text, skip: usize) {
        let area = area.intersection(self.surface.buffer.area);
        if area.is_empty() {
            return;
        }
        let mut x = area.x;
        let is_whole = skip == 0 && self.styler.width(line) <= area.width.into();
        let cut = (!is_whole)
            .then(|| self.styler.clipped(&self.styler.panned(line, skip), area.width.into()));
        for piece in &cut.as_ref().unwrap_or(line).0 {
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
        self.lines(lines);
    }

    pub fn lines(&mut self, lines: impl IntoIterator<Item = Text>) {
        lines.into_iter().take(self.height()).for_each(|line| self.line(line));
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
