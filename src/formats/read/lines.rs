//! One set of vertices on each line, separated by spaces, tabs, commas or semicolons.

use std::borrow::Cow;
use std::ops::Range;

use itertools::Itertools;

use super::cursor::{Cursor, is_newline, is_space, starts_comment};
use super::labels::Labels;
use super::{Parsed, Raw, fault, pitfalls, sets};

/// One entry of a line.
pub(super) struct Field<'a> {
    pub label: Cow<'a, str>,
    pub span: Range<usize>,
    pub quoted: bool,
}

/// Splits lines into fields. In a table, where tabs, commas or semicolons part the fields, a
/// label may have spaces in it.
pub(super) struct Splitter {
    is_table: bool,
    /// Whether a bare NA is padding: in a table of numbers, or one that quotes its words.
    has_padding: bool,
}

/// What R and Python write in a cell that is empty.
const MISSING: [&str; 8] = ["NA", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None"];

/// The lines that are looked at to tell a table.
const SAMPLE: usize = 200;

impl Splitter {
    pub fn new(cursor: &Cursor) -> Self {
        let parts_fields = |line: &str| {
            line.trim_matches(|c| is_space(c) || c == ',' || c == ';').contains([',', ';', '\t'])
        };
        let lines = super::detect::content_lines(cursor.text, cursor.at).take(SAMPLE).collect_vec();
        let is_table = lines.iter().any(|line| parts_fields(&line.bare()));
        let is_wordless =
            |cell: &str| MISSING.contains(&cell.trim()) || !cell.contains(char::is_alphabetic);
        let has_no_words =
            lines.iter().skip(1).all(|line| line.bare().split([',', ';', '\t']).all(is_wordless));
        Self { is_table, has_padding: is_table && has_no_words }
    }

    /// The next field on the line; none at its end.
    #[inline]
    pub fn field<'a>(&self, cursor: &mut Cursor<'a>) -> Parsed<Option<Field<'a>>> {
        loop {
            while matches!(cursor.byte(), b' ' | b',' | b';' | b'\t') {
                cursor.at += 1;
            }
            let start = cursor.at;
            let digits = cursor.digits();
            let ends = matches!(cursor.byte(), b'\n' | b',' | b'\t')
                || cursor.byte() == b' ' && !self.is_table;
            if !digits.is_empty() && ends {
                return Ok(Some(Field {
                    label: digits.into(),
                    span: start..cursor.at,
                    quoted: false,
                }));
            }
            cursor.at = start;
            if cursor.byte() == b'\n' || cursor.space().at_line_end() {
                return Ok(None);
            }
            let start = cursor.at;
            let quoted = if cursor.byte() == b'"' { cursor.string()? } else { None };
            let field = match quoted {
                Some(label) => Field { label: label.into(), span: start..cursor.at, quoted: true },
                None => self.unquoted(cursor)?,
            };
            let is_padding = self.has_padding && !field.quoted && MISSING.contains(&&*field.label);
            if !field.label.is_empty() && !is_padding {
                return Ok(Some(field));
            }
        }
    }

    fn unquoted<'a>(&self, cursor: &mut Cursor<'a>) -> Parsed<Field<'a>> {
        let start = cursor.at;
        let part = |cursor: &mut Cursor| {
            cursor.take_while(|c| !(is_space(c) || is_newline(c) || matches!(c, ',' | ';' | '#')));
        };
        part(cursor);
        let is_number = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
        let mut ahead = cursor.clone();
        while self.is_table
            && !ahead.take_while(|c| is_space(c) && c != '\t').is_empty()
            && !starts_comment(ahead.text, ahead.at)
        {
            let next = ahead.at;
            part(&mut ahead);
            if ahead.at == next {
                break;
            }
            if is_number(&cursor.text[start..cursor.at]) && is_number(&ahead.text[next..ahead.at]) {
                break;
            }
            cursor.at = ahead.at;
        }
        let label = &cursor.text[start..cursor.at];
        if let Some(bad) = label.find(|c: char| c.is_control() || c == char::REPLACEMENT_CHARACTER)
        {
            return fault(
                start + bad..start + bad + 1,
                "a control character or a broken byte; is this a text file?",
            );
        }
        // A ragged table saved from a data frame has whole numbers as 3.0.
        let label = label
            .strip_suffix(".0")
            .filter(|whole| is_number(whole) && !whole.is_empty())
            .unwrap_or(label);
        Ok(Field { label: label.into(), span: start..cursor.at, quoted: false })
    }
}

pub(super) fn read(cursor: &mut Cursor) -> Parsed<Raw> {
    pitfalls::failed_cells(cursor.text)?;
    let mut labels = Labels::default();
    if cursor.blank().eat("vertices") {
        sets::declaration(cursor, &mut labels)?;
    }
    let splitter = Splitter::new(cursor);
    while !cursor.blank().at_end() {
        let (mut gaps, mut previous_end) = (Gaps::default(), None);
        while let Some(field) = splitter.field(cursor)? {
            if let Some(end) = previous_end.replace(field.span.end).filter(|_| splitter.is_table) {
                gaps.note(cursor.text, end..field.span.start)?;
            }
            labels.add(&field.label, field.span)?;
        }
        if labels.has_started_set() {
            labels.end_set(cursor.progress)?;
        }
    }
    Ok(labels.finish())
}

/// The separator that a line of a table uses. `1 2, 3 4` could be two sets, so a change is refused.
#[derive(Default)]
struct Gaps(Option<u8>);

impl Gaps {
    fn note(&mut self, text: &str, gap: Range<usize>) -> Parsed<()> {
        let separator =
            text[gap.clone()].bytes().find(|byte| matches!(byte, b',' | b';')).unwrap_or(b' ');
        if *self.0.get_or_insert(separator) != separator {
            return fault(
                gap,
                "this line has two kinds of separator, so it may be one set or several; put each \
                    set on a line of its own, or in braces",
            );
        }
        Ok(())
    }
}
