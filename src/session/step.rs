//! One step of a lecture: what is said, and the scene that goes with it.

use std::time::SystemTime;

use serde::{Deserialize, Serialize};

use super::caption::{self, Line};
use super::stored::is_default;
use crate::views::{Pane, Pointer, Scene};

/// The title, the caption and the notes take the marks of [`caption`]. In a file the scene `S` is a
/// stored one.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Step<S: Default + PartialEq = Scene> {
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub style: StepStyle,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    /// For the speaker alone.
    #[serde(skip_serializing_if = "is_default")]
    pub notes: String,
    /// The panes whose answers are hidden until the next key.
    #[serde(skip_serializing_if = "is_default")]
    pub hide: Vec<Pane>,
    #[serde(skip_serializing_if = "is_default")]
    pub point: Option<Pointer>,
    #[serde(skip_serializing_if = "is_default")]
    pub scene: S,
}

/// How the text of a step is set. The names are part of the file format.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum StepStyle {
    #[default]
    Plain,
    Title,
    Definition,
    Theorem,
    Question,
}

impl StepStyle {
    /// The name of the statement that a step of this style opens with.
    pub fn label(self) -> Option<&'static str> {
        match self {
            Self::Plain | Self::Title => None,
            Self::Definition => Some("Definition"),
            Self::Theorem => Some("Theorem"),
            Self::Question => Some("Question"),
        }
    }
}

impl<S: Default + PartialEq> Step<S> {
    /// The same words with another scene.
    pub fn with_scene<T: Default + PartialEq>(&self, scene: T) -> Step<T> {
        Step {
            title: self.title.clone(),
            style: self.style,
            caption: self.caption.clone(),
            notes: self.notes.clone(),
            hide: self.hide.clone(),
            point: self.point.clone(),
            scene,
        }
    }

    /// The lines of the caption: those of its statement, which is the first paragraph of a
    /// definition, a theorem or a question, and then all the others.
    pub fn statement_and_rest(&self) -> [Vec<Line>; 2] {
        let mut lines = caption::lines(&self.caption);
        if self.style.label().is_none() {
            return [Vec::new(), lines];
        }
        let end = lines.iter().position(|line| *line == Line::Blank).unwrap_or(lines.len());
        let rest = lines.split_off(end).into_iter().skip(1).collect();
        [lines, rest]
    }
}

/// Where a talk stands, for the speaker's own terminal.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Cue {
    pub started: SystemTime,
    /// The number of the step, from 1, and of all.
    pub number: usize,
    pub of: usize,
    /// Its `hide` has only the answers that are still hidden.
    pub step: Step<()>,
    pub next: Option<Step<()>>,
}
