//! Styling and measuring text: clipping, wrapping and columns.

use std::borrow::Cow;

use itertools::Itertools;
use ratatui::style::{Modifier, Style};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use super::wrap::{columns, wrap};
use crate::figures::text::{Piece, Role, Text, text};
use crate::formats::notation::{printable, to_ascii};
use crate::{ChainPartition, Vertex};

/// The fewest columns in which the start of a long name is shown.
const SHORTEST_PART: usize = 5;

fn is_in_number(c: char) -> bool {
    c.is_numeric() || c == ',' || c == '.'
}

/// The text without the number that it ends on.
fn without_number(text: &str) -> &str {
    text.trim_end_matches(is_in_number)
}

/// As much of a text as fits in `room` columns, and the rest.
fn split_at_column(text: &str, mut room: usize) -> (&str, &str) {
    let is_beyond = |c| room.checked_sub(columns(c)).inspect(|&left| room = left).is_none();
    text.split_at(text.find(is_beyond).unwrap_or(text.len()))
}

/// What gives each role its style: the theme, the chosen chains and the selection.
pub struct Styler {
    pub theme: Theme,
    pub ascii: bool,
    pub partition: Option<ChainPartition>,
    pub selected: Option<Vertex>,
}

impl Styler {
    fn chain_of(&self, vertex: Vertex) -> Option<usize> {
        let partition = self
            .partition
            .as_ref()
            .filter(|partition| (vertex as usize) < partition.poset().vertex_count())?;
        Some(partition.place(vertex).chain)
    }

    pub fn style(&self, role: Role) -> Style {
        let marked = |style: Style, is_marked, mark| {
            if is_marked { style.add_modifier(mark | Modifier::BOLD) } else { style }
        };
        match role {
            Role::Plain | Role::Column | Role::Separator => Style::new(),
            Role::Faint => self.theme.faint,
            Role::Strong => Style::new().add_modifier(Modifier::BOLD),
            Role::Emphasis => Style::new().add_modifier(Modifier::ITALIC),
            Role::Accent | Role::Bar => self.theme.accent,
            Role::Good => self.theme.good,
            Role::Bad => self.theme.bad,
            Role::Key => self.theme.key,
            Role::Badge => self.theme.accent.add_modifier(Modifier::REVERSED),
            Role::Colour(index) => self.theme.chain(index),
            Role::Vertex(vertex) => {
                let style =
                    self.chain_of(vertex).map_or(Style::new(), |chain| self.theme.chain(chain));
                marked(style, self.selected == Some(vertex), Modifier::REVERSED)
            }
            Role::Chain(chain) => {
                let is_selected =
                    self.selected.and_then(|vertex| self.chain_of(vertex)) == Some(chain);
                marked(self.theme.chain(chain), is_selected, Modifier::UNDERLINED)
            }
        }
    }

