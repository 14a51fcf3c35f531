//! What a view may look at while it draws.

use std::cell::RefCell;

use crate::Vertex;
use crate::results::Ideal;
use crate::results::worker::{Missing, Outcome, Worker};
use crate::session::{Pane, Scene, View};
use crate::tui::pipeline::Pipeline;
use crate::tui::state::editor::Editor;
use crate::tui::state::navigation::Navigation;
use crate::tui::state::scroll::{Scroll, Scrolls};
use crate::tui::state::workspace::Workspace;

/// How the text stands to the editor.
#[derive(Clone, Copy)]
pub enum Editing<'a> {
    TooLarge,
    Idle,
    Typing(&'a Editor),
}

/// A view cannot change the explorer through this. It fits a copy of the scroll positions to what
/// it draws, and the explorer takes that copy over after the frame.
pub struct Context<'a> {
    pub results: Pipeline<'a>,
    pub scene: &'a Scene,
    pub navigation: &'a Navigation,
    pub editing: Editing<'a>,
    pub ascii: bool,
    pub is_presenting: bool,
    /// False for a pinned result, which takes no keys and shows no cursor.
    pub is_live: bool,
    pub scrolls: RefCell<Scrolls>,
}

impl<'a> Context<'a> {
    pub fn new(
        workspace: &'a Workspace,
        worker: &'a Worker,
        ascii: bool,
        is_presenting: bool,
    ) -> Self {
        let editing = match workspace.editor() {
            None => Editing::TooLarge,
            Some(editor) if workspace.is_editing() => Editing::Typing(editor),
            Some(_) => Editing::Idle,
        };
        Self {
            results: workspace.results(worker),
            scene: &workspace.scene,
            navigation: &workspace.navigation,
            editing,
            ascii,
            is_presenting,
            is_live: true,
            scrolls: workspace.navigation.scrolls.clone().into(),
        }
    }

    pub fn has_focus(&self, view: View) -> bool {
        self.is_live && self.navigation.view() == view
    }

    pub fn scroll(&self, view: View) -> Scroll {
        self.scrolls.borrow().get(view)
    }

    /// Fits the scroll position of a view to what is drawn, and returns it.
    pub fn fit(&self, view: View, change: impl FnOnce(&mut Scroll)) -> Scroll {
        change(self.scrolls.borrow_mut().of(view));
        self.scroll(view)
    }

    /// Draws only to measure, and leaves the scroll positions as they were.
    pub fn measure<T>(&self, draw: impl FnOnce() -> T) -> T {
        let before = self.scrolls.borrow().clone();
        let measured = draw();
        self.scrolls.replace(before);
        measured
    }

    /// The selected vertex. In the panes that are about vertices, some vertex always is.
    pub fn selected(&self) -> Outcome<Option<Vertex>> {
        let is_needed = matches!(self.navigation.focus, Pane::Poset | Pane::Partition);
        match self.results.vertex_named(&self.scene.select) {
            Err(busy @ Missing::Busy(_)) => Err(busy),
            Ok(Some(vertex)) => Ok(Some(vertex)),
            _ if is_needed && self.is_live && !self.is_presenting => {
                Ok(self.results.depolarization()?.partition().chains().next().map(|chain| chain[0]))
            }
            _ => Ok(None),
        }
    }

    /// The letter of an ideal on the screen.
    pub fn symbol(&self, ideal: Ideal) -> Outcome<&'static str> {
        Ok(ideal.symbol(&*self.results.object()?))
    }
}
