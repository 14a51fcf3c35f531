//! Lines, space and comments, as they are in texts of no particular dialect.

use super::prelude::*;
use super::word::is_wordy;

pub(crate) fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// Space within a line, with the invisible characters that come along in a paste.
pub(crate) fn is_space(c: char) -> bool {
    c.is_whitespace() && !is_newline(c)
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{1a}')
}

/// Whether a comment to the end of the line starts here. Other systems' marks count only at the
/// start of a line or after a space or punctuation, so that `x--y` is an error and not `x`.
pub(crate) fn starts_comment(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    let apart = || at == 0 || !(bytes[at - 1].is_ascii_alphanumeric() || bytes[at - 1] == b'\\');
    match &bytes[at..] {
        // The fences around code in Markdown are passed over too.
        [b'`', b'`', b'`', ..] => true,
        [b'#', after @ ..] => !ends_census_name(&bytes[..at], after),
        [b'%', ..] | [b'-', b'-', ..] | [b'/', b'/', ..] => apart(),
        _ => false,
    }
}

/// Whether the `#` between two texts is that of a name such as `manifold_2_12_#59 =`.
fn ends_census_name(before: &[u8], after: &[u8]) -> bool {
    let digits = after.iter().take_while(|byte| byte.is_ascii_digit()).count();
    digits > 0
        && before.last().is_some_and(|byte| !byte.is_ascii_whitespace())
        && after[digits..].iter().find(|byte| !matches!(byte, b' ' | b':')) == Some(&b'=')
}

/// The first `bytes` of a text at most.
pub(crate) fn start_of(text: &str, bytes: usize) -> &str {
    &text[..text.floor_char_boundary(bytes)]
}

/// A line without its comment and outer space.
pub(crate) struct Line<'a> {
    pub text: &'a str,
    pub span: Span,
}

impl<'a> Line<'a> {
    /// The line with each quoted string reduced to its quotation marks.
    pub fn bare(&self) -> Cow<'a, str> {
        if !self.text.contains('"') {
            return self.text.into();
        }
        self.text.replace("\\\\", "").replace("\\\"", "").split('"').step_by(2).join("\"\"").into()
    }

    /// Its runs of letters.
    pub fn words(&self) -> impl Iterator<Item = &'a str> + use<'a> {
        self.text.split(|c| !is_letter(c)).filter(|word| !word.is_empty())
    }

    pub fn has_long_word(&self) -> bool {
        self.words().any(|word| word.chars().count() >= 3)
    }

    pub fn is_prose(&self) -> bool {
        let is_capitalized = |word: &str| {
            word.starts_with(char::is_uppercase) && word.chars().skip(1).any(char::is_lowercase)
        };
        self.text.ends_with(':')
            || self.words().any(is_capitalized)
            || self.words().any(is_wordy) && self.text.contains(' ') && !self.text.contains(',')
    }

    /// Whether it starts with a letter, and has no syntax.
    pub fn may_be_title(&self) -> bool {
        self.text.trim_start_matches('"').starts_with(is_letter)
            && !self.text.contains(|c| "^*=+\\$[]{}<>⟨⟩·²³∩√".contains(c))
            && !is_keyword(self.first_word())
            && self.text.matches('(').count() == self.text.matches(')').count()
    }

    pub fn first_word(&self) -> &'a str {
        self.text.split(|c: char| !(c.is_alphanumeric() || c == '_')).next().unwrap_or_default()
    }
}

/// The lines from `start` on that hold more than comments and separators.
pub(crate) fn content_lines(text: &str, start: usize) -> impl Iterator<Item = Line<'_>> + Clone {
    let mut next = start;
    std::iter::from_fn(move || {
        let (mut start, bytes) =
            (next, text.as_bytes().get(next..).filter(|rest| !rest.is_empty())?);
        next += bytes.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(bytes.len());
        let mut line = &text[start..next];
        let block = [("/*", "*/"), ("-*", "*-")]
            .iter()
            .find(|marks| line.trim_start().starts_with(marks.0));
        if let Some(length) = block.and_then(|marks| text[start..].find(marks.1)) {
            (next, line) = (start + length + 1, "");
        } else if line.bytes().any(|byte| matches!(byte, b'#' | b'%' | b'-' | b'/' | b'`')) {
            let (mut quoted, mut escaped) = (false, false);
            let comment = line.bytes().enumerate().position(|(at, byte)| {
                quoted ^= byte == b'"' && !escaped;
                escaped = byte == b'\\' && !escaped;
                !quoted && starts_comment(line, at)
            });
            line = &line[..comment.unwrap_or(line.len())];
        }
        next += 1;
        let trimmed = line.trim_start_matches(is_space);
        start += line.len() - trimmed.len();
        let text = trimmed.trim_end_matches(is_space);
        Some(Line { text, span: Span::new(start, start + text.len()) })
    })
    .filter(|line| {
        line.text.contains(|c: char| !(c == ',' || c == ';' || is_space(c)))
            && line.text.trim_matches([',', ';']) != "\"\""
    })
}

/// Whether a text has more than comments and separators.
pub(crate) fn has_content(text: &str) -> bool {
    content_lines(text, 0).next().is_some()
}

/// The words that may begin a statement, and so are no names.
pub(crate) const KEYWORDS: &str =
    "vars vertices void ring use Use ideal monomialIdeal simplicialComplex FACETS INPUT_FACES";

pub(crate) fn is_keyword(word: &str) -> bool {
    KEYWORDS.split(' ').contains(&word)
}

/// Whether a line has anything that a line of vertices does not.
pub(crate) fn has_structure(line: &Line) -> bool {
    if line.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
        return false;
    }
    let is_structure = |c: char| {
        "()[]{}<>^*=+$\\".contains(c)
            || !c.is_ascii()
                && ("⟨\u{2329}\u{3008}‹·⋅×∗∅…⋯⁻".contains(c) || SUPERSCRIPTS.contains(&c))
    };
    line.bare().contains(is_structure) || is_keyword(line.first_word())
}
