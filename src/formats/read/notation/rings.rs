//! Rings as they are typed: `vars x y`, `k[x,y]`, `\mathbb{Z}/2[x_1,\dots,x_n]`.

use super::lexer::{Lexer, Token};
use super::parser::{Open, Parser};
use crate::formats::read::prelude::*;
use crate::formats::read::tree::Ring;

/// How Sage's printed ideal goes on to name its ring.
const PRINTED_RINGS: [&str; 2] =
    ["of Multivariate Polynomial Ring in", "of Univariate Polynomial Ring in"];
const PRINTED_QUOTIENT: &str = "of Quotient";
/// The commands with which LaTeX sets the name of a field.
const FIELD_FONTS: [&str; 3] = ["\\Bold", "\\mathbb", "\\mathbf"];

/// Passes a field such as `QQ`, `ZZ/101`, `GF(2)`, `kk` or `\mathbb{F}_2`, up to the `[` of its
/// variables. Gives the digits of its size, which are none for an infinite field.
fn coefficients<'a>(lexer: &mut Lexer<'a>) -> Option<&'a str> {
    let is_bracketed = lexer.eat("(");
    let is_command = lexer.eat("\\");
    lexer.rest().starts_with(is_letter).then_some(())?;
    lexer.take_while(is_word_character);
    if is_command && lexer.eat("{") {
        lexer.take_while(char::is_alphabetic);
        lexer.eat("}").then_some(())?;
    }
    let size = lexer.attempt(|lexer| {
        lexer.take_while(|c| matches!(c, ' ' | '/' | '_'));
        let is_enclosed = lexer.eat_any(&["(", "{"]);
        let digits = Some(lexer.digits()).filter(|digits| !digits.is_empty())?;
        (!is_enclosed || lexer.eat_any(&[")", "}"])).then_some(digits)
    });
    (!is_bracketed || lexer.eat(")")).then_some(())?;
    lexer.peek();
    // `x[1]` is a variable.
    let inside = lexer.rest().strip_prefix('[')?.trim_start();
    (!inside.starts_with(|c: char| c.is_ascii_digit())).then_some(size.unwrap_or_default())
}

impl<'a> Parser<'a> {
    pub(super) fn sees_ring(&mut self) -> bool {
        let start = self.lexer;
        let is_ring =
            coefficients(&mut self.lexer).is_some() && !self.sees_arithmetic_in_brackets();
        self.lexer = start;
        is_ring
    }

    /// The ring that [`Self::sees_ring`] has found.
    pub(super) fn ring(&mut self) -> Parsed<Expr<'a>> {
        let start = self.lexer.at;
        let size = coefficients(&mut self.lexer).and_then(|digits| digits.parse().ok());
        let field = size.map(|size| self.since(start, Node::Number(size)));
        let open = self.open()?;
        let variables = self.variables(Some(&open))?;
        let end = self.lexer.at;
        if self.lexer.peek() == Token::Other && self.lexer.byte() == b'/' {
            return fault(start..self.lexer.at + 1, Cause::QuotientRing);
        }
        Ok(Expr::new(
            Node::Ring(Box::new(Ring { field, variables, order: Vec::new() })),
            start..end,
        ))
    }

    /// Whether Sage names the ring here, after an ideal and without a sign between them.
    pub(super) fn sees_ring_after_ideal(&mut self) -> bool {
        let lexer = self.lexer;
        match lexer.byte() {
            b'o' => PRINTED_RINGS.iter().chain([&PRINTED_QUOTIENT]).any(|words| lexer.sees(words)),
            b'\\' => FIELD_FONTS.iter().any(|font| lexer.sees(font)) && self.sees_ring(),
            _ => false,
        }
    }

    /// The ring in `⊂ R = k[x,y]` or `⊂ k[x,y]`, or in Sage's words; none for `⊂ R`.
    pub(super) fn ring_after_ideal(&mut self) -> Parsed<Option<Expr<'a>>> {
        let start = self.lexer.at;
        if self.lexer.eat(PRINTED_QUOTIENT) {
            return fault(start..self.lexer.at, Cause::QuotientRing);
        }
        if self.lexer.eat_any(&PRINTED_RINGS) {
            return self.printed_ring(start).map(Some);
        }
        if self.lexer.peek() == Token::Subset {
            self.lexer.bump();
        }
        self.lexer.peek_past_lines();
        self.defined_name();
        self.lexer.peek_past_lines();
        if self.sees_ring() {
            return self.ring().map(Some);
        }
        match self.name(false)? {
            Some(_) => Ok(None),
            None => self.lexer.expected("a ring such as `k[x,y]`"),
        }
    }

    /// `x, y over Finite Field of size 2`.
    fn printed_ring(&mut self, start: usize) -> Parsed<Expr<'a>> {
        let mut variables = Vec::new();
        loop {
            self.lexer.peek_past_lines();
            variables.push(self.variable()?);
            if !self.lexer.eat(",") {
                break;
            }
        }
        self.lexer.expect("over")?;
        let words = self.lexer.take_while(|c| c != '\n');
        let span = Span::new(start, self.lexer.at);
        let size = words
            .split_once("of size ")
            .and_then(|(_, size)| size.split(|c: char| !c.is_ascii_digit()).next()?.parse().ok());
        let field = size.map(|size| Expr::new(Node::Number(size), span));
        Ok(Expr::new(Node::Ring(Box::new(Ring { field, variables, order: Vec::new() })), span))
    }

    fn variable(&mut self) -> Parsed<Expr<'a>> {
        self.name(false)?.map_or_else(|| self.lexer.expected("the name of a variable"), Ok)
    }

    /// Names and ellipses up to the closing bracket or, without one, to the end of the statement.
    pub(super) fn variables(&mut self, open: Option<&Open>) -> Parsed<Vec<Expr<'a>>> {
        let mut names: Vec<Expr> = Vec::new();
        self.has_ring = true;
        loop {
            let in_range = matches!(names.last(), Some(Expr { node: Node::Dots { .. }, .. }));
            while self.lexer.peek() == Token::Comma && self.lexer.eat(",") {
                // A comma at the end of a line continues a Monos list, and is stray in a `vars` line.
                if self.dialect.has(Feature::SpacedGenerators) || in_range {
                    self.lexer.peek_past_lines();
                }
            }
            let token =
                if open.is_some() { self.lexer.peek_past_separators() } else { self.lexer.peek() };
            match (open, token) {
                (Some(open), _) if self.closes(open, token)? => return Ok(names),
                (None, Token::Newline | Token::End | Token::Comma | Token::Open(..)) => {
                    return Ok(names);
                }
                (_, Token::Dots) => names.push(self.dots()),
                _ => names.push(self.variable()?),
            }
            self.progress.afford(names.len(), 2 * size_of::<Expr>())?;
        }
    }
}
