//! A key, and its name on the screen.

use std::fmt;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Key {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

pub const fn key(code: KeyCode) -> Key {
    Key { code, modifiers: KeyModifiers::NONE }
}

pub const fn c(c: char) -> Key {
    key(KeyCode::Char(c))
}

pub const fn ctrl(c: char) -> Key {
    Key { code: KeyCode::Char(c), modifiers: KeyModifiers::CONTROL }
}

pub const fn shift(code: KeyCode) -> Key {
    Key { code, modifiers: KeyModifiers::SHIFT }
}

impl From<KeyEvent> for Key {
    /// Shift counts only with an arrow; in a character it has done its work already.
    fn from(KeyEvent { code, modifiers, .. }: KeyEvent) -> Self {
        let is_arrow = matches!(code, KeyCode::Left | KeyCode::Right);
        let shift = if is_arrow { KeyModifiers::SHIFT } else { KeyModifiers::NONE };
        Self { code, modifiers: modifiers & (KeyModifiers::CONTROL | shift) }
    }
}

impl Key {
    /// Whether the editor has a use of its own for the key.
    pub fn is_typed(self) -> bool {
        self.modifiers != KeyModifiers::CONTROL
            && !matches!(
                self.code,
                KeyCode::Tab
                    | KeyCode::BackTab
                    | KeyCode::Esc
                    | KeyCode::PageUp
                    | KeyCode::PageDown
            )
    }
}

impl fmt::Display for Key {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self.code {
            KeyCode::Char(c) if self.modifiers == KeyModifiers::CONTROL => {
                return write!(f, "Ctrl-{}", c.to_ascii_uppercase());
            }
            KeyCode::Left if self.modifiers == KeyModifiers::SHIFT => "Shift-←",
            KeyCode::Right if self.modifiers == KeyModifiers::SHIFT => "Shift-→",
            KeyCode::Left => "←",
            KeyCode::Right => "→",
            KeyCode::Up => "↑",
            KeyCode::Down => "↓",
            KeyCode::PageUp => "PgUp",
            KeyCode::PageDown => "PgDn",
            // It has another name on a Mac.
            KeyCode::Enter => "Enter",
            code => return write!(f, "{code}"),
        })
    }
}
