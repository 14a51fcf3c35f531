//! Walking through JSON in place, so that every error has a position and no list is held twice.
//!
//! `serde_json` has checked the syntax before, so nothing here needs to.

use std::borrow::Cow;

use serde_json::value::RawValue;

use super::records::{Word, is_digits};
use crate::formats::read::prelude::*;

/// A position at a value of valid JSON, within the whole text.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    text: &'a str,
    pub at: usize,
}

impl<'a> Json<'a> {
    /// The place of a value that was borrowed from `text`.
    pub fn new(text: &'a str, value: &RawValue) -> Self {
        Self { text, at: value.get().as_ptr().addr() - text.as_ptr().addr() }
    }

    #[inline]
    pub fn byte(self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    pub fn here(self) -> Span {
        Span::new(self.at, self.at + 1)
    }

    #[inline]
    fn pass(&mut self, passes: impl Fn(u8) -> bool) {
        self.at += self.text.as_bytes()[self.at..].iter().take_while(|&&byte| passes(byte)).count();
    }

    /// Calls `item` at each item of the array that is here. It must pass that item.
    #[inline]
    pub fn each(
        &mut self,
        what: &str,
        mut item: impl FnMut(&mut Self) -> Parsed<()>,
    ) -> Parsed<()> {
        if self.byte() != b'[' {
            return fault(self.here(), Cause::Lacks(format!("{what}, in square brackets")));
        }
        self.at += 1;
        loop {
            self.pass(|byte| byte == b',' || byte.is_ascii_whitespace());
            if self.byte() == b']' {
                self.at += 1;
                return Ok(());
            }
            item(self)?;
        }
    }

    /// Passes a number or a literal. Of any other value it gives only the start, for a refusal.
    #[inline]
    pub fn word(&mut self) -> Word<'a> {
        let start = self.at;
        self.pass(|byte| !matches!(byte, b',' | b']' | b'}' | b' ' | b'\n' | b'\r' | b'\t'));
        Word { text: &self.text[start..self.at], start }
    }

    /// Passes a value that serde can read as `T`.
    pub fn parse<T: serde::Deserialize<'a>>(&mut self, what: &str) -> Parsed<T> {
        let mut values = serde_json::Deserializer::from_str(&self.text[self.at..]).into_iter();
        let Some(Ok(value)) = values.next() else {
            return fault(self.here(), Cause::Lacks(what.into()));
        };
        self.at += values.byte_offset();
        Ok(value)
    }

    /// Passes the name of a vertex or a variable: a string, or a whole number.
    #[inline]
    pub fn label(&mut self) -> Parsed<Cow<'a, str>> {
        const LABEL: &str = "a name or a whole number";
        let start = self.at;
        if self.byte() != b'"' {
            let word = self.word();
            let whole = word.text.strip_suffix(".0").unwrap_or(word.text);
            if is_digits(whole.strip_prefix('-').unwrap_or(whole)) {
                return Ok(whole.into());
            }
            if word.text.parse::<f64>().is_ok() {
                return fault(word.span(), Cause::DecimalVertex);
            }
            return word.unexpected(LABEL);
        }
        let inside = &self.text[start + 1..];
        let label: Cow<str> = match inside.bytes().position(|byte| matches!(byte, b'"' | b'\\')) {
            Some(length) if inside.as_bytes()[length] == b'"' => {
                self.at += length + 2;
                inside[..length].into()
            }
            _ => self.parse::<String>(LABEL)?.into(),
        };
        if label.is_empty() { fault(start..self.at, Cause::EmptyName) } else { Ok(label) }
    }

    /// The labels of the array that is here, and its place.
    pub fn labels(mut self) -> Parsed<(Vec<String>, Span)> {
        let (start, mut labels) = (self.at, Vec::new());
        self.each("a list of names", |item| {
            labels.push(item.label()?.into_owned());
            located(Limit::VERTICES.check(labels.len()), item.here())
        })?;
        Ok((labels, Span::new(start, self.at)))
    }
}
