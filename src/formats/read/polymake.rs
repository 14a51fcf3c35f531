//! polymake's plain files, in which a line in capitals heads each section.

use super::cursor::Cursor;
use super::labels::Labels;
use super::{Parsed, Raw, fault, located, sets};
use crate::{Limit, Names};

const FACETS: [&str; 2] = ["FACETS", "INPUT_FACES"];

pub(super) fn has_sections(text: &str) -> bool {
    FACETS.iter().any(|heading| text.contains(heading))
        && text.lines().any(|line| FACETS.contains(&line.trim()))
}

/// A cursor on the content of a section, which a blank line ends.
fn section<'a>(cursor: &Cursor<'a>, heading: &str) -> Option<Cursor<'a>> {
    let mut lines = cursor.text.split_inclusive('\n').scan(0, |end, line| {
        *end += line.len();
        Some((line.trim(), *end))
    });
    let start = lines.find(|(line, _)| *line == heading)?.1;
    let belongs = |line: &str| {
        if FACETS.contains(&heading) {
            !line.starts_with(|c: char| c.is_ascii_uppercase() || c == '_')
        } else {
            !line.is_empty()
        }
    };
    let end = lines.take_while(|(line, _)| belongs(line)).last().map_or(start, |(_, end)| end);
    let mut section = cursor.clone();
    (section.text, section.at) = (&cursor.text[..end], start);
    Some(section)
}

pub(super) fn read(cursor: &mut Cursor) -> Parsed<Raw> {
    let mut labels = Labels::default();
    let mut names = None;
    if let Some(mut section) = section(cursor, "VERTEX_LABELS") {
        names =
            Some(located(Names::new(section.rest().split_whitespace()), section.blank().here())?);
    }
    let count = match section(cursor, "N_VERTICES") {
        Some(mut section) => Some(section.blank().number("the number of vertices")? as usize),
        None => None,
    };
    if let Some(count) = names.as_ref().map(|names| names.len()).or(count) {
        Limit::VERTICES.check(count)?;
        labels.declare((0..count).map(|vertex| vertex.to_string()).collect(), 0..0)?;
    }
    let Some(mut facets) = FACETS.iter().find_map(|heading| section(cursor, heading)) else {
        return fault(0..0, "there is no FACETS section");
    };
    while !facets.blank().at_end() {
        sets::group(&mut facets, &mut labels)?;
    }
    Ok(match (labels.finish(), names) {
        (Raw::Sets(_, sets), Some(names)) => Raw::Sets(names, sets),
        (raw, _) => raw,
    })
}
