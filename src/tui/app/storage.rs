//! What outlives a run in the user's state folder: unsaved work, recent files, small memories.

use std::path::Path;

use crate::formats::notation::counted;
use crate::session::Cue;
use crate::session::recovery::{Abandoned, StateFolder};
use crate::tui::overlay::command::{Command, Entry, Menu};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::state::autosave::Autosaver;
use crate::tui::state::document::Document;

pub struct Storage {
    /// None where there is no such folder. What it would hold is a convenience, so a failure to
    /// write there is not reported, but for the autosave.
    pub folder: Option<StateFolder>,
    pub autosaver: Autosaver,
    /// The work of earlier runs that is on offer. It stays locked while it is held.
    pub abandoned: Vec<Abandoned>,
    /// What the speaker's terminal was last told, and of which talk.
    cue: Option<(String, Cue)>,
}

impl Drop for Storage {
    fn drop(&mut self) {
        self.tell_speaker(None);
    }
}

impl Storage {
    pub fn new(folder: Option<StateFolder>, autosaver: Autosaver) -> Self {
        Self { folder, autosaver, abandoned: Vec::new(), cue: None }
    }

    /// Tells the speaker's terminal where a talk stands, or that there is none.
    pub fn tell_speaker(&mut self, cue: Option<(String, Cue)>) {
        let Some(folder) = self.folder.as_ref().filter(|_| cue != self.cue) else { return };
        let ended =
            self.cue.take().filter(|(old, _)| cue.as_ref().is_none_or(|(new, _)| new != old));
        let _ = ended.map(|(talk, _)| folder.note_cue(&talk, None));
        let _ = cue.as_ref().map(|(talk, cue)| folder.note_cue(talk, Some(cue)));
        self.cue = cue;
    }

    pub fn remember_file(&self, path: &Path) {
        let _ = self.folder.as_ref().map(|folder| folder.remember(path));
    }

    pub fn recent_files(&self) -> Vec<String> {
        let paths = self.folder.iter().flat_map(StateFolder::recent_files);
        paths.filter(|path| path.is_file()).map(|path| path.display().to_string()).collect()
    }

    /// Notes the step at which a talk would be resumed.
    pub fn note_talk(&self, document: &Document, step: usize) {
        let is_midway = step > 0 && step + 1 < document.steps.len();
        let note = |folder: &StateFolder| {
            folder.note_talk(&document.identity(), is_midway.then_some(step))
        };
        let _ = self.folder.as_ref().map(note);
    }

    pub fn interrupted_talk(&self, document: &Document) -> Option<usize> {
        let step = self.folder.as_ref()?.interrupted_talk(&document.identity());
        step.filter(|&step| step < document.steps.len())
    }

    /// The menu of the work that earlier runs did not save, if there is any.
    pub fn recovery(&mut self) -> Option<Menu> {
        // Its locks must be free before it is looked for again.
        self.abandoned.clear();
        self.abandoned = self.folder.iter().flat_map(StateFolder::abandoned).collect();
        let entries = self.abandoned.iter().enumerate().map(|(index, work)| {
            let text = &work.session.scene.text;
            let start = text[..text.floor_char_boundary(40)].replace('\n', " ");
            let age = match work.modified.elapsed().unwrap_or_default().as_secs() / 60 {
                minutes @ ..120 => counted(minutes, "minute"),
                minutes @ ..2880 => counted(minutes / 60, "hour"),
                minutes => counted(minutes / 1440, "day"),
            };
            let name = work.origin.as_deref().and_then(Path::file_name);
            let name = name.map(|name| format!(" {}", name.display())).unwrap_or_default();
            Entry::new(format!("Recover{name}: {start}"), Command::Recover(index))
                .noted(format!("{age} ago"))
        });
        let question = format!(
            "This deletes the unsaved work of {}.",
            counted(self.abandoned.len(), "earlier run")
        );
        let delete = Entry::new("Yes, delete it", Command::DiscardAbandoned).on_key('y');
        let discard = Menu::confirm("Discard?", question, [delete]);
        let others = [
            Entry::new("Not now", Command::Close).on_key('n'),
            Entry::new("Discard all of it", Command::Offer(discard.into())).on_key('d'),
        ];
        let mut menu = Menu::new("Recover unsaved work?", MenuKind::Plain, entries.chain(others));
        menu.intro.push("An earlier run ended with work that was not saved.".into());
        (!self.abandoned.is_empty()).then_some(menu)
    }
}
