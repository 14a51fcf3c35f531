//! The parser's place in the tokens.

use super::lexer::{Kind, Lexer, Token};
use crate::formats::read::prelude::*;

pub(crate) struct Parser<'a> {
    /// It stands behind `token`.
    pub(super) lexer: Lexer<'a>,
    /// The next token.
    pub(super) token: Token<'a>,
    /// The end of the token before it.
    pub(super) end: usize,
    /// The brackets that are open; inside them the end of a line means nothing.
    pub(super) brackets: usize,
    /// How deep the tree is here.
    pub(super) depth: usize,
    /// The parts of this statement that were read without tokens, and hold no new name.
    pub(super) repetitions: Vec<Span>,
    pub(super) progress: &'a Progress,
}

impl<'a> Parser<'a> {
    /// A parser for the text from `start` on.
    pub fn new(text: &'a str, start: usize, dialect: Dialect, progress: &'a Progress) -> Self {
        let mut lexer = Lexer::new(text, start, dialect);
        let token = lexer.next_token();
        Self { lexer, token, end: start, brackets: 0, depth: 0, repetitions: Vec::new(), progress }
    }

    pub(super) fn has(&self, feature: Feature) -> bool {
        self.lexer.dialect.has(feature)
    }

    /// Whether the next token is a word such as `time`, before the statement that it times.
    pub(super) fn sees_prefix(&self) -> bool {
        let dialect = self.lexer.dialect;
        dialect.lists(dialect.table.prefixes, self.token.text)
            && matches!(self.second(), Token { kind: Kind::Word, starts_line: false, .. })
    }

    #[inline]
    pub(super) fn advance(&mut self) -> Token<'a> {
        self.end = self.lexer.at;
        std::mem::replace(&mut self.token, self.lexer.next_token())
    }

    /// Goes on from `at`, which is the start or the end of a token.
    pub(super) fn move_to(&mut self, at: usize) {
        self.lexer.at = at;
        self.advance();
    }

    /// The token after the next.
    pub(super) fn second(&self) -> Token<'a> {
        { self.lexer }.next_token()
    }

    pub(super) fn eat(&mut self, text: &str) -> bool {
        let is_here = self.token.text == text;
        if is_here {
            self.advance();
        }
        is_here
    }

    pub(super) fn expect(&mut self, text: &str) -> Parsed<()> {
        if self.eat(text) { Ok(()) } else { self.expected(&format!("`{text}`")) }
    }

    pub(super) fn expected<T>(&self, what: &str) -> Parsed<T> {
        expected(self.lexer.text, self.token.start, what)
    }

    /// Whether no space comes before the next token.
    pub(super) fn touches(&self) -> bool {
        self.token.start == self.end
    }

    /// Whether the statement has ended with its line, given that it could. Where `;` is the rule,
    /// a word that starts a line could not go on with it, so a missing `;` is forgiven.
    pub(super) fn is_at_next_line(&self) -> bool {
        self.brackets == 0
            && self.token.starts_line
            && (self.has(Feature::LinesEndStatements) || self.token.kind == Kind::Word)
    }

    /// Goes one level deeper, which bounds the recursion of the parser and of the evaluator.
    pub(super) fn descend(&mut self, span: Span) -> Parsed<()> {
        self.depth += 1;
        located(Limit::NESTING.check(self.depth), span)
    }
}
