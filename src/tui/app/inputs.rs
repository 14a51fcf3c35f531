//! Making new inputs from the present one, and sending results elsewhere.

use std::path::{Path, PathBuf};

use crate::formats::read::{Function, apply_to_last};
use crate::formats::write::label;
use crate::formats::{Format, ReadOptions};
use crate::results::worker::{Outcome, refuse};
use crate::results::{Complex, Query};
use crate::tui::menus::exports;
use crate::tui::overlay::command::{Command, Destination, Entry, Menu};
use crate::tui::overlay::prompt::Question;
use crate::tui::overlay::prompt::Subject;
use crate::tui::state::editor::{Editor, LARGEST};
use crate::tui::state::history::History;
use crate::tui::tasks::Task;
use crate::views::{Input, Scene, Viewpoint};
use crate::{Object, Vertex};
use itertools::Itertools;

use super::state::App;

/// The format that the name of a file stands for, if `chosen` would be mistaken for it.
fn other_format(path: &Path, chosen: Format) -> Option<Format> {
    let extension = path.extension()?.to_str()?.to_ascii_lowercase();
    // Every format is plain text.
    if [chosen, Format::Text].iter().any(|own| own.extension() == extension) {
        return None;
    }
    Format::ALL.iter().copied().find(|other| other.extension() == extension)
}

impl App {
    /// Goes to the text of `input` under the same views, and says `what` it is.
    pub(super) fn visit_text(&mut self, input: Scene, what: &str) {
        self.workspace.visit_text(input);
        self.dialogs.say(format!("The input is now {what}; E b goes back."));
    }

    /// The input that the panes show, if it is a row of the table.
    pub(super) fn selected_row(&self) -> Option<Input> {
        self.workspace
            .scene
            .viewpoint
            .follows_table()
            .then(|| self.context().results.input().ok())?
    }

    /// Makes the table's selected row, which the panes show, the input itself.
    pub(super) fn adopt_row(&mut self) -> Outcome<()> {
        let Input { text, options, pick } = self.context().results.input()?;
        let scene = self.workspace.scene.on_own_text();
        self.workspace.apply(Scene { text, options, pick, ..scene });
        Ok(())
    }

    /// Starts to edit the text that the panes show.
    pub(super) fn edit(&mut self) -> Outcome<&mut Editor> {
        self.adopt_row()?;
        self.workspace.start_editing(self.talk.is_some())
    }

    /// The text that the panes show, with a function applied to its last object. None unless that
    /// is the input, and the text is read in the usual way and can be edited.
    fn applied(&self, function: &str, argument: &str) -> Outcome<Option<String>> {
        let Input { text, options, pick } = self.context().results.input()?;
        let is_plain = pick.is_none() && options == ReadOptions::default() && text.len() <= LARGEST;
        Ok(is_plain.then(|| apply_to_last(&text, function, argument)).flatten())
    }

    /// Changes the text under the same views, so that both Back and undo return.
    fn rewrite(&mut self, text: String) {
        let scene = self.workspace.scene.viewed(Viewpoint::rewind);
        self.workspace.apply(Scene { text: text.into(), ..scene });
    }

    /// Writes a function of Δ and a face into the text.
    pub(super) fn apply_at_face(&mut self, function: &'static str, face: &[Vertex]) -> Outcome<()> {
        let cx = self.context();
        let delta =
            exports::export(&cx, Subject::Result(Query::Complex(Complex::Delta)), Format::Text)?;
        let polarization = cx.results.polarization()?;
        let mut names = face.iter().map(|&vertex| label(&polarization.vertices()[vertex as usize]));
        let argument = format!("{{{}}}", names.join(","));
        let is_delta = matches!(polarization.source(), Object::Complex(_));
        match self.applied(function, &argument)?.filter(|_| is_delta) {
            Some(text) => self.rewrite(text),
            None => {
                self.tasks.start(Task::MakeInput(delta, Some((function, argument))), &self.worker);
            }
        }
        self.workspace.scene.viewpoint.select.clear();
        Ok(())
    }

