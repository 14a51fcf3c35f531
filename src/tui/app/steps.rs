//! Making and changing the steps of a lecture.

use super::lecture::neighbour;
use super::state::App;
use crate::results::worker::{Outcome, refuse};
use crate::session::Step;
use crate::tui::keys::{Action, Direction, StepEdit};
use crate::tui::menus::steps;
use crate::tui::overlay::command::{Command, Overlay};
use crate::tui::overlay::words::{Field, Words};
use crate::views::{Pane, Scene};

impl App {
    /// The step being presented, or else the one that was changed last.
    pub(super) fn current_step(&self) -> usize {
        self.talk.as_ref().map_or(self.document.last_edited, |talk| talk.step)
    }

    pub(super) fn list_steps(&mut self, cursor: usize) {
        self.document.last_edited = cursor;
        self.dialogs.offer(steps::all(&self.document, cursor));
    }

    /// The scene with only the panes that can be seen.
    pub(super) fn scene_for_step(&self) -> Outcome<Scene> {
        if self.context().results.is_stale() {
            return refuse("The text cannot be read as it is, so it would not make a step.");
        }
        let (mut scene, mut seen) = (self.fitting_snapshot(), self.drawn.panes());
        let shown = &mut scene.viewpoint;
        if seen.len() < shown.shown_panes().len() && seen.contains(&shown.focus) {
            seen.sort();
            let shows_chains = shown.shows_chains() && !seen.contains(&Pane::Partition);
            (shown.with_chains, shown.panes) = (shows_chains, Some(seen));
        }
        Ok(scene)
    }

    fn edit_words(
        &mut self,
        index: usize,
        field: Field,
        in_list: bool,
        is_selected: bool,
    ) -> Outcome<()> {
        let has_notes = self.talk.is_none();
        if field == Field::Notes && !has_notes {
            return refuse("The room would see the notes. Leave the talk to edit them.");
        }
        self.document.last_edited = index;
        let mut words =
            Words::new(index, &mut self.document.steps[index], field, in_list, has_notes);
        if is_selected {
            words.editor.select_all();
        }
        self.dialogs.overlay = Some(Overlay::Words(words.into()));
        Ok(())
    }

    /// Captures the screen as a step, after the one presented or else last, and asks for its words.
    pub(super) fn add_step(&mut self, in_list: bool) -> Outcome<()> {
        self.may_change_session()?;
        let index = self.talk.as_ref().map_or(self.document.steps.len(), |talk| talk.step + 1);
        let hide = self.talk.as_ref().map(|talk| talk.hidden(&self.document.steps).into());
        let (title, scene) = (self.workspace.view().spec().title.into(), self.scene_for_step()?);
        let step = Step { title, scene, hide: hide.unwrap_or_default(), ..Step::default() };
        self.document.change_steps().insert(index, step);
        self.talk.iter_mut().for_each(|talk| talk.step = index);
        self.edit_words(index, Field::Title, in_list, true)
    }

    pub(super) fn retake_step(&mut self, index: usize) -> Outcome<()> {
        let scene = self.scene_for_step()?;
        self.document.change_steps()[index].scene = scene;
        self.list_steps(index);
        Ok(())
    }

    /// Does what a key of the list of steps stands for, to the step at an index.
    pub(super) fn edit_step(&mut self, index: usize, action: Action, in_list: bool) -> Outcome<()> {
        if in_list {
            // It stays open if the change is refused.
            self.list_steps(index);
        }
        self.may_change_session()?;
        let edit = match (action, self.document.steps.get(index)) {
            (Action::AddStep, _) => return self.add_step(true),
            (Action::Undo, _) => return self.undo_steps(Direction::Backward, index),
            (Action::Redo, _) => return self.undo_steps(Direction::Forward, index),
            (Action::EditStep(edit), Some(_)) => edit,
            _ => return refuse("There are no steps yet. L a captures the screen as the first."),
        };
        let step = &self.document.steps[index];
        let field = match edit {
            StepEdit::Title => Field::Title,
            StepEdit::Caption => Field::Caption,
            StepEdit::Notes => Field::Notes,
            StepEdit::Shift(direction) => {
                self.shift_step(index, direction);
                return Ok(());
            }
            StepEdit::Layout => {
                return self.run(Command::Offer(steps::layout(step, index, 0).into()));
            }
            StepEdit::Recapture | StepEdit::Delete => {
                let (question, command) = match edit {
                    StepEdit::Delete => ("Delete the step?", Command::DeleteStep(index)),
                    _ => ("Make this step show the screen?", Command::RetakeStep(index)),
                };
                return self
                    .run(Command::Offer(steps::confirm(question, step, index, command).into()));
            }
        };
        self.edit_words(index, field, in_list, false)?;
        self.document.change_steps();
        Ok(())
    }

    fn shift_step(&mut self, index: usize, direction: Direction) {
        let Some(other) = neighbour(index, direction, self.document.steps.len()) else { return };
        self.document.change_steps().swap(index, other);
        if let Some(talk) = self.talk.as_mut().filter(|talk| [index, other].contains(&talk.step)) {
            talk.step = index + other - talk.step;
        }
        self.list_steps(other);
    }

    /// Keeps a talk on the step that it `showed` after the steps have changed, if that is still there.
    fn keep_talk_on(&mut self, showed: Option<&Step>) {
        let (Some(talk), steps) = (&mut self.talk, &self.document.steps) else { return };
        let same = (0..steps.len()).filter(|&index| Some(&steps[index]) == showed);
        match (same.min_by_key(|index| index.abs_diff(talk.step)), steps.len().checked_sub(1)) {
            (Some(index), _) => talk.step = index,
            (None, Some(last)) => {
                let index = talk.step.min(last);
                self.go_to_step(index);
            }
            (None, None) => self.leave_talk(),
        }
    }

    fn undo_steps(&mut self, direction: Direction, cursor: usize) -> Outcome<()> {
        let before = self.document.steps.clone();
        let Some(steps) = self.document.versions.step(direction, before.clone()) else {
            return refuse("There is no further change to the steps.");
        };
        let changed = (0..steps.len()).find(|&index| before.get(index) != Some(&steps[index]));
        self.document.steps = steps;
        self.keep_talk_on(before.get(self.current_step()));
        self.list_steps(changed.unwrap_or(cursor));
        Ok(())
    }

    pub(super) fn delete_step(&mut self, index: usize) {
        let showed = self.document.steps.get(self.current_step()).cloned();
        self.document.change_steps().remove(index);
        self.keep_talk_on(showed.as_ref());
        self.list_steps(index);
    }
}
