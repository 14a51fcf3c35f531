//! The text, the choices and the views, with undo and the history of inputs.

use std::time::{Duration, Instant};

use crossterm::event::KeyEvent;

use super::completion::Place;
use super::editor::{self, Editor};
use super::history::History;
use crate::formats::Assignment;
use crate::formats::ReadOptions;
use crate::formats::read::{Parameter, is_script, parameters};
use crate::results::worker::{Outcome, Worker, refuse};
use crate::tui::keys::Direction;
use crate::views::{Context, EarlierInputs, Input, Pane, Scene, View};

/// After this long without a key, the text counts as meant and not as half typed.
const PAUSE: Duration = Duration::from_millis(900);

/// A state that undo returns to.
struct Version {
    scene: Scene,
    cursor: usize,
}

/// Where the text is being typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Editing {
    /// In its own pane.
    InPlace,
    /// Below the panes, which stay as they are.
    Strip,
}

#[derive(Default)]
pub struct Workspace {
    pub scene: Scene,
    /// None for a text that is too large to edit.
    editor: Option<Editor>,
    editing: Option<Editing>,
    last_key: Option<Instant>,
    /// Where the cursor is if a word is being typed. A word is undone at once.
    word_end: Option<usize>,
    /// The name of the parameter that the keys step, if it is not the first.
    pub parameter: String,
    pub last_search: String,
    /// Set when the user chooses something by the names of the vertices or variables.
    pub has_new_choice: bool,
    versions: History<Version>,
    pub inputs: History<Scene>,
    earlier: EarlierInputs,
}

impl Workspace {
    pub fn context<'a>(&'a self, worker: &'a Worker, has_audience: bool) -> Context<'a> {
        Context::new(worker, &self.scene, &self.earlier, has_audience)
    }

    pub fn view(&self) -> View {
        self.scene.viewpoint.view()
    }

    pub fn editor(&self) -> Option<&Editor> {
        self.editor.as_ref()
    }

    /// The editor, while keys go to it.
    pub fn typed_in(&self) -> Option<&Editor> {
        self.editor().filter(|_| self.is_editing())
    }

    pub fn editor_in(&self, place: Editing) -> Option<&Editor> {
        self.editor().filter(|_| self.editing == Some(place))
    }

    pub fn is_editing(&self) -> bool {
        self.editing.is_some()
    }

    /// The scene as it is saved.
    pub fn snapshot(&self) -> Scene {
        self.scene.viewed(|viewpoint| viewpoint.race = 0)
    }

    /// The parameters of a text that can be edited, and which of them the keys step.
    pub fn parameters(&self) -> (Vec<Parameter>, usize) {
        let all = self.editor.as_ref().map_or_else(Vec::new, |_| parameters(&self.scene.text));
        let chosen = all.iter().position(|own| own.name == self.parameter).unwrap_or(0);
        (all, chosen)
    }

