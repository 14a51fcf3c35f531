//! Walking through JSON in place, so that every error has a position and no list is held twice.
//!
//! `serde_json` checks the syntax of each value of an object, so nothing within one needs to.

use serde::de::IgnoredAny;

use super::records::{Word, is_digits};
use crate::formats::read::prelude::*;

/// A position at a value of valid JSON, within the whole text.
#[derive(Clone, Copy)]
pub(super) struct Json<'a> {
    text: &'a str,
    pub at: usize,
}

/// The keys of an object, each with the place of its value.
pub(super) struct Keys<'a> {
    pub start: Json<'a>,
    entries: Vec<(Cow<'a, str>, Json<'a>)>,
}

impl<'a> Keys<'a> {
    /// The value of a key, unless it is missing or null.
    pub fn get(&self, key: &str) -> Option<Json<'a>> {
        let found = self.entries.iter().find(|entry| entry.0 == key)?.1;
        (found.byte() != b'n').then_some(found)
    }

    pub fn needed(&self, key: &str) -> Parsed<Json<'a>> {
        let lacking = || fault(self.start.here(), Cause::Lacks(format!("the key \"{key}\"")));
        self.get(key).map_or_else(lacking, Ok)
    }
}

impl<'a> Json<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at }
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

    /// Passes an object.
    pub fn keys(&mut self, what: &str) -> Parsed<Keys<'a>> {
        let (start, mut entries) = (*self, Vec::new());
        let mut is_whole = self.eat(b'{');
        while is_whole && !self.eat(b'}') {
            is_whole = (entries.is_empty() || self.eat(b',')) && self.byte() == b'"';
            let key = self.string()?;
            is_whole &= self.eat(b':');
            entries.push((key, *self));
            self.pass_value()?;
            located(Limit::VERTICES.check(entries.len()), self.here())?;
        }
        let keys = entries.iter().map(|entry| &entry.0);
        match (is_whole, keys.sorted_unstable().tuple_windows().find(|(a, b)| a == b)) {
            (false, _) => fault(start.here(), Cause::Lacks(format!("{what}, in braces"))),
            (_, Some((key, _))) => fault(start.here(), Cause::RepeatedKey(shortened(key))),
            _ => Ok(Keys { start, entries }),
        }
    }

    /// The value of a key, if this is an object that has it.
    pub fn get(mut self, key: &str) -> Option<Self> {
        self.keys("an object").ok()?.get(key)
    }

    pub fn pass_value(&mut self) -> Parsed<()> {
        self.parse::<IgnoredAny>("a value").map(drop)
    }

    /// Passes `byte` if it is next, and the space around it.
    fn eat(&mut self, byte: u8) -> bool {
        self.pass(|own| own.is_ascii_whitespace());
        let is_here = self.byte() == byte;
        self.at += usize::from(is_here);
        self.pass(|own| own.is_ascii_whitespace());
        is_here
    }

    /// Passes a string.
    #[inline]
    pub fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let inside = self.text[self.at..].strip_prefix('"').unwrap_or_default();
        match inside.bytes().position(|byte| matches!(byte, b'"' | b'\\')) {
            Some(length) if inside.as_bytes()[length] == b'"' => {
                self.at += length + 2;
                Ok(inside[..length].into())
            }
            _ => self.parse::<String>("a string").map(Cow::from),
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
            return word.unexpected("a name or a whole number");
        }
        let label = self.string()?;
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
