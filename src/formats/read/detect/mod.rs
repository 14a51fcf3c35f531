//! Telling the dialect of a text that is no data file, and where its statements start.

mod pitfalls;
mod printed;
mod prose;
mod system;
mod title;
mod transcript;

use std::borrow::Cow;

use itertools::Itertools;

pub(crate) use pitfalls::refuse_run_together;
pub(crate) use printed::{refuse_raised_exponents, refuse_summary};

use super::prelude::*;
use super::text::content_lines;

pub(crate) struct Detected<'a> {
    pub format: Format,
    /// Mostly that of the format; but a bare `[[1,2]]` is GAP's and yet needs our own grammar.
    pub dialect: Dialect,
    /// The text, with the prompts and output of a pasted session, or LaTeX's prose, blanked out.
    pub text: Cow<'a, str>,
    /// Where the statements start, after any title.
    pub start: usize,
    /// Whether this is Singular's without a ring, and `x2y` can only be x²y.
    pub has_short_monomials: bool,
}

/// Looks at the start of the text, so the cost hardly grows with its size.
pub(crate) fn detect<'a>(
    text: &'a str,
    from: Option<Format>,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Detected<'a>> {
    let (text, prompted) = transcript::typed_part(text, progress)?;
    printed::refuse_split_lines(&text)?;
    let (seen, dialect) = system::by_content(&text, prompted, progress)?;
    let format = from.unwrap_or(seen);
    // A list of monomials or sets on its own is read alike, whatever system is named.
    let is_bare =
        !dialect.is_script() && Dialect::of(format).is_script() && !text.contains(['=', '(']);
    let dialect = match format {
        _ if format == seen || is_bare => dialect,
        Format::Json | Format::Gap if !dialect.is_script() => Dialect::ours(),
        _ => Dialect::of(format),
    };
    let start = title::skip(&text, dialect, notes)?;
    let text = match dialect {
        _ if dialect.has(Feature::Typeset) => prose::formulas_only(text, start, notes, progress)?,
        _ => text,
    };
    pitfalls::refuse_full_width(&text, start, progress)?;
    if from.is_none()
        && content_lines(&text, start)
            .exactly_one()
            .is_ok_and(|line| matches!(line.text, "0" | "1"))
    {
        notes
            .push("a lone 0 or 1 is read as the zero or unit ideal; write {0} or {1} for a vertex");
    }
    let has_short_monomials =
        dialect.has(Feature::TypedNames) && printed::has_short_monomials(&text[start..]);
    if has_short_monomials {
        notes.push("with no ring declared, each letter was read as a variable and a number after it as its exponent");
    }
    Ok(Detected { format, dialect, text, start, has_short_monomials })
}