    /// [`Self::parameters`], for a command that needs one.
    pub fn bound_parameters(&self) -> Outcome<(Vec<Parameter>, usize)> {
        Some(self.parameters()).filter(|(all, _)| !all.is_empty()).map_or_else(
            || {
                refuse(
                    "The text has no parameter. Add a line such as n = 7, or take a family with E f.",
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
        (self.editing, self.earlier) = (None, EarlierInputs::default());
        self.set_work(&scene);
        self.scene = scene;
    }

    pub fn go_to(&mut self, view: View) {
        let viewpoint = &mut self.scene.viewpoint;
        // The facets mark the cycle that was selected last, which may be the first.
        if viewpoint.view() == View::Cycles {
            viewpoint.rows.entry(View::Cycles).or_default();
        }
        viewpoint.go_to(view);
        self.editing = None;
    }

    pub fn focus(&mut self, pane: Pane) {
        self.go_to(self.scene.viewpoint.view_of(pane));
    }

    /// Takes the text and the choices of a scene, and leaves the views as they are.
    fn set_work(&mut self, scene: &Scene) {
        if self.scene.text != scene.text || self.editor.is_none() {
            self.editor = (scene.text.len() <= editor::LARGEST).then(|| Editor::new(&scene.text));
            self.editing.take_if(|_| self.editor.is_none());
        }
        let mut viewpoint = std::mem::take(&mut self.scene.viewpoint);
        if (&self.scene.text, &self.scene.pick) != (&scene.text, &scene.pick) {
            viewpoint.rewind();
        }
        (self.scene, self.last_key, self.word_end) =
            (Scene { viewpoint, ..scene.clone() }, None, None);
    }

    /// Goes to a scene that was made from the present one. Undo returns, and from another text
    /// Back does too.
    pub fn apply(&mut self, scene: Scene) {
        if scene.text != self.scene.text {
            self.inputs.push(self.snapshot());
        }
        self.change(|own| *own = scene.clone());
        self.editing.take_if(|_| scene.viewpoint.view() != self.scene.viewpoint.view());
        self.scene.viewpoint = scene.viewpoint;
    }

    fn version(&self) -> Version {
        Version { scene: self.scene.clone(), cursor: self.editor().map_or(0, Editor::cursor) }
    }

    /// Changes the text or a choice, in one step of undo.
    pub fn change(&mut self, change: impl FnOnce(&mut Scene)) {
        let mut scene = self.scene.clone();
        change(&mut scene);
        if !scene.has_work_of(&self.scene) {
            let choices =
                |own: &Scene| [&own.chains, &own.order, &own.pinned, &own.at].map(String::clone);
            self.has_new_choice |= choices(&scene) != choices(&self.scene);
            self.versions.push(self.version());
            self.set_work(&scene);
        }
    }

    /// Makes the table's selected row the input, as a part of the last change.
    pub fn adopt(&mut self, Input { text, options, pick }: Input) {
        self.scene = self.scene.on_own_text();
        self.set_work(&Scene { text, options, pick, ..self.scene.clone() });
    }

    /// Returns what has changed, as the end of a sentence.
    pub fn undo(&mut self, direction: Direction) -> Outcome<&'static str> {
        let Some(version) = self.versions.step(direction, self.version()) else {
            let verb = if direction == Direction::Backward { "undo" } else { "redo" };
            return refuse(format!("Nothing to {verb}."));
        };
        let what =
            if version.scene.text == self.scene.text { "a choice" } else { "an edit of the input" };
        self.set_work(&version.scene);
        self.move_cursor(version.cursor);
        Ok(what)
    }

    pub fn forget_undo(&mut self) {
        self.versions = History::default();
    }

    /// Records the present input, so that Back and undo return to it.
    pub fn leave_input(&mut self) {
        self.versions.push(self.version());
        self.inputs.push(self.snapshot());
    }

    /// Goes to another input, from which Back returns.
    pub fn visit(&mut self, scene: Scene) {
        self.leave_input();
        self.show(scene);
    }

    /// Goes to the text of `input`, under the same views, coefficients and pinned result.
    pub fn visit_text(&mut self, input: Scene) {
        let mut viewpoint = self.scene.viewpoint.clone();
        viewpoint.rewind();
        viewpoint.select.clear();
        self.visit(Scene {
            over: self.scene.over,
            beside: self.scene.beside.clone(),
            viewpoint,
            ..input
        });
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

    /// Edits in the pane of the text if that is on view, and otherwise in a strip. An audience sees
    /// the input typeset, so a talk always has the strip.
    pub fn start_editing(&mut self, has_audience: bool) -> Outcome<&mut Editor> {
        let viewpoint = &self.scene.viewpoint;
        let is_on_view = viewpoint.view_of(Pane::Input) == View::Editor
            && viewpoint.shown_panes().contains(&Pane::Input);
        if self.editor.is_some() && is_on_view && !has_audience {
            self.go_to(View::Editor);
            self.editing = Some(Editing::InPlace);
        } else if self.editor.is_some() {
            self.editing = Some(Editing::Strip);
        }
        self.editor.as_mut().map_or_else(
            || refuse("This text is too large to edit here. E n starts an empty one."),
            Ok,
        )
    }

    /// Closes the innermost of what is open: the editor, the explanation, the zoom, a selection.
    pub fn escape(&mut self) {
        let viewpoint = &mut self.scene.viewpoint;
        // A text that is left is meant, however quickly it was typed.
        self.last_key = None;
        if self.editing.take().is_some()
            || std::mem::take(&mut viewpoint.explain)
            || std::mem::take(&mut viewpoint.zoom)
        {
            return;
        }
        viewpoint.select.clear();
        let view = viewpoint.view();
        viewpoint.rows.retain(|&own, _| own == view || own != View::Cycles);
    }

    pub fn move_cursor(&mut self, byte: usize) {
        self.editor.iter_mut().for_each(|editor| editor.jump(byte));
    }

    /// Remembers the input, unless the user is in the middle of typing it. Call it before a key.
    pub fn note_pause(&mut self, worker: &Worker) {
        if self.last_key.is_none_or(|when| when.elapsed() >= PAUSE) {
            let object = self.context(worker, false).results.object().ok();
            self.earlier.paused_on = object.or(self.earlier.paused_on.take());
        }
    }

    /// Applies an editing key, in a text that is wrapped to `width` columns.
    pub fn type_key(&mut self, key: KeyEvent, width: usize) {
        let before = self.version();
        let options = self.options_for_typing();
        let Some(editor) = &mut self.editor else { return };
        if !editor.press_wrapped(key, width) {
            return;
        }
        self.scene.options = options;
        if !editor.continues_word(key, before.cursor, &mut self.word_end) {
            self.versions.push(before);
        }
        (self.scene.text, self.last_key) = (editor.text().into(), Some(Instant::now()));
        self.scene.viewpoint.rewind();
        if self.scene.text.len() > editor::LARGEST {
            (self.editor, self.editing) = (None, None);
        }
    }

    /// How the text is read once the selection is replaced. The system that a script was named for
    /// says nothing of a text that takes its place.
    fn options_for_typing(&self) -> ReadOptions {
        let is_replaced =
            self.editor().is_some_and(|editor| editor.selection().len() >= self.scene.text.len());
        let options = self.scene.options;
        ReadOptions {
            from: options.from.filter(|&format| !(is_replaced && is_script(format))),
            ..options
        }
    }

    /// Inserts a text at the cursor.
    pub fn insert(&mut self, inserted: &str) {
        if let Some((text, cursor)) = self.editor().map(|editor| editor.with_inserted(inserted)) {
            let options = self.options_for_typing();
            self.change(|scene| (scene.text, scene.options) = (text.into(), options));
            self.last_key = Some(Instant::now());
            self.move_cursor(cursor);
        }
    }

    /// Whether the word being typed starts the name of a function.
    pub fn offers_completion(&self) -> bool {
        self.typed_in().is_some_and(|editor| {
            !Place::Text.candidates(&self.scene.text, editor.cursor()).is_empty()
        })
    }

    /// Completes the name of a function at the cursor, and tells whether one is being typed.
    pub fn complete(&mut self) -> bool {
        let rest = self.typed_in().and_then(|editor| {
            let (text, cursor) = (&self.scene.text, editor.cursor());
            Place::completion(&Place::Text.candidates(text, cursor), text, cursor)
        });
        rest.inspect(|rest| self.insert(rest)).is_some()
    }
}
