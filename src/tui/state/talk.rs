//! A lecture that is being presented.

use std::time::SystemTime;

use super::document::Document;
use crate::session::{Cue, Step};
use crate::views::{Pane, Scene};

/// The document has at least `step + 1` steps.
pub struct Talk {
    pub step: usize,
    /// Whether the answers that the step hides are shown by now.
    pub is_revealed: bool,
    pub started: SystemTime,
    /// What was on the screen before, which the lecture does not change.
    pub interrupted: Scene,
    /// The user's own session, while a built-in lecture has taken its place.
    pub set_aside: Option<Document>,
}

impl Talk {
    /// At the first step.
    pub fn new(interrupted: Scene) -> Self {
        Self {
            step: 0,
            is_revealed: false,
            started: SystemTime::now(),
            interrupted,
            set_aside: None,
        }
    }

    pub fn cue(&self, steps: &[Step]) -> Option<Cue> {
        let words = |index: usize| steps.get(index).map(|step| step.with_scene(()));
        let step = Step { hide: self.hidden(steps).into(), ..words(self.step)? };
        Some(Cue {
            started: self.started,
            number: self.step + 1,
            of: steps.len(),
            step,
            next: words(self.step + 1),
        })
    }

    /// Whether the text or a choice of a scene is no longer that of the step.
    pub fn has_digressed(&self, steps: &[Step], scene: &Scene) -> bool {
        steps.get(self.step).is_some_and(|step| !step.scene.has_work_of(scene))
    }

    /// The panes whose answers the room does not see yet.
    pub fn hidden<'a>(&self, steps: &'a [Step]) -> &'a [Pane] {
        steps.get(self.step).filter(|_| !self.is_revealed).map_or(&[], |step| &step.hide)
    }
}
