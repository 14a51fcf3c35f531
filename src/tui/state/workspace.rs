//! The text, the choices and the views, with undo and the history of inputs.

use std::time::{Duration, Instant};

use crossterm::event::{KeyCode, KeyEvent};

use super::completion::completion;
use super::editor::{self, Editor};
use super::history::History;
use super::navigation::Navigation;
use crate::formats::Assignment;
use crate::formats::read::{Parameter, parameters};
use crate::results::worker::{Outcome, Worker, refuse};
use crate::session::{Pane, Scene, View};
use crate::tui::keys::Direction;
use crate::tui::pipeline::{EarlierInputs, Pipeline};

/// After this long without a key, the text counts as meant and not as half typed.
const PAUSE: Duration = Duration::from_millis(900);

/// A state that undo returns to.
struct Version {
    scene: Scene,
    cursor: usize,
}

/// What is known of the keys just typed.
#[derive(Clone, Copy)]
struct Typing {
    last_key: Instant,
    /// Where the cursor is if a word is being typed. A word is undone at once.
    word_end: Option<usize>,
}

pub struct Workspace {
    /// The text and the choices. Its pane, views and row are kept in `navigation` instead.
    pub scene: Scene,
    pub navigation: Navigation,
    /// None for a text that is too large to edit.
    editor: Option<Editor>,
    is_editing: bool,
    typing: Option<Typing>,
    /// The name of the parameter that the keys step, if it is not the first.
    pub parameter: String,
    versions: History<Version>,
    pub inputs: History<Scene>,
    earlier: EarlierInputs,
}

impl Workspace {
    pub fn new() -> Self {
        Self {
            scene: Scene::default(),
            navigation: Navigation::of(&Scene::default()),
            editor: None,
            is_editing: false,
            typing: None,
            parameter: String::new(),
            versions: History::default(),
            inputs: History::default(),
            earlier: EarlierInputs::default(),
        }
    }

    pub fn results<'a>(&'a self, worker: &'a Worker) -> Pipeline<'a> {
        Pipeline::new(worker, &self.scene, &self.earlier)
    }

    pub fn view(&self) -> View {
        self.navigation.view()
    }

    pub fn editor(&self) -> Option<&Editor> {
        self.editor.as_ref()
    }

    pub fn is_editing(&self) -> bool {
        self.is_editing
    }

    /// Whether the pinned result is in the view that has the focus.
    pub fn is_pinned(&self) -> bool {
        self.scene
            .beside
            .as_ref()
            .is_some_and(|pinned| pinned.view_of(pinned.focus()) == self.view())
    }

    /// The screen as a scene.
    pub fn snapshot(&self) -> Scene {
        self.navigation.recorded_in(&self.scene)
    }

    /// The parameters of a text that can be edited, and which of them the keys step.
    pub fn parameters(&self) -> (Vec<Parameter>, usize) {
        let all = self.editor.as_ref().map_or_else(Vec::new, |_| parameters(&self.scene.text()));
        let chosen = all.iter().position(|own| own.name == self.parameter).unwrap_or(0);
        (all, chosen)
    }

    /// [`Self::parameters`], for a command that needs one.
    pub fn bound_parameters(&self) -> Outcome<(Vec<Parameter>, usize)> {
        Some(self.parameters()).filter(|(all, _)| !all.is_empty()).map_or_else(
            || {
                refuse(
                    "The text has no parameter. Add a line such as n = 7, or take a family with F.",
                )
            },
            Ok,
        )
    }

    /// Rewrites the chosen parameter as one more or one less.
    pub fn step_parameter(&mut self, direction: Direction) -> Outcome<()> {
        let (all, chosen) = self.bound_parameters()?;
        let value =
            all[chosen].value.saturating_add(if direction == Direction::Forward { 1 } else { -1 });
        let mut stepped = self.scene.clone();
        stepped.set_parameter(&Assignment::new(&all[chosen].name, value))?;
        self.change(|scene| *scene = stepped);
        Ok(())
    }

    /// Puts a scene on the screen.
    pub fn show(&mut self, scene: Scene) {
        (self.is_editing, self.earlier) = (false, EarlierInputs::default());
        self.set_work(&scene);
        let last_search = std::mem::take(&mut self.navigation.last_search);
        (self.navigation, self.scene) = (Navigation::of(&scene), scene);
        self.navigation.last_search = last_search;
    }

    /// Goes to a view. If its pane was left out, all the panes come back.
    pub fn go_to(&mut self, view: View) {
        self.is_editing = false;
        self.navigation.marks_cycle |= self.view() == View::Cycles;
        self.navigation.show(view);
        self.scene.panes.take_if(|shown| !shown.contains(&view.pane()));
    }

    pub fn focus(&mut self, pane: Pane) {
        self.go_to(self.navigation.view_of(pane));
    }

    /// Takes the text and the choices of a scene, and leaves the views as they are.
    fn set_work(&mut self, scene: &Scene) {
        let text = scene.text();
        if self.scene.text != scene.text || self.editor.is_none() {
            self.editor = (text.len() <= editor::LARGEST).then(|| Editor::new(&text));
            self.is_editing &= self.editor.is_some();
        }
        if (&self.scene.text, &self.scene.pick) != (&scene.text, &scene.pick) {
            self.navigation.rewind();
        }
        (self.scene, self.typing) = (self.scene.with_work_of(scene), None);
    }

    fn version(&self) -> Version {
        Version { scene: self.scene.clone(), cursor: self.editor().map_or(0, Editor::cursor) }
    }

