//! Opening, saving, quitting and recovering, without losing work.

use std::path::Path;

use super::state::App;
use crate::figures::text::{Role, faint};
use crate::formats::notation::counted;
use crate::results::choices;
use crate::results::worker::{Outcome, refuse};
use crate::session::Session;
use crate::tui::overlay::command::{Command, Entry, Menu, Overlay};
use crate::tui::overlay::menu::MenuKind;
use crate::tui::overlay::prompt::{Question, expand};
use crate::tui::state::document::{Document, Obstacle};
use crate::tui::state::history::History;
use crate::tui::state::start::Start;
use crate::tui::tasks::Task;
use crate::views::Scene;
use crate::views::{Input, Pipeline};

impl App {
    /// The scene that is saved: during a lecture, the one from before it.
    fn own_scene(&self) -> Scene {
        self.talk
            .as_ref()
            .map_or_else(|| self.workspace.snapshot(), |talk| talk.interrupted.clone())
    }

    /// The session that is saved, which a built-in lecture may have set aside.
    fn own_document(&self) -> &Document {
        self.talk.as_ref().and_then(|talk| talk.set_aside.as_ref()).unwrap_or(&self.document)
    }

    pub fn has_unsaved_work(&self) -> bool {
        !self
            .own_document()
            .is_saved(self.talk.as_ref().map_or(&self.workspace.scene, |talk| &talk.interrupted))
    }

    /// Brings the state folder up to date: the autosave, and the cue for the speaker.
    pub(super) fn remember(&mut self) {
        let cue = self.talk.as_ref().and_then(|talk| talk.cue(&self.document.steps));
        self.storage.tell_speaker(cue.map(|cue| (self.document.identity(), cue)));
        if !self.has_quit {
            let session = || self.own_document().session(self.own_scene(), &self.workspace.inputs);
            let unsaved = self.has_unsaved_work().then(session);
            self.storage.autosaver.update(unsaved, self.own_document().origin());
        }
    }

    /// The screen as a scene, less the choices that are known not to fit its text.
    pub(super) fn fitting_snapshot(&self) -> Scene {
        let (mut scene, results) = (self.workspace.snapshot(), self.context().results);
        scene.table = scene.fitting_table();
        // The choices may be those for the text itself, and not for a row of its table.
        let is_own = !results.is_stale() && results.input() == Ok(Input::of(&scene));
        let Some(polarization) = results.polarization().ok().filter(|_| is_own) else {
            return scene;
        };
        let misfits = |results: &Pipeline| matches!(results.chains_misfit(), Ok(Some(_)));
        if misfits(&results.varied(|choices| choices.chains.clone_from(&scene.pinned))) {
            scene.pinned.clear();
        }
        if misfits(&results) {
            (scene.chains, scene.order) = Default::default();
        }
        for names in [&mut scene.viewpoint.select, &mut scene.viewpoint.folded] {
            if choices::vertices("vertex", names, polarization.vertices()).is_err() {
                names.clear();
            }
        }
        if choices::point("at", &scene.at, polarization.source().names()).is_err() {
            scene.at.clear();
        }
        if let Ok(document) = results.document()
            && let Ok(document) = &document.result
        {
            scene.pick.take_if(|pick| document.find(Some(pick)).is_err());
        }
        scene
    }

    fn confirm_loss(&mut self, kind: MenuKind, verb: &str, then: Command) {
        let answers = [
            Entry::new(format!("Save, then {verb}"), Command::SaveFirst(then.clone().into()))
                .on_key('s'),
            Entry::new(format!("Yes, {verb} and discard it"), then).on_key('y'),
        ];
        let question =
            format!("{} has work that is not saved.", self.own_document().name(&self.own_scene()));
        let mut menu = Menu { kind, ..Menu::confirm("Unsaved work", question, answers) };
        if kind == MenuKind::Quit && self.storage.folder.is_some() {
            menu.remarks.push(faint("q again quits, and offers the work at the next start."));
        }
        self.dialogs.offer(menu);
    }

    pub(super) fn quit(&mut self) {
        if self.tasks.is_writing() {
            self.dialogs
                .complain("An export is still running. Wait for it, or cancel it with Ctrl-C.");
        } else if self.has_unsaved_work() {
            // In a talk, a key that is pressed twice by mistake must not end it.
            let kind = if self.talk.is_some() { MenuKind::Plain } else { MenuKind::Quit };
            self.confirm_loss(kind, "quit", Command::Discard);
        } else if self.talk.is_some() {
            self.confirm_leaving("quit", Command::Discard);
        } else {
            self.has_quit = true;
        }
    }

