//! The parts that make up the explorer, and the frame that is drawn from them.

use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::dialogs::Dialogs;
use super::storage::Storage;
use crate::results::worker::Worker;
use crate::session::recovery::StateFolder;
use crate::tui::keys::Mode;
use crate::tui::overlay::command::{Menu, Overlay};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::screen;
use crate::tui::screen::frame::{Drawn, Frame};
use crate::tui::state::autosave::Autosaver;
use crate::tui::state::document::Document;
use crate::tui::state::looks::Looks;
use crate::tui::state::start::Start;
use crate::tui::state::talk::Talk;
use crate::tui::state::workspace::Workspace;
use crate::tui::tasks::Tasks;
use crate::views::Context;

/// The frame after a key waits this long for quick results, so that typing does not flicker.
const SETTLING: Duration = Duration::from_millis(6);

/// What the explorer may use of the machine.
pub struct Resources {
    pub budget: u64,
    pub threads: Option<usize>,
    pub folder: Option<StateFolder>,
    /// Called from other threads when there is something new to draw.
    pub wake: Arc<dyn Fn() + Send + Sync>,
}

pub struct App {
    pub worker: Worker,
    pub workspace: Workspace,
    pub document: Document,
    pub talk: Option<Talk>,
    pub dialogs: Dialogs,
    pub looks: Looks,
    pub drawn: Drawn,
    pub(super) tasks: Tasks,
    pub(super) storage: Storage,
    pub(super) has_quit: bool,
    /// Whether a key has come since the last frame.
    pub(super) has_new_input: bool,
}

impl App {
    pub fn new(start: Start, looks: Looks, resources: Resources) -> Self {
        let Resources { budget, threads, folder, wake } = resources;
        let autosaver = Autosaver::new(folder.clone(), wake.clone());
        let is_placeholder = start.is_placeholder;
        let mut app = Self {
            worker: Worker::new(budget, threads, wake),
            workspace: Workspace::default(),
            document: Document::new(start.clone()),
            talk: None,
            dialogs: Dialogs::new(),
            looks: Looks { invites_to_tour: is_placeholder, ..looks },
            drawn: Drawn::default(),
            tasks: Tasks::default(),
            storage: Storage::new(folder, autosaver),
            has_quit: false,
            has_new_input: true,
        };
        app.replace(start);
        if is_placeholder && let Ok(editor) = app.workspace.start_editing(false) {
            editor.select_all();
        }
        app.remember();
        // An audience should not see the offer; it comes with the next ordinary start.
        if app.talk.is_none() {
            app.dialogs.overlay = app.storage.recovery().map(Overlay::Menu);
        }
        app
    }

    /// What the views may look at.
    pub fn context(&self) -> Context<'_> {
        self.workspace.context(&self.worker, self.talk.is_some())
    }

    pub fn mode(&self) -> Mode {
        let overlay = &self.dialogs.overlay;
        Mode {
            editing: self.workspace.is_editing() && overlay.is_none(),
            presenting: self.talk.is_some(),
            in_steps: matches!(overlay, Some(Overlay::Menu(Menu { kind: MenuKind::Steps, .. }))),
        }
    }

    pub fn is_busy(&self) -> bool {
        !self.worker.activities().is_empty()
    }

    pub fn has_quit(&self) -> bool {
        self.has_quit
    }

    pub fn take_clipboard(&mut self) -> Option<String> {
        self.dialogs.clipboard.take()
    }

    /// Takes up the results that have arrived, and draws the screen.
    pub fn frame(&mut self, area: Rect) -> Buffer {
        let deadline =
            Instant::now() + SETTLING * u32::from(std::mem::take(&mut self.has_new_input));
        let (buffer, drawn) = loop {
            let seen = self.worker.ended();
            self.poll();
            let frame = Frame {
                worker: &self.worker,
                workspace: &self.workspace,
                document: &self.document,
                talk: self.talk.as_ref(),
                overlay: self.dialogs.overlay.as_ref(),
                message: self.dialogs.message.as_ref(),
                looks: self.looks,
                mode: self.mode(),
                is_unsaved: self.has_unsaved_work(),
                last: &self.drawn,
            };
            let picture = screen::draw(frame, area);
            let may_change = self.worker.ended() != seen
                || self.worker.activities().iter().any(|job| job.elapsed < SETTLING);
            if !may_change || !self.worker.wait(seen, deadline) {
                break picture;
            }
        };
        self.worker.end_frame();
        if drawn.offers_to_cancel {
            self.dialogs.offered_to_cancel = Some(Instant::now());
        }
        self.drawn = drawn;
        buffer
    }

    /// Draws until no work is left, and returns the last frame.
    #[cfg(test)]
    pub fn settle(&mut self, area: Rect) -> Buffer {
        loop {
            let (seen, buffer) = (self.worker.ended(), self.frame(area));
            if !self.is_busy() && self.worker.ended() == seen {
                return buffer;
            }
            self.worker.wait(seen, Instant::now() + Duration::from_secs(1));
        }
    }
}
