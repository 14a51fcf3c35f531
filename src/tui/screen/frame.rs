//! What a frame is drawn from, and what drawing it leaves behind.

use std::collections::HashMap;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect, Size};

use super::layout::Slot;
use crate::figures::text::Text;
use crate::results::worker::Worker;
use crate::session::{Pane, Step};
use crate::tui::keys::Mode;
use crate::tui::overlay::command::Overlay;
use crate::tui::paint::page::Hit;
use crate::tui::state::document::Document;
use crate::tui::state::looks::Looks;
use crate::tui::state::scroll::Scrolls;
use crate::tui::state::talk::Talk;
use crate::tui::state::workspace::Workspace;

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

    pub fn is_text_alone(self) -> bool {
        self.workspace.scene.panes.as_ref().is_some_and(Vec::is_empty)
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
    /// The scroll positions, fitted to what was drawn.
    pub scrolls: Scrolls,
    /// The last whole picture in each frame, which stays while its successor is computed.
    pub pictures: HashMap<Slot, Buffer>,
    /// The size that each frame last asked for.
    pub wanted: HashMap<Slot, Size>,
    /// Whether the screen says that Ctrl-C cancels.
    pub offers_to_cancel: bool,
    /// Whether moving sideways shows more of the view in focus.
    pub pans: bool,
    pub editor_width: usize,
    /// How far the help can scroll.
    pub help_end: usize,
    /// What of the step could not be shown as it is written.
    pub shortcomings: Vec<String>,
}

impl Drawn {
    /// The outermost first.
    pub fn hits_at(&self, column: u16, row: u16) -> Vec<Hit> {
        let under = self.hits.iter().filter(|(area, _)| area.contains(Position::new(column, row)));
        under.map(|(_, hit)| hit.clone()).collect()
    }
}
