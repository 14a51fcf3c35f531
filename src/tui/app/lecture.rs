//! Playing the steps of a session, and making them.

use super::state::App;
use crate::figures::text::{faint, text};
use crate::session::{Scene, Step};
use crate::tui::keys::{Action, Direction, StepEdit};
use crate::tui::menus::steps;
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::{Question, StepAt};
use crate::tui::paint::caption::marked_up;
use crate::tui::state::document::Document;
use crate::tui::state::start::Start;
use crate::tui::state::talk::Talk;

use crate::results::worker::{Outcome, refuse};

fn neighbour(index: usize, direction: Direction, count: usize) -> Option<usize> {
    let by = if direction == Direction::Forward { 1 } else { -1 };
    index.checked_add_signed(by).filter(|&other| other < count)
}

impl App {
    /// Whether the text or a choice is no longer that of the step being presented.
    fn has_digressed(&self) -> bool {
        let step = self.talk.as_ref().and_then(|talk| self.document.steps.get(talk.step));
        step.is_some_and(|step| !step.scene.has_work_of(&self.workspace.scene))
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
        let (interrupted, set_aside) = match self.talk.take() {
            Some(talk) => (talk.interrupted, talk.set_aside),
            None => (self.workspace.snapshot(), None),
        };
        let before = std::mem::replace(&mut self.document, Document::new(lecture));
        let set_aside = set_aside.or(Some(before));
        // No step is being shown yet, so none has been changed.
        let step = self.document.steps.len();
        self.talk =
            Some(Talk { step, is_revealed: false, shows_notes: false, interrupted, set_aside });
        self.start_talk(None);
        self.dialogs.say("P leaves this lecture, and returns to your own work.");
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
                refuse("This lecture is built in. Leave it with P, to work on your own session.")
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
        let before = self.talk.take();
        let shows_notes = before.as_ref().is_some_and(|talk| talk.shows_notes);
        let (interrupted, set_aside) = before.map_or_else(
            || (self.workspace.snapshot(), None),
            |talk| (talk.interrupted, talk.set_aside),
        );
        self.talk =
            Some(Talk { step: index, is_revealed: false, shows_notes, interrupted, set_aside });
        self.storage.note_talk(&self.document, index);
        self.workspace.forget_undo();
        self.worker.resume();
        self.workspace.show(scene);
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
                self.dialogs.say("This is the last step. P leaves the lecture; q quits.");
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
                "There are no steps. Ctrl-T captures one, and e lists the built-in lectures.",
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
            self.workspace.scene.panes = None;
            self.dialogs.say("You have left the lecture; [ brings back what it showed.");
        }
    }

    pub(super) fn list_steps(&mut self, cursor: usize) {
        self.document.last_edited = cursor;
        self.dialogs.offer(steps::all(&self.document, cursor));
    }

    pub(super) fn scene_for_step(&self) -> Outcome<Scene> {
        if self.results().is_stale() {
            return refuse("The text cannot be read as it is, so it would not make a step.");
        }
        Ok(self.fitting_snapshot())
    }

    /// The question that captures a step. It comes after the one presented, or else last.
    pub(super) fn new_step(&self, in_list: bool) -> Question {
        let index = self.talk.as_ref().map_or(self.document.steps.len(), |talk| talk.step + 1);
        Question::NewStep(StepAt { index, in_list })
    }

    pub(super) fn add_step(&mut self, index: usize, title: &str) -> Outcome<()> {
        let step = Step { title: title.into(), scene: self.scene_for_step()?, ..Step::default() };
        self.document.steps.insert(index, step);
        self.document.last_edited = index;
        self.talk.iter_mut().for_each(|talk| talk.step = index);
        Ok(())
    }

    pub(super) fn retake_step(&mut self, index: usize) -> Outcome<()> {
        self.document.steps[index].scene = self.scene_for_step()?;
        self.list_steps(index);
        Ok(())
    }

    /// What a key of the list of steps leads to, with the cursor at `index`.
    pub(super) fn on_step(&mut self, action: Action, index: usize) -> Command {
        let at = StepAt { index, in_list: true };
        let menu = match (action, self.document.steps.get(index)) {
            _ if self.may_change_session().is_err() => {
                let mut menu = steps::all(&self.document, index);
                menu.remarks =
                    vec![faint("This lecture is built in, and its steps stay as they are.")];
                menu
            }
            (Action::AddStep, _) => return Command::Ask(self.new_step(true)),
            (Action::Undo, _) => {
                let restored = self.document.undelete_step();
                if let (Some(talk), Some(place)) = (&mut self.talk, restored) {
                    talk.step += usize::from(talk.step >= place);
                }
                steps::all(&self.document, restored.unwrap_or(index))
            }
            (Action::EditStep(edit), Some(step)) => match edit {
                StepEdit::Title => return Command::Ask(Question::StepTitle(at)),
                StepEdit::Caption => return Command::Ask(Question::StepCaption(at)),
                StepEdit::Notes => return Command::Ask(Question::StepNotes(index)),
                StepEdit::Layout => steps::layout(step, index, 0),
                StepEdit::Recapture => steps::confirm(
                    "Make this step show the screen?",
                    step,
                    index,
                    Command::RetakeStep(index),
                ),
                StepEdit::Delete => {
                    steps::confirm("Delete the step?", step, index, Command::DeleteStep(index))
                }
                StepEdit::Shift(direction) => {
                    let other =
                        neighbour(index, direction, self.document.steps.len()).unwrap_or(index);
                    self.document.steps.swap(index, other);
                    if let Some(talk) =
                        self.talk.as_mut().filter(|talk| [index, other].contains(&talk.step))
                    {
                        talk.step = index + other - talk.step;
                    }
                    steps::all(&self.document, other)
                }
            },
            _ => steps::all(&self.document, index),
        };
        Command::Offer(menu.into())
    }

    pub(super) fn delete_step(&mut self, index: usize) {
        self.document.delete_step(index);
        let count = self.document.steps.len();
        match &mut self.talk {
            Some(_) if count == 0 => self.leave_talk(),
            Some(talk) if talk.step == index => self.go_to_step(index.min(count - 1)),
            Some(talk) => talk.step -= usize::from(talk.step > index),
            None => {}
        }
        self.list_steps(index);
    }
}
