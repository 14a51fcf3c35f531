//! A line of text that is asked for, with completion for paths and for expressions.

use std::ops::Range;
use std::path::{MAIN_SEPARATOR, Path, PathBuf, is_separator};

use crossterm::event::{KeyCode, KeyEvent};
use itertools::Itertools;

use crate::formats::Format;
use crate::formats::read::Function;
use crate::formats::read::formula::FormulaError;
use crate::results::Query;
use crate::tui::state::completion::Place;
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
    TableNames,
    TableCondition,
    StepPointer(usize),
    LectureTitle,
}

pub struct Prompt {
    pub question: Question,
    pub title: String,
    pub advice: String,
    pub field: Editor,
    pub error: Option<String>,
    /// The bytes of the field that the error is about.
    pub underlined: Range<usize>,
    /// The paths that continue what is typed, or the functions that do.
    pub suggestions: Vec<String>,
    pub functions: Vec<&'static Function>,
    /// The one of those that the arrows have reached.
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
        let (error, underlined, suggestions, functions, picked) = Default::default();
        let (title, advice) = (title.into(), advice.into());
        let mut prompt = Self {
            question,
            title,
            advice,
            field,
            error,
            underlined,
            suggestions,
            functions,
            picked,
            recent,
        };
        prompt.suggest();
        // The first key replaces the selected text, so there is nothing to complete.
        prompt.functions.clear();
        prompt
    }

    pub fn insert(&mut self, line: &str) {
        let (text, cursor) = self.field.with_inserted(line);
        self.field = Editor::new(&text[..text.floor_char_boundary(LARGEST)]);
        self.field.jump(cursor);
        self.suggest();
    }

    /// Says why the answer is refused. A mistake that lies in it is underlined.
    pub fn refuse(&mut self, cause: String, mistake: Option<FormulaError>) {
        let placed =
            mistake.and_then(|own| own.among_columns(&self.field.text())).map(|own| own.error);
        let (cause, span) = placed.map_or((cause, 0..0), |own| (own.cause, own.span));
        (self.error, self.underlined, self.functions) = (Some(cause), span, Vec::new());
    }

    /// Applies a key that neither accepts nor closes it.
    pub fn press(&mut self, key: KeyEvent) {
        let last = (self.suggestions.len() + self.functions.len()).checked_sub(1);
        match key.code {
            KeyCode::Tab | KeyCode::Enter if self.takes_expressions() => self.complete_name(),
            KeyCode::Tab => self.complete(),
            KeyCode::Down => {
                self.picked = self.picked.map_or(Some(0), |index| Some(index + 1)).min(last);
            }
            KeyCode::Up => self.picked = self.picked.and_then(|index| index.checked_sub(1)),
            _ if self.field.press(key) => self.suggest(),
            _ => self.suggest_functions(),
        }
    }

    pub fn takes_path(&self) -> bool {
        matches!(
            self.question,
            Question::Open | Question::SaveAs | Question::Export(..) | Question::Slides
        )
    }

    pub fn takes_expressions(&self) -> bool {
        matches!(
            self.question,
            Question::TableColumns | Question::TableNames | Question::TableCondition
        )
    }

    /// Whether Enter takes a function from the list, and does not accept the answer.
    pub fn is_picking_function(&self) -> bool {
        self.takes_expressions() && self.picked.is_some()
    }

    pub fn answer(&self) -> String {
        let picked = self.picked.and_then(|index| self.suggestions.get(index));
        picked.cloned().unwrap_or_else(|| self.field.text())
    }

    fn suggest_functions(&mut self) {
        if self.takes_expressions() && self.error.is_none() {
            self.functions = Place::Formula.candidates(&self.field.text(), self.field.cursor());
            self.picked = None;
        }
    }

    fn complete_name(&mut self) {
        let among = self.picked.map_or(&self.functions[..], |index| &self.functions[index..=index]);
        if let Some(rest) = Place::completion(among, &self.field.text(), self.field.cursor()) {
            self.insert(&rest);
        }
    }

    /// Lists what continues the typed text.
    pub fn suggest(&mut self) {
        (self.picked, self.error, self.underlined) = (None, None, 0..0);
        self.suggest_functions();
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
