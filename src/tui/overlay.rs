//! What lies over the panes: a menu, a prompt or the help; and the commands that they give.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use fuzzy_matcher::FuzzyMatcher;
use fuzzy_matcher::skim::SkimMatcherV2;
use itertools::Itertools;

use super::document::Start;
use super::editor::Editor;
use super::keymap::Action;
use super::subject::{Order, Subject};
use super::text::Text;
use crate::families::Family;
use crate::formats::{Format, ReadOptions};
use crate::{ChainPartition, Vertex};

/// Where a result goes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Destination {
    File,
    Clipboard,
    Input,
}

/// A change of state: an action of the table, or what a menu or a prompt led to.
#[derive(Clone)]
pub enum Command {
    Do(Action),
    Nothing,
    Offer(Box<Menu>),
    Select(Vertex),
    Partition(ChainPartition),
    ReadAs(ReadOptions),
    Ask(Question),
    Answer(Question, String),
    /// Opens it, asking first if work would be lost.
    Open(Box<Start>),
    Replace(Box<Start>),
    /// Saves, and then goes on.
    SaveFirst(Box<Command>),
    Overwrite(PathBuf),
    PickFormat(Subject, Destination),
    Deliver(Subject, Format, Destination),
    /// Asks first if the file would be enormous.
    Weigh(Order, PathBuf),
    Export(Order, PathBuf),
    Recover(usize),
    DiscardAbandoned,
    GoToStep(usize),
    AddStepToList,
    RetakeStep(usize),
    DeleteStep(usize),
    /// Quits, and forgets any unsaved work.
    Discard,
}

/// What a prompt asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Open,
    SaveAs,
    Export(Subject, Format),
    Row,
    Search,
    /// The parameters of a family, whose present ones are the suggestion.
    Family(Family),
    Coefficients,
    Multidegree,
    Chains,
    Order,
    StepTitle(StepAt),
    StepCaption(StepAt),
    LectureTitle,
}

/// A step that is being worded.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StepAt {
    pub index: usize,
    /// Whether the list of steps was open, and so comes back afterwards.
    pub in_list: bool,
}

pub enum Overlay {
    Menu(Menu),
    Prompt(Prompt),
    /// With the first row shown.
    Help(usize),
}

#[derive(Clone)]
pub struct Entry {
    pub label: Text,
    /// Shown at the right.
    pub note: String,
    pub key: Option<char>,
    pub command: Command,
}

impl Entry {
    pub fn new(label: impl Into<Text>, command: Command) -> Self {
        Self { label: label.into(), note: String::new(), key: None, command }
    }

    pub fn noted(self, note: impl Into<String>) -> Self {
        Self { note: note.into(), ..self }
    }

    pub fn on_key(self, key: char) -> Self {
        Self { key: Some(key), note: key.into(), ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum MenuKind {
    Plain,
    /// Typing narrows the entries.
    Searched,
    Steps,
    Quit,
}

#[derive(Clone)]
pub struct Menu {
    pub title: String,
    pub kind: MenuKind,
    /// Shown above the entries, and below them.
    pub intro: Vec<Text>,
    pub remarks: Vec<Text>,
    pub entries: Vec<Entry>,
    pub query: String,
    /// Among the entries that match.
    pub cursor: usize,
}

impl Menu {
    pub fn new(
        title: impl Into<String>,
        kind: MenuKind,
        entries: impl IntoIterator<Item = Entry>,
    ) -> Self {
        let (intro, remarks, query, cursor) = Default::default();
        Self {
            title: title.into(),
            kind,
            intro,
            remarks,
            entries: entries.into_iter().collect(),
            query,
            cursor,
        }
    }

    /// A question whose last answer, and Esc, change nothing.
    pub fn confirm(
        title: &str,
        question: impl Into<Text>,
        answers: impl IntoIterator<Item = Entry>,
    ) -> Self {
        let entries =
            answers.into_iter().chain([Entry::new("No, go back", Command::Nothing).on_key('n')]);
        Self { intro: vec![question.into()], ..Self::new(title, MenuKind::Plain, entries) }
    }

    /// The entries that match the query, the best first.
    pub fn matches(&self) -> Vec<&Entry> {
        let matcher = SkimMatcherV2::default().ignore_case();
        let score = |entry: &Entry| {
            let text = format!("{} {}", entry.label, entry.note);
            // A word that is there whole beats one that is scattered.
            let of_word = |word: &str| {
                Some(
                    matcher.fuzzy_match(&text, word)?
                        + 100 * i64::from(text.to_lowercase().contains(&word.to_lowercase())),
                )
            };
            self.query.split_whitespace().map(of_word).sum::<Option<i64>>()
        };
        let scored = self.entries.iter().filter_map(|entry| Some((score(entry)?, entry)));
        scored.sorted_by_key(|(score, _)| -score).map(|(_, entry)| entry).collect()
    }
}

pub struct Prompt {
    pub question: Question,
    pub title: String,
    pub advice: String,
    pub field: Editor,
    pub error: Option<String>,
    pub suggestions: Vec<String>,
    /// The suggestion that the arrows have reached.
    pub picked: Option<usize>,
    /// Offered while the field is empty.
    pub recent: Vec<String>,
}

/// The most names that are read from a folder.
const MOST_NAMES: usize = 5000;

impl Prompt {
    pub fn takes_path(&self) -> bool {
        matches!(self.question, Question::Open | Question::SaveAs | Question::Export(..))
    }

    pub fn answer(&self) -> String {
        self.picked.map_or_else(|| self.field.text(), |index| self.suggestions[index].clone())
    }

    /// Lists the paths that continue what is typed.
    pub fn suggest(&mut self) {
        (self.picked, self.error) = (None, None);
        if !self.takes_path() {
            return;
        }
        let typed = self.field.text();
        let (folder, start) = typed.split_at(typed.rfind(is_separator).map_or(0, |at| at + 1));
        let entries =
            expand(folder).join(".").read_dir().into_iter().flatten().flatten().take(MOST_NAMES);
        let paths = entries.filter_map(|entry| {
            let name = entry.file_name().into_string().ok()?;
            let is_shown =
                name.starts_with(start) && (!name.starts_with('.') || start.starts_with('.'));
            let slash = (is_shown && entry.path().is_dir()).then_some(MAIN_SEPARATOR);
            is_shown.then(|| format!("{folder}{name}{}", String::from_iter(slash)))
        });
        let recent = self.recent.iter().filter(|_| typed.is_empty()).cloned();
        self.suggestions = recent.chain(paths.sorted()).collect();
    }

    /// Types as much as all the suggestions share, or the one that is picked.
    pub fn complete(&mut self) {
        let common = |a: String, b: String| {
            a.chars().zip(b.chars()).take_while(|(a, b)| a == b).map(|(a, _)| a).collect()
        };
        let shared = self.suggestions.iter().cloned().reduce(common);
        if let Some(path) = self.picked.map(|_| self.answer()).or(shared) {
            self.field = Editor::new(&path);
            self.suggest();
        }
    }
}

/// The path, with `~` for the home folder.
pub fn expand(path: &str) -> PathBuf {
    match (Path::new(path).strip_prefix("~"), std::env::home_dir()) {
        (Ok(rest), Some(home)) => home.join(rest),
        _ => path.into(),
    }
}
