//! What a frame is drawn from, and what drawing it leaves behind.

use std::collections::HashMap;
use std::rc::Rc;

use ratatui::layout::{Position, Rect};

use super::layout::{Kind, Slot};
use crate::figures::text::Text;
use crate::results::worker::Worker;
use crate::session::Step;
use crate::tui::blocks::{Content, Scroll};
use crate::tui::keys::Mode;
use crate::tui::overlay::command::Overlay;
use crate::tui::paint::page::Hit;
use crate::tui::state::document::Document;
use crate::tui::state::looks::Looks;
use crate::tui::state::talk::Talk;
use crate::tui::state::workspace::Workspace;
use crate::views::{Pane, View};

/// The explorer's state, to be looked at.
#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub worker: &'a Worker,
    pub workspace: &'a Workspace,
    pub document: &'a Document,
    pub talk: Option<&'a Talk>,
    pub overlay: Option<&'a Overlay>,
    pub message: Option<&'a Text>,
    pub looks: Looks,
    pub mode: Mode,
    pub is_unsaved: bool,
    pub last: &'a Drawn,
}

impl<'a> Frame<'a> {
    /// The step being presented.
    pub fn step(self) -> Option<&'a Step> {
        self.document.steps.get(self.talk?.step)
    }

    /// Whether the text or a choice is no longer that of the step being presented.
    pub fn has_digressed(self) -> bool {
        self.talk
            .is_some_and(|talk| talk.has_digressed(&self.document.steps, &self.workspace.scene))
    }

    pub fn is_text_alone(self) -> bool {
        self.workspace.scene.viewpoint.panes.as_ref().is_some_and(Vec::is_empty)
    }

    /// Whether the answers in a pane are kept from the room for now.
    pub fn hides(self, pane: Pane) -> bool {
        self.talk.is_some_and(|talk| talk.hidden(&self.document.steps).contains(&pane))
    }
}

/// What a frame leaves for the next one, and for the keys and the mouse.
#[derive(Default)]
pub struct Drawn {
    pub hits: Vec<(Rect, Hit)>,
    pub scrolls: HashMap<View, Scroll>,
    /// The last whole content of each frame, which stays while its successor is computed.
    pub contents: HashMap<Slot, Rc<Content>>,
    /// The frames that had room on the screen.
    pub slots: Vec<Slot>,
    /// Which of the ways to arrange a few panes was taken.
    pub arrangement: usize,
    /// Whether the screen says that Ctrl-C cancels.
    pub offers_to_cancel: bool,
    /// The columns that the text being typed was wrapped to.
    pub editor_width: usize,
    /// What of the step could not be shown as it is written.
    pub shortcomings: Vec<String>,
}

impl Drawn {
    /// The outermost first.
    pub fn hits_at(&self, column: u16, row: u16) -> Vec<Hit> {
        let under = self.hits.iter().filter(|(area, _)| area.contains(Position::new(column, row)));
        under.map(|(_, hit)| hit.clone()).collect()
    }

    pub fn scroll(&self, view: View) -> Scroll {
        self.scrolls.get(&view).cloned().unwrap_or_default()
    }

    /// The panes that can be seen.
    pub fn panes(&self) -> Vec<Pane> {
        let own = self.slots.iter().filter(|slot| slot.kind == Kind::Pane);
        own.map(|slot| slot.view.pane()).collect()
    }
}
