//! Something to open: a session or a text, and the file that it came from.

use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::formats::{Assignment, Pick, ReadOptions};
use crate::session::{Session, SessionError, examples};
use crate::views::Scene;

/// Something to open.
#[derive(Clone)]
#[expect(clippy::struct_excessive_bools, reason = "they are independent")]
pub struct Start {
    pub(in crate::tui) session: Session,
    pub(in crate::tui) name: String,
    pub(super) file: Option<Stored>,
    /// A file that was imported, and so is never saved over.
    pub(super) protected: Option<PathBuf>,
    /// Where to save it, if it has no file yet.
    pub(super) suggested: Option<PathBuf>,
    pub(in crate::tui) presents: bool,
    /// The step at which the lecture starts, if one was asked for.
    pub(in crate::tui) step: Option<usize>,
    /// False for an ideal or a complex by itself.
    pub(in crate::tui) is_session: bool,
    pub(super) is_recovered: bool,
    /// Whether the user asked for no input, so that whatever they type or paste replaces this.
    pub(in crate::tui) is_placeholder: bool,
}

/// A session file, as it was when last read or written.
#[derive(Clone, PartialEq)]
pub(super) struct Stored {
    pub(super) path: PathBuf,
    pub(super) stamp: Option<(SystemTime, u64)>,
}

impl Stored {
    pub(super) fn now(path: &Path) -> Self {
        let stamp = path.metadata().and_then(|data| Ok((data.modified()?, data.len()))).ok();
        Self { path: path.to_owned(), stamp }
    }
}

pub(super) fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or(path.as_os_str()).to_string_lossy().into()
}

impl Start {
    pub fn running_example() -> Self {
        let example = &examples::INPUTS[0];
        Self { is_placeholder: true, ..Self::of_text(example.text.trim_end(), example.title) }
    }

    pub(in crate::tui) fn of_text(text: &str, name: &str) -> Self {
        let session = Session::of_scene(Scene::of_text(text, ReadOptions::default()));
        Self { name: name.into(), ..Self::new(session, None, false) }
    }

    /// What a text holds: a session, or else an ideal or a complex.
    pub fn of_content(text: String, path: Option<&Path>) -> Result<Self, SessionError> {
        let is_session = Session::is_session(path, &text);
        let session = if is_session {
            Session::parse(&text)?
        } else {
            let options = ReadOptions::default();
            let options = path.map_or(options, |path| options.for_file(path, &text));
            Session::of_scene(Scene::of_text(text, options))
        };
        Ok(Self::new(session, path, is_session))
    }

    /// Overrides how the opening text is read, with the options that are given.
    #[must_use]
    pub fn read_as(mut self, options: ReadOptions) -> Self {
        let own = &mut self.session.scene.options;
        (own.from, own.sets) = (options.from.or(own.from), options.sets.or(own.sets));
        self
    }

    /// Opens on one object of a text that holds several.
    #[must_use]
    pub fn picking(mut self, pick: Pick) -> Self {
        self.session.scene.pick = Some(pick);
        self
    }

    /// Rewrites numbers that the opening text binds.
    pub fn with_parameters(mut self, assignments: &[Assignment]) -> crate::Result<Self> {
        assignments.iter().try_for_each(|one| self.session.scene.set_parameter(one))?;
        Ok(self)
    }

    /// Presents from a step, counted from 0.
    #[must_use]
    pub fn at_step(self, index: usize) -> Self {
        Self { step: Some(index), ..self.presenting() }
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
            step: None,
            is_session,
            is_recovered: false,
            is_placeholder: false,
        }
    }

    pub(in crate::tui) fn recovered(session: Session, origin: Option<PathBuf>) -> Self {
        let name = format!("{}, recovered", origin.as_deref().map_or("untitled".into(), file_name));
        Self { name, is_recovered: true, suggested: origin, ..Self::new(session, None, true) }
    }

    #[must_use]
    pub fn presenting(self) -> Self {
        Self { presents: true, ..self }
    }

    pub(in crate::tui) fn path(&self) -> Option<&Path> {
        self.file.as_ref().map(|file| &*file.path).or(self.protected.as_deref())
    }
}