    /// Changes the text or a choice, in one step of undo.
    pub fn change(&mut self, change: impl FnOnce(&mut Scene)) {
        let mut scene = self.scene.clone();
        change(&mut scene);
        if !scene.has_work_of(&self.scene) {
            self.versions.push(self.version());
            self.set_work(&scene);
        }
    }

    pub fn undo(&mut self, direction: Direction) -> Outcome<()> {
        let Some(version) = self.versions.step(direction, self.version()) else {
            let verb = if direction == Direction::Backward { "undo" } else { "redo" };
            return refuse(format!("Nothing to {verb}."));
        };
        self.set_work(&version.scene);
        self.move_cursor(version.cursor);
        Ok(())
    }

    pub fn forget_undo(&mut self) {
        self.versions = History::default();
    }

    /// Records the present input, so that Back and undo return to it.
    pub fn leave_input(&mut self) {
        self.versions.push(self.version());
        self.inputs.push(self.snapshot());
    }

    /// Changes the text under the same views, so that both Back and undo return.
    pub fn rewrite(&mut self, text: String) {
        self.inputs.push(self.snapshot());
        self.change(|scene| scene.text = Some(text.into()));
    }

    /// Goes to another input, from which Back returns.
    pub fn visit(&mut self, scene: Scene) {
        self.leave_input();
        self.show(scene);
    }

    /// Goes to the text of `input`, under the same views, coefficients and pinned result.
    pub fn visit_text(&mut self, input: Scene) {
        let work = Scene { over: self.scene.over, beside: self.scene.beside.clone(), ..input };
        let shown = self.snapshot().with_work_of(&work);
        self.visit(Scene { select: String::new(), row: 0_u8.into(), ..shown });
    }

    pub fn revisit(&mut self, direction: Direction) -> Outcome<()> {
        let Some(scene) = self.inputs.step(direction, self.snapshot()) else {
            let which = if direction == Direction::Backward { "earlier" } else { "later" };
            return refuse(format!("There is no {which} input."));
        };
        self.versions.push(self.version());
        // A pinned result is there to be compared with other inputs.
        let beside = self.scene.beside.clone().or_else(|| scene.beside.clone());
        self.show(Scene { beside, ..scene });
        Ok(())
    }

    pub fn start_editing(&mut self) -> Outcome<&mut Editor> {
        if self.editor.is_some() {
            self.go_to(View::Editor);
            self.is_editing = true;
        }
        self.editor.as_mut().map_or_else(
            || refuse("This text is too large to edit here. Ctrl-N starts an empty one."),
            Ok,
        )
    }

    /// Closes the innermost of what is open: the editor, the explanation, the zoom, a selection.
    pub fn escape(&mut self) {
        let flags = [&mut self.is_editing, &mut self.scene.explain, &mut self.scene.zoom];
        if let Some(flag) = flags.into_iter().find(|flag| **flag) {
            *flag = false;
        } else {
            self.scene.select.clear();
            self.navigation.marks_cycle = false;
        }
    }

    pub fn move_cursor(&mut self, byte: usize) {
        self.editor.iter_mut().for_each(|editor| editor.jump(byte));
    }

    /// Remembers the input, unless the user is in the middle of typing it. Call it before a key.
    pub fn note_pause(&mut self, worker: &Worker) {
        if self.typing.is_none_or(|typing| typing.last_key.elapsed() >= PAUSE)
            && let Ok(object) = self.results(worker).object()
        {
            self.earlier.paused_on = Some(object);
        }
    }

    /// Applies an editing key, in a text that is wrapped to `width` columns.
    pub fn type_key(&mut self, key: KeyEvent, width: usize) {
        let before = self.version();
        let Some(editor) = &mut self.editor else { return };
        match key.code {
            KeyCode::Up if key.modifiers.is_empty() => editor.move_rows(-1, width),
            KeyCode::Down if key.modifiers.is_empty() => editor.move_rows(1, width),
            _ if editor.press(key) => {
                let (text, cursor) = (editor.text(), editor.cursor());
                let is_in_word = matches!(key.code, KeyCode::Char(c) if !matches!(c, ' ' | ','))
                    && cursor > before.cursor;
                let word_end = self.typing.and_then(|typing| typing.word_end);
                if !is_in_word || word_end != Some(before.cursor) {
                    self.versions.push(before);
                }
                let word_end = is_in_word.then_some(cursor);
                self.typing = Some(Typing { last_key: Instant::now(), word_end });
                if text.len() > editor::LARGEST {
                    (self.editor, self.is_editing) = (None, false);
                }
                self.scene.text = Some(text.into());
                self.navigation.rewind();
            }
            _ => {}
        }
    }

    /// Inserts a text at the cursor.
    pub fn insert(&mut self, inserted: &str) {
        if let Some((text, cursor)) = self.editor().map(|editor| editor.with_inserted(inserted)) {
            self.change(|scene| scene.text = Some(text.into()));
            self.typing = Some(Typing { last_key: Instant::now(), word_end: None });
            self.move_cursor(cursor);
        }
    }

    /// Completes the name of a function at the cursor, and tells whether one is being typed.
    pub fn complete(&mut self) -> bool {
        let editor = self.editor().filter(|_| self.is_editing);
        let rest = editor.and_then(|editor| completion(&self.scene.text(), editor.cursor()));
        rest.inspect(|rest| self.insert(rest)).is_some()
    }
}