    /// The characters that stand on the screen for a text.
    pub fn shown<'t>(&self, text: &'t str) -> Cow<'t, str> {
        let safe = printable(text);
        if self.ascii {
            to_ascii(&safe.replace("↑↓", "↑/↓").replace("←→", "←/→")).into_owned().into()
        } else {
            safe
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
                // Part of a short name or of a number would look like another.
                let is_name = matches!(piece.role, Role::Vertex(_) | Role::Chain(_));
                if kept.is_empty() || !is_name || room >= SHORTEST_PART {
                    let (start, rest) = split_at_column(&shown, room);
                    let cuts_number = rest.starts_with(char::is_numeric);
                    let start = if cuts_number { without_number(start) } else { start };
                    kept.push(Piece { text: start.into(), ..*piece });
                }
                break;
            }
            room -= shown.width();
            kept.push(piece.clone());
        }
        // Dots right after a whole number would make it look cut.
        if let Some(last) = kept.iter_mut().rfind(|piece| !piece.text.is_empty())
            && last.text.trim_end_matches([',', '.']).ends_with(|c: char| c.is_ascii_digit())
        {
            last.text = without_number(&last.text).into();
        }
        text![Text(kept), Role::Faint.on(dots)]
    }

    /// The text from its column `skip` on. Dots stand for what is left of a word that is cut.
    pub fn panned(&self, text: &Text, skip: usize) -> Text {
        if skip == 0 || self.width(text) <= skip {
            return if skip == 0 { text.clone() } else { Text::default() };
        }
        let dots = self.shown("… ");
        let (mut to_skip, mut blank) = (skip + dots.width(), 0);
        let mut kept = Vec::new();
        for piece in &text.0 {
            let shown = self.shown(&piece.text);
            if !kept.is_empty() {
                kept.push(piece.clone());
            } else if shown.width() <= to_skip {
                to_skip -= shown.width();
            } else {
                let (start, rest) = split_at_column(&shown, to_skip);
                let whole = if start.is_empty() || start.ends_with(' ') {
                    rest
                } else if matches!(piece.role, Role::Vertex(_) | Role::Chain(_)) {
                    ""
                } else {
                    rest.trim_start_matches(is_in_number)
                };
                blank = rest.width() - whole.width();
                kept.push(Piece { text: whole.into(), ..*piece });
            }
        }
        text![Role::Faint.on(dots), " ".repeat(blank), Text(kept)]
    }

    /// The text in at most `most` lines; the last takes what is left, to be clipped.
    pub fn wrapped(&self, text: &Text, width: usize, most: usize) -> Vec<Text> {
        let pieces = text.0.iter().map(|piece| (piece.role, self.shown(&piece.text))).collect_vec();
        let whole = pieces.iter().map(|(_, shown)| shown).join("");
        let mut rows = wrap(&whole, width.max(1));
        rows.truncate(most);
        rows.last_mut().into_iter().for_each(|last| last.end = whole.len());
        let line = |row: std::ops::Range<usize>| {
            let end = row.start + whole[row.clone()].trim_end().len();
            let start = end - whole[row.start..end].trim_start().len();
            let mut next = 0;
            let parts = pieces.iter().filter_map(|(role, shown)| {
                let from = next;
                next = from + shown.len();
                let part =
                    whole.get(from.max(start)..next.min(end)).filter(|part| !part.is_empty())?;
                Some(role.on(part))
            });
            parts.collect()
        };
        rows.into_iter().map(line).collect()
    }

    /// The rows with their cells in columns, as narrow as they can be without a cut.
    pub fn aligned_tightly(&self, rows: &[Vec<Text>]) -> Vec<Text> {
        let widths = self.column_widths(rows);
        self.aligned(rows, widths.iter().sum::<usize>() + 2 * widths.len().saturating_sub(1))
    }

    fn column_widths(&self, rows: &[Vec<Text>]) -> Vec<usize> {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        let cells = rows.iter().filter(|row| row.len() > 1).flat_map(|row| row.iter().enumerate());
        cells.for_each(|(column, cell)| widths[column] = self.width(cell).max(widths[column]));
        widths
    }

    /// Columns for the rows. The widest shrink to fit, the earlier ones first.
    pub fn fitted_columns(&self, rows: &[Vec<Text>], width: usize) -> Columns {
        let mut widths = self.column_widths(rows).iter().map(|&own| own.min(width)).collect_vec();
        let gaps = widths.len().saturating_sub(1);
        for _ in width..widths.iter().sum::<usize>() + 2 * gaps {
            widths
                .iter_mut()
                .rev()
                .max()
                .into_iter()
                .for_each(|widest| *widest = widest.saturating_sub(1));
        }
        let gap = (width.saturating_sub(widths.iter().sum()) / gaps.max(1)).clamp(2, 4);
        Columns { widths, gap }
    }

    /// One row in its columns. A row of one cell spans them all.
    pub fn in_columns(&self, row: &[Text], Columns { widths, gap }: &Columns) -> Text {
        let padded = |(column, cell): (usize, &Text)| {
            let cell = self.clipped(cell, widths[column]);
            let space = if column + 1 == widths.len() {
                0
            } else {
                (widths[column] + gap).saturating_sub(self.width(&cell))
            };
            text![cell, " ".repeat(space)]
        };
        if let [only] = row { only.clone() } else { row.iter().enumerate().map(padded).collect() }
    }

    /// The rows with their cells in columns that fit a width.
    pub fn aligned(&self, rows: &[Vec<Text>], width: usize) -> Vec<Text> {
        let columns = self.fitted_columns(rows, width);
        rows.iter().map(|row| self.in_columns(row, &columns)).collect()
    }
}

/// The widths of the columns of a table, and of the space between two.
pub struct Columns {
    pub widths: Vec<usize>,
    gap: usize,
}
