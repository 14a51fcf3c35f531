//! What the parser knows as it goes, and the brackets that all its parts share.

use std::cell::OnceCell;

use super::lexer::{Lexer, Token};
use crate::formats::read::functions::{self, Gives};
use crate::formats::read::prelude::*;

#[expect(clippy::struct_excessive_bools, reason = "they are independent")]
pub(crate) struct Parser<'a> {
    pub(super) lexer: Lexer<'a>,
    pub(super) dialect: Dialect,
    pub(super) progress: &'a Progress,
    pub(super) depth: usize,
    /// The names that earlier statements bind.
    pub(super) bound: FxHashSet<Cow<'a, str>>,
    /// Those of them that are numbers. They decide that `x(n)` has a subscript, and that `{n-1}`
    /// holds a difference.
    pub(super) numbers: FxHashSet<Cow<'a, str>>,
    /// The bound names that are more than a word, such as `\mathfrak{m}` or `I(G)`.
    pub(super) decorated: Vec<&'a str>,
    /// After a ring `[x,y]` is an ideal, and after a ground set `(a,b)` is a set.
    pub(super) has_ring: bool,
    pub(super) has_ground_set: bool,
    /// In a formula there are conditions, and no product is written with a space.
    pub(super) in_formula: bool,
    /// Whether the innermost list is in angle brackets.
    pub(super) in_angles: bool,
    /// The families that are open.
    pub(super) families: usize,
    /// Where the text has the letters `for`.
    pub(super) loop_words: OnceCell<Vec<usize>>,
    pub(super) notes: Notes,
}

/// A bracket that has been opened.
pub(super) struct Open {
    pub span: Span,
    pub bracket: Bracket,
    pub close: &'static str,
}

impl<'a> Parser<'a> {
    /// A parser for the text from `start` on.
    pub fn new(text: &'a str, start: usize, dialect: Dialect, progress: &'a Progress) -> Self {
        Self {
            lexer: Lexer::new(text, start, dialect.has(Feature::Typeset)),
            dialect,
            progress,
            depth: 0,
            bound: FxHashSet::default(),
            numbers: FxHashSet::default(),
            decorated: Vec::new(),
            has_ring: false,
            has_ground_set: false,
            in_formula: false,
            in_angles: false,
            families: 0,
            loop_words: OnceCell::new(),
            notes: Notes::default(),
        }
    }

    /// Where the parser has got to.
    pub fn position(&self) -> usize {
        self.lexer.at
    }

    /// The expression that has been read from `start` to here.
    pub(super) fn since(&self, start: usize, node: Node<'a>) -> Expr<'a> {
        Expr::new(node, start..self.lexer.at)
    }

    /// Goes one level deeper, which bounds the recursion of the parser and of the evaluator.
    pub(super) fn descend(&mut self, span: Span) -> Parsed<()> {
        self.depth += 1;
        located(Limit::NESTING.check(self.depth), span)
    }

    pub(super) fn open(&mut self) -> Parsed<Open> {
        let Token::Open(bracket, close) = self.lexer.peek_past_lines() else {
            return self.lexer.expected("an opening bracket");
        };
        let span = self.lexer.bump();
        self.descend(span)?;
        self.lexer.enclosures += 1;
        Ok(Open { span, bracket, close })
    }

    /// Whether `token`, which is next, closes the bracket. It is an error if nothing can any more.
    #[inline]
    pub(super) fn closes(&mut self, open: &Open, token: Token) -> Parsed<bool> {
        match token {
            Token::Close
                if open.close.as_bytes() == [self.lexer.byte()] || self.lexer.sees(open.close) =>
            {
                self.lexer.at += open.close.len();
                self.depth -= 1;
                self.lexer.enclosures -= 1;
                Ok(true)
            }
            Token::Close => {
                let opener = &self.lexer.text[open.span];
                self.lexer.expected(&format!("`{}` to close `{opener}`", open.close))
            }
            Token::End => fault(open.span, Cause::NotClosed),
            _ => Ok(false),
        }
    }

    /// Whether a formula of LaTeX, or a row of one, has ended since `end`, outside all brackets.
    pub(super) fn has_left_formula(&self, end: usize) -> bool {
        let gap = &self.lexer.text[end..self.lexer.at];
        self.lexer.is_latex
            && self.depth == 0
            && ["$", "\\\\", "\\]", "\\)"].iter().any(|mark| gap.contains(mark))
    }

    /// Whether LaTeX starts a new cell or row, or leaves a wide space, since `end`.
    pub(super) fn has_wide_gap(&self, end: usize) -> bool {
        let gap = &self.lexer.text[end..self.lexer.at];
        self.lexer.is_latex && ["&", "quad", "\\\\"].iter().any(|mark| gap.contains(mark))
    }

    /// Whether an expression is a number, whatever the values of its names.
    pub(super) fn is_number(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Number(_) | Node::Constant(_) => true,
            Node::Word(word) => self.numbers.contains(word),
            Node::Negative(inner) => self.is_number(inner),
            Node::Power(parts) => parts.iter().all(|part| self.is_number(part)),
            Node::Chain(links) => links.iter().all(|link| self.is_number(&link.operand)),
            Node::Group(Bracket::Round, items) => items.iter().all(|item| self.is_number(item)),
            Node::Call(name, _) => {
                !self.bound.contains(name)
                    && functions::named(name).is_some_and(|own| own.gives == Gives::Number)
            }
            _ => false,
        }
    }

    /// Whether a piece of text has only numbers, their names, signs and separators.
    pub(super) fn is_arithmetic(&self, text: &str) -> bool {
        let is_term = |word: &str| {
            let name = word.trim_start_matches(|c: char| c.is_ascii_digit());
            name.is_empty() || self.numbers.contains(name)
        };
        text.contains(is_word_character)
            && text.chars().all(|c| is_word_character(c) || "_+-−*(), .…".contains(c))
            && text.split(|c| !is_word_character(c) && c != '_').all(is_term)
    }

    /// Whether the text here is a bracket that holds arithmetic, and so a subscript.
    pub(super) fn sees_arithmetic_in_brackets(&self) -> bool {
        let (window, mut depth) = (self.lexer.window(200), 0);
        let close = window.bytes().position(|byte| {
            depth += i32::from(matches!(byte, b'(' | b'['));
            depth -= i32::from(matches!(byte, b')' | b']'));
            depth == 0
        });
        close.is_some_and(|close| close > 0 && self.is_arithmetic(&window[1..close]))
    }

    /// The longest name of a number that starts the word here, as the `n` of `x^ny`.
    pub(super) fn bound_prefix(&self) -> Option<&'a str> {
        let window = self.lexer.window(64);
        let word = window.split(|c| !is_word_character(c) && c != '_').next()?;
        let ends = word.match_indices(is_letter).map(|(at, _)| at).chain([word.len()]);
        ends.rev().map(|end| &word[..end]).find(|name| self.numbers.contains(*name))
    }
}
