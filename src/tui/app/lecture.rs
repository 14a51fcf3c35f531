//! Playing the steps of a session, and making them.

use super::App;
use crate::session::{Scene, Step};
use crate::tui::keymap::{Action, Direction, StepEdit};
use crate::tui::overlay::{Command, Entry, Menu, MenuKind, Question, StepAt};
use crate::tui::panes;
use crate::tui::text::{faint, text};
use crate::tui::worker::{Answer, refuse};

/// A lecture being presented. The document has at least `step + 1` steps.
pub struct Lecture {
    pub step: usize,
    /// What was on the screen before, which the lecture does not change.
    pub(super) interrupted: Scene,
}

fn neighbour(index: usize, direction: Direction, count: usize) -> Option<usize> {
    index
        .checked_add_signed(if direction == Direction::Forward { 1 } else { -1 })
        .filter(|&other| other < count)
}

impl App {
    /// The step being presented.
    pub fn present_step(&self) -> Option<&Step> {
        self.document.steps.get(self.lecture.as_ref()?.step)
    }

    /// Whether the text or a choice is no longer that of the step.
    pub fn has_digressed(&self) -> bool {
        self.present_step().is_some_and(|step| !step.scene.has_work_of(&self.scene))
    }

    pub(super) fn go_to_step(&mut self, index: usize) {
        let Some(scene) = self.document.steps.get(index).map(|step| step.scene.clone()) else {
            return;
        };
        // What was changed on the spot can be had back.
        if self.has_digressed() {
            self.leave_input();
        }
        let interrupted =
            self.lecture.take().map_or_else(|| self.snapshot(), |lecture| lecture.interrupted);
        self.lecture = Some(Lecture { step: index, interrupted });
        self.forget_undo();
        self.worker.resume();
        self.show(scene);
    }

    pub(super) fn restore_step(&mut self) {
        if let Some(lecture) = &self.lecture {
            self.go_to_step(lecture.step);
        }
    }

    pub(super) fn step(&mut self, direction: Direction) {
        let Some(lecture) = &self.lecture else { return };
        match neighbour(lecture.step, direction, self.document.steps.len()) {
            Some(index) => self.go_to_step(index),
            None if direction == Direction::Forward => {
                self.say("This is the last step. P leaves the lecture; q quits.");
            }
            None => {}
        }
    }

    pub(super) fn toggle_lecture(&mut self) -> Answer<()> {
        match self.lecture.take() {
            Some(lecture) => {
                self.visit(lecture.interrupted);
                self.say("You have left the lecture; [ brings back what it showed.");
            }
            None if self.document.steps.is_empty() => {
                return refuse(
                    "There are no steps. Ctrl-T captures one, and e lists the built-in lectures.",
                );
            }
            None => self.go_to_step(0),
        }
        Ok(())
    }

    pub(super) fn list_steps(&mut self, cursor: usize) {
        let entry = |(index, step): (usize, &Step)| {
            let view = panes::kind(step.scene.view_of(step.scene.focus())).name;
            Entry::new(
                text![faint(format!("{:>2}  ", index + 1)), step.title.clone()],
                Command::GoToStep(index),
            )
            .noted(view)
        };
        let title = if self.document.title.is_empty() { "Steps" } else { &self.document.title };
        let mut menu =
            Menu::new(title, MenuKind::Steps, self.document.steps.iter().enumerate().map(entry));
        menu.cursor = cursor.min(menu.entries.len().saturating_sub(1));
        menu.intro.extend(
            menu.entries
                .is_empty()
                .then(|| "There are no steps yet. a captures the screen as the first.".into()),
        );
        self.offer(menu);
    }

    fn scene_for_step(&self) -> Answer<Scene> {
        if self.is_stale() {
            return refuse("The text cannot be read as it is, so it would not make a step.");
        }
        Ok(self.fitting_snapshot())
    }

    /// The new step comes after the one presented, or else last.
    pub(super) fn add_step(&mut self, in_list: bool) -> Answer<()> {
        let index =
            self.lecture.as_ref().map_or(self.document.steps.len(), |lecture| lecture.step + 1);
        let step = Step {
            title: panes::kind(self.view()).name.into(),
            caption: String::new(),
            scene: self.scene_for_step()?,
        };
        self.document.steps.insert(index, step);
        self.lecture.iter_mut().for_each(|lecture| lecture.step = index);
        self.ask(Question::StepTitle(StepAt { index, in_list }));
        Ok(())
    }

    pub(super) fn retake_step(&mut self, index: usize) -> Answer<()> {
        self.document.steps[index].scene = self.scene_for_step()?;
        self.list_steps(index);
        Ok(())
    }

    fn confirm_edit(&mut self, title: &str, index: usize, command: Command) {
        let question = format!("Step {}: {}", index + 1, self.document.steps[index].title);
        self.offer(Menu::confirm(title, question, [Entry::new("Yes", command).on_key('y')]));
    }

    pub(super) fn act_on_step(&mut self, action: Action, index: usize) {
        let (count, at) = (self.document.steps.len(), StepAt { index, in_list: true });
        match action {
            Action::EditStep(_) if index >= count => self.list_steps(index),
            Action::EditStep(StepEdit::Title) => self.ask(Question::StepTitle(at)),
            Action::EditStep(StepEdit::Caption) => self.ask(Question::StepCaption(at)),
            Action::EditStep(StepEdit::Recapture) => self.confirm_edit(
                "Make this step show the screen?",
                index,
                Command::RetakeStep(index),
            ),
            Action::EditStep(StepEdit::Shift(direction)) => {
                let other = neighbour(index, direction, count).unwrap_or(index);
                self.document.steps.swap(index, other);
                if let Some(lecture) =
                    self.lecture.as_mut().filter(|lecture| [index, other].contains(&lecture.step))
                {
                    lecture.step = index + other - lecture.step;
                }
                self.list_steps(other);
            }
            Action::EditStep(StepEdit::Delete) => {
                self.confirm_edit("Delete the step?", index, Command::DeleteStep(index));
            }
            _ => self.command(Command::AddStepToList),
        }
    }

    pub(super) fn delete_step(&mut self, index: usize) {
        self.document.steps.remove(index);
        let count = self.document.steps.len();
        match self.lecture.take() {
            Some(lecture) if count == 0 => self.visit(lecture.interrupted),
            Some(lecture) => {
                let (was_shown, step) =
                    (lecture.step == index, lecture.step - usize::from(lecture.step > index));
                self.lecture = Some(Lecture { step: step.min(count - 1), ..lecture });
                if was_shown {
                    self.restore_step();
                }
            }
            None => {}
        }
        self.list_steps(index);
    }
}
