//! The session being worked on: its steps, its file, and what of it has been saved.

use std::path::{Path, PathBuf};

use super::editor::LARGEST;
use super::history::History;
use super::start::{Start, Stored, file_name};
use crate::formats::file::read_file;
use crate::session::{Session, SessionError, Step};
use crate::views::{Scene, SharedText};

/// The inputs of a history that a session keeps: the nearest ones, unless their text is large.
fn worth_saving(inputs: &[Scene]) -> Vec<Scene> {
    const MOST: usize = 50;
    let nearest = &inputs[inputs.len().saturating_sub(MOST)..];
    nearest.iter().filter(|scene| scene.text.len() <= LARGEST).cloned().collect()
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

pub struct Document {
    name: String,
    /// The text that it was opened with.
    opened: SharedText,
    pub title: String,
    pub steps: Vec<Step>,
    /// The step that was last made or changed, where the list of steps opens.
    pub last_edited: usize,
    file: Option<Stored>,
    protected: Option<PathBuf>,
    suggested: Option<PathBuf>,
    saved: Option<Session>,
    /// The steps as they were before each change.
    pub versions: History<Vec<Step>>,
}

/// What stands in the way of saving to a path.
pub enum Obstacle {
    /// It will not be done, for this reason.
    Never(String),
    /// The user must agree to this.
    Ask(String),
}

impl Document {
    pub fn new(start: Start) -> Self {
        let Session { title, steps, .. } = start.session.clone();
        let opened = start.session.scene.text.clone();
        let saved = (!start.is_recovered).then_some(start.session);
        Self {
            name: start.name,
            title,
            steps,
            file: start.file,
            protected: start.protected,
            suggested: start.suggested,
            saved,
            opened,
            versions: History::default(),
            last_edited: 0,
        }
    }

    pub fn session(&self, scene: Scene, inputs: &History<Scene>) -> Session {
        Session {
            title: self.title.clone(),
            steps: self.steps.clone(),
            back: worth_saving(&inputs.past),
            forward: worth_saving(&inputs.future),
            ..Session::of_scene(scene)
        }
    }

    /// What it is called while it shows a scene. An example has its name only until it is changed.
    pub fn name(&self, scene: &Scene) -> &str {
        let is_example = self.origin().is_none()
            && self.saved.as_ref().is_some_and(|saved| saved.steps.is_empty());
        if is_example && scene.text != self.opened { "untitled" } else { &self.name }
    }

    /// What tells this lecture from others between runs: its file, or else its name.
    pub fn identity(&self) -> String {
        self.origin().map_or_else(|| self.name.clone(), |path| path.display().to_string())
    }

    /// The steps, for a change that can be undone.
    pub fn change_steps(&mut self) -> &mut Vec<Step> {
        self.versions.push(self.steps.clone());
        &mut self.steps
    }

    /// What is on view does not count as work, and neither does browsing the objects of a text.
    pub fn is_saved(&self, scene: &Scene) -> bool {
        self.saved.as_ref().is_some_and(|saved| {
            let mut browsed = Scene { pick: scene.pick.clone(), ..saved.scene.clone() };
            browsed.table.rows = scene.table.rows;
            browsed.has_work_of(scene) && saved.title == self.title && saved.steps == self.steps
        })
    }

    pub fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| &*file.path)
    }

    pub fn is_own(&self, path: &Path) -> bool {
        self.path().is_some_and(|own| is_same_file(own, path))
    }

    /// The file that the session has or would get, from whatever folder.
    pub fn origin(&self) -> Option<PathBuf> {
        std::path::absolute(self.path().or(self.suggested.as_deref())?).ok()
    }

    pub fn suggested_path(&self) -> PathBuf {
        self.suggested.clone().unwrap_or_else(|| "session.ron".into())
    }

    pub fn obstacle(&self, path: &Path) -> Option<Obstacle> {
        let name = file_name(path);
        if !path.is_file() {
            return None;
        }
        let text = read_file(path).unwrap_or_default();
        if let Some(own) = self.file.as_ref().filter(|_| self.is_own(path))
            && own.stamp == Stored::now(path).stamp
        {
            return Session::has_comments(&text).then(|| {
                Obstacle::Ask(format!("{name} has comments, which saving does not keep."))
            });
        }
        let is_imported =
            self.protected.as_ref().is_some_and(|imported| is_same_file(imported, path));
        Some(match Session::parse(&text) {
            Err(error @ SessionError::Newer(_)) => Obstacle::Never(format!("{name}: {error}")),
            _ if is_imported || !Session::is_session(Some(path), &text) => Obstacle::Never(
                format!("{name} is not a session, and is left as it is; choose another name"),
            ),
            _ if self.is_own(path) => {
                Obstacle::Ask(format!("{name} has changed on disk since it was read."))
            }
            _ => Obstacle::Ask(format!("{name} already exists.")),
        })
    }

    /// Writes `stored`, which shows `scene` less the choices that no longer fit its text.
    pub fn save(&mut self, path: &Path, scene: Scene, stored: Session) -> std::io::Result<()> {
        stored.save(path)?;
        self.saved = Some(Session { scene, ..stored });
        (self.name, self.file) = (file_name(path), Some(Stored::now(path)));
        Ok(())
    }
}
