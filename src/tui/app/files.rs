//! Opening, saving, quitting and recovering, without losing work.

use std::path::Path;

use super::App;
use super::errands::Task;
use crate::Object;
use crate::formats::notation::counted;
use crate::session::recovery::StateFolder;
use crate::session::{Scene, View};
use crate::tui::document::{Document, Obstacle, Start};
use crate::tui::editor::Editor;
use crate::tui::overlay::{Command, Entry, Menu, MenuKind, Overlay, Question, expand};
use crate::tui::text::{Ink, faint};
use crate::tui::worker::Done;
use crate::tui::worker::{Answer, Lack, refuse};

impl App {
    /// The scene that is saved: during a lecture, the one from before it.
    fn own_scene(&self) -> Scene {
        self.lecture.as_ref().map_or_else(|| self.snapshot(), |lecture| lecture.interrupted.clone())
    }

    pub fn has_unsaved_work(&self) -> bool {
        !self
            .document
            .is_saved(self.lecture.as_ref().map_or(&self.scene, |lecture| &lecture.interrupted))
    }

    pub(super) fn autosave(&mut self) {
        if !self.has_quit {
            let unsaved = self.has_unsaved_work().then(|| self.document.session(self.own_scene()));
            self.autosaver.update(unsaved, self.document.origin());
        }
    }

    /// The screen as a scene, less the choices that are known not to fit its text.
    pub(super) fn fitting_snapshot(&self) -> Scene {
        let mut scene = self.snapshot();
        let is_wrong = |lack: Option<Lack>| {
            self.poset().is_ok() && !self.is_stale() && matches!(lack, Some(Lack::Failed(_)))
        };
        if is_wrong(self.verified(&scene.chains, &scene.order).err()) {
            (scene.chains, scene.order) = Default::default();
        }
        if is_wrong(self.pinned().and_then(Result::err)) {
            scene.pinned.clear();
        }
        if is_wrong(self.vertex_named(&scene.select).err()) {
            scene.select.clear();
        }
        let point = |object: Done<Object>| {
            Ok(crate::session::scene::point("at", &scene.at, object.names())?)
        };
        if is_wrong(self.object().and_then(point).err()) {
            scene.at.clear();
        }
        scene
    }

    fn confirm_loss(&mut self, kind: MenuKind, verb: &str, then: Command) {
        let answers = [
            Entry::new(format!("Save, then {verb}"), Command::SaveFirst(then.clone().into()))
                .on_key('s'),
            Entry::new(format!("Yes, {verb} and discard it"), then).on_key('y'),
        ];
        let question = format!("{} has work that is not saved.", self.document.name);
        let mut menu = Menu { kind, ..Menu::confirm("Unsaved work", question, answers) };
        menu.remarks.extend(
            (kind == MenuKind::Quit && self.folder.is_some())
                .then(|| faint("q again quits, and offers the work at the next start.")),
        );
        self.offer(menu);
    }

    pub(super) fn quit(&mut self) {
        if self.is_exporting() {
            self.complain("An export is still running. Wait for it, or cancel it with Ctrl-C.");
        } else if self.has_unsaved_work() {
            self.confirm_loss(MenuKind::Quit, "quit", Command::Discard);
        } else if self.has_digressed() {
            let answers = [Entry::new("Yes, quit", Command::Discard).on_key('y')];
            let menu = Menu::confirm(
                "Quit the lecture?",
                "What you changed in this step will be lost.",
                answers,
            );
            self.offer(Menu { kind: MenuKind::Quit, ..menu });
        } else {
            self.has_quit = true;
        }
    }

    /// An ideal or a complex does not replace a lecture, but becomes its input.
    pub(super) fn open(&mut self, start: Start) {
        if !self.document.steps.is_empty() && !start.is_session {
            self.visit_text(&start.session.scene.text(), &start.name);
        } else if self.has_unsaved_work() {
            self.confirm_loss(MenuKind::Plain, "go on", Command::Replace(start.into()));
        } else {
            self.replace(start);
        }
    }

    pub(super) fn replace(&mut self, start: Start) {
        start.path().inspect(|path| self.remember(path));
        let (scene, presents, is_file) =
            (start.session.scene.clone(), start.presents, start.path().is_some());
        (self.document, self.lecture) = (Document::new(start), None);
        if self.scene.text.is_some() {
            self.leave_input();
        }
        self.forget_undo();
        self.show(scene);
        if presents {
            self.go_to_step(0);
        } else if !self.document.steps.is_empty() {
            self.say(format!(
                "This session has {}: P presents, L lists them.",
                counted(self.document.steps.len(), "step")
            ));
        } else if self.view() == View::Editor && !is_file {
            self.focus_on(self.focus);
        }
    }

