//! Styling and measuring text: clipping, wrapping and columns.

use std::borrow::Cow;

use itertools::Itertools;
use ratatui::style::{Modifier, Style};
use unicode_width::UnicodeWidthStr;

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
    fn chain_of(&self, vertex: Vertex) -> Option<usize> {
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

    pub(super) fn shown(&self, text: &str) -> String {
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
