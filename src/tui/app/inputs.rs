//! Making new inputs from the present one, and sending results elsewhere.

use std::path::{Path, PathBuf};

use crate::formats::read::{Function, apply_to_last};
use crate::formats::write::label;
use crate::formats::{Format, ReadOptions};
use crate::results::worker::{Outcome, refuse};
use crate::results::{Complex, Query};
use crate::session::Scene;
use crate::tui::keys::Direction;
use crate::tui::menus::exports;
use crate::tui::overlay::command::{Command, Destination, Entry, Menu};
use crate::tui::overlay::prompt::Question;
use crate::tui::overlay::prompt::Subject;
use crate::tui::tasks::Task;
use crate::tui::views::context::Editing;
use crate::tui::views::objects;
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
        self.dialogs.say(format!("The input is now {what}; [ goes back."));
    }

    pub(super) fn cycle_object(&mut self, direction: Direction) -> Outcome<()> {
        let objects = objects::names(&self.context())?;
        let count = objects.len();
        if count < 2 {
            return refuse("The text does not hold several objects.");
        }
        let by = if direction == Direction::Forward { 1 } else { count - 1 };
        let index = objects.picked.map_or(0, |picked| (picked + by) % count);
        self.workspace.change(|scene| scene.pick = Some(objects.pick(index)));
        Ok(())
    }

    /// Writes a function of Δ and a face into the text.
    pub(super) fn apply_at_face(&mut self, function: &'static str, face: &[Vertex]) -> Outcome<()> {
        let cx = self.context();
        let delta =
            exports::export(&cx, Subject::Result(Query::Complex(Complex::Delta)), Format::Text)?;
        let polarization = cx.results.polarization()?;
        let mut names = face.iter().map(|&vertex| label(&polarization.vertices()[vertex as usize]));
        let argument = format!("{{{}}}", names.join(","));
        // The text can be extended only if it ends on Δ itself, read in the usual way.
        let is_plain = matches!(polarization.source(), Object::Complex(_))
            && cx.scene.pick.is_none()
            && cx.scene.options() == ReadOptions::default()
            && !matches!(cx.editing, Editing::TooLarge);
        let extended =
            is_plain.then(|| apply_to_last(&cx.scene.text(), function, &argument)).flatten();
        match extended {
            Some(text) => self.workspace.rewrite(text),
            None => {
                self.tasks.start(Task::MakeInput(delta, Some((function, argument))), &self.worker);
            }
        }
        self.workspace.scene.select.clear();
        Ok(())
    }

    /// Writes a call into the text, around the input if the function takes one. If arguments are
    /// left to be typed, the cursor waits where they go.
    pub(super) fn construct(&mut self, function: &Function) -> Outcome<()> {
        const CURSOR: &str = "\0";
        let (name, scene) = (function.name, &self.workspace.scene);
        let arguments = function.signature[name.len()..].trim_matches(['(', ')']);
        let split = |text: &str| (text.replace(CURSOR, ""), text.rfind(CURSOR));
        // A signature names ideals and complexes by capitals, and numbers by small letters.
        let cursor = if arguments.starts_with(char::is_uppercase) {
            let rest = if arguments.contains(',') { CURSOR } else { "" };
            let is_plain = scene.pick.is_none()
                && scene.options() == ReadOptions::default()
                && self.workspace.editor().is_some();
            let Some(text) = is_plain.then(|| apply_to_last(&scene.text(), name, rest)).flatten()
            else {
                return refuse(format!(
                    "{} needs an input in plain text. Type one, or make a result the input with i.",
                    function.signature
                ));
            };
            let (text, cursor) = split(&text);
            self.workspace.rewrite(text);
            cursor
        } else {
            let (text, cursor) =
                split(&format!("{name}({})", if arguments.is_empty() { "" } else { CURSOR }));
            self.workspace.visit_text(Scene::of_text(text, ReadOptions::default()));
            cursor
        };
        if let Some(cursor) = cursor {
            self.workspace.start_editing()?.jump(cursor);
        }
        Ok(())
    }

    /// Keeps the view in focus, as it is now, beside whatever comes next. If that view is the one
    /// pinned, lets it go.
    pub(super) fn pin_result(&mut self) -> Outcome<()> {
        let is_pinned = self.workspace.is_pinned();
        if !is_pinned && self.results().is_stale() {
            return refuse("The text cannot be read as it is, so there is no result to pin.");
        }
        let (view, shown) = (self.workspace.view(), self.fitting_snapshot());
        let (others, pane, panes, zoom, explain, beside) = Default::default();
        let pinned =
            Scene { view: Some(view), others, pane, panes, zoom, explain, beside, ..shown };
        self.workspace.change(|scene| scene.beside = (!is_pinned).then(|| pinned.into()));
        if !is_pinned {
            self.dialogs
                .say("Pinned. Now change the text, a parameter or the coefficients; p unpins.");
        }
        Ok(())
    }

    pub(super) fn deliver(
        &mut self,
        subject: Subject,
        format: Format,
        to: Destination,
    ) -> Outcome<()> {
        let subject = match (subject, to) {
            (Subject::Result(query), Destination::Input) => {
                Subject::Result(query.as_input().unwrap_or(query))
            }
            _ => subject,
        };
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
        if self.document.is_own(&path) {
            return refuse("That is the file of this session.");
        }
        if let Some(other) = other_format(&path, format) {
            return refuse(format!(
                "That name promises {other}, but the format chosen is {format}. End it in .{}, or \
                press Esc and choose another format.",
                format.extension()
            ));
        }
        let question = path.exists().then(|| format!("{} already exists.", path.display()));
        let task = Task::Write { export, path, is_confirmed: false };
        match question {
            None => self.tasks.start(task, &self.worker),
            Some(question) => {
                let yes = Entry::new("Yes, replace it", Command::Start(task.into())).on_key('y');
                self.dialogs.offer(Menu::confirm("Replace the file?", question, [yes]));
            }
        }
        Ok(())
    }
}
