//! The tokens of a script.

use crate::formats::read::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Word,
    Number,
    /// A number with a decimal point.
    Decimal,
    Superscript,
    /// A string, with the length of the mark at each of its ends.
    String(u8),
    /// A string or a comment that runs to the end of the text.
    Unclosed,
    Open,
    Close,
    Comma,
    Semicolon,
    /// An operator, or any other character.
    Sign,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    pub start: usize,
    /// Whether it is the first of its line, and the line before does not end with a backslash.
    pub starts_line: bool,
}

impl Token<'_> {
    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn ends_operand(&self) -> bool {
        use Kind::{Close, Decimal, Number, String, Superscript, Word};
        matches!(self.kind, Word | Number | Decimal | Superscript | String(_) | Close)
            || self.text == "_*"
    }
}

/// The signs of more than one character. One comes before any that starts it.
const SIGNS: [&str; 29] = [
    "...", "..<", "::=", "===", "=!=", "//=", "..", ":=", "::", "=>", "->", "==", "!=", "<=", ">=",
    "<>", "<<", "**", "//", "++", "--", "+=", "-=", "*=", "/=", "^=", "|=", "&&", "||",
];
const APPLICATION_SIGNS: [&str; 4] = ["<-", "_*", "#?", ".?"];

#[derive(Clone, Copy)]
pub(crate) struct Lexer<'a> {
    pub text: &'a str,
    pub at: usize,
    pub dialect: Dialect,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, dialect: Dialect) -> Self {
        Self { text, at, dialect }
    }

    #[inline]
    pub fn next_token(&mut self) -> Token<'a> {
        let starts_line = self.pass_trivia();
        let (start, rest) = (self.at, &self.text[self.at..]);
        let (kind, length) = match rest.as_bytes() {
            [] => (Kind::End, 0),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => (Kind::Word, self.word_length(rest)),
            [b'0'..=b'9', ..] => number(rest.as_bytes()),
            [b',', ..] => (Kind::Comma, 1),
            [b';', ..] => (Kind::Semicolon, 1),
            [b'(' | b'[' | b'{', ..] => (Kind::Open, 1),
            [b')' | b']' | b'}', ..] => (Kind::Close, 1),
            [b'*' | b'^', next, ..] if next.is_ascii_alphanumeric() => (Kind::Sign, 1),
            _ => self.other(rest),
        };
        self.at += length;
        Token { kind, text: &rest[..length], start, starts_line }
    }

    fn word_length(&self, rest: &str) -> usize {
        let mut length = rest.bytes().take_while(u8::is_ascii_alphanumeric).count();
        loop {
            let after = &rest[length..];
            length += match after.chars().next() {
                Some(',' | '*' | '^') => return length,
                Some('!') if after.starts_with("!=") => return length,
                Some(':') if self.dialect.has(Feature::Sigils) && after.starts_with("::") => 2,
                Some(c)
                    if is_word_character(c)
                        || self.dialect.table.name_characters.contains(c)
                        || SUBSCRIPTS.contains(&c) =>
                {
                    c.len_utf8()
                }
                _ => return length,
            };
        }
    }

    fn other(&self, rest: &str) -> (Kind, usize) {
        let first = rest.chars().next().unwrap_or_default();
        if is_letter(first)
            || matches!(first, '_' | '$' | '@')
                && self.dialect.table.name_characters.contains(first)
        {
            return (Kind::Word, self.word_length(rest));
        }
        if SUPERSCRIPTS.contains(&first) {
            return (Kind::Superscript, rest.len() - rest.trim_start_matches(SUPERSCRIPTS).len());
        }
        if let Some(quote) =
            self.dialect.table.quotes.iter().find(|quote| rest.starts_with(**quote))
        {
            return string(rest, quote);
        }
        if self.dialect.table.block_comments.iter().any(|marks| rest.starts_with(marks.0)) {
            return (Kind::Unclosed, rest.len());
        }
        // A character of GAP or Julia may be a bracket or a quotation mark.
        if let [b'\'', _, b'\'', ..] | [b'\'', b'\\', _, b'\'', ..] = rest.as_bytes() {
            return (Kind::String(1), if rest.as_bytes()[2] == b'\'' { 3 } else { 4 });
        }
        let own: &[&str] =
            if self.dialect.has(Feature::Application) { &APPLICATION_SIGNS } else { &[] };
        let sign = own.iter().chain(&SIGNS).find(|sign| rest.starts_with(**sign));
        (Kind::Sign, sign.map_or(first.len_utf8(), |sign| sign.len()))
    }

    /// Passes space and comments, and tells whether a line has ended.
    #[inline]
    fn pass_trivia(&mut self) -> bool {
        let mut starts_line = self.at == 0;
        loop {
            match self.text.as_bytes().get(self.at) {
                Some(b' ') => self.at += 1,
                Some(b'\n' | b'\r') => (self.at, starts_line) = (self.at + 1, true),
                Some(byte) if byte.is_ascii_alphanumeric() || b",*^()[]{}".contains(byte) => {
                    return starts_line;
                }
                _ => match self.trivia_length(starts_line) {
                    0 => return starts_line,
                    length => self.at += length,
                },
            }
        }
    }

    fn trivia_length(&self, starts_line: bool) -> usize {
        let (before, rest) = self.text.split_at(self.at);
        let table =
            if self.dialect.has(Feature::AnyComments) { Dialect::any() } else { self.dialect }
                .table;
        for (open, close) in table.block_comments {
            if let Some(inside) = rest.strip_prefix(open) {
                return inside.find(close).map_or(0, |length| open.len() + length + close.len());
            }
        }
        // IPython runs the statement after this word, and keeps what it assigns.
        if self.dialect.has(Feature::Methods) && starts_line && rest.starts_with("%time ") {
            return "%time ".len();
        }
        if table.line_comments.iter().any(|mark| rest.starts_with(mark))
            || is_foreign_comment(before, rest, starts_line)
        {
            return rest.find(is_newline).unwrap_or(rest.len());
        }
        if let Some(next) = ["\\\n", "\\\r\n"].iter().find_map(|mark| rest.strip_prefix(mark)) {
            // GAP also breaks a line inside a number, which must not become two.
            let splits_word =
                before.ends_with(is_word_character) && next.starts_with(is_word_character);
            return if splits_word { 0 } else { rest.len() - next.len() };
        }
        rest.len() - rest.trim_start_matches(is_space).len()
    }
}

