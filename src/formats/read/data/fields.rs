//! Splitting the lines of a table into fields, at spaces, tabs, commas or semicolons.

use super::records::{is_digits, is_real, skip_blank, skip_space};
use crate::formats::read::fragments::name_at;
use crate::formats::read::prelude::*;
use crate::formats::read::word::is_full_width;

/// One entry of a line.
pub(super) struct Field<'a> {
    pub label: Cow<'a, str>,
    pub span: Span,
    pub quoted: bool,
}

impl Field<'_> {
    pub fn is_number(&self) -> bool {
        is_digits(&self.label) || is_real(&self.label)
    }
}

/// What R and Python write in a cell that is empty.
const MISSING: [&str; 8] = ["NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None"];

/// How many lines are looked at to tell how fields are parted.
const SAMPLE: usize = 200;

/// A position in a table.
pub(super) struct Fields<'a> {
    text: &'a str,
    at: usize,
    progress: &'a Progress,
    /// Whether tabs, commas or semicolons part the fields, so that a label may have spaces in it.
    pub has_cells: bool,
    /// Whether a bare NA is padding: in a table of numbers, or one that quotes its words.
    has_padding: bool,
}

impl<'a> Fields<'a> {
    pub fn new(text: &'a str, at: usize, progress: &'a Progress) -> Self {
        let parts_fields = |line: &str| {
            line.trim_matches(|c| is_space(c) || c == ',' || c == ';').contains([',', ';', '\t'])
        };
        let lines = content_lines(text, at).take(SAMPLE).collect_vec();
        let has_cells = lines.iter().any(|line| parts_fields(&line.bare()));
        let is_wordless =
            |cell: &str| MISSING.contains(&cell.trim()) || !cell.contains(char::is_alphabetic);
        let has_padding = has_cells
            && lines
                .iter()
                .skip(1)
                .all(|line| line.bare().split([',', ';', '\t']).all(is_wordless));
        Self { text, at, progress, has_cells, has_padding }
    }

    /// Goes to the next line that has something on it, and tells whether there is one.
    #[inline]
    pub fn next_line(&mut self) -> bool {
        self.at = skip_blank(self.text, self.at);
        self.at < self.text.len()
    }

    /// Puts the fields of the next line that has any into `row`. A line that cannot be split ends
    /// the table here; reading it will give the reason.
    pub fn next_row(&mut self, row: &mut Vec<Field<'a>>) -> Parsed<bool> {
        row.clear();
        while row.is_empty() && self.next_line() {
            self.progress.check()?;
            loop {
                match self.field() {
                    Ok(Some(field)) => row.push(field),
                    Ok(None) => break,
                    Err(fault) if fault.is_stop() => return Err(fault),
                    Err(_) => return Ok(false),
                }
            }
        }
        Ok(!row.is_empty())
    }

