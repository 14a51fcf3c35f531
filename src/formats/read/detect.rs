//! Telling the format from the content.

use std::borrow::Cow;
use std::ops::Range;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cursor::{Cursor, is_newline, is_space, starts_comment};
use super::lines::{Field, Splitter};
use super::variables::{is_wordy, pieces};
use super::word::is_letter;
use super::{Format, Parsed, ReadOptions, fault, pitfalls, polymake, title};
use crate::Progress;
use crate::formats::notation::SUPERSCRIPTS;

pub(super) struct Detected<'a> {
    pub format: Format,
    /// The text, perhaps with the prompts and output of a session blanked out.
    pub text: Cow<'a, str>,
    /// Where reading starts, after any title.
    pub start: usize,
}

/// The words that may begin a statement, and so are no names.
pub(crate) const KEYWORDS: [&str; 11] = [
    "vars",
    "vertices",
    "void",
    "ring",
    "use",
    "Use",
    "ideal",
    "monomialIdeal",
    "simplicialComplex",
    "FACETS",
    "INPUT_FACES",
];

pub(super) fn is_keyword(word: &str) -> bool {
    KEYWORDS.contains(&word)
}

/// A line without its comment and outer space.
pub(super) struct Line<'a> {
    pub text: &'a str,
    pub span: Range<usize>,
}

impl<'a> Line<'a> {
    /// The line with each quoted string reduced to its quotation marks.
    pub fn bare(&self) -> Cow<'a, str> {
        if !self.text.contains('"') {
            return self.text.into();
        }
        self.text.replace("\\\\", "").replace("\\\"", "").split('"').step_by(2).join("\"\"").into()
    }

    pub fn first_word(&self) -> &'a str {
        self.text.split(|c: char| !(c.is_alphanumeric() || c == '_')).next().unwrap_or_default()
    }
}

/// The lines from `start` on that hold more than comments and separators.
pub(super) fn content_lines(text: &str, start: usize) -> impl Iterator<Item = Line<'_>> + Clone {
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
        Some(Line { text, span: start..start + text.len() })
    })
    .filter(|line| {
        line.text.contains(|c: char| !(c == ',' || c == ';' || is_space(c)))
            && line.text.trim_matches([',', ';']) != "\"\""
    })
}

pub(super) fn detect<'a>(
    text: &'a str,
    options: ReadOptions,
    notes: &mut Vec<String>,
) -> Parsed<Detected<'a>> {
    let text = without_prompts(text)?;
    let mut lines = content_lines(&text, 0);
    // A spreadsheet may name its separator on a first line.
    let mut start = lines
        .next()
        .filter(|line| line.text.starts_with("sep=") && line.text.len() <= 5)
        .map_or(0, |line| line.span.end);
    drop(lines);
    if options.from.is_none() {
        pitfalls::row_names(&text, start)?;
    }
    if options.from != Some(Format::Lines) && !polymake::has_sections(&text) {
        start = title::skip(&text, start, options, notes)?;
    }
    pitfalls::full_width(&text, start)?;
    let format = match options.from {
        Some(format) => format,
        None => by_content(&text, start, options)?,
    };
    if options.from.is_none()
        && format == Format::Text
        && content_lines(&text, start)
            .exactly_one()
            .is_ok_and(|line| matches!(line.text, "0" | "1"))
    {
        notes.push(
            "a lone 0 or 1 is read as the zero or unit ideal; write {0} or {1} for a vertex".into(),
        );
    }
    Ok(Detected { format, text, start })
}

/// Keeps what was typed at the prompts of a pasted session, at the same byte positions.
fn without_prompts(text: &str) -> Parsed<Cow<'_, str>> {
    let numbered = |line: &str, letter: char, mark: &str| {
        let rest = line
            .trim_start()
            .strip_prefix(letter)
            .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))?;
        rest.trim_start_matches(|c: char| c.is_ascii_digit())
            .strip_prefix(mark)
            .map(|rest| line.len() - rest.len())
    };
    let prompt = |line: &str| {
        let plain = ["sage: ", "gap> ", ">>> ", "> ", "....: "]
            .iter()
            .find(|prompt| line.starts_with(**prompt));
        numbered(line, 'i', " : ").or(plain.map(|prompt| prompt.len()))
    };
    let head = || text[..text.floor_char_boundary(4096)].lines();
    if !head().any(|line| prompt(line).is_some()) {
        return pitfalls::raised_exponents(text).map(|()| text.into());
    }
    let (mut typed, mut continues) = (String::with_capacity(text.len()), false);
    for line in text.split_inclusive('\n') {
        let content = line.trim_end_matches(is_newline);
        let blanked = prompt(line).unwrap_or(if continues && !content.trim().is_empty() {
            0
        } else {
            content.len()
        });
        if blanked < content.len() {
            continues = content.trim_end().ends_with([',', '(', '[', '{', '*', '+', '='])
                || continues && blanked == 0 && !content.contains([')', ']', '}', ';']);
        }
        typed.extend(std::iter::repeat_n(' ', blanked));
        typed += &line[blanked..];
    }
    Ok(typed.into())
}

