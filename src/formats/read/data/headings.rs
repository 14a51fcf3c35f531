//! A first line that names a table or its columns, instead of being one of its rows.

use super::Input;
use super::fields::Field;
use super::tables::Table;
use crate::formats::read::prelude::*;
use crate::formats::read::text::has_structure;

/// A first line of words, with more lines below it.
pub(super) struct FirstLine<'a> {
    pub line: Line<'a>,
    second: Line<'a>,
    /// Where the second line starts.
    pub body: usize,
}

/// The first line, if it could be a title.
pub(super) fn possible_title(text: &str, start: usize) -> Option<FirstLine<'_>> {
    let mut lines = content_lines(text, start);
    let line = lines.next().filter(Line::may_be_title)?;
    lines.next().map(|second| FirstLine { line, body: second.span.start, second })
}

/// The heading of a data frame that was saved with its row names, in a first column with no heading.
pub(super) fn heading_above_row_names(text: &str, start: usize) -> Option<Span> {
    let lacks_first_cell =
        |line: &Line| line.text.strip_prefix("\"\"").unwrap_or(line.text).starts_with([',', ';']);
    let mut lines = content_lines(text, start);
    let first = lines.next().filter(lacks_first_cell)?;
    (!lacks_first_cell(&lines.next()?)).then_some(first.span)
}

fn tokens<'a>(line: &Line<'a>) -> impl Iterator<Item = &'a str> {
    line.text.split([',', ';', ' ', '\t']).filter(|token| !token.is_empty())
}

impl FirstLine<'_> {
    /// Whether the line is a title, given what the text `below` it is by itself. A line that
    /// could as well be a row is refused.
    pub fn is_title(&self, input: Input, below: &Parsed<Option<Table>>) -> Parsed<bool> {
        match below {
            Ok(None) => {
                let shares_a_label =
                    tokens(&self.line).any(|token| tokens(&self.second).contains(&token));
                Ok(has_structure(&self.second) || self.line.is_prose() && !shares_a_label)
            }
            Ok(Some(Table::Lines)) | Err(_) if self.second.first_word() != "vertices" => {
                self.is_title_of_rows(input)
            }
            _ => Ok(self.line.has_long_word()),
        }
    }

    fn is_title_of_rows(&self, input: Input) -> Parsed<bool> {
        let rows = input.at(self.line.span.start).fields().rows(1)?;
        let Some(heading) = rows.first() else { return Ok(false) };
        let labels: FxHashSet<&str> = heading.iter().map(|field| &*field.label).collect();
        let (mut shared, mut numeric, mut numbers, mut numbered_words) = (false, true, 0, 0);
        let (mut fields, mut row) = (input.at(self.body).fields(), Vec::new());
        while fields.next_row(&mut row)? {
            for field in &row {
                shared |= labels.contains(&*field.label);
                let is_number = field.is_number();
                (numbers, numeric) = (numbers + usize::from(is_number), numeric && is_number);
                let has_digit = || field.label.contains(|c: char| c.is_ascii_digit());
                numbered_words += usize::from(!is_number && has_digit());
            }
            if shared && !numeric {
                return Ok(false);
            }
        }
        let is_numbered = |field: &Field| {
            field.label.starts_with(is_letter)
                && field.label.ends_with(|c: char| c.is_ascii_digit())
        };
        let numbered_columns = heading.len() > 1 && heading.iter().all(is_numbered);
        let shown = shortened(self.line.text.trim_end_matches([',', ';']));
        let long_word = self.line.has_long_word();
        match (numeric, shared) {
            _ if self.line.text.ends_with(':') => Ok(true),
            // The reader of lines will say that these are coordinates.
            (true, false)
                if tokens(&self.second).any(|token| token.contains('.')) && !long_word =>
            {
                Ok(true)
            }
            (true, _) if numbered_columns && self.line.text.starts_with('x') => {
                fault(self.line.span, Cause::TitleOrVariables(shown))
            }
            (true, false) if long_word || numbered_columns => {
                refuse_other_columns(heading).map(|()| true)
            }
            (true, true) if !long_word => Ok(false),
            // `v1 v2` is a facet above `v3 v4`, but not above numbers with one stray word.
            (false, _) if !long_word && (!numbered_columns || numbered_words > numbers) => {
                Ok(false)
            }
            _ => fault(self.line.span, Cause::TitleOrFacet(shown)),
        }
    }
}

/// Refuses a table whose heading says that a column holds something other than vertices.
fn refuse_other_columns(heading: &[Field]) -> Parsed<()> {
    const OTHER: [&str; 9] =
        ["weight", "weights", "value", "cost", "time", "timestamp", "id", "index", "row"];
    let is_other = |field: &&Field| OTHER.iter().any(|word| field.label.eq_ignore_ascii_case(word));
    match [heading.first(), heading.last()].into_iter().flatten().find(is_other) {
        Some(field) if heading.len() > 2 => {
            fault(field.span, Cause::OtherColumn(field.label.to_string()))
        }
        _ => Ok(()),
    }
}
