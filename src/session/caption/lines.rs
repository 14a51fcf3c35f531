//! The lines of a caption: paragraphs, items of lists, and displayed formulas.

use super::{Formula, Span, parse};
use crate::formats::notation::is_numeral;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Line {
    Text(Vec<Span>),
    /// With its bullet or its number.
    Item(String, Vec<Span>),
    Display(Formula),
    /// Between two paragraphs.
    Blank,
}

impl Line {
    fn of(mut spans: Vec<Span>) -> Self {
        if let Some(Span::Words(first)) = spans.first_mut() {
            *first = first.trim_start().into();
            let (mark, rest) = first.split_once(' ').unwrap_or_default();
            let mark = match mark {
                "-" | "*" | "•" => Some("•".into()),
                _ => mark.strip_suffix('.').is_some_and(is_numeral).then(|| mark.into()),
            };
            if let Some(mark) = mark {
                *first = rest.into();
                return Self::Item(mark, spans);
            }
        }
        let is_blank = spans.iter().all(|span| span.unicode().trim().is_empty());
        if is_blank { Self::Blank } else { Self::Text(spans) }
    }
}

/// The lines of a text. No blank one stands at an end, or after another.
pub fn lines(text: &str) -> Vec<Line> {
    let (mut lines, mut spans) = (Vec::new(), Vec::new());
    // What shares a typed line with a displayed formula is no line of its own, if it is nothing.
    let mut follows_display = false;
    let mut end = |spans: &mut Vec<Span>, display: Option<Formula>| {
        let line = Line::of(std::mem::take(spans));
        let is_beside =
            std::mem::replace(&mut follows_display, display.is_some()) || display.is_some();
        let is_needless = is_beside || matches!(lines.last(), None | Some(Line::Blank));
        lines.extend((line != Line::Blank || !is_needless).then_some(line));
        lines.extend(display.map(Line::Display));
    };
    for span in parse(text) {
        match span {
            Span::Display(formula) => end(&mut spans, Some(formula)),
            Span::Words(words) => {
                for (index, part) in words.replace('\r', "").split('\n').enumerate() {
                    if index > 0 {
                        end(&mut spans, None);
                    }
                    spans.extend((!part.is_empty()).then(|| Span::Words(part.into())));
                }
            }
            other => spans.push(other),
        }
    }
    end(&mut spans, None);
    lines.pop_if(|last| *last == Line::Blank);
    lines
}
