//! The marks in titles, captions and notes: `$…$` and `$$…$$` around mathematics, backquotes around
//! a key, stars around a term that is being defined, and LaTeX's emphasis, dashes and lists. A
//! backslash makes a mark an ordinary character.

pub mod formula;
mod lines;
pub mod symbols;
#[cfg(test)]
mod tests;
mod unicode;

use std::borrow::Cow;

pub use formula::Formula;
pub use lines::{Line, lines};

const MARKS: [char; 5] = ['$', '`', '*', '\\', '-'];
/// Emphasis inside emphasis is not followed deeper than this, which bounds the recursion.
const DEEPEST: usize = 8;

/// A stretch of text in one style. Line ends are kept, in `Words`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Span {
    Words(String),
    Math(Formula),
    /// A formula on a line of its own.
    Display(Formula),
    Key(String),
    Strong(String),
    Emphasis(String),
}

impl Span {
    /// The span as a terminal shows it.
    pub fn unicode(&self) -> Cow<'_, str> {
        match self {
            Self::Words(text) | Self::Key(text) | Self::Strong(text) | Self::Emphasis(text) => {
                text.into()
            }
            Self::Math(formula) | Self::Display(formula) => unicode::set(formula).into(),
        }
    }
}

/// The spans of a text. Whatever cannot be understood is shown as it was typed.
pub fn parse(text: &str) -> Vec<Span> {
    Parser::of(text).spans
}

/// What `parse` could not understand.
pub fn problems(text: &str) -> Vec<String> {
    Parser::of(text).problems
}

/// The text without its marks, for a place that has no styles.
pub fn plain(text: &str) -> String {
    parse(text).iter().map(Span::unicode).collect()
}

/// The text that is shown as exactly these characters.
pub fn escape(text: &str) -> String {
    let escaped = |(at, c): (usize, char)| {
        let is_mark = if c == '-' { text[at..].starts_with("--") } else { MARKS.contains(&c) };
        is_mark.then_some('\\').into_iter().chain([c])
    };
    text.char_indices().flat_map(escaped).collect()
}

/// The text in which hyphens outside formulas and keys stay hyphens, however many stand together.
pub fn escape_dashes(text: &str) -> String {
    let (mut escaped, mut rest) = (String::new(), text);
    while let Some((c, after)) = next_character(rest) {
        let is_mark = rest.starts_with(['$', '`']);
        let end = until(&c.to_string(), after).filter(|_| is_mark).map_or(after, |(_, end)| end);
        escaped.extend(rest.starts_with("--").then_some('\\'));
        escaped += &rest[..rest.len() - end.len()];
        rest = end;
    }
    escaped
}

/// What a pair of marks makes of the text between them.
#[derive(Clone, Copy)]
enum Enclosure {
    Math(fn(Formula) -> Span),
    Key,
    Styled(fn(String) -> Span),
}

/// The opening and the closing marks. Of two that start alike, the longer is first.
const ENCLOSURES: [(&str, &str, Enclosure); 9] = [
    ("$$", "$$", Enclosure::Math(Span::Display)),
    ("\\[", "\\]", Enclosure::Math(Span::Display)),
    ("$", "$", Enclosure::Math(Span::Math)),
    ("\\(", "\\)", Enclosure::Math(Span::Math)),
    ("`", "`", Enclosure::Key),
    ("*", "*", Enclosure::Styled(Span::Strong)),
    ("\\textbf{", "}", Enclosure::Styled(Span::Strong)),
    ("\\emph{", "}", Enclosure::Styled(Span::Emphasis)),
    ("\\textit{", "}", Enclosure::Styled(Span::Emphasis)),
];

#[derive(Default)]
struct Parser {
    spans: Vec<Span>,
    problems: Vec<String>,
    /// In a numbered list of LaTeX, the number of the last item.
    number: Option<usize>,
}

impl Parser {
    fn of(text: &str) -> Self {
        let mut parser = Self::default();
        parser.read(text, Span::Words, 0);
        parser
    }