/// Whether a remark with another system's mark starts here, where this one could read no
/// operator: on a line between statements, or in words after a closing bracket.
fn is_foreign_comment(before: &str, rest: &str, starts_line: bool) -> bool {
    if rest.starts_with("```") {
        return true;
    }
    let Some(remark) = ["#", "%", "//", "--"].iter().find_map(|mark| rest.strip_prefix(mark))
    else {
        return false;
    };
    let starts_with_word =
        remark.trim_start().chars().take(2).filter(|&c| is_letter(c)).count() == 2;
    if rest.starts_with('#') {
        let follows_statement =
            before.trim_end_matches(' ').ends_with([')', ']', '}', ';']) && before.ends_with(' ');
        return starts_line && !remark.starts_with(is_word_character)
            || follows_statement && remark.starts_with(' ') && starts_with_word;
    }
    let is_at_margin = before.is_empty() || before.ends_with(is_newline);
    starts_line && is_at_margin && starts_with_word && !rest.starts_with("///")
}

fn number(bytes: &[u8]) -> (Kind, usize) {
    let digits =
        |from: usize| from + bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count();
    let length = digits(0);
    match bytes[length..] {
        [b'.', b'0'..=b'9', ..] => (Kind::Decimal, digits(length + 1)),
        _ => (Kind::Number, length),
    }
}

/// The string that starts `rest`. A lone `'` that its line does not close is an apostrophe.
fn string(rest: &str, quote: &str) -> (Kind, usize) {
    let (bytes, mut at) = (rest.as_bytes(), quote.len());
    while at < bytes.len() && !(quote == "'" && bytes[at] == b'\n') {
        if bytes[at..].starts_with(quote.as_bytes()) {
            return (Kind::String(quote.len() as u8), at + quote.len());
        }
        at += if bytes[at] == b'\\' && quote != "///" { 2 } else { 1 };
    }
    if quote == "'" { (Kind::Sign, 1) } else { (Kind::Unclosed, rest.len()) }
}