    /// The first rows, up to a number.
    pub fn rows(mut self, most: usize) -> Parsed<Vec<Vec<Field<'a>>>> {
        let (mut rows, mut row) = (Vec::new(), Vec::new());
        while rows.len() < most && self.next_row(&mut row)? {
            rows.push(std::mem::take(&mut row));
        }
        Ok(rows)
    }

    /// Passes the short numbers with spaces between them that are next on the line, for as long as
    /// `take` accepts them. In a large file they are nearly all of the fields.
    #[inline]
    pub fn pass_numbers(&mut self, mut take: impl FnMut(usize) -> bool) {
        let bytes = self.text.as_bytes();
        while !self.has_cells {
            let start = self.at + usize::from(bytes.get(self.at) == Some(&b' '));
            let (mut end, mut number) = (start, 0_usize);
            while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
                number = number.wrapping_mul(10).wrapping_add((digit - b'0').into());
                end += 1;
            }
            let is_numeral =
                end == start + 1 || (2..8).contains(&(end - start)) && bytes[start] != b'0';
            if !(is_numeral && matches!(bytes.get(end), Some(b' ' | b'\n' | b'\r')) && take(number))
            {
                return;
            }
            self.at = end;
        }
    }

    /// The next field on the line; none at its end.
    #[inline]
    pub fn field(&mut self) -> Parsed<Option<Field<'a>>> {
        let bytes = self.text.as_bytes();
        loop {
            while matches!(bytes.get(self.at), Some(b' ' | b',' | b';' | b'\t')) {
                self.at += 1;
            }
            // Letters and digits are nearly all of a large file.
            let start = self.at;
            let end = start
                + bytes[start..].iter().take_while(|byte| byte.is_ascii_alphanumeric()).count();
            match bytes.get(end) {
                None | Some(b'\n') if end == start => return Ok(None),
                Some(b' ') if self.has_cells => {}
                _ if self.has_padding && bytes[start].is_ascii_alphabetic() => {}
                None | Some(b'\n' | b',' | b'\t' | b' ') => {
                    self.at = end;
                    let label = self.text[start..end].into();
                    return Ok(Some(Field { label, span: Span::new(start, end), quoted: false }));
                }
                _ => {}
            }
            self.at = skip_space(self.text, self.at);
            let field = match bytes.get(self.at) {
                None | Some(b'\n' | b'\r') => return Ok(None),
                Some(b'"') => self.quoted()?,
                Some(_) => self.unquoted()?,
            };
            let is_padding = self.has_padding && !field.quoted && MISSING.contains(&&*field.label);
            if !field.label.is_empty() && !is_padding {
                return Ok(Some(field));
            }
        }
    }

    fn quoted(&mut self) -> Parsed<Field<'a>> {
        let (start, inside) = (self.at, &self.text[self.at + 1..]);
        let plain = inside
            .find(['"', '\\'])
            .filter(|&end| inside[end..].starts_with('"') && !inside[end..].starts_with("\"\""));
        let (label, end) = match plain {
            Some(length) => (inside[..length].into(), start + length + 2),
            None => match name_at(self.text, start)? {
                Some((label, end)) => (label.into(), end),
                None => return fault(start..start + 1, Cause::UnclosedQuote),
            },
        };
        self.at = end;
        Ok(Field { label, span: Span::new(start, end), quoted: true })
    }

    fn unquoted(&mut self) -> Parsed<Field<'a>> {
        let (text, start) = (self.text, self.at);
        let word_end = |from: usize| {
            let ends = |&(at, c): &(usize, char)| {
                is_space(c)
                    || is_newline(c)
                    || matches!(c, ',' | ';')
                    || c == '#' && starts_comment(text, from + at)
            };
            text[from..].char_indices().find(ends).map_or(text.len(), |end| from + end.0)
        };
        self.at = word_end(start);
        while self.has_cells {
            let next =
                text.len() - text[self.at..].trim_start_matches(|c| is_space(c) && c != '\t').len();
            let end = word_end(next);
            let are_two_numbers = is_digits(&text[start..self.at]) && is_digits(&text[next..end]);
            if next == self.at || end == next || starts_comment(text, next) || are_two_numbers {
                break;
            }
            self.at = end;
        }
        let label = &text[start..self.at];
        let is_stray =
            |c: char| c.is_control() || c == char::REPLACEMENT_CHARACTER || is_full_width(c);
        if let Some((at, c)) = label.char_indices().find(|&(_, c)| is_stray(c)) {
            let cause = if is_full_width(c) { Cause::FullWidth } else { Cause::BrokenByte };
            return fault(start + at..start + at + c.len_utf8(), cause);
        }
        // A ragged table saved from a data frame has whole numbers as 3.0.
        let label = label.strip_suffix(".0").filter(|whole| is_digits(whole)).unwrap_or(label);
        Ok(Field { label: label.into(), span: Span::new(start, self.at), quoted: false })
    }
}
