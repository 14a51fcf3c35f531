//! Choosing among the dialects that remain for a text, by what each makes of it.

use super::attempt::{Attempt, difference};
use super::detect::{self, Candidate};
use super::prelude::*;

/// The format of a text that is no data file, and what it holds.
pub(super) fn read(
    text: &str,
    from: Option<Format>,
    assignments: &[Assignment],
    progress: &Progress,
) -> Parsed<(Format, Contents)> {
    let mut detected = detect::detect(text, from, progress)?;
    if detected.candidates.iter().any(|candidate| candidate.dialect.is_script()) {
        for Candidate { dialect, .. } in &mut detected.candidates {
            *dialect = dialect.with(Feature::Rivalled);
        }
    }
    let attempt =
        |candidate: &Candidate| Attempt::new(&detected, candidate.dialect, assignments, progress);
    let (mut format, mut best) = (detected.candidates[0].format, attempt(&detected.candidates[0])?);
    for candidate in &detected.candidates[1..] {
        // Our syntax has no better claim to a statement that a script evaluates.
        let is_settled = if best.dialect.is_script() {
            best.ends_on_object() && !candidate.dialect.is_script()
        } else {
            best.meant().found.is_ok()
        };
        if is_settled {
            break;
        }
        let other = attempt(candidate)?;
        // A script must not lose to our syntax just because a comment has another system's mark.
        if best.dialect.is_script() && !other.dialect.is_script() && other.meant().found.is_ok() {
            best =
                attempt(&Candidate { format, dialect: best.dialect.with(Feature::AnyComments) })?;
        }
        if gives_way(&best, &other, text) {
            (format, best) = (candidate.format, other);
        } else if let (Ok(a), Ok(b)) = (&best.meant().found, &other.meant().found)
            && (other.dialect.is_script() || !overlap(best.meant().span, other.meant().span))
            && let Some([a, b]) = difference(a, b, progress)?
        {
            let (index, span) = (best.contents.meant(), other.meant().span);
            best.contents.entries[index].found =
                fault(span, Cause::TwoDialects(format, a, candidate.format, b));
            break;
        }
    }
    let has_none = best.contents.entries.iter().all(|entry| entry.found.is_err());
    match detected.python.filter(|_| has_none && !is_changed(&best)) {
        Some(import) => fault(import, Cause::Python),
        None => Ok((format, best.contents)),
    }
}

fn overlap(a: Span, b: Span) -> bool {
    a.start < b.end && b.start < a.end
}

/// Where and why the object that is meant is refused, if it is.
fn refusal(attempt: &Attempt) -> Option<(Span, &Cause)> {
    match attempt.meant().found.as_ref().err().map(AsRef::as_ref)? {
        Fault::At(span, cause) => Some((*span, cause)),
        Fault::Stopped(_) => None,
    }
}

/// Whether a script has made its object, and may then have changed it.
fn is_changed(attempt: &Attempt) -> bool {
    matches!(refusal(attempt), Some((_, Cause::MayChange(_))))
}

/// Whether the second dialect understands more of the text than the first.
fn gives_way(first: &Attempt, second: &Attempt, text: &str) -> bool {
    let (own, other) = (first.meant().span, second.meant().span);
    let is_call_of_ours = |cause: &Cause| {
        use Cause::{Library, Mismatch, UndefinedComplex, Usage};
        matches!(cause, Usage(_) | UndefinedComplex | Mismatch(..) | Library(_))
    };
    match (refusal(first), refusal(second)) {
        // Our syntax has failed, and the script must show that it is one.
        (Some((_, cause)), _) if !first.dialect.is_script() => {
            first.dialect.has(Feature::BesideScript) && second.ends_on_object()
                || matches!(cause, Cause::UnknownFunction(name) | Cause::OursOrTheirs(name) | Cause::WordBesideIdeal(name) if second.dialect.meaning(name).is_some())
        }
        (failed, other) if second.dialect.is_script() => {
            !is_changed(first) && (is_changed(second) || failed.is_some() && other.is_none())
        }
        // From here on, the first is a script and the second is our syntax.
        (Some(_), None) => true,
        (None, None) => {
            other.start >= own.end
                && first.contents.skipped.iter().any(|&span| overlap(span, other))
        }
        (None, Some((place, cause))) => is_call_of_ours(cause) && place.start >= own.end,
        (Some((place, _)), Some((_, cause))) => {
            is_call_of_ours(cause)
                || text.as_bytes().get(place.start).is_some_and(|byte| !byte.is_ascii())
        }
    }
}