/// Whether a line has anything that a line of vertices does not.
pub(super) fn has_structure(line: &Line) -> bool {
    if line.text.bytes().all(|byte| byte.is_ascii_digit() || byte == b' ') {
        return false;
    }
    let is_structure = |c: char| {
        "()[]{}<>^*=+$\\".contains(c)
            || !c.is_ascii()
                && ("⟨\u{2329}\u{3008}‹·⋅×∗∅…⁻".contains(c) || SUPERSCRIPTS.contains(&c))
    };
    line.bare().contains(is_structure) || is_keyword(line.first_word())
}

/// The format of a text with structure, by the marks of each system.
fn system(text: &str, start: usize) -> Format {
    let head: String = content_lines(text, start)
        .take(40)
        .map(|line| line.bare()[..line.bare().floor_char_boundary(2000)].to_owned())
        .join("\n");
    let has = |marks: &[&str]| marks.iter().any(|mark| head.contains(mark));
    let statement = |word: &str| {
        head.split(['\n', ';']).any(|statement| {
            statement.trim_start().strip_prefix(word).is_some_and(|rest| rest.starts_with(' '))
        })
    };
    let compact: String = head.split_whitespace().take(8).collect();
    if compact.starts_with("{\"\":") {
        Format::Json
    } else if compact.starts_with("(monomial-ideal") {
        Format::Monos
    } else if head.starts_with("vars") {
        if head.split_once(';').is_some_and(|(_, body)| body.trim_start().starts_with('[')) {
            Format::Monos
        } else {
            Format::Text
        }
    } else if has(&["FACETS=>", "FACETS =>", "INPUT_FACES=>", "INPUT_FACES =>"]) {
        Format::Polymake
    } else if has(&["\\", "$"]) {
        Format::Latex
    } else if has(&["::="])
        || statement("Use")
        || statement("use") && !has(&["monomialIdeal", "QQ["])
    {
        Format::Cocoa
    } else if statement("ring")
        || statement("LIB")
        || statement("ideal")
            && !has(&["ideal (", "ideal \"", "ideal {", "ideal matrix", "QQ[", "ZZ/"])
    {
        Format::Singular
    } else if has(&[":="]) && !has(&["⟨", "monomialIdeal", "QQ["]) {
        Format::Gap
    } else if has(&[".<", "PolynomialRing", ".ideal", "SimplicialComplex(", ".gens()"])
        || statement("import")
        || statement("from")
    {
        Format::Sage
    } else if has(&[
        "QQ[",
        "QQ [",
        "ZZ[",
        "ZZ/",
        "kk[",
        "deal(",
        "deal (",
        "deal{",
        "deal {",
        "deal\"",
        "deal \"",
        "simplicialComplex",
        "needsPackage",
        "deal matrix",
    ]) {
        Format::Macaulay2
    } else if compact.starts_with("[[") {
        Format::Gap
    } else {
        Format::Text
    }
}

pub(super) fn by_content(text: &str, start: usize, options: ReadOptions) -> Parsed<Format> {
    let mut lines = content_lines(text, start).peekable();
    if let Some(header) = lines.next_if(|line| line.first_word() == "vertices") {
        let has_sets = header.bare().contains([';', '=']) || lines.any(|line| has_structure(&line));
        return Ok(if has_sets { system(text, start) } else { Format::Lines });
    }
    if polymake::has_sections(text) {
        return Ok(Format::Polymake);
    }
    let only_numbers = text[start..]
        .bytes()
        .fold(true, |all, byte| all & matches!(byte, b'0'..=b'9' | b' ' | b'\n'));
    if lines.peek().is_none() || !only_numbers && lines.any(|line| has_structure(&line)) {
        return Ok(system(text, start));
    }
    if options.sets.is_some() {
        return Ok(Format::Lines);
    }
    if let Some(format) = matrix_or_lines(text, start)? {
        return Ok(format);
    }
    words_or_monomials(text, start)
}

