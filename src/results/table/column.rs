//! A column of a table, as the user writes it.

use std::fmt;

use crate::formats::read::formula::FormulaError;

/// An expression, which may have a name. Written and parsed as `EXPR` or as `NAME=EXPR`. What it
/// means is checked when a table is made.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Column {
    pub name: Option<String>,
    pub expression: String,
    /// Both, as they were typed.
    text: String,
}

impl Column {
    pub fn new(text: &str) -> Self {
        let text = text.trim();
        let named = text
            .split_once('=')
            .filter(|(name, rest)| is_name(name.trim()) && !rest.starts_with('='));
        let (name, expression) =
            named.map_or((None, text), |(name, rest)| (Some(name.trim()), rest.trim()));
        Self { name: name.map(String::from), expression: expression.into(), text: text.into() }
    }

    /// The columns of a text, which has commas between them outside all brackets.
    pub fn list(text: &str) -> Vec<Self> {
        let (mut depth, mut is_quoted) = (0, false);
        let parts = text.split(|c| {
            is_quoted ^= c == '"';
            if !is_quoted {
                depth += i32::from("([{⟨".contains(c)) - i32::from(")]}⟩".contains(c));
            }
            c == ',' && depth <= 0 && !is_quoted
        });
        parts.map(Self::new).collect()
    }

    /// The two names of a ratio such as `polarized_dual/dual`.
    pub fn ratio(&self) -> Option<[&str; 2]> {
        let parts = <[&str; 2]>::from(self.expression.split_once('/')?).map(str::trim);
        parts.iter().all(|part| is_name(part)).then_some(parts)
    }

    /// Whether its expression is one name, or the ratio of two.
    pub fn is_plain(&self) -> bool {
        is_name(&self.expression) || self.ratio().is_some()
    }

    /// Whether its expression has a name as a word, as a subscript, or after a number as in `2k`.
    pub fn mentions(&self, name: &str) -> bool {
        let mut words = self.expression.split(|c| !is_in_name(c));
        words.any(|word| {
            uses(word.trim_start_matches(|c: char| c.is_ascii_digit()), name).next().is_some()
        })
    }

    /// What it is called in CSV and JSON, by an order and by a plot: its name, or else its text.
    pub fn key(&self) -> String {
        let of_ratio = || self.ratio().map(|parts| parts.join("/"));
        self.name.clone().or_else(of_ratio).unwrap_or_else(|| self.expression.clone())
    }
}

impl FormulaError {
    /// The same mistake in a list of columns, if it is in one of them.
    pub fn among_columns(&self, list: &str) -> Option<Self> {
        let mut end = 0;
        for column in Column::list(list) {
            end += list[end..].find(&column.text)? + column.text.len();
            if column.text.trim_start_matches('-') == self.text.trim_start_matches('-') {
                return Some(self.ending_at(list, end));
            }
        }
        (list.trim() == self.text).then(|| self.ending_at(list, list.trim_end().len()))
    }
}

/// What follows each use of a name. A subscript, as in `x_n`, is a use too.
pub(super) fn uses<'a>(text: &'a str, name: &'a str) -> impl Iterator<Item = &'a str> {
    text.match_indices(name).filter_map(|(at, _)| {
        let (before, after) = (&text[..at], &text[at + name.len()..]);
        let is_whole = !before.ends_with(char::is_alphanumeric) && !after.starts_with(is_in_name);
        is_whole.then(|| after.trim_start())
    })
}

/// Whether a text can be the name of a parameter or a column.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) && text.chars().all(is_in_name)
}

fn is_in_name(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

impl fmt::Display for Column {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.text)
    }
}
