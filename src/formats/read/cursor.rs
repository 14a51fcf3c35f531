//! A position in a text, and the pieces that all syntaxes share: space, comments, brackets,
//! numbers and strings.

use std::ops::Range;

use super::{Format, Parsed, fault, located};
use crate::{Limit, Progress};

/// Each opening bracket with what closes it.
const BRACKETS: [(&str, &str); 11] = [
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    ("⟨", "⟩"),
    ("\u{2329}", "\u{232a}"),
    ("\u{3008}", "\u{3009}"),
    ("‹", "›"),
    ("<", ">"),
    ("\\langle", "\\rangle"),
    ("\\{", "\\}"),
    ("\\lbrace", "\\rbrace"),
];

/// LaTeX that only arranges the page.
const LAYOUT: [&str; 28] = [
    "\\allowbreak",
    "$",
    "&",
    "~",
    "\\\\",
    "\\,",
    "\\;",
    "\\:",
    "\\!",
    "\\ ",
    "\\[",
    "\\]",
    "\\(",
    "\\)",
    "\\quad",
    "\\qquad",
    "\\left",
    "\\right",
    "\\big",
    "\\Big",
    "\\bigg",
    "\\Bigg",
    "\\bigl",
    "\\bigr",
    "\\Bigl",
    "\\Bigr",
    "\\allowbreak",
    "\\displaystyle",
];

/// A bracket that has been opened.
#[derive(Clone, Debug)]
pub(super) struct Open {
    pub span: Range<usize>,
    pub close: &'static str,
}

#[derive(Clone)]
pub(super) struct Cursor<'a> {
    pub text: &'a str,
    pub at: usize,
    pub format: Format,
    pub progress: &'a Progress,
    depth: usize,
}

pub(super) fn is_newline(c: char) -> bool {
    matches!(c, '\n' | '\r')
}

/// Space within a line, with the invisible characters that come along in a paste.
pub(super) fn is_space(c: char) -> bool {
    c.is_whitespace() && !is_newline(c)
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}'..='\u{2064}' | '\u{feff}' | '\u{1a}')
}

