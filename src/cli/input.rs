//! Loading what the user names.

use std::io;
use std::num::NonZeroUsize;
use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};

use super::args::Input;
use super::notes;
use crate::Progress;
use crate::formats::file::{Unpacked, read_file};
use crate::formats::notation::counted;
use crate::formats::read::Outline;
use crate::formats::{Document, Pick, ReadError, ReadOptions, Reading};
use crate::session::{Session, examples};
use crate::tui::Start;
use crate::views::Scene;

/// A text, with the flags that say how to read it.
pub struct Source<'a> {
    input: &'a Input,
    content: String,
    is_session: bool,
    /// The opening scene of a session, and else an empty one.
    pub scene: Scene,
}

impl Input {
    fn file(&self) -> Option<&Path> {
        self.path.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub(super) fn name(&self) -> String {
        match (self.file(), &self.text) {
            (Some(path), _) => path.display().to_string(),
            (None, Some(_)) => "-e".into(),
            (None, None) => "standard input".into(),
        }
    }

    /// The file, or else standard input.
    pub(super) fn stream(&self) -> io::Result<Unpacked> {
        self.file().map_or_else(|| Unpacked::new(io::stdin(), 0), Unpacked::open)
    }

    fn content(&self) -> Result<String> {
        let content = self.text.clone().map_or_else(|| self.stream()?.text(), Ok);
        content.with_context(|| format!("cannot read {}", self.name()))
    }

    /// Whether the input or any of its options is given.
    pub fn is_given(&self) -> bool {
        let Self { path, text, from, sets, pick, assignments } = self;
        path.is_some()
            || text.is_some()
            || from.is_some()
            || sets.is_some()
            || pick.is_some()
            || !assignments.is_empty()
    }

    /// The options that the flags give, or else the name of the file.
    pub(super) fn options(&self, content: &str) -> ReadOptions {
        let options = ReadOptions { from: self.from, sets: self.sets };
        self.file().map_or(options, |path| options.for_file(path, content))
    }

    /// What the explorer opens on.
    pub fn start(&self) -> Result<Start> {
        let mut start = if self.path.is_none() && self.text.is_none() {
            Start::running_example()
        } else {
            let content = self.content()?;
            let options = self.options(&content);
            Start::of_content(content, self.file()).with_context(|| self.name())?.read_as(options)
        };
        if let Some(pick) = &self.pick {
            start = start.picking(pick.clone());
        }
        start.with_parameters(&self.assignments).context("--set")
    }

    pub fn source(&self) -> Result<Source<'_>> {
        self.source_of(self.content()?)
    }

    pub(super) fn source_of(&self, content: String) -> Result<Source<'_>> {
        let session = Session::is_session(self.file(), &content).then(|| Session::parse(&content));
        let session = session.transpose().with_context(|| self.name())?;
        let is_session = session.is_some();
        Ok(Source { input: self, content, is_session, scene: session.unwrap_or_default().scene })
    }
}

impl Source<'_> {
    pub fn text(&self) -> &str {
        if self.is_session { &self.scene.text } else { &self.content }
    }

    pub fn options(&self) -> ReadOptions {
        let given = self.input.options(&self.content);
        let own = self.scene.options;
        ReadOptions { from: given.from.or(own.from), sets: given.sets.or(own.sets) }
    }

    pub fn pick(&self) -> Option<&Pick> {
        self.input.pick.as_ref().or(self.scene.pick.as_ref())
    }

    /// Whether the flags may ask for another object than the one that the session was saved with.
    pub fn is_redirected(&self) -> bool {
        let is_repicked = self.input.pick.is_some() && self.input.pick != self.scene.pick;
        is_repicked || !self.input.assignments.is_empty()
    }

    pub fn document(&self, progress: &Progress) -> Result<Document> {
        Document::parse(self.text(), self.options(), &self.input.assignments, progress)
            .map_err(|error| self.explain(error))
    }

    /// The object that is picked. Its notes are printed.
    pub fn reading(&self, document: &Document, progress: &Progress) -> Result<Reading> {
        document.listed(self.outline(document, progress)?, progress).map_err(|e| self.explain(e))
    }

    /// The same, with an object that may not be listed yet.
    pub fn outline(&self, document: &Document, progress: &Progress) -> Result<Outline> {
        let reading = document.outline_of(self.pick(), progress).map_err(|e| self.explain(e))?;
        notes::of_reader(&reading.notes, &reading.remedies);
        notes::of_redundant(&reading);
        Ok(reading)
    }

    /// The error with its place, and with the flags that would help.
    pub fn explain(&self, error: ReadError) -> anyhow::Error {
        self.explain_in(self.text(), error)
    }

    /// The same for an error in the text of a row of a table, which may start with added lines.
    pub fn explain_in(&self, text: &str, mut error: ReadError) -> anyhow::Error {
        let name = self.input.name();
        let place = if self.is_session { format!("the text in {name}") } else { name };
        if let ReadError::Syntax(error) = &mut error {
            let added = text.lines().count().saturating_sub(self.text().lines().count());
            error.line = error.line.saturating_sub(added).max(1);
        }
        explained(&place, text, error)
    }
}

/// An error in the text that comes from a `place`, underlined, with the flags that would help.
pub(super) fn explained(place: &str, text: &str, error: ReadError) -> anyhow::Error {
    match error {
        ReadError::Syntax(error) => {
            let message = notes::with_remedies(&error.to_string(), &error.remedies);
            anyhow!("{place}: {message}\n{}", error.excerpt(text))
        }
        ReadError::Stopped(error) => anyhow!("{place}: {error}"),
    }
}

fn built_in(path: &Path) -> Option<&'static examples::Example> {
    path.to_str().filter(|_| !path.is_file()).and_then(examples::lecture)
}

/// A session file, or else the built-in lecture of that name.
pub fn session(path: &Path) -> Result<Session> {
    let text = match built_in(path) {
        Some(lecture) => lecture.text.into(),
        None => read_file(path).with_context(|| format!("cannot read {}", path.display()))?,
    };
    Session::parse(&text).with_context(|| path.display().to_string())
}

/// A lecture that is ready to be presented, from a step counted from 1 if one is given.
pub fn lecture(path: &Path, step: Option<NonZeroUsize>) -> Result<Start> {
    let session = session(path)?;
    if session.steps.is_empty() {
        bail!(
            "{0} has no steps; open it with `depolar {0}` and press L a to add some",
            path.display()
        );
    }
    if let Some(step) = step.filter(|step| step.get() > session.steps.len()) {
        let steps = counted(session.steps.len(), "step");
        bail!("{} has {steps}, so there is no step {step}", path.display());
    }
    let start = Start::new(session, built_in(path).is_none().then_some(path), true);
    Ok(match step {
        Some(step) => start.at_step(step.get() - 1),
        None => start.presenting(),
    })
}