    /// An ideal or a complex does not replace a lecture, but becomes its input.
    pub(super) fn open(&mut self, start: Start) {
        if !self.document.steps.is_empty() && !start.is_session {
            let is_empty = start.session.scene.text.is_empty();
            self.visit_text(start.session.scene, &start.name);
            if is_empty && self.edit().is_ok() {
                self.dialogs.say("The text is empty, and the steps are kept; Ctrl-Z goes back.");
            }
        } else if self.has_unsaved_work() {
            self.confirm_loss(MenuKind::Plain, "go on", Command::Replace(start.into()));
        } else if self.talk.is_some() {
            self.confirm_leaving("leave", Command::Replace(start.into()));
        } else {
            self.replace(start);
        }
    }

    pub(super) fn replace(&mut self, start: Start) {
        start.path().inspect(|path| self.storage.remember_file(path));
        let Start { presents, step, is_session, .. } = start;
        let Session { scene, back, forward, .. } = start.session.clone();
        let (is_empty, was_shown) = (scene.text.is_empty(), !self.workspace.scene.text.is_empty());
        (self.document, self.talk) = (Document::new(start), None);
        if is_session {
            self.workspace.inputs = History { past: back, future: forward };
        } else if was_shown {
            self.workspace.leave_input();
        }
        self.workspace.forget_undo();
        self.workspace.show(scene);
        if presents {
            self.start_talk(step);
        } else if !self.document.steps.is_empty() {
            let steps = counted(self.document.steps.len(), "step");
            self.dialogs.say(format!("This session has {steps}: L p presents, L l lists them."));
        } else if is_empty {
            // There is nothing else to do with it.
            let _ = self.workspace.start_editing(false);
        }
    }

    pub(super) fn save(&mut self) -> Outcome<()> {
        match self.document.path().filter(|_| self.talk.is_none()).map(Path::to_owned) {
            Some(path) => self.save_to(&path).inspect_err(|_| self.dialogs.after_save = None),
            None => self.ask(Question::SaveAs),
        }
    }

    fn save_to(&mut self, path: &Path) -> Outcome<()> {
        if self.talk.is_some() && self.document.is_own(path) {
            return refuse(
                "Presenting never changes the file. Give another name, or leave the lecture with L p.",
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
                self.dialogs.offer(Menu::confirm("Replace the file?", question, answers));
            }
        }
        Ok(())
    }

    pub(super) fn write_session(&mut self, path: &Path) -> Outcome<()> {
        let stored = if self.talk.is_some() { self.own_scene() } else { self.fitting_snapshot() };
        let stored = self.document.session(stored, &self.workspace.inputs);
        if let Err(error) = self.document.save(path, self.own_scene(), stored) {
            return refuse(format!("{} was not saved: {error}", path.display()));
        }
        self.storage.remember_file(path);
        self.remember();
        self.dialogs.say(Role::Good.on(format!("Saved {}.", path.display())));
        self.dialogs.after_save.take().map_or(Ok(()), |command| self.run(command))
    }

    pub(super) fn answer_path(&mut self, question: Question, answer: &str) -> Outcome<()> {
        let path = expand(answer);
        if answer.is_empty() {
            return refuse("Give the name of a file.");
        }
        if path.is_dir() {
            self.ask(question)?;
            if let Some(Overlay::Prompt(prompt)) = &mut self.dialogs.overlay {
                prompt.insert(&Path::new(answer).join("").to_string_lossy());
            }
            return Ok(());
        }
        match question {
            Question::Export(subject, format) => return self.export_to(subject, format, path),
            Question::Slides => return self.write_slides(path),
            Question::SaveAs if path.extension().is_none() && !path.exists() => {
                return self.save_to(&path.with_extension("ron"));
            }
            Question::SaveAs => return self.save_to(&path),
            _ if path.is_file() => self.tasks.start(Task::Load(path), &self.worker),
            _ => return refuse(format!("There is no file {answer}.")),
        }
        Ok(())
    }

    pub(super) fn recover(&mut self, index: usize) -> Outcome<()> {
        let work = std::mem::take(&mut self.storage.abandoned).into_iter().nth(index);
        if self.has_unsaved_work() {
            return refuse("Save the present work first, or start afresh with E n.");
        }
        if let Some(work) = work {
            self.storage.autosaver.adopt(work.file, work.session.clone());
            self.replace(Start::recovered(work.session, work.origin));
        }
        Ok(())
    }
}
