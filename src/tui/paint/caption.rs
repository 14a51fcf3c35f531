//! Titles, captions and notes as terminal text.

use super::styler::Styler;
use crate::figures::text::{Role, Text, text};
use crate::session::Step;
use crate::session::caption::{self, Line, Span};

fn styled(spans: &[Span]) -> Text {
    let styled = |span: &Span| match span {
        Span::Key(key) => Role::Key.on(key),
        Span::Strong(words) => Role::Strong.on(words),
        Span::Emphasis(words) => Role::Emphasis.on(words),
        Span::Words(words) => Role::Plain.on(words),
        // A short formula is not broken over two lines.
        Span::Math(_) if span.unicode().chars().count() < 24 => {
            span.unicode().replace(' ', "\u{a0}").into()
        }
        Span::Math(_) | Span::Display(_) => Role::Plain.on(span.unicode()),
    };
    spans.iter().map(styled).collect()
}

/// A text of one line, with its mathematics in Unicode and its keys in their style.
pub fn marked_up(source: &str) -> Text {
    styled(&caption::parse(&source.replace('\n', " ")))
}

pub fn typeset(lines: &[Line], styler: &Styler, width: usize) -> Vec<Text> {
    let wrapped =
        |text: &Text, indent: usize| styler.wrapped(text, width.saturating_sub(indent), usize::MAX);
    let rows = |line: &Line| match line {
        Line::Blank => vec![Text::default()],
        Line::Text(spans) => wrapped(&styled(spans), 0),
        Line::Item(mark, spans) => {
            let indent = mark.chars().count() + 1;
            let marks = [Role::Accent.on(format!("{mark} "))].into_iter();
            let marks = marks.chain(std::iter::repeat(" ".repeat(indent).into()));
            marks.zip(wrapped(&styled(spans), indent)).map(|(mark, row)| text![mark, row]).collect()
        }
        Line::Display(formula) => {
            let centred =
                |row: Text| text![" ".repeat(width.saturating_sub(styler.width(&row)) / 2), row];
            wrapped(&styled(&[Span::Display(formula.clone())]), 0)
                .into_iter()
                .map(centred)
                .collect()
        }
    };
    lines.iter().flat_map(rows).collect()
}

/// The caption of a step, with a rule beside its statement. A `roomy` one has a gap after that.
pub fn of_step<S: Default + PartialEq>(
    step: &Step<S>,
    styler: &Styler,
    width: usize,
    is_roomy: bool,
) -> Vec<Text> {
    let [statement, rest] = step.statement_and_rest();
    let ruled = typeset(&statement, styler, width.saturating_sub(2)).into_iter();
    let gap = (is_roomy && !statement.is_empty() && !rest.is_empty()).then(Text::default);
    ruled
        .map(|row| text![Role::Accent.on("│ "), row])
        .chain(gap)
        .chain(typeset(&rest, styler, width))
        .collect()
}

/// The title of a step, after the name of its statement.
pub fn title<S: Default + PartialEq>(step: &Step<S>) -> Text {
    let label = step.style.label().map(|label| text![Role::Badge.on(format!(" {label} ")), " "]);
    text![label.unwrap_or_default(), Role::Accent.on(marked_up(&step.title))]
}
