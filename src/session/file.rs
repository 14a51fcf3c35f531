//! A session, and how it is read from a file and written to one.

use std::io;
use std::path::Path;

use ron::extensions::Extensions;
use serde::{Deserialize, Serialize};

use super::caption;
use super::step::Step;
use super::stored::{Contradiction, Stored, is_default};
use crate::formats::file::write_atomically;
use crate::formats::notation::printable;
use crate::views::{Pane, Scene};
use crate::{Error, Limit};

/// The format that is written. A change to the format raises it and adds to `Session::migrate`.
pub const VERSION: u32 = 4;

/// In a file the scenes `S` are stored ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Session<S: Default + PartialEq = Scene> {
    pub version: u32,
    #[serde(skip_serializing_if = "is_default")]
    pub title: String,
    /// What the explorer opens on.
    #[serde(skip_serializing_if = "is_default")]
    pub scene: S,
    #[serde(skip_serializing_if = "is_default")]
    pub steps: Vec<Step<S>>,
    /// The inputs that were left for others, the nearest last.
    #[serde(skip_serializing_if = "is_default")]
    pub back: Vec<S>,
    /// The inputs that were left by going back, the nearest last.
    #[serde(skip_serializing_if = "is_default")]
    pub forward: Vec<S>,
    /// What the file says against itself, with the index of the step; none for the opening scene.
    #[serde(skip)]
    pub contradictions: Vec<(Option<usize>, Contradiction)>,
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
    #[error("{place}: {cause}")]
    Scene { place: String, cause: Error },
}

impl From<ron::error::SpannedError> for SessionError {
    fn from(error: ron::error::SpannedError) -> Self {
        let cause = match error.code {
            ron::Error::ExceededRecursionLimit => Error::Limit(Limit::NESTING).to_string(),
            code @ ron::Error::InvalidEscape(_) => format!("{code}; write \\\\ for a backslash"),
            code => printable(&code.to_string()).into_owned(),
        };
        Self::Syntax { line: error.span.start.line, column: error.span.start.col, cause }
    }
}

impl<S: Default + PartialEq> Default for Session<S> {
    fn default() -> Self {
        Self {
            version: VERSION,
            title: String::new(),
            scene: S::default(),
            steps: Vec::new(),
            back: Vec::new(),
            forward: Vec::new(),
            contradictions: Vec::new(),
        }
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

    /// Reads a session of any version.
    pub fn parse(text: &str) -> Result<Self, SessionError> {
        // The version is read by itself, since a newer file may have fields that are unknown here.
        #[derive(Deserialize)]
        #[serde(rename = "Session")]
        struct Header {
            version: Option<u64>,
        }
        let version = options().from_str::<Header>(text)?.version;
        if let Some(version) = version.filter(|&version| version > VERSION.into()) {
            return Err(SessionError::Newer(version));
        }
        let mut stored: Session<Stored> = options().from_str(text)?;
        stored.migrate();
        stored.resolved()
    }

    /// The text of the file, in which a scene does not repeat the text of its neighbour.
    pub fn to_ron(&self) -> io::Result<String> {
        let befores = std::iter::once(&self.scene).chain(self.steps.iter().map(|step| &step.scene));
        let step = |(step, before): (&Step, _)| step.with_scene(Stored::of(&step.scene, before));
        let history = |scenes: &[Scene]| {
            let nearer = scenes.iter().skip(1).chain([&self.scene]);
            scenes.iter().zip(nearer).map(|(scene, nearer)| Stored::of(scene, nearer)).collect()
        };
        let stored = Session {
            title: self.title.clone(),
            scene: Stored::opening(&self.scene, !self.steps.is_empty()),
            steps: self.steps.iter().zip(befores).map(step).collect(),
            back: history(&self.back),
            forward: history(&self.forward),
            ..Session::default()
        };
        let style = ron::ser::PrettyConfig::new().new_line("\n").compact_arrays(false);
        options().to_string_pretty(&stored, style).map(|text| text + "\n").map_err(io::Error::other)
    }

    pub fn save(&self, path: &Path) -> io::Result<()> {
        let text = self.to_ron()?;
        write_atomically(path, |out| out.write_all(text.as_bytes()))
    }
}

impl Session<Stored> {
    /// Makes the words of an older version mean what they meant then. The names of its views are
    /// still understood, and need no change.
    fn migrate(&mut self) {
        let (version, title) = (self.version, &mut self.title);
        let texts =
            self.steps.iter_mut().flat_map(|s| [&mut s.title, &mut s.caption, &mut s.notes]);
        for text in texts.chain([title]) {
            match version {
                // There were no marks.
                ..=1 => *text = caption::escape(text),
                2 => *text = caption::escape_dashes(text),
                _ => {}
            }
        }
    }

    /// The session with all that its file leaves out.
    fn resolved(self) -> Result<Session, SessionError> {
        let resolve = |stored: &Stored, before: &Scene, place: &str| {
            stored.scene(before).map_err(|cause| SessionError::Scene { place: place.into(), cause })
        };
        let mut session = Session::of_scene(resolve(&self.scene, &Scene::default(), "scene")?);
        session.contradictions.extend(self.scene.contradiction().map(|own| (None, own)));
        for (index, stored) in self.steps.iter().enumerate() {
            let before = session.steps.last().map_or(&session.scene, |step| &step.scene);
            let mut step =
                stored.with_scene(resolve(&stored.scene, before, &format!("step {}", index + 1))?);
            if stored.scene.shows_old_experiments() {
                step.hide
                    .iter_mut()
                    .filter(|own| **own == Pane::Dual)
                    .for_each(|own| *own = Pane::Input);
            }
            session.steps.push(step);
            session
                .contradictions
                .extend(stored.scene.contradiction().map(|own| (Some(index), own)));
        }
        if let Some(first) = session.steps.first().filter(|_| is_default(&self.scene)) {
            session.scene = first.scene.clone();
        }
        let history = |name: &str, all: &[Stored]| {
            let mut scenes: Vec<Scene> = Vec::new();
            for stored in all.iter().rev() {
                scenes.push(resolve(stored, scenes.last().unwrap_or(&session.scene), name)?);
            }
            Ok::<_, SessionError>(scenes.into_iter().rev().collect())
        };
        let (back, forward) = (history("back", &self.back)?, history("forward", &self.forward)?);
        Ok(Session { title: self.title, back, forward, ..session })
    }
}
