//! The state of the explorer. It changes only in [`App::run`], by commands.

mod cursor;
mod delivery;
mod errands;
mod events;
mod files;
mod history;
mod lecture;
mod moves;
mod navigation;
mod pickers;
mod prompts;
mod results;
mod update;

use std::cell::RefCell;
use std::collections::BTreeSet;
use std::sync::Arc;
use std::time::Instant;

pub use cursor::{Cursor, Cursors};
pub use moves::refusal;

use super::Settings;
use super::autosave::Autosaver;
use super::document::{Document, Start};
use super::editor::{self, Editor};
use super::keymap::Context;
use super::overlay::{Command, Menu, MenuKind, Overlay};
use super::screen::Shown;
use super::text::{Ink, Text};
use super::theme::ThemeName;
use super::worker::{Done, Worker};
use crate::Object;
use crate::session::recovery::{Abandoned, StateFolder};
use crate::session::{Pane, Scene, View};
use errands::Errand;
use history::History;
use lecture::Lecture;

pub struct App {
    pub worker: Worker,
    /// The text and the choices. Its pane, views and row are kept in the fields below instead.
    pub scene: Scene,
    pub focus: Pane,
    views: [View; 5],
    pub cursors: Cursors,
    /// The classes whose branches of the tree are hidden.
    pub folded: BTreeSet<usize>,
    /// None for a text that is too large to edit.
    pub editor: Option<Editor>,
    pub editing: bool,
    last_good: RefCell<Option<Done<Object>>>,
    history: History,
    pub document: Document,
    pub lecture: Option<Lecture>,
    pub overlay: Option<Overlay>,
    /// Shown until the next key.
    pub message: Option<Text>,
    pub theme: ThemeName,
    pub ascii: bool,
    pub shown: Shown,
    /// Which run of the race is wanted.
    pub race: u64,
    search: String,
    /// A command that waits for a result, and is given up at the next key.
    waiting: Option<Command>,
    /// Until when keys are held back for a command that waits.
    patience: Instant,
    errands: Vec<Errand>,
    after_save: Option<Command>,
    folder: Option<StateFolder>,
    autosaver: Autosaver,
    abandoned: Vec<Abandoned>,
    clipboard: Option<String>,
    has_quit: bool,
}

impl App {
    /// `wake` is called from other threads when there is something new to draw.
    pub fn new(
        start: Start,
        settings: &Settings,
        folder: Option<StateFolder>,
        wake: impl Fn() + Send + Sync + 'static,
    ) -> Self {
        let wake = Arc::new(wake);
        let mut app = Self {
            worker: Worker::new(settings.budget, settings.threads, wake.clone()),
            scene: Scene::default(),
            focus: Pane::Input,
            views: Pane::ALL.map(|pane| pane.views()[0]),
            cursors: Cursors::default(),
            folded: BTreeSet::new(),
            editor: None,
            editing: false,
            last_good: RefCell::default(),
            history: History::default(),
            document: Document::new(start.clone()),
            lecture: None,
            overlay: None,
            message: None,
            theme: settings.theme.unwrap_or_default(),
            ascii: settings.ascii,
            shown: Shown::default(),
            race: 0,
            search: String::new(),
            waiting: None,
            patience: Instant::now(),
            errands: Vec::new(),
            after_save: None,
            autosaver: Autosaver::new(folder.clone(), wake),
            folder,
            abandoned: Vec::new(),
            clipboard: None,
            has_quit: false,
        };
        app.replace(start);
        // An audience should not see the offer; it comes with the next ordinary start.
        if app.lecture.is_none() {
            app.offer_recovery();
        }
        app
    }

    pub fn view_of(&self, pane: Pane) -> View {
        self.views[pane as usize]
    }

    pub fn view(&self) -> View {
        self.view_of(self.focus)
    }

    pub fn context(&self) -> Context {
        let in_steps =
            matches!(self.overlay, Some(Overlay::Menu(Menu { kind: MenuKind::Steps, .. })));
        Context {
            view: self.view(),
            editing: self.is_typing(),
            presenting: self.lecture.is_some(),
            in_steps,
        }
    }

    pub fn is_typing(&self) -> bool {
        self.editing && self.overlay.is_none()
    }

    pub fn is_busy(&self) -> bool {
        !self.worker.activities().is_empty()
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    pub fn take_clipboard(&mut self) -> Option<String> {
        self.clipboard.take()
    }

    /// The screen as a scene.
    pub fn snapshot(&self) -> Scene {
        let is_unusual = |view: &View| *view != view.pane().views()[0];
        let row = self.cursors.get(cursor::counted_by(self.view())).row;
        // These views scroll to the selected vertex.
        let has_row = row.bits() > 0 && super::panes::kind(self.view()).steer.is_none();
        Scene {
            pane: Some(self.focus).filter(|&pane| pane != Pane::Input && !is_unusual(&self.view())),
            view: Some(self.view()).filter(is_unusual),
            others: self
                .views
                .into_iter()
                .filter(|view| is_unusual(view) && view.pane() != self.focus)
                .collect(),
            row: if has_row { row + 1_u8 } else { 0_u8.into() },
            ..self.scene.clone()
        }
    }

    /// Puts a scene on the screen.
    fn show(&mut self, scene: Scene) {
        (self.focus, self.views) = (scene.focus(), Pane::ALL.map(|pane| scene.view_of(pane)));
        (self.editing, self.waiting) = (false, None);
        self.last_good.take();
        self.set_work(&scene);
        self.rewind();
        if scene.row.bits() > 0 {
            self.cursors
                .update(cursor::counted_by(self.view()), |cursor| cursor.row = &scene.row - 1_u8);
        }
        self.scene = scene;
    }

    /// Takes the text and the choices of a scene, and leaves the views as they are.
    fn set_work(&mut self, scene: &Scene) {
        let text = scene.text();
        if self.scene.text != scene.text || self.editor.is_none() {
            self.editor = (text.len() <= editor::LARGEST).then(|| Editor::new(&text));
            self.editing &= self.editor.is_some();
            self.rewind();
        }
        self.scene = self.scene.with_work_of(scene);
    }

    /// Returns every list to its top.
    fn rewind(&mut self) {
        self.cursors.rewind();
        self.folded.clear();
    }

    fn say(&mut self, message: impl Into<Text>) {
        self.message = Some(message.into());
    }

    fn complain(&mut self, cause: impl std::fmt::Display) {
        self.say(Ink::Bad.on(cause));
    }

    fn offer(&mut self, menu: Menu) {
        self.overlay = Some(Overlay::Menu(menu));
    }
}