    /// The list of recent files is a convenience, so a failure to write it is not reported.
    fn remember(&self, path: &Path) {
        let _ = self.folder.as_ref().map(|folder| folder.remember(path));
    }

    pub(super) fn save(&mut self) -> Answer<()> {
        match self.document.path().filter(|_| self.lecture.is_none()).map(Path::to_owned) {
            Some(path) => self.save_to(&path).inspect_err(|_| self.after_save = None)?,
            None => self.ask(Question::SaveAs),
        }
        Ok(())
    }

    fn save_to(&mut self, path: &Path) -> Answer<()> {
        if self.lecture.is_some() && self.document.is_own(path) {
            return refuse(
                "Presenting never changes the file. Give another name, or leave the lecture with P.",
            );
        }
        match self.document.obstacle(path) {
            None => self.write_session(path)?,
            Some(Obstacle::Never(cause)) => return refuse(cause),
            Some(Obstacle::Ask(question)) => {
                let answers = [
                    Entry::new("Save under another name", Command::Ask(Question::SaveAs))
                        .on_key('s'),
                    Entry::new("Yes, replace it", Command::Overwrite(path.into())).on_key('y'),
                ];
                self.offer(Menu::confirm("Replace the file?", question, answers));
            }
        }
        Ok(())
    }

    pub(super) fn write_session(&mut self, path: &Path) -> Answer<()> {
        let stored =
            if self.lecture.is_some() { self.own_scene() } else { self.fitting_snapshot() };
        if let Err(error) = self.document.save(path, self.own_scene(), stored) {
            return refuse(format!("{} was not saved: {error}", path.display()));
        }
        self.remember(path);
        self.autosave();
        self.say(Ink::Good.on(format!("Saved {}.", path.display())));
        self.after_save.take().map_or(Ok(()), |command| self.run(command))
    }

    pub(super) fn answer_path(&mut self, question: Question, answer: &str) -> Answer<()> {
        let path = expand(answer);
        if answer.is_empty() {
            return refuse("Give the name of a file.");
        }
        if path.is_dir() {
            self.ask(question);
            if let Some(Overlay::Prompt(prompt)) = &mut self.overlay {
                prompt.field = Editor::new(&Path::new(answer).join("").to_string_lossy());
                prompt.suggest();
            }
            return Ok(());
        }
        match question {
            Question::Export(subject, format) => return self.export_to(subject, format, path),
            Question::SaveAs if path.extension().is_none() && !path.exists() => {
                return self.save_to(&path.with_extension("ron"));
            }
            Question::SaveAs => return self.save_to(&path),
            _ if path.is_file() => self.start_errand(Task::Load(path)),
            _ => return refuse(format!("There is no file {answer}.")),
        }
        Ok(())
    }

    pub(super) fn offer_recovery(&mut self) {
        self.abandoned.clear();
        self.abandoned = self.folder.iter().flat_map(StateFolder::abandoned).collect();
        let entries = self.abandoned.iter().enumerate().map(|(index, work)| {
            let text = work.session.scene.text();
            let start = text[..text.floor_char_boundary(40)].replace('\n', " ");
            let age = match work.modified.elapsed().unwrap_or_default().as_secs() / 60 {
                minutes @ ..120 => counted(minutes, "minute"),
                minutes @ ..2880 => counted(minutes / 60, "hour"),
                minutes => counted(minutes / 1440, "day"),
            };
            let name = work
                .origin
                .as_deref()
                .and_then(Path::file_name)
                .map(|name| format!(" {}", name.display()))
                .unwrap_or_default();
            Entry::new(format!("Recover{name}: {start}"), Command::Recover(index))
                .noted(format!("{age} ago"))
        });
        let question = format!(
            "This deletes the unsaved work of {}.",
            counted(self.abandoned.len(), "earlier run")
        );
        let discard = Menu::confirm(
            "Discard?",
            question,
            [Entry::new("Yes, delete it", Command::DiscardAbandoned).on_key('y')],
        );
        let others = [
            Entry::new("Not now", Command::Nothing).on_key('n'),
            Entry::new("Discard all of it", Command::Offer(discard.into())).on_key('d'),
        ];
        let menu = Menu::new("Recover unsaved work?", MenuKind::Plain, entries.chain(others));
        if !self.abandoned.is_empty() {
            self.offer(Menu {
                intro: vec!["An earlier run ended with work that was not saved.".into()],
                ..menu
            });
        }
    }

    pub(super) fn recover(&mut self, index: usize) {
        if self.has_unsaved_work() {
            self.abandoned.clear();
            return self.complain("Save the present work first, or start afresh with Ctrl-N.");
        }
        let Some(work) = std::mem::take(&mut self.abandoned).into_iter().nth(index) else { return };
        self.autosaver.adopt(work.file, work.session.clone());
        self.replace(Start::recovered(work.session, work.origin));
    }
}
