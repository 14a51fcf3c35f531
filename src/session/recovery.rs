//! The user's state folder: autosaved work, recent files, and where talks were interrupted.
//!
//! Each running copy holds a lock on a file of its own and autosaves beside it. The system drops
//! the lock however the process ends, so an autosave whose lock is free was left behind.

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use itertools::Itertools;

use super::file::Session;
use super::step::Cue;
use crate::formats::file::write_atomically;

const RECENT_FILES: usize = 12;
const TALKS: &str = "talks";
const CUES: &str = "cues";
const FAMILIES: &str = "families";
/// The start of the comment in which an autosave names its file.
const ORIGIN: &str = "// Unsaved work for ";

#[derive(Clone, Debug)]
pub struct StateFolder(PathBuf);

/// An autosave file, and the lock that makes it this process's own.
#[derive(Debug)]
pub struct Autosave {
    path: PathBuf,
    lock: File,
}

/// Work that an earlier run did not save.
#[derive(Debug)]
pub struct Abandoned {
    pub session: Session,
    /// The file that it was meant for.
    pub origin: Option<PathBuf>,
    pub modified: SystemTime,
    pub file: Autosave,
}

impl StateFolder {
    pub fn at(path: PathBuf) -> Self {
        Self(path)
    }

    /// `DEPOLAR_STATE_DIR`, or the system's place for such files.
    pub fn of_user() -> Option<Self> {
        let standard = || {
            let folders = directories::ProjectDirs::from("", "", "depolar")?;
            Some(folders.state_dir().unwrap_or(folders.data_local_dir()).to_owned())
        };
        std::env::var_os("DEPOLAR_STATE_DIR").map(PathBuf::from).or_else(standard).map(Self::at)
    }

    pub fn new_autosave(&self) -> io::Result<Autosave> {
        fs::create_dir_all(&self.0)?;
        let (lock, path) = tempfile::Builder::new()
            .prefix("autosave-")
            .suffix(".lock")
            .tempfile_in(&self.0)?
            .keep()?;
        lock.lock()?;
        Ok(Autosave { path: path.with_extension("ron"), lock })
    }

    /// The autosaves that no running copy owns, the latest first. They stay locked while held.
    pub fn abandoned(&self) -> Vec<Abandoned> {
        let claim = |path: PathBuf| {
            let is_autosave =
                path.file_name()?.to_str()?.starts_with("autosave-") && path.extension()? == "ron";
            let lock = is_autosave
                .then(|| {
                    File::options().create(true).append(true).open(path.with_extension("lock"))
                })?
                .ok()?;
            lock.try_lock().ok()?;
            let text = fs::read_to_string(&path).ok()?;
            Some(Abandoned {
                session: Session::parse(&text).ok()?,
                origin: text.lines().next()?.strip_prefix(ORIGIN).map(PathBuf::from),
                modified: fs::metadata(&path).ok()?.modified().ok()?,
                file: Autosave { path, lock },
            })
        };
        let paths = fs::read_dir(&self.0).into_iter().flatten().flatten().map(|entry| entry.path());
        paths.filter_map(claim).sorted_by_key(|found| std::cmp::Reverse(found.modified)).collect()
    }

    pub fn recent_files(&self) -> Vec<PathBuf> {
        fs::read_to_string(self.0.join("recent"))
            .unwrap_or_default()
            .lines()
            .map(PathBuf::from)
            .collect()
    }

    pub fn remember(&self, path: &Path) -> io::Result<()> {
        let paths = std::iter::once(fs::canonicalize(path)?)
            .chain(self.recent_files())
            .unique()
            .take(RECENT_FILES);
        let text = paths.map(|path| format!("{}\n", path.display())).join("");
        fs::create_dir_all(&self.0)?;
        write_atomically(&self.0.join("recent"), |out| out.write_all(text.as_bytes()))
    }

    /// Records the step that a talk has reached, or with `None` that it has ended.
    pub fn note_talk(&self, talk: &str, step: Option<usize>) -> io::Result<()> {
        self.store(TALKS, talk, step.map(|step| step.to_string()))
    }

    /// The step that a talk had reached, if it never ended. The talk may since have lost steps.
    pub fn interrupted_talk(&self, talk: &str) -> Option<usize> {
        self.entries(TALKS).get(talk)?.parse().ok()
    }

    /// Tells a second terminal where a talk stands, or with `None` that it has ended.
    pub fn note_cue(&self, talk: &str, cue: Option<&Cue>) -> io::Result<()> {
        self.store(CUES, talk, cue.map(ron::to_string).transpose().map_err(io::Error::other)?)
    }

    /// Where a talk stands; without a name, the one that started last.
    pub fn cue(&self, talk: Option<&str>) -> Option<Cue> {
        let given =
            self.entries(CUES).into_iter().filter(|(name, _)| talk.is_none_or(|own| own == name));
        given.filter_map(|(_, cue)| ron::from_str::<Cue>(&cue).ok()).max_by_key(|cue| cue.started)
    }

    /// Keeps the values last given to a family. If that fails, the defaults are offered again.
    pub fn remember_family(&self, name: &str, values: &str) {
        let _ = self.store(FAMILIES, name, Some(values.into()));
    }

    pub fn family_values(&self, name: &str) -> Option<String> {
        self.entries(FAMILIES).remove(name)
    }

    /// The map that a file holds; an empty one if the file is missing or damaged.
    fn entries(&self, file: &str) -> BTreeMap<String, String> {
        let text = fs::read_to_string(self.0.join(file)).unwrap_or_default();
        ron::from_str(&text).unwrap_or_default()
    }

    fn store(&self, file: &str, key: &str, value: Option<String>) -> io::Result<()> {
        let mut entries = self.entries(file);
        if entries.get(key) == value.as_ref() {
            return Ok(());
        }
        match value {
            Some(value) => entries.insert(key.into(), value),
            None => entries.remove(key),
        };
        let text = ron::to_string(&entries).map_err(io::Error::other)?;
        fs::create_dir_all(&self.0)?;
        write_atomically(&self.0.join(file), |out| out.write_all(text.as_bytes()))
    }
}

impl Autosave {
    pub fn save(&self, session: &Session, origin: Option<&Path>) -> io::Result<()> {
        let origin = origin.and_then(Path::to_str).filter(|path| !path.contains('\n'));
        let text = origin.map(|path| format!("{ORIGIN}{path}\n")).unwrap_or_default()
            + &session.to_ron()?;
        write_atomically(&self.path, |out| out.write_all(text.as_bytes()))
    }

    /// Removes the files. One that cannot be removed is only offered again.
    pub fn discard(self) {
        let _ = fs::remove_file(&self.path);
        drop(self.lock);
        let _ = fs::remove_file(self.path.with_extension("lock"));
    }
}
