//! The sentences around the formulas of a LaTeX text.

use crate::formats::read::prelude::*;
use crate::formats::read::word::COMPLEX_LETTERS;

/// The marks that open and close a formula. One comes before any that starts it.
const MARKS: [(&str, &str); 4] = [("$$", "$$"), ("$", "$"), ("\\[", "\\]"), ("\\(", "\\)")];
/// The starts of the names of the environments that hold a formula.
const ENVIRONMENTS: [&str; 8] =
    ["equation", "align", "gather", "multline", "eqnarray", "displaymath", "math", "array"];

/// The words inside a formula that only part two statements.
const JOINTS: [&str; 4] = ["\\text{and}", "\\text{ and }", "\\text{in}", "\\text{ in }"];

/// The length of the formula that `rest` starts with, marks included.
fn formula_length(rest: &str) -> Option<usize> {
    let (open, close) = match rest.strip_prefix("\\begin{") {
        Some(after) => {
            ENVIRONMENTS.iter().find(|name| after.starts_with(**name))?;
            let name = after.split_once('}')?.0;
            ("\\begin{".len(), Cow::Owned(format!("\\end{{{name}}}")))
        }
        None => {
            MARKS.iter().find(|marks| rest.starts_with(marks.0)).map(|m| (m.0.len(), m.1.into()))?
        }
    };
    // One that is never closed takes the rest, and the parser finds what is wrong with it.
    Some(rest[open..].find(&*close).map_or(rest.len(), |length| open + length + close.len()))
}

/// A text cut into its formulas and the pieces of lines between them, without comments.
#[derive(Default)]
struct Parts {
    formulas: Vec<Span>,
    outside: Vec<Span>,
}

impl Parts {
    fn of(text: &str, start: usize, progress: &Progress) -> Parsed<Self> {
        let (mut parts, mut from, mut at) = (Self::default(), start, start);
        while let Some(first) = text[at..].chars().next() {
            let rest = &text[at..];
            let length = if let Some(length) = formula_length(rest) {
                parts.formulas.push(Span::new(at, at + length));
                length
            } else if is_newline(first) {
                1
            } else if starts_comment(text, at) && !rest.starts_with("--") {
                rest.find(is_newline).unwrap_or(rest.len())
            } else {
                let is_escape = rest.starts_with("\\$") || rest.starts_with("\\\\");
                at += first.len_utf8() + usize::from(is_escape);
                continue;
            };
            parts.outside.extend((from < at).then_some(Span::new(from, at)));
            (from, at) = (at + length, at + length);
            progress.afford(parts.formulas.len() + parts.outside.len(), size_of::<Span>())?;
        }
        parts.outside.extend((from < at).then_some(Span::new(from, at)));
        Ok(parts)
    }
}

/// Whether a piece of text has a word that is no command, and no name of an environment or a label.
fn has_words(piece: &str) -> bool {
    piece.split('\\').enumerate().any(|(index, part)| {
        let is_technical =
            ["begin", "end", "label", "tag"].iter().any(|name| part.starts_with(name));
        let words = match index {
            0 => part,
            _ if is_technical => part.split_once('}').map_or("", |(_, after)| after),
            _ => part.trim_start_matches(char::is_alphabetic),
        };
        words.contains(char::is_alphabetic)
    })
}

/// The text with the words and full stops outside its formulas blanked out, so that each byte keeps
/// its place. Words can say anything of a formula, so beside them only definitions and rings are
/// read, or else one formula alone.
pub(super) fn formulas_only<'a>(
    text: Cow<'a, str>,
    start: usize,
    notes: &mut Notes,
    progress: &Progress,
) -> Parsed<Cow<'a, str>> {
    let Parts { formulas, outside } = Parts::of(&text, start, progress)?;
    let piece = |span: &Span| &text[*span];
    // Some texts put only a part of their mathematics between marks.
    if formulas.is_empty() || outside.iter().any(|span| piece(span).contains(['=', '^'])) {
        return Ok(text);
    }
    let words = outside.iter().find(|span| has_words(piece(span)));
    if let Some(words) = words {
        let is_open = |span: &&Span| {
            let inside = piece(span).trim_start_matches(['$', '\\', '[', '(', ' ']);
            let is_ring = inside.find('[').is_some_and(|at| at > 0 && !inside[..at].contains('('));
            !inside.contains('=') && !inside.contains("\\coloneqq") && !is_ring
        };
        if let Some(open) = formulas.iter().find(is_open).filter(|_| formulas.len() > 1) {
            return fault(*open, Cause::FormulaInWords);
        }
        let says = |word| outside.iter().any(|span| piece(span).contains(word));
        let has = |mark: &str| formulas.iter().any(|span| piece(span).contains(mark));
        if (says("complex") || says("facet"))
            && !says("ideal")
            && !COMPLEX_LETTERS.into_iter().chain(["\\{", "[["]).any(has)
        {
            return fault(formulas[0], Cause::ComplexInWords);
        }
        let first = printable(&shortened(piece(words).trim())).into_owned();
        notes.push(format!("the words outside the formulas, from `{first}` on, were not read"));
    }
    let is_blanked = |span: &&Span| words.is_some() || piece(span).trim() == ".";
    let joints = JOINTS.iter().flat_map(|joint| text.match_indices(joint));
    let joints = joints.map(|(at, joint)| Span::new(at, at + joint.len()));
    let spans: Vec<_> = outside.iter().filter(is_blanked).copied().chain(joints).collect();
    if spans.is_empty() {
        return Ok(text);
    }
    let mut blanked = text.to_string();
    for span in spans {
        blanked
            .replace_range(span.start..span.end, &(";".to_owned() + &" ".repeat(span.len() - 1)));
    }
    Ok(blanked.into())
}
