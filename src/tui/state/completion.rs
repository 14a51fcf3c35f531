//! The functions that can be offered at the cursor.

use crate::figures::text::{Text, faint, strong, text};
use crate::formats::read::{FUNCTIONS, Function};

fn is_in_name(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

fn last_word(text: &str) -> &str {
    &text[text.trim_end_matches(is_in_name).len()..]
}

/// How a function is called, and what it gives.
pub fn described(function: &Function) -> Text {
    text![strong(function.signature), faint(format!(": {}", function.meaning))]
}

/// Where a name is typed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    /// The input, where constructions are offered.
    Text,
    /// An expression of a table, where all functions are, and a quantity needs no brackets.
    Formula,
}

impl Place {
    fn functions(self) -> impl Iterator<Item = &'static Function> {
        FUNCTIONS.iter().filter(move |own| self == Self::Formula || own.is_construction())
    }

    /// The functions whose names continue the word that ends at the cursor.
    pub fn candidates(self, text: &str, cursor: usize) -> Vec<&'static Function> {
        // In the input, a shorter word is more likely a monomial than the start of a name.
        let (word, shortest) = (last_word(&text[..cursor]), if self == Self::Text { 3 } else { 2 });
        if word.len() < shortest || text[cursor..].starts_with(|c| is_in_name(c) || c == '(') {
            return Vec::new();
        }
        self.functions().filter(|function| function.name.starts_with(word)).collect()
    }

    /// What completing inserts: as much as all the candidates share, and the bracket after a whole
    /// name that needs one.
    pub fn completion(candidates: &[&Function], text: &str, cursor: usize) -> Option<String> {
        let (first, typed) = (candidates.first()?, last_word(&text[..cursor]).len());
        let shared = |other: &&Function| {
            first.name.bytes().zip(other.name.bytes()).take_while(|(a, b)| a == b).count()
        };
        let end = candidates.iter().map(shared).min()?;
        let opens = candidates.len() == 1 && first.quantity().is_none();
        Some(format!("{}{}", first.name.get(typed..end)?, if opens { "(" } else { "" }))
    }

    /// The function whose name the cursor is on, or else the innermost whose brackets it is between.
    pub fn function_at(self, text: &str, cursor: usize) -> Option<&'static Function> {
        let ending_at =
            |end: usize| self.functions().find(|own| own.name == last_word(&text[..end]));
        let word_end = text.len() - text[cursor..].trim_start_matches(is_in_name).len();
        let mut closed = 0_usize;
        let mut open = text[..cursor].char_indices().rev().filter(|&(_, c)| {
            let is_open = c == '(' && closed == 0;
            closed = (closed + usize::from(c == ')')).saturating_sub(usize::from(c == '('));
            is_open
        });
        ending_at(word_end).or_else(|| open.find_map(|(at, _)| ending_at(at)))
    }
}
