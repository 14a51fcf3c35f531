//! Sessions and lectures, stored as RON.

pub mod check;
pub mod examples;
pub mod recovery;
pub mod scene;
mod text;

use std::io;
use std::path::Path;

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

pub use scene::{Pane, Scene, View};

use crate::Limit;
use crate::formats::file::write_atomically;
use crate::formats::notation::printable;
use scene::is_default;

/// The format that is written. A change to the format raises it and adds a migration in `parse`.
pub const VERSION: u32 = 1;

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Session {
    pub version: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// What the explorer opens on.
    #[serde(skip_serializing_if = "is_default")]
    pub scene: Scene,
    #[serde(skip_serializing_if = "is_default")]
    pub steps: Vec<Step>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Step {
    pub title: String,
    #[serde(skip_serializing_if = "is_default")]
    pub caption: String,
    #[serde(skip_serializing_if = "is_default")]
    pub scene: Scene,
}

#[derive(Debug, thiserror::Error)]
pub enum SessionError {
    #[error("line {line}, column {column}: {cause}")]
    Syntax { line: usize, column: usize, cause: String },
    #[error(
        "this session has format version {0}, from a newer depolar; this one reads up to version \
            {VERSION}. The file was left as it is"
    )]
    Newer(u64),
}

impl From<ron::error::SpannedError> for SessionError {
    fn from(error: ron::error::SpannedError) -> Self {
        let cause = match error.code {
            ron::Error::ExceededRecursionLimit => crate::Error::Limit(Limit::NESTING).to_string(),
            code @ ron::Error::InvalidEscape(_) => format!("{code}; write \\\\ for a backslash"),
            code => printable(&code.to_string()).into_owned(),
        };
        Self::Syntax { line: error.span.start.line, column: error.span.start.col, cause }
    }
}

impl Default for Session {
    fn default() -> Self {
        Self { version: VERSION, title: String::new(), scene: Scene::default(), steps: Vec::new() }
    }
}

fn options() -> ron::Options {
    ron::Options::default()
        .with_default_extension(Extensions::IMPLICIT_SOME)
        .with_recursion_limit(Limit::NESTING.most() as usize)
}

impl Session {
    pub fn of_scene(scene: Scene) -> Self {
        Self { scene, ..Self::default() }
    }

    /// Whether a text is meant as a session, right or wrong, and not as an ideal or a complex.
    pub fn is_session(path: Option<&Path>, text: &str) -> bool {
        let lines = text[..text.floor_char_boundary(1 << 16)].lines().map(str::trim);
        let head: String = lines
            .filter(|line| !line.starts_with("//"))
            .flat_map(str::split_whitespace)
            .take(8)
            .collect();
        let opens_with = |field| head.strip_prefix('(').is_some_and(|rest| rest.starts_with(field));
        head.starts_with("Session(")
            || head.starts_with("#![enable")
            || ["version:", "title:", "scene:", "steps:"].into_iter().any(opens_with)
            || path.is_some_and(|path| {
                path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron"))
            })
    }

    /// Whether the text of a session has a comment outside its strings.
    pub fn has_comments(text: &str) -> bool {
        let unescaped = text.replace("\\\\", "").replace("\\\"", "");
        unescaped.split('"').step_by(2).any(|part| part.contains("//") || part.contains("/*"))
    }

    /// Reads a session. Every scene in the result has its text.
    pub fn parse(text: &str) -> Result<Self, SessionError> {
        // The version is read by itself, since a newer file may have fields that are unknown here.
        #[derive(Deserialize)]
        #[serde(rename = "Session")]
        struct Header {
            version: Option<u64>,
        }
        if let Some(version) =
            options().from_str::<Header>(text)?.version.filter(|&version| version > VERSION.into())
        {
            return Err(SessionError::Newer(version));
        }
        let mut session: Self = options().from_str(text)?;
        let mut before = session.scene.clone();
        for step in &mut session.steps {
            if step.scene.text.is_none() {
                let scene = &mut step.scene;
                (scene.text, scene.from, scene.sets) =
                    (Some(before.text()), scene.from.or(before.from), scene.sets.or(before.sets));
            }
            before = step.scene.clone();
        }
        if session.scene == Scene::default() {
            session.scene =
                session.steps.first().map(|step| step.scene.clone()).unwrap_or_default();
        }
        session.scene.text.get_or_insert_default();
        Ok(Self { version: VERSION, ..session })
    }

    /// The text of the file, in which a step does not repeat the text of the scene before it.
    pub fn to_ron(&self) -> io::Result<String> {
        let mut stored = self.clone();
        let befores = std::iter::once(&self.scene).chain(self.steps.iter().map(|step| &step.scene));
        for (step, before) in stored.steps.iter_mut().zip(befores) {
            if step.scene.text == before.text && step.scene.options() == before.options() {
                step.scene.text = None;
            }
        }
        let style = ron::ser::PrettyConfig::new().new_line("\n").compact_arrays(false);
        options().to_string_pretty(&stored, style).map(|text| text + "\n").map_err(io::Error::other)
    }

    pub fn save(&self, path: &Path) -> io::Result<()> {
        let text = self.to_ron()?;
        write_atomically(path, |out| out.write_all(text.as_bytes()))
    }
}