    /// Writes a call into the text, around the input if the function takes one. If arguments are
    /// left to be typed, the cursor waits where they go.
    pub(super) fn construct(&mut self, function: &Function) -> Outcome<()> {
        const CURSOR: &str = "\0";
        let name = function.name;
        let arguments = function.signature[name.len()..].trim_matches(['(', ')']);
        let split = |text: &str| (text.replace(CURSOR, ""), text.rfind(CURSOR));
        // A signature names ideals and complexes by capitals, and numbers by small letters.
        let cursor = if arguments.starts_with(char::is_uppercase) {
            let rest = if arguments.contains(',') { CURSOR } else { "" };
            let Some(text) = self.applied(name, rest)? else {
                return refuse(format!(
                    "{} needs an input in plain text. Type one, or make a result the input with E i.",
                    function.signature
                ));
            };
            let (text, cursor) = split(&text);
            self.rewrite(text);
            cursor
        } else {
            let (text, cursor) =
                split(&format!("{name}({})", if arguments.is_empty() { "" } else { CURSOR }));
            self.workspace.visit_text(Scene::of_text(text, ReadOptions::default()));
            cursor
        };
        if let Some(cursor) = cursor {
            self.edit()?.jump(cursor);
        }
        Ok(())
    }

    /// Keeps the view in focus, as it is now, beside whatever comes next. If that view is the one
    /// pinned, lets it go.
    pub(super) fn pin_result(&mut self) -> Outcome<()> {
        let beside = self.workspace.scene.beside.as_ref();
        let is_pinned =
            beside.is_some_and(|pinned| pinned.viewpoint.view() == self.workspace.view());
        if !is_pinned && self.context().results.is_stale() {
            return refuse("The text cannot be read as it is, so there is no result to pin.");
        }
        let pinned = Scene { beside: None, ..self.fitting_snapshot() };
        let pinned = pinned
            .viewed(|own| (own.with_chains, own.panes, own.zoom, own.explain) = Default::default());
        self.workspace.change(|scene| scene.beside = (!is_pinned).then(|| pinned.into()));
        if !is_pinned {
            self.dialogs
                .say("Pinned. Now change the text, a parameter or the coefficients; S p unpins.");
        }
        Ok(())
    }

    pub(super) fn deliver(
        &mut self,
        subject: Subject,
        format: Format,
        to: Destination,
    ) -> Outcome<()> {
        let export = exports::export(&self.context(), subject, format)?;
        match to {
            Destination::File => self.ask(Question::Export(subject, format))?,
            Destination::Clipboard => self.tasks.start(Task::Copy(export), &self.worker),
            Destination::Input => self.tasks.start(Task::MakeInput(export, None), &self.worker),
        }
        Ok(())
    }

    pub(super) fn export_to(
        &mut self,
        subject: Subject,
        format: Format,
        path: PathBuf,
    ) -> Outcome<()> {
        let export = exports::export(&self.context(), subject, format)?;
        if let Some(other) = other_format(&path, format).filter(|_| !self.document.is_own(&path)) {
            return refuse(format!(
                "That name promises {other}, but the format chosen is {format}. End it in .{}, or \
                press Esc and choose another format.",
                format.extension()
            ));
        }
        self.write_file(&path.clone(), Task::Write { export, path, is_confirmed: false })
    }

    /// Writes the lecture as slides; without steps, the screen as one.
    pub(super) fn write_slides(&mut self, path: PathBuf) -> Outcome<()> {
        let scene =
            if self.document.steps.is_empty() { self.scene_for_step()? } else { Scene::default() };
        let session = self.document.session(scene, &History::default());
        self.write_file(&path.clone(), Task::Slides(session.into(), path))
    }

    fn write_file(&mut self, path: &Path, task: Task) -> Outcome<()> {
        if self.document.is_own(path) {
            return refuse("That is the file of this session.");
        }
        if path.exists() {
            let yes = Entry::new("Yes, replace it", Command::Start(task.into())).on_key('y');
            let question = format!("{} already exists.", path.display());
            self.dialogs.offer(Menu::confirm("Replace the file?", question, [yes]));
        } else {
            self.tasks.start(task, &self.worker);
        }
        Ok(())
    }
}
