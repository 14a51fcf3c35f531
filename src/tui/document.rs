//! The session being worked on: its steps, its file, and what of it has been saved.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::formats::ReadOptions;
use crate::formats::file::read_file;
use crate::session::{Scene, Session, SessionError, Step, examples};

/// Something to open.
#[derive(Clone)]
pub struct Start {
    pub(super) session: Session,
    pub(super) name: String,
    file: Option<Stored>,
    /// A file that was imported, and so is never saved over.
    protected: Option<PathBuf>,
    /// Where to save it, if it has no file yet.
    suggested: Option<PathBuf>,
    pub(super) presents: bool,
    /// False for an ideal or a complex by itself.
    pub(super) is_session: bool,
    is_recovered: bool,
}

/// A session file, as it was when last read or written.
#[derive(Clone, PartialEq)]
struct Stored {
    path: PathBuf,
    stamp: Option<(SystemTime, u64)>,
}

impl Stored {
    fn now(path: &Path) -> Self {
        let stamp = path.metadata().and_then(|data| Ok((data.modified()?, data.len()))).ok();
        Self { path: path.to_owned(), stamp }
    }
}

fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

fn is_same_file(a: &Path, b: &Path) -> bool {
    a == b || a.canonicalize().is_ok_and(|a| b.canonicalize().is_ok_and(|b| a == b))
}

impl Start {
    pub fn running_example() -> Self {
        Self::of_text(examples::INPUTS[0].text, examples::INPUTS[0].title)
    }

    pub(super) fn of_text(text: &str, name: &str) -> Self {
        let session = Session::of_scene(Scene::of_text(text, ReadOptions::default()));
        Self { name: name.into(), ..Self::new(session, None, false) }
    }

    /// What a text holds: a session, or else an ideal or a complex.
    pub fn of_content(text: String, path: Option<&Path>) -> Result<Self, SessionError> {
        let is_session = Session::is_session(path, &text);
        let session = if is_session {
            Session::parse(&text)?
        } else {
            Session::of_scene(Scene::of_text(text, ReadOptions::default()))
        };
        Ok(Self::new(session, path, is_session))
    }

    /// Overrides how the opening text is read, with the options that are given.
    #[must_use]
    pub fn read_as(mut self, options: ReadOptions) -> Self {
        let scene = &mut self.session.scene;
        (scene.from, scene.sets) = (options.from.or(scene.from), options.sets.or(scene.sets));
        self
    }

    /// `is_session` tells a session file from an ideal or a complex that was imported.
    pub fn new(session: Session, path: Option<&Path>, is_session: bool) -> Self {
        let title = Some(session.title.clone()).filter(|title| !title.is_empty());
        Self {
            name: path.map(file_name).or(title).unwrap_or_else(|| "untitled".into()),
            session,
            file: path.filter(|_| is_session).map(Stored::now),
            protected: path.filter(|_| !is_session).map(Path::to_owned),
            suggested: path.filter(|_| !is_session).map(|path| path.with_extension("ron")),
            presents: false,
            is_session,
            is_recovered: false,
        }
    }

    pub(super) fn recovered(session: Session, origin: Option<PathBuf>) -> Self {
        let name = format!("{}, recovered", origin.as_deref().map_or("untitled".into(), file_name));
        Self { name, is_recovered: true, suggested: origin, ..Self::new(session, None, true) }
    }

    #[must_use]
    pub fn presenting(self) -> Self {
        Self { presents: true, ..self }
    }

    pub(super) fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| &*file.path).or(self.protected.as_deref())
    }
}

pub struct Document {
    pub name: String,
    pub title: String,
    pub steps: Vec<Step>,
    file: Option<Stored>,
    protected: Option<PathBuf>,
    suggested: Option<PathBuf>,
    saved: Option<Session>,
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
        let saved = (!start.is_recovered).then_some(start.session);
        Self {
            name: start.name,
            title,
            steps,
            file: start.file,
            protected: start.protected,
            suggested: start.suggested,
            saved,
        }
    }

    pub fn session(&self, scene: Scene) -> Session {
        Session { title: self.title.clone(), steps: self.steps.clone(), ..Session::of_scene(scene) }
    }

    /// Where the cursor is and what is on view do not count as work.
    pub fn is_saved(&self, scene: &Scene) -> bool {
        self.saved.as_ref().is_some_and(|saved| {
            saved.scene.has_work_of(scene) && saved.title == self.title && saved.steps == self.steps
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

    /// Writes `stored`, which is `scene` less the choices that no longer fit its text.
    pub fn save(&mut self, path: &Path, scene: Scene, stored: Scene) -> std::io::Result<()> {
        self.session(stored).save(path)?;
        self.saved = Some(self.session(scene));
        (self.name, self.file) = (file_name(path), Some(Stored::now(path)));
        Ok(())
    }
}
