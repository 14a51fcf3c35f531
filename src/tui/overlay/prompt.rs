//! A line of text that is asked for, with completion for paths.

use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;

use crate::formats::Format;
use crate::results::Query;
use crate::tui::state::editor::Editor;
use crate::tui::state::editor::LARGEST;

/// What can be exported or copied.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Subject {
    Result(Query),
    Table,
}

/// What a prompt asks for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Question {
    Open,
    SaveAs,
    Export(Subject, Format),
    Slides,
    Search,
    /// The parameters of the family at this place in the menu.
    Family(usize),
    Coefficients,
    Multidegree,
    Chains,
    Order,
    TableRanges,
    TableColumns,
    StepPointer(usize),
    LectureTitle,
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
    /// With `initial` selected, to be typed over.
    pub fn new(
        question: Question,
        title: &str,
        advice: &str,
        initial: &str,
        recent: Vec<String>,
    ) -> Self {
        let mut field = Editor::new(if initial.len() <= LARGEST { initial } else { "" });
        field.select_all();
        let (error, suggestions, picked) = Default::default();
        let (title, advice) = (title.into(), advice.into());
        let mut prompt =
            Self { question, title, advice, field, error, suggestions, picked, recent };
        prompt.suggest();
        prompt
    }

    pub fn insert(&mut self, line: &str) {
        let (text, cursor) = self.field.with_inserted(line);
        self.field = Editor::new(&text[..text.floor_char_boundary(LARGEST)]);
        self.field.jump(cursor);
        self.suggest();
    }

    /// Applies a key other than Enter and Esc.
    pub fn press(&mut self, key: KeyEvent) {
        let last = self.suggestions.len().checked_sub(1);
        match key.code {
            KeyCode::Tab => self.complete(),
            KeyCode::Down => {
                self.picked = self.picked.map_or(Some(0), |index| Some(index + 1)).min(last);
            }
            KeyCode::Up => self.picked = self.picked.and_then(|index| index.checked_sub(1)),
            _ if self.field.press(key) => self.suggest(),
            _ => {}
        }
    }

    pub fn takes_path(&self) -> bool {
        matches!(
            self.question,
            Question::Open | Question::SaveAs | Question::Export(..) | Question::Slides
        )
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
