//! Editing the title, the caption and the notes of a step. The step changes as they are typed.

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

use crate::session::Step;
use crate::tui::keys::Direction;
use crate::tui::state::editor::{Editor, LARGEST};
use crate::tui::state::history::History;

/// The columns that the fields are wrapped to on any screen of 80 or more.
const WIDTH: usize = 75;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Field {
    Title,
    Caption,
    Notes,
}

impl Field {
    pub fn advice(self) -> &'static str {
        match self {
            Self::Title => "A few words. Enter goes on to the caption.",
            Self::Caption => {
                "$x^2$, $$…$$, *term*, \\emph{…}, `key`, -- and lines that start with - or 1. \
                The first paragraph of a theorem is its statement."
            }
            Self::Notes => "For the speaker, in the terminal of depolar present --notes.",
        }
    }

    fn of(self, step: &mut Step) -> &mut String {
        match self {
            Self::Title => &mut step.title,
            Self::Caption => &mut step.caption,
            Self::Notes => &mut step.notes,
        }
    }
}

/// A state that undo returns to.
struct Version {
    step: Step,
    field: Field,
    cursor: usize,
}

pub struct Words {
    pub index: usize,
    /// Whether the list of steps was open, and so comes back afterwards.
    pub in_list: bool,
    /// In a talk the notes are not among them, since the room sees this screen.
    pub fields: &'static [Field],
    pub field: Field,
    pub editor: Editor,
    versions: History<Version>,
    /// Where the cursor is if a word is being typed. A word is undone at once.
    word_end: Option<usize>,
}

impl Words {
    pub fn new(
        index: usize,
        step: &mut Step,
        field: Field,
        in_list: bool,
        has_notes: bool,
    ) -> Self {
        let fields = &[Field::Title, Field::Caption, Field::Notes][..2 + usize::from(has_notes)];
        let editor = Editor::new(field.of(step));
        Self { index, in_list, fields, field, editor, versions: History::default(), word_end: None }
    }

    fn version(&self, step: &Step) -> Version {
        Version { step: step.clone(), field: self.field, cursor: self.editor.cursor() }
    }

    fn go_to(&mut self, field: Field, step: &mut Step) {
        (self.field, self.editor, self.word_end) = (field, Editor::new(field.of(step)), None);
    }

    fn undo(&mut self, direction: Direction, step: &mut Step) {
        if let Some(version) = self.versions.step(direction, self.version(step)) {
            *step = version.step;
            self.go_to(version.field, step);
            self.editor.jump(version.cursor);
        }
    }

    pub fn insert(&mut self, pasted: &str, step: &mut Step) {
        let line = (self.field == Field::Title).then(|| pasted.trim().replace('\n', " "));
        let (text, cursor) = self.editor.with_inserted(line.as_deref().unwrap_or(pasted));
        if text.len() <= LARGEST {
            self.versions.push(self.version(step));
            *self.field.of(step) = text;
            self.go_to(self.field, step);
            self.editor.jump(cursor);
        }
    }

    pub fn press(&mut self, key: KeyEvent, step: &mut Step) {
        let (before, has_control) = (self.version(step), key.modifiers == KeyModifiers::CONTROL);
        let (at, count) = (self.field as usize, self.fields.len());
        match key.code {
            KeyCode::Char('z') if has_control => self.undo(Direction::Backward, step),
            KeyCode::Char('y') if has_control => self.undo(Direction::Forward, step),
            KeyCode::Enter if self.field == Field::Title => self.go_to(Field::Caption, step),
            KeyCode::Tab => self.go_to(self.fields[(at + 1) % count], step),
            KeyCode::BackTab => self.go_to(self.fields[(at + count - 1) % count], step),
            _ if self.editor.press_wrapped(key, WIDTH) => {
                if !self.editor.continues_word(key, before.cursor, &mut self.word_end) {
                    self.versions.push(before);
                }
                *self.field.of(step) = self.editor.text();
            }
            _ => {}
        }
    }
}
