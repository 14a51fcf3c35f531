//! Telling the dialects that a text may be in, which is no data file, and where its statements start.
//!
//! The evidence is the format that the user names, then the ending of the file's name, then the
//! prompts of a session, and then the marks in `system`.

mod head;
mod pitfalls;
mod printed;
mod prose;
mod system;
mod title;
mod transcript;

pub(crate) use pitfalls::refuse_run_together;
pub(crate) use printed::{refuse_raised_exponents, refuse_summary};
pub(crate) use system::Candidate;

use super::prelude::*;
use head::Head;

pub(crate) struct Detected<'a> {
    /// The text, with the prompts and output of a pasted session blanked out.
    pub text: Cow<'a, str>,
    /// The dialects that remain, of which there is at least one.
    pub candidates: Vec<Candidate>,
    /// The import that makes it Python, and no script of Sage, should it give no object.
    pub python: Option<Span>,
    pub notes: Notes,
}

/// Looks at the start of the text, so the cost hardly grows with its size.
pub(crate) fn detect<'a>(
    text: &'a str,
    from: Option<Format>,
    progress: &Progress,
) -> Parsed<Detected<'a>> {
    let mut notes = Notes::default();
    let (text, prompted) = transcript::typed_part(text, from, &mut notes, progress)?;
    let mut head = Head::of(&text);
    printed::refuse_split_lines(&head)?;
    let mut candidates = prompted
        .map_or_else(|| system::candidates(&mut head), |format| vec![Candidate::of(format)]);
    if let Some(format) = from {
        candidates = system::named(format, candidates[0], &head);
    } else if content_lines(&text, 0).exactly_one().is_ok_and(|line| matches!(line.text, "0" | "1"))
    {
        notes
            .push("a lone 0 or 1 is read as the zero or unit ideal; write {0} or {1} for a vertex");
    }
    if candidates[0].dialect.has(Feature::TypedNames) && printed::has_short_monomials(&head) {
        candidates[0] = candidates[0].with(Feature::PrintedMonomials);
        notes.push("with no ring declared, each letter was read as a variable and a number after it as its exponent");
    }
    let is_python = from.is_none() && candidates[0].format == Format::Sage;
    let python = match is_python.then(|| system::python_import(&head)).flatten() {
        Some((module, true)) => return fault(module, Cause::Python),
        import => import.map(|import| import.0),
    };
    Ok(Detected { text, candidates, python, notes })
}

/// Whether naming the system of a script would change how it is read.
pub(crate) fn needs_naming(text: &str, format: Format) -> bool {
    let dialects = |from| {
        let Detected { candidates, python, .. } = detect(text, from, &Progress::new()).ok()?;
        Some((candidates.iter().map(|candidate| candidate.dialect).collect_vec(), python))
    };
    system::declared(&Head::of(text)).is_none() && dialects(None) != dialects(Some(format))
}

/// The text with LaTeX's prose blanked out, and where its statements start, after any title.
pub(crate) fn statements_in<'a>(
    text: &'a str,
    dialect: Dialect,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<(Cow<'a, str>, usize)> {
    let (start, mut text) = (title::skip(text, dialect, notes)?, Cow::from(text));
    if dialect.has(Feature::Typeset) {
        text = prose::formulas_only(text, start, notes, progress)?;
    }
    pitfalls::refuse_full_width(&text, start, progress)?;
    Ok((text, start))
}
