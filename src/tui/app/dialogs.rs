//! The exchange with the user: the overlay, the message, and commands that have to wait.

use std::collections::VecDeque;
use std::time::Instant;

use crate::figures::text::{Role, Text};
use crate::formats::read::formula::FormulaError;
use crate::tui::overlay::command::{Command, Menu, Overlay};

pub struct Dialogs {
    pub overlay: Option<Overlay>,
    /// Shown until the next key.
    pub message: Option<Text>,
    /// The mistake for which a command was just refused, so that its prompt can underline it.
    pub mistake: Option<FormulaError>,
    /// A command that waits for a result, and is given up at the next key.
    pub waiting: Option<Command>,
    /// Until when keys are held back for a command that waits.
    pub deadline: Instant,
    /// What goes on once the session is saved.
    pub after_save: Option<Command>,
    /// Keys that came at once, and are pressed one to a frame.
    pub queued: VecDeque<char>,
    /// When the screen last said that Ctrl-C cancels.
    pub offered_to_cancel: Option<Instant>,
    /// A text that is to be sent to the terminal's clipboard.
    pub clipboard: Option<String>,
}

impl Dialogs {
    pub fn new() -> Self {
        let (overlay, message, waiting, after_save, queued, offered_to_cancel, clipboard) =
            Default::default();
        let deadline = Instant::now();
        Self {
            overlay,
            message,
            mistake: None,
            waiting,
            deadline,
            after_save,
            queued,
            offered_to_cancel,
            clipboard,
        }
    }

    pub fn say(&mut self, message: impl Into<Text>) {
        self.message = Some(message.into());
    }

    pub fn complain(&mut self, cause: impl std::fmt::Display) {
        self.say(Role::Bad.on(cause));
    }

    pub fn offer(&mut self, menu: Menu) {
        self.overlay = Some(Overlay::Menu(menu));
    }
}
