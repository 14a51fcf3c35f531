//! The way from a text to its objects. Each stage runs once and hands on.

use super::data::Input;
use super::prelude::*;
use super::{choice, data, detect};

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
    let input = Input { text, start: 0, options, progress };
    let (format, mut contents) = match data::detect(input)? {
        Some(detected) => (detected.format, data_file(&detected, input)?),
        None => choice::read(text, options.from, assignments, progress)?,
    };
    if let Some(unbound) = assignments.iter().find(|given| !contents.numbers.contains(&given.name))
        && contents.entries.iter().any(|entry| entry.found.is_ok())
    {
        let name = printable(&unbound.name);
        return Err(Error::invalid(format!("the text binds no number `{name}`")).into());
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

fn data_file(detected: &data::Detected, input: Input) -> Parsed<Contents> {
    let Input { text, options, .. } = input;
    if detected.format == Format::Lines && options == ReadOptions::default() {
        detect::refuse_raised_exponents(text)?;
    }
    let mut notes = Notes::default();
    let objects = data::read(detected, input, &mut notes)?;
    let entries = objects
        .into_iter()
        .map(|entry| Entry { span: Span::new(detected.start, text.len()), ..entry });
    Ok(Contents { entries: entries.collect(), notes, ..Contents::default() })
}
