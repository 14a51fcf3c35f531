//! Changing the text and the choices, with undo; and going back to earlier inputs.

use crossterm::event::{KeyCode, KeyEvent};

use super::App;
use crate::session::{Pane, Scene, View};
use crate::tui::editor::Editor;
use crate::tui::keymap::Direction;
use crate::tui::worker::{Answer, refuse};

/// The states that are kept in each direction.
const DEPTH: usize = 300;

/// The states before and after the present one.
struct Trail<T> {
    past: Vec<T>,
    future: Vec<T>,
}

impl<T> Default for Trail<T> {
    fn default() -> Self {
        Self { past: Vec::new(), future: Vec::new() }
    }
}

impl<T> Trail<T> {
    fn leave(&mut self, present: T) {
        self.future.clear();
        self.past.drain(..self.past.len().saturating_sub(DEPTH));
        self.past.push(present);
    }

    fn travel(&mut self, direction: Direction, present: T) -> Option<T> {
        let (from, to) = match direction {
            Direction::Backward => (&mut self.past, &mut self.future),
            Direction::Forward => (&mut self.future, &mut self.past),
        };
        from.pop().inspect(|_| to.push(present))
    }
}

struct Version {
    scene: Scene,
    cursor: usize,
}

#[derive(Default)]
pub(super) struct History {
    versions: Trail<Version>,
    inputs: Trail<Scene>,
    /// Where the cursor is if a word is being typed. A word is undone at once.
    word_end: Option<usize>,
}

impl App {
    fn version(&self) -> Version {
        Version {
            scene: self.scene.clone(),
            cursor: self.editor.as_ref().map_or(0, Editor::cursor),
        }
    }

    /// Changes the text or a choice, in one step of undo.
    pub(super) fn change(&mut self, change: impl FnOnce(&mut Scene)) {
        let mut scene = self.scene.clone();
        change(&mut scene);
        if !scene.has_work_of(&self.scene) {
            let present = self.version();
            self.history.versions.leave(present);
            self.history.word_end = None;
            self.set_work(&scene);
        }
    }

    pub(super) fn undo(&mut self, direction: Direction) -> Answer<()> {
        let present = self.version();
        let Some(version) = self.history.versions.travel(direction, present) else {
            return refuse(if direction == Direction::Backward {
                "Nothing to undo."
            } else {
                "Nothing to redo."
            });
        };
        self.history.word_end = None;
        self.set_work(&version.scene);
        self.editor.iter_mut().for_each(|editor| editor.jump(version.cursor));
        Ok(())
    }

    /// Goes to another input, from which Back returns.
    pub(super) fn visit(&mut self, scene: Scene) {
        self.leave_input();
        self.show(scene);
    }

    pub(super) fn leave_input(&mut self) {
        let (version, snapshot) = (self.version(), self.snapshot());
        self.history.versions.leave(version);
        self.history.inputs.leave(snapshot);
        self.history.word_end = None;
    }

    pub(super) fn forget_undo(&mut self) {
        self.history.versions = Trail::default();
    }

    pub(super) fn revisit(&mut self, direction: Direction) -> Answer<()> {
        let (version, present) = (self.version(), self.snapshot());
        let Some(scene) = self.history.inputs.travel(direction, present) else {
            return refuse(if direction == Direction::Backward {
                "There is no earlier input."
            } else {
                "There is no later input."
            });
        };
        self.history.versions.leave(version);
        self.show(scene);
        Ok(())
    }

    pub(super) fn edit(&mut self) -> Answer<()> {
        if self.editor.is_none() {
            return refuse("This text is too large to edit here. Ctrl-N starts an empty one.");
        }
        self.set_view(View::Editor);
        self.focus_on(Pane::Input);
        Ok(())
    }

    pub(super) fn type_key(&mut self, key: KeyEvent) {
        let (before, width) = (self.version(), self.shown.editor_width.get());
        let Some(editor) = &mut self.editor else { return };
        match key.code {
            KeyCode::Up if key.modifiers.is_empty() => editor.move_rows(-1, width),
            KeyCode::Down if key.modifiers.is_empty() => editor.move_rows(1, width),
            _ if editor.press(key) => {
                let (text, cursor) = (editor.text(), editor.cursor());
                let is_in_word = matches!(key.code, KeyCode::Char(c) if !matches!(c, ' ' | ','))
                    && cursor > before.cursor;
                if !is_in_word || self.history.word_end != Some(before.cursor) {
                    self.history.versions.leave(before);
                }
                self.history.word_end = is_in_word.then_some(cursor);
                if text.len() > crate::tui::editor::LARGEST {
                    (self.editor, self.editing) = (None, false);
                }
                self.scene.text = Some(text.into());
                self.rewind();
            }
            _ => {}
        }
    }

    /// A paste goes in at the cursor while editing, and otherwise becomes the new input.
    pub(super) fn paste_text(&mut self, pasted: &str) {
        if let Some(editor) = self.editor.as_ref().filter(|_| self.editing) {
            let (text, cursor) = editor.with_inserted(pasted);
            self.change(|scene| scene.text = Some(text.into()));
            self.editor.iter_mut().for_each(|editor| editor.jump(cursor));
        } else {
            self.visit_text(pasted, "the pasted text");
        }
    }

    /// Goes to a new text, under the same views.
    pub(super) fn visit_text(&mut self, text: &str, what: &str) {
        let work = Scene { text: Some(text.into()), over: self.scene.over, ..Scene::default() };
        self.visit(Scene {
            select: String::new(),
            row: 0_u8.into(),
            ..self.snapshot().with_work_of(&work)
        });
        self.say(format!("The input is now {what}; [ goes back."));
    }
}
