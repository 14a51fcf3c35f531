//! The tokens of typed mathematics, and the space, comments and LaTeX layout between them.
//!
//! What a word may hold depends on its place, so the parser asks for its end: `a-1` is one label
//! in a set, and a difference elsewhere.

use crate::formats::read::prelude::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Token {
    /// The first letter of a word, or a LaTeX command that is no symbol.
    Word,
    Number,
    Quote,
    /// An opening bracket, with what closes it.
    Open(Bracket, &'static str),
    Close,
    /// A comma or a semicolon.
    Comma,
    Newline,
    Plus,
    Minus,
    Times,
    Caret,
    Superscript,
    Cap,
    Colon,
    Root,
    Dots,
    Subset,
    EmptySet,
    Infinity,
    Other,
    End,
}

impl Token {
    /// Whether it comes after an entry of a list, and is no part of one.
    pub fn ends_entry(self) -> bool {
        matches!(self, Self::Comma | Self::Newline | Self::Close | Self::End)
    }
}

/// The spellings of each token that are not one ASCII character. One comes before any that starts it.
const SYMBOLS: [(Token, &[&str]); 19] = [
    (Token::Open(Bracket::Angle, "\\rangle"), &["\\langle"]),
    (Token::Open(Bracket::Curly, "\\}"), &["\\{"]),
    (Token::Open(Bracket::Curly, "\\rbrace"), &["\\lbrace"]),
    (Token::Open(Bracket::Angle, "⟩"), &["⟨"]),
    (Token::Open(Bracket::Angle, "\u{232a}"), &["\u{2329}"]),
    (Token::Open(Bracket::Angle, "\u{3009}"), &["\u{3008}"]),
    (Token::Open(Bracket::Angle, "›"), &["‹"]),
    (Token::Close, &["\\rangle", "\\}", "\\rbrace", "⟩", "\u{232a}", "\u{3009}", "›"]),
    (Token::Dots, &["\\cdots", "\\ldots", "\\dotsc", "\\dots", "· · ·", "…", "⋯"]),
    (Token::Times, &["\\cdot", "\\times", "·", "⋅", "∙", "×", "∗"]),
    (Token::Minus, &["−", "–"]),
    (Token::Caret, &["ˆ"]),
    (Token::Cap, &["\\cap", "∩"]),
    (Token::Colon, &["\\colon"]),
    (Token::Root, &["\\sqrt", "√"]),
    (Token::Subset, &["\\subseteq", "\\subset", "\\lhd", "⊆", "⊂"]),
    (Token::EmptySet, &["\\emptyset", "\\varnothing", "∅"]),
    (Token::Infinity, &["\\infty", "∞"]),
    (Token::Quote, &["“", "‘"]),
];

/// The LaTeX commands that only arrange the page.
const LAYOUT: &str = "nonumber notag allowbreak quad qquad left right big Big bigg Bigg bigl bigr \
    Bigl Bigr displaystyle";

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub text: &'a str,
    pub at: usize,
    /// In LaTeX, layout commands are space.
    pub is_latex: bool,
    /// The brackets that are open, and one more in a document whose formulas have marks around
    /// them. While there is any, a line of LaTeX has no end.
    pub enclosures: usize,
    pub has_comments: bool,
    /// The length of the token that was last looked at, if it is a symbol.
    length: usize,
    /// Whether an opening of a block comment has been found that nothing closes.
    has_open_comment: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize, is_latex: bool) -> Self {
        let has_formulas = is_latex
            && ["$", "\\[", "\\(", "\\begin"].iter().any(|mark| {
                text.contains(mark) && content_lines(text, 0).any(|line| line.text.contains(mark))
            });
        let enclosures = has_formulas.into();
        Self {
            text,
            at,
            is_latex,
            enclosures,
            has_comments: true,
            length: 0,
            has_open_comment: false,
        }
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

    /// Moves to the next token on the line, and tells its kind.
    #[inline]
    pub fn peek(&mut self) -> Token {
        while self.byte() == b' ' {
            self.at += 1;
        }
        let byte = self.byte();
        let is_token = byte.is_ascii_alphanumeric()
            || matches!(byte, b',' | b';' | b'*' | b'^' | b'(' | b')' | b'[' | b']' | b'}')
            || matches!(byte, b'{' | b'\n') && !self.is_latex;
        if !is_token {
            while self.pass_trivia() {}
        }
        let (token, length) = self.classify();
        self.length = length;
        token
    }

    /// Moves to the next token, on this line or a later one.
    #[inline]
    pub fn peek_past_lines(&mut self) -> Token {
        self.peek_past(|token| token == Token::Newline)
    }

    /// Moves to the next token that is no comma, semicolon or end of a line.
    #[inline]
    pub fn peek_past_separators(&mut self) -> Token {
        self.peek_past(|token| matches!(token, Token::Newline | Token::Comma))
    }

    #[inline]
    fn peek_past(&mut self, is_passed: impl Fn(Token) -> bool) -> Token {
        loop {
            match self.peek() {
                token if is_passed(token) => self.at += 1,
                token => return token,
            }
        }
    }

    /// Passes the symbol that was last looked at.
    #[inline]
    pub fn bump(&mut self) -> Span {
        self.at += self.length;
        Span::new(self.at - self.length, self.at)
    }

    #[inline]
    fn classify(&self) -> (Token, usize) {
        let token = match &self.text.as_bytes()[self.at..] {
            [] => return (Token::End, 0),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => Token::Word,
            [b'0'..=b'9', ..] => Token::Number,
            [b',' | b';', ..] => Token::Comma,
            [b'\n' | b'\r', ..] => Token::Newline,
            [b'*', b'*', ..] => return (Token::Caret, 2),
            [b'.', b'.', b'.', ..] => return (Token::Dots, 3),
            [b'.', b' ', b'.', b' ', b'.', ..] => return (Token::Dots, 5),
            [b'.', b'.', ..] => return (Token::Dots, 2),
            [b'*', ..] => Token::Times,
            [b'^', ..] => Token::Caret,
            [b'+', ..] => Token::Plus,
            [b'-', ..] => Token::Minus,
            [b':', ..] => Token::Colon,
            [b'(', ..] => Token::Open(Bracket::Round, ")"),
            [b'[', ..] => Token::Open(Bracket::Square, "]"),
            [b'{', ..] => Token::Open(Bracket::Curly, "}"),
            [b'<', ..] => Token::Open(Bracket::Angle, ">"),
            [b')' | b']' | b'}' | b'>', ..] => Token::Close,
            [b'"' | b'\'', ..] => Token::Quote,
            [b'\\' | 0x80.., ..] => return self.classify_symbol(),
            _ => Token::Other,
        };
        (token, 1)
    }

    fn classify_symbol(&self) -> (Token, usize) {
        let first = self.rest().chars().next().unwrap_or_default();
        for (token, spellings) in SYMBOLS {
            if let Some(spelling) = spellings.iter().find(|spelling| self.sees(spelling)) {
                return (token, spelling.len());
            }
        }
        let token = match first {
            _ if matches!(first, '⁻' | '⁽') || SUPERSCRIPTS.contains(&first) => {
                Token::Superscript
            }
            _ if first == '\\' || is_letter(first) => Token::Word,
            _ => Token::Other,
        };
        (token, first.len_utf8())
    }

    fn pass_trivia(&mut self) -> bool {
        let start = self.at;
        self.take_while(is_space);
        if self.has_comments && starts_comment(self.text, self.at) {
            self.take_while(|c| !is_newline(c));
        }
        for (open, close) in [("/*", "*/"), ("-*", "*-")] {
            if self.has_comments
                && !self.has_open_comment
                && let Some(inside) = self.rest().strip_prefix(open)
            {
                let length = inside.find(close);
                self.has_open_comment = length.is_none();
                self.at += length.map_or(0, |length| length + 4);
            }
        }
        if self.is_latex {
            self.pass_layout();
        }
        self.at > start
    }

    fn pass_layout(&mut self) {
        let follows_something =
            || self.text[..self.at].ends_with(|c: char| c == '}' || c.is_alphanumeric());
        match &self.text.as_bytes()[self.at..] {
            [b'$' | b'&' | b'~', ..] => self.at += 1,
            [b'\n' | b'\r', ..] if self.enclosures > 0 => self.at += 1,
            [b'\\', b'\\' | b',' | b';' | b':' | b'!' | b' ' | b'[' | b']' | b'(' | b')', ..] => {
                self.at += 2;
            }
            [b'{', b'}', ..] if follows_something() => self.at += 2,
            [b'\\', after @ ..] => {
                let length = after.iter().take_while(|byte| byte.is_ascii_alphabetic()).count();
                let command = &self.rest()[1..=length];
                if LAYOUT.split(' ').contains(&command) {
                    self.at += 1 + length;
                } else if matches!(command, "begin" | "end" | "label" | "tag") {
                    self.take_while(|c| c != '}');
                    self.eat("}");
                }
            }
            _ => {}
        }
    }

    /// Whether the text goes on with `spelling`; one that ends in a letter must end a word.
    #[inline]
    pub fn sees(&self, spelling: &str) -> bool {
        if spelling.as_bytes().first() != Some(&self.byte()) {
            return false;
        }
        let Some(after) = self.rest().strip_prefix(spelling) else { return false };
        let goes_on = |c: char| {
            c.is_alphabetic() || !spelling.starts_with('\\') && (c.is_ascii_digit() || c == '_')
        };
        !(spelling.ends_with(|c: char| c.is_ascii_alphabetic()) && after.starts_with(goes_on))
    }

    #[inline]
    pub fn eat(&mut self, spelling: &str) -> bool {
        let seen = self.sees(spelling);
        self.at += if seen { spelling.len() } else { 0 };
        seen
    }

    pub fn eat_any(&mut self, spellings: &[&str]) -> bool {
        spellings.iter().any(|spelling| self.eat(spelling))
    }

    pub fn expect(&mut self, spelling: &str) -> Parsed<()> {
        self.peek_past_lines();
        if self.eat(spelling) { Ok(()) } else { self.expected(&format!("`{spelling}`")) }
    }

    pub fn expected<T>(&self, what: &str) -> Parsed<T> {
        expected(self.text, self.at, what)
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

    /// The next `bytes` of the text at most, for a look ahead whose cost is bounded.
    pub fn window(&self, bytes: usize) -> &'a str {
        start_of(self.rest(), bytes)
    }

    /// Runs `attempt`, and goes back to the start if it gives nothing.
    pub fn attempt<T>(&mut self, attempt: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        let mut ahead = *self;
        let found = attempt(&mut ahead)?;
        *self = ahead;
        Some(found)
    }

    /// The content of the quoted string that starts here. Double quotes take the escapes of JSON,
    /// and two in a row stand for one, as in CSV.
    pub fn string(&mut self) -> Parsed<String> {
        let start = self.at;
        let open = self.rest().chars().next().unwrap_or('"');
        let close = match open {
            '“' => '”',
            '‘' => '’',
            quote => quote,
        };
        self.at += open.len_utf8();
        let mut content = String::new();
        loop {
            content += self.take_while(|c| c != close && c != '\\');
            if self.rest().is_empty() {
                return fault(start..start + 1, Cause::UnclosedQuote);
            }
            if self.eat("\"\"") {
                content += "\\\"";
            } else if self.eat("\\") {
                let escaped = self.rest().chars().next();
                content.extend(['\\'].into_iter().chain(escaped));
                self.at += escaped.map_or(0, char::len_utf8);
            } else {
                self.at += close.len_utf8();
                let unescaped = content
                    .contains('\\')
                    .then(|| serde_json::from_str(&format!("\"{content}\"")).ok());
                return Ok(unescaped.flatten().unwrap_or(content));
            }
        }
    }
}
