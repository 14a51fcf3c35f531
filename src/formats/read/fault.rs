//! The errors of the readers, before their line and column are worked out.

use super::cause::Cause;
use super::span::Span;
use crate::formats::error::{ReadError, SyntaxError};
use crate::{Error, Limit};

/// Why a reader gave no object.
#[derive(Clone, Debug)]
pub(crate) enum Fault {
    /// The text is at fault in these bytes.
    At(Span, Cause),
    /// The work was cancelled, or ran out of memory.
    Stopped(Error),
}

/// The fault is boxed to keep the results of the inner loops small.
pub(crate) type Parsed<T> = Result<T, Box<Fault>>;

/// Refuses the text because of what is at `span`.
pub(crate) fn fault<T>(span: impl Into<Span>, cause: Cause) -> Parsed<T> {
    Err(Fault::At(span.into(), cause).into())
}

/// Gives a place to a limit or an invalid argument that the text has caused.
#[inline]
pub(crate) fn located<T>(result: crate::Result<T>, span: impl Into<Span>) -> Parsed<T> {
    result.or_else(|error| match error {
        Error::Limit(_) | Error::Invalid(_) => fault(span, Cause::Library(error)),
        _ => Err(error.into()),
    })
}

/// Refuses whatever is at `at` in place of `what`.
pub(crate) fn expected<T>(text: &str, at: usize, what: &str) -> Parsed<T> {
    let rest = &text[at..];
    match rest.chars().next() {
        None => {
            let end = text.trim_end().len();
            fault(end..end, Cause::TextEnds(what.into()))
        }
        Some('\n' | '\r') => fault(at..at, Cause::LineEnds(what.into())),
        Some(first) => {
            let word = rest.strip_prefix('\\').unwrap_or(rest);
            let length = rest.len() - word.trim_start_matches(char::is_alphanumeric).len();
            fault(at..at + length.max(first.len_utf8()), Cause::Expected(what.into()))
        }
    }
}

impl From<Error> for Box<Fault> {
    fn from(error: Error) -> Self {
        Box::new(Fault::Stopped(error))
    }
}

impl Cause {
    /// The limit that the text has passed, if that is the cause.
    pub fn limit(&self) -> Option<Limit> {
        if let Self::Library(Error::Limit(limit)) = self { Some(*limit) } else { None }
    }
}

impl Fault {
    pub fn is_stop(&self) -> bool {
        matches!(self, Self::Stopped(_))
    }

    /// The public error, with the line and the column in `text`.
    pub fn in_text(self, text: &str) -> ReadError {
        match self {
            Self::At(span, cause) => {
                let message = cause.message(&quoted(text, span));
                let error = SyntaxError::new(text, span.start..span.end, &message);
                SyntaxError { remedies: cause.remedies(), limit: cause.limit(), ..error }.into()
            }
            Self::Stopped(error) => error.into(),
        }
    }
}

/// The start of a long piece of text, for a message.
pub(crate) fn shortened(text: &str) -> String {
    let cut = text.floor_char_boundary(40);
    format!("{}{}", &text[..cut], if cut < text.len() { "…" } else { "" })
}

/// The start of the text at `span`, on one line.
pub(crate) fn quoted(text: &str, span: Span) -> String {
    let text = text.get(span.start..span.end).unwrap_or_default();
    let line = text[..text.floor_char_boundary(80)].lines().next().unwrap_or_default();
    shortened(line) + if line.len() <= 40 && line.len() < text.len() { "…" } else { "" }
}
