//! A grid of numbers that scrolls sideways by whole columns, beside labels that stay.

use crate::figures::text::{Role, Text, faint, text};
use crate::tui::paint::styler::Styler;
use crate::tui::paint::wrap::fitting;

/// The first row holds the headings, and the first column the labels.
#[derive(Default)]
pub struct Diagram {
    rows: Vec<Vec<String>>,
    /// Of each column, with the space before it.
    widths: Vec<usize>,
}

/// What stands for the columns that are out of sight.
fn dots() -> Text {
    faint(" …")
}

impl Diagram {
    pub fn new(rows: Vec<Vec<String>>) -> Self {
        let mut widths = vec![0; rows.iter().map(Vec::len).max().unwrap_or(0)];
        for (column, cell) in rows.iter().flat_map(|row| row.iter().enumerate()) {
            widths[column] = widths[column].max(cell.chars().count() + usize::from(column > 0));
        }
        Self { rows, widths }
    }

    pub fn height(&self) -> usize {
        self.rows.len()
    }

    pub fn width(&self) -> usize {
        self.widths.iter().sum()
    }

    /// How many columns must scroll out for the last to show.
    pub fn farthest(&self, room: usize, styler: &Styler) -> usize {
        let Some((label, numbers)) = self.widths.split_first().filter(|_| self.width() > room)
        else {
            return 0;
        };
        let room = room.saturating_sub(label + styler.width(&dots()));
        numbers.len().saturating_sub(fitting(numbers.iter().rev().copied(), room).max(1))
    }

    /// A row in `room` characters, with up to `left` columns scrolled out.
    pub fn line(&self, row: usize, left: usize, room: usize, styler: &Styler) -> Text {
        let farthest = self.farthest(room, styler);
        let first = 1 + left.min(farthest);
        let [before, after] = [first > 1, left < farthest]
            .map(|is_cut| if is_cut { dots() } else { Text::default() });
        let taken = self.widths[0] + styler.width(&before) + styler.width(&after);
        let shown = fitting(self.widths[first..].iter().copied(), room.saturating_sub(taken));
        let role = if row == 0 { Role::Faint } else { Role::Plain };
        let cell = |column: usize| {
            let own = self.rows[row].get(column).map_or("", String::as_str);
            role.on(format!("{own:>0$}", self.widths[column]))
        };
        text![cell(0), before, (first..first + shown).map(cell).collect::<Text>(), after]
    }
}
