//! Playing the steps of a session.

use std::time::SystemTime;

use super::state::App;
use crate::figures::text::text;
use crate::results::worker::{Outcome, refuse};
use crate::tui::keys::{Action, Direction, MENUS};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::paint::caption::marked_up;
use crate::tui::state::document::Document;
use crate::tui::state::start::Start;
use crate::tui::state::talk::Talk;
use crate::views::Pane;

pub(super) fn neighbour(index: usize, direction: Direction, count: usize) -> Option<usize> {
    let by = if direction == Direction::Forward { 1 } else { -1 };
    index.checked_add_signed(by).filter(|&other| other < count)
}

impl App {
    /// Whether the text or a choice is no longer that of the step being presented.
    fn has_digressed(&self) -> bool {
        let (steps, scene) = (&self.document.steps, &self.workspace.scene);
        self.talk.as_ref().is_some_and(|talk| talk.has_digressed(steps, scene))
    }

    /// Refuses an action whose message or menu could give away a hidden answer.
    pub(super) fn keep_answers_hidden(&self, action: Action) -> Outcome<()> {
        let is_on_chains = MENUS
            .iter()
            .filter(|menu| menu.key == 'C')
            .flat_map(|menu| menu.bindings)
            .any(|own| own.action == action);
        let pane = match action {
            _ if is_on_chains => Pane::Partition,
            Action::Move(_) | Action::Choose | Action::Search => self.workspace.view().pane(),
            _ => return Ok(()),
        };
        if self.talk.as_ref().is_some_and(|talk| talk.hidden(&self.document.steps).contains(&pane))
        {
            return refuse("That pane is hidden; → reveals it.");
        }
        Ok(())
    }

    /// Presents from a step; without one, from the first, with an offer to resume.
    pub(super) fn start_talk(&mut self, step: Option<usize>) {
        let interrupted = self.storage.interrupted_talk(&self.document).filter(|_| step.is_none());
        self.go_to_step(step.unwrap_or(0));
        if let Some(index) = interrupted {
            // The offer stands until the talk goes on.
            self.storage.note_talk(&self.document, index);
            let title = marked_up(&self.document.steps[index].title);
            let entries = [
                Entry::new(
                    text![format!("Resume at step {}: ", index + 1), title],
                    Command::GoToStep(index),
                )
                .on_key('r'),
                Entry::new("Start from the beginning", Command::GoToStep(0)).on_key('s'),
            ];
            self.dialogs.offer(Menu::new(
                "You stopped before the end last time",
                MenuKind::Plain,
                entries,
            ));
        }
    }

    /// Presents a built-in lecture. The user's own session comes back when it is left.
    pub(super) fn watch(&mut self, lecture: Start) {
        let mut talk = self.talk.take().unwrap_or_else(|| Talk::new(self.workspace.snapshot()));
        let before = std::mem::replace(&mut self.document, Document::new(lecture));
        talk.set_aside.get_or_insert(before);
        // No step is being shown yet, so none has been changed.
        self.talk =
            Some(Talk { step: self.document.steps.len(), started: SystemTime::now(), ..talk });
        self.start_talk(None);
        self.dialogs.say("L p leaves this lecture, and returns to your own work.");
    }

    /// Ends a built-in lecture that has taken the place of the user's own session.
    pub(super) fn take_back_session(&mut self) {
        if self.may_change_session().is_err() {
            self.leave_talk();
        }
    }

    pub(super) fn may_change_session(&self) -> Outcome<()> {
        match self.talk.as_ref().and_then(|talk| talk.set_aside.as_ref()) {
            Some(_) => {
                refuse("This lecture is built in. Leave it with L p, to work on your own session.")
            }
            None => Ok(()),
        }
    }

    pub(super) fn go_to_step(&mut self, index: usize) {
        let Some(scene) = self.document.steps.get(index).map(|step| step.scene.clone()) else {
            return;
        };
        // What was changed on the spot can be had back.
        if self.has_digressed() {
            self.workspace.leave_input();
        }
        let talk = self.talk.get_or_insert_with(|| Talk::new(self.workspace.snapshot()));
        (talk.step, talk.is_revealed) = (index, false);
        self.drawn.scrolls.clear();
        self.storage.note_talk(&self.document, index);
        self.workspace.forget_undo();
        self.worker.resume();
        self.workspace.show(scene);
    }

    /// Returns to the step as it is written. An answer that the room has seen stays in sight.
    pub(super) fn restore_step(&mut self) {
        if let Some(&Talk { step, is_revealed, .. }) = self.talk.as_ref() {
            self.go_to_step(step);
            self.talk.iter_mut().for_each(|talk| talk.is_revealed = is_revealed);
        }
    }

    pub(super) fn step(&mut self, direction: Direction) {
        let Some(talk) = &mut self.talk else { return };
        if direction == Direction::Forward && !talk.hidden(&self.document.steps).is_empty() {
            talk.is_revealed = true;
            return;
        }
        match neighbour(talk.step, direction, self.document.steps.len()) {
            Some(index) => {
                self.go_to_step(index);
                // The room has seen the answers of an earlier step.
                self.talk
                    .iter_mut()
                    .for_each(|talk| talk.is_revealed = direction == Direction::Backward);
            }
            None if direction == Direction::Forward => {
                self.dialogs.say("This is the last step. L p leaves the lecture; q quits.");
            }
            None => {}
        }
    }

    /// Asks before a command that would end the talk.
    pub(super) fn confirm_leaving(&mut self, verb: &str, command: Command) {
        let step = self.talk.as_ref().map_or(0, |talk| talk.step + 1);
        let is_lost = self.has_digressed() && !matches!(command, Command::LeaveTalk);
        let loss = if is_lost { " What you changed in this step will be lost." } else { "" };
        let question = format!("You are at step {step} of {}.{loss}", self.document.steps.len());
        let yes = Entry::new(format!("Yes, {verb}"), command).on_key('y');
        self.dialogs.offer(Menu::confirm("End the lecture?", question, [yes]));
    }

    pub(super) fn toggle_talk(&mut self) -> Outcome<()> {
        if self.talk.is_some() {
            self.confirm_leaving("end it and explore", Command::LeaveTalk);
        } else if self.document.steps.is_empty() {
            return refuse(
                "There are no steps. L a captures one, and E l lists the built-in lectures.",
            );
        } else {
            self.start_talk(None);
        }
        Ok(())
    }

    pub(super) fn leave_talk(&mut self) {
        if let Some(talk) = self.talk.take() {
            if let Some(own) = talk.set_aside {
                self.document = own;
            }
            self.workspace.visit(talk.interrupted);
            // A lecture may open on its title, which has nothing to explore.
            self.workspace.scene.viewpoint.panes = None;
            self.dialogs.say("You have left the lecture; E b brings back what it showed.");
        }
    }
}
