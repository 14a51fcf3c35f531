//! Letters, and the words that are made of them.

use itertools::Itertools;

use super::text::is_keyword;
use crate::formats::notation::GREEK;

/// Short words that are likely to be pasted along with an ideal.
pub(crate) const PROSE: [&str; 10] =
    ["and", "or", "in", "of", "is", "to", "the", "for", "where", "with"];

/// The letters that name a complex, so that monomials under such a name are its facets. The second
/// is the increment sign, which is how Δ is often copied from a PDF.
pub(crate) const COMPLEX_LETTERS: [&str; 7] = ["Δ", "∆", "Γ", "Σ", "\\Delta", "\\Gamma", "\\Sigma"];

/// A letter on the line, as opposed to a raised or lowered one.
#[inline]
pub(crate) fn is_letter(c: char) -> bool {
    c.is_ascii_alphabetic()
        || !c.is_ascii()
            && c.is_alphabetic()
            && !is_full_width(c)
            && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}' | 'ⱼ')
}

pub(crate) fn is_full_width(c: char) -> bool {
    matches!(c, '\u{ff01}'..='\u{ff5e}')
}

#[inline]
pub(crate) fn is_word_character(c: char) -> bool {
    c.is_ascii_digit() || is_letter(c)
}

/// Whether a name reads back as itself without quotes.
pub(crate) fn is_plain_name(name: &str) -> bool {
    name.starts_with(is_letter)
        && name.split('_').all(|part| !part.is_empty() && part.chars().all(is_word_character))
        && !is_keyword(name)
}

/// Whether a run of letters could well be a word of a language. This only ever raises a doubt.
pub(crate) fn is_wordy(letters: &str) -> bool {
    let count = letters.chars().count();
    let pronounceable = letters.contains(['a', 'e', 'i', 'o', 'u']) && !letters.chars().is_sorted();
    !letters.chars().all_unique()
        || count >= 4 && pronounceable
        || count >= 3 && GREEK.iter().any(|greek| greek.1 == letters)
}

/// A word cut before each letter.
pub(crate) fn pieces(word: &str) -> impl Iterator<Item = &str> {
    let starts = word.match_indices(is_letter).map(|(at, _)| at).chain([word.len()]);
    starts.tuple_windows().map(|(start, end)| &word[start..end])
}

/// Whether a word is one letter, or letters that each have a number: `x`, `x_1`, `x1y2`.
pub(crate) fn looks_like_variables(word: &str) -> bool {
    word.chars().count() == 1
        || word.starts_with(is_letter)
            && pieces(word).all(|piece| piece.ends_with(|c: char| c.is_ascii_digit()))
}

/// A variable as a string names it: `x[1,2]` is `x_1_2`.
pub(crate) fn with_plain_subscripts(text: &str) -> String {
    text.trim().replace(['[', '(', ','], "_").replace([']', ')', ' '], "")
}