/// Whether a comment to the end of the line starts here. Other systems' marks count only at the
/// start of a line or after a space or punctuation, so that `x--y` is an error and not `x`.
pub(super) fn starts_comment(text: &str, at: usize) -> bool {
    let bytes = text.as_bytes();
    let apart = || at == 0 || !(bytes[at - 1].is_ascii_alphanumeric() || bytes[at - 1] == b'\\');
    match &bytes[at..] {
        // The fences around code in Markdown are passed over too.
        [b'#', ..] | [b'`', b'`', b'`', ..] => true,
        [b'%', ..] | [b'-', b'-', ..] | [b'/', b'/', ..] => apart(),
        _ => false,
    }
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, format: Format, progress: &'a Progress) -> Self {
        Self { text, at: 0, format, progress, depth: 0 }
    }

    #[inline]
    pub fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// The next byte, or 0 at the end.
    #[inline]
    pub fn byte(&self) -> u8 {
        self.text.as_bytes().get(self.at).copied().unwrap_or(0)
    }

    #[inline]
    pub fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    pub fn at_end(&self) -> bool {
        self.at == self.text.len()
    }

    pub fn at_line_end(&self) -> bool {
        self.peek().is_none_or(is_newline)
    }

    /// Whether the text goes on with `token`; one that ends in a letter must end a word.
    #[inline]
    pub fn sees(&self, token: &str) -> bool {
        let Some(after) = self.rest().strip_prefix(token) else { return false };
        let goes_on = |c: char| {
            c.is_alphabetic() || !token.starts_with('\\') && (c.is_ascii_digit() || c == '_')
        };
        !(token.ends_with(|c: char| c.is_ascii_alphabetic()) && after.starts_with(goes_on))
    }

    #[inline]
    pub fn eat(&mut self, token: &str) -> bool {
        let seen = self.sees(token);
        self.at += if seen { token.len() } else { 0 };
        seen
    }

    pub fn eat_any(&mut self, tokens: &[&str]) -> bool {
        let first = self.byte();
        tokens.iter().any(|token| token.as_bytes()[0] == first && self.eat(token))
    }

    #[inline]
    pub fn take_while(&mut self, wanted: impl Fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.find(|c| !wanted(c)).unwrap_or(rest.len());
        self.at += length;
        &rest[..length]
    }

    #[inline]
    pub fn digits(&mut self) -> &'a str {
        let rest = self.rest();
        let length = rest.bytes().take_while(u8::is_ascii_digit).count();
        self.at += length;
        &rest[..length]
    }

    /// Runs `attempt`, and goes back to the start if it gives nothing.
    pub fn attempt<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = self.clone();
        let found = attempt(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// Passes space and comments, up to the end of the line. In LaTeX a line has no end.
    #[inline]
    pub fn space(&mut self) -> &mut Self {
        while self.byte() == b' ' {
            self.at += 1;
        }
        if !self.byte().is_ascii_alphanumeric()
            && !matches!(self.byte(), b',' | b'*' | b'^' | b']' | b'}')
        {
            while self.pass_trivia() {}
        }
        self
    }

    /// Passes space, comments and the ends of lines.
    #[inline]
    pub fn blank(&mut self) -> &mut Self {
        while matches!(self.space().byte(), b'\n' | b'\r') {
            self.at += 1;
        }
        self
    }

    fn pass_trivia(&mut self) -> bool {
        let start = self.at;
        self.take_while(is_space);
        if starts_comment(self.text, self.at) {
            self.take_while(|c| !is_newline(c));
        }
        for (open, close) in [("/*", "*/"), ("-*", "*-")] {
            if let Some(length) =
                self.rest().strip_prefix(open).and_then(|inside| inside.find(close))
            {
                self.at += length + 4;
            }
        }
        if self.format == Format::Latex {
            self.take_while(is_newline);
            if !self.eat_any(&LAYOUT) && self.eat_any(&["\\begin", "\\end"]) {
                self.take_while(|c| c != '}');
                self.eat("}");
            }
        }
        self.at > start
    }

    /// The span of the next character.
    pub fn here(&self) -> Range<usize> {
        self.at..self.at + self.peek().map_or(0, char::len_utf8)
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        let mut ahead = self.clone();
        ahead.eat("\\");
        ahead.take_while(char::is_alphanumeric);
        let span = self.at..ahead.at.max(self.here().end);
        match self.peek() {
            None => {
                let end = self.text.trim_end().len();
                fault(end..end, format!("expected {what}, but the text ends"))
            }
            Some('\n' | '\r') => {
                fault(self.at..self.at, format!("expected {what}, but the line ends"))
            }
            Some(_) => fault(
                span.clone(),
                format!("expected {what}, found `{}`", shortened(&self.text[span])),
            ),
        }
    }

    pub fn expect(&mut self, token: &str) -> Parsed<()> {
        if self.blank().eat(token) { Ok(()) } else { self.expected(&format!("`{token}`")) }
    }

    pub fn sees_open(&self) -> bool {
        BRACKETS.iter().any(|pair| pair.0.as_bytes()[0] == self.byte() && self.sees(pair.0))
    }

    pub fn sees_close(&self) -> bool {
        BRACKETS.iter().any(|pair| pair.1.as_bytes()[0] == self.byte() && self.sees(pair.1))
    }

    pub fn open(&mut self) -> Parsed<Option<Open>> {
        let (start, first) = (self.at, self.byte());
        let Some(pair) =
            BRACKETS.iter().find(|pair| pair.0.as_bytes()[0] == first && self.eat(pair.0))
        else {
            return Ok(None);
        };
        self.depth += 1;
        located(Limit::NESTING.check(self.depth), start..self.at)?;
        Ok(Some(Open { span: start..self.at, close: pair.1 }))
    }

    pub fn expect_open(&mut self) -> Parsed<Open> {
        self.blank().open()?.map_or_else(|| self.expected("an opening bracket"), Ok)
    }

    /// Whether the bracket closes here. It is an error if it no longer can.
    #[inline]
    pub fn closes(&mut self, open: &Open) -> Parsed<bool> {
        if self.byte().is_ascii_alphanumeric() {
            return Ok(false);
        }
        if self.eat(open.close) {
            self.depth -= 1;
            return Ok(true);
        }
        let opener = &self.text[open.span.clone()];
        if self.at_end() {
            return fault(open.span.clone(), format!("this `{opener}` is not closed"));
        }
        if self.sees_close() {
            return self.expected(&format!("`{}` to close `{opener}`", open.close));
        }
        Ok(false)
    }

    /// Passes everything up to and with the closing bracket.
    pub fn skip_to_close(&mut self, open: &Open) -> Parsed<()> {
        while !self.blank().closes(open)? {
            self.skip_item()?;
        }
        Ok(())
    }

    /// Passes one character, string or bracketed group.
    pub fn skip_item(&mut self) -> Parsed<()> {
        if self.eat_any(&["=>", "->", "<", ">"]) || self.string()?.is_some() {
            return Ok(());
        }
        match self.open()? {
            Some(open) => self.skip_to_close(&open)?,
            None => self.at = self.here().end,
        }
        Ok(())
    }

    /// Passes the rest of a statement that does not bear on the result.
    pub fn skip_statement(&mut self) -> Parsed<()> {
        while !self.space().at_line_end() && self.byte() != b';' {
            self.skip_item()?;
        }
        Ok(())
    }

    /// A natural number of at most 32 bits, which must be here.
    #[inline]
    pub fn number(&mut self, what: &str) -> Parsed<u32> {
        let start = self.at;
        match self.digits() {
            "" => self.expected(what),
            digits => located(
                digits.parse().map_err(|_| crate::Error::Limit(Limit::EXPONENT)),
                start..self.at,
            ),
        }
    }

    /// An exponent, with the refusal of a negative or fractional one.
    pub fn natural_exponent(&mut self) -> Parsed<u32> {
        let start = self.at;
        if self.eat_any(&["-", "−", "–"]) {
            self.digits();
            return fault(start..self.at, "a negative exponent: a monomial has none");
        }
        if self.eat_any(&["\\frac", "\\tfrac", "½"]) {
            return fault(start..self.at, "a fractional exponent: a monomial has none");
        }
        let exponent = self.number("an exponent")?;
        if matches!(self.rest().as_bytes(), [b'.' | b'/', b'0'..=b'9', ..]) {
            self.at += 1;
            self.digits();
            return fault(start..self.at, "a fractional exponent: a monomial has none");
        }
        Ok(exponent)
    }

    /// The content of a quoted string, if one is here. Double quotes take the escapes of JSON,
    /// and two in a row stand for one, as in CSV.
    pub fn string(&mut self) -> Parsed<Option<String>> {
        let start = self.at;
        let close = match self.peek() {
            Some(quote @ ('"' | '\'')) => quote,
            Some('“') => '”',
            Some('‘') => '’',
            _ => return Ok(None),
        };
        self.at = self.here().end;
        let mut content = String::new();
        loop {
            content += self.take_while(|c| c != close && c != '\\');
            if self.at_end() {
                return fault(start..start + 1, "this quotation mark is not closed");
            }
            if self.eat("\"\"") {
                content += "\\\"";
            } else if self.eat("\\") {
                content.push('\\');
                content.extend(self.peek());
                self.at = self.here().end;
            } else {
                self.at += close.len_utf8();
                let unescaped = content
                    .contains('\\')
                    .then(|| serde_json::from_str(&format!("\"{content}\"")).ok());
                return Ok(Some(unescaped.flatten().unwrap_or(content)));
            }
        }
    }
}

/// The start of a long piece of text, for a message.
pub(super) fn shortened(text: &str) -> String {
    let cut = text.floor_char_boundary(40);
    format!("{}{}", &text[..cut], if cut < text.len() { "…" } else { "" })
}
