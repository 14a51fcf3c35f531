//! The way from a text to its objects. Each stage runs once and hands on.

use super::contents::{Contents, Entry};
use super::detect::{self, Detected};
use super::eval::Evaluator;
use super::fault::quoted;
use super::options::Assignment;
use super::prelude::*;
use super::{data, notation, script};
use crate::Error;
use crate::formats::notation::printable;

/// The format of a text, and what it holds.
pub(super) fn contents(
    text: &str,
    options: ReadOptions,
    assignments: &[Assignment],
    progress: &Progress,
) -> Parsed<(Format, Contents)> {
    if let Some(format) = options.from.filter(|format| !format.is_readable()) {
        return Err(Error::invalid(format!("{format} is written, not read")).into());
    }
    if options.from != Some(Format::Lines) {
        detect::refuse_summary(text)?;
    }
    let (format, mut contents) = match data::detect(text, options, progress)? {
        Some(detected) => (detected.format, data_file(text, &detected, options, progress)?),
        None => expressions(text, options, assignments, progress)?,
    };
    if let Some(unbound) = assignments.iter().find(|given| !contents.numbers.contains(&given.name))
    {
        return Err(Error::invalid(format!(
            "the text binds no number `{}`",
            printable(&unbound.name)
        ))
        .into());
    }
    if options == ReadOptions::default()
        && matches!(format, Format::Text | Format::Latex | Format::Lines)
    {
        for Entry { found, span, .. } in &mut contents.entries {
            if let Ok(Err(fault)) =
                found.as_ref().map(|found| detect::refuse_run_together(text, *span, &found.raw))
            {
                *found = Err(fault);
            }
        }
    }
    Ok((format, contents))
}

fn data_file(
    text: &str,
    detected: &data::Detected,
    options: ReadOptions,
    progress: &Progress,
) -> Parsed<Contents> {
    if detected.format == Format::Lines && options == ReadOptions::default() {
        detect::refuse_raised_exponents(text)?;
    }
    let mut notes = Notes::default();
    let objects = data::read(detected, text, options, &mut notes, progress)?;
    let entries = objects
        .into_iter()
        .map(|named| Entry { span: Span::new(detected.start, text.len()), ..named.into() });
    Ok(Contents { entries: entries.collect(), notes, ..Contents::default() })
}

fn expressions(
    text: &str,
    options: ReadOptions,
    assignments: &[Assignment],
    progress: &Progress,
) -> Parsed<(Format, Contents)> {
    let mut notes = Notes::default();
    let Detected { format, dialect, text, start, has_short_monomials } =
        detect::detect(text, options.from, &mut notes, progress)?;
    let statements = if dialect.is_script() {
        script::Parser::new(&text, start, dialect, progress).statements()?
    } else {
        notation::Parser::new(&text, start, dialect, progress).statements(&mut notes)?
    };
    let mut evaluator = Evaluator::new(dialect, progress);
    evaluator.prepare(assignments, notes, has_short_monomials);
    evaluator.run_all(statements)?;
    let mut contents = evaluator.contents(text.trim_end().len())?;
    if let Some(first) = contents.skipped.first() {
        let first = printable(&quoted(&text, *first)).into_owned();
        contents.notes.push(match contents.skipped.len() {
            1 => format!("the statement `{first}` was skipped"),
            count => format!("{count} statements were skipped, the first of them `{first}`"),
        });
    }
    Ok((format, contents))
}
