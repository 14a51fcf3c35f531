//! Styling and measuring text: clipping, panning and wrapping.

use std::borrow::Cow;

use itertools::Itertools;
use ratatui::style::{Modifier, Style};
use unicode_width::UnicodeWidthStr;

use super::theme::Theme;
use super::wrap::{columns, wrap};
use crate::figures::Colouring;
use crate::figures::text::{Piece, Role, Text, text};
use crate::formats::notation::{printable, to_ascii};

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
    pub colouring: Colouring,
}

impl Styler {
    pub fn style(&self, role: Role) -> Style {
        match role {
            Role::Plain | Role::Separator => Style::new(),
            Role::Faint => self.theme.faint,
            Role::Strong => Style::new().add_modifier(Modifier::BOLD),
            Role::Emphasis => Style::new().add_modifier(Modifier::ITALIC),
            Role::Accent | Role::Bar => self.theme.accent,
            Role::Good => self.theme.good,
            Role::Bad => self.theme.bad,
            Role::Key => self.theme.key,
            Role::Badge => self.theme.accent.add_modifier(Modifier::REVERSED),
            Role::Vertex(_) | Role::Chain(_) | Role::Colour(_) => {
                let style =
                    self.colouring.colour(role).map_or(Style::new(), |own| self.theme.chain(own));
                match role {
                    _ if !self.colouring.is_selected(role) => style,
                    Role::Vertex(_) => style.add_modifier(Modifier::REVERSED | Modifier::BOLD),
                    _ => style.add_modifier(Modifier::UNDERLINED | Modifier::BOLD),
                }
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
                if piece.role == Role::Bar {
                    // A bar that is cut would show another number.
                    return Text(kept);
                }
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

    /// [`Self::clipped`], from far enough along that the selected vertex shows.
    pub fn clipped_around_selection(&self, text: &Text, width: usize) -> Text {
        /// The dots on both sides, and a name that is dropped whole.
        const SLACK: usize = 5;
        let selected =
            self.colouring.selected.filter(|_| self.width(text) > width).map(Role::Vertex);
        let place = selected.and_then(|role| text.0.iter().position(|piece| piece.role == role));
        let end = place.map_or(0, |at| self.width(&Text(text.0[..=at].to_vec())));
        self.clipped(
            &self.panned(text, if end < width { 0 } else { end + SLACK.min(width / 2) - width }),
            width,
        )
    }
}
