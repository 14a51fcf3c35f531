//! The explorer without a terminal: events go in, and the screen comes out as text.

mod authoring;
mod conjectures;
mod exploring;
mod finding;
mod fitting;
mod lectures;
mod random;
mod research;
mod screens;
mod slides;
mod storage;
mod versions;

use std::path::PathBuf;
use std::sync::Arc;

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use itertools::Itertools;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use tempfile::TempDir;

use super::app::{App, Resources};
use super::paint::theme::{Palette, ThemeName};
use super::state::looks::Looks;
use super::terminal::Input;
use super::{Start, keys};
use crate::session::Session;
use crate::session::recovery::StateFolder;
use crate::views::{Form, View};

struct Rig {
    app: App,
    buffer: Buffer,
    folder: TempDir,
}

/// Each key of the top level, in a talk and outside.
fn top_level_keys() -> impl Iterator<Item = keys::Key> {
    keys::GROUPS.iter().flat_map(|group| group.bindings).map(|binding| binding.key)
}

fn event(key: keys::Key) -> Event {
    Event::Key(KeyEvent::new(key.code, key.modifiers))
}

impl Rig {
    fn new(start: Start, width: u16, height: u16) -> Self {
        let folder = TempDir::new().unwrap();
        let looks = Looks {
            theme: ThemeName::Dark,
            palette: Palette::Full,
            ascii: false,
            invites_to_tour: false,
        };
        let state = Some(StateFolder::at(folder.path().join("state")));
        let resources =
            Resources { budget: 1 << 28, threads: Some(2), folder: state, wake: Arc::new(|| ()) };
        let app = App::new(start, looks, resources);
        let mut rig = Self { app, buffer: Buffer::empty(Rect::new(0, 0, width, height)), folder };
        rig.settle();
        rig
    }

    /// On a text at 80×24.
    fn on(text: &str) -> Self {
        Self::new(Start::of_text(text, "test"), 80, 24)
    }

    /// Presenting a session at 80×24.
    fn presenting(session: &str) -> Self {
        Self::new(Start::new(Session::parse(session).unwrap(), None, true).presenting(), 80, 24)
    }

    fn running() -> Self {
        Self::on(crate::session::examples::INPUTS[0].text)
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn draw(&mut self) {
        self.buffer = self.app.frame(self.buffer.area);
    }

    fn resize(&mut self, width: u16, height: u16) {
        self.buffer.resize(Rect::new(0, 0, width, height));
    }

    /// Draws until no work is left.
    fn settle(&mut self) -> &mut Self {
        self.buffer = self.app.settle(self.buffer.area);
        self
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.app.handle(Input::Event(event));
        self
    }

    /// Presses keys, named as in the help.
    fn keys(&mut self, names: &str) -> &mut Self {
        for name in names.split(' ') {
            let named = top_level_keys().find(|key| key.to_string() == name);
            let letter = || {
                KeyEvent::from(KeyCode::Char(
                    name.chars().exactly_one().unwrap_or_else(|_| panic!("no key {name}")),
                ))
            };
            self.send(named.map_or_else(|| Event::Key(letter()), event));
            self.settle();
        }
        self
    }

    fn view(&mut self, view: View) -> &mut Self {
        self.keys(&view.pane().number().to_string());
        while self.app.workspace.view() != view {
            self.send(Event::Key(KeyCode::Char('v').into()));
        }
        self.settle()
    }

    fn form(&mut self, view: View, form: Option<Form>) -> &mut Self {
        while self.view(view).app.workspace.scene.viewpoint.form(view) != form {
            self.keys("f");
        }
        self
    }

    /// The column and row where a text starts.
    fn find(&self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let found = screen
            .lines()
            .enumerate()
            .find_map(|(row, line)| Some((row, line.split_once(text)?.0)));
        let (row, before) =
            found.unwrap_or_else(|| panic!("{text:?} is not on the screen:\n{screen}"));
        (unicode_width::UnicodeWidthStr::width(before) as u16, row as u16)
    }

    fn click(&mut self, text: &str) -> &mut Self {
        let ((column, row), kind) = (self.find(text), MouseEventKind::Down(MouseButton::Left));
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
            .settle()
    }

    fn write(&mut self, text: &str) -> &mut Self {
        for c in text.chars() {
            self.send(Event::Key(KeyCode::Char(c).into()));
        }
        self.settle()
    }

    /// Types into a prompt or a menu, and accepts.
    fn enter(&mut self, text: &str) -> &mut Self {
        self.write(text).keys("Enter")
    }

    fn enter_path(&mut self, name: &str) -> &mut Self {
        self.enter(&self.path(name).to_string_lossy())
    }

    fn screen(&self) -> String {
        let width = usize::from(self.buffer.area.width).max(1);
        self.buffer
            .content
            .chunks(width)
            .map(|row| row.iter().map(ratatui::buffer::Cell::symbol).join("").trim_end().to_owned())
            .join("\n")
    }

    /// The screen with one space for each run of them.
    fn words(&self) -> String {
        self.screen().split_whitespace().join(" ")
    }

    #[track_caller]
    fn shows(&mut self, text: &str) -> &mut Self {
        let has = self.screen().contains(text) || self.words().contains(text);
        assert!(has, "{text:?} is not on the screen:\n{}", self.screen());
        self
    }

    #[track_caller]
    fn hides(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "{text:?} is on the screen:\n{}", self.screen());
        self
    }
}

/// Each view in each of its forms.
fn all_forms() -> impl Iterator<Item = (View, Option<Form>)> {
    View::all().flat_map(|view| {
        let others = view.spec().forms.iter().filter_map(|own| own.0).map(Some);
        [None].into_iter().chain(others).map(move |form| (view, form))
    })
}
