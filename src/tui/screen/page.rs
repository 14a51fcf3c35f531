//! A rectangle that is filled with text, from the top and from the bottom.

use std::borrow::Cow;

use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::{Margin, Rect};
use ratatui::style::{Modifier, Style};
use ratatui::widgets::{Block, BorderType, Clear, Widget};
use unicode_width::UnicodeWidthStr;

use super::Hit;
use crate::formats::notation::{printable, to_ascii};
use crate::tui::editor::{columns, fold};
use crate::tui::text::{Ink, Piece, Text, text};
use crate::tui::theme::Theme;
use crate::{ChainPartition, Vertex};

/// What turns ink into a style.
pub struct Brush {
    pub theme: Theme,
    pub ascii: bool,
    pub partition: Option<ChainPartition>,
    pub selected: Option<Vertex>,
}

impl Brush {
    pub fn chain_of(&self, vertex: Vertex) -> Option<usize> {
        let partition = self
            .partition
            .as_ref()
            .filter(|partition| (vertex as usize) < partition.poset().vertex_count())?;
        Some(partition.place(vertex).chain)
    }

    pub fn style(&self, ink: Ink) -> Style {
        let marked = |style: Style, is_marked, mark| {
            if is_marked { style.add_modifier(mark | Modifier::BOLD) } else { style }
        };
        match ink {
            Ink::Plain | Ink::Column => Style::new(),
            Ink::Faint => self.theme.faint,
            Ink::Strong => Style::new().add_modifier(Modifier::BOLD),
            Ink::Accent => self.theme.accent,
            Ink::Good => self.theme.good,
            Ink::Bad => self.theme.bad,
            Ink::Vertex(vertex) => {
                let style =
                    self.chain_of(vertex).map_or(Style::new(), |chain| self.theme.chain(chain));
                marked(style, self.selected == Some(vertex), Modifier::REVERSED)
            }
            Ink::Chain(chain) => {
                let is_selected =
                    self.selected.and_then(|vertex| self.chain_of(vertex)) == Some(chain);
                marked(self.theme.chain(chain), is_selected, Modifier::UNDERLINED)
            }
        }
    }

    fn shown(&self, text: &str) -> String {
        let safe = printable(text);
        if self.ascii {
            to_ascii(&safe.replace("↑↓", "↑/↓").replace("←→", "←/→")).into()
        } else {
            Cow::into_owned(safe)
        }
    }

    pub fn width(&self, text: &Text) -> usize {
        text.0.iter().map(|piece| self.shown(&piece.text).width()).sum()
    }

    /// The text in at most `width` columns, with dots where it was cut.
    pub fn clipped(&self, text: &Text, width: usize) -> Text {
        if self.width(text) <= width {
            return text.clone();
        }
        let dots = self.shown("…");
        let mut room = width.saturating_sub(dots.width());
        let mut kept = Vec::new();
        for piece in &text.0 {
            let shown = self.shown(&piece.text);
            if shown.width() > room {
                // Part of a name would look like another name.
                if !matches!(piece.ink, Ink::Vertex(_) | Ink::Chain(_)) || kept.is_empty() {
                    let start = shown.chars().take_while(|&c| {
                        room.checked_sub(columns(c)).inspect(|&left| room = left).is_some()
                    });
                    kept.push(Piece { ink: piece.ink, text: start.collect() });
                }
                break;
            }
            room -= shown.width();
            kept.push(piece.clone());
        }
        text![Text(kept), Ink::Faint.on(dots)]
    }

    /// The text in at most `most` lines; the last takes what is left, to be clipped.
    pub fn wrapped(&self, text: &Text, width: usize, most: usize) -> Vec<Text> {
        let pieces = text.0.iter().map(|piece| (piece.ink, self.shown(&piece.text))).collect_vec();
        let whole = pieces.iter().map(|(_, shown)| shown).join("");
        let mut rows = fold(&whole, width.max(1));
        rows.truncate(most);
        rows.last_mut().into_iter().for_each(|last| last.end = whole.len());
        let line = |row: std::ops::Range<usize>| {
            let end = row.start + whole[row.clone()].trim_end().len();
            let start = end - whole[row.start..end].trim_start().len();
            let mut next = 0;
            let parts = pieces.iter().filter_map(|(ink, shown)| {
                let from = next;
                next = from + shown.len();
                let part =
                    whole.get(from.max(start)..next.min(end)).filter(|part| !part.is_empty())?;
                Some(ink.on(part))
            });
            parts.collect()
        };
        rows.into_iter().map(line).collect()
    }

    /// The rows with their cells in columns. The widest columns shrink to fit, and a row of one
    /// cell spans them all.
    pub fn aligned(&self, rows: &[Vec<Text>], width: usize) -> Vec<Text> {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in
            rows.iter().filter(|row| row.len() > 1).flat_map(|row| row.iter().enumerate())
        {
            widths[column] = self.width(cell).min(width).max(widths[column]);
        }
        let gaps = widths.len().saturating_sub(1);
        for _ in width..widths.iter().sum::<usize>() + 2 * gaps {
            widths
                .iter_mut()
                .max()
                .into_iter()
                .for_each(|widest| *widest = widest.saturating_sub(1));
        }
        let gap = (width.saturating_sub(widths.iter().sum()) / gaps.max(1)).clamp(2, 4);
        let padded = |(column, cell): (usize, &Text)| {
            let cell = self.clipped(cell, widths[column]);
            let space = if column == gaps {
                0
            } else {
                (widths[column] + gap).saturating_sub(self.width(&cell))
            };
            text![cell, " ".repeat(space)]
        };
        rows.iter()
            .map(|row| {
                if let [only] = &row[..] {
                    only.clone()
                } else {
                    row.iter().enumerate().map(padded).collect()
                }
            })
            .collect()
    }
}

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