/// The fields of each line, lazily.
pub(super) fn rows<'a>(
    text: &'a str,
    start: usize,
    progress: &'a Progress,
) -> impl Iterator<Item = Vec<Field<'a>>> {
    let mut cursor = Cursor::new(text, Format::Lines, progress);
    cursor.at = start;
    let splitter = Splitter::new(&cursor);
    let row = move || {
        (!cursor.blank().at_end()).then(|| {
            std::iter::from_fn(|| splitter.field(&mut cursor).transpose()).try_collect().ok()
        })?
    };
    std::iter::from_fn(row).filter(|row: &Vec<Field>| !row.is_empty())
}

pub(super) fn is_number(field: &Field) -> bool {
    field.label.trim_start_matches('-').bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

/// Decides a text whose first line could head a 4ti2 matrix; none if the rest does not fit.
fn matrix_or_lines(text: &str, start: usize) -> Parsed<Option<Format>> {
    let progress = Progress::new();
    let mut rows = rows(text, start, &progress);
    let Some(header) = rows.next() else { return Ok(None) };
    let Some((Ok(height), Ok(width))) =
        header.iter().map(|field| field.label.parse::<usize>()).collect_tuple()
    else {
        return Ok(None);
    };
    let span = header[0].span.start..header[1].span.end;
    if text[span.clone()].contains([',', ';']) {
        return Ok(None);
    }
    let mut could_be_sets = height != width;
    for _ in 0..if width == 0 { 0 } else { height } {
        match rows.next() {
            Some(row) if row.len() == width && row.iter().all(is_number) => {
                could_be_sets &= row.iter().map(|field| &field.label).all_unique();
            }
            _ => return Ok(None),
        }
    }
    match (rows.next(), rows.next()) {
        (Some(names), None)
            if names.len() == width && names.iter().all(|name| name.quoted || !is_number(name)) =>
        {
            Ok(Some(Format::FourTiTwo))
        }
        (None, _) if !could_be_sets => Ok(Some(Format::FourTiTwo)),
        (None, _) => fault(
            span,
            format!(
                "these rows could be a {height}×{width} matrix of exponents or the facets of a \
                    complex; choose with `--from 4ti2` or `--from lines`, or put the facets in \
                    braces"
            ),
        ),
        _ => Ok(None),
    }
}

/// The lines of plain words that are looked at.
const SAMPLE: usize = 10_000;

/// Decides a text with no brackets or operators: lines of vertices, or products such as `xy, yz`.
fn words_or_monomials(text: &str, start: usize) -> Parsed<Format> {
    let progress = Progress::new();
    let lines = content_lines(text, start).take(SAMPLE).collect_vec();
    let mut rows = rows(text, start, &progress).take(SAMPLE).peekable();
    // A first line that cannot be split gets its error from the reader of lines.
    if rows.peek().is_none_or(|row| row.iter().all(is_number)) {
        let is_constant = lines.len() == 1 && matches!(lines[0].text, "0" | "1");
        return Ok(if is_constant { Format::Text } else { Format::Lines });
    }
    let rows = rows.collect_vec();
    let fields = || rows.iter().flatten();
    let has_commas = lines.iter().any(|line| line.bare().contains([',', ';']));
    if lines.iter().any(|line| line.text.contains('\t')) && !has_commas
        || fields().any(|field| field.quoted)
    {
        return Ok(Format::Lines);
    }
    if rows.iter().all(|row| row.len() == 1) || has_commas && rows.len() == 1 {
        return Ok(Format::Text);
    }
    let mut seen = FxHashSet::default();
    if !has_commas
        || fields().any(|field| !field.label.starts_with(is_letter) || !seen.insert(&field.label))
    {
        return Ok(Format::Lines);
    }
    let continued = lines[..lines.len() - 1].iter().all(|line| line.text.ends_with([',', ';']));
    let padded = lines.iter().map(|line| line.text.matches([',', ';']).count()).all_equal();
    let products = fields().any(|field| pieces(&field.label).nth(1).is_some());
    if fields().any(|field| field.label.chars().all(is_letter) && is_wordy(&field.label)) {
        return Ok(Format::Lines);
    }
    if continued && !padded
        || products && lines.iter().any(|line| line.text.contains(", ") || line.text.contains("; "))
    {
        return Ok(Format::Text);
    }
    fault(
        lines[0].span.clone(),
        "these lines could be the generators of an ideal or the facets of a complex; choose with \
            `--from text` or `--from lines`, or put the ideal in ( ) or the facets in { }",
    )
}