    /// Reads a text whose unmarked parts have the given style.
    fn read(&mut self, text: &str, style: fn(String) -> Span, depth: usize) {
        let (mut words, mut rest) = (String::new(), text);
        while let Some((c, after)) = next_character(rest) {
            if let Some(after) = self.replacement(rest, &mut words) {
                rest = after;
            } else if let Some((kind, inside, after)) =
                (depth < DEEPEST).then(|| self.enclosure(rest, &words)).flatten()
            {
                self.spans.extend((!words.is_empty()).then(|| style(std::mem::take(&mut words))));
                match kind {
                    Enclosure::Math(span) => {
                        self.spans.push(span(Formula::parse(inside, &mut self.problems)));
                    }
                    Enclosure::Key => self.spans.push(Span::Key(unescaped(inside))),
                    Enclosure::Styled(style) => self.read(inside, style, depth + 1),
                }
                rest = after;
            } else {
                words.push(c);
                rest = after;
            }
        }
        self.spans.extend((!words.is_empty()).then(|| style(words)));
    }

    /// If the text starts with a dash or a command of a list, adds what that stands for to the
    /// words, and returns the rest.
    fn replacement<'a>(&mut self, text: &'a str, words: &mut String) -> Option<&'a str> {
        for (typed, sign) in [("---", '—'), ("--", '–'), ("\\ldots", '…'), ("\\dots", '…')]
        {
            if let Some(rest) = text.strip_prefix(typed) {
                words.push(sign);
                return Some(rest);
            }
        }
        let commands = [
            "\\item",
            "\\begin{itemize}",
            "\\begin{enumerate}",
            "\\end{itemize}",
            "\\end{enumerate}",
        ];
        let command = commands.into_iter().find(|command| text.starts_with(command))?;
        words.truncate(words.trim_end().len());
        words.push('\n');
        match command {
            "\\item" => {
                self.number = self.number.map(|number| number + 1);
                *words += &self.number.map_or("- ".into(), |number| format!("{number}. "));
            }
            _ => self.number = (command == "\\begin{enumerate}").then_some(0),
        }
        Some(text[command.len()..].trim_start())
    }

    /// If the text starts with a pair of marks: their kind, the text inside, and the text after.
    fn enclosure<'a>(
        &mut self,
        text: &'a str,
        before: &str,
    ) -> Option<(Enclosure, &'a str, &'a str)> {
        let (opening, closing, kind) =
            ENCLOSURES.into_iter().find(|own| text.starts_with(own.0))?;
        let closed = until(closing, &text[opening.len()..]);
        if opening == "*" {
            // The stars of x*y*z and of 2 * 3 * 4 are signs of multiplication.
            closed.filter(|(inside, _)| {
                inside.trim() == *inside && !before.ends_with(char::is_alphanumeric)
            })?;
        } else if closed.is_none() {
            let sign = &opening[..1];
            self.problems.push(format!("a {opening} is not closed; \\{sign} is the sign itself"));
        }
        closed.filter(|(inside, _)| !inside.is_empty()).map(|(inside, after)| (kind, inside, after))
    }
}

/// The first character, without the backslash that may escape it, and the rest of the text.
fn next_character(text: &str) -> Option<(char, &str)> {
    let text = text.strip_prefix('\\').filter(|rest| rest.starts_with(MARKS)).unwrap_or(text);
    let c = text.chars().next()?;
    Some((c, &text[c.len_utf8()..]))
}

fn unescaped(text: &str) -> String {
    let characters = std::iter::successors(next_character(text), |&(_, rest)| next_character(rest));
    characters.map(|(c, _)| c).collect()
}

/// The text before and after the first `mark` that is not escaped. A brace must close none inside.
fn until<'a>(mark: &str, text: &'a str) -> Option<(&'a str, &'a str)> {
    let (mut rest, mut open) = (text, 0_usize);
    while !rest.starts_with(mark) || mark == "}" && open > 0 {
        open = (open + usize::from(rest.starts_with('{')))
            .saturating_sub(rest.starts_with('}').into());
        rest = next_character(rest)?.1;
    }
    Some((&text[..text.len() - rest.len()], &rest[mark.len()..]))
}
