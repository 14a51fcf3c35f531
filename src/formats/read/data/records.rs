//! Lines of words parted by space, which is how most data formats are laid out.

use crate::formats::read::prelude::*;

/// The end of the line that `at` is on.
#[inline]
pub(super) fn line_end(text: &str, at: usize) -> usize {
    let rest = &text.as_bytes()[at..];
    at + rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len())
}

/// The first position from `at` on that is past space and comments, or at the end of the line.
pub(super) fn skip_space(text: &str, mut at: usize) -> usize {
    loop {
        at = text.len() - text[at..].trim_start_matches(is_space).len();
        if starts_comment(text, at) {
            return line_end(text, at);
        }
        let block = |(open, close)| text[at..].strip_prefix(open)?.find(close);
        match [("/*", "*/"), ("-*", "*-")].into_iter().find_map(block) {
            Some(length) => at += length + 4,
            None => return at,
        }
    }
}

/// The first position from `at` on that is past space, comments and the ends of lines.
#[inline]
pub(super) fn skip_blank(text: &str, mut at: usize) -> usize {
    loop {
        match text.as_bytes().get(at) {
            Some(b' ' | b'\n' | b'\r') => at += 1,
            Some(byte) if byte.is_ascii_alphanumeric() => return at,
            _ => match skip_space(text, at) {
                next if next == at => return at,
                next => at = next,
            },
        }
    }
}

pub(super) fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether a word is a whole or decimal number, with any sign and exponent.
pub(super) fn is_real(text: &str) -> bool {
    text.ends_with(|c: char| c.is_ascii_digit() || c == '.') && text.parse::<f64>().is_ok()
}

/// A run of characters between spaces.
#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    pub start: usize,
}

impl Word<'_> {
    pub fn span(self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    /// The refusal of this word where `what` should be.
    pub fn unexpected<T>(self, what: &str) -> Parsed<T> {
        fault(self.span(), Cause::Expected(what.into()))
    }

    /// The word as a natural number. One too large for the type is past every limit anyway.
    #[inline]
    pub fn natural(self, what: &str) -> Parsed<usize> {
        let digit = |value: usize, byte: u8| {
            byte.is_ascii_digit()
                .then(|| value.saturating_mul(10).saturating_add(usize::from(byte - b'0')))
        };
        match self.text.bytes().try_fold(0, digit) {
            Some(value) if !self.text.is_empty() => Ok(value),
            _ => self.unexpected(what),
        }
    }

    /// The word as a number that must be within a limit.
    pub fn count(self, what: &str, limit: Limit) -> Parsed<usize> {
        let count = self.natural(what)?;
        located(limit.check(count), self.span()).map(|()| count)
    }

    /// The word as an exponent, with the reason why a negative or fractional number is none.
    #[inline]
    pub fn exponent(self) -> Parsed<u32> {
        if is_digits(self.text) {
            return Ok(self.count("an exponent", Limit::EXPONENT)? as u32);
        }
        if self.text.strip_prefix(['-', '−', '–']).is_some_and(is_real) {
            return fault(self.span(), Cause::NegativeExponent);
        }
        if self.text.split(['.', '/']).all(is_digits) {
            return fault(self.span(), Cause::FractionalExponent);
        }
        self.unexpected("an exponent")
    }
}

/// The words of one line, up to a `#` or `%`.
#[derive(Clone)]
pub(super) struct Record<'a> {
    /// The whole text up to the end of this line.
    text: &'a str,
    start: usize,
    at: usize,
}

impl<'a> Record<'a> {
    pub fn span(&self) -> Span {
        Span::new(self.start, self.text.len())
    }

    /// What is left of the line, comments included.
    pub fn rest(&self) -> &'a str {
        self.text[self.at..].trim_matches(is_space)
    }

    /// The next word, which must be there.
    #[inline]
    pub fn word(&mut self, what: &str) -> Parsed<Word<'a>> {
        match self.next() {
            Some(word) => Ok(word),
            None => fault(self.at..self.at, Cause::LineEnds(what.into())),
        }
    }

    /// The next word as a number that must be within a limit.
    pub fn size(&mut self, what: &str, limit: Limit) -> Parsed<usize> {
        self.word(what)?.count(what, limit)
    }

    /// Refuses any further word.
    pub fn end(&mut self) -> Parsed<()> {
        self.next().map_or(Ok(()), |word| word.unexpected("the end of the line"))
    }

    /// Passes the characters that are space, or those that are not.
    #[inline]
    fn pass(&mut self, space: bool) {
        while let Some(&byte) = self.text.as_bytes().get(self.at) {
            let c = match byte {
                b'#' | b'%' => return,
                0..0x80 => char::from(byte),
                _ => self.text[self.at..].chars().next().unwrap_or_default(),
            };
            if (!byte.is_ascii_graphic() && is_space(c)) != space {
                return;
            }
            self.at += c.len_utf8();
        }
    }
}

impl<'a> Iterator for Record<'a> {
    type Item = Word<'a>;

    #[inline]
    fn next(&mut self) -> Option<Word<'a>> {
        self.pass(true);
        let start = self.at;
        self.pass(false);
        (self.at > start).then(|| Word { text: &self.text[start..self.at], start })
    }
}

/// The lines of a text that hold more than space and comments.
#[derive(Clone)]
pub(super) struct Records<'a> {
    text: &'a str,
    at: usize,
    progress: &'a Progress,
}

impl<'a> Records<'a> {
    pub fn new(text: &'a str, at: usize, progress: &'a Progress) -> Self {
        Self { text, at, progress }
    }

    #[inline]
    pub fn next(&mut self) -> Parsed<Option<Record<'a>>> {
        loop {
            self.progress.check()?;
            let start = skip_blank(self.text, self.at);
            if start == self.text.len() {
                return Ok(None);
            }
            self.at = line_end(self.text, start);
            // `skip_blank` leaves a `%` that touches what came before it.
            if self.text.as_bytes()[start] != b'%' {
                return Ok(Some(Record { text: &self.text[..self.at], start, at: start }));
            }
        }
    }

    /// Moves `record` on to the next line if it has no word left, and tells whether there is one.
    pub fn fill(&mut self, record: &mut Record<'a>) -> Parsed<bool> {
        Ok(record.clone().next().is_some() || self.next()?.map(|next| *record = next).is_some())
    }

    /// The next word of `record`, or else of the line after it.
    pub fn word(&mut self, record: &mut Record<'a>, what: &str) -> Parsed<Word<'a>> {
        if self.fill(record)? { record.word(what) } else { self.record(what)?.word(what) }
    }

    /// The next line, which must be there.
    pub fn record(&mut self, what: &str) -> Parsed<Record<'a>> {
        let end = self.text.trim_end_matches(|c| is_space(c) || is_newline(c)).len();
        self.next()?.map_or_else(|| fault(end..end, Cause::TextEnds(what.into())), Ok)
    }
}

/// Refuses a file that has another number of items than its header says.
pub(super) fn check_count(
    header: Span,
    announced: usize,
    found: usize,
    items: &'static str,
) -> Parsed<()> {
    if announced == found {
        return Ok(());
    }
    fault(header, Cause::WrongCount(announced, items, found))
}
