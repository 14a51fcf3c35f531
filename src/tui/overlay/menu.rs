//! A list of entries to choose from, each with the command `C` that it gives.

use itertools::Itertools;
use nucleo_matcher::pattern::{Atom, AtomKind, CaseMatching, Normalization};
use nucleo_matcher::{Config, Matcher, Utf32Str};

use crate::figures::text::Text;

#[derive(Clone)]
pub struct Entry<C> {
    pub label: Text,
    /// Shown at the right.
    pub note: String,
    pub key: Option<char>,
    pub command: C,
}

impl<C> Entry<C> {
    pub fn new(label: impl Into<Text>, command: C) -> Self {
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
    /// A small one, whose entries are taken only by their keys.
    Keys,
    /// Typing narrows the entries.
    Searched,
    /// The steps of the lecture, with keys of their own.
    Steps,
    /// The settings of the step at this index: Space changes one too, and Esc returns to the steps.
    Step(usize),
    /// A question on quitting, which the same key answers with yes.
    Quit,
}

#[derive(Clone)]
pub struct Menu<C> {
    pub title: String,
    pub kind: MenuKind,
    /// Shown above the entries, and below them.
    pub intro: Vec<Text>,
    pub remarks: Vec<Text>,
    pub entries: Vec<Entry<C>>,
    /// How many of the entries show before anything is typed.
    pub listed: usize,
    pub query: String,
    /// Among the entries that match.
    pub cursor: usize,
}

impl<C: Default> Menu<C> {
    pub fn new(
        title: impl Into<String>,
        kind: MenuKind,
        entries: impl IntoIterator<Item = Entry<C>>,
    ) -> Self {
        let (intro, remarks, query, cursor) = Default::default();
        Self {
            title: title.into(),
            kind,
            intro,
            remarks,
            entries: entries.into_iter().collect(),
            listed: usize::MAX,
            query,
            cursor,
        }
    }

    /// A question that starts on the answer No. That answer, like Esc, gives the default command.
    pub fn confirm(
        title: &str,
        question: impl Into<Text>,
        answers: impl IntoIterator<Item = Entry<C>>,
    ) -> Self {
        let entries =
            answers.into_iter().chain([Entry::new("No, go back", C::default()).on_key('n')]);
        let menu = Self::new(title, MenuKind::Plain, entries);
        Self { intro: vec![question.into()], cursor: menu.entries.len() - 1, ..menu }
    }

    /// The entries that match the query, the best first.
    pub fn matches(&self) -> Vec<&Entry<C>> {
        if self.query.trim().is_empty() {
            return self.entries.iter().take(self.listed).collect();
        }
        let (mut matcher, mut characters) = (Matcher::new(Config::DEFAULT), Vec::new());
        let mut score = |entry: &Entry<C>| {
            // Few keyboards have the dash of Cohen–Macaulay.
            let text = format!("{} {}", entry.label, entry.note).replace(['–', '_'], "-");
            let text = Utf32Str::new(&text, &mut characters);
            self.query
                .replace(['–', '_'], "-")
                .split_whitespace()
                .map(|word| score(word, text, &mut matcher))
                .sum::<Option<u32>>()
        };
        let scored = self.entries.iter().filter_map(|entry| Some((score(entry)?, entry)));
        scored.sorted_by_key(|(score, _)| u32::MAX - score).map(|(_, entry)| entry).collect()
    }
}

/// How well a text has a word: at its start, whole, or
/// with at most two of its letters left out of the word.
/// Letters that are scattered further would match nearly any entry.
fn score(word: &str, text: Utf32Str, matcher: &mut Matcher) -> Option<u32> {
    let atom = |kind| Atom::new(word, CaseMatching::Ignore, Normalization::Smart, kind, false);
    if let Some(score) = atom(AtomKind::Prefix).score(text, matcher) {
        return Some(2000 + u32::from(score));
    }
    if let Some(score) = atom(AtomKind::Substring).score(text, matcher) {
        return Some(1000 + u32::from(score));
    }
    let mut places = Vec::new();
    let score = atom(AtomKind::Fuzzy).indices(text, matcher, &mut places)?;
    let span = places.iter().max()? - places.iter().min()? + 1;
    (places.len() >= 4 && span as usize <= places.len() + 2).then_some(score.into())
}
