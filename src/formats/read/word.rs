//! Names as they are typed. All ways to write a subscript become `_` and the index, so `x_1`,
//! `x_{1}`, `x₁`, `x(1)` and `x[1]` are one name, and `x_{0,1}` is `x_0_1`.

use std::borrow::Cow;
use std::ops::Range;

use super::cursor::Cursor;
use super::{Format, Parsed, fault};
use crate::formats::notation::{GREEK, SUBSCRIPTS, digit_in};

/// A run of letters, digits and subscripts, which may be one name or several.
pub(super) struct Word<'a> {
    pub text: Cow<'a, str>,
    pub span: Range<usize>,
    /// Whether quotes or a LaTeX command mark it as one name.
    pub whole: bool,
}

/// A letter on the line, as opposed to a raised or lowered one.
pub(super) fn is_letter(c: char) -> bool {
    !is_full_width(c)
        && (c.is_ascii_alphabetic()
            || c.is_alphabetic()
                && !matches!(c, 'ª' | 'º' | '\u{2b0}'..='\u{2ff}' | '\u{1d2c}'..='\u{1dbf}' | '\u{2070}'..='\u{209f}' | 'ⱼ'))
}

pub(super) fn is_full_width(c: char) -> bool {
    matches!(c, '\u{ff01}'..='\u{ff5e}')
}

fn is_word_character(c: char) -> bool {
    c.is_ascii_digit() || is_letter(c)
}

/// Whether a name reads back as itself without quotes.
pub(crate) fn is_plain_name(name: &str) -> bool {
    name.starts_with(is_letter)
        && name.split('_').all(|part| !part.is_empty() && part.chars().all(is_word_character))
        && !super::detect::is_keyword(name)
}

const FONTS: [&str; 7] =
    ["\\mathit", "\\mathrm", "\\mathsf", "\\mathtt", "\\texttt", "\\textit", "\\text"];

impl<'a> Cursor<'a> {
    /// The word that starts here, if any.
    pub fn word(&mut self) -> Parsed<Option<Word<'a>>> {
        let start = self.at;
        let (mut text, whole): (Cow<str>, bool) = match self.peek() {
            Some(c) if is_letter(c) => {
                (self.take_while(|c| is_word_character(c) || c == '\'').into(), false)
            }
            Some('\\') if self.eat_any(&FONTS) => (self.latex_text()?.into(), true),
            Some('\\') => match GREEK.iter().find(|letter| self.eat(&format!("\\{}", letter.1))) {
                Some(letter) => (letter.0.to_string().into(), true),
                None => return Ok(None),
            },
            _ => return Ok(None),
        };
        self.subscripts(&mut text)?;
        Ok(Some(Word { text, span: start..self.at, whole }))
    }

    /// A word or a quoted name.
    pub fn name(&mut self) -> Parsed<Option<Word<'a>>> {
        let start = self.at;
        match self.string()? {
            Some(text) if text.is_empty() => fault(start..self.at, "a name cannot be empty"),
            Some(text) => Ok(Some(Word { text: text.into(), span: start..self.at, whole: true })),
            None => self.word(),
        }
    }

    /// Appends the subscripts that are here.
    pub fn subscripts(&mut self, name: &mut Cow<'a, str>) -> Parsed<()> {
        loop {
            let indices: Cow<str> = match self.byte() {
                b'_' => {
                    self.at += 1;
                    self.underscored()?
                }
                b'(' | b'[' => match self.attempt(Self::bracketed_indices) {
                    Some(indices) => indices.into(),
                    None => return Ok(()),
                },
                0xe2 if self.rest().starts_with(SUBSCRIPTS) => {
                    let mut digits = String::new();
                    while self.rest().starts_with(SUBSCRIPTS) {
                        digits.extend(
                            self.take_while(|c| SUBSCRIPTS.contains(&c))
                                .chars()
                                .filter_map(|c| digit_in(&SUBSCRIPTS, c)),
                        );
                        if self
                            .rest()
                            .strip_prefix(',')
                            .is_some_and(|rest| rest.starts_with(SUBSCRIPTS))
                        {
                            self.at += 1;
                            digits.push('_');
                        }
                    }
                    digits.into()
                }
                _ => return Ok(()),
            };
            name.to_mut().push('_');
            name.to_mut().push_str(&indices);
        }
    }

    fn underscored(&mut self) -> Parsed<Cow<'a, str>> {
        if let Some(indices) = self.attempt(Self::bracketed_indices) {
            return Ok(indices.into());
        }
        let index = match self.peek() {
            Some(c) if self.format == Format::Latex && is_letter(c) => {
                self.at += c.len_utf8();
                &self.text[self.at - c.len_utf8()..self.at]
            }
            _ if self.format == Format::Latex => self.digits(),
            _ => self.take_while(is_word_character),
        };
        if index.is_empty() { self.expected("a subscript") } else { Ok(index.into()) }
    }

    /// `(1,2)`, `[1,2]` or `{1,a}` as `1_2` or `1_a`. Only braces may hold letters.
    fn bracketed_indices(&mut self) -> Option<String> {
        let close = [("(", ")"), ("[", "]"), ("{", "}")].iter().find(|pair| self.eat(pair.0))?.1;
        let mut indices = Vec::new();
        loop {
            let index =
                self.space().take_while(|c| c.is_ascii_digit() || close == "}" && is_letter(c));
            indices.push(Some(index).filter(|index| !index.is_empty())?);
            if self.space().eat(close) {
                return Some(indices.join("_"));
            }
            self.eat(",").then_some(())?;
        }
    }

    /// The argument of a LaTeX font command, with its escapes undone.
    fn latex_text(&mut self) -> Parsed<String> {
        let start = self.at;
        self.expect("{")?;
        let mut text = String::new();
        loop {
            text += self.take_while(|c| !matches!(c, '}' | '\\'));
            if self.eat("}") {
                return if text.is_empty() {
                    fault(start..self.at, "a name cannot be empty")
                } else {
                    Ok(text)
                };
            }
            if self.eat("\\symbol{") {
                text.extend(char::from_u32(self.number("a character code")?));
                self.expect("}")?;
            } else if self.eat("\\") && self.byte().is_ascii_punctuation() {
                text.push(self.byte().into());
                self.at += 1;
            } else {
                return self.expected("`}`");
            }
        }
    }

    /// A plain identifier of a programming language, or the empty string.
    pub fn identifier(&mut self) -> &'a str {
        if self.peek().is_some_and(is_letter) {
            self.take_while(|c| is_word_character(c) || matches!(c, '_' | '\''))
        } else {
            ""
        }
    }

    /// Passes an ellipsis in any spelling.
    pub fn ellipsis(&mut self) -> bool {
        self.eat_any(&["...", "..", "…", "⋯", "\\ldots", "\\dots", "\\cdots", "\\dotsc"])
    }
}
