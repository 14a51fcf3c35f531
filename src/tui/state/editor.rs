//! Text being typed. This is the one file that names `tui_textarea`; undo and drawing are ours.

use std::ops::Range;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};
use tui_textarea::{CursorMove, TextArea};

use crate::tui::paint::wrap::{row_at, wrap};

/// The bytes of the longest text that can be edited. The text area counts columns in 16 bits.
pub const LARGEST: usize = 65_000;

pub struct Editor(Box<TextArea<'static>>);

impl Editor {
    /// With the cursor at the end of the last line that has something.
    pub fn new(text: &str) -> Self {
        let mut editor = Self(TextArea::new(text.split('\n').map(String::from).collect()).into());
        editor.0.set_max_histories(0);
        editor.jump(text.trim_end_matches('\n').len());
        editor
    }

    pub fn text(&self) -> String {
        self.0.lines().join("\n")
    }

    fn offset(&self, (line, column): (usize, usize)) -> usize {
        let lines = self.0.lines();
        let within: usize = lines[line].chars().take(column).map(char::len_utf8).sum();
        lines[..line].iter().map(|line| line.len() + 1).sum::<usize>() + within
    }

    /// The byte that the cursor is on.
    pub fn cursor(&self) -> usize {
        self.offset(self.0.cursor())
    }

    pub fn selection(&self) -> Range<usize> {
        self.0.selection_range().map_or(0..0, |(start, end)| self.offset(start)..self.offset(end))
    }

    pub fn jump(&mut self, at: usize) {
        let text = self.text();
        let before = &text[..text.floor_char_boundary(at)];
        let column = before.rsplit('\n').next().unwrap_or_default().chars().count();
        self.0.cancel_selection();
        self.0.move_cursor(CursorMove::Jump(before.matches('\n').count() as u16, column as u16));
    }

    /// Moves the cursor by rows of the text as it is wrapped.
    fn move_rows(&mut self, by: isize, width: usize) {
        let (text, cursor) = (self.text(), self.cursor());
        let rows = wrap(&text, width);
        let here = row_at(&rows, cursor);
        let column = text[rows[here].start..cursor].chars().count();
        let row = rows[here.saturating_add_signed(by).min(rows.len() - 1)].clone();
        let last = if text[row.end..].starts_with('\n') || row.end == text.len() {
            row.end
        } else {
            row.end - 1
        };
        self.jump(
            text[row.clone()].char_indices().nth(column).map_or(last, |(at, _)| row.start + at),
        );
    }

    /// Applies an editing key, and tells whether the text may have changed.
    pub fn press(&mut self, mut key: KeyEvent) -> bool {
        match key.code {
            KeyCode::Char('a') if key.modifiers == KeyModifiers::CONTROL => {
                self.select_all();
                return false;
            }
            KeyCode::Char('u') if key.modifiers == KeyModifiers::CONTROL => {
                return self.0.delete_line_by_head();
            }
            KeyCode::Char('v') if key.modifiers == KeyModifiers::CONTROL => return self.0.paste(),
            // A terminal without bracketed paste sends a new line so.
            KeyCode::Char('j') if key.modifiers == KeyModifiers::CONTROL => {
                key = KeyCode::Enter.into();
            }
            // The text area's own scrolling does not apply to our drawing.
            KeyCode::PageUp | KeyCode::PageDown => return false,
            KeyCode::Char('v') if key.modifiers == KeyModifiers::ALT => return false,
            _ => {}
        }
        self.0.input(key)
    }

    /// [`Self::press`], where ↑ and ↓ go through the rows of a text that is wrapped to a width.
    pub fn press_wrapped(&mut self, key: KeyEvent, width: usize) -> bool {
        match key.code {
            KeyCode::Up if key.modifiers.is_empty() => self.move_rows(-1, width),
            KeyCode::Down if key.modifiers.is_empty() => self.move_rows(1, width),
            _ => return self.press(key),
        }
        false
    }

    /// Whether a key that has just been typed at the byte `from` continued the word that ended at
    /// `word_end`, which is then brought up to date.
    pub fn continues_word(&self, key: KeyEvent, from: usize, word_end: &mut Option<usize>) -> bool {
        let is_in_word =
            matches!(key.code, KeyCode::Char(c) if !matches!(c, ' ' | ',')) && self.cursor() > from;
        std::mem::replace(word_end, is_in_word.then(|| self.cursor())) == Some(from) && is_in_word
    }

    /// Whether the key has a meaning here with Alt: moving or deleting by words.
    pub fn uses_alt(c: char) -> bool {
        matches!(c, 'b' | 'f' | 'd' | 'h')
    }

    pub fn select_all(&mut self) {
        self.0.select_all();
    }

    /// The text as it would be with `inserted` at the cursor, and where the cursor would be.
    pub fn with_inserted(&self, inserted: &str) -> (String, usize) {
        let (mut text, cursor) = (self.text(), self.cursor());
        let replaced =
            Some(self.selection()).filter(|range| !range.is_empty()).unwrap_or(cursor..cursor);
        text.replace_range(replaced.clone(), inserted);
        (text, replaced.start + inserted.len())
    }
}
