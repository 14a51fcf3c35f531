//! The code at the start of a text, without what any system would take for a comment.

use crate::formats::read::prelude::*;
use crate::formats::read::script::{Kind, Lexer, Token};

/// So many bytes are looked at, and so many comments or strings that are never closed are passed.
const BYTES: usize = 1 << 17;
const UNCLOSED: usize = 64;

pub(super) struct Head<'a> {
    pub text: &'a str,
    pub tokens: Vec<Token<'a>>,
    /// Whether the text goes on after it.
    pub is_cut: bool,
    /// Whether a comment or a string is never closed.
    pub is_open: bool,
    /// The names that the text defines. They are its own, and tell no system.
    defined: FxHashSet<&'a str>,
}

impl<'a> Head<'a> {
    pub fn of(whole: &'a str) -> Self {
        let text = start_of(whole, BYTES);
        let (mut lexer, mut tokens, mut unclosed) =
            (Lexer::new(text, 0, Dialect::any()), Vec::new(), 0);
        while unclosed < UNCLOSED {
            match lexer.next_token() {
                Token { kind: Kind::End, .. } => break,
                Token { kind: Kind::Unclosed, text, start, .. } => {
                    (lexer.at, unclosed) =
                        (start + text.find(is_newline).unwrap_or(text.len()), unclosed + 1);
                }
                token => tokens.push(token),
            }
        }
        let defined = |pair: &[Token<'a>]| match [pair[0].text, pair[1].text] {
            [name, "=" | ":="] | ["def" | "class" | "function" | "proc" | "Define", name] => {
                Some(name)
            }
            _ => None,
        };
        let defined = tokens.windows(2).filter_map(defined).collect();
        Self { text, tokens, is_cut: text.len() < whole.len(), is_open: unclosed > 0, defined }
    }

    /// Where tokens fit a pattern, which has a space between its parts. `_` is any word, `?` one
    /// that the text does not define, `0` a number and `"` a string. `^` starts a statement.
    pub fn places<'h>(&'h self, pattern: &'h str) -> impl Iterator<Item = usize> + 'h {
        let parts: Vec<&str> = pattern.trim_start_matches("^ ").split(' ').collect();
        let may_fit = parts.iter().all(|part| part.len() == 1 || self.text.contains(part));
        let fits = |(part, token): (&&str, &Token)| match *part {
            "_" => token.kind == Kind::Word,
            "?" => token.kind == Kind::Word && !self.defined.contains(token.text),
            "0" => token.kind == Kind::Number,
            "\"" => matches!(token.kind, Kind::String(_)),
            text => token.text == text,
        };
        let is_word = parts[0].starts_with(char::is_alphabetic);
        let is_sought = may_fit && !(is_word && self.defined.contains(parts[0]));
        let count = if is_sought { (self.tokens.len() + 1).saturating_sub(parts.len()) } else { 0 };
        (0..count).filter(move |&at| {
            let before = at.checked_sub(1).map_or(";", |before| self.tokens[before].text);
            parts.iter().zip(&self.tokens[at..]).all(fits)
                && !(is_word && matches!(before, "." | "\\" | "new"))
                && (!pattern.starts_with("^ ") || before == ";" || self.tokens[at].starts_line)
        })
    }

    /// How many of the marks, which `|` parts, the text has. A mark is patterns that `&` joins,
    /// and one after `!` must be missing.
    pub fn count(&self, marks: &str) -> usize {
        let holds = |pattern: &str| {
            self.places(pattern.trim_start_matches("! ")).next().is_some()
                != pattern.starts_with("! ")
        };
        marks.split(" | ").filter(|mark| mark.split(" & ").all(holds)).count()
    }

    pub fn has(&self, marks: &str) -> bool {
        self.count(marks) > 0
    }
}
