//! Drawing the parts of a panel where they have been placed, and reporting what did not fit.

use ratatui::layout::Rect;
use ratatui::style::Modifier;

use super::content::{Content, GAP, Part, Weight};
use super::stack::{Layer, Stack};
use crate::BigUint;
use crate::figures::text::{Role, Text, faint};
use crate::tui::paint::page::Page;
use crate::tui::state::editor::Editor;
use crate::views::View;

/// How a view was last drawn, which the next motion and the next frame start from.
#[derive(Clone, Debug, Default)]
pub struct Scroll {
    /// The first row of its list on the screen, and the number of rows.
    pub top: BigUint,
    pub height: usize,
    /// For a view without a list: its first line on the screen, and the last that can be first.
    pub line: usize,
    pub last_line: usize,
    /// The steps that it has moved sideways, and those that it can.
    pub left: usize,
    pub last_left: usize,
}

#[derive(Default)]
pub struct Report {
    pub scroll: Scroll,
    /// For the lower right corner.
    pub corner: Text,
    /// An alert that had no room, and is to be shown below the panes.
    pub overflow: Option<Text>,
    /// Whether a block had no room at all.
    pub is_cut: bool,
    pub shows_pointer: bool,
    /// The columns that the typed text was wrapped to, if it was drawn.
    pub source_width: Option<usize>,
}

/// A rectangle whose lines are counted from the top of the content, which may be off the screen.
#[derive(Clone, Copy)]
pub struct Place {
    pub x: usize,
    pub y: usize,
    pub width: usize,
    pub height: usize,
}

pub struct Painter<'a, 'b> {
    pub page: &'a mut Page<'b>,
    pub view: View,
    /// How the view was last drawn.
    pub last: Scroll,
    /// The line that the scene asks to be first, for a view without a list.
    pub line: Option<usize>,
    /// Whether a cursor that no one has moved is drawn.
    pub has_focus: bool,
    pub editor: Option<&'a Editor>,
    pub report: Report,
}

impl<'a, 'b> Painter<'a, 'b> {
    /// For a view that has not been scrolled, and does not have the focus.
    pub fn new(page: &'a mut Page<'b>, view: View) -> Self {
        let (last, line, has_focus, editor, report) = Default::default();
        Self { page, view, last, line, has_focus, editor, report }
    }

    pub fn draw(mut self, content: &Content) -> Report {
        let (width, room) = (self.page.width(), self.page.height());
        let stack = Stack::new(&content.parts, width, self.page.styler);
        let heights = stack.heights();
        let height = if heights.scrolls { room } else { room.max(heights.text) };
        let place = Place { x: 0, y: 0, width, height };
        if height > room {
            let pointed =
                Self::pointed_line(&stack, place).map(|line| (line + 1).saturating_sub(room));
            let line = self.line.or(pointed).unwrap_or(0).min(height - room);
            (self.report.scroll.line, self.report.scroll.last_line) = (line, height - room);
            self.report.corner = faint(if line < height - room { "↓ more" } else { "↑ more" });
        }
        self.report.scroll.height = room;
        self.stack(&stack, place);
        self.report
    }

    /// The lines of the content that are scrolled out above.
    fn skipped(&self) -> usize {
        if self.report.source_width.is_some() { 0 } else { self.report.scroll.line }
    }

    /// The place of each part of a stack.
    fn placed<'p>(stack: &Stack<'p>, mut place: Place) -> Vec<(&'p Part, Place)> {
        let mut placed = Vec::new();
        for ((layer, _), height) in stack.layers.iter().zip(stack.share(place.height)) {
            let mut own = Place { height, ..place };
            match layer {
                Layer::Part(part) => placed.push((*part, own)),
                Layer::Band(stacks) => {
                    for stack in stacks {
                        placed.extend(Self::placed(stack, Place { width: stack.width, ..own }));
                        own.x += stack.width + GAP;
                    }
                }
            }
            place.y += height;
        }
        placed
    }

    fn pointed_line(stack: &Stack, place: Place) -> Option<usize> {
        Self::placed(stack, place).into_iter().find_map(|(part, place)| match part {
            Part::Paragraph { is_pointed: true, .. } => Some(place.y),
            Part::Table(table) => table.pointed.map(|own| place.y + own.row + 1),
            _ => None,
        })
    }

    fn stack(&mut self, stack: &Stack, place: Place) {
        for (part, place) in Self::placed(stack, place) {
            match part {
                Part::Paragraph { text, weight: Weight::Alert, .. } => self.alert(text, place),
                _ if place.height == 0 => self.report.is_cut = true,
                Part::Paragraph { text, is_pointed, .. } => {
                    self.paragraph(text, *is_pointed, place);
                }
                Part::Table(table) => table.draw(self, place),
                Part::Picture(picture) => picture.draw(self, place),
                Part::Source(source) => super::source::draw(self, source, place),
                Part::Columns(_) => {}
            }
        }
    }

    /// The part of a place that is on the screen.
    pub fn area(&self, place: Place) -> Rect {
        let (skipped, screen) = (self.skipped(), self.page.area);
        let clamp = |number: usize, most: u16| number.min(most.into()) as u16;
        let [top, bottom] = [place.y, place.y + place.height]
            .map(|y| clamp(y.saturating_sub(skipped), screen.height));
        let [left, right] = [place.x, place.x + place.width].map(|x| clamp(x, screen.width));
        Rect::new(screen.x + left, screen.y + top, right - left, bottom - top)
    }

    /// One line of a place, which has no height if it is off the screen.
    pub fn line(&self, place: Place, index: usize) -> Rect {
        self.area(Place { y: place.y + index, height: 1, ..place })
    }

    /// Marks what a caption points at. Its colours stay, since a bar in reverse reads as its opposite.
    pub fn point(&mut self, area: Rect) {
        let style = self.page.styler.theme.row.add_modifier(Modifier::BOLD);
        self.page.surface.buffer.set_style(area, style);
        self.page.put(Rect { x: area.right(), width: 1, ..area }, &Role::Accent.on("◀"), 0);
        self.report.shows_pointer |= !area.is_empty();
    }

    fn paragraph(&mut self, text: &Text, is_pointed: bool, place: Place) {
        let styler = self.page.styler;
        for (index, line) in styler.wrapped(text, place.width, place.height).iter().enumerate() {
            let area = self.line(place, index);
            self.page.put(area, line, 0);
            if is_pointed {
                self.point(Rect { width: area.width.min(styler.width(line) as u16), ..area });
            }
        }
    }

    fn alert(&mut self, text: &Text, place: Place) {
        let lines = self.page.styler.wrapped(text, place.width, usize::MAX).len();
        if usize::from(self.area(place).height) >= lines {
            return self.paragraph(text, false, place);
        }
        let role = text.0.first().map_or(Role::Plain, |piece| piece.role);
        let kind = if role == Role::Bad { "error" } else { "note" };
        self.paragraph(&role.on(format!("↓ {kind} below")), false, place);
        self.report.overflow = Some(text.clone());
    }
}
